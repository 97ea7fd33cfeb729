"""A move from one replacement rate to another: the path, and who gains on it.

A gain is the rise in all remaining consumption, without the reform, that is worth as much. For an
age it comes from that age's mean value. The vote counts people one by one, by age and wealth,
before they learn year 0's luck.
"""

from typing import NamedTuple

import numpy as np

from solvers.framework.errors import NoEquilibrium
from solvers.framework.result import Result
from solvers.numerics.kernel import Array
from solvers.steady_state import welfare
from solvers.steady_state.economy import FIRST_AGE, Economy
from solvers.steady_state.equilibrium import Allocation
from solvers.steady_state.path import News, Path, steady_life
from solvers.steady_state.scenario import SteadyStateScenario
from solvers.steady_state.solve import equilibrium_at, medical_spending
from solvers.steady_state.values import remaining_utility

YEARS = 121  # that are reported
HORIZON = 150  # years that are solved, beyond those of the phase-in
NO_GAIN = 1e-6  # a smaller gain could be the solver's own error
SETTLED = 0.002  # the most that capital may differ from the new steady state's near the horizon


class Tally(NamedTuple):
    consumption: Array  # by year
    entrant_gain: Array  # by year
    living_gain: Array  # by age
    share_gaining: Array  # by age
    fragile: bool  # some age's mean value hangs on all but impossible histories


def reform(scenario: SteadyStateScenario, horizon: int = HORIZON) -> Result:
    start = _steady_state(scenario, scenario.theta_before, "before")
    end = _steady_state(scenario, scenario.theta, "after")
    # A very large reform echoes from one generation to the next for centuries.
    for years in (horizon + scenario.phase_in, 2 * horizon + scenario.phase_in):
        path = Path(News(start, end, _rates(scenario, end.economy, years), np.zeros(years)))
        terminal_gap = np.abs(path.prices.capital[years - 20 : years] / end.capital - 1).max()
        if terminal_gap < SETTLED:
            break
    economy, prices = path.economy, path.prices
    tally = _tally(path)

    capital = prices.capital[: YEARS + 1]
    invested = np.diff(capital) * (1 + scenario.n) * (1 + scenario.g)
    invested += economy.investment_rate * capital[:-1]
    spent = tally.consumption + medical_spending(end) * prices.wage[:YEARS] + invested
    before, after = (
        welfare.equivalent_consumption(economy, x.cohort, x.wage) for x in (start, end)
    )
    losing = float(economy.shares @ (1 - tally.share_gaining))
    warnings = []
    if terminal_gap >= SETTLED:
        warnings.append(
            f"Capital still swings by {terminal_gap:.1%} after {years - 20} years, so the last "
            "years of the path are rough."
        )
    if tally.fragile or any(map(welfare.rests_on_worst_history, (start, end), (before, after))):
        warnings.append(welfare.UNRELIABLE)
    return Result.of(
        {
            "share_gaining": None
            if scenario.theta == scenario.theta_before
            else round(1 - losing, 12) + 0.0,
            "retiree_gain": tally.living_gain[economy.working_years],
            "long_run_gain": after / before - 1,
            "theta_after": scenario.theta,
            "capital_before": start.capital,
            "wage_before": start.wage,
            "interest_rate_before": start.gross_return - 1,
            "payroll_tax_before": start.economy.payroll_tax,
        },
        {
            "year": np.arange(YEARS),
            "capital": capital[:-1],
            "wage": prices.wage[:YEARS],
            "interest_rate": prices.gross_return[:YEARS] - 1,
            "payroll_tax": prices.payroll_tax[:YEARS],
            "output": prices.output[:YEARS],
            "consumption": tally.consumption,
            "entrant_gain": tally.entrant_gain,
            "age": FIRST_AGE + np.arange(path.ages),
            "living_gain": tally.living_gain,
            "living_share_gaining": tally.share_gaining,
        },
        {
            "goods_market": np.abs(spent / prices.output[:YEARS] - 1).max(),
            "capital_and_bequests": path.error,
            "terminal_gap": terminal_gap,
            "caught_short": path.caught_short,
            "horizon": years,
            "sweeps": path.sweeps,
        },
        warnings,
    )


def _steady_state(scenario: SteadyStateScenario, theta: float, when: str) -> Allocation:
    try:
        return equilibrium_at(scenario, theta)
    except NoEquilibrium as fault:
        raise NoEquilibrium(
            f"The economy {when} the reform, with a replacement rate of {100 * theta:.10g}%, has "
            f"no steady state. {fault}"
        ) from None


def _rates(scenario: SteadyStateScenario, economy: Economy, horizon: int) -> Array:
    """θ by year and retired age. A protected pension keeps the rate of its first year."""
    years_retired = np.arange(len(economy.accrual))
    set_in = np.arange(horizon)[:, None] - years_retired * scenario.protect_retired
    done = np.clip((set_in + 1) / (scenario.phase_in + 1), 0, 1)
    return (1 - done) * scenario.theta_before + done * scenario.theta


def _tally(path: Path) -> Tally:
    economy, start = path.economy, path.news.start
    without = remaining_utility(economy, steady_life(start))
    consumption, entrants = np.zeros(YEARS + path.ages), np.empty(YEARS)
    (living, gaining), fragile = np.empty((2, path.ages)), False

    def gain(utility: Array, otherwise: Array) -> Array:
        worth = welfare.sure_consumption
        return worth(economy, utility) / worth(economy, otherwise) - 1

    for life in path.lives(until=YEARS):
        year, age, cohort = life.years[0], life.ages[0], life.cohort
        spent = life.unit * cohort.mean(cohort.consumption)
        consumption[life.years] += economy.shares[age:] * spent
        if age == 0:
            entrants[year] = welfare.equivalent_consumption(economy, cohort, life.unit)
        if year == 0:
            people = path.openings[age].mass
            utility = remaining_utility(economy, path.rescued(life))[0]
            carried = people * (1 + (1 - economy.scenario.gamma) * utility)
            fragile |= carried[people < 1e-6].sum() > 0.01 * carried.sum()
            living[age] = gain((people * utility).sum(), (people * without[age]).sum())
            gaining[age] = 1 - people[gain(utility, without[age]) <= NO_GAIN].sum() / people.sum()
    entrants /= welfare.equivalent_consumption(economy, start.cohort, start.wage)
    return Tally(consumption[:YEARS], entrants - 1, living, gaining.round(12) + 0.0, fragile)
