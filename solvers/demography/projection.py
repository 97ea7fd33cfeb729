"""The cohort-component projection of a population, one period at a time.

    N'(0)     = sum over x of f(x) N_mothers(x), shared between the sexes
    N'(x + 1) = s(x) N(x) + M(x + 1)

with fertility f, survival s and net arrivals M. Where immigration is a rate by age, add it to s.
Survivors of the last age stay there, so give that age a survival of zero to end life at it.
"""

from dataclasses import dataclass

import numpy as np

from solvers.numerics.kernel import Array, kernel

BOYS = 1.05 / 2.05  # share of births


@dataclass(frozen=True)
class VitalRates:
    """What moves a population from each period to the next.

    There is either one combined sex, or men and then women.
    """

    survival: Array  # (period, sex, age at the start)
    fertility: Array  # (period, age): births per woman, or per person if the sexes are combined
    arrivals: Array | None = None  # (period, sex, age at the end): net immigrants, in persons


def project(start: Array, rates: VitalRates) -> Array:
    """Persons by (period, age), from `start`, shaped (sex, age), which is the first period."""
    newborn_shares = [1.0] if len(start) == 1 else [BOYS, 1 - BOYS]
    immigrants = np.zeros(rates.survival.shape) if rates.arrivals is None else rates.arrivals
    inputs = (start, newborn_shares, rates.survival, rates.fertility, immigrants)
    # Fresh copies all have one memory layout, so the kernel is compiled once.
    return _advance(*(np.array(each, float, order="C") for each in inputs)).sum(axis=1)


@kernel
def _advance(
    start: Array, newborn_shares: Array, survival: Array, fertility: Array, immigrants: Array
) -> Array:
    periods, sexes, ages = survival.shape
    people = np.zeros((periods + 1, sexes, ages))
    for sex, x in np.ndindex(sexes, ages):
        people[0, sex, x] = start[sex, x]
    for t, sex, x in np.ndindex(periods, sexes, ages):
        after = people[t + 1, sex]
        after[0] += newborn_shares[sex] * fertility[t, x] * people[t, sexes - 1, x]
        after[x] += immigrants[t, sex, x]
        after[min(x + 1, ages - 1)] += survival[t, sex, x] * people[t, sex, x]
    return people
