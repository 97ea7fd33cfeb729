"""The figures of the steady-state page."""

import math

import numpy as np

from layouts import charts
from layouts.charts import AGE, GOLD, GREEN, GREY, ORANGE, Axis, Trace, figure, line, points
from layouts.page import Figure, View
from solvers.steady_state.measures import MEASURES
from solvers.steady_state.solve import LIVES

YEARLY = Axis("Goods a year", ".3f", from_zero=True)
GOODS = Axis("Goods", from_zero=True)
WEALTH_BINS = 24  # at most


def _lives(view: View, name: str) -> list[Trace]:
    """Thin lines that share one name. `meta` tells them apart in the table behind the chart."""
    return [
        line(view.series["age"], view.series[f"{name}_life_{number}"], "Simulated lives")
        | {
            "line": {"color": GOLD, "width": 1},
            "legendgroup": "lives",
            "showlegend": number == 1,
            "hoverinfo": "skip",
            "meta": f"Simulated life {number}",
        }
        for number in range(1, LIVES + 1)
    ]


def _profile(view: View, name: str, *, lives: bool = True) -> list[Trace]:
    series = view.series
    spread = charts.band(series["age"], series[f"{name}_p05"], series[f"{name}_p95"], "Middle 90%")
    few = _lives(view, name) if lives else []
    return [*spread, *few, *charts.against_baseline(view, "age", name, "Average")]


def consumption(view: View) -> Figure:
    series = view.series
    planner = line(series["age"], series["planner_consumption"], "Planner", GREEN, "dash")
    return figure([*_profile(view, "consumption"), planner], AGE, YEARLY)


def assets(view: View) -> Figure:
    return figure(_profile(view, "assets"), AGE, GOODS)


def income(view: View) -> Figure:
    return figure(_profile(view, "income", lives=False), AGE, YEARLY)


def survival(view: View) -> Figure:
    alive = Axis("Share still alive", ".1%", range=(0, 1.02))
    return figure(charts.against_baseline(view, "age", "survival"), AGE, alive)


def age_structure(view: View) -> Figure:
    ages, shares = view.series["age"], view.series["population_share"]
    working = ages.index(view.scenario.retirement_age)
    traces = [
        charts.bars(ages[:working], shares[:working], "Working age"),
        charts.bars(ages[working:], shares[working:], "Retired", ORANGE),
        *charts.baseline_line(view, "age", "population_share"),
    ]
    return figure(traces, AGE, Axis("Share of adults", ".2%"), barmode="overlay")


def wealth(view: View) -> Figure:
    """A histogram, with the baseline's distribution counted in the same bins."""
    results = [view.result, *([view.baseline] if view.baseline else [])]
    edges = _round_edges([level for each in results for level in each.series["wealth"]])
    centres = ((edges[:-1] + edges[1:]) / 2).round(6).tolist()

    def shares(series: dict[str, list[float]]) -> list[float]:
        below = np.interp(edges[1:], series["wealth"], series["wealth_share_below"], left=0)
        return np.diff(below, prepend=0).round(5).tolist()

    traces = [charts.bars(centres, shares(view.series), view.name)]
    if view.baseline:
        name = view.baseline_name
        traces.append(line(centres, shares(view.baseline.series), name, GREY, "dot"))
    chart = figure(traces, Axis("Wealth, in goods"), Axis("Share of the age group", ".1%"))
    title = f"Long-run distribution of wealth at age {view.scenario.wealth_age}"
    return charts.titled(title, chart)


def _round_edges(levels: list[float]) -> np.ndarray:
    """Bins of a round width that cover the levels."""
    low, high = min(levels), max(levels)
    least = max(high - low, 0.02) / WEALTH_BINS
    scale = 10 ** math.floor(math.log10(least))
    width = next(scale * step for step in (1, 2, 2.5, 5, 10) if scale * step >= least)
    return width * np.arange(math.floor(low / width), math.floor(high / width) + 2)


def measure_axis(name: str) -> Axis:
    measure = MEASURES[name]
    if measure.unit == "%":
        return Axis(measure.label, f",.{measure.digits}%")
    return Axis(f"{measure.label}, in {measure.unit}", f",.{measure.digits}f")


def welfare(view: View) -> Figure:
    """The gain, or equivalent consumption where there is no economy at θ = 0 to gain over."""
    summary, theta = view.summary, view.scenario.theta
    name = "equivalent_consumption" if summary["best_welfare_gain"] is None else "welfare_gain"
    curve = zip(view.series["theta"], view.series[name], strict=True)
    thetas, values = zip(*((x, y) for x, y in curve if y is not None), strict=True)
    traces = [
        *charts.baseline_line(view, "theta", name),
        line(thetas, values, "Welfare"),
    ]
    if thetas[0] <= theta <= thetas[-1]:
        traces.append(points([theta], [float(np.interp(theta, thetas, values))], "This scenario"))
    traces.append(points([summary["best_theta"]], [summary[f"best_{name}"]], "Best", GREEN, "star"))
    y = Axis("Gain, % of output", ".2%") if name == "welfare_gain" else measure_axis(name)
    chart = figure(traces, Axis("Replacement rate θ", ".1%", range=(-0.02, 1.02)), y)
    if name == "welfare_gain":
        return chart
    return charts.titled("A 21-year-old’s equivalent consumption, by replacement rate", chart)


def sweep(view: View) -> Figure:
    name, measure = view.scenario.sweep_parameter, view.scenario.sweep_result
    slider, present = view.scenario.parameter(name), getattr(view.scenario, name)
    values, results = view.series[name], view.series[measure]
    comparable = all(
        getattr(view.scenario, each) == getattr(view.baseline_scenario, each)
        for each in MEASURES[measure].compares_at_same
    )
    same_axis = view.baseline is not None and name in view.baseline.series
    traces = [
        *(charts.baseline_line(view, name, measure) if comparable and same_axis else []),
        line(values, results, "Steady states") | {"mode": "lines+markers"},
        points([present], [results[values.index(present)]], "This scenario"),
    ]
    if all(result is None for result in results):
        traces = []
    style = ".1%" if slider.unit == "%" else "d" if slider.whole else ".4~g"
    x, y = Axis(f"{slider.label} {slider.symbol}".strip(), style), measure_axis(measure)
    title = f"{MEASURES[measure].label} in the long run, by {slider.label.lower()}"
    return charts.titled(title, figure(traces, x, y))
