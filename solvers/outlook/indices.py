"""How wages, prices and longevity enter a benefit, on each path.

Arrays are shaped (year, path), from HISTORY years before 2026.
"""

import numpy as np

from solvers.numerics.kernel import Array, kernel
from solvers.outlook.assumptions import HISTORY
from solvers.outlook.economy import Economy
from solvers.outlook.law import Law

LONGEVITY_LAG = 4  # years until a life table is known


def cola_index(economy: Economy, law: Law) -> Array:
    """All COLAs so far. Each is first paid in the next year, and only on a new high in prices."""
    return _compounded(economy.price_rises, law.terms.cola_change)


@kernel
def _compounded(price_rises: Array, change: Array) -> Array:
    index = np.ones((len(change), price_rises.shape[1]))
    for year in range(2, len(index)):
        for p in range(index.shape[1]):
            index[year, p] = index[year - 1, p] * max(
                price_rises[year - 2, p] + change[year - 1], 1
            )
    return index


def formula_wage(economy: Economy) -> Array:
    """The wage index that sets the benefits of those who become eligible in each year."""
    return np.vstack([economy.wage_history[:2], economy.wage_history[:-2]])


def factors_left(economy: Economy, law: Law) -> Array:
    """k, such that a maximum earner's first benefit follows prices. It stops at 0."""
    kept = np.ones(economy.wage_history.shape)
    if law.terms.price_indexing.any():
        forgone = (
            law.terms.price_indexing[HISTORY:, None] * economy.real_wage_gains[HISTORY - 3 : -2]
        )
        whole, protected = np.exp(-np.cumsum(forgone, axis=0)), law.protected_share[HISTORY:, None]
        kept[HISTORY:] = np.maximum((whole - protected) / (1 - protected), 0)
    return kept


def longevity_factor(economy: Economy, law: Law) -> Array:
    """The share of a new retirement benefit that longevity indexing leaves."""
    factor, share = np.ones(economy.wage_history.shape), law.terms.longevity_indexing[HISTORY:]
    if share.any():
        # The years that are already past are taken to have gained as 2027 does.
        known = economy.longevity_gains[np.maximum(np.arange(len(share)) - 1 - LONGEVITY_LAG, 0)]
        factor[HISTORY:] = np.exp(-np.cumsum(share[:, None] * known, axis=0))
    return factor
