"""A result as a workbook: the sheets that programs read, then an overview, on which it opens."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from layouts import citation, compare, site, spreadsheet
from layouts.exports import side_by_side
from layouts.page import Page, View
from layouts.spreadsheet import Amount, Grid, Paragraph, Sheet, heading, note, title
from solvers.framework.links import Link
from solvers.framework.model import MAIN, Measure, Model
from solvers.framework.parameters import Number, Parameter

OVERVIEW = "Overview"
Solve = Callable[[str], View]  # an analysis, with its baseline's result


def as_workbook(model: Model, analysis: str, link: Link, solve: Solve, origin: str) -> bytes:
    page, url = site.get_page(model.name), site.shared_url(origin, model.name, link)
    view = solve(analysis)
    further: dict[str, Sheet] = {}
    if (model.name, analysis) == ("outlook", MAIN):
        from layouts.workbook_outlook import outlook_sheets  # which loads that model

        further = outlook_sheets(page, solve)
    # These come first, because a program may ask for a sheet by its position.
    sheets = _data_sheets(model, page, link, view, url)
    parts = [*_overview(model, analysis, page, link, view), *_small_print(page, link, url, further)]
    sheets[OVERVIEW] = Sheet(parts, (36, 17, 17, 17, 12, 66))
    return spreadsheet.write(sheets | further, opens_on=OVERVIEW)


def _overview(
    model: Model, analysis: str, page: Page, link: Link, view: View
) -> Iterator[Paragraph | Grid]:
    panels = [panel.title for panel in page.panels if panel.analysis == analysis]
    yield title(" · ".join(filter(None, (link.title, page.title, *panels))))
    if analysis == MAIN:
        yield Paragraph(page.headline(view), 12, bold=True)
    yield from map(Paragraph, compare.describe_both(page, link)[: 2 if view.baseline else 1])
    yield from (Paragraph(f"Warning: {warning}") for warning in view.result.warnings)
    leading = [key for key in page.measures if key in view.summary]
    others = [key for key in view.summary if key not in leading]
    if leading:
        yield _figures("Key figure", leading, model, view)
    if view.baseline and (inputs := _changed_inputs(view)):
        yield Grid(
            [("Changed input", view.baseline_name, view.name, "", "Unit", "Meaning"), *inputs],
            range(1, 4),
        )
    if others:
        yield _figures("Further figure" if leading else "Figure", others, model, view)


def _changed_inputs(view: View) -> list[Any]:
    rows = []
    for each, before, after in compare.differing(view.scenario, view.baseline_scenario):
        show = partial(_formatted, each) if isinstance(each, Number) else each.show
        unit = getattr(each, "unit", "")
        rows.append((each.label, show(before), show(after), "", unit, each.help))
    return rows


def _figures(name: str, keys: list[str], model: Model, view: View) -> Grid:
    """Without a baseline, its two columns stay empty, so that the layout is always the same."""
    names = (view.baseline_name, view.name, "Change") if view.baseline else ("", view.name, "")
    rows: list[Any] = [(name, *names, "Unit", "Meaning")]
    for key in keys:
        plain = Measure(key.replace("_", " ").capitalize(), "", digits=4)
        measure = model.measures.get(key, plain)
        before = view.baseline.summary if view.baseline else {}
        rows.append(
            (
                measure.label,
                _as_shown(measure, before[key]) if key in before else None,
                _as_shown(measure, view.summary[key]),
                compare.change(measure, key, view),
                measure.unit,
                measure.help,
            )
        )
    return Grid(rows, range(1, 4))


def _small_print(
    page: Page, link: Link, url: str, further: Mapping[str, Sheet]
) -> Iterator[Paragraph]:
    yield heading("About this workbook")
    yield note(page.caveat)
    more = f"The sheets to the right have more: {', '.join(further)}. " if further else ""
    yield note(f"{more}Inputs, Summary and Series have every value under its name in the API.")
    yield note(citation.citation(page, link, url))


def _as_shown(measure: Measure, value: Any) -> Any:
    """As on the page: a year is whole, and a figure that does not exist has its word."""
    if value is None:
        return measure.missing
    return _formatted(
        measure, int(value) if measure.unit == "year" and not measure.digits else value
    )


def _formatted(about: Measure | Parameter | None, value: Any) -> Any:
    """The exact value, in a format that has the digits of the page."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    if not isinstance(about, Measure | Number):
        return Amount(value, "0.0000" if abs(value) < 100 else "#,##0.0") if value % 1 else value
    if about.unit == "year" and value % 1:
        return Amount(value, "0.00")  # rounded, it might show the next year
    decimals = re.search(r"\.\d+", about.show(value))
    digits = re.sub(r"\d", "0", decimals[0]) if decimals else ""
    whole = "#,##0" if abs(value) >= 10_000 else "0"
    return Amount(value, whole + digits + "%" * (about.unit == "%"))


def _data_sheets(model: Model, page: Page, link: Link, view: View, url: str) -> dict[str, Sheet]:
    if not link.pinned.changes():
        view = replace(view, baseline=None)
    scenarios, summaries = {"Value": view.scenario.resolved()}, {"Value": view.summary}
    if view.baseline:
        scenarios["Baseline"] = view.baseline_scenario.resolved()
        summaries["Baseline"] = view.baseline.summary
    tables = {
        "Inputs": _described(view.scenario.parameters(), scenarios),
        "Summary": _described(model.measures, summaries),
        "Series": _series(view.series),
        "Link": [
            ("Item", "Text"),
            ("Title", link.title or page.title),
            ("Link", url),
            ("Citation", citation.citation(page, link, url)),
            ("Python", citation.python_call(model.name, link)),
            ("Caveat", page.caveat),
            ("Units", "Rates and shares are stored as fractions: 0.124 is 12.4%."),
            *(("Warning", warning) for warning in view.result.warnings),
            *[("Baseline's title", link.baseline_title)] * bool(link.baseline_title),
        ],
    }
    if view.baseline:
        tables["Baseline series"] = _series(view.baseline.series)
    return {name: Sheet([Grid(rows)]) for name, rows in tables.items()}


def _series(series: dict[str, list[Any]]) -> list[Any]:
    return [[_formatted(None, value) for value in row] for row in side_by_side(series)]


def _described(declared: Mapping[str, Any], columns: dict[str, dict[str, Any]]) -> list[Any]:
    """A row for each value, between its name and its parameter's or measure's explanation."""
    rows: list[Any] = [("Name", *columns, "Label", "Meaning", "Unit")]
    for name in columns["Value"]:
        about = declared.get(name)
        words = (about.label, about.help, getattr(about, "unit", "") or None) if about else ()
        rows.append(
            (name, *(_formatted(about, each.get(name)) for each in columns.values()), *words)
        )
    return rows
