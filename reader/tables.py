"""Find every series on a sheet, whether its ages run down or across."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, pairwise, zip_longest
from typing import NamedTuple

from reader import headings, words
from reader.cells import Age, is_missing, is_number, read_age
from reader.files import limit
from reader.headings import Context, Heading, Labels, fill_down, has_words, merged, take_row_labels
from reader.sheets import Row
from solvers.framework.errors import BadInput

FEWEST_AGES = 4
MAX_TABLES = 2000  # on one sheet, each under its own title or header
RAGGED = (
    "Row {} has {} cells under {} headings, so its columns cannot be told apart. Give every "
    "column a heading, and put quotation marks round any number that has a comma."
)


class Series(NamedTuple):
    """One run of values by age, and the labels that tell it from the others in its file."""

    labels: Labels
    headings: Sequence[str]  # nearest first
    titles: Sequence[str]  # the same, and then the sheet's name
    measure: words.Measure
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


def find_series(name: str, rows: list[Row]) -> list[Series]:
    return list(_ages_down(name, rows)) or list(_ages_across(name, rows))


def _ages_down(name: str, rows: list[Row]) -> Iterator[Series]:
    age_columns, spans = _age_columns(rows), dict[int, slice]()
    earlier = {index: (Context(name, {}), list[Row]()) for index in age_columns}
    for count, (preamble, numbers) in enumerate(_blocks(rows, age_columns)):
        limit(count >= MAX_TABLES, f"has over {MAX_TABLES:,} tables")
        spans = _side_by_side(age_columns, preamble, spans)
        # Titles are shared, down to the first row in which each table has its own.
        divided = (sum(any(row[span]) for span in spans.values()) > 1 for row in preamble)
        shared = next((at for at, is_divided in enumerate(divided) if is_divided), 0)
        for index, span in spans.items():
            body = (rows[n][span] for n in numbers if read_age(_cell(rows[n], index)))
            if not (columns := dict(enumerate(map(list, zip_longest(*body, fillvalue=""))))):
                continue
            width = max((i + 1 for i in columns if any(map(is_number, columns[i]))), default=1)
            age_column, above = index - span.start, [row[span] for row in preamble[shared:]]
            titles, header = headings.split_preamble(above, age_column, width)
            context = earlier[index][0].under([*preamble[:shared], *titles])
            earlier[index] = context, (header := header or earlier[index][1])
            if header and width > (headed := max(map(len, header))):
                raise BadInput(RAGGED.format(numbers[0] + 1, width, headed))
            found = headings.column_headings(header, age_column, len(columns))
            for at, each in enumerate(found, span.start + 1):
                each.labels["place"] = f"column {at}, from {_row_name(numbers[0], name)}"
            yield from _table(columns, age_column, found, context)


def _table(
    columns: dict[int, Row], age_column: int, above: Sequence[Heading], context: Context
) -> Iterator[Series]:
    """One series for each column of numbers and each combination of the rows' labels."""
    ages = [age for age in map(read_age, columns.pop(age_column)) if age]
    names = {index: next(iter(above[index].texts), "") for index in columns}
    keys = take_row_labels(names, columns, age_column)
    for index in _splitters(ages, list(keys.values()), columns):
        cells = zip(keys.get("group", [""] * len(ages)), fill_down(columns.pop(index)), strict=True)
        keys["group"] = [f"{so_far}, {names[index]} {cell}".strip(", ") for so_far, cell in cells]
    groups = defaultdict(list)
    for at, key in enumerate(zip(*keys.values(), strict=True) if keys else [()] * len(ages)):
        groups[key].append(at)
    figures = [i for i in columns if _holds_values(columns[i], bool(above[i].measure))]
    titled, titles = context.labels(), [*context.titles, context.sheet]
    for key, members in groups.items():
        row, own_ages = dict(zip(keys, key, strict=True)), [ages[at] for at in members]
        named = row.pop("measure", "")
        for index in figures:
            texts, measure, labels = above[index]
            if named and not measure:
                texts, measure = [named, *texts], words.measure_of([named])
            if measure is not words.Measure.OTHER or not members[0]:  # one is enough of those
                values = [columns[index][at] for at in members]
                yield Series(merged(row, labels, titled), texts, titles, measure, own_ages, values)


def _ages_across(name: str, rows: list[Row]) -> Iterator[Series]:
    starts = [number for number, row in enumerate(rows) if _is_ladder(row)]
    limit(len(starts) > MAX_TABLES, f"has over {MAX_TABLES:,} tables")
    context, done = Context(name, {}), 0
    for start, stop in pairwise([*starts, len(rows)]):
        ages = {index: age for index, cell in enumerate(rows[start]) if (age := read_age(cell))}
        lines = {n: [_cell(rows[n], i) for i in ages] for n in range(start + 1, stop) if rows[n]}
        lines = {n: it for n, it in lines.items() if sum(map(is_number, it)) >= FEWEST_AGES}
        names = {i: text for i, text in enumerate(rows[start]) if lines and i not in ages}
        columns = {index: [_cell(rows[n], index) for n in lines] for index in names}
        keys = take_row_labels(names, columns, min(ages))
        stubs = [keys.pop("measure")] if "measure" in keys else []
        stubs += [fill_down(c) for i, c in columns.items() if i < min(ages) and not is_number(c[0])]
        spelled = [list(zip(cells, words.spell_sexes(cells), strict=True)) for cells in stubs]
        for at, (number, values) in enumerate(lines.items()):
            if any(map(is_number, rows[number][len(rows[start]) :])):
                raise BadInput(RAGGED.format(number + 1, len(rows[number]), len(rows[start])))
            if number > done:
                context = context.under([rows[n] for n in range(done, number) if n != start])
            done, row = number + 1, {role: cells[at] for role, cells in keys.items()}
            texts, measure, stub = Heading.of([(*cells[at], True) for cells in spelled])
            labels = merged(row, stub, context.labels(), {"place": _row_name(number, name)})
            yield Series(labels, texts, [*context.titles, name], measure, [*ages.values()], values)


