"""In each fault the answer is right, the log says so once, and the cache recovers if it can."""

import os
import resource
import shutil
import signal
import sqlite3
from contextlib import closing, contextmanager

import pytest
import requests

from cache import locks, results
from cache.job import Job
from tests.cache.clients import get, toy_server
from tests.cache.toy import Toy
from tests.servers import wait_until


def right_answers(xs=range(4), size=3):
    return all(
        results.get("toy", "main", Toy(x=x, size=size)).summary["double"] == 2 * x for x in xs
    )


def remembered(lab, **which):
    before = len(lab.solves())
    return right_answers(**which) and len(lab.solves()) == before


@contextmanager
def full_disk(room):
    """No file can grow past `room` bytes. This binds root too, as permissions would not."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.mark.parametrize(
    "damage",
    [
        lambda old: b"not a database" * 1000,
        lambda old: b"",
        lambda old: old[: len(old) // 2],
        lambda old: old[:24] + b"\xff" * 4 + old[28:4096] + b"\xff" * (len(old) - 4096),
    ],
    ids=["overwritten", "emptied", "cut short", "bad pages"],
)
def test_a_corrupt_database(lab, warnings, damage):
    right_answers()
    database = lab.cache / "results/cache.db"
    database.write_bytes(damage(database.read_bytes()))
    assert right_answers(range(6))
    assert remembered(lab)
    [warning] = warnings()
    assert "was corrupt" in warning


def test_a_database_that_is_corrupt_at_the_start(lab, warnings):
    (lab.cache / "results").mkdir(parents=True)
    (lab.cache / "results/cache.db").write_bytes(b"not a database" * 1000)
    assert right_answers()
    assert remembered(lab)
    [warning] = warnings()
    assert "was corrupt" in warning


@pytest.mark.parametrize(
    "value", ["substr(value, 1, 40)", "x''", "(SELECT value FROM Cache WHERE rowid = 1)"]
)
def test_a_truncated_or_misplaced_entry(lab, warnings, value):
    right_answers()
    with closing(sqlite3.connect(lab.cache / "results/cache.db")) as database, database:
        database.execute(f"UPDATE Cache SET value = {value}")
    assert right_answers()
    assert remembered(lab)
    [warning] = warnings()
    assert "was truncated" in warning


def test_a_folder_that_cannot_be_written(lab, warnings):
    lab.cache.write_text("A file in its place refuses root too.")
    assert right_answers()
    assert remembered(lab)
    assert results.get("toy", "main", Toy(heavy=True)).summary["double"] == 2
    lab.cache.unlink()
    assert right_answers([7])
    assert (lab.cache / "results/cache.db").exists()
    [warning] = warnings()
    assert "cannot be written" in warning


@pytest.mark.parametrize("room", [0, 100_000])
def test_a_full_disk(lab, warnings, monkeypatch, room):
    right_answers([9])
    with monkeypatch.context() as patch, full_disk(room):
        patch.setenv("TOY_SILENT", "1")
        answered = right_answers(size=20_000) and results.peek("toy", "main", Toy(x=9))
    assert answered
    assert right_answers(size=20_000)
    assert remembered(lab, size=20_000)
    [warning] = warnings()
    assert "cannot be written" in warning


def test_a_lock_that_is_never_released(lab, warnings, monkeypatch):
    monkeypatch.setattr(results, "PATIENCE_SECONDS", 0.05)
    lock = locks.take(Job.of("toy", "main", Toy(x=1)).lock_name)
    assert right_answers([1])
    lock.release()
    assert len(warnings()) == 1


def test_faults_while_two_workers_serve(lab, pool):
    def crowd(x):
        """Thirty ask at once. Their answers, and the number of solves that it took."""
        before = len(lab.solves())
        answers = {each["double"] for each in pool.map(lambda _: get(server, x=x), range(30))}
        return answers, len(lab.solves()) - before

    with toy_server(lab.folder) as server:
        assert crowd(1) == ({2}, 1)
        shutil.rmtree(lab.cache)
        assert crowd(1)[0] == {2}
        assert crowd(2) == ({4}, 1)
        (lab.cache / "results/cache.db").write_bytes(b"not a database" * 1000)
        assert crowd(2)[0] == {4}
        assert crowd(3) == ({6}, 1)
        assert server.log().count("was deleted") == server.log().count("was corrupt") == 1
        assert server.log().count("WARNING") == 2


def test_a_worker_killed_while_it_holds_a_solve_lock(lab, pool):
    with toy_server(lab.folder) as server:
        doomed = pool.submit(get, server, x=5, held=True)
        os.kill(lab.wait_for_solve(), signal.SIGKILL)
        lab.let_go()
        assert isinstance(doomed.exception(), requests.ConnectionError)
        assert get(server, x=5, held=True)["double"] == 10
        wait_until(lambda: server.log().count("Booting worker") == 3)
        assert server.log().count("was sent SIGKILL") == 1
        assert "held its lock" not in server.log()
