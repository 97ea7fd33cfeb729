"""The page's sentences against its numbers, on seeded random scenarios."""

import re
from dataclasses import replace

import numpy as np
import pytest

from layouts.page import View
from layouts.pages.transition import PAGE, reforms_headline
from solvers.transition.scenario import TransitionScenario
from solvers.transition.solve import compare_reforms, solve

DEFAULT = TransitionScenario()
SIGNS = {"rises": 1, "falls": -1, "holds": 0}


def test_headlines_agree_with_the_path_of_the_tax():
    random, heard = np.random.default_rng(0), ""
    ageless = {"mortality": "us-1970", "dependency_2060": 0.18}
    changes = [{}, ageless, ageless | {"retirement": "67"}] + [
        {
            "instrument": random.choice(["labour", "consumption"]),
            "dependency_2060": random.uniform(0.18, 0.5),
            "final_debt": random.uniform(0, 1),
        }
        for _ in range(4)
    ]
    for scenario in (DEFAULT.replace(**each) for each in changes):
        result = solve(scenario)
        heard += (text := PAGE.headline(View(scenario, result, DEFAULT, None)))
        rates = result.series[f"{scenario.instrument}_tax"]
        tax = dict(zip(result.series["year"], 100 * np.array(rates), strict=True))
        change = round(tax[2060], 1) - round(tax[1999], 1)
        assert ("must rise" in text, "must fall" in text) == (change > 0, change < 0)
        assert float(re.findall(r"([\d.]+)%", text)[-1]) == pytest.approx(tax[2060], abs=0.05)
        steps = re.findall(r"(rises|falls|holds)(?: ([\d.]+) points)?", text)
        said = [SIGNS[verb] * float(size or 0) for verb, size in steps] or [0, 0]
        assert said == pytest.approx([tax[2030] - tax[2029], tax[2060] - tax[2059]], abs=0.05)
    assert "rises 2.9 points each decade from 2000 to 2050, then rises 10.6 points in 2060" in heard
    assert "must fall" in heard


def test_the_best_reform_is_the_best_of_those_that_were_solved():
    result = compare_reforms(DEFAULT)

    def headline(*names):
        series = {name: result.series[name] for name in names}
        return reforms_headline(View(DEFAULT, replace(result, series=series), DEFAULT, None))

    gain = result.series["consumption_tax"][-1]
    assert gain > max(result.series[name][-1] for name in ("later_retirement", "linked_benefits"))
    assert f"is taxing consumption: {gain:.1%}" in headline(*result.series)
    assert headline("later_retirement").startswith("The reform that could be solved")
    assert headline().startswith("No reform can be compared")


def test_the_labour_tax_case_is_not_drawn_against_itself():
    welfare = next(chart for chart in PAGE.charts if chart.key == "welfare")
    for scenario, lines in ((DEFAULT, 0), (DEFAULT.replace(retirement="67"), 1)):
        assert len(welfare.draw(View(scenario, solve(scenario), DEFAULT, None))["data"]) == lines
