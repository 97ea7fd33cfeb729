"""Tables on web pages, saved or copied."""

import html
import re
from collections.abc import Iterator
from itertools import chain, islice

from reader import words
from reader.cells import read_age
from reader.sheets import Row

TOP_ROWS, WIDEST = 60, 1000
# The standard library's parser takes quadratic time on some damaged pages, and these do not.
_UNSEEN = r"(?is)<!--.*?(?:-->|\Z)|<(script|style|sup|nav|aside|footer|select)\b.*?(?:</\1>|\Z)"
_ROW = re.compile(r".+?(?=<tr\b|</?table\b|\Z)", re.I | re.S)
_CELL = re.compile(r"<t[dh]\b([^<>]*)>", re.I)
_SPAN = re.compile(r"(row|col)span=\W?([1-9]\d{0,3})", re.I)
_LINE = re.compile(r"</?(?:br|p|div|li|h\d|title|caption)\b[^<>]*>", re.I)


def rows(page: str) -> Iterator[Row]:
    """Each table's rows, with spanning cells repeated, under the few lines that come before it."""
    hanging: dict[int, tuple[str, int]] = {}  # by column, a cell and the last row that it spans
    for number, part in enumerate(_ROW.finditer(re.sub(_UNSEEN, "", page))):
        row, (before, *cells) = Row(), _CELL.split(part[0], WIDEST)
        if not cells:
            yield from [[line] for line in map(_plain, _LINE.split(before, WIDEST)) if line][-3:]
            continue
        for attributes, inside in zip(cells[::2], cells[1::2], strict=True):
            while hanging.get(len(row), ("", -1))[1] >= number:
                row.append(hanging[len(row)][0])
            spans = {way.lower(): int(count) for way, count in _SPAN.findall(attributes)}
            text, across = _plain(inside), spans.get("col", 1) if cells[2:] else 1
            for _ in range(min(across, WIDEST - len(row))):
                hanging[len(row)] = (text, number + spans.get("row", 1) - 1)
                row.append(text)
        yield row


def _plain(markup: str) -> str:
    return html.unescape(re.sub(r"<[^<>]*>", "", _LINE.sub(" ", markup))).strip()


def with_header_mended(rows: Iterator[Row]) -> Iterator[Row]:
    """A browser copies a line break in a heading as a row's end, and a spanning cell as one."""
    top = list(islice(rows, TOP_ROWS))
    first = next((at for at, row in enumerate(top) if row[1:] and read_age(row[0])), 0)
    above = [row for row in top[:first] if row]
    if above and max(map(len, above)) < len(top[first]):
        top[:first] = _rejoined(above, len(top[first])) or top[:first]
    return chain(top, rows)


def _rejoined(above: list[Row], width: int) -> list[Row] | None:
    names = above.pop()
    while above and len(names) < width:
        lead, *sexes = line = above.pop()
        if len(names) == width - 1 and sexes[1:] and all(map(words.sex_of, sexes)):
            span, left_over = divmod(len(names), len(sexes))
            spread = [sex for sex in sexes for _ in range(span)]
            return None if left_over else [*above, ["", *spread], [lead, *names]]
        names = [*line[:-1], f"{line[-1]} {names[0]}", *names[1:]]
    return [*above, names] if len(names) == width and words.names_age(names[0]) else None
