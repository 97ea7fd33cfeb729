"""The growth model with log utility and full depreciation, on which the slides test the methods.

With y = k^alpha exp(z)^(1 - alpha) and c = y - k', the Euler equation is c' = beta alpha y' c / k'.
Its exact solution is k' = alpha beta y. The slides do not give their parameters for this test, so
these are the ones of their trust-fund model.
"""

import numpy as np

from solvers.numerics.kernel import Array
from solvers.trust_fund.calibration import PERSISTENCE
from solvers.trust_fund.linearization import System, simulate

ALPHA, BETA = 0.33, 0.98
STEADY_CAPITAL = (ALPHA * BETA) ** (1 / (1 - ALPHA))


def _output(capital: Array, technology: Array) -> Array:
    return capital**ALPHA * np.exp((1 - ALPHA) * technology)


def _euler(after: Array, chosen: Array, held: Array, z_next: Array, z: Array) -> Array:
    output = _output(chosen, z_next)
    return output - after - BETA * ALPHA * output / chosen * (_output(held, z) - chosen)


SYSTEM = System(
    equations=_euler,
    drivers=np.zeros((1, 1)),
    persistence=PERSISTENCE,
    steady_state=np.array([STEADY_CAPITAL]),
    steady_drivers=np.zeros(1),
)


def errors(method: str, *, start: float, sigma: float, paths: int, dates: int) -> Array:
    """A method's capital over the exact one, less one, by (path, date).

    Capital starts at `start` times the steady state's.
    """
    technology = sigma * np.random.default_rng(0).standard_normal((paths, dates))
    exact = np.full((paths, dates + 1), start * STEADY_CAPITAL)
    for date in range(dates):
        if date:
            technology[:, date] += PERSISTENCE * technology[:, date - 1]
        exact[:, date + 1] = ALPHA * BETA * _output(exact[:, date], technology[:, date])
    return simulate(SYSTEM, method, exact[0, :1], technology)[:, 1:, 0] / exact[:, 1:] - 1
