from dataclasses import replace

import numpy as np
import pytest

from solvers.demography.encoding import encode
from solvers.framework.errors import NoEquilibrium
from solvers.trust_fund import population
from solvers.trust_fund.calibration import CALIBRATIONS
from solvers.trust_fund.economy import from_2011
from solvers.trust_fund.equilibrium import residuals, solve_path
from solvers.trust_fund.scenario import TrustFundScenario, baseline
from solvers.trust_fund.solve import central_path, solve
from solvers.trust_fund.steady_state import opening_for, opening_state, steady_state

EVERY_LEVER = TrustFundScenario(
    theta=0.33,
    tax_scale=1.6,
    retirement_age=64,
    immigration=1.7,
    immigration_age="older",
    g=0.02,
    fertility=1.7,
    mortality="japan-2020",
    gamma=2,
    beta=0.99,
    wage_indexing=False,
)


@pytest.mark.parametrize("scenario", [TrustFundScenario(), EVERY_LEVER])
@pytest.mark.parametrize(("period", "when_empty"), [(1, "cut"), (1, "tax"), (2, "borrow")])
def test_the_goods_market_clears_and_euler_equations_hold(scenario, period, when_empty):
    economy = from_2011(scenario.replace(when_empty=when_empty), period)
    path = solve_path(economy, opening_state("matched", period))
    assert max(residuals(path).values()) < 1e-8
    assert path.consumption.min() > 0


def test_the_goods_market_check_notices_a_leak():
    path = central_path(TrustFundScenario())
    assert residuals(replace(path, estates=1.01 * path.estates))["goods_market"] > 1e-5


def test_an_economy_in_its_steady_state_stays_there():
    steady = steady_state(EVERY_LEVER)
    path = solve_path(steady.economy, steady.state)
    assert path.accounts.capital == pytest.approx(steady.capital, rel=1e-8)
    assert path.accounts.fund == pytest.approx(0, abs=1e-9)
    assert path.consumption[40] == pytest.approx(steady.consumption, rel=1e-8)


def test_a_new_benefit_is_theta_times_indexed_career_earnings():
    path = central_path(TrustFundScenario(immigration=0, theta=0.3))
    economy, years = path.economy, np.arange(51)
    wage = path.accounts.payroll / economy.labour
    earnings = wage[10 + years] * economy.efficiency[10 + years, years]
    # Each year's earnings are indexed up to the last year of work.
    benefit = 0.3 * earnings.mean() / economy.growth
    benefits = economy.claim * path.records
    assert benefits[61, 51] == pytest.approx(benefit)
    assert benefits[71, 61] * economy.growth**10 == pytest.approx(benefit)


def test_an_empty_fund_pays_what_the_tax_brings_in():
    path = central_path(TrustFundScenario())
    accounts, empty = path.accounts, int(path.depletion) + 1
    assert (accounts.payable[: empty - 1] == 1).all()
    assert not accounts.fund[empty:].any()
    paid = accounts.payable * accounts.benefits
    assert paid[empty:] == pytest.approx(path.economy.tax * accounts.payroll[empty:])


def test_an_empty_fund_can_raise_the_tax_to_the_cost_of_benefits_instead():
    result = solve(TrustFundScenario(when_empty="tax", paths=100))
    series, tax = result.series, result.summary["payroll_tax"]
    empty = series["year"].index(int(result.summary["depletion_year"])) + 1
    assert series["tax_rate"][: empty - 1] == pytest.approx([tax] * (empty - 1))
    assert series["tax_rate"][empty:] == pytest.approx(series["cost_rate"][empty:])
    assert min(series["payable_p025"]) == 1
    assert min(series["fund_p025"]) == max(series["rebate"]) == 0
    assert result.summary["highest_tax"] == max(series["tax_rate"])


def test_a_fund_that_borrows_changes_nothing_until_it_owes_half_of_all_capital():
    scenario = TrustFundScenario(when_empty="borrow", paths=100)
    path = central_path(scenario)
    accounts, tax = path.accounts, path.economy.tax
    debt = -accounts.fund / accounts.capital
    assert 0.5 < debt.max() < 1
    # The ends of the paper's equations 2.14 and 2.15.
    assert accounts.tax_rate(tax) == pytest.approx(np.interp(debt, [0.5, 1], [tax, 1]))
    assert accounts.payable == pytest.approx(np.interp(debt, [0.5, 1], [1, 0]))
    assert solve(scenario).summary["threshold_year"] == 2011 + np.argmax(debt > 0.5)


