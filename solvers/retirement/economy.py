"""Everything that a scenario fixes before prices are known."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from solvers.demography import mortality, us_data
from solvers.demography.earnings import hansen_efficiency
from solvers.demography.life_tables import survivors
from solvers.numerics.kernel import Array
from solvers.retirement.rules import Rules
from solvers.retirement.scenario import BY_YEAR, OWN_LIFE_TABLE, RetirementScenario

AGES = np.arange(20, 81)
SHOCK_STATES = 13
DECLINE_FROM = 50
# With this unit of labour and this level of productivity, the 1950 wage is about one.
EFFICIENCY_UNIT = 1.7617
PRODUCTIVITY = 0.9


@dataclass(frozen=True, kw_only=True)
class Economy:
    """Arrays run over `ages`, then over the pay shock. All is detrended by productivity growth."""

    rules: Rules
    ages: np.ndarray
    survival: Array  # to the next age; zero at the last
    population: Array  # shares, which sum to one
    efficiency: Array  # (age, shock): units of labour in an hour's work
    entrants: Array  # the shock's distribution at the first age
    transitions: Array  # (age, shock, next shock)
    record_weights: Array  # of this year's taxable earnings in next year's career average
    benefit_paths: dict[int, Array]  # by period of claim: benefit over full benefit, from then on
    discount: float
    gamma: float
    leisure_weight: float
    n: float
    g: float
    alpha: float
    delta: float

    @classmethod
    def of(cls, scenario: RetirementScenario, ages: np.ndarray = AGES) -> "Economy":
        values: dict[str, Any] = scenario.resolved()
        rules = Rules(**{name: values[name] for name in BY_YEAR["rules"]})
        # A table that ends before 80 would leave the Euler equation with no future to look to.
        survival = np.append(np.maximum(1 - deaths(scenario)[ages[:-1]], 0.01), 0)
        population = survivors(1 - survival / (1 + values["n"]))
        shocks, transition = tauchen(scenario.persistence, scenario.shock_variance)
        eligible = ages >= rules.earliest_age
        frozen = eligible & scenario.frozen_shocks
        trend = 1 + scenario.g
        return cls(
            rules=rules,
            ages=ages,
            survival=survival,
            population=population / population.sum(),
            efficiency=np.outer(efficiency_profile(ages, values["decline"]), np.exp(shocks)),
            entrants=np.linalg.matrix_power(transition, 4096)[0],
            transitions=np.where(frozen[:, None, None], np.eye(SHOCK_STATES), transition),
            record_weights=np.where(eligible, 0, 1 / (1 + np.arange(len(ages)))),
            benefit_paths={
                int(period): rules.claim_factor(ages[period])
                / trend ** (ages[period:] - ages[period])
                for period in np.flatnonzero(eligible)
            },
            discount=scenario.beta
            * trend ** ((1 - scenario.leisure_weight) * (1 - scenario.gamma)),
            gamma=scenario.gamma,
            leisure_weight=scenario.leisure_weight,
            n=values["n"],
            g=scenario.g,
            alpha=scenario.alpha,
            delta=scenario.delta,
        )


def efficiency_profile(ages: np.ndarray, decline: float) -> Array:
    """Hansen's (1993) profile to age 50, and a steady decline from there."""
    rising = hansen_efficiency(np.minimum(ages, DECLINE_FROM)) / EFFICIENCY_UNIT
    return rising * np.exp(-decline * np.maximum(ages - DECLINE_FROM, 0))


def tauchen(persistence: float, variance: float) -> tuple[Array, Array]:
    """Tauchen's (1986) chain for an AR(1), on three standard deviations either side of zero."""
    states = np.linspace(-3, 3, SHOCK_STATES) * math.sqrt(variance / (1 - persistence**2))
    borders = (states[:-1] + states[1:]) / 2
    distances = (borders - persistence * states[:, None]) / math.sqrt(2 * variance)
    below = np.vectorize(math.erfc)(-distances) / 2
    return states, np.diff(below, prepend=0, append=1)


def deaths(scenario: RetirementScenario) -> Array:
    """The scenario's life table, q(x) from age 0."""
    if scenario.mortality == OWN_LIFE_TABLE:
        return us_data.death_probabilities(int(scenario.demography))[us_data.SEXES.index("male")]
    return mortality.death_probabilities(scenario.mortality)
