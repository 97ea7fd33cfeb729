"""The linear rules, simulated on a histogram of savings, beside the exact path after a surprise."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from solvers.framework.errors import NoEquilibrium
from solvers.framework.result import Result
from solvers.numerics.kernel import Array
from solvers.steady_state.economy import CAPITAL_SHARE
from solvers.steady_state.equilibrium import Allocation
from solvers.steady_state.linear_rules import Groups, Rules, carry_records, linear_rules
from solvers.steady_state.path import News, Path
from solvers.steady_state.scenario import SteadyStateScenario
from solvers.steady_state.solve import equilibrium_at

METHODS = {"age": "About each age’s mean", "state": "About each age and state’s mean"}
YEARS = 61  # that are reported
HORIZON = 150
BINS = 200  # of the histogram
PERCENTILES = np.linspace(0, 100, 21)


def compare_methods(scenario: SteadyStateScenario) -> Result:
    steady = equilibrium_at(scenario, scenario.theta)
    technology = scenario.shock * scenario.shock_persistence ** np.arange(HORIZON)
    seconds: dict[str, float] = {}
    with _timed(seconds, "exact"):
        path = exact_path(steady, technology)
    exact, saving = path.prices.capital[:YEARS] / steady.capital - 1, _first_saving(path)
    peak = exact[np.abs(exact).argmax()]
    summary = {"peak_exact": peak}
    by_year = {"year": np.arange(YEARS), "capital_exact": exact}
    by_wealth = {"percentile": (PERCENTILES[:-1] + PERCENTILES[1:]) / 2}
    for method in METHODS:
        with _timed(seconds, method):
            rules = _rules(steady, scenario.shock_persistence, method)
            shocked, calm = (
                simulate(steady, rules, z) for z in (technology[:YEARS], np.zeros(YEARS))
            )
        by_year[f"capital_{method}"] = response = (shocked - calm) / steady.capital
        by_wealth[f"saving_error_{method}"] = errors = _errors(
            steady, rules, scenario.shock, saving
        )
        summary |= {
            f"peak_{method}": response[np.abs(response).argmax()],
            f"response_error_{method}": np.abs(response - exact).max() / abs(peak)
            if scenario.shock
            else None,
            f"drift_{method}": calm[-1] / steady.capital - 1,
            f"saving_error_{method}": errors.mean(),
        }
    return Result.of(summary, by_year | by_wealth, {"capital_and_bequests": path.error} | seconds)


def exact_path(steady: Allocation, technology: Array) -> Path:
    economy = steady.economy
    theta = np.full((technology.size, len(economy.accrual)), economy.scenario.theta)
    return Path(News(steady, steady, theta, technology))


def simulate(steady: Allocation, rules: Rules, technology: Array) -> Array:
    """Capital by year, from the steady state's distribution.

    Savings are confined to the histogram's bins, by lotteries, so nobody borrows.
    """
    economy, groups = steady.economy, Groups(steady)
    wealth, mass = steady.wage * steady.cohort.assets, steady.cohort.mass
    ages, top = len(wealth), 3 * wealth.max()
    bins = top * np.linspace(0, 1, BINS) ** 2  # narrow near the borrowing limit
    first_bin = BINS * np.arange(2 * ages).reshape(ages, 2, 1)
    K, capital = np.zeros(3 * ages), [steady.capital]
    for z in technology[:-1]:
        saving = rules.saving(K, wealth, z).clip(0, top)
        total = (mass * saving).sum(axis=2)
        means = np.divide(total, groups.mass, out=groups.saving.copy(), where=groups.mass > 0)
        wage = steady.wage * (np.exp(z) * (capital[-1] / steady.capital) ** CAPITAL_SHARE - 1)
        K = np.append(means - groups.saving, carry_records(steady, K[2 * ages :], wage))
        capital.append(float(economy.shares[1:] @ total[:-1].sum(axis=1)))

        below = np.minimum((np.sqrt(saving / top) * (BINS - 1)).astype(int), BINS - 2)
        upper = (mass * (saving - bins[below]) / np.diff(bins)[below]).ravel()
        index, size = (first_bin + below).ravel(), 2 * ages * BINS
        moved = np.bincount(index, mass.ravel() - upper, size) + np.bincount(index + 1, upper, size)
        mass, wealth = np.zeros((ages, 2, BINS)), np.broadcast_to(bins, (ages, BINS))
        mass[0, :, 0] = groups.mass[0]
        mass[1:] = groups.moves[1:].swapaxes(1, 2) @ moved.reshape(mass.shape)[:-1]
    return np.array(capital)


def _rules(steady: Allocation, persistence: float, method: str) -> Rules:
    try:
        return linear_rules(steady, persistence, by_state=method == "state")
    except np.linalg.LinAlgError:
        raise NoEquilibrium(
            "Linearized about its cohort averages, this economy has no single stable solution. "
            "Move the settings back towards their defaults."
        ) from None


def _first_saving(path: Path) -> Array:
    """In year 0, in goods, shaped as the steady state's distribution."""
    return np.array([life.unit * life.saving[0] for life in path.lives(until=1)][::-1])


def _errors(steady: Allocation, rules: Rules, z: float, exact: Array) -> Array:
    """The mean size of year 0's error in saving, over mean consumption, between PERCENTILES."""
    cohort = steady.cohort
    wealth = steady.wage * cohort.assets
    saving = np.maximum(rules.saving(np.zeros(3 * len(wealth)), wealth, z), 0)
    people = steady.economy.shares[:, None, None] * cohort.mass
    order = np.argsort(np.broadcast_to(wealth[:, None], people.shape), axis=None, kind="stable")

    def running(values: Array | float) -> Array:
        return np.append(0, (people * values).ravel()[order].cumsum())

    error, consumption = (
        np.diff(np.interp(PERCENTILES / 100, running(1.0), running(each)))
        for each in (np.abs(saving - exact), steady.wage * cohort.consumption)
    )
    return error / consumption


@contextmanager
def _timed(seconds: dict[str, float], method: str) -> Iterator[None]:
    """By this thread's processor time, which other requests do not add to."""
    start = time.thread_time()
    yield
    seconds[f"seconds_{method}"] = time.thread_time() - start
