"""The one way to a result: look it up, or solve it once and remember it."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from cache import faults, heavy, locks, settings
from cache.errors import Busy
from cache.heavy import Working
from cache.job import Job, unpack
from cache.stores import RESULTS
from solvers.framework.model import MAIN
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario

POLL_SECONDS = 0.01
PATIENCE_SECONDS = 10.0  # with someone else's light solve; after that, we solve it ourselves
PANEL_WAIT_SECONDS = 3.0
PANEL_THREADS, HEAVY_THREADS = 24, 5  # of a worker's request threads, those that may wait for each
PANELS_BUSY = "The server is busy with other people's charts. Try again in a moment.", 2

_panel_threads = threading.BoundedSemaphore(PANEL_THREADS)
_heavy_threads = threading.BoundedSemaphore(HEAVY_THREADS)
_solving: list[Job] = []  # in this process
_solve_ended = threading.Condition()


def ask(model: str, analysis: str, scenario: Scenario) -> Result | Working:
    """Like `get`, but heavy work is only started or joined, and stops unless it is asked again."""
    job = Job.of(model, analysis, scenario)
    if outcome := RESULTS.get(job.key):
        return unpack(outcome)
    if job.heavy:
        return heavy.ask(job)
    is_panel = analysis != MAIN
    with _one_of(_panel_threads, PANELS_BUSY) if is_panel else nullcontext():
        return unpack(_solve_once(job, gives_way=is_panel))


def get(model: str, analysis: str, scenario: Scenario, *, queue: bool = True) -> Result:
    """Raise NoEquilibrium if the model has no answer, and Busy if the server has no room.

    With `queue=False` all work is done in this process, without limits, and Busy is never raised.
    """
    job = Job.of(model, analysis, scenario)
    if not queue:
        return unpack(RESULTS.get(job.key) or _solve_once(job, gives_way=False))
    deadline = time.monotonic() + 3 * settings.time_limit()
    waits = job.heavy and not RESULTS.get(job.key)
    with _one_of(_heavy_threads, heavy.BUSY) if waits else nullcontext():
        while isinstance(answer := ask(model, analysis, scenario), Working):
            if time.monotonic() > deadline:
                raise Busy(*heavy.BUSY)
            time.sleep(heavy.POLL_SECONDS)
    return answer


def peek(model: str, analysis: str, scenario: Scenario) -> Result | None:
    """The result if it is already known. A known NoEquilibrium is raised."""
    outcome = RESULTS.get(Job.of(model, analysis, scenario).key)
    return None if outcome is None else unpack(outcome)


def is_heavy(model: str, analysis: str, scenario: Scenario) -> bool:
    return Job.of(model, analysis, scenario).heavy


def _solve_once(job: Job, *, gives_way: bool) -> bytes:
    """Solve under the job's lock, or wait for whoever holds it to store the outcome."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (lock := locks.take_everywhere(job.lock_name)):
        time.sleep(POLL_SECONDS)
        if outcome := RESULTS.get(job.key):
            return outcome
        if time.monotonic() > deadline:
            faults.report("A solve has held its lock for too long; solving without waiting.")
            break
    try:
        if not (outcome := RESULTS.get(job.key)):
            with _turn(job, gives_way), job.logged():
                outcome = job.solve()
            RESULTS.put(job.key, outcome)
        return outcome
    finally:
        if lock:
            lock.release()


@contextmanager
def _turn(job: Job, gives_way: bool) -> Iterator[None]:
    """A slider's solve starts at once. A panel's waits until this process solves nothing else."""
    with _solve_ended:
        if gives_way and not _solve_ended.wait_for(lambda: not _solving, PANEL_WAIT_SECONDS):
            raise Busy(*PANELS_BUSY)
        _solving.append(job)
    try:
        yield
    finally:
        with _solve_ended:
            _solving.remove(job)
            if not _solving:
                _solve_ended.notify()


@contextmanager
def _one_of(threads: threading.Semaphore, refusal: tuple[str, int]) -> Iterator[None]:
    if not threads.acquire(blocking=False):
        raise Busy(*refusal)
    try:
        yield
    finally:
        threads.release()
