"""A full lecture hall, through the real Dash callbacks of a server that this starts on loopback.

The students run on the same cores as the server, so the figures err on the slow side.
`python -m benchmarks.load [SECONDS]` runs this benchmark alone.
"""

import random
import statistics
import sys
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from urllib.parse import urlencode

import psutil
from urllib3.exceptions import HTTPError, ReadTimeoutError

from benchmarks.timing import Row, ms
from benchmarks.visitor import Visitor
from tests.servers import Server, running_server

PAGE = "steady-state"
STUDENTS, PAUSE_SECONDS, CROWD, HEAVY_USERS = 100, 3.0, 300, 30
CURVE = "welfare"
SLIDERS = {"theta": (0.1, 0.6), "gamma": (1.5, 4), "beta": (0.98, 1.02), "n": (0, 0.02)}
HEAVY_PAGE, HEAVY_QUERY, HEAVY_RANGE = "retirement", "grid=paper&beta={:.6f}", (0.99, 1.0)
SAFE_LOAD = 0.7  # of a core; queues grow quickly past it


@dataclass
class Lecture:
    waits: list[float] = field(default_factory=list)  # from when a move was due to its reply
    errors: list[str] = field(default_factory=list)
    panels: Counter[str] = field(default_factory=Counter)

    @contextmanager
    def counting_errors(self) -> Iterator[None]:
        try:
            yield
        except HTTPError as error:
            self.errors.append(str(error))

    def row(self, what: str, *, every_panel: bool = False) -> Row:
        slow = statistics.quantiles(self.waits, n=20)[-1]
        all_drawn = self.panels["ready"] == len(self.waits) and not self.panels["busy"]
        return Row(
            f"{what}: 95th percentile",
            f"{ms(slow)}; {len(self.errors)} errors in {len(self.waits):,} moves",
            f"median {ms(statistics.median(self.waits))}; "
            f"{self.panels['ready']:,} panels drawn, {self.panels['busy']:,} told “busy”",
            "under 500 ms, no errors" + (", every panel with no “busy”" if every_panel else ""),
            slow < 0.5 and not self.errors and (all_drawn or not every_panel),
        )


def measure(seconds: float = 60) -> Iterator[Row]:
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(folder, PENSIONLAB_MODELS=f"{PAGE},{HEAVY_PAGE}") as server,
    ):
        yield _one_link(server)
        moving = f"students, a new scenario every {PAUSE_SECONDS:.0f} s for {seconds:.0f} s"
        yield _lecture(server, seconds).row(f"{STUDENTS} {moving}", every_panel=True)
        with _watching_memory(server) as sizes:
            lecture = _lecture(server, seconds, 2 * STUDENTS)
        yield lecture.row(f"{2 * STUDENTS} {moving}")
        yield _memory_row(sizes)
        yield _users_per_core(server, seconds / 6)
        yield from _flood(server, seconds / 3)


def _one_link(server: Server) -> Row:
    query = "theta=0.41&gamma=3.1"
    together = threading.Barrier(CROWD)

    def visit(_: int) -> str:
        visitor = Visitor(server.url, PAGE)
        together.wait()
        state = visitor.open(query)["state"]
        shown.append(time.monotonic())
        _ask_for_panels(visitor, query, until=time.monotonic() + 30)
        return state

    shown: list[float] = []
    start = time.monotonic()
    with ThreadPoolExecutor(CROWD) as threads:
        ready = list(threads.map(visit, range(CROWD))).count("ready")
    solves = server.solves(f"{PAGE}/main")
    return Row(
        f"{CROWD} people open one link at once",
        f"{solves} solve; {ready} have their charts within {max(shown) - start:.1f} s",
        f"{server.solves() - solves} more for the page's panels",
        "one solve",
        solves == 1 and ready == CROWD,
    )


def _ask_for_panels(visitor: Visitor, query: str, until: float) -> None:
    """The scenario's welfare curve, and one more panel that needs no solve.

    No one view holds these and the main charts too, so this is more than a browser asks for.
    """
    visitor.ask_for_panels([CURVE], query, until)
    if time.monotonic() < until:
        visitor.ask("panel", CURVE, "")


