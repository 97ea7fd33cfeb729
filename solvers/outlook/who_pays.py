"""What a reform does to remaining lifetime taxes and benefits, by year of birth and by earnings.

Amounts are present values in January 2026, at the fund's yield, for each person alive then or
born later. Scheduled benefits are compared with scheduled ones, and payable with payable.
"""

from functools import cache, cached_property

import numpy as np

from solvers.demography.us_data import AGES
from solvers.framework.result import Result
from solvers.numerics.kernel import Array
from solvers.outlook import wages
from solvers.outlook.assumptions import BASE_YEAR, HISTORY, Integers
from solvers.outlook.awards import group_shares
from solvers.outlook.careers import GROUPS, WORKING_AGES, sample
from solvers.outlook.flows import flows_per_person
from solvers.outlook.fund import Projection, central_projection
from solvers.outlook.law import top_tax_limit
from solvers.outlook.scenario import OutlookScenario

BIRTH_YEARS = np.arange(1935, BASE_YEAR + 1)
HORIZON = 2060 + AGES - BASE_YEAR  # the last year of birth, to the end of life
LIMITS = np.geomspace(1, 30, 40)  # multiples of the maximum, at which groups' shares are tabulated


class Lives:
    """Cohorts under one law. Arrays are by (cohort, age)."""

    def __init__(self, scenario: OutlookScenario, birth_years: Integers) -> None:
        self.projection = central_projection(scenario, HORIZON)
        self.years = birth_years[:, None] + np.arange(AGES) - BASE_YEAR
        self.cells = self.years.clip(0), np.arange(AGES)
        self.real_interest = scenario.interest

    @cached_property
    def alive(self) -> Array:
        surviving = np.where(self.years < 0, 1, self.projection.economy.survival[self.cells])
        return np.cumprod(surviving, axis=1) / surviving

    @cached_property
    def discount(self) -> Array:
        """Past years earn inflation and the long-run real interest rate."""
        prices = self.projection.economy.price_history[:HISTORY, 0]
        past = (1 + self.real_interest) ** np.arange(HISTORY, 0, -1) / prices
        ahead = self.projection.combined.discount[:, 0]
        return self.lived(np.append(ahead[0] * past, ahead))

    def lived(self, by_date: Array) -> Array:
        """What each cohort meets of an array that starts HISTORY years before 2026."""
        return by_date[(self.years + HISTORY).clip(0)]

    def remaining(self, amounts: Array) -> Array:
        """The value of amounts by (year, age), from 2026 on."""
        return ((self.years >= 0) * self.alive * self.discount * amounts[self.cells]).sum(axis=1)

    def values(self, group: int | None = None) -> Array:
        """Payroll taxes, then scheduled and payable benefits after income tax.

        For a group, they are its part of the amounts per member of the cohort.
        """
        economy, law = self.projection.economy, self.projection.law
        if group is None:
            each = flows_per_person(economy, law)
            taxes = each.taxes
        else:
            each = flows_per_person(economy, law, law.benefits_of(np.eye(len(GROUPS))[group]))
            widened, top = _shares_at_the_top(self.projection, group)
            taxes = each.base_taxes * _shares_of_payroll()[group]
            taxes += each.widened_taxes * widened[:, None] + each.top_taxes * top[:, None]
        amounts = (taxes, each.net_cost, self._payable * each.net_cost)
        return np.array([self.remaining(amount) for amount in amounts])

    @cached_property
    def _payable(self) -> Array:
        return self.projection.combined.payable().share


def solve_who_pays(scenario: OutlookScenario) -> Result:
    new, old = (Lives(each, BIRTH_YEARS).values() for each in (scenario, scenario.current_law()))
    changes = _changes(new - old)
    net = dict(zip(BIRTH_YEARS, changes["scheduled_net_change"], strict=True))
    summary = {f"born_{year}_net_change": net[year] for year in (1955, 2020)}
    return Result.of(summary, {"birth_year": BIRTH_YEARS} | changes)


def solve_earnings_groups(scenario: OutlookScenario) -> Result:
    """One cohort, by lifetime earnings. The summary's amounts are for the whole of it."""
    born = np.array([scenario.birth_year])
    new, old = (Lives(each, born) for each in (scenario, scenario.current_law()))
    shares = group_shares()[:, max(BASE_YEAR - scenario.birth_year, 0)]
    parts = np.hstack([new.values(group) - old.values(group) for group in range(len(GROUPS))])
    changes = _changes(parts / shares)
    changes["benefit_change"] = changes["scheduled_benefit_change"]

    people, pay = sample(), old.lived(old.projection.economy.wage_history[:, 0])
    worth = (old.alive * old.discount * pay)[0, WORKING_AGES]
    earnings = people.members @ people.careers.earnings @ worth / people.members.sum(axis=1)
    series = {"group": list(GROUPS), "share": shares, "lifetime_earnings": earnings} | changes
    series |= {f"{name}_share": change / earnings for name, change in changes.items()}
    whole = _changes((new.values() - old.values())[:, 0])
    whole["benefit_change"] = whole["scheduled_benefit_change"]
    net = dict(zip(GROUPS, changes["scheduled_net_change"] / earnings, strict=True))
    named = {f"{group}_net_change_share": net[group] for group in ("lowest", "middle", "top_5")}
    return Result.of(whole | named, series)


def _changes(values: Array) -> dict[str, Array]:
    taxes, *benefits = values
    changes = {"tax_change": taxes}
    for basis, change in zip(("scheduled", "payable"), benefits, strict=True):
        changes |= {f"{basis}_benefit_change": change, f"{basis}_net_change": change - taxes}
    return changes


@cache
def _shares_of_payroll() -> Array:
    """By (group, age)."""
    earned = sample().members @ sample().careers.capped
    ages = np.arange(AGES).clip(WORKING_AGES[0], WORKING_AGES[-1]) - WORKING_AGES[0]
    return (earned / earned.sum(axis=0))[:, ages]


def _shares_at_the_top(projection: Projection, group: int) -> tuple[Array, Array]:
    """By year, a group's share of what a higher maximum takes in, and of the top tax's base."""
    terms, above = projection.law.terms, _earnings_above()
    maximum = wages.multiple_leaving(1 - terms.newly_taxed[HISTORY:])
    band = above[:, :1] - above[:, 1:]
    widened = np.interp(maximum, LIMITS[1:], band[group] / band.sum(axis=0))
    widened[np.isinf(maximum)] = above[group, 0] / above[:, 0].sum()
    start = top_tax_limit(terms, projection.economy)[HISTORY:]
    return widened, np.interp(start, LIMITS, above[group] / above.sum(axis=0))


@cache
def _earnings_above() -> Array:
    """By (group, each of LIMITS)."""
    people = sample()
    excess = [
        (people.careers.earnings - each * wages.MAXIMUM).clip(0).sum(axis=1) for each in LIMITS
    ]
    return people.members @ np.transpose(excess)
