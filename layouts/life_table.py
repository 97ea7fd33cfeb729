"""The dialog in which a user brings a life table. assets/life_table.js fills it in."""

import json
from functools import cache

from markupsafe import Markup

from layouts import charts
from layouts.blocks import plot_area
from layouts.markup import action_button, join, tag
from layouts.page import Figure
from reader.convert import DESCRIPTIONS
from reader.files import MAX_BYTES, MEGABYTE, TOO_LARGE
from reader.questions import PROMPTS
from solvers.demography.encoding import AGES
from solvers.demography.graduation import PATTERN_YEAR
from solvers.demography.life_tables import us_table

TITLE = "Bring a life table"
CHART_TITLE = "Chance of dying within a year, by age"


@cache
def life_table_dialog() -> Markup:
    questions = [
        tag(
            "div",
            tag("label", prompt, for_=f"life-table-ask-{name}"),
            tag("select", id=f"life-table-ask-{name}", name=name),
            hidden=True,
        )
        for name, prompt in PROMPTS.items()
    ]
    setup = {"maxBytes": MAX_BYTES, "tooLarge": TOO_LARGE, "kinds": DESCRIPTIONS, "plot": _plot()}
    close = action_button("✕", "close-dialog", aria_label="Close")
    return tag(
        "dialog",
        tag("div", tag("h2", TITLE, id="life-table-title"), close, cls="dialog-head"),
        _sources(),
        tag("div", id="life-table-status", role="status"),
        tag("div", *questions, cls="questions"),
        _preview(),
        id="life-table",
        cls="life-table",
        aria_labelledby="life-table-title",
        data_setup=json.dumps(setup),
    )


def _sources() -> Markup:
    intro = (
        "Use death probabilities (qx), death rates (mx) or survivors (lx) by age, as a statistical "
        "office issues them. The table travels in the link; nothing is kept on the server."
    )
    formats = "CSV, text, Excel, OpenDocument, a saved web page or a ZIP"
    limits = f"or drop it here: {formats}, up to {MAX_BYTES // MEGABYTE} MB"
    choose = tag(
        "label",
        tag("input", type="file", id="life-table-file", cls="unseen"),
        tag("span", "Choose a file", cls="button"),
        tag("span", limits, cls="lead"),
        cls="drop",
    )
    example = "Age\tqx\n64\t0.0145\n65\t0.0156"
    paste = tag(
        "details",
        tag("summary", "Or paste columns from a spreadsheet"),
        tag("label", "Ages and their figures, with or without headings", for_="life-table-text"),
        tag("textarea", id="life-table-text", rows=4, placeholder=example),
        tag("button", "Read these columns", id="life-table-read", cls="button"),
    )
    return join([tag("p", intro, cls="lead"), choose, paste])


def _preview() -> Markup:
    tools = tag("div", action_button("Table", "table", aria_expanded="false"), cls="chart-tools")
    chart = tag(
        "figure",
        tag("div", tag("h3", CHART_TITLE), tools, cls="chart-head"),
        plot_area("life-table-chart-deaths", CHART_TITLE),
        cls="chart",
    )
    use = tag("button", "Use this table", id="life-table-use", cls="button primary")
    return tag(
        "div",
        tag("div", tag("dl"), tag("ul"), cls="facts"),
        chart,
        tag("div", use, cls="use"),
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
