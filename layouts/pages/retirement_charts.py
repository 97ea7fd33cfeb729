"""The retirement page's figures."""

from collections.abc import Callable

from layouts.charts import (
    AGE,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PINK,
    Axis,
    against_baseline,
    bars,
    baseline_line,
    figure,
    line,
    points,
)
from layouts.page import Figure, View

LATE_AGES = Axis("Age", "d", range=(55, 80.5))
CLAIM_AGES = Axis("Age at claim", "d", range=(59.5, 80.5))


def retired(view: View) -> Figure:
    series = view.series
    traces = [
        *baseline_line(view, "age", "retired", "Baseline retired"),
        line(series["age"], series["not_working"], "Not working", GREEN, "dash"),
        line(series["age"], series["retired"], "Retired"),
    ]
    return figure(traces, LATE_AGES, Axis("Share of people", ".1%", range=(0, 1.02)))


def retired_by_cause(view: View) -> Figure:
    styles = {
        "1950": ("1950", GREY, "solid"),
        "demography": ("Demography alone", PINK, "dot"),
        "profile": ("Late-life pay alone", GREEN, "dash"),
        "rules": ("Rules alone", ORANGE, "dash"),
        "all": ("2000: all three", BLUE, "solid"),
    }
    traces = [line(view.series["age"], view.series[f"retired_{k}"], *styles[k]) for k in styles]
    ages = Axis("Age", "d", range=(60, 80))
    return figure(traces, ages, Axis("Share of people", ".1%", range=(0, 1.02)))


def survival(view: View) -> Figure:
    series, colours = view.series, {"1950": ORANGE, "2000": BLUE}
    traces = [line(series["age"], series[f"survival_{y}"], y, colours[y]) for y in colours]
    if all(series["survival"] != series[f"survival_{year}"] for year in colours):
        traces.append(line(series["age"], series["survival"], "This life table", GREEN, "dash"))
    return figure(traces, AGE, Axis("Share of 20-year-olds", ".1%", range=(0, 1.02)))


def claims(view: View) -> Figure:
    traces = [
        bars(view.series["age"], view.series["claims"], "This scenario"),
        *(
            points(each["x"], each["y"], "Baseline", GREY, "circle")
            for each in baseline_line(view, "age", "claims")
        ),
    ]
    return figure(traces, CLAIM_AGES, Axis("Share of a cohort", ".1%", from_zero=True))


def hours(view: View) -> Figure:
    y = Axis("Share of time", ".1%", from_zero=True)
    return figure(against_baseline(view, "age", "hours"), AGE, y)


def in_average_earnings(name: str) -> Callable[[View], Figure]:
    """Both lines are in the baseline's average earnings, so that their levels can be compared."""

    def draw(view: View) -> Figure:
        unit = (view.baseline or view.result).summary["average_earnings"]
        traces = against_baseline(view, "age", name)
        for trace in traces:
            trace["y"] = [round(value / unit, 5) for value in trace["y"]]
        return figure(traces, AGE, Axis("× average earnings", from_zero=True))

    return draw


def profile(view: View) -> Figure:
    y = Axis("× the economy’s wage", from_zero=True)
    return figure(against_baseline(view, "age", "efficiency"), AGE, y)


def benefit_formula(view: View) -> Figure:
    return figure(
        against_baseline(view, "career_earnings", "full_benefit"),
        Axis("Career earnings (× average)"),
        Axis("Benefit (× average earnings)", from_zero=True),
    )


def claim_factor(view: View) -> Figure:
    y = Axis("Share of full benefit", ".1%", from_zero=True)
    return figure(against_baseline(view, "claim_age", "claim_factor"), CLAIM_AGES, y)


def row_labels(view: View) -> list[str]:
    rows = zip(view.series["changed"], view.series["fitted"], strict=True)
    return [f"{label}, fitted" if fitted else label for label, fitted in rows]


def beside_paper(name: str, title: str) -> Callable[[View], Figure]:
    """A column of the decomposition as horizontal bars, with the paper's figures marked."""

    def draw(view: View) -> Figure:
        labels = row_labels(view)
        traces = [
            bars(view.series[name], labels, "This model", orientation="h"),
            points(view.series[f"paper_{name}"], labels, "The paper") | {"orientation": "h"},
        ]
        rows = Axis("Changed to 2000", categories=True)
        drawn = figure(traces, Axis(title, ".2%", from_zero=True), rows, hovermode="y unified")
        drawn["layout"]["yaxis"]["autorange"] = "reversed"
        return drawn

    return draw
