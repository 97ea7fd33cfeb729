"""Small files in the layouts that statistical offices use, with known tables in them."""

import numpy as np
import pytest

from solvers.demography.life_tables import both_sexes
from solvers.framework.errors import BadInput
from tests.life_tables.samples import (
    ABRIDGED,
    EARLIER_MEN,
    EARLIER_WOMEN,
    MEN,
    WOMEN,
    Table,
    asked,
    read,
    text,
    xls,
    xlsx,
)

YEARS = {1980: (EARLIER_MEN, EARLIER_WOMEN), 2015: (MEN, WOMEN)}


def check(reading, table, sex="", year="", within=0.01):
    assert reading.life_expectancy_65 == pytest.approx(table.e[65], abs=within)
    assert (reading.sex, reading.year) == (sex, year)


def test_ssa_period_tables_give_the_latest_year_or_the_one_asked_for():
    rows = [
        ["United States life table functions at 2.3 percent interest"],
        ["as used in the 2020 Trustees Report."],
        ["Males"],
        ["", "", "", "", "", "o", ".."],
        ["Year", "x", "q(x)", "l(x)", "L(x)", "e(x)", "M(x)"],
    ]
    for year, (t, _) in YEARS.items():
        rows += [
            [year, x, t.q[x], round(t.l[x]), t.lived[x], t.e[x], t.l[x] / 4] for x in range(120)
        ]
    latest = read(rows)
    check(latest, MEN, "male", "2015")
    assert latest.column == "q(x)"
    assert "The latest, 2015, was taken." in latest.notes[0]
    check(read(rows, year="1980"), EARLIER_MEN, "male", "1980")
    assert asked(rows, year="1999") == ("year", ["2015", "1980"])
    assert asked(rows, sex="female") == ("sex", ["male"])


def test_ssa_years_down_and_ages_across():
    rows = [["Probability of death for males by calendar year and age."], ["Year", *range(120)]]
    rows += [[year, *men.q] for year, (men, _) in YEARS.items()]
    reading = read(rows, year="1980")
    check(reading, EARLIER_MEN, "male", "1980")
    np.testing.assert_allclose(reading.deaths, EARLIER_MEN.q)


def test_ssa_web_table_with_headings_in_words():
    names = ["Death probability a", "Number of lives b", "Life expectancy"]
    rows = [["Exact age", "Male", "", "", "Female", "", ""], ["", *names, *names]]
    for x in range(120):
        rows.append([x, *(c for t in (MEN, WOMEN) for c in (t.q[x], f"{t.l[x]:,.0f}", t.e[x]))])
    check(read(text(rows, "\t"), sex="female"), WOMEN, "female")

    # As a browser copies it: a line break in a heading ends the row, and a spanning cell is one.
    broken = "Death\nprobability a\tNumber of\nlives b\tLife\nexpectancy"
    header = f"Period Life Table, 2015\nExact\nage\tMale\tFemale\n{broken}\t{broken}\n"
    copied = header + text(rows[2:], "\t")
    assert asked(copied) == ("sex", ["male", "female", "both"])
    check(read(copied, sex="male"), MEN, "male", "2015")
    check(read(copied, sex="female"), WOMEN, "female", "2015")
    check(read(f"Exact\nage\t{broken}\n" + text([row[:4] for row in rows[2:]], "\t")), MEN)


def test_human_mortality_database_aligned_text_with_dots_at_the_oldest_ages():
    lines = ["Sweden, Life tables (period 1x1), Total\tLast modified: 05 Sep 2024", ""]
    lines.append("  Year      Age       mx       qx      lx")
    for year, (t, _) in YEARS.items():
        for x in range(111):
            m, q = (f"{t.m[x]:.5f}", f"{t.q[x]:.5f}") if x < 107 else (".", ".")
            lines.append(f"  {year} {x:8}{'+' if x == 110 else ' '} {m:>8} {q:>8} {t.l[x]:7.0f}")
    reading = read("\n".join(lines))
    check(reading, MEN, "both", "2015")
    assert (reading.column, reading.ages) == ("qx", range(107))


def test_human_mortality_database_rates_by_sex():
    lines = ["Sweden, Death rates (period 1x1)", "", "Year   Age   Female   Male   Total"]
    lines += [
        f"2015   {x}   {WOMEN.m[x]:.6f}   {MEN.m[x]:.6f}   {MEN.m[x]:.6f}" for x in range(110)
    ]
    reading = read("\n".join(lines), sex="female")
    check(reading, WOMEN, "female", "2015")
    assert reading.kind == "rates"


