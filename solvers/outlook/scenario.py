"""The outlook's inputs. Those of each provision are declared with it, in provisions/."""

from typing import TYPE_CHECKING, Any, Self

from pydantic import create_model, model_validator

from solvers.framework.parameters import Value, choice, number, switch
from solvers.framework.scenario import Scenario
from solvers.outlook.assumptions import ASSUMPTIONS, CASES
from solvers.outlook.provisions import PROVISIONS
from solvers.outlook.provisions.provision import PHASE_IN, START

LEVERS = {
    "payroll_tax": "A higher payroll tax",
    "taxable_share": "Taxing more earnings",
    "all_benefit_change": "A cut in all benefits",
    "new_benefit_change": "A cut in new benefits",
}
POLICY = tuple(name for provision in PROVISIONS.values() for name in provision.names)
TIMING, LONG_RUN, FAN = "Timing", "Assumptions", "Uncertainty"

if TYPE_CHECKING:
    Provisions = Scenario
else:
    Provisions = create_model(
        "Provisions",
        __base__=Scenario,
        **{name: (Value, each) for p in PROVISIONS.values() for name, each in p.fields().items()},
    )


def _percent(default: float, low: float, high: float, step: float, **details: str) -> Any:
    return number(default, low=low, high=high, step=step, unit="%", **details)


def _assumption(name: str, low: float, high: float, step: float, **details: str) -> Any:
    details = {"unit": "%", "group": LONG_RUN} | details
    return number(ASSUMPTIONS[name].intermediate, low=low, high=high, step=step, **details)


def _assumed_in(case: str) -> dict[str, float]:
    return {name: cases.of(case) for name, cases in ASSUMPTIONS.items()}


class OutlookScenario(Provisions):
    start_year: int = number(
        2027,
        label="Reforms begin in",
        help="The first year of every reform that has no timing of its own.",
        group=TIMING,
        **START,
    )
    phase_in: int = number(
        0,
        label="Phase-in",
        help="A reform grows in equal steps, and is complete this many years after it begins.",
        group=TIMING,
        **PHASE_IN,
    )

    case: str = choice(
        "intermediate",
        options=CASES,
        label="Trustees’ case",
        help="Their yearly paths for people, work and prices. The sliders below shift them.",
        group=LONG_RUN,
    )
    fertility: float = _assumption(
        "fertility", 1.2, 2.4, 0.01,
        label="Births per woman",
        help="The total fertility rate from 2045. It is about 1.6 in 2026.",
        unit="",
    )  # fmt: skip
    immigration: float = _assumption(
        "immigration", 0, 3000, 1,
        label="Net immigration",
        help="The long-run average of arrivals less departures. It shifts the path from 2031.",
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
        help="The long-run rate. It shifts the path from 2027, which is higher until 2040.",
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
        help="From the case’s own path, by 2045, in the share of each age on disability benefits.",
    )  # fmt: skip
    unemployment_change: float = _assumption(
        "unemployment_change", -0.02, 0.04, 0.001,
        label="Change in unemployment",
        help="Points added to the case’s own unemployment rate by 2030, for good.",
    )  # fmt: skip
    taxable_drift: float = _assumption(
        "taxable_drift", -0.05, 0.05, 0.001,
        label="Drift in the share taxed",
        help="Points by 2035, with no change in law: the share falls if top pay pulls away.",
    )  # fmt: skip
    award_drift: float = _percent(
        0.03, -0.05, 0.15, 0.005,
        label="Fall in new awards (fitted)",
        help="Against wages, by 2066, as careers grow less equal. Fitted to the Trustees’ cost.",
        group=LONG_RUN,
    )  # fmt: skip

    economic_shocks: bool = switch(
        True,
        label="Yearly economic shocks",
        help="Good and bad years for wages, inflation, interest and equities.",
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

    birth_year: int = number(
        1985, low=1955, high=2060, step=1, whole=True,
        label="Year of birth",
        help="Of the example workers, and of the earnings groups below.",
        beside="workers",
    )  # fmt: skip
    claim_age: float = number(
        67.0, low=62, high=70, step=0.25,
        label="Claiming age",
        help="The law allows 62 at the earliest, and adds nothing for waiting past 70.",
        beside="workers",
    )  # fmt: skip

    @model_validator(mode="before")
    @classmethod
    def _follow_the_case(cls, values: dict[str, Any]) -> dict[str, Any]:
        """An assumption that is not given is that of the case."""
        return _assumed_in(values["case"]) | values if "case" in values else values

    def changes(self) -> dict[str, Value]:
        changed = super().changes()
        if self.case == "intermediate":
            return changed
        usual = _assumed_in(self.case)
        return {
            name: value
            for name, value in self
            if (value != usual[name] if name in usual else name in changed)
        }

    def timing(self, provision: str) -> tuple[int, int]:
        """The first year and the phase-in that are in force for a provision."""
        start, phase_in = (getattr(self, f"{provision}_{part}") for part in ("start", "phase_in"))
        return start or self.start_year, self.phase_in if phase_in is None else phase_in

    def resolved(self) -> dict[str, Value]:
        values = super().resolved()
        for name in PROVISIONS:
            values[f"{name}_start"], values[f"{name}_phase_in"] = self.timing(name)
        if values["middle_factor"] is None:
            values["middle_factor"] = values["second_factor"]
        return values

    def reforms(self) -> list[str]:
        """The provisions that differ from current law."""
        changed = self.changes().keys()
        return [name for name, each in PROVISIONS.items() if changed & each.parameters.keys()]

    def current_law(self) -> Self:
        """The same assumptions, with no reform."""
        return self.without(*POLICY)

    def alone(self, provision: str) -> Self:
        """Current law but for one of this scenario's provisions."""
        return self.without(*(set(POLICY) - set(PROVISIONS[provision].names)))
