"""A life table is an array of death probabilities q(x), from age 0."""

import numpy as np

from solvers.demography import us_data
from solvers.numerics.kernel import Array


def survivors(deaths: Array) -> Array:
    """The share of newborns alive at each age."""
    return np.concatenate([[1.0], np.cumprod(1 - deaths[:-1])])


def life_expectancy(deaths: Array, age: int) -> float:
    """Years left at `age`, with deaths at mid-year."""
    return float(survivors(deaths[age:]).sum() - 0.5)


def both_sexes(deaths: Array) -> Array:
    """One table from tables shaped (sex, age), weighted by who is still alive at each age."""
    alive = np.stack([survivors(each) for each in deaths]) + 1e-300
    return (alive * deaths).sum(axis=0) / alive.sum(axis=0)


def us_table(year: int) -> Array:
    """SSA's period table for both sexes."""
    return both_sexes(us_data.death_probabilities(year))
