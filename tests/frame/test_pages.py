"""What must hold on every model's page, whatever the model."""

import json

import pytest

import pensionlab
from callbacks.replies import Request, reply_to
from layouts import site
from solvers.framework.model import MAIN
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
    charts = [*page.charts, *(chart for panel in page.panels for chart in panel.charts)]
    places = {"", *(chart.key for chart in charts), *model.analyses}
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


@pytest.mark.parametrize(
    ("query", "opened", "state"),
    [
        ("gamma=2.1", False, "idle"),
        ("gamma=2.2", True, "ready"),
        ("gamma=2.3&sweep_parameter=beta", False, "ready"),
        ("gamma=2.4&grid_points=2000", True, "idle"),
    ],
)
def test_a_sweep_waits_for_its_button_unless_it_is_in_use_and_quick(query, opened, state):
    assert reply_to(Request("steady-state", "sweep", query, opened=opened))["state"] == state
