"""A result as JSON or CSV."""

import csv
import io
from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import Any

from solvers.framework.links import Link
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario


def as_json(link: Link, solve: Callable[[Scenario], Result]) -> dict[str, Any]:
    """The scenario and its result. A pinned baseline comes too, in the same shape."""
    whole = _solved(link.scenario, solve(link.scenario))
    if link.pinned.changes():
        whole["baseline"] = _solved(link.baseline, solve(link.baseline))
    return whole


def _solved(scenario: Scenario, result: Result) -> dict[str, Any]:
    warnings = {"warnings": result.warnings} if result.warnings else {}
    return {
        "scenario": scenario.resolved(),
        "summary": result.summary,
        "series": result.series,
        "diagnostics": result.diagnostics | warnings,
    }


def as_csv(result: Result) -> str:
    """Every series as a column, then the summary as two more. Short columns end in blanks."""
    summary = {"summary_name": list(result.summary), "summary_value": list(result.summary.values())}
    text = io.StringIO()
    csv.writer(text).writerows(side_by_side(result.series | summary))
    return text.getvalue()


def side_by_side(columns: dict[str, list[Any]]) -> list[Sequence[Any]]:
    return [list(columns), *zip_longest(*columns.values())]
