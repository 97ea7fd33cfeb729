"""One generation at a time: its age profiles with their spread, and its welfare."""

import math

import numpy as np

from solvers.numerics.kernel import Array
from solvers.transition.household import (
    ASSETS,
    CONSUMPTION,
    EARNINGS,
    LABOUR,
    covariances,
    follow,
    plan,
)
from solvers.transition.path import Path
from solvers.transition.population import AGES, YEARS

BIRTH_YEARS = np.arange(YEARS[1] - AGES[-1], 2061)  # from the oldest alive in 1975
PROFILES = {"consumption": CONSUMPTION, "assets": ASSETS, "labour": LABOUR}


def _planning_point(born: int) -> tuple[int, int]:
    """The date and age, as indices, at which a cohort makes its plan: on entry, or else in 1975."""
    entry = int(born + AGES[0] - YEARS[0])
    return max(entry, 1), max(1 - entry, 0)


def profiles(path: Path, born: int, shock_size: float) -> dict[str, Array]:
    """Means and standard deviations by age. Years before 1975 follow the initial steady state."""
    date, age = _planning_point(born)
    rules = plan(path.world, date, age)[0]
    rules[:age] = path.initial.rules[:age]
    means = follow(rules, 0, path.initial.inheritance if age else path.inherited[date], 0.0)
    variances = np.einsum("tki,tij,tkj->tk", rules, covariances(rules), rules)
    series = {}
    for name, outcome in PROFILES.items():
        series[f"cohort_{name}"] = means[:, outcome]
        series[f"cohort_{name}_sd"] = shock_size * np.sqrt(variances[:, outcome])
    return series


def welfare_gains(path: Path, reference: Path, shock_size: float) -> list[float | None]:
    """By BIRTH_YEARS, the wealth that would make life on `reference` as good as life on `path`.

    It is paid when the cohort plans, and is given as a share of the expected present value of the
    cohort's remaining consumption on `reference`. None if no sum is enough.
    """
    spread = covariances(path.initial.rules)
    gains: list[float | None] = []
    for born in BIRTH_YEARS:
        date, age = _planning_point(born)
        target = _value(path, date, age, spread[age], shock_size)[0]
        value, slope, curvature = _value(reference, date, age, spread[age], shock_size)
        # Value is quadratic in wealth. This is the root on its rising side.
        discriminant = slope**2 + 4 * curvature * (target - value)
        if discriminant < 0 or slope <= 0:
            gains.append(None)
            continue
        wealth = 2 * (target - value) / (slope + math.sqrt(discriminant))
        gains.append(wealth / _spending(reference, date, age))
    return gains


def _value(
    path: Path, date: int, age: int, spread: Array, shock_size: float
) -> tuple[float, float, float]:
    """A cohort's expected value, and the coefficients on a gift of wealth and on its square."""
    _, form, risk = plan(path.world, date, age)
    state = np.array([path.inherited[date], 0, 1, 0])
    if age:
        state[:2] = path.initial.means[age - 1, [ASSETS, EARNINGS]]
    value = state @ form @ state + shock_size**2 * (risk + np.vdot(form, spread))
    return value, 2 * form[0] @ state, form[0, 0]


def _spending(path: Path, date: int, age: int) -> float:
    ages = np.arange(age, AGES.size)
    dates, world = date + ages - age, path.world
    alive = np.append(1, world.survival[dates, ages][:-1].cumprod())
    spent = (1 + world.consumption_tax[dates]) * path.means[dates, ages, CONSUMPTION]
    return float(alive * spent @ (1 / world.net_return[dates].cumprod()))
