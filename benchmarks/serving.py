"""How long a restart takes with compiled kernels, and how much memory a worker holds."""

import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil

from benchmarks.timing import Row
from benchmarks.visitor import Visitor
from layouts import site
from solvers.registry import get_model
from tests.servers import PENSIONLAB, running_server

ONE_WORKER = (*PENSIONLAB, "serve", "--port", "{port}", "--workers", "1")


def measure() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        with running_server(folder):  # compiles whatever is not yet compiled
            pass
        start = time.monotonic()
        with running_server(folder, ONE_WORKER) as server:
            Visitor(server.url, "steady-state").open("theta=0.4")
            seconds = time.monotonic() - start
            what = f"Restart with {len(site.MODELS)} models compiled, to the first new result"
            yield Row(what, f"{seconds:.1f} s", "", "within 5 s", seconds < 5)

            with ThreadPoolExecutor(len(site.MODELS)) as threads:
                list(threads.map(lambda name: _try_every_preset(server.url, name), site.MODELS))
            [worker] = psutil.Process(server.process.pid).children()
            megabytes = peak_bytes(worker) / 1e6
            yield Row(
                "A worker's peak memory, serving every page's presets and panels at once",
                f"{megabytes:.0f} MB",
                f"{worker.memory_full_info().uss / 1e6:.0f} MB is not shared with other workers",
                "under 500 MB",
                megabytes < 500,
            )


def _try_every_preset(url: str, name: str) -> None:
    page, visitor = site.get_page(name), Visitor(url, name)
    panels = [panel.analysis for panel in page.panels]  # of all its views
    for preset in page.presets:
        query = get_model(name).scenario(**preset.values).query()
        visitor.open(query)
        visitor.ask_for_panels(panels, query, until=time.monotonic() + 1)


def peak_bytes(process: psutil.Process) -> int:
    """Only Linux keeps the peak; elsewhere this is the size now."""
    if sys.platform != "linux":
        return process.memory_info().rss
    status = Path(f"/proc/{process.pid}/status").read_text()
    return 1024 * int(status.partition("VmHWM:")[2].split()[0])
