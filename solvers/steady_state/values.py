"""What the rest of a life is worth to each person in a cohort."""

import numpy as np

from solvers.numerics.kernel import Array
from solvers.steady_state.economy import Economy
from solvers.steady_state.path import Life
from solvers.steady_state.welfare import yearly_utility


def remaining_utility(economy: Economy, life: Life) -> Array:
    """The expected average of `yearly_utility` from each age on, before that year's draw.

    Shaped (age, last year's state, point). It runs the forward pass's lotteries backwards, so its
    mean is exactly the mean over the cohort's distribution.
    """
    weights, risk = economy.weights[life.ages], economy.risk[life.ages]
    this_year = weights / weights[::-1].cumsum()[::-1]
    moves = np.stack([1 - risk, risk], axis=2)
    utility = yearly_utility(economy, life.unit * life.cohort.consumption)
    value = moves @ (this_year[:, None, None] * utility)

    grids, points = life.cohort.assets[1:, None], utility.shape[2]
    span = np.maximum(grids[..., -1:] - grids[..., :1], 1e-300)
    position = ((life.saving[:-1] - grids[..., :1]) / span).clip(0, 1) * (points - 1)
    below = np.minimum(position.astype(int), points - 2)
    upper = position - below
    below[:, 1] += points  # an index into both states' points
    for age in range(len(grids) - 1, -1, -1):
        later, near = value[age + 1].ravel(), below[age]
        expected = (1 - upper[age]) * later[near] + upper[age] * later[near + 1]
        value[age] += (1 - this_year[age]) * moves[age] @ expected
    return value
