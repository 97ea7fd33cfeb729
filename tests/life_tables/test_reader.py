"""The reader's rules: layouts, questions, refusals and limits."""

import numpy as np
import pytest

from reader.questions import Question
from solvers.framework.errors import BadInput
from tests.life_tables.samples import EARLIER_MEN, MEN, WOMEN, plain, read, text, xlsx


def column(heading, values, ages=range(101)):
    return [["Age", heading], *([age, values[age]] for age in ages)]


def with_cell(age, cell):
    rows = plain()
    rows[age + 1][1] = cell
    return rows


READABLE = {
    "pasted without a header": text(plain()[1:], "\t"),
    "single spaces": text(plain(), " "),
    "pasted survivors": text(column("", MEN.l.round())[1:], "\t"),
    "survivors with spaces": text(column("lx", [f"{n:_.0f}" for n in MEN.l])).replace("_", " "),
    "survivors out of 100": xlsx({"a": column("Survivors", (MEN.l / 1000).round(3))}),
    "survival from birth": column("Survival probability", MEN.l / 1e5),
    "a lone m": column("m", MEN.m),
    "yearly survival": column("px", 1 - MEN.q),
    "per mille, unit unsaid": column("qx", (1000 * MEN.q).round(3)),
    "an actuary's rate": [*column("Mortality rate", MEN.q), [101, 1]],
    "oldest first": [["Age", "qx"], *reversed(plain()[1:])],
    "age last": [row[::-1] for row in plain()],
    "numbered rows": [["", "age", "qx"], *([x + 1, x, MEN.q[x]] for x in range(101))],
    "ages across": [["Age", *range(101)], ["lx", *MEN.l[:101]], ["qx", *MEN.q[:101]]],
    "two pages": [*plain(ages=range(50)), [], ["(continued)"], *plain(ages=range(50, 101))],
    "two pages side by side": [
        left + right
        for left, right in zip(plain(ages=range(50)), plain(ages=range(50, 100)), strict=True)
    ],
    "a total": [*plain()[:1], ["All ages", 0.009], *plain()[1:], ["Total", 0.009]],
    "a Markdown table": "| Age | qx |\n|---|---|\n"
    + "".join(f"| {x} | {q} |\n" for x, q in plain()[1:]),
    "numbered columns": [["Age", "qx", "lx"], [1, 2, 3], *plain()[1:]],
    "powers of ten": "\n".join(f"{age:.18e} {q:.18e}" for age, q in plain()[1:]),
    "ends in 1 at 85": [*plain(ages=range(85)), [85, 1]],
}


@pytest.mark.parametrize("content", READABLE.values(), ids=READABLE)
def test_reads(content):
    reading = read(content)
    np.testing.assert_allclose(reading.deaths[50:85], MEN.q[50:85], rtol=0.003)
    assert reading.life_expectancy_65 == pytest.approx(MEN.e[65], abs=0.2)


def test_a_guess_is_stated_and_can_be_overruled():
    rates = column("", MEN.m)[1:]
    assert "Taken to be probabilities of dying" in read(rates).notes[0]
    assert read(rates, kind="rates").deaths[90] == pytest.approx(MEN.q[90])


def test_ages_outside_the_table_are_filled_smoothly_and_said_to_be():
    reading = read(plain(ages=range(50, 91)))
    assert reading.ages == range(50, 91)
    np.testing.assert_allclose(reading.deaths[20:101], MEN.q[20:101], rtol=0.25)
    assert [note[:13] for note in reading.notes] == ["Ages under 50", "From age 91 o"]


def test_a_file_of_rates_alone_is_not_said_to_have_a_life_expectancy():
    notes = " ".join(read([["Age", "mx"], *([x, rate] for x, _, rate in MEN.groups())]).notes)
    assert "the file's death rate" in notes
    assert "life expectancy" not in notes


def test_a_slip_is_pointed_out():
    assert "age 70" in read(with_cell(70, 10 * MEN.q[70])).notes[-1]


def test_a_bare_title_changes_one_label_of_the_tables_below_it():
    rows = [["Life tables, 2015"], ["Males"], *plain(), [], ["Females"], *plain(WOMEN)[1:]]
    reading = read(rows, sex="female")
    assert (reading.year, reading.deaths[65]) == ("2015", pytest.approx(WOMEN.q[65]))


