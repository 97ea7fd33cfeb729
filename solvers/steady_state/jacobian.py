"""How a path's gaps respond to its unknowns, near a steady state.

This is the sequence-space Jacobian of Auclert, Bardóczy, Rognlie and Straub (2021), for a life
cycle: every cohort answers a change at a given age in the same way, so one life's responses,
shifted along the diagonal, give all of it. It only guides the search, so it is taken on a coarse
grid and holds the tax rate still.
"""

from dataclasses import replace

import numpy as np

from solvers.numerics.kernel import Array
from solvers.steady_state.economy import CAPITAL_SHARE
from solvers.steady_state.equilibrium import Allocation, cohort_facing
from solvers.steady_state.household import Opening

GRID_POINTS = 50
STEP = 1e-4


def gap_jacobian(steady: Allocation, horizon: int) -> Array:
    """Rows and columns are as in Path: capital in years 1 to the horizon, then bequests from 0."""
    economy = steady.economy
    ages, (to_news, to_wealth) = economy.shares.size, _responses(steady)
    # What wealth at the start of an age adds to that year's capital and last year's bequest.
    counts = np.array([economy.shares, np.roll(economy.estates, 1)])[:, None, :, None]
    counts = counts * steady.wage / steady.capital
    total = np.zeros((2, 2, horizon + ages, horizon + ages))  # (gap, unknown, year, year)
    for age in range(1, ages):
        # Those alive in year 0 have not saved ahead of the news, so take out what that would do.
        ahead = to_wealth[age:, age, None] * to_news[:, age, None, age:]
        left = slice(ages - age)
        total[:, :, left, left] += counts[:, :, age:] * (to_news[:, age:, age:] - ahead)
    whole_life = counts * to_news
    for entry in range(horizon):
        total[:, :, entry : entry + ages, entry : entry + ages] += whole_life
    years = slice(1, horizon + 1)
    blocks = [[gap[0, years, years], gap[1, years, :horizon]] for gap in total]
    return np.block(blocks) - np.eye(2 * horizon)


def _responses(steady: Allocation) -> tuple[Array, Array]:
    """Of mean wealth at each age (rows) to a change at each age (columns).

    The changes are in log capital and in bequests over capital, both foreseen, and in wealth.
    """
    scenario = steady.economy.scenario
    economy = replace(steady.economy, scenario=scenario.replace(grid_points=GRID_POINTS))
    ages, working = economy.shares.size, economy.working_years
    income = economy.income + steady.bequest / steady.wage
    returns = np.full(ages, steady.gross_return)
    cohort = cohort_facing(economy, income, returns)
    to_news, to_wealth = np.empty((2, ages, ages)), np.zeros((ages, ages))
    for age in range(ages):
        nudge = STEP * (np.arange(ages) == age)
        gift = nudge[:, None] * steady.capital / steady.wage
        better_pay = np.zeros_like(income)
        if age < working:
            better_pay[age] = economy.income[age]
            better_pay[working:] = scenario.theta * economy.accrual[:, age, None]
        more_capital = cohort_facing(
            economy,
            income + STEP * CAPITAL_SHARE * better_pay,
            returns - nudge * (1 - CAPITAL_SHARE) * steady.rental,
        )
        to_news[0, :, age] = more_capital.mean_assets - cohort.mean_assets
        to_news[1, :, age] = cohort_facing(economy, income + gift, returns).mean_assets
        to_news[1, :, age] -= cohort.mean_assets
        assets, mass = cohort.opening(age, economy.risk)
        richer = cohort_facing(economy, income[age:], returns[age:], Opening(assets + STEP, mass))
        to_wealth[age:, age] = richer.mean_assets - cohort.mean_assets[age:]
    return to_news / STEP, to_wealth / STEP
