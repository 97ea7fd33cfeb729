"""The figures of the transition page."""

from collections.abc import Callable

from layouts import charts
from layouts.charts import AGE, BIRTH_YEAR, BLUE, ORANGE, PALETTE, YEAR, Axis, figure, line
from layouts.page import Figure, View

GAIN = Axis("Gain, % of consumption", ".1%")
REFORM_LABELS = {
    "labour_tax": "Labour tax",
    "consumption_tax": "Consumption tax",
    "later_retirement": "Retire at 67",
    "linked_benefits": "Linked benefits",
}


def over_time(name: str, axis: Axis) -> Callable[[View], Figure]:
    return lambda view: figure(charts.against_baseline(view, "year", name), YEAR, axis)


def taxes(view: View) -> Figure:
    series = view.series
    baselines = [
        trace
        for name in ("labour", "consumption")
        for trace in charts.baseline_line(view, "year", f"{name}_tax", f"Baseline, {name}")
        if view.baseline and view.baseline.series[f"{name}_tax"] != series[f"{name}_tax"]
    ]
    traces = [
        *baselines,
        line(series["year"], series["labour_tax"], "Labour", BLUE),
        line(series["year"], series["consumption_tax"], "Consumption", ORANGE),
    ]
    return figure(traces, YEAR, Axis("Tax rate", ".1%", from_zero=True))


def by_age(name: str, axis: Axis) -> Callable[[View], Figure]:
    def draw(view: View) -> Figure:
        pairs = list(zip(view.series[name], view.series[f"{name}_sd"], strict=True))
        low, high = [mean - sd for mean, sd in pairs], [mean + sd for mean, sd in pairs]
        spread = charts.band(view.series["age"], low, high, "±1 s.d.")
        mean = charts.against_baseline(view, "age", name, f"Born {view.scenario.cohort}")
        return figure([*spread, *mean], AGE, axis)

    return draw


def welfare(view: View) -> Figure:
    traces = charts.against_baseline(view, "birth_year", "welfare_gain")
    # Against itself the labour-tax case is a flat line, so the three reforms take its place.
    flat = not any(value for trace in traces for value in trace["y"])
    return figure([] if flat else traces, BIRTH_YEAR, GAIN)


def reforms(view: View) -> Figure:
    styles = zip(list(REFORM_LABELS)[1:], PALETTE, ("solid", "dash", "dashdot"), strict=False)
    traces = [
        line(view.series["birth_year"], view.series[name], REFORM_LABELS[name], colour, dash)
        for name, colour, dash in styles
        if name in view.series
    ]
    return figure(traces, BIRTH_YEAR, GAIN)
