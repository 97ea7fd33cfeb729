"""The stationary equilibrium: the interest rate, average earnings and the lump-sum transfer.

    K = sum mu E[a'] / (1+n)        r = alpha Y / K - delta        w N = (1 - alpha) Y
    transfer = (1+r) sum mu (1 - psi) E[a'] / (1+n) + payroll tax - benefits

Money is in multiples of average earnings, w N over the share of adults not retired. Each grid
starts from the solution on the next coarser one, and the coarsest from a fixed guess.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import count

import numpy as np

from solvers.framework import progress
from solvers.framework.errors import NoEquilibrium
from solvers.numerics.broyden import broyden
from solvers.numerics.kernel import Array
from solvers.retirement.cohort import Cohort, Grid, Prices, Profiles
from solvers.retirement.economy import Economy

COARSE, FAST = Grid(11, 4, at_bends=True, tracked=3), Grid(32, 7, at_bends=True, tracked=5)
PAPER = Grid(300, 40)
GRIDS = {"fast": (COARSE, FAST), "paper": (COARSE, FAST, PAPER)}
TOLERANCE = 1e-4  # of every gap, the goods market's included
ROUGH_TOLERANCE = 1e-2  # on the way to a finer grid, where one more step is taken untried
LARGEST_STEP = 0.3
# These only save trials: the slopes of the gaps against the unknowns in 1950 and 2000, and how
# far the unknowns usually move on reaching each grid, as a coarser one overstates saving.
TYPICAL_JACOBIAN = np.array([[3.1, 0.09, 0.05], [-0.26, 1.05, -0.63], [0.07, 0.08, -0.76]])
TYPICAL_MOVES = {FAST: (0.009, 0.0055, -0.001), PAPER: (0.0026, 0.001, -0.0003)}
# The largest lump-sum tax tried, as a share of what the lowest paid could earn with no leisure.
HEAVIEST_LEVY = 0.98


@dataclass(frozen=True)
class State:
    """The economy at trial prices; an equilibrium if its gaps are zero. Totals are per adult."""

    economy: Economy
    prices: Prices
    profiles: Profiles
    forgiven: float = 0.0  # the part of a lump-sum tax that the lowest paid could not afford

    def total(self, by_age: np.ndarray) -> float:
        return float(self.economy.population @ by_age)

    @property
    def output(self) -> float:
        return self.total(self.profiles.earnings) / (1 - self.economy.alpha)

    @property
    def capital(self) -> float:
        return self.total(self.profiles.saving) / (1 + self.economy.n)

    @property
    def retired_share(self) -> float:
        return 1 - self.total(self.profiles.working)

    @property
    def benefits_output(self) -> float:
        return self.total(self.profiles.benefits) / self.output

    @property
    def surplus(self) -> float:
        return self.total(self.profiles.taxes - self.profiles.benefits)

    @cached_property
    def gaps(self) -> Array:
        """In the capital market, in average earnings, and in the transfer as a share of output."""
        economy, profiles, interest = self.economy, self.profiles, self.prices.interest
        demand = economy.alpha * self.output / (interest + economy.delta)
        left_behind = self.total((1 - economy.survival) * profiles.saving) / (1 + economy.n)
        unpaid = (1 + interest) * left_behind + self.surplus - self.prices.transfer + self.forgiven
        average_earnings = self.total(profiles.earnings) / self.total(profiles.working)
        return np.array(
            [np.log(self.capital / demand), np.log(average_earnings), unpaid / self.output]
        )

    @property
    def goods_gap(self) -> float:
        """Consumption and investment less output, over output. No unknown is chosen to close it."""
        economy = self.economy
        investment = ((1 + economy.n) * (1 + economy.g) - 1 + economy.delta) * self.capital
        return (self.total(self.profiles.consumption) + investment) / self.output - 1

    @property
    def error(self) -> float:
        """What is forgiven leaks from the goods market, which then cannot clear."""
        return float(np.abs(np.append(self.gaps, 0 if self.forgiven else self.goods_gap)).max())


def equilibrium(economy: Economy, grids: Sequence[Grid] = GRIDS["fast"]) -> State:
    """Solve on each grid in turn, or raise NoEquilibrium."""
    # The unknowns are the log rental rate, the log wage and the transfer.
    point = np.array([np.log(0.12), np.log(0.95 / (1 - economy.leisure_weight)), 0.1])
    jacobian: Array | None = TYPICAL_JACOBIAN
    for grid in grids:
        with np.errstate(all="ignore"):  # far from the solution, gaps may not be finite
            point, state, jacobian = broyden(
                partial(_try, economy, grid, count(1)),
                point + TYPICAL_MOVES.get(grid, 0),
                jacobian=jacobian,
                tolerance=TOLERANCE if grid == grids[-1] else ROUGH_TOLERANCE,
                max_step=LARGEST_STEP,
            )
        if state.forgiven:
            raise NoEquilibrium(
                "Benefits exceed the payroll tax by so much that the lump-sum tax needed to cover "
                "them would take nearly all that the lowest paid can earn, and leave retirees "
                "with no savings nothing to live on. Raise the payroll tax or lower benefits."
            )
        if jacobian is not None and state.error < ROUGH_TOLERANCE:
            point = point - np.linalg.solve(jacobian, state.gaps)
    if not state.error < TOLERANCE:
        raise NoEquilibrium(
            "No interest rate and wage were found at which saving matches the demand for capital "
            "and the budget balances. Move preferences or the benefit rules back towards the "
            "defaults."
        )
    return state


def _try(economy: Economy, grid: Grid, rounds: Iterator[int], point: Array) -> State:
    """Households are never asked for more than they can pay, but the gap counts the point's own
    transfer. A solution beyond that bound therefore shows that there is none within it.
    """
    if grid == PAPER:
        # The number of rounds is not known in advance; it is usually two or three.
        done = next(rounds)
        progress.report(1 - 0.85 * 0.6 ** (done - 1), f"Solving on the paper's grid, round {done}")
    else:
        progress.report(0.05, "Finding prices on a coarser grid")
    wage = np.exp(point[1])
    least_pay = (1 - economy.rules.payroll_tax) * wage * economy.efficiency.min()
    transfer = max(point[2], -HEAVIEST_LEVY * least_pay)
    prices = Prices(np.exp(point[0]) - economy.delta, wage, transfer)
    return State(economy, prices, Cohort(economy, prices, grid).profiles(), transfer - point[2])
