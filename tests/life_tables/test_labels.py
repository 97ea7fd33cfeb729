"""A column's sex, year and measure come from what governs it, or are asked for."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reader.questions import Question
from tests.life_tables.samples import (
    EARLIER_MEN,
    EARLIER_WOMEN,
    MEN,
    WOMEN,
    Table,
    asked,
    ods,
    plain,
    read,
    text,
    web_page,
    xlsx,
)

BOTH = Table(0.6 * MEN.q + 0.4 * WOMEN.q)  # unlike our own blend


def figures(*columns):
    return [[x, *(column[x] for column in columns)] for x in range(101)]


def check(reading, table, sex):
    assert (reading.deaths[65], reading.sex) == (pytest.approx(table.q[65]), sex)


def test_total_in_another_columns_heading_is_not_a_sex():
    header = [
        ["", "", "", "Total"],
        ["", "Probability", "", "number of"],
        ["Age", "qx", "lx", "Tx"],
    ]
    rows = [*header, *figures(MEN.q, MEN.l, MEN.l * MEN.e)]
    check(read([["Life table for males, 2005"], *rows]), MEN, "male")
    check(read(rows), MEN, "")


def test_total_under_a_sex_is_one_of_its_groups():
    rows = [["", "Males", "", "Females", ""], ["Age", *["Total", "Urban"] * 2]]
    rows += figures(MEN.q, EARLIER_MEN.q, WOMEN.q, EARLIER_WOMEN.q)
    assert asked(rows, sex="female") == ("column", ["total", "urban"])
    check(read(rows, sex="female", column="total"), WOMEN, "female")


def test_a_tall_header_with_blank_rows_that_differs_from_sheet_to_sheet():
    tall = [
        ["Alter", "Männliches Geschlecht", "", "Weibliches Geschlecht", ""],
        *([], [], ["", *["", "insgesamt"] * 2], ["", *["", "durchlebte Jahre"] * 2], [], []),
        ["x", *["q(x)", "T(x)"] * 2],
        *figures(EARLIER_MEN.q, MEN.l, EARLIER_WOMEN.q, WOMEN.l),
    ]
    short = [["Alter", "qx männlich", "qx weiblich"], *figures(MEN.q, WOMEN.q)]
    book = xlsx({"1980": tall, "2015": short})
    check(read(book, sex="male", year="1980"), EARLIER_MEN, "male")
    check(read(book, sex="female"), WOMEN, "female")


@pytest.mark.parametrize("row", [1, 3])
@pytest.mark.parametrize(
    "note", ["*Note: survivor rates differ.", "Death rates", "Females", "1999"]
)
def test_a_note_beside_the_data_is_no_heading(note, row):
    rows = [["Age", "Retiree", "", ""], *figures(MEN.q)]
    rows[row] += ["", note]
    reading = read(rows)
    assert (reading.kind, reading.column, reading.year) == ("probabilities", "Retiree", "")
    check(reading, MEN, "")


def test_titles_over_the_columns_of_one_table():
    rows = [["Life table for males", "", "", "Life table for females"], ["Age", *["qx", "lx"] * 2]]
    check(read([*rows, *figures(MEN.q, MEN.l, WOMEN.q, WOMEN.l)], sex="female"), WOMEN, "female")


def test_a_sex_over_half_of_the_columns_is_not_given_to_the_rest():
    rows = [["", "Males", "", "", ""], ["Age", *["qx", "lx"] * 2]]
    rows += figures(MEN.q, MEN.l, WOMEN.q, WOMEN.l)
    assert asked(rows) == ("sex", ["male", "not stated"])
    check(read(rows, sex="not stated"), WOMEN, "")


def test_a_centred_heading_does_not_run_on_into_the_other_sex():
    rows = [["", "", "Males", "", "", "Females", ""], ["Age", "qx", "lx", "ex", "qy", "ly", "ey"]]
    rows += figures(MEN.q, MEN.l, MEN.e, WOMEN.q, WOMEN.l, WOMEN.e)
    check(read(rows, sex="male"), MEN, "male")


@pytest.mark.parametrize(
    "content",
    [
        text([["Life table for females"], ["Age", "qx, males"], *figures(MEN.q)]),
        text([["Life table for females"], ["Males"], *plain()]),
        xlsx({"Males": [["Life table for females"], *plain()]}),
    ],
    ids=["heading", "subtitle", "sheet"],
)
def test_a_conflict_over_the_sex_is_asked_about(content):
    assert asked(content) == ("sex", ["female", "male"])
    reading = read(content, sex="male")
    check(reading, MEN, "male")
    assert "could not be checked" in reading.notes[0]


def test_a_title_is_not_given_to_tables_that_nothing_tells_apart():
    rows = [["Life table for males"], *plain(), [], *plain(WOMEN)]
    field, options = asked(rows)
    assert f"{WOMEN.q[65]} at age 65" in options[1]
    check(read(rows, **{field: options[1]}), WOMEN, "")
    check(read(rows, place="column 2, from row 3"), MEN, "")


@pytest.mark.parametrize("name", ["Total", "Persons", "All persons", "Males and females", "T"])
def test_the_publishers_table_for_both_sexes_beats_a_blend(name):
    names = ["M", "F", name] if name == "T" else ["Males", "Females", name]
    check(read([["Age", *names], *figures(MEN.q, WOMEN.q, BOTH.q)], sex="both"), BOTH, "both")


def test_a_table_that_may_be_for_both_sexes_is_offered_beside_the_blend():
    book = xlsx({"Males": plain(), "Females": plain(WOMEN), "Everyone": plain(BOTH)})
    field, (own, blend) = asked(book, sex="both")
    check(read(book, sex="both", **{field: own}), BOTH, "both")
    assert "combined" in " ".join(read(book, sex="both", **{field: blend}).notes)


def test_sheets_are_offered_by_their_titles_and_still_answer_to_their_names():
    def sheet(title, *tables):
        return [[title], ["Age", "Males", "Females"], *figures(*(each.q for each in tables))]

    north = sheet("Life tables, North", EARLIER_MEN, EARLIER_WOMEN)
    book = xlsx({"Table 1": north, "Table 2": sheet("Life tables, South", MEN, WOMEN)})
    _, options = asked(book, sex="male")
    assert options == ["Table 1 (Life tables, North)", "Table 2 (Life tables, South)"]
    for answer in (options[1], "Table 2", "table 2"):
        check(read(book, sex="male", sheet=answer), MEN, "male")
    assert MEN.e[65] < read(book, sex="both", sheet=options[1]).life_expectancy_65 < WOMEN.e[65]


def test_select_and_ultimate_tables_are_offered_by_their_descriptions():
    rows = []
    for number, (kind, table) in enumerate({"Select": EARLIER_MEN, "Ultimate": MEN}.items(), 1):
        rows += [["Table # ", number], ["Table Description:", f"Basic, Male. {kind}."]]
        rows += [["Row, Column (if applicable)->Increment:", *[1] * number], []]
        rows += [["Row\\Column", 1], *figures(table.q), []]
    field, options = asked(rows)
    assert options == [f"Table Description: Basic, Male. {k}." for k in ("Select", "Ultimate")]
    check(read(rows, **{field: options[1]}), MEN, "male")


TRUTH = {
    ("male", "2015"): MEN,
    ("female", "2015"): WOMEN,
    ("both", "2015"): BOTH,
    ("male", "1980"): EARLIER_MEN,
    ("female", "1980"): EARLIER_WOMEN,
    ("both", "1980"): Table(0.6 * EARLIER_MEN.q + 0.4 * EARLIER_WOMEN.q),
}
SEX_WORDS = [
    {"male": "Males", "female": "Females", "both": "Total"},
    {"male": "MEN", "female": "WOMEN", "both": "Both sexes"},
    {"male": "Hommes", "female": "Femmes", "both": "Ensemble"},
    {"male": "남자", "female": "여자", "both": "전체"},
]
# Each measure's symbol, under the lines into which a narrow column breaks its name.
COLUMNS = {
    "q": ["Probability", "of dying", "qx"],
    "l": ["", "Survivors", "lx"],
    "d": ["Number", "dying", "dx"],
    "lived": ["Total", "person-years", "Tx"],
    "e": ["", "Expectation", "ex"],
}
NOTES = [
    "Note: females, 1999",
    "* Males: death rates",
    "Figures for women in 1999 are on the next sheet.",
    "Female rates in a separate file",
    "Source: total population survey of men, 1999",
]


def pick(*options):
    return st.sampled_from(options)


@st.composite
def layouts(draw):
    """Known tables for one year, as rows. Each sex is named once, in one of the usual places."""
    year, named = draw(pick("1980", "2015")), draw(pick(*SEX_WORDS))
    sexes = draw(st.permutations(list(named)))[: draw(pick(1, 2, 3))]
    measures = draw(st.permutations(["q", *draw(st.sets(pick(*"lde", "lived")).map(sorted))]))
    lines, unit = draw(pick([2], [1, 2], [0, 1, 2])), draw(pick("", " years", "세", "歳", " ans"))
    header = [[COLUMNS[measure][line] for measure in measures] for line in lines]
    gaps = [draw(pick(0, 0, 1, 2)) for _ in range(4)]
    spacer, width = [""] * draw(pick(0, 1)), len(measures)
    stub = [*[[""]] * (len(lines) - 1), ["Age"], *([f"{x}{unit}"] for x in range(40, 101))]

    def block(sex):
        table = TRUTH[sex, year]
        return header + [[getattr(table, m)[x].round(6) for m in measures] for x in range(40, 101)]

    def beside(*blocks):
        return [[cell for part in parts for cell in part] for parts in zip(*blocks, strict=True)]

    def spaced(rows, height):
        tall = zip(rows[:height], gaps, strict=False)
        return [each for row, gap in tall for each in [row, *[[]] * gap]] + rows[height:]

    def title(sex):
        return style.format(sex=named[sex], year=year)

    style = draw(pick("{sex}, {year}", "Life table, {sex}, {year}", "Table 2: {sex} ({year})"))
    where = draw(pick("over columns", "over tables", "stacked", "in rows"))
    if where == "over columns":
        at = draw(st.integers(0, width - 1 if sexes[1:] else (width - 1) // 2))
        over = [[[""] * at + [named[sex]] + [""] * (width - at - 1) + spacer] for sex in sexes]
        parts = [a + [r + spacer for r in block(s)] for a, s in zip(over, sexes, strict=True)]
        rows = [[f"Life tables, {year}"], *spaced(beside([[""], *stub], *parts), len(lines) + 1)]
    elif where == "over tables":
        tables = [[[title(sex), *[""] * width], *beside(stub, block(sex))] for sex in sexes]
        rows = spaced(beside(*([r + spacer for r in each] for each in tables)), len(lines) + 1)
    elif where == "stacked":
        tables = [[[title(sex)], *beside(stub, block(sex)), []] for sex in sexes]
        rows = [row for each in tables for row in spaced(each, len(lines) + 1)]
    else:
        top = beside([[""]] * (len(lines) - 1) + [["Sex"]], stub[: len(lines)], header)
        rows = [[f"Life tables, {year}"], *spaced(top, len(lines))]
        rows += [[named[s], *r] for s in sexes for r in beside(stub, block(s))[len(lines) :]]

    full = max(map(len, rows))
    for note in draw(st.lists(pick(*NOTES), max_size=2)):
        at = draw(pick(0, 1, 2, 3, 5, 9, 30))
        if draw(st.booleans()):
            rows[at] = rows[at] + [""] * (full + 1 - len(rows[at])) + [note]
        else:
            rows.insert(draw(pick(0, 1, len(rows))), [note])
    margin = [""] * draw(pick(0, 0, 1))
    return sexes, year, [margin + row for row in rows]


def every_reading(content, **answers):
    """What comes back for each way of answering the questions."""
    try:
        return [read(content, **answers)]
    except Question as question:
        assert question.field not in answers, question  # noqa: PT017
        further = ({question.field: option} for option in question.options)
        return [each for more in further for each in every_reading(content, **answers, **more)]


@settings(max_examples=120)
@given(layouts(), pick(*[text] * 12, *[web_page] * 6, lambda rows: ods({"Sheet1": rows})))
def test_any_layout_gives_the_right_figures_with_the_right_label_or_a_question(case, write):
    sexes, year, rows = case
    found = set()
    for reading in every_reading(write(rows)):
        assert (reading.year, reading.kind) == (year, "probabilities")
        if "combined" in " ".join(reading.notes):
            assert (reading.sex, sorted(sexes)) == ("both", ["female", "male"])
            assert TRUTH["female", year].q[65] < reading.deaths[65] < TRUTH["male", year].q[65]
            continue
        # "Total" with no men or women beside it is not known to be a sex.
        sex = reading.sex or ("both" if sexes == ["both"] else "")
        assert reading.deaths[40:100] == pytest.approx(TRUTH[sex, year].q[40:100], abs=1e-6)
        found.add(sex)
    assert found == set(sexes)
