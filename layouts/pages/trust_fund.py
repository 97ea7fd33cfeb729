"""The trust-fund page."""

from collections.abc import Iterator
from pathlib import Path

from layouts import site
from layouts.charts import Axis
from layouts.markup import join, tag
from layouts.page import Chart, Page, Panel, Preset, Tab
from layouts.pages import trust_fund_charts as draw
from layouts.pages import trust_fund_words as words
from solvers.trust_fund import published
from solvers.trust_fund.calibration import CALIBRATIONS, LAST_YEAR
from solvers.trust_fund.scenario import baseline


def presets() -> Iterator[Preset]:
    for label, changes, _ in published.PAPER_EXPERIMENTS.values():
        yield Preset(label, changes, "The paper’s experiments")
    yield Preset(
        "Growth of 3%, 2011 rebuilt", {"g": 0.03, "opening": "own"}, "The paper’s experiments"
    )
    for name, calibration in CALIBRATIONS.items():
        if changes := baseline(name).changes():
            yield Preset(calibration.label, changes, "Other starting points")
    for label, changes, _ in published.SLIDES_EXPERIMENTS.values():
        values = baseline("slides").replace(**changes).changes()
        yield Preset(f"Slides: {label[0].lower()}{label[1:]}", values, "The slides’ experiments")


BANDS = "The bands hold 50, 80 and 95% of simulated paths."

CHARTS = (
    Chart(
        "fund",
        "Social Security trust fund, as a share of GDP",
        draw.fan("fund", Axis("% of GDP", ".1%", from_zero=True)),
        f"{BANDS} The fund is capped at half of all capital, and goes below zero only if it may "
        "borrow.",
        wide=True,
    ),
    Chart(
        "surplus",
        "Social Security’s yearly surplus, as a share of GDP",
        draw.fan("surplus", draw.OF_GDP),
        "Payroll tax less scheduled benefits, before interest and before any cut, tax rise or "
        f"rebate. {BANDS}",
    ),
    Chart(
        "depletion",
        "Chance that the trust fund runs out, by year",
        draw.depletion,
        f"The share of simulated paths on which it first empties in each year, up to {LAST_YEAR}.",
    ),
    Chart(
        "payable",
        "Share of scheduled Social Security benefits that is paid",
        draw.fan("payable", Axis("% of scheduled benefits", ".1%", range=(0, 1.05))),
        f"{BANDS} All is paid if the tax rises instead, or while the fund can still borrow.",
    ),
    Chart(
        "tax",
        "Payroll tax rate, with any rise that an empty fund forces",
        draw.fan("tax_rate", Axis("% of earnings", ".2%", from_zero=True)),
        f"{BANDS} The rate holds if benefits are cut instead, or while the fund can still borrow.",
    ),
    Chart(
        "rates",
        "Social Security benefits and payroll tax, as shares of earnings",
        draw.rates,
        "Without shocks. The shaded gap is what the fund must cover. Once it is empty, a cut in "
        "benefits, a rise in the tax or borrowing does. A fund at its cap pays workers a rebate.",
    ),
    Chart(
        "dependency",
        "Retirees per worker",
        draw.by_year("dependency_ratio", Axis("Retirees per worker", ".3f", from_zero=True)),
        "Everyone from 16 to the retirement age counts as a worker.",
    ),
    Chart(
        "population",
        "US population growth in the model",
        draw.by_year("population_growth", Axis("% a year", ".2%", from_zero=True)),
        "From the population of 2011, with births, deaths and net immigration.",
    ),
    Chart(
        "intensity",
        "Capital stock, in years of GDP",
        draw.by_year("capital_output_ratio", Axis("Years of GDP")),
        "Private wealth and the fund, without shocks. A fund in debt displaces capital.",
    ),
    Chart(
        "interest",
        "Real return on capital, which the trust fund earns",
        draw.by_year("interest_rate", Axis("% a year", ".2%", from_zero=True)),
        "After depreciation, without shocks.",
    ),
    Chart(
        "capital",
        "Wealth per person, by age",
        draw.by_age("capital"),
        "After inflation and without shocks. The young may borrow.",
    ),
    Chart(
        "consumption",
        "Yearly consumption per person, by age",
        draw.by_age("consumption"),
        "A kink separates those who were adults in 2011, and started with "
        "that year’s wealth, from those who came after.",
    ),
    Chart(
        "earnings",
        "Career-average indexed earnings, by age",
        draw.by_age("indexed_earnings"),
        "The career average so far, on which benefits are based. Immigrants bring no record.",
    ),
    Chart(
        "benefits",
        "Yearly Social Security benefit per person, by age",
        draw.benefits,
        "A benefit keeps up with prices only, so it falls behind wages as a retiree ages.",
    ),
)

