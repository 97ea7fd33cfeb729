"""A result as JSON, CSV or a workbook."""

import csv
import io
from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest
from typing import Any

from layouts import citation, site
from layouts.page import View
from solvers.framework.links import Link
from solvers.framework.model import Model
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario

Row = Sequence[Any]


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
    csv.writer(text).writerows(_side_by_side(result.series | summary))
    return text.getvalue()


def as_workbook(model: Model, link: Link, view: View, origin: str) -> bytes:
    page, url = site.get_page(model.name), site.shared_url(origin, model.name, link)
    scenarios = {"Value": view.scenario.resolved()}
    summaries = {"Value": view.summary}
    if view.baseline:
        scenarios["Baseline"] = view.baseline_scenario.resolved()
        summaries["Baseline"] = view.baseline.summary
    sheets: dict[str, Iterable[Row]] = {
        "Inputs": _described(view.scenario.parameters(), scenarios),
        "Summary": _described(dict.fromkeys(view.summary) | dict(model.measures), summaries),
        "Series": _side_by_side(view.series),
        "Link": [
            ("Item", "Text"),
            ("Title", link.title or page.title),
            ("Link", url),
            ("Citation", citation.citation(page, link, url)),
            ("Python", citation.python_call(model.name, link)),
            ("Caveat", page.caveat),
            ("Units", "Rates and shares are fractions: 0.124 is 12.4%."),
            *(("Warning", warning) for warning in view.result.warnings),
        ],
    }
    if view.baseline:
        sheets["Baseline series"] = _side_by_side(view.baseline.series)
    return _workbook(sheets)


def _side_by_side(columns: dict[str, list[Any]]) -> list[Row]:
    return [list(columns), *zip_longest(*columns.values())]


def _described(declarations: dict[str, Any], columns: dict[str, dict[str, Any]]) -> list[Row]:
    """A row for each value, between its name and its parameter's or measure's explanation."""
    rows: list[Row] = [("Name", *columns, "Label", "Meaning")]
    for name in columns["Value"]:
        about = declarations[name]
        words = (about.label, about.help) if about else ()
        rows.append((name, *(column.get(name) for column in columns.values()), *words))
    return rows


def _workbook(sheets: dict[str, Iterable[Row]]) -> bytes:
    # Imported here because it is slow to load and few requests need it.
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    book.remove(book.worksheets[0])
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for column in sheet.columns:
            texts = [cell for cell in column if isinstance(cell.value, str)]
            for cell in texts:
                # A title such as "=1+1" must stay text, even after the cell is edited.
                cell.data_type, cell.quotePrefix = "s", cell.value.startswith(tuple("=+-@"))
            width = max((len(cell.value) for cell in texts), default=0)
            sheet.column_dimensions[column[0].column_letter].width = min(max(width + 2, 12), 100)
            column[0].font = Font(bold=True)
        sheet.freeze_panes = "B2"
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
