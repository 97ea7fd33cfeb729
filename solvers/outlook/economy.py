"""People, wages, prices and interest: what a conventional score holds fixed.

Each starts from the yearly path of one of the Trustees' cases. Their counts of covered and of
disabled workers become rates against that case's own population, so that births and immigration
still move them.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from solvers.demography import us_data
from solvers.numerics.kernel import Array
from solvers.outlook import population, published
from solvers.outlook.assumptions import (
    ASSUMPTIONS,
    BASE_YEAR,
    HISTORY,
    VALUATION_YEARS,
    between,
    dates_of,
    ramp,
    trustees_path,
)
from solvers.outlook.scenario import OutlookScenario

LOWEST_FERTILITY = 0.5
# Assumed: the share of each age on disability benefits in 2026.
PREVALENCE = {19: 0, 20: 0.002, 30: 0.012, 40: 0.025, 50: 0.05, 55: 0.08, 60: 0.125, 64: 0.15}
# The year by which a slider has shifted its path in full.
SETTLED = {
    "fertility": 2045,
    "immigration": 2031,
    "mortality_decline": 2027,
    "wage_growth": 2027,
    "inflation": 2027,
    "interest": 2042,
    "disability_change": 2045,
    "unemployment_change": 2030,
    "taxable_drift": 2035,
}


class Setting(NamedTuple):
    """All of a scenario that the economy depends on."""

    case: str
    shifts: tuple[float, ...]  # of each of ASSUMPTIONS, from the case's

    @classmethod
    def of(cls, scenario: OutlookScenario) -> "Setting":
        case = scenario.case
        return cls(case, tuple(getattr(scenario, n) - c.of(case) for n, c in ASSUMPTIONS.items()))

    def departures(self, years: int, paths: int = 1) -> dict[str, Array]:
        """Each assumption's distance from the case's path, by (year, path)."""
        return {
            name: np.tile(shift * settling(name, years), paths)
            for name, shift in zip(ASSUMPTIONS, self.shifts, strict=True)
        }


class Profile(NamedTuple):
    """What varies with age, for each person by age, or summed over people by (year, path)."""

    persons: Array
    below_maximum: Array  # earnings, in dollars of the survey
    above_maximum: Array
    disabled: Array


@dataclass(frozen=True, eq=False)
class Economy:
    """Arrays are shaped (year, path) and start in 2026, unless noted."""

    case: str
    people: Array  # (year, age), on the first path
    totals: Profile
    careers: Array  # (year, retired age, path): people, counting those who came as adults in part
    deaths: Array  # as a multiple of the case's rates
    wage_history: Array  # the average wage index, from HISTORY years earlier
    price_history: Array  # likewise; 1 in 2026
    fund_yield: Array  # nominal
    equity_luck: Array  # the return on equities over its mean
    employment: Array  # 1 in 2026 in the intermediate case
    taxable_share: Array  # under current law
    disability: Array  # prevalence; likewise 1
    gdp_to_payroll: Array  # GDP does not move with the share taxed, so this does

    @property
    def wages(self) -> Array:
        return self.wage_history[HISTORY:]

    @property
    def prices(self) -> Array:
        return self.price_history[HISTORY:]

    @property
    def survival(self) -> Array:
        """One person's chance of reaching the next year, by (year, age), on the first path."""
        return population.survival(self.case, self.deaths[:, 0])

    @cached_property
    def price_rises(self) -> Array:
        """Each year's new high in prices over the last, from the second year of history."""
        highest = np.maximum.accumulate(self.price_history, axis=0)
        return highest[1:] / highest[:-1]

    @cached_property
    def real_wage_gains(self) -> Array:
        """In logs; likewise."""
        return np.diff(np.log(self.wage_history / self.price_history), axis=0)

    @cached_property
    def longevity_gains(self) -> Array:
        """In the log of life expectancy at 67, from 2027."""
        return np.diff(population.longevity(self.case, self.deaths), axis=0)

    def with_wages_times(self, multiple: Array) -> "Economy":
        wages = np.vstack([self.wage_history[:HISTORY], self.wages * multiple[:, None]])
        return replace(self, wage_history=wages)


@cache
def settling(assumption: str, years: int) -> Array:
    """How far a slider has shifted its path, by (year, 1)."""
    return ramp(dates_of(years)[HISTORY:, None], BASE_YEAR, SETTLED[assumption])


def central_economy(scenario: OutlookScenario, years: int = VALUATION_YEARS) -> Economy:
    """The one path with no shocks."""
    return _central(Setting.of(scenario), years)


@lru_cache(maxsize=16)
def _central(setting: Setting, years: int) -> Economy:
    return project_economy(setting.case, setting.departures(years), {})


