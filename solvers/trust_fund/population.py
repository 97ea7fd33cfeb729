"""Births, deaths and immigration: N'(s+1) = N(s) (rho + iota), and N'(0) = sum of f N.

The projection is annual. Longer periods are sums over its years and ages.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from solvers.demography.life_tables import life_expectancy, survivors, us_table
from solvers.demography.mortality import death_probabilities
from solvers.demography.projection import VitalRates, project
from solvers.numerics.kernel import Array
from solvers.trust_fund import profiles
from solvers.trust_fund.calibration import CALIBRATIONS, LIFE_SPAN, YEARS_SOLVED
from solvers.trust_fund.scenario import OLDER_BY, TrustFundScenario

OPENING_FERTILITY, FERTILITY_GAP_KEPT = 2.06, 0.889
OPENING_LIFE_EXPECTANCY, MORTALITY_GAP_KEPT = 19.6, 0.96
# Every cohort needs some survivors, whose consumption the Euler equation then decides.
HIGHEST_DEATH_RATE = 0.9


@dataclass(frozen=True)
class Population:
    shares: Array  # (dates, ages), summing to one at each date
    survival: Array  # (dates, ages): rho, to the next date
    arrivals: Array  # (dates, ages): iota, immigrants by the next date per member of the cohort
    growth: Array  # (dates,): 1 + n, to the next date


def projected(scenario: TrustFundScenario, period: int) -> Population:
    """From the population of 2011, in periods of `period` years."""
    years = np.arange(YEARS_SOLVED)[:, None]
    opening, final = _scaled_deaths(OPENING_LIFE_EXPECTANCY), long_run_deaths(scenario)
    deaths = final + MORTALITY_GAP_KEPT**years * (opening - final)
    gap = FERTILITY_GAP_KEPT**years * (OPENING_FERTILITY - scenario.fertility)
    fertility = (scenario.fertility + gap) * profiles.births_per_child()
    return _project(
        profiles.opening_population(), 1 - deaths, _immigration(scenario), fertility, period
    )


def stable(scenario: TrustFundScenario, period: int) -> Population:
    """The population to which the projection tends, for one life span."""
    deaths, immigration = long_run_deaths(scenario), _immigration(scenario)
    start = survivors(deaths - immigration) / (1 + long_run_growth(scenario)) ** profiles.AGES
    every_year = np.ones((LIFE_SPAN, 1))
    fertility = every_year * scenario.fertility * profiles.births_per_child()
    return _project(start, every_year * (1 - deaths), immigration, fertility, period)


def long_run_growth(scenario: TrustFundScenario) -> float:
    """The yearly rate that solves the Euler-Lotka equation."""
    cohort = survivors(long_run_deaths(scenario) - _immigration(scenario))
    births = scenario.fertility * profiles.births_per_child() * cohort
    return brentq(lambda n: births @ (1 + n) ** -(profiles.AGES + 1.0) - 1, -0.99, 0.2, xtol=1e-15)


def long_run_deaths(scenario: TrustFundScenario) -> Array:
    if scenario.mortality == "scaled":
        return _scaled_deaths(scenario.life_expectancy)
    return _ending_at_100(death_probabilities(scenario.mortality))


def _ending_at_100(deaths: Array) -> Array:
    return np.append(np.minimum(deaths[: LIFE_SPAN - 1], HIGHEST_DEATH_RATE), 1.0)


@lru_cache(maxsize=64)
def _scaled_deaths(years_left_at_65: float) -> Array:
    """SSA's 2010 table, with one multiple of its hazards at all ages."""
    survival = 1 - us_table(2010)

    def scaled(multiple: float) -> Array:
        return _ending_at_100(1 - survival**multiple)

    return scaled(brentq(lambda m: life_expectancy(scaled(m), 65) - years_left_at_65, 0.1, 2))


def _immigration(scenario: TrustFundScenario) -> Array:
    level = scenario.immigration * CALIBRATIONS[scenario.calibration].immigration_level
    older_by = OLDER_BY if scenario.immigration_age == "older" else 0
    return level * profiles.immigration_rates(older_by)


def _project(
    start: Array, survival: Array, immigration: Array, fertility: Array, period: int
) -> Population:
    people = project(start[None], VitalRates((survival + immigration)[:, None], fertility))
    natives = people[:-1:period]
    for year in range(period):
        natives = natives * np.roll(survival[year::period], -year, axis=1)
    cohorts, natives = in_periods(people[::period], period), in_periods(natives, period)
    joined = np.roll(cohorts[1:], -1, axis=1) - natives
    joined[:, -1] = 0
    total = cohorts.sum(axis=1)
    return Population(
        shares=cohorts[:-1] / total[:-1, None],
        survival=natives / cohorts[:-1],
        arrivals=joined / cohorts[:-1],
        growth=total[1:] / total[:-1],
    )


def in_periods(by_age: Array, period: int) -> Array:
    """Sum the last axis, of single years of age, over each period of life."""
    return sum((by_age[..., year::period] for year in range(1, period)), by_age[..., ::period])
