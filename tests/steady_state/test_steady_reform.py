"""The path between two steady states: identities, an independent solver's figures and refusals."""

import random
from functools import cache

import numpy as np
import pytest

from solvers.framework.errors import NoEquilibrium
from solvers.steady_state import welfare
from solvers.steady_state.path import News, Path, steady_life
from solvers.steady_state.reform import reform
from solvers.steady_state.scenario import SteadyStateScenario
from solvers.steady_state.solve import equilibrium_at, solve
from solvers.steady_state.values import remaining_utility

ABOLITION = {"theta": 0, "beta": 0.98}
EVERY_LEVER = {
    "gamma": 3.2,
    "beta": 0.995,
    "n": 0.004,
    "g": 0.015,
    "retirement_age": 68,
    "mortality": "us-2050",
    "mortality_scale": 0.9,
    "illness": "severe",
    "unemployment_persistence": 0.6,
    "theta_before": 0.45,
    "phase_in": 12,
    "protect_retired": True,
    "grid_points": 50,
}
BY_YEAR = ("capital", "wage", "interest_rate", "payroll_tax", "output", "consumption")


@cache
def solved(**changes):
    return reform(SteadyStateScenario(**changes))


@pytest.mark.parametrize("changes", [{"grid_points": 50}, EVERY_LEVER | {"theta": 0.45}])
def test_no_reform_gives_a_flat_path_and_no_vote(changes):
    result, steady = solved(**changes), solve(SteadyStateScenario(**changes)).summary
    for name in BY_YEAR:
        np.testing.assert_allclose(result.series[name], steady[name], rtol=1e-6)
    for name in ("entrant_gain", "living_gain", "living_share_gaining"):
        np.testing.assert_allclose(result.series[name], 0, atol=1e-7)
    assert result.summary["share_gaining"] is None


@pytest.mark.parametrize("changes", [{"theta": 0.4}, ABOLITION, EVERY_LEVER | {"theta": 0.6}])
def test_the_path_runs_between_the_steady_states_and_clears_the_goods_market(changes):
    scenario, result = SteadyStateScenario(**changes), solved(**changes)
    before, after = (
        solve(scenario.replace(theta=x)) for x in (scenario.theta_before, scenario.theta)
    )
    assert result.series["capital"][0] == before.summary["capital"]
    for name in BY_YEAR:
        assert result.series[name][-1] == pytest.approx(after.summary[name], rel=1e-3, abs=1e-5)
    gain = after.summary["equivalent_consumption"] / before.summary["equivalent_consumption"] - 1
    assert result.summary["long_run_gain"] == pytest.approx(gain)
    assert result.series["entrant_gain"][-1] == pytest.approx(gain, abs=2e-4)
    assert result.series["entrant_gain"][0] == pytest.approx(result.series["living_gain"][0])
    assert result.diagnostics["goods_market"] < 1e-6
    assert result.diagnostics["sweeps"] <= 7, "The Jacobian no longer guides the search."


def test_each_years_output_is_consumed_or_invested():
    series = solved(**ABOLITION).series
    capital, consumption, output = (
        np.array(series[x]) for x in ("capital", "consumption", "output")
    )
    invested = 1.012 * capital[1:] - 0.92 * capital[:-1]
    np.testing.assert_allclose(consumption[:-1] + invested, output[:-1], rtol=1e-6)


def test_a_longer_horizon_changes_nothing():
    changes = EVERY_LEVER | {"theta": 0.6}
    usual, longer = solved(**changes), reform(SteadyStateScenario(**changes), horizon=300)
    assert longer.summary == pytest.approx(usual.summary, abs=1e-6)
    for name, values in usual.series.items():
        np.testing.assert_allclose(longer.series[name], values, atol=1e-5)


# From a solver that shares no code with this one: capital in years 0, 10 and 25; gains in % at 21,
# 40 and 65, and of entrants in years 10 and 100; and the share who gain.
@pytest.mark.parametrize(
    ("changes", "capital", "gains", "share"),
    [
        ({"theta": 0.4}, (4.082, 3.912, 3.824), (0.37, 3.08, 11.24, -0.04, -0.13), 1),
        (ABOLITION, (2.704, 3.088, 3.272), (3.48, -5.35, -31.3, 5.23, 6.14), 0.22),
        (
            ABOLITION | {"phase_in": 30, "protect_retired": True},
            (2.704, 2.854, 3.069),
            (-1.46, -7.06, -2.05, 1.07, 6.14),
            0.01,
        ),
    ],
)
def test_an_independent_solver_agrees(changes, capital, gains, share):
    result = solved(**changes)
    series = {name: np.array(values) for name, values in result.series.items()}
    np.testing.assert_allclose(series["capital"][[0, 10, 25]], capital, rtol=0.003)
    ours = [*series["living_gain"][[0, 19, 44]], *series["entrant_gain"][[10, 100]]]
    np.testing.assert_allclose(100 * np.array(ours), gains, atol=0.2)
    assert result.summary["share_gaining"] == pytest.approx(share, abs=0.005)


