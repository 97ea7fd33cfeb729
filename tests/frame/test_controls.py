"""No control is for show."""

import pytest

import pensionlab
from solvers.framework.parameters import Choice, Number
from solvers.outlook.provisions import PROVISIONS
from solvers.registry import MODEL_NAMES, get_model

PARAMETERS = [
    (name, each) for name in MODEL_NAMES for each in get_model(name).scenario.parameters()
]
REFORMS = {
    "payroll_tax": 0.14,
    "taxable_share": 0.9,
    "top_tax": 0.05,
    "benefit_tax_change": -0.5,
    "other_revenue": 0.005,
    "equity_share": 0.3,
    "disability_tax": 0.017,
    "middle_factor": 0.2,
    "indexing": "progressive",
    "longevity_indexing": True,
    "computation_years": 38,
    "minimum_benefit": 1.25,
    "retirement_age": 69,
    "cola_change": -0.003,
    "new_benefit_change": -0.1,
    "all_benefit_change": -0.05,
    "old_age_increase": 0.05,
}
IN_FORCE = {
    name: {key: REFORMS[key] for key in provision.parameters if key in REFORMS}
    for provision in PROVISIONS.values()
    for name in provision.names
    if name not in provision.parameters
}
# Controls that rightly do nothing until another is set: a start year needs a reform to start.
NEEDS = {
    "outlook": {
        **IN_FORCE,
        "top_tax_indexed": {"top_tax": 0.05, "top_tax_from": 400_000},
        **{name: {"payroll_tax": 0.14} for name in ("start_year", "phase_in", "feedback")},
        **{name: {"payroll_tax": 0.14, "feedback": True} for name in ("gamma", "beta")},
        "close_probability": {"close_on": "chance"},
    },
    "steady-state": {name: {"theta": 0.4} for name in ("phase_in", "protect_retired")},
    "trust-fund": {"opening": {"g": 0.02}},
}
QUICKER = {"outlook": {"paths": 100}, "steady-state": {"grid_points": 50}}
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
    model, given = get_model(name), QUICKER.get(name, {}) | NEEDS.get(name, {}).get(parameter, {})
    declared = model.scenario.parameter(parameter)
    moved = another_value(declared, model.scenario(**given).resolved()[parameter])
    heeding = (key for key, each in model.analyses.items() if parameter not in each.ignores)
    analysis = declared.beside if declared.beside in model.analyses else next(heeding)
    before, after = (
        pensionlab.solve(name, analysis, **values) for values in (given, given | {parameter: moved})
    )
    assert (before.summary, before.series) != (after.summary, after.series)
