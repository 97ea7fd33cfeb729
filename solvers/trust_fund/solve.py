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
from solvers.trust_fund.fund import Accounts
from solvers.trust_fund.scenario import TrustFundScenario
from solvers.trust_fund.steady_state import opening_state

LARGEST_RESIDUAL = 1e-8


def solve(scenario: TrustFundScenario) -> Result:
    central = central_path(scenario)
    errors = _checked_residuals(central)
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
    return Result.of(summary, series, errors, warnings)


def central_path(scenario: TrustFundScenario) -> Path:
    """The annual path from 2011 on which no further shock comes."""
    return solve_path(from_2011(scenario), opening_state(scenario.calibration))


def depletion_date(path: Path) -> float | None:
    """When a fund that starts in 2011 runs out, if it does."""
    return START_YEAR + path.depletion if START_YEAR + path.depletion < LAST_YEAR else None


def peak_year(path: Path) -> int | None:
    """The year in which the fund is largest in real dollars, if it then runs out."""
    if depletion_date(path) is None:
        return None
    return START_YEAR + int(path.real_fund[: int(path.depletion) + 1].argmax())


def _checked_residuals(path: Path) -> dict[str, float]:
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
    return {
        "depletion_year": depletion,
        "peak_year": peak_year(path),
        "payable_at_depletion": None if depletion is None else covered[int(path.depletion)],
        "payroll_tax": tax,
        "largest_rebate": accounts.rebate[:YEARS_SHOWN].max(),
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
        "rebate": accounts.rebate,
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
    rebate, tax = path.accounts.rebate[:YEARS_SHOWN], path.economy.tax
    if not rebate.any():
        return []
    return [
        f"In {START_YEAR + np.flatnonzero(rebate)[0]} the fund reaches its cap, half of all "
        f"capital. The excess goes to workers as a rebate of up to {rebate.max():.1%} of pay"
        + (f", which is more than the {tax:.1%} tax." if rebate.max() > tax else ".")
    ]


def _starting_point_warning(scenario: TrustFundScenario) -> list[str]:
    """For one who picks a starting point, and does not know that sliders go with it."""
    calibration, known = CALIBRATIONS[scenario.calibration], scenario.parameters()
    if not calibration.settings or calibration.settings.keys() & scenario.changes().keys():
        return []
    settings = ", ".join(
        f"{known[name].label.lower()}: {known[name].show(value)}"
        for name, value in calibration.settings.items()
    )
    return [
        f"This starting point's tax was fitted with other settings ({settings}), so the present "
        f"ones count as changes made in 2011. The preset “{calibration.label}” restores them."
    ]
