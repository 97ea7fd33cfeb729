"""Every step is run, and every direction and comparison that its text states is checked."""

import pytest

import pensionlab
from callbacks.replies import Request, reply_to
from layouts import site
from layouts.lessons import step_view
from layouts.lessons.content import LESSONS
from layouts.lessons.lesson import direction
from solvers.framework.links import read_query
from solvers.registry import get_model

STEPS = [(key, number) for key, each in LESSONS.items() for number in range(1, len(each.steps) + 1)]


def summaries(key, number):
    lesson = LESSONS[key]
    step = lesson.steps[number - 1]
    scenarios = (step.before, {**step.before, **step.change})
    return [pensionlab.solve(lesson.model, step.analysis, **values).summary for values in scenarios]


def card(key, query):
    return str(reply_to(Request(LESSONS[key].model, "main", query))["slots"]["lesson"])


@pytest.mark.parametrize(("key", "number"), STEPS)
def test_each_claim_holds_and_the_card_quotes_the_live_figure(key, number):
    lesson = LESSONS[key]
    step, measures = lesson.steps[number - 1], get_model(lesson.model).measures
    before, after = summaries(key, number)
    assert {
        name: direction(measures[name], before[name], after[name]) for name in step.claims
    } == step.claims

    right = step.claims[step.watch]
    assert "Your prediction" in card(key, lesson.link(number).query())
    answered = card(key, lesson.link(number, right).query())
    assert "You were right" in answered
    figure = step.figure or step.watch
    cited = answered.partition('class="cited"')[2]
    assert measures[figure].show(after[figure]) in cited
    assert measures[step.watch].show(after[step.watch]) in answered
    assert "You said" in card(key, lesson.link(number, "down" if right == "up" else "up").query())


@pytest.mark.parametrize(("key", "number"), STEPS)
def test_each_step_names_a_chart_in_the_view_that_it_opens_and_a_figure_with_a_unit(key, number):
    lesson = LESSONS[key]
    step, model = lesson.steps[number - 1], get_model(lesson.model)
    assert lesson.chart(number), f"The page has no chart {step.chart!r}."
    views = {tab.key: tab.parts for tab in site.get_page(lesson.model).tabs}
    opened = lesson.link(number, "up").options["view"]
    assert lesson.chart(number)[0] in views[opened]
    without_view = read_query(model.scenario, f"lesson={key}&step={number}")
    assert step_view(lesson.model, without_view) == opened

    figure = step.figure or step.watch
    assert f"[{figure}]" in step.explanation, "The explanation does not cite its figure."
    assert model.measures[figure].unit, f"{figure} has no unit."


def test_most_lost_output_was_investment():
    before, after = summaries("crowding-out", 4)
    assert before["consumption"] - after["consumption"] < (before["output"] - after["output"]) / 2


def test_the_pension_beats_saving_only_where_the_lesson_says():
    growth = get_model("steady-state").scenario().n
    assert (
        summaries("welfare", 1)[0]["interest_rate"]
        < growth
        < summaries("welfare", 2)[1]["interest_rate"]
    )
    assert (
        summaries("welfare", 4)[1]["welfare_gain"] < 0 < summaries("welfare", 2)[1]["welfare_gain"]
    )


def test_the_tax_follows_the_dependency_ratio_and_births_move_it_more():
    (short, long), (_, fewer_births) = summaries("ageing", 1), summaries("ageing", 2)
    growth = {key: long[key] / short[key] for key in ("payroll_tax", "dependency_ratio")}
    assert growth["payroll_tax"] == pytest.approx(growth["dependency_ratio"], rel=0.01)
    assert (
        fewer_births["payroll_tax"] - long["payroll_tax"]
        > long["payroll_tax"] - short["payroll_tax"]
    )


def test_the_reforms_fall_short_or_suffice_as_the_lesson_says():
    later_age, all_earnings, high_tax, delayed = (summaries("solvency", n)[1] for n in (2, 3, 4, 5))
    assert later_age["depletion_year"] - summaries("solvency", 2)[0]["depletion_year"] <= 2
    assert max(all_earnings["gap_closed"], delayed["gap_closed"]) < 1 <= high_tax["gap_closed"]
    assert high_tax["depletion_year"] is None
    assert 0.5 < high_tax["solvent_chance"] < 0.65


def test_the_rules_are_the_largest_step_to_earlier_retirement():
    pairs = [summaries("earlier-retirement", number) for number in (1, 2, 3)]
    falls = [before["claiming_age"] - after["claiming_age"] for before, after in pairs]
    assert falls == sorted(falls)


def test_an_explanation_is_withheld_once_the_student_moves_on():
    query = LESSONS["ageing"].link(1, "up").query()
    assert "exploring on your own" in card("ageing", f"{query}&theta=0.9")


@pytest.mark.parametrize("query", ["lesson=knitting", "lesson=ageing&step=9", "lesson=solvency"])
def test_a_lesson_that_is_not_there_is_named(query):
    reply = reply_to(Request("steady-state", "main", query))
    assert reply["state"] == "ready"
    assert "This page has no step" in reply["slots"]["notices"]


@pytest.mark.parametrize("name", site.MODELS)
def test_no_two_charts_of_a_page_share_the_key_that_a_step_cites(name):
    page = site.get_page(name)
    keys = [chart.key for block in (page, *page.panels) for chart in block.charts]
    assert len(keys) == len(set(keys))
