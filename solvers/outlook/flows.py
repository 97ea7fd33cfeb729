"""Payroll, taxes and scheduled benefits under one law, in current dollars.

With wage index W, the product C of all COLAs so far, and the careers' mean benefit m, those who
became eligible in year e draw, in year t, in proportion to

    m(e, age) W(e - 2) C(t) / C(e).

Retirees become eligible at 62, and the disabled at the ages at which prevalence rises. Payroll,
the two funds' costs and the tax on benefits are each scaled to 2026.
"""

from dataclasses import dataclass
from functools import cache
from types import SimpleNamespace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from solvers.demography import us_data
from solvers.numerics.kernel import Array, kernel
from solvers.outlook import indices, published, wages
from solvers.outlook.assumptions import BASE_YEAR, ELIGIBLE_AGE, HISTORY, between, dates_of
from solvers.outlook.economy import Economy, Profile, central_economy, profile
from solvers.outlook.law import Benefits, Law, at_mid_year, law_of, top_threshold
from solvers.outlook.scenario import OutlookScenario

COST_RATE = published.RETIREMENT_COST_RATE + published.DISABILITY_COST_RATE
# The rate of income tax on disability benefits, over that on all benefits.
DISABLED_INCIDENCE = published.DI_BENEFIT_TAX * COST_RATE / published.DISABILITY_COST_RATE
_OWN_AGE = np.eye(us_data.AGES - ELIGIBLE_AGE)


@dataclass(frozen=True)
class Flows:
    """Totals by (year, path), or amounts per person by (year, age)."""

    covered: Array  # all earnings, taxed or not
    payroll: Array  # taxable under current law: the denominator of every rate
    base_taxes: Array  # on that payroll
    widened_taxes: Array  # on what a higher maximum takes in
    top_taxes: Array
    cost: Array  # scheduled benefits
    disability: Array  # the part of cost that goes to the disabled, until they retire
    benefit_tax: Array  # income tax on scheduled benefits
    disability_benefit_tax: Array

    @property
    def taxes(self) -> Array:
        return self.base_taxes + self.widened_taxes + self.top_taxes

    @property
    def net_cost(self) -> Array:
        return self.cost - self.benefit_tax


class Scales(NamedTuple):
    below_maximum: float = 1
    above_maximum: float = 1
    retirement: float = 1
    disability: float = 1
    benefit_tax: float = 1


class Outlays(NamedTuple):
    """Scheduled benefits, shaped like Flows."""

    cost: Array
    disability: Array
    taxable: Array  # weighted by who pays income tax on them


# Each economy's latest. They are half of a projection's work, and a tax leaves them as they were.
_outlays_of: WeakKeyDictionary[Economy, tuple[bytes, Outlays]] = WeakKeyDictionary()


def total_flows(economy: Economy, law: Law) -> Flows:
    known = _outlays_of.get(economy)
    if known is None or known[0] != law.benefit_digest:
        outlays = _outlays(economy, law, law.benefits, _scales())
        known = _outlays_of[economy] = law.benefit_digest, outlays
    return _flows(economy, law, known[1], economy.totals, _scales())


def flows_per_person(economy: Economy, law: Law, benefits: Benefits | None = None) -> Flows:
    """For an economy with one path. `benefits` may be those of some earnings groups alone."""
    outlays = _outlays(economy, law, benefits or law.benefits, _scales(), per_person=True)
    return _flows(economy, law, outlays, profile(), _scales())


def benefit_tax_rates(law: Law) -> tuple[Array, float]:
    """By year, the rate on disability benefits; and top earners' rate, as a multiple of it."""
    return _disabled_tax_rate(law), _scales().benefit_tax / DISABLED_INCIDENCE


def _yearly(schedule: Array) -> Array:
    return schedule[HISTORY:, None]


