"""The compiled choices of workers and retirees, at given prices.

Utility is u = (X^(1-gamma) - 1)/(1-gamma) with X = c^(1-rho) (1-h)^rho. Inside the kernels a is
assets, x the career-average earnings record, z the pay shock, h hours and lam marginal utility.
A "worth" array stacks a value function V with its slopes V_a and V_x.
"""

from functools import partial
from math import exp, log
from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array, kernel

INFEASIBLE = -1e100  # the value of a state with no positive consumption
# Where saving is at a bound, the curve of choices goes on in steps of about 7% in consumption.
BOUND_STEP, BOUND_STEPS = 0.07, 200
# That curve's columns. The first four are the layers of `future`, described in `work`.
FUTURE, FUTURE_SLOPE, EASE, RECORD_PRICE, ASSETS, SAVING, HOURS, GUESS = range(8)


class Terms(NamedTuple):
    """What a household takes as given."""

    gross_return: float
    trend: float  # one plus productivity growth
    transfer: float
    tax: float
    cap: float
    gamma: float
    rho: float


@kernel
def _utility(c: float, h: float, terms: Terms) -> tuple[float, float]:
    """Utility, and its slope in consumption."""
    log_bundle = (1 - terms.rho) * log(c) + (terms.rho * log(1 - h) if h > 0 else 0.0)
    power = exp((1 - terms.gamma) * log_bundle)
    level = log_bundle if abs(1 - terms.gamma) < 1e-7 else (power - 1) / (1 - terms.gamma)
    return level, (1 - terms.rho) * power / c


@kernel
def _income(h: float, wage: float, terms: Terms) -> float:
    return wage * h - terms.tax * min(wage * h, terms.cap) + terms.transfer


@kernel
def _hours_and_consumption(
    ease: float, wage: float, untaxed_leisure: float, accrual: float, terms: Terms
) -> tuple[float, float]:
    """The best h and c at a given marginal utility, with ease = ((1 - rho) / lam)^(1 / gamma).

    Above the cap, leisure is ease * untaxed_leisure. Below it a unit of earnings is taxed, and adds
    `accrual` to the pension's present value.
    """
    gamma, rho = terms.gamma, terms.rho
    sigma = 1 - (1 - rho) * (1 - gamma)
    kept = 1 - terms.tax + accrual
    above = 1 - ease * untaxed_leisure
    below = 1 - ease * untaxed_leisure * exp(-sigma / gamma * log(kept))
    h, at_cap = max(below, 0.0), terms.cap / wage
    if above < below:
        h = min(h, max(above, at_cap))
    elif below + above > 2 * at_cap:
        # Both sides may hold a local optimum. The gain from the upper one is the integral of
        # h - at_cap over the net wage, whose sign this trapezoid gives.
        h = above
    if h in (below, above):
        return h, (1 - h) * wage * (kept if h == below else 1.0) * (1 - rho) / rho
    return h, exp((gamma * log(ease) + rho * (1 - gamma) * log(1 - h)) / sigma)


@partial(kernel, inline="always")
def _locate(nodes: Array, value: float, k: int) -> tuple[int, float]:
    """The segment that holds a value, sought from segment k, and how far along it the value is."""
    while k > 0 and nodes[k] > value:
        k -= 1
    while k < len(nodes) - 2 and nodes[k + 1] < value:
        k += 1
    return k, (value - nodes[k]) / (nodes[k + 1] - nodes[k])


@kernel
def _look_ahead(
    curve: Array, savings: Array, records: Array, future: Array, j: int, weight: float, wage: float
) -> None:
    """Read `future` into the curve's middle rows, one for each saving.

    Next year's record depends on this year's hours, for which the GUESS column stands in.
    """
    x, cap = records[j], records[-1]
    j = min(j, len(records) - 2)
    for i, saving in enumerate(savings):
        k = BOUND_STEPS + i
        earned = min(wage * max(curve[k, GUESS], 0.0), cap)
        j, s = _locate(records, x + weight * (earned - x), j)
        curve[k, SAVING] = saving
        for column in range(4):
            curve[k, column] = (1 - s) * future[column, j, i] + s * future[column, j + 1, i]


