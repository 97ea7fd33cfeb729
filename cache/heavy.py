"""A request for work that takes seconds: let in or turned away, queued, and kept informed."""

import json
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from typing import Self

from cache import cluster, locks, process, settings, shared
from cache.errors import Busy, Stopped
from cache.job import Job
from cache.line import Line
from cache.stores import JOBS
from solvers.framework import progress

POLL_SECONDS = 0.1
WAITING_THREADS = 5  # of a worker's request threads, those that may wait for heavy work

# Set by a background callback, which waits on a thread of its own. Called all through the wait,
# it raises to give up.
still_wanted: ContextVar[Callable[[], None] | None] = ContextVar("still_wanted", default=None)

_waiting_threads = threading.BoundedSemaphore(WAITING_THREADS)


def queue_full() -> Busy:
    return Busy("The server is busy with other long calculations. Try again shortly.", 10)


class Visit:
    """One request's wait for a job, which it either solves or follows while another does."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._still_wanted = still_wanted.get()
        self._arrived = time.monotonic()
        self._told: tuple[float, str] | None = None

    def __enter__(self) -> Self:
        if self._still_wanted:
            self._still_wanted()
        elif not _waiting_threads.acquire(blocking=False):
            raise queue_full()
        return self

    def __exit__(self, *_: object) -> None:
        if not self._still_wanted:
            _waiting_threads.release()

    def solve(self) -> bytes:
        # Those who followed a job to its time limit must not each run it again.
        if reason := JOBS.get(f"{self._job.key}-stopped"):
            raise Stopped(reason.decode())
        try:
            if settings.redis_url():
                with suppress(shared.Unreachable, cluster.NoWorker):
                    return self._solve_on_a_worker()
            return self._solve_here()
        except Stopped as error:
            JOBS.put(f"{self._job.key}-stopped", str(error).encode(), error.retry_after / 2)
            raise

    def follow(self) -> bool:
        """Wait a little for the request that is solving this job, and pass on its progress."""
        time.sleep(2 * POLL_SECONDS)
        note = JOBS.get(f"{self._job.key}-progress")
        self._tell(*(json.loads(note) if note else (0.0, "Waiting for the same calculation")))
        self._give_up_after(3 * settings.time_limit())
        return True

    def _solve_here(self) -> bytes:
        def wait(ahead: int) -> None:
            self._wait_in_line(f"Waiting in line, with {ahead} ahead")
            time.sleep(POLL_SECONDS)

        with Line("heavy", settings.jobs_at_once(), settings.queue_length(), queue_full).turn(wait):
            return process.solve(self._job, self._announce)

    def _solve_on_a_worker(self) -> bytes:
        # Celery decides whose turn it is; these places only bound the length of its queue.
        places = cluster.capacity() + settings.queue_length()
        with Line("cluster", places, 0, queue_full, locks.take_everywhere).turn(lambda _: None):
            return cluster.solve(
                self._job, self._announce, lambda: self._wait_in_line("Waiting for a free worker")
            )

    def _wait_in_line(self, doing: str) -> None:
        self._announce(0.0, doing)
        self._give_up_after(settings.time_limit())

    def _give_up_after(self, seconds: float) -> None:
        if time.monotonic() - self._arrived > seconds:
            raise queue_full()

    def _announce(self, share_done: float, doing: str) -> None:
        if (share_done, doing) != self._told:
            note = json.dumps([share_done, doing]).encode()
            JOBS.put(f"{self._job.key}-progress", note, settings.time_limit())
        self._tell(share_done, doing)

    def _tell(self, share_done: float, doing: str) -> None:
        if self._still_wanted:
            self._still_wanted()
        if (share_done, doing) != self._told:
            self._told = share_done, doing
            progress.report(share_done, doing)
