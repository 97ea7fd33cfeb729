"""SSA's distribution of wages in 2022, in multiples of the wage index, interpolated in logs."""

import numpy as np

from solvers.numerics.kernel import Array
from solvers.outlook import published

# Thousands of dollars; the percent of workers who earn more; the percent of all wages above it.
_TABLE = np.array([
    (5, 89.7, 92.3), (10, 83.2, 85.3), (20, 72.3, 72.6), (30, 62, 61.6), (40, 50.9, 52.4),
    (50, 41.1, 44.9), (60, 33, 38.9), (80, 21.5, 30.1), (100, 14.6, 24.3), (125, 9.6, 19.5),
    (150, 6.63, 16.2), (200, 3.62, 12.2), (250, 2.29, 9.85), (300, 1.58, 8.3),
    (400, 0.869, 6.38), (500, 0.543, 5.26), (1000, 0.134, 3.09), (2000, 0.0401, 1.92),
    (5000, 0.00954, 0.985), (20_000, 0.000885, 0.279),
])  # fmt: skip
_LOG_WAGE, _LOG_WORKERS, _LOG_EXCESS = np.log(_TABLE / [63.79513, 100, 100]).T

MAXIMUM = published.TAXABLE_MAXIMUM / published.WAGE_INDEX
_LOG_MULTIPLE = _LOG_WAGE - np.log(MAXIMUM)
_LOG_SHARE = _LOG_EXCESS - np.interp(0, _LOG_MULTIPLE, _LOG_EXCESS)


def wage_exceeded_by(workers: Array) -> Array:
    """The wage that this share of workers earn more than."""
    wage = np.exp(np.interp(-np.log(workers), -_LOG_WORKERS, _LOG_WAGE))
    return wage * np.minimum((1 - workers) / (1 - np.exp(_LOG_WORKERS[0])), 1)


def share_above(multiple: Array) -> Array:
    """Of earnings above the taxable maximum, the share above this multiple of it."""
    return np.exp(np.interp(np.log(np.maximum(multiple, 1)), _LOG_MULTIPLE, _LOG_SHARE))


def multiple_leaving(share: Array) -> Array:
    """The inverse of `share_above`: infinite for a share of 0."""
    found = np.exp(np.interp(-np.log(np.maximum(share, 1e-12)), -_LOG_SHARE, _LOG_MULTIPLE))
    return np.select([share >= 1, share > 0], [1.0, found], np.inf)
