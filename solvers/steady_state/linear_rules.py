"""Saving rules linearized about cohort averages, from the slides of Evans, Perdue and Phillips.

    k' = P_K K + P_k k + Q z + U,   for each age and state (employed or not; healthy or ill)

k is a person's own wealth and z is log productivity, with z' = ρ z. Next year's prices depend on
who holds the wealth, so K is a vector: last year's mean saving of each age and state, then each
cohort's earnings record, all as departures from the steady state.

About consumption c* and with weights ω ∝ π c*'^-γ, the logarithm of the Euler equation gives

    c / c* = Σ ω c' / c*' - dR' / (γ R) + T

T is the equation's error at c*, where it does not hold, and is the source of U. The borrowing
limit is no part of this. Amounts are in goods.
"""

from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array
from solvers.numerics.quadratic import smallest_solvent
from solvers.steady_state.economy import CAPITAL_SHARE, UNEMPLOYMENT_BENEFIT
from solvers.steady_state.equilibrium import Allocation
from solvers.steady_state.path import steady_life


class Rules(NamedTuple):
    """Each is shaped (age, state), and P_K has a last axis for K."""

    P_K: Array
    P_k: Array
    Q: Array
    U: Array

    def saving(self, K: Array, k: Array, z: float) -> Array:
        """Shaped (age, state, point), at wealth `k` (age, point). It may be negative."""
        return (self.P_K @ K + self.Q * z + self.U)[..., None] + self.P_k[..., None] * k[:, None]


class Groups:
    """The steady state's means by age and state. A group with nobody in it takes its age's."""

    def __init__(self, steady: Allocation) -> None:
        cohort, risk = steady.cohort, steady.economy.risk
        self.mass = cohort.mass.sum(axis=2)
        self.moves = np.stack([1 - risk, risk], axis=2)  # (age, last year's state, state)
        within = _shares(cohort.mass, cohort.mass.sum(axis=1, keepdims=True))
        self.wealth, self.consumption, self.saving = (
            steady.wage * (within * each).sum(axis=2)
            for each in (cohort.assets[:, None], cohort.consumption, steady_life(steady).saving)
        )
        arriving = (self.mass[:-1, :, None] * self.moves[1:]).swapaxes(1, 2)
        # (age from the second, state, last year's state): where each group's members come from
        self.origin = _shares(arriving, self.mass[:-1, None])

    def by_age(self, means: Array) -> Array:
        return np.repeat((self.mass * means).sum(axis=1, keepdims=True), 2, axis=1)


def _shares(mass: Array, otherwise: Array) -> Array:
    mass = np.where(mass.sum(axis=-1, keepdims=True) > 0, mass, otherwise)
    return mass / mass.sum(axis=-1, keepdims=True)


class Year(NamedTuple):
    """Departures from the steady state, with a last axis for what each is linear in."""

    wealth: Array
    consumption: Array
    saving: Array
    gross_return: Array
    record_errors: Array


