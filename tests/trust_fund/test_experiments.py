import pytest

from solvers.trust_fund.experiments import run_experiments
from solvers.trust_fund.scenario import TrustFundScenario, baseline
from solvers.trust_fund.solve import central_path, depletion_date, solve


def test_each_line_is_its_own_scenarios_fund_whatever_the_levers_are_set_to():
    scenario = TrustFundScenario(tax_scale=1.5, paths=100)
    series = run_experiments(scenario).series
    assert series["fund"] == solve(scenario).series["fund"]
    alone = solve(TrustFundScenario(g=0.02, opening="own", paths=100))
    assert series["fund_growth_2_own"] == alone.series["fund"]
    (warning,) = alone.warnings
    assert (
        f"cuts the benefits already being paid by {-alone.summary['opening_benefit_change']:.1%}"
        in warning
    )
    assert "inference" in warning


def test_the_two_readings_of_2011():
    summary = run_experiments(TrustFundScenario(tax_scale=1.5, paths=100)).summary

    def years(reading):
        keys = ("halved", "doubled", "growth_2", "growth_3")
        return [(date := summary[f"depletion_{key}_{reading}"]) and int(date) for key in keys]

    assert years("held") == [2035, 2045, 2040, 2046]
    assert years("own") == [2033, 2068, 2060, None]
    assert summary["opening_benefit_change_tax_25"] == 0
    assert summary["depletion_package_own"] is None  # the first steps towards it overshoot


def test_a_cut_is_in_proportion_to_the_starting_points_benefits():
    slides = baseline("slides").replace(tax_scale=0.9)
    summary = run_experiments(slides).summary
    assert summary["depletion_baseline_held"] == pytest.approx(2048.5, abs=0.01)
    lower = central_path(baseline("slides").replace(theta=0.18))
    fund = (lower.accounts.fund / lower.accounts.output)[:76]
    assert run_experiments(slides).series["fund_benefits_10_held"] == pytest.approx(fund)
    assert summary["depletion_benefits_10_held"] == depletion_date(lower)
