"""The paper's four methods against the exact path, in its own two-year periods (its Figure 6)."""

from typing import Any

import numpy as np

from solvers.framework import progress
from solvers.framework.errors import NoEquilibrium
from solvers.framework.result import Result
from solvers.numerics.kernel import Array
from solvers.trust_fund import state_space
from solvers.trust_fund.calibration import START_YEAR, YEARS_SHOWN
from solvers.trust_fund.economy import from_2011
from solvers.trust_fund.equilibrium import residuals, solve_path
from solvers.trust_fund.linearization import METHODS, simulate
from solvers.trust_fund.scenario import TrustFundScenario
from solvers.trust_fund.steady_state import opening_for, steady_state

PERIOD = 2
DATES = YEARS_SHOWN // PERIOD + 1
YEARS = START_YEAR + PERIOD * np.arange(DATES)


def run_methods(scenario: TrustFundScenario) -> Result:
    """Every path's fund and surplus are over the exact path's annual GDP.

    A method that breaks down has null values from then on, and its errors cover the years before.
    """
    progress.report(0, "Solving the exact path")
    economy = from_2011(scenario.replace(when_empty="borrow"), PERIOD)
    opening = opening_for(scenario, PERIOD)
    exact = solve_path(economy, opening)
    system = state_space.system(economy, opening, steady_state(scenario, PERIOD))
    states = {"exact": np.array([state_space.as_vector(exact.state(t)) for t in range(DATES)])}
    for done, (method, label) in enumerate(METHODS.items(), start=1):
        progress.report(done / (len(METHODS) + 1), label)
        try:
            states[method] = simulate(system, method, states["exact"][0], np.zeros((1, DATES - 1)))[
                0
            ]
        except np.linalg.LinAlgError:
            raise NoEquilibrium(
                "These settings have no unique linear solution about their steady state, which "
                "the paper's methods need. Move them back towards the defaults."
            ) from None

    output, capital = exact.accounts.output[:DATES], exact.accounts.capital[:DATES]
    summary: dict[str, object] = {}
    series: dict[str, Any] = {"year": YEARS, "output": output}
    for method, path in states.items():
        with np.errstate(all="ignore"):
            flows = state_space.flows(economy, path, system.drivers[:DATES])
        # Output is not a number once the capital stock is negative.
        sound = np.cumprod(np.isfinite(flows.output[:, 0])).sum()
        fund = series[f"fund_{method}"] = (PERIOD * path[:, -1] / output)[:sound]
        series[f"surplus_{method}"] = (flows.surplus[:, 0] / output)[:sound]
        summary[f"depletion_{method}"] = _crossing(path[:sound, -1])
        if method != "exact":
            error = series[f"error_{method}"] = fund - series["fund_exact"][:sound]
            summary |= {
                f"fund_error_{method}": np.abs(error).max(),
                f"capital_error_{method}": np.abs(flows.capital[:, 0] / capital - 1)[:sound].max(),
                f"breakdown_{method}": YEARS[sound] if sound < DATES else None,
            }
    padded = {name: [*each, *[None] * (DATES - len(each))] for name, each in series.items()}
    return Result.of(summary, padded, residuals(exact))


def _crossing(fund: Array) -> float | None:
    """The interpolated date at which the fund first goes into debt."""
    if not (fund < 0).any():
        return None
    last = np.flatnonzero(fund < 0)[0] - 1
    return YEARS[last] + PERIOD * fund[last] / (fund[last] - fund[last + 1])
