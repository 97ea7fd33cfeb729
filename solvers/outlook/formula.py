"""The benefit formula: from a career to its full benefit (the PIA).

Amounts are by the year, in multiples of the wage index two years before eligibility. With f the
formula's line through its bend points, x the career average and b the average up to which
benefits keep wage indexing, the full benefit is

    max(minimum, f(min(x, b)) + k (f(x) - f(min(x, b)) + top credit)).

k is what price indexing has left of the factors above b. It is 1 under current law.
"""

from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array, kernel
from solvers.outlook import published, wages
from solvers.outlook.assumptions import Integers
from solvers.outlook.careers import WORKING_AGES, Careers

YEARS_TO_INSURE = published.YEARS_TO_INSURE


class Formula(NamedTuple):
    """The first axis of every array is the cohort."""

    factors: Array  # four each
    bends: Array  # three each
    computation_years: Array
    minimum: Array
    minimum_years: Array  # of coverage, for all of the minimum
    protected: Array  # b
    # By working age. Limits are multiples of current law's taxable maximum.
    credited_to: Array
    top_from: Array
    top_credit: Array

    def of_cohorts(self, cohorts: Integers | list[int]) -> "Formula":
        return Formula(*(each[cohorts] for each in self))

    def for_the_disabled(self) -> "Formula":
        """Their careers are cut short: no more years are averaged, and no new earnings counted."""
        return self._replace(
            computation_years=np.full_like(self.minimum, published.COMPUTATION_YEARS),
            credited_to=np.ones_like(self.credited_to),
            top_credit=np.zeros_like(self.top_credit),
        )

    def protected_share(self) -> Array:
        """The part of a maximum earner's benefit that keeps wage indexing."""
        edges = np.pad(self.bends, ((0, 0), (1, 1)), constant_values=(0, np.inf))

        def line(average: Array) -> Array:
            return (self.factors * np.diff(np.minimum(edges, average[:, None]))).sum(axis=1)

        kept, whole = line(self.protected), line(np.full_like(self.protected, wages.MAXIMUM))
        return np.divide(kept, whole, out=np.zeros_like(kept), where=kept < whole)


def in_wage_units(monthly_dollars: Array) -> Array:
    return 12 * monthly_dollars / published.FORMULA_WAGE_INDEX


_EVERY_AGE = np.ones((1, len(WORKING_AGES)))
CURRENT_FORMULA = Formula(
    factors=np.array([published.FACTORS])[:, [0, 1, 1, 2]],
    bends=in_wage_units(np.array([published.BENDS]))[:, [0, 0, 1]],
    computation_years=np.array([published.COMPUTATION_YEARS], float),
    minimum=np.zeros(1),
    minimum_years=np.array([30.0]),
    protected=np.zeros(1),
    credited_to=_EVERY_AGE,
    top_from=_EVERY_AGE,
    top_credit=0 * _EVERY_AGE,
)


def full_benefits(careers: Careers, formula: Formula, factors_left: Array) -> Array:
    """By (career, each k in `factors_left`, cohort)."""
    years, sums = formula.computation_years, careers.best_years
    whole = years.astype(int)
    average = (sums[:, whole] + (years - whole) * (sums[:, whole + 1] - sums[:, whole])) / years
    credit, multiples = np.zeros(average.shape), careers.earnings / careers.maximum
    if (formula.credited_to > 1).any():
        # A year above the maximum is among the best already, so what it gains simply adds on.
        ones = np.ones_like(formula.credited_to)
        average += _mean_of_best(
            multiples, ones, formula.credited_to, ones * careers.maximum, years
        )
    if formula.top_credit.any():
        no_limit, weight = (
            np.full_like(formula.top_from, np.inf),
            formula.top_credit * careers.maximum,
        )
        credit += _mean_of_best(multiples, formula.top_from, no_limit, weight, years)
    return _benefits(
        np.ascontiguousarray(average),
        credit,
        formula.factors.T.copy(),
        formula.bends.T.copy(),
        formula.protected,
        formula.minimum,
        formula.minimum_years,
        careers.years_of_coverage,
        factors_left,
    )


@kernel
def _benefits(
    average: Array,
    credit: Array,
    factors: Array,
    bends: Array,
    protected: Array,
    minimum: Array,
    minimum_years: Array,
    coverage: Array,
    factors_left: Array,
) -> Array:
    careers, cohorts = average.shape
    benefits = np.zeros((careers, len(factors_left), cohorts))
    floor, kept, indexed = np.empty(cohorts), np.empty(cohorts), np.empty(cohorts)
    for i in range(careers):
        if coverage[i] < YEARS_TO_INSURE:
            continue
        for c in range(cohorts):
            earned = (coverage[i] - YEARS_TO_INSURE) / (minimum_years[c] - YEARS_TO_INSURE)
            floor[c] = minimum[c] * min(earned, 1.0)
            kept[c] = _line(min(average[i, c], protected[c]), factors, bends, c)
            indexed[c] = _line(average[i, c], factors, bends, c) - kept[c] + credit[i, c]
        for n, k in enumerate(factors_left):
            for c in range(cohorts):
                benefits[i, n, c] = max(floor[c], kept[c] + k * indexed[c])
    return benefits


@kernel
def _line(average: float, factors: Array, bends: Array, c: int) -> float:
    first, middle = min(average, bends[0, c]), min(average, bends[1, c])
    second = min(average, bends[2, c])
    return (
        factors[0, c] * first
        + factors[1, c] * (middle - first)
        + factors[2, c] * (second - middle)
        + factors[3, c] * (average - second)
    )


@kernel
def _mean_of_best(multiples: Array, low: Array, high: Array, weight: Array, years: Array) -> Array:
    """By (career, cohort): the mean over the best years of weighted earnings between the limits.

    Earnings and limits are multiples of the maximum, and no limit is below 1.
    """
    means = np.zeros((len(multiples), len(years)))
    values = np.empty(multiples.shape[1])
    for i, earned in enumerate(multiples):
        ages = np.flatnonzero(earned > 1)
        for c in range(len(years) if len(ages) else 0):
            total, left = 0.0, len(ages)
            for n, age in enumerate(ages):
                values[n] = weight[c, age] * max(min(earned[age], high[c, age]) - low[c, age], 0.0)
                total += values[n]
            while left > years[c]:
                worst = 0
                for n in range(1, left):
                    worst = n if values[n] < values[worst] else worst
                total -= values[worst] * min(left - years[c], 1.0)
                left -= 1
                values[worst] = values[left]
            means[i, c] = total / years[c]
    return means
