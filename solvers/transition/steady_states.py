"""The steady states before and after the transition (steps 1 and 2 of the chapter's section 3.7).

At a given tax, capital per unit of labour, the inheritance and average earnings reproduce
themselves. Public purchases then balance the first budget, and the tax balances the last.
"""

from dataclasses import dataclass

import numpy as np

from solvers.framework.errors import NoEquilibrium
from solvers.numerics.fixed_point import anderson
from solvers.numerics.kernel import Array
from solvers.transition import accounts
from solvers.transition.accounts import EFFICIENCY, INITIAL_DEBT, INITIAL_TAXES, Prices, Totals
from solvers.transition.household import BEQUEST_TAX, EARNINGS, Environment, follow, plan
from solvers.transition.population import AGES, Population, stable_population
from solvers.transition.scenario import TransitionScenario

TOLERANCE = 1e-10
SCALE = 50.0  # the unit of inheritance and earnings as unknowns, which makes them of order 1
HIGHEST_TAX = {"labour": 0.95, "consumption": 3.0}


@dataclass(frozen=True)
class Setting:
    """What distinguishes one steady state from the other."""

    scenario: TransitionScenario
    survival: Array
    growth: float
    retirement_age: int
    linked: bool
    debt: float  # over the next year's output


@dataclass(frozen=True)
class SteadyState:
    setting: Setting
    tax: float
    unknowns: Array  # log capital per unit of labour, the inheritance, average yearly earnings
    gaps: Array  # in each of those, scaled to serve as a step
    rules: Array
    means: Array  # (age, outcome)
    purchases: float  # per head, that the budget can pay for

    @property
    def prices(self) -> Prices:
        return Prices(np.exp(self.unknowns[:1]))

    @property
    def inheritance(self) -> float:
        return SCALE * float(self.unknowns[1])

    @property
    def pension(self) -> float:
        return self.setting.scenario.fixrate * SCALE * float(self.unknowns[2])

    @property
    def capital_output(self) -> float:
        return float(self.prices.intensity[0] / self.prices.output_per_labour[0])


def initial_steady_state(scenario: TransitionScenario, population: Population) -> SteadyState:
    setting = Setting(
        scenario, population.survival[0], population.growth[0], 65, False, INITIAL_DEBT
    )
    return _at_tax(setting, INITIAL_TAXES[scenario.instrument], np.array([2.75, 0.4, 0.2]))


def final_steady_state(initial: SteadyState, population: Population) -> SteadyState:
    """The lowest tax that pays for the initial purchases per head.

    Revenue is concave in the tax, so secant steps from below never pass that rate, and a slope that
    is not positive means that the Laffer peak came first.
    """
    scenario = initial.setting.scenario
    setting = Setting(
        scenario,
        population.survival[-1],
        population.growth[-1],
        int(scenario.retirement),
        scenario.linked_benefits,
        scenario.final_debt,
    )
    state, step, drift = _at_tax(setting, initial.tax, initial.unknowns), 0.01, np.zeros(3)
    for _ in range(60):
        if abs(state.purchases - initial.purchases) < TOLERANCE:
            return state
        before, state = state, _at_tax(setting, state.tax + step, state.unknowns + drift * step)
        drift = (state.unknowns - before.unknowns) / step
        slope = (state.purchases - before.purchases) / step
        step = float(np.clip((initial.purchases - state.purchases) / slope, -0.1, 0.1))
        if slope <= 0 or state.tax + step > HIGHEST_TAX[scenario.instrument]:
            break
    raise NoEquilibrium(
        f"No {scenario.instrument} tax can pay for these pensions in the long run: it would have "
        "to pass the peak of the Laffer curve, where people work so much less that revenue falls. "
        "Lower the replacement rate or the dependency ratio, or raise the retirement age."
    )


def _at_tax(setting: Setting, tax: float, start: Array) -> SteadyState:
    with np.errstate(all="ignore"):
        found = anderson(
            lambda unknowns: _evaluate(setting, tax, unknowns).gaps,
            start,
            damping=1.0,
            memory=3,
            tolerance=TOLERANCE / 10,
            max_step=0.5,
        )
    if not found.converged:
        raise NoEquilibrium(
            "No steady state was found in which people hold both the capital and the public debt. "
            "Lower the debt or the replacement rate, or raise the discount factor."
        )
    return _evaluate(setting, tax, found.point)


def _evaluate(setting: Setting, tax: float, unknowns: Array) -> SteadyState:
    scenario, growth = setting.scenario, setting.growth
    prices, inheritance, earnings = Prices(np.exp(unknowns[:1])), *(SCALE * unknowns[1:])
    retired, years = AGES[None] >= setting.retirement_age, setting.retirement_age - AGES[0]
    world = Environment(
        prices.net_return,
        prices.wage,
        *accounts.taxes_with(scenario.instrument, np.array([tax])),
        efficiency=EFFICIENCY * ~retired,
        survival=setting.survival[None],
        flat_benefit=retired * (0.0 if setting.linked else scenario.fixrate * earnings),
        accrual=retired * (scenario.fixrate / years if setting.linked else 0.0),
        beta=scenario.beta,
    )
    rules = plan(world, 0, 0)[0]
    means = follow(rules, 0, inheritance, 0.0)
    totals = Totals.of(world, stable_population(setting.survival, growth)[None], means[None])
    wealth, bequests = totals.wealth / growth, totals.bequests / growth  # last year's
    debt = setting.debt * prices.output_per_labour * totals.labour
    gaps = [
        0.4 * ((wealth - debt) / (prices.intensity * totals.labour) - 1).item(),
        ((1 - BEQUEST_TAX) * bequests.item() - inheritance) / SCALE,
        (means[-1, EARNINGS] / years - earnings) / SCALE,
    ]
    revenue = accounts.revenue_after_benefits(world, prices, totals, wealth, bequests)
    purchases = (revenue - (1 + prices.interest - growth) * debt) / totals.people
    return SteadyState(setting, tax, unknowns, np.array(gaps), rules, means, purchases.item())
