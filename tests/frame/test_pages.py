"""What must hold on every model's page, whatever the model."""

import json
from unittest.mock import Mock

import pytest
from markupsafe import Markup

import pensionlab
from cache.errors import Busy
from callbacks.replies import Request, reply_to
from layouts import charts, compare, site, views
from layouts.lessons.content import LESSONS
from solvers.framework.links import read_query
from solvers.framework.model import MAIN, Measure
from solvers.registry import MODEL_NAMES, get_model
from tests.servers import wait_until

PRESETS = [
    pytest.param(name, preset.values, id=f"{name}: {preset.label}")
    for name in MODEL_NAMES
    for preset in site.get_page(name).presets
]
# Without a reform, the outlook's panels have nothing to show.
REFORMS = {"outlook": {"payroll_tax": 0.14, "retirement_age": 69, "feedback": True}}


def check_drawn(name, block, query):
    request = Request(name, block, query, pressed=True)
    reply = wait_until(lambda: (last := reply_to(request))["state"] != "working" and last, 120)
    assert reply["state"] == "ready", reply["slots"]["notices"]
    words = reply["slots"]["summary"].striptags()
    assert "None" not in words
    assert "nan" not in words.split()
    json.dumps(reply, allow_nan=False)
    for figure in reply["figures"].values():
        assert all(len(trace["x"]) == len(trace["y"]) for trace in figure["data"])
    return reply


@pytest.mark.parametrize(("name", "values"), PRESETS)
def test_every_preset_solves_and_draws(name, values):
    reply = check_drawn(name, MAIN, get_model(name).scenario(**values).query())
    assert next(iter(reply["figures"].values()))["data"]


@pytest.mark.parametrize("name", MODEL_NAMES)
def test_every_panel_draws(name):
    model, page = get_model(name), site.get_page(name)
    assert {MAIN, *(panel.analysis for panel in page.panels)} == set(model.analyses)
    query = model.scenario(**REFORMS.get(name, {})).query()
    for panel in page.panels:
        assert check_drawn(name, panel.analysis, query)["slots"]["summary"]


@pytest.mark.parametrize("name", MODEL_NAMES)
def test_every_control_has_a_place_and_every_figure_a_meaning(name):
    model, page = get_model(name), site.get_page(name)
    drawn = [*page.charts, *(chart for panel in page.panels for chart in panel.charts)]
    places = {"", *(chart.key for chart in drawn), *model.analyses}
    assert {each.beside for each in model.scenario.parameters().values()} <= places
    assert set(pensionlab.solve(name).summary) <= set(model.measures)


def test_a_baseline_with_no_equilibrium_does_not_hide_the_scenario():
    reply = check_drawn("transition", MAIN, "base.fixrate=0.9")
    assert "The baseline has no equilibrium" in reply["slots"]["notices"]


@pytest.mark.parametrize("panel", ["welfare", "sweep"])
def test_a_steady_state_panel_draws_the_baseline_behind_the_scenario(panel):
    reply = check_drawn("steady-state", panel, "gamma=3&sweep_result=wage")
    baseline, scenario, *_ = reply["figures"][panel]["data"]
    assert (baseline["name"], baseline["x"]) == ("Baseline", list(scenario["x"]))
    assert baseline["y"] != scenario["y"]


@pytest.mark.parametrize(("theta", "words"), [(0.1, "a 10%"), (0.18, "an 18%"), (0.85, "an 85%")])
def test_a_headline_has_the_right_article(theta, words):
    reply = check_drawn("steady-state", MAIN, f"theta={theta}")
    assert f"With {words} replacement" in reply["slots"]["summary"]


def test_a_fault_in_the_server_is_a_sentence_not_an_old_chart(monkeypatch):
    monkeypatch.setattr("cache.results.ask", lambda *_: 1 / 0)
    reply = reply_to(Request("steady-state", MAIN))
    assert (reply["state"], reply["figures"]) == ("failed", {})
    assert "The server failed" in reply["slots"]["notices"]


