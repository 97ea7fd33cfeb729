"""Who gains on the way from one replacement rate to another."""

from collections.abc import Callable

from markupsafe import Markup

from layouts import charts
from layouts.charts import GREEN, ORANGE, Axis, Trace, figure, line
from layouts.markup import action_button, join, tag, use_button
from layouts.page import Chart, Figure, Panel, View
from layouts.pages.steady_state_charts import measure_axis
from layouts.pages.steady_state_words import best_rate, size
from layouts.words import percent
from solvers.steady_state.reform import NO_GAIN
from solvers.steady_state.scenario import REFORM_GROUP, SteadyStateScenario

AGE_THEN = Axis("Age in year 0", "d")
YEARS_SINCE = Axis("Years since the announcement", "d")


def or_an_example(scenario: SteadyStateScenario) -> SteadyStateScenario:
    """With no reform every chart would be flat, so the view shows a move of ten points instead."""
    if scenario.theta != scenario.theta_before:
        return scenario
    step = 0.1 if scenario.theta <= 0.5 else -0.1
    return scenario.replace(theta=round(scenario.theta + step, 10))


def _move(view: View) -> str:
    before, after = view.scenario.theta_before, view.summary["theta_after"]
    verb = "raising" if after > before else "cutting"
    return f"{verb} the replacement rate from {percent(before, 4)} to {percent(after, 4)}"


def headline(view: View) -> str:
    scenario, share = view.scenario, view.summary["share_gaining"]
    years = "a year" if scenario.phase_in == 1 else f"{scenario.phase_in} years"
    terms = f"over {years}" if scenario.phase_in else "at once"
    if scenario.protect_retired:
        terms += ", for new retirees only"
    return f"{_voters(share)} would vote for {_move(view)} {terms}. {_generations(view)}"


def _voters(share: float) -> str:
    if share in (0, 1):
        return "All adults" if share else "No adult"
    if not 0.01 <= share <= 0.99:
        return "More than 99% of adults" if share > 0.5 else "Fewer than 1% of adults"
    return f"{percent(share, 0)} of adults"


def _generations(view: View) -> str:
    last = view.summary["long_run_gain"]
    gains = [*view.series["entrant_gain"][1:], last]
    if abs(last) <= NO_GAIN:
        return "Distant generations are neither better nor worse off."
    verb, worth = "gain" if last > 0 else "lose", f"{size(last)} of their consumption"
    if all(gain * last > 0 for gain in gains):
        return f"All generations to come {verb}, distant ones {worth}."
    return f"Some generations to come gain and some lose; distant ones {verb} {worth}."


def details(view: View) -> Markup:
    gains = dict(zip(view.series["age"], view.series["living_gain"], strict=True))
    best, worst = max(gains, key=gains.__getitem__), min(gains, key=gains.__getitem__)
    ends = [
        f"those aged {age} {verb} most ({size(gains[age])} of their remaining consumption)"
        for age, verb, sign in ((worst, "lose", -1), (best, "gain", 1))
        if sign * gains[age] > NO_GAIN
    ]
    timing = action_button("Phase it in, or protect retirees", "edit", value=REFORM_GROUP)
    ages = tag("p", f"Of the living, {' and '.join(ends)}. " if ends else "", timing)
    if (after := view.summary["theta_after"]) == view.scenario.theta:
        return ages
    example = tag(
        "p",
        tag("strong", "This is an example, "),
        "since your replacement rate is the same before and after. Move it to set your own. ",
        use_button(f"Set it to {percent(after, 4)}", {"theta": after}),
    )
    return join([example, ages])


def way_to_the_best(view: View) -> Markup:
    """Under the best replacement rate: it leaves out everyone who lives through the change."""
    best, before = best_rate(view), view.scenario.theta_before
    if best == before:
        before = 0 if best else SteadyStateScenario().theta_before
    move = f"See who gains and loses on the way from {percent(before, 4)} to {percent(best)}"
    return tag(
        "p",
        "That is for people born long after a change. Those alive at the time may lose by it. ",
        use_button(move, {"theta": best, "theta_before": before, "view": "reform"}),
    )


