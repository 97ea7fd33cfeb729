"""The trust-fund page."""

from collections.abc import Iterator
from pathlib import Path

from layouts.charts import Axis
from layouts.page import Chart, Page, Panel, Preset, Table, View
from layouts.pages import trust_fund_charts as draw
from layouts.words import a_percent, percent
from solvers.framework.model import Measure
from solvers.trust_fund import published
from solvers.trust_fund.calibration import CALIBRATIONS, LAST_YEAR
from solvers.trust_fund.linearization import METHODS
from solvers.trust_fund.scenario import baseline


def headline(view: View) -> str:
    summary, theta = view.summary, a_percent(view.scenario.theta)
    opening = f"With {theta} replacement rate and a payroll tax of "
    opening += f"{percent(summary['payroll_tax'])}, the fund"
    if summary["depletion_year"] is not None:
        date = f"{int(summary['depletion_year'])}{_against_baseline(view)}"
        return f"{opening} runs out in {date}{_range(view)}."
    if (lasting := summary["chance_of_lasting"]) < 1:
        return (
            f"{opening} never runs out if no shocks come, "
            f"but does on {percent(1 - lasting, 2)} of simulated paths."
        )
    return f"{opening} never runs out{_against_baseline(view)}."


def _against_baseline(view: View) -> str:
    if view.baseline is None:
        return ""
    ours, theirs = view.summary["depletion_year"], view.baseline.summary["depletion_year"]
    if theirs is None:
        return ", as in the baseline" if ours is None else ", whereas the baseline’s lasts"
    if ours is None:
        return f", whereas the baseline’s is gone in {int(theirs)}"
    years = int(ours) - int(theirs)
    if not years:
        return ", as in the baseline"
    span = "a year" if abs(years) == 1 else f"{abs(years)} years"
    return f", {span} {'later' if years > 0 else 'sooner'} than in the baseline"


def _range(view: View) -> str:
    early, late = view.summary["depletion_p025"], view.summary["depletion_p975"]
    if late is None:
        return f"; with shocks, it lasts on {percent(view.summary['chance_of_lasting'])} of paths"
    if int(early) == int(late):
        return ""
    return f" (95% range: {int(early)} to {int(late)})"


def methods_headline(view: View) -> str:
    def worst(method: str) -> str:
        if year := view.summary[f"breakdown_{method}"]:
            return f"breaks down in {year}"
        return f"misses the fund by at most {percent(view.summary[f'fund_error_{method}'])} of GDP"

    return (
        f"The paper’s choice, shortcut 2, {worst('shortcut_2')}; "
        f"linearizing about the steady state {worst('steady')}."
    )


def methods_table(view: View) -> Table:
    columns = {
        "depletion": Measure("Fund goes into debt", "", "year", 2, "not by 2087"),
        "fund_error": Measure("Fund error, of GDP", "", "%"),
        "capital_error": Measure("Capital error", "", "%"),
        "breakdown": Measure("Breaks down", "", "year", 0, "no"),
    }
    rows = [["Exact path", columns["depletion"].show(view.summary["depletion_exact"]), "", "", ""]]
    for method, label in METHODS.items():
        cells = (each.show(view.summary[f"{key}_{method}"]) for key, each in columns.items())
        rows.append([label, *cells])
    return Table(["Method", *(each.label for each in columns.values())], rows)


def presets() -> Iterator[Preset]:
    for label, changes, _ in published.PAPER_EXPERIMENTS.values():
        yield Preset(label, changes, "The paper’s experiments")
    for name, calibration in CALIBRATIONS.items():
        if changes := baseline(name).changes():
            yield Preset(calibration.label, changes, "Other starting points")
    for label, changes, _ in published.SLIDES_EXPERIMENTS.values():
        values = baseline("slides").replace(**changes).changes()
        yield Preset(f"Slides: {label[0].lower()}{label[1:]}", values, "The slides’ experiments")


