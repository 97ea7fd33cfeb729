"""Settings that numpy and numba read once, when they are imported."""

import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from cache import faults, folders

THREAD_SETTINGS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


def limit_threads() -> None:
    """Requests already run side by side, and the matrices are too small to gain from threads.

    This holds for the whole process, so it is only for a process that is ours.
    """
    if not any(name in os.environ for name in THREAD_SETTINGS):
        os.environ.update(dict.fromkeys(THREAD_SETTINGS, "1"))


def find_kernel_folder() -> None:
    if not _can_write(_numba_folder):
        _move_kernels()


def _numba_folder() -> Path:
    """Where numba would keep compiled kernels if left alone."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        folder = Path(chosen)
    else:
        solvers = find_spec("solvers")
        assert solvers is not None and solvers.origin is not None  # noqa: PT018
        folder = Path(solvers.origin).with_name("__pycache__")
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def _move_kernels() -> None:
    """numba's files are pickles, so their folder has to be private."""
    if _can_write(lambda: folders.make_private(folders.usual("kernels"))):
        os.environ["NUMBA_CACHE_DIR"] = str(folders.usual("kernels"))
    elif _can_write(lambda: folders.make_private(folders.spare("kernels"))):
        os.environ["NUMBA_CACHE_DIR"] = spare = str(folders.spare("kernels"))
        faults.report(f"The install and the cache folder are read-only; kernels go in {spare}.")
    else:
        faults.report("No folder can hold compiled kernels. Set NUMBA_CACHE_DIR to one that can.")


def _can_write(folder: Callable[[], Path]) -> bool:
    """Only writing tells: permissions say nothing of a full disk."""
    with suppress(OSError), tempfile.TemporaryFile(dir=folder(), buffering=0) as probe:
        return probe.write(bytes(4096)) == 4096
    return False
