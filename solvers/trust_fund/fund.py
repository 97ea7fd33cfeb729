"""Prices, earnings records and the fund, run forward from a path of private wealth A.

    K = A + H,        Y = h K^alpha (exp(z) L)^(1 - alpha),        w = (1 - alpha) Y / L
    R = 1 + alpha Y / K - delta,        G (1 + n) H' = R H + tau w L - phi B - rebate

The share phi of scheduled benefits B is what an empty fund can pay. The rebate returns to workers
whatever would take the fund past half of the capital stock. A fund that borrows pays benefits in
full, and at a debt of that size levies a surcharge, which is a negative rebate.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array, kernel
from solvers.trust_fund.economy import Economy, State

CAP = 0.5  # of the capital stock


class Accounts(NamedTuple):
    """Each is shaped (paths, dates), or (dates,) for a single path."""

    fund: Array  # H, at the start of the period
    capital: Array
    output: Array
    payroll: Array  # w L
    gross_return: Array
    benefits: Array  # scheduled
    payable: Array  # phi
    rebate: Array  # over payroll

    def surplus(self, tax: float) -> Array:
        """Payroll tax less scheduled benefits, over GDP: before interest, cuts and rebates."""
        return (tax * self.payroll - self.benefits) / self.output


class Run(NamedTuple):
    accounts: Accounts
    depletion: Array  # (paths,): years until H would first cross zero, interpolated; or inf
    records: Array  # (dates, ages), on the last path


def run_fund(economy: Economy, state: State, assets: Array, technology: Array, kept: int) -> Run:
    """`assets` and `technology` are shaped (paths, dates). Accounts cover the first `kept` dates.

    After those, a path is followed only until its fund runs out.
    """
    paths, dates = assets.shape
    alpha = economy.capital_share
    productivity = np.exp((1 - alpha) * technology)
    productivity *= economy.period * economy.labour[:dates] ** (1 - alpha)
    accounts = np.empty((len(Accounts._fields), paths, kept))
    records = np.zeros((dates + 1, len(state.records)))
    records[0] = state.records
    depletion = _run(
        accounts,
        records,
        float(state.fund),
        assets,
        productivity,
        economy.labour,
        economy.growth * economy.population_growth,
        economy.shares,
        economy.claim,
        economy.carry,
        economy.credit,
        (alpha, economy.depreciation, float(economy.tax)),
        economy.borrows,
    )
    return Run(Accounts(*accounts), economy.period * depletion, records[:-1])


# Reordering sums lets them vectorize. Unlike full fastmath, this keeps inf and NaN.
@partial(kernel, fastmath={"reassoc", "contract"})
def _run(
    accounts: Array,
    x: Array,
    opening_fund: float,
    A: Array,
    productivity: Array,
    L: Array,
    trend: Array,
    N: Array,
    claim: Array,
    carry: Array,
    credit: Array,
    rates: tuple[float, float, float],
    borrows: bool,
) -> Array:
    alpha, delta, tau = rates
    (paths, dates), kept, ages = A.shape, accounts.shape[2], x.shape[1]
    depletion = np.full(paths, np.inf)
    for p in range(paths):
        H = opening_fund
        for t in range(dates):
            K = A[p, t] + H
            Y = productivity[p, t] * K**alpha
            payroll, R = (1 - alpha) * Y, 1 + alpha * Y / K - delta
            B, w = 0.0, payroll / L[t]
            for s in range(ages):
                B += N[t, s] * claim[t, s] * x[t, s]
            for s in range(ages - 1):
                x[t + 1, s + 1] = carry[t, s] * x[t, s] + credit[t, s] * w

            scheduled = (R * H + tau * payroll - B) / trend[t]
            settled = min(max(scheduled, -CAP * K if borrows else 0.0), CAP * K)
            excess = (scheduled - settled) * trend[t]
            unpaid = 0.0 if borrows else max(-excess, 0.0)
            if scheduled < 0 and depletion[p] == np.inf:
                depletion[p] = t + H / (H - scheduled)
            if t < kept:
                row = (H, K, Y, payroll, R, B, 1 - unpaid / B, (excess + unpaid) / payroll)
                for column in range(len(row)):
                    accounts[column, p, t] = row[column]
            elif depletion[p] < np.inf:
                break
            H = settled
    return depletion
