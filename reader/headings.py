"""The rows above a table: which are titles, and which head each column."""

import re
from collections.abc import Sequence

from reader import words
from reader.files import Row
from reader.series import fill_down, stated

MAX_HEADER_ROWS = 6


def has_words(row: Row) -> bool:
    """False for a blank row or a ruled line."""
    return re.search(r"[^\W_]|[%‰]", "".join(row)) is not None


def titles_of(rows: Sequence[Row]) -> list[str]:
    """The rows' texts, nearest to the table first."""
    return [" ".join(filter(None, row)) for row in reversed(rows[-100:]) if has_words(row)]


def split_preamble(rows: Sequence[Row]) -> tuple[list[str], list[Row]]:
    """The titles and the header rows, each nearest first, of the rows above a table."""
    above, header, sections = list(rows), list[Row](), list[Row]()
    while above and len(header) < MAX_HEADER_ROWS:
        row = above[-1]
        filled = [cell for cell in row if cell]
        if len(filled) == 1 and not header and not words.remainder(filled[0]):
            sections.append(row)  # "Females", between the header and its numbers
        elif has_words(row) and _is_header(row, filled, nearest=not header):
            header.append(row)
        elif header and not (filled and not has_words(row)):
            break
        else:
            sections.append(row)
        above.pop()
    if not header:
        return titles_of(rows), []
    return titles_of([*above, *reversed(sections)]), header


def column_headings(header: Sequence[Row], columns: Sequence[int]) -> dict[int, list[str]]:
    """Each column's headings, nearest first. One in an upper row may span several columns."""
    rows = [[row[index] if index < len(row) else "" for index in columns] for row in header]
    if rows and not uses_sex_letters(header):
        rows[0] = [f"{text}x" if text in ("m", "l", "e") else text for text in rows[0]]
    if rows:
        groups = _groups(rows[0])
        rows[1:] = [_spread(row, groups) for row in rows[1:]]
    return {index: [row[at] for row in rows if row[at]] for at, index in enumerate(columns)}


def heading_labels(headings: Sequence[str], *, letters: bool) -> dict[str, str]:
    rest = (words.remainder(text, letters=letters) for text in reversed(headings))
    return stated(
        {
            "sex": words.sex_of(headings, letters=letters),
            "year": words.year_of(headings),
            "column": " ".join(filter(None, rest)),
        }
    )


def uses_sex_letters(header: Sequence[Row]) -> bool:
    """A lone M is a sex, and not a death rate, where there is also an F."""
    return any(re.search(r"\bf\b", words.fold(cell)) for row in header for cell in row)


def _is_header(row: Row, filled: Sequence[str], *, nearest: bool) -> bool:
    if filled[0].endswith(":") or (filled[0].startswith("#") and not nearest):
        return False
    if "table" in row[0].lower() and not nearest:  # a title, split at its commas
        return False
    return len(filled) > 1 or words.names_age(filled[0]) or not row[0]


def _groups(nearest: Sequence[str]) -> list[range]:
    """The runs of columns over which the nearest headings repeat, as for men and then women."""
    first = next((text for text in nearest if text and not words.names_age(text)), None)
    starts = [0, *[at for at, text in enumerate(nearest) if text == first][1:]]
    return [range(*ends) for ends in zip(starts, [*starts[1:], len(nearest)], strict=True)]


def _spread(row: Sequence[str], groups: Sequence[range]) -> list[str]:
    """A group's only heading covers it all, even if centred. Others run on to the right."""
    cells = ["" if words.names_age(cell) else cell for cell in row]
    for group in groups:
        filled = [cells[at] for at in group if cells[at]]
        if len(filled) == 1:
            cells[group.start : group.stop] = filled * len(group)
    return fill_down(cells)
