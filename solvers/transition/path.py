"""The equilibrium path between the steady states (step 3 of the chapter's section 3.7).

The unknowns are log capital per unit of labour in each year, and the size of the tax steps. Debt is
computed backwards from its target, D(s - 1) = (D(s) + surplus(s)) / R, since forwards any error
would compound at the interest rate. Its mismatch with the debt of 1974 sets the step.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from solvers.framework.errors import NoEquilibrium
from solvers.numerics.fixed_point import anderson
from solvers.numerics.kernel import Array
from solvers.transition import accounts
from solvers.transition.accounts import DEPRECIATION, EFFICIENCY, INITIAL_DEBT, Prices, Totals
from solvers.transition.household import Environment, live_through
from solvers.transition.population import AGES, FINAL_TABLE, YEARS, Population, project
from solvers.transition.scenario import NOT_IN_MEANS, TransitionScenario
from solvers.transition.steady_states import SteadyState, final_steady_state, initial_steady_state

TOLERANCE = 1e-8
STEP_YEARS = np.arange(2000, FINAL_TABLE, 10)
STEP_GAIN = 0.2  # turns unpaid debt, in years of output, into a change in the step
LATER_RETIREMENT = (2008, 2026)  # each adds a year
PENSIONS_SETTLE = 2104  # the retirement year of those who start work in 2060


@dataclass(frozen=True)
class Path:
    """Arrays run over YEARS. Capital and debt are those at the start of each year."""

    initial: SteadyState
    final: SteadyState
    population: Population
    step: float
    prices: Prices
    world: Environment
    means: Array  # (year, age, outcome)
    inherited: Array
    totals: Totals
    debt: Array
    gaps: Array  # in the capital market of each year, then in the debt of 1974

    @property
    def output(self) -> Array:
        return self.prices.output_per_labour * self.totals.labour

    @property
    def capital(self) -> Array:
        return self.prices.intensity * self.totals.labour

    @property
    def debt_gap(self) -> float:
        """The debt left by 1974 less what later surpluses can carry, as a share of output."""
        return float(self.gaps[-1] / STEP_GAIN)

    def goods_market(self) -> float:
        """The largest gap between spending and output, as a share of output. It is not imposed."""
        used = self.totals.consumption + self.initial.purchases * self.totals.people
        invested = self.capital[1:] - (1 - DEPRECIATION) * self.capital[:-1]
        return float(np.abs((used[:-1] + invested) / self.output[:-1] - 1)[:-1].max())


def equilibrium_path(scenario: TransitionScenario) -> Path:
    return _solve(scenario.without(*NOT_IN_MEANS))


@lru_cache(maxsize=8)  # every reform is measured against the same labour-tax case
def _solve(scenario: TransitionScenario) -> Path:
    transition = Transition(scenario)
    ends = transition.initial.unknowns[0], transition.final.unknowns[0]
    start = np.append(
        np.interp(YEARS[1:-1], (YEARS[0], FINAL_TABLE), ends),
        (transition.final.tax - transition.initial.tax) / 9,
    )
    with np.errstate(all="ignore"):  # a path that diverges is reported below
        found = anderson(
            lambda unknowns: transition.evaluate(unknowns).gaps,
            start,
            damping=0.3,
            memory=25,
            tolerance=TOLERANCE,
            max_step=0.1,
            max_iterations=120,
        )
    if not found.converged:
        raise NoEquilibrium(
            f"No steps in the {scenario.instrument} tax were found that keep the debt on course; "
            "they may have to pass the peak of the Laffer curve. Lower the replacement rate or the "
            "dependency ratio, or raise the retirement age."
        )
    return transition.evaluate(found.point)


class Transition:
    """Everything about a path that does not depend on the unknowns."""

    def __init__(self, scenario: TransitionScenario) -> None:
        self.scenario = scenario
        self.population = project(scenario.mortality, scenario.dependency_2060)
        self.initial = initial_steady_state(scenario, self.population)
        self.final = final_steady_state(self.initial, self.population)

        rises = LATER_RETIREMENT if scenario.retirement == "67" else ()
        born = YEARS[:, None] - AGES
        retirement_age = np.full_like(born, 65)
        for year in rises:
            retirement_age += born + retirement_age >= year
        retired = retirement_age <= AGES
        linked = scenario.linked_benefits & (born + AGES[0] > YEARS[0])
        pensions = self.initial.pension, self.final.pension
        pension = np.interp(born + retirement_age, (YEARS[1], PENSIONS_SETTLE), pensions)
        self.efficiency = EFFICIENCY * ~retired
        self.flat_benefit = pension * (retired & ~linked)
        self.accrual = scenario.fixrate / (retirement_age - AGES[0]) * (retired & linked)

    def evaluate(self, unknowns: Array) -> Path:
        initial, final, population = self.initial, self.final, self.population
        step = float(unknowns[-1])
        logs = np.concatenate([initial.unknowns[:1], unknowns[:-1], final.unknowns[:1]])
        prices = Prices(np.exp(logs))
        stepped = initial.tax + step * np.searchsorted(STEP_YEARS, YEARS, side="right")
        rates = np.where(YEARS < FINAL_TABLE, stepped, final.tax)
        world = Environment(
            prices.net_return,
            prices.wage,
            *accounts.taxes_with(self.scenario.instrument, rates),
            self.efficiency,
            population.survival,
            self.flat_benefit,
            self.accrual,
            self.scenario.beta,
        )
        means, inherited = live_through(world, population.people, initial.means)
        totals = Totals.of(world, population.people, means)

        def last_year(values: Array) -> Array:
            return np.append(values[0] / population.growth[0], values[:-1])

        wealth, output = last_year(totals.wealth), prices.output_per_labour * totals.labour
        revenue = accounts.revenue_after_benefits(
            world, prices, totals, wealth, last_year(totals.bequests)
        )
        debt = _debt_backwards(
            revenue - initial.purchases * totals.people,
            1 + prices.interest,
            self.scenario.final_debt * output[-1],
        )
        payable, debt[:2] = debt[1], INITIAL_DEBT * output[0] * np.array([1, population.growth[0]])
        capital_gaps = (wealth - debt) / (prices.intensity * totals.labour) - 1
        gaps = np.append(capital_gaps[1:-1], STEP_GAIN * (debt[1] - payable) / output[0])
        return Path(
            initial, final, population, step, prices, world, means, inherited, totals, debt, gaps
        )


def _debt_backwards(surplus: Array, gross_return: Array, last: float) -> Array:
    """At the start of each year: the present value of the surpluses to come and the last debt."""
    discount = np.append(1, 1 / gross_return[:-1].cumprod())
    flows = np.append(surplus[:-1] * discount[1:], last * discount[-1])
    return flows[::-1].cumsum()[::-1] / discount
