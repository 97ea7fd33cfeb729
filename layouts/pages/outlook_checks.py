"""The outlook's panels about how far to trust it: its doubts, and the official figures."""

from markupsafe import Markup

from layouts import site
from layouts.charts import BLUE, GREEN, ORANGE, PINK, YEAR, Axis, bars, figure, line, points
from layouts.markup import tag
from layouts.page import Chart, Figure, Panel, Table, View
from layouts.pages.outlook_words import of_payroll, rate, year_range
from solvers.outlook import published
from solvers.outlook.assumptions import BASE_YEAR
from solvers.outlook.measures import MEASURES

ASSUMPTION_NAMES = {
    "fertility": "Fertility",
    "immigration": "Immigration",
    "mortality_decline": "Longevity",
    "wage_growth": "Wage growth",
    "inflation": "Inflation",
    "interest": "Interest",
    "disability_change": "Disability",
    "unemployment_change": "Unemployment",
    "taxable_drift": "Share taxed",
}
SOURCE_NAMES = {"yearly_shocks": "Yearly shocks", "long_run": "Long-run assumptions"}


def tornado_headline(view: View) -> str:
    series = view.series
    first, second, third = (ASSUMPTION_NAMES[name] for name in series["assumption"][:3])
    low, high = sorted((series["high_cost_balance"][0], series["low_cost_balance"][0]))
    return (
        f"{first} matters most: alone it moves the 75-year balance between {rate(low)} and "
        f"{of_payroll(high)}. Next come {second.lower()} and {third.lower()}."
    )


def tornado(view: View) -> Figure:
    series, central = view.series, view.summary["actuarial_balance"]
    names = [ASSUMPTION_NAMES[name] for name in series["assumption"]]
    traces = [
        bars([balance - central for balance in series[key]], names, name, colour, orientation="h")
        for key, name, colour in (
            ("high_cost_balance", "High-cost value", ORANGE),
            ("low_cost_balance", "Low-cost value", BLUE),
        )
    ]
    x = Axis("Change in the balance, share of payroll", "+.2%")
    chart = figure(traces, x, Axis("", categories=True), barmode="overlay")
    chart["layout"]["yaxis"] |= {"autorange": "reversed", "dtick": 1}
    return chart


def sources_headline(view: View) -> str:
    ends = zip(view.series["balance_p025"], view.series["balance_p975"], strict=True)
    yearly, lasting = (100 * (high - low) for low, high in ends)
    larger = (
        "Doubt about the long run matters more" if lasting > yearly else "Yearly shocks matter more"
    )
    if f"{lasting:.1f}" == f"{yearly:.1f}":
        larger = "The two matter alike"
    return (
        f"{larger}. The 95% range of the 75-year balance is {lasting:.1f} points of payroll "
        f"wide from the long-run assumptions alone, and {yearly:.1f} from yearly shocks alone."
    )


def sources_table(view: View) -> Table:
    series = view.series
    rows = [
        (
            SOURCE_NAMES[source],
            year_range(series["depletion_p025"][row], series["depletion_p975"][row]),
            f"{rate(series['balance_p025'][row])} to {rate(series['balance_p975'][row])}",
        )
        for row, source in enumerate(series["source"])
    ]
    return Table(("95% range from", "Combined funds run out", "75-year balance"), rows)


def official_headline(view: View) -> str:
    ours = view.series["cost_rate"]
    worst = max(abs(ours[year - BASE_YEAR] - cost) for year, cost in published.COST_RATES.items())
    return (
        f"The 75-year balance is {of_payroll(view.summary['actuarial_balance'])} here and "
        f"{rate(published.ACTUARIAL_BALANCE)} in the report, and at its dates the cost rates "
        f"differ by at most {100 * worst:.2f} point. One number, the fall in new awards, is fitted "
        "to those cost rates."
    )


def official_chart(view: View) -> Figure:
    years = view.series["year"]
    official = [*published.COST_RATES.items(), *published.INCOME_RATES.items()]
    traces = [
        line(years, view.series["cost_rate"], "Cost, here"),
        line(years, view.series["income_rate"], "Income, here", GREEN),
        points([year for year, _ in official], [each for _, each in official], "Trustees", PINK),
    ]
    return figure(traces, YEAR, Axis("Share of payroll", ".2%"))


def official_table(view: View) -> Table:
    summary = view.summary
    rows = [
        (MEASURES[key].label, MEASURES[key].show(summary[key]), MEASURES[key].show(theirs))
        for key, theirs in published.HEADLINES.items()
    ]
    ours = year_range(summary["depletion_p025"], summary["depletion_p975"])
    rows.append(("Combined funds run out: 95% range", ours, year_range(*published.DEPLETION_RANGE)))
    rows += [
        (
            f"Cost rate in {year} (fitted)",
            rate(view.series["cost_rate"][year - BASE_YEAR]),
            rate(cost),
        )
        for year, cost in published.COST_RATES.items()
    ]
    return Table(("Current law", "This model", "Trustees"), rows)


def more_checks(view: View) -> Markup:
    link = tag("a", "the replication page", href=site.href("replication"))
    return tag(
        "p", "The other cases, the example workers and every official score are on ", link, "."
    )


TORNADO = Panel(
    "tornado",
    "Which assumptions matter",
    tornado_headline,
    charts=[
        Chart(
            "assumptions",
            "Social Security’s 75-year balance, changing one assumption at a time",
            tornado,
            "Each moves from its setting here as far as the low- and high-cost cases move it. "
            "The ranges for disability, unemployment and the share taxed are assumed.",
            wide=True,
        )
    ],
)
SOURCES = Panel(
    "sources",
    "Bad years, or a different long run?",
    sources_headline,
    intro="The fan mixes two kinds of doubt. Simulate each alone to see which is the larger.",
    table=sources_table,
    button="Simulate each alone",
)
OFFICIAL = Panel(
    "official",
    "Beside the 2026 Trustees Report",
    official_headline,
    intro="Current law on the Trustees’ intermediate assumptions, whatever the sliders say.",
    charts=[
        Chart(
            "beside-trustees",
            "Social Security’s cost and income, here and in the Trustees Report",
            official_chart,
            "Payroll and income agree almost by construction, since the Trustees’ wages, head "
            "counts and tax yields are inputs. The test is the cost, with one fitted number.",
            wide=True,
        )
    ],
    table=official_table,
    content=more_checks,
)
