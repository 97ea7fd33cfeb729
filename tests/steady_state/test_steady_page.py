"""The steady-state page: its words agree with its numbers, and its views have something to show."""

import json
import random
import re
from dataclasses import replace
from functools import cache
from html import unescape

import pytest

from layouts import compare
from layouts.lessons.steady_state import AGEING, CROWDING_OUT, VOTE, WELFARE
from layouts.page import View
from layouts.pages.steady_state import PAGE
from solvers.framework.model import MAIN
from solvers.steady_state.measures import MEASURES
from solvers.steady_state.model import MODEL
from solvers.steady_state.scenario import SWEEPABLE, SteadyStateScenario

PANELS = {panel.analysis: panel for panel in PAGE.panels}
PERCENT = r"(under 0\.01|[\d.]+)%"


@cache
def solved(analysis, scenario):
    return MODEL.analyses[analysis].solve(scenario)


def view_of(analysis, baseline=None, **changes):
    scenario, before = SteadyStateScenario(**changes), SteadyStateScenario(**baseline or {})
    asked = PANELS[analysis].solves(scenario) if analysis in PANELS else scenario
    behind = None if baseline is None else solved(analysis, before)
    return View(scenario, solved(analysis, asked), before, behind)


def drawn(view, key):
    charts = [*PAGE.charts, *(chart for panel in PAGE.panels for chart in panel.charts)]
    return next(chart for chart in charts if chart.key == key).draw(view)


def random_settings(seed):
    rng = random.Random(seed)
    theta = rng.choice([0, *(round(rng.uniform(0, 0.7), 2) for _ in range(4))])
    return {
        "theta": theta,
        "theta_before": rng.choice([0.3, theta, theta + 0.0005, round(rng.uniform(0, 0.7), 2)]),
        "gamma": round(rng.uniform(0.5, 5), 1),
        "beta": round(rng.uniform(0.97, 1.03), 3),
        "n": round(rng.uniform(0, 0.03), 3),
        "g": rng.choice([0, 0, 0.01]),
        "mortality": rng.choice(["iij", "certain", "us-2020"]),
        "phase_in": rng.choice([0, 0, 1, 25]),
        "protect_retired": rng.random() < 0.3,
        "shock": rng.choice([-0.05, 0, 0.02]),
        "sweep_parameter": rng.choice(list(SWEEPABLE)[:-1]),
        "sweep_result": rng.choice(list(MEASURES)),
        "grid_points": 50,
    }


def check_rounded(text, fraction):
    """A percentage is the figure to the digits shown, and reads as zero only if it is."""
    if text.startswith("under"):
        assert abs(fraction) < 1e-4
    else:
        assert abs(float(text) - 100 * fraction) <= 0.5 * 0.1 ** len(text.partition(".")[2]) + 1e-9
        assert float(text) or not fraction


@pytest.mark.parametrize("seed", range(25))
def test_the_headline_agrees_with_the_result(seed):
    ours = random_settings(seed)
    theirs = ours | {"theta": ours["theta_before"]} if seed % 2 else random_settings(100 + seed)
    view = view_of(MAIN, theirs, **ours)
    words, summary = PAGE.headline(view), view.summary
    rate_named = "these settings" not in words
    assert ("no Social Security" in words) == (rate_named and ours["theta"] == 0)
    assert ("other changes" in words) == (seed % 2 == 0 and ours["theta"] != theirs["theta"])
    check_rounded(re.search(f"tax is {PERCENT}", words)[1], summary["payroll_tax"])
    change = summary["capital"] / view.baseline.summary["capital"] - 1
    if said := re.search(f"{PERCENT} (higher|lower) than", words):
        check_rounded(said[1], change if said[2] == "higher" else -change)
    else:
        assert abs(change) < 0.0005
        assert "the same as" in words or f"{summary['capital_output']:.2f} times" in words


@pytest.mark.parametrize("seed", range(15))
def test_the_best_rate_agrees_with_the_curve(seed):
    view = view_of("welfare", **random_settings(seed))
    words, series = PANELS["welfare"].headline(view), view.series
    said = re.search(f"rate of {PERCENT}, which is worth {PERCENT}", words)
    best = float(said[1]) / 100 if said else 0
    assert max(zip(series["equivalent_consumption"], series["theta"], strict=True))[1] == best
    if said:
        check_rounded(said[2], view.summary["best_welfare_gain"])
    else:
        assert words.endswith("no Social Security.")
    offer = json.loads(unescape(re.search('value="(.*?)"', PANELS["welfare"].content(view))[1]))
    assert (offer["view"], offer["theta"]) == ("reform", best)
    assert offer["theta_before"] != best


