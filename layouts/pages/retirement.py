"""The retirement page."""

from pathlib import Path

from layouts.page import Chart, Page, Panel, Preset, Tab, Table, View
from layouts.pages import retirement_charts as draw
from layouts.words import percent
from solvers.retirement.decomposition import COLUMNS
from solvers.retirement.model import MEASURES
from solvers.retirement.published import TABLE_3

CAUSES = {
    "rules": "the change in Social Security",
    "profile": "lower pay late in life",
    "demography": "demography",
}


def headline(view: View) -> str:
    retired, cost = (percent(view.summary[key]) for key in ("retired_share", "benefits_output"))
    sentence = f"{retired} of adults are retired and benefits cost {cost} of output"
    if view.baseline is None:
        return f"{sentence}; by age 70, {percent(view.summary['retired_at_70'])} have retired."
    before = [percent(view.baseline.summary[key]) for key in ("retired_share", "benefits_output")]
    if before == [retired, cost]:
        return f"{sentence}, as in the baseline."
    return f"{sentence}, against {before[0]} and {before[1]} in the baseline."


def decomposition_headline(view: View) -> str:
    ages = dict(zip(TABLE_3, view.series["claiming_age"], strict=True))
    if None in ages.values():
        return f"In some of these economies nobody retires. {_rise_in_retired(view)}"
    moves = {CAUSES[key]: round(ages[key] - ages["1950"], 1) for key in CAUSES}
    first, second, third = (
        f"{cause} {_years(moves[cause])}" for cause in sorted(moves, key=lambda c: -abs(moves[c]))
    )
    return (
        f"The mean age of retiring goes from {ages['1950']:.1f} in 1950 to {ages['all']:.1f} in "
        f"2000. Each on its own, {first}, {second} and {third}. {_rise_in_retired(view)}"
    )


def _years(change: float) -> str:
    if not change:
        return "leaves it as it is"
    return f"{'delays it' if change > 0 else 'brings it forward'} {abs(change):.1f} years"


def _rise_in_retired(view: View) -> str:
    before, after = (percent(share) for share in view.series["retired_share"][:2])
    return f"The share of adults retired goes from {before} to {after}."


def decomposition_table(view: View) -> Table:
    columns, cells = ["Changed to 2000"], [draw.row_labels(view)]
    for name in COLUMNS:
        measure = MEASURES[name]
        columns += [f"{measure.label}: this model", f"{measure.label}: the paper"]
        for source in (name, f"paper_{name}"):
            shares = view.series[source]
            digits = 0 if name == "retired_at_70" else 2
            cells.append(["not given" if each is None else f"{each:.{digits}%}" for each in shares])
    return Table(columns, list(zip(*cells, strict=True)))


PAPER_CASES = {
    "1950": "The economy of 1950",
    "rules": "1950 with the rules of 2000",
    "no-credit": "1950 with the rules of 2000, no delayed credit",
    "profile": "1950 with the earnings profile of 2000",
    "demography": "1950 with the demography of 2000",
    "no-rules": "2000 with the rules of 1950",
}

