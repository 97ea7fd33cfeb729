"""The steady-state tables of the paper and of the slides, beside ours."""

from collections.abc import Iterator, Mapping

from solvers.framework import progress
from solvers.framework.comparison import INPUT, REPEAT, Comparison
from solvers.framework.model import Measure
from solvers.trust_fund import published
from solvers.trust_fund.methods import PERIOD
from solvers.trust_fund.model import MODEL
from solvers.trust_fund.scenario import TrustFundScenario, baseline
from solvers.trust_fund.steady_state import steady_state

NAMES = {
    "K": "Capital",
    "Y": "Output",
    "C": "Consumption",
    "I": "Investment",
    "L": "Labour",
    "r": "Yearly rental rate of capital",
    "w": "Wage",
    "T": "Bequests",
    "B": "Benefits",
    "n": "Yearly population growth",
    "tax": "Payroll tax",
}
LEVEL = Measure("Level", "Per person and two-year period, without trend growth.", digits=4)
SHARE = Measure("Share", "A rate, a ratio or a change.", "%")


def aggregates(scenario: TrustFundScenario, *, output_per_year: bool = True) -> dict[str, float]:
    """By the sources' symbols. The slides do not multiply output by the length of a period."""
    steady = steady_state(scenario, PERIOD)
    economy, alpha = steady.economy, steady.economy.capital_share
    shares, bequest = economy.shares[0], steady.gross_return * steady.state.estates
    trend = economy.growth * economy.population_growth[0]
    money = {
        "K": steady.capital,
        "Y": steady.output,
        "C": shares @ steady.consumption + (1 - shares.sum()) * bequest,
        "I": (trend - 1 + economy.depreciation) * steady.capital,
        "w": steady.wage,
        "T": bequest,
        "B": economy.tax * steady.wage * economy.labour[0],
    }
    unit = 1 if output_per_year else PERIOD ** (1 / (1 - alpha))
    return {symbol: value / unit for symbol, value in money.items()} | {
        "L": economy.labour[0],
        "r": (1 + alpha * steady.output / steady.capital) ** (1 / PERIOD) - 1,
        "n": economy.population_growth[0] ** (1 / PERIOD) - 1,
        "tax": economy.tax,
    }


def table_2() -> Iterator[Comparison]:
    progress.report(0, "Solving the paper's steady state")
    scenario = baseline("printed")
    ours = aggregates(scenario)
    ours["tax"] *= published.TAX_OVER_BALANCING
    return _table(scenario, published.TABLE_2, ours)


def slides_table() -> Iterator[Comparison]:
    progress.report(0, "Solving the slides' steady state")
    scenario = baseline("slides")
    ours = aggregates(scenario, output_per_year=False)
    return _table(scenario, published.SLIDES_STEADY_STATE, ours)


def _table(
    scenario: TrustFundScenario, printed: Mapping[str, float], ours: Mapping[str, float]
) -> Iterator[Comparison]:
    rows = [(symbol, NAMES[symbol], printed[symbol], ours[symbol]) for symbol in NAMES]
    rows += [
        ("ratio", f"{NAMES[top]} over output", printed[top] / printed["Y"], ours[top] / ours["Y"])
        for top in "KCITB"
    ]
    for symbol, label, theirs, value in rows:
        yield Comparison(
            label=label,
            published=theirs,
            ours=value,
            measure=SHARE if symbol in ("r", "n", "tax", "ratio") else LEVEL,
            link=MODEL.link(scenario),
            reproduces=bool(abs(value / theirs - 1) <= 0.05),
            fitted=symbol == "n",
            uncounted={"n": INPUT, "ratio": REPEAT}.get(symbol, ""),
        )


def slides_immigration() -> Iterator[Comparison]:
    before = aggregates(baseline("slides"))
    for done, (key, changes) in enumerate(published.SLIDES_CHANGES.items()):
        experiment = published.SLIDES_EXPERIMENTS[key]
        progress.report(done / len(published.SLIDES_CHANGES), experiment.label)
        scenario = baseline("slides").replace(**experiment.changes)
        after = aggregates(scenario)
        for symbol, percent in changes.items():
            change = after[symbol] / before[symbol] - 1
            yield Comparison(
                label=f"{experiment.label}: change in {NAMES[symbol].lower()}",
                published=percent / 100,
                ours=change,
                measure=SHARE,
                link=MODEL.link(scenario),
                reproduces=bool(0.5 <= 100 * change / percent <= 2),
            )