def _flows(economy: Economy, law: Law, outlays: Outlays, ages: Profile, scales: Scales) -> Flows:
    terms, pay, share = law.terms, economy.wages * economy.employment, economy.taxable_share
    payroll = scales.below_maximum * pay * share * ages.below_maximum
    above = scales.above_maximum * pay * (1 - share) * ages.above_maximum
    top_taxes = _yearly(terms.top_tax) * above
    if terms.top_tax.any():
        beyond = wages.share_above(top_threshold(terms, economy))
        top_taxes *= np.minimum(beyond, 1 - _yearly(terms.newly_taxed))
    collected = between(dates_of(len(pay)), published.TAX_COLLECTED) - published.PAYROLL_TAX
    tax_rate = _disabled_tax_rate(law)[:, None]
    return Flows(
        covered=payroll + above,
        payroll=payroll,
        base_taxes=_yearly(terms.tax_rate + collected) * payroll,
        widened_taxes=_yearly(terms.tax_rate * terms.newly_taxed) * above,
        top_taxes=top_taxes,
        cost=outlays.cost,
        disability=outlays.disability,
        benefit_tax=tax_rate * outlays.taxable,
        disability_benefit_tax=tax_rate * outlays.disability,
    )


def _outlays(
    economy: Economy, law: Law, benefits: Benefits, scales: Scales, per_person: bool = False
) -> Outlays:
    colas, left = indices.cola_index(economy, law), indices.factors_left(economy, law)
    level, longevity = indices.formula_wage(economy) / colas, indices.longevity_factor(economy, law)
    paid = colas[HISTORY:] * _yearly(law.terms.all_benefits)
    awards = _interpolated(benefits.disabled, left, level)
    to_62, to_the_rolls = _disability_lags(len(awards))
    # Longevity indexing reaches the disabled when they retire, for the years that they worked.
    indexed = (to_62 @ awards) * (1 - _share_worked() * (1 - longevity))
    by_cohort = at_mid_year(left), at_mid_year(level * longevity), indexed
    if per_person:
        # Every age is given a path of its own, on which only that age is alive.
        counted = economy.careers / economy.people[:, ELIGIBLE_AGE:, None] * _OWN_AGE
        tiled = (np.tile(each, len(_OWN_AGE)) for each in by_cohort)
        sums = _sum_retirees(benefits.retired, benefits.converted, counted, *tiled)
        sums = np.pad(sums, ((0, 0), (0, 0), (ELIGIBLE_AGE, 0)))
    else:
        sums = _sum_retirees(benefits.retired, benefits.converted, economy.careers, *by_cohort)
    sums *= scales.retirement * paid
    retired, taxable, converted, later = sums
    disabled = scales.disability * paid * (to_the_rolls[HISTORY:] @ awards) * economy.disability
    disabled = disabled * (profile() if per_person else economy.totals).disabled
    taxable *= scales.benefit_tax / DISABLED_INCIDENCE
    return Outlays(retired + converted + disabled, disabled + later, taxable + converted + disabled)


def _disabled_tax_rate(law: Law) -> Array:
    multiple = law.terms.benefit_tax
    usual = between(dates_of(len(multiple) - HISTORY), published.BENEFIT_TAX)
    return DISABLED_INCIDENCE * (usual * multiple)[HISTORY:]


@kernel
def _sum_retirees(
    retired: Array, converted: Array, people: Array, left: Array, level: Array, indexed: Array
) -> Array:
    """Four sums over retired ages, shaped (sum, year, path), in one reading of `people`.

    The `retired` pair is taken at each cohort's k and `level`, and the `converted` at `indexed`.
    """
    (_, years, ages, nodes), paths = retired.shape, people.shape[2]
    totals = np.zeros((4, years, paths))
    # Only the cohorts that are alive are held, each in the row of one that has died.
    weights, used = np.empty((ages, nodes, paths)), np.empty((ages, 2), np.int64)
    for year in range(1 - ages, years):
        newest, row = HISTORY + year, year % ages
        used[row] = _spread_over_nodes(left[newest], level[newest], weights[row])
        for age in range(ages if year >= 0 else 0):
            row = (year - age) % ages
            for node in range(used[row, 0], used[row, 1] + 1):
                first, second = retired[0, year, age, node], retired[1, year, age, node]
                for p in range(paths):
                    drawing = weights[row, node, p] * people[year, age, p]
                    totals[0, year, p] += first * drawing
                    totals[1, year, p] += second * drawing
            first, second = converted[0, year, age, 0], converted[1, year, age, 0]
            for p in range(paths):
                drawing = indexed[newest - age, p] * people[year, age, p]
                totals[2, year, p] += first * drawing
                totals[3, year, p] += second * drawing
    return totals


