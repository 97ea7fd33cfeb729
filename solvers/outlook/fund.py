"""The trust fund's accounts. With yield i and flows at mid-year, reserves H follow

    H' = (1 + i) H + (1 + i)^(1/2) (income - cost).

Arrays are shaped (year, path), and stocks are for the start of the year.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array
from solvers.outlook import published
from solvers.outlook.assumptions import BASE_YEAR, YEARS
from solvers.outlook.economy import Economy, central_economy
from solvers.outlook.flows import Flows, total_flows
from solvers.outlook.law import Law, law_of
from solvers.outlook.scenario import OutlookScenario

PERIOD = len(YEARS)


class Payable(NamedTuple):
    """The fund as the law has it: unable to borrow."""

    reserves: Array
    share: Array  # of each year's scheduled benefits that is paid
    rebate: Array  # what is handed back to keep reserves under a ceiling


@dataclass(frozen=True)
class Fund:
    flows: Flows
    fund_yield: Array

    @classmethod
    def under(cls, economy: Economy, law: Law) -> "Fund":
        return cls(total_flows(economy, law), economy.fund_yield)

    @cached_property
    def discount(self) -> Array:
        """The worth in January 2026 of a dollar in the middle of each year."""
        return np.sqrt(1 + self.fund_yield) / np.cumprod(1 + self.fund_yield, axis=0)

    @cached_property
    def cushion(self) -> Array:
        """The present value of what is left at the end of each year, through 2100."""
        surplus = self.discount * (self.flows.income - self.flows.cost)
        return published.RESERVES + np.cumsum(surplus[:PERIOD], axis=0)

    @property
    def position(self) -> Array:
        """Reserves through 2100 if all benefits are paid: negative once that takes borrowing."""
        growth = np.cumprod(1 + self.fund_yield[: PERIOD - 1], axis=0)
        opening = np.full_like(growth[:1], published.RESERVES)
        return np.vstack([opening, self.cushion[:-1] * growth])

    @property
    def actuarial_balance(self) -> Array:
        """The 75-year surplus, after setting aside the 76th year's cost, over payroll."""
        target = (self.discount * self.flows.cost)[PERIOD]
        payroll = (self.discount * self.flows.payroll)[:PERIOD].sum(axis=0)
        return (self.cushion[-1] - target) / payroll

    @property
    def depletion_year(self) -> Array:
        """The year in which reserves first run out, or inf if they last through 2100."""
        empty = self.cushion < 0
        return np.where(empty.any(axis=0), BASE_YEAR + empty.argmax(axis=0), np.inf)

    def payable(self, ceiling: Array | None = None) -> Payable:
        """Cut all benefits alike when the money is not there. The tax on them falls in step."""
        taxes, cost, half_year = self.flows.taxes, self.flows.net_cost, np.sqrt(1 + self.fund_yield)
        limit = np.full_like(cost, np.inf) if ceiling is None else ceiling
        reserves = np.empty_like(cost)
        reserves[0] = published.RESERVES
        growth, surplus = 1 + self.fund_yield, half_year * (taxes - cost)
        for year in range(len(cost) - 1):
            left = growth[year] * reserves[year] + surplus[year]
            reserves[year + 1] = np.minimum(np.maximum(left, 0), limit[year])
        spare = half_year * reserves + taxes - cost
        excess = np.maximum(spare - limit / half_year, 0)
        return Payable(reserves, 1 + np.minimum(spare, 0) / cost, excess)


def central_fund(scenario: OutlookScenario) -> Fund:
    return Fund.under(central_economy(scenario), law_of(scenario))


def year_or_none(year: float) -> int | None:
    return int(year) if np.isfinite(year) else None
