from dataclasses import replace

import numpy as np
import pytest

from solvers.outlook.assumptions import HISTORY
from solvers.outlook.closing import solve_closing
from solvers.outlook.economy import central_economy
from solvers.outlook.flows import flows_per_person, total_flows
from solvers.outlook.fund import central_balance, central_projection
from solvers.outlook.law import law_of
from solvers.outlook.provisions import PROVISIONS
from solvers.outlook.reforms import solve_parts
from solvers.outlook.scenario import LEVERS, OutlookScenario
from solvers.outlook.solve import solve
from tests.frame.test_controls import REFORMS


def flows(**changes):
    return central_projection(OutlookScenario(**changes)).flows


def score(**changes):
    return central_balance(OutlookScenario(**changes)) - central_balance(OutlookScenario())


def alone(name):
    return {key: REFORMS[key] for key in PROVISIONS[name].parameters if key in REFORMS}


@pytest.mark.parametrize("credit", [{}, {"credit_new_earnings": True, "top_credit": 0.02}])
@pytest.mark.parametrize("name", [*REFORMS, "top_tax_from", "award_drift"])
def test_benefits_remembered_from_another_law_are_used_only_if_they_are_the_same(name, credit):
    reform = OutlookScenario(**REFORMS, **credit, top_tax_from=400_000, award_drift=0.01)
    economy = central_economy(reform)
    total_flows(economy, law_of(reform.without(name)))
    after, afresh = (total_flows(each, law_of(reform)) for each in (economy, replace(economy)))
    np.testing.assert_equal(vars(after), vars(afresh))


def test_a_tax_does_not_work_out_the_benefits_again():
    economy = central_economy(OutlookScenario())
    low, high = (total_flows(economy, law_of(OutlookScenario(payroll_tax=x))) for x in (0.13, 0.2))
    assert low.cost is high.cost


@pytest.mark.parametrize("lever", [{"payroll_tax": 0.134}, {"other_revenue": 0.01}])
def test_a_point_of_payroll_from_2026_scores_its_own_size(lever):
    assert score(**lever, start_year=2026) == pytest.approx(0.01)


@pytest.mark.parametrize("name", PROVISIONS)
def test_each_reform_keeps_its_own_timing(name):
    def reserves(**changes):
        return central_projection(OutlookScenario(**changes)).oasi.position[1:, 0]

    # Equities earn nothing without reserves.
    rich = {"other_revenue": 0.05, "other_revenue_start": 2026} if name == "equity_share" else {}
    reform, before = rich | alone(name), reserves(**rich)
    late = reserves(**reform, **{f"{name}_start": 2040})
    moved = np.flatnonzero(np.abs(late - before) > 1000)
    assert 2026 + moved[0] == 2040 + (name == "cola_change")  # December's COLA is paid next year
    if not rich:
        assert late == pytest.approx(reserves(**reform, start_year=2040))
    gradual = reserves(**reform, **{f"{name}_phase_in": 10})
    assert 0 < (gradual - before)[-1] / (reserves(**reform) - before)[-1] < 1
    if not rich:
        assert (reserves(**reform, phase_in=10) == gradual).all()
        assert (
            reserves(**reform, phase_in=10, **{f"{name}_phase_in": 0}) == reserves(**reform)
        ).all()


def test_a_phase_in_takes_equal_steps():
    terms = law_of(OutlookScenario(payroll_tax=0.154, start_year=2028, phase_in=2)).terms
    assert terms.tax_rate[HISTORY:][:6] == pytest.approx([0.124, 0.124, 0.134, 0.144, 0.154, 0.154])


def test_a_cut_in_new_benefits_ends_as_a_cut_in_all():
    ratio = (flows(new_benefit_change=-0.1).cost / flows().cost)[:, 0]
    assert ratio[1] > 0.995
    assert ratio[-1] == pytest.approx(0.9, abs=1e-4)


@pytest.mark.parametrize(
    "name", ["new_benefit_change", "all_benefit_change", "cola_change", "indexing"]
)
def test_disability_benefits_respond(name):
    reform = {name: (REFORMS | {"indexing": "price", "cola_change": -0.005})[name]}
    assert flows(**reform).disability[30] < 0.97 * flows().disability[30]


