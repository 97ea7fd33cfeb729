"""The US outlook's page."""

from pathlib import Path

from layouts.page import Page, Preset, Tab, View
from layouts.pages import outlook_checks as checks
from layouts.pages import outlook_people as people
from layouts.pages import outlook_scores as scores
from layouts.pages.outlook_charts import CHARTS
from layouts.pages.outlook_compare import COMPARISON
from layouts.pages.outlook_feedback import FEEDBACK
from layouts.pages.outlook_package import CATALOGUE, package
from layouts.pages.outlook_words import (
    chance,
    describe,
    fate,
    gap_effect,
    of_payroll,
    share,
    year_range,
)
from solvers.outlook import published
from solvers.outlook.catalogue import ENTRIES


def headline(view: View) -> str:
    summary, scenario = view.summary, view.scenario
    retirement = f"retirement fund {fate(summary['oasi_depletion_year'])}{_official_year(view)}"
    if summary["oasi_depletion_year"]:
        retirement += (
            f", and its benefits are then cut by {share(1 - summary['oasi_payable_at_depletion'])}"
        )
    if not scenario.reforms():
        return f"Under current law the {retirement}. {_combined(view)}"
    text = f"This reform {gap_effect(summary)}{_twist(view)}. The {retirement}. {_combined(view)}"
    if scenario.feedback:
        text += f" With feedback the balance is {of_payroll(summary['dynamic_balance'])}."
    return text


def _twist(view: View) -> str:
    """Why the funds run out although the balance suggests that they would not."""
    summary = view.summary
    if summary["depletion_year"] and not summary["current_law_depletion_year"]:
        return ", and empties funds that would have lasted"
    improved = summary["actuarial_balance"] > summary["current_law_balance"]
    if summary["depletion_year"] and summary["actuarial_balance"] >= 0 and improved:
        return ", but works too slowly"
    return ""


def _combined(view: View) -> str:
    summary = view.summary
    text = f"The two funds combined {fate(summary['depletion_year'], plural=True)}"
    first, last = summary["depletion_p025"], summary["depletion_p975"]
    if last is None:
        text += f", and {chance(summary['solvent_chance'], view.scenario.paths)}"
    elif first != last:
        text += f" (95% range: {year_range(first, last)})"
    if year := summary["di_depletion_year"]:
        text += f". The disability fund alone runs out in {year}"
    return f"{text}."


def _official_year(view: View) -> str:
    """The Trustees' date, under current law in one of their three cases."""
    if describe(view.scenario.without("case")):
        return ""
    return f" (Trustees: {published.DEPLETION_YEARS['oasi_depletion_year'].of(view.scenario.case)})"


PAGE = Page(
    model="outlook",
    title="US outlook",
    lead="When do Social Security’s trust funds run out, and what would it take to fix them?",
    headline=headline,
    measures=(
        "oasi_depletion_year",
        "oasi_payable_at_depletion",
        "depletion_year",
        "actuarial_balance",
    ),
    charts=CHARTS,
    panels=(
        scores.PARTS,
        CATALOGUE,
        scores.CLOSING,
        people.WORKERS,
        people.GROUPS,
        people.WHO_PAYS,
        COMPARISON,
        checks.TORNADO,
        checks.SOURCES,
        FEEDBACK,
        checks.OFFICIAL,
    ),
    tabs=(
        Tab("solvency", "Solvency", ("rates", "ratio", "payable", "funds", "dollars")),
        Tab("provisions", "Provisions", ("parts", "catalogue", "closing")),
        Tab("people", "People", ("workers", "earnings-groups", "who-pays")),
        Tab("compare", "Compare", ("comparison",)),
        Tab(
            "uncertainty",
            "Uncertainty",
            ("cost-fan", "depletion", "combined-ratio", "position", "tornado", "sources"),
        ),
        Tab("economy", "The economy", ("feedback", "amounts", "population")),
        Tab("check", "Against the Trustees", ("official",)),
    ),
    package=package,
    describe=describe,
    featured=(
        "payroll_tax",
        "taxable_share",
        "retirement_age",
        "cola_change",
        "new_benefit_change",
    ),
    first_moves=(
        Preset("All earnings were taxed", ENTRIES["E2.1"].values),
        Preset("The retirement age rose to 69", ENTRIES["C1.4"].values),
        Preset("Pay above $400,000 were taxed", ENTRIES["E2.17"].values),
    ),
    caveat=(
        "Unofficial. It runs on the Trustees’ 2026 assumptions, with one number, the fall in new "
        "awards, fitted to their cost. The size of long-run doubt is assumed."
    ),
    source="US outlook model, on SSA data and the assumptions of the 2026 Trustees Report",
    method=Path(__file__).with_suffix(".md").read_text(encoding="utf-8"),
    switches_on={
        "close_probability": {"close_on": "chance"},
        "protected_percentile": {"indexing": "progressive"},
        "gamma": {"feedback": True},
        "beta": {"feedback": True},
    },
    terms={
        "Retirement fund, disability fund": "Old-Age and Survivors Insurance (OASI), and "
        "Disability Insurance (DI). Combining them would take an act of Congress.",
        "Career average, factors, bend points": "The best 35 years of wage-indexed earnings (the "
        "AIME) give a full benefit (the PIA) of 90% up to the first bend, 32% up to the second and "
        "15% beyond.",
        "Taxable payroll": "All earnings below the taxable maximum, on which the tax is paid.",
        "Cost rate, income rate": "A year’s scheduled benefits, or its taxes without interest, "
        "over the payroll that current law taxes.",
        "75-year (actuarial) balance": "Reserves plus income, less cost and one year’s cost left "
        "over, in present value for 2026–2100, over payroll. Its deficit is the gap.",
        "Scheduled, payable": "What the benefit formula promises, and the part that the fund can "
        "pay without borrowing.",
        "Solvent": "Able to pay every scheduled benefit in every year through 2100.",
        "Central path": "The projection with no shocks and the long-run assumptions as set.",
        "COLA": "The cost-of-living adjustment, which raises benefits with prices each year.",
        "Score": "A reform’s change in the 75-year balance. A conventional score holds the economy "
        "fixed, and a dynamic score lets it respond.",
    },
)
