"""The chapter's own algorithm (its sections 2.5 to 2.10): the slow reference for tests and timing.

Assets are confined to an even grid, every choice is tried in every state, and capital and bequests
are found by damped iteration. It shares only the Economy with the fast method.
"""

from typing import NamedTuple

import numpy as np

from solvers.framework.errors import NoEquilibrium
from solvers.numerics.kernel import Array, kernel
from solvers.steady_state.economy import CAPITAL_SHARE, DEPRECIATION, PRODUCTIVITY, Economy


class Solution(NamedTuple):
    capital: float
    bequest: float
    utility: float
    iterations: int


def solve_by_grid_search(
    economy: Economy, points: int = 601, top: float = 15.0, tolerance: float = 1e-3
) -> Solution:
    """The defaults are the 1995 paper's grid, in goods. γ must not be 1."""
    scenario, grid = economy.scenario, np.linspace(0, top, points)
    growth = 1 + scenario.g
    discount = scenario.beta * growth ** (1 - scenario.gamma) * (1 - economy.deaths)
    capital, bequest = 4.5, 0.05
    for iteration in range(1, 41):
        output = PRODUCTIVITY * capital**CAPITAL_SHARE * economy.labour ** (1 - CAPITAL_SHARE)
        gross_return = 1 + CAPITAL_SHARE * output / capital - DEPRECIATION
        income = (1 - CAPITAL_SHARE) * output / economy.labour * economy.income + bequest
        choices, utility = _search(
            grid, income, economy.risk, discount, gross_return, growth, scenario.gamma
        )
        saved = _mean_saving(grid, choices, economy.risk)
        held = float(economy.shares[1:] @ saved[:-1])
        left = growth * float((economy.shares * economy.deaths) @ saved)
        if max(abs(held / capital - 1), abs(left - bequest) / max(left, 0.05)) <= tolerance:
            return Solution(capital, bequest, utility, iteration)
        capital, bequest = capital + 0.4 * (held - capital), bequest + 0.8 * (left - bequest)
    raise NoEquilibrium("The grid search did not converge.")


@kernel
def _search(
    grid: Array, y: Array, risk: Array, discount: Array, R: float, G: float, gamma: float
) -> tuple[np.ndarray, float]:
    """The best grid point by (age, state, point), and a newborn's expected utility."""
    ages, n = len(y), grid.size
    choices = np.zeros((ages, 2, n), np.int64)
    value, expected = np.zeros((2, n)), np.zeros((2, n))
    for j in range(ages - 1, -1, -1):
        # Retirees who cannot fall ill have one state, as in the chapter.
        for s in range(2 if risk[j, 0] + risk[j, 1] > 0 else 1):
            for i in range(n):
                value[s, i] = -1e300
                for k in range(n if j < ages - 1 else 1):
                    c = R * grid[i] + y[j, s] - G * grid[k]
                    if c <= 0:
                        break
                    worth = c ** (1 - gamma) / (1 - gamma) + discount[j] * expected[s, k]
                    if worth > value[s, i]:
                        value[s, i], choices[j, s, i] = worth, k
        for s in range(2):
            for i in range(n):
                expected[s, i] = (1 - risk[j, s]) * value[0, i] + risk[j, s] * value[1, i]
    return choices, expected[0, 0]


@kernel
def _mean_saving(grid: Array, choices: np.ndarray, risk: Array) -> Array:
    ages, _, n = choices.shape
    saved, before = np.zeros(ages), np.zeros((2, n))
    before[0, 0] = 1.0
    for j in range(ages):
        after = np.zeros((2, n))
        for last in range(2):
            for s in range(2):
                chance = risk[j, last] if s else 1 - risk[j, last]
                for i in range(n):
                    after[s, choices[j, s, i]] += chance * before[last, i]
                    saved[j] += chance * before[last, i] * grid[choices[j, s, i]]
        before = after
    return saved
