"""What governs a table's figures: its titles, each column's headings and each row's labels."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from reader import words
from reader.cells import is_number
from reader.sheets import Row

MAX_HEADER_ROWS, MAX_TITLES = 20, 40
Labels = Mapping[str, str]  # by the fields of questions.PROMPTS, and "caption" for its own titles


class Context(NamedTuple):
    """What the sheet's name and the titles above a table say of everything in it."""

    sheet: str
    titled: Labels
    titles: Sequence[str] = ()  # nearest first

    def under(self, rows: Sequence[Row]) -> "Context":
        """The context of the next table on the sheet, which has these rows of titles."""
        lines = (" ".join(filter(None, row)) for row in reversed(rows) if has_words(row))
        titles = list(filter(None, map(words.without_notes, lines)))[:MAX_TITLES]
        bare = [each for each in map(words.spell_title, titles) if not words.remainder(each)]
        topics = [each for each in titles if words.spell_title(each) not in bare]
        dated = [*topics, self.sheet] if topics or not self.titled else []
        found = {
            "sex": words.agreed_sex(map(words.sex_of, [*bare, *map(words.spell_title, topics)])),
            "year": words.year_of(bare) or words.agreed_year(dated),
            "table": words.remainder(topics[0]) if topics else "",
            "caption": "\n".join(reversed(topics)),
        }
        # A bare "Females" or "2020" changes one label. Any other title starts afresh.
        labels = found if topics else {**self.titled, **{k: v for k, v in found.items() if v}}
        return Context(self.sheet, labels, [*titles, *self.titles][:MAX_TITLES])

    def labels(self) -> Labels:
        name = words.spell_title(self.sheet)
        told = not words.remainder(name) and self.titled.get("year")
        return merged(self.titled, {"sex": words.sex_of(name), "sheet": "" if told else self.sheet})


class Heading(NamedTuple):
    texts: list[str]  # nearest first
    measure: words.Measure
    labels: dict[str, str]

    @classmethod
    def of(cls, cells: Sequence[tuple[str, str, bool]]) -> "Heading":
        """Each cell is as written, with its sexes spelled out, and whether it is this one's own."""
        texts, spelled = [cell[0] for cell in cells if cell[0]], [cell[1] for cell in cells]
        labels = {
            "sex": words.agreed_sex(map(words.sex_of, spelled)),
            "year": words.year_of(texts),
            "column": " ".join(filter(None, map(words.remainder, reversed(spelled)))),
        }
        measure = words.measure_of([text for text, _, own in cells if own])
        return cls(texts, measure or words.measure_of(texts), labels)


def merged(*levels: Labels) -> Labels:
    """A nearer level comes first and outranks the rest, but a conflict over the sex is kept."""
    labels = {name: value for level in reversed(levels) for name, value in level.items() if value}
    return labels | {"sex": words.agreed_sex(level.get("sex", "") for level in levels)}


def has_words(row: Row) -> bool:
    """False for a blank row or a ruled line."""
    return re.search(r"[^\W_]|[%‰]", "".join(row)) is not None


def split_preamble(rows: Sequence[Row], age_column: int, width: int) -> tuple[list[Row], list[Row]]:
    """The rows of titles, and the header's nearest first. The figures take `width` columns."""
    rows = [_without_notes(row, width) for row in rows[-200:]]
    header, top = list[int](), len(rows)  # above `top`, a lone cell is a centred title
    for at in (at for at in reversed(range(len(rows))) if has_words(rows[at])):
        row, filled = rows[at], [cell for cell in rows[at] if cell]
        apart = bool(header) and not any(rows[at + 1])
        alone, bare = len(filled) == 1, not words.remainder(words.spell_title(filled[0]))
        whole = all(row[: len(filled)])  # as a title is, when it has been split at its commas
        titled = header and (alone or whole) and re.search("^#|table", filled[0].lower())
        # "Females" may stand between a header and its figures.
        placed = any(row[: age_column + 1]) or (bare and not header) if alone else apart and whole
        if titled or filled[0].endswith(":") or (placed and not words.names_age(filled[0])):
            if header:
                break
        elif len(header) < MAX_HEADER_ROWS:
            top = top if alone and not bare and (apart or header[-1:] not in ([], [top])) else at
            header.append(at)
    header = [at for at in header if at >= top]
    return [row for at, row in enumerate(rows) if at not in header], [rows[at] for at in header]