@kernel
def _interpolated(table: Array, left: Array, level: Array) -> Array:
    """Each year's level, times its row of the table at each path's k."""
    values, weights = np.zeros(left.shape), np.empty((table.shape[1], left.shape[1]))
    for year in range(len(table)):
        lowest, highest = _spread_over_nodes(left[year], level[year], weights)
        for node in range(lowest, highest + 1):
            for p in range(left.shape[1]):
                values[year, p] += table[year, node] * weights[node, p]
    return values


@kernel
def _spread_over_nodes(left: Array, level: Array, weights: Array) -> tuple[int, int]:
    """Share each path's level between the two nodes around its k, and say which nodes are used.

    Nodes run evenly from 0 to 1, and the last stretch goes on beyond. A single node takes all.
    """
    last = len(weights) - 1
    if last == 0:
        for p in range(len(left)):
            weights[0, p] = level[p]
        return 0, 0
    weights[:] = 0
    lowest, highest = last, 0
    for p in range(len(left)):
        node = min(int(left[p] * last), last - 1)
        beyond = left[p] * last - node
        weights[node, p], weights[node + 1, p] = level[p] * (1 - beyond), level[p] * beyond
        lowest, highest = min(lowest, node), max(highest, node + 1 if beyond else node)
    return (last, last) if left.min() == left.max() == 1 else (lowest, highest)


def _onset() -> Array:
    """The share of people who become disabled at each age: the rise in prevalence."""
    return np.diff(profile().disabled[: published.RETIREMENT_AGE], prepend=0)


@cache
def _share_worked() -> float:
    """Of the 40 years from 22, those before the average disability began."""
    return float(np.average(((np.arange(len(_onset())) - 22) / 40).clip(0, 1), weights=_onset()))


@cache
def _disability_lags(years: int) -> list[Array]:
    """Matrices that average what is fixed at eligibility, from its year to a later one.

    They serve those aged 62 in that year who are disabled, and all who are then on the rolls.
    """
    onset = _onset()
    by_62 = np.append(onset[ELIGIBLE_AGE:].sum(), onset[ELIGIBLE_AGE - 1 :: -1])
    rolls = us_data.population(BASE_YEAR - 1).sum(axis=0)[: len(onset)]
    durations = np.array([rolls[d:] @ onset[: len(rolls) - d] for d in range(len(rolls))])
    matrices, dates = [], np.arange(years)
    for weights in (by_62, durations):
        matrix = np.zeros((years, years))
        for lag, weight in enumerate(weights / weights.sum()):
            matrix[dates, np.maximum(dates - lag, 0)] += weight
        matrices.append(at_mid_year(matrix))
    return matrices


@cache
def _scales() -> Scales:
    """Set on 2026 in the intermediate case under current law, and used for every scenario."""
    economy, law = central_economy(OutlookScenario()), law_of(OutlookScenario())

    def in_2026(scales: Scales) -> SimpleNamespace:
        outlays = _outlays(economy, law, law.benefits, scales)
        flows = _flows(economy, law, outlays, economy.totals, scales)
        return SimpleNamespace(**{name: each[0, 0] for name, each in vars(flows).items()})

    unscaled, payroll = in_2026(Scales()), published.PAYROLL
    scales = Scales(
        payroll / unscaled.payroll,
        payroll * (1 / published.TAXABLE_SHARE - 1) / (unscaled.covered - unscaled.payroll),
        payroll * published.RETIREMENT_COST_RATE / (unscaled.cost - unscaled.disability),
        payroll * published.DISABILITY_COST_RATE / unscaled.disability,
    )
    none, some = (in_2026(scales._replace(benefit_tax=scale)).benefit_tax for scale in (0, 1))
    wanted = published.BENEFIT_TAX[BASE_YEAR] * COST_RATE * payroll
    return scales._replace(benefit_tax=(wanted - none) / (some - none))
