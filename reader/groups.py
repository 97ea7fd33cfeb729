"""A series as figures for consecutive age groups, with nothing missing in between."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reader.cells import OPEN, Age, is_missing, read_numbers
from reader.series import Series
from solvers.framework.errors import BadInput
from solvers.framework.parameters import quote
from solvers.numerics.kernel import Array

LATEST_START, EARLIEST_END = 65, 75  # what a table must cover
SPARSE_AGE = 90  # from here on, a gap or a zero ends the table instead of spoiling it


@dataclass(frozen=True)
class Groups:
    edges: Array  # the first age of each group, then the end of the last; OPEN if it has none
    values: Array


def read_groups(series: Series) -> Groups:
    cells = _by_age(series)
    ages, values = list(cells), read_numbers(list(cells.values()))
    for (age, cell), value in zip(cells.items(), values, strict=True):
        if value < 0 or (np.isnan(value) and not is_missing(cell)):
            raise BadInput(
                f"At age {age.start}, {quote(series.name)} has {quote(cell)}, "
                "which is not a number of zero or more."
            )
    present = np.flatnonzero(np.isfinite(values))
    if not present.size:
        raise BadInput(f"{quote(series.name)} has no figures.")
    first, stop = present[0], present[-1] + 1
    for at in range(first, stop):
        if np.isnan(values[at]):
            if ages[at].start < SPARSE_AGE:
                raise BadInput(f"{quote(series.name)} has no figure for age {ages[at].start}.")
            stop = at
            break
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
    narrowest: dict[int, Age] = {}
    for age in sorted(cells, key=lambda age: (age.start, age.end or 0)):
        narrowest.setdefault(age.start, age)
    return {age: cells[age] for age in narrowest.values()}


def _edges(ages: list[Age]) -> Array:
    """Groups only widen with age, in the usual steps, so any other step is a missing row."""
    widths = [after.start - age.start for age, after in pairwise(ages)]
    for at, width in enumerate(widths):
        start, end = ages[at]
        usual = width == 1 or (start, width) == (1, 4) or (width in (5, 10) and start % 5 == 0)
        steady = widths[at + 1 : at + 2] >= [width] or (
            at + 1 == len(widths) and width in widths[:at]
        )
        if not (usual and steady if end is None else end - start in (width - 1, width)):
            raise BadInput(
                f"The ages go from {start} to {start + width}, so a row is missing or its age "
                "cannot be read. They must run in steps of one year or five."
            )
    start, end = ages[-1]
    step = widths[-1] if widths else 1
    if end is None:
        last_edge = start + 1 if step == 1 else OPEN
    else:
        last_edge = OPEN if end - start not in (step - 1, step) else start + step
    return np.array([age.start for age in ages] + [last_edge], dtype=float)
