"""Compiles or loads every kernel and opens the cache, so that forked workers inherit both."""

import logging
import time
from collections.abc import Iterable

# Left to Dash, this is imported on first use, when another thread may find half of it.
import orjson  # noqa: F401
from numba.core import event

from cache import settings
from cache.job import Job, fingerprint
from cache.stores import NOTES, RESULTS
from solvers.framework.model import MAIN
from solvers.registry import get_model

log = logging.getLogger("pensionlab")


def warm_up(names: Iterable[str]) -> None:
    for store in (RESULTS, NOTES):
        store.get(fingerprint())
    for name in names:
        start = time.monotonic()
        with event.install_listener("numba:compile", _CompileNotice(name)):
            model = get_model(name)
            for changes in ({}, *model.warm_up):
                job = Job.of(name, MAIN, model.scenario(**changes))
                RESULTS.put(job.key, job.solve())  # not a look-up: a hit would load no kernel
        log.info("The %s model is ready (%.1f s).", name, time.monotonic() - start)
    if settings.redis_url():
        log.info("Sharing with replicas and workers whose fingerprint is %s.", fingerprint())


class _CompileNotice(event.Listener):
    """numba sends this event when it compiles a kernel, and not when it loads one."""

    def __init__(self, model: str) -> None:
        self._model, self._said = model, False

    def on_start(self, event: object) -> None:
        if not self._said:
            log.info("Compiling the %s model: only once, for up to a minute.", self._model)
        self._said = True

    def on_end(self, event: object) -> None:
        pass
