"""Rules, identities and the edges of the sliders."""

from contextlib import suppress

import numpy as np
import pytest

from solvers.framework.errors import NoEquilibrium
from solvers.framework.parameters import Number
from solvers.retirement.economy import Economy
from solvers.retirement.model import MODEL
from solvers.retirement.outcome import solve
from solvers.retirement.scenario import RetirementScenario

COSTLY = {"payroll_tax": 0, "first_rate": 1, "second_rate": 0.6, "third_rate": 0.4}


def rules(**settings):
    return Economy.of(RetirementScenario(**settings)).rules


def test_a_rule_follows_the_year_until_it_is_set():
    values = RetirementScenario(rules=1950, delayed_credit=0.02).resolved()
    assert (values["payroll_tax"], values["delayed_credit"], values["n"]) == (0.03, 0.02, 0.0105)
    assert None not in values.values()
    assert RetirementScenario(**values).resolved() == values


def test_the_benefit_formula_in_dollars():
    # 1950: 40% of the first $50 a month and 10% of the next $200, on average earnings of $2,654.
    assert rules(rules=1950).full_benefit(3000 / 2654) * 2654 / 12 == pytest.approx(40, rel=0.01)
    assert rules().full_benefit(2.0) == pytest.approx(0.9 * 0.19 + 0.32 * 0.98 + 0.15 * 0.83)


def test_a_second_bend_below_the_first_empties_the_middle_band():
    assert rules(first_bend=0.5, second_bend=0.2).full_benefit(1.0) == pytest.approx(0.45 + 0.075)


def test_early_and_late_claims():
    factors = [rules().claim_factor(age) for age in (62, 63, 64, 65, 66, 70, 75)]
    assert factors == pytest.approx([0.8, 0.867, 0.933, 1, 1.05, 1.05**5, 1.05**5], abs=5e-4)


def test_a_life_table_replaces_survival_but_not_population_growth():
    own, japan = (Economy.of(RetirementScenario(mortality=m)) for m in ("demography", "japan-2020"))
    assert japan.survival.prod(where=japan.ages < 80) > own.survival.prod(where=own.ages < 80)
    assert japan.n == own.n


def test_results_in_levels_add_up():
    scenario = RetirementScenario(earliest_age=64, alpha=0.33, mortality="us-2020", g=0.01)
    result = solve(scenario)
    summary, series = result.summary, {k: np.array(v) for k, v in result.series.items()}
    total = {name: series["population"] @ series[name] for name in ("earnings", "consumption")}
    investment = (1.0105 * 1.01 - 1 + scenario.delta) * summary["capital_output"]
    assert total["consumption"] / summary["output"] + investment == pytest.approx(1, abs=1e-4)
    workers = 1 - summary["retired_share"]
    assert total["earnings"] / workers == pytest.approx(summary["average_earnings"], rel=1e-4)
    rental = scenario.alpha / summary["capital_output"]
    assert rental - scenario.delta == pytest.approx(summary["interest_rate"], abs=2e-5)
    assert series["age"][series["claims"] > 0][0] >= 64
    assert (series["claims"] >= 0).all()
    assert (series["not_working"] >= series["retired"] - 1e-9).all()
    assert summary.keys() == MODEL.measures.keys()
    assert solve(scenario) == result


def test_results_are_continuous_through_log_utility():
    at, near = (solve(RetirementScenario(gamma=gamma)).summary for gamma in (1, 1.0001))
    assert at == pytest.approx(near, rel=1e-3)


def test_a_deficit_paid_by_a_lump_sum_is_pointed_out():
    (warning,) = solve(RetirementScenario(**COSTLY)).warnings
    assert "every adult pays a lump sum" in warning


def test_a_lump_sum_that_the_poorest_cannot_pay_is_no_equilibrium():
    scenario = RetirementScenario(**COSTLY, n=-0.01, decline=0.04, persistence=0.96, first_bend=0.5)
    with pytest.raises(NoEquilibrium, match="nothing to live on"):
        solve(scenario)


def test_slider_corners_solve():
    random = np.random.default_rng(0)
    sliders = {n: p for n, p in RetirementScenario.parameters().items() if isinstance(p, Number)}
    gaps = []
    for _ in range(10):
        corner = {name: random.choice([each.low, each.high]) for name, each in sliders.items()}
        with suppress(NoEquilibrium):
            gaps.append(solve(RetirementScenario(**corner)).diagnostics["goods_market"])
    assert len(gaps) >= 9
    assert np.abs(gaps).max() < 1e-4
