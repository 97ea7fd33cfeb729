"""The steady-state page."""

from pathlib import Path

from layouts.page import Chart, Page, Panel, Preset, Tab
from layouts.pages import steady_state_charts as draw
from layouts.pages import steady_state_words as words
from layouts.pages.steady_state_methods import METHODS_PANEL
from layouts.pages.steady_state_reform import REFORM_PANEL, way_to_the_best

CHARTS = (
    Chart(
        "assets",
        "Wealth per person in the long run, by age",
        draw.assets,
        "What people hold at the start of each age is the economy’s capital. The band holds 90% of "
        "people, and the thin lines are three simulated lives. A year’s output per adult is about "
        "1.1 goods at the defaults.",
    ),
    Chart(
        "consumption",
        "Consumption per person in the long run, by age",
        draw.consumption,
        "The band holds 90% of people, and the thin lines are three simulated lives. The planner’s "
        "profile is the best that any steady state allows, with every risk shared.",
    ),
    Chart(
        "income",
        "Pay and benefits per person in the long run, by age",
        draw.income,
        "After tax and medical bills; interest and bequests come on top. The band holds 90% of "
        "people, and its low edge at working ages is the unemployed.",
    ),
    Chart(
        "wealth",
        "Distribution of wealth at one age",
        draw.wealth,
        "People differ only in their luck with jobs and health, so wealth is far more equal "
        "than in life, and bunches by the number of years spent out of work.",
    ),
    Chart("ages", "Share of the adult population at each age", draw.age_structure),
    Chart("survival", "Share of 21-year-olds who live to each age", draw.survival),
)

WELFARE_PANEL = Panel(
    "welfare",
    "Which replacement rate is best to be born under?",
    words.welfare_headline,
    "Pensions insure against a long life but crowd out capital.",
    content=way_to_the_best,
    with_baseline=True,
    charts=(
        Chart(
            "welfare",
            "A 21-year-old’s long-run gain from Social Security, by replacement rate",
            draw.welfare,
            "Each rate is a steady state of its own, so those who live through a change are left "
            "out. A gain is the yearly sum that would make up for being born without Social "
            "Security, as a share of that economy’s output.",
            wide=True,
        ),
    ),
)

SWEEP_PANEL = Panel(
    "sweep",
    "Any result against any setting",
    words.sweep_headline,
    "One setting moves across its whole range, and the others stay as they are now.",
    with_baseline=True,
    charts=(
        Chart(
            "sweep",
            "One long-run result across one setting’s range",
            draw.sweep,
            "Each dot is a steady state.",
            wide=True,
        ),
    ),
)

PAGE = Page(
    model="steady-state",
    title="Steady state",
    lead="What does a pay-as-you-go pension do in the long run, and who gains on the way there?",
    headline=words.headline,
    measures=("payroll_tax", "capital", "interest_rate", "wage", "welfare_gain"),
    live=True,
    charts=CHARTS,
    panels=(WELFARE_PANEL, REFORM_PANEL, SWEEP_PANEL, METHODS_PANEL),
    tabs=(
        Tab("long-run", "The long run", ("assets", "consumption", "income", "wealth")),
        Tab("welfare", "The best rate", ("welfare",)),
        Tab("reform", "Who gains on the way", ("reform",)),
        Tab("population", "Population", ("ages", "survival")),
        Tab("sweep", "Vary a setting", ("sweep",)),
        Tab("methods", "Solution methods", ("methods",)),
    ),
    presets=(
        Preset("No Social Security", {"theta": 0}, "Policy"),
        Preset("Generous pensions (60%)", {"theta": 0.6}, "Policy"),
        Preset("Retire at 70", {"retirement_age": 70}, "Policy"),
        Preset("US life spans of 2020", {"mortality": "us-2020"}, "Ageing"),
        Preset("Longer lives, no growth", {"mortality": "us-2080", "n": 0}, "Ageing"),
        Preset("Certain lifetimes", {"mortality": "certain"}, "The 1995 paper"),
        Preset("High risk aversion", {"gamma": 4}, "The 1995 paper"),
        Preset("Impatient households", {"beta": 0.98}, "The 1995 paper"),
        Preset("Productivity growth", {"g": 0.022}, "The 1995 paper"),
        Preset("Illness in old age", {"illness": "common"}, "The 1995 paper"),
    ),
    caveat="A stylized economy with the calibration of a 1995 paper, not a forecast. The earnings "
    "profile was chosen for its fit to that paper’s first table.",
    source="Model of İmrohoroğlu, İmrohoroğlu and Joines (1995)",
    method=Path(__file__).with_suffix(".md").read_text(encoding="utf-8"),
    terms={
        "Steady state": "An economy that repeats itself each year, apart from steady growth.",
        "Pay-as-you-go": "Each year’s taxes pay that year’s pensions; nothing is saved.",
        "Replacement rate (θ)": "The pension, as a share of average earnings over a working life.",
        "Risk aversion (γ)": "Dislike of uneven consumption. At 1, utility is logarithmic.",
        "Discount factor (β)": "The weight on next year. It can exceed 1, since the risk of dying "
        "discounts the future too.",
        "Goods": "The model’s unit of account. With productivity growth, amounts are those of one "
        "year, so the charts compare ages at one date.",
        "Gain from a reform": "The rise in all of someone’s remaining consumption, without the "
        "reform, that they would think as good as the reform.",
        "Planner": "An imagined authority that picks capital and everyone’s consumption so as to "
        "give a 21-year-old the best life that can be sustained.",
        "Golden rule": "The capital stock that sustains the most consumption: there, the interest "
        "rate equals the economy’s growth rate.",
    },
)
