"""How productivity varies with age."""

import numpy as np
from numpy.typing import ArrayLike

from solvers.numerics.kernel import Array

# Hansen (1993), "The cyclical and secular behaviour of the labour input", at the ages where the
# table used in public life-cycle code changes slope.
_KNOTS = {20: 1.0, 23: 1.2158, 30: 1.6952, 40: 1.9606, 50: 1.9777, 60: 1.9007, 64: 1.6396}


def hansen_efficiency(ages: ArrayLike) -> Array:
    """Efficiency units of an hour's work: 1 at age 20, linear between knots, flat after 64."""
    return np.interp(np.asarray(ages, dtype=float), list(_KNOTS), list(_KNOTS.values()))
