"""Linearizing about cohort averages, beside the exact path."""

from layouts import charts
from layouts.charts import GREEN, ORANGE, Axis, figure, line
from layouts.page import Chart, Figure, Panel, Table, View
from layouts.pages.steady_state_words import size
from layouts.words import percent
from solvers.framework.model import Measure
from solvers.steady_state.methods import METHODS, YEARS

LINES = {"age": ("By age", ORANGE, "dash"), "state": ("By age and state", GREEN, "dot")}


def headline(view: View) -> str:
    summary = view.summary
    errors = dict(zip(view.series["percentile"], view.series["saving_error_age"], strict=True))
    worst = max(errors, key=errors.__getitem__)
    who = f"percentiles {worst - 2.5:.0f} to {worst + 2.5:.0f} of wealth"
    who = "the poorest 5%" if worst < 5 else who
    saving = f"Their error in saving is largest for {who}, at {size(errors[worst])} of consumption."
    if summary["response_error_age"] is None:
        return f"With no surprise, the linear rules have no response to miss. {saving}"
    return (
        "Rules linearized about each age’s mean miss capital’s response by at most "
        f"{size(summary['response_error_age'])} of its peak. {saving}"
    )


def table(view: View) -> Table:
    columns = {
        "peak": Measure("Peak response of capital", "", "%"),
        "response_error": Measure("Largest miss, of the peak", "", "%", 1, "no response"),
        "saving_error": Measure("Mean error in saving, of consumption", "", "%"),
        "drift": Measure(f"Drift of capital in {YEARS - 1} calm years", "", "%"),
    }
    rows = [
        [
            label,
            *(
                each.show(view.summary[name]) if (name := f"{key}_{method}") in view.summary else ""
                for key, each in columns.items()
            ),
            f"{view.result.diagnostics[f'seconds_{method}']:.2f} s",
        ]
        for method, label in ({"exact": "Exact path"} | METHODS).items()
    ]
    return Table(["Method", *(each.label for each in columns.values()), "Time taken"], rows)


def _capital(view: View) -> Figure:
    series, shock = view.series, view.scenario.shock
    traces = [line(series["year"], series["capital_exact"], "Exact")]
    traces += [line(series["year"], series[f"capital_{key}"], *LINES[key]) for key in METHODS]
    y = Axis("% of steady-state capital", ".3%", from_zero=True)
    title = f"Capital’s response to a surprise of {percent(shock, 4)} in productivity, by method"
    return charts.titled(title, figure(traces, Axis("Years since the surprise", "d"), y))


def _errors(view: View) -> Figure:
    series = view.series
    traces = [line(series["percentile"], series[f"saving_error_{x}"], *LINES[x]) for x in METHODS]
    y = Axis("% of consumption", ".2%", from_zero=True)
    return figure(traces, Axis("Percentile of wealth, among all adults", ".1f"), y)


METHODS_PANEL = Panel(
    "methods",
    "How accurate is linearizing about cohort averages?",
    headline,
    "Evans, Perdue and Phillips sketch this method for economies whose people differ within a "
    "cohort, and print no results. It makes saving linear in wealth about the mean of each age, or "
    "of each age and state (in work or not; healthy or ill), and follows a histogram of savings.",
    charts=(
        Chart(
            "methods-capital",
            "Capital’s response to a surprise in productivity, by method",
            _capital,
            "The linear rules drift even in calm years, so each response is the path with the "
            "surprise less the same method’s path without it.",
            wide=True,
        ),
        Chart(
            "methods-errors",
            "Error of the linear rules in a year’s saving, by wealth",
            _errors,
            "The mean size of the gap from exact saving in the year of the surprise, for each 5% "
            "of adults. The rules ignore the borrowing limit, near which the poorest live.",
            wide=True,
        ),
    ),
    table=table,
)
