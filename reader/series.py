"""One run of values by age, and the labels that tell it from the others in its file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from reader import words
from reader.cells import Age, is_number
from reader.words import Measure

# The labels that a series can have, in the order in which they are asked about.
FIELDS = ("country", "sex", "sheet", "table", "group", "column", "year", "place")


@dataclass(frozen=True)
class Context:
    """What the sheet's name and the titles above a table say of everything in it."""

    labels: Mapping[str, str] = field(default_factory=dict)
    titles: Sequence[str] = ()  # nearest first

    def under(self, titles: Sequence[str]) -> "Context":
        """The context of a table with these titles, which follows this one on its sheet."""
        bare = [title for title in titles if not words.remainder(title)]
        topics = [title for title in titles if title not in bare]
        found = {
            "sex": next(filter(None, (words.sex_of([title]) for title in bare)), "")
            or words.sex_of(topics),
            "year": words.year_of([*bare, *topics]),
            "table": words.remainder(topics[0]) if topics else "",
        }
        # A bare "Females" or "2020" changes one label. Any other title starts afresh.
        labels = found if topics else {**self.labels, **stated(found)}
        return Context(labels, [*titles, *self.titles][:40])

    def on_sheet(self, name: str) -> "Context":
        found = {"sex": words.sex_of([name]), "year": words.year_of([name])}
        sheet = name if words.remainder(name) else ""
        return Context({**self.labels, **stated(found), "sheet": sheet}, [*self.titles, name])


@dataclass(frozen=True)
class Series:
    labels: Mapping[str, str]  # by FIELDS
    headings: Sequence[str]  # nearest first
    titles: Sequence[str]
    measure: Measure
    ages: Sequence[Age]
    cells: Sequence[str]

    def label(self, name: str) -> str:
        return self.labels.get(name, "")

    @property
    def name(self) -> str:
        """The text that names its measure, or else whatever tells where it is."""
        named = [text for text in self.headings if words.measure_of([text])]
        return next(filter(None, [*named, self.telling_title, *self.headings]), self.label("place"))

    @property
    def telling_title(self) -> str:
        """The nearest title that names a measure. Long notes mention too much to count."""
        short = (title for title in self.titles if len(title) < 160)
        return next((title for title in short if words.measure_of([title]) in words.USABLE), "")


def stated(labels: Mapping[str, str]) -> dict[str, str]:
    return {name: value for name, value in labels.items() if value}


def label_columns(
    headings: Mapping[int, str], columns: Mapping[int, Sequence[str]]
) -> dict[str, int]:
    """Which of these columns gives each row's sex, year, measure and country."""
    distinct = {index: set(cells) - {""} for index, cells in columns.items()}
    few = {index: cells for index, cells in distinct.items() if 0 < len(cells) <= 10_000}
    text = {index: cells for index, cells in few.items() if not all(map(is_number, cells))}
    candidates = {
        "sex": [
            index
            for index, cells in text.items()
            if all(_is_sex(cell) for cell in cells) and not _is_other_total(headings[index], cells)
        ],
        "year": [
            index
            for index, cells in few.items()
            if all(words.year_of([cell]) and len(words.remainder(cell)) < 4 for cell in cells)
        ],
        "measure": [
            index
            for index, cells in text.items()
            if 2 * sum(bool(words.measure_of([cell])) for cell in cells) >= len(cells)
        ],
        "country": [index for index in text if words.names_country(headings[index])],
    }

    def detail(index: int) -> tuple[int, int]:
        """Countries rather than their regions, and names rather than codes."""
        return len(distinct[index]), max(map(len, distinct[index]))

    return {role: max(found, key=detail) for role, found in candidates.items() if found}


def read_labels(cells: Mapping[str, str]) -> dict[str, str]:
    """A row's labels, from its cells in the columns that `label_columns` found."""
    return stated(
        {
            "country": cells.get("country", ""),
            "sex": words.sex_of([cells.get("sex", "")], letters=True),
            "year": words.year_of([cells.get("year", "")]),
            "group": cells.get("group", ""),
        }
    )


def fill_down(cells: Sequence[str]) -> list[str]:
    """A label in merged cells is written once."""
    last = ""
    return [last := cell or last for cell in cells]


def _is_sex(cell: str) -> bool:
    return bool(words.sex_of([cell], letters=True)) and not words.remainder(cell, letters=True)


def _is_other_total(heading: str, cells: set[str]) -> bool:
    """One label, such as a flag "b" or a "Total" of regions, is a sex only if it says so."""
    unsure = len(cells) == 1 and words.sex_of(list(cells)) in ("", "both")
    return unsure and not words.fold(heading).startswith(("sex", "gender", "geschlecht"))
