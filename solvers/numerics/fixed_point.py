"""Anderson acceleration, for the price paths of the models with a transition."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solvers.numerics.kernel import Array

NEAR = 0.3  # residuals are relative gaps, and under this they are about linear
ATTEMPTS, ITERATIONS_AN_ATTEMPT = 4, 300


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
    point, gap, iterations = _accelerate(
        residual, start, residual(start), damping, memory, tolerance, max_step, max_iterations - 1
    )
    return FixedPoint(point, _largest(gap), iterations + 1, _largest(gap) < tolerance)


def anderson_with_warm_up(
    residual: Callable[[Array], Array],
    start: Array,
    *,
    damping: float,
    memory: int,
    tolerance: float,
    max_step: float,
) -> FixedPoint:
    """Anderson's method for a start that may be far off, or a map with kinks.

    Far from the answer acceleration overshoots, so plain steps are taken. Nearer, old steps mislead
    once a kink has moved, so each round forgets the last. A round that gains nothing is followed
    by gentler ones. An early overshoot can leave no way back, so a search that stalls starts again
    with steps half as long.
    """
    iterations = 0
    for attempt in range(1, ATTEMPTS + 1):
        point, gap, gentleness = start, residual(start), damping / 2 ** (attempt - 1)
        iterations += 1
        while tolerance <= (error := _largest(gap)) < np.inf:
            length = memory if error < NEAR else 1
            reached, new_gap, used = _accelerate(
                residual, point, gap, gentleness, length, tolerance, max_step, length
            )
            if not _largest(new_gap) < error:
                gentleness *= 0.9
            if _largest(new_gap) < np.inf:
                point, gap = reached, new_gap
            if (iterations := iterations + used) >= attempt * ITERATIONS_AN_ATTEMPT:
                break
        if _largest(gap) < tolerance:
            break
    return FixedPoint(point, _largest(gap), iterations, _largest(gap) < tolerance)


def _accelerate(
    residual: Callable[[Array], Array],
    point: Array,
    gap: Array,
    damping: float,
    memory: int,
    tolerance: float,
    max_step: float,
    max_iterations: int,
) -> tuple[Array, Array, int]:
    """From a point and its residual to the last ones, with the count of evaluations."""
    steps, changes = np.zeros((2, memory, point.size))
    iterations, stored = 0, 0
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
    return point, gap, iterations


def _largest(values: Array) -> float:
    largest = float(np.abs(values).max())
    return largest if np.isfinite(largest) else np.inf


def _least_squares(rows: Array, target: Array) -> Array:
    """Scaled normal equations with a small ridge: several times cheaper than an SVD."""
    gram = rows @ rows.T
    scale = np.sqrt(gram.diagonal()) + 1e-150
    gram = gram / np.outer(scale, scale) + 1e-12 * np.eye(len(rows))
    return np.linalg.solve(gram, rows @ target / scale) / scale
