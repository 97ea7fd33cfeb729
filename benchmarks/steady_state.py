"""The steady state against sequence-jacobian's kernels and against the chapter's own algorithm."""

import itertools
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from benchmarks.timing import Row, median_seconds, ms, peak_megabytes, taking_turns
from solvers.framework.result import Result
from solvers.numerics.kernel import Array
from solvers.steady_state.economy import Economy, build_economy
from solvers.steady_state.equilibrium import Search, cohort_at
from solvers.steady_state.grid_search import solve_by_grid_search
from solvers.steady_state.household import asset_grid
from solvers.steady_state.reform import reform
from solvers.steady_state.scenario import SteadyStateScenario
from solvers.steady_state.solve import solve
from solvers.steady_state.sweeps import welfare_curve

RENTAL, GROSS_RETURN, TRANSFER = 0.1, 1.02, 0.03
_fresh = itertools.count(1)


def measure() -> Iterator[Row]:
    yield _household_pass()
    yield _whole_steady_state()
    request = median_seconds(lambda: _uncached(solve))
    yield Row("Steady state with welfare, uncached", ms(request), "", "25 ms", request < 0.025)
    curve = median_seconds(lambda: _uncached(welfare_curve))
    yield Row("Welfare against θ, uncached", ms(curve), "", "50 ms", curve < 0.05)
    yield from _tenfold()
    yield from _reform_path()


def _uncached(analysis: Callable[[SteadyStateScenario], Result], **changes: Any) -> Result:
    """A new γ each time, so that the economy without pensions is solved afresh too."""
    gamma = changes.pop("gamma", 2.5) + 1e-6 * next(_fresh)
    return analysis(SteadyStateScenario(gamma=gamma, **changes))


def _peer_pass(economy: Economy) -> Array:
    """Mean assets by age, from sequence-jacobian's backward step and forward kernel."""
    from sequence_jacobian.blocks.support.het_compiled import forward_policy_1d
    from sequence_jacobian.hetblocks.hh_sim import hh
    from sequence_jacobian.utilities.interpolate import interpolate_coord

    scenario, income = economy.scenario, economy.income + TRANSFER
    grid = asset_grid(scenario.grid_points)
    moves = np.stack([1 - economy.risk, economy.risk], axis=2)
    marginal = GROSS_RETURN * (GROSS_RETURN * grid + income[-1, :, None]) ** -scenario.gamma
    rules = []
    for age in range(len(income) - 2, -1, -1):
        discount = scenario.beta * (1 - economy.deaths[age])
        marginal, saving, _ = hh.backward_fun.f(
            moves[age + 1] @ marginal,
            grid,
            income[age],
            GROSS_RETURN - 1,
            discount,
            1 / scenario.gamma,
        )
        rules.append(saving)
    mass, means = np.zeros((2, grid.size)), np.zeros(len(income))
    mass[0, 0] = 1
    for age, saving in enumerate(reversed(rules)):
        mass = forward_policy_1d(moves[age].T @ mass, *interpolate_coord(grid, saving))
        means[age + 1] = mass.sum(axis=0) @ grid
    return means


def _household_pass() -> Row:
    # With illness, both states are in use at every age.
    economy = build_economy(SteadyStateScenario(gamma=2.5, grid_points=600, illness="common"))
    np.testing.assert_allclose(
        cohort_at(economy, RENTAL, TRANSFER).mean_assets, _peer_pass(economy), atol=1e-3
    )
    ours, peer = taking_turns(
        lambda: cohort_at(economy, RENTAL, TRANSFER), lambda: _peer_pass(economy), repeats=101
    )
    return Row(
        "Household pass (65 ages, 2 states, 600 points, γ = 2.5)",
        f"{ms(ours)}, {peer / ours:.1f} times as fast",
        f"sequence-jacobian: {ms(peer)}",
        "1.5 times as fast",
        peer / ours >= 1.5,
    )


def _whole_steady_state() -> Row:
    economy = build_economy(SteadyStateScenario())
    solve_by_grid_search(economy, points=31, tolerance=1.0)  # compiles
    start = time.perf_counter()
    solve_by_grid_search(economy)
    chapter = time.perf_counter() - start
    ours = median_seconds(lambda: Search().solve(economy))
    return Row(
        "Steady-state equilibrium",
        f"{ms(ours)}, {chapter / ours:,.0f} times as fast",
        f"the chapter's grid search in numba: {ms(chapter)}",
        "200 times as fast",
        chapter / ours >= 200,
    )


def _tenfold() -> Iterator[Row]:
    sizes = [partial(_uncached, solve, grid_points=points) for points in (200, 2000)]
    for what, (small, large), show in (
        ("time", taking_turns(*sizes), ms),
        ("memory", map(peak_megabytes, sizes), "{:.1f} MB".format),
    ):
        yield Row(
            f"Steady state at 2,000 grid points: {what}",
            f"{show(large)}, {large / small:.1f} times as much",
            f"200 points: {show(small)}",
            "about 10 times",
            large / small < 12,
        )


def _reform_path() -> Iterator[Row]:
    reforms: dict[str, dict[str, Any]] = {
        "θ from 30% to 40%": {"theta": 0.4},
        "abolition over 30 years": {"theta": 0, "beta": 0.98, "phase_in": 30, "protect_retired": 1},
        "θ to 100% at γ = 6, which needs 300 years": {"theta": 1, "gamma": 6},
    }
    for name, changes in reforms.items():
        path, steady = taking_turns(
            partial(_uncached, reform, **changes), partial(_uncached, solve), repeats=7
        )
        yield Row(
            f"Reform path with gains and the vote, uncached: {name}",
            f"{ms(path)}, {path / steady:.0f} times as long",
            f"one steady state with welfare: {ms(steady)}",
            "100 times as long",
            path / steady <= 100,
        )
    peak = peak_megabytes(lambda: _uncached(reform, theta=0.4))
    yield Row("Reform path: memory", f"{peak:.0f} MB", "", "300 MB", peak < 300)
