"""The outlook's further sheets: what each provision scores, and who pays."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from layouts.page import Page, Panel, View
from layouts.pages.outlook_words import EARNER_NAMES, GROUP_NAMES, describe, provision_words
from layouts.spreadsheet import Amount, Grid, Paragraph, Sheet, heading, note, title
from solvers.framework.errors import NoEquilibrium
from solvers.outlook.provisions import PROVISIONS

DOLLARS, DOLLAR_CHANGE = '"$"#,##0', '+"$"#,##0;-"$"#,##0;"$"0'
RATE_CHANGE = "+0.00%;-0.00%;0.00%"
CHANGES = {
    "tax_change": "Payroll taxes",
    "scheduled_benefit_change": "Scheduled benefits",
    "scheduled_net_change": "Net gain, against scheduled",
    "payable_benefit_change": "Payable benefits",
    "payable_net_change": "Net gain, against payable",
}
_BASES = (
    "Amounts are from 2026 on, valued then. Benefits are after income tax, and payroll taxes "
    "include the employer’s half. Scheduled is as if every promised benefit were paid; payable "
    "cuts benefits to what taxes cover whenever the combined funds are empty."
)
NOTES = {  # for the panels whose captions speak of one chart each
    "who-pays": f"Averages for those alive today. {_BASES}",
    "earnings-groups": "Averages for one year of birth. People are ranked by their own earnings, "
    f"so the lowest fifth includes spouses and survivors of higher earners. {_BASES}",
}
WORKERS = {
    "monthly_benefit": ("First monthly benefit, scheduled", DOLLARS),
    "monthly_payable": ("First monthly benefit, payable", DOLLARS),
    "replacement_rate": ("Replacement rate, scheduled", "0.0%"),
    "payable_replacement_rate": ("Replacement rate, payable", "0.0%"),
    "lifetime_taxes": ("Lifetime payroll taxes", DOLLARS),
    "lifetime_benefits": ("Lifetime benefits, scheduled", DOLLARS),
    "lifetime_payable": ("Lifetime benefits, payable", DOLLARS),
}


def outlook_sheets(page: Page, solve: Callable[[str], View]) -> dict[str, Sheet]:
    panels = {panel.analysis: panel for panel in page.panels}
    layouts = {
        "Provisions": ("parts", _provisions, (36, 64, 20, 16)),
        "Who pays by earnings": ("earnings-groups", _groups, (26, *[17] * 6)),
        "Who pays by birth year": ("who-pays", _cohorts, (32, *[19] * 5)),
        "Example workers": ("workers", _workers, (50, *[15] * 5)),
    }
    return {
        name: Sheet(list(_parts(panels[analysis], solve, tables)), widths)
        for name, (analysis, tables, widths) in layouts.items()
    }


def _parts(
    panel: Panel, solve: Callable[[str], View], tables: Callable[[View], list[Grid]]
) -> Iterator[Paragraph | Grid]:
    """The panel's own words, and its tables for this package and for a pinned one."""
    yield title(panel.title)
    yield note(NOTES.get(panel.analysis) or panel.charts[0].caption)
    try:
        view = solve(panel.analysis)
    except NoEquilibrium as error:
        yield Paragraph(f"No equilibrium. {error}")
        return
    packages = [(view.name, replace(view, baseline=None))]
    if view.baseline and view.baseline_scenario.reforms():
        pinned = View(view.baseline_scenario, view.baseline, view.baseline_scenario, None)
        packages.append((view.baseline_name, pinned))
    for name, each in packages:
        yield heading(name)
        yield note(describe(each.scenario) or "Current law")
        yield from map(Paragraph, (panel.headline(each), *each.result.warnings))
        yield from tables(each)


def _provisions(view: View) -> list[Grid]:
    before, after = view.summary["current_law_balance"], view.summary["actuarial_balance"]

    def scored(label: str, words: str, score: float) -> tuple[Any, ...]:
        closed = Amount(score / -before, "0.0%") if before < 0 else "no gap"
        return label, words, Amount(score, RATE_CHANGE), closed

    rows = [
        ("Provision", "What it does", "75-year balance, % of payroll", "Share of gap closed"),
        ("Current law", "The balance with no reform", Amount(before, "0.00%"), None),
    ]
    for name, score in zip(view.series["provision"], view.series["score"], strict=True):
        rows.append(scored(PROVISIONS[name].label, provision_words(view.scenario, name), score))
    if len(view.series["provision"]) > 1:
        rows += [
            scored("Interaction", "What they do together beyond that", view.summary["interaction"]),
            scored("Whole package", "The provisions and their interaction", after - before),
        ]
    if view.scenario.reforms():
        rows.append(("With the reform", "The balance that results", Amount(after, "0.00%"), None))
    return [Grid(rows, range(2, 4))]


def _groups(view: View) -> list[Grid]:
    names = [GROUP_NAMES[group] for group in view.series["group"]]
    earnings = {"lifetime_earnings": ("Lifetime earnings", DOLLARS)}
    amounts = {key: (label, DOLLAR_CHANGE) for key, label in CHANGES.items()}
    shares = {f"{key}_share": (label, RATE_CHANGE) for key, label in CHANGES.items()}
    return [
        *_changes(view, "Change for each person, in 2026 dollars", names, amounts | earnings),
        *_changes(view, "Change as a share of lifetime earnings", names, shares),
    ]


def _cohorts(view: View) -> list[Grid]:
    amounts = {key: (label, DOLLAR_CHANGE) for key, label in CHANGES.items()}
    corner = "Change for each person, in 2026 dollars, by year of birth"
    return _changes(view, corner, view.series["birth_year"], amounts)


def _changes(
    view: View, corner: str, names: Sequence[object], columns: Mapping[str, tuple[str, str]]
) -> list[Grid]:
    """A row for each name, and a column for each series. Current law changes nothing."""
    rows: list[Any] = [(corner, *(label for label, _ in columns.values()))]
    for at, name in enumerate(names):
        rows.append((name, *(Amount(view.series[k][at], code) for k, (_, code) in columns.items())))
    return [Grid(rows, range(1, len(columns) + 1))] if view.scenario.reforms() else []


def _workers(view: View) -> list[Grid]:
    laws = {"current_law_": "current law"} | ({"": "reform"} if view.scenario.reforms() else {})
    lines = [("Career average pay, a year", "career_average", DOLLARS)]
    for key, (label, code) in WORKERS.items():
        lines += [(f"{label}: {law}", prefix + key, code) for prefix, law in laws.items()]
    earners = [f"{EARNER_NAMES[earner]} earner" for earner in view.series["earner"]]
    rows = [(label, *(Amount(v, code) for v in view.series[key])) for label, key, code in lines]
    return [Grid([("In 2026 dollars", *earners), *rows], range(1, len(earners) + 1))]
