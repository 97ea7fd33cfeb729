"""Runs of steady states: welfare against θ, and any result against any parameter."""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from typing import cast

import numpy as np

from solvers.framework import progress
from solvers.framework.errors import NoEquilibrium
from solvers.framework.parameters import Number
from solvers.framework.result import Result
from solvers.numerics.kernel import Array
from solvers.steady_state.economy import build_economy
from solvers.steady_state.equilibrium import Allocation, Search
from solvers.steady_state.interpolation import interpolate, piecewise_cubic
from solvers.steady_state.measures import MEASURES
from solvers.steady_state.scenario import SteadyStateScenario
from solvers.steady_state.solve import aggregates, welfare_gains, without_pensions
from solvers.steady_state.welfare import Compensation, equivalent_consumption

# Closer together near zero, where welfare bends most.
SOLVED_THETAS = (0.0, 0.03, 0.08, 0.15, 0.25, 0.36, 0.5, 0.65, 0.82, 1.0)
TOLERANCE = 1e-5  # well below what a chart or a printed figure shows
SWEEP_POINTS = 11
# These all peak at the best θ, for which there is to be one answer: the welfare curve's.
RANK_LIVES = ("utility", "equivalent_consumption", "compensation", "welfare_gain")


class Walk:
    """Equilibria along one parameter, each started from its neighbours' prices."""

    def __init__(self, scenario: SteadyStateScenario, parameter: str) -> None:
        self.scenario, self.parameter = scenario, parameter
        self.search = Search()
        self.unknowns: dict[float, Array] = {}
        self.fault = ""  # why the last value without an equilibrium has none

    def solve(self, value: float) -> Allocation | None:
        start = interpolate(self.unknowns, value, points=3) if self.unknowns else None
        try:
            economy = build_economy(self.scenario.replace(**{self.parameter: value}))
            found = self.search.solve(economy, start, TOLERANCE)
        except NoEquilibrium as fault:
            self.fault = str(fault)
            return None
        self.unknowns[value] = found.unknowns
        return found

    def warnings(self) -> list[str]:
        """Raises if nothing solved."""
        if not self.unknowns:
            raise NoEquilibrium(f"No value in the range has an equilibrium. {self.fault}")
        return [f"Part of the range has no equilibrium. {self.fault}"] if self.fault else []


