"""The US population by age, from SSA's count for 2025.

Row t of every rate leads into the year 2026 + t. Death rates keep the age pattern of SSA's life
tables, scaled under and over 65 to the path of the Trustees' case.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from solvers.demography import us_data
from solvers.demography.life_tables import survivors
from solvers.demography.projection import BOYS, VitalRates, project
from solvers.demography.us_data import AGES
from solvers.numerics.kernel import Array, kernel
from solvers.outlook.assumptions import (
    ASSUMPTIONS,
    BASE_YEAR,
    ELIGIBLE_AGE,
    LAST_YEAR,
    YEARS,
    trustees_path,
)
from solvers.outlook.published import RETIREMENT_AGE

COUNT_YEAR = BASE_YEAR - 1
STANDARD_YEAR = 2010  # of the population by which SSA adjusts death rates for age and sex
OLD_AGE = 65


class Census(NamedTuple):
    people: Array  # (year, age), on the first path
    totals: Array  # (each row of weights, year, path)
    careers: Array  # (year, age from 62, path)


def census(
    case: str, deaths: Array, fertility: Array, immigration: Array, weights: Array
) -> Census:
    """Project each path, keeping only sums over ages by `weights`, and the retired ages.

    The rates are shaped (year, path): a multiple of the case's death rates, births per woman, and
    net immigrants in thousands. A pension is taken to be in proportion to a career's US earnings,
    so `careers` counts each arrival as the share of lifetime earnings that is still ahead.
    """
    rates, start = _rates(case, len(deaths)), us_data.population(COUNT_YEAR)
    by_age = (start, start - _missing_at_count(), 1 - _career_behind(), weights)
    by_year = (rates.survival, rates.fertility, rates.arrivals, deaths, fertility, immigration)
    return Census(*_advance(*(np.require(each, float, ["C", "W"]) for each in (*by_age, *by_year))))


@kernel
def _advance(
    start: Array,
    start_careers: Array,
    career_ahead: Array,
    weights: Array,
    survival: Array,
    fertility: Array,
    immigrants: Array,
    deaths: Array,
    births: Array,
    arrivals: Array,
) -> tuple[Array, Array, Array]:
    """demography/projection.py's step, for persons and careers alike.

    Each cohort keeps its row as it ages, and paths are the inner loop, which is vectorized.
    """
    years, paths = deaths.shape
    first, totals = np.empty((years, AGES)), np.zeros((len(weights), years, paths))
    careers = np.empty((years, AGES - ELIGIBLE_AGE, paths))
    # By (sex, cohort, path), with the youngest cohort first.
    persons, full = np.zeros((2, years + AGES, paths)), np.zeros((2, years + AGES, paths))
    for sex, x, p in np.ndindex(2, AGES, paths):
        persons[sex, years + x, p] = start[sex, x]
        full[sex, years + x, p] = start_careers[sex, x]
    born, both = np.empty(paths), np.empty(paths)
    for t in range(years):
        youngest = years - t - 1
        born[:] = 0
        for x in range(AGES):
            rate = fertility[t, x]
            if rate != 0:
                for p in range(paths):
                    born[p] += rate * births[t, p] * persons[1, youngest + 1 + x, p]
        for sex in range(2):
            share, oldest = 1 - BOYS if sex else BOYS, youngest + AGES - 1
            for x in range(AGES + 1):
                c, q = youngest + x, 1 - survival[t, sex, x - 1]
                m = immigrants[t, sex, x] if x < AGES else 0.0
                ahead = m * career_ahead[min(x, AGES - 1)]
                for p in range(paths):
                    living = max(1 - q * deaths[t, p], 0.0)
                    persons[sex, c, p] = persons[sex, c, p] * living + m * arrivals[t, p]
                    full[sex, c, p] = full[sex, c, p] * living + ahead * arrivals[t, p]
            for p in range(paths):  # the last age is open-ended
                persons[sex, youngest, p] += share * born[p]
                full[sex, youngest, p] += share * born[p]
                persons[sex, oldest, p] += persons[sex, oldest + 1, p]
                full[sex, oldest, p] += full[sex, oldest + 1, p]
        for x in range(AGES):
            c = youngest + x
            for p in range(paths):
                both[p] = persons[0, c, p] + persons[1, c, p]
            first[t, x] = both[0]
            for row in range(len(weights)):
                weight = weights[row, x]
                if weight != 0:
                    for p in range(paths):
                        totals[row, t, p] += weight * both[p]
            if x >= ELIGIBLE_AGE:
                for p in range(paths):
                    careers[t, x - ELIGIBLE_AGE, p] = full[0, c, p] + full[1, c, p]
    return first, totals, careers


def death_multiples(case: str, extra_decline: Array) -> Array:
    """What turns the case's fall in death rates into each path's own, by (year, path).

    The fall at 65 and over, where it matters for cost, is rescaled in proportion.
    """
    fall = _old_age_fall(case, len(extra_decline))[:, None]
    faster = fall * extra_decline / ASSUMPTIONS["mortality_decline"].of(case)
    return np.exp(-np.cumsum(faster, axis=0))


def longevity(case: str, deaths: Array) -> Array:
    """The log of life expectancy at 67, by (year, path)."""
    level, slope, curve = _longevity_terms(case, len(deaths))[..., None]
    logs = np.log(deaths)
    return level + logs * (slope + logs * curve)


def survival(case: str, deaths: Array) -> Array:
    """One person's chance of reaching the next year, by (year, age), on one path."""
    by_sex = _rates(case, len(deaths) + 1).survival[1:]
    alive = np.stack([survivors(1 - each) for each in by_sex[0]])
    dying = 1 - (by_sex * alive).sum(axis=1) / alive.sum(axis=0)
    return 1 - dying * np.append(deaths[1:], deaths[-1])[:, None]


