"""The replication page: every section is a block, filled as its solve ends."""

from itertools import groupby
from typing import Any

from dash import html
from dash.development.base_component import Component
from markupsafe import Markup

from layouts import report, site
from layouts.blocks import page_config, part_of, slot, status
from layouts.controls import action_button
from layouts.markup import join, table, tag
from layouts.page import Table
from solvers.framework.comparison import Section
from solvers.framework.result import Result
from solvers.registry import REPLICATION

TITLE = "Published results beside ours"
LEAD = (
    "Each figure marked “ours” is computed by the same solvers as the model pages, and its name "
    "links to its scenario. Each section says what counts as reproducing, what does not reproduce, "
    "and what is known of why. A figure marked “fitted” rests on an input chosen to match the "
    "source, so its agreement proves little. The list below counts the figures that reproduce."
)


def replication_page() -> Component:
    sections = report.sections()
    label: dict[str, Any] = {"aria-label": "Sections computed"}
    overall = [html.Progress(max=str(len(sections)), value="0", **label), html.Span()]
    grouped = groupby(sections.values(), key=lambda section: section.source)
    by_source = [(source, list(group)) for source, group in grouped]
    children = [
        html.H1(TITLE),
        html.P(LEAD, className="lead"),
        html.Div(overall, id="overall"),
        html.Div([_contents(source, group) for source, group in by_source], className="contents"),
    ]
    for source, group in by_source:
        children += [html.H2(source), *map(_section, group)]
    config = page_config(REPLICATION, TITLE, list(sections))
    return html.Div([*children, config], className="prose report")


def _contents(source: str, sections: list[Section]) -> Component:
    """Each section's score, beside a button that goes to it."""
    entries = [
        html.Li(
            [
                action_button(each.title, "open", value=each.key, className="link"),
                slot(each.key, "score"),
            ]
        )
        for each in sections
    ]
    return html.Div([html.P(source), html.Ul(entries)])


def _section(section: Section) -> Component:
    key = section.key
    return html.Section(
        [
            html.H3(section.title, tabIndex=-1),
            html.P(section.note),
            status(key),
            part_of(key, [slot(key, "table")]),
        ],
        id=key,
    )


def section_slots(key: str, result: Result) -> dict[str, Markup]:
    reproduced, figures = result.summary["reproduced"], result.summary["figures"]
    score = tag("span", f"{reproduced} of {figures}", cls="miss" if reproduced < figures else "")
    return {"score": score, "table": _table(key, result)}


def _table(key: str, result: Result) -> Markup:
    section = report.sections()[key]
    rows = []
    for line in report.lines(section, result):
        name, *figures, verdict = line.cells
        note = tag("small", line.note) if line.note else ""
        first = join([tag("a", name, href=site.href(line.link)), note])
        rows.append(
            [first, *figures, tag("strong", verdict, cls="miss") if line.missed else verdict]
        )
    cells = table(Table(report.columns(section), rows), section.title)
    # Long tables start folded, so that the page can be read as a list of verdicts.
    unfolded = {"open": ""} if len(rows) <= 20 else {}
    return tag("details", tag("summary", report.tally([result])), cells, **unfolded)
