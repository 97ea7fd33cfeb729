"""The 2026 Trustees Report and the Chief Actuary's scores, beside the outlook's."""

from collections.abc import Iterator

from solvers.framework import progress
from solvers.framework.comparison import Comparison, Section
from solvers.framework.model import Measure
from solvers.outlook import published
from solvers.outlook.assumptions import BASE_YEAR, HIGH_COST, LOW_COST
from solvers.outlook.closing import Lever
from solvers.outlook.economy import central_economy
from solvers.outlook.fund import central_fund, year_or_none
from solvers.outlook.measures import MEASURES
from solvers.outlook.model import MODEL
from solvers.outlook.scenario import LEVERS, OutlookScenario
from solvers.outlook.shocks import FIRST_YEAR
from solvers.outlook.solve import solve

TRUSTEES = "Board of Trustees (2026), Annual Report on the OASI and DI Trust Funds"
ACTUARY = "SSA Office of the Chief Actuary (2022–2025), solvency provisions"
RATE, YEAR = MEASURES["actuarial_balance"], MEASURES["depletion_year"]
DEFAULT = OutlookScenario()


def _row(
    label: str,
    theirs: float,
    ours: float | None,
    measure: Measure,
    within: float,
    scenario: OutlookScenario = DEFAULT,
    *,
    fitted: bool = False,
    if_not: str = "",
) -> Comparison:
    close = ours is not None and bool(abs(ours - theirs) <= within)
    return Comparison(
        label=label,
        published=theirs,
        ours=ours,
        measure=measure,
        link=MODEL.link(scenario),
        reproduces=close,
        fitted=fitted,
        note="" if close else if_not,
    )


def intermediate_case() -> Iterator[Comparison]:
    progress.report(0, "Projecting the intermediate case")
    result = solve(DEFAULT)
    for key, theirs in published.HEADLINES.items():
        within = {"depletion_year": 0, "actuarial_balance": 0.0025}.get(key, 0.02)
        yield _row(MEASURES[key].label, theirs, result.summary[key], MEASURES[key], within)
    for kind, rates in (("cost", published.COST_RATES), ("income", published.INCOME_RATES)):
        for year, theirs in rates.items():
            ours = result.series[f"{kind}_rate"][year - BASE_YEAR]
            label = f"{kind.capitalize()} rate in {year}"
            yield _row(label, theirs, ours, RATE, 0.006, fitted=year == BASE_YEAR)


def other_cases() -> Iterator[Comparison]:
    note = (
        "The Trustees' cases also differ in their first years, by a boom or a recession and by "
        "early immigration. Here they share 2026 and part gradually."
    )
    for name, values, theirs in (
        ("Low-cost", LOW_COST, published.DEPLETION_YEAR.low_cost),
        ("High-cost", HIGH_COST, published.DEPLETION_YEAR.high_cost),
    ):
        scenario = DEFAULT.replace(**values)
        ours = year_or_none(central_fund(scenario).depletion_year[0])
        yield _row(f"{name}: fund runs out", theirs, ours, YEAR, 1, scenario, if_not=note)
    progress.report(0.5, "Simulating paths")
    summary = solve(DEFAULT).summary
    note = (
        "The fan adds doubt about nine long-run assumptions, acting from 2027, to shocks "
        f"estimated since {FIRST_YEAR}. Yearly shocks alone give a narrower range."
    )
    for end, theirs in zip(("p025", "p975"), published.DEPLETION_RANGE, strict=True):
        label = f"95% range of depletion: {'early' if end == 'p025' else 'late'} end"
        yield _row(label, theirs, summary[f"depletion_{end}"], YEAR, 1, if_not=note)


def solvency() -> Iterator[Comparison]:
    now = OutlookScenario(start_year=BASE_YEAR)
    for done, (name, theirs) in enumerate(published.SOLVENCY.items()):
        progress.report(done / len(published.SOLVENCY), LEVERS[name])
        lever = Lever(now, name)
        ours = lever.enough(lever.effort(central_economy(now), lambda fund: fund.cushion[-1:])[0])
        within = 0.1 * abs(theirs - lever.start)
        label = now.parameter(name).label
        yield _row(label, theirs, ours, RATE, within, now.replace(**{name: ours}))


def scores() -> Iterator[Comparison]:
    before = central_fund(DEFAULT).actuarial_balance[0]
    for done, score in enumerate(published.SCORES):
        progress.report(done / len(published.SCORES), score.label)
        scenario = DEFAULT.replace(**score.reform)
        ours = float(central_fund(scenario).actuarial_balance[0] - before)
        label = f"{score.label} ({score.report} report)"
        yield _row(label, score.change, ours, RATE, 0.2 * score.change, scenario)


SECTIONS = (
    Section(
        key="trustees-intermediate",
        title="The intermediate projection",
        source=TRUSTEES,
        note=(
            "Only 2026 is fitted. A row reproduces if it has the same year, a balance within 0.25 "
            "point of payroll, a cost or income rate within 0.6 point, or a payable share within "
            "2 points. The Trustees' assumptions are inputs, and so is their yield from taxing "
            "benefits, so the income rates are a weak test."
        ),
        compare=intermediate_case,
    ),
    Section(
        key="trustees-uncertainty",
        title="The low-cost, high-cost and stochastic projections",
        source=TRUSTEES,
        note=(
            "A row reproduces if it is within a year. Late dates are the hard ones: when the "
            "yearly deficit is small, a slight change in it moves depletion by years."
        ),
        compare=other_cases,
    ),
    Section(
        key="trustees-solvency",
        title="What would pay all benefits for 75 years",
        source=TRUSTEES,
        note=(
            "Each change is made alone, in 2026, and leaves no reserve after 2100. A row "
            "reproduces if the change is within a tenth of the Trustees'. Cutting only new "
            "benefits saves too slowly to keep reserves above zero on the way."
        ),
        compare=solvency,
    ),
    Section(
        key="actuary-scores",
        title="Single reforms: change in the 75-year balance",
        source=ACTUARY,
        note=(
            "In percent of current-law payroll. A row reproduces if it is within 20%. The official "
            "scores rest on earlier reports, with lower costs and an earlier last year. That "
            "matters most for price indexing, whose savings come late."
        ),
        compare=scores,
    ),
)
