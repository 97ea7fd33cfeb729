"""A steady state as a Result: aggregates, welfare, age profiles and the distribution of wealth."""

from functools import lru_cache

import numpy as np

from solvers.demography.life_tables import survivors
from solvers.framework.errors import NoEquilibrium
from solvers.framework.result import Result
from solvers.numerics.kernel import Array
from solvers.steady_state import welfare
from solvers.steady_state.economy import (
    FIRST_AGE,
    UNEMPLOYMENT,
    UNEMPLOYMENT_BENEFIT,
    build_economy,
)
from solvers.steady_state.equilibrium import Allocation, Search
from solvers.steady_state.household import quantiles
from solvers.steady_state.lives import simulate_lives
from solvers.steady_state.measures import MEASURES
from solvers.steady_state.scenario import LOCAL_PARAMETERS, SteadyStateScenario

SPREAD = np.array([0.05, 0.95])  # wide enough to show the 6% who are unemployed
WEALTH_POINTS = 100
LIVES = 3
PLAUSIBLE_INTEREST = (-0.03, 0.1)  # wider than any economy in the paper's tables


def solve(scenario: SteadyStateScenario) -> Result:
    search = Search()
    found = search.solve(build_economy(scenario))
    summary = aggregates(found)
    gains, warnings = welfare_gains(scenario, summary["equivalent_consumption"])
    if welfare.rests_on_worst_history(found, summary["equivalent_consumption"]):
        warnings.append(welfare.UNRELIABLE)
    if not PLAUSIBLE_INTEREST[0] <= summary["interest_rate"] <= PLAUSIBLE_INTEREST[1]:
        rate = MEASURES["interest_rate"].show(summary["interest_rate"])
        warnings.append(
            f"The real interest rate here is {rate} a year, far from any that has lasted in a "
            "rich country. Read these results as an exercise, not as a description of one."
        )
    if found.economy.take_home < UNEMPLOYMENT_BENEFIT:
        warnings.append(
            "Taxes are so high that work pays less than the unemployment benefit. "
            "In this model people work all the same."
        )
    invested = found.economy.investment_rate * found.capital
    spent = summary["consumption"] + found.wage * medical_spending(found) + invested
    diagnostics = {
        "goods_market": spent / found.output - 1,
        "capital_market": found.gaps[0],
        "bequests": found.gaps[1],
        "household_passes": search.passes,
    }
    series = _profiles(found) | _lives(found) | _wealth_distribution(found, scenario.wealth_age)
    return Result.of(summary | gains, series, diagnostics, warnings)


def aggregates(found: Allocation) -> dict[str, float]:
    """The figures of the summary that need no second economy."""
    economy, cohort = found.economy, found.cohort
    equivalent = welfare.equivalent_consumption(economy, cohort, found.wage)
    retired = float(economy.shares[economy.working_years :].sum())
    return {
        "payroll_tax": economy.payroll_tax,
        "wage": found.wage,
        "interest_rate": found.gross_return - 1,
        "consumption": found.wage * float(economy.shares @ cohort.mean(cohort.consumption)),
        "capital": found.capital,
        "capital_per_worker": found.capital / ((1 - retired) * (1 - UNEMPLOYMENT)),
        "output": found.output,
        "capital_output": found.capital / found.output,
        "bequest": found.bequest,
        "dependency_ratio": retired / (1 - retired),
        "utility": welfare.lifetime_utility(economy, equivalent),
        "equivalent_consumption": equivalent,
    }


def welfare_gains(
    scenario: SteadyStateScenario, equivalent: float
) -> tuple[dict[str, float | None], list[str]]:
    """`compensation` and `welfare_gain`, and the reason if they do not exist."""
    undefined: dict[str, float | None] = {"compensation": None, "welfare_gain": None}
    try:
        reference = without_pensions(scenario)
    except NoEquilibrium as fault:
        return undefined, [
            "The welfare gain is not defined, because without Social Security this economy has no "
            f"equilibrium to compare with. {fault}"
        ]
    lump = welfare.Compensation(reference).to_match(equivalent)
    if lump is None:
        return undefined, [
            "The welfare gain is not defined: people are so much worse off than without Social "
            "Security that the matching lump-sum tax would be more than the poorest could pay."
        ]
    return {"compensation": lump, "welfare_gain": lump / reference.output}, []


def without_pensions(scenario: SteadyStateScenario) -> Allocation:
    """The equilibrium at θ = 0, from which welfare is measured."""
    return equilibrium_at(scenario, 0)


def equilibrium_at(scenario: SteadyStateScenario, theta: float) -> Allocation:
    return _equilibrium(scenario.without(*LOCAL_PARAMETERS).replace(theta=theta))


@lru_cache(maxsize=8)  # the main solve, the welfare curve and each move of θ all need the same one
def _equilibrium(scenario: SteadyStateScenario) -> Allocation:
    return Search().solve(build_economy(scenario))


def medical_spending(found: Allocation) -> float:
    """In wages per adult."""
    economy, retired = found.economy, slice(found.economy.working_years, None)
    ill = found.cohort.mass[retired, 1].sum(axis=1)
    return economy.medical_bill * float(economy.shares[retired] @ ill)


def _profiles(found: Allocation) -> dict[str, Array]:
    economy, cohort = found.economy, found.cohort
    series: dict[str, np.ndarray] = {"age": FIRST_AGE + np.arange(economy.shares.size)}
    for name, values in (
        ("consumption", cohort.consumption),
        ("assets", cohort.assets[:, None, :]),
        ("income", economy.income[:, :, None]),
    ):
        in_goods = np.multiply(found.wage, values, out=np.empty_like(cohort.mass))
        series[name] = cohort.mean(in_goods)
        series[f"{name}_p05"], series[f"{name}_p95"] = quantiles(in_goods, cohort.mass, SPREAD)
    return series | {
        "planner_consumption": welfare.planner_consumption(economy, medical_spending(found)),
        "survival": survivors(economy.deaths),
        "population_share": economy.shares,
    }


def _lives(found: Allocation) -> dict[str, Array]:
    lives = simulate_lives(found, LIVES)._asdict()
    return {f"{name}_life_{i + 1}": rows[i] for name, rows in lives.items() for i in range(LIVES)}


def _wealth_distribution(found: Allocation, age: int) -> dict[str, Array]:
    """The share of people of one age who have no more than each level of wealth."""
    levels = found.wage * found.cohort.assets[age - FIRST_AGE]
    below = found.cohort.mass[age - FIRST_AGE].sum(axis=0).cumsum()
    if levels[0] == levels[-1]:
        return {"wealth": levels[:1], "wealth_share_below": np.ones(1)}
    # Histories with next to no chance would stretch the range several times over.
    first = int(np.searchsorted(below, 1e-4))
    kept = np.unique(np.linspace(first, levels.size - 1, WEALTH_POINTS).round().astype(int))
    return {"wealth": levels[kept], "wealth_share_below": np.minimum(below[kept], 1)}
