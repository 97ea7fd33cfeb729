"""No control is for show."""

import pytest

import pensionlab
from solvers.framework.model import MAIN
from solvers.framework.parameters import Choice, Number
from solvers.registry import MODEL_NAMES, get_model

PARAMETERS = [
    (name, each) for name in MODEL_NAMES for each in get_model(name).scenario.parameters()
]
REFORMS = {
    "payroll_tax": 0.14,
    "taxable_share": 0.9,
    "new_benefit_change": -0.1,
    "all_benefit_change": -0.05,
    "cola_change": -0.003,
    "retirement_age": 69,
    "indexing": "price",
}
# Controls that rightly do nothing until another is set: a start year needs a reform to start.
NEEDS = {
    "outlook": {
        **dict.fromkeys(("start_year", "phase_in", "credit_new_earnings"), REFORMS),
        **{f"{reform}_{timing}": REFORMS for reform in REFORMS for timing in ("start", "phase_in")},
        **dict.fromkeys(("gamma", "beta"), REFORMS | {"feedback": True}),
        "feedback": REFORMS,
        "close_probability": {"close_on": "chance"},
    },
}
# Solving on the paper's grid takes seconds, and tests/retirement already compares the two grids.
TESTED_ELSEWHERE = {("retirement", "grid")}


def another_value(parameter, current):
    if isinstance(parameter, Choice):
        return [option for option in parameter.options if option != current][-1]
    if not isinstance(parameter, Number):
        return not current
    step = max(parameter.step, (parameter.high - parameter.low) / 10)
    value = current + step if current + step <= parameter.high else current - step
    return round(value) if parameter.whole else value


@pytest.mark.parametrize(
    ("name", "parameter"), [p for p in PARAMETERS if p not in TESTED_ELSEWHERE]
)
def test_every_control_moves_a_result(name, parameter):
    model, given = get_model(name), NEEDS.get(name, {}).get(parameter, {})
    declared = model.scenario.parameter(parameter)
    moved = another_value(declared, model.scenario(**given).resolved()[parameter])
    analysis = declared.beside if declared.beside in model.analyses else MAIN
    before, after = (
        pensionlab.solve(name, analysis, **values) for values in (given, given | {parameter: moved})
    )
    assert (before.summary, before.series) != (after.summary, after.series)
