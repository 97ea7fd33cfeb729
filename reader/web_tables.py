"""Mend the header of a table copied from a web page.

A browser copies a line break in a heading as the end of a row, and a heading that spans several
columns as one cell.
"""

from collections.abc import Iterator
from itertools import chain, islice

from reader import words
from reader.cells import read_age

TOP_ROWS = 60


def with_header_mended(rows: Iterator[list[str]]) -> Iterator[list[str]]:
    """The same rows, unless their header is too narrow and rejoining its lines makes it fit."""
    top = list(islice(rows, TOP_ROWS))
    first = next((at for at, row in enumerate(top) if row[1:] and read_age(row[0])), 0)
    above = [row for row in top[:first] if row]
    if above and max(map(len, above)) < len(top[first]):
        top[:first] = _rejoined(above, len(top[first])) or top[:first]
    return chain(top, rows)


def _rejoined(above: list[list[str]], width: int) -> list[list[str]] | None:
    names = above.pop()
    while above and len(names) < width:
        line = above.pop()
        lead, *sexes = line
        if len(names) == width - 1 and sexes[1:] and all(words.sex_of([each]) for each in sexes):
            span, left_over = divmod(len(names), len(sexes))
            spread = [sex for sex in sexes for _ in range(span)]
            return None if left_over else [*above, ["", *spread], [lead, *names]]
        names = [*line[:-1], f"{line[-1]} {names[0]}", *names[1:]]
    return [*above, names] if len(names) == width and words.names_age(names[0]) else None
