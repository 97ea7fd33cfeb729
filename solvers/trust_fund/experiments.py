"""The sources' experiments on one set of axes (the paper's Figures 12 to 17), without shocks.

Each starts from the calibration's own policy, immigration and growth, and keeps the scenario's
other settings. Each is run on both readings of 2011.
"""

from functools import lru_cache
from typing import Any

import numpy as np

from solvers.framework.errors import NoEquilibrium
from solvers.framework.result import Result
from solvers.trust_fund.calibration import START_YEAR, YEARS_SHOWN
from solvers.trust_fund.published import PAPER_EXPERIMENTS, SLIDES_EXPERIMENTS, Experiment
from solvers.trust_fund.scenario import TrustFundScenario, baseline
from solvers.trust_fund.solve import (
    central_path,
    checked_residuals,
    depletion_date,
    opening_benefit_change,
)

LEVERS = ("theta", "tax_scale", "retirement_age", "immigration", "immigration_age", "g")
READINGS = ("held", "own")  # the values of `opening`
EXPERIMENTS = {
    "baseline": Experiment("No change", {}),
    **PAPER_EXPERIMENTS,
    **{key: SLIDES_EXPERIMENTS[key] for key in ("later", "skewed", "both")},
}


def run_experiments(scenario: TrustFundScenario) -> Result:
    """`fund` is the scenario's own. An experiment with no equilibrium is left out."""
    usual = baseline(scenario.calibration)
    start = scenario.without("opening").replace(**{name: getattr(usual, name) for name in LEVERS})
    summary: dict[str, Any] = {}
    series = {"year": START_YEAR + np.arange(YEARS_SHOWN), "fund": _outcome(scenario)[0]}
    warnings = []
    for key, experiment in EXPERIMENTS.items():
        changes: dict[str, Any] = dict(experiment.changes)
        if "theta" in changes:  # the paper's cuts are in proportion
            changes["theta"] *= usual.theta / TrustFundScenario().theta
        for reading in READINGS:
            try:
                fund, date, change = _outcome(start.replace(**changes, opening=reading))
            except NoEquilibrium:
                rebuilt = ", with 2011 rebuilt," if reading == "own" else ""
                warnings.append(
                    f"“{experiment.label}”{rebuilt} has no equilibrium and is left out."
                )
                continue
            series[f"fund_{key}_{reading}"], summary[f"depletion_{key}_{reading}"] = fund, date
            if reading == "own":
                summary[f"opening_benefit_change_{key}"] = change
    return Result.of(summary, series, {}, warnings)


@lru_cache(maxsize=256)  # moving a lever changes one line of many
def _outcome(scenario: TrustFundScenario) -> tuple[Any, float | None, float]:
    path = central_path(scenario)
    checked_residuals(path)
    fund = (path.accounts.fund / path.accounts.output)[:YEARS_SHOWN]
    return fund, depletion_date(path), opening_benefit_change(scenario, path)
