"""The tax rise or benefit cut that closes the rest of the gap.

On every path, taxes and benefits are usually linear in the lever. Then two projections, at the
present setting and at the end of the lever's slider, give each path's answer exactly. Equities
bend that line, as does a maximum that earns credit or meets a top tax, and then it is searched for.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable
from typing import cast

import numpy as np

from solvers.framework.parameters import Number
from solvers.framework.result import Result
from solvers.numerics.kernel import Array
from solvers.outlook.economy import Economy, central_economy
from solvers.outlook.fund import Fund, Projection, central_balance, central_projection, year_or_none
from solvers.outlook.law import law_of
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.shocks import random_economies

# What must not be negative, by (condition, path).
Goal = Callable[[Fund], Array]
PRECISION = 10_000  # the answer is a whole number of hundredths of a point, rounded to be enough
CURVED_NODES = 6  # projections behind the chart of chances, where two are not exact


def in_balance(fund: Fund) -> Array:
    return fund.actuarial_balance[None]


def never_empty(fund: Fund) -> Array:
    return fund.cushion


class Lever:
    """One provision, moved on from the scenario's setting. An effort of 1 is as far as it goes."""

    def __init__(self, scenario: OutlookScenario, name: str) -> None:
        slider, values = cast(Number, scenario.parameter(name)), scenario.resolved()
        self.scenario, self.name = scenario, name
        self.direction = -1 if name.endswith("benefit_change") else 1
        self.start: float = getattr(scenario, name)
        self.limit = slider.high if self.direction > 0 else slider.low
        bent = name == "taxable_share" and (values["credit_new_earnings"] or values["top_tax"])
        self.linear = not (bent or values["equity_share"])
        settings = np.linspace(self.start, self.limit, 2 if self.linear else CURVED_NODES)
        self.laws = [law_of(self.at(setting)) for setting in settings]

    def at(self, setting: float) -> OutlookScenario:
        return self.scenario.replace(**{self.name: setting})

    def effort(self, economy: Economy, goal: Goal) -> Array:
        """The least effort that meets the goal on each path, or inf if none does."""
        margins = np.array([goal(Projection(economy, law).combined) for law in self.laws])
        short, gain = margins[:-1], np.diff(margins, axis=0)
        # Each stretch between two nodes counts for the share of it over which the goal is unmet.
        unmet = np.divide(-short, gain, out=np.ones_like(gain), where=gain > 0).clip(0, 1)
        efforts = np.where(short < 0, unmet, 0).mean(axis=0)
        return np.where((margins >= 0).any(axis=0), efforts, np.inf).max(axis=0)

    def setting(self, effort: float) -> float:
        return self.start + effort * (self.limit - self.start)

    def enough(self, effort: float) -> float:
        """The setting for an effort of up to 1, rounded away from the present one."""
        if effort == 0:
            return self.start
        steps = math.ceil(round(self.direction * self.setting(effort) * PRECISION, 6))
        return self.direction * steps / PRECISION

    def search(self, meets: Callable[[OutlookScenario], bool]) -> float | None:
        """The first rounded setting that meets a goal, by bisection."""
        first, last = (
            math.floor(round(self.direction * end * PRECISION, 6))
            for end in (self.start, self.limit)
        )
        settings = [
            self.start,
            *(self.direction * n / PRECISION for n in range(first + 1, last + 1)),
        ]
        if meets(self.scenario):
            return self.start
        found = bisect_left(settings, True, key=lambda setting: meets(self.at(setting)))
        return settings[found] if found < len(settings) else None


def solve_closing(scenario: OutlookScenario) -> Result:
    lever = Lever(scenario, scenario.close_with)
    efforts = np.concatenate([lever.effort(e, never_empty) for e in random_economies(scenario)])
    required = _required(lever, efforts)
    setting = lever.limit if required is None else required
    fund = central_projection(lever.at(setting)).combined

    def chances(settings: Iterable[float]) -> list[float]:
        span = (lever.limit - lever.start) or 1
        return [float((efforts <= (each - lever.start) / span).mean()) for each in settings]

    settings = np.unique(np.linspace(lever.start, lever.limit, 61))
    summary = {
        "closes": required is not None,
        "required": required,
        # The rest describe the required setting, or the lever's limit if none is enough.
        "setting": setting,
        "actuarial_balance": fund.actuarial_balance[0],
        "depletion_year": year_or_none(fund.depletion_year[0]),
        "solvent_chance": chances([setting])[0] if lever.linear else _chance(lever.at(setting)),
    }
    return Result.of(summary, {"setting": settings, "solvent_chance": chances(settings)})


def _required(lever: Lever, efforts: Array) -> float | None:
    scenario = lever.scenario
    central, wanted = scenario.close_on == "central", scenario.close_probability
    if not lever.linear:
        return lever.search(_balances if central else lambda each: _chance(each) >= wanted)
    if central:
        needed = lever.effort(central_economy(scenario), in_balance)[0]
    else:
        needed = np.quantile(efforts, wanted, method="inverted_cdf")
    return lever.enough(float(needed)) if needed <= 1 else None


def _balances(scenario: OutlookScenario) -> bool:
    return central_balance(scenario) >= 0


def _chance(scenario: OutlookScenario) -> float:
    law = law_of(scenario)
    dates = [Projection(each, law).combined.depletion_year for each in random_economies(scenario)]
    return float(np.isinf(np.concatenate(dates)).mean())
