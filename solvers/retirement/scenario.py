"""The inputs of the retirement model. A rule left unset follows the chosen year."""

from typing import Any

from solvers.demography.mortality import mortality as life_table
from solvers.framework.parameters import Value, choice, number, switch
from solvers.framework.scenario import Scenario

YEARS = ("1950", "2000")
OWN_LIFE_TABLE = "demography"

# What each of the three choices sets, in 1950 and in 2000. The 1950 formula has one bend point, so
# its middle band is empty. Nobody could claim early then, nor gain by waiting.
BY_YEAR: dict[str, dict[str, tuple[float, float]]] = {
    "rules": {
        "payroll_tax": (0.03, 0.106),
        "delayed_credit": (0.0, 0.05),
        "earliest_age": (65, 62),
        "normal_age": (65, 65),
        "credit_until": (70, 70),
        "early_reduction": (0.0667, 0.0667),
        "first_rate": (0.4, 0.9),
        "second_rate": (0.1, 0.32),
        "third_rate": (0.1, 0.15),
        "first_bend": (0.23, 0.19),
        "second_bend": (0.23, 1.17),
        "taxable_maximum": (1.13, 2.34),
    },
    "demography": {"n": (0.0125, 0.0105)},
    # Fitted, because the paper draws its profiles but does not print them: the first to its 1950
    # retired share, the second to the share in its row that changes the profile alone.
    "profile": {"decline": (0.0132, 0.0207)},
}

MAIN, CLAIMING, FORMULA = "1950 or 2000", "Claiming ages", "Benefit formula"
PEOPLE, TASTES, ECONOMY = "Population and earnings", "Preferences", "Economy and solver"


def _year(label: str, help: str) -> Any:
    return choice(
        "2000", options={year: year for year in YEARS}, label=label, help=help, group=MAIN
    )


def _age(low: int, high: int, label: str, help: str) -> Any:
    return number(
        None, low=low, high=high, step=1, whole=True, label=label, help=help, group=CLAIMING
    )


def _formula(low: float, high: float, unit: str, symbol: str, label: str, help: str) -> Any:
    details = {"unit": unit, "symbol": symbol, "label": label, "help": help, "group": FORMULA}
    return number(None, low=low, high=high, step=0.01, **details)