def _baseline(view: View, x: str, y: str) -> list[Trace]:
    """Only a baseline with a reform of its own has anything to show."""
    has_reform = view.baseline and view.baseline.summary["share_gaining"] is not None
    return charts.baseline_line(view, x, y) if has_reform else []


def _chart(key: str, title: str, draw: Callable[[View], Figure], caption: str = "") -> Chart:
    """`title` has a place for the reform in words, so that a chart says what it is about."""
    return Chart(
        f"reform-{key}",
        title.format("the reform"),
        lambda view: charts.titled(title.format(_move(view)), draw(view)),
        caption,
    )


def _living(view: View) -> Figure:
    ages, gains = view.series["age"], view.series["living_gain"]
    traces = []
    for name, colour, sign in (("Gain", charts.BLUE, 1), ("Loss", ORANGE, -1)):
        if kept := {age: x for age, x in zip(ages, gains, strict=True) if sign * x > 0}:
            traces.append(charts.bars(list(kept), list(kept.values()), name, colour))
    y = Axis("% of remaining consumption", ".2%", from_zero=True)
    return figure([*traces, *_baseline(view, "age", "living_gain")], AGE_THEN, y, barmode="overlay")


def _with_reform(view: View, x: str, y: str) -> list[Trace]:
    return [*_baseline(view, x, y), line(view.series[x], view.series[y], view.title or "Reform")]


def _entrants(view: View) -> Figure:
    y = Axis("% of lifetime consumption", ".2%", from_zero=True)
    return figure(_with_reform(view, "year", "entrant_gain"), Axis("Year of turning 21", "d"), y)


def _votes(view: View) -> Figure:
    ages, shares = view.series["age"], view.series["living_share_gaining"]
    traces = [
        charts.bars(ages, shares, "For"),
        charts.bars(ages, [1 - share for share in shares], "Against", ORANGE),
        *_baseline(view, "age", "living_share_gaining"),
    ]
    y = Axis("% of the age group", ".1%", range=(0, 1.02))
    return figure(traces, AGE_THEN, y, barmode="stack", bargap=0.05)


def _by_year(name: str) -> Callable[[View], Figure]:
    def draw(view: View) -> Figure:
        years = view.series["year"]
        level = [view.summary[f"{name}_before"]] * len(years)
        traces = [line(years, level, "No reform", GREEN, "dash"), *_with_reform(view, "year", name)]
        return figure(traces, YEARS_SINCE, measure_axis(name))

    return draw


REFORM_PANEL = Panel(
    "reform",
    "Who gains on the way?",
    headline,
    content=details,
    solves=or_an_example,
    with_baseline=True,
    charts=(
        _chart(
            "living",
            "Gain of each age alive from {}",
            _living,
            "The reform is a surprise in year 0, and everyone believes it. A gain is the rise in "
            "all remaining consumption, without the reform, that would be worth as much.",
        ),
        _chart(
            "entrants",
            "Gain of each generation to come from {}",
            _entrants,
            "Against being born in the old steady state. Year 0 is that of the announcement.",
        ),
        _chart("capital", "Capital per adult after {}", _by_year("capital")),
        _chart("wage", "The wage before tax after {}", _by_year("wage")),
        _chart(
            "tax",
            "The payroll tax after {}",
            _by_year("payroll_tax"),
            "It pays each year’s pensions, which rest on the wages of earlier years.",
        ),
        _chart("interest", "The real interest rate after {}", _by_year("interest_rate")),
        _chart(
            "votes",
            "Share of each age who would vote for {}",
            _votes,
            "Each person votes for what leaves them better off, given their own wealth, with no "
            "thought for their children.",
        ),
    ),
)
