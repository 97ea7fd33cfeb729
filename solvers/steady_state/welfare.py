"""A newborn's welfare, and what it is worth in goods (the chapter's section 2.8)."""

import math
from functools import cached_property

import numpy as np

from solvers.numerics.kernel import Array
from solvers.steady_state.economy import Economy
from solvers.steady_state.equilibrium import Allocation, cohort_at
from solvers.steady_state.household import Cohort, utilities
from solvers.steady_state.interpolation import interpolate

TOLERANCE = 1e-6
UNRELIABLE = (
    "Welfare here hangs on the near-starvation of people with the very worst luck, which the grid "
    "measures poorly. Do not rely on the welfare figures."
)


def equivalent_consumption(economy: Economy, cohort: Cohort, wage: float) -> float:
    """The sure, level consumption with the same expected lifetime utility, in goods.

    It ranks lives as utility does, but is continuous through γ = 1 and nearly linear in income.
    """
    by_age = cohort.mean(yearly_utility(economy, cohort.consumption))
    return wage * float(sure_consumption(economy, economy.weights @ by_age / economy.weights.sum()))


def yearly_utility(economy: Economy, consumption: Array) -> Array:
    """(c^(1-γ) - 1) / (1 - γ), which is continuous through γ = 1."""
    curvature = 1 - economy.scenario.gamma
    if abs(curvature) > 0.1 and consumption.min() > 1e-20:  # where the quick way is exact enough
        return utilities(consumption.ravel(), curvature).reshape(consumption.shape)
    logs = np.log(consumption)
    if curvature:
        logs *= curvature
        np.expm1(logs, out=logs)
        logs *= 1 / curvature
    return logs


def sure_consumption(economy: Economy, utility: Array) -> Array:
    """The inverse of `yearly_utility`."""
    curvature = 1 - economy.scenario.gamma
    return np.exp(np.log1p(curvature * utility) / curvature if curvature else utility)


def lifetime_utility(economy: Economy, equivalent: float) -> float:
    """The chapter's equation (13), from equivalent consumption."""
    curvature = 1 - economy.scenario.gamma
    yearly = equivalent**curvature / curvature if curvature else math.log(equivalent)
    return float(economy.weights.sum()) * yearly


def rests_on_worst_history(found: Allocation, equivalent: float) -> bool:
    """Whether all but impossible histories, which no grid resolves, carry 1% of utility."""
    economy, mass = found.economy, found.cohort.mass[:, :, 0]
    relative = found.wage * found.cohort.consumption[:, :, 0] / equivalent
    carried = np.where(mass < 1e-6, mass, 0) * relative ** (1 - economy.scenario.gamma)
    return bool(economy.weights @ carried.sum(axis=1) > 0.01 * economy.weights.sum())


class Compensation:
    """Inverts welfare as a function of a yearly lump sum, at the prices of `reference`.

    It remembers the sums that it has tried, so a run of similar questions takes few passes.
    """

    def __init__(self, reference: Allocation) -> None:
        self.reference = reference
        self.lumps = {self._welfare(reference.cohort): 0.0}  # by the welfare that they give

    def to_match(self, equivalent: float, tolerance: float = TOLERANCE) -> float | None:
        """The sum that gives this equivalent consumption; None if the poorest cannot pay it.

        The answer is interpolated from a sum within `tolerance`, and is far closer than that.
        """
        least = self._least
        low = max((x for got, x in self.lumps.items() if got < equivalent), default=least)
        high = min((x for got, x in self.lumps.items() if got >= equivalent), default=math.inf)
        for _ in range(100):
            miss = min((equivalent - got for got in self.lumps), key=abs)
            guess = interpolate(self.lumps, equivalent, points=3)
            if len(self.lumps) == 1:
                guess += miss  # a unit of income is about a unit of consumption
            if miss == 0 or (low <= guess <= high and abs(miss) < tolerance * equivalent):
                return guess
            if high - low < 1e-10:
                return None if low == least else low
            if not low < guess < high:
                guess = low + min(high - low, 1.0) * (0.1 if low == least else 0.5)
            got = self._welfare(self._cohort(guess))
            self.lumps[got] = guess
            low, high = (guess, high) if got < equivalent else (low, guess)
        return None

    @cached_property
    def _least(self) -> float:
        """The most that can be taken each year from the person with the worst history."""
        economy, reference = self.reference.economy, self.reference
        prices = ((1 + economy.scenario.g) / reference.gross_return) ** np.arange(
            len(economy.income)
        )
        affordable = np.cumsum(prices * economy.income.min(axis=1)) / np.cumsum(prices)
        return -float(affordable.min()) * reference.wage - reference.bequest

    def _cohort(self, lump: float) -> Cohort:
        reference = self.reference
        transfer = (reference.bequest + lump) / reference.wage
        return cohort_at(reference.economy, reference.rental, transfer)

    def _welfare(self, cohort: Cohort) -> float:
        return equivalent_consumption(self.reference.economy, cohort, self.reference.wage)


def planner_consumption(economy: Economy, medical_spending: float) -> Array:
    """The best steady state's profile: golden-rule capital, and every risk pooled.

    c(j + 1) / c(j) = (β G^(1-γ) (1 + n))^(1/γ). `medical_spending` is in wages per adult.
    """
    rental = economy.investment_rate
    available = (
        economy.output_at(rental)
        - rental * economy.capital_at(rental)
        - medical_spending * economy.wage_at(rental)
    )
    shape = (economy.weights / economy.shares) ** (1 / economy.scenario.gamma)
    return shape * available / (economy.shares @ shape)
