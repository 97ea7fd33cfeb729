from dataclasses import replace

import numpy as np
import pytest

from solvers.demography.encoding import encode
from solvers.framework.errors import NoEquilibrium
from solvers.trust_fund import population
from solvers.trust_fund.economy import from_2011
from solvers.trust_fund.equilibrium import residuals, solve_path
from solvers.trust_fund.scenario import TrustFundScenario
from solvers.trust_fund.solve import central_path, solve
from solvers.trust_fund.steady_state import opening_state, steady_state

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
@pytest.mark.parametrize(("period", "borrows"), [(1, False), (2, True)])
def test_the_goods_market_clears_and_euler_equations_hold(scenario, period, borrows):
    economy = replace(from_2011(scenario, period), borrows=borrows)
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
            if name not in ("paths", "mortality", "wage_indexing")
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
