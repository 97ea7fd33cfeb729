"""Households with perfect foresight along a path of incomes and interest rates.

Money is divided by the level of productivity, which grows by the factor G. With a prime for the
next date and age, a household with income y, wealth k and chance of surviving p chooses

    c + G k' = y + R k,        c^-gamma = beta p R' (G c')^-gamma.

It enters with nothing, may borrow, and owes nothing after the last age. So c = (R k + W) / D, with

    W = y + G W' / R',         D = 1 + (beta p)^(1/gamma) R'^(1/gamma - 1) D'.

One backward pass gives W and D, and one forward pass gives c and k: no grid and no iteration.
"""

from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array, kernel


class LifeCycle(NamedTuple):
    consumption: Array  # (dates, ages)
    wealth: Array  # (dates + 1, ages): held by each survivor at the start, before interest


class Households:
    """All that is fixed while an equilibrium is sought. Ages start at economic adulthood.

    `survival` (dates, ages) is the chance of reaching the next date and age. `growth`, one number
    or (dates,), is G from each date to the next. `opening_wealth` (ages,) is held at the first
    date. After the last date, everything stays as it is then.
    """

    def __init__(
        self,
        *,
        survival: Array,
        growth: float | Array,
        gamma: float,
        beta: float,
        opening_wealth: Array,
    ) -> None:
        self.gamma = float(gamma)
        self.growth = np.full(len(survival), growth, dtype=float)
        self.patience = np.ascontiguousarray((beta * survival) ** (1 / gamma))
        self.opening_wealth = np.array(opening_wealth, dtype=float)

    def solve(self, income: Array, gross_return: Array) -> LifeCycle:
        """`income` (dates, ages) excludes interest; `gross_return` (dates,) is on opening wealth.

        Consumption is negative where debts exceed lifetime income: the caller must check.
        """
        dates, ages = self.patience.shape
        if income.shape != (dates, ages) or gross_return.shape != (dates,):
            raise ValueError(f"Incomes and returns must cover {dates} dates and {ages} ages.")
        return LifeCycle(
            *_two_passes(
                np.require(income, float, ["C", "W"]),
                np.require(gross_return, float, ["C", "W"]),
                self.growth,
                self.patience,
                self.gamma,
                self.opening_wealth,
            )
        )


@kernel
def _two_passes(
    y: Array, R: Array, G: Array, patience: Array, gamma: float, opening: Array
) -> tuple[Array, Array]:
    dates, ages = y.shape
    W, D = np.empty((dates, ages)), np.empty((dates, ages))
    for t in range(dates - 1, -1, -1):
        later = min(t + 1, dates - 1)
        discount, tilt = G[t] / R[later], R[later] ** (1 / gamma - 1)
        W[t, ages - 1], D[t, ages - 1] = y[t, ages - 1], 1.0
        if later == t:  # the last date repeats, so each age depends on the next in the same row
            for s in range(ages - 2, -1, -1):
                W[t, s] = y[t, s] + discount * W[t, s + 1]
                D[t, s] = 1 + patience[t, s] * tilt * D[t, s + 1]
        else:
            for s in range(ages - 1):
                W[t, s] = y[t, s] + discount * W[later, s + 1]
            for s in range(ages - 1):
                D[t, s] = 1 + patience[t, s] * tilt * D[later, s + 1]

    c, k = W, np.empty((dates + 1, ages))  # c overwrites W as it goes
    for s in range(ages):
        k[0, s] = opening[s]
    for t in range(dates):
        gross, shrink = R[t], 1 / G[t]
        for s in range(ages):
            c[t, s] = (gross * k[t, s] + c[t, s]) / D[t, s]
        k[t + 1, 0] = 0.0
        for s in range(ages - 1):
            k[t + 1, s + 1] = (y[t, s] + gross * k[t, s] - c[t, s]) * shrink
    return c, k
