"""Single lives, drawn at random and lived by the cohort's own rules."""

from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array, kernel
from solvers.steady_state.economy import FIRST_AGE, LAST_AGE
from solvers.steady_state.equilibrium import Allocation


class Lives(NamedTuple):
    """Shaped (life, age), in goods, of people who reach the last age."""

    consumption: Array
    assets: Array
    income: Array


def simulate_lives(found: Allocation, count: int) -> Lives:
    """The draws are the same in every economy, so that a slider changes choices and not luck."""
    economy, cohort = found.economy, found.cohort
    draws = np.random.default_rng(0).random((count, LAST_AGE - FIRST_AGE + 1))
    in_wages = _follow(
        draws,
        economy.risk,
        economy.income,
        cohort.assets,
        cohort.consumption,
        found.bequest / found.wage,
        found.gross_return,
        1 + economy.scenario.g,
    )
    return Lives(*found.wage * in_wages)


@kernel
def _follow(
    draws: Array, risk: Array, y: Array, grids: Array, rule: Array, xi: float, R: float, G: float
) -> Array:
    ages, points = grids.shape
    lives = np.empty((3, len(draws), ages))
    for life in range(len(draws)):
        a, s = 0.0, 0
        for j in range(ages):
            s = int(draws[life, j] < risk[j, s])
            span = grids[j, -1] - grids[j, 0]
            position = (a - grids[j, 0]) / span * (points - 1) if span > 0 else 0.0
            k = max(0, min(int(position), points - 2))
            c = rule[j, s, k] + (position - k) * (rule[j, s, k + 1] - rule[j, s, k])
            lives[0, life, j], lives[1, life, j], lives[2, life, j] = c, a, y[j, s]
            a = max((R * a + y[j, s] + xi - c) / G, 0.0)
    return lives
