"""Age profiles from the bundled data, for ages 0 to 99."""

from functools import cache

import numpy as np

from solvers.demography import us_data
from solvers.numerics.kernel import Array
from solvers.trust_fund.calibration import ENTRY_AGE, LIFE_SPAN, START_YEAR

AGES = np.arange(LIFE_SPAN)


def _smooth(ages: Array, values: Array, width: float) -> Array:
    """A Gaussian moving average. Unlike the paper's polynomials, it behaves at the ends."""
    weights = np.exp(-0.5 * ((AGES[:, None] - ages) / width) ** 2)
    return weights @ values / weights.sum(axis=1)


def opening_population() -> Array:
    return us_data.population(START_YEAR).sum(axis=0)[:LIFE_SPAN]


@cache
def efficiency() -> Array:
    """Effective labour: earnings per person, with a mean of one over ages 16 to 66."""
    earnings = us_data.earnings_by_age(capped=False)
    surveyed = np.flatnonzero(earnings)
    smoothed = _smooth(surveyed.astype(float), earnings[surveyed], 1.5)
    return smoothed / smoothed[ENTRY_AGE:67].mean()


@cache
def surveyed_wealth() -> Array:
    """Mean net worth in 2007, rising from nothing at 16 to the first surveyed age."""
    ages, wealth = us_data.wealth_by_age(2007)
    return _smooth(ages, wealth, 3) * np.interp(AGES, [ENTRY_AGE, ages[0]], [0, 1])


@cache
def immigration_rates(older_by: int) -> Array:
    """Arrivals in a year of 2001-10, over the 2011 size of the cohort that they join."""
    decade = range(START_YEAR - 10, START_YEAR)
    arrivals = np.mean([us_data.net_immigration(year).sum(axis=0) for year in decade], axis=0)
    # No one arrives after 70, so the shift loses no one.
    return np.roll(arrivals[:LIFE_SPAN], older_by - 1) / opening_population()


@cache
def births_per_child() -> Array:
    """Births per person at each age, if each woman has one child."""
    rates = us_data.fertility_rates(START_YEAR)[:LIFE_SPAN]
    counts = us_data.population(START_YEAR)[:, :LIFE_SPAN]
    return rates / rates.sum() * counts[1] / counts.sum(axis=0)