def welfare_curve(scenario: SteadyStateScenario) -> Result:
    """Welfare at each whole percent of θ, interpolated between equilibria, and the best θ."""
    # Half the grid moves the curve less than interpolating it does.
    scenario = scenario.replace(grid_points=max(scenario.grid_points // 2, 50))
    walk, levels = Walk(scenario, "theta"), {}

    def add(theta: float) -> bool:
        if found := walk.solve(theta):
            levels[theta] = equivalent_consumption(found.economy, found.cohort, found.wage)
        return found is not None

    for theta in SOLVED_THETAS:
        add(theta)
    warnings = walk.warnings()
    # Solve at the curve's peak until the peak is next to a solved point.
    for _ in range(5):
        thetas, curve = _curve(levels, steps=1000)
        best = float(thetas[curve.argmax()])
        if min(abs(best - theta) for theta in levels) < 0.005 or not add(best):
            break

    gains = _gains(scenario, levels)
    thetas, equivalents = _curve(levels, steps=100)
    gain_at = dict(zip(*_curve(gains, steps=100), strict=True)) if gains else {}
    return Result.of(
        {
            "best_theta": best,
            "best_equivalent_consumption": curve.max(),
            "best_welfare_gain": interpolate(gains, best, points=4) if gains else None,
        },
        {
            "theta": thetas,
            "welfare_gain": [gain_at.get(theta) for theta in thetas],
            "equivalent_consumption": equivalents,
        },
        {"equilibria": len(levels), "household_passes": walk.search.passes},
        warnings,
    )


def _gains(scenario: SteadyStateScenario, levels: dict[float, float]) -> dict[float, float]:
    """Welfare gains, as far up the range of θ as they exist."""
    gains = {}
    with suppress(NoEquilibrium):
        reference = without_pensions(scenario)
        compensation = Compensation(reference)
        for theta in sorted(levels):
            lump = compensation.to_match(levels[theta], tolerance=3e-3) if theta else 0.0
            if lump is None:
                break
            gains[theta] = lump / reference.output
    return gains


def _curve(known: dict[float, float], steps: int) -> tuple[Array, Array]:
    """Piecewise cubics through the known points, at each multiple of 1/steps in their range."""
    thetas = np.arange(steps + 1) / steps
    thetas = thetas[(min(known) <= thetas) & (thetas <= max(known))]
    return thetas, piecewise_cubic(known, thetas)


def sweep(scenario: SteadyStateScenario) -> Result:
    """`sweep_result` over the range of `sweep_parameter`, its present value and turns included.

    The summary has the values at which it peaks and is lowest, or null for one that is at an end.
    """
    name, measure = scenario.sweep_parameter, scenario.sweep_result
    walk, values = Walk(scenario, name), _sweep_values(scenario)

    @cache
    def figure(value: float) -> float | None:
        found = walk.solve(value)
        return _figure(found, measure) if found else None

    for done, value in enumerate(values):
        progress.report(done / len(values), "Solving steady states")
        figure(value)
    warnings = walk.warnings()
    turns: dict[str, float | None] = {"peak_at": None, "low_at": None}
    if name in MEASURES[measure].compares_at_same:
        warnings.append(
            f"{MEASURES[measure].label} cannot be compared across values of this parameter. "
            "Plot equivalent consumption instead."
        )
    elif name == "theta" and measure in RANK_LIVES:
        best = round(welfare_curve(scenario).summary["best_theta"], 2)
        turns["peak_at"] = best if 0 < best < 1 and figure(best) is not None else None
    else:
        slider = cast(Number, scenario.parameter(name))
        turns["peak_at"] = _turning_point(figure, values, slider, sign=1)
        turns["low_at"] = _turning_point(figure, values, slider, sign=-1)
    values = sorted({*values, *(value for value in turns.values() if value is not None)})
    return Result.of(turns, {name: values, measure: map(figure, values)}, {}, warnings)


def _turning_point(
    figure: Callable[[float], float | None], values: list[float], slider: Number, sign: int
) -> float | None:
    """Where `sign` times the figure is greatest, to a step of the slider, unless that is an end."""

    def height(value: float) -> float:
        found = figure(value)
        return -math.inf if found is None else sign * found

    solved = [value for value in values if figure(value) is not None]
    best = max(solved, key=height, default=0.0)
    # A figure that is level but for the solver's error has no turning point.
    if not solved or height(best) - max(map(height, (solved[0], solved[-1]))) < TOLERANCE:
        return None
    for _ in range(8):
        at = solved.index(best)
        for neighbour in solved[at - 1], solved[at + 1]:
            middle = round(round((best + neighbour) / 2 / slider.step) * slider.step, 10)
            if abs(middle - best) > slider.step / 10 and middle not in solved:
                solved = sorted([*solved, middle])
        best = max(solved, key=height)
    return best


def _figure(found: Allocation, measure: str) -> float | None:
    summary = aggregates(found)
    if measure in summary:
        return summary[measure]
    return welfare_gains(found.economy.scenario, summary["equivalent_consumption"])[0][measure]


def _sweep_values(scenario: SteadyStateScenario) -> list[float]:
    slider = cast(Number, scenario.parameter(scenario.sweep_parameter))
    present = getattr(scenario, scenario.sweep_parameter)
    spread: Iterable[float] = np.linspace(slider.low, slider.high, SWEEP_POINTS).tolist()
    values = [round(value, None if slider.whole else 10) for value in spread]
    # Interpolating between two values that all but coincide would magnify rounding errors.
    apart = 1e-3 * (slider.high - slider.low)
    return sorted([present, *(value for value in values if abs(value - present) > apart)])
