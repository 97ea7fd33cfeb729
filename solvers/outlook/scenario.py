"""The outlook's inputs."""

from typing import Any, Self

from solvers.framework.parameters import Value, choice, number, switch
from solvers.framework.scenario import Scenario
from solvers.outlook import published
from solvers.outlook.assumptions import ASSUMPTIONS, BASE_YEAR

# Each has two more fields, <name>_start and <name>_phase_in.
PROVISIONS = {
    "payroll_tax": "Payroll tax",
    "taxable_share": "Taxable share",
    "new_benefit_change": "New benefits",
    "all_benefit_change": "All benefits",
    "cola_change": "COLA",
    "retirement_age": "Retirement age",
    "indexing": "Price indexing",
}
LEVERS = {
    "payroll_tax": "A higher payroll tax",
    "taxable_share": "Taxing more earnings",
    "all_benefit_change": "A cut in all benefits",
    "new_benefit_change": "A cut in new benefits",
}
CURRENT_RETIREMENT_AGE = 67

REFORM, MORE, TIMING, OWN_TIMING = "Reform", "More reforms", "Timing", "Timing of each reform"
LONG_RUN, FAN = "Long-run assumptions", "Uncertainty"
_START = {"low": BASE_YEAR, "high": 2060, "step": 1, "whole": True}
_PHASE_IN = {"low": 0, "high": 40, "step": 1, "whole": True, "unit": "years"}


def _own_start(provision: str) -> Any:
    label = f"{PROVISIONS[provision]}: first year"
    words = "Follows the first year under Timing until it is set."
    return number(None, label=label, help=words, group=OWN_TIMING, **_START)


def _own_phase_in(provision: str) -> Any:
    label = f"{PROVISIONS[provision]}: phase-in"
    words = "Follows the phase-in under Timing until it is set."
    return number(None, label=label, help=words, group=OWN_TIMING, **_PHASE_IN)


def _percent(default: float, low: float, high: float, step: float, **details: str) -> Any:
    return number(default, low=low, high=high, step=step, unit="%", **details)


def _assumption(name: str, low: float, high: float, step: float, **details: str) -> Any:
    default = float(ASSUMPTIONS[name].intermediate)
    details = {"unit": "%", "group": LONG_RUN} | details
    return number(default, low=low, high=high, step=step, **details)


