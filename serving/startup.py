"""What a server does first. Nothing that this file imports at its top may load numpy."""

import logging
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from cache import settings, shared
from serving import environment
from solvers.framework.errors import BadInput

log = logging.getLogger("pensionlab")

EXIT_BAD_SETTING = 2
EXIT_GUNICORN_BOOT_ERROR = 3  # on any other status it starts the worker again, for ever


def prepare() -> None:
    """Set up the log and the environment, and refuse a mistyped setting in one sentence."""
    _log_to_stderr()
    environment.limit_threads()
    environment.find_kernel_folder()
    with refusing_bad_settings():
        check_cache_settings()
        settings.whole_number("WEB_CONCURRENCY", 1)  # gunicorn reads it as it is imported
        _check_models()
        with suppress(shared.Unreachable):
            shared.call(lambda redis: redis.ping())


def check_cache_settings() -> None:
    settings.cache_bytes()
    settings.jobs_at_once()
    settings.queue_length()
    settings.time_limit()
    with suppress(shared.Unreachable):
        shared.call(lambda redis: None)  # reads the address, and does not connect


@contextmanager
def refusing_bad_settings() -> Iterator[None]:
    try:
        yield
    except BadInput as error:
        print(f"pensionlab: {error}", file=sys.stderr)
        in_gunicorn = os.environ.get("SERVER_SOFTWARE", "").startswith("gunicorn")
        sys.exit(EXIT_GUNICORN_BOOT_ERROR if in_gunicorn else EXIT_BAD_SETTING)


def _check_models() -> None:
    from solvers.registry import check_name

    try:
        for name in os.environ.get("PENSIONLAB_MODELS", "").replace(",", " ").split():
            check_name(name)
    except BadInput as error:
        raise BadInput(f"PENSIONLAB_MODELS cannot be used. {error}") from None


def _log_to_stderr() -> None:
    """In gunicorn's format. An application that has set up logging is left alone."""
    if not log.hasHandlers():
        handler = logging.StreamHandler()
        layout = "[%(asctime)s] [%(process)d] [%(levelname)s] %(message)s"
        handler.setFormatter(logging.Formatter(layout, "%Y-%m-%d %H:%M:%S %z"))
        log.addHandler(handler)
        log.propagate = False
    log.setLevel(logging.INFO)