def test_the_first_years_tax_follows_the_phase_in_and_the_protection():
    def first_tax(**terms):
        result = solved(theta=0, grid_points=50, **terms)
        return result.series["payroll_tax"][0] / result.summary["payroll_tax_before"]

    retired = np.array(solve(SteadyStateScenario()).series["population_share"][44:])
    assert first_tax(phase_in=9) == pytest.approx(0.9)
    assert first_tax(protect_retired=True) == pytest.approx(1 - retired[0] / retired.sum())


@pytest.mark.parametrize("gamma", [1, 3])
def test_individual_values_add_up_to_the_utility_of_the_distribution(gamma):
    scenario = SteadyStateScenario(gamma=gamma, illness="common", unemployment_persistence=0.5)
    steady = equilibrium_at(scenario, 0.3)
    economy, cohort = steady.economy, steady.cohort
    values = remaining_utility(economy, steady_life(steady))
    yearly = cohort.mean(welfare.yearly_utility(economy, steady.wage * cohort.consumption))
    for age in (0, 30, 50, 64):
        mean = (cohort.opening(age, economy.risk).mass * values[age]).sum()
        assert mean == pytest.approx(np.average(yearly[age:], weights=economy.weights[age:]))


def test_pensions_rest_on_the_wages_that_a_cohort_worked_for():
    scenario = SteadyStateScenario(g=0.02, grid_points=50, mortality="certain")
    start, end = equilibrium_at(scenario, 0.3), equilibrium_at(scenario, 0.5)
    prices = Path(News(start, end, np.full((100, 21), 0.5), np.zeros(100))).prices
    # Aged 70 in year 20: 29 years at the old wage, then years 0 to 14.
    wages = np.append(np.full(29, start.wage), prices.wage[:15])
    pension = 0.5 * (wages * start.economy.pay * 1.02 ** np.arange(44)).mean() / 1.02**49
    assert prices.income[20, 49, 0] == pytest.approx(pension)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"theta": 1, "n": -0.02, "retirement_age": 55},
            "after the reform.* 100%.*workers nothing",
        ),
        (
            {"theta_before": 0, "illness": "severe", "mortality": "us-2095"},
            "before the reform.* 0%.*medical bills",
        ),
        (
            {"theta": 0.55, "n": -0.018, "retirement_age": 55, "mortality": "certain"},
            r"On the way, in year \d+, taxes would take all earnings",
        ),
        ({"theta": 0, "illness": "severe"}, "too late for some people to save"),
    ],
)
def test_a_reform_that_cannot_happen_says_why(changes, words):
    with pytest.raises(NoEquilibrium, match=words):
        solved(**changes, grid_points=50)


def test_histories_that_all_but_never_happen_neither_stop_a_cut_nor_decide_its_gains():
    ill, healthy = (solved(theta=0.2, illness=x, grid_points=50) for x in ("severe", "none"))
    assert 0 < ill.diagnostics["caught_short"] < 1e-9
    assert min(ill.series["living_gain"]) == pytest.approx(
        min(healthy.series["living_gain"]), abs=0.03
    )


def test_a_path_that_has_not_settled_is_solved_further():
    huge = {"theta": 0.95, "theta_before": 0.2, "retirement_age": 58, "mortality": "certain"}
    diagnostics = solved(**huge, grid_points=50).diagnostics
    assert diagnostics["horizon"] == 300
    assert diagnostics["terminal_gap"] < 0.002


@pytest.mark.parametrize("seed", range(4))
def test_random_reforms_clear_every_market(seed):
    rng = random.Random(seed)
    sliders = {"theta": (0, 0.7), "theta_before": (0, 0.7), "gamma": (0.5, 6), "beta": (0.94, 1.03)}
    sliders |= {"n": (0, 0.03), "g": (0, 0.03), "unemployment_persistence": (0, 0.9)}
    result = solved(
        **{name: rng.uniform(*ends) for name, ends in sliders.items()},
        mortality=rng.choice(["iij", "certain", "us-2020"]),
        phase_in=rng.choice([0, 40]),
        protect_retired=rng.random() < 0.5,
        grid_points=50,
    )
    assert result.diagnostics["goods_market"] < 1e-6
    assert 0 <= result.summary["share_gaining"] <= 1
