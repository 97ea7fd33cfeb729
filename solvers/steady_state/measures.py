"""The figures of a steady state's summary. Amounts are per adult, in units of the one good."""

from solvers.framework.model import Measure

MEASURES = {
    "payroll_tax": Measure(
        "Payroll tax", "The tax on earnings that pays for each year's pensions.", "%", 1
    ),
    "wage": Measure("Wage", "Pay for a unit of labour of average efficiency.", digits=3),
    "interest_rate": Measure("Interest rate", "The real return on capital, net of wear.", "%"),
    "consumption": Measure("Consumption", "Per adult a year, without medical bills.", digits=3),
    "capital": Measure("Capital", "Per adult: everything that people have saved.", digits=3),
    "output": Measure("Output", "Per adult a year.", digits=3),
    "capital_output": Measure("Capital / output", "Capital, in years of output."),
    "utility": Measure(
        "Lifetime utility",
        "What a 21-year-old expects; comparable only at the same risk aversion and patience.",
    ),
    "equivalent_consumption": Measure(
        "Equivalent consumption",
        "The sure, level consumption that a 21-year-old would think as good as this life.",
        digits=4,
    ),
    "bequest": Measure("Bequest", "What the dead leave each year, per living adult.", digits=4),
    "compensation": Measure(
        "Compensation",
        "The yearly sum that makes a life without Social Security as good as this one.",
        digits=4,
        missing="not defined",
    ),
    "welfare_gain": Measure(
        "Welfare gain",
        "What being born here is worth against no Social Security, as a share of output.",
        "%",
        missing="not defined",
    ),
    "dependency_ratio": Measure("Dependency ratio", "Retirees per person of working age.", "%", 1),
}
