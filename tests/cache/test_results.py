import pickle
import sqlite3
from concurrent.futures import FIRST_COMPLETED, wait
from contextlib import closing

import pytest
from diskcache.core import MODE_PICKLE

from cache import job, results, settings
from cache.errors import Busy
from solvers.framework.errors import BadInput, NoEquilibrium
from tests.cache.toy import Toy, solve
from tests.servers import wait_until


def get(analysis="main", **changes):
    return results.get("toy", analysis, Toy(**changes))


def test_a_hit_is_the_solvers_answer_to_the_last_digit(lab):
    assert results.peek("toy", "main", Toy(x=0.1)) is None
    answers = [get(x=0.1), get(x="10%", size=3), results.peek("toy", "main", Toy(x=0.1))]
    assert len(lab.solves()) == 1
    assert answers == 3 * [solve(Toy(x=0.1))]


def test_only_ignored_parameters_share_an_entry(lab):
    assert get("sweep", size=5) == get("sweep", size=7)
    assert len(lab.solves()) == 1
    assert get(size=5) != get(size=7)


def test_no_equilibrium_is_remembered(lab):
    for ask in (results.get, results.get, results.peek):
        with pytest.raises(NoEquilibrium, match="x is negative"):
            ask("toy", "main", Toy(x=-1))
    assert len(lab.solves()) == 1


def test_an_unknown_analysis_is_named(lab):
    with pytest.raises(BadInput, match="no analysis “swep”"):
        get("swep")


def test_identical_requests_solve_once_and_do_not_hold_up_others(lab, pool):
    waiting = [pool.submit(get, x=2, held=True) for _ in range(20)]
    lab.wait_for_solve()
    assert get(x=3).summary["double"] == 6
    lab.let_go()
    assert {each.result().summary["double"] for each in waiting} == {4}
    assert len(lab.solves()) == 2
    assert list((lab.cache / "locks").iterdir()) == []


@pytest.mark.parametrize("changed", ["model.py", "data/table.csv", "new.py", "library"])
def test_the_fingerprint_follows_code_data_and_libraries(tmp_path, monkeypatch, changed):
    fingerprint = job.fingerprint.__wrapped__
    for name in ("data/table.csv", "model.py", "__pycache__/model.pyc"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        before = fingerprint(tmp_path)
        (tmp_path / name).write_text("1")
    assert fingerprint(tmp_path) == before  # compiled files are no part of it
    if changed == "library":
        monkeypatch.setattr(job, "version", lambda name: "99")
    else:
        (tmp_path / changed).write_text("2")
    assert fingerprint(tmp_path) != before


def test_an_upgrade_solves_again(lab, monkeypatch):
    get()
    monkeypatch.setattr(job, "fingerprint", lambda: "upgraded")
    get()
    assert len(lab.solves()) == 2


def test_the_cache_is_bounded_and_drops_the_oldest(lab, monkeypatch):
    monkeypatch.setenv("PENSIONLAB_CACHE_MB", "1")
    for x in range(60):
        get(x=x, size=4000)  # 50 kB each
    assert sum(file.stat().st_size for file in lab.cache.rglob("*.*")) < 1.1 * 2**20
    assert results.peek("toy", "main", Toy(x=0, size=4000)) is None
    assert results.peek("toy", "main", Toy(x=50, size=4000)) is not None


def test_the_folders_are_private(lab):
    (lab.cache / "results").mkdir(mode=0o755, parents=True)
    get()
    assert {folder.stat().st_mode & 0o777 for folder in lab.cache.iterdir()} == {0o700}


def test_a_pickled_row_is_never_loaded(lab, monkeypatch):
    get()
    with closing(sqlite3.connect(lab.cache / "results/cache.db")) as database, database:
        database.execute("UPDATE Cache SET mode = ?, value = ?", (MODE_PICKLE, pickle.dumps(7)))
    monkeypatch.setattr(pickle, "load", lambda *_: pytest.fail("unpickled"))
    assert get().summary["double"] == 2
    assert len(lab.solves()) == 2


def test_panels_take_turns_and_leave_the_sliders_free(lab, pool, monkeypatch):
    monkeypatch.setattr(settings, "cores", lambda: 2)
    monkeypatch.setattr(results, "PANEL_WAIT_SECONDS", 60)
    sweeps = [pool.submit(get, "sweep", x=x, held=True) for x in range(12)]
    wait_until(lambda: sum(each.done() for each in sweeps) == 7)  # one runs and four wait
    refused, admitted = wait(sweeps, return_when=FIRST_COMPLETED)
    assert all(isinstance(each.exception(), Busy) for each in refused)
    lab.wait_for_solve()
    assert get(x=50).summary["double"] == 100
    assert results.get("toy", "sweep", Toy(x=60), queue=False).summary["double"] == 120
    assert len(lab.solves()) == 3
    lab.let_go()
    assert all(each.result() for each in admitted)


def test_a_panel_does_not_wait_long_for_its_turn(lab, pool, monkeypatch):
    monkeypatch.setattr(settings, "cores", lambda: 2)
    monkeypatch.setattr(results, "PANEL_WAIT_SECONDS", 0.05)
    pool.submit(get, "sweep", held=True)
    lab.wait_for_solve()
    with pytest.raises(Busy, match="other people's charts"):
        get("sweep", x=2)


def test_a_panel_gives_way_to_the_sliders(lab, pool):
    moves = [pool.submit(get, x=x, held=True) for x in range(results.BACKLOG)]
    lab.wait_for_solve(results.BACKLOG)
    with pytest.raises(Busy, match="other people's charts"):
        get("sweep")
    lab.let_go()
    wait(moves)
    assert get("sweep").summary["double"] == 2
