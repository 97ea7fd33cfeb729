"""The replication page: every section is a block, filled as its solve ends."""

from itertools import groupby

from markupsafe import Markup

from layouts import report, site
from layouts.blocks import Block
from layouts.markup import action_button, join, table, tag
from layouts.page import Table
from solvers.framework.comparison import Section
from solvers.framework.result import Result

TITLE = "Published results beside ours"
LEAD = (
    "Each figure marked “ours” is computed by the same solvers as the model pages, and its name "
    "links to its scenario. Each section says what counts as reproducing, what does not reproduce, "
    "and what is known of why. A figure marked “fitted” rests on an input chosen to match the "
    "source, so its agreement proves little. The list below counts the figures that reproduce."
)


def replication_page() -> Markup:
    sections = report.sections()
    bar = tag("progress", max=len(sections), value=0, aria_label="Sections computed")
    grouped = groupby(sections.values(), key=lambda section: section.source)
    by_source = [(source, list(group)) for source, group in grouped]
    children = [
        tag("h1", TITLE),
        tag("p", LEAD, cls="lead"),
        tag("div", bar, tag("span"), id="overall"),
        tag("div", *(_contents(source, group) for source, group in by_source), cls="contents"),
    ]
    for source, group in by_source:
        children += [tag("h2", source), *map(_section, group)]
    return tag("div", *children, cls="prose report")


def _contents(source: str, sections: list[Section]) -> Markup:
    """Each section's score, beside a button that goes to it."""
    entries = [
        tag(
            "li",
            action_button(each.title, "open", value=each.key, cls="link"),
            Block(each.key).slot("score"),
        )
        for each in sections
    ]
    return tag("div", tag("p", source), tag("ul", *entries))


def _section(section: Section) -> Markup:
    block = Block(section.key)
    return tag(
        "section",
        tag("h3", section.title, tabindex=-1),
        tag("p", section.note),
        block.status(),
        block.result(block.slot("table")),
        id=section.key,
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