class OutlookScenario(Scenario):
    payroll_tax: float = _percent(
        published.PAYROLL_TAX, 0.10, 0.25, 0.001,
        label="Payroll tax rate",
        help="Employer and employee together, on earnings up to the taxable maximum.",
        group=REFORM,
    )  # fmt: skip
    taxable_share: float = _percent(
        published.TAXABLE_SHARE, published.TAXABLE_SHARE, 1, 0.005,
        label="Share of earnings taxed",
        help="Raising the taxable maximum raises this share, and 100% abolishes the maximum.",
        group=REFORM,
    )  # fmt: skip
    new_benefit_change: float = _percent(
        0.0, -0.5, 0.25, 0.005,
        label="Change in new benefits",
        help="For life, for those who turn 62 or become disabled once the reform has begun.",
        group=REFORM,
    )  # fmt: skip
    cola_change: float = _percent(
        0.0, -0.015, 0.01, 0.0005,
        label="Change in the yearly COLA",
        help="Points added to each December's cost-of-living adjustment, which stops at zero.",
        group=REFORM,
    )  # fmt: skip
    retirement_age: float = number(
        float(CURRENT_RETIREMENT_AGE), low=65, high=70, step=0.25,
        label="Full retirement age",
        help="The age for an unreduced benefit, for those who turn 62 once the reform has begun.",
        group=REFORM,
    )  # fmt: skip

    all_benefit_change: float = _percent(
        0.0, -0.5, 0.25, 0.005,
        label="Change in all benefits",
        help="For everyone, including those who already draw a benefit.",
        group=MORE,
    )  # fmt: skip
    credit_new_earnings: bool = switch(
        False,
        label="Newly taxed earnings earn benefits",
        help="Earnings that a higher maximum brings into tax count at the formula's 15% rate.",
        group=MORE,
    )
    indexing: str = choice(
        "wage",
        options={"wage": "Wages (current law)", "price": "Prices"},
        label="First benefits grow with",
        help="Under price indexing each cohort starts on the same real benefit as the last.",
        group=MORE,
    )

    start_year: int = number(
        2027,
        label="Reforms begin in",
        help="The first year of every reform that has no timing of its own.",
        group=TIMING,
        **_START,
    )
    phase_in: int = number(
        0,
        label="Phase-in",
        help="A reform grows in equal steps, and is complete this many years after it begins.",
        group=TIMING,
        **_PHASE_IN,
    )
    payroll_tax_start: int | None = _own_start("payroll_tax")
    payroll_tax_phase_in: int | None = _own_phase_in("payroll_tax")
    taxable_share_start: int | None = _own_start("taxable_share")
    taxable_share_phase_in: int | None = _own_phase_in("taxable_share")
    new_benefit_change_start: int | None = _own_start("new_benefit_change")
    new_benefit_change_phase_in: int | None = _own_phase_in("new_benefit_change")
    all_benefit_change_start: int | None = _own_start("all_benefit_change")
    all_benefit_change_phase_in: int | None = _own_phase_in("all_benefit_change")
    cola_change_start: int | None = _own_start("cola_change")
    cola_change_phase_in: int | None = _own_phase_in("cola_change")
    retirement_age_start: int | None = _own_start("retirement_age")
    retirement_age_phase_in: int | None = _own_phase_in("retirement_age")
    indexing_start: int | None = _own_start("indexing")
    indexing_phase_in: int | None = _own_phase_in("indexing")

    fertility: float = _assumption(
        "fertility", 1.2, 2.4, 0.01,
        label="Births per woman",
        help="The total fertility rate from 2045. It is 1.59 in 2026.",
        unit="",
    )  # fmt: skip
    immigration: float = _assumption(
        "immigration", 0, 3000, 1,
        label="Net immigration",
        help="Arrivals less departures each year from 2031. They are 130,000 in 2026.",
        unit="thousand",
    )  # fmt: skip
    mortality_decline: float = _assumption(
        "mortality_decline", 0, 0.02, 0.0001,
        label="Yearly fall in death rates",
        help="The average over all ages. A faster fall means longer retirements.",
    )  # fmt: skip
    wage_growth: float = _assumption(
        "wage_growth", 0, 0.025, 0.0001,
        label="Real wage growth",
        help="The yearly rate from 2040. From 2027 to 2033 growth is 0.66 point above it.",
    )  # fmt: skip
    inflation: float = _assumption(
        "inflation", 0, 0.06, 0.001,
        label="Inflation",
        help="The yearly rise in consumer prices from 2027, which sets the COLA.",
    )  # fmt: skip
    interest: float = _assumption(
        "interest", 0, 0.05, 0.001,
        label="Real interest rate",
        help="What the fund earns above inflation from 2042. It also discounts the future.",
    )  # fmt: skip
    disability_change: float = _assumption(
        "disability_change", -0.4, 0.4, 0.01,
        label="Change in disability rates",
        help="The change by 2045 in the share of each age that draws a disability benefit.",
    )  # fmt: skip
    unemployment_change: float = _assumption(
        "unemployment_change", -0.02, 0.04, 0.001,
        label="Change in unemployment",
        help="Points added to the unemployment rate by 2030, for good.",
    )  # fmt: skip
    taxable_drift: float = _assumption(
        "taxable_drift", -0.05, 0.05, 0.001,
        label="Drift in the share taxed",
        help="Points by 2035, with no change in law: the share falls if top pay pulls away.",
    )  # fmt: skip

    economic_shocks: bool = switch(
        True,
        label="Yearly economic shocks",
        help="Good and bad years for wages, inflation and interest.",
        group=FAN,
    )
    demographic_shocks: bool = switch(
        True,
        label="Yearly demographic shocks",
        help="Swings in births, deaths and immigration.",
        group=FAN,
    )
    uncertain_assumptions: bool = switch(
        True,
        label="Doubt about the long run",
        help="Each path draws its own long-run assumptions, centred on those above.",
        group=FAN,
    )
    assumption_spread: float = number(
        1.0, low=0.25, high=2, step=0.05, unit="×",
        label="Size of that doubt",
        help="At 1, each assumption stays between its low- and high-cost values on 80% of paths.",
        group=FAN,
    )  # fmt: skip
    paths: int = number(
        1000, low=100, high=10_000, step=100, whole=True,
        label="Simulated paths",
        help="More paths give smoother fans and take longer.",
        group=FAN,
    )  # fmt: skip
    seed: int = number(
        0, low=0, high=9999, step=1, whole=True,
        label="Random seed",
        help="The same seed gives the same draws at every setting.",
        group=FAN,
    )  # fmt: skip

    close_with: str = choice(
        "payroll_tax",
        options=LEVERS,
        label="Close it with",
        help="The lever moves on top of the other reforms, with its own first year and phase-in.",
        beside="closing",
    )
    close_on: str = choice(
        "central",
        options={"central": "On the central path", "chance": "With a chosen probability"},
        label="How surely",
        help="A zero actuarial balance on the central path, or a chance of lasting through 2100.",
        beside="closing",
    )
    close_probability: float = _percent(
        0.8, 0.5, 0.95, 0.01,
        label="Chosen probability",
        help="The share of simulated paths on which the fund must last through 2100.",
        beside="closing",
    )  # fmt: skip

    feedback: bool = switch(
        False,
        label="Economic feedback",
        help="Households change their saving after a reform, and capital and wages follow.",
        beside="feedback",
    )
    gamma: float = number(
        2.0, low=1, high=5, step=0.1, symbol="γ",
        label="Risk aversion",
        help="The higher it is, the less households move consumption when interest rates change.",
        beside="feedback",
    )  # fmt: skip
    beta: float = number(
        0.98, low=0.95, high=1.01, step=0.001, symbol="β",
        label="Patience",
        help="The weight that households give next year against this one.",
        beside="feedback",
    )  # fmt: skip

    def timing(self, provision: str) -> tuple[int, int]:
        """The first year and the phase-in that are in force for a provision."""
        start, phase_in = (getattr(self, f"{provision}_{part}") for part in ("start", "phase_in"))
        return start or self.start_year, self.phase_in if phase_in is None else phase_in

    def resolved(self) -> dict[str, Value]:
        values = super().resolved()
        for name in PROVISIONS:
            values[f"{name}_start"], values[f"{name}_phase_in"] = self.timing(name)
        return values

    def reforms(self) -> list[str]:
        """The provisions that differ from current law."""
        changes = self.changes()
        return [name for name in PROVISIONS if name in changes]

    def current_law(self) -> Self:
        """The same assumptions, with no reform."""
        return self.without(*PROVISIONS)
