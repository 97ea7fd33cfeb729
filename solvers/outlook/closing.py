"""The tax rise or benefit cut that closes the rest of the gap.

On every path, taxes and benefits are linear in each lever. So two projections, at the present
setting and at the end of the lever's slider, give each path's answer exactly, with no search.
"""

import math
from collections.abc import Callable
from typing import cast

import numpy as np

from solvers.framework.parameters import Number
from solvers.framework.result import Result
from solvers.numerics.kernel import Array
from solvers.outlook.economy import Economy, central_economy
from solvers.outlook.fund import Fund, central_fund, year_or_none
from solvers.outlook.law import law_of
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.shocks import random_economies

# What must not be negative, by (condition, path).
Goal = Callable[[Fund], Array]
PRECISION = 10_000  # the answer is a whole number of hundredths of a point, rounded to be enough


def in_balance(fund: Fund) -> Array:
    return fund.actuarial_balance[None]


def never_empty(fund: Fund) -> Array:
    return fund.cushion


class Lever:
    """One provision, moved on from the scenario's setting. An effort of 1 is as far as it goes."""

    def __init__(self, scenario: OutlookScenario, name: str) -> None:
        slider = cast(Number, scenario.parameter(name))
        self.direction = -1 if name.endswith("benefit_change") else 1
        self.start: float = getattr(scenario, name)
        self.limit = slider.high if self.direction > 0 else slider.low
        self.laws = law_of(scenario), law_of(scenario.replace(**{name: self.limit}))

    def effort(self, economy: Economy, goal: Goal) -> Array:
        """The least effort that meets the goal on each path: above 1, or inf, if none does."""
        now, at_limit = (goal(Fund.under(economy, law)) for law in self.laws)
        gain = at_limit - now
        needed = np.divide(-now, gain, out=np.full_like(now, np.inf), where=gain > 0)
        return np.where(now < 0, needed, 0).max(axis=0)

    def setting(self, effort: float) -> float:
        return self.start + effort * (self.limit - self.start)

    def enough(self, effort: float) -> float:
        """The setting for an effort of up to 1, rounded away from the present one."""
        if effort == 0:
            return self.start
        steps = math.ceil(round(self.direction * self.setting(effort) * PRECISION, 6))
        return self.direction * steps / PRECISION


def solve_closing(scenario: OutlookScenario) -> Result:
    lever = Lever(scenario, scenario.close_with)
    efforts = np.concatenate([lever.effort(e, never_empty) for e in random_economies(scenario)])
    if scenario.close_on == "central":
        needed = float(lever.effort(central_economy(scenario), in_balance)[0])
    else:
        needed = float(np.quantile(efforts, scenario.close_probability, method="inverted_cdf"))
    setting = lever.enough(min(needed, 1))
    fund = central_fund(scenario.replace(**{scenario.close_with: setting}))

    def chance(at: float) -> float:
        used = (at - lever.start) / (lever.limit - lever.start) if at != lever.start else 0
        return float((efforts <= used).mean())

    settings = np.unique(np.linspace(lever.start, lever.limit, 61))
    summary = {
        "closes": needed <= 1,
        "required": setting if needed <= 1 else None,
        # The rest describe the required setting, or the lever's limit if none is enough.
        "setting": setting,
        "actuarial_balance": fund.actuarial_balance[0],
        "depletion_year": year_or_none(fund.depletion_year[0]),
        "solvent_chance": chance(setting),
    }
    return Result.of(summary, {"setting": settings, "solvent_chance": map(chance, settings)})
