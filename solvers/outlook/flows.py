"""Payroll, taxes and scheduled benefits under one law, in current dollars.

With wage index W, the product C of all COLAs so far, and a reform's multiple m, the full benefit
in year t of someone who became eligible in year e is proportional to

    m(e) W(e - 2) C(t) / C(e).

Retirees become eligible at 62, and the disabled at the ages at which prevalence rises. Three
scales, for payroll and the two benefits, match 2026. Nothing else is fitted.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from solvers.demography import us_data
from solvers.numerics.kernel import Array
from solvers.outlook import published
from solvers.outlook.assumptions import BASE_YEAR
from solvers.outlook.economy import ELIGIBLE_AGE, HISTORY, Economy, central_economy
from solvers.outlook.law import Law, by_retired_age, law_of, onset_shares
from solvers.outlook.scenario import CURRENT_RETIREMENT_AGE, OutlookScenario

# The formula pays 15% of top earners' further earnings, averaged over 35 years.
TOP_ACCRUAL = 0.15 / 35


@dataclass(frozen=True)
class Flows:
    """Totals by (year, path), or amounts per person by (year, age)."""

    covered: Array  # all earnings, taxed or not
    payroll: Array  # taxable under current law: the denominator of every rate
    taxes: Array  # on payroll
    cost: Array  # scheduled benefits
    disability: Array  # the part of cost that goes to the disabled, until they retire
    benefit_tax: Array  # income tax on scheduled benefits

    @property
    def income(self) -> Array:
        return self.taxes + self.benefit_tax

    @property
    def net_cost(self) -> Array:
        return self.cost - self.benefit_tax

    @property
    def gdp(self) -> Array:
        """GDP keeps its 2026 ratio to covered earnings."""
        return self.covered * (published.GDP * published.TAXABLE_SHARE / published.PAYROLL)


class Scales(NamedTuple):
    """Amounts per person, as multiples of the wage index."""

    below_maximum: Array  # earnings by age
    above_maximum: Array
    retirement: float  # a full benefit
    disability: float


def total_flows(economy: Economy, law: Law) -> Flows:
    return _flows(economy, law, _scales())


def flows_per_person(economy: Economy, law: Law) -> Flows:
    """For an economy with one path."""
    return _flows(economy, law, _scales(), per_person=True)


def _flows(economy: Economy, law: Law, scales: Scales, per_person: bool = False) -> Flows:
    people, careers = economy.people, economy.careers

    def over_ages(amounts: Array) -> Array:
        by_year = np.broadcast_to(amounts, law.disabled.shape)
        return by_year if per_person else np.matmul(by_year[:, None], people)[:, 0]

    def over_retirees(shares: Array, by_cohort: Array) -> Array:
        benefits = by_retired_age(by_cohort)
        if per_person:
            each = shares * (benefits * careers / people[:, ELIGIBLE_AGE:])[:, :, 0]
            return np.pad(each, ((0, 0), (ELIGIBLE_AGE, 0)))
        return np.einsum("ta,tap,tap->tp", shares, benefits, careers)

    pay = economy.wages * economy.employment
    share, base_share = economy.taxable_share, published.TAXABLE_SHARE
    payroll = pay * share / base_share * over_ages(scales.below_maximum)
    above = pay * (1 - share) / (1 - base_share) * over_ages(scales.above_maximum)

    colas = _cola_index(economy, law)
    awards = _awards(economy, law) / colas
    retired, converted, disabled = (lag @ awards for lag in _eligibility_lags(len(awards)))
    paid = colas[HISTORY:] * law.all_benefits[:, None]
    full = scales.retirement + _credit(law, scales.above_maximum)
    retirement = over_retirees(full * law.claimed, retired)
    retirement += over_retirees(scales.retirement * law.converted, converted)
    disability = paid * disabled[HISTORY:] * economy.disability
    disability = disability * over_ages(scales.disability * law.disabled)
    cost = paid * retirement + disability
    if law.still_disabled.any():
        disability += paid * over_retirees(scales.retirement * law.still_disabled, converted)
    return Flows(
        covered=payroll + above,
        payroll=payroll,
        taxes=law.tax_rate[:, None] * (payroll + law.newly_taxed[:, None] * above),
        cost=cost,
        disability=disability,
        benefit_tax=law.benefit_tax[:, None] * cost,
    )


def _cola_index(economy: Economy, law: Law) -> Array:
    """C by year. A COLA is first paid in the next year, and is due only on a new high in prices."""
    highest = np.maximum.accumulate(economy.price_history, axis=0)
    raises = np.ones(highest.shape)
    raises[2:] = np.maximum(highest[1:-1] / highest[:-2] + law.cola_change[1:-1, None], 1)
    return raises.cumprod(axis=0)


def _awards(economy: Economy, law: Law) -> Array:
    """m(e) W(e - 2) by year of eligibility."""
    wages = economy.wage_history
    awards = law.new_benefits[:, None] * np.vstack([wages[:2], wages[:-2]])
    if law.price_indexing.any():
        real_wages = np.log(wages / economy.price_history)
        forgone = law.price_indexing[3:, None] * np.diff(real_wages, axis=0)[:-2]
        awards[3:] *= np.exp(-np.cumsum(forgone, axis=0))
    return awards


@cache
def _eligibility_lags(years: int) -> list[Array]:
    """Matrices that average what is fixed at eligibility, from its year to a later one.

    They serve those aged 62 in that year who will retire, those aged 62 who are disabled, and all
    who are then on disability benefits.
    """
    onset = onset_shares()
    by_62 = np.append(onset[ELIGIBLE_AGE:].sum(), onset[ELIGIBLE_AGE - 1 :: -1])
    rolls = us_data.population(BASE_YEAR - 1).sum(axis=0)[:CURRENT_RETIREMENT_AGE]
    durations = np.array([rolls[d:] @ onset[: len(rolls) - d] for d in range(len(rolls))])
    matrices, dates = [], np.arange(years)
    for weights in (np.ones(1), by_62, durations):
        matrix = np.zeros((years, years))
        # Half of those who are a given age in July had their birthday in the year before.
        for lag, weight in enumerate(np.convolve(weights / weights.sum(), [0.5, 0.5])):
            matrix[dates, np.maximum(dates - lag, 0)] += weight
        matrices.append(matrix)
    return matrices


def _credit(law: Law, above_maximum: Array) -> Array:
    """What newly credited earnings have added to the full benefit, by (year, retired age)."""
    earned = np.zeros(law.disabled.shape)
    if law.newly_credited.any():
        for year, share in enumerate(law.newly_credited[:-1]):
            earned[year + 1, 1:] = (earned[year] + share * above_maximum)[:-1]
    return TOP_ACCRUAL * earned[:, ELIGIBLE_AGE:]


@cache
def _scales() -> Scales:
    """2026 under current law is the same in every scenario, so one set of scales serves all."""
    economy, law = central_economy(OutlookScenario()), law_of(OutlookScenario())
    below = us_data.earnings_by_age(capped=True)
    above = us_data.earnings_by_age(capped=False) - below
    unscaled = _flows(economy, law, Scales(below, above, 1, 1))
    covered, payroll = unscaled.covered[0, 0], unscaled.payroll[0, 0]
    cost, disability = unscaled.cost[0, 0], unscaled.disability[0, 0]
    untaxed = published.PAYROLL * (1 / published.TAXABLE_SHARE - 1)
    return Scales(
        below * published.PAYROLL / payroll,
        above * untaxed / (covered - payroll),
        published.RETIREMENT_COST_RATE * published.PAYROLL / (cost - disability),
        published.DISABILITY_COST_RATE * published.PAYROLL / disability,
    )
