import os
import shutil
import signal

import pytest

from cache import folders, job, locks, results
from cache import pool as solver_pool
from cache.errors import Busy, Stopped
from solvers.framework.errors import BadInput, NoEquilibrium
from tests.cache.toy import Toy
from tests.servers import wait_until


@pytest.fixture(autouse=True)
def one_at_a_time(lab, monkeypatch):
    monkeypatch.setenv("PENSIONLAB_JOBS_AT_ONCE", "1")


def get(**changes):
    return results.get("toy", "main", Toy(heavy=True, **changes))


def ask(**changes):
    return results.ask("toy", "main", Toy(heavy=True, **changes))


def test_heavy_work_runs_at_low_priority_in_a_process_that_is_reused(lab):
    first, second = get(x=2), get(x=3, size=50_000)
    assert (first.summary["double"], len(second.series["thirds"])) == (4, 50_000)
    assert first.diagnostics["process"] == second.diagnostics["process"] != os.getpid()
    assert first.diagnostics["niceness"] >= 10
    with pytest.raises(NoEquilibrium, match="x is negative"):
        get(x=-1)
    with pytest.raises(BadInput, match="x is at its floor"):
        get(x=-10)


def test_without_the_queue_it_runs_here(lab):
    assert results.is_heavy("toy", "main", Toy(heavy=True))
    results.get("toy", "main", Toy(heavy=True), queue=False)
    assert lab.solves() == [os.getpid()]


def test_asking_joins_a_job_and_hears_its_progress(lab, pool):
    asked = pool.submit(get, held=True)
    wait_until(lambda: ask(held=True) == results.Working(0.5, "Halfway"))
    lab.let_go()
    assert asked.result() == ask(held=True)
    assert len(lab.solves()) == 1


def test_a_job_that_nobody_asks_for_is_stopped_and_asking_starts_it_again(lab, warnings):
    wait_until(lambda: ask(held=True).doing == "Halfway")
    assert lab.wait_for_end_of(lab.solves()[0])
    lab.let_go()
    assert get(held=True).summary["double"] == 2
    assert len(lab.solves()) == 2
    assert warnings() == []


def test_a_tab_that_sleeps_through_its_job_wakes_to_the_result(lab, monkeypatch):
    monkeypatch.setattr(job, "UNASKED_SECONDS", 60)
    assert isinstance(ask(x=3), results.Working)
    known = wait_until(lambda: results.peek("toy", "main", Toy(heavy=True, x=3)))
    shutil.rmtree(lab.cache / "jobs", ignore_errors=True)  # every note has long since lapsed
    assert ask(x=3) == known


def test_an_idle_process_ends_and_a_killed_one_is_replaced(lab, monkeypatch):
    killed = get(x=1).diagnostics["process"]
    os.kill(killed, signal.SIGKILL)
    monkeypatch.setattr(solver_pool, "IDLE_SECONDS", 0)
    replacement = get(x=2).diagnostics["process"]
    assert replacement != killed
    assert lab.wait_for_end_of(replacement)


def test_the_line_is_bounded_and_first_come_first_served(lab, pool, monkeypatch):
    monkeypatch.setenv("PENSIONLAB_QUEUE_LENGTH", "2")
    finished = []
    for x, doing in enumerate(["Halfway", *(f"Waiting in line, with {n} ahead" for n in (1, 2))]):
        pool.submit(get, x=x, held=True).add_done_callback(finished.append)
        wait_until(lambda x=x, doing=doing: ask(x=x, held=True).doing == doing)
    with pytest.raises(Busy, match="other long calculations") as refusal:
        ask(x=9)
    assert refusal.value.retry_after > 0
    assert len(lab.solves()) == 1
    lab.let_go()
    wait_until(lambda: len(finished) == 3)
    assert [each.result().summary["double"] for each in finished] == [0, 2, 4]


def test_waiting_requests_cannot_take_all_of_a_workers_threads(lab, pool):
    asked = [pool.submit(get, held=True) for _ in range(results.HEAVY_THREADS + 3)]
    wait_until(lambda: sum(each.done() for each in asked) == 3)
    lab.let_go()
    assert sum(isinstance(each.exception(), Busy) for each in asked) == 3


def test_the_time_limit_stops_the_job_for_all_who_wait(lab, pool, monkeypatch):
    monkeypatch.setenv("PENSIONLAB_TIME_LIMIT", "1")
    for each in [pool.submit(get, held=True) for _ in range(2)]:
        with pytest.raises(Stopped, match="time limit of 1 seconds"):
            each.result()
    [solver] = lab.solves()
    assert lab.wait_for_end_of(solver)


def test_a_job_waits_no_longer_than_the_time_limit(lab, monkeypatch):
    monkeypatch.setenv("PENSIONLAB_TIME_LIMIT", "1")
    place = locks.take("place-0")
    with pytest.raises(Busy, match="other long calculations"):
        get()
    place.release()
    assert lab.solves() == []


def test_a_job_whose_process_is_killed_starts_again(lab, pool, warnings):
    asked = pool.submit(get, held=True)
    os.kill(lab.wait_for_solve(), signal.SIGKILL)
    lab.let_go()
    assert asked.result().summary["double"] == 2
    assert len(warnings()) == 1


def test_a_job_whose_process_is_killed_twice_says_so(lab, pool):
    asked = pool.submit(get, held=True)
    for attempt in (1, 2):
        os.kill(lab.wait_for_solve(attempt), signal.SIGKILL)
    with pytest.raises(Stopped, match="stopped unexpectedly"):
        asked.result()


def test_with_nowhere_to_write_it_says_so(lab):
    lab.cache.write_text("A file in its place refuses root too.")
    folders.spare("jobs").write_text("And another.")
    with pytest.raises(Busy, match="nowhere to keep"):
        ask()
    folders.spare("jobs").unlink()


def test_a_job_that_crashes_says_so_and_frees_its_place(lab, warnings, caplog):
    with pytest.raises(Stopped, match="stopped unexpectedly"):
        get(crash=True)
    assert "RuntimeError: A bug" in caplog.text
    assert get(x=2).summary["double"] == 4
