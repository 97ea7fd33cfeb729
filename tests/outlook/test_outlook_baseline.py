from dataclasses import fields

import numpy as np
import pytest

from solvers.demography import us_data
from solvers.demography.projection import VitalRates, project
from solvers.outlook import population, published
from solvers.outlook.assumptions import ASSUMPTIONS, CASES, HISTORY, trustees_path
from solvers.outlook.economy import central_economy
from solvers.outlook.flows import Flows, flows_per_person
from solvers.outlook.fund import central_balance, central_projection
from solvers.outlook.law import claiming_factor
from solvers.outlook.replication import SECTIONS
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.solve import solve


@pytest.fixture(scope="module")
def baseline():
    return solve(OutlookScenario())


def test_dates_and_balance_are_close_to_the_trustees(baseline):
    summary = baseline.summary
    dates = [summary[f"{fund}depletion_year"] for fund in ("oasi_", "di_", "")]
    assert dates == [2032, None, 2034]
    assert summary["actuarial_balance"] == pytest.approx(published.ACTUARIAL_BALANCE, abs=0.001)
    assert summary["depletion_p975"] <= 2041


@pytest.mark.parametrize(
    ("key", "official"),
    [
        ("cost_rate", published.COST_RATES),
        ("oasi_cost_rate", published.OASI_COST_RATES),
        ("di_cost_rate", published.DI_COST_RATES),
    ],
)
def test_cost_rates_are_close_to_the_trustees(baseline, key, official):
    ours = {year: baseline.series[key][year - 2026] for year in official}
    assert ours == pytest.approx(official, abs=0.003)


def test_the_fall_in_awards_is_the_step_that_fits_the_cost_rates_best():
    def error(drift):
        fund = central_projection(OutlookScenario(award_drift=drift)).combined
        rates = (fund.cost / fund.payroll)[:, 0]
        return sum((rates[y - 2026] - each) ** 2 for y, each in published.COST_RATES.items())

    assert min(np.arange(13) / 200, key=error) == OutlookScenario().award_drift


@pytest.mark.parametrize("end", ["low", "high"])
def test_2026_is_the_published_year_wherever_the_sliders_are(end):
    sliders = {name: cases.of(end) for name, cases in ASSUMPTIONS.items()}
    series = solve(OutlookScenario(paths=100, **sliders)).series
    assert series["payroll"][0] == pytest.approx(published.PAYROLL)
    assert series["gdp"][0] == pytest.approx(published.GDP)
    assert series["cost_rate"][0] == pytest.approx(published.COST_RATES[2026])
    assert series["disability_cost_rate"][0] == pytest.approx(published.DISABILITY_COST_RATE)
    ratios = [series[f"{fund}trust_fund_ratio"][0] for fund in ("", "oasi_", "di_")]
    assert ratios == pytest.approx([1.51, 1.53, 1.32], abs=0.005)
    assert series["cost_rate_p025"][0] == pytest.approx(series["cost_rate_p975"][0])


def test_the_cases_lie_on_either_side():
    high, middle, low = (
        central_balance(OutlookScenario(case=c)) for c in ("high", "intermediate", "low")
    )
    assert high < middle < low


@pytest.mark.parametrize("case", CASES)
def test_payroll_follows_the_cases_workers_and_wages(case):
    projection = central_projection(OutlookScenario(case=case), 75)
    economy = projection.economy
    per_worker = (projection.flows.covered / economy.wages)[:, 0] / trustees_path(
        case, "workers", 75
    )
    assert per_worker == pytest.approx(per_worker[0], rel=0.01)
    to_gdp = (projection.flows.payroll / projection.gdp)[:, 0]
    assert to_gdp == pytest.approx(trustees_path(case, "payroll_to_gdp", 75), rel=0.0001)


def test_an_assumption_follows_the_case_until_it_is_set():
    low = OutlookScenario().replace(case="low")
    assert (low.fertility, low.query()) == (2.1, "case=low")
    assert low.without("case") == OutlookScenario()
    held = low.replace(fertility=1.75)
    assert held.query() == "case=low&fertility=1.75"
    assert central_balance(held) < central_balance(low)


