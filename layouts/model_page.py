"""The frame of a model's page: its controls, and the slots that results are drawn into."""

from collections.abc import Sequence
from typing import Any

import dash_mantine_components as dmc
from dash import dcc, html
from dash.development.base_component import Component

from layouts import site
from layouts.blocks import page_config, part_of, slot, status
from layouts.controls import (
    action_button,
    control_id,
    control_props,
    control_specs,
    controls_beside,
    rail,
)
from layouts.document import PLOTLY_JS
from layouts.page import Chart, Page, Panel
from layouts.results import GRAPH_CONFIG
from solvers.framework.links import MAX_TITLE, Link
from solvers.framework.model import MAIN
from solvers.framework.scenario import Scenario

DOWNLOADS = {".csv": "CSV", ".xlsx": "Excel workbook", "": "JSON"}


def model_page(page: Page, link: Link) -> Component:
    scenario, embedded = link.scenario, link.options.get("embed", False)
    charts = _charts(MAIN, page.charts, page, scenario)
    caveat = html.P(page.caveat, className="caveat")
    if embedded:
        leave = html.A(f"Open in {site.NAME}", target="_blank", className="full-page", href="")
        top: list[Any] = [html.H1(link.title or page.title), status(MAIN)]
        rest: list[Any] = [charts, caveat, leave]
    else:
        top = [*_heading(page), slot(MAIN, "lesson"), status(MAIN), *_summary(), caveat]
        panels = [_panel(panel, page, scenario) for panel in page.panels]
        rest = [charts, *panels, *_reference(page, link)]
    kind = type(scenario)
    config = page_config(
        page.model,
        page.title,
        [MAIN, *(panel.analysis for panel in page.panels if not embedded)],
        parameters=control_specs(kind),
        shown=control_props(scenario),
        presets=[kind(**preset.values).query() for preset in page.presets],
        source=f"{site.NAME}. {page.source.rstrip('.')}. {page.caveat}",
        graph=GRAPH_CONFIG,
        plotly=PLOTLY_JS,
        embedded=embedded,
        presented=link.options.get("present", False),
        userTitle=link.title,
        live=page.live,
        switchesOn=page.switches_on,
    )
    return html.Div(
        [
            html.Div(top, className="top"),
            rail(page, scenario, embedded=embedded),
            html.Div(rest, className="rest"),
            config,
        ],
        className="model",
    )


def _heading(page: Page) -> list[Component]:
    files = [
        html.A(text, **{"data-download": suffix}, href="", download="")  # type: ignore[arg-type]
        for suffix, text in DOWNLOADS.items()
    ]
    menu = [
        *files,
        action_button("Print or save as PDF", "print"),
        action_button("Citation, Python call, embed code", "open", value="reuse"),
    ]
    places = [
        action_button(each.title, "open", value=f"panel-{each.analysis}") for each in page.panels
    ]
    places.append(action_button("How this model works", "open", value="method"))
    tools = [
        html.Details([html.Summary("Jump to"), html.Div(places)], className="menu"),
        action_button("Copy link", "copy-link"),
        action_button(
            "Pin as baseline", "pin", title="Compare what you do next with this scenario"
        ),
        html.Details([html.Summary("Export"), html.Div(menu)], className="menu"),
    ]
    title = html.Div([html.H1(page.title), slot(MAIN, "title", className="user-title")])
    return [
        html.Div([title, html.Div(tools, className="tools")], className="heading"),
        html.P(page.lead, className="lead"),
        slot(MAIN, "settings", className="on-paper"),
    ]


def _summary() -> list[Component]:
    live: dict[str, Any] = {"aria-live": "polite"}
    baseline: list[Any] = [
        html.Span(id=f"{MAIN}-baseline"),
        " ",
        action_button("See every result", "open", value="compare", className="link"),
    ]
    return [part_of(MAIN, [slot(MAIN, "summary", **live), html.P(baseline, className="baseline")])]


def _charts(block: str, charts: Sequence[Chart], page: Page, scenario: Scenario) -> Component:
    # A panel's own controls are above it, so a chart with the same key does not repeat them.
    cards = [
        _chart(
            block, chart, controls_beside(chart.key, page, scenario) if chart.key != block else []
        )
        for chart in charts
    ]
    return part_of(block, cards, "charts")


def _chart(block: str, chart: Chart, controls: list[Component]) -> Component:
    def named(text: str) -> dict[str, Any]:
        return {"aria-label": f"{text}: {chart.title}"}

    tools = [
        action_button("Table", "table", **named("Table"), **{"aria-expanded": "false"}),
        *(
            action_button(kind, "image", value=kind.lower(), **named(kind))
            for kind in ("PNG", "SVG")
        ),
    ]
    heading = html.H2 if block == MAIN else html.H3
    return html.Div(
        [
            html.Div(
                [heading(chart.title), html.Div(tools, className="chart-tools")],
                className="chart-head",
            ),
            html.Div(
                id=f"{block}-chart-{chart.key}", className="plot", role="img", **named("Chart")
            ),
            html.Div(className="table-box data", tabIndex=0, role="group", **named("Data")),
            html.P(chart.caption, className="caption"),
            *controls,
        ],
        className="chart wide" if chart.wide else "chart",
    )


def _panel(panel: Panel, page: Page, scenario: Scenario) -> Component:
    key = panel.analysis
    return html.Section(
        [
            html.H2(panel.title, tabIndex=-1),
            html.P(panel.intro, className="lead"),
            *controls_beside(key, page, scenario),
            status(key, panel.button),
            part_of(key, [slot(key, "summary")]),
            _charts(key, panel.charts, page, scenario),
            part_of(key, [slot(key, "table")]),
        ],
        id=f"panel-{key}",
        className="panel",
    )


def _reference(page: Page, link: Link) -> list[Component]:
    title = dmc.TextInput(
        id=control_id("typed", "title"),
        label="Title of this scenario",
        description="Optional. It travels in the link, and heads downloads and print-outs.",
        value=link.title,
        debounce=True,
        inputProps={"maxLength": MAX_TITLE},
        className="title-input",
    )
    terms = [part for term, text in page.terms.items() for part in (html.Dt(term), html.Dd(text))]
    sections: dict[str, tuple[str, list[Any]]] = {
        "compare": ("Every result, and what changed", [part_of(MAIN, [slot(MAIN, "compare")])]),
        "reuse": ("Name, cite, reproduce or embed this scenario", [title, slot(MAIN, "reuse")]),
        "terms": ("Terms used here", [html.Dl(terms, className="terms")]),
        # MathJax is slow to load, so it is switched on when this section is opened.
        "method": (
            "How this model works",
            [dcc.Markdown(page.method, id="method-text"), part_of(MAIN, [slot(MAIN, "residuals")])],
        ),
    }
    return [
        html.Details([html.Summary(heading), *children], id=key, className="fold")
        for key, (heading, children) in sections.items()
        if key != "terms" or terms
    ]
