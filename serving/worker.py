"""`pensionlab worker`: a Celery worker that takes the heavy jobs of every replica."""

import logging
import secrets
import threading
import time
from contextlib import suppress
from typing import Any

from celery.worker.state import revoked

from cache import cluster, pool, settings, shared
from cache.errors import Stopped
from cache.job import Job, fingerprint
from cache.stores import RESULTS

log = logging.getLogger("pensionlab")


def work(concurrency: int) -> None:
    """Take jobs until stopped. Threads suffice, as each job gets a process of its own."""
    log.info("Taking heavy jobs, %d at a time, for fingerprint %s.", concurrency, fingerprint())
    threading.Thread(target=_keep_listed, args=(concurrency,), daemon=True).start()
    app = cluster.celery_app(settings.redis_url())
    app.task(name=cluster.TASK, bind=True)(_solve)
    app.worker_main(
        [
            *("--quiet", "worker", "--pool=threads", f"--concurrency={concurrency}"),
            *("--without-gossip", "--without-mingle", "--without-heartbeat"),
            f"--hostname={secrets.token_hex(4)}@%h",
        ]
    )


def _solve(task: Any, text: str) -> None:
    def tell(state: str, meta: object = None) -> None:
        with suppress(shared.Unreachable):
            shared.call(lambda _: task.update_state(state=state, meta=meta))

    def report(*now: object) -> None:
        # A replica that has been killed revokes nothing, so look for askers too.
        if task.request.id in revoked or not job.is_asked_for():
            raise pool.Unwanted
        tell("PROGRESS", {"now": now, "at": time.time()})

    job = Job.from_text(text)
    try:
        outcome = RESULTS.get(job.key) or pool.solve(job, report)
    except pool.Unwanted:
        tell("UNWANTED")
    except Stopped as error:
        tell("STOPPED", str(error))
    else:
        RESULTS.put(job.key, outcome)  # even if the replica that sent it has gone
        tell("SUCCESS", outcome.decode())


def _keep_listed(concurrency: int) -> None:
    """List each of this worker's threads, with the time by Redis's clock at which it lapses."""
    key, names = cluster.workers_key(), [secrets.token_hex(8) for _ in range(concurrency)]

    def renew(redis: Any) -> None:
        now = redis.time()[0]
        redis.zadd(key, dict.fromkeys(names, now + cluster.SILENT_SECONDS))
        redis.zremrangebyscore(key, "-inf", now - 1)
        redis.expire(key, 60)

    while True:
        with suppress(shared.Unreachable):
            shared.call(renew)
        time.sleep(1)