@pytest.mark.parametrize("workbook", [xlsx, xls])
def test_cdc_two_header_rows_an_open_group_and_a_footer(workbook):
    rows = [
        ["Table 2. Life table for males: United States, 2015"],
        [
            "Age (years)",
            "Probability of dying between ages x and x + 1",
            "Surviving",
            "Expectation",
        ],
        [None, "qx", "lx", "ex"],
        *([f"{x}–{x + 1}", MEN.q[x], MEN.l[x], MEN.e[x]] for x in range(100)),
        ["100 and over", 1, MEN.l[100], MEN.e[100]],
        ["SOURCE: National Center for Health Statistics."],
    ]
    reading = read(workbook({"Table 2": rows}))
    check(reading, MEN, "male", "2015", within=0.001)
    assert Table(reading.deaths).e[100] == pytest.approx(MEN.e[100], abs=0.001)


def test_ons_a_sheet_for_each_period_with_the_sexes_side_by_side():
    sheets = {"Notes": [["Note number", "Note text"], *([n, "Revised in 2014."] for n in range(9))]}
    for year, (men, women) in YEARS.items():
        sheets[f"{year - 1}-{year + 1}"] = [
            ["National Life Tables"],
            ["Males", None, None, None, "Females"],
            ["age", "mx", "qx", None, "age", "mx", "qx"],
            *([x, men.m[x], men.q[x], None, x, women.m[x], women.q[x]] for x in range(101)),
        ]
    book = xlsx(sheets)
    assert asked(book) == ("sex", ["male", "female", "both"])
    check(read(book, sex="female"), WOMEN, "female", "2014-2016")
    check(read(book, sex="male", year="1980"), EARLIER_MEN, "male", "1979-1981")
    together = Table(both_sexes(np.stack([MEN.q, WOMEN.q])))
    check(read(book, sex="both"), together, "both", "2014-2016")


def test_society_of_actuaries_description_then_an_unnamed_column():
    rows = [
        ["Table Name:", "1980 Basic Table – Female"],
        ["Comments:", "Female mortality rates were graduated apart from male ones."],
        ["Scaling Factor:", 0],
        ["Row, Column (if applicable)->MaxScaleValue:", 100],
        [],
        ["Row\\Column", 1],
        *([x, WOMEN.q[x]] for x in range(100)),
        [100, "1.00000"],
    ]
    reading = read(text(rows).encode("cp1252"))
    assert reading.deaths[65] == pytest.approx(WOMEN.q[65])
    assert reading.sex == "female"


def test_un_rates_by_country_and_period():
    rows = [["country_code", "name", "age", "1980-1985", "2015-2020"]]
    places = {"Niger": (EARLIER_MEN, MEN), "United States of America": (EARLIER_WOMEN, WOMEN)}
    for code, (name, (early, late)) in enumerate(places.items()):
        pairs = zip(early.groups(), late.groups(), strict=True)
        rows += [[code, name, age, before, after] for (age, _, before), (_, _, after) in pairs]
    content = text(rows, "\t")
    assert asked(content) == ("country", list(places))
    reading = read(content, country="united states")
    check(reading, WOMEN, year="2015-2020", within=0.02)
    assert (reading.country, reading.kind) == ("United States of America", "rates")
    rates = [[rate for _, _, rate in t.groups()[:-1]] for t in (Table(reading.deaths), WOMEN)]
    assert rates[0] == rates[1]


def test_un_abridged_table_with_codes_beside_each_label():
    rows = [["LocID", "Location", "Time", "SexID", "Sex", "AgeGrp", "AgeGrpStart", "mx", "qx"]]
    for code, (sex, table) in enumerate({"Male": MEN, "Female": WOMEN}.items()):
        for age, q, m in table.groups():
            name = {0: "0", 1: "1-4", 100: "100+"}.get(age, f"{age}-{age + 4}")
            rows.append([4, "Chile", 2015, code, sex, name, age, m, q])
    check(read(rows, sex="female"), WOMEN, "female", "2015", within=0.02)


def test_who_indicators_in_rows_ending_at_85():
    starts = ABRIDGED[:19]
    names = ["<1 year", "1-4 years", *(f"{x}-{x + 4} years" for x in starts[2:-1]), "85+ years"]
    rows = [["", "", 2015, 2015, 1980, 1980], ["Indicator", "Age Group", *["Male", "Female"] * 2]]
    tables = (MEN, WOMEN, EARLIER_MEN, EARLIER_WOMEN)
    for at, (name, age) in enumerate(zip(names, starts, strict=True)):
        rows += [
            ["nMx - age-specific death rate", name, *(t.groups(starts)[at][2] for t in tables)],
            ["nqx - probability of dying", name, *(t.groups(starts)[at][1] for t in tables)],
            ["ex - expectation of life at age x", name, *(t.e[age] for t in tables)],
        ]
    check(read(rows, sex="female", year="1980"), EARLIER_WOMEN, "female", "1980", within=0.02)


