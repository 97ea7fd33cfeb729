"""A reform taken apart on the central path: by provision, and by year of birth."""

from typing import Any

import numpy as np

from solvers.demography.us_data import AGES
from solvers.framework.result import Result
from solvers.numerics.kernel import Array
from solvers.outlook import population
from solvers.outlook.assumptions import BASE_YEAR
from solvers.outlook.economy import Economy, central_economy
from solvers.outlook.flows import flows_per_person
from solvers.outlook.fund import Fund
from solvers.outlook.law import law_of
from solvers.outlook.scenario import PROVISIONS, OutlookScenario

BIRTH_YEARS = np.arange(1935, BASE_YEAR + 1)


def solve_parts(scenario: OutlookScenario) -> Result:
    """Each provision's score alone. Their interaction is what the package adds to the sum."""
    economy = central_economy(scenario)

    def balance(reform: OutlookScenario) -> float:
        return Fund.under(economy, law_of(reform)).actuarial_balance[0]

    before, after = balance(scenario.current_law()), balance(scenario)
    scores = {
        name: balance(scenario.without(*(PROVISIONS.keys() - {name}))) - before
        for name in scenario.reforms()
    }
    summary = {
        "current_law_balance": before,
        "actuarial_balance": after,
        "interaction": after - before - sum(scores.values()),
    }
    return Result.of(summary, {"provision": list(scores), "score": list(scores.values())})


def solve_who_pays(scenario: OutlookScenario) -> Result:
    """The change in what each person alive in 2026 can expect to pay and draw from then on.

    Amounts are present values in January 2026, at the fund's yield. Scheduled benefits are
    compared with scheduled ones, and payable with payable.
    """
    economy = central_economy(scenario, AGES)
    taxes_before, *benefits_before = lifetime_values(economy, scenario.current_law())
    taxes, *benefits = lifetime_values(economy, scenario)
    series: dict[str, Any] = {"birth_year": BIRTH_YEARS, "tax_change": taxes - taxes_before}
    for basis, new, old in zip(("scheduled", "payable"), benefits, benefits_before, strict=True):
        series[f"{basis}_benefit_change"] = new - old
        series[f"{basis}_net_change"] = new - old - series["tax_change"]
    return Result.of({}, series)


def lifetime_values(economy: Economy, scenario: OutlookScenario) -> list[Array]:
    """Payroll taxes, and scheduled and payable benefits after income tax, by year of birth."""
    law = law_of(scenario, AGES)
    each, fund = flows_per_person(economy, law), Fund.under(economy, law)
    years = np.arange(AGES)
    ages = BASE_YEAR - BIRTH_YEARS[:, None] + years
    cells = (years, ages.clip(max=AGES - 1))
    surviving = population.survival(economy.deaths[:, 0])[cells]
    weights = (ages < AGES) * np.cumprod(surviving, axis=1) / surviving * fund.discount[:, 0]
    amounts = (each.taxes, each.net_cost, fund.payable().share * each.net_cost)
    return [(weights * amount[cells]).sum(axis=1) for amount in amounts]
