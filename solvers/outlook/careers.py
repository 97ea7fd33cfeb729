"""A seeded sample of careers. In multiples of the wage index, every cohort has the same ones.

Log earnings are the median for the age and sex plus a permanent, a persistent and a passing draw.
Whether someone works is a second, correlated draw. Each year's earnings then take the wage of
their rank in SSA's distribution. The level and the draws' variance shares are fitted to new
retirees' career averages (Actuarial Note 2025.3), and to no score.
"""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from scipy.special import ndtr, ndtri

from solvers.demography import us_data
from solvers.numerics.kernel import Array
from solvers.outlook import published, wages
from solvers.outlook.assumptions import BASE_YEAR, Integers

WORKING_AGES = np.arange(18, 70)
EACH_SEX = 1000

# Annual Statistical Supplement 2025, 4.B5 and 4.B6, for men and women at the middle of each band.
_AGES = (17.5, 22, 27, 32, 37, 42, 47, 52, 57, 60.5, 63, 67)
_PERCENT_WORKING = (
    (58, 83, 88, 87, 85, 82, 81, 78, 76, 71, 63, 46),
    (64, 85, 87, 84, 82, 80, 79, 75, 70, 64, 55, 37),
)
_MEDIAN_THOUSANDS = (
    (5.7, 24.2, 42.6, 52.5, 60.4, 65.0, 67.5, 68.2, 64.9, 60.7, 56.7, 41.6),
    (5.2, 19.2, 36.1, 42.0, 45.3, 47.3, 48.5, 48.5, 46.1, 43.0, 39.9, 28.6),
)
LEVEL = 1.15
VARIANCE_SHARES = (0.42, 0.48, 0.10)  # permanent, persistent and passing
# Assumed, from here on.
SPREAD = (0.95, 0.85)  # of log earnings
PAY_PERSISTENCE, WORK_PERSISTENCE, WORK_CORRELATION = 0.95, 0.97, 0.5
LATE_STARTERS = 0.12  # begin between 20 and 50, as immigrants do
PARTNER_CORRELATION = 0.3  # of the permanent draws

# By lifetime earnings: the percentile at which each group ends.
GROUPS = {"lowest": 0.2, "second": 0.4, "middle": 0.6, "fourth": 0.8, "next_15": 0.95, "top_5": 1}
GROUP_SHARES = np.diff([0, *GROUPS.values()])


@dataclass(frozen=True)
class Careers:
    """Earnings by (career, working age), over the wage index by which the formula indexes them."""

    earnings: Array
    maximum: Array  # taxable under current law, by working age

    @cached_property
    def capped(self) -> Array:
        return np.minimum(self.earnings, self.maximum)

    @cached_property
    def best_years(self) -> Array:
        """The sum of the best n years, by (career, n)."""
        return np.pad(np.cumsum(-np.sort(-self.capped), axis=1), ((0, 0), (1, 0)))

    @property
    def average(self) -> Array:
        """Under current law: the AIME, by the year."""
        return self.best_years[:, published.COMPUTATION_YEARS] / published.COMPUTATION_YEARS

    @cached_property
    def years_of_coverage(self) -> Array:
        needed = self.maximum * published.YEAR_OF_COVERAGE / published.TAXABLE_MAXIMUM
        return (self.earnings >= needed).sum(axis=1).astype(float)

    @property
    def insured(self) -> Array:
        return (self.years_of_coverage >= published.YEARS_TO_INSURE).astype(float)


