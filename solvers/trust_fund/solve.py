"""From a scenario to its result: the path without shocks, and the fans around it."""

from typing import Any

import numpy as np

from solvers.framework.errors import NoEquilibrium
from solvers.framework.result import Result
from solvers.numerics.fans import depletion_quantiles, depletion_shares, fan_series
from solvers.numerics.kernel import Array
from solvers.trust_fund import fan, population, profiles
from solvers.trust_fund.calibration import (
    CALIBRATIONS,
    ENTRY_AGE,
    LAST_YEAR,
    START_YEAR,
    YEARS_SHOWN,
)
from solvers.trust_fund.economy import from_2011
from solvers.trust_fund.equilibrium import Path, residuals, solve_path
from solvers.trust_fund.fund import CAP, Accounts
from solvers.trust_fund.scenario import TrustFundScenario
from solvers.trust_fund.steady_state import opening_for, opening_state

LARGEST_RESIDUAL = 1e-8


def solve(scenario: TrustFundScenario) -> Result:
    central = central_path(scenario)
    errors = checked_residuals(central)
    run = fan.simulate(central, scenario.sigma, scenario.paths, scenario.seed)
    dates = START_YEAR + run.depletion
    summary = _summary(scenario, central) | depletion_quantiles(dates)
    summary["chance_of_lasting"] = np.isinf(dates).mean()
    series = (
        _by_year(central, run.accounts)
        | _depletion_distribution(dates)
        | _by_age(central, scenario.profile_year - START_YEAR)
    )
    warnings = _rebate_warning(central) + _starting_point_warning(scenario)
    warnings += _opening_warning(summary["opening_benefit_change"])
    return Result.of(summary, series, errors, warnings)


def central_path(scenario: TrustFundScenario) -> Path:
    """The annual path from 2011 on which no further shock comes."""
    return solve_path(from_2011(scenario), opening_for(scenario))


def depletion_date(path: Path) -> float | None:
    """When a fund that starts in 2011 runs out, if it does."""
    return START_YEAR + path.depletion if START_YEAR + path.depletion < LAST_YEAR else None


def peak_year(path: Path) -> int | None:
    """The year in which the fund is largest in real dollars, if it then runs out."""
    if depletion_date(path) is None:
        return None
    return START_YEAR + int(path.real_fund[: int(path.depletion) + 1].argmax())


def opening_benefit_change(scenario: TrustFundScenario, path: Path) -> float:
    """What rebuilding 2011 does to the benefits then being paid."""
    weights = path.economy.shares[0] * path.economy.claim[0]
    held = opening_state(scenario.calibration).records
    return float(weights @ (path.records[0] - held) / (weights @ held))


def checked_residuals(path: Path) -> dict[str, float]:
    if not path.consumption.min() > 0:
        raise NoEquilibrium(
            "Some cohort's debts exceed its lifetime income, so it has nothing to consume. "
            "Lower the payroll tax, or move the other settings back towards the defaults."
        )
    errors = residuals(path)
    if not all(error < LARGEST_RESIDUAL for error in errors.values()):
        raise NoEquilibrium(
            "Markets could not be cleared accurately enough to report. "
            "Move growth or risk aversion back towards the defaults."
        )
    return errors


def _summary(scenario: TrustFundScenario, path: Path) -> dict[str, float | None]:
    accounts, tax, depletion = path.accounts, path.economy.tax, depletion_date(path)
    covered = tax * accounts.payroll / accounts.benefits
    strained = np.flatnonzero((accounts.fund < -CAP * accounts.capital)[: LAST_YEAR - START_YEAR])
    return {
        "depletion_year": depletion,
        "peak_year": peak_year(path),
        "payable_at_depletion": None if depletion is None else covered[int(path.depletion)],
        "payroll_tax": tax,
        "largest_rebate": max(0.0, accounts.rebate[:YEARS_SHOWN].max()),
        "highest_tax": accounts.tax_rate(tax)[:YEARS_SHOWN].max(),
        "lowest_payable": accounts.payable[:YEARS_SHOWN].min(),
        "largest_debt": max(0.0, -(accounts.fund / accounts.output)[:YEARS_SHOWN].min()),
        "threshold_year": START_YEAR + strained[0] if strained.size else None,
        "opening_benefit_change": opening_benefit_change(scenario, path),
        "population_growth": population.long_run_growth(scenario),
    }


