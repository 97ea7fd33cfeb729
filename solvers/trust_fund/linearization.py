"""The paper's solution methods, for any model E f(X'', X', X, Z', Z) = 0.

X is the state chosen last period and Z is exogenous. Linearized about the current state,

    E [ T + F X'' + G X' + H X + L Z' + M Z ] = 0,        F P^2 + G P + H = 0,

and the state moves by U = -(F + F P + G)^-1 [T + (F Q + L) dZ], where dZ is the expected change
in Z. Shortcut 1 sets P = Q = 0, and shortcut 2 takes them from the steady state.

The paper gets Q from a linear law of motion for Z. Here Q dZ is summed forward along the expected
path of Z. That is the same thing if the law is linear, and needs no such law for the population.
Leading axes of an array are simulated paths.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solvers.numerics.kernel import Array
from solvers.numerics.quadratic import smallest_solvent

METHODS = {
    "full": "P and Q every period",
    "shortcut_2": "Shortcut 2: steady P and Q",
    "shortcut_1": "Shortcut 1: no P or Q",
    "steady": "About the steady state",
}


@dataclass(frozen=True, kw_only=True)
class System:
    """The first element of Z is a technology shock, which decays at the rate `persistence`."""

    # f(X'', X', X, Z', Z). It must broadcast, and accept complex numbers for differentiation.
    equations: Callable[[Array, Array, Array, Array, Array], Array]
    drivers: Array  # (dates, Z) without further shocks; the last date lasts for ever
    persistence: float
    steady_state: Array
    steady_drivers: Array

    def drivers_at(self, date: int, shock: Array) -> Array:
        values = np.tile(self.drivers[min(date, len(self.drivers) - 1)], (len(shock), 1))
        values[:, 0] += shock
        return values


class Linearization:
    """T, F, G, H, L and M about one state, which is taken to stay as it is."""

    def __init__(self, system: System, state: Array, drivers: Array) -> None:
        point = [state, state, state, drivers, drivers]
        self.T = system.equations(*point)
        self.F, self.G, self.H, self.L, self.M = (
            jacobian(system.equations, point, argument) for argument in range(len(point))
        )

    def step(self, P: Array, response: Array, change: Array) -> Array:
        """U, from P, Q dZ and dZ."""
        forcing = self.T + _times(self.F, response) + _times(self.L, change)
        return -_solve(self.F + self.F @ P + self.G, forcing[..., None])[..., 0]


class Policy:
    """P and Q of one linearization."""

    def __init__(self, linear: Linearization, persistence: float) -> None:
        F, L, M = linear.F, linear.L, linear.M
        self.P = smallest_solvent(F, linear.G, linear.H)
        self._linear, now = linear, F @ self.P + linear.G
        self._inverse = -_solve(now, np.eye(now.shape[-1]))
        shocked = persistence * L[..., :1] + M[..., :1]
        self._shock_column = -_solve(persistence * F + now, shocked)[..., 0]

    def q_times(self, expected: Array, shock: Array) -> Array:
        """Q times a change in Z that will follow `expected` (dates, Z), plus a decaying shock."""
        linear, response = self._linear, np.zeros_like(self._shock_column)
        if len(expected):
            held = np.concatenate([expected[1:], expected[-1:]])
            forcing = linear.L @ held.T + linear.M @ expected.T
            for date in reversed(range(len(expected))):
                response = _times(self._inverse, _times(linear.F, response) + forcing[..., date])
        return response + shock[:, None] * self._shock_column


def simulate(system: System, method: str, start: Array, shocks: Array) -> Array:
    """States by (path, date, X), given the shock's departures from `drivers` by (path, date).

    A method that breaks down gives NaN from then on.
    """
    paths, dates = shocks.shape
    states = np.full((paths, dates + 1, len(start)), np.nan)
    states[:, 0] = start
    about_steady = Linearization(system, system.steady_state, system.steady_drivers)
    steady = Policy(about_steady, system.persistence)
    with np.errstate(all="ignore"):
        for date in range(dates):
            try:
                moved = _advance(system, method, steady, date, states[:, date], shocks[:, date])
            except np.linalg.LinAlgError:
                break
            states[:, date + 1] = moved
    return states


def _advance(
    system: System, method: str, steady: Policy, date: int, state: Array, shock: Array
) -> Array:
    ahead = system.drivers[date:]
    if method == "steady":
        inherited = _times(steady.P, state - system.steady_state)
        return (
            system.steady_state + inherited + steady.q_times(ahead - system.steady_drivers, shock)
        )
    drivers = system.drivers_at(date, shock)
    change = system.drivers_at(date + 1, system.persistence * shock) - drivers
    linear = Linearization(system, state, drivers)
    if method == "shortcut_1":
        return state + linear.step(np.zeros_like(steady.P), np.zeros_like(state), change)
    policy = Policy(linear, system.persistence) if method == "full" else steady
    response = policy.q_times(np.diff(ahead, axis=0), (system.persistence - 1) * shock)
    return state + linear.step(policy.P, response, change)


def _solve(matrix: Array, right: Array) -> Array:
    return np.asarray(np.linalg.solve(matrix, right), float)


def _times(matrix: Array, vector: Array) -> Array:
    return (matrix @ vector[..., None])[..., 0]


def jacobian(function: Callable[..., Array], point: list[Array], argument: int) -> Array:
    """By complex steps, which are exact to rounding. All columns come from one call."""
    moved = [each[..., None, :] for each in point]
    moved[argument] = moved[argument] + 1e-30j * np.eye(point[argument].shape[-1])
    return np.swapaxes(function(*moved).imag, -1, -2) / 1e-30
