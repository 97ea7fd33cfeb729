"""Real servers on loopback, for tests and benchmarks. Each is stopped when its block ends."""

import os
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent
PENSIONLAB = (sys.executable, "-m", "pensionlab")
START_SECONDS = 300  # enough for a first compile


@dataclass(frozen=True)
class Server:
    process: subprocess.Popen
    log_path: Path
    url: str = ""  # with no slash at the end

    def log(self):
        return self.log_path.read_text(errors="replace")

    def solves(self, of=""):
        """How many real solves are in the log. `of` is a start such as "steady-state/main"."""
        return self.log().count(f"Solved {of}")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Still not true after {seconds} s: {condition}")
        time.sleep(0.02)
    return value


@contextmanager
def running(command, log_path, cwd=ROOT, **env):
    """Run a command in a process group of its own, without the caller's Pension Lab settings."""
    log_path.parent.mkdir(parents=True, exist_ok=True)
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("PENSIONLAB_")}
    # Or it would use the developer's own cache, and find an earlier run's results there.
    inherited["PENSIONLAB_CACHE_DIR"] = str(log_path.parent / "cache")
    with log_path.open("wb") as log:
        process = subprocess.Popen(
            [str(word) for word in command],
            cwd=cwd,
            env=inherited | {name: str(value) for name, value in env.items()},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
    try:
        yield Server(process, log_path)
    finally:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


@contextmanager
def running_server(folder, command=(*PENSIONLAB, "serve", "--port", "{port}"), cwd=ROOT, **env):
    """Serve on a free port, with the log and the cache in `folder`, and wait for /healthz."""
    port = free_port()
    env = {"PORT": port} | env
    url = f"http://127.0.0.1:{port}/{env.get('PENSIONLAB_URL_PREFIX', '').strip('/')}".rstrip("/")
    words = [str(word).replace("{port}", str(port)) for word in command]
    with running(words, Path(folder, f"server-{port}.log"), cwd, **env) as started:
        _wait_for(started, lambda: _healthy(url))
        yield Server(started.process, started.log_path, url)


@contextmanager
def running_redis(folder, port=None, flags=()):
    port = port or free_port()
    command = ["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", folder]
    with running([*command, *flags], Path(folder, "redis.log")) as started:
        _wait_for(started, lambda: "Ready to accept connections" in started.log())
        yield Server(started.process, started.log_path, f"redis://127.0.0.1:{port}/0")


def _wait_for(server, ready):
    wait_until(lambda: server.process.poll() is not None or ready(), START_SECONDS)
    if server.process.poll() is not None:
        raise RuntimeError(f"The server did not start:\n{server.log()}")


def _healthy(url):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with suppress(OSError), direct.open(f"{url}/healthz", timeout=5) as reply:
        return reply.status == 200
    return False
