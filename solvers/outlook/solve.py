"""The main result: the central path, the fans around it and the headline figures."""

import numpy as np

from solvers.framework.result import Result
from solvers.numerics import fans
from solvers.numerics.kernel import Array
from solvers.outlook.assumptions import BASE_YEAR, YEARS
from solvers.outlook.economy import Economy, central_economy
from solvers.outlook.feedback import solve_feedback
from solvers.outlook.fund import PERIOD, Fund, year_or_none
from solvers.outlook.law import law_of
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.shocks import random_economies

FANS = ("cost_rate", "trust_fund_ratio", "position_to_gdp", "population")


def solve(scenario: OutlookScenario) -> Result:
    economy = central_economy(scenario)
    fund = Fund.under(economy, law_of(scenario))
    current_law = Fund.under(economy, law_of(scenario.current_law()))
    central = {name: values[:, 0] for name, values in yearly_figures(economy, fund).items()}
    spread, bands = _simulate(scenario)
    feedback = solve_feedback(scenario)
    return Result.of(
        _summary(fund, current_law) | spread | feedback.summary,
        {"year": YEARS} | central | bands | feedback.series,
        {"fund_accounts": _accounting_error(fund)} | feedback.diagnostics,
        feedback.warnings,
    )


def yearly_figures(economy: Economy, fund: Fund) -> dict[str, Array]:
    """Every yearly series, by (year, path)."""
    flows, payable = fund.flows, fund.payable()
    figures = {
        "cost_rate": flows.cost / flows.payroll,
        "income_rate": flows.income / flows.payroll,
        "payable_rate": payable.share * flows.cost / flows.payroll,
        "disability_cost_rate": flows.disability / flows.payroll,
        "payable_share": payable.share,
        "trust_fund_ratio": payable.reserves / flows.cost,
        "reserves": payable.reserves,
        "real_reserves": payable.reserves / economy.prices,
        "reserves_to_gdp": payable.reserves / flows.gdp,
        "position_to_gdp": fund.position / flows.gdp[:PERIOD],
        "payroll": flows.payroll,
        "scheduled_benefits": flows.cost,
        "payable_benefits": payable.share * flows.cost,
        "gdp": flows.gdp,
        "price_level": economy.prices,
        "population": economy.people.sum(axis=1),
    }
    return {name: values[:PERIOD] for name, values in figures.items()}


def spread_of(depletion: Array, balance: Array) -> dict[str, float | None]:
    """What a summary says of many paths."""
    years = fans.depletion_quantiles(depletion)
    return {
        "solvent_chance": float(np.isinf(depletion).mean()),
        **{name: year and int(year) for name, year in years.items()},
        "balance_p025": float(np.quantile(balance, 0.025)),
        "balance_p975": float(np.quantile(balance, 0.975)),
    }


def _summary(fund: Fund, current_law: Fund) -> dict[str, float | None]:
    balance, before = fund.actuarial_balance[0], current_law.actuarial_balance[0]
    depletion = year_or_none(fund.depletion_year[0])
    # Once reserves are gone, what can be paid is that year's taxes.
    covered = (fund.flows.taxes / fund.flows.net_cost)[:, 0]
    return {
        "depletion_year": depletion,
        "actuarial_balance": balance,
        "current_law_balance": before,
        "gap_closed": 1 - balance / before if before < 0 else None,
        "payable_at_depletion": covered[depletion - BASE_YEAR] if depletion else None,
        "payable_in_2100": fund.payable().share[PERIOD - 1, 0],
    }


def _simulate(scenario: OutlookScenario) -> tuple[dict[str, float | None], dict[str, Array]]:
    law, batches = law_of(scenario), []
    for economy in random_economies(scenario):
        fund = Fund.under(economy, law)
        figures = yearly_figures(economy, fund)
        batches.append([fund.depletion_year, fund.actuarial_balance, *map(figures.get, FANS)])
    depletion, balance, *paths = (np.concatenate(each, -1) for each in zip(*batches, strict=True))
    bands = {"depletion_share": fans.depletion_shares(depletion, YEARS.astype(float))}
    for name, values in zip(FANS, paths, strict=True):
        bands |= fans.fan_series(name, values.T)
    return spread_of(depletion, balance), bands


def _accounting_error(fund: Fund) -> float:
    """How far the present values are from the year-by-year accounts, over that year's cost."""
    position, growth = fund.position, 1 + fund.fund_yield[:PERIOD]
    surplus = (fund.flows.income - fund.flows.cost)[:PERIOD]
    closing = growth * position + np.sqrt(growth) * surplus
    return float(np.abs((position[1:] - closing[:-1]) / fund.flows.cost[1:PERIOD]).max())
