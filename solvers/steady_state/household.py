"""A cohort's life at given prices: saving rules backwards, then its distribution forwards.

    c + G a' = R(j) a + y(j, s),   a' >= 0,   a = 0 at the first age
    c^-γ >= D(j) R(j + 1) E[c'^-γ]     (with equality if a' > 0)

The state s is good (0) or bad (1), G is productivity growth, and D(j) = β G^-γ ψ(j + 1). The rules
come from Carroll's endogenous grid method and the distribution from lotteries between grid points.
"""

import math
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array, kernel

# Fused multiply-adds and reordered sums let the loops vectorize; inf and NaN keep their meaning.
vectorized = partial(kernel, fastmath={"contract", "reassoc"})
inlined = partial(kernel, inline="always")

GRID_TOP = 16.0  # in wages; the rules are all but linear beyond it, and are extrapolated
CRUMB = 1e-12  # what is left to eat at the floor on assets, so that ratios of consumption exist
_LOG2_SERIES = tuple(2 / math.log(2) / (2 * k + 1) for k in range(12))
_EXP2_SERIES = tuple(math.log(2) ** k / math.factorial(k) for k in range(12))
_ROOT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))


class Opening(NamedTuple):
    """People at the start of an age, before they learn that year's state."""

    assets: Array  # (point,), increasing
    mass: Array  # (last year's state, point)


class Cohort(NamedTuple):
    """People at the start of each age, on a grid from the unluckiest history to the luckiest."""

    assets: Array  # (age, point)
    consumption: Array  # (age, state, point)
    mass: Array  # (age, state, point), summing to 1 at each age
    mean_assets: Array  # (age,)
    shortfall: float  # what the poorest lack at the start to get through the worst history

    def mean(self, values: Array) -> Array:
        """By age, of values shaped like `mass`."""
        return np.einsum("jsi,jsi->j", self.mass, values)

    def opening(self, age: int, risk: Array) -> Opening:
        """Undoes the year's draw. Where last year's state tells nothing, it is taken as good."""
        (after_good, after_bad), everyone = risk[age], self.mass[age].sum(axis=0)
        were_bad = np.zeros_like(everyone)
        if after_bad != after_good:
            excess = self.mass[age, 1] - after_good * everyone
            were_bad = np.clip(excess / (after_bad - after_good), 0, everyone)
        return Opening(self.assets[age], np.array([everyone - were_bad, were_bad]))


@cache
def asset_grid(points: int) -> Array:
    """Crowded near zero, where the borrowing limit bends the rules."""
    return GRID_TOP * np.linspace(0, 1, points) ** 3


@cache
def _newborns(points: int) -> Opening:
    mass = np.zeros((2, points))
    mass[0, 0] = 1.0
    return Opening(np.zeros(points), mass)


def live(
    grid: Array,
    income: Array,
    risk: Array,
    discount: Array,
    gross_return: float | Array,
    growth: float,
    gamma: float,
    opening: Opening | None = None,
) -> Cohort:
    """One backward and one forward pass. `income` and `risk` are shaped as in Economy.

    For people part of the way through life, give their `opening` and only the ages that remain.
    """
    ages, points = len(income), grid.size
    returns, opening = np.full(ages, gross_return), opening or _newborns(points)
    # One block is reused by the allocator, where several would each be paged in afresh every pass.
    block = np.empty((5 * ages, points))
    assets, (consumption, mass) = block[:ages], block[ages:].reshape(2, ages, 2, points)
    assets[0], mass[0] = opening
    floor, spare_income = _natural_floor(income, returns, growth)
    _backward(grid, spare_income, risk, discount, returns, growth, gamma, consumption)
    means = _forward(grid, floor, spare_income, risk, returns, growth, assets, consumption, mass)
    return Cohort(assets, consumption, mass, means, max(floor[0] - opening.assets[0], 0.0))


