"""Firms and the government, at one date or along a path. Age is the last axis but outcomes."""

from dataclasses import dataclass

import numpy as np

from solvers.demography.earnings import hansen_efficiency
from solvers.numerics.kernel import Array
from solvers.transition.household import (
    ASSETS,
    BEQUEST_TAX,
    CONSUMPTION,
    EARNINGS,
    LABOUR,
    Environment,
)
from solvers.transition.population import AGES

PRODUCTIVITY, CAPITAL_SHARE, DEPRECIATION = 2.0, 0.33, 0.06
INITIAL_TAXES = {"labour": 0.297, "consumption": 0.055}
INTEREST_TAX, INITIAL_DEBT = 0.3, 0.46
EFFICIENCY = hansen_efficiency(AGES) / hansen_efficiency(AGES[AGES < 65]).mean()


@dataclass(frozen=True)
class Prices:
    """By date."""

    intensity: Array  # capital per unit of labour

    @property
    def output_per_labour(self) -> Array:
        return PRODUCTIVITY * self.intensity**CAPITAL_SHARE

    @property
    def wage(self) -> Array:
        return (1 - CAPITAL_SHARE) * self.output_per_labour

    @property
    def interest(self) -> Array:
        return CAPITAL_SHARE * self.output_per_labour / self.intensity - DEPRECIATION

    @property
    def net_return(self) -> Array:
        return 1 + (1 - INTEREST_TAX) * self.interest


@dataclass(frozen=True)
class Totals:
    """Sums over everyone alive, by date."""

    people: Array
    labour: Array
    consumption: Array
    benefits: Array
    wealth: Array  # at the end of the year
    bequests: Array  # the part of that held by those about to die

    @classmethod
    def of(cls, world: Environment, people: Array, means: Array) -> "Totals":
        def total(values: Array) -> Array:
            return np.einsum("sa,sa->s", people, values)

        return cls(
            people.sum(axis=1),
            total(world.efficiency * means[..., LABOUR]),
            total(means[..., CONSUMPTION]),
            # Earnings so far no longer change once benefits are paid.
            total(world.flat_benefit + world.accrual * means[..., EARNINGS]),
            total(means[..., ASSETS]),
            total((1 - world.survival) * means[..., ASSETS]),
        )


def revenue_after_benefits(
    world: Environment, prices: Prices, totals: Totals, old_wealth: Array, old_bequests: Array
) -> Array:
    """All taxes less pensions, by date, given the wealth and bequests of the year before."""
    return (
        world.labour_tax * world.wage * totals.labour
        + world.consumption_tax * totals.consumption
        + INTEREST_TAX * prices.interest * (old_wealth - BEQUEST_TAX * old_bequests)
        + BEQUEST_TAX * (1 + prices.interest) * old_bequests
        - totals.benefits
    )


def taxes_with(instrument: str, rates: Array) -> tuple[Array, Array]:
    """The labour and consumption taxes, when one is at `rates` and the other stays as it was."""
    taxes = {name: np.full_like(rates, rate) for name, rate in INITIAL_TAXES.items()}
    taxes[instrument] = rates
    return taxes["labour"], taxes["consumption"]
