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
    unchanged = np.ones((len(rates.survival), 1))
    return project_paths(start, rates, unchanged, unchanged, unchanged)[:, :, 0]


def project_paths(
    start: Array, rates: VitalRates, deaths: Array, births: Array, arrivals: Array
) -> Array:
    """Persons by (period, age, path), when each path scales the rates in each period.

    `deaths`, `births` and `arrivals`, shaped (period, path), multiply 1 - s, f and M at every age.
    """
    sexes, ages = start.shape
    newborn_shares = [1.0] if sexes == 1 else [BOYS, 1 - BOYS]
    immigrants = np.zeros(rates.survival.shape) if rates.arrivals is None else rates.arrivals
    inputs = (start, newborn_shares, rates.survival, rates.fertility, immigrants)
    people = np.empty((len(rates.survival) + 1, ages, deaths.shape[1]))
    # Fresh copies all have one memory layout, so the kernel is compiled once.
    _advance(
        people, *(np.array(each, float, order="C") for each in (*inputs, deaths, births, arrivals))
    )
    return people


@kernel
def _advance(
    people: Array,
    start: Array,
    newborn_shares: Array,
    survival: Array,
    fertility: Array,
    immigrants: Array,
    deaths: Array,
    births: Array,
    arrivals: Array,
) -> None:
    """Fill `people`. Paths are the innermost loop, which the compiler vectorizes."""
    periods, sexes, ages = survival.shape
    paths = people.shape[2]
    now, born, staying = np.empty((sexes, ages, paths)), np.empty(paths), np.empty(paths)
    for sex in range(sexes):
        for x in range(ages):
            for p in range(paths):
                now[sex, x, p] = start[sex, x]
    _add_sexes(now, people[0])
    for t in range(periods):
        dying, arriving = deaths[t], arrivals[t]
        born[:] = 0
        for x in range(ages):
            f = fertility[t, x]
            if f != 0:
                for p in range(paths):
                    born[p] += f * now[sexes - 1, x, p]
        for sex in range(sexes):
            q = 1 - survival[t, sex, ages - 1]
            for p in range(paths):
                staying[p] = now[sex, ages - 1, p] * max(1 - q * dying[p], 0.0)
            for x in range(ages - 1, 0, -1):  # oldest first, so that one array serves
                q, m = 1 - survival[t, sex, x - 1], immigrants[t, sex, x]
                for p in range(paths):
                    alive = now[sex, x - 1, p] * max(1 - q * dying[p], 0.0)
                    now[sex, x, p] = alive + m * arriving[p]
            for p in range(paths):
                newborn = newborn_shares[sex] * births[t, p] * born[p]
                now[sex, 0, p] = newborn + immigrants[t, sex, 0] * arriving[p]
                now[sex, ages - 1, p] += staying[p]
        _add_sexes(now, people[t + 1])


@kernel
def _add_sexes(by_sex: Array, total: Array) -> None:
    sexes, ages, paths = by_sex.shape
    for x in range(ages):
        for p in range(paths):
            total[x, p] = by_sex[0, x, p] + (sexes - 1) * by_sex[sexes - 1, x, p]