CHARTS = (
    Chart(
        "fund",
        "The trust fund",
        draw.fan("fund", Axis("% of GDP", ".1%", from_zero=True)),
        "The bands hold 50, 80 and 95% of simulated paths. The fund cannot borrow, and is capped "
        "at half of all capital.",
        wide=True,
    ),
    Chart(
        "surplus",
        "Yearly surplus",
        draw.fan("surplus", draw.OF_GDP),
        "Payroll tax less scheduled benefits, before interest and any rebate. Once the fund is "
        "empty, a deficit is benefits not paid.",
    ),
    Chart(
        "depletion",
        "When the fund runs out",
        draw.depletion,
        f"The share of simulated paths on which it first empties in each year, up to {LAST_YEAR}.",
    ),
    Chart(
        "payable",
        "Share of scheduled benefits payable",
        draw.fan("payable", Axis("% of scheduled benefits", ".1%", range=(0, 1.05))),
        "With an empty fund, every benefit is cut to what the payroll tax brings in.",
    ),
    Chart(
        "rates",
        "Scheduled benefits and the payroll tax",
        draw.rates,
        "Without shocks. A fund at its cap returns the excess to workers as a rebate.",
    ),
    Chart(
        "dependency",
        "Dependency ratio",
        draw.by_year("dependency_ratio", Axis("Retirees per worker", ".3f", from_zero=True)),
        "Everyone from 16 to the retirement age counts as a worker.",
    ),
    Chart(
        "population",
        "Population growth",
        draw.by_year("population_growth", Axis("% a year", ".2%", from_zero=True)),
        "From the population of 2011, with births, deaths and net immigration.",
    ),
    Chart(
        "capital",
        "Capital by age",
        draw.by_age("capital"),
        "Wealth per person, after inflation and without shocks. The young may borrow.",
    ),
    Chart(
        "consumption",
        "Consumption by age",
        draw.by_age("consumption"),
        "Per person, a year. A kink separates those who were adults in 2011, and started with "
        "that year’s wealth, from those who came after.",
    ),
    Chart(
        "earnings",
        "Average indexed earnings by age",
        draw.by_age("indexed_earnings"),
        "The career average so far, on which benefits are based. Immigrants bring no record.",
    ),
    Chart(
        "benefits",
        "Benefits by age",
        draw.benefits,
        "A benefit keeps up with prices only, so older retirees get less when wages grow.",
    ),
)

METHODS_PANEL = Panel(
    "methods",
    "How accurate are the paper’s solution methods?",
    methods_headline,
    "The paper linearizes the model about each period’s own state, which takes two matrices, P and "
    "Q, or a shortcut for them. This runs its four methods against the exact path, without shocks. "
    "As in the paper, a period is two years and the fund may borrow, so dates differ from those "
    "above. The payroll tax rises if the debt reaches half of all capital. The table gives each "
    "method’s largest errors.",
    charts=(
        Chart("methods-fund", "The fund, by method", draw.methods("fund", draw.OF_GDP), wide=True),
        Chart("methods-error", "Error in the fund", draw.methods("error", draw.OF_GDP)),
        Chart("methods-surplus", "Yearly surplus, by method", draw.methods("surplus", draw.OF_GDP)),
    ),
    table=methods_table,
    button="Compare the methods",
)

PAGE = Page(
    model="trust-fund",
    title="Trust fund",
    lead="When does the fund run out, and what would save it, once saving and wages respond?",
    headline=headline,
    measures=("depletion_year", "payable_at_depletion", "peak_year", "population_growth"),
    charts=CHARTS,
    panels=(METHODS_PANEL,),
    presets=tuple(presets()),
    caveat="The model starts in 2011. The baseline date is fitted, not forecast: the tax is set to "
    "give 2037 (2048 for the slides). The fan reflects technology shocks alone.",
    source="Model of Evans and Phillips, from 2011, with the baseline date fitted",
    method=Path(__file__).with_suffix(".md").read_text(encoding="utf-8"),
    terms={
        "Scheduled benefits": "What the formula promises, whether or not the fund can pay it.",
        "Indexed earnings": "Past earnings restated at today’s wage level and averaged over a "
        "career (AIME).",
        "Technology shock": "A surprise in productivity, which fades by a tenth each year.",
        "Rebate": "What a fund at its cap pays back to workers, in proportion to their earnings.",
        "Steady state": "The economy once every amount per person grows at the trend rate.",
    },
)