@kernel
def _natural_floor(y: Array, R: Array, G: float) -> tuple[Array, Array]:
    """The least assets that pay every bill on the worst history, and income net of keeping them.

    Measuring assets from this floor turns the problem back into one with a limit of zero.
    """
    floor, spare = np.zeros(len(y) + 1), np.empty_like(y)
    for j in range(len(y) - 1, -1, -1):
        floor[j] = max((G * floor[j + 1] - min(y[j, 0], y[j, 1])) / R[j], 0.0)
        for s in range(2):
            spare[j, s] = max(y[j, s] + R[j] * floor[j] - G * floor[j + 1], CRUMB)
    return floor, spare


@inlined
def _polynomial(c: tuple[float, ...], x: float) -> float:
    """Of twelve terms, by Estrin's scheme: unlike Horner's, its steps need not wait in turn."""
    square = x * x
    low = c[0] + c[1] * x + square * (c[2] + c[3] * x)
    middle = c[4] + c[5] * x + square * (c[6] + c[7] * x)
    high = c[8] + c[9] * x + square * (c[10] + c[11] * x)
    return low + square * square * (middle + square * square * high)


@inlined
def _power(x: float, exponent: float) -> float:
    """x ** exponent to about 14 digits, for x and a result that are normal positive floats.

    numba calls libm's pow one element at a time. This has no call and no branch, so a loop over it
    compiles to vector instructions.
    """
    bits = np.float64(x).view(np.int64)
    twos = (bits - _ROOT_HALF_BITS) >> 52
    mantissa = np.int64(bits - (twos << 52)).view(np.float64)  # between 1/√2 and √2
    z = (mantissa - 1) / (mantissa + 1)
    log2 = exponent * (np.int32(twos) + z * _polynomial(_LOG2_SERIES, z * z))
    whole = np.floor(log2 + 0.5)
    series = _polynomial(_EXP2_SERIES, log2 - whole)
    return float(series * np.int64((np.int64(np.int32(whole)) + 1023) << 52).view(np.float64))


@vectorized
def utilities(consumption: Array, curvature: float) -> Array:
    """(c^curvature - 1) / curvature, of a flat array. It loses digits as curvature nears zero."""
    found = np.empty_like(consumption)
    for i in range(consumption.size):
        found[i] = (_power(consumption[i], curvature) - 1) * (1 / curvature)
    return found


@vectorized
def _save(grid: Array, cash: Array, assets: Array, R: float, y: float, saving: Array) -> None:
    """Fill `saving` at increasing `assets`, given the `cash` at which each grid point is chosen."""
    one = np.uint64(1)  # unsigned indices spare numba's test for negative ones
    k, last = np.uint64(0), np.uint64(grid.size - 2)
    slope = (grid[1] - grid[0]) / (cash[1] - cash[0])
    for i in range(assets.size):
        m = R * assets[i] + y
        if cash[k + one] < m:
            while k < last and cash[k + one] < m:
                k += one
            slope = (grid[k + one] - grid[k]) / (cash[k + one] - cash[k])
        saving[i] = max(grid[k] + slope * (m - cash[k]), 0.0)


@vectorized
def _backward(
    grid: Array, y: Array, risk: Array, D: Array, R: Array, G: float, gamma: float, cash: Array
) -> None:
    """Fill `cash` (age, state, point) with the cash in hand at which each grid point is chosen."""
    ages, n = len(y), grid.size
    good, bad, ratio = np.zeros(n), np.zeros(n), np.empty(n)  # next year's saving: none at the end
    for j in range(ages - 2, -1, -1):
        y_good, y_bad, R_next = y[j + 1, 0], y[j + 1, 1], R[j + 1]
        tilt = (D[j] * R_next) ** (-1 / gamma)
        if risk[j + 1, 0] == 0 and risk[j + 1, 1] == 0:
            for i in range(n):
                c = tilt * (R_next * grid[i] + y_good - G * good[i])
                cash[j, 0, i] = cash[j, 1, i] = c + G * grid[i]
        else:
            # Factoring out one state's marginal utility saves a power at each point.
            for i in range(n):
                bad[i] = R_next * grid[i] + y_bad - G * bad[i]
                ratio[i] = _power(bad[i] / (R_next * grid[i] + y_good - G * good[i]), gamma)
            for s in range(2):
                p, row = risk[j + 1, s], cash[j, s]
                if s == 1 and p == risk[j + 1, 0]:
                    for i in range(n):
                        row[i] = cash[j, 0, i]
                    continue
                for i in range(n):
                    c = tilt * bad[i] * _power(p + (1 - p) * ratio[i], -1 / gamma)
                    row[i] = c + G * grid[i]
        _save(grid, cash[j, 0], grid, R[j], y[j, 0], good)
        if risk[j, 0] > 0 or risk[j, 1] > 0:
            _save(grid, cash[j, 1], grid, R[j], y[j, 1], bad)


