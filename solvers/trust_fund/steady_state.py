"""The balanced-growth path with no fund, and the state of 2011, which is stated in its terms."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy.optimize import root

from solvers.framework.errors import NoEquilibrium
from solvers.numerics.kernel import Array
from solvers.numerics.life_cycle import Households
from solvers.trust_fund import profiles
from solvers.trust_fund.calibration import CALIBRATIONS, ENTRY_AGE, OPENING_SHOCK
from solvers.trust_fund.economy import Economy, State, from_2011, long_run, records_per_wage
from solvers.trust_fund.scenario import TrustFundScenario, baseline

TAXES_OVER_FUND = 0.2332  # in 2011, from the paper


@dataclass(frozen=True, kw_only=True)
class SteadyState:
    """Flows are per period. The economy's tax is the rate that pays for benefits."""

    economy: Economy
    state: State
    capital: float
    output: float
    wage: float
    gross_return: float
    consumption: Array  # (adult ages,)


def steady_state(scenario: TrustFundScenario, period: int = 1) -> SteadyState:
    """Find the capital and estates that households choose at the prices that these imply."""
    economy = long_run(scenario, period)

    def gap(unknowns: Array) -> list[float]:
        steady = _at(economy, *unknowns)
        estates = _estates(economy, steady.state.wealth)
        assets = economy.shares[0] @ steady.state.wealth + estates
        return [assets / steady.capital - 1, estates / steady.capital - unknowns[1]]

    # Start from the capital that households who lived for ever would hold.
    rental = economy.growth**economy.gamma / economy.beta - 1 + economy.depreciation
    intensity = (period * economy.capital_share / rental) ** (1 / (1 - economy.capital_share))
    for multiple in (1, 0.5, 2, 0.2, 5):
        with np.errstate(all="ignore"):
            found = root(gap, [np.log(multiple * intensity * economy.labour[0]), 0.01], tol=1e-14)
        if np.abs(found.fun).max() < 1e-12:
            return _at(economy, *found.x)
    raise NoEquilibrium(
        "No steady state was found in which a payroll tax pays for these benefits. "
        "Lower the replacement rate, or raise fertility or immigration."
    )


def _output(economy: Economy, capital: float, technology: float) -> float:
    alpha, effective_labour = economy.capital_share, np.exp(technology) * economy.labour[0]
    return economy.period * capital**alpha * effective_labour ** (1 - alpha)


def _estates(economy: Economy, wealth: Array) -> float:
    dying = economy.shares[0] * (1 - economy.survival[0])
    return dying[:-1] @ wealth[1:] / economy.population_growth[0]


def _at(economy: Economy, log_capital: float, share_in_estates: float) -> SteadyState:
    capital, alpha = np.exp(log_capital), economy.capital_share
    output, estates = _output(economy, capital, 0.0), share_in_estates * capital
    wage = (1 - alpha) * output / economy.labour[0]
    gross_return = 1 + alpha * output / capital - economy.depreciation
    records = wage * records_per_wage(economy)
    income = (1 - economy.tax) * wage * economy.efficiency + economy.claim * records
    # By the last date, everyone alive has lived a whole life at these prices.
    consumption, wealth = Households(
        survival=economy.survival,
        growth=economy.growth,
        gamma=economy.gamma,
        beta=economy.beta,
        opening_wealth=np.zeros_like(records),
    ).solve(income + gross_return * estates, np.full(economy.dates, gross_return))
    return SteadyState(
        economy=economy,
        state=State(wealth=wealth[-1], records=records, estates=estates, fund=0.0, technology=0.0),
        capital=capital,
        output=output,
        wage=wage,
        gross_return=gross_return,
        consumption=consumption[-1],
    )


def opening_for(scenario: TrustFundScenario, period: int = 1) -> State:
    """The scenario's state of 2011. `opening=own` puts its own steady state in the baseline's place
    for earnings records and benefits; wealth, the fund and the tax stay.
    """
    held = opening_state(scenario.calibration, period)
    if scenario.opening != "own":
        return held
    base = baseline(scenario.calibration)
    own, usual = (steady_state(each, period).state.records for each in (scenario, base))
    change = np.divide(own, usual, out=np.ones_like(own), where=usual > 0)
    if CALIBRATIONS[scenario.calibration].surveyed_ages:
        retired = from_2011(base, period).retired[0] == 1
        change[retired] = own[retired].mean() / usual[retired].mean()
    return replace(held, records=held.records * change)


@cache
def opening_state(name: str, period: int = 1) -> State:
    """The state of 2011 in the calibration's baseline."""
    calibration, scenario = CALIBRATIONS[name], baseline(name)
    steady, economy = steady_state(scenario, period), from_2011(scenario, period)
    capital = calibration.opening_capital * steady.capital
    output = _output(economy, capital, OPENING_SHOCK)
    taxes = economy.tax * (1 - economy.capital_share) * output
    fund = taxes / TAXES_OVER_FUND
    if calibration.opening_fund is not None:
        fund = calibration.opening_fund * output
    fund /= period

    wealth, records = steady.state.wealth, steady.state.records.copy()
    retired = economy.retired[0] == 1
    records[~retired] *= calibration.opening_earnings
    if calibration.surveyed_ages:
        wealth = profiles.surveyed_wealth()[ENTRY_AGE::period]
        records[retired] = records[retired].mean()
    if calibration.opening_cost is not None:
        paid = economy.shares[0] * economy.claim[0] * records
        due = calibration.opening_cost * taxes - paid[~retired].sum()
        records[retired] *= due / paid[retired].sum()

    estates = _estates(economy, wealth)
    scale = (capital - fund) / (economy.shares[0] @ wealth + estates)
    return State(
        wealth=scale * wealth,
        records=records,
        estates=scale * estates,
        fund=fund,
        technology=OPENING_SHOCK,
    )
