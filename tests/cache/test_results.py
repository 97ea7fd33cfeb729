import pickle
import sqlite3
import subprocess
import time
from concurrent.futures import FIRST_COMPLETED, wait
from contextlib import closing
from pathlib import Path

import filelock
import pytest
from diskcache.core import MODE_PICKLE

from cache import job, locks, results
from cache.errors import Busy
from solvers.framework.errors import BadInput, NoEquilibrium
from tests.cache.toy import Toy, solve
from tests.servers import ROOT, wait_until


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


def test_stray_files_and_line_ends_do_not_change_the_fingerprint(tmp_path):
    (tmp_path / "model.py").write_bytes(b"x = 1\n")
    before = job.fingerprint.__wrapped__(tmp_path)
    (tmp_path / "model.py").write_bytes(b"x = 1\r\n")
    (tmp_path / ".ipynb_checkpoints").mkdir()
    for name in (".DS_Store", "._model.py", "model.py~", "Thumbs.db", ".ipynb_checkpoints/a.py"):
        (tmp_path / name).write_text("1")
    assert job.fingerprint.__wrapped__(tmp_path) == before


def test_the_fingerprint_covers_every_kind_of_file_in_solvers():
    tracked = subprocess.check_output(["git", "ls-files", "solvers"], cwd=ROOT, text=True).split()
    assert {Path(name).suffix for name in tracked} == set(job.SOURCES)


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
    monkeypatch.setattr(results, "PANEL_WAIT_SECONDS", 60)
    sweeps = [pool.submit(get, "sweep", x=x, held=True) for x in range(results.PANEL_THREADS + 3)]
    wait_until(lambda: sum(each.done() for each in sweeps) == 3)
    refused, admitted = wait(sweeps, return_when=FIRST_COMPLETED)
    assert all(isinstance(each.exception(), Busy) for each in refused)
    lab.wait_for_solve()
    assert get(x=50).summary["double"] == 100
    assert results.get("toy", "sweep", Toy(x=60), queue=False).summary["double"] == 120
    assert get("sweep", x=60).summary["double"] == 120  # what is known is never refused
    assert len(lab.solves()) == 3
    lab.let_go()
    assert all(each.result() for each in admitted)


@pytest.mark.parametrize("ahead", ["main", "sweep"])
def test_a_panel_gives_way_but_does_not_wait_long(lab, pool, monkeypatch, ahead):
    monkeypatch.setattr(results, "PANEL_WAIT_SECONDS", 0.05)
    first = pool.submit(get, ahead, held=True)
    lab.wait_for_solve()
    with pytest.raises(Busy, match="other people's charts"):
        get("sweep", x=2)
    lab.let_go()
    first.result()
    assert get("sweep", x=2).summary["double"] == 4


def test_a_lock_never_has_two_holders(lab, pool):
    holders, seen = [], []

    def contend(_):
        for _ in range(100):
            if lock := locks.take("contended"):
                holders.append(lock)
                time.sleep(0)
                seen.append(len(holders))
                holders.remove(lock)
                lock.release()

    list(pool.map(contend, range(8)))
    assert set(seen) == {1}


def test_a_held_lock_file_is_not_deleted(lab, monkeypatch):
    """Before filelock 3.25, whoever had just opened it would then lock a file with no name."""
    lock = locks.take("held")
    monkeypatch.setattr(filelock.UnixFileLock, "_release", lambda _: None)
    lock.release()
    assert (lab.cache / "locks/held").exists()