def adjusted_death_rate(deaths: Array, from_age: int = 0) -> Array:
    """The death rate of the standard population, from tables shaped (..., sex, age)."""
    standard = us_data.population(STANDARD_YEAR)[:, from_age:]
    return (deaths[..., from_age:AGES] * standard).sum(axis=(-2, -1)) / standard.sum()


@cache
def _life_tables(case: str, years: int) -> Array:
    """q by (year, sex, age) from 2026. After 2100 the last decade's fall goes on."""
    dates = np.arange(BASE_YEAR, BASE_YEAR + years)
    tables = np.stack([us_data.death_probabilities(year) for year in dates.tolist()])
    standard = us_data.population(STANDARD_YEAR)
    for series, ages in (("young_deaths", slice(OLD_AGE)), ("old_deaths", slice(OLD_AGE, None))):
        path = trustees_path(case, series, max(years, len(YEARS))) / 100_000
        decade = path[len(YEARS) - 1] / path[len(YEARS) - 11]
        target = path[:years] * decade ** (np.maximum(dates - LAST_YEAR, 0) / 10)
        central = tables[..., ages] / (1 - tables[..., ages] / 2)
        weights = standard[:, ages] / standard[:, ages].sum()
        ours = (central[..., : weights.shape[1]] * weights).sum(axis=(1, 2))
        central *= (target / ours)[:, None, None]
        tables[..., ages] = np.minimum(central / (1 + central / 2), 1)
    return tables


@cache
def _old_age_fall(case: str, years: int) -> Array:
    logs = np.log(adjusted_death_rate(_life_tables(case, years), OLD_AGE))
    return -np.diff(logs, prepend=logs[0])


@cache
def _longevity_terms(case: str, years: int) -> Array:
    """A parabola for each year, in the log of the multiple of death rates."""
    logs = np.array([-0.4, 0, 0.4])
    deaths = _life_tables(case, years)[..., RETIREMENT_AGE:] * np.exp(logs)[:, None, None, None]
    expected = 0.5 + np.cumprod(1 - deaths.clip(max=1), axis=-1).sum(axis=-1).mean(axis=-1)
    return np.polynomial.polynomial.polyfit(logs, np.log(expected), 2)


def _july_to_july(deaths: Array) -> Array:
    """Survival over a year lived half at each of two ages, from tables by (year, sex, age)."""
    dying = (deaths[:, :, :AGES] + deaths[:, :, 1 : AGES + 1]) / 2
    dying[:, :, 0] = deaths[:, :, 1]  # nearly all infant deaths come before a child's first count
    return 1 - dying


@cache
def _career_behind() -> Array:
    earnings = us_data.earnings_by_age(capped=True)
    return np.cumsum(earnings) / earnings.sum()


@cache
def _missing_at_count() -> Array:
    """The careers spent elsewhere, in persons by (sex, age) in 2025, of arrivals since 1951."""
    years = range(1951, COUNT_YEAR)
    survival = _july_to_july(np.stack([us_data.death_probabilities(year) for year in years]))
    arrivals = np.stack([us_data.net_immigration(year) for year in years]) * _career_behind()
    no_births, nobody = np.zeros((len(years), AGES)), np.zeros((1, AGES))
    by_sex = (VitalRates(survival[:, [sex]], no_births, arrivals[:, [sex]]) for sex in (0, 1))
    return np.stack([project(nobody, rates)[-1] for rates in by_sex])


@cache
def _rates(case: str, years: int) -> VitalRates:
    """The case's death rates, and the age patterns of one birth per woman and 1,000 immigrants."""
    deaths = _life_tables(case, years)
    births_counted = 1 - deaths[:, :, 0].mean(axis=1, keepdims=True)
    fertility = us_data.fertility_rates(2021)
    arrivals = np.mean([us_data.net_immigration(COUNT_YEAR - back) for back in range(1, 21)], 0)
    return VitalRates(
        survival=_july_to_july(deaths),
        fertility=births_counted * fertility / fertility.sum(),
        arrivals=np.tile(1000 * arrivals / arrivals.sum(), (years, 1, 1)),
    )
