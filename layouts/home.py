"""The home page: what this is, today's headline numbers, and a way into each page."""

from dash import html
from dash.development.base_component import Component

from layouts import site
from layouts.blocks import page_config, part_of, slot, status
from solvers.framework.model import MAIN

LEAD = (
    "Change a tax, a benefit or a birth rate, and see the trust fund, saving and welfare respond. "
    "Every scenario is a link that you can share, and every model is checked against published "
    "results."
)
OTHER_LEADS = {
    "lessons": "Five guided walks of about ten minutes: predict, watch the sliders move, see why.",
    "replication": "Published tables and official figures beside ours, the misses included.",
}


def home_page() -> Component:
    """The first model's default result leads the page."""
    first = site.get_page(site.MODELS[0])
    today = html.Section(
        [
            html.H2(first.title),
            html.P(first.lead, className="lead"),
            status(MAIN),
            part_of(MAIN, [slot(MAIN, "summary")]),
            html.P(first.caveat, className="caveat"),
            html.A("Try a change", href=site.href(first.model), className="button primary"),
        ],
        className="today",
    )
    leads = {name: site.get_page(name).lead for name in site.MODELS[1:]} | OTHER_LEADS
    titles = site.menu()
    cards = [
        html.A([html.H2(titles[name]), html.P(lead)], href=site.href(name), className="card")
        for name, lead in leads.items()
    ]
    return html.Div(
        [
            html.H1("The economics of Social Security, on a slider"),
            html.P(LEAD, className="lead"),
            today,
            html.Div(cards, className="cards"),
            page_config("", "", [MAIN]),
        ],
        className="prose home",
    )
