"""Linearizing about cohort averages, against closed forms and the exact path."""

from functools import cache

import numpy as np
import pytest

from solvers.steady_state.economy import economy_of
from solvers.steady_state.equilibrium import Search
from solvers.steady_state.linear_rules import linear_rules
from solvers.steady_state.methods import compare_methods, exact_path, simulate
from solvers.steady_state.scenario import SteadyStateScenario

RHO = 0.8


def riskless(deaths, pay, **changes):
    scenario = SteadyStateScenario(**changes, grid_points=50)
    return Search().solve(economy_of(scenario, np.array(deaths), np.array(pay), 0.0))


def six_periods():
    deaths, pay = [0.01, 0.02, 0.03, 0.1, 0.2, 1], [1, 1.05, 1, 0.9]
    return riskless(deaths, pay, theta=0.2, gamma=2.5, beta=0.95, g=0.03)


def one_person_per_cohort(steady):
    """P and Q of the usual linearization, from the nonlinear equations, by iterating on time."""
    economy, scenario = steady.economy, steady.economy.scenario
    growth, shares = 1 + scenario.g, economy.shares

    def year(before, after, z):
        wealth, saving = np.append(0, before[:5]), np.append(after[:5], 0)
        capital = shares @ wealth
        output = np.exp(z) * 1.3193 * capital**0.36 * economy.labour**0.64
        wage, gross_return = 0.64 * output / economy.labour, 0.92 + 0.36 * output / capital
        pensions = scenario.theta * before[8:10] / growth ** np.array([4, 5])
        net_wage = wage - shares[4:] @ pensions / economy.labour
        bequest = growth * (shares * economy.deaths) @ saving
        income = np.append(net_wage * economy.pay, pensions) + bequest
        earned = np.append(wage * economy.pay * growth ** np.arange(4) / 4, 0)
        records = np.append(0, before[5:9]) + earned
        return gross_return * wealth + income - growth * saving, gross_return, records

    def equations(point):
        before, now, after, (z, z_next) = np.split(point, [10, 20, 30])
        (c, _, records), (later, gross_return, _) = year(before, now, z), year(now, after, z_next)
        euler = economy.discount[:5] * gross_return * (c[:5] / later[1:]) ** scenario.gamma - 1
        return np.append(euler, now[5:] - records)

    records = steady.wage * np.append(economy.pay * growth ** np.arange(4) / 4, 0).cumsum()
    rest = np.append(np.tile([*steady.wage * steady.cohort.mean_assets[1:], *records], 3), [0, 0])
    assert np.abs(equations(rest)).max() < 1e-6
    slopes = np.array([equations(rest + step).imag / 1e-20 for step in 1e-20j * np.eye(32)]).T
    H, G, F, shocks = np.split(slopes, [10, 20, 30], axis=1)
    P = np.zeros((10, 10))
    for _ in range(500):
        P = -np.linalg.solve(F @ P + G, H)
    return P, -np.linalg.solve(F @ P + G + RHO * F, shocks @ [1, RHO])


@pytest.mark.parametrize("by_state", [False, True])
def test_without_risk_or_a_binding_limit_the_rules_are_those_of_one_person_per_cohort(by_state):
    steady = six_periods()
    wealth = steady.wage * steady.cohort.mean_assets
    assert wealth[1:].min() > 0
    rules, (P, Q) = linear_rules(steady, RHO, by_state=by_state), one_person_per_cohort(steady)
    # Where everyone is the cohort's mean, own wealth moves with it.
    on_saving = rules.P_K[:5, 0, 0:10:2] + np.diag(rules.P_k[1:5, 0], -1)
    np.testing.assert_allclose(on_saving, P[:5, :5], atol=1e-6)
    np.testing.assert_allclose(rules.P_K[:5, 0, 12:17], P[:5, 5:] * 1.03**4, atol=1e-6)
    np.testing.assert_allclose(rules.Q[:5, 0], Q[:5], atol=1e-6)
    np.testing.assert_allclose(
        (rules.U[:, 0] + rules.P_k[:, 0] * wealth)[:5], wealth[1:], atol=1e-6
    )


def two_periods():
    return riskless([0, 1], [1.0], theta=0, gamma=1, beta=0.95)


def closed_form(steady, technology):
    """The young save β / (1 + β) of their wage, whatever the interest rate."""
    economy, capital = steady.economy, [steady.capital]
    for z in technology[:-1]:
        wage = 0.64 * 1.3193 * np.exp(z) * (capital[-1] / economy.labour) ** 0.36
        capital.append(economy.shares[1] * 0.95 / 1.95 * wage)
    return np.array(capital)


def test_a_two_period_life_with_log_utility_gives_its_closed_form():
    steady, technology = two_periods(), 0.1 * RHO ** np.arange(40)
    rules, saving = linear_rules(steady, RHO, by_state=False), 0.95 / 1.95 * steady.wage
    assert (rules.P_K[0, 0, 0], rules.Q[0, 0], rules.U[0, 0]) == pytest.approx(
        (0.36, saving, saving)
    )
    assert rules.P_k[0, 0] == pytest.approx(0.95 / 1.95 * steady.gross_return)
    exact = exact_path(steady, technology).prices.capital[:40]
    np.testing.assert_allclose(exact, closed_form(steady, technology), rtol=1e-7)


@pytest.mark.parametrize("economy", [two_periods, six_periods])
def test_the_error_shrinks_with_the_square_of_the_shock(economy):
    steady = economy()
    rules = linear_rules(steady, RHO, by_state=False)

    def error(shock):
        technology = shock * RHO ** np.arange(80)
        exact = exact_path(steady, technology).prices.capital[:20]
        return np.abs(simulate(steady, rules, technology[:20]) - exact).max()

    assert error(0.02) / error(0.01) == pytest.approx(4, rel=0.02)
    assert error(0.02) / error(0.005) == pytest.approx(16, rel=0.03)


@cache
def compared(**changes):
    return compare_methods(SteadyStateScenario(**changes, grid_points=50))


@pytest.mark.parametrize("changes", [{}, {"illness": "common", "g": 0.01, "shock": -0.02}])
def test_with_risk_the_rules_follow_capital_but_miss_near_the_borrowing_limit(changes):
    result = compared(**changes)
    assert result.summary["peak_exact"] * changes.get("shock", 1) > 0
    for method in ("age", "state"):
        assert result.summary[f"response_error_{method}"] < 0.03
        errors = result.series[f"saving_error_{method}"]
        assert errors[0] == max(errors) > 5 * np.median(errors)


def test_the_two_expansions_differ_more_when_unemployment_persists():
    def gap(result):
        errors = (np.array(result.series[f"saving_error_{x}"]) for x in ("age", "state"))
        return np.abs(np.subtract(*errors)).mean()

    assert gap(compared(unemployment_persistence=0.7)) > 2 * gap(compared())


def test_no_surprise_has_no_response():
    result = compared(shock=0)
    assert result.summary["response_error_age"] is None
    assert result.series["capital_age"] == [0] * 61
    np.testing.assert_allclose(result.series["capital_exact"], 0, atol=1e-7)
