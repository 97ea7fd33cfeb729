"""The exact perfect-foresight path, from any state.

The unknowns are private wealth A and the share of it in estates Q, at each later date. One sweep
runs the fund forward, solves the households at the resulting prices and incomes

    y(s) = (1 - tau + rebate) w l(s) + phi b(s) + R Q,

and adds up their wealth. Anderson acceleration closes the gap between the two.
"""

from dataclasses import dataclass

import numpy as np

from solvers.framework.errors import NoEquilibrium
from solvers.numerics.fixed_point import anderson_with_warm_up
from solvers.numerics.kernel import Array, kernel
from solvers.numerics.life_cycle import Households
from solvers.trust_fund.economy import Economy, State
from solvers.trust_fund.fund import Accounts, run_fund

TOLERANCE = 1e-10


@dataclass(frozen=True, kw_only=True)
class Path:
    """Arrays are shaped (dates,) or (dates, adult ages)."""

    economy: Economy
    accounts: Accounts
    depletion: float  # years from the first date; inf for never
    technology: Array
    unknowns: Array  # (2, dates): log A, and Q / A
    estates: Array
    wealth: Array
    consumption: Array
    records: Array

    @property
    def real_fund(self) -> Array:
        """The whole fund, with the growth of productivity and population put back."""
        trend = self.economy.growth * self.economy.population_growth
        return self.accounts.fund * np.cumprod(trend) / trend

    def state(self, date: int, surprise: float = 0.0) -> State:
        return State(
            wealth=self.wealth[date],
            records=self.records[date],
            estates=self.estates[date],
            fund=self.accounts.fund[date],
            technology=self.technology[date] + surprise,
        )


class Sweep:
    """Maps a guess of the unknowns to what households would make of it."""

    def __init__(self, economy: Economy, state: State) -> None:
        self.economy, self.state = economy, state
        self.technology = state.technology * economy.persistence ** np.arange(economy.dates)
        self.households = Households(
            survival=economy.survival,
            growth=economy.growth,
            gamma=economy.gamma,
            beta=economy.beta,
            opening_wealth=state.wealth,
        )
        assets = economy.shares[0] @ state.wealth + state.estates
        self.opening = np.array([[np.log(assets)], [state.estates / assets]])

    def path(self, guess: Array) -> Path:
        economy = self.economy
        unknowns = np.concatenate([self.opening, guess.reshape(2, -1)], axis=1)
        assets = np.exp(unknowns[:1])
        run = run_fund(economy, self.state, assets, self.technology[None], economy.dates)
        accounts, estates = Accounts(*(each[0] for each in run.accounts)), unknowns[1] * assets[0]
        income = _incomes(
            (1 - economy.tax + accounts.rebate) * accounts.payroll / economy.labour,
            economy.efficiency,
            accounts.payable,
            economy.claim,
            run.records,
            accounts.gross_return * estates,
        )
        consumption, wealth = self.households.solve(income, accounts.gross_return)
        return Path(
            economy=economy,
            accounts=accounts,
            depletion=float(run.depletion[0]),
            technology=self.technology,
            unknowns=unknowns,
            estates=estates,
            wealth=wealth,
            consumption=consumption,
            records=run.records,
        )

    def gap(self, guess: Array) -> Array:
        path, economy = self.path(guess), self.economy
        return _gaps(
            path.unknowns, path.wealth, economy.shares, economy.survival, economy.population_growth
        ).ravel()


def solve_path(
    economy: Economy, state: State, guess: Array | None = None, tolerance: float = TOLERANCE
) -> Path:
    """`guess` is shaped like `Path.unknowns`. Without one, wealth starts out constant."""
    sweep = Sweep(economy, state)
    start = np.repeat(sweep.opening, economy.dates, axis=1) if guess is None else guess
    with np.errstate(all="ignore"):
        # The memory is short because the dates at which the fund empties or is capped keep moving.
        found = anderson_with_warm_up(
            sweep.gap,
            start[:, 1:].ravel(),
            damping=0.3,
            memory=12,
            max_step=0.3,
            tolerance=tolerance,
        )
    if found.converged:
        return sweep.path(found.point)
    raise NoEquilibrium(
        "No path of prices was found at which households choose to hold the capital stock. "
        "Move growth, risk aversion or the life table back towards the defaults."
    )


def residuals(path: Path) -> dict[str, float]:
    """The largest errors in the equilibrium conditions, from the finished path.

    The goods market is never imposed: C + G (1 + n) K' = Y + (1 - delta) K + immigrants' wealth.
    """
    economy, accounts, growth = path.economy, path.accounts, path.economy.growth
    children = (1 - economy.shares.sum(axis=1)) * accounts.gross_return * path.estates
    consumed = (economy.shares * path.consumption).sum(axis=1) + children
    brought = ((economy.shares * economy.arrivals)[:, :-1] * path.wealth[1:, 1:]).sum(axis=1)
    supply = accounts.output + (1 - economy.depreciation) * accounts.capital + growth * brought
    invested = growth * economy.population_growth[:-1] * accounts.capital[1:]
    goods = ((supply - consumed)[:-1] - invested) / accounts.output[:-1]

    reward = economy.beta * economy.survival[:-1, :-1] * accounts.gross_return[1:, None]
    change = growth * path.consumption[1:, 1:] / path.consumption[:-1, :-1]
    euler = reward * change**-economy.gamma - 1
    return {"goods_market": np.abs(goods).max(), "euler_equation": np.abs(euler).max()}


@kernel
def _incomes(w: Array, labour: Array, phi: Array, claim: Array, x: Array, T: Array) -> Array:
    y = np.empty(x.shape)
    for t in range(len(x)):
        for s in range(x.shape[1]):
            y[t, s] = w[t] * labour[t, s] + phi[t] * claim[t, s] * x[t, s] + T[t]
    return y


@kernel
def _gaps(unknowns: Array, k: Array, N: Array, rho: Array, growth: Array) -> Array:
    """Wealth and estates as households choose them, less the guess, over guessed wealth."""
    dates, ages = N.shape
    gaps = np.empty((2, dates - 1))
    for t in range(1, dates):
        living, left = 0.0, 0.0
        for s in range(ages - 1):
            living += N[t, s + 1] * k[t, s + 1]
            left += N[t - 1, s] * (1 - rho[t - 1, s]) * k[t, s + 1]
        A, Q = np.exp(unknowns[0, t]), left / growth[t - 1]
        gaps[0, t - 1], gaps[1, t - 1] = (living + Q) / A - 1, Q / A - unknowns[1, t]
    return gaps
