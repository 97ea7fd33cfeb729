"""Equilibrium paths: identities, directions, rough sizes and the edges of the sliders."""

import json
import random
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from layouts.page import View
from layouts.pages.transition import PAGE
from solvers.demography.life_tables import us_table
from solvers.framework.errors import NoEquilibrium
from solvers.transition import published, steady_states
from solvers.transition.path import equilibrium_path
from solvers.transition.population import YEARS, dependency_ratio, project
from solvers.transition.replication import SECTIONS
from solvers.transition.scenario import TransitionScenario
from solvers.transition.solve import compare_reforms, solve

EVERY_LEVER = {
    "instrument": "consumption",
    "retirement": "67",
    "linked_benefits": True,
    "fixrate": 0.5,
    "dependency_2060": 0.42,
    "mortality": "japan-2030",
    "beta": 0.99,
    "final_debt": 0.8,
}


@cache
def solved(**changes):
    return solve(TransitionScenario(**changes))


@pytest.mark.parametrize("changes", [{}, {"instrument": "consumption"}, EVERY_LEVER])
def test_the_goods_market_clears_and_debt_starts_and_ends_on_target(changes):
    assert solved(**changes).diagnostics["goods_market"] < 1e-6
    scenario = TransitionScenario(**changes)
    path = equilibrium_path(scenario)
    # Debt is whatever households hold that is not capital.
    debt = (path.totals.wealth[:-1] - path.capital[1:]) / path.output[1:]
    assert debt[0] * path.output[1] == pytest.approx(
        0.46 * path.output[0] * path.population.growth[0]
    )
    assert debt[-2] == pytest.approx(scenario.final_debt, abs=1e-3)
    assert abs(solved(**changes).diagnostics["government_budget"]) < 1e-6


def test_without_a_shock_the_path_stays_put():
    series = solved(mortality="us-1970", dependency_2060=0.18).series
    for name in ("labour_tax", "debt_output", "capital_output", "wage", "output_per_adult"):
        assert np.ptp(series[name]) < 1e-8


def test_the_population_follows_the_yearly_tables_to_its_fitted_ratios():
    population = project("us-2060", 0.5)
    assert dependency_ratio(population.people)[[0, -1]] == pytest.approx([0.18, 0.5])
    np.testing.assert_allclose(
        population.survival[YEARS == 2005][0, :-1], 1 - us_table(2005)[21:90]
    )


@pytest.mark.parametrize("instrument", ["labour", "consumption"])
def test_the_final_tax_has_the_rough_published_size(instrument):
    low, high = published.ROUGH_FINAL_TAXES[instrument]
    result = solved(instrument=instrument)
    assert low < result.summary["final_tax"] < high
    assert not result.warnings


def test_reforms_move_taxes_capital_and_welfare_the_expected_way():
    labour, consumption = solved(), solved(instrument="consumption")
    assert consumption.summary["final_capital_output"] > labour.summary["final_capital_output"]
    assert solved(retirement="67").summary["final_tax"] < labour.summary["final_tax"]
    assert solved(linked_benefits=True).summary["final_tax"] < labour.summary["final_tax"]
    # A consumption tax reaches those who have already retired, and spares later workers.
    gains = dict(zip(labour.series["birth_year"], consumption.series["welfare_gain"], strict=True))
    assert gains[1950] < 0 < gains[2050]
    assert not any(labour.series["welfare_gain"])
    side_by_side = compare_reforms(TransitionScenario())
    assert side_by_side.series["consumption_tax"] == consumption.series["welfare_gain"]


def test_retirement_rises_in_2008_and_2026():
    working = equilibrium_path(TransitionScenario(retirement="67")).world.efficiency > 0
    ages = dict(zip(YEARS, 21 + working.sum(axis=1), strict=True))
    assert [ages[year] for year in (2007, 2008, 2025, 2026)] == [65, 66, 66, 67]


def test_past_the_laffer_peak_there_is_a_sentence():
    with pytest.raises(NoEquilibrium, match="Laffer"):
        solved(fixrate=0.9)
    result = solved(fixrate=0.9, instrument="consumption")
    assert set(result.series["welfare_gain"]) == {None}
    assert "labour-tax case" in result.warnings[-1]


def test_there_no_rate_at_all_raises_enough():
    scenario, population = TransitionScenario(fixrate=0.9), project("us-2060", 0.5)
    initial = steady_states.initial_steady_state(scenario, population)
    setting = replace(
        initial.setting, survival=population.survival[-1], growth=population.growth[-1]
    )
    purchases = [
        steady_states._at_tax(setting, tax, initial.unknowns).purchases
        for tax in np.arange(0.3, 0.86, 0.02)
    ]
    assert purchases[-1] < max(purchases) < initial.purchases


def test_a_mean_path_that_breaks_a_sign_gets_a_warning():
    assert "assets are negative" in solved(fixrate=0.4).warnings[0]
    assert "consumption is negative" in solved(fixrate=0.85).warnings[0]


def test_sampled_corners_solve_and_draw_or_are_past_the_laffer_peak():
    rng, faults, default = random.Random(0), [], TransitionScenario()
    for _ in range(20):
        changes = {
            name: rng.choice((each.low, each.high) if hasattr(each, "low") else options)
            for name, each in default.parameters().items()
            for options in [list(getattr(each, "options", (False, True)))]
        }
        try:
            result = solved(**changes)
        except NoEquilibrium as fault:
            faults.append(str(fault))
            continue
        assert result.diagnostics["goods_market"] < 1e-6
        view = View(TransitionScenario(**changes), result, default, solved())
        assert "in the baseline." in PAGE.headline(view)
        assert json.dumps([chart.draw(view) for chart in PAGE.charts], allow_nan=False)
    assert len(faults) <= 2
    assert all("Laffer" in fault for fault in faults)


def test_the_report_labels_what_is_unverified_and_explains_each_miss():
    dated, taxes = (list(section.compare()) for section in SECTIONS)
    assert all(row.fitted for row in dated)
    assert all(row.uncounted for row in dated + taxes)
    assert all("unverified" in row.label and not row.fitted for row in taxes)
    assert all(row.note for row in dated + taxes if not row.reproduces)
