import sys
from collections import Counter
from types import ModuleType

import pytest

from layouts import report
from solvers.framework.comparison import INPUT, Comparison, Section
from solvers.framework.model import Measure
from solvers.replication import model
from solvers.replication.tally import rows_of
from solvers.steady_state.published import TABLES

LEVEL, YEAR = Measure("", ""), Measure("", "", "year", 0)


def solved(key):
    return model.solve(model.ReplicationScenario(section=key))


def row(published, ours, reproduces, measure=LEVEL, **more):
    figures = {"published": published, "ours": ours, "reproduces": reproduces}
    return Comparison(label="", link="", measure=measure, **figures, **more)


def test_the_tally_keeps_fitted_rows_apart_and_leaves_out_the_uncounted(monkeypatch):
    rows = [
        row(100, 101, True),
        row(-10, -12, False),
        row(10, 9.5, True, fitted=True),
        row(0, 0.001, True),  # has no relative error
        row(2030, 2033, False, YEAR),
        row("never", None, True, YEAR),
        row(1, 9, True, fitted=True, uncounted=INPUT),
    ]
    section = Section(key="iij-table-1", title="", source="Toy", note="", compare=lambda: rows)
    monkeypatch.setitem(model.SECTIONS, section.key, section)
    result = solved(section.key)
    assert report.tally_cells([result]) == ["3 of 5", "1 of 1", "5%, and 3 years in dates", "1"]
    assert report.tally_cells([result] * 2)[:2] == ["6 of 10", "2 of 2"]
    assert report.tally_text({section.key: result}).startswith("Toy\n    Reproduced: 3 of 5 not")
    assert report.lines(section, result)[-1].cells[-1] == "no: an input"
    shown = [result.summary[key] for key in ("figures", "reproduced", "reproduced_by_fit")]
    assert shown == [7, 5, 2]


def test_each_cell_of_the_1995_tables_is_counted_once():
    cells = {(c.scenario, c.measure) for table in TABLES.values() for c in table.cells()}
    rows = [row for number in TABLES for row in rows_of(solved(f"iij-table-{number}"))]
    counted = Counter((r["link"], r["label"].split(",")[0]) for r in rows if not r["uncounted"])
    assert set(counted.values()) == {1}
    assert len(counted) == sum(measure != "payroll_tax" for _, measure in cells)


def test_only_the_trust_fund_papers_printed_parameters_are_counted():
    printed = rows_of(solved("trust-fund-printed"))
    verdicts = [row for row in printed if "enough" in str(row["published"])]
    assert not any(row["fitted"] or row["uncounted"] for row in verdicts)
    assert (sum(row["reproduces"] for row in verdicts), len(verdicts)) == (3, 6)
    for key in ("matched", "unindexed", "own-opening"):
        assert all(r["fitted"] and r["uncounted"] for r in rows_of(solved(f"trust-fund-{key}")))


@pytest.mark.parametrize("has_file", [False, True])
def test_a_model_need_not_have_published_results(has_file, tmp_path, monkeypatch):
    package = ModuleType("solvers.toy")
    package.__path__ = [str(tmp_path)]
    monkeypatch.setitem(sys.modules, "solvers.toy", package)
    if has_file:
        (tmp_path / "replication.py").write_text("")
    assert model._sections_of("toy") == ()
    sys.modules.pop("solvers.toy.replication", None)
