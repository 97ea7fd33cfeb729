"""The outlook's main charts."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import accumulate
from typing import Any

from layouts.charts import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PINK,
    YEAR,
    Axis,
    Trace,
    Values,
    baseline_line,
    fan,
    figure,
    gap,
    line,
    points,
)
from layouts.page import Chart, Figure, View
from solvers.framework.result import Result
from solvers.outlook import published
from solvers.outlook.assumptions import BASE_YEAR, LAST_YEAR

TRILLION = 1e12
OF_PAYROLL = Axis("Share of payroll", ".2%")
DATES = {"oasi_depletion_year": "Retirement fund<br>runs out,", "depletion_year": "Combined,"}


def _until(view: View, key: str) -> Axis:
    """Calendar years, stopping soon after the date `key` if nothing happens later."""
    results = [view.result, *([view.baseline] if view.baseline else [])]
    last = max(result.summary[key] or LAST_YEAR for result in results)
    return replace(YEAR, range=(BASE_YEAR, min(last // 5 * 5 + 5, LAST_YEAR)))


def _baseline(view: View, read: Callable[[Result], Values], name: str = "") -> list[Trace]:
    """A muted line of something worked out from the baseline's series."""
    if view.baseline is None:
        return []
    name = name or view.baseline_name
    return [line(view.baseline.series["year"], read(view.baseline), name, GREY, "dot")]


def _real_trillions(name: str, result: Result) -> list[float]:
    pairs = zip(result.series[name], result.series["price_level"], strict=True)
    return [amount / prices / TRILLION for amount, prices in pairs]


def _marks(view: View) -> dict[str, Any]:
    """A rule at the date on which each fund runs out."""
    shapes, notes = [], []
    for row, (key, words) in enumerate(DATES.items()):
        if year := view.summary[key]:
            height = 1 - 0.2 * row
            rule = {"type": "line", "x0": year, "x1": year, "y0": 0, "y1": height, "yref": "paper"}
            shapes.append(rule | {"line": {"color": GREY, "width": 1}})
            note = {"x": year, "y": height, "yref": "paper", "text": f"{words} {year}"}
            side = "left" if year < 2062 else "right"
            note["xshift"] = 2 if side == "left" else -2
            notes.append(
                note | {"showarrow": False, "xanchor": side, "align": side, "yanchor": "top"}
            )
    return {"shapes": shapes, "annotations": notes}


def rates(view: View) -> Figure:
    years, cost, income = (view.series[key] for key in ("year", "cost_rate", "income_rate"))
    before = view.baseline_name
    traces = [
        *gap(years, cost, income, "Gap"),
        *baseline_line(view, "year", "cost_rate", f"{before} cost"),
        *baseline_line(view, "year", "income_rate", f"{before} income"),
        line(years, cost, "Cost"),
        line(years, income, "Income", GREEN),
    ]
    return figure(traces, YEAR, OF_PAYROLL, **_marks(view))


def ratio(prefix: str, view: View) -> Figure:
    traces = fan(view, "year", f"{prefix}trust_fund_ratio")
    axis = Axis("Years of cost", from_zero=True)
    return figure(traces, _until(view, f"{prefix}depletion_p975"), axis)


def payable(view: View) -> Figure:
    years = view.series["year"]
    traces = [
        *baseline_line(view, "year", "oasi_payable_share"),
        line(years, view.series["payable_share"], "Combined", GREEN, "dash"),
        line(years, view.series["oasi_payable_share"], "Retirement"),
    ]
    return figure(traces, YEAR, Axis("Share of scheduled benefits", ".1%", range=(0, 1.04)))


def funds(view: View) -> Figure:
    years, traces = view.series["year"], []
    for prefix, name, colour in (("oasi_", "Retirement", BLUE), ("di_", "Disability", PINK)):
        cost, income = view.series[f"{prefix}cost_rate"], view.series[f"{prefix}income_rate"]
        traces += [
            line(years, cost, f"{name} cost", colour),
            line(years, income, f"{name} income", colour, "dash"),
        ]
    return figure(traces, YEAR, replace(OF_PAYROLL, from_zero=True))


