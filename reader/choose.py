"""Narrow a file's series down to the one that is wanted."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from reader.cells import is_number, read_numbers
from reader.questions import UNSTATED, Interview
from reader.tables import Series
from reader.words import USABLE, Measure, fold
from solvers.framework.errors import BadInput

NOT_A_LIFE_TABLE = (
    "The file has ages, but no death rates or survivor column. A life table needs death "
    "probabilities (qx), death rates (mx) or survivors (lx) by age; counts of people or of "
    "deaths, and life expectancies, are not enough."
)
OWN, BLEND = "the file's table that names no sex", "men's and women's tables, combined"
_WORD = re.compile(r"[^\W\d]+")


def usable(found: Sequence[Series]) -> list[Series]:
    """The series named as part of a life table, or failing that, those that look like one."""
    pool = [each for each in found if each.measure in USABLE and any(map(is_number, each.cells))]
    if not pool:
        columns = defaultdict(list)
        for series in (each for each in found if not each.measure):
            column = series.label("place").partition("row")[0]
            columns[(series.label("caption"), column, *series.headings)].append(series)
        # A column is judged whole, by its first few series: it may have thousands.
        pool = [s for each in columns.values() if any(map(_has_the_shape, each[:5])) for s in each]
    if not pool:
        raise BadInput(NOT_A_LIFE_TABLE)
    return pool


def choose(pool: Sequence[Series], interview: Interview) -> list[Series]:
    """One series, or a male and a female one that are to be combined."""
    pool = _narrow(pool, "country", interview)
    sexes = [series.label("sex") for series in pool]
    offered = [sex for label in sexes for sex in label.split("/")]
    can_combine = {"male", "female"} <= set(sexes) and "both" not in offered
    doubt = "The file names different sexes for one table." if len(offered) > len(sexes) else ""
    parts = [interview.settle("sex", offered + ["both"] * can_combine, reason=doubt)]
    if can_combine and parts == ["both"]:
        own = "" in sexes and interview.settle("both", [OWN, BLEND]) == OWN
        parts = [""] if own else ["male", "female"]
    chosen = []
    for part in parts:
        sure = [each for each in pool if each.label("sex") == part]
        perhaps = [each for each in pool if part in each.label("sex").split("/")]
        chosen.append(_choose_rest(sure or perhaps, interview))
        # Women's table must be for the same year as men's.
        interview.answers = {**interview.answers, "year": chosen[0].label("year")}
    return chosen


def expectancies(series: Series, found: Sequence[Series]) -> dict[int, float]:
    """The file's own life expectancies for this table, by age, if it has them."""
    matches = [other for other in found if other.measure is Measure.EXPECTANCY]
    for name in ("year", "country", "sex", "sheet", "table", "group"):
        matches = [other for other in matches if other.label(name) == series.label(name)]
    if not matches or not _are_pages(matches):
        return {}
    own = _join(matches)
    values = zip(own.ages, read_numbers(own.cells), strict=True)
    return {age.start: float(value) for age, value in values if 0 < value < 120}


def _choose_rest(pool: Sequence[Series], interview: Interview) -> Series:
    for name in ("sheet", "table", "group"):
        pool = _narrow(pool, name, interview)
    # Where each year has a sheet, a change of heading from one to the next is no choice.
    if len({each.titles[-1] for each in pool}) == 1:
        pool = _best_column(pool, interview)
    years = sorted({series.label("year") for series in pool}, key=lambda y: (y[-4:], y))[::-1]
    year = interview.settle("year", years, default=years[0] if all(years) else "")
    pool = _best_column([series for series in pool if series.label("year") == year], interview)
    return _join(pool if _are_pages(pool) else _narrow(pool, "place", interview))


def _best_column(pool: Sequence[Series], interview: Interview) -> list[Series]:
    best = min((series.measure for series in pool), key=list(Measure).index)
    return _narrow([series for series in pool if series.measure is best], "column", interview)


def _narrow(pool: Sequence[Series], name: str, interview: Interview) -> list[Series]:
    examples = {series.label(name): series for series in pool}
    if name != "country" and len(examples) == 1:
        return list(pool)
    values = sorted(examples, key=fold) if name == "country" else list(examples)
    shown = _described(name, examples) if name in ("sheet", "table", "place") else {}
    value = interview.settle(name, shown or values)
    return [series for series in pool if series.label(name) == value]


def _described(name: str, examples: Mapping[str, Series]) -> dict[str, str]:
    """Each option with the titles that set it apart, or else with one of its figures."""
    captions = [each.label("caption") for each in examples.values()]
    common = set.intersection(*(set(_WORD.findall(caption)) for caption in captions))
    shown = {}
    for (value, series), caption in zip(examples.items(), captions, strict=True):
        lines = [line for line in caption.splitlines() if set(_WORD.findall(line)) - common]
        at = int(np.argmin([abs(age.start - 65) for age in series.ages]))
        hint = " / ".join(lines).removeprefix(f"{value}:").strip()[:120]
        hint = hint or f"{series.cells[at]} at age {series.ages[at].start}"
        shown[value] = hint if name == "table" and lines else f"{value or UNSTATED} ({hint})"
    return shown if len(set(shown.values())) == len(shown) else {}


def _are_pages(pool: Sequence[Series]) -> bool:
    """Whether these are parts of one table, which share no age."""
    ages = [age for series in pool for age in set(series.ages)]
    return len(ages) == len(set(ages))


def _join(pages: Sequence[Series]) -> Series:
    ages = [age for page in pages for age in page.ages]
    return pages[0]._replace(ages=ages, cells=[cell for page in pages for cell in page.cells])


def _has_the_shape(series: Series) -> bool:
    """Death rates climb in old age, and survivors only fall. A stray typo passes, to be named."""
    pairs = sorted(zip((age.start for age in series.ages), read_numbers(series.cells), strict=True))
    ages, values = np.array([pair for pair in pairs if np.isfinite(pair[1])]).reshape(-1, 2).T
    older, younger = values[ages >= 70], values[(ages >= 45) & (ages < 70)]
    if not (older.size and younger.size):
        return False
    falls = (np.diff(values) > 0).sum() <= 1 and values[-1] < values[0]
    return bool(falls or np.median(older) > 2 * np.median(younger))
