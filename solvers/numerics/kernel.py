"""What every compiled loop shares.

numba does not recompile a cached kernel when a kernel that it calls in another file changes, so
kernels that call each other stay in one file.
"""

from collections.abc import Callable
from typing import TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Function = TypeVar("Function", bound=Callable[..., object])


def kernel(function: Function, **options: object) -> Function:
    """Compile serially, because numba's thread pools do not survive gunicorn's fork.

    Releasing the GIL lets a worker's other threads answer meanwhile. Division by zero gives inf
    or NaN, as in numpy, for the caller's residual check to catch.
    """
    compiler = numba.njit(cache=True, nogil=True, error_model="numpy", **options)  # type: ignore[call-overload]
    return cast(Function, compiler(function))
