"""The page's sentences against its numbers, on seeded random scenarios."""

import re

import numpy as np
import pytest

from layouts.page import View
from layouts.pages.trust_fund import EXPERIMENTS_PANEL, PAGE
from layouts.pages.trust_fund_charts import POLICY
from solvers.trust_fund.experiments import run_experiments
from solvers.trust_fund.scenario import TrustFundScenario
from solvers.trust_fund.solve import solve


def drawn(random):
    return TrustFundScenario(
        theta=random.uniform(0.33, 0.44),
        tax_scale=random.uniform(0.9, 1.3),
        g=random.uniform(0, 0.02),
        sigma=random.choice([0, 0.02, 0.05]),
        when_empty=random.choice(["cut", "tax", "borrow"]),
        opening=random.choice(["held", "own"]),
        paths=100,
    )


def found(pattern, text):
    match = re.search(pattern, text)
    return match and float(match[1])


def test_headlines_agree_with_the_numbers():
    random = np.random.default_rng(1)
    solved = [(scenario, solve(scenario)) for scenario in (drawn(random) for _ in range(24))]
    heard = ""
    for scenario, result in solved:
        ours = result.summary
        date, lasting = ours["depletion_year"], ours["chance_of_lasting"]
        for baseline in solved:
            heard += (text := PAGE.headline(View(scenario, result, *baseline)))
            before = baseline[1].summary["depletion_year"]
            tax = found(r"payroll tax of ([\d.]+)%", text)
            assert tax == pytest.approx(100 * ours["payroll_tax"], abs=0.05)
            assert found(r"runs out in (\d+)", text) == (date and int(date))
            assert ("never runs out" in text) == (date is None)
            assert ("if no shocks come" in text) == (date is None and lasting < 1)
            years = int(date) - int(before) if date and before else 0
            assert ("later" in text, "sooner" in text) == (years > 0, years < 0)
            assert found(r"(\d+) years", text) == (abs(years) if abs(years) > 1 else None)
            assert ("baseline’s lasts" in text) == bool(date and not before)
            if "as in the baseline" in text:
                assert (date and int(date)) == (before and int(before))
        if share := found(r"lasts on ([\d.]+)%", text):
            assert share == pytest.approx(100 * lasting)
        if share := found(r"does on ([\d.]+)%", text):
            assert share == pytest.approx(100 - 100 * lasting)
        if "in full" in text:
            assert ours["lowest_payable"] == 1
        if highest := found(r"as much as ([\d.]+)%", text):
            assert highest == pytest.approx(100 * max(result.series["tax_rate"]), abs=0.05)
        assert found(r"borrows until (\d+)", text) == ours["threshold_year"]
    cases = ("later", "sooner", "never", "no shocks", "as much as", "borrows until")
    assert [case for case in cases if case not in heard] == []


def test_the_experiments_sentence_and_table_agree_with_the_lines():
    scenario = TrustFundScenario(tax_scale=1.5, paths=100)
    view = View(scenario, run_experiments(scenario), scenario, None)
    text, summary = EXPERIMENTS_PANEL.headline(view), view.summary
    lasting = sum(summary[f"depletion_{key}_held"] is None for key in POLICY)
    assert f"lasts under {lasting} of these {len(POLICY)} changes" in text
    assert "it runs out in 2046. If, as we infer" in text
    assert f"cut by {-summary['opening_benefit_change_growth_3']:.0%}" in text
    assert ["Growth of 2%", "2040", "2060", "2052", "−17.8%"] in EXPERIMENTS_PANEL.table(view).rows
    policy, *others = (chart.draw(view)["data"] for chart in EXPERIMENTS_PANEL.charts)
    assert policy[-1]["name"] == "This scenario"
    assert [len(lines) for lines in others] == [5] * 4


def test_the_page_links_to_the_outlook_and_says_why_they_differ():
    assert 'href="/outlook"' in PAGE.aside
    assert "retirement at 70 saves this fund" in PAGE.aside
    assert solve(TrustFundScenario(retirement_age=70, paths=100)).summary["depletion_year"] is None
