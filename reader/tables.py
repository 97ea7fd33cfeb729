"""Find every series on a sheet, whether its ages run down or across."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, pairwise, zip_longest
from typing import TypeVar

from reader import headings, words
from reader.cells import Age, is_missing, is_number, read_age
from reader.files import Row, Sheet, TooLarge
from reader.series import Context, Series, fill_down, label_columns, read_labels
from solvers.framework.errors import BadInput

FEWEST_AGES = 4
MAX_TABLES = 2000  # on one sheet, each under its own title or header
T = TypeVar("T")
Columns = Mapping[int, Sequence[str]]


def find_series(sheet: Sheet) -> list[Series]:
    return list(_ages_down(sheet)) or list(_ages_across(sheet))


def _ages_down(sheet: Sheet) -> Iterator[Series]:
    age_columns = _age_columns(sheet.rows)
    context, header = Context(), list[Row]()
    for preamble, numbers in _not_too_many(_blocks(sheet.rows, age_columns)):
        titles, own_header = headings.split_preamble(preamble)
        context, header = context.under(titles), own_header or header
        _check_width(sheet.rows, numbers, header)
        for age_column, span in _side_by_side(age_columns, header, sheet.rows, numbers):
            rows = [sheet.rows[n] for n in numbers if read_age(_cell(sheet.rows[n], age_column))]
            columns = {index: [_cell(row, index) for row in rows] for index in span}
            ages = [age for age in map(read_age, columns.pop(age_column)) if age]
            for index in set(age_columns) & set(columns):
                del columns[index]
            on_sheet = context.on_sheet(sheet.name)
            place = f"row {numbers[0] + 1}" + (f" of {sheet.name}" if sheet.name else "")
            yield from _table(ages, columns, header, span, on_sheet, place)


def _table(
    ages: Sequence[Age],
    columns: Columns,
    header: Sequence[Row],
    span: range,
    context: Context,
    place: str,
) -> Iterator[Series]:
    """One series for each column of numbers and each combination of the rows' labels."""
    above = headings.column_headings(header, span)
    names = {index: next(iter(above[index]), "") for index in columns}
    roles = label_columns(names, columns)
    rest = {index: cells for index, cells in columns.items() if index not in roles.values()}
    keys = {role: fill_down(columns[index]) for role, index in roles.items()}
    splitters = _splitters(ages, list(keys.values()), rest)
    if splitters:
        parts = [[f"{names[i]} {cell}".strip() for cell in fill_down(rest[i])] for i in splitters]
        keys["group"] = [", ".join(each) for each in zip(*parts, strict=True)]
    groups = defaultdict(list)
    for at in range(len(ages)):
        groups[tuple(cells[at] for cells in keys.values())].append(at)

    letters = headings.uses_sex_letters(header)
    for index, cells in rest.items():
        if index in splitters or not _holds_values(cells, bool(words.measure_of(above[index]))):
            continue
        labels = {**context.labels, **headings.heading_labels(above[index], letters=letters)}
        labels["place"] = f"column {index + 1}, from {place}"
        measure = words.measure_of(above[index])
        for key, members in groups.items():
            row = dict(zip(keys, key, strict=True))
            named = [row["measure"]] if "measure" in row and not measure else []
            yield Series(
                labels | read_labels(row),
                [*named, *above[index]],
                context.titles,
                words.measure_of(named) if named else measure,
                [ages[at] for at in members],
                [cells[at] for at in members],
            )


def _ages_across(sheet: Sheet) -> Iterator[Series]:
    starts = _not_too_many(number for number, row in enumerate(sheet.rows) if _is_ladder(row))
    context, done = Context(), 0
    for start, stop in pairwise([*starts, len(sheet.rows)]):
        header = sheet.rows[start]
        ages = {index: age for index, cell in enumerate(header) if (age := read_age(cell))}
        numbers = [
            number
            for number in range(start + 1, stop)
            if sum(is_number(_cell(sheet.rows[number], index)) for index in ages) >= FEWEST_AGES
        ]
        _check_width(sheet.rows, numbers, [header])
        names = {index: name for index, name in enumerate(header) if index not in ages}
        columns = {i: fill_down([_cell(sheet.rows[n], i) for n in numbers]) for i in names}
        roles = label_columns(names, columns)
        others = [
            index
            for index, cells in columns.items()
            if index < min(ages) and index not in roles.values() and not all(map(is_number, cells))
        ]
        for at, number in enumerate(numbers):
            if number > done:
                between = [sheet.rows[n] for n in range(done, number) if n != start]
                context = context.under(headings.titles_of(between))
            done = number + 1
            row = {role: columns[index][at] for role, index in roles.items()}
            stub = [
                text for text in (row.get("measure"), *(columns[i][at] for i in others)) if text
            ]
            on_sheet = context.on_sheet(sheet.name)
            labels = {**on_sheet.labels, **headings.heading_labels(stub, letters=False)}
            labels["place"] = f"row {number + 1}" + (f" of {sheet.name}" if sheet.name else "")
            yield Series(
                labels | read_labels(row),
                stub,
                on_sheet.titles,
                words.measure_of(stub),
                list(ages.values()),
                [_cell(sheet.rows[number], index) for index in ages],
            )


