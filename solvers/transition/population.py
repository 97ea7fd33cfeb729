"""Who is alive at each date: from 1970's life table and 18% dependency to the final steady state.

    N(t + 1, s + 1) = α(t, s) N(t, s),   N(0, s) = n(s) N(0, s - 1)

This is the chapter's closed population of adults, which has no fertility rates and no migration.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from solvers.demography.life_tables import survivors, us_table
from solvers.demography.mortality import death_probabilities
from solvers.framework.errors import NoEquilibrium
from solvers.numerics.kernel import Array

AGES = np.arange(21, 91)
# The first is the last year of the initial steady state, and the last stands for the final one.
YEARS = np.arange(1974, 2272)
INITIAL_TABLE, FINAL_TABLE = 1970, 2060
INITIAL_DEPENDENCY = 0.18
BIRTHS_SETTLE = 2000


@dataclass(frozen=True)
class Population:
    survival: Array  # (year, age): α, the chance of reaching the next age
    growth: Array  # (year,): n, entrants over last year's
    people: Array  # (year, age)


def dependency_ratio(people: Array) -> Array:
    return people[..., AGES >= 65].sum(axis=-1) / people[..., AGES < 65].sum(axis=-1)


def stable_population(survival: Array, growth: float) -> Array:
    """By age, with one entrant."""
    return survivors(1 - survival) / growth ** np.arange(AGES.size)


def project(mortality: str, final_dependency: float) -> Population:
    initial, final = _deaths(us_table(INITIAL_TABLE)), _deaths(death_probabilities(mortality))
    survival = np.zeros((YEARS.size, AGES.size))  # nobody outlives the last age
    survival[:, :-1] = 1 - np.minimum(initial * (final / initial) ** _progress(), 0.99)
    ends = _growth(survival[0], INITIAL_DEPENDENCY), _growth(survival[-1], final_dependency)
    growth = np.interp(YEARS, (YEARS[0], BIRTHS_SETTLE), ends)
    people = np.empty_like(survival)
    people[0], people[1:, 0] = stable_population(survival[0], growth[0]), growth[1:].cumprod()
    for age in range(1, AGES.size):
        people[1:, age] = people[:-1, age - 1] * survival[:-1, age - 1]
    return Population(survival, growth, people)


def _deaths(table: Array) -> Array:
    return np.maximum(table[AGES[:-1]], 1e-6)


@cache
def _progress() -> Array:
    """By (year, age), the share of SSA's fall in log death rates from 1970 to 2060 made so far.

    Any final table is approached at this pace, and SSA's own by way of its table for each year.
    """
    years = [INITIAL_TABLE, *range(YEARS[1], FINAL_TABLE + 1)]
    logs = np.log([_deaths(us_table(year)) for year in years])
    shares = (logs - logs[0]) / (logs[-1] - logs[0])
    return shares[np.minimum(np.arange(YEARS.size), len(years) - 1)]


def _growth(survival: Array, dependency: float) -> float:
    """The growth of entrants whose stable population has this dependency ratio."""
    from scipy.optimize import brentq

    def excess(growth: float) -> float:
        return float(dependency_ratio(stable_population(survival, growth))) - dependency

    if excess(0.95) < 0:
        raise NoEquilibrium(
            f"So few reach 65 on this life table that a dependency ratio of {dependency:.0%} would "
            "need births to fall by over 5% a year. Lower the ratio, or choose another table."
        )
    return brentq(excess, 0.95, 1.1, xtol=1e-14)
