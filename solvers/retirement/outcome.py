"""An equilibrium as a Result."""

import numpy as np

from solvers.framework.result import Result
from solvers.numerics.kernel import Array
from solvers.retirement.economy import AGES, PRODUCTIVITY, Economy, deaths
from solvers.retirement.equilibrium import GRIDS, State, equilibrium
from solvers.retirement.rules import Rules
from solvers.retirement.scenario import YEARS, RetirementScenario


def solve(scenario: RetirementScenario) -> Result:
    state = equilibrium(Economy.of(scenario), GRIDS[scenario.grid])
    economy, profiles = state.economy, state.profiles
    # Rounding can leave the share a hair outside [0, 1].
    retired = np.clip(1 - profiles.working / profiles.working[0], 0, 1).round(12)
    claims = np.diff(retired, prepend=0)
    capital_output = state.capital / state.output
    # The solver counts money in average earnings. Results are in the paper's units.
    output_per_unit = (PRODUCTIVITY * capital_output**economy.alpha) ** (1 / (1 - economy.alpha))
    wage = (1 - economy.alpha) * output_per_unit
    average_earnings = wage / state.prices.wage
    summary = {
        "retired_share": state.retired_share,
        "benefits_output": state.benefits_output,
        "capital_output": capital_output,
        "dependency_ratio": state.total(AGES >= 65) / state.total(AGES < 65),
        "hours": state.total(profiles.hours) / state.total(profiles.working),
        "retired_at_70": retired[AGES == 70][0],
        "claiming_age": np.average(AGES, weights=claims) if claims.any() else None,
        "surplus_output": state.surplus / state.output,
        "interest_rate": state.prices.interest,
        "wage": wage,
        "average_earnings": average_earnings,
        "output": state.output * average_earnings,
    }
    series = {
        "age": AGES,
        "retired": retired,
        "claims": claims,
        "not_working": np.clip(1 - profiles.employed, 0, 1).round(12),
        "hours": profiles.hours,
        "consumption": profiles.consumption * average_earnings,
        "assets": np.append(0, profiles.saving[:-1]) * average_earnings,
        "earnings": profiles.earnings * average_earnings,
        "benefits": profiles.benefits * average_earnings,
        "efficiency": np.median(economy.efficiency, axis=1),
        "population": economy.population,
        "survival": _alive(economy.survival),
        **{f"survival_{year}": _alive_in(year) for year in YEARS},
    }
    gaps = dict(zip(("capital_market", "average_earnings", "transfers"), state.gaps, strict=True))
    diagnostics = {"converged": True, "goods_market": state.goods_gap, **gaps}
    return Result.of(summary, series | _rule_series(economy.rules), diagnostics, _warnings(state))


def _alive(survival: Array) -> Array:
    """The share of 20-year-olds who reach each age."""
    return np.append(1, survival[:-1].cumprod())


def _alive_in(year: str) -> Array:
    return _alive(1 - deaths(RetirementScenario(demography=year))[AGES])


def _rule_series(rules: Rules) -> dict[str, Array]:
    kinks = [*rules.bends, rules.taxable_maximum]
    career = np.union1d(np.arange(0, max(3.01, rules.taxable_maximum), 0.05).round(2), kinks)
    claim_ages = np.arange(rules.earliest_age, AGES[-1] + 1)
    return {
        "career_earnings": career,
        "full_benefit": rules.full_benefit(np.minimum(career, rules.taxable_maximum)),
        "claim_age": claim_ages,
        "claim_factor": np.array([rules.claim_factor(age) for age in claim_ages]),
    }


def _warnings(state: State) -> list[str]:
    warnings = []
    if state.prices.transfer < 0:
        warnings.append(
            f"Social Security's deficit exceeds bequests, so every adult pays a lump sum of "
            f"{-state.prices.transfer:.1%} of average earnings. That would leave a retiree with no "
            "savings and too small a benefit nothing to live on, so any such people go on working."
        )
    if (at_top := state.total(state.profiles.at_grid_top)) > 0.001:
        warnings.append(
            f"{at_top:.1%} of adults would save more than the asset grid allows, so capital is "
            "understated."
        )
    return warnings