def test_a_later_retirement_age_cuts_only_what_retirees_draw_on_their_own_record():
    # Two more years take 13% from a pension, but nothing from the disabled, spouses or survivors.
    before, after = (law_of(OutlookScenario(retirement_age=age)).benefits for age in (67, 69))
    assert (after.converted[0] == before.converted[0]).all()
    assert 0.09 < 1 - after.retired[0, -1, 15, 0] / before.retired[0, -1, 15, 0] < 0.105


def test_an_indexed_age_rises_a_month_every_two_years_once_it_has_phased_in():
    scenario = OutlookScenario(retirement_age=69, phase_in=11, retirement_age_indexed=True)
    delay = dict(enumerate(law_of(scenario).terms.delay, 2026 - HISTORY))
    assert [delay[year] for year in (2026, 2032, 2038, 2062)] == pytest.approx([0, 1, 2, 3])


def test_a_later_retirement_age_moves_cost_to_disability():
    before, after = flows(), flows(retirement_age=69)
    assert after.cost[30] < before.cost[30]
    assert after.disability[30] > 1.1 * before.disability[30]


def test_those_whom_a_later_age_moves_onto_disability_are_charged_to_that_fund():
    later = central_projection(OutlookScenario(retirement_age=69))
    before = central_projection(OutlookScenario())
    new, old = (flows_per_person(each.economy, each.law).disability[30] for each in (later, before))
    assert np.flatnonzero(new > old).tolist() == list(range(62, 69))


def test_a_cola_is_never_negative():
    assert score(cola_change=-0.015, inflation=0, start_year=2028) == pytest.approx(
        score(inflation=0)
    )


def test_the_waterfall_adds_up_and_shows_interaction():
    parts = solve_parts(OutlookScenario(**REFORMS))
    assert parts.series["provision"] == list(PROVISIONS)
    scores = [score(**alone(name)) for name in PROVISIONS]
    assert parts.series["score"] == pytest.approx(scores)
    assert sum(scores) + parts.summary["interaction"] == pytest.approx(score(**REFORMS))
    cuts = solve_parts(OutlookScenario(new_benefit_change=-0.2, all_benefit_change=-0.2))
    taxes = solve_parts(OutlookScenario(payroll_tax=0.15, taxable_share=1))
    assert cuts.summary["interaction"] < 0 < taxes.summary["interaction"]


@pytest.mark.parametrize("lever", LEVERS)
@pytest.mark.parametrize(
    ("target", "key", "goal"), [("central", "gap_closed", 1), ("chance", "solvent_chance", 0.6)]
)
@pytest.mark.parametrize("more", [{}, {"credit_new_earnings": True, "equity_share": 0.2}])
def test_the_closing_setting_is_just_enough(lever, target, key, goal, more):
    scenario = OutlookScenario(
        payroll_tax=0.15,
        cola_change=-0.002,
        close_with=lever,
        close_on=target,
        close_probability=0.6,
        paths=100,
        **more,
    )
    closing = solve_closing(scenario).summary
    enough = solve(scenario.replace(**{lever: closing["required"]})).summary
    less = closing["required"] - 1e-4 * np.sign(closing["required"])
    assert solve(scenario.replace(**{lever: less})).summary[key] < goal <= enough[key]
    assert closing["solvent_chance"] == enough["solvent_chance"]


@pytest.mark.parametrize(
    "changes",
    [
        {"close_with": "taxable_share"},
        {"close_with": "taxable_share", "taxable_share": 1},
        {"close_with": "new_benefit_change", "close_on": "chance"},
        {"case": "high", "start_year": 2060},
    ],
)
def test_a_lever_that_cannot_close_the_gap_is_an_ordinary_result(changes):
    summary = solve_closing(OutlookScenario(paths=100, **changes)).summary
    assert (summary["closes"], summary["required"]) == (False, None)


def test_a_fund_that_lasts_is_an_ordinary_result():
    scenario = OutlookScenario(payroll_tax=0.2, paths=100)
    summary = solve(scenario).summary
    assert summary["depletion_year"] is summary["payable_at_depletion"] is None
    assert solve_closing(scenario).summary["required"] == 0.2
