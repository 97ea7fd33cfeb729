"""Two replicas, each with a disk of its own, a Celery worker and a real redis-server."""

import os
import shutil
import signal
from contextlib import ExitStack
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest

from cache import cluster, job, locks, results, shared
from cache import pool as solver_pool
from cache.errors import Stopped
from tests.cache import toy
from tests.cache.clients import Tab, get, running_worker, toy_server
from tests.servers import running_redis, wait_until

pytestmark = pytest.mark.skipif(not shutil.which("redis-server"), reason="needs redis-server")


@pytest.fixture
def redis(lab, monkeypatch):
    with running_redis(lab.folder) as server:
        monkeypatch.setenv("PENSIONLAB_REDIS_URL", server.url)
        yield server


@pytest.fixture
def site(lab, redis):
    env = {"PENSIONLAB_REDIS_URL": redis.url, "PENSIONLAB_QUEUE_LENGTH": 1}
    with ExitStack() as stack:
        one, two = (stack.enter_context(toy_server(lab.folder / n, 1, **env)) for n in "12")
        worker = stack.enter_context(running_worker(lab.folder, redis.url))
        yield SimpleNamespace(one=one, two=two, worker=worker)


def test_replicas_share_results_and_a_worker_takes_the_heavy_jobs(lab, pool, site):
    crowd = [pool.submit(get, each, x=2, held=True) for each in 5 * [site.one, site.two]]
    lab.wait_for_solve()
    lab.let_go()
    assert {each.result()["double"] for each in crowd} == {4}
    assert get(site.one, x=3) == get(site.two, x=3)
    assert len(lab.solves()) == 2
    (lab.folder / "open").unlink()

    running_job = Tab(site.one, site.two, x=4, held=True)
    running_job.wait_for("Halfway")
    waiting_job = Tab(site.two, site.one, x=5)
    waiting_job.wait_for("Waiting for a free worker")
    assert "busy" in get(site.one, x=6, heavy=True)
    running_job.close()
    assert lab.wait_for_end_of(lab.solves()[2])
    answer = waiting_job.answer()
    assert (answer["double"], answer["parent"]) == (10, site.worker.process.pid)
    assert site.worker.solves() == 1
    assert "WARNING" not in site.one.log() + site.two.log() + site.worker.log()

    # The replica that sent a job dies, and the other collects the result.
    assert "doing" in get(site.one, "ask", x=7, heavy=True, held=True)
    tab = Tab(site.two, x=7, held=True)
    tab.wait_for("Halfway")
    os.killpg(site.one.process.pid, signal.SIGKILL)
    lab.let_go()
    assert tab.answer()["double"] == 14
    assert site.worker.solves() == 2


def test_replicas_work_without_redis_or_a_worker_and_rejoin(lab, pool, redis, site):
    caught_midway = pool.submit(get, site.one, x=1, heavy=True, held=True)
    lab.wait_for_solve()
    redis.process.kill()
    lab.wait_for_solve(2)
    lab.let_go()
    assert caught_midway.result()["double"] == 2
    assert len(lab.solves()) == 2
    for replica in (site.one, site.two):
        assert [get(replica, x=x)["double"] for x in (1, 2, 2)] == [2, 4, 4]
        assert replica.log().count("Redis cannot be used") == 1
    assert Tab(site.one, site.two, x=3).answer()["double"] == 6

    with running_redis(lab.folder, urlsplit(redis.url).port):
        fresh = iter(range(10, 1000))
        wait_until(lambda: get(site.one, x=(x := next(fresh))) == get(site.two, x=x))
        worker = site.worker.process.pid
        wait_until(lambda: get(site.two, x=next(fresh), heavy=True)["parent"] == worker)

        (lab.folder / "open").unlink()
        tab = Tab(site.one, x=4, held=True)
        tab.wait_for("Halfway")
        site.worker.process.kill()
        assert lab.wait_for_end_of(lab.solves()[-1])
        lab.let_go()
        assert tab.answer()["double"] == 8
        assert site.one.log().count("A worker went away") == 1
        assert get(site.one, x=5, heavy=True)["double"] == 10
        assert site.one.log().count("No `pensionlab worker`") == 1
    assert "Traceback" not in site.one.log() + site.two.log()


def test_celery_revokes_a_job_and_reports_one_that_was_stopped(lab, redis, monkeypatch):
    def give_up(share, doing):
        if doing == "Halfway":
            raise solver_pool.Unwanted

    monkeypatch.setattr(job, "UNASKED_SECONDS", 60)  # so that only revocation can stop it
    held = job.Job.of("toy", "main", toy.Toy(heavy=True, held=True))
    with running_worker(lab.folder, redis.url):
        held.note_asked()
        with pytest.raises(solver_pool.Unwanted):
            cluster.solve(held, give_up, lambda doing: None)
        assert lab.wait_for_end_of(lab.solves()[0])
        with pytest.raises(Stopped, match="stopped unexpectedly"):
            results.get("toy", "main", toy.Toy(heavy=True, crash=True))


def test_jobs_leave_no_connections_open_and_the_worker_stops_when_told(lab, redis):
    def connections_after(xs):
        for x in xs:
            results.get("toy", "main", toy.Toy(heavy=True, x=x))
        return shared.call(lambda client: client.info()["connected_clients"])

    with running_worker(lab.folder, redis.url) as worker:
        assert connections_after(range(2)) + 4 > connections_after(range(2, 10))
        assert worker.solves() == 10
        worker.process.terminate()
        assert worker.process.wait(30) == 0


def test_a_redis_that_hangs_is_asked_once_and_then_left_alone(lab, redis, warnings):
    os.kill(redis.process.pid, signal.SIGSTOP)
    for x in range(20):
        assert results.get("toy", "main", toy.Toy(x=x)).summary["double"] == 2 * x
    assert len(warnings()) == 1


def test_a_lease_lasts_while_it_is_renewed_and_lapses_if_its_holder_dies(redis, monkeypatch):
    def expiry():
        return shared.call(lambda client: client.pexpiretime("pensionlab:locks:held"))

    monkeypatch.setattr(locks, "LEASE_SECONDS", 1.0)
    monkeypatch.setattr(locks, "take", lambda name: locks.Lock(lambda: None))  # other machines
    lock = locks.take_everywhere("held")
    first = expiry()
    wait_until(lambda: lock.renew() or expiry() > first)
    assert locks.take_everywhere("held") is None
    successor = wait_until(lambda: locks.take_everywhere("held"))
    lock.release()  # too late: it is no longer ours to free
    assert locks.take_everywhere("held") is None
    successor.release()
    assert locks.take_everywhere("held")
