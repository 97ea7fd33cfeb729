"""Each way of starting the real app."""

import importlib.util
import math
import shutil
import sys
from contextlib import ExitStack

import pytest
from redis import Redis

from benchmarks.visitor import Visitor
from pensionlab import serving
from solvers.framework.errors import BadInput
from tests.servers import PENSIONLAB, running, running_redis, running_server, wait_until

MODEL = "steady-state"


def draws_charts(server):
    reply = Visitor(server.url, MODEL).open("theta=0.4")
    return reply["state"] == "ready" and bool(reply["figures"])


def test_plain_gunicorn_loads_the_kernels_before_it_forks(tmp_path):
    command = [sys.executable, "-m", "gunicorn", "app:server"]
    with running_server(tmp_path, command, PENSIONLAB_MODELS=MODEL) as server:
        assert draws_charts(server)
        log = server.log()
        assert log.count("model is ready") == 1
        assert log.index("model is ready") < log.index("Booting worker")
        assert f"Listening at: {server.url} " in log
        assert "Control socket" not in log
        assert server.solves() == 1
        server.process.terminate()
        assert server.process.wait(30) == 0


def test_python_app_py_where_gunicorn_cannot_run(tmp_path):
    (tmp_path / "gunicorn.py").write_text("raise ImportError('No module named fcntl')")
    env = {"PENSIONLAB_MODELS": MODEL, "PYTHONPATH": tmp_path}
    with running_server(tmp_path, [sys.executable, "app.py"], **env) as server:
        assert draws_charts(server)
        expected = "waitress" if importlib.util.find_spec("waitress") else "Werkzeug"
        assert expected in Visitor(server.url, MODEL).get("healthz").headers["Server"]


@pytest.mark.skipif(not shutil.which("redis-server"), reason="needs redis-server")
def test_two_replicas_and_a_worker_under_a_path_prefix(tmp_path):
    with ExitStack() as stack:
        redis = stack.enter_context(running_redis(tmp_path))
        env = {"PENSIONLAB_REDIS_URL": redis.url, "WEB_CONCURRENCY": 1}
        env |= {"PENSIONLAB_MODELS": MODEL, "PENSIONLAB_URL_PREFIX": "/pensions/"}
        worker = stack.enter_context(running([*PENSIONLAB, "worker"], tmp_path / "log", **env))
        one, two = (stack.enter_context(running_server(tmp_path / n, **env)) for n in "12")
        wait_until(lambda: Redis.from_url(redis.url).keys("pensionlab:workers:*"))

        first, second = (Visitor(each.url, MODEL) for each in (one, two))
        figures = [each.ask("main", "main", "theta=0.4")["figures"] for each in (first, second)]
        assert figures[0] == figures[1] != {}
        assert (one.solves(), two.solves()) == (1, 0)

        job = Visitor(one.url, "replication").run_in_background("iij-table-1", "", math.inf)
        assert job["state"] == "ready"
        assert Visitor(two.url, "replication").ask("panel", "iij-table-1", "")["state"] == "ready"
        assert (one.solves(), two.solves(), worker.solves()) == (1, 0, 1)

        redis.process.kill()
        assert all(each.ask("main", "main", "theta=0.5")["figures"] for each in (first, second))
        assert one.log().count("Redis cannot be used") == 1


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("PENSIONLAB_TIME_LIMIT", "5m", "PENSIONLAB_TIME_LIMIT must be a whole number"),
        ("PENSIONLAB_CACHE_MB", "0", "PENSIONLAB_CACHE_MB must be a whole number"),
        ("PENSIONLAB_REDIS_URL", "127.0.0.1", "PENSIONLAB_REDIS_URL cannot be used"),
        ("PENSIONLAB_REDIS_URL", "", "set PENSIONLAB_REDIS_URL"),
    ],
)
def test_a_bad_setting_is_refused_by_name(monkeypatch, name, value, message):
    monkeypatch.setenv(name, value)
    with pytest.raises(BadInput, match=message):
        serving.work(1)
