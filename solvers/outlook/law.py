"""Current law or a reform, as schedules by year and age that are the same on every path."""

import hashlib
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from solvers.numerics.kernel import Array
from solvers.outlook import published, wages
from solvers.outlook.assumptions import (
    BASE_YEAR,
    ELIGIBLE_AGE,
    HISTORY,
    VALUATION_YEARS,
    Integers,
    between,
    dates_of,
    ramp,
)
from solvers.outlook.awards import RETIRED_AGES, Awards, awards_under
from solvers.outlook.careers import GROUP_SHARES, WORKING_AGES
from solvers.outlook.economy import PREVALENCE, Economy, central_economy
from solvers.outlook.formula import Formula
from solvers.outlook.provisions import PROVISIONS
from solvers.outlook.provisions.benefits import OLD_AGE
from solvers.outlook.provisions.provision import Terms, Timing
from solvers.outlook.scenario import OutlookScenario

# Assumed: the share of retirees who claim at each age from 62 to 70.
CLAIMING = np.array([0.26, 0.07, 0.08, 0.13, 0.12, 0.16, 0.04, 0.04, 0.10])
# Assumed: each year added to the retirement age puts as many more on disability benefits as
# each year of age does from 60 to 64.
DISABLED_PER_YEAR = (PREVALENCE[64] - PREVALENCE[60]) / 4
# Assumed: the rate of income tax on benefits, by earnings group, rises in a straight line from
# nothing at the 30th percentile.
TAX_INCIDENCE = ramp(np.cumsum(GROUP_SHARES) - GROUP_SHARES / 2, 0.3, 1)
# By the year of turning 62: the rises from 65 that were legislated in 1983.
LEGISLATED_AGE = {1999: 65, 2005: 66, 2016: 66, 2022: published.RETIREMENT_AGE}
AWARD_DRIFT_YEARS = 40
# Above a minimum, benefits are not linear in what price indexing leaves, so they are tabulated.
NODES_WITH_MINIMUM = 11
# These reach a benefit only by way of the formula, if at all.
REVENUE_TERMS = (
    *("tax_rate", "disability_share", "newly_taxed", "top_tax", "top_tax_from", "top_tax_indexed"),
    *("benefit_tax", "other_revenue", "equity_share", "equity_premium"),
)


@dataclass(frozen=True)
class Benefits:
    """Per person, in multiples of the wage index at eligibility.

    The last axis is each k in `Law.factors_left`.
    """

    # Pairs by (year, retired age). What is drawn on one's own record or a partner's, and the same
    # weighted by who pays income tax on it.
    retired: Array
    # The share who draw a disabled worker's benefit past today's retirement age, and the part of
    # those, and of retirees, whom a later age charges to the disability fund.
    converted: Array
    disabled: Array  # the full benefit of one who becomes disabled, from HISTORY years earlier


@dataclass(frozen=True)
class Law:
    terms: Terms
    formula: Formula  # by year of eligibility, from HISTORY years before 2026
    award_level: Array  # likewise: the drift in careers, which is no part of the law

    @cached_property
    def factors_left(self) -> Array:
        if not self.terms.price_indexing.any():
            return np.ones(1)
        return np.linspace(0, 1, NODES_WITH_MINIMUM if self.terms.minimum.any() else 2)

    @cached_property
    def protected_share(self) -> Array:
        return self.formula.protected_share()

    @cached_property
    def legislated_age(self) -> Array:
        return between(dates_of(len(self.award_level) - HISTORY), LEGISLATED_AGE)

    @cached_property
    def benefit_digest(self) -> bytes:
        """The same for two laws that differ only in how they raise money."""
        terms = [value for name, value in vars(self.terms).items() if name not in REVENUE_TERMS]
        parts = (np.asarray(each).tobytes() for each in (*terms, *self.formula, self.award_level))
        return hashlib.sha256(b"".join(parts)).digest()

    @cached_property
    def benefits(self) -> Benefits:
        return self.benefits_of(np.ones(len(GROUP_SHARES)))

    def benefits_of(self, groups: Array) -> Benefits:
        """The part that goes to the earnings groups that are marked with a 1."""
        terms, legislated, awards = self.terms, self.legislated_age, self._awards
        old = np.where(RETIRED_AGES >= OLD_AGE, terms.old_age_benefits[HISTORY:, None], 1)
        # A later age cuts only what is drawn on one's own record, and never a disability benefit.
        # Those whom it moves onto disability keep what they would have had under current law.
        moved = by_retired_age(DISABLED_PER_YEAR * np.maximum(terms.delay, 0))
        usual, converted = _drawn(legislated), PREVALENCE[64] * _past(legislated)
        own = (1 - PREVALENCE[64] - moved) * _drawn(legislated + terms.delay) + moved * usual

        def retired(weights: Array) -> Array:
            level = (terms.new_benefits * self.award_level)[:, None, None]
            on_own, on_others = (
                at_mid_year(level * each)[_cells(len(old))] for each in awards.retired(weights)
            )
            return (old * own)[..., None] * on_own + (old * usual)[..., None] * on_others

        still_disabled = (converted + moved * usual) * (1 - _past(legislated + terms.delay))
        return Benefits(
            retired=np.array([retired(groups), retired(groups * TAX_INCIDENCE)]),
            converted=np.array([old * converted, still_disabled])[..., None],
            disabled=terms.new_benefits[:, None] * awards.of_the_disabled(groups),
        )

    @cached_property
    def _awards(self) -> Awards:
        return awards_under(self.formula, self.factors_left)


