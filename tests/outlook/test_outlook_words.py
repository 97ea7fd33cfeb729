"""Seeded random packages solve, and what is said of them agrees with their numbers."""

import json
import random
import re

import pytest

from layouts.page import View
from layouts.pages.outlook import PAGE
from solvers.framework.model import MAIN
from solvers.framework.parameters import Choice, Number
from solvers.outlook.model import MODEL
from solvers.outlook.scenario import OutlookScenario

BLOCKS = {MAIN: PAGE} | {panel.analysis: panel for panel in PAGE.panels}


def drawn(seed):
    """Even seeds put controls at their ends, and odd ones move a few of them a little."""
    pick, values = random.Random(seed), {}
    for name, parameter in OutlookScenario.parameters().items():
        if pick.random() > (0.2 if seed % 2 else 1 if seed % 4 else 0.5):
            continue
        if not isinstance(parameter, Number):
            values[name] = pick.choice(
                [*parameter.options] if isinstance(parameter, Choice) else [0, 1]
            )
            continue
        value = pick.choice([parameter.low, parameter.high])
        if seed % 2 and parameter.default is not None:
            value = parameter.default + 0.4 * pick.random() * (value - parameter.default)
        values[name] = round(value) if parameter.whole else value
    bends = sorted([values.get("first_bend", 1286), values.get("second_bend", 7749)])
    fixed = {"first_bend": bends[0], "second_bend": bends[1], "paths": 100, "feedback": False}
    return OutlookScenario(**values | fixed)


def view_of(scenario, key=MAIN):
    analysis = MODEL.analyses[key]
    result = analysis.solve(scenario.without(*analysis.ignores))
    return View(scenario, result, OutlookScenario(), None)


def says(key=MAIN, **changes):
    return BLOCKS[key].headline(view_of(OutlookScenario(paths=100, **changes), key))


def agrees(text, fraction):
    """Whether a percentage is the fraction, to the digits that it shows."""
    digits = len(text.partition(".")[2])
    return abs(float(text.replace(",", "")) - 100 * fraction) <= 0.5001 * 10**-digits


@pytest.mark.parametrize("seed", range(8))
def test_random_packages_solve_and_read_as_sentences(seed):
    scenario = drawn(seed)
    for key in BLOCKS.keys() - {"catalogue", "official"}:
        block, view = BLOCKS[key], view_of(scenario, key)
        sentence = block.headline(view)
        assert sentence.endswith(".")
        assert not re.search(r"None|nan|inf\b", sentence + PAGE.describe(scenario))
        json.dumps([chart.draw(view) for chart in block.charts], allow_nan=False)
        if key == MAIN:
            assert view.summary.keys() <= MODEL.measures.keys()
            for name in ("oasi_cost_rate", "di_cost_rate", "cost_rate_p025", "oasi_payable_share"):
                assert min(view.series[name]) >= -1e-12
        if key == "workers":
            assert min(view.series["payable"]) >= 0


def test_the_workers_sentence_says_what_a_tax_does_for_them():
    taxed = says("workers", payroll_tax=0.2)
    assert "that is no change." in taxed
    low, high, paid_low, paid_high, *_ = re.findall(r"\$[\d,]*\d", taxed)
    assert (paid_low, paid_high) == (low, high)
    assert "in place of" in taxed
    assert "that is 10% less." in says("workers", all_benefit_change=-0.1)
    assert re.search(r"that is no change and [\d.]+% less", says("workers", third_factor=0.05))


