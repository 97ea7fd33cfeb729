"""The household problem against closed forms and identities."""

import numpy as np
import pytest

from solvers.steady_state import household
from solvers.steady_state.economy import build_economy
from solvers.steady_state.equilibrium import Search, cohort_at, cohort_facing
from solvers.steady_state.lives import simulate_lives
from solvers.steady_state.scenario import SteadyStateScenario


def test_the_vectorized_power_agrees_with_the_library():
    rng = np.random.default_rng(0)
    for x, exponent in zip(10 ** rng.uniform(-14, 14, 2000), rng.uniform(-8, 8, 2000), strict=True):
        assert household._power(x, exponent) == pytest.approx(x**exponent, rel=2e-13, abs=0)


@pytest.mark.parametrize("gamma", [0.5, 1.0, 3.0])
def test_without_risk_consumption_follows_the_euler_equation(gamma):
    years, gross_return, growth, discount = np.arange(30), 1.03, 1.01, 0.99
    income = np.where(years < 15, 1.0, 0.0)
    cohort = household.live(
        household.asset_grid(50),
        np.column_stack([income, income]),
        np.zeros((30, 2)),
        np.full(30, discount),
        gross_return,
        growth,
        gamma,
    )
    prices, shape = (growth / gross_return) ** years, (discount * gross_return) ** (years / gamma)
    exact = shape * (prices @ income) / (prices @ shape)
    np.testing.assert_allclose(cohort.mean(cohort.consumption), exact, rtol=1e-9)


def test_mass_and_the_budget_are_kept_at_every_age():
    economy = build_economy(SteadyStateScenario(theta=0.05, g=0.02, illness="severe"))
    cohort = cohort_at(economy, 0.12, 0.02)
    assert cohort.mass.min() >= 0
    np.testing.assert_allclose(cohort.mass.sum(axis=(1, 2)), 1)
    earned = (cohort.mass.sum(axis=2) * economy.income).sum(axis=1) + 0.02
    spent = cohort.mean(cohort.consumption) + 1.02 * np.append(cohort.mean_assets[1:], 0)
    np.testing.assert_allclose(spent, earned + 1.04 * cohort.mean_assets, atol=1e-10)


def test_retirees_keep_enough_for_the_worst_run_of_illness():
    economy = build_economy(SteadyStateScenario(theta=0, illness="severe"))
    cohort = cohort_at(economy, 0.08, 0.0)  # no interest, so the floor is the sum of the bills
    assert cohort.consumption.min() > 0
    assert (cohort.assets[45:, 0] >= economy.medical_bill * np.arange(20, 0, -1)).all()


def test_the_spread_of_wealth_is_unemployment_and_not_the_grid():
    def spread(points):
        cohort = cohort_at(build_economy(SteadyStateScenario(grid_points=points)), 0.1, 0.03)
        gaps = cohort.assets - cohort.mean_assets[:, None]
        return np.sqrt((cohort.mass.sum(axis=1) * gaps**2).sum(axis=1))[44]

    assert spread(200) == pytest.approx(spread(2000), rel=0.03)


def test_quantiles_merge_the_two_states():
    rng = np.random.default_rng(1)
    values, mass = np.sort(rng.random((3, 2, 40))), rng.dirichlet(np.ones(80), 3)
    shares = np.array([0.05, 0.5, 0.95])
    expected = np.quantile(values.reshape(3, 80), shares, 1, weights=mass, method="inverted_cdf")
    np.testing.assert_array_equal(
        household.quantiles(values, mass.reshape(3, 2, 40), shares), expected
    )


def test_the_rest_of_a_life_is_the_same_when_taken_up_part_way():
    economy = build_economy(SteadyStateScenario(unemployment_persistence=0.7, illness="common"))
    income, returns = economy.income + 0.02, np.linspace(1.0, 1.05, 65)
    whole = cohort_facing(economy, income, returns)
    for age in (1, 20, 44, 50, 64):
        rest = cohort_facing(economy, income[age:], returns[age:], whole.opening(age, economy.risk))
        np.testing.assert_allclose(rest.consumption, whole.consumption[age:], rtol=1e-9)
        np.testing.assert_allclose(rest.mass, whole.mass[age:], atol=1e-9)


def test_persistent_unemployment_keeps_its_rate_and_spreads_wealth():
    economies = [build_economy(SteadyStateScenario(unemployment_persistence=p)) for p in (0, 0.8)]
    brief, lasting = (cohort_at(economy, 0.1, 0.03) for economy in economies)
    np.testing.assert_allclose(lasting.mass[:44, 1].sum(axis=1), 0.06)
    poorest = [
        household.quantiles(np.stack([each.assets] * 2, 1), each.mass, np.array([0.05]))[0, 44]
        for each in (brief, lasting)
    ]
    assert poorest[1] < poorest[0]


@pytest.mark.parametrize(
    "changes", [{}, {"unemployment_persistence": 0.7, "illness": "severe", "g": 0.01}]
)
def test_many_simulated_lives_have_the_cohorts_distribution(changes):
    found = Search().solve(build_economy(SteadyStateScenario(**changes)))
    cohort, lives = found.cohort, simulate_lives(found, 20_000)
    wealth = np.stack([cohort.assets] * 2, axis=1)
    for drawn, values in ((lives.assets, wealth), (lives.consumption, cohort.consumption)):
        mean = found.wage * cohort.mean(values)
        variance = cohort.mean((found.wage * values - mean[:, None, None]) ** 2)
        # Four standard errors, and for the variance what the grid's lotteries add.
        moments = (drawn, mean, 1e-9), ((drawn - mean) ** 2, variance, 0.06 * variance + 1e-9)
        for sample, expected, slack in moments:
            allowed = 4 * sample.std(axis=0) / len(sample) ** 0.5 + slack
            assert (np.abs(sample.mean(axis=0) - expected) <= allowed).all()
    tails = found.wage * household.quantiles(wealth, cohort.mass, np.array([0.05, 0.5]))[:, 44]
    np.testing.assert_allclose(np.quantile(lives.assets[:, 44], [0.05, 0.5]), tails, rtol=0.01)
