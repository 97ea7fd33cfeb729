"""The dialog in which a user brings a life table. assets/life_table.js fills it in."""

from typing import Any

import dash_mantine_components as dmc
from dash import dcc, html
from dash.development.base_component import Component

from layouts import charts
from layouts.page import Figure
from reader.convert import DESCRIPTIONS
from reader.files import MAX_BYTES, MEGABYTE, TOO_LARGE
from reader.questions import PROMPTS
from solvers.demography.encoding import AGES
from solvers.demography.graduation import PATTERN_YEAR
from solvers.demography.life_tables import us_table

TITLE = "Bring a life table"
CHART_TITLE = "Chance of dying within a year, by age"


def question_id(name: object) -> dict[str, Any]:
    return {"question": name}


def life_table_dialog() -> Component:
    questions = [
        dmc.Select(
            id=question_id(name),
            label=prompt,
            placeholder="Choose",
            nothingFoundMessage="Nothing matches",
            allowDeselect=False,
            display="none",
        )
        for name, prompt in PROMPTS.items()
    ]
    close: Any = {"aria-label": "Close"}
    modal = dmc.Modal(
        [
            *_sources(),
            html.Div(id="life-table-status", role="status"),
            html.Div(questions, className="questions"),
            _preview(),
        ],
        id="life-table",
        title=TITLE,
        size="48rem",
        yOffset="1rem",
        xOffset="0.5rem",
        closeButtonProps=close,
        classNames={"content": "life-table"},
    )
    setup = {"maxBytes": MAX_BYTES, "tooLarge": TOO_LARGE, "kinds": DESCRIPTIONS, "plot": _plot()}
    opener = html.Button(TITLE, id="life-table-open", className="button")
    return html.Div([opener, modal, dcc.Store(id="life-table-setup", data=setup)])


def _sources() -> list[Component]:
    intro = (
        "Use death probabilities (qx), death rates (mx) or survivors (lx) by age, as a statistical "
        "office issues them. The table travels in the link; nothing is kept on the server."
    )
    limits = f"or drop it here: CSV, TSV, text, xlsx or xls, up to {MAX_BYTES // MEGABYTE} MB"
    choose = [html.Span("Choose a file", className="button"), html.Span(limits, className="lead")]
    return [
        html.P(intro, className="lead"),
        # The label names the file input, and passes clicks on to it.
        html.Label(dcc.Upload(choose, className="drop", disable_click=True)),
        html.Details(
            [
                html.Summary("Or paste columns from a spreadsheet"),
                dmc.Textarea(
                    id="life-table-text",
                    label="Ages and their figures, with or without headings",
                    placeholder="Age\tqx\n64\t0.0145\n65\t0.0156",
                    autosize=True,
                    minRows=4,
                    maxRows=4,
                ),
                html.Button("Read these columns", id="life-table-read", className="button"),
            ]
        ),
    ]


def _preview() -> Component:
    def named(name: str) -> dict[str, Any]:
        return {"aria-label": f"{name}: {CHART_TITLE}"}

    opens_table: dict[str, Any] = {"data-action": "table", "aria-expanded": "false"}
    tools = html.Div(html.Button("Table", **opens_table), className="chart-tools")
    chart = html.Figure(
        [
            html.Div([html.H3(CHART_TITLE), tools], className="chart-head"),
            html.Div(id="life-table-chart-deaths", className="plot", role="img", **named("Chart")),
            html.Div(className="table-box data", tabIndex=0, role="group", **named("Data")),
        ],
        className="chart",
    )
    use = html.Button("Use this table", id="life-table-use", className="button primary")
    return html.Div(
        [
            html.Div([html.Dl(), html.Ul()], className="facts"),
            chart,
            html.Div(use, className="use"),
        ],
        id="life-table-preview",
        hidden=True,
    )


def _plot() -> Figure:
    """The browser adds the table's own figures to the last two lines."""
    ages = list(range(AGES))
    reference = us_table(PATTERN_YEAR).tolist()
    lines = [
        charts.line(ages, reference, f"US, {PATTERN_YEAR}", charts.GREY, "dot"),
        charts.line(ages, [], "From the file"),
        charts.line(ages, [], "Filled in", charts.ORANGE, "dash"),
    ]
    plot = charts.figure(lines, charts.AGE, charts.Axis("Chance (log scale)", ".4~%"))
    plot["layout"]["yaxis"] |= {"type": "log", "dtick": 1, "tickformat": ".4~%"}
    return plot
