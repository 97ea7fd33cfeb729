"""The retirement model's speed, and its fast grid against the paper's on all seven cases."""

import time
from collections.abc import Iterator

from benchmarks.timing import Row, median_seconds, ms
from solvers.retirement.decomposition import decompose
from solvers.retirement.outcome import solve
from solvers.retirement.published import TABLE_3
from solvers.retirement.scenario import RetirementScenario

COMPARED = ("retired_share", "benefits_output", "capital_output", "hours", "retired_at_70")


def _timed(scenario: RetirementScenario, times: int) -> tuple[float, dict[str, float]]:
    """The mean processor time of a solve, and its summary."""
    start = time.process_time()
    summaries = [solve(scenario).summary for _ in range(times)]
    return (time.process_time() - start) / times, summaries[0]


def measure() -> Iterator[Row]:
    default = RetirementScenario()
    one = median_seconds(lambda: solve(default), 5)
    table = median_seconds(lambda: decompose(default), 1)
    # In turns, so that a busy machine slows both alike.
    runs = [
        (_timed(case.scenario(), 3), _timed(case.scenario(grid="paper"), 1))
        for case in TABLE_3.values()
    ]
    fast, fine = ([run[grid][1] for run in runs] for grid in (0, 1))
    fast_table, fine_table = (sum(run[grid][0] for run in runs) for grid in (0, 1))
    gap = max(abs(a[key] / b[key] - 1) for a, b in zip(fast, fine, strict=True) for key in COMPARED)

    beside = f"{ms(fine_table / len(fine))} on the paper's grid"
    yield Row("Retirement: one equilibrium", ms(one), beside, "under 250 ms", one < 0.25)
    ratio = fine_table / fast_table
    what = "Retirement: the paper's grid over the fast one, in Table 3's seven economies"
    yield Row(what, f"{ratio:.1f} times", "", "at least 25", ratio >= 25)
    beside = f"{ms(fine_table)} on the paper's grid"
    yield Row("Retirement: Table 3's seven economies", ms(table), beside, "under 6 s", table < 6)
    what = "Retirement: the fast grid's largest gap to the paper's"
    yield Row(what, f"{gap:.2%}", "", "under 1.5%", gap < 0.015)
