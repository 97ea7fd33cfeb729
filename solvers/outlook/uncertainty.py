"""Where the doubt comes from: one assumption at a time, and yearly shocks against the long run."""

import numpy as np

from solvers.framework.result import Result
from solvers.outlook.assumptions import RANGES, VALUATION_YEARS
from solvers.outlook.economy import Setting, project_economy, settling
from solvers.outlook.fund import Projection
from solvers.outlook.law import law_of
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.shocks import random_economies
from solvers.outlook.solve import spread_of

# Whatever the fan's own switches say.
SOURCES = {
    "yearly_shocks": {"uncertain_assumptions": False},
    "long_run": {"economic_shocks": False, "demographic_shocks": False},
}
SWITCHES = ("economic_shocks", "demographic_shocks", "uncertain_assumptions")


def solve_tornado(scenario: OutlookScenario) -> Result:
    """The balance with each assumption moved as far as the low- and high-cost cases move it."""
    moved = Setting.of(scenario).departures(VALUATION_YEARS, 2 * len(RANGES) + 1)
    for row, (name, cases) in enumerate(RANGES.items()):
        ends = np.array(cases[1:]) - cases.intermediate
        moved[name][:, 2 * row : 2 * row + 2] += settling(name, VALUATION_YEARS) * ends
    economy = project_economy(scenario.case, moved, {})
    balances = Projection(economy, law_of(scenario)).combined.actuarial_balance
    low_cost, high_cost = balances[:-1].reshape(-1, 2).T
    order = np.argsort(-np.abs(low_cost - high_cost))
    series = {
        "assumption": np.array(list(RANGES))[order],
        "low_cost_balance": low_cost[order],
        "high_cost_balance": high_cost[order],
    }
    return Result.of({"actuarial_balance": balances[-1]}, series)


def solve_sources(scenario: OutlookScenario) -> Result:
    """The 95% ranges from each source of doubt alone."""
    law, spreads = law_of(scenario), []
    for switches in SOURCES.values():
        economies = random_economies(scenario.without(*SWITCHES).replace(**switches))
        funds = (Projection(economy, law).combined for economy in economies)
        outcomes = np.hstack([[fund.depletion_year, fund.actuarial_balance] for fund in funds])
        spreads.append(spread_of(*outcomes))
    columns = {name: [spread[name] for spread in spreads] for name in spreads[0]}
    return Result.of({}, {"source": list(SOURCES)} | columns)
