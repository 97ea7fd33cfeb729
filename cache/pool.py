"""Runs a heavy job at low priority, in a process that can be stopped at any moment."""

import atexit
import ctypes
import logging
import multiprocessing
import os
import signal
import sys
import threading
from concurrent.futures import BrokenExecutor, wait
from contextlib import suppress
from typing import Any

import pebble

from cache import settings
from cache.errors import Stopped
from cache.job import Job
from solvers.framework import progress

log = logging.getLogger("pensionlab")

# A new interpreter, since a fork of a threaded server can inherit a held lock.
SPAWN: Any = multiprocessing.get_context("spawn")
TICK_SECONDS = 0.2
IDLE_SECONDS = 30.0  # starting takes a second, so a process waits this long for another job
NICENESS = 10

_pools: set[pebble.ProcessPool] = set()
_closing = threading.Lock()
_idle: dict[threading.Timer, tuple[pebble.ProcessPool, Any]] = {}
_progress_out: Any = None  # in the solver's process


class Unwanted(Exception):
    """Raised by a job's listener to stop it."""


def solve(job: Job, report: progress.Listener) -> bytes:
    """Call `report` with the latest progress every TICK_SECONDS."""
    limit = settings.time_limit()
    for next_step in ("trying once more", "giving up"):
        try:
            with job.logged():
                return _solve_in_a_process(job, limit, report)
        except TimeoutError:
            log.warning("Stopped %s at the time limit of %d s.", job, limit)
            raise Stopped(
                f"This calculation was stopped at the server's time limit of {limit} seconds. "
                "Try a smaller one, or run it on your own machine, where there is no limit."
            ) from None
        except (pebble.ProcessExpired, BrokenExecutor):
            if not threading.main_thread().is_alive():  # this process is ending, and closed it
                raise Unwanted from None
            log.error("The process solving %s died; %s.", job, next_step)
        except Unwanted:
            raise
        except Exception:
            log.exception("Could not solve %s.", job)
            break
    raise Stopped("This calculation stopped unexpectedly. The server's log has the cause.")


def _solve_in_a_process(job: Job, limit: int, report: progress.Listener) -> bytes:
    try:
        pool, progress_in = _idle.popitem()[1]
    except KeyError:
        # Pools of one, so that each idle process can end and give back its memory.
        progress_in, sender = SPAWN.Pipe(duplex=False)
        pool = pebble.ProcessPool(1, 0, _prepare, (sender, settings.ALLOWED_CORES), SPAWN)
        _pools.add(pool)
        # Last in, so that it runs before multiprocessing's own handler, which would wait for ever.
        atexit.unregister(_close_all)
        atexit.register(_close_all)
    latest, done = (0.0, "Starting"), False
    try:
        if not pool.active:
            raise BrokenExecutor
        future = pool.schedule(_solve_here, [job.text], timeout=limit)
        while not done:
            report(*latest)
            done = bool(wait([future], TICK_SECONDS).done)
            while progress_in.poll():
                latest = progress_in.recv()
        outcome = future.result()
    except BaseException:
        _close(pool)
        raise
    timer = threading.Timer(IDLE_SECONDS, lambda: _close(pool) if _idle.pop(timer, None) else None)
    _idle[timer], timer.daemon = (pool, progress_in), True
    timer.start()
    return outcome


def _close(pool: pebble.ProcessPool) -> None:
    with _closing:  # at exit, a job's thread and `_close_all` may both come here
        if pool in _pools:
            pool.stop()
            pool.join()
            _pools.remove(pool)


def _close_all() -> None:
    for pool in list(_pools):
        _close(pool)


def _prepare(sender: Any, cores: set[int]) -> None:
    def end_with_parent() -> None:
        multiprocessing.parent_process().join()  # type: ignore[union-attr]
        os._exit(0)

    global _progress_out
    _progress_out = sender
    threading.Thread(target=end_with_parent, daemon=True).start()
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # a handler would wait for a kernel to return
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetPriorityClass(ctypes.c_void_p(-1), 0x4000)  # ours: below normal
    with suppress(AttributeError, OSError):  # not every system has these
        os.nice(NICENESS)
        os.sched_setaffinity(0, cores)  # or it would keep to its web worker's one core


def _solve_here(text: str) -> bytes:
    with progress.reporting_to(lambda share, doing: _progress_out.send((float(share), doing))):
        return Job.from_text(text).solve()