PAGE = Page(
    model="retirement",
    title="Retirement",
    lead="Why did American men retire earlier in 2000 than in 1950, and which rules matter?",
    headline=headline,
    measures=("retired_share", "benefits_output", "claiming_age", "hours"),
    charts=(
        Chart(
            "retired",
            "Share of men retired, by age",
            draw.retired,
            "Retired people have claimed their benefit and never work again. “Not working” adds "
            "those who work no hours this year but have yet to claim.",
        ),
        Chart(
            "claims",
            "Age at which men claim Social Security",
            draw.claims,
            "Of those who live to 80; some may never claim. Real claims bunch at 62, the earliest "
            "age. The model misses that, as the paper’s own does, perhaps for want of ill health.",
        ),
        Chart(
            "hours",
            "Share of men’s time spent at work, by age",
            draw.hours,
            "In this scenario: the mean of workers and retirees.",
        ),
        Chart(
            "consumption",
            "Men’s yearly consumption, by age",
            draw.in_average_earnings("consumption"),
            "Means, in the baseline’s average yearly earnings. Spending falls at retirement, as "
            "leisure takes its place.",
        ),
        Chart(
            "assets",
            "Men’s assets, by age",
            draw.in_average_earnings("assets"),
            "Means at the start of each age, in the baseline’s average yearly earnings.",
        ),
        Chart(
            "profile",
            "Men’s hourly pay, by age",
            draw.profile,
            "Hourly pay with middling luck, as a multiple of the wage. The decline after 50 is "
            "fitted, not observed.",
        ),
        Chart(
            "survival",
            "Share of US men aged 20 who live to each age, in 1950 and 2000",
            draw.survival,
            "From SSA’s period life tables. The model’s lives end at 80.",
        ),
        Chart(
            "formula",
            "Social Security benefit, by career earnings",
            draw.benefit_formula,
            "The yearly benefit for a claim at the normal age, after a career of steady earnings. "
            "The slope changes at each bend point and ends at the taxable maximum.",
        ),
        Chart(
            "factor",
            "Social Security benefit, by age at claim",
            draw.claim_factor,
            "The first year’s benefit, after the early reduction or the delayed credit.",
        ),
    ),
    panels=(
        Panel(
            "decomposition",
            "Why retirement came earlier",
            decomposition_headline,
            "",
            charts=(
                Chart(
                    "ages-by-cause",
                    "Share of men retired at each age: 1950, 2000, and each change on its own",
                    draw.retired_by_cause,
                    "Each line has its own year’s rules, demography and pay by age, whatever the "
                    "controls say, and your preferences, shocks, technology and grid. Demography "
                    "adds retirees mainly by adding old people.",
                    wide=True,
                ),
                Chart(
                    "retired-by-cause",
                    "Share of adults retired, by what is changed from 1950 to 2000",
                    draw.beside_paper("retired_share", "Share of adults"),
                    "The paper’s Table 3. Its figures, and our two fits, are for the defaults.",
                ),
                Chart(
                    "cost-by-cause",
                    "Cost of benefits, by what is changed from 1950 to 2000",
                    draw.beside_paper("benefits_output", "Share of output"),
                    "The two rows with the delayed credit (Everything and Rules) exceed the "
                    "paper’s, for a reason that is not established.",
                ),
            ),
            table=decomposition_table,
        ),
    ),
    tabs=(
        Tab("why", "Why earlier", ("decomposition", "hours")),
        Tab("claims", "When people retire", ("retired", "claims")),
        Tab("inputs", "Lives and rules", ("survival", "formula", "factor", "profile")),
        Tab("saving", "Saving and spending", ("assets", "consumption")),
    ),
    presets=(
        *(
            Preset(label, TABLE_3[key].scenario().changes(), "The paper’s cases")
            for key, label in PAPER_CASES.items()
        ),
        Preset("No delayed credit", {"delayed_credit": 0}, "Reforms in 2000"),
        Preset("Delayed credit of 8%", {"delayed_credit": 0.08}, "Reforms in 2000"),
        Preset("Normal age of 67", {"normal_age": 67}, "Reforms in 2000"),
        Preset("No claims before 65", {"earliest_age": 65}, "Reforms in 2000"),
    ),
    caveat="A stylized long-run economy of men aged 20 to 80, not a forecast. Its earnings "
    "profiles are fitted to two of the paper’s retired shares, and with the delayed credit it "
    "gives more retirement and higher spending than the paper. Like the paper, it misses the real "
    "peak of claims at 62.",
    source="Model of Ferreira and Santos (2010), on SSA life tables",
    method=Path(__file__).with_suffix(".md").read_text(encoding="utf-8"),
    terms={
        "Claiming": "Starting to draw the benefit. In this model it ends work for good.",
        "Full benefit": "What a claim at the normal retirement age pays each year; Social Security "
        "calls it the primary insurance amount.",
        "Bend point": "A level of career earnings above which a smaller share is replaced.",
        "Delayed credit": "The permanent rise in the benefit for each year of waiting past the "
        "normal age.",
        "Earnings profile": "How pay for an hour’s work varies with age, before luck.",
        "Goods": "The model’s unit of account, in which the wage of 1950 is about 1.",
        "Average earnings": "Mean yearly earnings of everyone who has not retired.",
    },
)
