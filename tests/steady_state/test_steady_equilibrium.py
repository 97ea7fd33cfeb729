"""Equilibria and welfare: identities, the slow reference, and the edges of the sliders."""

import itertools
import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from solvers.framework.errors import NoEquilibrium
from solvers.steady_state import welfare
from solvers.steady_state.economy import build_economy
from solvers.steady_state.equilibrium import Search, cohort_at
from solvers.steady_state.grid_search import solve_by_grid_search
from solvers.steady_state.scenario import SteadyStateScenario
from solvers.steady_state.solve import solve, without_pensions

SLIDERS = ("theta", "gamma", "beta", "n", "g", "retirement_age", "mortality_scale")
EVERY_LEVER = {
    "theta": 0.45,
    "gamma": 3.2,
    "beta": 0.995,
    "n": -0.004,
    "g": 0.015,
    "retirement_age": 68,
    "mortality": "us-2050",
    "mortality_scale": 0.9,
    "illness": "severe",
    "unemployment_persistence": 0.6,
}


def summary(**changes):
    return solve(SteadyStateScenario(**changes)).summary


def corners():
    sliders = [SteadyStateScenario.parameter(name) for name in SLIDERS]
    ends = itertools.product(*((slider.low, slider.high) for slider in sliders))
    return [dict(zip(SLIDERS, values, strict=True)) for values in ends]


@pytest.mark.parametrize("changes", [{}, EVERY_LEVER, {"theta": 0, "mortality": "certain"}])
def test_the_goods_market_clears(changes):
    assert abs(solve(SteadyStateScenario(**changes)).diagnostics["goods_market"]) < 1e-6


@pytest.mark.parametrize(
    "changes", [{}, {"gamma": 8}, {"theta": 0, "illness": "severe"}, EVERY_LEVER]
)
def test_the_default_grid_is_within_a_thousandth_of_a_fine_one(changes):
    coarse, fine = summary(**changes), summary(**changes, grid_points=2000)
    for name in ("capital", "consumption", "bequest", "equivalent_consumption"):
        assert coarse[name] == pytest.approx(fine[name], rel=1e-3)


@pytest.mark.parametrize(
    "changes",
    [{}, {"g": 0.02, "illness": "common", "theta": 0.5}, {"unemployment_persistence": 0.7}],
)
def test_the_chapters_grid_search_agrees(changes):
    slow = solve_by_grid_search(build_economy(SteadyStateScenario(**changes)), tolerance=2e-3)
    fast = summary(**changes)
    assert fast["capital"] == pytest.approx(slow.capital, rel=5e-3)
    assert fast["bequest"] == pytest.approx(slow.bequest, rel=1e-2)
    assert fast["utility"] == pytest.approx(slow.utility, rel=1e-3)


@pytest.mark.parametrize("changes", [{}, EVERY_LEVER])
def test_bracketing_finds_the_same_equilibrium(changes):
    economy = build_economy(SteadyStateScenario(**changes))
    assert Search()._bracket(economy).capital == pytest.approx(Search().solve(economy).capital)


@pytest.mark.parametrize("g", [0, 0.02])
def test_welfare_gains_are_continuous_through_log_utility(g):
    at_one = summary(gamma=1, g=g)["welfare_gain"]
    for step in (-1e-3, -1e-12, 1e-12, 1e-3):
        gain = summary(gamma=1 + step, g=g)["welfare_gain"]
        assert gain == pytest.approx(at_one, abs=0.1 * abs(step) + 1e-8)


@pytest.mark.parametrize("changes", [{}, {"theta": 1, "gamma": 4}, {"theta": 0.9, "g": 0.02}])
def test_compensation_makes_a_newborn_indifferent(changes):
    scenario = SteadyStateScenario(**changes)
    ours, reference = solve(scenario).summary, without_pensions(scenario)
    transfer = (reference.bequest + ours["compensation"]) / reference.wage
    cohort = cohort_at(reference.economy, reference.rental, transfer)
    utilities = (reference.wage * cohort.consumption) ** (1 - scenario.gamma) / (1 - scenario.gamma)
    assert reference.economy.weights @ cohort.mean(utilities) == pytest.approx(ours["utility"])
    assert ours["welfare_gain"] == ours["compensation"] / reference.output


