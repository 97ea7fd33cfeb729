"""The replication report's words and cells, shared by its page and by `pensionlab replicate`."""

import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

from layouts.compare import difference
from solvers.framework.comparison import Section
from solvers.framework.model import Measure
from solvers.framework.result import Result


class Line(NamedTuple):
    cells: list[str]  # under `columns`
    link: str
    missed: bool
    note: str


def sections() -> dict[str, Section]:
    # Imported here because it loads every model.
    from solvers.replication.model import SECTIONS

    return SECTIONS


def columns(section: Section) -> list[str]:
    peer = [section.peer] if section.peer else []
    return ["Figure", "Published", "Ours", "Difference", *peer, "Fit", "Reproduces"]


def lines(section: Section, result: Result) -> list[Line]:
    rows = zip(*result.series.values(), strict=True)
    return [_line(section, dict(zip(result.series, row, strict=True))) for row in rows]


def _line(section: Section, row: dict[str, Any]) -> Line:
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
    ]
    return Line(cells, row["link"], not row["reproduces"], row["note"])


def tally(results: Sequence[Result]) -> str:
    figures, reproduced, fitted = (
        sum(result.summary[key] for result in results)
        for key in ("figures", "reproduced", "reproduced_by_fit")
    )
    sentence = f"{reproduced} of {figures} figures reproduce"
    return sentence + (f", {fitted} of them with the help of a fit." if fitted else ".")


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
