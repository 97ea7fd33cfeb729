"""Read a life table from a file as its publisher issues it.

files.py splits the bytes into cells, tables.py finds every series by age, choose.py picks one or
asks which, and convert.py turns it into q(x). docs/life-tables.md gives the rules.
"""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from reader import choose, files, words
from reader.cells import read_age
from reader.convert import DESCRIPTIONS, Conversion, convert
from reader.headings import Labels
from reader.questions import UNSTATED, Interview
from reader.tables import Series, find_series
from reader.words import Measure
from solvers.demography import encoding, graduation
from solvers.demography.life_tables import both_sexes, life_expectancy
from solvers.framework.errors import BadInput
from solvers.framework.parameters import quote
from solvers.numerics.kernel import Array

SEX_LABELS = {"male": "men", "female": "women", "both": "both sexes"}
NO_TABLE = (
    "No table by age was found, so the file has no death rates or survivor column to read. It "
    "needs a column or row of ages, beside death probabilities (qx), rates (mx) or survivors (lx)."
)


class Reading(NamedTuple):
    """A life table, and what was read to make it. A label that the file lacks is empty."""

    deaths: Array  # q(x), ages 0 to 119
    ages: range  # those that come from the file
    column: str
    kind: str
    country: str
    year: str
    sex: str
    notes: list[str]

    @property
    def life_expectancy_65(self) -> float:
        return life_expectancy(self.deaths, 65)

    @property
    def mortality(self) -> str:
        """The value for a link."""
        parts = [self.country[:40], SEX_LABELS.get(self.sex), self.year]
        return encoding.encode(self.deaths, ", ".join(filter(None, parts)) or self.column)


def read_life_table(content: bytes, interview: Interview, filename: str = "") -> Reading:
    """Raises Question where the file is ambiguous, and BadInput where it cannot be used."""
    given, sex = interview.answers, interview.answers.get("sex", "")
    if sex and sex != UNSTATED:
        if not (sex := words.sex_of(words.spell_sexes([sex], sure=True)[0])):
            raise BadInput(f"sex must be male, female or both, not {quote(given['sex'])}.")
        interview.answers = {**given, "sex": sex}
    chosen = choose.choose(choose.usable(found := _find(content)), interview)
    own = [choose.expectancies(series, found) for series in chosen]
    # A name such as mxM.txt may be all that says what the numbers are.
    named = [series._replace(titles=[*series.titles, filename]) for series in chosen]
    parts = [convert(series, lives, interview) for series, lives in zip(named, own, strict=True)]
    series, part = chosen[0], parts[0]
    notes = [*_choice_notes(chosen, interview, given), *_method_notes(series, part)]
    deaths = both_sexes(np.stack([each.deaths for each in parts])) if parts[1:] else part.deaths
    notes += _checks(deaths, part.ages, {} if parts[1:] else own[0])
    # What the labels could not tell apart may be men and women, under a title for one or both.
    unsure = {"place", "column", "group"} if series.label("sex") == "both" else {"place"}
    sex = sex or ("" if unsure & interview.options.keys() else series.label("sex"))
    column = " and ".join(dict.fromkeys(each.name for each in chosen))
    labels = series.label("country"), series.label("year"), sex if sex in SEX_LABELS else ""
    return Reading(deaths, part.ages, column, part.kind, *labels, notes)


def _find(content: bytes) -> list[Series]:
    upload, found, refusal = files.Upload(), list[Series](), NO_TABLE
    for name, file in upload.files(content):
        try:
            for sheets in upload.ways_to_read(file):
                named = ((f"{name}: {sheet}".strip(": "), rows) for sheet, rows in sheets)
                if inside := [series for sheet in named for series in find_series(*sheet)]:
                    found += inside
                    break
        except files.WrongFormat as fault:  # a ZIP may have a PDF beside its table
            refusal = f"{quote(name)}: {fault}" if name else str(fault)
        finally:
            read_age.cache_clear()  # nothing of an upload is kept
    if not found:
        raise BadInput(refusal)
    return found


def _choice_notes(chosen: list[Series], interview: Interview, given: Labels) -> Iterator[str]:
    series, years = chosen[0], interview.options.get("year")
    if years and not given.get("year"):
        yield f"The file has {len(years)} years or periods. The latest, {years[0]}, was taken."
    for name in ("sex", "year", "country"):
        if given.get(name) and re.search("^$|/(fe)?male", series.label(name)):
            yield f"The file does not settle the {name}, so yours could not be checked."
    if sheet := series.label("sheet"):
        yield f"The table is on the sheet {quote(sheet)}."
    if chosen[1:]:
        yield "Men's and women's tables were combined, weighted by their survivors at each age."


def _method_notes(series: Series, part: Conversion) -> Iterator[str]:
    if part.kind != (series.measure or words.measure_of([series.telling_title])):
        yield f"Taken to be {DESCRIPTIONS[part.kind]}, as no heading settles it."
    if part.divisor > 1:
        yield f"The figures were read as per {part.divisor:,}."
    if part.kind is Measure.RATES:
        yield "Death rates m became probabilities by q = m / (1 + m/2)."
    if part.grouped:
        yield "Age groups were spread smoothly over single ages, keeping each group's figure."
    if part.ages.start:
        pattern = f"the US table for {graduation.PATTERN_YEAR}"
        yield f"Ages under {part.ages.start} follow {pattern}, scaled to meet the file's first."
    if part.ages.stop < encoding.AGES:
        trend = f"keep growing as they do over the file's last {graduation.FITTED_AGES} ages"
        level = f", at the level that gives the file's {part.anchor}" if part.anchor else ""
        yield f"From age {part.ages.stop} on, the odds of dying {trend}{level}."
    if part.ages.stop < 85 and not part.anchor:
        yield "The table ends so early that life expectancy at 65 may be out by a year or so."


def _checks(deaths: Array, ages: range, expectancies: Mapping[int, float]) -> Iterator[str]:
    if own := expectancies.get(65):
        agrees = abs(own - life_expectancy(deaths, 65)) < 0.2
        doubt = "" if agrees else ", which differs. Check that this is the table that you meant"
        yield f"The file's own life expectancy at 65 is {own:.2f}{doubt}."
    for age in range(max(ages.start + 1, 40), min(ages.stop - 1, 95)):
        low, high = sorted((deaths[age - 1], deaths[age + 1]))
        if not low / 3 <= deaths[age] <= 3 * high:
            yield f"The figure at age {age} is far from its neighbours. Check it for a slip."
            return
