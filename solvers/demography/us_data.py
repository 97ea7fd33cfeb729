"""The bundled US statistics, as read-only arrays. docs/data.md gives their sources."""

from functools import cache
from pathlib import Path

import numpy as np

from solvers.numerics.kernel import Array

DATA = Path(__file__).with_name("data")
SEXES = ("male", "female")
FIRST_YEAR = 1941  # of the life tables and of the population counts
LAST_TABLE_YEAR = 2095
AGES = 101  # of the population: 0 to 99, then 100 and over


@cache
def _table(name: str) -> Array:
    table = np.genfromtxt(DATA / f"{name}.csv", delimiter=",", skip_header=1)
    table.flags.writeable = False
    return table


def death_probabilities(year: int) -> Array:
    """q(x), shaped (sex, age 0 to 119). Actual to 2017, then SSA's projection, held after 2095."""
    row = min(year, LAST_TABLE_YEAR) - FIRST_YEAR
    return np.stack([_table(f"us_deaths_{sex}")[row, 1:] for sex in SEXES])


def population(year: int) -> Array:
    """Persons on 1 July, shaped (sex, AGES), for 1941 to 2025."""
    return np.stack([_table(f"us_population_{sex}")[year - FIRST_YEAR, 1:] for sex in SEXES])


def net_immigration(year: int) -> Array:
    """Persons added between `year` and the next, by (sex, age on arrival).

    It is the count less the survivors of last year's count. Past 70 that is noise, because counts
    and life tables come from different reports, so it is set to zero there.
    """
    dying = death_probabilities(year)[:, :AGES]
    # Between two Julys, people aged x live half a year at x and half at x + 1. Nearly all infant
    # deaths come before the first count.
    dying[:, 0] = dying[:, 1]
    surviving = 1 - (dying[:, :-1] + dying[:, 1:]) / 2
    arrivals = np.zeros((2, AGES))
    arrivals[:, 1:71] = (population(year + 1)[:, 1:] - population(year)[:, :-1] * surviving)[:, :70]
    return arrivals


def fertility_rates(year: int) -> Array:
    """Births per woman at each of AGES, for 1950 to 2021. Their sum is the total fertility rate."""
    table = _table("us_fertility")
    rates = np.zeros(AGES)
    rates[10:55] = np.repeat(table[year - int(table[0, 0]), 1:], 5)
    return rates


def earnings_by_age(*, capped: bool) -> Array:
    """Mean dollars of 2012-14 per person, non-earners included, at each of AGES (0 outside 16-79).

    `capped` stops each person's earnings at the taxable maximum. Young dependants are missing
    from the survey file, so ages under 23 read high.
    """
    table = _table("us_earnings")
    return np.interp(np.arange(AGES), table[:, 0], table[:, 2 if capped else 1], left=0, right=0)


def wealth_by_age(wave: int) -> tuple[Array, Array]:
    """Ages 20 to 90 and mean household net worth, unsmoothed, in the 2007 or 2019 survey."""
    table = _table("us_wealth")
    return table[:, 0], table[:, {2007: 1, 2019: 2}[wave]]


def wage_index() -> dict[int, float]:
    """The national average wage index, 1951 to 2025."""
    return {int(year): float(index) for year, index, _ in _table("ssa_history")}


def colas() -> dict[int, float]:
    """Cost-of-living adjustments by the year in which they took effect, 1975 to 2025."""
    return {int(year): float(cola) for year, _, cola in _table("ssa_history") if cola >= 0}
