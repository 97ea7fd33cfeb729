"""Economic feedback: households change their saving after a reform, and capital and wages follow.

Households foresee the future from 2026 (numerics/life_cycle.py) and expect payable benefits.
Capital K is their wealth, estates and the fund. Under current law output Y0 is the projection's
GDP, which pins down productivity. Under a reform, with capital's share alpha,

    Y = Y0 (K / K0)^alpha,        R = 1 + alpha Y / K - delta,

and the wage index moves with Y. Money is divided by the wage index under current law.
"""

from dataclasses import dataclass

import numpy as np

from solvers.demography import us_data
from solvers.framework.errors import NoEquilibrium
from solvers.framework.result import Result
from solvers.numerics.fixed_point import anderson_with_warm_up
from solvers.numerics.kernel import Array
from solvers.numerics.life_cycle import Households
from solvers.outlook import published
from solvers.outlook.assumptions import BASE_YEAR, YEARS
from solvers.outlook.economy import central_economy
from solvers.outlook.flows import flows_per_person
from solvers.outlook.fund import PERIOD, Projection, central_projection, year_or_none
from solvers.outlook.law import Law, law_of
from solvers.outlook.scenario import OutlookScenario

# Assumed, all four.
CAPITAL_SHARE = 0.35
DEPRECIATION = 0.05
OPENING_CAPITAL = 3.0  # years of GDP
FUND_CEILING = 1.0  # years of GDP; the excess goes back to workers

HORIZON = 175  # years, so that the end does not reach back to 2100
ADULT = 16
BIRTH_YEARS = np.arange(1935, 2061)
TOLERANCE = 1e-9


@dataclass(frozen=True)
class Allocation:
    """What households do along a guess at capital and estates. Arrays are by year."""

    guess: Array  # log capital, then estates, both over Y0
    excess: Array  # what their choices imply, less the guess
    capital: Array
    output: Array
    consumption: Array  # by year and age
    goods_market: float  # the largest gap between uses and supply, over output
    rebate: Array