def project_economy(case: str, moved: Mapping[str, Array], shocks: Mapping[str, Array]) -> Economy:
    """The case's paths, `moved` by each long-run assumption and by yearly `shocks`."""
    shock: Mapping[str, Array | float] = defaultdict(float, shocks)
    years = len(moved["fertility"])

    def path(series: str) -> Array:
        return trustees_path(case, series, years)[:, None]

    def shifted(series: str) -> Array:
        return path(series) + moved[series] + shock[series]

    inflation, wage_growth = shifted("inflation"), shifted("wage_growth")
    real, usual = (1 + ASSUMPTIONS[name].of(case) for name in ("interest", "inflation"))
    passed_on = moved["inflation"] * settling("interest", years)
    fund_yield = (
        path("fund_yield") + (real + moved["interest"]) * (usual + passed_on) - real * usual
    )

    deaths = population.death_multiples(case, moved["mortality_decline"])
    deaths *= np.exp(-np.cumsum(np.zeros_like(deaths) + shock["mortality_decline"], axis=0))
    arrivals = np.maximum(shifted("immigration"), np.minimum(path("immigration"), 0))
    fertility = np.maximum(shifted("fertility"), LOWEST_FERTILITY)
    census = population.census(case, deaths, fertility, arrivals, np.array(profile()))

    past_wages, past_prices = _history(case)
    employment, disability = _rates_of_the_case(case, years)
    drift = ASSUMPTIONS["taxable_drift"].of(case) * settling("taxable_drift", years)
    share = published.TAXABLE_SHARE + drift
    gdp_scale = (
        published.GDP / published.PAYROLL * trustees_path("intermediate", "payroll_to_gdp", 1)
    )
    return Economy(
        case=case,
        people=census.people,
        totals=Profile(*census.totals),
        careers=census.careers,
        deaths=deaths,
        wage_history=_continue(past_wages, (1 + inflation) * (1 + wage_growth)),
        price_history=_continue(past_prices, 1 + inflation),
        fund_yield=np.maximum(fund_yield + shock["fund_yield"], 0),
        equity_luck=np.exp(np.zeros_like(deaths) + shock["equities"]),
        employment=employment * (1 - moved["unemployment_change"]),
        taxable_share=share + moved["taxable_drift"],
        disability=disability * np.maximum(1 + moved["disability_change"], 0),
        gdp_to_payroll=gdp_scale
        / path("payroll_to_gdp")
        * share
        / (share + moved["taxable_drift"]),
    )


@cache
def profile() -> Profile:
    ages = np.arange(us_data.AGES, dtype=float)
    below, whole = (us_data.earnings_by_age(capped=capped) for capped in (True, False))
    disabled = between(ages, PREVALENCE) * (ages < published.RETIREMENT_AGE)
    return Profile(np.ones(len(ages)), below, whole - below, disabled)


@cache
def _rates_of_the_case(case: str, years: int) -> tuple[Array, Array]:
    """Employment and disability by (year, 1), from the case's head counts. Level after 2100."""

    def rates(case: str) -> Array:
        def path(series: str) -> Array:
            return trustees_path(case, series, VALUATION_YEARS - 1)[:, None]

        births, arrivals = path("fertility"), path("immigration")
        census = population.census(case, 1 + 0 * births, births, arrivals, np.array(profile()))
        totals = Profile(*census.totals)
        return np.hstack(
            [path("workers") / totals.below_maximum, path("disabled") / totals.disabled]
        )

    relative = rates(case) / rates("intermediate")[0]
    held = relative[np.minimum(np.arange(years), len(relative) - 1)]
    return held[:, :1], held[:, 1:]


def _continue(past: Array, growth: Array) -> Array:
    """An index that is known through 2026, and then grows by `growth`."""
    known = np.broadcast_to(past[:, None], (len(past), growth.shape[1]))
    return np.vstack([known, past[-1] * np.cumprod(growth[1:], axis=0)])


@cache
def _history(case: str) -> tuple[Array, Array]:
    """The wage index and the price level through 2026. Past COLAs stand for past inflation."""

    def growth(series: str, case: str) -> float:
        return 1 + trustees_path(case, series, 1)[0]

    faster = [growth(s, case) / growth(s, "intermediate") for s in ("wage_growth", "inflation")]
    years = range(BASE_YEAR - HISTORY, BASE_YEAR + 1)
    wages = us_data.wage_index() | {BASE_YEAR: published.WAGE_INDEX * np.prod(faster)}
    colas = us_data.colas() | {BASE_YEAR: growth("inflation", case) - 1}
    prices = np.cumprod([1 + colas[year] for year in years])
    return np.array([wages[year] for year in years]), prices / prices[-1]
