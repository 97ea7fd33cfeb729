"""Heavy jobs on Celery workers, when replicas share a Redis server.

Each side keeps a short-lived key fresh: the replica to say that it still wants the job, the worker
to say how far it has got. So a cancel, or the death of either, is noticed within seconds.
"""

import functools
import json
import secrets
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from cache import faults, process, settings, shared
from cache.errors import Stopped
from cache.job import Job, fingerprint
from solvers.framework import progress

TASK = "pensionlab.solve"
POLL_SECONDS = 0.1
FRESH_SECONDS = 5.0


class NoWorker(Exception):
    """No worker can take or finish the job, so the replica has to."""


class _Unwanted(Exception):
    pass


def capacity() -> int:
    """How many jobs the live workers can run at once."""
    names = shared.call(lambda redis: redis.zrangebyscore(_roll(), redis.time()[0], "+inf"))
    if not names:
        faults.report("No `pensionlab worker` of this version is up; heavy jobs run here.")
        raise NoWorker
    return len(names)


def solve(job: Job, tick: progress.Listener, waiting: Callable[[], None]) -> bytes:
    """Hand the job over. Call `waiting` until a worker starts on it, and `tick` from then on."""
    ticket = f"tickets:{secrets.token_hex(16)}"
    shared.put(f"{ticket}-wanted", b"1", FRESH_SECONDS)
    try:
        _send(ticket, job)
        started = False
        while True:
            time.sleep(POLL_SECONDS)
            _renew(f"{ticket}-wanted")
            note = shared.get(f"{ticket}-note")
            if note is None:
                if started:
                    faults.report("A worker went away in the middle of a job, which now runs here.")
                    raise NoWorker
                capacity()
                waiting()
                continue
            started = True
            match json.loads(note):
                case {"outcome": outcome}:
                    return outcome.encode()
                case {"stopped": reason}:
                    raise Stopped(reason)
                case [share_done, doing]:
                    tick(share_done, doing)
    finally:
        with suppress(shared.Unreachable):
            shared.call(lambda redis: redis.delete(f"{shared.PREFIX}{ticket}-wanted"))


def work(concurrency: int) -> None:
    """Take jobs until stopped. Threads suffice, as each job gets a process of its own."""
    threading.Thread(target=_answer_the_roll, args=(concurrency,), daemon=True).start()
    _celery(settings.redis_url()).worker_main(
        [
            *("--quiet", "worker", "--pool=threads", f"--concurrency={concurrency}"),
            *("--without-gossip", "--without-mingle", "--without-heartbeat"),
        ]
    )


def _run(ticket: str, text: str) -> None:
    def write(note: object, seconds: float) -> None:
        if not shared.get(f"{ticket}-wanted"):
            raise _Unwanted
        shared.put(f"{ticket}-note", json.dumps(note).encode(), seconds)

    with suppress(_Unwanted, shared.Unreachable):
        write([0.0, "Starting"], 4 * FRESH_SECONDS)
        try:
            outcome = process.solve(Job.from_text(text), lambda *now: write(now, FRESH_SECONDS))
            write({"outcome": outcome.decode()}, 60)
        except Stopped as error:
            write({"stopped": str(error)}, 60)


def _renew(key: str) -> None:
    """If the key has gone, Redis has restarted or we have stalled, and the task is lost too."""
    if not shared.call(lambda redis: redis.pexpire(shared.PREFIX + key, int(1000 * FRESH_SECONDS))):
        raise NoWorker


def _send(ticket: str, job: Job) -> None:
    from kombu.exceptions import OperationalError

    try:
        _celery(settings.redis_url()).send_task(TASK, (ticket, job.text), retry=False)
    except OperationalError as error:
        raise NoWorker from error


def _answer_the_roll(concurrency: int) -> None:
    """List each of this worker's threads, with the time by Redis's clock at which it lapses."""
    names = [secrets.token_hex(8) for _ in range(concurrency)]

    def answer(redis: Any) -> None:
        now = redis.time()[0]
        redis.zadd(_roll(), dict.fromkeys(names, now + FRESH_SECONDS))
        redis.zremrangebyscore(_roll(), "-inf", now - 1)
        redis.expire(_roll(), 60)

    while True:
        with suppress(shared.Unreachable):
            shared.call(answer)
        time.sleep(1)


def _roll() -> str:
    return f"{shared.PREFIX}workers:{fingerprint()}"


@functools.cache
def _celery(url: str) -> Any:
    from celery import Celery

    app = Celery("pensionlab", broker=url.replace("unix://", "redis+socket://", 1))
    app.conf.update(
        accept_content=["json"],
        task_serializer="json",
        task_ignore_result=True,
        # During an upgrade, a job only ever reaches a worker with the same solvers and data.
        task_default_queue=f"{shared.PREFIX}queue:{fingerprint()}",
        broker_connection_max_retries=None,
        broker_transport_options={"socket_timeout": 5, "socket_connect_timeout": 2},
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
    )
    app.task(name=TASK)(_run)
    return app