def law_of(scenario: OutlookScenario, years: int = VALUATION_YEARS) -> Law:
    dates = dates_of(years)
    effects: dict[str, Any] = {}
    for name, provision in PROVISIONS.items():
        first, phase_in = scenario.timing(name)
        effects.update(provision.effect(scenario, Timing(dates, first, first + phase_in)))
    terms = Terms(**effects)
    drift = scenario.award_drift * ramp(dates, BASE_YEAR, BASE_YEAR + AWARD_DRIFT_YEARS)
    return Law(terms, _formula(terms, central_economy(scenario, years)), 1 - drift)


def top_threshold(terms: Terms, economy: Economy) -> Array:
    """The top tax's threshold as a multiple of current law's maximum, by (year, path)."""
    index = economy.wage_history[HISTORY - 2 : -2] / published.FORMULA_WAGE_INDEX
    growth = np.ones_like(index) if terms.top_tax_indexed else np.maximum.accumulate(index)
    return terms.top_tax_from / published.TAXABLE_MAXIMUM / growth


def top_tax_limit(terms: Terms, central: Economy) -> Array:
    """Where the top tax starts on the central path, by year, in multiples of today's maximum."""
    threshold = np.pad(top_threshold(terms, central)[:, 0], (HISTORY, 0))
    return np.maximum(threshold, wages.multiple_leaving(1 - terms.newly_taxed))


def by_retired_age(by_eligibility: Array) -> Array:
    """By (year, retired age, ...), what is fixed in the year a cohort turns 62."""
    return by_eligibility[_cells(len(by_eligibility) - HISTORY)[0]]


def at_mid_year(by_eligibility: Array) -> Array:
    """Half of those who are a given age in July had their birthday in the year before."""
    return (by_eligibility + np.concatenate([by_eligibility[:1], by_eligibility[:-1]])) / 2


def claiming_factor(age: Array | float, full_age: Array | float) -> Array:
    """The benefit for claiming at `age`, as a share of the full one."""
    early, late = np.maximum(full_age - age, 0), np.maximum(age - full_age, 0)
    return 1 - np.minimum(early, 3) / 15 - 0.05 * np.maximum(early - 3, 0) + 0.08 * late


def _formula(terms: Terms, central: Economy) -> Formula:
    cohorts = len(terms.minimum)
    worked = (np.arange(cohorts)[:, None] + WORKING_AGES - ELIGIBLE_AGE).clip(0, cohorts - 1)
    top_from = np.where(terms.top_credit > 0, top_tax_limit(terms, central), np.inf)
    return Formula(
        factors=terms.factors,
        bends=terms.bends,
        computation_years=terms.computation_years,
        minimum=terms.minimum,
        minimum_years=np.full(cohorts, float(terms.minimum_years)),
        protected=np.full(cohorts, terms.protected),
        credited_to=wages.multiple_leaving(1 - terms.newly_credited)[worked],
        top_from=top_from[worked],
        top_credit=terms.top_credit[worked],
    )


@cache
def _cells(years: int) -> tuple[Integers, slice, Integers]:
    """Indices that turn (year of eligibility, k, retired age) into (year, retired age, k)."""
    ages = np.arange(len(RETIRED_AGES))
    return HISTORY + np.arange(years)[:, None] - ages, slice(None), ages


def _drawn(full_age: Array) -> Array:
    """The benefit per retiree by (year, retired age), counting those yet to claim as nothing."""
    claim_ages = RETIRED_AGES[: len(CLAIMING)].astype(float)
    so_far = np.cumsum(CLAIMING * claiming_factor(claim_ages, full_age[:, None]), axis=1)
    cohorts, _, ages = _cells(len(full_age) - HISTORY)
    return so_far[cohorts, np.minimum(ages, len(CLAIMING) - 1)]


def _past(full_age: Array) -> Array:
    """The share of each retired age that has reached the full retirement age, by year."""
    return np.clip(RETIRED_AGES + 1 - by_retired_age(full_age), 0, 1)