def test_eurostat_bulk_file_with_packed_codes_flags_and_ages_in_alphabetical_order():
    lines = []
    for sex, now, then in (("M", MEN, EARLIER_MEN), ("F", WOMEN, EARLIER_WOMEN)):
        for x in range(96):
            age = {0: "Y_LT1", 95: "Y_GE95"}.get(x, f"Y{x}")
            lines.append(f"A,PROBDEATH,{sex},{age},DE\t{then.q[x]} \t{now.q[x]} ep\t: ")
            lines.append(f"A,LIFEXP,{sex},{age},DE\t{then.e[x]:.1f} \t{now.e[x]:.1f} ep\t: ")
    content = "\n".join(
        ["freq,indic_de,sex,age,geo\\TIME_PERIOD\t1980 \t2015 \t2016 ", *sorted(lines)]
    )
    check(read(content, sex="female"), WOMEN, "female", "2015")


def test_eurostat_population_count_is_refused():
    rows = [["TIME", "GEO", "AGE", "SEX", "UNIT", "Value"]]
    for x in range(100):
        count = f"{MEN.l[x] * (40 + 4 * np.sin(x / 7)):,.0f}"
        rows += [[2016, "EU", f"{x} years", sex, "Number", count] for sex in ("Males", "Females")]
    with pytest.raises(BadInput, match="no death rates or survivor column"):
        read(rows)


def test_statistics_canada_one_value_to_a_row():
    rows = [
        [
            "REF_DATE",
            "GEO",
            "Age group",
            "Sex",
            "Element",
            "UOM_ID",
            "VECTOR",
            "COORDINATE",
            "VALUE",
        ]
    ]
    elements = {
        "Number of survivors at age x (lx)": WOMEN.l.round(),
        "Death probability between age x and x+1 (qx)": WOMEN.q,
        "Margin of error of the death probability (m.e.(qx))": WOMEN.q / 30,
        "Probability of survival between age x and x+1 (px)": 1 - WOMEN.q,
    }
    for x in range(110):
        for code, (name, values) in enumerate(elements.items()):
            labels = ["2014/2016", "Canada", f"{x} years", "Females", name]
            rows.append([*labels, code, f"v{len(rows)}", f"1.{x + 1}.2.{code}", values[x]])
    check(read(rows), WOMEN, "female", "2014-2016")


@pytest.mark.parametrize(
    "sexes",
    [
        ["Males"] * 3 + ["Females"] * 3,
        ["Males", "", "", "Females", "", ""],
        ["", "Males", "", "", "Females", ""],
    ],
)
def test_abs_sexes_over_their_columns_and_a_row_of_units(sexes):
    rows = [["Life tables, Australia, 2014-16"], ["", *sexes]]
    rows += [["Age", *["qx", "lx", "Lx"] * 2], ["", *["rate", "no.", "no."] * 2]]
    for x in range(101):
        rows.append([x, *(c for t in (MEN, WOMEN) for c in (t.q[x], t.l[x], t.lived[x]))])
    check(read(rows, sex="female"), WOMEN, "female", "2014-2016")
    check(read(rows, sex="male"), MEN, "male", "2014-2016")


def test_destatis_semicolons_decimal_commas_and_german_headings():
    lines = ["Sterbetafel 2014/2016", ";männlich;;weiblich;"]
    lines.append("Vollendetes Alter" + ";Sterbewahrscheinlichkeit;Überlebende" * 2)
    for x in range(101):
        cells = (f"{t.q[x]:.8f};{t.l[x]:_.0f}" for t in (MEN, WOMEN))
        lines.append(f"{x} Jahre;{';'.join(cells)}".replace(".", ",").replace("_", "."))
    check(read("\r\n".join(lines).encode("cp1252"), sex="male"), MEN, "male", "2014-2016")


def test_insee_quotients_per_100000():
    quotient = "Quotient de mortalité pour 100 000 survivants à l'âge x"
    rows = [["Âge x", "Sexe masculin", "Sexe féminin"], ["", quotient, quotient]]
    for x in range(105):
        rows.append([x, *(f"{t.q[x] * 1e5:,.0f}".replace(",", "\u202f") for t in (MEN, WOMEN))])
    reading = read(text(rows, ";"), sex="female")
    check(reading, WOMEN, "female")
    assert "The figures were read as per 100,000." in reading.notes
