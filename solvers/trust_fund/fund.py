"""Prices, earnings records and the fund, run forward from a path of private wealth A.

    K = A + H,        Y = h K^alpha (exp(z) L)^(1 - alpha),        w = (1 - alpha) Y / L
    R = 1 + alpha Y / K - delta,        G (1 + n) H' = R H + tau w L - phi B - rebate

The rebate returns to workers whatever would take the fund past half of the capital stock; a rise in
the tax is a negative rebate. An empty fund cuts the share phi of scheduled benefits B that it pays,
or raises the tax, by just enough. Or it borrows, as in the paper's equations 2.14 and 2.15: while
its debt goes from half of K to all of K, the tax rises to 1 and phi falls to 0. The paper gives
only those ends, and here both move in a straight line.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array, kernel
from solvers.trust_fund.economy import Economy, State

CAP = 0.5  # of the capital stock
CUT, TAX, BORROW = range(3)
WHEN_EMPTY = {"cut": CUT, "tax": TAX, "borrow": BORROW}


class Accounts(NamedTuple):
    """Each is shaped (paths, dates), or (dates,) for a single path."""

    fund: Array  # H, at the start of the period
    capital: Array
    output: Array
    payroll: Array  # w L
    gross_return: Array
    benefits: Array  # scheduled
    payable: Array  # phi
    rebate: Array  # over payroll; negative where the tax has risen

    def surplus(self, tax: float) -> Array:
        """Payroll tax less scheduled benefits, over GDP: before interest, cuts and rebates."""
        return (tax * self.payroll - self.benefits) / self.output

    def tax_rate(self, tax: float) -> Array:
        """With any rise that an empty fund brings, and before any rebate."""
        return tax - np.minimum(self.rebate, 0)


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
        WHEN_EMPTY[economy.when_empty],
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
    when_empty: int,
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

            unpaid, surcharge = 0.0, 0.0
            if when_empty == BORROW:
                strain = min(max(-H / (CAP * K) - 1, 0.0), 1.0)
                unpaid, surcharge = strain * B, strain * (1 - tau) * payroll
            scheduled = (R * H + tau * payroll + surcharge - B + unpaid) / trend[t]
            settled = min(scheduled if when_empty == BORROW else max(scheduled, 0.0), CAP * K)
            rebate = (scheduled - settled) * trend[t] - surcharge
            if when_empty == CUT and rebate < 0:
                unpaid, rebate = -rebate, 0.0
            if scheduled < 0 and depletion[p] == np.inf:
                depletion[p] = t + (H / (H - scheduled) if H > 0 else 0.0)
            if t < kept:
                row = (H, K, Y, payroll, R, B, 1 - unpaid / B, rebate / payroll)
                for column in range(len(row)):
                    accounts[column, p, t] = row[column]
            elif depletion[p] < np.inf:
                break
            H = settled
    return depletion
