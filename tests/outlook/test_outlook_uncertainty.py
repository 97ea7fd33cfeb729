import numpy as np
import pytest

from solvers.outlook.assumptions import ASSUMPTIONS, RANGES
from solvers.outlook.fund import central_balance
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.shocks import estimates, random_economies
from solvers.outlook.solve import solve
from solvers.outlook.uncertainty import SWITCHES, solve_sources, solve_tornado
from tests.frame.test_controls import REFORMS

CERTAIN = OutlookScenario(paths=100, **dict.fromkeys(SWITCHES, False))


def gather(scenario, read):
    return np.concatenate([read(economy) for economy in random_economies(scenario)], axis=-1)


def test_without_doubt_every_path_is_the_central_one():
    result = solve(CERTAIN.replace(**REFORMS))
    assert result.summary["depletion_p025"] == result.summary["depletion_year"]
    assert result.summary["depletion_p975"] == result.summary["depletion_year"]
    fans = [key.removesuffix("_p025") for key in result.series if key.endswith("_p025")]
    assert len(fans) == 6
    for name in fans:
        assert result.series[f"{name}_p025"] == pytest.approx(result.series[name])
        assert result.series[f"{name}_p975"] == pytest.approx(result.series[name])


@pytest.mark.parametrize("switch", SWITCHES)
def test_each_group_opens_the_fan_by_itself(switch):
    series = solve(CERTAIN.replace(**{switch: True})).series
    assert series["cost_rate_p975"][-1] - series["cost_rate_p025"][-1] > 0.01
    people_vary = series["population_p975"][-1] > 1.01 * series["population_p025"][-1]
    assert people_vary == (switch != "economic_shocks")


def test_a_path_depends_only_on_the_seed_and_its_number():
    def last_wages(**changes):
        return gather(OutlookScenario(**changes), lambda economy: economy.wages[-1])

    few = last_wages(paths=100)
    assert last_wages(paths=300, payroll_tax=0.2)[:100] == pytest.approx(few)
    assert last_wages(paths=100, seed=1) != pytest.approx(few)


def test_remembered_paths_give_the_answer_that_fresh_ones_do():
    reform = OutlookScenario(paths=200, seed=7, **REFORMS)
    fresh = solve(reform)
    solve(reform.replace(indexing="price", feedback=True))
    assert solve(reform) == fresh


def test_simulated_shocks_have_the_estimated_moments():
    scenario = CERTAIN.replace(economic_shocks=True, paths=500)
    prices, wages = gather(scenario, lambda each: np.array([each.prices, each.wages / each.prices]))
    processes, together = estimates()
    surprises = []
    for name, index in (("inflation", prices), ("wage_growth", wages)):
        growth = (index[1:] / index[:-1])[20:]
        growth -= growth.mean()
        surprises.append((growth[1:] - processes[name].persistence * growth[:-1]).ravel())
        assert surprises[-1].std() == pytest.approx(processes[name].size, rel=0.02)
    assert np.corrcoef(surprises)[0, 1] == pytest.approx(together, abs=0.02)


def test_four_fifths_of_drawn_assumptions_lie_between_the_cases():
    scenario = CERTAIN.replace(uncertain_assumptions=True, paths=1000)
    drawn = gather(scenario, lambda economy: economy.prices[-1] / economy.prices[-2] - 1)
    cases = ASSUMPTIONS["inflation"]
    inside = (cases.high < drawn) & (drawn < cases.low)
    assert inside.mean() == pytest.approx(0.8, abs=0.04)


def test_each_bar_of_the_tornado_is_that_slider_moved():
    series = solve_tornado(OutlookScenario(payroll_tax=0.14)).series
    widths = np.subtract(series["low_cost_balance"], series["high_cost_balance"])
    assert (np.diff(widths) <= 0).all()
    assert widths[-1] > 0
    for name, balance in zip(series["assumption"], series["high_cost_balance"], strict=True):
        moved = OutlookScenario(payroll_tax=0.14, **{name: RANGES[name].high})
        assert balance == pytest.approx(central_balance(moved))


def test_the_long_run_outweighs_yearly_shocks():
    series = solve_sources(OutlookScenario(paths=500)).series
    yearly, lasting = np.subtract(series["balance_p975"], series["balance_p025"])
    assert lasting > yearly > 0
