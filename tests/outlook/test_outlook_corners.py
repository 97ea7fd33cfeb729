import json
import random

import pytest

from layouts.page import View
from layouts.pages.outlook import PAGE
from solvers.framework.model import MAIN
from solvers.framework.parameters import Choice, Number
from solvers.outlook.model import MODEL
from solvers.outlook.scenario import OutlookScenario


def corner(seed):
    """Each control at one of its ends or, as often, left alone."""
    pick, values = random.Random(seed), {}
    for name, parameter in OutlookScenario.parameters().items():
        if isinstance(parameter, Number):
            ends = [parameter.low, parameter.high]
        else:
            ends = list(parameter.options) if isinstance(parameter, Choice) else [False, True]
        if seed % 2 or pick.random() < 0.5:
            values[name] = pick.choice(ends)
    return OutlookScenario(**values | {"paths": 100})


@pytest.mark.parametrize("seed", range(16))
def test_corners_solve_and_read_as_sentences(seed):
    scenario = corner(seed)
    for key, block in [(MAIN, PAGE), *((panel.analysis, panel) for panel in PAGE.panels)]:
        result = MODEL.analyses[key].solve(scenario.without(*MODEL.analyses[key].ignores))
        view = View(scenario, result, OutlookScenario(), None)
        sentence = block.headline(view)
        assert sentence.endswith(".")
        assert "None" not in sentence
        json.dumps([chart.draw(view) for chart in block.charts], allow_nan=False)
        if key == MAIN:
            assert result.summary.keys() <= MODEL.measures.keys()
