"""The page's sentences against its numbers, on seeded random scenarios."""

import re
from itertools import product

import numpy as np
import pytest

from layouts.page import View
from layouts.pages.retirement import CAUSES, PAGE
from solvers.retirement.decomposition import decompose
from solvers.retirement.outcome import solve
from solvers.retirement.published import TABLE_3
from solvers.retirement.replication import solved
from solvers.retirement.scenario import RetirementScenario

CHARTS = {chart.key: chart for chart in PAGE.charts}


def test_headlines_agree_with_the_numbers():
    random = np.random.default_rng(0)
    scenarios = [
        RetirementScenario(
            rules=random.choice([1950, 2000]),
            delayed_credit=random.uniform(0, 0.08),
            decline=random.uniform(0, 0.04),
        )
        for _ in range(5)
    ]
    for ours, theirs in product([(each, solve(each)) for each in scenarios], repeat=2):
        text = PAGE.headline(View(*ours, *theirs))
        shares = [
            100 * result.summary[key]
            for _, result in ([ours] if "as in the baseline" in text else [ours, theirs])
            for key in ("retired_share", "benefits_output")
        ]
        said = [float(each) for each in re.findall(r"([\d.]+)%", text)]
        assert said == pytest.approx(shares, abs=0.05)
        assert ("as in the baseline" in text) == (ours is theirs)


def test_the_page_opens_on_why_people_retire_earlier():
    (panel,), scenario = PAGE.panels, RetirementScenario(gamma=3)
    assert (PAGE.tabs[0].parts[0], panel.button) == (panel.analysis, "")
    view = View(scenario, decompose(scenario), scenario, None)
    text, ages = panel.headline(view), dict(zip(TABLE_3, view.series["claiming_age"], strict=True))
    for key, cause in CAUSES.items():
        change = ages[key] - ages["1950"]
        assert (
            f"{cause} {'delays it' if change > 0 else 'brings it forward'} {abs(change):.1f}"
            in text
        )
    first, *_, last = lines = panel.charts[0].draw(view)["data"]
    assert len(lines) == 5
    at_70 = [line["y"][line["x"].index(70)] for line in (first, last)]
    assert at_70 == pytest.approx(view.series["retired_at_70"][:2], rel=1e-5)


def test_the_page_says_that_it_misses_the_real_peak_of_claims():
    series = solved("all").series
    assert series["claims"][series["age"].index(62)] < 0.01
    assert "Real claims bunch at 62" in CHARTS["claims"].caption
    assert "Like the paper, it misses the real peak of claims at 62" in PAGE.caveat


def test_survival_is_drawn_for_both_years_and_gives_each_years_population():
    for case, year, growth in (("1950", "1950", 1.0125), ("all", "2000", 1.0105)):
        scenario, result = TABLE_3[case].scenario(), solved(case)
        people = np.array(result.series[f"survival_{year}"]) / growth ** np.arange(61)
        assert people / people.sum() == pytest.approx(result.series["population"])
        lines = CHARTS["survival"].draw(View(scenario, result, scenario, None))["data"]
        assert [line["name"] for line in lines] == ["1950", "2000"]