@vectorized
def _forward(
    grid: Array,
    floor: Array,
    y: Array,
    risk: Array,
    R: Array,
    G: float,
    assets: Array,
    c: Array,
    mass: Array,
) -> Array:
    """Fill a Cohort's arrays and return mean assets.

    `c` arrives holding `_backward`'s cash, and the first age of `assets` and `mass` an Opening.
    Each age has its own even grid, spanning just the assets that can occur. On one grid for all
    ages, lotteries would add about as much spread as unemployment does.
    """
    ages, n = len(y), grid.size
    mean = np.empty(ages)
    x, saving, moved = np.empty(n), np.zeros((2, n)), mass[0].copy()
    for i in range(n):
        x[i] = max(assets[0, i] - floor[0], 0.0)
    for j in range(ages):
        total, p_good, p_bad = 0.0, risk[j, 0], risk[j, 1]
        for i in range(n):
            mass[j, 0, i] = (1 - p_good) * moved[0, i] + (1 - p_bad) * moved[1, i]
            mass[j, 1, i] = p_good * moved[0, i] + p_bad * moved[1, i]
            assets[j, i] = x[i] + floor[j]
            total += (moved[0, i] + moved[1, i]) * x[i]
        mean[j] = total + floor[j]
        states = 2 if p_good > 0 or p_bad > 0 else 1
        for s in range(states):
            if j < ages - 1:
                _save(grid, c[j, s], x, R[j], y[j, s], saving[s])
            else:
                saving[s].fill(0.0)
        for s in range(2):
            row, income = saving[min(s, states - 1)], y[j, min(s, states - 1)]
            for i in range(n):
                c[j, s, i] = R[j] * x[i] + income - G * row[i]
        _lottery(saving[:states], mass[j], x, moved)
    return mean


@vectorized
def _lottery(saving: Array, mass: Array, x: Array, moved: Array) -> None:
    """Set `x` to an even grid over `saving`, and share each mass between its two neighbours."""
    n, one = x.size, np.uint64(1)
    low, high = min(saving[0, 0], saving[-1, 0]), max(saving[0, -1], saving[-1, -1])
    step = (high - low) / (n - 1)
    per_step = 1 / step if step > 0 else 0.0
    for i in range(n):
        x[i] = low + step * i
    moved.fill(0.0)
    for s in range(len(saving)):
        for i in range(n):
            position = (saving[s, i] - low) * per_step
            # The clamps also keep a NaN from writing outside the array.
            k = np.uint64(max(0, min(int(position), n - 2)))
            upper = mass[s, i] * min(position - k, 1.0)
            moved[s, k] += mass[s, i] - upper
            moved[s, k + one] += upper


@kernel
def quantiles(values: Array, mass: Array, shares: Array) -> Array:
    """Shaped (share, age), of values that rise along the grid in each state. `shares` increase."""
    ages, _, n = mass.shape
    found = np.empty((shares.size, ages))
    for j in range(ages):
        good, bad, below, value = 0, 0, 0.0, 0.0
        for q in range(shares.size):
            while below < shares[q] and good + bad < 2 * n:
                if bad == n or (good < n and values[j, 0, good] <= values[j, 1, bad]):
                    value, below, good = values[j, 0, good], below + mass[j, 0, good], good + 1
                else:
                    value, below, bad = values[j, 1, bad], below + mass[j, 1, bad], bad + 1
            found[q, j] = value
    return found
