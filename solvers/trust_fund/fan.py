"""Random futures around the path without shocks.

Only saving is approximated. The economy is re-solved exactly after a surprise in technology at five
dates, and the responses of log A are interpolated to the other dates, by time since the shock. On
each path log A is its no-shock value plus the responses to that path's draws. Prices, earnings
records, the fund and its limits are then run forward without approximation.
"""

import numpy as np

from solvers.numerics.kernel import Array
from solvers.trust_fund.calibration import LAST_YEAR, START_YEAR, YEARS_SHOWN
from solvers.trust_fund.equilibrium import Path, solve_path
from solvers.trust_fund.fund import Run, run_fund

SHOCK_DATES = (1, 10, 25, 45, 75)
DATES = LAST_YEAR - START_YEAR
RESPONSE_TOLERANCE = 1e-6  # a response to the default shock is about 0.005


def draws(paths: int, seed: int, dates: int = YEARS_SHOWN) -> Array:
    """Standard normal surprises by (path, date), none in 2011. More dates keep the earlier ones."""
    surprises = np.random.default_rng(seed).standard_normal((dates, paths))
    surprises[0] = 0
    return surprises.T


def simulate(central: Path, sigma: float, paths: int, seed: int) -> Run:
    """Accounts cover the years shown, and depletion all years. `central` is annual, from 2011."""
    decay = sigma * central.economy.persistence ** np.arange(DATES)
    on_technology = _by_date(np.broadcast_to(decay, (DATES, DATES)))
    on_saving = _by_date(_saving_responses(central, sigma))

    def follow(surprises: Array, kept: int) -> Run:
        dates = surprises.shape[1]
        technology = central.technology[:dates] + surprises @ on_technology[:dates, :dates]
        assets = np.exp(central.unknowns[0, :dates] + surprises @ on_saving[:dates, :dates])
        return run_fund(central.economy, central.state(0), assets, technology, kept)

    run = follow(draws(paths, seed), YEARS_SHOWN)
    lasting = np.isinf(run.depletion)
    if lasting.any():
        run.depletion[lasting] = follow(draws(paths, seed, DATES)[lasting], 0).depletion
    return run


def _saving_responses(central: Path, sigma: float) -> Array:
    """The change in log A, by (date of a one-sigma surprise, years since it)."""
    response, known = np.zeros_like(central.unknowns), []
    for date in SHOCK_DATES:
        before = central.unknowns[:, date:]
        # The last response is a good first guess, and fills the years beyond this one's horizon.
        reached = response[:, : before.shape[1]]
        economy, state = central.economy.from_date(date), central.state(date, sigma)
        after = solve_path(economy, state, before + reached, RESPONSE_TOLERANCE)
        reached[:] = after.unknowns - before
        known.append(response[0, :DATES].copy())
    weights = [np.interp(np.arange(DATES), SHOCK_DATES, each) for each in np.eye(len(known))]
    return np.transpose(weights) @ np.array(known)


def _by_date(by_lag: Array) -> Array:
    """From (date of the shock, years since) to the triangular (date of the shock, date)."""
    dates = np.arange(DATES)
    return np.triu(np.take_along_axis(by_lag, dates - dates[:, None], axis=1))
