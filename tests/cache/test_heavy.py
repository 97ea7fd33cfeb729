import os
import signal

import pytest

from cache import heavy, results
from cache.errors import Busy, Stopped
from solvers.framework import progress
from solvers.framework.errors import NoEquilibrium
from tests.cache.toy import Toy
from tests.servers import wait_until


@pytest.fixture(autouse=True)
def one_at_a_time(lab, monkeypatch):
    monkeypatch.setenv("PENSIONLAB_JOBS_AT_ONCE", "1")


def get(heard=None, **changes):
    with progress.reporting_to(None if heard is None else lambda _, doing: heard.append(doing)):
        return results.get("toy", "main", Toy(heavy=True, **changes))


def test_heavy_work_runs_at_low_priority_in_a_process_that_is_reused(lab):
    first, second = get(x=2), get(x=3, size=50_000)
    assert (first.summary["double"], len(second.series["thirds"])) == (4, 50_000)
    assert first.diagnostics["process"] == second.diagnostics["process"] != os.getpid()
    assert first.diagnostics["niceness"] >= 10
    with pytest.raises(NoEquilibrium, match="x is negative"):
        get(x=-1)


def test_without_the_queue_it_runs_here(lab):
    assert results.is_heavy("toy", "main", Toy(heavy=True))
    results.get("toy", "main", Toy(heavy=True), queue=False)
    assert lab.solves() == [os.getpid()]


def test_two_requests_share_one_job_and_its_progress(lab, pool):
    heard = [], []
    asked = [pool.submit(get, each, held=True) for each in heard]
    wait_until(lambda: all("Halfway" in each for each in heard))
    lab.let_go()
    assert asked[0].result() == asked[1].result()
    assert len(lab.solves()) == 1


def test_the_line_is_bounded_and_first_come_first_served(lab, pool, monkeypatch):
    monkeypatch.setenv("PENSIONLAB_QUEUE_LENGTH", "2")
    heard, finished = [], []
    for x, doing in enumerate(["Halfway", *(f"Waiting in line, with {n} ahead" for n in (1, 2))]):
        pool.submit(get, heard, x=x, held=True).add_done_callback(finished.append)
        wait_until(lambda doing=doing: doing in heard)
    with pytest.raises(Busy, match="other long calculations") as refusal:
        get(x=9)
    assert refusal.value.retry_after > 0
    assert len(lab.solves()) == 1
    lab.let_go()
    wait_until(lambda: len(finished) == 3)
    assert [each.result().summary["double"] for each in finished] == [0, 2, 4]


def test_waiting_requests_cannot_take_all_of_a_workers_threads(lab, pool):
    asked = [pool.submit(get, held=True) for _ in range(heavy.WAITING_THREADS + 3)]
    wait_until(lambda: sum(each.done() for each in asked) == 3)
    lab.let_go()
    assert sum(isinstance(each.exception(), Busy) for each in asked) == 3


def test_the_time_limit_stops_the_job_for_all_who_wait(lab, pool, monkeypatch):
    get()  # starts the process, which the limit below leaves no time for
    monkeypatch.setenv("PENSIONLAB_TIME_LIMIT", "1")
    for each in [pool.submit(get, held=True) for _ in range(2)]:
        with pytest.raises(Stopped, match="time limit of 1 seconds"):
            each.result()
    assert len(lab.solves()) == 2
    assert lab.wait_for_end_of(lab.solves()[1])


def test_a_job_whose_process_is_killed_starts_again(lab, pool, warnings):
    asked = pool.submit(get, held=True)
    os.kill(lab.wait_for_solve(), signal.SIGKILL)
    lab.let_go()
    assert asked.result().summary["double"] == 2
    assert len(warnings()) == 1


def test_a_job_that_crashes_says_so_and_frees_its_place(lab, capfd):
    with pytest.raises(Stopped, match="stopped unexpectedly"):
        get(crash=True)
    assert "RuntimeError: A bug" in capfd.readouterr().err
    assert get(x=2).summary["double"] == 4
