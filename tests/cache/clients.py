"""Asks the toy app for work, as a browser would."""

import itertools
import sys
import threading
from contextlib import contextmanager, suppress

import requests

from cache import shared
from tests.cache import toy
from tests.servers import running, running_server, wait_until


def toy_server(folder, workers=2, **env):
    command = [sys.executable, "-m", "gunicorn", f"--workers={workers}", "tests.cache.toy:server()"]
    return running_server(folder, command, **env)


@contextmanager
def running_worker(folder, url):
    env = {"PENSIONLAB_REDIS_URL": url, "PENSIONLAB_CACHE_DIR": folder / "worker"}
    with running(toy.WORKER, folder / "worker.log", **env) as worker:
        wait_until(lambda: shared.call(lambda client: client.keys("pensionlab:workers:*")))
        yield worker


def get(server, route="get", **changes):
    reply = requests.get(f"{server.url}/{route}", params=changes, timeout=60)
    reply.raise_for_status()
    return reply.json()


class Tab:
    """Keeps asking for a heavy job until it is closed, of each of the servers in turn."""

    def __init__(self, *servers, **changes):
        self.latest, self._closed = {}, threading.Event()
        self._thread = threading.Thread(target=self._ask, args=(servers, changes), daemon=True)
        self._thread.start()

    def wait_for(self, doing):
        wait_until(lambda: doing in self.latest.get("doing", ""))

    def answer(self):
        self._thread.join(60)
        return self.latest

    def close(self):
        self._closed.set()
        self._thread.join()

    def _ask(self, servers, changes):
        for server in itertools.cycle(servers):
            if server.process.poll() is not None:
                return
            with suppress(requests.ConnectionError):
                self.latest = get(server, "ask", heavy=True, **changes)
                if "doing" not in self.latest:
                    return
            if self._closed.wait(0.1):
                return
