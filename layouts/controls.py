"""One native control for each parameter, from its declaration. assets/controls.js drives them."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from layouts.life_table import TITLE as BRING_A_TABLE
from layouts.markup import action_button, join, tag
from solvers.demography.mortality import Mortality
from solvers.framework.links import MAX_TITLE
from solvers.framework.parameters import Choice, Number, Parameter, Value
from solvers.framework.scenario import Scenario

LONG_LIST = 30  # options, beyond which a choice can be searched


def unlisted_options(scenario: Scenario) -> dict[str, str]:
    """The label of each chosen value that is in no list: an uploaded life table."""
    return {
        name: each.show(value)
        for name, value in scenario.changes().items()
        if isinstance(each := scenario.parameter(name), Choice) and value not in each.options
    }


def controls(names: Iterable[str], scenario: Scenario, place: str = "own") -> Markup:
    """`place` tells apart two controls for one parameter."""
    values, changes = scenario.resolved(), scenario.changes()
    return join(
        _control(name, scenario.parameter(name), values[name], name in changes, place)
        for name in names
    )


def controls_beside(key: str, scenario: Scenario) -> list[Markup]:
    names = [name for name, each in scenario.parameters().items() if each.beside == key]
    return [tag("div", controls(names, scenario), cls="beside")] if names else []


def name_box(option: str, label: str, text: str) -> Markup:
    """For the user's name of the scenario or of the baseline."""
    box = tag(
        "input",
        type="text",
        data_option=option,
        value=text,
        maxlength=MAX_TITLE,
        autocomplete="off",
    )
    return tag("label", label, box, cls="name")


def grouped_options(groups: Mapping[str, Mapping[str, str]], chosen: object) -> Markup:
    """Options under their headings, or loose where the heading is empty."""
    parts = []
    for heading, labels in groups.items():
        options = join(
            tag("option", label, value=value, selected=value == chosen)
            for value, label in labels.items()
        )
        parts.append(tag("optgroup", options, label=heading) if heading else options)
    return join(parts)


@lru_cache(maxsize=1024)  # most of a page's controls are at their defaults
def _control(name: str, parameter: Parameter, value: Value, changed: bool, place: str) -> Markup:
    unit = parameter.unit if isinstance(parameter, Number) and not _suffix(parameter) else ""
    text = f"{parameter.label} {parameter.symbol}".strip() + (f" ({unit})" if unit else "")
    own: dict[str, Any] = {"id": f"{place}-{name}", "aria_describedby": f"{place}-{name}-help"}
    own["autocomplete"] = "off"  # or a reload would bring back what the control showed before
    label = tag("label", text, for_=own["id"])
    undo = action_button(
        "↺",
        "reset-one",
        cls="undo",
        title="Back to the default",
        aria_label=f"Reset {parameter.label}",
    )
    if isinstance(parameter, Number):
        box, below = _slider(parameter, text, value, own)
    elif isinstance(parameter, Choice):
        box, below = Markup(), _choice(parameter, str(value), own)
    else:
        box, below = tag("input", type="checkbox", role="switch", checked=value, **own), Markup()
    return tag(
        "div",
        tag("div", label, undo, box, cls="control-head"),
        below,
        tag("p", parameter.help, cls="help", id=own["aria_describedby"]),
        cls="control changed" if changed else "control",
        data_name=name,
    )


def _slider(number: Number, label: str, value: Any, own: dict[str, Any]) -> tuple[Markup, Markup]:
    def on_screen(fraction: Any) -> str:
        return f"{fraction * number.screen_scale:.12g}"

    kind = "a whole number" if number.whole else "a number"
    grouping = "," if number.high >= 10_000 else ""  # as in assets/controls.js: not a year
    text = f"{value * number.screen_scale:{grouping}.12g}{_suffix(number)}"
    # Not type="number", which drops the comma of a pasted "1,5" and so reads it as 15.
    typed = tag(
        "input",
        type="text",
        value=text,
        inputmode="decimal" if number.low >= 0 else None,
        cls="typed",
        data_allowed=f"Enter {kind} from {number.show(number.low)} to {number.show(number.high)}.",
        **own,
    )
    slider = tag(
        "input",
        type="range",
        min=on_screen(number.low),
        max=on_screen(number.high),
        step=on_screen(number.step),
        value=on_screen(value),
        autocomplete="off",
        aria_label=label,
        aria_valuetext=text,
    )
    mark = None
    if isinstance(number.default, int | float):
        mark = f"--default:{(number.default - number.low) / (number.high - number.low):.4f}"
    track = tag("div", slider, cls="slider", style=mark)
    return typed, join([track, tag("p", cls="refusal", role="alert")])


def _choice(choice: Choice, value: str, own: dict[str, Any]) -> Markup:
    groups = choice.groups() if isinstance(choice, Mortality) else {"": dict(choice.options)}
    unlisted = value not in choice.options and tag(
        "option", choice.show(value), value=value, selected=True, cls="unlisted"
    )
    parts = [tag("select", unlisted, grouped_options(groups, value), **own)]
    if len(choice.options) > LONG_LIST:
        words = f"Search the {len(choice.options)} choices"
        name = f"{words}: {choice.label}"
        parts += [
            tag("input", type="search", placeholder=words, aria_label=name, autocomplete="off"),
            tag("div", cls="matches", aria_live="polite"),
        ]
    if isinstance(choice, Mortality):
        parts.append(action_button(BRING_A_TABLE, "life-table"))
    return join(parts)


def control_specs(kind: type[Scenario]) -> dict[str, dict[str, Any]]:
    """What the browser needs to turn a control's value into a link."""
    specs: dict[str, dict[str, Any]] = {}
    for name, each in kind.parameters().items():
        specs[name] = {"beside": bool(each.beside)}
        if isinstance(each, Number):
            specs[name]["number"] = {
                "scale": each.screen_scale,
                "suffix": _suffix(each),
                "low": each.low,
                "high": each.high,
                "whole": each.whole,
            }
    return specs


def _suffix(number: Number) -> str:
    return number.unit if number.unit in ("%", "×") else ""
