"""Random paths: yearly shocks around each path's own long-run assumptions.

Each yearly shock is an AR(1), x' = persistence x + size e, fitted by least squares to the bundled
history since 1975. The history has no interest rates or equities, so those are assumed.
Doubt about the long run builds up until 2045, as the long-run assumptions themselves do.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from solvers.demography import us_data
from solvers.framework import progress
from solvers.numerics.kernel import Array
from solvers.outlook.assumptions import RANGES, VALUATION_YEARS
from solvers.outlook.economy import SETTLED, Economy, Setting, project_economy, settling
from solvers.outlook.population import adjusted_death_rate
from solvers.outlook.scenario import OutlookScenario

FIRST_YEAR = 1975  # of automatic COLAs, and after the baby boom
ECONOMIC = ("wage_growth", "inflation", "interest", "equities")
DEMOGRAPHIC = ("fertility", "mortality_decline", "immigration")
# Assumed: an assumption's low- and high-cost values are its 10th and 90th percentiles.
CASE_DEVIATIONS = 1.2816
BOND_TURNOVER = 1 / 7  # assumed: the share of the fund that is reinvested each year
BATCH = 128  # paths at a time: they fit the processor's cache and fill its vector registers
REMEMBERED = 16  # batches, of about 4 MB each, so that a reform need not simulate them again


class Process(NamedTuple):
    persistence: float
    size: float


INTEREST = Process(0.8, 0.01)
EQUITIES = Process(0, 0.17)  # of the log return


class Draw(NamedTuple):
    """All of a scenario that its random economies depend on. No reform is part of it."""

    setting: Setting
    seed: int
    shocked: tuple[str, ...]
    doubt: float


def random_economies(scenario: OutlookScenario) -> Iterator[Economy]:
    """The scenario's paths, in batches. A path's draws depend only on the seed and its number."""
    shocked = ECONOMIC * scenario.economic_shocks + DEMOGRAPHIC * scenario.demographic_shocks
    doubt = scenario.uncertain_assumptions * scenario.assumption_spread
    draw = Draw(Setting.of(scenario), scenario.seed, shocked, doubt)
    # A larger run would only push its own first batches out.
    simulate = _remembered if scenario.paths <= REMEMBERED * BATCH else _economy
    for done in range(0, scenario.paths, BATCH):
        progress.report(done / scenario.paths, "Simulating paths")
        yield simulate(draw, done, min(BATCH, scenario.paths - done))


def _economy(draw: Draw, first: int, paths: int) -> Economy:
    random = np.random.default_rng([draw.seed, first])
    shape = (paths, len(RANGES) + len(ECONOMIC + DEMOGRAPHIC) * VALUATION_YEARS)
    lasting, passing = np.split(random.standard_normal(shape).T.copy(), [len(RANGES)])
    moved = draw.setting.departures(VALUATION_YEARS, paths)
    growing = settling(max(SETTLED, key=SETTLED.__getitem__), VALUATION_YEARS)
    for (name, cases), surprise in zip(RANGES.items(), lasting, strict=True):
        size = draw.doubt * (cases.low - cases.high) / 2 / CASE_DEVIATIONS
        moved[name] += growing * (size * surprise)
    return project_economy(draw.setting.case, moved, _shocks(draw.shocked, passing))


_remembered = lru_cache(maxsize=REMEMBERED)(_economy)


def _shocks(shocked: tuple[str, ...], draws: Array) -> dict[str, Array]:
    surprises = draws.reshape(-1, VALUATION_YEARS, draws.shape[1])
    surprises[:, 0] = 0  # 2026 is known
    news = dict(zip(ECONOMIC + DEMOGRAPHIC, surprises, strict=True))
    processes, together = estimates()
    news["wage_growth"] = (
        together * news["inflation"] + np.sqrt(1 - together**2) * news["wage_growth"]
    )
    shocks = {
        name: processes[name].size * _decay(processes[name].persistence) @ news[name]
        for name in shocked
    }
    if "interest" in shocked:
        shocks["equities"][1:] -= EQUITIES.size**2 / 2  # so that the premium is the mean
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
    processes, surprises = {"interest": INTEREST, "equities": EQUITIES}, {}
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
