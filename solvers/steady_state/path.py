"""The exact path from one steady state to another, after news in year 0 that everyone believes.

    pension(j, t) = θ(j, t) × the cohort's mean earnings, at the wages that it worked for
    K(t + 1) = Σ μ(j + 1) E[a'(j, t)],   ξ(t) = G Σ μ(j) (1 - ψ(j + 1)) E[a'(j, t)]

and each year's payroll tax pays that year's pensions. The unknowns are the paths of log K and ξ
up to a horizon, after which prices are the last steady state's. Given them, each cohort lives its
own life as in a steady state. Anderson's method then corrects them, with Newton's step from
jacobian.py as its guide.

Arrays by `year` start at year 0. Cohorts are known by the year in which they turn 21.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from solvers.framework import progress
from solvers.framework.errors import NoEquilibrium
from solvers.numerics.fixed_point import anderson
from solvers.numerics.kernel import Array
from solvers.steady_state.economy import (
    CAPITAL_SHARE,
    DEPRECIATION,
    PRODUCTIVITY,
    UNEMPLOYMENT_BENEFIT,
)
from solvers.steady_state.equilibrium import Allocation, cohort_facing
from solvers.steady_state.household import Cohort, Opening
from solvers.steady_state.jacobian import gap_jacobian

TOLERANCE = 3e-8  # of capital, which can be ten times the output that the goods market is judged by
# Of adults. Any surprise leaves some all but impossible history short of the money for its bills.
NOBODY = 1e-9
MAX_SWEEPS = 30
USUAL_SWEEPS = 5


@dataclass(frozen=True)
class News:
    """What year 0 brings. The arrays run to the horizon, after which `end` holds."""

    start: Allocation
    end: Allocation
    theta: Array  # (year, retired age)
    technology: Array  # (year,), in logs


class Prices(NamedTuple):
    """By year, in goods, until the last cohort that is alive before the horizon has died."""

    capital: Array
    output: Array
    wage: Array
    gross_return: Array
    payroll_tax: Array
    income: Array  # (year, age, state), with the bequest


class Life(NamedTuple):
    """What is left of one cohort's life in year 0, or all of it if it enters later."""

    years: np.ndarray
    ages: np.ndarray  # from 0
    unit: float  # goods in one of its units: the wage of its first year
    income: Array  # (age, state), in those units
    gross_return: Array
    growth: float
    cohort: Cohort

    @property
    def saving(self) -> Array:
        """Shaped as the cohort's consumption."""
        wealth = self.gross_return[:, None] * self.cohort.assets
        return (wealth[:, None] + self.income[..., None] - self.cohort.consumption) / self.growth


def steady_life(steady: Allocation) -> Life:
    economy, ages = steady.economy, np.arange(steady.economy.shares.size)
    income = economy.income + steady.bequest / steady.wage
    returns = np.full(ages.size, steady.gross_return)
    return Life(ages, ages, steady.wage, income, returns, 1 + economy.scenario.g, steady.cohort)