def _not_too_many(tables: Iterable[T]) -> list[T]:
    found = list(islice(tables, MAX_TABLES + 1))
    if len(found) > MAX_TABLES:
        raise TooLarge(f"The file has over {MAX_TABLES:,} tables. Keep only the one that you need.")
    return found


def _age_columns(rows: Sequence[Row]) -> list[int]:
    """Columns headed as ages, or failing that, columns that count up like ages."""
    named, counting = [], []
    for index, column in enumerate(zip_longest(*rows, fillvalue="")):
        first = next((at for at, cell in enumerate(column[:500]) if words.names_age(cell)), None)
        if first is not None and len(_ages_in(column[first:])) >= FEWEST_AGES:
            named.append(index)
        elif not named and _is_ladder(column):
            counting.append(index)
    # Of neighbours, take "age from" before "age to", but ages after the rows' numbers.
    return [index for index in named if index - 1 not in named] or [
        index for index in counting if index + 1 not in counting
    ]


def _ages_in(cells: Sequence[str]) -> dict[str, Age]:
    """The distinct cells that are ages, or none if most numbers here are something else."""
    ages, strays = {}, 0
    for cell in dict.fromkeys(cells):
        if age := read_age(cell):
            ages[cell] = age
        elif is_number(cell) and (strays := strays + 1) > 500:
            break
    strays -= sum(bool(words.year_of([cell])) for cell in set(cells[:5000]) if len(cell) == 4)
    return ages if strays < len(ages) / 2 else {}


def _is_ladder(cells: Sequence[str]) -> bool:
    if len(cells) < FEWEST_AGES:
        return False
    starts = [age.start for age in _ages_in(cells).values()]
    even = sum(abs(after - before) in (1, 5, 10) for before, after in pairwise(starts))
    return len(starts) >= FEWEST_AGES and max(starts) >= 60 and even >= 0.7 * (len(starts) - 1)


def _blocks(
    rows: Sequence[Row], age_columns: Sequence[int]
) -> Iterator[tuple[list[Row], list[int]]]:
    """Each run of data, as the rows above it and the numbers of its own rows."""
    preamble: list[Row] = []
    numbers: list[int] = []
    for number, row in enumerate(rows if age_columns else []):
        if row[:3] == ["1", "2", "3"] and row[3:4] in ([], [""], ["4"]) and not numbers:
            continue  # the columns' numbers, under their headings
        if any(read_age(_cell(row, index)) for index in age_columns):
            numbers.append(number)
        elif not numbers:
            headed = any(words.names_age(_cell(above, age_columns[0])) for above in preamble[-3:])
            if not (headed and _is_total(row, age_columns)):
                preamble.append(row)
        elif headings.has_words(row) and not _is_total(row, age_columns):
            yield preamble, numbers
            preamble, numbers = [row], []
    if numbers:
        yield preamble, numbers


def _is_total(row: Row, age_columns: Sequence[int]) -> bool:
    """A row of figures for no one age, such as "Total" or "Unknown"."""
    figures = any(is_number(cell) and not words.year_of([cell]) for cell in row)
    return figures and not words.names_age(_cell(row, age_columns[0])) and sum(map(bool, row)) > 1


def _side_by_side(
    age_columns: Sequence[int], header: Sequence[Row], rows: Sequence[Row], numbers: Sequence[int]
) -> Iterator[tuple[int, range]]:
    """Each age column, with the span of the columns that go with it."""
    names, lead = (header[0] if header else []), age_columns[0]
    starts = [0] + [
        index - lead if lead and names[index - lead : index] == names[:lead] else index
        for index in age_columns[1:]
    ]
    stops = [*starts[1:], max(len(rows[number]) for number in numbers)]
    for index, start, stop in zip(age_columns, starts, stops, strict=True):
        if start <= index < stop:
            yield index, range(start, stop)


def _splitters(ages: Sequence[Age], keys: Sequence[Sequence[str]], columns: Columns) -> list[int]:
    """Further columns that are needed to tell apart rows of the same age."""
    chosen: list[int] = []
    keys = list(keys) or [[""] * len(ages)]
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
    distinct = [cell for cell in set(cells) if not is_missing(cell)]
    figures = sum(map(is_number, distinct[:200]))
    return figures >= (1 if named else FEWEST_AGES) and 2 * figures >= len(distinct[:200])


def _check_width(rows: Sequence[Row], numbers: Sequence[int], header: Sequence[Row]) -> None:
    width = max(map(len, header), default=0)
    for number in numbers if header else []:
        if any(map(is_number, rows[number][width:])):
            raise BadInput(
                f"Row {number + 1} has {len(rows[number])} cells under {width} headings, so its "
                "columns cannot be told apart. Give every column a heading, and put quotation "
                "marks round any number that has a comma."
            )


def _cell(row: Row, index: int) -> str:
    return row[index] if index < len(row) else ""
