"""Heavy jobs asked for over HTTP, of one server with several gunicorn workers."""

import os
import signal

import psutil
import pytest

from cache import settings
from tests.cache.clients import Tab, get, toy_server
from tests.servers import wait_until

LIMITS = {"PENSIONLAB_JOBS_AT_ONCE": 1, "PENSIONLAB_QUEUE_LENGTH": 2}


@pytest.fixture
def server(lab):
    with toy_server(lab.folder, **LIMITS) as running:
        yield running


def test_a_job_runs_for_as_long_as_anyone_asks_for_it(lab, server):
    alone = Tab(server, x=1, held=True)
    alone.wait_for("Halfway")
    first = Tab(server, x=2, held=True)
    first.wait_for("Waiting in line")
    second = Tab(server, x=2, held=True)
    first.close()
    alone.close()
    assert lab.wait_for_end_of(lab.solves()[0])
    second.wait_for("Halfway")
    lab.let_go()
    assert second.answer()["double"] == 4
    assert (len(lab.solves()), server.solves()) == (2, 1)
    assert "WARNING" not in server.log()


def test_a_flood_starts_one_process_and_the_rest_hear_busy(lab, server):
    tabs = [Tab(server, x=x, held=True) for x in range(30)]
    wait_until(lambda: sum("busy" in tab.latest for tab in tabs) == 27)
    lab.wait_for_solve()
    assert len(lab.solves()) == 1
    assert get(server, x=4)["double"] == 8
    lab.let_go()
    assert sum("double" in tab.answer() for tab in tabs) == 3


def test_a_job_outlives_the_worker_that_started_it(lab, server):
    tab = Tab(server, x=3, held=True)
    tab.wait_for("Halfway")
    [solver] = lab.solves()
    os.kill(int((lab.folder / "parent").read_text()), signal.SIGKILL)
    assert lab.wait_for_end_of(solver)
    lab.let_go()
    assert tab.answer()["double"] == 6
    assert server.log().count("lost its web worker") == 1


def test_it_works_when_the_cache_folder_cannot_be_written(lab):
    lab.cache.write_text("A file in its place refuses root too.")
    with toy_server(lab.folder) as server:
        assert Tab(server, x=3).answer()["double"] == 6
        assert server.log().count("cannot be written") == 1


def test_the_server_stops_cleanly_in_the_middle_of_a_job(lab, server):
    Tab(server, held=True).wait_for("Halfway")
    server.process.terminate()
    assert server.process.wait(30) == 0
    assert lab.wait_for_end_of(lab.solves()[0])
    assert "Traceback" not in server.log()
    assert "SIGKILL" not in server.log()


@pytest.mark.skipif(
    len(settings.ALLOWED_CORES) not in range(2, 9), reason="needs a few Linux cores"
)
def test_each_worker_keeps_to_a_core_and_a_heavy_job_does_not(lab):
    def cores_of_workers():
        workers = psutil.Process(server.process.pid).children()
        return sorted(each.cpu_affinity() for each in workers)

    with toy_server(lab.folder, workers=settings.cores()) as server:
        wait_until(lambda: cores_of_workers() == [[n] for n in sorted(settings.ALLOWED_CORES)])
        solver = get(server, heavy=True)["process"]
        assert os.sched_getaffinity(solver) == settings.ALLOWED_CORES
