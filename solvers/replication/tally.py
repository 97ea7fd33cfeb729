"""How the report's rows are counted: each published figure once, and fitted ones apart."""

from collections.abc import Iterable, Mapping
from statistics import median
from typing import Any, NamedTuple

from solvers.framework.result import Result

Row = Mapping[str, Any]


class Tally(NamedTuple):
    unfitted: int
    unfitted_reproduced: int
    fitted: int
    fitted_reproduced: int
    uncounted: int
    # Over all counted rows whose figures are both numbers; None if there is no such row.
    median_error: float | None  # relative to the published figure
    median_years_apart: float | None  # of dates


def rows_of(result: Result) -> list[Row]:
    columns = result.series
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def tally(rows: Iterable[Row]) -> Tally:
    shown = list(rows)
    counted = [row for row in shown if not row["uncounted"]]
    fitted = [row["reproduces"] for row in counted if row["fitted"]]
    unfitted = [row["reproduces"] for row in counted if not row["fitted"]]
    numbers = [row for row in counted if row["difference"] is not None]
    years = [abs(row["difference"]) for row in numbers if row["unit"] == "year"]
    errors = [
        abs(row["difference"] / row["published"])
        for row in numbers
        if row["unit"] != "year" and row["published"]
    ]
    return Tally(
        unfitted=len(unfitted),
        unfitted_reproduced=sum(unfitted),
        fitted=len(fitted),
        fitted_reproduced=sum(fitted),
        uncounted=len(shown) - len(counted),
        median_error=median(errors) if errors else None,
        median_years_apart=median(years) if years else None,
    )
