"""What each benchmark shares. A benchmark is a module whose `measure()` yields Rows."""

import functools
import os
import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from serving.environment import limit_threads

ROOT = Path(__file__).parent.parent
RELEASE = "4337e1a"  # version 0.1.0

# Runs its first argument once, and then its second for each line of input.
_TIMER = """
import os, sys, time
replies, names, work = os.fdopen(os.dup(1), "w"), {}, compile(sys.argv[2], "work", "exec")
os.dup2(2, 1)
exec(sys.argv[1], names)
for _ in sys.stdin:
    start = time.perf_counter()
    exec(work, names)
    print(time.perf_counter() - start, file=replies, flush=True)
"""


class Row(NamedTuple):
    what: str
    ours: str
    beside: str  # the peer or baseline, measured in the same run; empty if there is none
    target: str
    met: bool


def median_seconds(work: Callable[[], object], repeats: int = 15) -> float:
    """Wall time of a warm call: one call is made first and not counted."""
    return taking_turns(work, repeats=repeats)[0]


def taking_turns(*works: Callable[[], object], repeats: int = 15) -> list[float]:
    """The median time of each. They alternate, so that a slow spell cannot skew their ratio."""
    return _medians([functools.partial(_seconds, work) for work in works], repeats)


def against_release(
    work: str, setup: str = "", *, released_setup: str | None = None, repeats: int = 15
) -> list[float]:
    """The median time of the statement `work` here and at RELEASE, each in a process of its own.

    `setup` runs once before it. Give `released_setup` where a name has moved since.
    """
    limit_threads()  # which both processes inherit
    before = setup if released_setup is None else released_setup
    with _timer(ROOT, setup, work) as ours, _timer(released_tree(), before, work) as released:
        return _medians([ours, released], repeats)


def released_tree() -> Path:
    """The files of RELEASE, in a folder that lasts until this process ends."""
    return Path(_unpack_release().name)


@functools.cache
def _unpack_release() -> tempfile.TemporaryDirectory[str]:
    folder = tempfile.TemporaryDirectory(prefix="pensionlab-release-")
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", folder.name], input=archive, check=True)
    return folder


@contextmanager
def _timer(tree: Path, setup: str, work: str) -> Iterator[Callable[[], float]]:
    with (
        tempfile.TemporaryDirectory() as cache,
        subprocess.Popen(
            [sys.executable, "-c", _TIMER, setup, work],
            cwd=tree,
            env=os.environ | {"PYTHONPATH": str(tree), "PENSIONLAB_CACHE_DIR": cache},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        ) as process,
    ):

        def seconds() -> float:
            assert process.stdout
            print(file=process.stdin, flush=True)
            if not (reply := process.stdout.readline()):
                raise RuntimeError(f"The timed code failed in {tree}; its error is above.")
            return float(reply)

        yield seconds


def _medians(timers: list[Callable[[], float]], repeats: int) -> list[float]:
    rounds = [[timer() for timer in timers] for _ in range(1 + repeats)]
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def peak_megabytes(work: Callable[[], object]) -> float:
    """The most that Python and numpy hold at once, of what the call allocates."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def ms(seconds: float) -> str:
    return f"{1000 * seconds:,.{2 if seconds < 0.01 else 0}f} ms"
