"""Work that takes seconds, known by its key. Asking starts it, joins it or restarts it.

Whichever process takes the job's lock supervises it on a thread. Askers and supervisor meet only
in two short-lived notes, "asked" and "state", so any worker or replica can answer.
"""

import json
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass

from cache import cluster, faults, locks, pool, settings, shared
from cache.errors import Busy, Stopped
from cache.job import Job
from cache.stores import NOTES, RESULTS

POLL_SECONDS = 0.1
BUSY = "The server is busy with other long calculations. Try again shortly.", 10


@dataclass(frozen=True)
class Working:
    share: float  # done, from 0 to 1
    doing: str


def ask(job: Job) -> Working:
    job.note_asked()
    if not job.is_asked_for():
        raise Busy("The server has nowhere to keep this calculation. Its log has the cause.", 10)
    _state(job)  # raises a recent refusal
    if lock := locks.take_everywhere(job.lock_name):
        supervisor = Supervisor(job, lock)
        supervisor.start()
        supervisor.has_spoken.wait(1)  # so that a full queue says so at once
    return _state(job) or Working(0.0, "Starting")


def wait_for(job: Job) -> bytes:
    deadline = time.monotonic() + 2 * settings.time_limit() + 60  # to wait, to start and to run
    while not (outcome := RESULTS.get(job.key)):
        if time.monotonic() > deadline:
            raise Busy(*BUSY)
        ask(job)
        time.sleep(POLL_SECONDS)
    return outcome


def _state(job: Job) -> Working | None:
    """A refusal is raised for a while, or each who waited for a failed job would run it again."""
    match json.loads(NOTES.get(f"{job.key}-state") or "null"):
        case ["Working", share, doing]:
            return Working(share, doing)
        case [refusal, message, retry_after]:
            raise (Stopped if refusal == "Stopped" else Busy)(message, retry_after)
    return None


class Supervisor(threading.Thread):
    def __init__(self, job: Job, lock: locks.Lock) -> None:
        super().__init__(daemon=True)
        self.has_spoken = threading.Event()
        self._job, self._lock = job, lock
        self._place = locks.Lock(lambda: None)  # in the queue
        self._waits_until = time.monotonic() + settings.time_limit()

    def run(self) -> None:
        try:
            with suppress(pool.Unwanted):
                # It may have failed, or finished, since the asker looked.
                if _state(self._job):
                    faults.report("A heavy job lost its web worker; starting it again.")
                if not RESULTS.get(self._job.key):
                    RESULTS.put(self._job.key, self._solve())
            self._say(None)
        except Busy as error:
            self._say([type(error).__name__, str(error), error.retry_after], error.retry_after / 2)
        finally:
            self._place.release()
            self._lock.release()

    def _solve(self) -> bytes:
        waiting = settings.queue_length()
        with suppress(shared.Unreachable, cluster.NoWorker):
            # Celery decides whose turn it is; these places only bound the length of its queue.
            places = range(cluster.capacity() + waiting)
            if self._move("cluster", places, locks.take_everywhere) is None:
                raise Busy(*BUSY)
            return cluster.solve(self._job, self._report, self._report_waiting)
        # Each place is a lock. The first few are at work, and the rest move up one at a time.
        at_once = settings.jobs_at_once()
        if (place := self._move("place", range(at_once + waiting))) is None:
            raise Busy(*BUSY)
        while place >= at_once:
            self._report_waiting(f"Waiting in line, with {place} ahead")
            time.sleep(POLL_SECONDS)
            moved = self._move("place", range(at_once) if place == at_once else [place - 1])
            place = place if moved is None else moved
        return pool.solve(self._job, self._report)

    def _move(
        self, queue: str, places: Iterable[int], take: Callable[..., locks.Lock | None] = locks.take
    ) -> int | None:
        """Leave our place for the first of these that is free."""
        for place in places:
            if lock := take(f"{queue}-{place}"):
                self._place.release()
                self._place = lock
                return place
        return None

    def _report_waiting(self, doing: str) -> None:
        if time.monotonic() > self._waits_until:
            raise Busy(*BUSY)
        self._report(0.0, doing)

    def _report(self, share: float, doing: str) -> None:
        if not self._job.is_asked_for():
            raise pool.Unwanted
        self._lock.renew()
        self._place.renew()
        self._say(["Working", share, doing])

    def _say(self, state: object, seconds: float = 10) -> None:
        NOTES.put(f"{self._job.key}-state", json.dumps(state).encode(), seconds)
        self.has_spoken.set()
