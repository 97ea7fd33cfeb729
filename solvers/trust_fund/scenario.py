"""The trust-fund model's inputs. A change applies from 2011 on; only `opening` rewrites 2011."""

from solvers.demography.mortality import mortality as life_table
from solvers.framework.parameters import choice, number, switch
from solvers.framework.scenario import Scenario
from solvers.trust_fund.calibration import CALIBRATIONS, START_YEAR, YEARS_SHOWN

MAIN, POPULATION, ECONOMY, SHOCKS = "Policy and growth", "Population", "Economy", "Shocks"
OLDER_BY = 10  # years


class TrustFundScenario(Scenario):
    theta: float = number(
        0.4,
        low=0.1,
        high=0.6,
        step=0.01,
        unit="%",
        symbol="θ",
        label="Replacement rate",
        group=MAIN,
        help="A new retiree's benefit as a share of average indexed earnings; "
        "those already retired in 2011 keep theirs.",
    )
    tax_scale: float = number(
        1.0,
        low=0.5,
        high=2.0,
        step=0.01,
        unit="×",
        label="Payroll tax",
        group=MAIN,
        help="The payroll tax as a multiple of the rate fitted to the baseline's depletion date.",
    )
    retirement_age: int = number(
        67,
        low=62,
        high=72,
        step=1,
        whole=True,
        symbol="R",
        label="Retirement age",
        group=MAIN,
        help="The age at which work stops and benefits start, for those not yet retired in 2011.",
    )
    immigration: float = number(
        1.0,
        low=0.0,
        high=3.0,
        step=0.05,
        unit="×",
        label="Immigration",
        group=MAIN,
        help="Net immigration at every age, as a multiple of the baseline's rates.",
    )
    g: float = number(
        0.01,
        low=0.0,
        high=0.05,
        step=0.001,
        unit="%",
        symbol="g",
        label="Productivity growth",
        group=MAIN,
        help="The yearly trend growth of technology, and so of real wages.",
    )
    when_empty: str = choice(
        "cut",
        options={"cut": "Benefits are cut", "tax": "The tax rises", "borrow": "It borrows"},
        label="When the fund is empty",
        group=MAIN,
        help="A cut or a tax rise is just enough each year; borrowing goes on until the debt is "
        "half of all capital, and then the tax rises and benefits fall, as in the paper.",
    )
    fertility: float = number(
        2.0,
        low=1.4,
        high=2.6,
        step=0.02,
        label="Fertility",
        group=POPULATION,
        help="Children per woman in the long run, reached gradually from 2.06.",
    )
    life_expectancy: float = number(
        23.6,
        low=19.6,
        high=25.6,
        step=0.1,
        unit="years",
        label="Life expectancy at 65",
        group=POPULATION,
        help="Years left at 65 in the long run, reached gradually from 19.6, "
        "unless another life table is chosen below.",
    )
    mortality: str = life_table(
        "scaled",
        own={"scaled": "United States, at the life expectancy above"},
        label="Long-run life table",
        group=POPULATION,
        help="The death rates towards which those of 2011 move, by 4% of the gap a year.",
    )
    immigration_age: str = choice(
        "current",
        options={"current": "As in 2001–10", "older": f"{OLDER_BY} years older"},
        label="Immigrants' ages",
        group=POPULATION,
        help="Older immigrants have fewer children here, and fewer years in which to pay tax.",
    )
    gamma: float = number(
        1.0,
        low=1.0,
        high=3.0,
        step=0.1,
        symbol="γ",
        label="Risk aversion",
        group=ECONOMY,
        help="How strongly households prefer steady consumption; 1 is logarithmic utility.",
    )
    beta: float = number(
        0.9766,
        low=0.97,
        high=1.0,
        step=0.0002,
        symbol="β",
        label="Discount factor",
        group=ECONOMY,
        help="The weight that households give next year against this one; higher is more patient.",
    )
    wage_indexing: bool = switch(
        True,
        label="Index past earnings to wages",
        group=ECONOMY,
        help="Past earnings count towards benefits at today's wage level; "
        "if off, they keep up with prices only.",
    )
    calibration: str = choice(
        "matched",
        options={name: each.label for name, each in CALIBRATIONS.items()},
        label="Starting point",
        group=ECONOMY,
        help="Sets the economy of 2011, technology and the fitted tax; "
        "the presets also set the sliders that go with each.",
    )
    opening: str = choice(
        "held",
        options={"held": "Held as in the baseline", "own": "Rebuilt for this scenario"},
        label="Benefits and earnings records of 2011",
        group=ECONOMY,
        help="Rebuilding them from the scenario's own steady state comes nearer the paper's "
        "results, so we infer that it did so; but that changes benefits already being paid.",
    )
    sigma: float = number(
        0.02,
        low=0.0,
        high=0.05,
        step=0.001,
        unit="%",
        symbol="σ",
        label="Size of shocks",
        group=SHOCKS,
        help="The standard deviation of each year's surprise in technology.",
    )
    paths: int = number(
        1000,
        low=100,
        high=10000,
        step=100,
        whole=True,
        label="Simulated paths",
        group=SHOCKS,
        help="The number of random futures behind the fans.",
    )
    seed: int = number(
        0,
        low=0,
        high=9999,
        step=1,
        whole=True,
        label="Random seed",
        group=SHOCKS,
        help="Picks the random draws, which are the same at every setting of the other controls.",
    )
    profile_year: int = number(
        2050,
        low=START_YEAR,
        high=START_YEAR + YEARS_SHOWN - 1,
        step=1,
        whole=True,
        label="Year of the age profiles",
        beside="capital",
        help="The year shown in the four charts by age.",
    )


def baseline(calibration: str) -> TrustFundScenario:
    """The scenario to which a calibration is fitted."""
    return TrustFundScenario(calibration=calibration).replace(**CALIBRATIONS[calibration].settings)
