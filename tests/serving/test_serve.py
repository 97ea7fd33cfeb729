"""Each way of starting the real app."""

import importlib.util
import shutil
import subprocess
import sys
from contextlib import ExitStack
from types import ModuleType

import pytest
from redis import Redis

from benchmarks.visitor import Visitor
from pensionlab import cli
from serving import web
from tests.servers import PENSIONLAB, ROOT, running, running_redis, running_server, wait_until

MODEL = "steady-state"
GUNICORN = (sys.executable, "-m", "gunicorn", "app:server")


def draws_charts(server):
    reply = Visitor(server.url, MODEL).open("theta=0.4")
    return reply["state"] == "ready" and bool(reply["figures"])


def test_plain_gunicorn_loads_the_kernels_before_it_forks(tmp_path):
    command = [*GUNICORN, "--reuse-port"]  # with which the master has no socket of its own
    with running_server(tmp_path, command, PENSIONLAB_MODELS=MODEL) as server:
        assert draws_charts(server)
        log = server.log()
        assert log.count("model is ready") == 1
        assert log.index("model is ready") < log.index("Booting worker")
        assert f"Pension Lab is at {server.url}/" in log
        assert "Traceback" not in log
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
        job = Visitor(server.url, "replication").wait_for_job("panel", "iij-table-1", "")
        assert job["state"] == "ready"
        assert server.log().count("model is ready") == 1  # its process did not run app.py again


def test_on_macos_nothing_is_forked_once_numpy_has_loaded(monkeypatch):
    served = []
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setitem(sys.modules, "__main__", ModuleType("__main__"))
    monkeypatch.setattr(web, "_serve_in_one_process", lambda *arguments: served.append(arguments))
    web.serve("app", web.flags().parse_args(["--port", "8123"]))
    assert served == [("app", "127.0.0.1", 8123)]
    assert "preload_app" not in web.gunicorn_settings("127.0.0.1", 8123)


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

        job = Visitor(one.url, "replication").wait_for_job("panel", "iij-table-1", "")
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
        ("PENSIONLAB_REDIS_URL", "redis://127.0.0.1?bd=3", "unexpected keyword argument 'bd'"),
        ("PENSIONLAB_REDIS_URL", "", "set PENSIONLAB_REDIS_URL"),
    ],
)
def test_a_bad_setting_is_refused_by_name(monkeypatch, capsys, name, value, message):
    monkeypatch.setenv(name, value)
    assert cli.main(["worker"]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ((*PENSIONLAB, "serve"), "PENSIONLAB_MODELS"),
        ((sys.executable, "app.py"), "PENSIONLAB_MODELS"),
        (GUNICORN, "PENSIONLAB_MODELS"),
        (GUNICORN, "PORT"),
        ((*PENSIONLAB, "serve"), "WEB_CONCURRENCY"),
    ],
)
def test_each_way_of_starting_refuses_a_mistyped_setting_in_a_sentence(monkeypatch, command, name):
    monkeypatch.setenv(name, "stedy-state")
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=60)
    assert ended.returncode != 0
    [sentence] = ended.stderr.splitlines()
    assert name in sentence
    assert "“stedy-state”" in sentence