class Path:
    """Solves when it is made. Its prices and lives are then those of the equilibrium."""

    def __init__(self, news: News) -> None:
        self.news, self.economy = news, news.end.economy
        self.horizon, self.ages = news.technology.size, self.economy.shares.size
        self.openings = [news.start.cohort.opening(j, self.economy.risk) for j in range(self.ages)]
        self.sweeps = 0
        self._solve()

    def lives(self, until: int) -> Iterator[Life]:
        """From the oldest alive in year 0 to the last to enter before the year `until`."""
        prices, growth = self.prices, 1 + self.economy.scenario.g
        for entry in range(1 - self.ages, until):
            ages = np.arange(max(-entry, 0), self.ages)
            years, opening = entry + ages, None
            unit = float(prices.wage[years[0]])
            if entry < 0:
                assets, mass = self.openings[-entry]
                opening = Opening(assets * (self.news.start.wage / unit), mass)
            income, returns = prices.income[years, ages] / unit, prices.gross_return[years]
            cohort = cohort_facing(self.economy, income, returns, opening)
            yield Life(years, ages, unit, income, returns, growth, cohort)

    def rescued(self, life: Life) -> Life:
        """With those caught short given a little to spare, lest NOBODY's utility outweigh all."""
        if not life.cohort.shortfall:
            return life
        assets, mass = life.cohort.opening(0, self.economy.risk[life.ages])
        least = assets[0] + (assets[-1] - assets[0]) / assets.size
        opening = Opening(np.maximum(assets, least), mass)
        cohort = cohort_facing(self.economy, life.income, life.gross_return, opening)
        return life._replace(cohort=cohort)

    def _solve(self) -> None:
        newton = cache(lambda: np.linalg.inv(-gap_jacobian(self.news.end, self.horizon)))

        def step(unknowns: Array) -> Array:
            gaps = self._sweep(unknowns)
            return np.zeros_like(gaps) if self.error < TOLERANCE else newton() @ gaps

        anderson(
            step,
            self._first_guess(),
            damping=1.0,
            memory=12,
            tolerance=np.finfo(float).tiny,  # `step` decides, by the markets' own gaps
            max_step=0.3,
            max_iterations=MAX_SWEEPS,
        )
        self._check()

    def _first_guess(self) -> Array:
        start, end = self.news.start, self.news.end
        # Capital closes about a tenth of its distance from the steady state each year.
        left = 0.9 ** np.arange(1, self.horizon + 1)
        bequest = (start.bequest - end.bequest) / end.capital
        return np.concatenate([left * np.log(start.capital / end.capital), left * bequest])

    def _sweep(self, unknowns: Array) -> Array:
        """The gaps in the capital market in years 1 to the horizon, and in bequests from year 0.

        The unknowns are in the same order, as departures from the last steady state.
        """
        progress.report(self.sweeps / max(self.sweeps + 1, USUAL_SWEEPS), "Solving the path")
        economy, end, horizon = self.economy, self.news.end, self.horizon
        capital = end.capital * np.exp(unknowns[:horizon])
        bequest = end.bequest + end.capital * unknowns[horizon:]
        self.prices = self._prices(capital, bequest)
        saving = np.zeros((horizon + self.ages, self.ages))
        self.caught_short = 0.0  # the share of adults who cannot be sure of paying their bills
        for life in self.lives(until=horizon):
            saving[life.years[:-1], life.ages[:-1]] = life.unit * life.cohort.mean_assets[1:]
            if life.cohort.shortfall:
                assets, mass = life.cohort.assets[0], life.cohort.mass[0]
                short = mass[:, assets == assets[0]].sum()  # they are lifted to the floor
                self.caught_short += float(economy.shares[life.ages[0]] * short)
        held = saving[:horizon, :-1] @ economy.shares[1:]  # at the end of each year
        left = saving[:horizon] @ economy.estates
        gaps = np.concatenate([np.log(held / capital + 1e-12), (left - bequest) / end.capital])
        self.error, self.sweeps = float(np.abs(gaps).max()), self.sweeps + 1
        return gaps

    def _prices(self, later_capital: Array, bequest: Array) -> Prices:
        economy, news, working = self.economy, self.news, self.economy.working_years
        years = self.horizon + self.ages

        def extended(values: Array, then: float) -> Array:
            return np.concatenate([values, np.full((years - len(values), *values.shape[1:]), then)])

        capital = extended(np.append(news.start.capital, later_capital), news.end.capital)
        output = PRODUCTIVITY * np.exp(extended(news.technology, 0)) * capital**CAPITAL_SHARE
        output *= economy.labour ** (1 - CAPITAL_SHARE)
        wage = (1 - CAPITAL_SHARE) * output / economy.labour

        # A row for each cohort, from the oldest in year 0, of the wages of its working years.
        careers = sliding_window_view(np.append([news.start.wage] * (self.ages - 1), wage), working)
        retired = np.arange(working, self.ages)
        cohorts = np.arange(years)[:, None] - retired + self.ages - 1
        earned = (careers @ economy.accrual.T)[cohorts, retired - working]
        pension = extended(news.theta, economy.scenario.theta) * earned
        payroll_tax = pension @ economy.shares[working:] / (wage * economy.labour)

        income = np.empty((years, self.ages, 2))
        pay = np.outer(wage, economy.pay)
        # A guess may ask for more than all pay. If the answer does too, `_check` refuses it.
        take_home = np.maximum(1 - payroll_tax - economy.unemployment_tax, 1e-6)
        income[:, :working, 0] = take_home[:, None] * pay
        income[:, :working, 1] = UNEMPLOYMENT_BENEFIT * pay
        income[:, working:] = pension[:, :, None]
        income[:, working + 1 :, 1] -= economy.medical_bill * wage[:, None]
        income += extended(bequest, news.end.bequest)[:, None, None]
        gross_return = 1 + CAPITAL_SHARE * output / capital - DEPRECIATION
        return Prices(capital, output, wage, gross_return, payroll_tax, income)

    def _check(self) -> None:
        taxes = self.prices.payroll_tax + self.economy.unemployment_tax
        if taxes.max() >= 1:
            raise NoEquilibrium(
                f"On the way, in year {np.argmax(taxes >= 1)}, taxes would take all earnings: "
                "pensions rest on the higher wages of earlier years. A smaller or slower change "
                "would help."
            )
        if self.caught_short > NOBODY:
            raise NoEquilibrium(
                "The news comes too late for some people to save enough to be sure of paying their "
                "medical bills, and the model has no safety net. A smaller or slower change "
                "would help."
            )
        if not self.error < TOLERANCE:
            raise NoEquilibrium(
                "No path of prices was found on which people hold the capital that firms want. "
                "A smaller or slower change would help."
            )
