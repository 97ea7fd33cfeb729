"""One cohort's life at given prices: choices backward from the last age, then people forward.

Money is in multiples of average earnings, so the grids and the benefit formula do not move with
prices. Arrays of states are shaped (shock, record, assets).
"""

from dataclasses import dataclass
from math import exp, log
from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array, kernel
from solvers.retirement.choices import EASE, Terms, advance, retire, work
from solvers.retirement.economy import Economy
from solvers.retirement.rules import Rules

# The asset grid's top, over the best wage and the capital-output ratio that firms want. At the
# defaults it comes to 60 years of average earnings.
HEADROOM = 1.65
CROWDING = 2.35  # the paper's exponent, which puts most asset nodes near zero


class Grid(NamedTuple):
    assets: int
    records: int
    at_bends: bool = False  # record nodes at the formula's bend points; else evenly spaced
    tracked: int = 1  # parts into which the distribution splits each step between record nodes


class Prices(NamedTuple):
    interest: float
    wage: float  # of one efficiency unit
    transfer: float  # bequests and Social Security's surplus, paid to every adult


@dataclass(frozen=True)
class Profiles:
    """Means by age over everyone alive, workers and retirees together."""

    working: Array  # the share that has not claimed
    employed: Array  # the share that has not claimed, and works some hours
    hours: Array
    earnings: Array
    taxes: Array
    consumption: Array
    saving: Array  # assets carried to the next age
    at_grid_top: Array  # the share that saves as much as the grid allows
    benefits: Array


class Cohort:
    """Solves the households' problem on construction; `profiles` follows them through life."""

    def __init__(self, economy: Economy, prices: Prices, grid: Grid) -> None:
        rules = economy.rules
        self.economy = economy
        self.wages = prices.wage * economy.efficiency
        top = HEADROOM * self.wages.max() * economy.alpha / (prices.interest + economy.delta)
        self.assets = top * np.linspace(0, 1, grid.assets) ** CROWDING
        self.records = _record_nodes(rules, grid)
        self.tracked = grid.tracked
        self.full_benefits = rules.full_benefit(self.records)
        self.accruals = np.gradient(self.full_benefits, self.records)[:, None]
        self.discounts = economy.discount * economy.survival
        self.terms = Terms(
            gross_return=float(1 + prices.interest),
            trend=1 + economy.g,
            transfer=float(prices.transfer),
            tax=rules.payroll_tax,
            cap=rules.taxable_maximum,
            gamma=economy.gamma,
            rho=economy.leisure_weight,
        )
        # By period: workers' saving and hours, the share that claims, and new retirees' paths.
        self.choices: dict[int, Array] = {}
        self.claiming: dict[int, Array] = {}
        self.retirements: dict[int, Array] = {}
        self._choose()

    def _choose(self) -> None:
        economy = self.economy
        future = np.zeros((4, len(economy.entrants), len(self.records), 1))
        future[EASE] = 1  # with nothing to save for, the curve of choices can start anywhere
        for period in reversed(range(len(economy.ages))):
            weight = economy.record_weights[period]
            best = work(self.assets, self.records, self.wages[period], future, weight, self.terms)
            self.choices[period] = best[3:].copy()
            worth = best[:3]
            if period in economy.benefit_paths:
                self._add_option_to_claim(period, worth)
            if period > 0:
                future = self._expect(period - 1, worth)

    def _add_option_to_claim(self, period: int, worth: Array) -> None:
        factors, discounts = self.economy.benefit_paths[period], self.discounts[period:]
        retired, self.retirements[period] = retire(
            self.assets, self.full_benefits, factors, discounts, self.terms
        )
        retired[2] *= self.accruals
        self.claiming[period] = _claim(worth, retired, self.assets)

    def _expect(self, period: int, next_worth: Array) -> Array:
        weights = self.discounts[period] * self.economy.transitions[period]
        return _as_future(_mix_shocks(weights, next_worth), self.terms)

    def profiles(self) -> Profiles:
        economy, sums = self.economy, np.zeros((9, len(self.economy.ages)))
        means = Profiles(*sums)
        # Sharing people between two nodes blurs their records a little more each year, so until
        # they may claim they are tracked on more nodes than choices need.
        positions = np.arange(len(self.records))
        fine = np.linspace(0, positions[-1], self.tracked * positions[-1] + 1)
        tracked = np.interp(fine, positions, self.records)
        young = min(self.claiming, default=len(economy.ages))
        nodes = [tracked] * young + [self.records] * (len(economy.ages) + 1 - young)
        mass = np.zeros((len(economy.entrants), len(nodes[0]), len(self.assets)))
        mass[:, 0, 0] = economy.entrants
        for period, weight in enumerate(economy.record_weights):
            if period in self.claiming:
                claimants = mass * self.claiming[period]
                self._add_retirees(means, period, claimants.sum(axis=0))
                mass -= claimants
            records = nodes[period], self.records, nodes[period + 1]
            choices, wages = self.choices[period], self.wages[period]
            mass, year = advance(mass, choices, self.assets, records, wages, weight, self.terms)
            sums[:8, period] += year
            mass = _mix_shocks(economy.transitions[period].T, mass)
        return means

    def _add_retirees(self, means: Profiles, period: int, claimants: Array) -> None:
        consumption, saving = (
            self.retirements[period].reshape(2, -1, claimants.size) @ claimants.ravel()
        )
        means.consumption[period:] += consumption
        means.saving[period:] += saving
        full_benefits = self.full_benefits @ claimants.sum(axis=1)
        means.benefits[period:] += full_benefits * self.economy.benefit_paths[period]


