"""The outlook's analyses."""

from solvers.framework.model import MAIN, Analysis, Model
from solvers.outlook.closing import solve_closing
from solvers.outlook.feedback import solve_feedback
from solvers.outlook.measures import MEASURES
from solvers.outlook.reforms import solve_catalogue, solve_comparison, solve_parts
from solvers.outlook.scenario import POLICY, OutlookScenario
from solvers.outlook.solve import solve
from solvers.outlook.uncertainty import SWITCHES, solve_sources, solve_tornado
from solvers.outlook.who_pays import solve_earnings_groups, solve_who_pays
from solvers.outlook.workers import solve_workers

CLOSING = ("close_with", "close_on", "close_probability")
FEEDBACK = ("feedback", "gamma", "beta")
FAN = (*SWITCHES, "assumption_spread", "paths", "seed")
WORKERS = ("birth_year", "claim_age")
CENTRAL = CLOSING + FEEDBACK + FAN


def _many_paths(scenario: OutlookScenario) -> bool:
    return scenario.paths > 3000


MODEL = Model(
    name="outlook",
    scenario=OutlookScenario,
    analyses={
        MAIN: Analysis(solve, CLOSING + WORKERS, _many_paths),
        "parts": Analysis(solve_parts, CENTRAL + WORKERS),
        "catalogue": Analysis(solve_catalogue, CENTRAL + WORKERS + POLICY),
        "closing": Analysis(solve_closing, FEEDBACK + WORKERS, _many_paths),
        "workers": Analysis(solve_workers, CENTRAL),
        "earnings-groups": Analysis(solve_earnings_groups, (*CENTRAL, "claim_age")),
        "who-pays": Analysis(solve_who_pays, CENTRAL + WORKERS),
        "comparison": Analysis(solve_comparison, CENTRAL),
        "tornado": Analysis(solve_tornado, CENTRAL + WORKERS),
        "sources": Analysis(solve_sources, CLOSING + FEEDBACK + WORKERS + SWITCHES, _many_paths),
        "feedback": Analysis(solve_feedback, CLOSING + FAN + WORKERS),
        # Current law on the Trustees' assumptions, to stand beside their figures.
        "official": Analysis(solve, tuple(OutlookScenario.parameters())),
    },
    measures=MEASURES,
    warm_up=({"feedback": True, "paths": 100, "taxable_share": 1, "credit_new_earnings": True},),
)
