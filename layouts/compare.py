"""A scenario against its baseline: the inputs that changed, and what they did."""

from layouts.page import Table, View
from solvers.framework.links import Link
from solvers.framework.model import Measure, Model
from solvers.framework.scenario import Scenario


def difference(measure: Measure, value: object, reference: object) -> str:
    """A signed change in the measure's own unit; empty if either figure is not a number."""
    if not (isinstance(value, int | float) and isinstance(reference, int | float)):
        return ""
    change = (value - reference) * (100 if measure.unit == "%" else 1)
    digits, unit = measure.digits, {"%": "points", "year": "years"}.get(measure.unit, measure.unit)
    if measure.unit == "year" and not digits:
        change = int(value) - int(reference)
    if not digits and round(abs(change)) == 1 and unit in ("points", "years"):
        unit = unit.removesuffix("s")
    if round(change, digits) == 0:
        return "no change"
    return f"{change:+,.{digits}f} {unit}".strip().replace("-", "−")


def changed_inputs(scenario: Scenario, reference: Scenario) -> list[tuple[str, str, str]]:
    """The label, the reference's value and the scenario's, for each setting that differs."""
    ours, theirs = scenario.resolved(), reference.resolved()
    return [
        (each.label, each.show(theirs[name]), each.show(ours[name]))
        for name, each in scenario.parameters().items()
        if getattr(scenario, name) != getattr(reference, name) and ours[name] != theirs[name]
    ]


def describe(scenario: Scenario) -> str:
    """ "Replacement rate: 40%; Risk aversion: 3", or nothing for the defaults."""
    changes = changed_inputs(scenario, type(scenario)())
    return "; ".join(f"{label}: {value}" for label, _, value in changes)


def describe_both(link: Link) -> str:
    """The line under the title of a downloaded chart."""
    scenario = describe(link.scenario) or "Default settings"
    if link.scenario == link.baseline:
        return scenario
    return f"{scenario}. Baseline: {describe(link.pinned) or 'default settings'}"


def inputs_table(view: View) -> Table:
    rows = changed_inputs(view.scenario, view.baseline_scenario)
    return Table(("Changed input", "Baseline", "This scenario"), rows)


def results_table(model: Model, view: View) -> Table:
    """Every summary figure, with the baseline's if there is one."""
    measures = {key: each for key, each in model.measures.items() if key in view.summary}
    if view.baseline is None:
        rows = [(m.label, m.show(view.summary[key]), m.help) for key, m in measures.items()]
        return Table(("Result", "This scenario", "Meaning"), rows)
    before, after = view.baseline.summary, view.summary
    return Table(
        ("Result", "Baseline", "This scenario", "Change", "Meaning"),
        [
            (
                each.label,
                each.show(before.get(key)),
                each.show(after[key]),
                difference(each, after[key], before.get(key)),
                each.help,
            )
            for key, each in measures.items()
        ],
    )