def check_reform_words(view):
    words, summary = PANELS["reform"].headline(view), view.summary
    share, before, after = (
        summary["share_gaining"],
        view.scenario.theta_before,
        summary["theta_after"],
    )
    assert words.startswith("All adults") == (share == 1)
    assert words.startswith("No adult") == (share == 0)
    assert words.startswith("More than 99%") == (0.99 < share < 1)
    assert words.startswith("Fewer than 1%") == (0 < share < 0.01)
    if said := re.match(PERCENT, words):
        check_rounded(said[1], share)
    verb, old, new = re.search(
        f"(\\w+) the replacement rate from {PERCENT} to {PERCENT}", words
    ).groups()
    assert (verb == "raising") == (after > before) == (float(new) > float(old))
    assert ("at once" in words) == (view.scenario.phase_in == 0)

    future = [*view.series["entrant_gain"][1:], summary["long_run_gain"]]
    assert ("All generations to come gain" in words) == (min(future) > 0)
    assert ("All generations to come lose" in words) == (max(future) < 0)
    verb, amount = re.search(f"(gain|lose)(?:, distant ones)? {PERCENT}", words).groups()
    assert (verb == "gain") == (future[-1] > 0)
    check_rounded(amount, abs(future[-1]))

    details, gains = PANELS["reform"].content(view).striptags(), view.series["living_gain"]
    assert ("an example" in details) == (view.scenario.theta == before)
    for verb, extreme in (("gain", max(gains)), ("lose", -min(gains))):
        said = re.search(rf"aged (\d+) {verb} most \({PERCENT}", details)
        assert bool(said) == (extreme > 1e-6)
        if said:
            assert abs(gains[int(said[1]) - 21]) == extreme
            check_rounded(said[2], extreme)


@pytest.mark.parametrize("seed", range(9))
def test_the_reforms_words_agree_with_its_gains(seed):
    check_reform_words(view_of("reform", **random_settings(seed)))


@pytest.mark.parametrize("share", [0, 1e-9, 0.0049, 0.01, 0.4951, 0.99, 0.9951, 1 - 1e-9, 1])
def test_only_everyone_is_all_and_only_nobody_is_none(share):
    view = view_of("reform", **random_settings(0))
    result = replace(view.result, summary=view.summary | {"share_gaining": share})
    check_reform_words(replace(view, result=result))


@pytest.mark.parametrize("seed", range(15))
def test_a_sweeps_words_agree_with_its_dots(seed):
    view = view_of("sweep", **random_settings(seed))
    name, key = view.scenario.sweep_parameter, view.scenario.sweep_result
    words, slider, show = (
        PANELS["sweep"].headline(view),
        view.scenario.parameter(name),
        MEASURES[key].show,
    )
    pairs = zip(view.series[key], view.series[name], strict=True)
    dots = [(result, value) for result, value in pairs if result is not None]
    if name in MEASURES[key].compares_at_same:
        assert not re.search(r"\d", words)
        return
    first, last, peak, low = (
        f"{show(result)} at {slider.show(value)}"
        for result, value in (dots[0], dots[-1], max(dots), min(dots))
    )
    level = show(max(dots)[0]) == show(min(dots)[0])
    assert (f"stays at {show(dots[0][0])}" if level else f"from {first} to {last}") in words
    for word, point in (("peak", peak), ("low", low)):
        is_an_end = point.split(" at ")[0] in (show(dots[0][0]), show(dots[-1][0]))
        assert (f"{word} of {point}" in words) != is_an_end


@pytest.mark.parametrize("seed", range(3))
def test_the_methods_words_agree_with_their_errors(seed):
    view = view_of("methods", **random_settings(seed) | {"shock": 0.04 * (seed - 1)})
    words, series = PANELS["methods"].headline(view), view.series
    check_rounded(re.search(f"at {PERCENT} of cons", words)[1], max(series["saving_error_age"]))
    worst = max(zip(series["saving_error_age"], series["percentile"], strict=True))[1]
    assert ("poorest 5%" if worst < 5 else f"to {worst + 2.5:.0f} of wealth") in words
    if view.scenario.shock:
        paths = series["capital_age"], series["capital_exact"]
        miss = max(abs(a - b) for a, b in zip(*paths, strict=True)) / max(map(abs, paths[1]))
        check_rounded(re.search(f"at most {PERCENT}", words)[1], miss)
    else:
        assert words.startswith("With no surprise")
    assert len(PANELS["methods"].table(view).rows) == 3


@pytest.mark.parametrize("key", ["welfare_gain", "utility", "equivalent_consumption"])
@pytest.mark.parametrize("gamma", [2, 3])
def test_the_sweep_and_the_welfare_curve_name_one_best_rate(key, gamma):
    best = re.search(
        f"rate of {PERCENT}", PANELS["welfare"].headline(view_of("welfare", gamma=gamma))
    )
    sweep = view_of("sweep", gamma=gamma, sweep_parameter="theta", sweep_result=key)
    assert re.search(f"peak of .* at {best[1]}%", PANELS["sweep"].headline(sweep))


