"""The matrix quadratic F P^2 + G P + H = 0, whose solution is a linear model's law of motion."""

import numpy as np
from numpy.linalg import solve

from solvers.numerics.kernel import Array


def smallest_solvent(F: Array, G: Array, H: Array) -> Array:
    """The P whose eigenvalues are the smallest roots, even if one of them is above one.

    Cyclic reduction (Bini and Meini) squares the gap to the next root in each pass.
    """
    ahead, middle, behind, total = F, G, H, G
    for _ in range(20):
        left, right = solve(middle, behind), solve(middle, ahead)
        correction = ahead @ left
        total, middle = total - correction, middle - correction - behind @ right
        if np.abs(correction).max() < 1e-13 * np.abs(total).max():
            return np.asarray(-solve(total, H), float)
        ahead, behind = -ahead @ right, -behind @ left
        # With a root above one, these drift apart and would overflow. Only their products matter.
        balance = np.sqrt(np.abs(behind).max() / np.abs(ahead).max())
        ahead, behind = ahead * balance, behind / balance
    raise np.linalg.LinAlgError("The smallest roots are not separated from the others.")
