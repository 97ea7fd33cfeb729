"""The paper's results, with the tolerances that docs/retirement.md states."""

import numpy as np
import pytest

from solvers.framework import progress
from solvers.framework.model import MAIN
from solvers.retirement import published
from solvers.retirement.model import MODEL
from solvers.retirement.outcome import solve
from solvers.retirement.published import TABLE_3
from solvers.retirement.readings import READINGS, spending_without_credit
from solvers.retirement.replication import SECTIONS, solved
from solvers.retirement.scenario import RetirementScenario


@pytest.mark.parametrize("key", TABLE_3)
def test_table_3(key):
    case, result = TABLE_3[key], solved(key)
    retired, benefits = (0.15, 0.25) if case.credit else (0.01 if case.fitted else 0.05, 0.12)
    assert result.summary["retired_share"] == pytest.approx(case.retired_share, rel=retired)
    assert result.summary["benefits_output"] == pytest.approx(case.benefits_output, rel=benefits)
    assert abs(result.diagnostics["goods_market"]) < 1e-4
    assert not result.warnings


@pytest.mark.parametrize("name", ["retired_share", "benefits_output"])
def test_the_rows_are_in_the_papers_order(name):
    ours = sorted(TABLE_3, key=lambda key: solved(key).summary[name])
    assert ours == sorted(TABLE_3, key=lambda key: getattr(TABLE_3[key], name))


def test_calibration():
    early, late = solved("1950").summary, solved("all").summary
    ratios = (early["dependency_ratio"], late["dependency_ratio"])
    assert ratios == pytest.approx(published.DEPENDENCY_RATIO, abs=0.0005)
    assert 2.95 < early["capital_output"] < 3.05
    assert 0.32 < early["hours"] < 0.35
    assert late["retired_at_70"] - early["retired_at_70"] >= 0.2


def test_the_fast_grid_is_close_to_the_papers_which_reports_progress():
    scenario, shares = RetirementScenario(grid="paper"), []
    with progress.reporting_to(lambda share, doing: shares.append(share)):
        fine = solve(scenario)
    for name in ("retired_share", "benefits_output", "capital_output", "hours", "retired_at_70"):
        assert solved("all").summary[name] == pytest.approx(fine.summary[name], rel=0.015)
    assert shares == sorted(shares)
    assert len(set(shares)) > 2
    assert MODEL.analyses[MAIN].heavy(scenario)
    assert not MODEL.analyses[MAIN].heavy(RetirementScenario())


def test_the_decomposition_sets_each_rows_rules_itself():
    result = MODEL.analyses["decomposition"].solve(RetirementScenario(payroll_tax=0.2, rules=1950))
    assert result.series["retired_share"] == [solved(k).summary["retired_share"] for k in TABLE_3]
    assert result.series["paper_retired_share"] == [c.retired_share for c in TABLE_3.values()]
    assert sum(result.series["fitted"]) == 2


@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.key)
def test_every_miss_in_the_report_is_explained(section):
    rows = list(section.compare())
    assert rows
    assert all(np.isfinite(row.ours) and (row.reproduces or row.note) for row in rows)


def test_the_report_owns_up_to_the_rows_with_the_credit():
    table = next(section for section in SECTIONS if section.key == "retirement-table-3")
    shares = [row for row in table.compare() if row.label.endswith(": retired")]
    assert [row.reproduces for row in shares] == [not case.credit for case in TABLE_3.values()]
    assert [row.fitted for row in shares] == [case.fitted for case in TABLE_3.values()]
    assert [bool(row.uncounted) for row in shares] == [case.fitted for case in TABLE_3.values()]


def test_a_stronger_credit_lowers_spending_only_if_it_goes_unpaid():
    state = READINGS[0].solve("rules", delayed_credit=0.08)
    without = solved("no-credit").summary
    assert state.retired_share < 0.9 * without["retired_share"]
    assert state.benefits_output > 0.98 * without["benefits_output"]
    assert spending_without_credit(state) < 0.9 * without["benefits_output"]


def test_counting_earnings_until_the_claim_raises_benefits():
    reading = next(each for each in READINGS if each.label == "Earnings count until the claim")
    assert reading.solve("rules").benefits_output > solved("rules").summary["benefits_output"]
