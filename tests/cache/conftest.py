import logging
import mmap
import os
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from cache import faults, folders
from cache import pool as solver_pool
from cache.heavy import Supervisor
from serving.web import THREADS
from tests.cache import toy
from tests.servers import ROOT, wait_until


class Lab:
    """The test's view of the toy model's solves."""

    def __init__(self, folder):
        self.folder = folder
        self.cache = folder / "cache"

    def solves(self):
        """The process of each solve begun so far."""
        notes = self.folder / "solves"
        return [int(line) for line in notes.read_text().split()] if notes.exists() else []

    def wait_for_solve(self, number=1):
        wait_until(lambda: len(self.solves()) >= number)
        return self.solves()[number - 1]

    def let_go(self):
        (self.folder / "open").touch()

    def wait_for_end_of(self, pid):
        def ended():
            try:
                os.kill(pid, 0)
            except ProcessLookupError:
                return True
            # A container may have no process that reaps orphans.
            status = Path(f"/proc/{pid}/status")
            return status.exists() and "zombie" in status.read_text()

        return wait_until(ended)


@pytest.fixture
def lab(tmp_path, monkeypatch):
    for name in [name for name in os.environ if name.startswith("PENSIONLAB_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PENSIONLAB_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("TOY_FOLDER", str(tmp_path))
    monkeypatch.syspath_prepend(ROOT)
    monkeypatch.setattr(faults, "_last_seen", memoryview(mmap.mmap(-1, 2**15)).cast("q"))
    toy.install(monkeypatch.setattr)
    spares = [folders.spare(name) for name in ("results", "jobs", "locks")]
    yield Lab(tmp_path)
    Lab(tmp_path).let_go()
    wait_until(lambda: not any(isinstance(each, Supervisor) for each in threading.enumerate()))
    solver_pool._idle.clear()
    solver_pool._close_all()
    for spare in spares:
        shutil.rmtree(spare, ignore_errors=True)


@pytest.fixture
def pool(lab):
    with ThreadPoolExecutor(THREADS) as threads:
        yield threads
        lab.let_go()


@pytest.fixture
def warnings(caplog, monkeypatch):
    """A function that gives the warnings logged so far."""
    monkeypatch.setattr(faults.log, "propagate", True)
    return lambda: [each.message for each in caplog.records if each.levelno >= logging.WARNING]
