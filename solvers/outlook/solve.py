"""The main result: the central path, the fans around it and the headline figures."""

from collections.abc import Iterable

import numpy as np

from solvers.framework.result import Result
from solvers.numerics import fans
from solvers.numerics.kernel import Array
from solvers.outlook.assumptions import BASE_YEAR, HISTORY, YEARS
from solvers.outlook.feedback import solve_feedback
from solvers.outlook.fund import PERIOD, Fund, Projection, central_projection, year_or_none
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.shocks import random_economies

Summary = dict[str, float | None]


def solve(scenario: OutlookScenario) -> Result:
    central = central_projection(scenario)
    spread, bands = _simulate(scenario, central)
    feedback = solve_feedback(scenario)
    series = {
        name: _or_none(values) if "ratio" in name else values
        for name, values in (yearly_figures(central) | bands).items()
    }
    return Result.of(
        summary_of(central, central_projection(scenario.current_law())) | spread | feedback.summary,
        {"year": YEARS, **series, **feedback.series},
        {"fund_accounts": _accounting_error(central.combined)} | feedback.diagnostics,
        feedback.warnings,
    )


def yearly_figures(central: Projection) -> dict[str, Array]:
    """Every series by year, for one path. Those with no fund in their name are for both."""
    fund, prices, gdp = central.combined, central.economy.prices, central.gdp
    figures: dict[str, Array] = {}
    for prefix, each in (("", fund), ("oasi_", central.oasi), ("di_", central.di)):
        payable = each.payable()
        figures |= {
            f"{prefix}cost_rate": each.cost / each.payroll,
            f"{prefix}income_rate": each.income / each.payroll,
            f"{prefix}payable_rate": payable.share * each.cost / each.payroll,
            f"{prefix}payable_share": payable.share,
            f"{prefix}trust_fund_ratio": _years_of_cost(each),
            f"{prefix}reserves": payable.reserves,
        }
    figures |= {
        "disability_cost_rate": figures["di_cost_rate"],
        "real_reserves": figures["reserves"] / prices,
        "reserves_to_gdp": figures["reserves"] / gdp,
        "payroll": fund.payroll,
        "scheduled_benefits": fund.cost,
        "payable_benefits": figures["payable_share"] * fund.cost,
        "gdp": gdp,
        "price_level": prices,
    }
    return {name: values[:PERIOD, 0] for name, values in (figures | fanned(central)).items()}


def fanned(paths: Projection) -> dict[str, Array]:
    """The series that have a fan, by (year, path)."""
    return {
        "cost_rate": paths.combined.cost / paths.combined.payroll,
        "trust_fund_ratio": _years_of_cost(paths.combined),
        "position_to_gdp": paths.combined.position[:-1] / paths.gdp,
        "population": paths.economy.totals.persons,
        "oasi_cost_rate": paths.oasi.cost / paths.oasi.payroll,
        "oasi_trust_fund_ratio": _years_of_cost(paths.oasi),
    }


def summary_of(central: Projection, current_law: Projection) -> Summary:
    """What the central path shows."""
    fund, before = central.combined, current_law.combined.actuarial_balance[0]
    balance = fund.actuarial_balance[0]
    summary: Summary = {}
    for prefix, each in (("oasi_", central.oasi), ("", fund)):
        year = year_or_none(each.depletion_year[0])
        # Once reserves are gone, what can be paid is that year's taxes.
        when = (year or 0) - BASE_YEAR, 0
        summary |= {
            f"{prefix}depletion_year": year,
            f"{prefix}payable_at_depletion": year and each.revenue[when] / each.net_cost[when],
            f"{prefix}payable_in_2100": each.payable().share[PERIOD - 1, 0],
        }
    untaxed = 1 - central.economy.taxable_share[PERIOD - 1, 0]
    return summary | {
        "oasi_balance": central.oasi.actuarial_balance[0],
        "di_depletion_year": year_or_none(central.di.depletion_year[0]),
        "di_balance": central.di.actuarial_balance[0],
        "actuarial_balance": balance,
        "current_law_balance": before,
        "current_law_depletion_year": year_or_none(current_law.combined.depletion_year[0]),
        "gap_closed": 1 - balance / before if before < 0 else None,
        "last_year_balance": yearly_balance(fund)[-1],
        "share_taxed": 1 - untaxed * (1 - central.law.terms.newly_taxed[HISTORY + PERIOD - 1]),
    }


def yearly_balance(fund: Fund) -> Array:
    """Income less cost, over payroll, by year."""
    return ((fund.income - fund.cost) / fund.payroll)[:PERIOD, 0]


def spread_of(depletion: Array, balance: Array) -> Summary:
    """What a summary says of many paths."""
    low, high = np.quantile(balance, [0.025, 0.975])
    return _dates(depletion) | {"balance_p025": low, "balance_p975": high}


def _dates(depletion: Array, prefix: str = "") -> Summary:
    years = fans.depletion_quantiles(depletion)
    return {
        f"{prefix}solvent_chance": float(np.isinf(depletion).mean()),
        **{prefix + name: year and int(year) for name, year in years.items()},
    }


def _simulate(scenario: OutlookScenario, central: Projection) -> tuple[Summary, dict[str, Array]]:
    outcomes, batches = [], []
    for economy in random_economies(scenario):
        paths = Projection(economy, central.law)
        fund = paths.combined
        outcomes.append([fund.depletion_year, paths.oasi.depletion_year, fund.actuarial_balance])
        batches.append(fanned(paths))
    depletion, oasi_depletion, balance = np.hstack(outcomes)
    bands = {
        "depletion_share": fans.depletion_shares(depletion, YEARS.astype(float)),
        "oasi_depletion_share": fans.depletion_shares(oasi_depletion, YEARS.astype(float)),
    }
    with np.errstate(invalid="ignore"):  # between two infinite ratios
        for name in batches[0]:
            bands |= fans.fan_series(name, np.hstack([each[name][:PERIOD] for each in batches]).T)
    return spread_of(depletion, balance) | _dates(oasi_depletion, "oasi_"), bands


def _years_of_cost(fund: Fund) -> Array:
    """Infinite once a formula that pays nothing has left no cost."""
    paying = fund.cost > 1e-9 * fund.payroll
    return np.divide(fund.reserves(), fund.cost, out=np.full_like(fund.cost, np.inf), where=paying)


def _or_none(values: Array) -> Iterable[float | None]:
    finite = np.isfinite(values)
    return (
        values
        if finite.all()
        else [v if ok else None for v, ok in zip(values, finite, strict=True)]
    )


def _accounting_error(fund: Fund) -> float:
    """How far the year-by-year accounts are from present values, over that year's payroll."""
    equities = fund.excess_return * fund.position[:-1].clip(0) / np.sqrt(1 + fund.fund_yield)
    worth = fund.opening + np.cumsum(fund.discount * (fund.income - fund.cost + equities), axis=0)
    scale = np.maximum(fund.discount * fund.payroll, np.abs(worth))[:PERIOD]
    return float(np.abs((worth[:PERIOD] - fund.cushion) / scale).max())
