"""The one way to a result: look it up, or solve it once and remember it."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Condition, Semaphore

from cache import faults, heavy, locks
from cache.errors import Busy
from cache.heavy import Working
from cache.job import Job, unpack
from cache.stores import RESULTS
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario

POLL_SECONDS = 0.02
PATIENCE_SECONDS = 10.0  # with someone else's light solve; after that, we solve it ourselves
PANEL_WAIT_SECONDS = 3.0
PANEL_THREADS, HEAVY_THREADS = 56, 5  # of a worker's request threads, those that may wait for each
PANELS_BUSY = "The server is busy with other people's charts. Try again in a moment.", 2

_threads = {"panel": Semaphore(PANEL_THREADS), "heavy": Semaphore(HEAVY_THREADS)}
_solving: list[Job] = []  # in this process
_solve_ended = Condition()


def ask(model: str, analysis: str, scenario: Scenario) -> Result | Working:
    """Like `get`, but heavy work is only started or joined, and stops unless it is asked again."""
    job = Job.of(model, analysis, scenario)
    outcome = RESULTS.get(job.key)
    if outcome is None and job.kind == "heavy":
        return heavy.ask(job)
    return unpack(outcome or _wait_for(job))


def get(model: str, analysis: str, scenario: Scenario, *, queue: bool = True) -> Result:
    """Raise NoEquilibrium if the model has no answer, and Busy if the server has no room.

    With `queue=False` all work is done in this process, without limits, and Busy is never raised.
    """
    job = Job.of(model, analysis, scenario)
    return unpack(RESULTS.get(job.key) or (_wait_for(job) if queue else _solve_once(job)))


def peek(model: str, analysis: str, scenario: Scenario) -> Result | None:
    """The result if it is already known. A known NoEquilibrium is raised."""
    outcome = RESULTS.get(Job.of(model, analysis, scenario).key)
    return None if outcome is None else unpack(outcome)


def is_heavy(model: str, analysis: str, scenario: Scenario) -> bool:
    return Job.of(model, analysis, scenario).kind == "heavy"


def _wait_for(job: Job) -> bytes:
    if job.kind == "main":
        return _solve_once(job)
    if not _threads[job.kind].acquire(blocking=False):
        raise Busy(*(PANELS_BUSY if job.kind == "panel" else heavy.BUSY))
    try:
        return _solve_once(job, gives_way=True) if job.kind == "panel" else heavy.wait_for(job)
    finally:
        _threads[job.kind].release()


def _solve_once(job: Job, *, gives_way: bool = False) -> bytes:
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