def test_no_pensions_gain_nothing():
    assert summary(theta=0)["welfare_gain"] == 0


def test_a_loss_that_no_lump_sum_can_match_is_null_and_explained():
    result = solve(SteadyStateScenario(theta=1, gamma=0.5, beta=0.9, n=-0.02, retirement_age=59))
    assert result.summary["compensation"] is result.summary["welfare_gain"] is None
    assert any("more than the poorest could pay" in warning for warning in result.warnings)


def test_welfare_that_rests_on_the_worst_history_is_flagged():
    extreme = {"theta": 0, "gamma": 8, "beta": 1.04, "n": 0.04, "retirement_age": 75}
    frail = {"mortality": "us-2095", "mortality_scale": 0.5, "illness": "severe"}
    assert "Do not rely" in solve(SteadyStateScenario(**extreme, **frail)).warnings[0]
    assert not solve(SteadyStateScenario(theta=0, gamma=4, illness="severe")).warnings


@pytest.mark.parametrize(
    "changes",
    [
        {"gamma": 8, "g": 0.04},
        {"theta": 0, "gamma": 1, "beta": 1.04, "n": -0.02, "mortality": "us-2095"},
    ],
)
def test_an_interest_rate_far_from_experience_is_flagged(changes):
    result = solve(SteadyStateScenario(**changes))
    rate = f"{result.summary['interest_rate']:.2%}".replace("-", "−")
    assert f"The real interest rate here is {rate} a year" in result.warnings[0]


def test_the_planner_does_better_with_the_golden_rules_goods():
    scenario = SteadyStateScenario(g=0.01)
    economy, result = build_economy(scenario), solve(scenario)
    planned = np.array(result.series["planner_consumption"])
    np.testing.assert_allclose(planned[1:] / planned[:-1], (1.011 / 1.01 * 1.012) ** 0.5)
    capital = np.linspace(1, 10, 10_000)
    spare = 1.3193 * capital**0.36 * economy.labour**0.64 - economy.investment_rate * capital
    assert economy.shares @ planned == pytest.approx(spare.max())
    assert economy.weights @ (-1 / planned) > result.summary["utility"]
    assert welfare.lifetime_utility(economy, 1.0) == -economy.weights.sum()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"theta": 1, "n": -0.02, "retirement_age": 55}, "leaving workers nothing"),
        ({"theta": 0, "illness": "severe", "mortality": "us-2095"}, "medical bills"),
    ],
)
def test_an_impossible_economy_says_why(changes, cause):
    with pytest.raises(NoEquilibrium, match=cause):
        solve(SteadyStateScenario(**changes))


def solves(changes):
    try:
        result = solve(SteadyStateScenario(**changes))
    except NoEquilibrium as fault:
        return False if "No interest rate" not in str(fault) else pytest.fail(str(changes))
    assert abs(result.diagnostics["goods_market"]) < 1e-6, changes
    return True


@pytest.mark.parametrize("mortality", ["iij", "certain", "us-2095"])
def test_nine_in_ten_corners_of_the_sliders_solve(mortality):
    assert np.mean([solves(corner | {"mortality": mortality}) for corner in corners()]) >= 0.9


def test_corners_with_illness_solve_or_name_the_cause():
    rng = random.Random(0)
    sample = [
        corner | {"illness": rng.choice(["common", "severe"])}
        for corner in rng.sample(corners(), 40)
    ]
    assert np.mean([solves(corner) for corner in sample]) > 0.6


def test_answers_do_not_depend_on_order_or_threads():
    scenarios = [SteadyStateScenario(theta=i / 20, gamma=1.5 + i % 3) for i in range(12)]
    in_order = [solve(scenario) for scenario in scenarios]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solve, scenarios[::-1])) == in_order[::-1]


def test_the_wealth_distribution_matches_the_age_profile():
    series = solve(SteadyStateScenario(wealth_age=50)).series
    shares = np.diff(series["wealth_share_below"], prepend=0)
    assert shares @ series["wealth"] == pytest.approx(series["assets"][29], rel=0.01)
    assert series["assets_p05"][29] < series["assets"][29] < series["assets_p95"][29]
