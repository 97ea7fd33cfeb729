"""Starting the web server, and the workers that take heavy jobs from it."""

import gc
import logging
import os
import time
from collections.abc import Iterable
from contextlib import AbstractContextManager, suppress
from importlib import import_module
from typing import Any

from cache import cluster, settings, shared
from cache.job import Job, fingerprint
from cache.stores import JOBS, RESULTS
from solvers.framework.errors import BadInput
from solvers.framework.model import MAIN
from solvers.registry import get_model

log = logging.getLogger("pensionlab")

# Panels may take results.PANEL_THREADS of these and heavy API requests heavy.WAITING_THREADS.
# The rest are always free for the sliders.
THREADS = 20
MOST_DEFAULT_WORKERS = 8


def warm_up(names: Iterable[str]) -> None:
    """Compile or load every kernel and open the cache, so that forked workers inherit both."""
    _start()
    for store in (RESULTS, JOBS):
        store.get(fingerprint())
    for name in names:
        start = time.monotonic()
        with _announcing_compilation(name):
            model = get_model(name)
            for changes in ({}, *model.warm_up):
                job = Job.of(name, MAIN, model.scenario(**changes))
                RESULTS.put(job.key, job.solve())  # not a look-up: a hit would load no kernel
        log.info("The %s model is ready (%.1f s).", name, time.monotonic() - start)


def gunicorn_settings(host: str, port: int, workers: int | None = None) -> dict[str, Any]:
    default_workers = min(settings.cores(), MOST_DEFAULT_WORKERS)
    return {
        "bind": _address(host, port),
        "workers": workers or settings.whole_number("WEB_CONCURRENCY", default_workers),
        "worker_class": "gthread",
        "threads": THREADS,
        # Compile once, in the master, where no worker timeout applies.
        "preload_app": True,
        "when_ready": lambda arbiter: _ready(str(arbiter.LISTENERS[0])),
        "pre_fork": _choose_core,
        "post_fork": _keep_to_core,
        "control_socket_disable": True,
        "worker_tmp_dir": "/dev/shm" if os.access("/dev/shm", os.W_OK) else None,
        "limit_request_line": 8190,  # a link may carry two scenarios, each with a life table
        "graceful_timeout": 5,
    }


def serve(host: str, port: int, workers: int | None) -> None:
    _start()
    server = import_module("app").server
    try:
        from gunicorn.app.base import BaseApplication
    except ImportError:  # on Windows, which cannot fork
        _serve_in_one_process(server, host, port)
        return

    class Application(BaseApplication):
        def load_config(self) -> None:
            for name, value in gunicorn_settings(host, port, workers).items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return server

    Application().run()


def work(concurrency: int) -> None:
    _start()
    if not settings.redis_url():
        raise BadInput(
            "A worker takes its jobs from Redis: set PENSIONLAB_REDIS_URL. "
            "Without Redis the server runs heavy jobs itself, and needs no worker."
        )
    log.info("Taking heavy jobs, %d at a time, for fingerprint %s.", concurrency, fingerprint())
    cluster.work(concurrency)


def _announcing_compilation(name: str) -> AbstractContextManager[object]:
    """numba sends this event when it compiles a kernel, and not when it loads one."""
    from numba.core import event

    class Announcer(event.Listener):
        said = False

        def on_start(self, event: object) -> None:
            if not self.said:
                log.info("Compiling the %s model: only once, for up to a minute.", name)
            self.said = True

        def on_end(self, event: object) -> None:
            pass

    return event.install_listener("numba:compile", Announcer())


def _serve_in_one_process(server: Any, host: str, port: int) -> None:
    _ready(f"http://{_address(host, port)}")
    try:
        import waitress
    except ImportError:
        log.warning("Neither gunicorn nor waitress can run here; using Flask's own server.")
        server.run(host, port, debug=False, threaded=True)
    else:
        waitress.serve(server, host=host, port=port, threads=THREADS, connection_limit=500)


def _ready(origin: str) -> None:
    # The collector would otherwise visit, and so copy, every object that workers inherit.
    gc.freeze()
    if settings.redis_url():
        log.info("Sharing with replicas and workers whose fingerprint is %s.", fingerprint())
    prefix = os.environ.get("PENSIONLAB_URL_PREFIX", "").strip("/")
    log.info("Pension Lab is at %s/%s", origin, prefix and prefix + "/")


def _choose_core(arbiter: Any, worker: Any) -> None:
    """With a worker for each core, give each its own: passing the GIL between cores is slow."""
    free = settings.ALLOWED_CORES - {each.core for each in arbiter.WORKERS.values()}
    worker.core = min(free) if free and arbiter.num_workers == settings.cores() else None


def _keep_to_core(arbiter: Any, worker: Any) -> None:
    if worker.core is not None:
        with suppress(OSError):
            os.sched_setaffinity(0, {worker.core})


def _address(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def _start() -> None:
    """Set up the log, and refuse a mistyped setting before any request meets it."""
    _log_to_stderr()
    try:
        settings.cache_bytes()
        settings.jobs_at_once()
        settings.queue_length()
        settings.time_limit()
        with suppress(shared.Unreachable):
            shared.call(lambda redis: redis.ping())
    except ValueError as error:
        raise BadInput(str(error)) from None


def _log_to_stderr() -> None:
    """In gunicorn's format. An application that has set up logging is left alone."""
    if not log.hasHandlers():
        handler = logging.StreamHandler()
        layout = "[%(asctime)s] [%(process)d] [%(levelname)s] %(message)s"
        handler.setFormatter(logging.Formatter(layout, "%Y-%m-%d %H:%M:%S %z"))
        log.addHandler(handler)
        log.propagate = False
    log.setLevel(logging.INFO)