def _row_name(number: int, sheet: str) -> str:
    return f"row {number + 1} of {sheet}".removesuffix(" of ")


def _age_columns(rows: Sequence[Row]) -> list[int]:
    """Columns headed as ages, or failing that, columns that count up like ages."""
    named, counting = [], []
    for index, column in enumerate(zip_longest(*rows, fillvalue="")):
        texts = ((at, cell) for at, cell in enumerate(column[:500]) if cell[:1].isalpha())
        first = next((at for at, cell in texts if words.names_age(cell)), None)
        if first is not None and len(_ages_in(column[first:])) >= FEWEST_AGES:
            named.append(index)
        elif not named and _is_ladder(column):
            counting.append(index)
    # Of neighbours, take "age from" before "age to", but ages after the rows' numbers.
    named = [index for index in named if index - 1 not in named]
    return named or [index for index in counting if index + 1 not in counting]


def _ages_in(cells: Sequence[str]) -> dict[str, Age]:
    """The distinct cells that are ages, or none if most numbers here are something else."""
    ages, strays = {}, 0
    for cell in dict.fromkeys(cells):
        if age := read_age(cell):
            ages[cell] = age
        elif is_number(cell) and (strays := strays + 1) > min(500, 20 + 25 * len(ages)):
            break
    strays -= sum(bool(words.year_of([cell])) for cell in set(cells[:5000]) if len(cell) == 4)
    return ages if strays < len(ages) / 2 else {}


def _is_ladder(cells: Sequence[str]) -> bool:
    starts = [age.start for age in _ages_in(cells).values()] if len(cells) >= FEWEST_AGES else []
    even = sum(abs(after - before) in (1, 5, 10) for before, after in pairwise(starts))
    return len(starts) >= FEWEST_AGES and max(starts) >= 60 and even >= 0.7 * (len(starts) - 1)


def _blocks(rows: list[Row], age_columns: list[int]) -> Iterator[tuple[list[Row], list[int]]]:
    """Each run of data, as the rows above it and the numbers of its own rows."""
    preamble, numbers = list[Row](), list[int]()
    for number, row in enumerate(rows if age_columns else []):
        if row[:3] == ["1", "2", "3"] and row[3:4] in ([], [""], ["4"]) and not numbers:
            continue  # the columns' numbers, under their headings
        if any(read_age(_cell(row, index)) for index in age_columns):
            numbers.append(number)
        elif not numbers:
            headed = any(words.names_age(_cell(above, age_columns[0])) for above in preamble[-3:])
            if not (headed and _is_total(row, age_columns)):
                preamble.append(row)
        elif has_words(row) and not _is_total(row, age_columns):
            yield preamble, numbers
            preamble, numbers = [row], []
    if numbers:
        yield preamble, numbers


def _is_total(row: Row, age_columns: Sequence[int]) -> bool:
    """A row of figures for no one age, such as "Total" or "Unknown"."""
    figures = any(is_number(cell) and not words.year_of([cell]) for cell in row)
    return figures and not words.names_age(_cell(row, age_columns[0])) and sum(map(bool, row)) > 1


def _side_by_side(ages: list[int], above: list[Row], earlier: dict[int, slice]) -> dict[int, slice]:
    """For each column of ages, the span of the columns that go with it."""
    lead = ages[0]
    names = next((row for row in reversed(above) if words.names_age(_cell(row, lead))), [])
    starts = [i - lead if names and names[i - lead : i] == names[:lead] else i for i in ages[1:]]
    spans = zip(ages, map(slice, [0, *starts], [*starts, None]), strict=True)
    return earlier if earlier and not names else {i: s for i, s in spans if i < (s.stop or i + 1)}


def _splitters(ages: list[Age], keys: list[Row], columns: Mapping[int, Row]) -> list[int]:
    """Further columns that are needed to tell apart rows of the same age."""
    chosen, keys = list[int](), keys or [[""] * len(ages)]
    most = len(ages) / (2 * FEWEST_AGES)  # labels, if each is to have a table's worth of rows
    columns = {index: cells for index, cells in columns.items() if len(set(cells)) <= most}
    while (rows := len(set(zip(ages, *keys, strict=True)))) < len(ages):
        gains = {}
        for index, cells in columns.items():
            key = fill_down(cells)
            parted = len(set(zip(ages, key, *keys, strict=True)))
            if parted > rows and 2 * FEWEST_AGES * len(set(zip(key, *keys, strict=True))) <= parted:
                gains[index] = (parted, not is_number(key[0]))
        if not gains:
            break
        chosen.append(max(gains, key=gains.__getitem__))
        keys.append(fill_down(columns[chosen[-1]]))
    return chosen


def _holds_values(cells: Sequence[str], named: bool) -> bool:
    """Whether a column has figures that vary, unlike a flag, a note or a code."""
    distinct = list(islice((cell for cell in dict.fromkeys(cells) if not is_missing(cell)), 20))
    figures = sum(map(is_number, distinct))
    return figures >= (1 if named else FEWEST_AGES) and 2 * figures >= len(distinct)


def _cell(row: Row, index: int) -> str:
    return row[index] if index < len(row) else ""
