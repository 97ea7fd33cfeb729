"""A scenario against its baseline: the inputs that changed, and what they did."""

from collections.abc import Callable
from functools import lru_cache

from layouts.page import Page, Table, View
from solvers.framework.links import Link
from solvers.framework.model import Measure, Model
from solvers.framework.parameters import Parameter, Value
from solvers.framework.scenario import Scenario

NO_CHANGE, NOT_COMPARABLE = "no change", "not comparable"


def difference(measure: Measure, value: object, reference: object) -> str:
    """A signed change in the measure's own unit; empty if either figure is not a number."""
    if not (isinstance(value, int | float) and isinstance(reference, int | float)):
        return ""
    digits, unit = measure.digits, {"%": "points", "year": "years"}.get(measure.unit, measure.unit)
    # Of the figures as they are written, so that a reader's own subtraction agrees.
    scale = 100 if measure.unit == "%" else 1
    change = round(scale * value, digits) - round(scale * reference, digits)
    if measure.unit == "year" and not digits:
        change = int(value) - int(reference)
    if not digits and round(abs(change)) == 1 and unit in ("points", "years"):
        unit = unit.removesuffix("s")
    if round(change, digits) == 0:
        return NO_CHANGE
    return f"{change:+,.{digits}f} {unit}".strip().replace("-", "−")


def differing(scenario: Scenario, reference: Scenario) -> list[tuple[Parameter, Value, Value]]:
    """Each setting that differs, with the reference's value and the scenario's."""
    ours, theirs = scenario.resolved(), reference.resolved()
    set_here, set_there = scenario.changes(), reference.changes()
    return [
        (each, theirs[name], ours[name])
        for name, each in scenario.parameters().items()
        if set_here.get(name) != set_there.get(name) and ours[name] != theirs[name]
    ]


def changed_inputs(scenario: Scenario, reference: Scenario) -> list[tuple[str, str, str]]:
    """The same in words: the label and the two values."""
    return [
        (each.label, each.show(before), each.show(after))
        for each, before, after in differing(scenario, reference)
    ]


def describe(page: Page, scenario: Scenario) -> str:
    """ "Replacement rate: 40%; Risk aversion: 3", or nothing for the defaults."""
    return _describe(page.describe, scenario)


@lru_cache(maxsize=64)  # a reply needs it several times
def _describe(in_words: Callable[[Scenario], str] | None, scenario: Scenario) -> str:
    if in_words and scenario.changes():
        return in_words(scenario).rstrip(".")
    changes = changed_inputs(scenario, type(scenario)())
    return "; ".join(f"{label}: {value}" for label, _, value in changes)


def describe_named(page: Page, scenario: Scenario, title: str) -> str:
    settings = describe(page, scenario) or "Default settings"
    return f"{title} ({settings})" if title else settings


def describe_both(page: Page, link: Link) -> list[str]:
    """The lines under the title of a downloaded chart or a print-out."""
    lines = [f"Scenario: {describe_named(page, link.scenario, link.title)}."]
    if link.scenario != link.baseline:
        lines.append(f"Baseline: {describe_named(page, link.pinned, link.baseline_title)}.")
    return lines


def change(measure: Measure, key: str, view: View) -> str:
    """How a figure differs from the baseline's, if the two can be compared."""
    if view.baseline is None:
        return ""
    ours, theirs = view.scenario, view.baseline_scenario
    if any(ours.resolved()[name] != theirs.resolved()[name] for name in measure.compares_at_same):
        return NOT_COMPARABLE
    return difference(measure, view.summary[key], view.baseline.summary.get(key))


def inputs_table(view: View) -> Table:
    rows = changed_inputs(view.scenario, view.baseline_scenario)
    return Table(("Changed input", view.baseline_name, view.name), rows)


def results_table(model: Model, view: View) -> Table:
    """Every summary figure, with the baseline's if there is one."""
    measures = {key: each for key, each in model.measures.items() if key in view.summary}
    if view.baseline is None:
        rows = [(m.label, m.show(view.summary[key]), m.help) for key, m in measures.items()]
        return Table(("Result", view.name, "Meaning"), rows)
    before, after = view.baseline.summary, view.summary
    return Table(
        ("Result", view.baseline_name, view.name, "Change", "Meaning"),
        [
            (
                each.label,
                each.show(before.get(key)),
                each.show(after[key]),
                change(each, key, view),
                each.help,
            )
            for key, each in measures.items()
        ],
    )