def _lecture(
    server: Server, seconds: float, students: int = STUDENTS, *, panels: bool = True
) -> Lecture:
    """Each student moves one of the main sliders to a value that nobody has had."""
    lecture = Lecture()
    start = time.monotonic()

    def study(seat: int) -> list[str]:
        draws = random.Random(f"{seat} {students} {seconds}")
        visitor, values = Visitor(server.url, PAGE), {}
        due = start + draws.uniform(0, PAUSE_SECONDS)
        with ThreadPoolExecutor(1) as panel_lane:
            while due < start + seconds:
                name = draws.choice(list(SLIDERS))
                values[name] = round(draws.uniform(*SLIDERS[name]), 8)
                query = urlencode(values)
                time.sleep(max(0, due - time.monotonic()))
                with lecture.counting_errors():
                    if visitor.ask("main", "main", query)["state"] != "ready":
                        lecture.errors.append(query)
                lecture.waits.append(time.monotonic() - due)
                due += PAUSE_SECONDS
                if panels:
                    counted = lecture.counting_errors()(_ask_for_panels)
                    panel_lane.submit(counted, visitor, query, due)
        return visitor.panel_states

    with ThreadPoolExecutor(students) as threads:
        for states in threads.map(study, range(students)):
            lecture.panels.update(states)
    lecture.errors += ["a panel failed"] * lecture.panels["failed"]
    return lecture


@contextmanager
def _watching_memory(server: Server) -> Iterator[list[float]]:
    """The megabytes that the workers hold between them, each second."""
    workers, done = psutil.Process(server.process.pid).children(), threading.Event()
    sizes: list[float] = []

    def watch() -> None:
        while not done.wait(1):
            sizes.append(sum(each.memory_info().rss for each in workers) / 1e6)

    with ThreadPoolExecutor(1) as thread:
        thread.submit(watch)
        try:
            yield sizes
        finally:
            done.set()


def _memory_row(sizes: list[float]) -> Row:
    quarter = len(sizes) // 4
    early, late = statistics.median(sizes[:quarter]), statistics.median(sizes[-quarter:])
    return Row(
        "The workers' memory in the last quarter of that run",
        f"{late:.0f} MB",
        f"{early:.0f} MB in the first",
        "within 5%",
        late < 1.05 * early,
    )


def _users_per_core(server: Server, seconds: float) -> Row:
    """From the workers' processor time for a move, in classes too small to be told “busy”."""
    workers = psutil.Process(server.process.pid).children()

    def used() -> float:
        return sum(sum(each.cpu_times()[:2]) for each in workers)

    def estimate(students: int, panels: bool) -> str:
        before = used()
        moves = len(_lecture(server, seconds, students, panels=panels).waits)
        per_move = (used() - before) / moves
        return f"{SAFE_LOAD * PAUSE_SECONDS / per_move:.0f} ({ms(per_move)} a move)"

    return Row(
        f"Users per core at {SAFE_LOAD:.0%} load, each moving a slider every {PAUSE_SECONDS:.0f} s",
        f"{estimate(40, panels=False)} for the main charts",
        f"{estimate(6, panels=True)} with every panel redrawn too",
        "",
        True,
    )


def _flood(server: Server, seconds: float) -> Iterator[Row]:
    """The lecture again, while others keep asking for heavy jobs: half by page, half by API."""
    until = time.monotonic() + seconds
    refusals: list[float] = []

    def insist(seat: int) -> None:
        visitor, draws = Visitor(server.url, HEAVY_PAGE), random.Random(seat)
        while (start := time.monotonic()) < until:
            query = HEAVY_QUERY.format(draws.uniform(*HEAVY_RANGE))
            if seat % 2:
                visitor.wait_for_job("main", "main", query, until)
            else:
                with suppress(ReadTimeoutError):  # it has a place, and we need not see it finish
                    reply = visitor.get(f"api/{HEAVY_PAGE}?{query}", until - start + 1)
                    if reply.status == 503 and "Retry-After" in reply.headers:
                        refusals.append(time.monotonic() - start)
            time.sleep(2)

    with ThreadPoolExecutor(HEAVY_USERS) as threads:
        flooding = threads.map(insist, range(HEAVY_USERS))
        lecture = _lecture(server, seconds)
        list(flooding)
    yield lecture.row(f"The same class, while {HEAVY_USERS} others flood the heavy queue")
    typical = statistics.median(refusals)
    yield Row(
        "A “busy” from the API in that flood, with Retry-After",
        f"median {ms(typical)} over {len(refusals)}",
        "",
        "quick",
        typical < 0.5,
    )


if __name__ == "__main__":
    for row in measure(*map(float, sys.argv[1:2])):
        print(*filter(None, row[:3]), sep="\n    ", flush=True)
