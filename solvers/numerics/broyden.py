"""Broyden's method, for the few prices of a stationary equilibrium.

scipy's version can neither start from a known Jacobian nor hand its own back, and each evaluation
here solves every household's life.
"""

from collections.abc import Callable
from typing import Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from solvers.numerics.kernel import Array

DIFFERENCE = 0.003  # wide enough to see past the kinks that a grid leaves


class Trial(Protocol):
    """The economy at a guess of the unknowns."""

    @property
    def gaps(self) -> Array:
        """One for each unknown."""

    @property
    def error(self) -> float:
        """What must fall below the tolerance. It may count more than the gaps."""


Outcome = TypeVar("Outcome", bound=Trial)


class Root(NamedTuple, Generic[Outcome]):
    point: Array
    trial: Outcome  # at that point; the caller checks its error
    jacobian: Array | None  # for a like problem to start from


def broyden(
    evaluate: Callable[[Array], Outcome],
    start: Array,
    *,
    tolerance: float,
    max_step: float,
    jacobian: Array | None = None,
    scale: Array | None = None,
    max_trials: int = 30,
) -> Root[Outcome]:
    """The best point found. Only a step that shrinks the gaps is taken, but every one teaches.

    After two bad steps the Jacobian is renewed by differences, and after that steps halve. `scale`
    is each unknown's typical range, in which `max_step` and the Jacobian's updates are measured.
    """
    scale = np.ones(len(start)) if scale is None else scale
    point, best, trials, failures = start, evaluate(start), 1, 0
    while trials < max_trials and tolerance <= best.error < np.inf:
        if jacobian is None or failures == 2:
            shifted = [evaluate(point + shift).gaps for shift in np.diag(DIFFERENCE * scale)]
            jacobian = (np.array(shifted) - best.gaps).T / (DIFFERENCE * scale)
            trials += len(point)
        try:
            step = -np.linalg.solve(jacobian, best.gaps)
        except np.linalg.LinAlgError:
            break
        if not 0 < (length := np.abs(step / scale).max()) < np.inf:
            break
        step *= min(1, max_step / length) / 2 ** max(failures - 2, 0)
        trial, trials = evaluate(point + step), trials + 1
        if np.isfinite(surprise := trial.gaps - best.gaps - jacobian @ step).all():
            direction = step / scale**2
            jacobian = jacobian + np.outer(surprise, direction) / (direction @ step)
        if trial.gaps @ trial.gaps < best.gaps @ best.gaps:
            point, best, failures = point + step, trial, 0
        else:
            failures += 1
    return Root(point, best, jacobian)
