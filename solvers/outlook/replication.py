"""The 2026 Trustees Report and the Chief Actuary's scores, beside the outlook's."""

from collections.abc import Iterator
from typing import Any

from solvers.framework import progress
from solvers.framework.comparison import INPUT, REPEAT, WEAK, Comparison, Section
from solvers.framework.model import Measure
from solvers.outlook import published
from solvers.outlook.assumptions import BASE_YEAR, CASES
from solvers.outlook.catalogue import ENTRIES, FINDINGS, PACKAGES
from solvers.outlook.closing import Lever
from solvers.outlook.economy import central_economy
from solvers.outlook.fund import central_balance, central_projection
from solvers.outlook.measures import MEASURES
from solvers.outlook.model import MODEL
from solvers.outlook.reforms import solve_catalogue
from solvers.outlook.scenario import LEVERS, OutlookScenario
from solvers.outlook.solve import solve, summary_of
from solvers.outlook.workers import EARNERS, outcome_of

TRUSTEES = "Board of Trustees (2026), Annual Report on the OASI and DI Trust Funds"
ACTUARY = "SSA Office of the Chief Actuary (2019–2026), solvency provisions"
RATE, YEAR = MEASURES["actuarial_balance"], MEASURES["depletion_year"]
DOLLARS = Measure("Benefit", "A year’s, in 2026 dollars.", "dollars", 0)
DEFAULT = OutlookScenario()
CREDIT_NOTE = (
    "The credit for newly taxed earnings costs more here than officially, and the share taxed "
    "under current law stays at 83%. Neither cause is confirmed."
)
OLDER_NOTE = (
    "The official score rests on an older report, with lower costs and an earlier last year."
)
SHAPED_BY_SCORE = ("C1.2", "C1.4", "B5.2")


def _row(
    label: str,
    theirs: float | None,
    ours: float | None,
    measure: Measure,
    within: float,
    scenario: OutlookScenario = DEFAULT,
    *,
    if_not: str = "",
    **marks: Any,
) -> Comparison:
    close = theirs is ours if theirs is None or ours is None else bool(abs(ours - theirs) <= within)
    marks.setdefault("note", "" if close else if_not)
    return Comparison(
        label=label,
        published=measure.missing if theirs is None else theirs,
        ours=ours,
        measure=measure,
        link=MODEL.link(scenario),
        reproduces=close,
        **marks,
    )


def intermediate_case() -> Iterator[Comparison]:
    progress.report(0, "Projecting the intermediate case")
    result = solve(DEFAULT)
    note = "Disability costs about 0.1 point too much here, and retirement as much too little."
    for key, theirs in published.HEADLINES.items():
        measure, ours = MEASURES[key], result.summary[key]
        within = 0 if measure.unit == "year" else 0.001 if "balance" in key else 0.02
        yield _row(
            measure.label, theirs, ours, measure, within, if_not=note, fitted=key != "di_balance"
        )
    for name, key, rates in (
        ("Cost", "cost_rate", published.COST_RATES),
        ("Retirement fund’s cost", "oasi_cost_rate", published.OASI_COST_RATES),
        ("Disability fund’s cost", "di_cost_rate", published.DI_COST_RATES),
        ("Income", "income_rate", published.INCOME_RATES),
    ):
        # The retirement fund's cost is the other two's difference.
        uncounted = {"oasi_cost_rate": REPEAT, "income_rate": WEAK}.get(key, "")
        for year, theirs in rates.items():
            yield _row(
                f"{name} rate in {year}",
                theirs,
                result.series[key][year - BASE_YEAR],
                RATE,
                0.1 * theirs if key == "di_cost_rate" else 0.003,
                fitted=key in ("cost_rate", "oasi_cost_rate"),
                uncounted=INPUT if year == BASE_YEAR else uncounted,
            )


def other_cases() -> Iterator[Comparison]:
    note = (
        "This fund is near balance in this case, so a few tenths of a point move the date by years."
    )
    for case in ("low", "high"):
        scenario = DEFAULT.replace(case=case)
        central = central_projection(scenario)
        for key, years in published.DEPLETION_YEARS.items():
            label, ours = (
                f"{CASES[case]}: {MEASURES[key].label.lower()}",
                summary_of(central, central)[key],
            )
            weak = WEAK if years.of(case) is None else ""
            yield _row(label, years.of(case), ours, YEAR, 1, scenario, if_not=note, uncounted=weak)
    progress.report(0.5, "Simulating paths")
    summary = solve(DEFAULT).summary
    for end, theirs in zip(("p025", "p975"), published.DEPLETION_RANGE, strict=True):
        label = f"95% range of depletion: {'early' if end == 'p025' else 'late'} end"
        yield _row(label, theirs, summary[f"depletion_{end}"], YEAR, 1, fitted=end == "p975")


