"""The figures of a steady state's summary, and of a reform's. Amounts are in the one good."""

from solvers.framework.model import Measure

MEASURES = {
    "payroll_tax": Measure(
        "Payroll tax", "The tax on earnings that pays for each year's pensions.", "%", 1
    ),
    "wage": Measure("Wage", "Pay for a unit of labour of average efficiency.", "goods", 3),
    "interest_rate": Measure("Interest rate", "The real return on capital, net of wear.", "%"),
    "consumption": Measure("Consumption per adult", "A year, without medical bills.", "goods", 3),
    "capital": Measure("Capital per adult", "Everything that people have saved.", "goods", 3),
    "capital_per_worker": Measure(
        "Capital per worker", "The same capital, over the number who are in work.", "goods", 3
    ),
    "output": Measure("Output per adult", "What the economy makes in a year.", "goods", 3),
    "capital_output": Measure("Capital / output", "Capital, in years of output.", "years"),
    "utility": Measure(
        "Lifetime utility",
        "What a 21-year-old expects; comparable only at the same preferences and life table.",
        "utils",
        # Its level is arbitrary: above γ = 1 it is negative, so that a longer life lowers it.
        compares_at_same=("gamma", "beta", "mortality", "mortality_scale"),
    ),
    "equivalent_consumption": Measure(
        "Equivalent consumption",
        "The sure, level consumption that a 21-year-old would think as good as this life.",
        "goods",
        4,
    ),
    "bequest": Measure("Bequest per adult", "What the dead leave each year.", "goods", 4),
    "compensation": Measure(
        "Compensation",
        "The yearly sum that makes a life without Social Security as good as this one.",
        "goods",
        4,
        missing="not defined",
    ),
    "welfare_gain": Measure(
        "Welfare gain / output",
        "What being born here is worth against no Social Security, as a share of output.",
        "%",
        missing="not defined",
    ),
    "dependency_ratio": Measure("Dependency ratio", "Retirees per person of working age.", "%", 1),
}

REFORM_MEASURES = {
    "share_gaining": Measure(
        "Share who would vote for it",
        "Analysis reform: adults alive at the announcement who gain from it.",
        "%",
        1,
        missing="no reform",
    ),
    "retiree_gain": Measure(
        "Gain of those retiring now",
        "Analysis reform: at the retirement age in year 0, as a share of remaining consumption.",
        "%",
    ),
    "long_run_gain": Measure(
        "Gain of distant generations",
        "Analysis reform: in the new steady state, as a share of lifetime consumption.",
        "%",
    ),
}
