"""The trust funds' accounts. With yield i and flows at mid-year, reserves H follow

    H' = (1 + i) H + (1 + i)^(1/2) (income - cost) + x max(H, 0),

where x is what the part that is held in equities earns beyond bonds. Arrays are shaped
(year, path), and stocks are for the start of the year.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array, kernel
from solvers.outlook import published
from solvers.outlook.assumptions import BASE_YEAR, HISTORY, YEARS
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
    """One fund, or the two as if they were one."""

    opening: float
    revenue: Array  # payroll taxes and other revenue
    cost: Array
    benefit_tax: Array
    payroll: Array
    fund_yield: Array
    excess_return: Array

    @property
    def income(self) -> Array:
        return self.revenue + self.benefit_tax

    @property
    def net_cost(self) -> Array:
        return self.cost - self.benefit_tax

    @cached_property
    def discount(self) -> Array:
        """The worth in January 2026 of a dollar in the middle of each year."""
        return (1 + self.fund_yield) ** 0.5 / self._growth

    @cached_property
    def _growth(self) -> Array:
        return (1 + self.fund_yield).cumprod(axis=0, dtype=np.float64)

    @cached_property
    def position(self) -> Array:
        """Reserves if all benefits are paid: negative once that takes borrowing."""
        return self._reserves(-np.inf, np.full_like(self.cost, np.inf))

    @property
    def cushion(self) -> Array:
        """The present value of what is left at the end of each year, through 2100."""
        return self.position[1 : PERIOD + 1] / self._growth[:PERIOD]

    @property
    def actuarial_balance(self) -> Array:
        """The 75-year surplus, after setting aside the 76th year's cost, over payroll."""
        target = self.discount[PERIOD] * self.cost[PERIOD]
        return (self.cushion[-1] - target) / (self.discount * self.payroll)[:PERIOD].sum(axis=0)

    @property
    def depletion_year(self) -> Array:
        """The year in which reserves first run out, or inf if they last through 2100."""
        empty = self.position[1 : PERIOD + 1] < 0
        return np.where(empty.any(axis=0), BASE_YEAR + empty.argmax(axis=0), np.inf)

    def reserves(self) -> Array:
        return self._reserves(0.0, np.full_like(self.cost, np.inf))[:-1]

    def payable(self, ceiling: Array | None = None) -> Payable:
        """Cut all benefits alike when the money is not there. The tax on them falls in step."""
        cost, half_year = self.net_cost, np.sqrt(1 + self.fund_yield)
        limit = np.full_like(cost, np.inf) if ceiling is None else ceiling
        reserves = self._reserves(0.0, limit)[:-1]
        spare = (half_year + self.excess_return / half_year) * reserves + self.revenue - cost
        cut = np.divide(spare, cost, out=np.zeros_like(cost), where=spare < 0)
        return Payable(reserves, 1 + cut, np.maximum(spare - limit / half_year, 0))

    def _reserves(self, floor: float, ceiling: Array) -> Array:
        surplus = self.income - self.cost
        return _accumulate(
            self.opening, surplus, self.fund_yield, self.excess_return, floor, ceiling
        )


@dataclass(frozen=True)
class Projection:
    """One law in one economy."""

    economy: Economy
    law: Law

    @cached_property
    def flows(self) -> Flows:
        return total_flows(self.economy, self.law)

    @property
    def gdp(self) -> Array:
        return self.flows.payroll * self.economy.gdp_to_payroll

    @cached_property
    def combined(self) -> Fund:
        flows, terms, bonds = self.flows, self.law.terms, self.economy.fund_yield
        equities = (1 + bonds + terms.equity_premium) * self.economy.equity_luck - 1
        return Fund(
            opening=published.RESERVES,
            revenue=flows.taxes + terms.other_revenue[HISTORY:, None] * flows.payroll,
            cost=flows.cost,
            benefit_tax=flows.benefit_tax,
            payroll=flows.payroll,
            fund_yield=bonds,
            excess_return=terms.equity_share[HISTORY:, None] * (equities - bonds),
        )

    @cached_property
    def di(self) -> Fund:
        return replace(
            self.combined,
            opening=published.DI_RESERVES,
            revenue=self.law.terms.disability_share[HISTORY:, None] * self.combined.revenue,
            cost=self.flows.disability,
            benefit_tax=self.flows.disability_benefit_tax,
        )

    @cached_property
    def oasi(self) -> Fund:
        parts = ("opening", "revenue", "cost", "benefit_tax")
        rest = {name: getattr(self.combined, name) - getattr(self.di, name) for name in parts}
        return replace(self.combined, **rest)


@lru_cache(maxsize=8)
def central_projection(scenario: OutlookScenario, years: int = PERIOD + 1) -> Projection:
    return Projection(central_economy(scenario, years), law_of(scenario, years))


def central_balance(scenario: OutlookScenario) -> float:
    return float(central_projection(scenario).combined.actuarial_balance[0])


def year_or_none(year: float) -> int | None:
    return int(year) if np.isfinite(year) else None


@kernel
def _accumulate(
    opening: float, surplus: Array, fund_yield: Array, excess: Array, floor: float, ceiling: Array
) -> Array:
    """Reserves by year, and at the end of the last one."""
    years, paths = surplus.shape
    reserves = np.full((years + 1, paths), opening)
    for t in range(years):
        for p in range(paths):
            growth, held = 1 + fund_yield[t, p], reserves[t, p]
            left = growth * held + np.sqrt(growth) * surplus[t, p] + excess[t, p] * max(held, 0.0)
            reserves[t + 1, p] = min(max(left, floor), ceiling[t, p])
    return reserves
