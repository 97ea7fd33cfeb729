"""The workbook: what a reader sees first, the outlook's sheets, and what programs read."""

import io

import openpyxl
import pytest

import pensionlab
from solvers.registry import get_model

PACKAGE = {"payroll_tax": 0.14, "retirement_age": 69}
QUERY = "payroll_tax=0.14&retirement_age=69&title=Mixed&base.taxable_share=1&base.title=No+cap"


def download(client, address):
    return openpyxl.load_workbook(io.BytesIO(client.get(f"/api/{address}").data))


def rows(sheet, label):
    """The cells after the first, of each row that starts with `label`."""
    return [row[1:] for row in sheet if row[0].value == label]


def values(cells):
    return [cell.value for cell in cells]


@pytest.fixture(scope="module")
def book(client):
    return download(client, f"outlook.xlsx?{QUERY}")


def test_the_overview_names_both_scenarios_and_has_their_figures_as_numbers(book):
    sheet, measure = book.active, get_model("outlook").measures["actuarial_balance"]
    assert sheet["A1"].value.startswith("Mixed")
    assert values(rows(sheet, "Key figure")[0][:3]) == ["No cap", "Mixed", "Change"]
    (cells,) = rows(sheet, measure.label)
    solved = (pensionlab.solve("outlook", **each) for each in ({"taxable_share": 1}, PACKAGE))
    assert values(cells[:2]) == pytest.approx([r.summary["actuarial_balance"] for r in solved])
    assert (cells[1].number_format, cells[3].value) == ("0.00%", "%")
    assert values(rows(sheet, "Payroll tax rate")[0][:2]) == [0.124, 0.14]


def test_each_packages_scores_add_up_to_its_balance(book):
    sheet = book["Provisions"]
    scores = [row[2].value for row in sheet if isinstance(row[2].value, float)]
    law, tax, age, interaction, whole, after, _, no_cap, pinned_after = scores
    assert [tax, age] == pytest.approx(
        pensionlab.solve("outlook", "parts", **PACKAGE).series["score"]
    )
    assert [tax + age + interaction, law + whole] == pytest.approx([whole, after])
    assert law + no_cap == pytest.approx(pinned_after)


@pytest.mark.parametrize(
    ("sheet", "label", "column", "analysis", "key", "at"),
    [
        ("Who pays by earnings", "Top 5%", 2, "earnings-groups", "scheduled_net_change", -1),
        ("Who pays by birth year", 2026, 4, "who-pays", "payable_net_change", -1),
        ("Example workers", "Lifetime payroll taxes: reform", 1, "workers", "lifetime_taxes", 1),
    ],
)
def test_who_pays_is_given_for_both_packages(book, sheet, label, column, analysis, key, at):
    found = [cells[column] for cells in rows(book[sheet], label)]
    dollars = [cell.value for cell in found if "$" in cell.number_format]
    solved = (pensionlab.solve("outlook", analysis, **p) for p in (PACKAGE, {"taxable_share": 1}))
    assert dollars == pytest.approx([result.series[key][at] for result in solved])


def test_the_released_columns_stay_and_have_a_baseline_only_if_one_is_pinned(client, book):
    unpinned = download(client, "steady-state.xlsx?theta=0.4")
    for name in ("Inputs", "Summary"):
        assert values(book[name][1][:5]) == ["Name", "Value", "Baseline", "Label", "Meaning"]
        assert values(unpinned[name][1][:4]) == ["Name", "Value", "Label", "Meaning"]
    theta = rows(unpinned["Inputs"], "theta")[0][0]
    assert (theta.value, theta.number_format) == (0.4, "0%")
    assert values(rows(unpinned["Overview"], "Replacement rate")[0][:2]) == [0.3, 0.4]


def test_a_date_in_mid_year_is_not_shown_as_the_next_year(client):
    year = pensionlab.solve("trust-fund").summary["depletion_year"]
    measure = get_model("trust-fund").measures["depletion_year"]
    shown = rows(download(client, "trust-fund.xlsx")["Overview"], measure.label)[0][1]
    assert int(shown.value) == int(year)
    assert shown.value == int(year) or "." in shown.number_format


def test_a_further_analysis_has_an_overview_too(client):
    sheet = download(client, "outlook/parts.xlsx?payroll_tax=0.14").active
    assert "What each provision does" in sheet["A1"].value
    assert rows(sheet, "Interaction")[0][1].value == pytest.approx(0)
