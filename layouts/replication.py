"""The replication page: the tally by source, and a view of each model's sections.

A section is a block, filled as its solve ends. In the tally, a source is.
"""

from collections.abc import Callable
from urllib.parse import parse_qs

from markupsafe import Markup

from layouts import report, site
from layouts.blocks import Block
from layouts.markup import join, notice, table, tag
from layouts.page import Table
from solvers.framework.comparison import Section
from solvers.framework.parameters import quote
from solvers.framework.result import Result
from solvers.registry import REPLICATION

TITLE = "Published results beside ours"
LEAD = "Which of the sources’ figures do these models reproduce? Ours are computed live."
RULES = (
    "Each published figure is counted once. Where we have several readings of a paper, the one "
    "that follows it as printed is counted. “Fitted” figures rest on something chosen after seeing "
    "the source’s results, so their agreement proves little. Inputs, repeats, and tests that "
    "nearly any model would pass are shown but not counted. What counts as reproduced differs by "
    "section, and each says so; the median error, relative to the published figure, does not "
    "depend on that. There is no grand total, because one paper’s many cells would swamp the rest."
)
SOURCE = "source-"  # before the key of a source's first section, it names that source's block


def page(query: str) -> tuple[Markup, list[str]]:
    """The page, and the blocks of its open view."""
    models = report.by_model()
    named = parse_qs(query).get("view", [""])[-1].strip().lower()
    view = named if named in models else ""
    keys = models[view] if view else list(report.sections())
    sources = report.by_source(keys)
    blocks = keys if view else [SOURCE + group[0] for group in sources.values()]
    titles = {"": "The tally"} | {name: site.get_page(name).title for name in models}
    links = (
        tag("a", title, href=_href(name), aria_current=name == view and "true")
        for name, title in titles.items()
    )
    bar = tag("progress", max=len(blocks), value=0, aria_label="Sections computed")
    children = [
        tag("h1", TITLE),
        tag("p", LEAD, cls="lead"),
        named != view and notice(f"This page has no view {quote(named)}, so it shows the tally."),
        tag("nav", *links, cls="views", aria_label="Views"),
        _sections(sources) if view else _tally(sources),
        tag("div", bar, tag("span"), id="overall"),
    ]
    return tag("div", *children, cls="prose report"), blocks


def slots(block: str, solved: Callable[[str], Result]) -> dict[str, Markup]:
    """`solved` gives the result of a section, by its key."""
    key = block.removeprefix(SOURCE)
    result = solved(key)  # which refuses a key that is not known
    section = report.sections()[key.lower()]
    if key == block:
        return {"table": _table(section, result)}
    keys = report.by_source(report.sections())[section.source]
    results = {each: solved(each) for each in keys}
    scores = {each: join([report.score(results[each])]) for each in keys}
    return scores | {"row": _tally_row(keys[0], report.tally_cells(list(results.values())))}


def _href(view: str) -> str:
    return site.href(REPLICATION, view and f"view={view}")


def _section_link(key: str, text: str, **attributes: object) -> Markup:
    model = next(name for name, keys in report.by_model().items() if key in keys)
    return tag("a", text, href=f"{_href(model)}#{key}", **attributes)


def _tally_row(first: str, cells: list[str]) -> Markup:
    source = _section_link(first, report.sections()[first].source)
    labelled = zip(report.TALLY_COLUMNS[1:], cells, strict=True)
    figures = (tag("td", cell, data_label=label) for label, cell in labelled)
    return join([tag("th", source, scope="row"), *figures])


def _tally(sources: dict[str, list[str]]) -> Markup:
    rows, statuses, contents = [], [], []
    for source, keys in sources.items():
        waiting = _tally_row(keys[0], ["…"] * (len(report.TALLY_COLUMNS) - 1))
        block = Block(SOURCE + keys[0], slots={"row": waiting})
        rows.append(block.slot("row", "tr"))
        statuses.append(block.status())
        entries = (
            tag("li", _section_link(key, report.sections()[key].title), block.slot(key), id=key)
            for key in keys
        )
        contents.append(tag("div", tag("p", source), tag("ul", *entries)))
    head = tag("tr", *(tag("th", column, scope="col") for column in report.TALLY_COLUMNS))
    return join(
        [
            tag("table", tag("thead", head), tag("tbody", *rows), cls="tally"),
            *statuses,
            tag("p", RULES, cls="rules"),
            tag("h2", "Counted figures that reproduce, by section"),
            tag("div", *contents, cls="contents"),
        ]
    )


def _sections(sources: dict[str, list[str]]) -> Markup:
    return join(tag("h2", source) + join(map(_section, keys)) for source, keys in sources.items())


def _section(key: str) -> Markup:
    block, section = Block(key), report.sections()[key]
    return tag(
        "section",
        tag("h3", section.title, tabindex=-1),
        tag("p", section.note),
        block.status(),
        block.result(block.slot("table")),
        id=key,
    )


def _table(section: Section, result: Result) -> Markup:
    rows = []
    for line in report.lines(section, result):
        name, *figures, verdict, counted = line.cells
        note = tag("small", line.note) if line.note else ""
        first = join([tag("a", name, href=site.href(line.link)), note])
        marked = tag("strong", verdict, cls="miss") if line.missed else verdict
        rows.append([first, *figures, marked, counted])
    cells = table(Table(report.columns(section), rows), section.title)
    # Long tables start folded, so that the page can be read as a list of verdicts.
    return tag("details", tag("summary", report.tally([result])), cells, open=len(rows) <= 20)