class Market:
    """The economy under one scenario's assumptions, ready to be solved under any law."""

    def __init__(self, scenario: OutlookScenario) -> None:
        self.economy = economy = central_economy(scenario, HORIZON)
        self.current_law = law_of(scenario.current_law(), HORIZON)
        self.people = economy.people[:, ADULT:]
        self.unit = economy.wages[:, 0]
        self.real_unit = self.unit / economy.prices[:, 0]
        self.growth = _next(self.real_unit) / self.real_unit
        self.growth[-1] = self.growth[-2]
        self.output = Projection(economy, self.current_law).gdp[:, 0] / self.unit
        self.survival = economy.survival[:, ADULT:]

        ages, worth = us_data.wealth_by_age(2019)
        smooth = np.polynomial.Polynomial.fit(ages, worth, 4)(ages).clip(0)
        shape = np.interp(np.arange(ADULT, us_data.AGES), ages, smooth, left=0)
        private = OPENING_CAPITAL * self.output[0] - published.RESERVES / self.unit[0]
        wealth = shape * private / (self.people[0] @ (shape / self.survival[0]))
        self.opening_estates = private - self.people[0] @ wealth
        self.households = Households(
            survival=self.survival,
            growth=self.growth,
            gamma=scenario.gamma,
            beta=scenario.beta,
            opening_wealth=wealth,
        )

    def solve(self, law: Law, reference: Allocation | None = None) -> Allocation:
        """The equilibrium under current law, or under a reform given that one as `reference`."""

        def excess(guess: Array) -> Array:
            return self.allocate(guess, law, reference).excess

        opening = [np.log(OPENING_CAPITAL), self.opening_estates / self.output[0]]
        start = reference.guess if reference else np.repeat(opening, HORIZON)
        found = anderson_with_warm_up(
            excess, start, damping=0.1, memory=30, tolerance=TOLERANCE, max_step=0.2
        )
        allocation = self.allocate(found.point, law, reference)
        if not (found.converged and allocation.consumption.min() > 0):
            raise NoEquilibrium(
                "With feedback, no path of capital was found on which every household can afford "
                "to live. Try a smaller reform, move γ and β towards their defaults, or switch "
                "feedback off."
            )
        return allocation

    def allocate(self, guess: Array, law: Law, reference: Allocation | None) -> Allocation:
        capital, estates = self.output * np.exp(guess[:HORIZON]), self.output * guess[HORIZON:]
        wages = (capital / (reference.capital if reference else capital)) ** CAPITAL_SHARE
        output = self.output * wages
        gross_return = 1 + CAPITAL_SHARE * output / capital - DEPRECIATION
        income, reserves, rebate = self._incomes(law, wages)
        # Estates, other revenue and what the fund's capital earns beyond it are shared equally.
        spare = gross_return * (estates + reserves) - self.growth * _next(reserves)
        spare += (1 - CAPITAL_SHARE) * output - (self.people * income).sum(axis=1)
        income += (spare / self.people.sum(axis=1))[:, None]

        consumption, wealth = self.households.solve(income, gross_return)
        held, saved = (self.people * wealth[:-1]).sum(axis=1), wealth[1:, 1:]
        left = (self.people * (1 - self.survival))[:, :-1] * saved
        implied_estates = np.append(self.opening_estates, left.sum(axis=1)[:-1])
        implied_capital = held + implied_estates + reserves
        excess = [implied_capital / capital - 1, (implied_estates - estates) / self.output]

        # Immigrants bring as much wealth as others of their age.
        arrivals = self.people[1:, 1:] - (self.people * self.survival)[:-1, :-1]
        invested = self.growth[:-1] * (capital[1:] - (arrivals * saved[:-1]).sum(axis=1))
        unspent = output + (1 - DEPRECIATION) * capital - (self.people * consumption).sum(axis=1)
        goods_market = float(np.abs((unspent[:-1] - invested) / output[:-1]).max())
        return Allocation(
            guess, np.concatenate(excess), capital, output, consumption, goods_market, rebate
        )

    def _incomes(self, law: Law, wages: Array) -> tuple[Array, Array, Array]:
        """Pay and payable benefits after tax by (year, age), and the fund's reserves and rebate."""
        economy = self.economy.with_wages_times(wages)
        each, whole = flows_per_person(economy, law), Projection(economy, law)
        payable = whole.combined.payable(FUND_CEILING * whole.gdp)
        pay = ((1 - CAPITAL_SHARE) * whole.gdp + payable.rebate) / whole.flows.covered
        income = pay * each.covered - each.taxes + payable.share * each.net_cost
        return (
            income[:, ADULT:] / self.unit[:, None],
            payable.reserves[:, 0] / self.unit,
            payable.rebate[:, 0],
        )

    def welfare(self, new: Array, old: Array, scenario: OutlookScenario) -> Array:
        """By year of birth, the rise in remaining `old` consumption that is as good as `new`."""
        dates = BIRTH_YEARS[:, None] + np.arange(ADULT, us_data.AGES) - BASE_YEAR
        ahead, cells = dates >= 0, (dates.clip(0), np.arange(dates.shape[1]))
        patience = np.where(ahead, scenario.beta * self.survival[cells], 1)
        curvature = 1 - scenario.gamma
        weights = ahead * np.cumprod(patience, axis=1) / patience
        weights *= (old * self.real_unit[:, None])[cells] ** curvature
        weights /= weights.sum(axis=1, keepdims=True)
        gain = np.log(new / old)[cells]
        if curvature == 0:
            return np.expm1((weights * gain).sum(axis=1))
        return np.expm1(np.log1p((weights * np.expm1(curvature * gain)).sum(axis=1)) / curvature)


def solve_feedback(scenario: OutlookScenario) -> Result:
    """The reform's conventional and dynamic scores. With feedback off the result is empty."""
    if not scenario.feedback:
        return Result.of({}, {})
    market = Market(scenario)
    before = market.solve(market.current_law)
    after = market.solve(law_of(scenario, HORIZON), before)
    output = after.output / before.output

    base, fixed = central_projection(scenario.current_law()).combined, central_projection(scenario)
    moved = fixed.economy.with_wages_times(output[: len(fixed.economy.wages)])
    conventional, dynamic = fixed.combined, Projection(moved, fixed.law).combined
    summary = {
        "conventional_score": (conventional.actuarial_balance - base.actuarial_balance)[0],
        "dynamic_score": (dynamic.actuarial_balance - base.actuarial_balance)[0],
        "conventional_balance": conventional.actuarial_balance[0],
        "dynamic_balance": dynamic.actuarial_balance[0],
        "conventional_depletion_year": year_or_none(conventional.depletion_year[0]),
        "dynamic_depletion_year": year_or_none(dynamic.depletion_year[0]),
    }
    series = {
        "year": YEARS,
        "output_change": output[:PERIOD] - 1,
        "capital_change": (after.capital / before.capital)[:PERIOD] - 1,
        "birth_year": BIRTH_YEARS,
        "welfare_change": market.welfare(after.consumption, before.consumption, scenario),
    }
    diagnostics = {
        "capital_market": max(np.abs(each.excess).max() for each in (before, after)),
        "goods_market": max(before.goods_market, after.goods_market),
    }
    warnings = []
    if (rebated := YEARS[after.rebate[:PERIOD] > 0]).size:
        warnings.append(
            f"The fund reaches a year's GDP in {rebated[0]}. In the feedback, whatever it would "
            "gain beyond that is handed back to workers."
        )
    return Result.of(summary, series, diagnostics, warnings)


def _next(values: Array) -> Array:
    return np.append(values[1:], values[-1])
