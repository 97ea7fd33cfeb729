"""The frame of a model's page: the answer, the settings, the views, and what is folded below."""

from typing import Any

from markupsafe import Markup

from layouts import site, views
from layouts.blocks import Block
from layouts.controls import control_specs, controls_beside, name_box
from layouts.document import DASH_ROOT
from layouts.life_table import life_table_dialog
from layouts.markup import action_button, join, tag
from layouts.page import Page, Panel, Tab
from layouts.rail import rail
from solvers.demography.mortality import Mortality
from solvers.framework.links import Link
from solvers.framework.scenario import Scenario
from solvers.registry import get_model

DOWNLOADS = {".csv": "CSV", ".xlsx": "Excel workbook", "": "JSON"}


def model_page(page: Page, link: Link, main: Block) -> Markup:
    opened = views.opened(page, link)
    link, scenario, embedded = opened.link, link.scenario, link.options.get("embed", False)
    heading = tag("div", tag("h1", page.title), main.slot("title", cls="user-title"), cls="titles")
    every_result = not embedded and action_button(
        "Every result", "open", value="compare", cls="link"
    )
    top = [
        tag("div", heading, _leave(page, link) if embedded else _tools(page, link), cls="heading"),
        tag("p", page.lead, cls="lead"),
        main.slot("settings", "p", cls="settings"),
        main.result(main.slot("described"), cls="on-paper"),
        main.status(),
        main.result(main.slot("summary", aria_live="polite"), cls="answer"),
        main.result(main.slot("baseline", "span"), " ", every_result, cls="baseline"),
        tag("p", page.caveat, cls="caveat"),
        not embedded and page.aside and tag("p", page.aside, cls="caveat aside"),
    ]
    rest = [
        not embedded and _view_links(page, link, opened.tab),
        _parts(page, scenario, main, opened.tab),
        not embedded and _reference(page, main),
    ]
    takes_tables = any(isinstance(each, Mortality) for each in scenario.parameters().values())
    return tag(
        "div",
        tag("div", *top, cls="top"),
        rail(page, scenario, main, embedded=embedded),
        tag("div", *rest, cls="rest"),
        takes_tables and life_table_dialog(),
        cls="model",
    )


def page_settings(page: Page) -> dict[str, Any]:
    """What the browser's script needs to know of a model: `Model` in assets/types.js."""
    kind = get_model(page.model).scenario
    return {
        "parameters": control_specs(kind),
        "presets": [kind(**preset.values).query() for preset in page.presets],
        "firstView": views.tabs(page)[0].key,
        "switchesOn": page.switches_on,
        "live": page.live,
        "method": page.method,
    }


def _leave(page: Page, link: Link) -> Markup:
    address = site.href(page.model, link.shared().query())
    return tag(
        "a",
        f"Open in {site.NAME}",
        href=address,
        target="_blank",
        data_shared=site.href(page.model),
    )


def _menu(name: str, *items: Markup) -> Markup:
    return tag("details", tag("summary", name), tag("div", *items), cls="menu")


def _tools(page: Page, link: Link) -> Markup:
    def download(suffix: str, text: str) -> Markup:
        path = f"api/{page.model}{suffix}"
        address = site.href(path, link.shared().query())
        return tag("a", text, href=address, download=True, data_shared=site.href(path))

    names = _menu(
        "Name",
        name_box("title", "Name of this scenario", link.title),
        name_box("base.title", "Name of the baseline", link.baseline_title),
        tag("p", "Names travel in the link, and label charts and downloads.", cls="help"),
    )
    export = _menu(
        "Export",
        *(download(suffix, text) for suffix, text in DOWNLOADS.items()),
        action_button("Print or save as PDF", "print"),
        action_button("Citation, Python call, embed code", "open", value="reuse"),
    )
    pin = action_button(
        "Pin as baseline", "pin", title="Compare what you do next with this scenario"
    )
    return tag("div", names, pin, action_button("Copy link", "copy-link"), export, cls="tools")


def _view_links(page: Page, link: Link, current: Tab) -> Markup:
    def view_link(tab: Tab) -> Markup:
        there = Link(link.scenario, link.pinned, link.options | {"view": tab.key})
        return tag(
            "a",
            tab.title,
            href=site.href(page.model, there.query()),
            data_view=tab.key,
            aria_current="true" if tab == current else None,
        )

    if len(page.tabs) < 2:
        return Markup()
    return tag("nav", *map(view_link, page.tabs), cls="views", aria_label="Views")


def _parts(page: Page, scenario: Scenario, main: Block, tab: Tab) -> Markup:
    """Every view's charts and panels. Those of the other views are hidden, and hold nothing."""

    def placed(key: str) -> dict[str, Any]:
        return {"data_part": key, "hidden": key not in tab.parts, "data_lead": key == tab.parts[0]}

    parts = {
        chart.key: main.chart(chart, controls_beside(chart.key, scenario), **placed(chart.key))
        for chart in page.charts
    }
    for panel in page.panels:
        parts[panel.analysis] = _panel(panel, scenario, placed(panel.analysis))
    in_order = (parts[key] for key in dict.fromkeys([*tab.parts, *parts]))
    return tag("div", main.slot("lesson"), *in_order, cls="parts")


def _panel(panel: Panel, scenario: Scenario, placed: dict[str, Any]) -> Markup:
    block = Block(panel.analysis)
    # A panel's own controls are above it, so a chart with the same key does not repeat them.
    charts = [
        block.chart(
            chart, controls_beside(chart.key, scenario) if chart.key != block.key else (), 3
        )
        for chart in panel.charts
    ]
    return tag(
        "section",
        tag("h2", panel.title, tabindex=-1),
        tag("p", panel.intro, cls="lead"),
        *controls_beside(block.key, scenario),
        block.status(panel.button),
        block.result(block.slot("summary"), block.slot("content")),
        tag("div", *charts, cls="charts"),
        block.result(block.slot("table")),
        id=f"panel-{block.key}",
        cls="panel",
        **placed,
    )


def _reference(page: Page, main: Block) -> Markup:
    terms = join(tag("dt", term) + tag("dd", text) for term, text in page.terms.items())
    sections = {
        "compare": ("Every result, and what changed", main.result(main.slot("compare"))),
        "reuse": ("Cite, reproduce or embed this scenario", main.result(main.slot("reuse"))),
        "terms": ("Terms used here", terms and tag("dl", terms, cls="terms")),
        "method": ("How this model works", DASH_ROOT + main.result(main.slot("residuals"))),
    }
    return join(
        tag("details", tag("summary", heading), content, id=key, cls="fold")
        for key, (heading, content) in sections.items()
        if content
    )
