"""What must hold on every model's page, whatever the model."""

import json

import pytest

import pensionlab
from callbacks.replies import Request, reply_to
from layouts import site
from solvers.framework.model import MAIN
from solvers.framework.parameters import Choice, Number
from solvers.registry import MODEL_NAMES, get_model

PRESETS = [
    pytest.param(name, preset.values, id=f"{name}: {preset.label}")
    for name in MODEL_NAMES
    for preset in site.get_page(name).presets
]
PARAMETERS = [
    (name, each) for name in MODEL_NAMES for each in get_model(name).scenario.parameters()
]
REFORMS = {
    "payroll_tax": 0.14,
    "taxable_share": 0.9,
    "new_benefit_change": -0.1,
    "all_benefit_change": -0.05,
    "cola_change": -0.003,
    "retirement_age": 69,
    "indexing": "price",
}
# Controls that rightly do nothing until another is set: a start year needs a reform to start.
NEEDS = {
    "outlook": {
        **dict.fromkeys(("start_year", "phase_in", "credit_new_earnings"), REFORMS),
        **{f"{reform}_{timing}": REFORMS for reform in REFORMS for timing in ("start", "phase_in")},
        **dict.fromkeys(("gamma", "beta"), REFORMS | {"feedback": True}),
        "feedback": REFORMS,
        "close_probability": {"close_on": "chance"},
    },
}
# Solving on the paper's grid takes seconds, and tests/retirement already compares the two grids.
TESTED_ELSEWHERE = {("retirement", "grid")}


def another_value(parameter, current):
    if isinstance(parameter, Choice):
        return [option for option in parameter.options if option != current][-1]
    if not isinstance(parameter, Number):
        return not current
    step = max(parameter.step, (parameter.high - parameter.low) / 10)
    value = current + step if current + step <= parameter.high else current - step
    return round(value) if parameter.whole else value


@pytest.mark.parametrize(
    ("name", "parameter"), [p for p in PARAMETERS if p not in TESTED_ELSEWHERE]
)
def test_every_control_moves_a_result(name, parameter):
    model, given = get_model(name), NEEDS.get(name, {}).get(parameter, {})
    declared = model.scenario.parameter(parameter)
    moved = another_value(declared, model.scenario(**given).resolved()[parameter])
    analysis = declared.beside if declared.beside in model.analyses else MAIN
    before, after = (
        pensionlab.solve(name, analysis, **values) for values in (given, given | {parameter: moved})
    )
    assert (before.summary, before.series) != (after.summary, after.series)


def check_drawn(name, block, query):
    reply = reply_to(Request(name, block, query, pressed=True), in_background=True)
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
    query = model.scenario(**NEEDS.get(name, {}).get("gamma", {})).query()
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
    reply = check_drawn("steady-state", panel, "gamma=3&sweep_result=capital")
    baseline, scenario, *_ = reply["figures"][panel]["data"]
    assert (baseline["name"], baseline["x"]) == ("Baseline", list(scenario["x"]))
    assert baseline["y"] != scenario["y"]


@pytest.mark.parametrize(("theta", "words"), [(0.1, "a 10%"), (0.18, "an 18%"), (0.85, "an 85%")])
def test_a_headline_has_the_right_article(theta, words):
    reply = check_drawn("steady-state", MAIN, f"theta={theta}")
    assert f"With {words} replacement" in reply["slots"]["summary"]


def test_a_fault_in_the_server_is_a_sentence_not_an_old_chart(monkeypatch):
    monkeypatch.setattr("cache.results.get", lambda *_: 1 / 0)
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
