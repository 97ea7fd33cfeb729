"""Random paths: yearly shocks around each path's own long-run assumptions.

Each yearly shock is an AR(1), x' = persistence x + size e, fitted by least squares to the bundled
history since 1975. The history has no interest rates, so that process is assumed.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from solvers.demography import us_data
from solvers.framework import progress
from solvers.numerics.kernel import Array
from solvers.outlook.assumptions import ASSUMPTIONS
from solvers.outlook.economy import VALUATION_YEARS, Economy, assumed, project_economy
from solvers.outlook.population import adjusted_death_rate
from solvers.outlook.scenario import OutlookScenario

FIRST_YEAR = 1975  # of automatic COLAs, and after the baby boom
ECONOMIC = ("wage_growth", "inflation", "interest")
DEMOGRAPHIC = ("fertility", "mortality_decline", "immigration")
# Assumed: an assumption's low- and high-cost values are its 10th and 90th percentiles.
CASE_DEVIATIONS = 1.2816
BOND_TURNOVER = 1 / 7  # assumed: the share of the fund that is reinvested each year
BATCH = 64  # paths at a time: they fit the processor's cache and fill its vector registers


class Process(NamedTuple):
    persistence: float
    size: float


INTEREST = Process(0.8, 0.01)


def random_economies(scenario: OutlookScenario) -> Iterator[Economy]:
    """The scenario's paths, in batches. A path's draws depend only on the seed and its number."""
    random = np.random.default_rng(scenario.seed)
    for done in range(0, scenario.paths, BATCH):
        progress.report(done / scenario.paths, "Simulating paths")
        yearly = len(ECONOMIC + DEMOGRAPHIC) * VALUATION_YEARS
        shape = (min(BATCH, scenario.paths - done), len(ASSUMPTIONS) + yearly)
        lasting, passing = np.split(random.standard_normal(shape).T.copy(), [len(ASSUMPTIONS)])
        yield project_economy(_ultimates(scenario, lasting), _shocks(scenario, passing))


def _ultimates(scenario: OutlookScenario, draws: Array) -> dict[str, Array]:
    ultimate = assumed(scenario, draws.shape[1])
    spread = scenario.uncertain_assumptions * scenario.assumption_spread / CASE_DEVIATIONS
    for (name, cases), draw in zip(ASSUMPTIONS.items(), draws, strict=True):
        ultimate[name] += spread * (cases.low_cost - cases.high_cost) / 2 * draw
    return ultimate


def _shocks(scenario: OutlookScenario, draws: Array) -> dict[str, Array]:
    surprises = draws.reshape(-1, VALUATION_YEARS, draws.shape[1])
    surprises[:, 0] = 0  # 2026 is known
    news = dict(zip(ECONOMIC + DEMOGRAPHIC, surprises, strict=True))
    processes, together = estimates()
    news["wage_growth"] = (
        together * news["inflation"] + np.sqrt(1 - together**2) * news["wage_growth"]
    )
    shocks = {
        name: processes[name].size * _decay(processes[name].persistence) @ news[name]
        for name in ECONOMIC * scenario.economic_shocks + DEMOGRAPHIC * scenario.demographic_shocks
    }
    if scenario.economic_shocks:
        new_bonds = shocks.pop("interest") + shocks["inflation"]
        shocks["fund_yield"] = BOND_TURNOVER * _decay(1 - BOND_TURNOVER) @ new_bonds
    return shocks


@cache
def _decay(persistence: float) -> Array:
    """The matrix that turns surprises by year into an AR(1)."""
    years = np.arange(VALUATION_YEARS)
    return np.tril(persistence ** np.abs(years[:, None] - years))


@cache
def estimates() -> tuple[dict[str, Process], float]:
    """Each process, and the correlation between surprises in real wages and in inflation."""
    processes, surprises = {"interest": INTEREST}, {}
    for name, series in _history().items():
        persistence, constant = np.polyfit(series[:-1], series[1:], 1)
        surprises[name] = series[1:] - constant - persistence * series[:-1]
        processes[name] = Process(float(persistence), float(surprises[name].std(ddof=2)))
    return processes, float(np.corrcoef(surprises["wage_growth"], surprises["inflation"])[0, 1])


def _history() -> dict[str, Array]:
    """Each series from 1975 to its last observed year."""

    def through(last: int) -> range:
        return range(FIRST_YEAR, last + 1)

    wages, colas = us_data.wage_index(), us_data.colas()
    inflation = np.array([colas[year] for year in through(2025)])
    raises = np.array([wages[year] / wages[year - 1] for year in through(2025)])
    deaths = np.stack([us_data.death_probabilities(year) for year in through(2017)])
    return {
        "wage_growth": raises / (1 + inflation) - 1,
        "inflation": inflation,
        "fertility": np.array([us_data.fertility_rates(year).sum() for year in through(2021)]),
        "mortality_decline": -np.diff(np.log(adjusted_death_rate(deaths))),
        "immigration": np.array([us_data.net_immigration(y).sum() / 1000 for y in through(2021)]),
    }
