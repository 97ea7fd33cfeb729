import pytest

from layouts import replication, report
from solvers.framework.errors import BadInput
from solvers.replication.model import ReplicationScenario, solve


def solved(key):
    return solve(ReplicationScenario(section=key))


def test_every_section_is_in_one_view_and_the_tally_has_each_source():
    keys = [key for name in report.by_model() for key in replication.page(f"view={name}")[1]]
    assert keys == list(report.sections())
    body, blocks = replication.page("view=<b>")
    assert len(blocks) == len(report.by_source(keys))
    assert "no view “&lt;b&gt;”" in body
    assert all(f'id="{key}"' in body for key in keys)


def test_a_sources_row_adds_up_its_sections():
    slots = replication.slots("source-transition-dates", solved)
    assert slots["transition-taxes"] == "none counted"
    assert slots["row"].striptags().endswith("–––7")
    with pytest.raises(BadInput):
        replication.slots("source-nothing", solved)
