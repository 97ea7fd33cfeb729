"""Two packages beside current law. The first is the link's pinned baseline."""

from collections.abc import Callable
from typing import Any, NamedTuple

from markupsafe import Markup

from layouts.charts import BLUE, GREY, ORANGE, YEAR, Axis, bars, figure, line, titled
from layouts.controls import name_box
from layouts.markup import action_button, join, notice, table, tag, use_button
from layouts.page import Chart, Figure, Panel, Table, View
from layouts.pages.outlook_words import EARNER_NAMES, NO_CHART, describe, dollars, gap_effect
from solvers.framework.links import BASELINE_PREFIX
from solvers.framework.result import Result
from solvers.outlook.catalogue import package_of
from solvers.outlook.economy import Setting
from solvers.outlook.measures import MEASURES
from solvers.outlook.scenario import POLICY, OutlookScenario

FIGURES = (
    "oasi_depletion_year",
    "oasi_payable_at_depletion",
    "depletion_year",
    "actuarial_balance",
    "gap_closed",
    "last_year_balance",
)


class Column(NamedTuple):
    name: str
    scenario: OutlookScenario
    result: Result
    colour: str
    prefix: str = ""  # of its keys in the result


def _known_as(scenario: OutlookScenario) -> str:
    return known.label if (known := package_of(scenario)) else ""


def _packages(view: View) -> list[Column]:
    first = []
    if view.baseline and view.baseline_scenario.reforms():
        name = view.baseline_title or _known_as(view.baseline_scenario) or "First package"
        first = [Column(name, view.baseline_scenario, view.baseline, ORANGE)]
    name = view.title or _known_as(view.scenario) or ("Second package" if first else "This package")
    return first + [Column(name, view.scenario, view.result, BLUE)] * bool(view.scenario.reforms())


def _columns(view: View) -> list[Column]:
    law = Column("Current law", view.scenario.current_law(), view.result, GREY, "current_law_")
    return [law, *_packages(view)]


def headline(view: View) -> str:
    packages = _packages(view)
    effects = ", and ".join(f"“{each.name}” {gap_effect(each.result.summary)}" for each in packages)
    if len(packages) == 2:
        return f"{effects}."
    if view.scenario.reforms():
        return f"{effects}. Keep it, and build a second package to set beside it."
    if packages:
        return f"{effects}. Now add provisions to make the second package."
    return "Build a package, keep it here, and then build a second to set beside it."


def _stored(scenario: OutlookScenario, title: str, prefix: str = "") -> dict[str, object]:
    """A scenario as parts of a link. The controls beside panels belong to the page, not to it."""
    own = {k: v for k, v in scenario.changes().items() if not scenario.parameter(k).beside}
    return {prefix + name: value for name, value in (own | {"title": title or None}).items()}


def _buttons(view: View) -> list[Markup]:
    ours, kept = (view.scenario, view.title), (view.baseline_scenario, view.baseline_title)
    cleared = dict.fromkeys(_stored(*ours) | _stored(*kept, BASELINE_PREFIX))
    keep = cleared | _stored(*ours, BASELINE_PREFIX)
    law = view.scenario.without(*POLICY, "start_year", "phase_in")
    if not view.baseline_scenario.reforms():
        if not view.scenario.reforms():
            return [use_button("Add a provision", {"view": "provisions"}, cls="primary")]
        second = keep | _stored(law, "") | {"view": "provisions"}
        return [use_button("Keep it, and start a second package", second, cls="primary")]
    if not view.scenario.reforms():
        first = use_button("Add a provision", {"view": "provisions"}, cls="primary")
    else:
        first = use_button("Swap them, to edit the first", keep | _stored(*kept))
    return [first, action_button("Drop the first", "unpin")]


def content(view: View) -> Markup:
    kept, columns = view.baseline_scenario.reforms(), _columns(view)
    names = [
        kept and name_box("base.title", "Name of the first", view.baseline_title),
        view.scenario.reforms()
        and name_box("title", "Name of the second" if kept else "Its name", view.title),
    ]
    assumed = {(Setting.of(each.scenario), each.scenario.award_drift) for each in columns}
    unlike = "The packages rest on different assumptions. Current law is shown on the second’s."
    return join(
        [
            tag("div", *names, *_buttons(view), cls="compare-tools"),
            len(assumed) > 1 and notice(unlike),
            len(columns) > 1
            and tag("div", table(side_by_side(view), "Packages"), cls="side-by-side"),
        ]
    )


def side_by_side(view: View) -> Table:
    columns = _columns(view)

    def row(label: str, cell: Callable[[Column], str]) -> tuple[str, ...]:
        return label, *map(cell, columns)

    def shown(key: str) -> Callable[[Column], str]:
        return lambda each: MEASURES[key].show(each.result.summary[each.prefix + key])

    def monthly(earner: int) -> Callable[[Column], str]:
        def cell(each: Column) -> str:
            series = each.result.series
            due, paid = (series[each.prefix + key][earner] / 12 for key in ("benefit", "payable"))
            return dollars(due) + (f" ({dollars(paid)} payable)" if round(due - paid) else "")

        return cell

    born = f"born in {view.scenario.birth_year}, a month at {view.scenario.claim_age:g}"
    rows = [
        row("Provisions", lambda each: describe(each.scenario) or "None"),
        *(row(MEASURES[key].label, shown(key)) for key in FIGURES),
        *(
            row(f"{name} earner {born}", monthly(index))
            for index, name in enumerate(EARNER_NAMES.values())
            if name in ("Low", "Medium", "High")
        ),
    ]
    return Table(("On the central path", *(each.name for each in columns)), rows)


def balances(view: View) -> Figure:
    if not _packages(view):
        return NO_CHART
    traces = [
        line(
            view.series["year"], each.result.series[f"{each.prefix}balance"], each.name, each.colour
        )
        for each in _columns(view)
    ]
    return figure(traces, YEAR, Axis("Share of payroll", "+.2%", from_zero=True))


def benefits(view: View) -> Figure:
    def changes(series: dict[str, Any]) -> list[float]:
        return [
            a / b - 1 for a, b in zip(series["benefit"], series["current_law_benefit"], strict=True)
        ]

    names = list(EARNER_NAMES.values())
    traces = [
        bars(names, changes(each.result.series), each.name, each.colour) for each in _packages(view)
    ]
    axis = Axis("Change from current law", "+.1%", from_zero=True)
    chart = figure(traces, Axis("Earner", categories=True), axis)
    return titled(
        f"Change in the first scheduled benefit, born in {view.scenario.birth_year}", chart
    )


COMPARISON = Panel(
    "comparison",
    "Two packages, beside current law",
    headline,
    content=content,
    charts=[
        Chart(
            "balances",
            "Social Security’s yearly income less cost",
            balances,
            "The combined funds, on the central path. Below zero, reserves are drawn down.",
        ),
        Chart(
            "earners",
            "Change in the first scheduled benefit",
            benefits,
            "For the example workers. Set their year of birth and claiming age under People.",
        ),
    ],
    with_baseline=True,
)