@pytest.mark.parametrize("key", MEASURES)
def test_a_sweeps_axis_has_the_unit_of_its_result_and_its_caption_none(key):
    view = view_of("sweep", sweep_result=key, grid_points=50)
    axis, unit = drawn(view, "sweep")["layout"]["yaxis"], MEASURES[key].unit
    assert unit
    assert axis["tickformat"].endswith("%") if unit == "%" else axis["title"]["text"].endswith(unit)
    assert "goods" not in PANELS["sweep"].charts[0].caption


@pytest.mark.parametrize(
    ("ours", "theirs", "comparable"),
    [
        ({"gamma": 1.001}, {"gamma": 0.999}, False),
        ({"beta": 1}, {}, False),
        ({"mortality": "us-2020"}, {}, False),
        ({"theta": 0.6}, {}, True),
    ],
)
def test_utility_is_compared_only_on_one_scale(ours, theirs, comparable):
    rows = compare.results_table(MODEL, view_of(MAIN, theirs, **ours)).rows
    change = next(row for row in rows if row[0] == "Lifetime utility")[3]
    assert bool(re.search(r"\d", change)) == comparable
    utility = {"sweep_result": "utility", "grid_points": 50}
    traces = drawn(view_of("sweep", theirs | utility, **ours, **utility), "sweep")["data"]
    assert (traces[0]["name"] == "Baseline") == comparable


def test_a_sweep_of_utility_across_risk_aversion_names_no_peak_and_says_why():
    view = view_of("sweep", sweep_parameter="gamma", sweep_result="utility", grid_points=50)
    assert not re.search(r"\d", PANELS["sweep"].headline(view))
    assert "cannot be compared" in view.result.warnings[0]


def test_every_part_is_in_one_view_and_none_opens_flat_or_behind_a_button():
    parts = [part for tab in PAGE.tabs for part in tab.parts]
    assert sorted(parts) == sorted([*(chart.key for chart in PAGE.charts), *PANELS])
    assert not any(panel.button for panel in PAGE.panels)
    for analysis, block in {MAIN: PAGE, **PANELS}.items():
        for chart in block.charts:
            traces = chart.draw(view_of(analysis, grid_points=50))["data"]
            assert len({y for trace in traces for y in trace["y"]}) > 1, chart.key


@pytest.mark.parametrize(
    "changes",
    [
        {"theta": 0, "wealth_age": 22, "sweep_parameter": "beta"},
        {"theta": 1, "gamma": 0.5, "beta": 0.9, "n": 0.04, "wealth_age": 85},
        {"illness": "severe", "mortality": "us-2020", "sweep_result": "welfare_gain", "theta": 0.5},
    ],
)
def test_awkward_scenarios_are_drawn_and_put_in_words(changes):
    changes = changes | {"grid_points": 50}
    for analysis, block in {MAIN: PAGE, **PANELS}.items():
        view = view_of(analysis, {"grid_points": 50}, **changes)
        assert block.headline(view).endswith(".")
        for chart in block.charts:
            assert json.dumps(chart.draw(view), allow_nan=False)
    histogram = drawn(view_of(MAIN, **changes), "wealth")
    assert sum(histogram["data"][0]["y"]) == pytest.approx(1, abs=1e-3)


def step_views(lesson, number, analysis=MAIN):
    step = lesson.steps[number - 1]
    settings = (step.before, step.before | step.change)
    return [view_of(analysis, **values, grid_points=50) for values in settings]


def test_the_ageing_lesson_cites_capital_per_worker_which_rises_as_capital_per_adult_falls():
    before, after = (view.summary for view in step_views(AGEING, 3))
    assert AGEING.steps[2].figure == "capital_per_worker"
    assert after["capital_per_worker"] > before["capital_per_worker"]
    assert after["capital"] < before["capital"]


def test_the_charts_show_what_the_lessons_say_they_do():
    without, generous = (view.series["consumption"] for view in step_views(CROWDING_OUT, 4))
    assert generous[4] < 0.85 * without[4]
    assert generous[60] > 1.15 * without[60]
    assert 0.3 < view_of("welfare").summary["best_theta"] < 0.6
    for lesson, number in ((WELFARE, 4), (VOTE, 1)):
        assert step_views(lesson, number, "welfare")[1].summary["best_theta"] == 0


def test_the_vote_goes_as_its_lesson_says():
    (rise, abrupt), (_, gentle) = step_views(VOTE, 2, "reform"), step_views(VOTE, 4, "reform")
    assert rise.summary["long_run_gain"] < 0 < min(abrupt.series["entrant_gain"])
    assert abrupt.summary["share_gaining"] < 0.5 < rise.summary["share_gaining"]
    assert max(abrupt.series["living_share_gaining"][15:]) == 0
    assert abrupt.summary["retiree_gain"] < 10 * gentle.summary["retiree_gain"] < 0
    gains = gentle.series["living_gain"]
    assert gains.index(min(gains)) < 44
    assert gains[0] < 0 < abrupt.series["living_gain"][0]