def test_the_date_of_an_export_is_not_the_year_of_the_table():
    assert read([["Life table, 2015"], ["Saved:", "2024-03-02"], [], *plain()]).year == "2015"


def test_a_title_may_have_commas():
    reading = read("Life table, women, 2015\n" + text(plain(WOMEN)))
    assert (reading.sex, reading.year) == ("female", "2015")


def test_a_missing_unit_is_asked_for_where_the_figures_cannot_settle_it():
    rows = [["Age", "qx"], *([age, 100 * chance] for age, chance, _ in MEN.groups()[:-1])]
    with pytest.raises(Question, match="does not give the unit"):
        read(rows)
    assert read(rows, per="100").life_expectancy_65 == pytest.approx(MEN.e[65], abs=0.02)


def both(first, second, at=None):
    """Men's table under one label and women's under another."""
    if at == "columns":
        return [["Age", first, second], *([x, MEN.q[x], WOMEN.q[x]] for x in range(101))]
    tables = ((first, MEN), (second, WOMEN))
    return [[at, "Age", "qx"], *([name, *row] for name, t in tables for row in plain(t)[1:])]


AMBIGUOUS = [
    ("sex", both("qx_m", "qx_f", "columns")),
    ("sex", both("M", "F", "gender")),
    ("group", both(1, 2, "sex")),
    ("group", both("Smokers", "Others", "habit")),
    ("column", both("Japan 2020", "France 2019", "columns")),
    ("column", both("qx", "qy", "columns")),
    ("place", both("qx", "qx", "columns")),
    ("sheet", xlsx({"Urban 2020": plain(), "Rural 2019": plain(WOMEN)})),
    ("table", [["Japan, 2020"], *plain(), [], ["France, 2019"], *plain(WOMEN)]),
]


@pytest.mark.parametrize(("field", "content"), AMBIGUOUS, ids=[field for field, _ in AMBIGUOUS])
def test_each_answer_to_a_question_gives_its_own_table(field, content):
    with pytest.raises(Question) as raised:
        read(content)
    assert raised.value.field == field
    found = [read(content, **{field: each}).deaths[65] for each in raised.value.options[:2]]
    assert found == pytest.approx([MEN.q[65], WOMEN.q[65]])


def test_unnamed_counts_that_fall_are_survivors_only_if_the_user_says_so():
    rows = column("", MEN.l.round(), range(30, 101))[1:]
    with pytest.raises(Question, match="What do the numbers measure"):
        read(rows)
    assert read(rows, kind="survivors").deaths[65] == pytest.approx(MEN.q[65], rel=0.002)


REFUSED = {
    "empty": b" \n",
    "No table by age": "Dear Sir,\nPlease find the table attached.",
    "no death rates or survivor column": column("Population", MEN.l),
    "life expectancies, are not enough": column("ex", MEN.e),
    "At age 70, “qx” has “0.O2”": with_cell(70, "0.O2"),
    "At age 70, “qx” has “-0.02”": with_cell(70, -0.02),
    "no figure for age 70": with_cell(70, "."),
    "2.3 at age 70": with_cell(70, 2.3),
    "from 69 to 71": plain(ages=[*range(70), *range(71, 101)]),
    "from 70 to 75": plain(ages=[*range(71), *range(75, 101)]),
    "covers only ages 0 to 59": plain(ages=range(60)),
    "Age 0 appears twice": plain() + plain(EARLIER_MEN)[1:],
    "rises at age 1": column("lx", MEN.l[::-1]),
    "not for one year": plain(ages=range(0, 101, 5)),
    "does not climb": column("qx", [0.05] * 101),
    "life expectancy at 65 of": column("qx", MEN.q / 100),
    "3 cells under 2 headings": "age,lx\n" + "".join(f"{x},{MEN.l[x]:,.0f}\n" for x in range(99)),
}


@pytest.mark.parametrize(("reason", "content"), REFUSED.items(), ids=REFUSED)
def test_refuses(reason, content):
    with pytest.raises(BadInput, match=reason):
        read(content)
