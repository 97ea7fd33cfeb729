"""The replication report's words and cells, shared by its page and by `pensionlab replicate`."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from layouts.compare import difference
from layouts.words import percent
from solvers.framework.comparison import Section
from solvers.framework.model import Measure
from solvers.framework.result import Result
from solvers.replication import tally as counting

TALLY_COLUMNS = (
    "Source",
    "Reproduced, not fitted",
    "Reproduced, fitted",
    "Median error",
    "Not counted",
)


class Line(NamedTuple):
    cells: list[str]  # under `columns`
    link: str
    missed: bool
    note: str


def sections() -> dict[str, Section]:
    # Imported here because it loads every model.
    from solvers.replication.model import SECTIONS

    return SECTIONS


def by_model() -> dict[str, list[str]]:
    from solvers.replication.model import BY_MODEL

    return {name: [section.key for section in each] for name, each in BY_MODEL.items()}


def by_source(keys: Iterable[str]) -> dict[str, list[str]]:
    grouped: dict[str, list[str]] = {}
    for key in keys:
        grouped.setdefault(sections()[key].source, []).append(key)
    return grouped


def columns(section: Section) -> list[str]:
    peer = [section.peer] if section.peer else []
    return ["Figure", "Published", "Ours", "Difference", *peer, "Fit", "Reproduces", "Counted"]


def lines(section: Section, result: Result) -> list[Line]:
    return [_line(section, row) for row in counting.rows_of(result)]


def _line(section: Section, row: counting.Row) -> Line:
    measure = Measure("", "", row["unit"], row["digits"], row["missing"])
    peer = "" if row["peer"] is None else measure.show(row["peer"])
    cells = [
        row["label"],
        measure.show(row["published"]),
        measure.show(row["ours"]),
        difference(measure, row["ours"], row["published"]).replace("no change", "0"),
        *([peer] if section.peer else []),
        "fitted" if row["fitted"] else "not fitted",
        "yes" if row["reproduces"] else "no",
        f"no: {row['uncounted']}" if row["uncounted"] else "yes",
    ]
    return Line(cells, row["link"], not row["reproduces"], row["note"])


def tally_cells(results: Iterable[Result]) -> list[str]:
    """Under all of TALLY_COLUMNS but the first."""
    count = _count(results)
    return [
        f"{count.unfitted_reproduced} of {count.unfitted}" if count.unfitted else "–",
        f"{count.fitted_reproduced} of {count.fitted}" if count.fitted else "–",
        _errors(count) or "–",
        str(count.uncounted),
    ]


def score(result: Result) -> str:
    count = _count([result])
    if not (counted := count.unfitted + count.fitted):
        return "none counted"
    fitted = f" ({count.fitted} fitted)" if count.fitted else ""
    return f"{count.unfitted_reproduced + count.fitted_reproduced} of {counted}{fitted}"


def tally(results: Sequence[Result]) -> str:
    count = _count(results)
    scores = [
        f"{passed} of {total} {kind}"
        for passed, total, kind in (
            (count.unfitted_reproduced, count.unfitted, "not fitted"),
            (count.fitted_reproduced, count.fitted, "fitted"),
        )
        if total
    ]
    sentences = [f"Reproduced: {', '.join(scores)}."] if scores else []
    if errors := _errors(count):
        sentences.append(f"Median error: {errors}.")
    if count.uncounted:
        sentences.append(f"Shown but not counted: {count.uncounted}.")
    return " ".join(sentences)


def tally_text(results: Mapping[str, Result]) -> str:
    """By source, with no grand total: one paper's many cells would swamp the others."""
    return "\n".join(
        f"{source}\n    {tally([results[key] for key in keys])}"
        for source, keys in by_source(results).items()
    )


def _count(results: Iterable[Result]) -> counting.Tally:
    return counting.tally(row for result in results for row in counting.rows_of(result))


def _errors(count: counting.Tally) -> str:
    error, years = count.median_error, count.median_years_apart
    parts = [] if error is None else [percent(error, 2 if error < 0.01 else 1)]
    if years is not None:
        parts.append(f"{years:g} {'year' if years == 1 else 'years'} in dates")
    return ", and ".join(parts)


def as_text(key: str, result: Result) -> str:
    section = sections()[key]
    body = lines(section, result)
    rows = [columns(section), *(line.cells for line in body)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    text = [f"{section.title} [{key}]", section.source, textwrap.fill(section.note, 100), ""]
    for cells, line in zip(rows, [Line([], "Scenario", False, ""), *body], strict=True):
        first, *rest = zip(cells, widths, strict=True)
        padded = [first[0].ljust(first[1]), *(cell.rjust(width) for cell, width in rest)]
        text.append("  ".join([*padded, line.link]))
        if line.note:
            text.append(textwrap.indent(textwrap.fill(line.note, 96), "    "))
    return "\n".join([*text, "", tally([result]), "", ""])
