"""The prices at which households hold the capital that firms want (the chapter's section 2.7).

    K = Σ μ(j) E[a(j)],   ξ = G Σ μ(j) (1 - ψ(j + 1)) E[a(j + 1)]

The unknowns are the log rental of capital and ξ / K. That ratio is an average death rate, weighted
by wealth, and hardly moves with prices, so the two equations are nearly separate.
"""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from solvers.framework.errors import NoEquilibrium
from solvers.numerics.broyden import broyden
from solvers.numerics.kernel import Array
from solvers.steady_state.economy import DEPRECIATION, Economy
from solvers.steady_state.household import Cohort, Opening, asset_grid, live

TOLERANCE = 1e-8
RENTALS = np.geomspace(10, 0.002, 45)  # interest rates from nearly 1,000% down to -7.8%
TYPICAL_SLOPES = np.array([[3.0, 0.0], [0.0, -1.0]])  # of the gaps against the unknowns
RANGES = np.array([1.0, 0.1])  # over which each unknown varies
UNPAYABLE_BILLS = (
    "People cannot save enough to be sure of paying their medical bills, and the model has no "
    "safety net. A higher replacement rate, later retirement or shorter lives would help."
)


@dataclass(frozen=True)
class Allocation:
    """What households do at a guess of the two unknowns. Amounts are in goods, per adult."""

    economy: Economy
    unknowns: Array
    rental: float
    wage: float
    capital: float  # that firms want
    bequest: float  # that households receive
    cohort: Cohort  # in wages
    gaps: Array  # in the capital market and in bequests, relative to capital

    @property
    def error(self) -> float:
        return float(np.abs(self.gaps).max())

    @property
    def gross_return(self) -> float:
        return 1 + self.rental - DEPRECIATION

    @property
    def output(self) -> float:
        return self.economy.output_at(self.rental)


def cohort_at(economy: Economy, rental: float, transfer: float) -> Cohort:
    """The life of people who all receive `transfer` wages a year."""
    return cohort_facing(economy, economy.income + transfer, 1 + rental - DEPRECIATION)


def cohort_facing(
    economy: Economy, income: Array, gross_return: float | Array, opening: Opening | None = None
) -> Cohort:
    """The last `len(income)` years of a life, from `opening` or else from nothing."""
    scenario, left = economy.scenario, slice(-len(income), None)
    return live(
        asset_grid(scenario.grid_points),
        income,
        economy.risk[left],
        economy.discount[left],
        gross_return,
        1 + scenario.g,
        scenario.gamma,
        opening,
    )


def allocate(economy: Economy, unknowns: Array) -> Allocation:
    rental, bequest_rate = math.exp(unknowns[0]), float(unknowns[1])
    capital, wage = economy.capital_at(rental), economy.wage_at(rental)
    cohort = cohort_at(economy, rental, bequest_rate * capital / wage)
    # The tiny addition keeps the logarithm finite where nobody saves.
    held = float(economy.shares @ cohort.mean_assets) + 1e-12
    left = economy.estates[:-1] @ cohort.mean_assets[1:]
    gaps = np.array([math.log(held * wage / capital), left / held - bequest_rate])
    return Allocation(
        economy, unknowns, rental, wage, capital, bequest_rate * capital, cohort, gaps
    )


class Search:
    """Finds equilibria in turn, starting each with the slopes that the ones before it showed."""

    def __init__(self) -> None:
        self.slopes = TYPICAL_SLOPES
        self.passes = 0

    def solve(
        self, economy: Economy, start: Array | None = None, tolerance: float = TOLERANCE
    ) -> Allocation:
        """By Broyden's method, which is quick, or failing that by bracketing, which is sure."""
        _, found, slopes = broyden(
            partial(self._allocate, economy),
            _first_guess(economy) if start is None else start,
            jacobian=self.slopes,
            scale=RANGES,
            max_step=0.5,
            tolerance=tolerance,
            max_trials=25,
        )
        self.slopes = TYPICAL_SLOPES if slopes is None else slopes
        # Medical bills can give a second root, at which saving falls as the interest rate rises.
        wrong_root = np.linalg.det(self.slopes) >= 0
        if not found.error < tolerance or found.cohort.shortfall > 0 or wrong_root:
            self.slopes = TYPICAL_SLOPES
            found = self._bracket(economy)
        if found.cohort.shortfall > 0:
            raise NoEquilibrium(UNPAYABLE_BILLS)
        if not found.error < tolerance:
            raise NoEquilibrium(
                "No interest rate was found at which people hold the capital that firms want. "
                "Move the discount factor and risk aversion back towards their defaults."
            )
        return found

    def _allocate(self, economy: Economy, unknowns: Array) -> Allocation:
        self.passes += 1
        return allocate(economy, unknowns)

    def _bracket(self, economy: Economy) -> Allocation:
        """Lower the interest rate until people hold too little, then close in by Brent's method.

        It starts from above because saving against medical bills grows again as rates fall.
        """
        from scipy.optimize import brentq

        def balanced(log_rental: float, tolerance: float = TOLERANCE / 100) -> Allocation:
            found = self._allocate(economy, np.array([log_rental, 0.0]))
            for _ in range(50):
                if not abs(found.gaps[1]) > tolerance:
                    break
                found = self._allocate(economy, found.unknowns + found.gaps * (0, 1))
            return found

        for high, low in pairwise(np.log(RENTALS)):
            found = balanced(low, 1e-4)
            if found.gaps[0] < 0:
                with suppress(ValueError):  # no change of sign: the caller sees the residual
                    return balanced(brentq(lambda x: balanced(x).gaps[0], low, high + 0.01))
            if found.cohort.shortfall > 0:
                break
        return found


def _first_guess(economy: Economy) -> Array:
    """The default economy's prices, moved most of the way that the Euler equation suggests."""
    scenario = economy.scenario
    impatience = (1 + scenario.g) ** scenario.gamma * 1.011 / scenario.beta
    return np.array([math.log(impatience**0.75 - 0.9), 0.015])
