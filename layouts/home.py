"""The home page: today's answer with its fan, a first move to try, and a way into each page."""

from dataclasses import replace

from markupsafe import Markup

from layouts import site
from layouts.blocks import Block
from layouts.markup import join, tag
from layouts.page import Page
from solvers.registry import get_model

LEAD = (
    "Change a tax, a benefit or a birth rate, and see what follows. Every scenario is a link that "
    "you can share, and every model is checked against published results."
)
OTHER_LEADS = {
    "lessons": "Guided walks of about ten minutes: predict, watch the sliders move, see why.",
    "replication": "Published tables and official figures beside ours, the misses included.",
}
RESEARCH_LEAD = (
    "Each rebuilds a published study, with that study’s own economy and data. They show how "
    "pensions work, and are not forecasts of today’s system."
)
FAN = "ratio"


def featured() -> Page:
    """The first model's page, cut down to what the home page shows."""
    page = site.get_page(site.MODELS[0])
    charts = [chart for chart in page.charts if chart.key == FAN] or page.charts[:1]
    measures = page.home_measures or page.measures
    return replace(page, measures=measures, charts=charts, tabs=(), panels=(), package=None)


def home_page(main: Block) -> Markup:
    page = featured()
    answer = tag(
        "div",
        tag("h2", page.lead),
        main.status(),
        main.result(main.slot("summary")),
        cls="words",
    )
    today = tag(
        "section",
        answer,
        *(main.chart(chart, level=3) for chart in page.charts),
        _first_moves(page),
        tag("p", page.caveat, cls="caveat"),
        cls="today",
    )
    return tag(
        "div",
        tag("h1", "The economics of Social Security, on a slider"),
        tag("p", LEAD, cls="lead"),
        today,
        *(
            _cards(heading, pages)
            for heading, pages in site.menu().items()
            if heading != site.TODAY
        ),
        cls="prose home",
    )


def _first_moves(page: Page) -> Markup:
    kind = get_model(page.model).scenario
    moves = (
        tag("a", move.label, href=site.href(page.model, kind(**move.values).query()), cls="button")
        for move in page.first_moves or page.presets[:3]
    )
    own = tag("a", "Make your own change", href=site.href(page.model), cls="button primary")
    return tag("div", tag("h3", "What if…"), *moves, own, cls="moves")


def _cards(heading: str, pages: dict[str, str]) -> Markup:
    cards = (
        tag(
            "a",
            tag("h3", title),
            tag("p", OTHER_LEADS.get(name) or site.get_page(name).lead),
            href=site.href(name),
            cls="card",
        )
        for name, title in pages.items()
    )
    lead = heading == site.RESEARCH and tag("p", RESEARCH_LEAD, cls="lead")
    return join([tag("h2", heading), lead, tag("div", *cards, cls="cards")])
