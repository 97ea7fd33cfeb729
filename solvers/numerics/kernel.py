"""What every compiled loop shares."""

import hashlib
import inspect
import json
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import is_jitted
from numpy.typing import NDArray

Array = NDArray[np.float64]
Function = TypeVar("Function", bound=Callable[..., object])

# Serial, because numba's thread pools do not survive gunicorn's fork. Releasing the GIL lets a
# worker's other threads answer meanwhile. Division by zero gives inf or NaN, as in numpy, for the
# caller's residual check to catch.
OPTIONS: dict[str, Any] = {"cache": True, "nogil": True, "error_model": "numpy"}


def kernel(function: Function, **options: object) -> Function:
    """Compile on first use, and keep the machine code on disk for later runs.

    numba finds that code by the function's name, and renews it only when the function's own file
    changes. So the name gains a digest of whatever else is compiled in.
    """
    chosen: dict[str, Any] = OPTIONS | options
    function.__qualname__ += "_" + _digest(chosen, function.__globals__)
    return cast(Function, numba.njit(**chosen)(function))


def _digest(options: Mapping[str, object], module: Mapping[str, Any]) -> str:
    """Of the options, and of the constants and kernels that a module has imported by name."""
    digest = hashlib.sha256(json.dumps(options, sort_keys=True, default=sorted).encode())
    for value in module.values():
        if is_jitted(value) and value.__module__ != module["__name__"]:
            digest.update(value.py_func.__qualname__.encode())
            digest.update(Path(inspect.getfile(value.py_func)).read_bytes())
        for part in value if isinstance(value, tuple) else [value]:
            if isinstance(part, np.ndarray) and part.dtype != object:
                digest.update(part.tobytes())
            elif isinstance(part, int | float | np.number):
                digest.update(repr(part).encode())
    return digest.hexdigest()[:8]
