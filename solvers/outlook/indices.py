"""How wages, prices and longevity enter a benefit, on each path.

Arrays are shaped (year, path), from HISTORY years before 2026.
"""

import numpy as np

from solvers.numerics.kernel import Array
from solvers.outlook import population
from solvers.outlook.assumptions import HISTORY
from solvers.outlook.economy import Economy
from solvers.outlook.law import Law

LONGEVITY_LAG = 4  # years until a life table is known


def cola_index(economy: Economy, law: Law) -> Array:
    """All COLAs so far. Each is first paid in the next year, and only on a new high in prices."""
    highest = np.maximum.accumulate(economy.price_history, axis=0)
    raises = np.ones(highest.shape)
    raises[2:] = np.maximum(highest[1:-1] / highest[:-2] + law.terms.cola_change[1:-1, None], 1)
    return raises.cumprod(axis=0)


def formula_wage(economy: Economy) -> Array:
    """The wage index that sets the benefits of those who become eligible in each year."""
    return np.vstack([economy.wage_history[:2], economy.wage_history[:-2]])


def factors_left(economy: Economy, law: Law) -> Array:
    """k, such that a maximum earner's first benefit follows prices. It stops at 0."""
    kept = np.ones(economy.wage_history.shape)
    if law.terms.price_indexing.any():
        real_wages = np.log(economy.wage_history / economy.price_history)
        forgone = law.terms.price_indexing[3:, None] * np.diff(real_wages, axis=0)[:-2]
        kept[3:] = np.exp(-np.cumsum(forgone, axis=0))
        protected = law.protected_share[:, None]
        kept = np.maximum((kept - protected) / (1 - protected), 0)
    return kept


def longevity_factor(economy: Economy, law: Law) -> Array:
    """The share of a new retirement benefit that longevity indexing leaves."""
    if not law.terms.longevity_indexing.any():
        return np.ones(economy.wage_history.shape)
    gains = np.diff(population.longevity(economy.case, economy.deaths), axis=0)
    # The years that are already past are taken to have gained as 2027 does.
    known = np.pad(gains, ((HISTORY + 1 + LONGEVITY_LAG, 0), (0, 0)), "edge")[:-LONGEVITY_LAG]
    return np.exp(-np.cumsum(law.terms.longevity_indexing[:, None] * known, axis=0))
