"""The steady state, as the cache, the API and the pages see it."""

from solvers.framework.model import MAIN, Analysis, Model
from solvers.steady_state.measures import MEASURES
from solvers.steady_state.scenario import SteadyStateScenario
from solvers.steady_state.solve import PANEL_PARAMETERS, solve
from solvers.steady_state.sweeps import sweep, welfare_curve

MODEL = Model(
    name="steady-state",
    scenario=SteadyStateScenario,
    analyses={
        MAIN: Analysis(solve, ignores=PANEL_PARAMETERS),
        "welfare": Analysis(welfare_curve, ignores=("theta", "wealth_age", *PANEL_PARAMETERS)),
        "sweep": Analysis(
            sweep, ignores=("wealth_age",), heavy=lambda scenario: scenario.grid_points > 600
        ),
    },
    measures=MEASURES,
)
