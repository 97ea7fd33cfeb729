"""From the chosen series to q(x) at every age."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from reader import words
from reader.cells import OPEN
from reader.choose import NOT_A_LIFE_TABLE
from reader.groups import EARLIEST_END, LATEST_START, SPARSE_AGE, Groups, read_groups
from reader.questions import Interview
from reader.tables import Series
from reader.words import USABLE, Measure
from solvers.demography import graduation
from solvers.demography.encoding import AGES
from solvers.demography.life_tables import life_expectancy
from solvers.framework.errors import BadInput
from solvers.framework.parameters import quote
from solvers.numerics.kernel import Array

DESCRIPTIONS = {
    Measure.PROBABILITIES: "probabilities of dying",
    Measure.RATES: "central death rates",
    Measure.SURVIVAL: "probabilities of surviving to the next age",
    Measure.SURVIVORS: "survivors",
}
DIVISORS = (1, 100, 1000, 100_000)
POSSIBLE_YEARS = (5, 35)  # of life expectancy at 65; a reading outside these is refused
USUAL_YEARS = (9, 29)  # and a reading inside these is preferred to one outside
FEWEST_SURVIVORS = 30  # below this, rounding to whole people swamps the deaths


class Conversion(NamedTuple):
    kind: Measure
    divisor: int
    deaths: Array  # ages 0 to 119
    ages: range  # those that come from the file
    grouped: bool  # the file has groups of several ages
    anchor: str  # what the file gives for the ages past its end, if anything


def convert(series: Series, expectancies: Mapping[int, float], interview: Interview) -> Conversion:
    """Try each reading that the headings allow, and keep those that give a human life table."""
    groups = read_groups(series)
    stated = words.divisor_of([*series.headings, *series.titles])
    readings, faults = [], []
    for kind in _kinds(series):
        scaled = kind is not Measure.SURVIVORS
        for divisor in dict.fromkeys([stated, 1] if stated else DIVISORS) if scaled else [1]:
            try:
                readings.append(_read_as(kind, divisor, groups, expectancies))
            except BadInput as fault:
                faults.append(f"Read as {DESCRIPTIONS[kind]}, {quote(series.name)} {fault}")
    if not readings:  # an unnamed series is told the fault of the reading that its trend suggests
        fitting = faults[-1] if groups.values[-1] < groups.values[0] else faults[0]
        raise BadInput(faults[0] if series.measure else f"{NOT_A_LIFE_TABLE} {fitting}")
    low, high = USUAL_YEARS
    readings = [r for r in readings if low < life_expectancy(r.deaths, 65) < high] or readings
    likeliest = _likeliest(series, groups, readings, stated)
    doubt = "" if likeliest else f"The file does not say what {quote(series.name)} holds."
    kind = Measure(interview.settle("kind", [each.kind for each in readings], likeliest, doubt))
    by_divisor = {str(each.divisor): each for each in readings if each.kind is kind}
    # One year's chance per 1,000 at every fifth age could pass for five years' chance per 100.
    first = next(iter(by_divisor.values()))
    guessed = first.grouped and first.divisor not in (1, stated, groups.values[-1])
    unsure = len(by_divisor) > 1 or (guessed and kind is Measure.PROBABILITIES)
    doubt = f"The file does not give the unit of {quote(series.name)}." if unsure else ""
    return by_divisor[interview.settle("per", list(by_divisor), reason=doubt)]


def _kinds(series: Series) -> tuple[Measure, ...]:
    if series.measure is Measure.SURVIVAL:  # the word is also used for survival from birth
        return (Measure.SURVIVAL, Measure.SURVIVORS)
    if series.measure is Measure.RATES and not re.search("central|m.?x", series.name.lower()):
        return (Measure.RATES, Measure.PROBABILITIES)  # to an actuary, q is "the mortality rate"
    return (series.measure,) if series.measure else USABLE


def _likeliest(series: Series, groups: Groups, readings: list[Conversion], per: int | None) -> str:
    """The kind to take without asking, if there is one."""
    kinds = {each.kind for each in readings}
    named = series.measure or words.measure_of([series.telling_title])
    # Rates have no ceiling, so only probabilities end at exactly one.
    if (Measure.PROBABILITIES, groups.values[-1]) in {each[:2] for each in readings}:
        return Measure.PROBABILITIES
    if named in kinds or series.measure:
        return named if named in kinds else readings[0].kind
    if Measure.SURVIVORS in kinds:
        from_a_round_number = np.log10(groups.values[0]).round(9).is_integer()
        return Measure.SURVIVORS if from_a_round_number else ""
    kinds = {each.kind for each in readings if each.divisor in (1, per)}
    if len(kinds) == 1 and Measure.SURVIVAL not in kinds:
        return kinds.pop()
    # By single ages, rates and probabilities hardly differ.
    return Measure.PROBABILITIES if "probabilities" in kinds and not readings[0].grouped else ""


def _read_as(kind: Measure, divisor: int, groups: Groups, lives: Mapping[int, float]) -> Conversion:
    """Raises BadInput with the end of a sentence about the series."""
    edges, values = groups.edges, groups.values / divisor
    if kind is Measure.SURVIVORS:
        values = _deaths_among(values, edges)
    elif kind is not Measure.RATES and (values > 1).any():
        at = int(np.argmax(values > 1))
        raise BadInput(f"has {values[at]:g} at age {edges[at]:.0f}, which is more than 1.")
    elif kind is Measure.SURVIVAL:
        values = 1 - values
    certain = 2 if kind is Measure.RATES else 1
    starts, ends = edges[: len(values)], edges[1 : len(values) + 1]
    closed = (ends <= AGES) & (values < certain) & ((values > 0) | (starts < SPARSE_AGE))
    count = len(values) if closed.all() else int(np.argmin(closed))
    first, stop = int(edges[0]), int(edges[count])
    if first > LATEST_START or stop < EARLIEST_END or count < 2:
        rule = f"A table must start by age {LATEST_START} and reach {EARLIEST_END}."
        raise BadInput(f"covers only ages {first} to {max(first, stop - 1)}. {rule}")
    years_left = lives.get(stop)
    anchor = "life expectancy there" if years_left else ""
    if kind is Measure.RATES and count < len(values) and ends[count] == OPEN and values[count]:
        years_left, anchor = years_left or 1 / values[count], anchor or "death rate for them"
    spread = graduation.from_rates if kind is Measure.RATES else graduation.from_probabilities
    deaths = graduation.complete(spread(edges[: count + 1], values[:count]), first, years_left)
    _check_human(deaths)
    return Conversion(kind, divisor, deaths, range(first, stop), count < stop - first, anchor)


def _deaths_among(alive: Array, edges: Array) -> Array:
    if (rising := np.diff(alive) > 0).any():
        raise BadInput(f"rises at age {edges[np.argmax(rising) + 1]:.0f}, which they cannot do.")
    whole_people = (alive == alive.round()).all() and alive[0] >= 1000
    alive = alive[alive > (FEWEST_SURVIVORS if whole_people else 0)]
    return 1 - alive[1:] / alive[:-1]


def _check_human(deaths: Array) -> None:
    if not POSSIBLE_YEARS[0] < (years := life_expectancy(deaths, 65)) < POSSIBLE_YEARS[1]:
        advice = "That is not a human figure. Check its heading and its unit."
        raise BadInput(f"gives a life expectancy at 65 of {years:.1f} years. {advice}")
    if deaths[85:100].mean() < 2 * deaths[55:70].mean():
        raise BadInput("gives a risk of dying that does not climb with age.")
    if deaths[95:100].mean() < 0.08:
        advice = "that a probability for a group of ages is for all of them, not for one year"
        raise BadInput(f"gives too low a risk of dying past 95. Check its unit, and {advice}.")
