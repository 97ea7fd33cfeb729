"""Which of a page's named views a link opens."""

from dataclasses import dataclass, replace

from markupsafe import Markup

from layouts import lessons
from layouts.markup import notice
from layouts.page import Page, Tab
from solvers.framework.links import Link
from solvers.framework.parameters import quote


@dataclass(frozen=True)
class Opened:
    tab: Tab
    blocks: list[str]  # the analyses of its panels
    link: Link  # naming the view, unless the first is meant and nothing suggests another
    problem: Markup


def tabs(page: Page) -> list[Tab]:
    """A page that declares no views has one, with everything in it."""
    parts = [*(chart.key for chart in page.charts), *(panel.analysis for panel in page.panels)]
    return list(page.tabs) or [Tab("", page.title, parts)]


def opened(page: Page, link: Link) -> Opened:
    """A link that names no view opens on its lesson's, or on one that holds a control it sets."""
    known = {tab.key: tab for tab in tabs(page)}
    first, named = next(iter(known)), link.options.get("view", "")
    places = [link.scenario.parameter(name).beside for name in link.scenario.changes()]
    holders = (key for place in places for key, tab in known.items() if place in _holds(page, tab))
    wanted = (named.lower(), lessons.step_view(page.model, link), next(holders, ""), first)
    tab = next(known[key] for key in wanted if key in known)

    options = {name: value for name, value in link.options.items() if name != "view"}
    # assets/query.js follows the same rule.
    if tab.key and (tab.key != first or any(places) or "lesson" in options):
        options["view"] = tab.key
    problem = Markup()
    if named and named.lower() not in known:
        problem = notice(f"This page has no view {quote(named)}, so it shows “{tab.title}”.")
    panels = {panel.analysis for panel in page.panels}
    blocks = [part for part in tab.parts if part in panels]
    return Opened(tab, blocks, replace(link, options=options), problem)


def _holds(page: Page, tab: Tab) -> list[str]:
    panels = (panel for panel in page.panels if panel.analysis in tab.parts)
    return [*tab.parts, *(chart.key for panel in panels for chart in panel.charts)]
