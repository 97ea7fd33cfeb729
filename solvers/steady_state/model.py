"""The steady state, as the cache, the API and the pages see it."""

from solvers.framework.model import MAIN, Analysis, Model
from solvers.steady_state.measures import MEASURES, REFORM_MEASURES
from solvers.steady_state.methods import compare_methods
from solvers.steady_state.reform import reform
from solvers.steady_state.scenario import (
    LOCAL_PARAMETERS,
    REFORM_PARAMETERS,
    SHOCK_PARAMETERS,
    SWEEP_PARAMETERS,
    SteadyStateScenario,
)
from solvers.steady_state.solve import solve
from solvers.steady_state.sweeps import sweep, welfare_curve


def _all_but(*used: str) -> tuple[str, ...]:
    return tuple(name for name in LOCAL_PARAMETERS if name not in used)


def _fine_grid(scenario: SteadyStateScenario) -> bool:
    return scenario.grid_points > 300


MODEL = Model(
    name="steady-state",
    scenario=SteadyStateScenario,
    analyses={
        MAIN: Analysis(solve, ignores=_all_but("wealth_age")),
        "welfare": Analysis(welfare_curve, ignores=("theta", *LOCAL_PARAMETERS)),
        "reform": Analysis(reform, ignores=_all_but(*REFORM_PARAMETERS), heavy=_fine_grid),
        "sweep": Analysis(
            sweep,
            ignores=_all_but(*SWEEP_PARAMETERS),
            heavy=lambda scenario: scenario.grid_points > 600,
        ),
        "methods": Analysis(compare_methods, ignores=_all_but(*SHOCK_PARAMETERS), heavy=_fine_grid),
    },
    measures=MEASURES | REFORM_MEASURES,
)
