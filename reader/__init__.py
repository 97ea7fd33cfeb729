"""Read a life table from a file as its publisher issues it.

files.py splits the bytes into cells, tables.py finds every series by age, choose.py picks one or
asks which, and convert.py turns it into q(x). docs/life-tables.md gives the rules.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from reader import choose, files, tables, words
from reader.convert import DESCRIPTIONS, Conversion, convert
from reader.questions import Interview
from reader.series import Series
from reader.words import Measure
from solvers.demography import encoding, graduation
from solvers.demography.life_tables import both_sexes, life_expectancy
from solvers.framework.errors import BadInput
from solvers.framework.parameters import quote
from solvers.numerics.kernel import Array

SEX_LABELS = {"male": "men", "female": "women", "both": "both sexes"}


@dataclass(frozen=True)
class Reading:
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
    sex = interview.answers.get("sex", "")
    if sex and sex != "not stated":
        if not (sex := words.sex_of([sex], letters=True)):
            given = quote(interview.answers["sex"])
            raise BadInput(f"sex must be male, female or both, not {given}.")
        interview.answers = {**interview.answers, "sex": sex}
    year_given = bool(interview.answers.get("year"))

    found = _find(content)
    chosen = choose.choose(choose.usable(found), interview)
    own = [choose.expectancies(series, found) for series in chosen]
    # A name such as mxM.txt may be all that says what the numbers are.
    parts = [
        convert(replace(series, titles=[*series.titles, filename]), expectancies, interview)
        for series, expectancies in zip(chosen, own, strict=True)
    ]
    series, part = chosen[0], parts[0]
    notes = [*_choice_notes(chosen, interview, year_given), *_method_notes(series, part)]
    deaths = both_sexes(np.stack([each.deaths for each in parts])) if parts[1:] else part.deaths
    notes += _checks(deaths, part.ages, {} if parts[1:] else own[0])
    sex = interview.chosen.get("sex", sex)
    return Reading(
        deaths=deaths,
        ages=part.ages,
        column=" and ".join(dict.fromkeys(each.name for each in chosen)),
        kind=part.kind,
        country=series.label("country"),
        year=series.label("year"),
        sex=sex if sex in SEX_LABELS else "",
        notes=notes,
    )


def _find(content: bytes) -> list[Series]:
    for sheets in files.ways_to_read(content):
        if found := [series for sheet in sheets for series in tables.find_series(sheet)]:
            return found
    raise BadInput(
        "No table by age was found, so the file has no death rates or survivor column to read. "
        "It needs a column (or a row) of ages, and beside it death probabilities (qx), death "
        "rates (mx) or survivors (lx)."
    )


def _choice_notes(chosen: list[Series], interview: Interview, year_given: bool) -> Iterator[str]:
    series, years = chosen[0], interview.options.get("year")
    if years and not year_given:
        yield f"The file has {len(years)} years or periods. The latest, {years[0]}, was taken."
    if year_given and not series.label("year"):
        yield "The file names no year, so the year that you gave could not be checked."
    for name in ("sex", "country"):
        if interview.answers.get(name) and not series.label(name):
            yield f"The file names no {name}, so the {name} that you gave could not be checked."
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
        yield (
            f"Ages under {part.ages.start} follow the US table for {graduation.PATTERN_YEAR}, "
            "scaled to meet the file's first ages."
        )
    if part.ages.stop < encoding.AGES:
        level = f", at the level that gives the file's life expectancy at {part.ages.stop}"
        yield (
            f"From age {part.ages.stop} on, the odds of dying keep growing as they do over the "
            f"file's last {graduation.FITTED_AGES} ages{level if part.anchored else ''}."
        )
    if part.ages.stop < 85 and not part.anchored:
        yield "The table ends so early that life expectancy at 65 may be out by a year or so."


def _checks(deaths: Array, ages: range, expectancies: Mapping[int, float]) -> Iterator[str]:
    if own := expectancies.get(65):
        agrees = abs(own - life_expectancy(deaths, 65)) < 0.2
        yield f"The file's own life expectancy at 65 is {own:.2f}" + (
            "." if agrees else ", which differs. Check that this is the table that you meant."
        )
    for age in range(max(ages.start + 1, 40), min(ages.stop - 1, 95)):
        low, high = sorted((deaths[age - 1], deaths[age + 1]))
        if not low / 3 <= deaths[age] <= 3 * high:
            yield f"The figure at age {age} is far from its neighbours. Check it for a slip."
            return
