"""Rows of text cells. As a script, it turns a workbook into such rows.

Calamine builds each sheet as a full rectangle and ends its process when memory runs out, so one
value in a far corner would end a server. As a script, it has a process and a cap of its own.
"""

import marshal
import re
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache

Row = list[str]
Sheet = tuple[str, list[Row]]

MEMORY_CAP = 400 * 1024 * 1024
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff¹²³⁴-⁹]")  # and footnote marks
_POWER_OF_TEN = re.compile(r"\d(\.\d+)?[eE]\+?0*\d")
_DASHES = re.compile("[\u2010-\u2015\u2212]")


def clean_rows(source: Iterable[Sequence[object]], room: int) -> tuple[list[Row], int]:
    """The rows, and the room left, in cells. A row costs about as much memory as five."""
    clean = lru_cache(maxsize=50_000, typed=True)(clean_cell)  # so that repeats share memory
    rows, width = list[Row](), 5
    for row in source:
        rows.append(list(map(clean, row)) if row.count("") < len(row) else [])
        if len(rows) * (width := max(width, len(row))) > room:
            raise MemoryError
    return rows, room - len(rows) * width


def clean_cell(cell: object) -> str:
    if isinstance(cell, float):
        text = repr(cell).removesuffix(".0")
        return f"{text}0" if text[-4:-3] == "." else text  # or 99.393 might be in thousands
    if (text := str(cell)[:500]).isascii() and text.replace(".", "").isdigit():
        return text  # most cells need none of what follows
    if _POWER_OF_TEN.fullmatch(text):
        return clean_cell(float(text))  # an age or a year may be written so, too
    if not text.isascii():
        text = _DASHES.sub("-", unicodedata.normalize("NFKC", _INVISIBLE.sub("", text)))
    return " ".join(text.replace("\r\n", "\n").replace("-\n", "").split()).strip("'\"=")


if __name__ == "__main__":
    from python_calamine import CalamineWorkbook

    with suppress(ImportError, ValueError):  # not on Windows, nor above a cap already in force
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    book, room, sheets = CalamineWorkbook.from_path(sys.argv[1]), int(sys.argv[2]), list[Sheet]()
    for sheet in map(book.get_sheet_by_name, book.sheet_names):
        if sheet.total_height * sheet.total_width > room:
            raise MemoryError
        rows, room = clean_rows(sheet.to_python(skip_empty_area=False), room)
        sheets.append((sheet.name, rows))
    sys.stdout.buffer.write(marshal.dumps((sheets, room)))
