"""Current law or a reform, as schedules by year and age that are the same on every path."""

from dataclasses import dataclass

import numpy as np

from solvers.demography.us_data import AGES
from solvers.numerics.kernel import Array
from solvers.outlook import published
from solvers.outlook.assumptions import BASE_YEAR, ramp
from solvers.outlook.economy import ELIGIBLE_AGE, HISTORY, RETIRED_AGES, VALUATION_YEARS
from solvers.outlook.scenario import CURRENT_RETIREMENT_AGE, OutlookScenario

# Assumed: the share of retirees who claim at each age from 62 to 70.
CLAIMING = np.array([0.26, 0.07, 0.08, 0.13, 0.12, 0.16, 0.04, 0.04, 0.10])
# Assumed: the share of each age on disability benefits, until the full retirement age.
PREVALENCE = {20: 0.002, 30: 0.012, 40: 0.025, 50: 0.05, 55: 0.08, 60: 0.125, 64: 0.15}
# Assumed: each year added to the retirement age puts as many more on disability benefits as
# each year of age does from 60 to 64.
DISABLED_PER_YEAR = (PREVALENCE[64] - PREVALENCE[60]) / 4
# By the year of turning 62: the rises from 65 that were legislated in 1983.
LEGISLATED_AGE = {1999: 65, 2005: 66, 2016: 66, 2022: CURRENT_RETIREMENT_AGE}


@dataclass(frozen=True)
class Law:
    # By year, from 2026.
    tax_rate: Array
    newly_taxed: Array  # the share of earnings above today's maximum that is taxed
    newly_credited: Array  # and the share that earns benefits
    all_benefits: Array  # a multiple
    benefit_tax: Array  # income tax on benefits that goes to the fund, over cost
    # By year, from HISTORY years earlier.
    new_benefits: Array  # a multiple, for those who become eligible in that year
    price_indexing: Array  # the share of that year's real wage growth that they forgo
    cola_change: Array
    # By year and age.
    disabled: Array  # the share on a disability benefit
    # By year and retired age: the benefit drawn per person, as a share of a full one.
    claimed: Array  # by retirees
    converted: Array  # by the disabled, once past today's retirement age
    still_disabled: Array  # the part of those two that a later age charges to disability


def law_of(scenario: OutlookScenario, years: int = VALUATION_YEARS) -> Law:
    dates = np.arange(BASE_YEAR - HISTORY, BASE_YEAR + years, dtype=float)

    def phase(provision: str) -> Array:
        start, phase_in = scenario.timing(provision)
        return ramp(dates, start - 1, start + phase_in)

    tax_rise = (scenario.payroll_tax - published.PAYROLL_TAX) * phase("payroll_tax")
    widening = (scenario.taxable_share - published.TAXABLE_SHARE) / (1 - published.TAXABLE_SHARE)
    newly_taxed = widening * phase("taxable_share")[HISTORY:]
    legislated = _interpolate(dates, LEGISLATED_AGE)
    delay = (scenario.retirement_age - CURRENT_RETIREMENT_AGE) * phase("retirement_age")
    # A later age takes nothing from the disabled, whose benefit is never reduced. Those whom it
    # moves onto disability benefits keep what they would have had under current law.
    moved = by_retired_age(DISABLED_PER_YEAR * np.maximum(delay, 0))
    kept, converted = moved * _drawn(legislated), PREVALENCE[64] * _past(legislated)
    return Law(
        tax_rate=published.PAYROLL_TAX + tax_rise[HISTORY:],
        newly_taxed=newly_taxed,
        newly_credited=newly_taxed * scenario.credit_new_earnings,
        all_benefits=1 + scenario.all_benefit_change * phase("all_benefit_change")[HISTORY:],
        benefit_tax=_interpolate(dates[HISTORY:], published.BENEFIT_TAX),
        new_benefits=1 + scenario.new_benefit_change * phase("new_benefit_change"),
        price_indexing=(scenario.indexing == "price") * phase("indexing"),
        cola_change=scenario.cola_change * phase("cola_change"),
        disabled=_prevalence() * (1 - np.pad(_past(legislated), ((0, 0), (ELIGIBLE_AGE, 0)))),
        claimed=(1 - PREVALENCE[64] - moved) * _drawn(legislated + delay) + kept,
        converted=converted,
        still_disabled=(converted + kept) * (1 - _past(legislated + delay)),
    )


def by_retired_age(by_eligibility: Array) -> Array:
    """A view by (year, retired age, ...) of what is fixed in the year a cohort turns 62."""
    ages = len(RETIRED_AGES)
    windows = np.lib.stride_tricks.sliding_window_view(
        by_eligibility[HISTORY - ages + 1 :], ages, axis=0
    )
    return np.moveaxis(windows[..., ::-1], -1, 1)


def claiming_factor(age: Array, full_age: Array) -> Array:
    """The benefit for claiming at `age`, as a share of the full one."""
    early, late = np.maximum(full_age - age, 0), np.maximum(age - full_age, 0)
    return 1 - np.minimum(early, 3) / 15 - 0.05 * np.maximum(early - 3, 0) + 0.08 * late


def onset_shares() -> Array:
    """The share of people who become disabled at each age: the rise in prevalence."""
    return np.diff(_prevalence(), prepend=0)


def _drawn(full_age: Array) -> Array:
    """The benefit per retiree by (year, retired age), counting those yet to claim as nothing."""
    claim_ages = RETIRED_AGES[: len(CLAIMING)].astype(float)
    so_far = np.cumsum(CLAIMING * claiming_factor(claim_ages, full_age[:, None]), axis=1)
    ages = np.arange(len(RETIRED_AGES))
    return by_retired_age(so_far)[:, ages, np.minimum(ages, len(CLAIMING) - 1)]


def _past(full_age: Array) -> Array:
    """The share of each retired age that has reached the full retirement age, by year."""
    return np.clip(RETIRED_AGES + 1 - by_retired_age(full_age), 0, 1)


def _prevalence() -> Array:
    ages = np.arange(AGES, dtype=float)
    return _interpolate(ages, PREVALENCE) * (ages >= min(PREVALENCE))


def _interpolate(at: Array, points: dict[int, float] | dict[int, int]) -> Array:
    return np.interp(at, list(points), list(points.values()))
