"""People, wages, prices and interest: what a conventional score holds fixed."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from solvers.demography import us_data
from solvers.numerics.kernel import Array
from solvers.outlook import population, published
from solvers.outlook.assumptions import ASSUMPTIONS, BASE_YEAR, LAST_YEAR, ramp
from solvers.outlook.scenario import OutlookScenario

ELIGIBLE_AGE = 62
RETIRED_AGES = np.arange(ELIGIBLE_AGE, us_data.AGES)
HISTORY = 51  # years before 2026: back to the first automatic COLA
# The actuarial balance needs one year's cost beyond the 75.
VALUATION_YEARS = LAST_YEAR - BASE_YEAR + 2
LOWEST_FERTILITY = 0.5


@dataclass(frozen=True)
class Economy:
    """Arrays are shaped (year, path) and start in 2026, unless noted."""

    people: Array  # (year, age, path)
    careers: Array  # `people` at RETIRED_AGES, counting those who came as adults in part
    deaths: Array  # as a multiple of SSA's projected rates
    wage_history: Array  # the average wage index, from HISTORY years earlier
    price_history: Array  # likewise; 1 in 2026
    fund_yield: Array  # nominal
    employment: Array  # 1 in 2026
    taxable_share: Array  # under current law
    disability: Array  # prevalence; 1 in 2026

    @property
    def wages(self) -> Array:
        return self.wage_history[HISTORY:]

    @property
    def prices(self) -> Array:
        return self.price_history[HISTORY:]

    def with_wages_times(self, multiple: Array) -> "Economy":
        wages = np.vstack([self.wage_history[:HISTORY], self.wages * multiple[:, None]])
        return replace(self, wage_history=wages)


def assumed(scenario: OutlookScenario, paths: int = 1) -> dict[str, Array]:
    """The scenario's long-run assumptions, once for each path."""
    return {name: np.full(paths, getattr(scenario, name), float) for name in ASSUMPTIONS}


def central_economy(scenario: OutlookScenario, years: int = VALUATION_YEARS) -> Economy:
    """The one path with no shocks."""
    return project_economy(assumed(scenario), {}, years)


def project_economy(
    ultimate: Mapping[str, Array], shocks: Mapping[str, Array], years: int = VALUATION_YEARS
) -> Economy:
    """Move from 2026 to each path's long-run assumptions, adding `shocks`, shaped (year, path)."""
    dates = BASE_YEAR + np.arange(years, dtype=float)[:, None]
    shock: Mapping[str, Array | float] = defaultdict(float, shocks)

    def towards(target: Array, start: float, by: int) -> Array:
        return start + (target - start) * ramp(dates, BASE_YEAR, by)

    middle = {name: cases.intermediate for name, cases in ASSUMPTIONS.items()}
    inflation = towards(ultimate["inflation"], middle["inflation"], 2027) + shock["inflation"]
    early_gain = (published.EARLY_WAGE_GROWTH - middle["wage_growth"]) * ramp(dates, 2040, 2033)
    wage_growth = ultimate["wage_growth"] + early_gain + shock["wage_growth"]
    nominal_interest = (1 + ultimate["interest"]) * (1 + ultimate["inflation"]) - 1
    fund_yield = towards(nominal_interest, published.FUND_YIELD, 2042) + shock["fund_yield"]

    deaths = population.death_multiples(ultimate["mortality_decline"], years)
    deaths *= np.exp(-np.cumsum(np.zeros_like(deaths) + shock["mortality_decline"], axis=0))
    fertility = towards(ultimate["fertility"], published.FERTILITY, 2045) + shock["fertility"]
    arrivals = towards(ultimate["immigration"], published.IMMIGRATION, 2031) + shock["immigration"]

    arrivals = np.maximum(arrivals, 0)
    people = population.people(deaths, np.maximum(fertility, LOWEST_FERTILITY), arrivals)
    missing = population.missing_careers(deaths, arrivals)

    past_wages, past_prices = _history()
    return Economy(
        people=people,
        careers=people[:, ELIGIBLE_AGE:] - missing[:, ELIGIBLE_AGE:],
        deaths=deaths,
        wage_history=_continue(past_wages, (1 + inflation) * (1 + wage_growth)),
        price_history=_continue(past_prices, 1 + inflation),
        fund_yield=np.maximum(fund_yield, 0),
        employment=1 - towards(ultimate["unemployment_change"], 0, 2030),
        taxable_share=published.TAXABLE_SHARE + towards(ultimate["taxable_drift"], 0, 2035),
        disability=1 + towards(ultimate["disability_change"], 0, 2045),
    )


def _continue(past: Array, growth: Array) -> Array:
    """An index that is known through 2026, and then grows by `growth`."""
    known = np.broadcast_to(past[:, None], (len(past), growth.shape[1]))
    return np.vstack([known, past[-1] * np.cumprod(growth[1:], axis=0)])


@cache
def _history() -> tuple[Array, Array]:
    """The wage index and the price level through 2026. Past COLAs stand for past inflation."""
    years = range(BASE_YEAR - HISTORY, BASE_YEAR + 1)
    wages = us_data.wage_index() | {BASE_YEAR: published.WAGE_INDEX}
    colas = us_data.colas() | {BASE_YEAR: ASSUMPTIONS["inflation"].intermediate}
    prices = np.cumprod([1 + colas[year] for year in years])
    return np.array([wages[year] for year in years]), prices / prices[-1]
