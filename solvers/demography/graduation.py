"""From a table as published, in age groups and ending early, to q(x) at every age to 119."""

import numpy as np

from solvers.demography.encoding import AGES
from solvers.demography.life_tables import life_expectancy, survivors, us_table
from solvers.numerics.kernel import Array

FITTED_AGES = 10  # at the table's end, which set the slope of its extension
JOINING_AGES = 5  # at either end, which set the level of an extension
SLOPES = (0.07, 0.15)  # bounds on the yearly growth of the log odds of dying in old age
PATTERN_YEAR = 2017  # of the US table that fills ages before the start: SSA's last actual year


def from_probabilities(edges: Array, probabilities: Array) -> Array:
    """q(x) for ages edges[0] to edges[-1] - 1 that gives each group's probability of dying."""
    widths = np.diff(edges).astype(int)
    hazards = -np.log1p(-probabilities)
    shape = _shape(edges, hazards / widths)
    return -np.expm1(-shape * np.repeat(hazards / _sum_groups(shape, edges), widths))


def from_rates(edges: Array, rates: Array) -> Array:
    """The same from central death rates: deaths over years lived, with deaths at mid-year."""
    widths = np.diff(edges).astype(int)
    yearly = _shape(edges, rates)
    for _ in range(30):
        deaths = np.minimum(yearly / (1 + yearly / 2), 0.999999)
        alive = survivors(deaths)
        lived = _sum_groups(alive * (1 - deaths / 2), edges)
        implied = _sum_groups(alive * deaths, edges) / lived
        yearly *= np.repeat(rates / np.maximum(implied, 1e-300), widths)
    return deaths


def complete(deaths: Array, first_age: int, years_left: float | None = None) -> Array:
    """Fill the ages before `first_age` and after the last of `deaths`.

    `years_left` is life expectancy at the first age after the table, where the source gives it.
    """
    pattern = us_table(PATTERN_YEAR)
    scale = deaths[:JOINING_AGES].sum() / pattern[first_age : first_age + JOINING_AGES].sum()
    known = np.concatenate([np.minimum(scale * pattern[:first_age], 0.5), deaths])
    if len(known) >= AGES:
        return known[:AGES]
    return np.concatenate([known, _old_ages(known, years_left)])


def _old_ages(known: Array, years_left: float | None) -> Array:
    """The odds of dying grow at a constant rate: Heligman and Pollard's term for old age."""
    last = np.clip(known[-FITTED_AGES:], 1e-4, 0.999)
    log_odds, before = np.log(last / (1 - last)), np.arange(-FITTED_AGES, 0)
    slope = np.clip(np.polyfit(before, log_odds, 1)[0], *SLOPES)
    level = (log_odds - slope * before)[-JOINING_AGES:].mean()

    def extension(start: float) -> Array:
        return 1 / (1 + np.exp(-start - slope * np.arange(AGES - len(known))))

    if years_left is None:
        return extension(level)
    levels = level + np.linspace(1, -1, 201)
    expectancies = [life_expectancy(extension(each), 0) for each in levels]
    return extension(float(np.interp(years_left, expectancies, levels)))


def _shape(edges: Array, levels: Array) -> Array:
    """Yearly death rates, log-linear between the middles of the groups and past the last."""
    middles = (edges[:-1] + edges[1:]) / 2
    logs = np.log(np.maximum(levels, 1e-7))
    ages = np.arange(edges[0], edges[-1]) + 0.5
    last_slope = (logs[-1] - logs[-2]) / (middles[-1] - middles[-2])
    return np.exp(np.interp(ages, middles, logs) + last_slope * np.maximum(ages - middles[-1], 0))


def _sum_groups(yearly: Array, edges: Array) -> Array:
    return np.add.reduceat(yearly, (edges[:-1] - edges[0]).astype(int))
