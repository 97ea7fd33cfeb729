"""Seeded, generated files: any way of writing a table reads the same, and damage never crashes."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.demography import encoding
from solvers.framework.errors import BadInput
from tests.life_tables.samples import MEN, Table, plain, read, text, xls, xlsx

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)
HEADINGS = {
    "q": ["qx", "q(x)", "nqx", "q_x", "Probability of dying"],
    "m": ["mx", "m(x)", "nMx", "Central death rate"],
    "l": ["lx", "l(x)", "Survivors"],
}


def pick(*options):
    return st.sampled_from(options)


@st.composite
def tables(draw):
    """Makeham's law, across the range of human populations."""
    slope, at_65 = draw(st.floats(0.08, 0.11)), draw(st.floats(0.008, 0.03))
    hazards = 0.0005 + at_65 * np.exp(slope * (np.arange(120) - 65))
    return Table(-np.expm1(-np.minimum(hazards, 1.2)))


@st.composite
def columns(draw, table):
    """A heading, and cells for the ages and for the figures, with `_` between thousands."""
    kind = draw(pick(*HEADINGS))
    heading = draw(pick(*HEADINGS[kind]))
    if draw(st.booleans()):
        starts, chances, rates = zip(*table.groups(), strict=True)
        ends = [f"{start}-{after - 1}" for start, after in pairwise(starts)]
        ages = draw(pick(starts, [*ends, "100+"], [*ends, "100 and over"]))
    else:
        starts = ages = range(draw(pick(0, 20, 50)), draw(pick(101, 111)))
        chances, rates = table.q[starts], table.m[starts]
    if kind == "l":
        style = draw(pick(".0f", "_.0f", "_.2f"))
        return heading, ages, [format(table.l[start], style) for start in starts]
    unit, scale, style = draw(
        pick(
            ("", 1, ".6f"),
            ("", 1, ".4E"),
            ("", 1, ".4%"),
            (" (%)", 100, ".4f"),
            (" per 1000", 1000, ".3f"),
        )
    )
    return (
        heading + unit,
        ages,
        [format(scale * v, style) for v in (chances if kind == "q" else rates)],
    )


@st.composite
def files(draw):
    table = draw(tables())
    heading, ages, cells = draw(columns(table))
    marks = str.maketrans(draw(pick({"_": ","}, {"_": ".", ".": ","}, {"_": "\xa0", ".": ","})))
    cells = [cell.translate(marks) for cell in cells]
    if ages[-1] == 110 and draw(st.booleans()):
        cells[-3:] = "..."
    case = draw(pick(str, str.upper, str.lower, str.title))
    rows = [[case("Age"), case(heading)], *map(list, zip(map(str, ages), cells, strict=True))]
    separator = draw(pick(",", ";", "\t", "aligned", xlsx, xls))
    if separator != "aligned" and draw(st.booleans()):
        rows = [list(row) for row in zip(*rows, strict=True)]
    elif draw(st.booleans()):
        rows.insert(draw(st.integers(1, len(rows))), [])
    rows = (
        draw(pick([], [["Période – life table"], []]))
        + rows
        + draw(pick([], [["Source: a census"]]))
    )
    if callable(separator):
        return table, separator({"Sheet1": rows})
    if separator == "aligned":
        written = "\n".join("".join(cell.rjust(32) for cell in row) for row in rows)
    else:
        written = text(rows, separator)
    return table, written.encode(draw(pick("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")))


@seeded
@given(files())
def test_a_table_reads_the_same_however_it_is_written(case):
    table, content = case
    try:
        reading = read(content)
    except BadInput as fault:
        # In capitals, l(x) cannot be told from L(x) unless it starts at a round number.
        assert "What do the numbers measure" in str(fault)  # noqa: PT017
        reading = read(content, kind="survivors")
    assert reading.life_expectancy_65 == pytest.approx(table.e[65], abs=0.05)
    np.testing.assert_allclose(reading.deaths[60:85], table.q[60:85], rtol=0.02)


@seeded
@given(files(), st.data())
def test_a_damaged_file_gives_a_life_table_or_a_reason(case, data):
    content = bytearray(case[1])
    for _ in range(data.draw(st.integers(1, 4))):
        at = data.draw(st.integers(0, len(content)))
        patch = st.binary(max_size=4) | st.text('0123456789,.;"\n-+e ', max_size=8).map(str.encode)
        content[at : at + data.draw(pick(0, 1, 9, 300))] = data.draw(patch)
    try:
        deaths = read(bytes(content)).deaths
    except BadInput:
        return
    assert deaths.shape == (120,)
    assert ((deaths >= 0) & (deaths < 1)).all()


@seeded
@given(st.sets(st.integers(1, 98), min_size=1, max_size=5))
def test_missing_rows_are_never_bridged(missing):
    with pytest.raises(BadInput, match="a row is missing"):
        read(plain(ages=[age for age in range(101) if age not in missing]))


@seeded
@given(tables(), st.text())
def test_a_link_keeps_six_digits_in_under_1000_plain_characters(table, label):
    value = encoding.encode(table.q, label)
    assert len(value) < 1000
    assert value.replace("-", "").isalnum()
    np.testing.assert_allclose(encoding.decode(value).deaths, table.q, rtol=5e-6)


@seeded
@given(st.data())
def test_a_link_that_is_cut_or_altered_is_refused(data):
    value = encoding.encode(MEN.q, "men, 2015")
    at = data.draw(st.integers(len(encoding.PREFIX), len(value) - 1))
    other = data.draw(st.characters().filter(lambda character: character != value[at]))
    for damaged in (value[:at], value[:at] + other + value[at + 1 :], value[:at] + value[at + 1 :]):
        with pytest.raises(BadInput, match="cut short or altered"):
            encoding.decode(damaged)
