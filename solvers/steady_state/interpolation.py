"""Local polynomial interpolation. Importing scipy's would add half a second to every start."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from solvers.numerics.kernel import Array


def interpolate(known: Mapping[float, Any], at: float, points: int) -> Any:
    """Lagrange's polynomial through the `points` closest known values, which may be arrays."""
    nodes = sorted(known, key=lambda node: abs(node - at))[:points]
    return sum(known[a] * math.prod((at - b) / (a - b) for b in nodes if b != a) for a in nodes)


def piecewise_cubic(known: Mapping[float, float], at: Array) -> Array:
    """Between each two known points, the cubic through the four closest to their middle."""
    x, y = np.array(sorted(known.items())).T
    middles = np.append(x[0], (x[:-1] + x[1:]) / 2)
    closest = np.argsort(abs(x - middles[:, None]), kind="stable")[:, :4]
    chosen = closest[np.searchsorted(x, at)].T
    nodes, rows = x[chosen], range(len(chosen))
    weights = [
        math.prod((at - nodes[b]) / (nodes[a] - nodes[b]) for b in rows if b != a) for a in rows
    ]
    return sum((weights[a] * y[chosen[a]] for a in rows), np.zeros(at.size))
