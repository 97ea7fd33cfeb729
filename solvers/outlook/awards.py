"""A formula's mean benefits, over the careers that are still alive at each age.

Higher earners live longer, so the mean rises with age. So does the share who are widowed, and
who step up to a partner's benefit. Children, young survivors and today's older wives have no
career here, so a part in proportion to own benefits makes up the published family share.

Amounts are per member of the whole cohort, so that the earnings groups add up to it.
"""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from solvers.demography import us_data
from solvers.numerics.kernel import Array, kernel
from solvers.outlook.assumptions import BASE_YEAR, ELIGIBLE_AGE, Integers, ramp
from solvers.outlook.careers import GROUPS, Careers, sample
from solvers.outlook.formula import CURRENT_FORMULA, Formula, full_benefits
from solvers.outlook.published import FAMILY_SHARE

RETIRED_AGES = np.arange(ELIGIBLE_AGE, us_data.AGES)
# Death rates at 63 to 71 by lifetime earnings, over the mean (Waldron 2013, for men).
RELATIVE_DEATHS = np.array([1.60, 1.12, 0.92, 0.81, 0.55, 0.55])
# A new disabled worker's mean benefit in 2024, over the wage index of 2022.
DISABLED_AWARD = 12 * 1760 / 63_795.13
# Assumed, from here on.
YEARLY_RISE, RISING_AGES = 0.007, (67, 92)  # in a cohort's mean benefit, beyond the COLA
GAP_FADES = (71, 95)  # the ages between which the gap in death rates closes
TABLE_YEAR = 2060  # of the life table that sets who is alive in every cohort
PARTNERED = 0.75  # can claim on a partner's or former partner's record
PARTNERED_BY = 40  # the age from which a partner's death leaves a survivor
DISABLED_CAREER = 0.8  # of a whole one


class Awards(NamedTuple):
    """By (group, cohort, each k of formula.py), and then by retired age but for `disabled`."""

    own: Array
    family: Array  # what spouses, survivors and children draw on another's record
    disabled: Array


def awards_under(formula: Formula, factors_left: Array) -> Awards:
    """Each distinct cohort is worked out once, and the last few formulas are remembered."""
    table = np.column_stack(formula)
    new = np.append(True, (table[1:] != table[:-1]).any(axis=1))
    distinct = formula.of_cohorts(np.flatnonzero(new))
    key = tuple((each.tobytes(), each.shape) for each in distinct)
    found = _remembered(key, tuple(factors_left))
    return Awards(*(each[:, np.cumsum(new) - 1] for each in found))


@lru_cache(maxsize=8)
def _remembered(key: tuple[tuple[bytes, tuple[int, ...]], ...], nodes: tuple[float, ...]) -> Awards:
    formula = Formula(*(np.frombuffer(data).reshape(shape).copy() for data, shape in key))
    own, top_ups, disabled = _from_careers(formula, np.array(nodes))
    dependants, rise = _unexplained()
    return Awards(rise * own, rise * (top_ups + dependants * own), disabled)


@cache
def _unexplained() -> tuple[float, Array]:
    """What the careers leave out: further family benefits, as a share of own ones, and rise."""
    own, top_ups = (
        each.sum(axis=0)[0, 0] for each in _from_careers(CURRENT_FORMULA, np.ones(1))[:2]
    )
    people = us_data.population(BASE_YEAR - 1).sum(axis=0)[RETIRED_AGES]
    dependants = FAMILY_SHARE / (1 - FAMILY_SHARE) - (people @ top_ups) / (people @ own)
    first, last = ((1 + dependants) * own + top_ups)[np.subtract(RISING_AGES, ELIGIBLE_AGE)]
    whole = (1 + YEARLY_RISE) ** np.ptp(RISING_AGES)
    return dependants, (whole * first / last) ** ramp(RETIRED_AGES, *RISING_AGES)