def test_borrowing_crowds_out_most_capital_and_a_foreseen_cut_least():
    cut, tax, borrow = (
        central_path(TrustFundScenario(when_empty=each)).accounts.capital[60]
        for each in ("cut", "tax", "borrow")
    )
    assert cut > tax > borrow


@pytest.mark.parametrize("when_empty", ["tax", "borrow"])
def test_the_choice_does_not_matter_to_a_fund_that_lasts(when_empty):
    lasting = TrustFundScenario(tax_scale=1.5)
    fund = central_path(lasting.replace(when_empty=when_empty)).accounts.fund
    assert fund == pytest.approx(central_path(lasting).accounts.fund)


@pytest.mark.parametrize("calibration", CALIBRATIONS)
def test_rebuilding_2011_changes_only_the_records_and_not_the_baselines(calibration):
    own, held = baseline(calibration).replace(opening="own"), opening_state(calibration)
    assert opening_for(own).records == pytest.approx(held.records)
    faster = opening_for(own.replace(g=0.03))
    assert (faster.records[1:] < held.records[1:]).all()
    assert (faster.fund, *faster.wealth) == (held.fund, *held.wealth)


def test_a_fund_at_its_cap_pays_a_rebate_and_says_so():
    scenario = TrustFundScenario(theta=0.3, tax_scale=1.5)
    accounts = central_path(scenario).accounts
    capped = accounts.rebate[:-1] > 0
    assert accounts.fund[1:][capped] == pytest.approx(0.5 * accounts.capital[:-1][capped])
    assert (accounts.fund[1:][~capped] < 0.5 * accounts.capital[:-1][~capped]).all()
    (warning,) = solve(scenario).warnings
    assert "rebate" in warning


def test_the_terminal_date_does_not_reach_the_years_shown(monkeypatch):
    scenario = TrustFundScenario(theta=0.3)
    usual = central_path(scenario).accounts
    monkeypatch.setattr(population, "YEARS_SOLVED", 400)
    longer = central_path(scenario).accounts
    assert len(longer.fund) == 400
    assert np.abs(usual.fund[:76] - longer.fund[:76]).max() < 1e-5 * usual.output[0]


def test_slider_corners_converge():
    random = np.random.default_rng(0)
    for _ in range(30):
        corner = {
            name: random.choice(
                [each.low, each.high] if hasattr(each, "low") else list(each.options)
            )
            for name, each in TrustFundScenario.parameters().items()
            if name not in ("paths", "mortality", "wage_indexing", "opening")
        }
        scenario = TrustFundScenario(**corner, paths=100, wage_indexing=random.integers(2))
        assert solve(scenario).diagnostics["goods_market"] < 1e-8


@pytest.mark.parametrize("death_rate", [0, 0.05, 0.5, 1])
def test_any_life_table_gives_an_equilibrium_or_a_sentence(death_rate):
    scenario = TrustFundScenario(mortality=encode(np.full(120, float(death_rate))), paths=100)
    try:
        outcome = solve(scenario).diagnostics["goods_market"] < 1e-8
    except NoEquilibrium as refusal:
        outcome = "life table" in str(refusal)
    assert outcome


def test_a_starting_point_without_its_sliders_gets_a_warning():
    (warning,) = solve(TrustFundScenario(calibration="printed", paths=100)).warnings
    assert "discount factor: 0.992" in warning
    assert not solve(TrustFundScenario(calibration="printed", beta=0.992, paths=100)).warnings


def test_moving_one_of_its_sliders_does_not_silence_that_warning():
    (warning,) = solve(TrustFundScenario(calibration="slides", g=0.011, paths=100)).warnings
    assert "productivity growth: 0.5%" in warning
    assert "replacement rate: 20%" in warning
    (warning,) = solve(baseline("slides").replace(g=0.004, paths=100)).warnings
    assert "(productivity growth: 0.5%)" in warning