@pytest.mark.parametrize("name", MODEL_NAMES)
def test_every_part_is_in_a_view_and_only_the_open_one_is_drawn(name):
    page = site.get_page(name)
    own, panels = {each.key for each in page.charts}, {each.analysis for each in page.panels}
    assert {part for tab in views.tabs(page) for part in tab.parts} == own | panels
    for tab in views.tabs(page):
        reply = check_drawn(name, MAIN, f"view={tab.key}")
        assert set(reply["figures"]) == own & set(tab.parts)
        assert set(reply["link"]["blocks"]) == panels & set(tab.parts)


@pytest.mark.parametrize(
    ("name", "query", "part"),
    [
        ("steady-state", "sweep_parameter=beta", "sweep"),
        ("steady-state", "wealth_age=50", "wealth"),
        ("steady-state", "sweep_parameter=beta&view=Welfare", "welfare"),
        ("outlook", "close_with=taxable_share", "closing"),
        ("outlook", "payroll_tax=0.14&feedback=true", "feedback"),
    ],
)
def test_a_released_link_opens_on_the_view_that_holds_what_it_sets(name, query, part):
    page, kind = site.get_page(name), get_model(name).scenario
    opened = views.opened(page, read_query(kind, query))
    assert part in opened.tab.parts
    assert views.opened(page, read_query(kind, opened.link.shared().query())).tab == opened.tab


@pytest.mark.parametrize("lesson", LESSONS.values(), ids=list(LESSONS))
def test_a_lessons_link_opens_on_its_steps_view_without_naming_it(lesson):
    page, kind = site.get_page(lesson.model), get_model(lesson.model).scenario
    for number in range(1, len(lesson.steps) + 1):
        bare = read_query(kind, f"lesson={lesson.key}&step={number}")
        assert views.opened(page, bare).tab == views.opened(page, lesson.link(number)).tab


def test_an_unknown_view_is_said():
    assert "no view “gone”" in check_drawn("steady-state", MAIN, "view=gone")["slots"]["notices"]


def test_a_document_holds_its_answer_and_starts_no_heavy_work(client, monkeypatch):
    capital = pensionlab.solve("steady-state", theta=0.437).summary["capital"]
    body = client.get("/steady-state?theta=0.437").text.partition("<body>")[2]
    words = Markup(body.partition("<script")[0]).striptags()
    assert "43.7% replacement" in words
    assert f"{capital:.3f}" in words

    monkeypatch.setattr("cache.results.ask", lambda *_: pytest.fail("It was asked for."))
    assert 'data-state="queued"' in client.get("/retirement?grid=paper&gamma=3.7").text


def test_a_busy_server_still_sends_the_page(client, monkeypatch):
    monkeypatch.setattr("cache.results.ask", Mock(side_effect=Busy("No room.", 2)))
    response = client.get("/steady-state?theta=0.438")
    assert response.status_code == 200
    assert "No room. This page tries again by itself." in response.text


@pytest.mark.parametrize("path", ["outlook,", "outlook)", "Outlook/", "outlook.%20", "outlook/)."])
def test_a_sentences_punctuation_does_not_lose_the_page(client, path):
    response = client.get(f"/{path}")
    assert (response.status_code, "<h1>US outlook</h1>" in response.text) == (200, True)


def test_a_change_is_the_difference_of_the_figures_as_written():
    rate = Measure("Rate", "", "%", 1)
    assert compare.difference(rate, 0.03051, 0.03049) == "+0.1 points"
    assert compare.difference(rate, 0.03049, 0.02951) == "no change"


def test_a_gap_is_shaded_only_where_the_upper_line_is_higher():
    low, high = charts.gap([1, 2, 3], [5, 2, 4], [3, 3, 3], "Deficit")
    assert [top - bottom for top, bottom in zip(high["y"], low["y"], strict=True)] == [2, 0, 1]
    assert charts.gap([1], [2], [3], "Deficit") == []