def linear_rules(steady: Allocation, persistence: float, *, by_state: bool) -> Rules:
    """About the mean of each age, or with `by_state` of each age and state."""
    economy, groups = steady.economy, Groups(steady)
    gamma, growth, R = economy.scenario.gamma, 1 + economy.scenario.g, steady.gross_return
    c, k = groups.consumption, groups.wealth
    if not by_state:
        c, k = groups.by_age(c), groups.by_age(k)
    marginal = groups.moves[1:] * (c[1:, None, :] / c[:-1, :, None]) ** -gamma
    expected = marginal.sum(axis=2)
    T = -np.log(economy.discount[:-1, None] * R * expected) / gamma
    pull = marginal / expected[..., None] * c[:-1, :, None] / c[1:, None, :]  # dc / dc'

    P_k, propensity = np.zeros_like(c), np.full_like(c, R)  # to save and to consume wealth
    for age in range(len(c) - 2, -1, -1):
        P_k[age] = R / (growth + pull[age] @ propensity[age + 1])
        propensity[age] = R - growth * P_k[age]

    # Each group's mean person, in terms of K, K', K'', z, z' and a constant.
    size = 3 * len(c)
    terms = np.eye(3 * size + 3)
    K, K_next, K_after, (z, z_next, one) = np.split(terms, [size, 2 * size, 3 * size])
    now, then = (
        _year(steady, groups, k, K, K_next, z),
        _year(steady, groups, k, K_next, K_after, z_next),
    )
    spent_now, spent_then = (
        x.consumption + groups.consumption[..., None] * one for x in (now, then)
    )
    saved = now.saving + groups.saving[..., None] * one
    others_hold = then.wealth + groups.wealth[..., None] * one
    # Next year they join other groups, and consume a share of what they have beyond their means.
    extra = propensity[1:, None, :, None] * (saved[:-1, :, None] - others_hold[1:, None])
    euler = (pull[..., None] * (spent_then[1:, None] + extra)).sum(axis=2) - spent_now[:-1]
    euler += c[:-1, :, None] * (T[..., None] * one - then.gross_return / (gamma * R))
    equations = np.vstack([*euler, now.saving[-1], now.record_errors])

    H, G, F, rest = np.split(equations, [size, 2 * size, 3 * size], axis=1)
    P = smallest_solvent(F, G, H)
    Q = -np.linalg.solve(F @ P + G + persistence * F, rest[:, 0] + persistence * rest[:, 1])
    U = -np.linalg.solve(F @ P + G + F, rest[:, 2])
    P, Q, U = (each[: c.size].reshape(*c.shape, *each.shape[1:]) for each in (P, Q, U))
    return Rules(
        P - P_k[..., None] * now.wealth[..., :size], P_k, Q, groups.saving + U - P_k * groups.wealth
    )


def _year(steady: Allocation, groups: Groups, k: Array, K: Array, K_next: Array, z: Array) -> Year:
    """Prices, pensions and budgets, linearized about wealth `k`."""
    economy, ages, working = steady.economy, len(k), steady.economy.working_years
    saved, saving = (each[: 2 * ages].reshape(ages, 2, -1) for each in (K, K_next))
    records, next_records = K[2 * ages :], K_next[2 * ages :]
    wealth = np.zeros_like(saved)
    wealth[1:] = groups.origin @ saved[:-1]
    capital = np.tensordot(economy.shares[:, None] * groups.mass, wealth) / steady.capital
    wage = steady.wage * (z + CAPITAL_SHARE * capital)
    gross_return = steady.rental * (z - (1 - CAPITAL_SHARE) * capital)

    kept = economy.accrual[:, :1] / economy.accrual[0, 0]  # of a first pension, as wages grow
    pension = economy.scenario.theta * kept * records[working - 1 : -1]
    tax = economy.shares[working:] @ pension / economy.labour
    income = np.empty_like(saved)
    income[:working, 0] = np.outer(economy.pay, (1 - economy.unemployment_tax) * wage - tax)
    income[:working, 1] = np.outer(economy.pay, UNEMPLOYMENT_BENEFIT * wage)
    income[working:] = pension[:, None]
    income[working + 1 :, 1] -= economy.medical_bill * wage
    income += np.tensordot(economy.estates[:, None] * groups.mass, saving)
    resources = steady.gross_return * wealth + k[..., None] * gross_return + income
    consumption = resources - (1 + economy.scenario.g) * saving
    errors = next_records - carry_records(steady, records, wage)
    return Year(wealth, consumption, saving, gross_return, errors)


def carry_records(steady: Allocation, records: Array, wage: Array) -> Array:
    """A year on. A record is the first pension, at θ = 1, that a cohort has earned so far."""
    carried = np.concatenate([np.zeros_like(records[:1]), records[:-1]])
    carried[: steady.economy.working_years] += np.multiply.outer(steady.economy.accrual[0], wage)
    return carried
