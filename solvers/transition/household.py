"""The linear-quadratic household (the chapter's section 3.4).

    V(t) = max -[(c - bliss)² + (π l)²]/2 + β α E V(t + 1) - β (1 - α) JG ((1 - τb) a' - JB)²
    (1 + τc) c + a' = R a + (1 - τl)(w ε l + d) + benefit,   e' = e + w ε l,   d' = ρ d + noise

The state is x = (a, e, 1, d): assets, earnings so far, a constant and the income shock. The control
is u = (c - bliss, l) = -F x, and x' = A x + B u. Then V = x'Px + a constant, and with Q the
period's loss and M = β (α P' + (1 - α) P_dead):

    F = (Q + B'MB)⁻¹ B'MA,   Ac = A - BF,   P = Ac'MA
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array, kernel

BLISS, WORK_AVERSION = 11.0, 1.7
BEQUEST_WEIGHT, BEQUEST_BLISS, BEQUEST_TAX = 0.032, 60.0, 0.1
PERSISTENCE = 0.8
CONSUMPTION, LABOUR, ASSETS, EARNINGS = range(4)  # the outcomes of a year; stocks are at its end

# Matrices are tuples of rows, which stay in registers: over twice as fast as small arrays.
Row = tuple[float, float, float, float]
_BEQUEST = np.array([1 - BEQUEST_TAX, 0, -BEQUEST_BLISS, 0])
_DEAD = tuple(map(tuple, (-BEQUEST_WEIGHT * np.outer(_BEQUEST, _BEQUEST)).tolist()))
_ZERO = (0.0, 0.0, 0.0, 0.0)
fused = partial(kernel, fastmath={"contract"})


class Environment(NamedTuple):
    """What households take as given, by date. The last date lasts for ever."""

    net_return: Array  # gross, after the tax on interest
    wage: Array
    labour_tax: Array
    consumption_tax: Array
    efficiency: Array  # (date, age); zero for the retired
    survival: Array  # (date, age)
    flat_benefit: Array  # (date, age)
    accrual: Array  # (date, age): the benefit for each unit of earnings so far
    beta: float


@fused
def _mix(a: float, x: Row, b: float, y: Row) -> Row:
    return a * x[0] + b * y[0], a * x[1] + b * y[1], a * x[2] + b * y[2], a * x[3] + b * y[3]


@fused
def _times_motion(x: Row, budget: Row) -> Row:
    """x A, where A's first row is the budget and the others carry e, 1 and d forward."""
    return _mix(x[0], budget, 1.0, (0.0, x[1], x[2], PERSISTENCE * x[3]))