def _record_nodes(rules: Rules, grid: Grid) -> Array:
    cap, last = rules.taxable_maximum, grid.records - 1
    if not grid.at_bends:
        return np.linspace(0, cap, grid.records)
    # The benefit is then exact between nodes. The limits keep the nodes apart under any formula.
    bends = np.clip(rules.bends, (0.03 * cap, 0.45 * cap), (0.35 * cap, 0.85 * cap))
    return np.interp(range(grid.records), (0, 1, round(2 * last / 3), last), (0, *bends, cap))


def _mix_shocks(weights: Array, states: Array) -> Array:
    """Multiply a (shock, shock) matrix into an array shaped (..., shock, record, assets)."""
    return (weights @ states.reshape(*states.shape[:-2], -1)).reshape(states.shape)


@kernel
def _as_future(expected: Array, terms: Terms) -> Array:
    """Next year's worth as `work` reads it, in forms that are nearly linear in the record."""
    worth, future = expected.reshape(3, -1), np.empty((4, expected[0].size))
    power, scale = 1 / terms.gamma, (1 - terms.rho) * terms.trend
    for i in range(worth.shape[1]):
        inverse = 1 / worth[1, i]
        future[0, i], future[1, i] = worth[0, i], worth[1, i]
        future[2, i], future[3, i] = scale * inverse, terms.trend * worth[2, i] * inverse
    for i in range(worth.shape[1]):  # apart, so that the loop above is vectorized
        future[2, i] = exp(power * log(future[2, i]))
    return future.reshape(4, *expected.shape[1:])


@kernel
def _claim(worth: Array, retired: Array, assets: Array) -> Array:
    """The share that claims at each state. `worth` goes from working's to the better choice's."""
    shares, gain = np.empty(worth.shape[1:]), np.empty(len(assets))
    for z, j in np.ndindex(worth.shape[1:3]):
        # Counted in assets and not in utility, the gain is nearly straight between nodes.
        for i in range(len(assets)):
            gain[i] = (retired[0, j, i] - worth[0, z, j, i]) / abs(worth[1, z, j, i])
        for i, share in enumerate(share_positive(gain, assets)):
            shares[z, j, i], worth[0, z, j, i] = share, max(worth[0, z, j, i], retired[0, j, i])
            for slope in (1, 2):
                worth[slope, z, j, i] += share * (retired[slope, j, i] - worth[slope, z, j, i])
    return shares


@kernel
def share_positive(gain: Array, nodes: Array) -> Array:
    """The share of each node's interpolation weight on which `gain`, interpolated, is positive.

    A yes or no at each node would make retirement jump with prices, and leave no equilibrium.
    """
    share, last = np.zeros(len(nodes)), len(nodes) - 1
    for i in range(last):
        left, right, width = gain[i], gain[i + 1], nodes[i + 1] - nodes[i]
        # The segment's positive part, as a share of its width, lies at its higher end.
        part = (max(left, 0) + max(right, 0)) / (abs(left) + abs(right) + 1e-300)
        higher, lower = (i, i + 1) if left > right else (i + 1, i)
        share[higher] += width * part * (2 - part)
        share[lower] += width * part**2
    for i in range(len(nodes)):
        share[i] /= nodes[min(i + 1, last)] - nodes[max(i - 1, 0)]
    return share