def solvency() -> Iterator[Comparison]:
    now = OutlookScenario(start_year=BASE_YEAR)
    for done, (name, theirs) in enumerate(published.SOLVENCY.items()):
        progress.report(done / len(published.SOLVENCY), LEVERS[name])
        lever = Lever(now, name)
        ours = lever.enough(lever.effort(central_economy(now), lambda fund: fund.cushion[-1:])[0])
        within = 0.1 * abs(theirs - lever.start)
        yield _row(
            now.parameter(name).label, theirs, ours, RATE, within, lever.at(ours), fitted=True
        )


def example_workers() -> Iterator[Comparison]:
    for (born, age), benefits in published.EXAMPLE_BENEFITS.items():
        scenario = DEFAULT.replace(birth_year=born, claim_age=age)
        for earner, theirs, ours in zip(
            EARNERS, benefits, outcome_of(scenario).benefit, strict=True
        ):
            label = f"Born in {born}, claiming at {age}: {earner.replace('_', ' ')} earner"
            yield _row(label, theirs, float(ours), DOLLARS, 0.01 * theirs, scenario)


def scores(last_year: bool = False) -> Iterator[Comparison]:
    progress.report(0, "Scoring each provision")
    series = solve_catalogue(DEFAULT).series
    for key, ours in zip(
        series["entry"], series["last_year_score" if last_year else "score"], strict=True
    ):
        entry = ENTRIES[key]
        if not (official := entry.official):
            continue
        scenario = DEFAULT.replace(**entry.values)
        given = [(official.last_year if last_year else official.balance, official.report, "")]
        if key in published.EARLIER_SCORES and not last_year:
            given.append((*published.EARLIER_SCORES[key], REPEAT))
        for theirs, report, uncounted in given:
            if theirs is not None:
                yield _row(
                    f"{entry.label} ({f'{key}, ' * key[0].isupper()}{report} report)",
                    theirs,
                    ours,
                    RATE,
                    max(0.1 * abs(theirs), 0.0004) if report == BASE_YEAR else 0.2 * abs(theirs),
                    scenario,
                    if_not=CREDIT_NOTE if "credit_new_earnings" in entry.values else OLDER_NOTE,
                    uncounted=INPUT if entry.borrowed else uncounted,
                    fitted=key in SHAPED_BY_SCORE,
                    **{"note": entry.note} if entry.note else {},
                )


def packages() -> Iterator[Comparison]:
    for entry in PACKAGES:
        scenario = DEFAULT.replace(**entry.values)
        yield Comparison(
            label=entry.label,
            published=FINDINGS.get(entry.key, "no total found"),
            ours=central_balance(scenario) - central_balance(DEFAULT),
            measure=RATE,
            link=MODEL.link(scenario),
            reproduces=False,
            note=entry.note,
            uncounted="not comparable",
        )


_SCORES_NOTE = (
    "In percent of current-law payroll. A row reproduces if it is within 10% or 0.04 point, or "
    "within 20% of a score on an older report, which had lower costs. No provision has a factor of "
    "its own, but the method was designed with these scores in view, so this is no blind test. "
    "Rows are marked as fitted where that decided how spouses and survivors are treated."
)
SECTIONS = (
    Section(
        key="trustees-intermediate",
        title="The intermediate projection",
        source=TRUSTEES,
        note=(
            "The fall in new awards is fitted to the ten cost rates, so all that follows from them "
            "is marked as fitted. The retirement fund runs out in the last days of 2032, and only "
            "with the Trustees’ low tax receipts of 2027 as an input. A row reproduces if it has "
            "the same year, a balance within 0.1 point of payroll, a cost or income rate within "
            "0.3 point (disability: a tenth), or a payable share within 2 points."
        ),
        compare=intermediate_case,
    ),
    Section(
        key="trustees-uncertainty",
        title="The low-cost, high-cost and stochastic projections",
        source=TRUSTEES,
        note=(
            "A row reproduces if it is within a year. Doubt about the long run builds up until "
            "2045, which was chosen after the range had ended too late."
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
        key="trustees-workers",
        title="The example workers’ benefits",
        source=TRUSTEES,
        note="A year’s scheduled benefit in 2026 dollars (Table V.C7). A row reproduces within 1%.",
        compare=example_workers,
    ),
    Section(
        key="actuary-scores",
        title="Single reforms: change in the 75-year balance",
        source=ACTUARY,
        note=_SCORES_NOTE,
        compare=scores,
    ),
    Section(
        key="actuary-last-year",
        title="Single reforms: change in the 75th year’s balance",
        source=ACTUARY,
        note=_SCORES_NOTE,
        compare=lambda: scores(last_year=True),
    ),
    Section(
        key="actuary-packages",
        title="Packages: change in the 75-year balance",
        source=ACTUARY,
        note=(
            "Ours leave provisions out and start in 2027. The official findings are for the whole "
            "bills, against smaller gaps than today’s. So these rows are shown, and not judged."
        ),
        compare=packages,
    ),
)
