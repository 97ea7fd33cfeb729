"""The outlook's panel on economic feedback."""

from layouts.charts import BIRTH_YEAR, GREEN, YEAR, Axis, figure, line
from layouts.page import Chart, Figure, Panel, Table, View
from layouts.pages.outlook_words import NO_CHART, extremes, rate, signed_points
from solvers.outlook.measures import MEASURES


def feedback_headline(view: View) -> str:
    if not view.scenario.feedback:
        return "Feedback is off. Switch it on to score a reform both ways."
    if not view.scenario.reforms():
        return "With no reform nobody’s plans change, so the two scores are both zero."
    summary, series = view.summary, view.series
    change, gains = round(100 * series["output_change"][-1], 2), series["welfare_change"]
    output = f"{abs(change):g}% {'higher' if change > 0 else 'lower'} than" if change else "as"
    names = [f"those born in {year}" for year in series["birth_year"]]
    welfare = extremes(names, gains, [f"{abs(each):.1%}" for each in gains], "cohort shown")
    return (
        f"The reform scores {signed_points(summary['conventional_score'])} points of payroll "
        f"conventionally and {signed_points(summary['dynamic_score'])} with feedback. By 2100 "
        f"output is {output} under current law. In welfare, {welfare}."
    )


def feedback_table(view: View) -> Table:
    kinds, summary = ("conventional", "dynamic"), view.summary
    rows = [
        (label, *(show(summary[f"{kind}_{key}"]) for kind in kinds))
        for label, key, show in (
            ("Score, points of payroll", "score", signed_points),
            ("75-year balance", "balance", rate),
            ("Combined funds run out", "depletion_year", MEASURES["depletion_year"].show),
        )
        if view.scenario.feedback
    ]
    return Table(("On the central path", "Conventional", "Dynamic"), rows)


def output_path(view: View) -> Figure:
    if not (view.scenario.feedback and view.scenario.reforms()):
        return NO_CHART
    series = view.series
    traces = [
        line(series["year"], series["capital_change"], "Capital", GREEN, "dash"),
        line(series["year"], series["output_change"], "Output and wages"),
    ]
    return figure(traces, YEAR, Axis("Change from current law", ".2%", from_zero=True))


def welfare(view: View) -> Figure:
    if not (view.scenario.feedback and view.scenario.reforms()):
        return NO_CHART
    trace = line(view.series["birth_year"], view.series["welfare_change"], "Welfare")
    return figure([trace], BIRTH_YEAR, Axis("Share of consumption", ".2%", from_zero=True))


FEEDBACK = Panel(
    "feedback",
    "Economic feedback",
    feedback_headline,
    intro=(
        "Households change their saving, and capital and wages follow, against a current law in "
        "which they expect only payable benefits. It leaves out changes in work and claiming, "
        "capital from abroad, the rest of the federal budget, saving against risk, and any change "
        "in the fund’s yield. Every other view stays conventional."
    ),
    charts=[
        Chart(
            "output",
            "The reform’s effect on output and capital",
            output_path,
            "The fund’s reserves count as saving.",
        ),
        Chart(
            "welfare",
            "The reform’s effect on welfare, by year of birth",
            welfare,
            "The change in consumption, in every remaining year of life, that the average "
            "household would find as good as the reform.",
        ),
    ],
    table=feedback_table,
)