@dataclass(frozen=True)
class Sample:
    """Men, then women. The weights add up to 1."""

    careers: Careers
    weight: Array
    sex: Integers
    partner: Integers  # the career of the other sex on which a spouse's benefit would be drawn

    @cached_property
    def rank(self) -> Array:
        return _ranks(self.careers.earnings.sum(axis=1), self.weight)

    @cached_property
    def group(self) -> Integers:
        return np.searchsorted(list(GROUPS.values()), self.rank)

    @cached_property
    def members(self) -> Array:
        """The weights by (group, career)."""
        return self.weight * (self.group == np.arange(len(GROUPS))[:, None])

    def average_at(self, percentile: float) -> float:
        """The career average of the new retiree at this percentile."""
        ranks, averages = self._retirees
        return float(np.interp(percentile, ranks, averages))

    @cached_property
    def _retirees(self) -> tuple[Array, Array]:
        insured = self.careers.insured > 0
        averages = self.careers.average[insured]
        ranks = _ranks(averages, self.weight[insured])
        return np.append(0, np.sort(ranks)), np.append(0, np.sort(averages))


@cache
def sample(seed: int = 0) -> Sample:
    random = np.random.default_rng(seed)
    # Strata that are equal under a wider normal put more careers in the tails.
    edges = ndtr(1.3 * ndtri(np.linspace(0, 1, EACH_SEX + 1)))
    permanent, weight = np.tile(ndtri((edges[:-1] + edges[1:]) / 2), 2), np.tile(np.diff(edges), 2)
    sex, weight = np.repeat([0, 1], EACH_SEX), weight / 2

    def by_age(table: tuple[tuple[float, ...], ...]) -> Array:
        return np.array([np.interp(WORKING_AGES, _AGES, row) for row in table])[sex]

    draws = (permanent[:, None], _persistent(random, PAY_PERSISTENCE), _persistent(random, 0))
    pay = np.tensordot(np.sqrt(VARIANCE_SHARES), np.broadcast_arrays(*draws), 1)
    keenness = _mixed(pay, _persistent(random, WORK_PERSISTENCE), WORK_CORRELATION)
    late = random.random(len(sex)) < LATE_STARTERS
    first_age = np.where(late, random.integers(20, 51, len(sex)), 0)
    working = (ndtr(-keenness) < by_age(_PERCENT_WORKING) / 100) & (
        first_age[:, None] <= WORKING_AGES
    )
    log_earnings = np.log(by_age(_MEDIAN_THOUSANDS)) + np.array(SPREAD)[sex, None] * pay

    people = weight[:, None] * us_data.population(BASE_YEAR - 1)[:, WORKING_AGES][sex]
    earnings = np.zeros(people.shape)
    ranks = _ranks(log_earnings[working], people[working])
    earnings[working] = LEVEL * wages.wage_exceeded_by(1 - ranks)
    capped = np.minimum(earnings, wages.MAXIMUM)
    untaxed = (people * capped).sum() * (1 / published.TAXABLE_SHARE - 1)
    earnings = capped + (earnings - capped) * untaxed / (people * (earnings - capped)).sum()

    match = ndtr(_mixed(permanent, random.standard_normal(len(sex)), PARTNER_CORRELATION))
    partner = np.searchsorted(edges[1:-1], match) + EACH_SEX * (1 - sex)
    maximum = np.full(len(WORKING_AGES), wages.MAXIMUM)
    return Sample(Careers(earnings, maximum), weight, sex, partner)


def _persistent(random: np.random.Generator, persistence: float) -> Array:
    """A stationary AR(1) with a variance of 1, by (career, working age)."""
    draws = random.standard_normal((2 * EACH_SEX, len(WORKING_AGES)))
    for age in range(1, len(WORKING_AGES)):
        draws[:, age] = _mixed(draws[:, age - 1], draws[:, age], persistence)
    return draws


def _mixed(draw: Array, noise: Array, correlation: float) -> Array:
    return correlation * draw + np.sqrt(1 - correlation**2) * noise


def _ranks(values: Array, weights: Array) -> Array:
    """The share of weight below each value, counting half of its own."""
    order, ranks = np.argsort(values, kind="stable"), np.empty(len(values))
    ranks[order] = (np.cumsum(weights[order]) - weights[order] / 2) / weights.sum()
    return ranks
