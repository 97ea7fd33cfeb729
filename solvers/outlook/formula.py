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


def full_benefits(careers: Careers, formula: Formula, factors_left: float = 1) -> Array:
    """By (career, cohort), at one k."""
    floor, kept, indexed = benefit_parts(careers, formula)
    return np.maximum(floor, kept + factors_left * indexed)


def benefit_parts(careers: Careers, formula: Formula) -> Array:
    """The minimum, the part that keeps wage indexing, and the part that k scales.

    Each is by (career, cohort).
    """
    years, limit, maximum = formula.computation_years, formula.credited_to, careers.maximum
    multiples, ones = careers.earnings / maximum, np.ones_like(limit)
    # A year above the maximum is among the best already, so what it gains simply adds on.
    raised = _mean_of_best(multiples, ones, limit, ones * maximum, years)
    credit = _mean_of_best(
        multiples, formula.top_from, ones * np.inf, formula.top_credit * maximum, years
    )
    line = formula.factors.T.copy(), formula.bends.T.copy(), formula.protected
    minimum = formula.minimum, formula.minimum_years, careers.years_of_coverage
    return _parts(careers.best_years, years, raised, credit, *line, *minimum)


@kernel
def _parts(
    best_years: Array,
    years: Array,
    raised: Array,
    credit: Array,
    factors: Array,
    bends: Array,
    protected: Array,
    minimum: Array,
    minimum_years: Array,
    coverage: Array,
) -> Array:
    careers, cohorts = raised.shape
    parts, average = np.zeros((3, careers, cohorts)), np.empty(cohorts)
    per_year = minimum / (minimum_years - YEARS_TO_INSURE)
    for i in range(careers):
        if coverage[i] < YEARS_TO_INSURE:
            continue
        for c in range(cohorts):
            whole = int(years[c])
            next_best = best_years[i, whole + 1] - best_years[i, whole]
            average[c] = (best_years[i, whole] + (years[c] - whole) * next_best) / years[c]
        for c in range(cohorts):
            parts[0, i, c] = min(per_year[c] * (coverage[i] - YEARS_TO_INSURE), minimum[c])
        for c in range(cohorts):
            career = average[c] + raised[i, c]
            kept = _line(min(career, protected[c]), factors, bends, c)
            parts[1, i, c] = kept
            parts[2, i, c] = _line(career, factors, bends, c) - kept + credit[i, c]
    return parts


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
    if not ((high > low) & (weight > 0)).any():
        return means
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
