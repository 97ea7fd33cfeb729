"""The one way to a result: look it up, or solve it once and remember it."""

import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass, field

from cache import faults, heavy, locks, settings
from cache.errors import Busy
from cache.heavy import Visit
from cache.job import Job, unpack
from cache.line import Line
from cache.stores import RESULTS
from solvers.framework import progress
from solvers.framework.model import MAIN
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario

POLL_SECONDS = 0.01
PATIENCE_SECONDS = 10.0  # with someone else's light solve; after that, we solve it ourselves
PANEL_POLL_SECONDS = 0.04
PANEL_WAIT_SECONDS = 2.0
BACKLOG = 3  # with this many main solves under way in a worker, it refuses panels outright
PANEL_THREADS = 6  # of a worker's request threads, those that may be on sweeps and the like

_panel_threads = threading.BoundedSemaphore(PANEL_THREADS)
_main_solves: list[str] = []  # those under way in this process


def get(model: str, analysis: str, scenario: Scenario, *, queue: bool = True) -> Result:
    """Raise NoEquilibrium if the model has no answer, and Busy if the server has no room.

    With `queue=False` all work is done in this process, without limits, and Busy is never raised.
    """
    job = Job.of(model, analysis, scenario)
    outcome = RESULTS.get(job.key)
    if outcome is None:
        if queue and job.heavy:
            with Visit(job) as visit:
                outcome = _once(job, visit.solve, visit.follow)
        elif queue and analysis != MAIN:
            with _panel_thread():
                outcome = _once(job, lambda: _solve_panel(job), _patience(PATIENCE_SECONDS))
        else:
            outcome = _once(job, lambda: _solve_main(job), _patience(PATIENCE_SECONDS))
    return unpack(outcome)


@dataclass(frozen=True)
class Working:
    """A heavy job that is waiting or under way. Ask again."""

    share: float
    doing: str


@dataclass
class _Asked:
    working: Working = Working(0.0, "Starting")
    at: float = field(default_factory=time.monotonic)
    result: Future[Result] = field(default_factory=Future)


_asked: dict[str, _Asked] = {}


def ask(model: str, analysis: str, scenario: Scenario) -> Result | Working:
    """Like `get`, but heavy work is only started or joined. It stops once nobody asks for it."""
    job = Job.of(model, analysis, scenario)
    if not job.heavy or RESULTS.get(job.key):
        return get(model, analysis, scenario)
    new = _Asked()

    def still_wanted() -> None:
        if time.monotonic() - new.at > 10:
            _asked.pop(job.key, None)
            raise TimeoutError

    def wait() -> None:
        heavy.still_wanted.set(still_wanted)
        try:
            with progress.reporting_to(lambda *now: setattr(new, "working", Working(*now))):
                new.result.set_result(get(model, analysis, scenario))
        except Exception as error:
            new.result.set_exception(error)

    asked = _asked.setdefault(job.key, new)
    asked.at = time.monotonic()
    if asked is new:
        threading.Thread(target=wait, daemon=True).start()
    if not asked.result.done():
        return asked.working
    _asked.pop(job.key, None)
    return asked.result.result()


def peek(model: str, analysis: str, scenario: Scenario) -> Result | None:
    """The result if it is already known. A known NoEquilibrium is raised."""
    outcome = RESULTS.get(Job.of(model, analysis, scenario).key)
    return None if outcome is None else unpack(outcome)


def is_heavy(model: str, analysis: str, scenario: Scenario) -> bool:
    return Job.of(model, analysis, scenario).heavy


def _once(job: Job, solve: Callable[[], bytes], keep_waiting: Callable[[], bool]) -> bytes:
    """Solve under the job's lock, or wait for whoever holds it to store the outcome."""
    while not (release := locks.take_everywhere(job.key)):
        if not keep_waiting():
            faults.report("A solve has held its lock for too long; solving without waiting.")
            break
        if outcome := RESULTS.get(job.key):
            return outcome
    try:
        outcome = RESULTS.get(job.key)
        if outcome is None:
            outcome = solve()
            RESULTS.put(job.key, outcome)
        return outcome
    finally:
        if release:
            release()


def _solve(job: Job) -> bytes:
    start = time.monotonic()
    outcome = job.solve()
    job.log_solved(start)
    return outcome


def _solve_main(job: Job) -> bytes:
    _main_solves.append(job.key)
    try:
        return _solve(job)
    finally:
        _main_solves.remove(job.key)


def _solve_panel(job: Job) -> bytes:
    """Panels take turns on half the cores, and start only between the sliders' solves."""
    keep_waiting = _patience(PANEL_WAIT_SECONDS, PANEL_POLL_SECONDS)

    def wait(_ahead: int = 0) -> None:
        if not keep_waiting():
            raise _panels_busy()

    at_once = max(1, settings.cores() // 2)
    with Line("panel", at_once, waiting=4 * at_once, full=_panels_busy).turn(wait):
        while _main_solves:
            wait()
        return _solve(job)


@contextmanager
def _panel_thread() -> Iterator[None]:
    if len(_main_solves) >= BACKLOG or not _panel_threads.acquire(blocking=False):
        raise _panels_busy()
    try:
        yield
    finally:
        _panel_threads.release()


def _panels_busy() -> Busy:
    return Busy("The server is busy with other people's charts. Try again in a moment.", 2)


def _patience(seconds: float, step: float = POLL_SECONDS) -> Callable[[], bool]:
    """A function that sleeps briefly, and says whether there is time left."""
    deadline = time.monotonic() + seconds

    def keep_waiting() -> bool:
        time.sleep(step)
        return time.monotonic() < deadline

    return keep_waiting