@fused
def plan(world: Environment, date: int, age: int) -> tuple[Array, Array, float]:
    """The rest of the life of someone who is `age` years past 21 at `date`.

    Returns the rules (age, outcome, state), with outcome = rule @ x; P at this age; and what a
    unit of variance in the shocks adds to V.
    """
    dates, ages = world.survival.shape
    rules, risk = np.zeros((ages, 4, 4)), 0.0
    P = _ZERO, _ZERO, _ZERO, _ZERO
    for t in range(ages - 1, age - 1, -1):
        s = min(date + t - age, dates - 1)
        price, kept = 1 + world.consumption_tax[s], 1 - world.labour_tax[s]
        pay = world.wage[s] * world.efficiency[s, t]
        net_pay, constant = kept * pay, world.flat_benefit[s, t] - price * BLISS
        budget = world.net_return[s], world.accrual[s, t], constant, kept
        alive = world.beta * world.survival[s, t]
        dead = world.beta - alive
        Ma, Me = _mix(alive, P[0], dead, _DEAD[0]), _mix(alive, P[1], dead, _DEAD[1])
        M1, Md = _mix(alive, P[2], dead, _DEAD[2]), _mix(alive, P[3], dead, _DEAD[3])
        # B's rows for a and e are (-price, net_pay) and (0, pay). H = Q + B'MB and G = B'MA.
        MAa, MAe = _times_motion(Ma, budget), _times_motion(Me, budget)
        Gc, Gl = _mix(-price, MAa, 0.0, _ZERO), _mix(net_pay, MAa, pay, MAe)
        BMl = _mix(net_pay, Ma, pay, Me)
        Hcc, Hcl = price * price * Ma[0] - 0.5, -price * BMl[0]
        Hll = net_pay * BMl[0] + pay * BMl[1] - 0.5 * WORK_AVERSION**2
        inverse = 1 / (Hcc * Hll - Hcl * Hcl)
        c = _mix(-inverse * Hll, Gc, inverse * Hcl, Gl)  # the rows of -F
        labour = _mix(-inverse * Hcc, Gl, inverse * Hcl, Gc)
        # The closed loop's rows for a and e.
        a = _mix(1.0, budget, 1.0, _mix(-price, c, net_pay, labour))
        e = _mix(1.0, (0.0, 1.0, 0.0, 0.0), pay, labour)
        P = (
            _mix(a[0], MAa, e[0], MAe),
            _mix(a[1], MAa, e[1], MAe),
            _mix(1.0, _mix(a[2], MAa, e[2], MAe), 1.0, _times_motion(M1, budget)),
            _mix(1.0, _mix(a[3], MAa, e[3], MAe), PERSISTENCE, _times_motion(Md, budget)),
        )
        risk = Md[3] + alive * risk
        for j in range(4):
            rules[t, CONSUMPTION, j], rules[t, LABOUR, j] = c[j], labour[j]
            rules[t, ASSETS, j], rules[t, EARNINGS, j] = a[j], e[j]
        rules[t, CONSUMPTION, 2] += BLISS
    return rules, np.array(P), risk


@kernel
def follow(rules: Array, age: int, assets: float, earnings: float) -> Array:
    """Mean outcomes (age, outcome) from `age` on. Shocks average zero, and rules are linear."""
    means = np.zeros((len(rules), 4))
    for t in range(age, len(rules)):
        for k in range(4):
            means[t, k] = rules[t, k, 0] * assets + rules[t, k, 1] * earnings + rules[t, k, 2]
        assets, earnings = means[t, ASSETS], means[t, EARNINGS]
    return means


@kernel
def live_through(world: Environment, people: Array, initial: Array) -> tuple[Array, Array]:
    """Mean outcomes (date, age, outcome), and each date's inheritance per entrant.

    At date 0 outcomes are `initial`; at date 1 everyone plans afresh. Cohorts go in order of birth,
    so what each inherits is known by its turn.
    """
    dates, ages = people.shape
    means, inherited = np.empty((dates, ages, 4)), np.zeros(dates)
    for t in range(ages):
        for k in range(4):
            means[0, t, k] = initial[t, k]
        left = (1 - world.survival[0, t]) * people[0, t] * initial[t, ASSETS]
        inherited[1] += (1 - BEQUEST_TAX) * left / people[1, 0]
    for entry in range(2 - ages, dates):
        date = max(entry, 1)
        age = date - entry
        assets = initial[age - 1, ASSETS] if age else inherited[date]
        earnings = initial[age - 1, EARNINGS] if age else 0.0
        life = follow(plan(world, date, age)[0], age, assets, earnings)
        for t in range(age, min(ages, dates - entry)):
            s = entry + t
            for k in range(4):
                means[s, t, k] = life[t, k]
            if s + 1 < dates:
                left = (1 - world.survival[s, t]) * people[s, t] * life[t, ASSETS]
                inherited[s + 1] += (1 - BEQUEST_TAX) * left / people[s + 1, 0]
    return means, inherited


def covariances(rules: Array) -> Array:
    """Of the state at the start of each age, for shocks of unit variance: Σ' = Ac Σ Ac' + C C'.

    Entrants are alike, and the first shock comes in their second year.
    """
    closed_loop = np.zeros_like(rules)
    closed_loop[:, :2], closed_loop[:, 3, 3] = rules[:, [ASSETS, EARNINGS]], PERSISTENCE
    result = np.zeros_like(rules)
    for age in range(1, len(rules)):
        result[age] = closed_loop[age - 1] @ result[age - 1] @ closed_loop[age - 1].T
        result[age, 3, 3] += 1
    return result