def _from_careers(formula: Formula, factors_left: Array) -> Awards:
    people, groups = sample(), len(GROUPS)
    benefits = full_benefits(people.careers, formula, factors_left)
    _, *shape = benefits.shape
    sums = _sum_by_kind(
        benefits.reshape(len(benefits), -1), people.weight, people.group, people.sex, people.partner
    )
    own, family = (
        (sums[:, kinds].transpose(0, 2, 1) @ _kind_weights()[:, kinds]).reshape(groups, *shape, -1)
        for kinds in (slice(2), slice(2, None))
    )
    careers, weights = _disabled_careers()
    disabled = np.tensordot(
        weights, full_benefits(careers, formula.for_the_disabled(), factors_left), 1
    )
    return Awards(*(each.swapaxes(1, 2) for each in (own, family, disabled)))


@kernel
def _sum_by_kind(
    benefits: Array, weight: Array, group: Integers, sex: Integers, partner: Integers
) -> Array:
    """Weighted sums by (group, kind, column), of kinds that survive alike.

    The kinds are own benefits by sex, and then top-ups by (spouse or survivor, sex, partner's
    group). A spouse is raised to half of the partner's benefit, and a survivor to all of it.
    """
    groups = group.max() + 1
    sums = np.zeros((groups, 2 + 4 * groups, benefits.shape[1]))
    for i in range(len(benefits)):
        mine, theirs, w = benefits[i], benefits[partner[i]], weight[i]
        kind = 2 + sex[i] * groups + group[partner[i]]
        own, spouse = sums[group[i], sex[i]], sums[group[i], kind]
        survivor = sums[group[i], kind + 2 * groups]
        for column in range(len(mine)):
            own[column] += w * mine[column]
        for column in range(len(mine)):
            spouse[column] += w * max(theirs[column] / 2 - mine[column], 0.0)
        for column in range(len(mine)):
            survivor[column] += w * max(theirs[column] - mine[column], 0.0)
    return sums


@cache
def _kind_weights() -> Array:
    """What turns `_sum_by_kind` into means among the living, by (group, kind, retired age)."""
    alive = survivors()
    living = (alive / (_by_sex_and_group()[..., None] * alive).sum(axis=(0, 1))).swapaxes(0, 1)
    deaths = us_data.death_probabilities(TABLE_YEAR)[:, PARTNERED_BY:ELIGIBLE_AGE]
    partner_alive = (alive * (1 - deaths).prod(axis=1)[:, None, None])[::-1]
    top_ups = (
        (PARTNERED * living[:, :, None] * state).reshape(len(GROUPS), -1, len(RETIRED_AGES))
        for state in (partner_alive, 1 - partner_alive)
    )
    return np.concatenate([living, *top_ups], axis=1)


@cache
def survivors() -> Array:
    """The share of those aged 62 who are alive, by (sex, group, retired age)."""
    deaths = us_data.death_probabilities(TABLE_YEAR)
    alive = np.ones((2, len(GROUPS), len(RETIRED_AGES)))
    for step, age in enumerate(RETIRED_AGES[:-1]):
        relative = 1 + (RELATIVE_DEATHS - 1) * (1 - ramp(age, *GAP_FADES))
        living = _by_sex_and_group() * alive[..., step]
        mean = living @ relative / living.sum(axis=1)
        dying = np.outer(deaths[:, age] / mean, relative)
        alive[..., step + 1] = alive[..., step] * (1 - dying)
    return alive


@cache
def group_shares() -> Array:
    """Each group's share of the living, by (group, age)."""
    living = (_by_sex_and_group()[..., None] * survivors()).sum(axis=0)
    return np.pad(living / living.sum(axis=0), ((0, 0), (ELIGIBLE_AGE, 0)), "edge")


@cache
def _by_sex_and_group() -> Array:
    people = sample()
    return np.array([people.members @ (people.sex == sex) for sex in (0, 1)])


@cache
def _disabled_careers() -> tuple[Careers, Array]:
    """Smaller careers, and weights by (group, career) that lean down to the published mean."""
    people = sample()
    careers = Careers(DISABLED_CAREER * people.careers.earnings, people.careers.maximum)
    benefits = full_benefits(careers, CURRENT_FORMULA, np.ones(1))[:, 0, 0]

    def weights(lean: float) -> Array:
        leaning = people.members * careers.insured * np.exp(-lean * people.rank)
        return leaning / leaning.sum()

    return careers, weights(brentq(lambda x: (weights(x) @ benefits).sum() - DISABLED_AWARD, -9, 9))