class RetirementScenario(Scenario):
    rules: str = _year(
        "Social Security rules",
        "The year of the payroll tax, benefit formula and claiming ages; a rule that you move "
        "yourself keeps your value.",
    )
    demography: str = _year(
        "Demography", "The year of US men's survival rates and of population growth."
    )
    profile: str = _year(
        "Earnings profile",
        "The year of the profile of pay by age; pay falls faster after 50 in 2000 than in 1950.",
    )
    payroll_tax: float | None = number(
        None,
        low=0,
        high=0.2,
        step=0.001,
        unit="%",
        symbol="τ",
        label="Payroll tax",
        group=MAIN,
        help="The tax on earnings up to the taxable maximum; any surplus or deficit is shared "
        "equally among all adults.",
    )
    delayed_credit: float | None = number(
        None,
        low=0,
        high=0.12,
        step=0.005,
        unit="%",
        label="Delayed credit",
        group=MAIN,
        help="The rise in the benefit, compounded, for each year that a claim is put off past the "
        "normal age.",
    )

    earliest_age: int | None = _age(
        60,
        70,
        "Earliest claiming age",
        "The first age at which a benefit can be claimed; earnings from then on no longer count "
        "towards it.",
    )
    normal_age: int | None = _age(
        62, 70, "Normal retirement age", "The age at which a claim gets the full benefit."
    )
    early_reduction: float | None = number(
        None,
        low=0,
        high=0.08,
        step=0.0001,
        unit="%",
        label="Early reduction",
        group=CLAIMING,
        help="The share of the full benefit lost for each year claimed before the normal age.",
    )
    credit_until: int | None = _age(
        65, 80, "Delayed credit stops at", "Waiting past this age earns no further credit."
    )

    first_rate: float | None = _formula(
        0.2,
        1,
        "%",
        "θ₁",
        "First replacement rate",
        "The share of career-average earnings replaced up to the first bend point.",
    )
    second_rate: float | None = _formula(
        0,
        0.6,
        "%",
        "θ₂",
        "Second replacement rate",
        "The share replaced between the two bend points, which coincide under the 1950 rules.",
    )
    third_rate: float | None = _formula(
        0, 0.4, "%", "θ₃", "Third replacement rate", "The share replaced above both bend points."
    )
    first_bend: float | None = _formula(
        0.1,
        0.5,
        "×",
        "y₁",
        "First bend point",
        "Where the first rate ends, as a multiple of the economy's average earnings.",
    )
    second_bend: float | None = _formula(
        0.2,
        2,
        "×",
        "y₂",
        "Second bend point",
        "Where the second rate ends, as a multiple of average earnings; at or below the first bend "
        "point, the second rate has no effect.",
    )
    taxable_maximum: float | None = _formula(
        1,
        4,
        "×",
        "",
        "Taxable maximum",
        "Earnings above this multiple of the average are neither taxed nor counted for benefits.",
    )

    mortality: str = life_table(
        OWN_LIFE_TABLE,
        own={OWN_LIFE_TABLE: "US men, in the year of the demography"},
        label="Life table",
        group=PEOPLE,
        help="The chance of dying at each age from 20; nobody in this model lives past 80.",
    )
    n: float | None = number(
        None,
        low=-0.01,
        high=0.03,
        step=0.0005,
        unit="%",
        symbol="n",
        label="Population growth",
        group=PEOPLE,
        help="How much larger each year's cohort of 20-year-olds is than the last.",
    )
    decline: float | None = number(
        None,
        low=0,
        high=0.04,
        step=0.0001,
        unit="%",
        symbol="k",
        label="Decline in pay after 50",
        group=PEOPLE,
        help="The yearly fall in productivity after 50; both years' values are fitted to the "
        "paper's retired shares.",
    )
    persistence: float = number(
        0.91,
        low=0.8,
        high=0.96,
        step=0.01,
        symbol="π",
        label="Persistence of pay shocks",
        group=PEOPLE,
        help="The share of this year's luck in hourly pay that lasts into the next.",
    )
    shock_variance: float = number(
        0.0426,
        low=0.01,
        high=0.06,
        step=0.0001,
        symbol="σ²",
        label="Variance of pay shocks",
        group=PEOPLE,
        help="The variance of each year's new shock to the logarithm of hourly pay.",
    )
    frozen_shocks: bool = switch(
        False,
        label="Shocks stop at the earliest claiming age",
        group=PEOPLE,
        help="The paper can be read either way: luck in pay keeps changing, or is fixed once a "
        "benefit can be claimed.",
    )

    gamma: float = number(
        4.0,
        low=1,
        high=8,
        step=0.1,
        symbol="γ",
        label="Risk aversion",
        group=TASTES,
        help="How much people dislike swings in their consumption and leisure.",
    )
    beta: float = number(
        1.003,
        low=0.96,
        high=1.03,
        step=0.001,
        symbol="β",
        label="Discount factor",
        group=TASTES,
        help="The weight on next year relative to this one, before the risk of death.",
    )
    leisure_weight: float = number(
        0.61,
        low=0.5,
        high=0.7,
        step=0.005,
        symbol="ρ",
        label="Weight on leisure",
        group=TASTES,
        help="Leisure's share in utility; the paper sets it so that people work a third of their "
        "time.",
    )

    g: float = number(
        0.02,
        low=0,
        high=0.03,
        step=0.001,
        unit="%",
        symbol="g",
        label="Productivity growth",
        group=ECONOMY,
        help="The yearly growth of wages, which a benefit does not share once it is claimed.",
    )
    alpha: float = number(
        0.36,
        low=0.3,
        high=0.4,
        step=0.005,
        symbol="α",
        label="Capital share",
        group=ECONOMY,
        help="The share of output that goes to the owners of capital.",
    )
    delta: float = number(
        0.056,
        low=0.04,
        high=0.08,
        step=0.001,
        unit="%",
        symbol="δ",
        label="Depreciation",
        group=ECONOMY,
        help="The share of capital that wears out each year.",
    )
    grid: str = choice(
        "fast",
        options={"fast": "Fast (32 × 7 × 13)", "paper": "The paper's (300 × 40 × 13)"},
        label="Grid",
        group=ECONOMY,
        help="Points for assets, career earnings and pay shocks; the paper's grid is slower and "
        "runs in the background.",
    )

    def resolved(self) -> dict[str, Value]:
        values = super().resolved()
        for chosen, settings in BY_YEAR.items():
            year = YEARS.index(getattr(self, chosen))
            values |= {name: both[year] for name, both in settings.items() if values[name] is None}
        return values
