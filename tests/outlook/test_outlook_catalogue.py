import pytest

from solvers.outlook import catalogue
from solvers.outlook.catalogue import ENTRIES
from solvers.outlook.reforms import solve_catalogue
from solvers.outlook.scenario import OutlookScenario

SCORED = [key for key, entry in ENTRIES.items() if entry.official and key != "E3.1"]


@pytest.fixture(scope="module")
def scores():
    series = solve_catalogue(OutlookScenario()).series
    return dict(zip(series["entry"], series["score"], strict=True))


def after(scenario, changes):
    kept = {name: value for name, value in changes.items() if value is not None}
    return scenario.without(*changes).replace(**kept)


def stacked(*keys, **settings):
    scenario = OutlookScenario(**settings)
    for key in keys:
        scenario = after(scenario, catalogue.adding(scenario, ENTRIES[key]))
    return scenario


@pytest.mark.parametrize("key", SCORED)
def test_scores_are_close_to_the_chief_actuarys(scores, key):
    official = ENTRIES[key].official
    within = {"rel": 0.1, "abs": 0.0004} if official.report == 2026 else {"rel": 0.2}
    assert scores[key] == pytest.approx(official.balance, **within)


def test_the_one_known_miss_is_no_worse_than_documented(scores):
    assert scores["E3.1"] == pytest.approx(0.0068, abs=0.0001)


@pytest.mark.parametrize("key", ENTRIES)
def test_an_entry_can_be_added_and_removed_and_leaves_the_assumptions_alone(key):
    start, entry = OutlookScenario(case="low", fertility=1.75), ENTRIES[key]
    added = stacked(key, case="low", fertility=1.75)
    assert added.reforms()
    assert (catalogue.contains(start, entry), catalogue.contains(added, entry)) == (False, True)
    assert after(added, catalogue.removing(added, entry)) == start


def test_entries_stack_and_one_of_a_kind_replaces_another():
    scenario = stacked("C1.4", "E2.2", "A3", "C1.2", "E2.1", "F9", "F1")
    inside = {key for key, entry in ENTRIES.items() if catalogue.contains(scenario, entry)}
    assert inside == {"C1.2", "E2.1", "A3", "F9", "F1"}
    assert scenario.other_revenue == 0.0145


def test_a_package_replaces_the_policy_and_loses_its_name_when_edited():
    scenario = stacked("C1.4", "2100-act", start_year=2040)
    assert scenario == OutlookScenario(**ENTRIES["2100-act"].values)
    assert catalogue.package_of(scenario).key == "2100-act"
    assert catalogue.package_of(scenario.replace(payroll_tax=0.15)) is None
