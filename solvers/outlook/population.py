"""The US population by age, from SSA's count for 2025.

Row t of every rate leads into the year 2026 + t. The first row is the same on every path.
"""

from dataclasses import replace
from functools import cache
from typing import cast

import numpy as np

from solvers.demography import us_data
from solvers.demography.life_tables import survivors
from solvers.demography.projection import VitalRates, project, project_paths
from solvers.demography.us_data import AGES, LAST_TABLE_YEAR
from solvers.numerics.kernel import Array
from solvers.outlook.assumptions import BASE_YEAR

COUNT_YEAR = BASE_YEAR - 1
STANDARD_YEAR = 2010  # of the population by which SSA adjusts death rates for age and sex
OLD_AGE = 65


def people(deaths: Array, fertility: Array, immigration: Array) -> Array:
    """Persons by (year, age, path).

    The arguments are shaped (year, path): a multiple of SSA's death rates, births per woman, and
    net immigrants in thousands.
    """
    start = us_data.population(COUNT_YEAR)
    return project_paths(start, _rates(len(deaths)), deaths, fertility, immigration)[1:]


def missing_careers(deaths: Array, immigration: Array) -> Array:
    """The careers that immigrants spent elsewhere, in persons, by (year, age, path).

    A pension is taken to be in proportion to a career's US earnings. So each arrival counts here
    as the share of lifetime earnings that comes before their age, and then ages like anyone else.
    """
    rates = _rates(len(deaths))
    missed = replace(rates, arrivals=cast(Array, rates.arrivals) * _career_behind())
    return project_paths(_missing_at_count(), missed, deaths, 0 * deaths, immigration)[1:]


def death_multiples(decline: Array, years: int) -> Array:
    """What turns SSA's projected fall in death rates into each path's own, by (year, path).

    The fall at 65 and over, where it matters for cost, is rescaled in proportion.
    """
    old_age_fall, projected_decline = _projected_fall(years)
    return np.exp(np.outer(old_age_fall, 1 - decline / projected_decline))


def survival(deaths: Array) -> Array:
    """One person's chance of reaching the next year, by (year, age), on one path of `people`."""
    by_sex = _rates(len(deaths) + 1).survival[1:]
    alive = np.stack([survivors(1 - each) for each in by_sex[0]])
    dying = 1 - (by_sex * alive).sum(axis=1) / alive.sum(axis=0)
    return 1 - dying * np.append(deaths[1:], deaths[-1])[:, None]


def adjusted_death_rate(deaths: Array, from_age: int = 0) -> Array:
    """The death rate of the standard population, from tables shaped (..., sex, age)."""
    standard = us_data.population(STANDARD_YEAR)[:, from_age:]
    return (deaths[..., from_age:AGES] * standard).sum(axis=(-2, -1)) / standard.sum()


def _life_tables(years: int) -> Array:
    """q by (year, sex, age) from 2025. Past SSA's last table, its last decade's fall goes on."""
    dates = np.arange(COUNT_YEAR, COUNT_YEAR + years)
    tables = np.stack([us_data.death_probabilities(year) for year in dates.tolist()])
    last, earlier = (us_data.death_probabilities(LAST_TABLE_YEAR - back) for back in (0, 10))
    decades_beyond = np.maximum(dates - LAST_TABLE_YEAR, 0)[:, None, None] / 10
    return tables * (last / earlier) ** decades_beyond


@cache
def _projected_fall(years: int) -> tuple[Array, float]:
    """SSA's log fall in old-age death rates since 2025, and its mean yearly fall at all ages."""
    old_age = adjusted_death_rate(_life_tables(years), OLD_AGE)
    overall = adjusted_death_rate(_life_tables(LAST_TABLE_YEAR - COUNT_YEAR + 1))
    return np.log(old_age[0] / old_age), float(-np.diff(np.log(overall)).mean())


def _july_to_july(deaths: Array) -> Array:
    """Survival over a year lived half at each of two ages, from tables by (year, sex, age)."""
    dying = (deaths[:, :, :AGES] + deaths[:, :, 1 : AGES + 1]) / 2
    dying[:, :, 0] = deaths[:, :, 1]  # nearly all infant deaths come before a child's first count
    return 1 - dying


def _career_behind() -> Array:
    earnings = us_data.earnings_by_age(capped=True)
    return np.cumsum(earnings) / earnings.sum()


@cache
def _missing_at_count() -> Array:
    """`missing_careers` by (sex, age) in 2025, from those who have arrived since 1951."""
    years = range(1951, COUNT_YEAR)
    survival = _july_to_july(np.stack([us_data.death_probabilities(year) for year in years]))
    arrivals = np.stack([us_data.net_immigration(year) for year in years]) * _career_behind()
    no_births, nobody = np.zeros((len(years), AGES)), np.zeros((1, AGES))
    by_sex = (VitalRates(survival[:, [sex]], no_births, arrivals[:, [sex]]) for sex in (0, 1))
    return np.stack([project(nobody, rates)[-1] for rates in by_sex])


@cache
def _rates(years: int) -> VitalRates:
    """SSA's death rates, and the age patterns of one birth per woman and 1,000 immigrants."""
    deaths = _life_tables(years)
    births_counted = 1 - deaths[:, :, 0].mean(axis=1, keepdims=True)
    fertility = us_data.fertility_rates(2021)
    arrivals = np.mean([us_data.net_immigration(COUNT_YEAR - back) for back in range(1, 21)], 0)
    return VitalRates(
        survival=_july_to_july(deaths),
        fertility=births_counted * fertility / fertility.sum(),
        arrivals=np.tile(1000 * arrivals / arrivals.sum(), (years, 1, 1)),
    )