def column_headings(header: Sequence[Row], age_column: int, width: int) -> list[Heading]:
    cells: list[list[tuple[str, str, bool]]] = [[] for _ in range(width)]
    for level, whole in enumerate(header):
        row = (whole + [""] * width)[:width]
        spelled = words.spell_sexes(row, sure=level > 0 and words.fold(row[0]).startswith("sex"))
        row = [f"{a}x" if a == spelled[at] in ("m", "l", "e") else a for at, a in enumerate(row)]
        below = ["|".join(cell[0] for cell in column) for column in cells]
        spans = _spans(row, below, age_column + 1) if level else {}
        for at in range(width):
            if row[source := spans.get(at, at)]:
                cells[at].append((row[source], spelled[source], source == at))
    return [Heading.of(column) for column in cells]


def take_row_labels(names: Mapping[int, str], columns: dict[int, Row], stub: int) -> dict[str, Row]:
    """Remove the columns that give each row's sex, year, measure and country, and return those.

    Only before column `stub` may a label be written once for many rows. Elsewhere that is a note.
    """
    found: list[tuple[int, int, int, str, dict[str, str]]] = []
    for index, cells in columns.items():
        figures = is_number(cells[0]) and not words.year_of(cells[:1])
        notes = words.is_note(cells[0]) or not (cells[0] if index < stub else all(cells))
        if figures or notes or len(distinct := list(set(cells) - {""})) > 10_000:
            continue
        sure = words.fold(names[index]).startswith(("sex", "gender", "geschlecht", "성별"))
        spelled = words.spell_sexes(distinct, sure=sure) if sure or distinct[1:] else distinct
        named = 2 * sum(bool(words.measure_of([cell])) for cell in distinct) >= len(distinct)
        readings = {
            "sex": ["" if words.remainder(cell) else words.sex_of(cell) for cell in spelled],
            "year": [words.year_of([c]) if len(words.remainder(c)) < 4 else "" for c in distinct],
            "measure": distinct if named else [""],
            "country": distinct if words.COUNTRY.search(words.fold(names[index])) else [""],
        }
        for role in (role for role, values in readings.items() if all(values)):
            meanings = dict(zip(distinct, readings[role], strict=True))
            found.append((len(distinct), max(map(len, distinct)), index, role, meanings))
    # The most detailed: countries rather than their regions, and names rather than codes.
    best = {role: (index, meanings) for _, _, index, role, meanings in sorted(found)}
    taken = {index: fill_down(columns.pop(index)) for index in {at for at, _ in best.values()}}
    return {role: [meaning[cell] for cell in taken[at]] for role, (at, meaning) in best.items()}


def fill_down(cells: Sequence[str]) -> Row:
    """A label in merged cells is written once."""
    last = ""
    return [last := cell or last for cell in cells]


def _without_notes(row: Row, width: int) -> Row:
    """Text to the right of the figures is a note, unless it runs on from the left."""
    stop = next((at for at in range(width - 1, len(row)) if not row[at]), len(row))
    first, *rest = [cell for cell in row[:stop] if cell] or [""]
    heads_ages = not first.endswith(":") and any(map(words.names_age, [first, *rest]))
    if not heads_ages and (words.is_note(first) if rest else not words.without_notes(first)):
        return []
    return [cell if at < stop and not words.is_note(cell) else "" for at, cell in enumerate(row)]


def _spans(row: Row, below: Sequence[str], first: int) -> dict[int, int]:
    """The cell of an upper row that governs each column, where the layout leaves no doubt.

    The headings below repeat, as for men and then women, and no cell reaches past such a group.
    """
    counts = Counter(below[first:])
    lead = next((text for text in below[first:] if text and counts[text] > 1), None)
    starts = [0, *[at for at in range(first, len(row)) if below[at] == lead][1:]]
    spans: dict[int, int] = {}
    for start, stop in pairwise([*starts, len(row)]):
        filled = [at for at in range(start, stop) if row[at] and not words.names_age(row[at])]
        opening = next((at for at in range(max(start, first), stop) if below[at]), stop)
        if len(filled) == 1 and (starts[1:] or 2 * filled[0] < opening + stop):  # even if centred
            spans |= dict.fromkeys(range(start, stop), filled[0])
        elif filled and filled[0] <= opening:  # each runs on to the right
            spans |= {at: a for a, b in pairwise([*filled, stop]) for at in range(a, b)}
    return spans
