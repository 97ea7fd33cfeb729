"""Other ways to read the paper, tried against the effect that it finds for the delayed credit.

`python -m solvers.retirement.readings` prints the table in docs/retirement.md. Under each reading
the 1950 earnings profile is fitted again to the 1950 retired share. Nothing else is fitted.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.optimize import brentq

from solvers.numerics.kernel import Array
from solvers.retirement.cohort import Cohort, Profiles
from solvers.retirement.economy import AGES, Economy
from solvers.retirement.equilibrium import FAST, State, equilibrium
from solvers.retirement.published import TABLE_3


@dataclass(frozen=True)
class Reading:
    label: str
    settings: dict[str, object] = field(default_factory=dict)
    alter: Callable[[Economy], Economy] = lambda economy: economy
    retired: Callable[[Profiles], Array] = lambda profiles: 1 - profiles.working

    def solve(self, case: str, **settings: object) -> State:
        scenario = TABLE_3[case].scenario(**self.settings | settings)
        return equilibrium(self.alter(Economy.of(scenario)))

    def retired_share(self, state: State) -> float:
        return state.total(self.retired(state.profiles))


def _benefits_times(
    factor: Callable[[Economy, int], float | np.ndarray],
) -> Callable[[Economy], Economy]:
    """Scale each path of benefits by a function of the economy and the claiming age."""

    def alter(economy: Economy) -> Economy:
        paths = economy.benefit_paths.items()
        scaled = {period: path * factor(economy, AGES[period]) for period, path in paths}
        return replace(economy, benefit_paths=scaled)

    return alter


def _credit_from(first_age: int) -> Callable[[Economy], Economy]:
    def factor(economy: Economy, age: int) -> float:
        extra_years = np.clip(age, first_age, economy.rules.normal_age) - first_age
        return (1 + economy.rules.delayed_credit) ** extra_years

    return _benefits_times(factor)


def _record_until(age: int) -> Callable[[Economy], Economy]:
    weights = np.where(age > AGES, 1 / (1 + np.arange(len(AGES))), 0)
    return lambda economy: replace(economy, record_weights=weights)


def _credit_of(credit: float) -> Callable[[Economy], Economy]:
    """Put this credit in place of the economy's own, if it has one."""

    def factor(economy: Economy, age: int) -> float:
        rules = economy.rules
        other = replace(rules, delayed_credit=credit if rules.delayed_credit else 0)
        return other.claim_factor(age) / rules.claim_factor(age)

    return _benefits_times(factor)


READINGS = (
    Reading("As specified"),
    Reading("Shocks stop at the earliest claiming age", {"frozen_shocks": True}),
    Reading("Credit goes on past 70", {"credit_until": 80}),
    Reading("Credit counts from 64", alter=_credit_from(64)),
    Reading("Credit counts from 62", alter=_credit_from(62)),
    Reading(
        "Benefits grow with wages",
        alter=_benefits_times(lambda economy, age: (1 + economy.g) ** (AGES[age <= AGES] - age)),
    ),
    Reading(
        "Wage indexing stops at 65, whenever one claims",
        alter=_benefits_times(lambda economy, age: (1 + economy.g) ** (65 - age)),
    ),
    Reading("Earnings count until 65", alter=_record_until(65)),
    Reading("Earnings count until the claim", alter=_record_until(81)),
    Reading(
        "Retired means claimed before this year",
        retired=lambda profiles: np.append(0, 1 - profiles.working[:-1]),
    ),
    Reading(
        "Retired means 62 or over and not working",
        retired=lambda profiles: (AGES >= 62) * (1 - profiles.employed),
    ),
    Reading("Credit of 8%, not the paper's 5%", alter=_credit_of(0.08)),
)


def spending_without_credit(state: State) -> float:
    """Benefits over output, if people choose with the credit but it is left out of the total."""
    cohort = Cohort(state.economy, state.prices, FAST)
    cohort.economy = _credit_of(0)(state.economy)
    return state.total(cohort.profiles().benefits) / state.output


def row(reading: Reading) -> list[str]:
    def miss(decline: float) -> float:
        state = reading.solve("1950", decline=decline)
        return reading.retired_share(state) - TABLE_3["1950"].retired_share

    decline = brentq(miss, 0, 0.03, xtol=5e-5)
    without, credited = (reading.solve(case, decline=decline) for case in ("no-credit", "rules"))
    return _cells(
        reading.label,
        (reading.retired_share(without), reading.retired_share(credited)),
        (without.benefits_output, credited.benefits_output),
        reading.retired(credited.profiles)[AGES == 70][0],
    )


def _cells(
    label: str, retired: tuple[float, ...], cost: tuple[float, ...], at_70: float
) -> list[str]:
    changes = [" → ".join(f"{100 * each:.2f}" for each in pair) for pair in (retired, cost)]
    return [label, *changes, f"{100 * at_70:.0f}"]


def main() -> None:
    without, credited = TABLE_3["no-credit"], TABLE_3["rules"]
    paper = _cells(
        "The paper",
        (without.retired_share, credited.retired_share),
        (without.benefits_output, credited.benefits_output),
        credited.retired_at_70 or 0,
    )
    print("| Reading | Retired, % | Benefits, % of output | Retired at 70, % |\n|---|---|---|---|")
    print("|", " | ".join(paper), "|")
    for reading in READINGS:
        print("|", " | ".join(row(reading)), "|", flush=True)
    for credit in (0.05, 0.08):
        cost = spending_without_credit(READINGS[0].solve("rules", delayed_credit=credit))
        print(f"\nWith a credit of {credit:.0%} left out of spending: {cost:.2%} of output")


if __name__ == "__main__":
    main()
