"""A series as figures for consecutive age groups, with nothing missing in between."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from reader.cells import OPEN, Age, is_missing, read_numbers
from reader.tables import Series
from solvers.framework.errors import BadInput
from solvers.framework.parameters import quote
from solvers.numerics.kernel import Array

LATEST_START, EARLIEST_END = 65, 75  # what a table must cover
SPARSE_AGE = 90  # from here on, a gap or a zero ends the table instead of spoiling it


class Groups(NamedTuple):
    edges: Array  # the first age of each group, then the end of the last; OPEN if it has none
    values: Array


def read_groups(series: Series) -> Groups:
    cells = _by_age(series)
    ages, values = list(cells), read_numbers(list(cells.values()))
    for (age, cell), value in zip(cells.items(), values, strict=True):
        if value < 0 or (np.isnan(value) and not is_missing(cell)):
            fault = f"has {quote(cell)}, which is not a number of zero or more"
            raise BadInput(f"At age {age.start}, {quote(series.name)} {fault}.")
    if not (present := np.flatnonzero(np.isfinite(values))).size:
        raise BadInput(f"{quote(series.name)} has no figures.")
    first, last = present[0], present[-1]
    stop = next((at for at in range(first, last) if np.isnan(values[at])), last + 1)
    if stop < last and ages[stop].start < SPARSE_AGE:
        raise BadInput(f"{quote(series.name)} has no figure for age {ages[stop].start}.")
    return Groups(_edges(ages)[first : stop + 1], values[first:stop])


def _by_age(series: Series) -> dict[Age, str]:
    """The cells in order of age, without subtotals such as 0-4 beside 0 and 1-4."""
    cells: dict[Age, str] = {}
    for age, cell in zip(series.ages, series.cells, strict=True):
        if cells.setdefault(age, cell) != cell:
            raise BadInput(
                f"Age {age.start} appears twice in {quote(series.name)}, with {quote(cells[age])} "
                f"and {quote(cell)}. Keep one table, or add a column that tells them apart."
            )
    widest_first = sorted(cells, key=lambda age: (age.start, -(age.end or 0)))
    return {age: cells[age] for age in {age.start: age for age in widest_first}.values()}


def _edges(ages: list[Age]) -> Array:
    """Groups only widen with age, in the usual steps, so any other step is a missing row."""
    widths = [after.start - age.start for age, after in pairwise(ages)]
    for at, width in enumerate(widths):
        start, end = ages[at]
        usual = width == 1 or (start, width) == (1, 4) or (width in (5, 10) and start % 5 == 0)
        steady = widths[at + 1] >= width if at + 1 < len(widths) else width in widths[:at]
        if not (usual and steady if end is None else end - start in (width - 1, width)):
            raise BadInput(
                f"The ages go from {start} to {start + width}, so a row is missing or its age "
                "cannot be read. They must run in steps of one year or five."
            )
    (start, end), step = ages[-1], widths[-1] if widths else 1
    closed = step == 1 if end is None else end - start in (step - 1, step)
    return np.array([age.start for age in ages] + [start + step if closed else OPEN], dtype=float)
