"""The formula at settings that no table lists: identities, and a slow reference."""

import numpy as np
import pytest

import pensionlab
from solvers.outlook import awards, law
from solvers.outlook.assumptions import HISTORY
from solvers.outlook.careers import WORKING_AGES, sample
from solvers.outlook.formula import CURRENT_FORMULA, full_benefits
from solvers.outlook.fund import central_balance, central_projection
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.solve import solve

OTHERS = {"retirement_age": 68, "cola_change": -0.002, "start_year": 2031, "phase_in": 7}
SAME = {
    "scaled factors": (
        {"first_factor": 0.72, "second_factor": 0.256, "third_factor": 0.12},
        {"new_benefit_change": -0.2},
    ),
    "a top tax from nothing": ({"top_tax": 0.124}, {"taxable_share": 1}),
    "a threshold below the maximum": ({"top_tax": 0.05, "top_tax_from": 90_000}, {"top_tax": 0.05}),
    "a top tax on what a higher maximum leaves": (
        {"top_tax": 0.124, "taxable_share": 0.9, "phase_in": 0},
        {"taxable_share": 1, "phase_in": 0},
    ),
    "nobody protected": (
        {"indexing": "progressive", "protected_percentile": 0},
        {"indexing": "price"},
    ),
    "a middle bend at the first": (
        {"middle_factor": 0.2, "middle_bend_percentile": 0},
        {"second_factor": 0.2},
    ),
    "a bend between equal factors": (
        {"third_factor": 0.32, "second_bend": 7000, "phase_in": 0},
        {"third_factor": 0.32, "phase_in": 0},
    ),
    "equities with no premium or risk": (
        {"equity_share": 0.5, "equity_premium": 0, "economic_shocks": False},
        {"economic_shocks": False},
    ),
}


@pytest.mark.parametrize("name", SAME)
def test_two_ways_to_say_one_law_agree_on_every_path(name):
    one, other = (solve(OutlookScenario(paths=100, **OTHERS | each)) for each in SAME[name])
    for key in (
        "cost_rate",
        "income_rate",
        "di_cost_rate",
        "cost_rate_p975",
        "position_to_gdp_p10",
    ):
        assert one.series[key] == pytest.approx(other.series[key], rel=1e-9, abs=1e-12)


def slow_benefit(earnings, maximum, formula, k):
    """One career and one cohort, as the law reads."""

    def average(amounts):
        best, years = sorted(amounts, reverse=True), formula.computation_years
        return (sum(best[: int(years)]) + years % 1 * best[int(years)]) / years

    def line(amount):
        lows, highs = [0, *formula.bends], [*formula.bends, np.inf]
        pieces = zip(formula.factors, lows, highs, strict=True)
        return sum(factor * max(min(amount, high) - low, 0) for factor, low, high in pieces)

    covered = sum(earnings >= maximum * 7560 / 184_500)
    if covered < 10:
        return 0
    career = average(np.minimum(earnings, maximum * formula.credited_to))
    credit = average(formula.top_credit * np.maximum(earnings - maximum * formula.top_from, 0))
    kept = line(min(career, formula.protected))
    floor = formula.minimum * min((covered - 10) / (formula.minimum_years - 10), 1)
    return max(floor, kept + k * (line(career) - kept + credit))


def test_the_compiled_formula_is_the_law_read_slowly():
    scenario = OutlookScenario(
        taxable_share=0.92,
        credit_new_earnings=True,
        top_tax=0.1,
        top_tax_from=700_000,
        top_credit=0.05,
        first_bend=1700,
        middle_factor=0.1,
        computation_years=39,
        minimum_benefit=1.4,
        minimum_years=25,
        indexing="progressive",
        phase_in=30,
    )
    formula = law.law_of(scenario).formula.of_cohorts([HISTORY, HISTORY + 13, HISTORY + 40, -1])
    careers = sample().careers
    fast = full_benefits(careers, formula, 0.4)
    for i in [*range(0, 2000, 37), *range(980, 1000)]:
        for cohort in range(4):
            own = formula._make(each[cohort] for each in formula)
            slow = slow_benefit(careers.earnings[i], careers.maximum, own, 0.4)
            assert fast[i, cohort] == pytest.approx(slow)


