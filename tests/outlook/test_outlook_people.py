import numpy as np
import pytest

import pensionlab
from solvers.outlook import published
from solvers.outlook.careers import GROUP_SHARES
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.who_pays import solve_earnings_groups, solve_who_pays
from solvers.outlook.workers import solve_workers
from tests.frame.test_controls import REFORMS


def workers(**changes):
    series = solve_workers(OutlookScenario(**changes)).series
    return {name: np.array(values) for name, values in series.items()}


@pytest.mark.parametrize(("born", "age"), published.EXAMPLE_BENEFITS)
def test_example_workers_match_the_trustees_table(born, age):
    series = workers(birth_year=born, claim_age=age)
    assert series["benefit"] == pytest.approx(published.EXAMPLE_BENEFITS[born, age], rel=0.01)
    assert series["monthly_benefit"] == pytest.approx(series["benefit"] / 12)
    assert (np.diff(series["replacement_rate"]) < 0).all()


def test_payable_is_what_the_retirement_fund_alone_can_pay_in_that_year():
    series, funds = workers(birth_year=1966), pensionlab.solve("outlook", paths=100).series
    assert funds["payable_share"][2033 - 2026] == 1
    assert series["payable"] / series["benefit"] == pytest.approx(
        funds["oasi_payable_share"][2033 - 2026]
    )


@pytest.mark.parametrize(
    ("reform", "ratio"),
    [
        ({"new_benefit_change": -0.1}, 0.9),
        ({"all_benefit_change": 0.05}, 1.05),
        ({"retirement_age": 69}, 1 - 2 / 15),
        ({"cola_change": -0.01}, (1.014 / 1.024) ** 5),
        ({"payroll_tax": 0.15, "old_age_increase": 0.1, "top_tax": 0.1, "top_credit": 0.1}, 1),
    ],
)
def test_a_workers_first_benefit_moves_as_the_law_says(reform, ratio):
    series = workers(**reform)
    assert series["benefit"] / series["current_law_benefit"] == pytest.approx(ratio)


def test_progressive_indexing_holds_a_maximum_earner_to_prices_and_spares_a_low_one():
    progressive, price = workers(indexing="progressive"), workers(indexing="price")
    assert progressive["benefit"][:2] == pytest.approx(progressive["current_law_benefit"][:2])
    assert progressive["benefit"][-1] == pytest.approx(price["benefit"][-1], rel=0.005)
    assert workers(indexing="price", birth_year=2015)["benefit"] == pytest.approx(
        price["benefit"], rel=0.003
    )


def test_with_no_factors_the_minimum_is_a_flat_benefit():
    series = workers(
        first_factor=0,
        second_factor=0,
        third_factor=0,
        minimum_benefit=1,
        birth_year=1965,
        claim_age=62,
    )
    # 70% of the guideline, raised by a year of wages and lowered by a year of prices.
    assert series["benefit"] == pytest.approx(0.7 * 15_960 * 72_800.33 / 69_846.57 / 1.0246)


def test_benefits_that_begin_after_2100_are_given_with_a_sentence():
    late = solve_workers(OutlookScenario(birth_year=2060, claim_age=70))
    assert "after 2100" in late.warnings[0]
    assert min(late.series["benefit"]) > max(workers(claim_age=70)["benefit"][:2])
    assert not solve_workers(OutlookScenario(birth_year=2020)).warnings


@pytest.mark.parametrize("age", [61.9, 71])
def test_a_claiming_age_that_the_law_does_not_allow_is_refused(age):
    with pytest.raises(pensionlab.BadInput, match="claim_age must be a number from 62 to 70"):
        pensionlab.solve("outlook", "workers", claim_age=age)


@pytest.mark.parametrize("born", [1955, 1985, 2026])
def test_the_groups_add_up_to_the_cohort(born):
    scenario = OutlookScenario(birth_year=born, top_tax_from=600_000, top_credit=0.05, **REFORMS)
    groups, cohorts = solve_earnings_groups(scenario), solve_who_pays(scenario).series
    assert sum(groups.series["share"]) == pytest.approx(1)
    for key in cohorts.keys() - {"birth_year"}:
        whole = cohorts[key][cohorts["birth_year"].index(born)]
        assert np.dot(groups.series["share"], groups.series[key]) == pytest.approx(whole)
        assert groups.summary[key] == pytest.approx(whole)


def test_a_tax_on_the_top_falls_on_the_top_alone():
    reform = OutlookScenario(top_tax=0.124, top_tax_from=400_000, top_tax_indexed=True)
    series = solve_earnings_groups(reform).series
    assert series["share"] == pytest.approx(GROUP_SHARES, abs=0.002)
    paid = np.multiply(series["tax_change"], series["share"])
    assert paid[-1] > 0.95 * paid.sum()
    assert paid[:4].sum() < 0.005 * paid.sum()
    assert not any(series["benefit_change"])


def test_a_minimum_goes_to_the_bottom_and_ending_the_tax_on_benefits_to_the_top():
    minimum, untaxed = (
        solve_earnings_groups(OutlookScenario(**each)).series["benefit_change"]
        for each in ({"minimum_benefit": 1.25}, {"benefit_tax_change": -1})
    )
    assert min(minimum[:2]) > 1000 > max(np.abs(minimum[2:]))
    assert untaxed[-1] > 10 * untaxed[0]


def test_who_pays_for_a_tax_rise_depends_on_the_baseline():
    series = solve_who_pays(OutlookScenario(payroll_tax=0.17)).series
    retiree, child = (series["birth_year"].index(year) for year in (1955, 2020))
    assert not any(series["scheduled_benefit_change"])
    assert series["scheduled_net_change"][child] < series["scheduled_net_change"][retiree] < 0
    assert series["payable_net_change"][retiree] > 0


def test_a_cut_in_new_benefits_spares_those_already_retired():
    series = solve_who_pays(OutlookScenario(new_benefit_change=-0.1)).series
    changes = dict(zip(series["birth_year"], series["scheduled_benefit_change"], strict=True))
    assert changes[1959] == 0 > changes[1966]
