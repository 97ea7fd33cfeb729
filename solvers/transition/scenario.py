"""The transition model's inputs."""

from solvers.demography.mortality import mortality
from solvers.framework.parameters import choice, number, switch
from solvers.framework.scenario import Scenario

POLICY, PEOPLE = "Policy and ageing", "Life span, patience and risk"
# With these at their defaults, a scenario is the labour-tax case against which welfare is measured.
REFORMS = ("instrument", "retirement", "linked_benefits")
# These change dispersion and welfare, or what is shown, but by certainty equivalence no average.
NOT_IN_MEANS = ("shock_size", "cohort")


class TransitionScenario(Scenario):
    """The defaults keep benefits as they are and raise the labour tax."""

    instrument: str = choice(
        "labour",
        options={"labour": "The labour tax", "consumption": "The consumption tax"},
        label="Tax that pays for ageing",
        group=POLICY,
        help="It steps up every ten years from 2000, and is constant from 2060.",
    )
    retirement: str = choice(
        "65",
        options={"65": "Stays at 65", "67": "66 from 2008, 67 from 2026"},
        label="Retirement age",
        group=POLICY,
        help="The age at which work stops and benefits start.",
    )
    linked_benefits: bool = switch(
        False,
        label="Link benefits to own earnings",
        group=POLICY,
        help="For those who start work from 1975, in place of a flat pension.",
    )
    fixrate: float = number(
        0.6,
        low=0.2,
        high=0.9,
        step=0.01,
        unit="%",
        label="Replacement rate",
        group=POLICY,
        help="The pension as a share of average earnings, before the transition as well as after.",
    )
    dependency_2060: float = number(
        0.5,
        low=0.18,
        high=0.55,
        step=0.01,
        unit="%",
        label="Long-run dependency ratio",
        group=POLICY,
        help="People aged 65 and over per person of 21 to 64: 18% in 1974, and near this by 2060.",
    )
    mortality: str = mortality(
        "us-2060",
        label="Life table reached in 2060",
        group=PEOPLE,
        help="Death rates move to it from 1970's; births adjust to keep the dependency ratio.",
    )
    beta: float = number(
        0.994,
        low=0.97,
        high=1.01,
        step=0.001,
        symbol="β",
        label="Discount factor",
        group=PEOPLE,
        help="Patience: the weight on next year against this year, before the risk of dying.",
    )
    shock_size: float = number(
        1.0,
        low=0,
        high=2,
        step=0.1,
        symbol="σ",
        label="Income risk",
        group=PEOPLE,
        help="The standard deviation of yearly income shocks, in goods; it moves no average.",
    )
    final_debt: float = number(
        0.46,
        low=0,
        high=1,
        step=0.01,
        unit="%",
        label="Final debt / output",
        group="Public debt",
        help="Where government debt must settle; it starts at 46% of output.",
    )
    cohort: int = number(
        1990,
        low=1900,
        high=2060,
        step=1,
        whole=True,
        label="Year of birth",
        beside="cohort-consumption",
        help="The generation whose consumption, assets and work are shown.",
    )
