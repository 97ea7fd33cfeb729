import numpy as np
import pytest

from solvers.outlook import feedback
from solvers.outlook.feedback import Market, solve_feedback
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.solve import solve

CUT = OutlookScenario(feedback=True, all_benefit_change=-0.3, paths=100)


def test_with_no_reform_the_two_scores_are_equal():
    result = solve(OutlookScenario(feedback=True, fertility=1.5, paths=100))
    assert result.summary["dynamic_score"] == result.summary["conventional_score"] == 0
    assert not any(result.series["output_change"] + result.series["welfare_change"])


def test_a_deep_cut_raises_saving_and_moves_welfare_from_old_to_young():
    result = solve_feedback(CUT)
    assert result.diagnostics["goods_market"] < 1e-7
    assert result.series["output_change"][0] == pytest.approx(0, abs=1e-8)
    assert result.series["capital_change"][30] > result.series["output_change"][30] > 0
    assert result.summary["dynamic_score"] > result.summary["conventional_score"]
    assert result.series["welfare_change"][10] < 0 < result.series["welfare_change"][-1]


def test_feedback_leaves_the_conventional_figures_alone():
    without = solve(CUT.without("feedback")).summary
    assert without.items() <= solve(CUT).summary.items()


def test_capital_under_current_law_stays_near_its_opening_level():
    market = Market(OutlookScenario())
    allocation = market.solve(market.current_law)
    ratio = allocation.capital / allocation.output
    assert (ratio.min(), ratio.max()) == pytest.approx((2.77, 3.16), abs=0.01)  # as documented


@pytest.mark.parametrize("gamma", [1, 1.000001, 4])
def test_welfare_reads_a_uniform_gain_as_itself(gamma):
    scenario = OutlookScenario(gamma=gamma)
    market = Market(scenario)
    old = np.random.default_rng(0).uniform(0.5, 1, market.people.shape)
    assert market.welfare(1.03 * old, old, scenario) == pytest.approx(0.03)


def test_a_longer_horizon_changes_nothing_that_is_shown(monkeypatch):
    usual = solve_feedback(CUT).series
    monkeypatch.setattr(feedback, "HORIZON", 250)
    longer = solve_feedback(CUT).series
    for name in ("output_change", "welfare_change"):
        assert longer[name] == pytest.approx(usual[name], abs=1e-5)


def test_a_fund_at_its_ceiling_is_reported_and_still_clears_the_market():
    result = solve_feedback(OutlookScenario(feedback=True, payroll_tax=0.25))
    assert "handed back" in result.warnings[0]
    assert result.diagnostics["goods_market"] < 1e-7
