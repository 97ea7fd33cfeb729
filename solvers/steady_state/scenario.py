"""The steady-state model's inputs."""

from solvers.demography.mortality import mortality
from solvers.framework.parameters import choice, number, switch
from solvers.framework.scenario import Scenario
from solvers.steady_state.measures import MEASURES

MAIN_GROUP, LIVES_GROUP = "Policy and people", "Life span, risks and growth"
REFORM_GROUP = "Timing of the reform"
# Settings that are no part of the economy, by the chart or analysis that they belong to.
REFORM_PARAMETERS = ("theta_before", "phase_in", "protect_retired")
SHOCK_PARAMETERS = ("shock", "shock_persistence")
SWEEP_PARAMETERS = ("sweep_parameter", "sweep_result")
LOCAL_PARAMETERS = ("wealth_age", *REFORM_PARAMETERS, *SHOCK_PARAMETERS, *SWEEP_PARAMETERS)
SWEEPABLE = {
    "theta": "Replacement rate",
    "gamma": "Risk aversion",
    "beta": "Discount factor",
    "n": "Population growth",
    "retirement_age": "Retirement age",
    "mortality_scale": "Death rates",
    "g": "Productivity growth",
    "unemployment_persistence": "Persistence of unemployment",
    "grid_points": "Grid points",
}


class SteadyStateScenario(Scenario):
    """The defaults are the benchmark economy of the 1995 paper, at its best replacement rate."""

    theta: float = number(
        0.3,
        low=0,
        high=1,
        step=0.01,
        unit="%",
        symbol="θ",
        label=SWEEPABLE["theta"],
        group=MAIN_GROUP,
        help="The yearly pension, as a share of average earnings over a working life.",
    )
    gamma: float = number(
        2.0,
        low=0.5,
        high=8,
        step=0.1,
        symbol="γ",
        label=SWEEPABLE["gamma"],
        group=MAIN_GROUP,
        help="How much people dislike consumption that varies, by luck or with age.",
    )
    beta: float = number(
        1.011,
        low=0.9,
        high=1.04,
        step=0.001,
        symbol="β",
        label=SWEEPABLE["beta"],
        group=MAIN_GROUP,
        help="Patience: the weight on next year against this year, before the risk of dying.",
    )
    n: float = number(
        0.012,
        low=-0.02,
        high=0.04,
        step=0.001,
        unit="%",
        symbol="n",
        label=SWEEPABLE["n"],
        group=MAIN_GROUP,
        help="How much larger each year's cohort is than the one before.",
    )
    retirement_age: int = number(
        65,
        low=55,
        high=75,
        step=1,
        whole=True,
        label=SWEEPABLE["retirement_age"],
        group=MAIN_GROUP,
        help="The age at which everyone stops work and starts to draw the pension.",
    )
    mortality: str = mortality(
        "iij",
        own={"iij": "The 1995 paper's (ends at 85)", "certain": "Everyone lives to 85"},
        label="Life table",
        group=MAIN_GROUP,
        help="The chance of dying at each age; life ends at 100 unless the table says 85.",
    )
    theta_before: float = number(
        0.3,
        low=0,
        high=1,
        step=0.01,
        unit="%",
        label="Rate before the reform",
        group=REFORM_GROUP,
        help="For “Who gains on the way”: the economy rests here until the move to θ is announced.",
    )
    phase_in: int = number(
        0,
        low=0,
        high=40,
        step=1,
        whole=True,
        unit="years",
        label="Phase-in",
        group=REFORM_GROUP,
        help="The rate moves in equal yearly steps from year 0, and arrives in this year.",
    )
    protect_retired: bool = switch(
        False,
        label="Protect those already retired",
        group=REFORM_GROUP,
        help="Everyone keeps for life the rate at which they retired, be it higher or lower.",
    )
    mortality_scale: float = number(
        1.0,
        low=0.5,
        high=1.5,
        step=0.01,
        unit="×",
        label=SWEEPABLE["mortality_scale"],
        group=LIVES_GROUP,
        help="Multiplies every death rate in the life table, so below 1 people live longer.",
    )
    illness: str = choice(
        "none",
        options={
            "none": "None",
            "common": "Common: costs 25% of pay",
            "severe": "Rarer but severe: costs 35% of pay",
        },
        label="Illness in retirement",
        group=LIVES_GROUP,
        help="A yearly medical bill with no insurance; an illness lasts four years on average.",
    )
    unemployment_persistence: float = number(
        0.0,
        low=0,
        high=0.9,
        step=0.05,
        label=SWEEPABLE["unemployment_persistence"],
        group=LIVES_GROUP,
        help="How much a year out of work adds to the chance of another; 6% are out of work "
        "whatever it is.",
    )
    g: float = number(
        0.0,
        low=0,
        high=0.04,
        step=0.001,
        unit="%",
        symbol="g",
        label=SWEEPABLE["g"],
        group=LIVES_GROUP,
        help="The yearly growth of real wages, which pensions, once set, do not share.",
    )
    grid_points: int = number(
        200,
        low=50,
        high=2000,
        step=50,
        whole=True,
        label=SWEEPABLE["grid_points"],
        group="Accuracy",
        help="The levels of wealth at which saving is computed; more are slower and more exact.",
    )
    wealth_age: int = number(
        65,
        low=22,
        high=85,
        step=1,
        whole=True,
        label="Age",
        beside="wealth",
        help="The age at which the distribution of wealth is shown.",
    )
    shock: float = number(
        0.02,
        low=-0.1,
        high=0.1,
        step=0.005,
        unit="%",
        symbol="z",
        label="Surprise in productivity",
        beside="methods",
        help="The change in log output in year 0, at given capital and labour.",
    )
    shock_persistence: float = number(
        0.9,
        low=0,
        high=0.95,
        step=0.05,
        symbol="ρ",
        label="Persistence of the surprise",
        beside="methods",
        help="The share of the change in productivity that is still there a year later.",
    )
    sweep_parameter: str = choice(
        "n",
        options=SWEEPABLE,
        label="Parameter to vary",
        beside="sweep",
        help="It moves across its whole range, while every other setting stays as it is.",
    )
    sweep_result: str = choice(
        "payroll_tax",
        options={name: measure.label for name, measure in MEASURES.items()},
        label="Result to plot",
        beside="sweep",
        help="The figure that is computed at each value of the parameter.",
    )
