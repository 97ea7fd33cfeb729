"""Serves a WSGI application with gunicorn, or with waitress where forking is not safe."""

import argparse
import ctypes
import gc
import logging
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib.machinery import ModuleSpec
from typing import Any

from cache import settings
from serving.startup import refusing_bad_settings

log = logging.getLogger("pensionlab")

# Panels may take results.PANEL_THREADS of these and heavy API requests results.HEAVY_THREADS.
# The rest are always free for the sliders.
THREADS = 72
MOST_DEFAULT_WORKERS = 8
COMPILE_SECONDS = 600
M_ARENA_MAX = -8  # from glibc's malloc.h


def flags() -> argparse.ArgumentParser:
    """Those of `pensionlab serve` and of `python app.py`."""
    parser = argparse.ArgumentParser(description="Serve the dashboard.")
    parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    port = os.environ.get("PORT", "8050")
    parser.add_argument("--port", type=whole(65535), default=port, help="default: $PORT or 8050")
    parser.add_argument("--workers", type=whole(256), help="default: one for each core")
    return parser


def whole(most: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isdecimal() and 1 <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 to {most}")
        return int(text)

    return read


def serve(server: Any, options: argparse.Namespace) -> None:
    # Under any other name, a heavy job's process would run the script again, warm-up and all.
    sys.modules["__main__"].__spec__ = ModuleSpec("__main__", None)
    if _forks_safely():
        _serve_with_gunicorn(server, gunicorn_settings(options.host, options.port, options.workers))
    else:
        if options.workers not in (None, 1):
            log.warning("On this system one process serves, whatever --workers says.")
        _serve_in_one_process(server, options.host, options.port)


def gunicorn_settings(host: str, port: int | None, workers: int | None = None) -> dict[str, Any]:
    with refusing_bad_settings():
        port = port or settings.whole_number("PORT", 8000)
        default_workers = min(settings.cores(), MOST_DEFAULT_WORKERS)
        workers = workers or settings.whole_number("WEB_CONCURRENCY", default_workers)
    # Compile once, in the master, where no timeout applies; or else give each worker time to.
    loading = {"preload_app": True} if _forks_safely() else {"timeout": COMPILE_SECONDS}
    return loading | {
        "bind": _address(host, port),
        "workers": workers,
        "worker_class": "gthread",
        "threads": THREADS,
        "when_ready": _gunicorn_is_ready,
        "pre_fork": _choose_core,
        "post_fork": _keep_to_core,
        "control_socket_disable": True,
        "worker_tmp_dir": "/dev/shm" if os.access("/dev/shm", os.W_OK) else None,
        "limit_request_line": 8190,  # a link may carry two scenarios, each with a life table
        "graceful_timeout": 5,
    }


def _forks_safely() -> bool:
    """Windows cannot fork. On macOS the system libraries that numpy loads can crash after one."""
    try:
        import gunicorn.app.base  # noqa: F401
    except ImportError:
        return False
    return sys.platform != "darwin"


def _serve_with_gunicorn(server: Any, chosen: dict[str, Any]) -> None:
    from gunicorn.app.base import BaseApplication

    class Application(BaseApplication):
        def load_config(self) -> None:
            for name, value in chosen.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return server

    Application().run()


def _serve_in_one_process(server: Any, host: str, port: int) -> None:
    _ready(f"http://{_address(host, port)}")
    try:
        import waitress
    except ImportError:
        log.warning("Neither gunicorn nor waitress can run here; using Flask's own server.")
        server.run(host, port, debug=False, threaded=True)
    else:
        waitress.serve(server, host=host, port=port, threads=THREADS, connection_limit=500)


def _gunicorn_is_ready(arbiter: Any) -> None:
    # With --reuse-port the workers listen, and the master does not.
    _ready(str(arbiter.LISTENERS[0]) if arbiter.LISTENERS else f"http://{arbiter.cfg.bind[0]}")


def _ready(origin: str) -> None:
    # The collector would otherwise visit, and so copy, every object that workers inherit.
    gc.freeze()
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
        # On one core, a heap for each few threads gains nothing, and each keeps its own peak.
        with suppress(AttributeError):
            ctypes.CDLL(None).mallopt(M_ARENA_MAX, 1)


def _address(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
