"""The dated results of the paper and of the slides, beside ours."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from solvers.framework import progress
from solvers.framework.comparison import INPUT, REPEAT, Comparison
from solvers.framework.model import Measure
from solvers.numerics.kernel import Array
from solvers.trust_fund import published
from solvers.trust_fund.calibration import CALIBRATIONS, START_YEAR, YEARS_SHOWN
from solvers.trust_fund.equilibrium import Path
from solvers.trust_fund.model import MEASURES, MODEL
from solvers.trust_fund.scenario import TrustFundScenario, baseline
from solvers.trust_fund.solve import central_path, depletion_date, opening_benefit_change, solve
from solvers.trust_fund.steady_state import steady_state

YEARS_APART = 2  # one period of the sources' model


def agrees(outcome: int | str, date: float | None) -> bool:
    if outcome in (published.NEVER, published.ENOUGH):
        return date is None
    if date is None:
        return False
    if outcome == published.ALMOST:
        return date - START_YEAR >= 2 * (published.DEPLETION - START_YEAR)
    return outcome == published.NOT_ENOUGH or abs(int(date) - int(outcome)) <= YEARS_APART


def _row(
    label: str,
    outcome: int | str,
    date: float | None,
    scenario: TrustFundScenario,
    *,
    fitted: bool = False,
    uncounted: str = "",
) -> Comparison:
    return Comparison(
        label=label,
        published=outcome,
        ours=None if date is None else int(date),
        measure=MEASURES["depletion_year"],
        link=MODEL.link(scenario),
        reproduces=agrees(outcome, date),
        fitted=fitted,
        uncounted=uncounted,
    )


def _depletion_at(label: str, outcome: int, scenario: TrustFundScenario, tax: float) -> Comparison:
    scale = round(tax / CALIBRATIONS[scenario.calibration].tax, 4)
    unfitted = scenario.replace(tax_scale=scale)
    return _row(label, outcome, depletion_date(central_path(unfitted)), unfitted)


def paper() -> Iterator[Comparison]:
    """With the printed parameters: the one reading that is counted."""
    scenario = baseline("printed")
    return chain(_paper_baseline(scenario), _experiments(scenario))


def paper_in_hindsight(calibration: str) -> Iterator[Comparison]:
    scenario = baseline(calibration)
    return map(_in_hindsight, chain(_paper_baseline(scenario), _experiments(scenario)))


def paper_with_2011_rebuilt() -> Iterator[Comparison]:
    return map(_in_hindsight, _experiments(TrustFundScenario(opening="own")))


def _in_hindsight(row: Comparison) -> Comparison:
    return replace(row, fitted=True, uncounted=row.uncounted or REPEAT)


def _experiments(scenario: TrustFundScenario) -> Iterator[Comparison]:
    for done, (key, (label, changes, outcome)) in enumerate(published.PAPER_EXPERIMENTS.items()):
        progress.report(done / len(published.PAPER_EXPERIMENTS), label)
        if outcome is not None:
            changed = scenario.replace(**changes)
            path = central_path(changed)
            # The paper has one simulation of its package, and describes it in two ways.
            repeat = REPEAT if key == "package_unindexed" else ""
            row = _row(label, outcome, depletion_date(path), changed, uncounted=repeat)
            if abs(change := opening_benefit_change(changed, path)) >= 0.005:
                way = "higher" if change > 0 else "lower"
                row = replace(
                    row, note=f"Benefits already paid in 2011 are {abs(change):.0%} {way}."
                )
            yield row


def _paper_baseline(scenario: TrustFundScenario) -> Iterator[Comparison]:
    result = solve(scenario)
    summary, surplus = result.summary, result.series["surplus"]
    early, late = (START_YEAR + years for years in published.BAND)
    date = summary["depletion_year"]
    yield _row("Fund runs out", published.DEPLETION, date, scenario, fitted=True, uncounted=INPUT)
    # The fit of that date centres the range.
    yield _row("Start of the 95% range", early, summary["depletion_p025"], scenario, fitted=True)
    yield _row("End of the 95% range", late, summary["depletion_p975"], scenario, fitted=True)
    for label, outcome, date in (
        ("Fund peaks", published.PEAK, summary["peak_year"]),
        ("First deficit", START_YEAR, _first(np.array(surplus), START_YEAR, rising=False)),
        ("Surplus is highest", published.BEST_SURPLUS, START_YEAR + int(np.argmax(surplus))),
    ):
        yield _row(label, outcome, date, scenario)

    balancing, printed = steady_state(scenario).economy.tax, published.TAX_OVER_BALANCING
    yield Comparison(
        label="Tax over the rate that balances the steady state",
        published=printed,
        ours=summary["payroll_tax"] / balancing,
        measure=Measure("Ratio", "The fitted tax over the balancing one."),
        link=MODEL.link(scenario),
        reproduces=bool(abs(summary["payroll_tax"] / balancing / printed - 1) <= 0.05),
        fitted=True,
        uncounted=REPEAT,  # the next row puts the same test without a fit
    )
    label = f"Fund runs out, with the tax at {printed} of that rate"
    yield _depletion_at(label, published.DEPLETION, scenario, printed * balancing)


def slides() -> Iterator[Comparison]:
    base = baseline("slides")
    cases = {"baseline": published.Experiment("Baseline", {})} | published.SLIDES_EXPERIMENTS
    for done, (key, outcomes) in enumerate(published.SLIDES_DATES.items()):
        progress.report(done / len(published.SLIDES_DATES), cases[key].label)
        scenario = base.replace(**cases[key].changes)
        dates = _events(central_path(scenario))
        for event, outcome, date in zip(published.EVENTS, outcomes, dates, strict=True):
            if outcome is not None:
                fitted = key == "baseline" and event == published.EVENTS[-1]
                label, uncounted = f"{cases[key].label}: {event}", INPUT if fitted else ""
                yield _row(label, outcome, date, scenario, fitted=fitted, uncounted=uncounted)
    label = f"Baseline: fund runs out, with the printed tax of {published.SLIDES_TAX:.2%}"
    yield _depletion_at(label, int(CALIBRATIONS["slides"].depletion), base, published.SLIDES_TAX)


def _events(path: Path) -> list[float | None]:
    """The dates of `published.EVENTS`. Turning points are sought in the sources' 75 years."""
    dates: list[float | None] = []
    for flow in (path.accounts.surplus(path.economy.tax), np.diff(path.real_fund)):
        down = _first(flow, START_YEAR, rising=False)
        dates += [down, None if down is None else _first(flow, down, rising=True)]
    return [*dates, depletion_date(path)]


def _first(flow: Array, since: int, *, rising: bool) -> int | None:
    """The first year from `since` in which a yearly flow is positive, or is negative."""
    window = flow[since - START_YEAR : YEARS_SHOWN]
    found = np.flatnonzero(window > 0 if rising else window < 0)
    return since + int(found[0]) if found.size else None
