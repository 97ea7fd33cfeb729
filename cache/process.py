"""Runs a heavy job at low priority in a process that can be stopped at any moment.

The process is a new interpreter, since a fork of a threaded server can inherit a held lock. It
reads one job a line, and writes a line of JSON for each step of progress and for the outcome.
"""

import json
import logging
import os
import queue
import subprocess
import sys
import threading
import time
from contextlib import suppress

from cache import settings
from cache.errors import Stopped
from cache.job import Job
from solvers.framework import progress

log = logging.getLogger("pensionlab")

COMMAND = [sys.executable, "-P", "-m", "cache.process"]
TICK_SECONDS = 0.1
IDLE_SECONDS = 30.0  # starting takes a second, so a process waits this long for another job
NICENESS = 10

_idle: dict["Child", threading.Timer] = {}
_guard = threading.Lock()


class _Died(Exception):
    pass


def solve(job: Job, tick: progress.Listener) -> bytes:
    """Call `tick` with the latest progress every TICK_SECONDS. If it raises, the job is killed."""
    start = time.monotonic()
    for next_step in ("trying once more", "giving up"):
        child = _take_idle() or Child()
        try:
            outcome = child.run(job, tick)
        except BaseException as error:
            child.kill()
            if not isinstance(error, _Died):
                raise
            log.error("The process solving %s died; %s.", job, next_step)
        else:
            _keep_idle(child)
            job.log_solved(start)
            return outcome
    raise Stopped("This calculation stopped unexpectedly. The server's log has the cause.")


class Child:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            COMMAND,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
        )
        if hasattr(os, "setpriority"):
            with suppress(OSError):  # the server may itself be nicer than that
                os.setpriority(os.PRIO_PROCESS, self.process.pid, NICENESS)
        if settings.ALLOWED_CORES:
            with suppress(OSError):  # it would inherit its web worker's one core
                os.sched_setaffinity(self.process.pid, settings.ALLOWED_CORES)
        self._lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self._read, daemon=True).start()

    def run(self, job: Job, tick: progress.Listener) -> bytes:
        assert self.process.stdin
        with suppress(OSError):  # a dead process shows below, as the end of its output
            self.process.stdin.write(job.text.encode() + b"\n")
        limit = settings.time_limit()
        deadline = time.monotonic() + limit
        latest = (0.0, "Starting")
        while (next_tick := time.monotonic() + TICK_SECONDS) < deadline:
            tick(*latest)
            with suppress(queue.Empty):
                while (left := next_tick - time.monotonic()) > 0 or not self._lines.empty():
                    line = self._lines.get(timeout=max(left, 0))
                    if not line.endswith(b"\n"):
                        raise _Died
                    if line.startswith(b"{"):
                        return line.rstrip()
                    latest = tuple(json.loads(line))
        log.warning("Stopped %s at the time limit of %d s.", job, limit)
        raise Stopped(
            f"This calculation was stopped at the server's time limit of {limit} seconds. "
            "Try a smaller one, or run it on your own machine, where there is no limit."
        )

    def kill(self) -> None:
        assert self.process.stdin
        self.process.kill()
        self.process.wait()
        self.process.stdin.close()

    def _read(self) -> None:
        assert self.process.stdout
        with self.process.stdout, open(self.process.stdout.fileno(), "rb", closefd=False) as lines:
            for line in lines:
                self._lines.put(line)
        self._lines.put(b"")


def _take_idle() -> Child | None:
    with _guard:
        while _idle:
            child, timer = _idle.popitem()
            timer.cancel()
            if child.process.poll() is None:
                return child
    return None


def _keep_idle(child: Child) -> None:
    def retire() -> None:
        with _guard:
            if _idle.pop(child, None):
                child.kill()

    with _guard:
        timer = _idle[child] = threading.Timer(IDLE_SECONDS, retire)
        timer.daemon = True
        timer.start()


def main() -> None:
    """The child's side. It ends when its input does, so it never outlives a killed server."""
    # The pipes move off the standard streams: a stray print would be taken for a reply, and on
    # Windows a pending read of stdin blocks the loading of libraries.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    jobs: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        for line in requests:
            jobs.put(line)
        os._exit(0)

    def reply(line: bytes) -> None:
        replies.write(line + b"\n")
        replies.flush()

    threading.Thread(target=listen, daemon=True).start()
    with progress.reporting_to(
        lambda done, doing: reply(json.dumps([float(done), doing]).encode())
    ):
        while True:
            reply(Job.from_text(jobs.get().decode()).solve())


if __name__ == "__main__":
    with suppress(KeyboardInterrupt):
        main()
