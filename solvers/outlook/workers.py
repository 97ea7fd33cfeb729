"""The Trustees' five example workers, for one year of birth and claiming age."""

from typing import NamedTuple

import numpy as np

from solvers.framework.result import Result
from solvers.numerics.kernel import Array
from solvers.outlook import indices, published
from solvers.outlook.assumptions import (
    BASE_YEAR,
    ELIGIBLE_AGE,
    HISTORY,
    LAST_YEAR,
    Integers,
    between,
    dates_of,
)
from solvers.outlook.awards import group_shares
from solvers.outlook.careers import GROUPS, WORKING_AGES, Careers, sample
from solvers.outlook.flows import benefit_tax_rates
from solvers.outlook.formula import full_benefits
from solvers.outlook.law import TAX_INCIDENCE, claiming_factor
from solvers.outlook.provisions.benefits import OLD_AGE
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.who_pays import HORIZON, Lives

EARNERS = ("very_low", "low", "medium", "high", "maximum")
MULTIPLES = (0.25, 0.45, 1, 1.6)  # of the medium earner's pay
# The medium earner's pay over the wage index, at ages 21 to 64 (Actuarial Note 2026.3).
MEDIUM = (
    0.276, 0.341, 0.436, 0.521, 0.587, 0.645, 0.699, 0.747, 0.791, 0.829, 0.863, 0.895, 0.922,
    0.948, 0.970, 0.989, 1.006, 1.020, 1.033, 1.045, 1.056, 1.064, 1.071, 1.079, 1.084, 1.089,
    1.092, 1.093, 1.093, 1.093, 1.091, 1.086, 1.080, 1.071, 1.060, 1.041, 1.018, 0.993, 0.964,
    0.927, 0.877, 0.848, 0.818, 0.790,
)  # fmt: skip
# Employer and employee together, in each year in which the rate changed or was about to.
PAST_TAX = {
    1977: 0.099, 1978: 0.101, 1979: 0.1016, 1980: 0.1016, 1981: 0.107, 1982: 0.108, 1983: 0.108,
    1984: 0.114, 1987: 0.114, 1988: 0.1212, 1989: 0.1212, 1990: published.PAYROLL_TAX,
}  # fmt: skip


class Outcome(NamedTuple):
    """By earner. The first two are the first year's, in 2026 dollars."""

    benefit: Array
    payable: Array
    earnings: Array  # the career average, indexed by wages to the year before claiming
    lifetime_taxes: Array
    lifetime_benefits: Array
    lifetime_payable: Array


def solve_workers(scenario: OutlookScenario) -> Result:
    series: dict[str, Array | tuple[str, ...]] = {"earner": EARNERS}
    for prefix, each in (("current_law_", scenario.current_law()), ("", scenario)):
        outcome = outcome_of(each)
        figures = {name: values for name, values in outcome._asdict().items() if name != "earnings"}
        figures |= {
            "monthly_benefit": outcome.benefit / 12,
            "monthly_payable": outcome.payable / 12,
            "replacement_rate": outcome.benefit / outcome.earnings,
            "payable_replacement_rate": outcome.payable / outcome.earnings,
        }
        series |= {prefix + name: values for name, values in figures.items()}
    claimed = int(scenario.birth_year + scenario.claim_age)
    beyond = "These benefits begin after 2100. The projection goes on with that year’s assumptions."
    return Result.of(
        {"claim_year": claimed},
        series | {"career_average": outcome.earnings},
        warnings=[beyond] * (claimed > LAST_YEAR),
    )


def outcome_of(scenario: OutlookScenario) -> Outcome:
    lives, claim_age = Lives(scenario, np.array([scenario.birth_year])), scenario.claim_age
    economy, law = lives.projection.economy, lives.projection.law

    def by_age(by_date: Array) -> Array:
        return lives.lived(by_date)[0]

    def from_2026(by_year: Array, before: float) -> Array:
        return by_age(np.append(np.full(HISTORY, before), by_year))

    wages, formula_wage = by_age(economy.wage_history[:, 0]), indices.formula_wage(economy)[:, 0]
    maximum = by_age(np.maximum.accumulate(formula_wage))[WORKING_AGES]
    maximum *= published.TAXABLE_MAXIMUM / published.FORMULA_WAGE_INDEX
    pay = _pay(wages[WORKING_AGES], maximum) * np.clip(claim_age - WORKING_AGES, 0, 1)
    # Earnings are indexed to age 60, and count at face value after it.
    index = wages[np.minimum(WORKING_AGES, ELIGIBLE_AGE - 2)]
    careers = Careers(pay / index, maximum / index)

    cohort = scenario.birth_year + ELIGIBLE_AGE - BASE_YEAR + HISTORY
    left = indices.factors_left(economy, law)[cohort, 0]
    full = full_benefits(careers, law.formula.of_cohorts([cohort]), left)[:, 0]
    level = formula_wage * law.terms.new_benefits * indices.longevity_factor(economy, law)[:, 0]
    factor = claiming_factor(claim_age, (law.legislated_age + law.terms.delay)[cohort])
    colas, ages = by_age(indices.cola_index(economy, law)[:, 0]), np.arange(len(wages))
    raises = colas / colas[ELIGIBLE_AGE] * by_age(law.terms.all_benefits)
    raises *= np.where(ages >= OLD_AGE, by_age(law.terms.old_age_benefits), 1)
    yearly = np.outer(full * level[cohort] * factor, raises)
    payable = from_2026(lives.projection.oasi.payable().share[:, 0], 1)

    groups = _groups(pay / wages[WORKING_AGES])
    shares = group_shares()[groups]
    today = max(BASE_YEAR - scenario.birth_year, 0)
    worth = lives.alive * lives.discount * shares / shares[:, [today]]
    tax_rates = law.terms.tax_rate + between(dates_of(HORIZON), PAST_TAX) - published.PAYROLL_TAX
    rates, top = benefit_tax_rates(law)
    after_tax = 1 - np.outer(top * TAX_INCIDENCE[groups], from_2026(rates, rates[0]))
    drawn = worth * yearly * after_tax * np.clip(ages + 1 - claim_age, 0, 1)

    first = int(claim_age)
    prices = by_age(economy.price_history[:, 0])[first]
    relative = Careers(pay / wages[WORKING_AGES], maximum / wages[WORKING_AGES])
    return Outcome(
        benefit=yearly[:, first] / prices,
        payable=yearly[:, first] * payable[first] / prices,
        earnings=relative.average * wages[first - 1] / prices,
        lifetime_taxes=(pay * (worth * by_age(tax_rates))[:, WORKING_AGES]).sum(axis=1),
        lifetime_benefits=drawn.sum(axis=1),
        lifetime_payable=drawn @ payable,
    )


def _pay(wages: Array, maximum: Array) -> Array:
    """Dollars by (earner, working age), until they claim. The maximum is current law's."""
    medium = np.interp(WORKING_AGES, 21 + np.arange(len(MEDIUM)), MEDIUM, left=0, right=0)
    return np.vstack([np.outer(MULTIPLES, medium * wages), maximum * (WORKING_AGES >= 22)])


def _groups(earnings: Array) -> Integers:
    """The earnings group of each career, which sets how long it lives and its tax on benefits."""
    people = sample()
    below = (people.careers.earnings.sum(axis=1) < earnings.sum(axis=1)[:, None]) @ people.weight
    return np.searchsorted(list(GROUPS.values()), below)
