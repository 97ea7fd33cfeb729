"""Anderson acceleration, for the price paths of the models with a transition."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solvers.numerics.kernel import Array


@dataclass(frozen=True)
class FixedPoint:
    point: Array  # the last point at which the residual was evaluated
    error: float  # the largest residual there; inf if it was not finite
    iterations: int
    converged: bool


def anderson(
    residual: Callable[[Array], Array],
    start: Array,
    *,
    damping: float,
    memory: int,
    tolerance: float,
    max_step: float = np.inf,
    max_iterations: int = 300,
) -> FixedPoint:
    """Find x with residual(x) = g(x) - x = 0, mixing the last `memory` steps.

    scipy's version cannot cap a step or back away from a point where the economy does not exist.
    Here a residual that is not finite halves the last step.
    """
    steps, changes = np.zeros((2, memory, start.size))
    point, gap = start, residual(start)
    iterations, stored = 1, 0
    while tolerance <= _largest(gap) < np.inf and iterations < max_iterations:
        step = damping * gap
        if used := min(stored, memory):
            weights = _least_squares(changes[:used], gap)
            step -= weights @ (steps[:used] + damping * changes[:used])
        step *= min(1.0, max_step / max(_largest(step), 1e-300))
        for _ in range(10):
            new_gap = residual(point + step)
            iterations += 1
            if _largest(new_gap) < np.inf:
                break
            step /= 2
        steps[stored % memory], changes[stored % memory] = step, new_gap - gap
        point, gap, stored = point + step, new_gap, stored + 1
    return FixedPoint(point, _largest(gap), iterations, _largest(gap) < tolerance)


def _largest(values: Array) -> float:
    largest = float(np.abs(values).max())
    return largest if np.isfinite(largest) else np.inf


def _least_squares(rows: Array, target: Array) -> Array:
    """Scaled normal equations with a small ridge: several times cheaper than an SVD."""
    gram = rows @ rows.T
    scale = np.sqrt(gram.diagonal()) + 1e-150
    gram = gram / np.outer(scale, scale) + 1e-12 * np.eye(len(rows))
    return np.linalg.solve(gram, rows @ target / scale) / scale
