"""The figures of the trust-fund page."""

from collections.abc import Callable, Mapping

from layouts import charts
from layouts.charts import AGE, BLUE, GOLD, GREEN, GREY, ORANGE, PALETTE, PINK, YEAR, Axis
from layouts.page import Figure, View
from layouts.words import percent
from solvers.trust_fund.experiments import READINGS

Draw = Callable[[View], Figure]

EARNINGS = Axis("× mean earnings in 2011", from_zero=True)
OF_GDP = Axis("% of GDP", ".2%", from_zero=True)
METHOD_NAMES = {
    "full": "P, Q every period",
    "shortcut_2": "Shortcut 2",
    "shortcut_1": "Shortcut 1",
    "steady": "Steady state",
}
# Each experiment's short name, colour and dash.
Lines = Mapping[str, tuple[str, str, str]]
POLICY: Lines = {
    "benefits_10": ("Benefits −10%", BLUE, "dash"),
    "benefits_25": ("Benefits −25%", BLUE, "solid"),
    "tax_10": ("Tax +10%", ORANGE, "dash"),
    "tax_25": ("Tax +25%", ORANGE, "solid"),
    "mixed_10": ("Both, 10%", GREEN, "dash"),
    "mixed_25": ("Both, 25%", GREEN, "solid"),
    "later": ("Retire at 70", PINK, "solid"),
}
GROWTH: Lines = {
    "growth_2": ("2%", BLUE, "solid"),
    "growth_3": ("3%", ORANGE, "solid"),
    "growth_5": ("5%", GREEN, "solid"),
    "package": ("Balanced package", PINK, "dash"),
}
IMMIGRATION: Lines = {
    "halved": ("Half", BLUE, "solid"),
    "doubled": ("Twice", ORANGE, "solid"),
    "skewed": ("Older", GREEN, "dash"),
    "both": ("Twice, older", PINK, "dash"),
}
# A fund at its cap is ten times the baseline's, which would flatten every line that runs out.
HIGHEST_SHOWN = 0.8


def fan(name: str, axis: Axis) -> Draw:
    return lambda view: charts.figure(charts.fan(view, "year", name), YEAR, axis)


def by_year(name: str, axis: Axis) -> Draw:
    return lambda view: charts.figure(charts.against_baseline(view, "year", name), YEAR, axis)


def depletion(view: View) -> Figure:
    series = view.series
    traces = [
        *charts.baseline_line(view, "run_out_year", "run_out_share"),
        charts.bars(series["run_out_year"], series["run_out_share"], "This scenario"),
    ]
    notes = []
    if lasting := view.summary["chance_of_lasting"]:
        corner = {"xref": "paper", "yref": "paper", "x": 1, "y": 1, "showarrow": False}
        notes.append(corner | {"text": f"The fund lasts on {percent(lasting, 2)} of paths"})
    # With nothing to draw, Plotly would invent an axis that passes 100%.
    empty = not any(any(trace["y"]) for trace in traces)
    shares = Axis("% of paths", ".1%", from_zero=True, range=(0, 1) if empty else None)
    return charts.figure(traces, YEAR, shares, annotations=notes)


def rates(view: View) -> Figure:
    series = view.series
    years, cost, tax = series["year"], series["cost_rate"], series["tax_rate"]
    traces = [
        *charts.gap(years, cost, [view.summary["payroll_tax"]] * len(years), "Gap"),
        *charts.baseline_line(view, "year", "cost_rate", "Baseline benefits"),
        *charts.baseline_line(view, "year", "tax_rate", "Baseline tax"),
        charts.line(years, cost, "Scheduled benefits"),
        charts.line(years, tax, "Tax", ORANGE, "dash"),
    ]
    if min(series["payable"]) < 1:
        paid = [rate * share for rate, share in zip(cost, series["payable"], strict=True)]
        traces.append(charts.line(years, paid, "Benefits paid", BLUE, "dot"))
    if any(series["rebate"]):
        traces.append(charts.line(years, series["rebate"], "Rebate", GREEN, "dashdot"))
    return charts.figure(traces, YEAR, Axis("% of earnings", ".2%", from_zero=True))


def experiments(lines: Lines, reading: str = "") -> Draw:
    """On one reading of 2011, or else on the scenario's, with the scenario among them."""

    def draw(view: View) -> Figure:
        series, opening = view.series, reading or view.scenario.opening
        styles = {"baseline": ("No change", GREY, "solid"), **lines}
        drawn = {key: series.get(f"fund_{key}_{opening}") for key in styles}
        traces = [charts.line(series["year"], y, *styles[key]) for key, y in drawn.items() if y]
        if not reading and series["fund"] not in drawn.values():
            own = charts.line(series["year"], series["fund"], view.name, GOLD)
            own["line"]["width"] = 4
            traces.append(own)
        # The two readings are drawn side by side, so they share an axis.
        both = (series.get(f"fund_{key}_{each}", [0]) for key in styles for each in READINGS)
        values = [value for line in (*both, traces[-1]["y"] if traces else []) for value in line]
        shown = max(min(values), -HIGHEST_SHOWN) - 0.01, min(1.05 * max(values), HIGHEST_SHOWN)
        return charts.figure(traces, YEAR, Axis("% of GDP", ".1%", range=shown))

    return draw


def _profile(view: View, name: str) -> list[charts.Trace]:
    """The legend carries the years, which differ if the baseline shows another."""
    behind = f"Baseline, {view.baseline_scenario.profile_year}"
    return [
        *charts.baseline_line(view, "age", name, behind),
        charts.line(view.series["age"], view.series[name], str(view.scenario.profile_year)),
    ]


def by_age(name: str) -> Draw:
    return lambda view: charts.figure(_profile(view, name), AGE, EARNINGS, showlegend=True)


def benefits(view: View) -> Figure:
    series, traces = view.series, _profile(view, "benefits")
    traces[-1]["name"] = f"Scheduled, {view.scenario.profile_year}"
    if series["benefits_paid"] != series["benefits"]:
        traces.append(charts.line(series["age"], series["benefits_paid"], "Paid", ORANGE, "dash"))
    ages = Axis("Age", "d", range=(60, 99))
    return charts.figure(traces, ages, EARNINGS, showlegend=True)


def methods(name: str, axis: Axis) -> Draw:
    """Each method's series, over the exact one if there is one."""

    def draw(view: View) -> Figure:
        years, traces = view.series["year"], []
        if exact := view.series.get(f"{name}_exact"):
            traces.append(charts.line(years, exact, "Exact", GREY))
            traces[0]["line"]["width"] = 6
        styles = zip(
            METHOD_NAMES.items(), PALETTE, ("solid", "dash", "dot", "dashdot"), strict=False
        )
        for (method, label), colour, dash in styles:
            traces.append(charts.line(years, view.series[f"{name}_{method}"], label, colour, dash))
        return charts.figure(traces, YEAR, axis)

    return draw
