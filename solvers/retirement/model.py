"""The retirement model, as the cache, the API and the pages see it."""

from solvers.framework.model import MAIN, Analysis, Measure, Model
from solvers.retirement.decomposition import SET_BY_ROW, decompose
from solvers.retirement.outcome import solve
from solvers.retirement.scenario import RetirementScenario

MEASURES = {
    "retired_share": Measure(
        "Retired", "The share of adults, aged 20 to 80, who have claimed their benefit.", "%"
    ),
    "benefits_output": Measure("Benefits / output", "Benefits paid, as a share of output.", "%"),
    "capital_output": Measure(
        "Capital / output", "The capital stock, in years of output.", "years"
    ),
    "dependency_ratio": Measure(
        "Dependency ratio", "People aged 65 to 80, over people aged 20 to 64.", "%"
    ),
    "hours": Measure(
        "Time at work", "The mean share of time spent working by those not yet retired.", "%", 1
    ),
    "retired_at_70": Measure(
        "Retired at 70", "The share of 70-year-olds who have claimed their benefit.", "%", 1
    ),
    "claiming_age": Measure(
        "Mean claiming age",
        "The mean age of claiming, among those who would claim if they lived to 80.",
        "years",
        digits=1,
        missing="nobody claims",
    ),
    "surplus_output": Measure(
        "Surplus / output",
        "Payroll tax less benefits, as a share of output; it is shared equally among adults.",
        "%",
    ),
    "interest_rate": Measure("Interest rate", "The return on capital, after depreciation.", "%"),
    "wage": Measure("Wage", "Pay per efficiency unit, scaled to about 1 in 1950.", "goods", 3),
    "average_earnings": Measure(
        "Average earnings",
        "Mean yearly earnings of those not yet retired.",
        "goods",
        3,
    ),
    "output": Measure("Output per adult", "Yearly output per adult.", "goods", 3),
}

MODEL = Model(
    name="retirement",
    scenario=RetirementScenario,
    analyses={
        MAIN: Analysis(solve, heavy=lambda scenario: scenario.grid == "paper"),
        "decomposition": Analysis(decompose, ignores=SET_BY_ROW, heavy=lambda scenario: True),
    },
    measures=MEASURES,
)
