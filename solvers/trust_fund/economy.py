"""All that is known of the economy before prices are: people, policy and technology.

Money is per person, and divided by the trend of productivity. Each cohort has one earnings record
x, its average indexed earnings (AIME), which stops growing at retirement:

    x'(s+1) = carry(s) x(s) + credit(s) w,        benefit(s) = claim(s) x(s).

Immigrants have no record, so they dilute that of the cohort that they join.
"""

from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from solvers.numerics.kernel import Array
from solvers.trust_fund import population, profiles
from solvers.trust_fund.calibration import CALIBRATIONS, ENTRY_AGE, PERSISTENCE
from solvers.trust_fund.population import Population, in_periods
from solvers.trust_fund.scenario import TrustFundScenario, baseline


@dataclass(frozen=True, kw_only=True)
class Economy:
    """Rates are per period. Arrays are shaped (dates,) or (dates, adult ages)."""

    period: int  # years
    capital_share: float
    depreciation: float
    growth: float  # G: the growth factor of productivity
    persistence: float
    gamma: float
    beta: float
    tax: float
    when_empty: str  # a key of fund.WHEN_EMPTY

    population_growth: Array  # 1 + n, to the next date
    shares: Array  # of the whole population, children included
    survival: Array
    arrivals: Array
    retired: Array  # the share of the period spent in retirement
    efficiency: Array  # labour supplied per person
    labour: Array  # its sum, L
    carry: Array
    credit: Array
    claim: Array

    @property
    def dates(self) -> int:
        return len(self.shares)

    def from_date(self, date: int) -> Self:
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        later = {name: value[date:] for name, value in values.items() if np.ndim(value)}
        return replace(self, **later)


@dataclass(frozen=True, kw_only=True)
class State:
    """What the economy inherits at a date."""

    wealth: Array  # (adult ages,)
    records: Array  # (adult ages,)
    estates: float  # Q: the wealth of those who have just died
    fund: float  # H
    technology: float  # z: the logarithm of productivity over its trend


def from_2011(scenario: TrustFundScenario, period: int = 1) -> Economy:
    """The scenario's rules replace the baseline's, except for those who have already retired."""
    people = population.projected(scenario, period)
    before = baseline(scenario.calibration)
    years = period * np.arange(len(people.shares))[:, None]
    youngest_retiree = np.minimum(scenario.retirement_age, before.retirement_age + years)
    youngest_retiree[0] = before.retirement_age
    age_in_2011 = profiles.AGES[ENTRY_AGE::period] - years
    theta = np.where(age_in_2011 >= before.retirement_age, before.theta, scenario.theta)
    tax = scenario.tax_scale * CALIBRATIONS[scenario.calibration].tax
    return _assemble(scenario, period, people, youngest_retiree, theta, tax)


def long_run(scenario: TrustFundScenario, period: int = 1) -> Economy:
    """The stable population under the scenario's rules, with the tax that pays for benefits."""
    people = population.stable(scenario, period)
    youngest_retiree = np.full((len(people.shares), 1), scenario.retirement_age)
    economy = _assemble(scenario, period, people, youngest_retiree, scenario.theta, 0.0)
    cost = economy.shares[0] @ (economy.claim[0] * records_per_wage(economy))
    return replace(economy, tax=cost / economy.labour[0])


def records_per_wage(economy: Economy) -> Array:
    """Earnings records by age, if the first date's rules and a wage of one had always held."""
    records = [0.0]
    for carry, credit in zip(economy.carry[0, :-1], economy.credit[0, :-1], strict=True):
        records.append(carry * records[-1] + credit)
    return np.array(records)


def _assemble(
    scenario: TrustFundScenario,
    period: int,
    people: Population,
    youngest_retiree: Array,
    theta: Array | float,
    tax: float,
) -> Economy:
    calibration, growth = CALIBRATIONS[scenario.calibration], (1 + scenario.g) ** period
    shares, survival, arrivals = (
        np.ascontiguousarray(each[:, ENTRY_AGE // period :])
        for each in (people.shares, people.survival, people.arrivals)
    )
    working = profiles.AGES[ENTRY_AGE:] < youngest_retiree
    years_of_work = in_periods(working.astype(float), period)
    retired = 1 - years_of_work / period
    efficiency = in_periods(working * profiles.efficiency()[ENTRY_AGE:], period) / period

    years_before = profiles.AGES[ENTRY_AGE::period] - ENTRY_AGE
    years_after = years_before + years_of_work
    natives = np.divide(survival, survival + arrivals, np.ones_like(survival), where=survival > 0)
    # Dividing by the trend erodes whatever is not indexed to it.
    erosion = growth**-retired if scenario.wage_indexing else 1 / growth
    return Economy(
        period=period,
        capital_share=calibration.capital_share,
        depreciation=1 - (1 - calibration.depreciation) ** period,
        growth=growth,
        persistence=PERSISTENCE**period,
        gamma=scenario.gamma,
        beta=scenario.beta**period,
        tax=tax,
        when_empty=scenario.when_empty,
        population_growth=people.growth,
        shares=shares,
        survival=survival,
        arrivals=arrivals,
        retired=retired,
        efficiency=efficiency,
        labour=(shares * efficiency).sum(axis=1),
        carry=natives * erosion * years_before / years_after,
        credit=natives * period * efficiency / years_after / growth,
        claim=theta * retired,
    )
