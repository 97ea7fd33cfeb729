"""The years of the projection, and the Trustees' three cases: yearly paths and long-run levels."""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import cast

import numpy as np
from numpy.typing import NDArray

from solvers.numerics.kernel import Array
from solvers.outlook.published import ULTIMATE, Cases

Integers = NDArray[np.int_]

BASE_YEAR = 2026
LAST_YEAR = 2100
YEARS = np.arange(BASE_YEAR, LAST_YEAR + 1)
# The actuarial balance needs one year's cost beyond the 75.
VALUATION_YEARS = len(YEARS) + 1
HISTORY = 51  # years before 2026: back to the first automatic COLA
ELIGIBLE_AGE = 62
CASES = {"intermediate": "Intermediate", "low": "Low-cost", "high": "High-cost"}

# Each slider's setting in each case. The sizes of the drift in the share taxed are assumed.
ASSUMPTIONS = ULTIMATE | {
    "disability_change": Cases(0.0, 0.0, 0.0),
    "unemployment_change": Cases(0.0, 0.0, 0.0),
    "taxable_drift": Cases(0.0, 0.015, -0.015),
}
# How far each may be wrong. The cases carry disability and unemployment in their head counts, so
# those two ranges are assumed.
RANGES = ASSUMPTIONS | {
    "disability_change": Cases(0.0, -0.2, 0.2),
    "unemployment_change": Cases(0.0, -0.01, 0.01),
}


def dates_of(years: int) -> Array:
    """The calendar years of arrays that start HISTORY years before 2026."""
    return np.arange(BASE_YEAR - HISTORY, BASE_YEAR + years, dtype=float)


def ramp(years: Array | Integers, start: float, end: float) -> Array:
    """0 until `start`, then a straight line to 1 at `end`."""
    return cast(Array, np.clip((years - start) / (end - start), 0, 1))


def between(at: Array, points: Mapping[int, float]) -> Array:
    """Straight lines between the points, and level beyond them."""
    return np.interp(at, list(points), list(points.values()))


@cache
def trustees_path(case: str, series: str, years: int) -> Array:
    """By year from 2026, and level after 2100. docs/data.md gives the series' units."""
    with Path(__file__).with_name("trustees_paths.csv").open(encoding="utf-8") as file:
        row = next(r for r in csv.DictReader(file) if (r["case"], r["series"]) == (case, series))
    points = {int(year): float(value) for year, value in row.items() if year.isdigit()}
    path = between(dates_of(years)[HISTORY:], points)
    path.flags.writeable = False
    return path
