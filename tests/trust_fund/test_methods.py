import numpy as np
import pytest

from solvers.framework import progress
from solvers.trust_fund import growth_model, state_space
from solvers.trust_fund.economy import from_2011
from solvers.trust_fund.equilibrium import solve_path
from solvers.trust_fund.growth_model import ALPHA, STEADY_CAPITAL, SYSTEM
from solvers.trust_fund.linearization import METHODS, Linearization, Policy
from solvers.trust_fund.methods import run_methods
from solvers.trust_fund.scenario import TrustFundScenario, baseline
from solvers.trust_fund.steady_state import opening_state, steady_state


def steady_policy(system):
    linear = Linearization(system, system.steady_state, system.steady_drivers)
    return linear, Policy(linear, system.persistence)


def test_p_and_q_are_the_slopes_of_the_growth_models_exact_policy():
    _, policy = steady_policy(SYSTEM)
    exact_q = (1 - ALPHA) * STEADY_CAPITAL
    assert policy.P.item() == pytest.approx(ALPHA)
    assert policy.q_times(np.zeros((0, 1)), np.ones(1)).item() == pytest.approx(exact_q)
    # Summing forward along the expected path gives the same Q.
    expected = SYSTEM.persistence ** np.arange(100.0)[:, None]
    assert policy.q_times(expected, np.zeros(1)).item() == pytest.approx(exact_q)


@pytest.mark.parametrize(
    ("method", "order"), [("full", 2), ("shortcut_2", 2), ("steady", 2), ("shortcut_1", 1)]
)
def test_errors_on_the_growth_model_shrink_at_the_right_order(method, order):
    large, small = (
        np.abs(growth_model.errors(method, start=1, sigma=sigma, paths=20, dates=40)).mean()
        for sigma in (0.02, 0.002)
    )
    assert large < 0.003
    assert large / small == pytest.approx(10**order, rel=0.1)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_converges_on_the_growth_model(method):
    errors = growth_model.errors(method, start=0.8, sigma=0, paths=1, dates=30)[0]
    assert np.abs(errors).max() < 0.2**2  # second order in the distance from the steady state
    assert abs(errors[-1]) < 1e-8


def test_the_fund_is_the_one_unstable_root_of_p():
    steady = steady_state(baseline("printed"), 2)
    linear, policy = steady_policy(state_space.system(steady.economy, steady.state, steady))
    assert np.abs(linear.T).max() < 1e-10
    assert np.abs(linear.F @ policy.P @ policy.P + linear.G @ policy.P + linear.H).max() < 1e-9
    assert (np.abs(np.linalg.eigvals(policy.P)) > 1).sum() == 1


@pytest.mark.parametrize("change", [{}, {"theta": 0.3, "tax_scale": 2, "retirement_age": 70}])
def test_the_exact_path_satisfies_the_equations_that_are_linearized(change):
    scenario = TrustFundScenario(gamma=2, **change)
    economy = from_2011(scenario.replace(when_empty="borrow"), 2)
    path = solve_path(economy, opening_state("matched", 2))
    system = state_space.system(economy, path.state(0), steady_state(scenario, 2))
    states = np.array([state_space.as_vector(path.state(date)) for date in range(economy.dates)])
    drivers = system.drivers
    errors = system.equations(states[2:], states[1:-1], states[:-2], drivers[1:-1], drivers[:-2])
    assert path.accounts.rebate.any()
    assert np.abs(errors).max() < 1e-7


def test_the_methods_rank_as_in_the_paper_and_report_progress():
    heard = []
    with progress.reporting_to(lambda share, doing: heard.append(share)):
        summary = run_methods(baseline("printed")).summary
    errors = [summary[f"fund_error_{method}"] for method in METHODS]
    assert errors == sorted(errors)
    for method in ("full", "shortcut_2"):
        assert summary[f"depletion_{method}"] == pytest.approx(summary["depletion_exact"], abs=0.1)
    assert summary["depletion_steady"] > summary["depletion_exact"] + 5
    assert heard == sorted(heard)
    assert len(heard) == len(METHODS) + 1


def test_a_method_that_breaks_down_says_when():
    result = run_methods(TrustFundScenario(tax_scale=0.5, theta=0.6))
    year = result.summary["breakdown_steady"]
    missing = [date >= year for date in result.series["year"]]
    assert [value is None for value in result.series["fund_steady"]] == missing