@kernel
def _invert(
    curve: Array, rows: range, leisure: float, weight: float, wage: float, terms: Terms
) -> None:
    """Fill in these rows' hours, and the assets that pay for their choices."""
    for k in rows:
        accrual = weight * curve[k, RECORD_PRICE]
        h, c = _hours_and_consumption(curve[k, EASE], wage, leisure, accrual, terms)
        spent = c + terms.trend * curve[k, SAVING] - _income(h, wage, terms)
        curve[k, GUESS] = 2 * h - curve[k, HOURS]  # extrapolated to the next record node
        curve[k, ASSETS], curve[k, HOURS] = spent / terms.gross_return, h


@kernel
def _extend(curve: Array, k: int, step: int, gamma: float) -> int:
    """Add a row beyond row k with the same saving, and more ease (step 1) or less (step -1)."""
    for column in range(curve.shape[1]):
        curve[k + step, column] = curve[k, column]
    curve[k + step, EASE] *= exp(step * BOUND_STEP)
    curve[k + step, RECORD_PRICE] *= exp(step * BOUND_STEP * gamma)
    return k + step


@kernel
def _upper_envelope(
    curve: Array, assets: Array, weight: float, wage: float, terms: Terms, best: Array
) -> None:
    """At each asset node keep the best segment of the curve, which folds where W is not concave.

    `best` is (5, assets): V, V_a, V_x, saving and hours. W is a cubic Hermite along a segment.
    """
    i = 0
    for k in range(len(curve) - 1):
        start, end = curve[k, ASSETS], curve[k + 1, ASSETS]
        while i > 0 and assets[i - 1] >= start:
            i -= 1
        while i < len(assets) and assets[i] < end:
            s = (assets[i] - start) / (end - start)
            width = curve[k + 1, SAVING] - curve[k, SAVING]
            saving = curve[k, SAVING] + s * width
            h = (1 - s) * curve[k, HOURS] + s * curve[k + 1, HOURS]
            c = terms.gross_return * assets[i] + _income(h, wage, terms) - terms.trend * saving
            if assets[i] >= start and c > 0:
                u, lam = _utility(c, h, terms)
                rise = curve[k + 1, FUTURE] - curve[k, FUTURE]
                bow = (1 - s) * (width * curve[k, FUTURE_SLOPE] - rise)
                bow -= s * (width * curve[k + 1, FUTURE_SLOPE] - rise)
                value = u + curve[k, FUTURE] + s * rise + s * (1 - s) * bow
                if value > best[0, i]:
                    price = (1 - s) * curve[k, RECORD_PRICE] + s * curve[k + 1, RECORD_PRICE]
                    best[0, i], best[1, i] = value, terms.gross_return * lam
                    best[2, i], best[3, i], best[4, i] = (1 - weight) * price * lam, saving, h
            i += 1


@kernel
def work(
    assets: Array, records: Array, wages: Array, future: Array, weight: float, terms: Terms
) -> Array:
    """One year of a worker's problem, by the endogenous grid method with an upper envelope.

        V = max u(c, h) + W(a', x'),   x' = x + weight (min(y, cap) - x),   y = wage h
        trend a' = gross_return a + y - tax min(y, cap) + transfer - c,   a' >= 0

    W is discounted and expected. `future` is (4, shock, record, saving): W, W_a, and with
    lam = W_a / trend, the ease ((1 - rho) / lam)^(1 / gamma) and the record's price W_x / lam. In
    the last year of life it has only a' = 0.

    Returns (5, shock, record, assets): V, V_a, V_x, a', h.
    """
    savings = assets[: future.shape[3]]
    middle = range(BOUND_STEPS, BOUND_STEPS + len(savings))
    curve = np.zeros((len(savings) + 2 * BOUND_STEPS, 8))
    best = np.full((5, len(wages), len(records), len(assets)), INFEASIBLE)
    frisch = (1 - (1 - terms.rho) * (1 - terms.gamma)) / terms.gamma
    for z, wage in enumerate(wages):
        leisure = (terms.rho / ((1 - terms.rho) * wage)) ** frisch
        for j in range(len(records)):
            # The first record node has no neighbour from which to guess hours, so it iterates.
            for _ in range(2 if j == 0 and weight > 0 else 1):
                _look_ahead(curve, savings, records, future[:, z], j, weight, wage)
                _invert(curve, middle, leisure, weight, wage, terms)
                if j == 0:
                    for k in middle:
                        curve[k, GUESS] = curve[k, HOURS]
            first, last = middle.start, middle.stop - 1
            while curve[first, ASSETS] > 0 and first > 0:
                first = _extend(curve, first, -1, terms.gamma)
                _invert(curve, range(first, first + 1), leisure, weight, wage, terms)
            while curve[last, ASSETS] <= assets[-1] and last < len(curve) - 1:
                last = _extend(curve, last, 1, terms.gamma)
                _invert(curve, range(last, last + 1), leisure, weight, wage, terms)
            _upper_envelope(curve[first : last + 1], assets, weight, wage, terms, best[:, z, j])
    return best


