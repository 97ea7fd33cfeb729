"""Everything about a steady state that does not depend on prices.

Amounts are detrended by productivity and, unless a name says otherwise, measured in wages. Arrays
run over ages from 21; a second axis is the good state (employed, healthy) and the bad one.
"""

from dataclasses import dataclass

import numpy as np

from solvers.demography.life_tables import survivors
from solvers.demography.mortality import death_probabilities
from solvers.framework.errors import NoEquilibrium
from solvers.numerics.kernel import Array
from solvers.steady_state.scenario import SteadyStateScenario

FIRST_AGE, LAST_AGE = 21, 100
PRODUCTIVITY, CAPITAL_SHARE, DEPRECIATION = 1.3193, 0.36, 0.08
HOURS = 0.45
UNEMPLOYMENT, UNEMPLOYMENT_BENEFIT = 0.06, 0.4
# The yearly chance of falling ill, and the bill as a share of average pay.
ILLNESS = {"none": (0.0, 0.0), "common": (0.055, 0.25), "severe": (0.0247, 0.35)}
RECOVERY = 0.25
# Hansen's (1993) weights for men, at the middle of each of his age groups.
EFFICIENCY = {17.5: 0.56, 22: 0.78, 29.5: 1.14, 39.5: 1.37, 49.5: 1.39, 59.5: 1.33, 70: 0.89}
# The authors' chance of living through each age from 21 to 84, after Faber (1982), as the VFI
# Toolkit's replication reports it.
# fmt: off
PAPER_SURVIVAL = np.array([
    .99851, .99844, .99838, .99832, .99826, .99820, .99816, .99815, .99819, .99826, .99834,
    .99840, .99843, .99841, .99835, .99828, .99818, .99807, .99794, .99778, .99759, .99737,
    .99712, .99684, .99653, .99619, .99580, .99535, .99481, .99419, .99350, .99278, .99209,
    .99148, .99088, .99021, .98942, .98851, .98746, .98625, .98495, .98350, .98178, .97974,
    .97743, .97489, .97226, .96965, .96715, .96466, .96200, .95907, .95590, .95246, .94872,
    .94460, .94017, .93555, .93077, .92570, .92030, .91431, .90742, .89948,
])
# fmt: on


@dataclass(frozen=True)
class Economy:
    scenario: SteadyStateScenario
    deaths: Array  # the chance of dying before the next age; 1 at the last
    shares: Array  # of the population
    weights: Array  # of each age in a newborn's lifetime utility
    discount: Array  # of the next age's marginal utility
    pay: Array  # (working age,), before tax
    accrual: Array  # (retired age, working age): the pension that each year's wage earns at θ = 1
    income: Array  # (age, state), after taxes and medical bills
    risk: Array  # (age, last year's state): the chance of the bad state
    medical_bill: float
    labour: float  # efficiency units per adult
    payroll_tax: float
    unemployment_tax: float

    @property
    def working_years(self) -> int:
        return self.pay.size

    @property
    def take_home(self) -> float:
        """The share of pay that is left after both taxes."""
        return 1 - self.payroll_tax - self.unemployment_tax

    @property
    def estates(self) -> Array:
        """By age: what a unit saved adds to the year's bequest per adult."""
        return (1 + self.scenario.g) * self.shares * self.deaths

    @property
    def investment_rate(self) -> float:
        """The share of capital to be built each year, which is also the golden-rule rental."""
        return (1 + self.scenario.n) * (1 + self.scenario.g) - 1 + DEPRECIATION

    def capital_at(self, rental: float) -> float:
        """The capital, in goods, at which its marginal product is `rental`."""
        return self.labour * (CAPITAL_SHARE * PRODUCTIVITY / rental) ** (1 / (1 - CAPITAL_SHARE))

    def output_at(self, rental: float) -> float:
        """In goods."""
        return rental * self.capital_at(rental) / CAPITAL_SHARE

    def wage_at(self, rental: float) -> float:
        """In goods."""
        return (1 - CAPITAL_SHARE) * self.output_at(rental) / self.labour


def build_economy(scenario: SteadyStateScenario) -> Economy:
    pay = HOURS * _EFFICIENCY_BY_AGE[: scenario.retirement_age - FIRST_AGE]
    return economy_of(scenario, _deaths(scenario), pay, UNEMPLOYMENT)


def economy_of(
    scenario: SteadyStateScenario, deaths: Array, pay: Array, unemployment: float
) -> Economy:
    """The age structure, the taxes that balance their budgets, and incomes, for any life cycle."""
    years, working, growth = np.arange(deaths.size), pay.size, 1 + scenario.g
    alive = survivors(deaths)
    shares = alive / (1 + scenario.n) ** years
    shares /= shares.sum()

    # The pension is fixed in real terms, on earnings that are not indexed to later wages.
    accrual = np.outer(growth ** -years[working:], pay * growth ** years[:working] / working)
    pension = scenario.theta * accrual.sum(axis=1)
    labour = (1 - unemployment) * float(shares[:working] @ pay)
    payroll_tax = float(shares[working:] @ pension) / labour
    unemployment_tax = UNEMPLOYMENT_BENEFIT * unemployment / (1 - unemployment)
    if payroll_tax + unemployment_tax >= 1:
        raise NoEquilibrium(
            f"Pensions and unemployment benefits would take {payroll_tax + unemployment_tax:.0%} "
            "of all earnings, leaving workers nothing. Lower the replacement rate, or raise the "
            "retirement age or population growth."
        )

    falling_ill, cost = ILLNESS[scenario.illness]
    income, risk = np.empty((2, deaths.size, 2))
    income[:working] = np.outer(pay, [1 - payroll_tax - unemployment_tax, UNEMPLOYMENT_BENEFIT])
    income[working:] = pension[:, None]
    income[working + 1 :, 1] -= cost * HOURS
    persistence = scenario.unemployment_persistence
    risk[0] = unemployment
    risk[1:working] = unemployment * (1 - persistence) + np.array([0, persistence])
    risk[working] = 0  # everyone retires healthy
    risk[working + 1 :] = falling_ill, 1 - RECOVERY if falling_ill else 0
    return Economy(
        scenario=scenario,
        deaths=deaths,
        shares=shares,
        weights=alive * (scenario.beta * growth ** (1 - scenario.gamma)) ** years,
        discount=scenario.beta * growth**-scenario.gamma * (1 - deaths),
        pay=pay,
        accrual=accrual,
        income=income,
        risk=risk,
        medical_bill=cost * HOURS,
        labour=labour,
        payroll_tax=payroll_tax,
        unemployment_tax=unemployment_tax,
    )


def _deaths(scenario: SteadyStateScenario) -> Array:
    if scenario.mortality == "iij":
        table = 1 - PAPER_SURVIVAL
    elif scenario.mortality == "certain":
        table = np.zeros_like(PAPER_SURVIVAL)
    else:
        table = death_probabilities(scenario.mortality)[FIRST_AGE:LAST_AGE]
    # Someone must be left at every age, or the plan for it is undefined.
    return np.append(np.minimum(scenario.mortality_scale * table, 0.99), 1.0)


def _efficiency() -> Array:
    """Averages 1 over ages 21 to 64, whatever the retirement age."""
    ages = np.arange(FIRST_AGE, LAST_AGE)
    units = np.interp(ages, list(EFFICIENCY), list(EFFICIENCY.values()))
    return units / units[ages < 65].mean()


_EFFICIENCY_BY_AGE = _efficiency()
