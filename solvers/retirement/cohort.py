"""One cohort's life at given prices: choices backward from the last age, then people forward.

Money is in multiples of average earnings, so the grids and the benefit formula do not move with
prices. Arrays of states are shaped (shock, record, assets).
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.numerics.kernel import Array, kernel
from solvers.retirement.choices import EASE, Terms, retire, work
from solvers.retirement.economy import Economy

# The asset grid's top, over the best wage and the capital-output ratio that firms want. At the
# defaults it comes to 60 years of average earnings.
HEADROOM = 1.65
CROWDING = 2.35  # the paper's exponent, which puts most asset nodes near zero


class Grid(NamedTuple):
    assets: int
    records: int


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
    benefits: Array
    consumption: Array
    saving: Array  # assets carried to the next age
    at_grid_top: Array  # the share that saves as much as the grid allows


class Cohort:
    """Solves the households' problem on construction; `profiles` follows them through life."""

    def __init__(self, economy: Economy, prices: Prices, grid: Grid) -> None:
        rules = economy.rules
        self.economy = economy
        self.wages = prices.wage * economy.efficiency
        top = HEADROOM * self.wages.max() * economy.alpha / (prices.interest + economy.delta)
        self.assets = top * np.linspace(0, 1, grid.assets) ** CROWDING
        self.records = np.linspace(0, rules.taxable_maximum, grid.records)
        self.full_benefits = rules.full_benefit(self.records)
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
        self.saving: dict[int, Array] = {}
        self.hours: dict[int, Array] = {}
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
            self.saving[period], self.hours[period] = best[3:].copy()
            worth = best[:3]
            if period in economy.benefit_paths:
                worth = self._with_option_to_claim(period, worth)
            if period > 0:
                future = self._expect(period - 1, worth)

    def _with_option_to_claim(self, period: int, working: Array) -> Array:
        """The better of working and claiming, as V, V_a and V_x."""
        factors, discounts = self.economy.benefit_paths[period], self.discounts[period:]
        retired, self.retirements[period] = retire(
            self.assets, self.full_benefits, factors, discounts, self.terms
        )
        retired[2] *= np.gradient(self.full_benefits, self.records)[:, None]
        share = self.claiming[period] = share_positive(retired[0] - working[0], self.assets)
        worth = working + share * (retired[:, None] - working)
        worth[0] = np.maximum(working[0], retired[0])
        return worth

    def _expect(self, period: int, next_worth: Array) -> Array:
        """Next year's worth as `work` reads it, in forms that are nearly linear in the record."""
        weights = self.discounts[period] * self.economy.transitions[period]
        value, by_assets, by_record = _mix_shocks(weights, next_worth)
        marginal_utility = by_assets / self.terms.trend
        ease = ((1 - self.terms.rho) / marginal_utility) ** (1 / self.terms.gamma)
        return np.stack([value, by_assets, ease, by_record / marginal_utility])

    def profiles(self) -> Profiles:
        economy, terms = self.economy, self.terms
        means = Profiles(*np.zeros((9, len(economy.ages))))
        mass = np.zeros_like(self.saving[0])
        mass[:, 0, 0] = economy.entrants
        for period, weight in enumerate(economy.record_weights):
            if period in self.claiming:
                claimants = mass * self.claiming[period]
                self._add_retirees(means, period, claimants.sum(axis=0))
                mass -= claimants
            saving, hours = self.saving[period], self.hours[period]
            earnings = self.wages[period, :, None, None] * hours
            taxable = np.minimum(earnings, terms.cap)
            cash = (
                terms.gross_return * self.assets + earnings - terms.tax * taxable + terms.transfer
            )
            means.working[period] = mass.sum()
            means.employed[period] = np.vdot(mass, hours > 0)
            means.hours[period] = np.vdot(mass, hours)
            means.earnings[period] = np.vdot(mass, earnings)
            means.taxes[period] = terms.tax * np.vdot(mass, taxable)
            means.consumption[period] += np.vdot(mass, cash - terms.trend * saving)
            means.saving[period] += np.vdot(mass, saving)
            means.at_grid_top[period] = np.vdot(mass, saving >= self.assets[-1])
            records = (1 - weight) * self.records[:, None] + weight * taxable
            mass = _spread(mass, saving, records / self.records[1], self.assets)
            mass = _mix_shocks(economy.transitions[period].T, mass)
        return means

    def _add_retirees(self, means: Profiles, period: int, claimants: Array) -> None:
        consumption, saving = np.tensordot(self.retirements[period], claimants, 2)
        means.consumption[period:] += consumption
        means.saving[period:] += saving
        full_benefits = self.full_benefits @ claimants.sum(axis=1)
        means.benefits[period:] += full_benefits * self.economy.benefit_paths[period]


def _mix_shocks(weights: Array, states: Array) -> Array:
    """Multiply a (shock, shock) matrix into an array shaped (..., shock, record, assets)."""
    return (weights @ states.reshape(*states.shape[:-2], -1)).reshape(states.shape)


def share_positive(gain: Array, nodes: Array) -> Array:
    """The share of each node's interpolation weight on which `gain`, interpolated, is positive.

    A yes or no at each node would make retirement jump with prices, and leave no equilibrium.
    """
    left, right = gain[..., :-1], gain[..., 1:]
    # Each segment's positive part, as a share of its width, lies at its higher end.
    part = (np.maximum(left, 0) + np.maximum(right, 0)) / (np.abs(left) + np.abs(right) + 1e-300)
    near, far = part * (2 - part), part**2
    widths = np.diff(nodes)
    share = np.zeros_like(gain)
    share[..., :-1] = widths * np.where(left > right, near, far)
    share[..., 1:] += widths * np.where(left > right, far, near)
    return share / (np.append(widths, 0) + np.append(0, widths))


@kernel
def _spread(mass: Array, saving: Array, record_positions: Array, assets: Array) -> Array:
    """Move each state's mass to the four nodes round its next state, keeping both means."""
    moved = np.zeros_like(mass)
    k = 0
    for z, j, i in np.ndindex(mass.shape):
        if mass[z, j, i] > 0:
            while k > 0 and assets[k] > saving[z, j, i]:
                k -= 1
            while k < len(assets) - 2 and assets[k + 1] < saving[z, j, i]:
                k += 1
            richer = (saving[z, j, i] - assets[k]) / (assets[k + 1] - assets[k])
            m = max(min(int(record_positions[z, j, i]), mass.shape[1] - 2), 0)
            higher = mass[z, j, i] * (record_positions[z, j, i] - m)
            lower = mass[z, j, i] - higher
            moved[z, m, k] += lower * (1 - richer)
            moved[z, m, k + 1] += lower * richer
            moved[z, m + 1, k] += higher * (1 - richer)
            moved[z, m + 1, k + 1] += higher * richer
    return moved
