"""The US outlook with every provision on: against the release, with feedback, and at scale."""

from collections.abc import Iterator

from benchmarks.timing import Row, against_release, ms, peak_megabytes, taking_turns
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.solve import solve

EVERYTHING = {
    "payroll_tax": 0.14,
    "taxable_share": 0.9,
    "credit_new_earnings": True,
    "top_tax": 0.05,
    "top_tax_from": 400_000,
    "top_credit": 0.02,
    "benefit_tax_change": -0.5,
    "other_revenue": 0.005,
    "equity_share": 0.3,
    "disability_tax": 0.017,
    "first_factor": 0.93,
    "middle_factor": 0.2,
    "indexing": "progressive",
    "longevity_indexing": True,
    "computation_years": 38,
    "minimum_benefit": 1.25,
    "retirement_age": 68,
    "retirement_age_indexed": True,
    "cola_change": -0.003,
    "new_benefit_change": -0.02,
    "all_benefit_change": 0.01,
    "old_age_increase": 0.05,
    "phase_in": 5,
}
SETUP = """
from itertools import count
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.solve import solve
steps = count(1)
def moved():
    step = next(steps) / 1e5
    return OutlookScenario(**{})
"""
# What each call changes, so that it cannot reuse the last one's work; and the share allowed.
MOVES = {
    "1,000 new paths": ("fertility=1.75 + step, third_factor=0.15 - step", 1),
    "a tax slider moved": ("payroll_tax=0.14 + step", 0.5),
    "a formula slider moved": ("third_factor=0.15 - step", 0.5),
}


def measure() -> Iterator[Row]:
    for what, (change, allowed) in MOVES.items():
        setup = SETUP.format(f"{EVERYTHING} | dict({change})")
        ours, released = against_release("solve(moved())", setup, released_setup=SETUP.format("{}"))
        yield Row(
            f"Outlook with every provision, {what}",
            ms(ours),
            f"{ours / released:.2f} times the release’s current law, {ms(released)}",
            f"{allowed} times",
            ours <= allowed * released,
        )
    reform = OutlookScenario().replace(**EVERYTHING)
    many, dynamic = reform.replace(paths=10_000), reform.replace(feedback=True)
    slower, tenfold = taking_turns(lambda: solve(dynamic), lambda: solve(many), repeats=5)
    yield Row("The same with feedback", ms(slower), "", "600 ms", slower < 0.6)
    large = peak_megabytes(lambda: solve(many))
    yield Row(
        "The same on 10,000 paths", f"{ms(tenfold)}, {large:.0f} MB", "", "1 GB", large < 1000
    )
