"""The outlook's analyses."""

from solvers.framework.model import MAIN, Analysis, Model
from solvers.outlook.closing import solve_closing
from solvers.outlook.feedback import solve_feedback
from solvers.outlook.measures import MEASURES
from solvers.outlook.reforms import solve_parts, solve_who_pays
from solvers.outlook.scenario import OutlookScenario
from solvers.outlook.solve import solve
from solvers.outlook.uncertainty import SWITCHES, solve_sources, solve_tornado

CLOSING = ("close_with", "close_on", "close_probability")
FEEDBACK = ("feedback", "gamma", "beta")
FAN = (*SWITCHES, "assumption_spread", "paths", "seed")


def _many_paths(scenario: OutlookScenario) -> bool:
    return scenario.paths > 3000


MODEL = Model(
    name="outlook",
    scenario=OutlookScenario,
    analyses={
        MAIN: Analysis(solve, CLOSING, _many_paths),
        "parts": Analysis(solve_parts, CLOSING + FEEDBACK + FAN),
        "closing": Analysis(solve_closing, FEEDBACK, _many_paths),
        "who-pays": Analysis(solve_who_pays, CLOSING + FEEDBACK + FAN),
        "tornado": Analysis(solve_tornado, CLOSING + FEEDBACK + FAN),
        "sources": Analysis(solve_sources, CLOSING + FEEDBACK + SWITCHES, _many_paths),
        "feedback": Analysis(solve_feedback, CLOSING + FAN),
        # Current law on the Trustees' assumptions, to stand beside their figures.
        "official": Analysis(solve, tuple(OutlookScenario.parameters())),
    },
    measures=MEASURES,
    warm_up=({"feedback": True, "paths": 100},),
)
