"""One control for each parameter, built from its declaration. assets/controls.js drives them."""

from collections.abc import Iterable
from typing import Any

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from layouts.life_table import life_table_dialog
from layouts.page import Page
from solvers.demography.mortality import Mortality
from solvers.framework.parameters import Choice, Number, Parameter
from solvers.framework.scenario import Scenario


def control_id(kind: str, name: str) -> dict[str, str]:
    return {"control": kind, "name": name}


def control_props(scenario: Scenario) -> dict[str, dict[str, Any]]:
    """What each control shows, by parameter. An uploaded table adds an option to its list."""
    props: dict[str, dict[str, Any]] = {}
    for name, value in scenario.resolved().items():
        parameter = scenario.parameter(name)
        props[name] = {"value": value}
        if isinstance(parameter, Choice) and value not in parameter.options:
            props[name]["option"] = {"value": value, "label": parameter.show(value)}
    return props


def control_specs(kind: type[Scenario]) -> dict[str, dict[str, Any]]:
    """What the browser needs to turn a control's value into a link."""
    specs: dict[str, dict[str, Any]] = {}
    for name, each in kind.parameters().items():
        specs[name] = {"default": each.default, "kind": "switch", "beside": bool(each.beside)}
        if isinstance(each, Choice):
            specs[name] |= {"kind": "select", "options": _options(each)}
        elif isinstance(each, Number):
            number = "a whole number" if each.whole else "a number"
            specs[name] |= {
                "kind": "slider",
                "scale": each.screen_scale,
                "suffix": _suffix(each),
                "low": each.low,
                "high": each.high,
                "whole": each.whole,
                "allowed": f"Enter {number} from {each.show(each.low)} to {each.show(each.high)}.",
            }
    return specs


def controls_beside(key: str, page: Page, scenario: Scenario) -> list[Component]:
    names = [name for name, each in scenario.parameters().items() if each.beside == key]
    return [html.Div(_controls(names, page, scenario), className="beside")] if names else []


def rail(page: Page, scenario: Scenario, *, embedded: bool) -> Component:
    groups: dict[str, list[str]] = {}
    for name, each in scenario.parameters().items():
        if not each.beside:
            groups.setdefault(each.group, []).append(name)
    (_, main), *others = groups.items()
    children = _controls(main, page, scenario)
    if not embedded:
        folded = [
            html.Details(
                [html.Summary(heading), *_controls(names, page, scenario)],
                open=any(name in scenario.changes() for name in names),
            )
            for heading, names in others
        ]
        children = [_presets(page), *children, *folded]
    return html.Section(children, className="rail", **{"aria-label": "Settings"})  # type: ignore[arg-type]


def _presets(page: Page) -> Component:
    groups: dict[str, list[dict[str, str]]] = {}
    for index, preset in enumerate(page.presets):
        groups.setdefault(preset.group, []).append({"value": str(index), "label": preset.label})
    data: list[Any] = [*groups.pop("", []), *({"group": g, "items": i} for g, i in groups.items())]
    choose = dmc.Select(
        id=control_id("preset", "preset"),
        data=data,
        placeholder="Choose a preset",
        allowDeselect=False,
        maxDropdownHeight=420,
        **{"aria-label": "Preset"},
    )
    return html.Div([choose, action_button("Reset", "reset")], className="presets")


def action_button(text: str, action: str, **attributes: Any) -> Component:
    """A button that assets/actions.js answers."""
    attributes["data-action"] = action
    return html.Button(text, type="button", **attributes)


def _controls(names: Iterable[str], page: Page, scenario: Scenario) -> list[Component]:
    props = control_props(scenario)
    return [_control(name, scenario.parameter(name), props[name], page.live) for name in names]


def _control(name: str, parameter: Parameter, props: dict[str, Any], live: bool) -> Component:
    unit = parameter.unit if isinstance(parameter, Number) and not _suffix(parameter) else ""
    label = f"{parameter.label} {parameter.symbol}".strip() + (f" ({unit})" if unit else "")
    inputs: list[Component]
    if isinstance(parameter, Number):
        inputs = _slider(name, parameter, label, props["value"], live)
    elif isinstance(parameter, Choice):
        select = dmc.Select(
            id=control_id("select", name),
            label=label,
            value=props["value"],
            data=([props["option"]] if "option" in props else []) + _options(parameter),
            allowDeselect=False,
            searchable=len(parameter.options) > 15,
            nothingFoundMessage="Nothing matches",
        )
        inputs = [select]
    else:
        inputs = [dmc.Switch(id=control_id("switch", name), label=label, checked=props["value"])]
    undo = action_button(
        "↺",
        "reset-one",
        className="undo",
        title="Back to the default",
        **{"aria-label": f"Reset {parameter.label}"},
    )
    extra = [life_table_dialog()] if isinstance(parameter, Mortality) else []
    return html.Div(
        [*inputs, html.P(parameter.help, className="help"), undo, *extra],
        className="control",
        **{"data-name": name},  # type: ignore[arg-type]
    )


def _slider(name: str, number: Number, label: str, value: float, live: bool) -> list[Component]:
    def on_screen(fraction: Any) -> float:
        return float(f"{fraction * number.screen_scale:.12g}")

    # Not a NumberInput, which drops the comma of a pasted "1,5" and so reads it as 15.
    typed = dmc.TextInput(
        id=control_id("typed", name),
        label=label,
        value=f"{on_screen(value):.12g}{_suffix(number)}",
        inputProps={"inputMode": "decimal"} if number.low >= 0 else {},
        autoComplete="off",
        debounce=True,
        size="xs",
        className="typed",
    )
    slider = dmc.Slider(
        id=control_id("slider", name),
        value=on_screen(value),
        min=on_screen(number.low),
        max=on_screen(number.high),
        step=on_screen(number.step),
        marks=[] if number.default is None else [{"value": on_screen(number.default)}],
        thumbLabel=label,
        updatemode="drag" if live else "mouseup",
        size="sm",
        thumbSize=18,
    )
    return [typed, slider]


def _suffix(number: Number) -> str:
    return number.unit if number.unit in ("%", "×") else ""


def _options(parameter: Choice) -> list[dict[str, str]]:
    return [{"value": value, "label": label} for value, label in parameter.options.items()]
