"""The years of the projection, and the long-run assumptions with their three cases."""

from typing import cast

import numpy as np

from solvers.numerics.kernel import Array
from solvers.outlook.published import ULTIMATE, Cases

BASE_YEAR = 2026
LAST_YEAR = 2100
YEARS = np.arange(BASE_YEAR, LAST_YEAR + 1)

# The Trustees' cases differ in more than their six headline assumptions. The sizes of these three
# further differences are assumed.
ASSUMPTIONS = ULTIMATE | {
    "disability_change": Cases(0, -0.2, 0.2),
    "unemployment_change": Cases(0, -0.01, 0.01),
    "taxable_drift": Cases(0, 0.015, -0.015),
}
LOW_COST = {name: cases.low_cost for name, cases in ASSUMPTIONS.items()}
HIGH_COST = {name: cases.high_cost for name, cases in ASSUMPTIONS.items()}


def ramp(years: Array, start: float, end: float) -> Array:
    """0 until `start`, then a straight line to 1 at `end`."""
    return cast(Array, np.clip((years - start) / (end - start), 0, 1))