def test_only_the_documented_rows_fail_to_reproduce():
    rows = [row for section in SECTIONS for row in section.compare()]
    misses = [row for row in rows if not row.reproduces and row.uncounted != "not comparable"]
    assert [row.label.partition(" (")[0] for row in misses] == [
        "Retirement fund’s balance",
        "Disability fund’s balance",
        "Low-cost: combined funds run out",
        "High-cost: disability fund runs out",
        "Tax 90% of earnings by 2036, with benefit credit",
        # In the 75th year alone.
        "No taxable maximum, with benefit credit",
        "Tax 90% of earnings by 2036, with benefit credit",
        "A flatter formula: 90, 30, 10 and 5%, over 2033–2066",
    ]
    assert all(row.note for row in misses)


def test_an_empty_fund_pays_out_exactly_its_income():
    fund = central_projection(OutlookScenario()).oasi
    payable, before, after = fund.payable(), slice(0, 2033 - 2026), slice(2033 - 2026, None)
    assert payable.reserves[before] == pytest.approx(fund.position[before])
    assert (payable.reserves[after] == 0).all()
    income = fund.revenue + payable.share * fund.benefit_tax
    assert (payable.share * fund.cost)[after] == pytest.approx(income[after])


def test_the_two_funds_add_up_and_the_split_moves_money_between_them():
    usual, moved = (central_projection(OutlookScenario(disability_tax=t)) for t in (0.018, 0.008))
    for each in (usual, moved):
        assert each.oasi.position + each.di.position == pytest.approx(each.combined.position)
    assert (moved.combined.position == usual.combined.position).all()
    assert moved.oasi.actuarial_balance - usual.oasi.actuarial_balance == pytest.approx(
        0.01, rel=0.03
    )


@pytest.mark.parametrize("reform", [{}, {"payroll_tax": 0.17, "equity_share": 0.5}])
def test_present_values_agree_with_the_yearly_accounts(reform):
    assert solve(OutlookScenario(paths=100, **reform)).diagnostics["fund_accounts"] < 1e-12


def test_amounts_per_person_add_up_to_the_totals():
    reform = {"taxable_share": 0.9, "top_tax": 0.05, "indexing": "price", "minimum_benefit": 1}
    whole = central_projection(OutlookScenario(retirement_age=69, **reform))
    each = flows_per_person(whole.economy, whole.law)
    for field in fields(Flows):
        added = (getattr(each, field.name) * whole.economy.people).sum(axis=1)
        assert added == pytest.approx(getattr(whole.flows, field.name)[:, 0])


def test_a_pension_in_payment_grows_by_the_cola_and_by_who_survives():
    whole = central_projection(OutlookScenario(immigration=0, cola_change=-0.004))
    cost = flows_per_person(whole.economy, whole.law).cost
    assert (cost[52, 92] / cost[31, 71]) ** (1 / 21) == pytest.approx(1.02 * 1.007, abs=0.001)


def test_each_path_of_the_census_is_a_projection_of_its_own_scaled_rates():
    years, start = 70, us_data.population(2025)
    deaths, births, arrivals = np.random.default_rng(0).uniform(0.5, 1.5, (3, years, 3))
    census = population.census("low", deaths, births, 1000 * arrivals, np.eye(us_data.AGES))
    rates = population._rates("low", years)
    for path in range(3):
        own = VitalRates(
            1 - (1 - rates.survival) * deaths[:, path, None, None],
            rates.fertility * births[:, path, None],
            rates.arrivals * 1000 * arrivals[:, path, None, None],
        )
        assert pytest.approx(project(start, own)[1:]) == census.totals[:, :, path].T
    assert (census.people == census.totals[:, :, 0].T).all()


def test_history_is_the_actual_wage_index():
    wages = central_economy(OutlookScenario()).wage_history[:, 0]
    assert wages[HISTORY - 26] == us_data.wage_index()[2000]


def test_claiming_factors_are_the_statutory_ones():
    assert claiming_factor(np.array([62, 64, 67, 70]), 67) == pytest.approx([0.7, 0.8, 1, 1.24])


@pytest.mark.parametrize("case", CASES)
def test_old_age_death_rates_hold_still_when_they_are_set_to(case):
    multiples = central_economy(OutlookScenario(case=case, mortality_decline=0)).deaths[:, 0]
    rates = multiples * trustees_path(case, "old_deaths", len(multiples))
    assert rates == pytest.approx(rates[0], rel=0.03)


def test_immigrants_arrive_with_part_of_a_career_behind_them():
    shares = []
    for immigration in (0, 3000):
        economy = central_economy(OutlookScenario(immigration=immigration))
        shares.append(economy.careers[-1].sum() / economy.people[-1, 62:].sum())
    assert 0.8 < shares[1] < shares[0] <= 1
