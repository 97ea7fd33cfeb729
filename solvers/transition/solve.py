"""A transition as a Result, and the three reforms side by side."""

from collections.abc import Iterable, Iterator

import numpy as np

from solvers.framework.errors import NoEquilibrium
from solvers.framework.result import Result
from solvers.transition import cohorts
from solvers.transition.household import ASSETS, BLISS, CONSUMPTION, LABOUR
from solvers.transition.path import STEP_YEARS, Path, equilibrium_path
from solvers.transition.population import AGES, YEARS, dependency_ratio
from solvers.transition.scenario import REFORMS, TransitionScenario

SHOWN = YEARS <= 2150  # little moves after that
SINGLE_REFORMS: dict[str, dict[str, object]] = {
    "consumption_tax": {"instrument": "consumption"},
    "later_retirement": {"retirement": "67"},
    "linked_benefits": {"linked_benefits": True},
}


def solve(scenario: TransitionScenario) -> Result:
    path = equilibrium_path(scenario)
    warnings = list(_broken_signs(path))
    gains: list[float | None] = [0.0] * cohorts.BIRTH_YEARS.size
    if scenario != scenario.without(*REFORMS):
        try:
            reference = equilibrium_path(scenario.without(*REFORMS))
            gains = cohorts.welfare_gains(path, reference, scenario.shock_size)
        except NoEquilibrium:
            gains = [None] * len(gains)
            warnings.append(
                "Gains and losses are not shown, because the labour-tax case that they are "
                "measured against has no equilibrium with these settings."
            )
    series: dict[str, Iterable[object]] = {
        **_by_year(path),
        "birth_year": cohorts.BIRTH_YEARS,
        "welfare_gain": gains,
        "age": AGES,
        **cohorts.profiles(path, scenario.cohort, scenario.shock_size),
    }
    diagnostics = {
        "goods_market": path.goods_market(),
        "capital_market": np.abs(path.gaps[:-1]).max(),
        "government_budget": path.debt_gap,
        "capital_gap_at_horizon": path.prices.intensity[-2] / path.prices.intensity[-1] - 1,
    }
    return Result.of(_summary(path), series, diagnostics, warnings)


def compare_reforms(scenario: TransitionScenario) -> Result:
    """Each reform alone against the labour-tax case. One without an equilibrium is left out."""
    reference = equilibrium_path(scenario.without(*REFORMS))
    paths, warnings = {"labour_tax": reference}, []
    series: dict[str, list[float | None]] = {"birth_year": cohorts.BIRTH_YEARS.tolist()}
    for name, changes in SINGLE_REFORMS.items():
        try:
            paths[name] = equilibrium_path(scenario.without(*REFORMS).replace(**changes))
            series[name] = cohorts.welfare_gains(paths[name], reference, scenario.shock_size)
        except NoEquilibrium as fault:
            warnings.append(f"The reform “{name.replace('_', ' ')}” is left out. {fault}")
    summary = {
        f"{name}_{key}": value
        for name, path in paths.items()
        for key, value in _summary(path).items()
    }
    return Result.of(summary, series, {}, warnings)


def _summary(path: Path) -> dict[str, float]:
    return {
        "initial_tax": path.initial.tax,
        "tax_step": path.step,
        "last_step": path.final.tax - path.initial.tax - len(STEP_YEARS) * path.step,
        "final_tax": path.final.tax,
        "final_labour_tax": path.world.labour_tax[-1],
        "final_consumption_tax": path.world.consumption_tax[-1],
        "initial_capital_output": path.initial.capital_output,
        "final_capital_output": path.final.capital_output,
        "peak_debt": (path.debt / path.output).max(),
        "final_interest_rate": path.prices.interest[-1],
    }


def _by_year(path: Path) -> dict[str, np.ndarray]:
    series = {
        "year": YEARS,
        "labour_tax": path.world.labour_tax,
        "consumption_tax": path.world.consumption_tax,
        "debt_output": path.debt / path.output,
        "capital_output": path.capital / path.output,
        "benefits_output": path.totals.benefits / path.output,
        "interest_rate": path.prices.interest,
        "wage": path.prices.wage,
        "output_per_adult": path.output / path.totals.people,
        "dependency_ratio": dependency_ratio(path.population.people),
    }
    return {name: values[SHOWN] for name, values in series.items()}


def _broken_signs(path: Path) -> Iterator[str]:
    """Nothing in a linear-quadratic model keeps its choices in the range that makes sense."""
    consumption = path.means[..., CONSUMPTION]
    for broken, what in (
        (path.means[..., ASSETS] < 0, "assets are negative"),
        (path.means[..., LABOUR] < 0, "work is negative"),
        (consumption < 0, "consumption is negative"),
        (consumption > BLISS, "consumption is past the point at which more is worse"),
    ):
        if broken.any():
            date, age = np.argwhere(broken)[0]
            yield (
                f"Average {what} for some, first at age {AGES[age]} in {YEARS[date]}. "
                "The model does not rule that out, so treat these results with care."
            )
