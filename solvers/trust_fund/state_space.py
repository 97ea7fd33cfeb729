"""The trust-fund model as equations in a state X and drivers Z, for the paper's methods.

X holds wealth and earnings records after the first adult age, then estates Q and the fund H.
Z holds z, the tax, population growth and, by age, shares, survival and the rules of economy.py.

Everything is in levels, since wealth and the fund change sign. The Euler equation is written as
c' = (beta rho R')^(1/gamma) c / G, because its logarithm and its ratio break down far from the
steady state. As in the paper the fund borrows, within the limits that fund.py describes.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array
from solvers.trust_fund.economy import Economy, State
from solvers.trust_fund.fund import CAP
from solvers.trust_fund.linearization import System
from solvers.trust_fund.steady_state import SteadyState


class Flows(NamedTuple):
    """What a state and its drivers imply for one period. Scalars keep a last axis of length one."""

    capital: Array
    output: Array
    gross_return: Array
    surplus: Array
    resources: Array  # by age: income, and wealth with its interest
    survival: Array
    dying: Array  # by age, as a share of next period's population
    next_records: Array
    next_fund: Array


def system(economy: Economy, opening: State, steady: SteadyState) -> System:
    return System(
        equations=partial(_equations, economy),
        drivers=_drivers(economy, opening.technology),
        persistence=economy.persistence,
        steady_state=as_vector(steady.state),
        steady_drivers=_drivers(steady.economy, 0.0)[0],
    )


def as_vector(state: State) -> Array:
    return np.concatenate([state.wealth[1:], state.records[1:], [state.estates, state.fund]])


def flows(economy: Economy, state: Array, drivers: Array, shock: Array | float = 0.0) -> Flows:
    """`shock` (paths, 1) adds to technology, so that many paths can share one row of drivers."""
    wealth, records = (_from_entry(each) for each in np.split(state[..., :-2], 2, axis=-1))
    estates, fund = state[..., -2:-1], state[..., -1:]
    technology, tax, growth = np.split(drivers[..., :3], 3, axis=-1)
    shares, survival, efficiency, carry, credit, claim = np.split(drivers[..., 3:], 6, axis=-1)

    alpha, labour = economy.capital_share, _total(shares, efficiency)
    capital = _total(shares, wealth) + estates + fund
    effective_labour = np.exp(technology + shock) * labour
    output = economy.period * capital**alpha * effective_labour ** (1 - alpha)
    wage = (1 - alpha) * output / labour
    gross_return = 1 + alpha * output / capital - economy.depreciation
    benefits = claim * records
    surplus = tax * wage * labour - _total(shares, benefits)

    # Comparisons use real parts, because derivatives are taken by a complex step.
    strain = -fund / (CAP * capital) - 1
    strain = np.where(strain.real < 0, 0, np.where(strain.real > 1, 1, strain))
    benefits, kept = (1 - strain) * benefits, (1 - strain) * (1 - tax) * wage
    trend = economy.growth * growth
    scheduled = (gross_return * fund + (wage - kept) * labour - _total(shares, benefits)) / trend
    next_fund = np.where(scheduled.real > CAP * capital.real, CAP * capital, scheduled)
    net_wage = kept + (scheduled - next_fund) * trend / labour
    return Flows(
        capital=capital,
        output=output,
        gross_return=gross_return,
        surplus=surplus,
        resources=net_wage * efficiency + benefits + gross_return * (wealth + estates),
        survival=survival[..., :-1],
        dying=(shares * (1 - survival) / growth)[..., :-1],
        next_records=(carry * records + credit * wage)[..., :-1],
        next_fund=next_fund,
    )


def _equations(
    economy: Economy, after: Array, chosen: Array, held: Array, later_drivers: Array, drivers: Array
) -> Array:
    now, later = flows(economy, held, drivers), flows(economy, chosen, later_drivers)
    return mismatch(economy, now, later, chosen, after)


def mismatch(economy: Economy, now: Flows, later: Flows, chosen: Array, after: Array) -> Array:
    """The errors in the Euler equations, then in the laws of records, estates and the fund."""
    ages, growth = now.survival.shape[-1], economy.growth
    saved = chosen[..., :ages]
    consumption = now.resources[..., :-1] - growth * saved
    # The oldest save nothing.
    later_saved = np.roll(_from_entry(after[..., 1:ages]), -1, axis=-1)
    later_consumption = later.resources[..., 1:] - growth * later_saved
    power = 1 / economy.gamma
    tilt = (economy.beta * now.survival) ** power * (later.gross_return**power / growth)
    blocks = (
        later_consumption - tilt * consumption,
        chosen[..., ages:-2] - now.next_records,
        chosen[..., -2:-1] - _total(now.dying, saved),
        chosen[..., -1:] - now.next_fund,
    )
    paths = blocks[0].shape[:-1]
    return np.concatenate([np.broadcast_to(b, (*paths, b.shape[-1])) for b in blocks], axis=-1)


def _drivers(economy: Economy, technology: float) -> Array:
    return np.column_stack(
        [
            technology * economy.persistence ** np.arange(economy.dates),
            np.full(economy.dates, economy.tax),
            economy.population_growth,
            economy.shares,
            economy.survival,
            economy.efficiency,
            economy.carry,
            economy.credit,
            economy.claim,
        ]
    )


def _from_entry(by_age: Array) -> Array:
    """Add the first adult age, which has no wealth and no record."""
    return np.concatenate([np.zeros_like(by_age[..., :1]), by_age], axis=-1)


def _total(shares: Array, by_age: Array) -> Array:
    return np.einsum("...s,...s->...", shares, by_age)[..., None]
