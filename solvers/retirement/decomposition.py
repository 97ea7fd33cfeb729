"""The paper's Table 3: from 1950, change rules, demography and the earnings profile in turn."""

from solvers.framework import progress
from solvers.framework.result import Result
from solvers.retirement.outcome import solve
from solvers.retirement.published import TABLE_3
from solvers.retirement.scenario import BY_YEAR, RetirementScenario

# Each row sets these itself. Preferences, technology, shocks and the grid are the user's.
SET_BY_ROW = (*BY_YEAR, *(name for part in BY_YEAR.values() for name in part), "mortality")
COLUMNS = ("retired_share", "benefits_output", "retired_at_70")


def decompose(scenario: RetirementScenario) -> Result:
    kept = scenario.without(*SET_BY_ROW).changes()
    rows = []
    for done, case in enumerate(TABLE_3.values()):
        progress.report(done / len(TABLE_3), f"Solving economy {done + 1} of {len(TABLE_3)}")
        with progress.reporting_to(None):
            rows.append(solve(case.scenario(**kept)))
    series: dict[str, list[object]] = {
        "changed": [case.label for case in TABLE_3.values()],
        "fitted": [case.fitted for case in TABLE_3.values()],
    }
    for name in COLUMNS:
        series[name] = [row.summary[name] for row in rows]
        series[f"paper_{name}"] = [getattr(case, name) for case in TABLE_3.values()]
    solved = dict(zip(TABLE_3, rows, strict=True))
    series["claiming_age"] = [row.summary["claiming_age"] for row in rows]
    series["age"] = rows[0].series["age"]
    series |= {f"retired_{key.replace('-', '_')}": solved[key].series["retired"] for key in solved}
    retired = {key: row.summary["retired_share"] for key, row in solved.items()}
    rises = {f"rise_{key}": retired[key] - retired["1950"] for key in ("all", *BY_YEAR)}
    worst = max(abs(row.diagnostics["goods_market"]) for row in rows)
    warnings = dict.fromkeys(warning for row in rows for warning in row.warnings)
    return Result.of(rises, series, {"converged": True, "goods_market": worst}, warnings)
