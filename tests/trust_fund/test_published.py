import pytest

from layouts.page import View
from layouts.pages.trust_fund import PAGE
from solvers.trust_fund import compare_dates, published
from solvers.trust_fund.methods import run_methods
from solvers.trust_fund.replication import SECTIONS
from solvers.trust_fund.scenario import TrustFundScenario, baseline
from solvers.trust_fund.solve import central_path, depletion_date, solve

DEFAULT = TrustFundScenario()


@pytest.mark.parametrize("calibration", ["matched", "printed"])
def test_the_baseline_has_the_papers_shape(calibration):
    summary = solve(baseline(calibration)).summary
    assert summary["depletion_year"] == pytest.approx(published.DEPLETION + 0.5, abs=0.001)
    assert 2017 <= summary["peak_year"] <= 2024
    assert 4 <= summary["depletion_p975"] - summary["depletion_p025"] <= 8


@pytest.mark.parametrize(
    "experiment",
    [each for each in published.PAPER_EXPERIMENTS.values() if "enough" in str(each.outcome)],
    ids=lambda each: each.label,
)
def test_tax_and_benefit_reforms_get_the_papers_verdicts(experiment):
    date = depletion_date(central_path(DEFAULT.replace(**experiment.changes)))
    assert compare_dates.agrees(experiment.outcome, date)


def test_growth_rescues_the_fund_only_without_indexing():
    assert depletion_date(central_path(DEFAULT.replace(g=0.03))) < 2050
    assert depletion_date(central_path(baseline("unindexed").replace(g=0.03))) is None


@pytest.mark.parametrize("section", SECTIONS, ids=lambda each: each.key)
def test_each_section_has_distinct_linked_rows(section):
    rows = list(section.compare())
    assert len({row.label for row in rows}) == len(rows) > 0
    for row in rows:
        assert row.link.startswith("/trust-fund")
        assert row.measure.show(row.ours) != "nan"


def view(**changes):
    scenario = DEFAULT.replace(**changes)
    return View(scenario, solve(scenario), DEFAULT, solve(DEFAULT) if changes else None)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "runs out in 2037 (95% range: 2034 to 2041)."),
        ({"sigma": 0}, "runs out in 2037, as in the baseline."),
        ({"theta": 0.36}, "9 years later than in the baseline"),
        ({"tax_scale": 2}, "never runs out, whereas the baseline’s is gone in 2037."),
        ({"tax_scale": 1.25}, "if no shocks come"),
        ({"tax_scale": 1.23}, "with shocks, it lasts on"),
        ({"when_empty": "tax"}, "The tax then rises to pay benefits in full, to as much as 11.2%"),
        ({"when_empty": "borrow"}, "It then borrows until 2073, when the tax must rise"),
    ],
)
def test_the_headline_reads_well(changes, words):
    assert words in PAGE.headline(view(**changes))


def test_the_methods_panel_draws_every_method_against_the_exact_path():
    (_, panel), shown = PAGE.panels, View(DEFAULT, run_methods(DEFAULT), DEFAULT, None)
    assert [len(chart.draw(shown)["data"]) for chart in panel.charts] == [5, 4, 5]
    assert len(panel.table(shown).rows) == 5
    assert "misses the fund by at most" in panel.headline(shown)
