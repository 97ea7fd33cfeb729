"""Sweeps against one equilibrium at a time."""

import pytest
from scipy.optimize import minimize_scalar

from solvers.framework.errors import NoEquilibrium
from solvers.steady_state.measures import MEASURES
from solvers.steady_state.scenario import LOCAL_PARAMETERS, SWEEPABLE, SteadyStateScenario
from solvers.steady_state.solve import solve
from solvers.steady_state.sweeps import sweep, welfare_curve


@pytest.mark.parametrize("changes", [{}, {"gamma": 4}, {"gamma": 1}, {"beta": 0.98}])
def test_the_welfare_curve_and_its_peak_match_direct_solves(changes):
    def gain(theta):
        return solve(SteadyStateScenario(theta=theta, **changes)).summary["welfare_gain"]

    curve = welfare_curve(SteadyStateScenario(**changes))
    for percent in range(1, 101, 9):
        assert curve.series["welfare_gain"][percent] == pytest.approx(gain(percent / 100), abs=1e-4)
    best = minimize_scalar(lambda theta: -gain(theta), bounds=(0, 1), options={"xatol": 1e-4})
    assert curve.summary["best_theta"] == pytest.approx(best.x, abs=0.003)


def test_the_welfare_curve_stops_where_the_tax_takes_everything():
    curve = welfare_curve(SteadyStateScenario(n=-0.02, mortality="us-2080"))
    assert curve.series["theta"][-1] < 1
    assert "leaving workers nothing" in curve.warnings[0]


@pytest.mark.parametrize(
    ("name", "measure"), [*zip(SWEEPABLE, MEASURES, strict=False), ("gamma", "welfare_gain")]
)
def test_a_sweep_spans_the_slider_and_passes_through_the_scenario(name, measure):
    scenario = SteadyStateScenario(sweep_parameter=name, sweep_result=measure)
    series, slider = sweep(scenario).series, scenario.parameter(name)
    assert (series[name][0], series[name][-1]) == (slider.low, slider.high)
    assert getattr(scenario, name) in series[name]
    for value, result in list(zip(series[name], series[measure], strict=True))[::4]:
        direct = solve(scenario.replace(**{name: value})).summary[measure]
        assert result == pytest.approx(direct, rel=1e-4, abs=1e-5)


def test_every_number_of_the_economy_can_be_swept():
    parameters = SteadyStateScenario.parameters()
    numbers = {
        name
        for name, each in parameters.items()
        if hasattr(each, "low") and name not in LOCAL_PARAMETERS
    }
    assert numbers == set(SWEEPABLE)


def test_a_sweep_leaves_gaps_and_fails_only_if_nothing_solves():
    hard = SteadyStateScenario(theta=1, n=-0.02, retirement_age=55)
    results = sweep(hard).series["payroll_tax"]
    assert results[0] is None
    assert results[-1] > 0
    with pytest.raises(NoEquilibrium, match="No value in the range"):
        sweep(hard.replace(sweep_parameter="gamma"))


def test_a_turning_point_is_found_to_a_step_of_the_slider():
    scenario = SteadyStateScenario(sweep_parameter="theta", sweep_result="consumption")
    turns = sweep(scenario).summary
    assert turns["low_at"] is None
    near = [turns["peak_at"] + step for step in (-0.01, 0, 0.01)]
    lower, peak, higher = (solve(scenario.replace(theta=x)).summary["consumption"] for x in near)
    assert lower < peak > higher
