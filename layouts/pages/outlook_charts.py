"""The outlook's main charts."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import accumulate

from layouts.charts import (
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
    line,
    points,
)
from layouts.page import Chart, Figure, View
from solvers.framework.result import Result
from solvers.outlook import published
from solvers.outlook.assumptions import BASE_YEAR, LAST_YEAR

TRILLION = 1e12


def _until(view: View, key: str) -> Axis:
    """Calendar years, stopping soon after the date `key` if nothing happens later."""
    results = [view.result, *([view.baseline] if view.baseline else [])]
    last = max(result.summary[key] or LAST_YEAR for result in results)
    return replace(YEAR, range=(BASE_YEAR, min(last // 5 * 5 + 5, LAST_YEAR)))


def _baseline(view: View, read: Callable[[Result], Values], name: str = "Baseline") -> list[Trace]:
    """A muted line of something worked out from the baseline's series."""
    if view.baseline is None:
        return []
    return [line(view.baseline.series["year"], read(view.baseline), name, GREY, "dot")]


def _real_trillions(name: str, result: Result) -> list[float]:
    pairs = zip(result.series[name], result.series["price_level"], strict=True)
    return [amount / prices / TRILLION for amount, prices in pairs]


def rates(view: View) -> Figure:
    series, official = view.series, published.COST_RATES
    years = series["year"]
    bands = [trace for trace in fan(view, "year", "cost_rate") if "meta" in trace]
    traces = [
        *bands,
        *baseline_line(view, "year", "cost_rate"),
        line(years, series["cost_rate"], "Cost"),
        line(years, series["income_rate"], "Income", GREEN),
    ]
    marks = {}
    if depletion := view.summary["depletion_year"]:
        traces.append(line(years, series["payable_rate"], "Payable", ORANGE, "dash"))
        rule = {"type": "line", "x0": depletion, "x1": depletion, "y0": 0, "y1": 1}
        note = {"x": depletion, "y": 1, "text": f"Runs out in {depletion}", "showarrow": False}
        note |= {"xanchor": "left" if depletion < 2070 else "right", "yanchor": "top"}
        marks = {
            "shapes": [rule | {"yref": "paper", "line": {"color": GREY, "width": 1}}],
            "annotations": [note | {"yref": "paper"}],
        }
    traces.append(points(list(official), list(official.values()), "Trustees", PINK))
    x = replace(YEAR, range=(BASE_YEAR - 1.5, LAST_YEAR + 1.5))
    return figure(traces, x, Axis("Share of payroll", ".2%"), **marks)


def ratio(view: View) -> Figure:
    axis = Axis("Years of cost", from_zero=True)
    return figure(fan(view, "year", "trust_fund_ratio"), _until(view, "depletion_p975"), axis)


def depletion(view: View) -> Figure:
    def so_far(result: Result) -> list[float]:
        return list(accumulate(result.series["depletion_share"]))

    traces = [
        *_baseline(view, so_far),
        line(view.series["year"], so_far(view.result), "This scenario"),
    ]
    if not view.scenario.reforms():
        ends = published.DEPLETION_RANGE
        traces.append(points(ends, [0.025, 0.975], "Trustees’ 95% range", PINK))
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


CHARTS = (
    Chart(
        "rates",
        "Social Security’s scheduled cost and income",
        rates,
        "Lines are the central path, and the bands hold 50, 80 and 95% of simulated costs. Once "
        "reserves run out, only the payable cost can be met. Diamonds are the 2026 Trustees "
        "Report’s cost under current law. Payroll is what current law taxes, so taxing more "
        "earnings raises the income line.",
        wide=True,
    ),
    Chart(
        "ratio",
        "Reserves: the trust fund ratio",
        ratio,
        "Reserves at the start of each year, over that year’s scheduled cost.",
    ),
    Chart(
        "depletion",
        "The chance that the fund has run out",
        depletion,
        "The share of simulated paths on which reserves have run out by the end of each year.",
    ),
    Chart(
        "position",
        "Reserves or shortfall, against GDP",
        position,
        "Below zero is the debt, with interest, that paying every scheduled benefit would run up. "
        "The fund has no power to borrow it.",
    ),
    Chart("dollars", "Reserves in dollars", dollars, "On the central path, each January."),
    Chart(
        "amounts",
        "Taxable payroll and benefits",
        amounts,
        "On the central path. Benefits include the cost of running the programme.",
    ),
    Chart(
        "population",
        "Population",
        population,
        "Everyone in the area that Social Security covers, a few million more than US residents.",
    ),
)