@kernel
def retire(
    assets: Array, full_benefits: Array, factors: Array, discounts: Array, terms: Terms
) -> tuple[Array, Array]:
    """The rest of a new retiree's life, exactly: nothing is uncertain but death.

    Between dates with no assets, consumption grows as the Euler equation says. So it is the least,
    over all horizons, of resources to that horizon over the cost of such a path. The benefit is
    full_benefits[record] factors[year]; discounts[year] weighs the year after.

    Returns (3, record, assets): V, V_a and V's slope in the full benefit; and
    (2, year, record, assets): consumption and saving.
    """
    years, price = len(factors), terms.trend / terms.gross_return
    sigma = 1 - (1 - terms.rho) * (1 - terms.gamma)
    cost_growth = np.empty(years)
    for t in range(years):
        cost_growth[t] = price * (discounts[t] / price) ** (1 / sigma)
    worth = np.zeros((3, len(full_benefits), len(assets)))
    paths = np.zeros((2, years, len(full_benefits), len(assets)))
    for j, benefit in enumerate(full_benefits):
        for i, a in enumerate(assets):
            weight = 1.0
            for t in range(years):
                resources, cost, c = terms.gross_return * a, 0.0, np.inf
                present_value, unit_cost = 1.0, 1.0
                for horizon in range(t, years):
                    resources += present_value * (benefit * factors[horizon] + terms.transfer)
                    cost += unit_cost
                    c = min(c, resources / cost)
                    present_value *= price
                    unit_cost *= cost_growth[horizon]
                if c <= 0:
                    worth[0, j, i] = INFEASIBLE
                    break
                u, lam = _utility(c, 0.0, terms)
                worth[0, j, i] += weight * u
                worth[2, j, i] += weight * lam * factors[t]
                if t == 0:
                    worth[1, j, i] = terms.gross_return * lam
                a = (
                    terms.gross_return * a + benefit * factors[t] + terms.transfer - c
                ) / terms.trend
                paths[0, t, j, i], paths[1, t, j, i] = c, max(a, 0.0)
                weight *= discounts[t]
    return worth, paths


@kernel
def advance(
    mass: Array,
    choices: Array,
    assets: Array,
    records: tuple[Array, Array, Array],
    wages: Array,
    weight: float,
    terms: Terms,
) -> tuple[Array, Array]:
    """Move each state's workers to the four nodes round their next state, keeping both means.

    `records` has the nodes of `mass`, of `choices` (saving and hours) and of the mass returned.
    Also returns the year's sums, in the order of the first eight fields of `cohort.Profiles`.
    """
    now, chosen_at, later = records
    moved, sums = np.zeros((len(wages), len(later), len(assets))), np.zeros(8)
    j = k = m = 0
    for z, wage in enumerate(wages):
        everyone = employed = hours = taxed = held = saved = at_top = 0.0
        for n, x in enumerate(now):
            j, s = _locate(chosen_at, x, j)
            k = 0
            for i in range(len(assets)):
                people = mass[z, n, i]
                if people <= 0:
                    continue
                saving = choices[0, z, j, i] + s * (choices[0, z, j + 1, i] - choices[0, z, j, i])
                below, above = choices[1, z, j, i], choices[1, z, j + 1, i]
                h = below + s * (above - below)
                taxable = min(wage * h, terms.cap)
                everyone += people
                employed += people * ((1 - s) * (below > 0) + s * (above > 0))
                hours += people * h
                taxed += people * taxable
                held += people * assets[i]
                saved += people * saving
                at_top += people * (saving >= assets[-1])
                k, richer = _locate(assets, saving, k)
                m, higher = _locate(later, x + weight * (taxable - x), m)
                moved[z, m, k] += people * (1 - higher) * (1 - richer)
                moved[z, m, k + 1] += people * (1 - higher) * richer
                moved[z, m + 1, k] += people * higher * (1 - richer)
                moved[z, m + 1, k + 1] += people * higher * richer
        earned, tax = wage * hours, terms.tax * taxed
        cash = terms.gross_return * held + earned - tax + terms.transfer * everyone
        consumed = cash - terms.trend * saved
        sums += np.array((everyone, employed, hours, earned, tax, consumed, saved, at_top))
    return moved, sums
