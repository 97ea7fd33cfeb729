"""Hands a heavy job to a Celery worker (serving/worker.py), when replicas share a Redis server."""

import functools
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any
from urllib.parse import quote

from cache import faults, pool, settings, shared
from cache.errors import Stopped
from cache.job import Job, fingerprint
from solvers.framework import progress

TASK = "pensionlab.solve"
SILENT_SECONDS = 5  # a worker that says nothing for this long has gone


class NoWorker(Exception):
    """No worker can take or finish the job, so the replica has to."""


def capacity() -> int:
    """How many jobs the live workers can run at once."""
    count = shared.call(lambda redis: redis.zcount(workers_key(), redis.time()[0], "+inf"))
    if not count:
        faults.report("No `pensionlab worker` of this version is up; heavy jobs run here.")
        raise NoWorker
    return count


def solve(job: Job, report: progress.Listener, report_waiting: Callable[[str], None]) -> bytes:
    app = celery_app(settings.redis_url())
    # The task stores its own states, which we poll: a subscription would hold a connection open.
    options = {"ignore_result": True, "expires": settings.time_limit()}
    task = shared.call(lambda _: app.send_task(TASK, [job.text], **options))
    heard, heard_at = None, time.monotonic()
    try:
        while True:
            meta = shared.call(lambda _: app.backend.get_task_meta(task.id, cache=False))
            if meta["result"] != heard:
                heard, heard_at = meta["result"], time.monotonic()
            match meta["status"]:
                case "PENDING":
                    capacity()
                    report_waiting("Waiting for a free worker")
                case "PROGRESS" if time.monotonic() - heard_at < SILENT_SECONDS:
                    report(*meta["result"]["now"])
                case "SUCCESS":
                    return meta["result"].encode()
                case "STOPPED":
                    raise Stopped(meta["result"])
                case "UNWANTED":
                    raise pool.Unwanted
                case _:
                    faults.report("A worker went away in the middle of a job, which now runs here.")
                    raise NoWorker
            time.sleep(pool.TICK_SECONDS)
    finally:
        with suppress(shared.Unreachable):
            shared.call(lambda _: task.forget() if task.ready() else task.revoke())


def workers_key() -> str:
    return f"{shared.PREFIX}workers:{fingerprint()}"


@functools.cache
def celery_app(url: str) -> Any:
    from celery import Celery

    address, tls = _as_celery_reads(url)
    app = Celery("pensionlab", broker=address, backend=address)
    # During an upgrade, a job only ever reaches a worker with the same solvers and data.
    prefix = {"global_keyprefix": f"{shared.PREFIX}celery:{fingerprint()}:"}
    app.conf.update(
        broker_use_ssl=tls,
        broker_transport_options=prefix | {"socket_timeout": 2, "max_retries": 1},
        broker_connection_max_retries=None,
        redis_backend_use_ssl=tls,
        redis_socket_timeout=2,
        result_backend_transport_options=prefix | {"retry_policy": {"max_retries": 1}},
        result_backend_thread_safe=True,
        result_expires=600,
        task_publish_retry=False,
        # Together these leave a waiting job in Redis, for whichever worker is free first.
        task_acks_late=True,
        worker_prefetch_multiplier=1,
    )
    return app


def _as_celery_reads(url: str) -> tuple[str, dict[str, Any] | None]:
    """The server that redis-py finds at `url`. Celery has other spellings, and trusts any TLS."""
    from redis.connection import parse_url

    parts = {"host": "localhost", "port": 6379, "db": 0} | parse_url(url)
    login = ":".join(quote(parts.get(name, ""), safe="") for name in ("username", "password"))
    if "path" in parts:
        return f"redis+socket://{login}@{quote(parts['path'])}?virtual_host={parts['db']}", None
    host = f"[{parts['host']}]" if ":" in parts["host"] else parts["host"]
    tls = {name: value for name, value in parts.items() if name.startswith("ssl_")}
    checks = tls.setdefault("ssl_cert_reqs", "required")
    tls.setdefault("ssl_check_hostname", checks != "none")
    place = f"{login}@{host}:{parts['port']}/{parts['db']}"
    secure = url.lower().startswith("rediss:")
    return (f"rediss://{place}", tls) if secure else (f"redis://{place}", None)