def cost_fan(view: View) -> Figure:
    income = line(view.series["year"], view.series["income_rate"], "Income", GREEN)
    return figure([*fan(view, "year", "cost_rate"), income], YEAR, OF_PAYROLL)


def depletion(view: View) -> Figure:
    def so_far(result: Result, key: str = "depletion_share") -> list[float]:
        return list(accumulate(result.series[key]))

    years = view.series["year"]
    traces = [
        *_baseline(view, so_far),
        line(years, so_far(view.result, "oasi_depletion_share"), "Retirement", ORANGE),
        line(years, so_far(view.result), "Combined"),
    ]
    if not view.scenario.reforms():
        ends = published.DEPLETION_RANGE
        traces.append(points(ends, [0.025, 0.975], "Trustees’ 95% range, combined", PINK))
    axis = Axis("Share of paths", ".1%", range=(-0.04, 1.04))
    return figure(traces, _until(view, "depletion_p975"), axis)


def position(view: View) -> Figure:
    return figure(fan(view, "year", "position_to_gdp"), YEAR, Axis("Share of GDP", ".1%"))


def dollars(view: View) -> Figure:
    years, real = view.series["year"], partial(_real_trillions, "reserves")
    traces = [
        *_baseline(view, real, "Baseline, 2026 $"),
        line(years, [each / TRILLION for each in view.series["reserves"]], "Current $", GREEN),
        line(years, real(view.result), "2026 $"),
    ]
    return figure(traces, _until(view, "depletion_year"), Axis("$ trillion", from_zero=True))


def amounts(view: View) -> Figure:
    traces = _baseline(view, partial(_real_trillions, "payable_benefits"), "Baseline payable")
    for key, *style in (
        ("payroll", "Payroll", GREEN),
        ("scheduled_benefits", "Scheduled"),
        ("payable_benefits", "Payable", ORANGE, "dash"),
    ):
        traces.append(line(view.series["year"], _real_trillions(key, view.result), *style))
    return figure(traces, YEAR, Axis("Trillions of 2026 dollars", from_zero=True))


def population(view: View) -> Figure:
    return figure(fan(view, "year", "population"), YEAR, Axis("People", ".4s"))


_BANDS = "The bands hold 50, 80 and 95% of simulated paths."
_RATIO = f"Reserves each January, over that year’s scheduled cost. {_BANDS}"
CHARTS = (
    Chart(
        "rates",
        "Social Security’s scheduled cost and income",
        rates,
        "Both funds, on the central path. The shaded gap comes out of reserves until they run out. "
        "Payroll is what current law taxes, so taxing more earnings raises the income line.",
        wide=True,
    ),
    Chart(
        "ratio", "Reserves of Social Security’s retirement fund", partial(ratio, "oasi_"), _RATIO
    ),
    Chart(
        "payable",
        "The share of Social Security benefits that can be paid",
        payable,
        "On the central path: by the retirement fund alone, as the law has it, and if Congress "
        "combined the two funds.",
    ),
    Chart(
        "funds",
        "Cost and income of the retirement and disability funds",
        funds,
        "On the central path. Income is without interest.",
    ),
    Chart("dollars", "The combined funds’ reserves", dollars, "On the central path, each January."),
    Chart(
        "cost-fan",
        "The range of Social Security’s scheduled cost",
        cost_fan,
        f"Both funds. {_BANDS} Income is on the central path.",
        wide=True,
    ),
    Chart(
        "depletion",
        "The chance that Social Security’s reserves have run out",
        depletion,
        "The share of simulated paths on which reserves have run out by the end of each year.",
    ),
    Chart("combined-ratio", "Reserves of the combined funds", partial(ratio, ""), _RATIO),
    Chart(
        "position",
        "The combined funds’ reserves or shortfall, against GDP",
        position,
        "Below zero is the debt, with interest, that paying every scheduled benefit would run up. "
        f"The funds have no power to borrow it. {_BANDS}",
    ),
    Chart(
        "amounts",
        "Taxable payroll and Social Security benefits",
        amounts,
        "Both funds, on the central path. Benefits include the cost of running the programme.",
    ),
    Chart(
        "population",
        "The population that Social Security covers",
        population,
        f"A few million more than US residents. {_BANDS}",
    ),
)