@pytest.mark.parametrize("seed", range(100, 160))
def test_the_headline_agrees_with_the_result(seed):
    view = view_of(drawn(seed))
    text, summary = PAGE.headline(view), view.summary
    closed = summary["gap_closed"]
    if found := re.search(r"closes ([\d.,]+)%", text):
        assert agrees(found[1], closed)
        assert (float(found[1].replace(",", "")) >= 100) == (summary["actuarial_balance"] >= 0)
    elif found := re.search(r"widens the 75-year gap by ([\d.,]+)%", text):
        assert agrees(found[1], -closed)
    else:
        assert closed is None or abs(closed) < 0.0001
    for subject, key in (
        ("retirement fund", "oasi_depletion_year"),
        ("combined", "depletion_year"),
    ):
        year = re.search(rf"{subject} (?:runs? out in (\d+)|lasts? through 2100)", text)[1]
        assert (year and int(year)) == summary[key]
    if summary["oasi_depletion_year"]:
        cut = re.search(r"cut by ([\d.]+)%", text)[1]
        assert float(cut) > 0
        assert agrees(cut, 1 - summary["oasi_payable_at_depletion"])
    if found := re.search(r"solvent on (all|none|[\d.]+)", text):
        certain = {"all": 1, "none": 0}.get(found[1])
        lasting = summary["solvent_chance"]
        assert lasting == certain if certain is not None else agrees(found[1], lasting)
    if "too slowly" in text:
        assert summary["depletion_year"]
        assert summary["actuarial_balance"] > max(summary["current_law_balance"], 0)
    assert ("disability fund alone" in text) == bool(summary["di_depletion_year"])


@pytest.mark.parametrize("seed", range(201, 217, 2))
def test_who_is_said_to_lose_most_does(seed):
    view = view_of(drawn(seed), "earnings-groups")
    text, changes = (
        BLOCKS["earnings-groups"].headline(view),
        view.series["scheduled_net_change_share"],
    )
    names = ["lowest fifth", "second fifth", "middle fifth", "fourth fifth", "next 15%", "top 5%"]
    for verb, most, sign in (("lose", min(changes), -1), ("gain", max(changes), 1)):
        found = re.search(rf"the ([\w %]+?) {verb} most \(([\d.]+)%", text.partition("promises")[2])
        assert bool(found) == (sign * most >= 0.0005)
        if found:
            assert found[1].endswith(names[changes.index(most)])
            assert agrees(found[2], abs(most))


def test_a_tax_cut_that_empties_a_lasting_fund_is_not_called_slow():
    rosy = {"fertility": 2.4, "wage_growth": 0.025, "mortality_decline": 0}
    assert "too slowly" not in says(payroll_tax=0.122, **rosy)
    assert "combined last through 2100" in says(case="low", **rosy)
    text = says(case="low", payroll_tax=0.11, **rosy)
    assert "empties funds that would have lasted" in text
    assert "too slowly" not in text


def test_a_gap_that_is_nearly_closed_is_not_called_closed():
    text = says(payroll_tax=0.1683)
    assert re.search(r"closes 99\.\d+%", text)


def test_output_that_hardly_moves_is_not_called_higher():
    text = says("feedback", new_benefit_change=0.1, feedback=True)
    assert not re.search(r"is 0(\.0+)?% (higher|lower)", text)
    assert "output is" in text


def test_an_average_over_a_cohort_is_not_said_of_each_member():
    text = says("who-pays", taxable_share=1)
    assert "on average" in text
    assert "Nobody whose pay stays below the maximum pays any" in text


def test_the_share_taxed_allows_for_drift():
    view = view_of(OutlookScenario(taxable_drift=-0.05, taxable_share=0.9, paths=100))
    assert view.summary["share_taxed"] == pytest.approx(0.87, abs=0.005)
    assert "about 87% of earnings" in PAGE.describe(view.scenario)
    assert "about 87% of earnings" in PAGE.package(view)


def test_revenue_from_the_chief_actuary_is_labelled_as_theirs():
    assert "Chief Actuary’s figure for F9 and F1" in PAGE.describe(
        OutlookScenario(other_revenue=0.0145)
    )
    assert "Chief Actuary" not in PAGE.describe(OutlookScenario(other_revenue=0.02))


def test_the_lead_chart_shows_the_baselines_income_under_a_tax_rise():
    baseline, view = (
        view_of(OutlookScenario(paths=100)),
        view_of(OutlookScenario(payroll_tax=0.14, paths=100)),
    )
    figure = PAGE.charts[0].draw(
        View(view.scenario, view.result, baseline.scenario, baseline.result)
    )
    lines = {trace["name"]: trace["y"] for trace in figure["data"]}
    assert lines["Income"][-1] - lines["Baseline income"][-1] == pytest.approx(0.016, abs=1e-5)
    assert lines["Gap"] == lines["Cost"] == lines["Baseline cost"]