LINES = "Without shocks. Lines are cut off at 80% of GDP."
READING_CAPTIONS = {
    "held": ("2011 held", f"The benefits and earnings records of 2011 are the baseline’s. {LINES}"),
    "own": (
        "2011 rebuilt",
        "Each experiment takes the benefits and earnings records of 2011 from its own steady "
        f"state, which is our inference about what the paper did. {LINES}",
    ),
}

EXPERIMENTS_PANEL = Panel(
    "experiments",
    "What would save the fund?",
    words.experiments_headline,
    "Each experiment is made in 2011, from the starting point’s own policy, immigration and "
    "growth. Your other settings apply.",
    charts=(
        Chart(
            "experiments-policy",
            "Trust fund as a share of GDP, under changes to the tax and benefits",
            draw.experiments(draw.POLICY),
            f"Cuts apply to new retirees only. {LINES}",
            wide=True,
        ),
        *(
            Chart(
                f"experiments-{subject}-{reading}",
                f"Trust fund as a share of GDP, by {subject}: {name}",
                draw.experiments(lines, reading),
                caption,
            )
            for subject, lines in (("growth", draw.GROWTH), ("immigration", draw.IMMIGRATION))
            for reading, (name, caption) in READING_CAPTIONS.items()
        ),
    ),
    table=words.experiments_table,
)

METHODS_PANEL = Panel(
    "methods",
    "How accurate are the paper’s solution methods?",
    words.methods_headline,
    "The paper linearizes the model about each period’s own state, which takes two matrices, P and "
    "Q, or a shortcut for them. This runs its four methods against the exact path, without shocks. "
    "As in the paper, a period is two years and the fund borrows, so dates differ from the other "
    "views. The table gives each method’s largest errors.",
    charts=(
        Chart(
            "methods-fund",
            "Trust fund as a share of GDP, by solution method",
            draw.methods("fund", draw.OF_GDP),
            wide=True,
        ),
        Chart(
            "methods-error",
            "Each solution method’s error in the trust fund",
            draw.methods("error", draw.OF_GDP),
        ),
        Chart(
            "methods-surplus",
            "Social Security’s yearly surplus, by solution method",
            draw.methods("surplus", draw.OF_GDP),
        ),
    ),
    table=words.methods_table,
)

PAGE = Page(
    model="trust-fund",
    title="Trust fund",
    lead="When does the fund run out, and what would save it, once saving and wages respond?",
    headline=words.headline,
    measures=("depletion_year", "payable_at_depletion", "peak_year", "population_growth"),
    charts=CHARTS,
    panels=(EXPERIMENTS_PANEL, METHODS_PANEL),
    tabs=(
        Tab("fund", "When it runs out", ("fund", "depletion", "surplus")),
        Tab("experiments", "What would save it", ("experiments",)),
        Tab("empty", "Once it is empty", ("rates", "payable", "tax")),
        Tab("economy", "The economy", ("dependency", "population", "intensity", "interest")),
        Tab("ages", "By age", ("capital", "consumption", "earnings", "benefits")),
        Tab("methods", "The paper’s methods", ("methods",)),
    ),
    presets=tuple(presets()),
    caveat="The model starts in 2011. The baseline date is fitted, not forecast: the tax is set to "
    "give 2037 (2048 for the slides). The fan reflects technology shocks alone.",
    aside=join(
        [
            "For today’s system, use the ",
            tag("a", "US outlook", href=site.href("outlook"))
            if "outlook" in site.MODELS
            else "US outlook",
            ". Reforms do far more here, because they take full effect in 2011, with 26 years to "
            "work, and the fund earns the return on capital. There they start in a fund’s last "
            "years, at Treasury yields, so retirement at 70 saves this fund but not that one.",
        ]
    ),
    source="Model of Evans and Phillips, from 2011, with the baseline date fitted",
    method=Path(__file__).with_suffix(".md").read_text(encoding="utf-8"),
    terms={
        "Scheduled benefits": "What the formula promises, whether or not the fund can pay it.",
        "Indexed earnings": "Past earnings restated at today’s wage level and averaged over a "
        "career (AIME).",
        "Technology shock": "A surprise in productivity, which fades by a tenth each year.",
        "Rebate": "What a fund at its cap pays back to workers, in proportion to their earnings.",
        "Never": f"Not before {LAST_YEAR}.",
        "Steady state": "The economy once every amount per person grows at the trend rate.",
    },
)
