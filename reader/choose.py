"""Narrow a file's series down to the one that is wanted."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reader.cells import read_numbers
from reader.questions import Interview
from reader.series import FIELDS, Series
from reader.words import USABLE, Measure, fold
from solvers.framework.errors import BadInput

NOT_A_LIFE_TABLE = (
    "The file has ages, but no death rates or survivor column. A life table needs death "
    "probabilities (qx), death rates (mx) or survivors (lx) by age; counts of people or of "
    "deaths, and life expectancies, are not enough."
)


def usable(found: Sequence[Series]) -> list[Series]:
    """The series named as part of a life table, or failing that, those that look like one."""
    filled = [series for series in found if series.measure in USABLE and _has_figures(series)]
    pool = filled or _with_the_shape([series for series in found if not series.measure])
    if not pool:
        raise BadInput(NOT_A_LIFE_TABLE)
    return pool


def choose(pool: Sequence[Series], interview: Interview) -> list[Series]:
    """One series, or a male and a female one that are to be combined."""
    pool = _narrow(pool, "country", interview)
    sexes = [series.label("sex") for series in pool]
    can_combine = {"male", "female"} <= set(sexes) and "both" not in sexes
    sex = interview.settle("sex", sexes + ["both"] * can_combine)
    parts = ("male", "female") if can_combine and sex == "both" else (sex,)
    chosen = []
    for part in parts:
        chosen.append(_choose_rest([each for each in pool if each.label("sex") == part], interview))
        # Women's table must be for the same year as men's.
        interview.answers = {**interview.answers, "year": chosen[0].label("year")}
    return chosen


def expectancies(series: Series, found: Sequence[Series]) -> dict[int, float]:
    """The file's own life expectancies for this table, by age, if it has them."""
    shared = [name for name in FIELDS if name not in ("column", "place")]
    matches = [
        other
        for other in found
        if other.measure is Measure.EXPECTANCY
        and all(other.label(name) == series.label(name) for name in shared)
    ]
    if not matches or not _are_pages(matches):
        return {}
    own = _join(matches)
    values = zip(own.ages, read_numbers(own.cells), strict=True)
    return {age.start: float(value) for age, value in values if 0 < value < 120}


def _choose_rest(pool: Sequence[Series], interview: Interview) -> Series:
    for name in ("sheet", "table", "group"):
        pool = _narrow(pool, name, interview)
    best = min((series.measure for series in pool), key=list(Measure).index)
    pool = _narrow([series for series in pool if series.measure is best], "column", interview)
    years = sorted({series.label("year") for series in pool}, key=lambda y: (y[-4:], y))[::-1]
    year = interview.settle("year", years, default=years[0] if all(years) else "")
    pool = [series for series in pool if series.label("year") == year]
    return _join(pool if _are_pages(pool) else _narrow(pool, "place", interview))


def _narrow(pool: Sequence[Series], name: str, interview: Interview) -> list[Series]:
    values = [series.label(name) for series in pool]
    if name != "country" and len(set(values)) == 1:
        return list(pool)
    value = interview.settle(name, sorted(values, key=fold) if name == "country" else values)
    return [series for series in pool if series.label(name) == value]


def _are_pages(pool: Sequence[Series]) -> bool:
    """Whether these are parts of one table, which share no age."""
    ages = [age for series in pool for age in set(series.ages)]
    return len(ages) == len(set(ages))


def _join(pages: Sequence[Series]) -> Series:
    ages = [age for page in pages for age in page.ages]
    return replace(pages[0], ages=ages, cells=[cell for page in pages for cell in page.cells])


def _has_figures(series: Series) -> bool:
    return any(character.isdigit() for cell in series.cells for character in cell)


def _with_the_shape(unnamed: Sequence[Series]) -> list[Series]:
    """A column is judged whole, by its first few series: it may have thousands."""
    columns = defaultdict(list)
    for series in unnamed:
        columns[series.label("place")].append(series)
    return [
        each
        for column in columns.values()
        if any(map(_has_the_shape, column[:5]))
        for each in column
    ]


def _has_the_shape(series: Series) -> bool:
    """Death rates climb in old age, and survivors only fall. A stray typo passes, to be named."""
    order = np.argsort([age.start for age in series.ages], kind="stable")
    ages = np.array([series.ages[at].start for at in order])
    values = read_numbers([series.cells[at] for at in order])
    ages, values = ages[np.isfinite(values)], values[np.isfinite(values)]
    older, younger = values[ages >= 70], values[(ages >= 45) & (ages < 70)]
    if not (older.size and younger.size):
        return False
    falls = (np.diff(values) > 0).sum() <= 1 and values[-1] < values[0]
    return bool(falls or np.median(older) > 2 * np.median(younger))
