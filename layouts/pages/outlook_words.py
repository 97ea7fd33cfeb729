"""Phrases that the outlook's headlines share."""

from collections.abc import Mapping, Sequence
from typing import Any

from layouts.charts import YEAR, Axis, figure
from solvers.outlook.assumptions import CASES
from solvers.outlook.catalogue import outside_revenue, package_of
from solvers.outlook.measures import MEASURES
from solvers.outlook.provisions import PROVISIONS
from solvers.outlook.scenario import FAN, LONG_RUN, OutlookScenario

BALANCE = Axis("75-year balance, share of payroll", ".2%")
NO_CHART = figure([], YEAR, BALANCE)
NO_REFORM = "This is current law. Add a provision to see"
GROUP_NAMES = {
    "lowest": "Lowest fifth",
    "second": "Second fifth",
    "middle": "Middle fifth",
    "fourth": "Fourth fifth",
    "next_15": "Next 15%",
    "top_5": "Top 5%",
}
EARNER_NAMES = {
    "very_low": "Very low",
    "low": "Low",
    "medium": "Medium",
    "high": "High",
    "maximum": "Maximum",
}

rate = MEASURES["actuarial_balance"].show
share = MEASURES["gap_closed"].show


def of_payroll(fraction: float) -> str:
    return f"{rate(fraction)} of payroll"


def signed_points(fraction: float) -> str:
    """0.0195 as "+1.95"."""
    return f"{100 * fraction:+z.2f}".replace("-", "−")


def dollars(amount: float, sign: str = "") -> str:
    """`sign` is "+" for a change."""
    sign = "−" if round(amount) < 0 else sign * (round(amount) > 0)
    return f"{sign}${abs(amount):,.0f}"


def fate(year: int | None, *, plural: bool = False) -> str:
    ending = "" if plural else "s"
    return f"run{ending} out in {year}" if year else f"last{ending} through 2100"


def chance(lasting: float, paths: int) -> str:
    """A count where a percentage would claim certainty."""
    if lasting in (0, 1):
        return f"stay solvent on {'all' if lasting else 'none'} of {paths:,} simulated paths"
    return f"stay solvent on {share(lasting)} of simulated paths"


def year_range(first: int | None, last: int | None) -> str:
    if first is None:
        return "after 2100"
    return f"{first} to {last or 'after 2100'}"


def gap_effect(summary: Mapping[str, Any]) -> str:
    """What a reform does to the gap, as the verb and object of a sentence."""
    closed = summary["gap_closed"]
    if closed is None:
        return f"leaves a 75-year balance of {of_payroll(summary['actuarial_balance'])}"
    if abs(closed) < 0.00005:
        return "leaves the 75-year gap as it is"
    if closed < 0:
        return f"widens the 75-year gap by {share(-closed)}"
    return f"closes {share(closed)} of the 75-year gap"


def extremes(
    names: Sequence[str], changes: Sequence[float], shown: Sequence[str], kind: str
) -> str:
    """Who loses and who gains most. A change that is shown as nothing is none."""
    seen = [
        c if any(d in text for d in "123456789") else 0
        for c, text in zip(changes, shown, strict=True)
    ]
    phrases = [
        f"{names[seen.index(most)]} {verb} most ({shown[seen.index(most)]})"
        for verb, most, sign in (("lose", min(seen), -1), ("gain", max(seen), 1))
        if sign * most > 0
    ]
    if len(phrases) == 1:
        phrases.append(f"no {kind} {'gains' if min(seen) < 0 else 'loses'}")
    return " and ".join(phrases) or f"no {kind} gains or loses much"


def provision_words(scenario: OutlookScenario, name: str) -> str:
    text = PROVISIONS[name].words(scenario)
    if name == "other_revenue" and (sources := outside_revenue(scenario)):
        text += f" (the Chief Actuary’s figure for {' and '.join(each.key for each in sources)})"
    first, phase_in = scenario.timing(name)
    return f"{text}, over {first}–{first + phase_in}" if phase_in else f"{text}, from {first}"


def assumption_words(scenario: OutlookScenario) -> list[str]:
    """Each assumption that is not the case's own."""
    declared = scenario.parameters()
    return [
        f"{declared[name].label}: {declared[name].show(value)}"
        for name, value in scenario.changes().items()
        if name != "case" and declared[name].group in (LONG_RUN, FAN)
    ]


def describe(scenario: OutlookScenario) -> str:
    """The package and what it assumes, in a line."""
    parts = [provision_words(scenario, name) for name in scenario.reforms()]
    if scenario.case != "intermediate":
        parts.append(f"{CASES[scenario.case]} case")
    parts += [*assumption_words(scenario), *["Economic feedback"] * scenario.feedback]
    text = "; ".join(part[0].lower() + part[1:] for part in parts)
    known = package_of(scenario)
    return f"{known.label}: {text}" if known else text[:1].upper() + text[1:]
