"""Reforms on the central path: taken apart, set side by side, and listed with their scores."""

from collections.abc import Iterable

from solvers.framework.result import Result
from solvers.outlook.assumptions import YEARS
from solvers.outlook.catalogue import ENTRIES
from solvers.outlook.fund import central_balance, central_projection, year_or_none
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.solve import Summary, summary_of, yearly_balance
from solvers.outlook.workers import EARNERS, outcome_of


def solve_parts(scenario: OutlookScenario) -> Result:
    """Each provision's score alone. Their interaction is what the package adds to the sum."""
    before, after = central_balance(scenario.current_law()), central_balance(scenario)
    scores = {name: central_balance(scenario.alone(name)) - before for name in scenario.reforms()}
    summary = {
        "current_law_balance": before,
        "actuarial_balance": after,
        "interaction": after - before - sum(scores.values()),
    }
    return Result.of(summary, {"provision": list(scores), "score": list(scores.values())})


def solve_catalogue(scenario: OutlookScenario) -> Result:
    """Every entry alone, on the scenario's assumptions, with the official score beside it."""
    current_law = scenario.current_law()
    before, rows = central_projection(current_law).combined, []
    for entry in ENTRIES.values():
        projection, official = (
            central_projection(current_law.replace(**entry.values)),
            entry.official,
        )
        fund = projection.combined
        rows.append(
            {
                "entry": entry.key,
                "label": entry.label,
                "query": OutlookScenario().replace(**entry.values).query(),
                "score": fund.actuarial_balance[0] - before.actuarial_balance[0],
                "last_year_score": yearly_balance(fund)[-1] - yearly_balance(before)[-1],
                "oasi_depletion_year": year_or_none(projection.oasi.depletion_year[0]),
                "depletion_year": year_or_none(fund.depletion_year[0]),
                "official_score": official and official.balance,
                "official_last_year_score": official and official.last_year,
                "official_report": official and official.report,
                "from_official_score": entry.borrowed,
                "note": entry.note,
            }
        )
    columns = {name: [row[name] for row in rows] for name in rows[0]}
    return Result.of({"current_law_balance": before.actuarial_balance[0]}, columns)


def solve_comparison(scenario: OutlookScenario) -> Result:
    """What sets a package beside others: its main figures, and then current law's."""
    current_law = scenario.current_law()
    base = central_projection(current_law)
    summary: Summary = {}
    by_year: dict[str, Iterable[object]] = {"year": YEARS}
    by_earner: dict[str, Iterable[object]] = {"earner": EARNERS}
    for prefix, each in (("", scenario), ("current_law_", current_law)):
        central, workers = central_projection(each), outcome_of(each)
        figures = summary_of(central, base)
        summary |= {prefix + name: v for name, v in figures.items() if "current_law" not in name}
        by_year |= {f"{prefix}balance": yearly_balance(central.combined)}
        by_earner |= {f"{prefix}benefit": workers.benefit, f"{prefix}payable": workers.payable}
    return Result.of(summary, by_year | by_earner)
