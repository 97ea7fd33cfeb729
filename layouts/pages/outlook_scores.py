"""The outlook's panels about a package's score: its parts, and closing the rest of the gap."""

from dataclasses import replace
from itertools import accumulate

from layouts.charts import BLUE, GREY, ORANGE, Axis, bars, figure, line, points
from layouts.page import Chart, Figure, Panel, View
from layouts.pages.outlook_words import BALANCE, chance, fate, of_payroll, rate, signed_points
from layouts.words import percent
from solvers.outlook.provisions import PROVISIONS
from solvers.outlook.provisions.revenue import share_taxed

NEGLIGIBLE = 0.00005  # of payroll: it rounds to 0.00 points
# Each lever's setting, as the subject of a sentence and as the title of an axis.
LEVER_WORDS = {
    "payroll_tax": ("a payroll tax of {}", "Payroll tax rate"),
    "taxable_share": ("taxing {} of earnings", "Share of earnings taxed"),
    "all_benefit_change": ("a change of {} in all benefits", "Change in all benefits"),
    "new_benefit_change": ("a change of {} in new benefits", "Change in new benefits"),
}


def _steps(view: View) -> dict[str, float]:
    labels = (PROVISIONS[name].label for name in view.series["provision"])
    steps = dict(zip(labels, view.series["score"], strict=True))
    overlap = view.summary["interaction"]
    return steps | {"Interaction": overlap} if abs(overlap) >= NEGLIGIBLE else steps


def parts_headline(view: View) -> str:
    if not view.scenario.reforms():
        balance = of_payroll(view.summary["current_law_balance"])
        return f"Current law’s 75-year balance is {balance}. Each provision that you add moves it."
    before, after = view.summary["current_law_balance"], view.summary["actuarial_balance"]
    text = f"The reform takes the 75-year balance from {rate(before)} to {of_payroll(after)}."
    overlap = view.summary["interaction"]
    if abs(overlap) < NEGLIGIBLE:
        return text
    size = f"{100 * abs(overlap):.2f} points {'higher' if overlap > 0 else 'lower'}"
    return f"{text} That is {size} than adding up the provisions’ separate scores would give."


def waterfall(view: View) -> Figure:
    steps = _steps(view)
    before, after = view.summary["current_law_balance"], view.summary["actuarial_balance"]
    ends = [0, after, *accumulate(steps.values(), initial=before)]
    margin = 0.25 * (max(ends) - min(ends))  # for the figure beside a short bar

    def sideways(sizes: list[float]) -> dict[str, object]:
        # Left to itself, Plotly turns or shrinks a figure to fit it into a short bar.
        at = ["auto" if abs(size) > 1.5 * margin else "outside" for size in sizes]
        return {"orientation": "h", "textposition": at, "hoverinfo": "text", "cliponaxis": False}

    totals, labels = [before, after], ["Current law", "With the reform"]
    if not steps:
        totals, labels = totals[:1], labels[:1]
    written = list(map(rate, totals))
    traces = [bars(totals, labels, "Balance", GREY, text=written, **sideways(totals))]
    starts = dict(zip(steps, accumulate(steps.values(), initial=before), strict=False))
    for name, colour, helps in (("Improves it", BLUE, True), ("Worsens it", ORANGE, False)):
        if rows := [label for label, size in steps.items() if (size >= 0) == helps]:
            sizes = [steps[row] for row in rows]
            details = {"base": [starts[row] for row in rows], "text": [*map(signed_points, sizes)]}
            traces.append(bars(sizes, rows, name, colour, **details, **sideways(sizes)))
    x = replace(BALANCE, range=(min(ends) - margin, max(ends) + margin))
    chart = figure(traces, x, Axis("", categories=True), barmode="overlay")
    order = [labels[0], *steps, *labels[1:]]
    chart["layout"]["yaxis"] |= {"categoryorder": "array", "categoryarray": order[::-1], "dtick": 1}
    chart["layout"]["yaxis"]["range"] = [min(len(order) - 3, 0) - 0.5, len(order) - 0.5]
    return chart


def closing_headline(view: View) -> str:
    scenario, summary = view.scenario, view.summary
    lever, central = scenario.close_with, scenario.close_on == "central"
    setting = LEVER_WORDS[lever][0].format(percent(summary["setting"], 2))
    if lever == "taxable_share" and scenario.taxable_drift and summary["setting"] < 1:
        actual = share_taxed(scenario.replace(taxable_share=summary["setting"]))
        setting = f"taxing about {percent(actual, 0)} of earnings"
    start, phase_in = scenario.timing(lever)
    when = f"from {start}" + (f", complete by {start + phase_in}," if phase_in else "")
    odds = f"solvent on {percent(scenario.close_probability, 0)} of paths"
    lasting = chance(summary["solvent_chance"], scenario.paths)
    ending = fate(summary["depletion_year"], plural=True)
    outcome = f"The combined funds {ending} on the central path, and {lasting}."
    balance = of_payroll(summary["actuarial_balance"])
    if not summary["closes"]:
        goal = "close the gap" if central else f"keep the funds {odds}"
        return (
            f"This lever cannot {goal}. Even {setting}, as far as its slider goes, leaves the "
            f"balance at {balance}. {outcome}"
        )
    if summary["required"] == getattr(scenario, lever):
        done = "the gap is already closed" if central else f"the funds already stay {odds}"
        return f"Nothing more is needed: {done}. {outcome}"
    measure = f"{setting[0].upper()}{setting[1:]} {when}"
    if central:
        return f"{measure} closes the 75-year gap. {outcome}"
    return f"{measure} keeps the funds {odds}. The 75-year balance is then {balance}."


def closing_curve(view: View) -> Figure:
    series, summary = view.series, view.summary
    traces = [line(series["setting"], series["solvent_chance"], "Chance of staying solvent")]
    if summary["closes"]:
        traces.append(points([summary["setting"]], [summary["solvent_chance"]], "What it takes"))
    x = Axis(LEVER_WORDS[view.scenario.close_with][1], ".2%")
    return figure(traces, x, Axis("Share of paths", ".1%", range=(-0.03, 1.03)))


PARTS = Panel(
    "parts",
    "What each provision does",
    parts_headline,
    charts=[
        Chart(
            "waterfall",
            "Social Security’s 75-year balance, provision by provision",
            waterfall,
            "Each provision is scored alone, in points of payroll. The interaction is what they "
            "do together beyond that: two benefit cuts overlap, for example.",
            wide=True,
        )
    ],
)
CLOSING = Panel(
    "closing",
    "Close the rest of the gap with…",
    closing_headline,
    suggests=lambda view: (
        {view.scenario.close_with: view.summary["required"]} if view.summary["closes"] else {}
    ),
    intro="Choose a lever, and see the setting that finishes the job on top of any other reforms.",
    charts=[
        Chart(
            "curve",
            "The chance that the combined funds last through 2100",
            closing_curve,
            "Closing the gap on the central path usually leaves about even odds. A lever that "
            "works slowly can close it and still let reserves run out on the way.",
            wide=True,
        )
    ],
)