def test_the_careers_have_the_published_spread_of_averages():
    people = sample()
    weights = people.weight * people.careers.insured
    shares = [
        np.average(people.careers.average < x, weights=weights)
        for x in (0.2485, 0.4473, 0.994, 1.59)
    ]
    assert shares == pytest.approx([0.118, 0.244, 0.574, 0.819], abs=0.02)
    assert people.careers.earnings.shape == (2000, len(WORKING_AGES))
    assert (people.sex[people.partner] != people.sex).all()


def test_higher_earners_live_longer_and_the_widowed_step_up():
    assert (np.diff(awards.survivors().sum(axis=2)[:, :5]) > 0).all()
    found = awards.awards_under(CURRENT_FORMULA, np.ones(1))
    own, family = found.retired(np.ones(6))[:, 0, 0]
    assert (np.diff(family / own) > 0).all()
    assert (family / (own + family))[10] == pytest.approx(0.206, abs=0.01)
    assert found.disabled.sum() * 63_795.13 / 12 == pytest.approx(1760)


def test_the_table_for_a_minimum_under_price_indexing_is_fine_enough(monkeypatch):
    scenario = OutlookScenario(indexing="price", minimum_benefit=1.5)
    usual = central_balance(scenario)
    monkeypatch.setattr(law, "NODES_WITH_MINIMUM", 51)
    assert usual == pytest.approx(central_balance(scenario), abs=0.0002)


def test_longevity_indexing_does_little_unless_lives_lengthen():
    def saving(decline):
        scenario = OutlookScenario(mortality_decline=decline, start_year=2032)
        return central_balance(scenario.replace(longevity_indexing=True)) - central_balance(
            scenario
        )

    assert abs(saving(0)) < 0.1 * saving(0.0073)
    assert saving(0.015) > 1.8 * saving(0.0073)


def test_a_fixed_threshold_is_overtaken_by_the_maximum_and_an_indexed_one_is_not():
    def taxes(**changes):
        return central_projection(OutlookScenario(top_tax=0.1, **changes)).flows.top_taxes[1:, 0]

    fixed, indexed = (
        taxes(top_tax_from=400_000, top_tax_indexed=i) / taxes() for i in (False, True)
    )
    assert (np.diff(fixed) >= 0).all()
    assert fixed[0] < fixed[-1] == 1
    assert indexed == pytest.approx(indexed[0])


def test_equities_raise_the_balance_and_widen_the_fan():
    bonds, mixed = (
        solve(OutlookScenario(payroll_tax=0.17, equity_share=share, paths=300)).summary
        for share in (0, 0.6)
    )
    assert mixed["actuarial_balance"] > bonds["actuarial_balance"] + 0.005
    widths = [each["balance_p975"] - each["balance_p025"] for each in (bonds, mixed)]
    assert widths[1] > 1.5 * widths[0]


def test_bend_points_out_of_order_get_a_sentence(client):
    reply = client.get("/api/outlook?first_bend=5000&second_bend=3000")
    assert reply.status_code == 400
    assert "$5,000, is above the second, $3,000" in reply.json["error"]


def test_a_formula_that_pays_nothing_has_no_fund_ratio():
    series = solve(
        OutlookScenario(first_factor=0, second_factor=0, third_factor=0, paths=100)
    ).series
    assert (series["di_cost_rate"][-1], series["di_trust_fund_ratio"][-1]) == (0, None)
    assert (
        pensionlab.solve(
            "outlook", "workers", first_factor=0, second_factor=0, third_factor=0
        ).series["benefit"]
        == [0] * 5
    )