def _by_year(path: Path, paths: Accounts) -> dict[str, Array]:
    economy, accounts = path.economy, path.accounts
    retirees = (economy.shares * economy.retired).sum(axis=1)
    central = {
        "year": START_YEAR + np.arange(YEARS_SHOWN),
        "fund": accounts.fund / accounts.output,
        "surplus": accounts.surplus(economy.tax),
        "payable": accounts.payable,
        "cost_rate": accounts.benefits / accounts.payroll,
        "rebate": np.maximum(accounts.rebate, 0),
        "tax_rate": accounts.tax_rate(economy.tax),
        "dependency_ratio": retirees / (economy.shares.sum(axis=1) - retirees),
        "population_growth": economy.population_growth - 1,
        "capital_output_ratio": accounts.capital / accounts.output,
        "interest_rate": accounts.gross_return - 1,
    }
    return (
        {name: values[:YEARS_SHOWN] for name, values in central.items()}
        | fan_series("fund", paths.fund / paths.output)
        | fan_series("surplus", paths.surplus(economy.tax))
        | fan_series("payable", paths.payable)
        | fan_series("tax_rate", paths.tax_rate(economy.tax))
    )


def _depletion_distribution(dates: Array) -> dict[str, Any]:
    """Over the years in which any path's fund runs out, and one more on each side."""
    finite = dates[np.isfinite(dates)]
    years = START_YEAR + np.arange(YEARS_SHOWN)
    if finite.size:
        years = np.arange(int(finite.min()) - 1, int(finite.max()) + 2)
    return {"run_out_year": years, "run_out_share": depletion_shares(dates, years.astype(float))}


def _by_age(path: Path, date: int) -> dict[str, Any]:
    """Real amounts, in units of the mean earnings of someone of working age in 2011."""
    economy = path.economy
    working_age = economy.shares[0] @ (1 - economy.retired[0])
    unit = path.accounts.payroll[0] / working_age / economy.growth**date
    records, working = path.records[date] / unit, economy.retired[date] == 0
    scheduled = economy.claim[date] * records
    return {
        "age": profiles.AGES[ENTRY_AGE:],
        "capital": path.wealth[date] / unit,
        "consumption": path.consumption[date] / unit,
        "indexed_earnings": [
            x if works else None for x, works in zip(records, working, strict=True)
        ],
        "benefits": scheduled,
        "benefits_paid": scheduled * path.accounts.payable[date],
    }


def _rebate_warning(path: Path) -> list[str]:
    rebate, tax = np.maximum(path.accounts.rebate[:YEARS_SHOWN], 0), path.economy.tax
    if not rebate.any():
        return []
    return [
        f"In {START_YEAR + np.flatnonzero(rebate)[0]} the fund reaches its cap, half of all "
        f"capital. The excess goes to workers as a rebate of up to {rebate.max():.1%} of pay"
        + (f", which is more than the {tax:.1%} tax." if rebate.max() > tax else ".")
    ]


def _starting_point_warning(scenario: TrustFundScenario) -> list[str]:
    """A starting point has sliders that go with it, which picking it does not move."""
    calibration = CALIBRATIONS[scenario.calibration]
    moved = [
        f"{scenario.parameter(name).label.lower()}: {scenario.parameter(name).show(value)}"
        for name, value in calibration.settings.items()
        if getattr(scenario, name) != value
    ]
    if not moved:
        return []
    return [
        f"This starting point's tax was fitted with other settings ({', '.join(moved)}), so the "
        f"present ones count as changes made in 2011. The preset “{calibration.label}” restores "
        "them."
    ]


def _opening_warning(change: float | None) -> list[str]:
    if change is None or abs(change) < 0.0005:
        return []
    return [
        f"Rebuilding 2011 {'raises' if change > 0 else 'cuts'} the benefits already being paid by "
        f"{abs(change):.1%}, and that is part of this result. It is our inference about how the "
        "paper ran its experiments; the paper does not say so."
    ]
