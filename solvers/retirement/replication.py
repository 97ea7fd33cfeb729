"""The paper's tables and the figures in its text, beside ours on the fast grid."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial

import numpy as np

from solvers.demography.life_tables import life_expectancy
from solvers.framework import progress
from solvers.framework.comparison import INPUT, REPEAT, Comparison, Section
from solvers.framework.model import Measure
from solvers.framework.result import Result
from solvers.retirement import published as paper
from solvers.retirement.economy import AGES, deaths
from solvers.retirement.model import MEASURES, MODEL
from solvers.retirement.outcome import solve
from solvers.retirement.published import TABLE_3
from solvers.retirement.scenario import YEARS, RetirementScenario

CLOSE, CLOSE_ON_BENEFITS = 0.05, 0.12  # relative gaps that count as reproduced
SHARE = Measure("Share", "", "%", 0)
CASES = {key: case.scenario() for key, case in TABLE_3.items()}
CASES["all-no-credit"] = CASES["all"].replace(delayed_credit=0)
BY_YEAR = dict(zip(YEARS, ("1950", "all"), strict=True))
CREDIT = "Our delayed credit puts off fewer claims than the paper's; the cause is not established."
PROFILE = "This depends on the shape of the earnings profile, which the paper does not print."


@cache
def solved(case: str) -> Result:
    progress.report(list(CASES).index(case) / len(CASES), "Solving the retirement model")
    with progress.reporting_to(None):
        return solve(CASES[case])


def _compare(
    label: str,
    case: str,
    published: float,
    ours: float,
    measure: Measure = SHARE,
    *,
    within: float = CLOSE,
    fitted: bool = False,
    why: str = "",
    uncounted: str = "",
) -> Comparison:
    close = bool(abs(ours / published - 1) <= within)
    return Comparison(
        label=label,
        published=published,
        ours=float(ours),
        measure=measure,
        link=MODEL.link(CASES[case]),
        reproduces=close,
        fitted=fitted,
        note="" if close else why,
        uncounted=uncounted,
    )


def _rise(case: str, key: str) -> float:
    return solved(case).summary[key] - solved("1950").summary[key]


def _mean(case: str, name: str, first_age: int, last_age: int) -> float:
    series = solved(case).series
    among = (first_age <= AGES) & (last_age >= AGES)
    return float(np.average(series[name], weights=among * series["population"]))


def _fall_in_hours(case: str, *ages: int) -> float:
    return 1 - _mean(case, "hours", *ages) / _mean("1950", "hours", *ages)


def calibration() -> Iterator[Comparison]:
    for key, target in paper.TARGETS_1950.items():
        ours, measure = solved("1950").summary[key], MEASURES[key]
        # The age at which our earnings profile turns down was chosen with this ratio in view.
        # The wage follows from it.
        fitted, uncounted = key != "hours", REPEAT if key == "wage" else ""
        label = f"{measure.label}, 1950"
        yield _compare(label, "1950", target, ours, measure, fitted=fitted, uncounted=uncounted)
    given = partial(_compare, uncounted=INPUT)
    for index, (year, case) in enumerate(BY_YEAR.items()):
        summary, series = solved(case).summary, solved(case).series
        ratio = paper.DEPENDENCY_RATIO[index], summary["dependency_ratio"]
        yield given(f"Dependency ratio, {year}", case, *ratio, MEASURES["dependency_ratio"])
        benefit = series["full_benefit"][series["career_earnings"].index(1)]
        published = paper.BENEFIT_AT_AVERAGE_EARNINGS[index]
        yield given(f"Benefit on average earnings, {year}", case, published, benefit)
        for age, years_left in paper.LIFE_EXPECTANCY.items():
            ours = life_expectancy(deaths(RetirementScenario(demography=year)), age)
            measure = Measure("Life expectancy", "", "years", 1)
            yield given(f"Years left at {age}, {year}", case, years_left[index], ours, measure)


def table_3() -> Iterator[Comparison]:
    for key, case in TABLE_3.items():
        summary, why = solved(key).summary, CREDIT if case.credit else PROFILE
        for name, within in (("retired_share", CLOSE), ("benefits_output", CLOSE_ON_BENEFITS)):
            label, measure = f"{case.label}: {MEASURES[name].label.lower()}", MEASURES[name]
            figures = getattr(case, name), summary[name]
            solved_for = case.fitted and name == "retired_share"
            row = _compare(label, key, *figures, measure, within=within, why=why)
            yield replace(row, fitted=case.fitted, uncounted=INPUT if solved_for else "")
        if case.cost_per_retired is not None:
            ours = _rise(key, "benefits_output") / _rise(key, "retired_share")
            label, ratio = f"{case.label}: rise in benefits / rise in retired", Measure("Ratio", "")
            figures = case.cost_per_retired, ours
            row = _compare(label, key, *figures, ratio, within=CLOSE_ON_BENEFITS, why=why)
            yield replace(row, uncounted=REPEAT)


def causes() -> Iterator[Comparison]:
    for key, published in paper.SHARE_OF_RISE.items():
        ours = _rise(key, "retired_share") / _rise("all", "retired_share")
        label = f"{TABLE_3[key].label}: share of the rise in retirement"
        yield _compare(label, key, published, ours, why=CREDIT, uncounted=REPEAT)
    for name, published in paper.LOWER_WITH_OLD_RULES.items():
        ours = 1 - solved("no-rules").summary[name] / solved("all").summary[name]
        label = f"{MEASURES[name].label}: how much lower in 2000 under the 1950 rules"
        yield _compare(label, "no-rules", published, ours, why=CREDIT, uncounted=REPEAT)


def retirement_by_age() -> Iterator[Comparison]:
    yield _compare(
        "Retired among those over 64, 1950",
        "1950",
        paper.RETIRED_OVER_64_IN_1950,
        _mean("1950", "retired", 65, 80),
        why="The sentence conflicts with the paper's own Table 3, which implies 55%; it fits 2000.",
    )
    for key, case in TABLE_3.items():
        if case.retired_at_70 is not None:
            figures = case.retired_at_70, solved(key).summary["retired_at_70"]
            why = CREDIT if case.credit else PROFILE
            yield _compare(f"{case.label}: retired at 70", key, *figures, why=why)
    yield _compare(
        "Claims made at 65 in 2000, with no delayed credit",
        "all-no-credit",
        paper.CLAIMS_AT_65_WITHOUT_CREDIT,
        _claims_at_65("all-no-credit"),
        why="More of our households claim at 64. The peak at 65 is higher if shocks stop at 62.",
    )
    yield Comparison(
        label="Claims made at 65 in 2000, with the credit",
        published=f"under {paper.CLAIMS_AT_65_AT_MOST:.0%}",
        ours=_claims_at_65("all"),
        measure=Measure("Share", "", "%", 1),
        link=MODEL.link(CASES["all"]),
        reproduces=_claims_at_65("all") < paper.CLAIMS_AT_65_AT_MOST,
        note="Ours is close to the bound, and the side on which it falls can depend on the grid.",
    )


def _claims_at_65(case: str) -> float:
    series = solved(case).series
    return series["claims"][series["age"].index(65)] / sum(series["claims"])


def hours() -> Iterator[Comparison]:
    for (key, first, last), published in paper.FALL_IN_HOURS.items():
        label = f"{TABLE_3[key].label}: fall in hours at {first} to {last}"
        why = CREDIT if TABLE_3[key].credit else PROFILE
        yield _compare(label, key, published, _fall_in_hours(key, first, last), why=why)
    for (first, last), published in paper.RULES_SHARE_OF_FALL.items():
        ours = 1 - _fall_in_hours("no-rules", first, last) / _fall_in_hours("all", first, last)
        label = f"The rules' share of the fall at {first} to {last}"
        yield _compare(label, "no-rules", published, ours, why=PROFILE, uncounted=REPEAT)


SECTIONS = (
    Section(
        key="retirement-calibration",
        title="Tables 1 and 2: what the calibration aims at",
        source=paper.SOURCE,
        note="The two tables list inputs, which we use as printed; these are the figures that the "
        "paper says they give. Within 5% counts as reproduced. Those that only restate a life "
        "table or the benefit formula are not counted. The age at which our stand-in "
        "earnings profile turns down was chosen after seeing capital over output.",
        compare=calibration,
    ),
    Section(
        key="retirement-table-3",
        title="Table 3: why retirement rose from 1950 to 2000",
        source=paper.SOURCE,
        note="Each row changes the named parts from 1950 to 2000. Within 5% counts as reproduced "
        "for the retired share, and 12% for benefits. The paper does not print its earnings "
        "profiles, so ours are fitted to two retired shares, which also ties those rows' benefits. "
        "The two rows with the delayed credit do not reproduce: the credit lowers our retired "
        "share by less than half as much as the paper's. None of ten other readings of the credit, "
        "the indexing of benefits, the earnings record, the shocks or the word “retired” closes "
        "the gap. In each, larger benefits offset later claims, so spending barely falls or even "
        "rises, whereas the paper's falls by 11%. Its figures look like a stronger credit that "
        "guides choices but is left out of total spending; without its code, that is a conjecture.",
        compare=table_3,
    ),
    Section(
        key="retirement-causes",
        title="Section 4.1: each cause's share",
        source=paper.SOURCE,
        note="Within 5% counts as reproduced. Each figure is worked out from Table 3, so it is not "
        "counted again, and inherits the overshoot of the 2000 economy there.",
        compare=causes,
    ),
    Section(
        key="retirement-by-age",
        title="Section 4: retirement and claims by age",
        source=paper.SOURCE,
        note="Within 5% counts as reproduced, and nothing here is fitted. Our rates at 70 are too "
        "low under the 1950 rules and too high under those of 2000. A credit that stops at 70 "
        "hardly changes who has retired by 70, yet the paper says that it lowers retirement at "
        "every age, so its credit may not have stopped.",
        compare=retirement_by_age,
    ),
    Section(
        key="retirement-hours",
        title="Section 4: hours worked in old age",
        source=paper.SOURCE,
        note="Falls from 1950 in hours per person, retirees included. Within 5% counts as "
        "reproduced. Under the 2000 rules almost nobody in our model works past 75.",
        compare=hours,
    ),
)
