"""The transition, as the cache, the API and the pages see it."""

from solvers.framework.model import MAIN, Analysis, Measure, Model
from solvers.transition.scenario import REFORMS, TransitionScenario
from solvers.transition.solve import compare_reforms, solve

MODEL = Model(
    name="transition",
    scenario=TransitionScenario,
    analyses={
        MAIN: Analysis(solve),
        "reforms": Analysis(compare_reforms, ignores=(*REFORMS, "cohort")),
    },
    measures={
        "initial_tax": Measure(
            "Tax until 2000", "The rate of the tax that pays for ageing.", "%", 1
        ),
        "tax_step": Measure(
            "Step each decade to 2050",
            "What is added to the tax in each of 2000 to 2050. The step in 2060 is another size.",
            "%",
        ),
        "last_step": Measure(
            "Last step, in 2060", "What takes the tax from there to its final rate.", "%"
        ),
        "final_tax": Measure(
            "Tax from 2060", "The rate that holds the debt steady for ever.", "%", 1
        ),
        "final_labour_tax": Measure("Final labour tax", "On earnings, from 2060.", "%", 1),
        "final_consumption_tax": Measure("Final consumption tax", "From 2060.", "%", 1),
        "initial_capital_output": Measure("Capital / output, 1974", "In years of output.", "years"),
        "final_capital_output": Measure("Final capital / output", "In years of output.", "years"),
        "peak_debt": Measure("Peak debt / output", "The most that the government owes.", "%", 0),
        "final_interest_rate": Measure("Final interest rate", "Real, before tax.", "%"),
    },
)
