"""The settings: beside the results on a laptop, and over them on a phone."""

from markupsafe import Markup

from layouts.blocks import Block
from layouts.controls import controls, grouped_options
from layouts.markup import action_button, join, tag
from layouts.page import Page
from solvers.framework.scenario import Scenario

Groups = dict[str, list[str]]  # each group's parameters


def rail(page: Page, scenario: Scenario, main: Block, *, embedded: bool) -> Markup:
    """The main controls, then the folded groups. Those named "Provisions/…" share one fold."""
    groups: Groups = {}
    for name, each in scenario.parameters().items():
        if not each.beside:
            groups.setdefault(each.group, []).append(name)
    first = next(iter(groups))
    always = list(page.featured) or ([] if "/" in first else groups.pop(first))
    changes = scenario.changes().keys() - set(always)
    changed = [group for group, names in groups.items() if changes & set(names)]
    if embedded and (always or changed):
        groups = {group: groups[group] for group in changed}
    top = [
        tag("p", cls="echo", aria_hidden="true"),
        action_button("Done", "settings", cls="primary"),
    ]
    settings = tag(
        "section",
        tag("div", *top, cls="sheet-head"),
        not embedded and _starting_points(page, main),
        controls(always, scenario, place="top"),
        _folds(groups, changed, scenario),
        cls="rail",
        id="settings",
        aria_label="Settings",
    )
    opener = action_button(
        "Change the settings",
        "settings",
        cls="sheet-opener primary",
        aria_expanded="false",
        aria_controls="settings",
    )
    return join([opener, settings])


def _starting_points(page: Page, main: Block) -> Markup:
    reset = action_button("Reset", "reset", title="Back to the defaults, with no baseline or names")
    if page.package:
        package = main.result(main.slot("package", tabindex=-1))
        return tag("div", package, reset, cls="package-box")
    groups: dict[str, dict[str, str]] = {"": {}}
    for index, preset in enumerate(page.presets):
        groups.setdefault(preset.group, {})[str(index)] = preset.label
    prompt = tag("option", "Choose a preset", value="", selected=True, disabled=True)
    options = grouped_options(groups, None)
    choose = tag("select", prompt, options, id="preset", aria_label="Preset", autocomplete="off")
    return tag("div", choose if page.presets else "", reset, cls="presets")


def _folds(groups: Groups, changed: list[str], scenario: Scenario) -> Markup:
    """A fold is open if the link changes something in it. Those that nest come first then."""

    def fold(group: str, heading: str, *content: Markup, is_open: bool) -> Markup:
        return tag("details", tag("summary", heading), *content, data_group=group, open=is_open)

    def own_fold(group: str) -> Markup:
        heading, content = group.split("/", 1)[-1], controls(groups[group], scenario)
        return fold(group, heading, content, is_open=group in changed)

    families: dict[str, list[str]] = {}
    for group in groups:
        families.setdefault(group.split("/")[0], []).append(group)
    return join(
        own_fold(heading)
        if members == [heading]
        else fold(
            heading,
            heading,
            *map(own_fold, sorted(members, key=lambda group: group not in changed)),
            is_open=any(group in changed for group in members),
        )
        for heading, members in families.items()
    )
