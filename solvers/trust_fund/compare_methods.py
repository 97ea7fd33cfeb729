"""The sources' tests of their solution methods, beside ours."""

from collections.abc import Iterator

import numpy as np

from solvers.framework import progress
from solvers.framework.comparison import WEAK, Comparison
from solvers.framework.model import Measure
from solvers.trust_fund import growth_model, published
from solvers.trust_fund.linearization import METHODS
from solvers.trust_fund.methods import PERIOD, run_methods
from solvers.trust_fund.model import MODEL
from solvers.trust_fund.scenario import baseline

DEVIATION = Measure("Deviation", "A mean absolute deviation.", digits=4)
# Opening capital over the steady state's, sigma, paths and dates. The first is our choice.
GROWTH_MODEL_RUNS = {
    "Shocks": (1.0, 0.02, 1000, 250),
    "Convergence": (0.5, 0.0, 1, 10),
    "Convergence with shocks": (0.5, 0.02, 1000, 250),
}


def on_the_trust_fund() -> Iterator[Comparison]:
    scenario = baseline("printed")
    series = run_methods(scenario).series
    # The series are over GDP, and the sources' figures are in the model's own units.
    units = {"fund": np.array(series["output"]) / PERIOD, "surplus": np.array(series["output"])}
    for name, deviations in published.METHOD_DEVIATIONS.items():
        for method, printed in deviations.items():
            gap = np.subtract(series[f"{name}_{method}"], series[f"{name}_full"]) * units[name]
            ours = float(np.abs(gap).mean())
            yield Comparison(
                label=f"{METHODS[method]} ({name})",
                published=printed,
                ours=ours,
                measure=DEVIATION,
                link=MODEL.link(scenario),
                reproduces=0.5 <= ours / printed <= 2,
            )


def on_the_growth_model() -> Iterator[Comparison]:
    for done, (run, deviations) in enumerate(published.GROWTH_MODEL_DEVIATIONS.items()):
        progress.report(done / len(GROWTH_MODEL_RUNS), f"Growth model: {run.lower()}")
        start, sigma, paths, dates = GROWTH_MODEL_RUNS[run]
        for method, printed in deviations.items():
            errors = growth_model.errors(method, start=start, sigma=sigma, paths=paths, dates=dates)
            ours = float(np.abs(errors).mean())
            yield Comparison(
                label=f"{run}. {METHODS[method]}",
                published=f"{min(printed)} to {max(printed)}",
                ours=ours,
                measure=DEVIATION,
                link=MODEL.link(baseline("slides")),
                reproduces=min(printed) <= ours <= max(printed),
                uncounted=WEAK if max(printed) > 10 * min(printed) else "",
            )
