"""The trust-fund fan: its speed, beside the paper's method, and how it grows with the paths."""

from collections.abc import Iterator

import numpy as np

from benchmarks.timing import Row, median_seconds, ms, peak_megabytes, taking_turns
from solvers.numerics.kernel import Array
from solvers.trust_fund import fan, state_space
from solvers.trust_fund.calibration import YEARS_SHOWN
from solvers.trust_fund.economy import from_2011
from solvers.trust_fund.linearization import Linearization, Policy, jacobian
from solvers.trust_fund.scenario import TrustFundScenario
from solvers.trust_fund.solve import central_path, solve
from solvers.trust_fund.steady_state import opening_state, steady_state

DEFAULT = TrustFundScenario()


class BatchedShortcut:
    """The paper's shortcut 2 on the same annual model and draws, in numpy.

    All paths move together. They share one inverse of F + F P + G a period, taken at their mean,
    and each refines last period's U once with its own derivatives. The steady state, P and Q dZ
    are prepared here, outside the time measured.
    """

    def __init__(self, scenario: TrustFundScenario) -> None:
        self.scenario = scenario
        self.economy = from_2011(scenario.replace(when_empty="borrow"))
        opening = opening_state(scenario.calibration)
        self.start = state_space.as_vector(opening)
        system = self.system = state_space.system(self.economy, opening, steady_state(scenario))
        about_steady = Linearization(system, system.steady_state, system.steady_drivers)
        policy = Policy(about_steady, system.persistence)
        self.P, self.changes = policy.P, np.diff(system.drivers, axis=0)
        self.known = [policy.q_times(self.changes[t:], np.zeros(1)) for t in range(YEARS_SHOWN)]
        self.per_shock = policy.q_times(self.changes[:0], np.array([system.persistence - 1]))

    def funds(self) -> Array:
        """The fund by (date, path)."""
        scenario = self.scenario
        surprises = scenario.sigma * fan.draws(scenario.paths, scenario.seed)
        state = np.tile(self.start, (scenario.paths, 1))
        step, shock = np.zeros_like(state), np.zeros((scenario.paths, 1))
        funds = np.empty((YEARS_SHOWN, scenario.paths))
        for date in range(YEARS_SHOWN):
            funds[date] = state[:, -1]
            shock = self.system.persistence * shock + surprises[:, date, None]
            step -= self._imbalance(date, state, shock, step) @ self._inverse(date, state).T
            state += step
        return funds

    def _inverse(self, date: int, state: Array) -> Array:
        point = [state.mean(axis=0)] * 3 + [self.system.drivers[date]] * 2
        F, G = (jacobian(self.system.equations, point, argument) for argument in (0, 1))
        return np.linalg.inv(F + F @ self.P + G).astype(float)

    def _imbalance(self, date: int, state: Array, shock: Array, step: Array) -> Array:
        """T + (F + F P + G) U + (F Q + L) dZ, by one directional difference."""
        economy, drivers, small = self.economy, self.system.drivers[date], 1e-7
        now = state_space.flows(economy, state, drivers, shock)
        level = state_space.mismatch(economy, now, now, state, state)
        chosen = state + small * step
        after = chosen + small * (step @ self.P.T + self.known[date] + shock * self.per_shock)
        faded = shock * (1 + small * (self.system.persistence - 1))
        later = state_space.flows(economy, chosen, drivers + small * self.changes[date], faded)
        return level + (state_space.mismatch(economy, now, later, chosen, after) - level) / small


def our_depletion() -> Array:
    """All the work from the scenario to the paths: population, central path, responses and fan."""
    return fan.simulate(central_path(DEFAULT), DEFAULT.sigma, DEFAULT.paths, DEFAULT.seed).depletion


def against_the_paper() -> Iterator[Row]:
    shortcut = BatchedShortcut(DEFAULT)
    ours, theirs = taking_turns(our_depletion, shortcut.funds, repeats=7)
    beside = f"{ms(theirs)} for the paper's shortcut 2, batched ({theirs / ours:.0f} times as long)"
    yield Row("Trust fund: 1,000 paths", ms(ours), beside, "10 times as fast", theirs >= 10 * ours)

    funds = shortcut.funds()
    last, paths = (funds < 0).argmax(axis=0) - 1, np.arange(DEFAULT.paths)
    dates = last + funds[last, paths] / (funds[last, paths] - funds[last + 1, paths])
    gap = float(np.abs(dates - our_depletion()).mean())
    what = "Trust fund: mean gap between the two methods' depletion dates"
    yield Row(what, f"{gap:.2f} years", "", "under half a year", gap < 0.5)


def measure() -> Iterator[Row]:
    usual = median_seconds(lambda: solve(DEFAULT))
    yield Row("Trust fund: a whole result, 1,000 paths", ms(usual), "", "150 ms", usual < 0.15)
    lasting = median_seconds(lambda: solve(DEFAULT.replace(theta=0.3, tax_scale=1.25)))
    what = "Trust fund: the same when every path lasts and reaches the cap"
    yield Row(what, ms(lasting), "", "150 ms", lasting < 0.15)
    yield from against_the_paper()

    large = DEFAULT.replace(paths=10 * DEFAULT.paths)
    usual, slow = taking_turns(lambda: solve(DEFAULT), lambda: solve(large))
    beside, target = f"{ms(usual)} for 1,000", "at most tenfold"
    yield Row("Trust fund: time for 10,000 paths", ms(slow), beside, target, slow <= 10 * usual)
    small, big = peak_megabytes(lambda: solve(DEFAULT)), peak_megabytes(lambda: solve(large))
    what, beside = "Trust fund: memory for 10,000 paths", f"{small:.0f} MB for 1,000"
    yield Row(what, f"{big:.0f} MB", beside, target, big <= 10 * small)
