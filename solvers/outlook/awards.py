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
from solvers.outlook.formula import CURRENT_FORMULA, Formula, benefit_parts, full_benefits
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
    sums: Array  # `_sum_by_kind` of the retired
    disabled: Array  # the mean full benefit, by (group, k, distinct cohort)
    cohorts: Integers  # which of the distinct ones each cohort is

    def retired(self, groups: Array) -> Array:
        """Own benefits, and those drawn on another's record, each by (cohort, k, retired age).

        The earnings groups are added up with the weights given.
        """
        weights = _drawing() * groups[:, None, None]
        means = np.tensordot(self.sums, weights, ((0, 1), (1, 2)))
        return means.transpose(2, 1, 0, 3)[:, self.cohorts]

    def of_the_disabled(self, groups: Array) -> Array:
        """By (cohort, k)."""
        return np.tensordot(groups, self.disabled, 1).T[self.cohorts]


def awards_under(formula: Formula, factors_left: Array) -> Awards:
    """Each distinct cohort is worked out once, and the last few formulas are remembered."""
    table = np.column_stack(formula)
    new = np.append(True, (table[1:] != table[:-1]).any(axis=1))
    key = tuple((each.tobytes(), each.shape) for each in formula.of_cohorts(np.flatnonzero(new)))
    return Awards(*_sums(key, tuple(factors_left)), np.cumsum(new) - 1)


@lru_cache(maxsize=8)
def _sums(
    key: tuple[tuple[bytes, tuple[int, ...]], ...], nodes: tuple[float, ...]
) -> tuple[Array, Array]:
    formula = Formula(*(np.frombuffer(data).reshape(shape).copy() for data, shape in key))
    people, (shortened, leaning) = sample(), _disabled_careers()
    kinds = np.array(nodes), people.group, people.sex, people.partner
    retired = _sum_by_kind(benefit_parts(people.careers, formula), people.weight, True, *kinds)
    disabled = _sum_by_kind(
        benefit_parts(shortened, formula.for_the_disabled()), leaning, False, *kinds
    )
    return retired, disabled.sum(axis=1)


@kernel
def _sum_by_kind(
    parts: Array,
    weight: Array,
    couples: bool,
    factors_left: Array,
    group: Integers,
    sex: Integers,
    partner: Integers,
) -> Array:
    """Weighted sums of benefits by (group, kind, k, cohort), of kinds that survive alike.

    The kinds are own benefits by sex, and then top-ups by (spouse or survivor, sex, partner's
    group). A spouse is raised to half of the partner's benefit, and a survivor to all of it.
    """
    groups, (_, careers, cohorts) = group.max() + 1, parts.shape
    sums = np.zeros((groups, 2 + 4 * groups * couples, len(factors_left), cohorts))
    mine, theirs = np.empty(cohorts), np.empty(cohorts)
    for i in range(careers):
        j, g, w = partner[i], group[i], weight[i]
        own = sex[i]
        spouse = 2 + own * groups + group[j]
        survivor = spouse + 2 * groups
        for n, k in enumerate(factors_left):
            for c in range(cohorts):
                mine[c] = max(parts[0, i, c], parts[1, i, c] + k * parts[2, i, c])
                sums[g, own, n, c] += w * mine[c]
            if couples:
                for c in range(cohorts):
                    theirs[c] = max(parts[0, j, c], parts[1, j, c] + k * parts[2, j, c])
                    sums[g, spouse, n, c] += w * max(theirs[c] / 2 - mine[c], 0.0)
                for c in range(cohorts):
                    sums[g, survivor, n, c] += w * max(theirs[c] - mine[c], 0.0)
    return sums


@cache
def _drawing() -> Array:
    """What turns the sums into own and family benefits, by (those two, group, kind, retired age).

    It adds what the careers leave out: further family benefits, and the rest of the rise with age.
    """
    alive = _kind_weights()
    is_own = (np.arange(alive.shape[1]) < 2)[:, None]
    sums = awards_under(CURRENT_FORMULA, np.ones(1)).sums[..., 0]
    own, top_ups = ((sums * alive * kinds).sum(axis=(0, 1)) for kinds in (is_own, ~is_own))
    people = us_data.population(BASE_YEAR - 1).sum(axis=0)[RETIRED_AGES]
    dependants = FAMILY_SHARE / (1 - FAMILY_SHARE) - (people @ top_ups) / (people @ own)
    first, last = ((1 + dependants) * own + top_ups)[np.subtract(RISING_AGES, ELIGIBLE_AGE)]
    whole = (1 + YEARLY_RISE) ** np.ptp(RISING_AGES)
    rise = (whole * first / last) ** ramp(RETIRED_AGES, *RISING_AGES)
    return rise * np.array([alive * is_own, alive * np.where(is_own, dependants, 1)])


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
    """Smaller careers, and weights that lean down to the published mean."""
    people = sample()
    careers = Careers(DISABLED_CAREER * people.careers.earnings, people.careers.maximum)
    benefits = full_benefits(careers, CURRENT_FORMULA)[:, 0]

    def weights(lean: float) -> Array:
        leaning = people.weight * careers.insured * np.exp(-lean * people.rank)
        return leaning / leaning.sum()

    return careers, weights(brentq(lambda x: weights(x) @ benefits - DISABLED_AWARD, -9, 9))
