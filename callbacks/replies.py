"""What the server answers when the browser asks for one block of a page.

A reply has a `state`, HTML for the block's `slots` and its `figures`. The states are:
ready; failed (a notice says why); busy (ask again after `retry` seconds); heavy (ask again as a
background job); and idle (the block waits for its button).
"""

import logging
from dataclasses import dataclass, replace
from typing import Any

from cache import results as cached
from cache.errors import Busy, Stopped
from callbacks.solving import needed, solve_view
from layouts import compare, lessons, replication, results, site
from layouts.controls import control_props
from layouts.markup import join, notice, tag
from layouts.page import Page, Panel, View
from solvers.framework.errors import BadInput, NoEquilibrium
from solvers.framework.links import Link, read_query
from solvers.framework.model import MAIN
from solvers.framework.scenario import Scenario
from solvers.registry import REPLICATION, get_model

log = logging.getLogger("pensionlab")
Reply = dict[str, Any]


@dataclass(frozen=True)
class Request:
    page: str  # a model's name, or "" for the home page
    block: str
    query: str = ""
    origin: str = ""  # as the browser sees it, for links that will be copied
    pressed: bool = False  # the block's button, just now
    opened: bool = False  # the block has shown a result since the page was built
    ticket: int = 0  # returned as it came, so that the browser can drop a reply that is out of date


class _Deferred(Exception):
    """The block is not solved now. The argument is the reply's state."""


def reply_to(request: Request, *, in_background: bool = False) -> Reply:
    """Whatever goes wrong, the reply says so in words, and never leaves an old chart standing."""
    reply: Reply = {"ticket": request.ticket, "state": "ready", "slots": {}, "figures": {}}
    notices: list[str] = []
    try:
        _fill(reply, notices, request, in_background)
    except _Deferred as deferred:
        reply["state"] = str(deferred)
    except NoEquilibrium as error:
        reply["state"] = "failed"
        notices.append(notice(tag("strong", "No equilibrium. "), str(error), kind="error"))
    except (BadInput, Stopped) as error:
        reply["state"] = "idle" if isinstance(error, Stopped) else "failed"
        notices.append(notice(str(error), kind="error"))
    except Busy as busy:
        reply |= {"state": "busy", "retry": busy.retry_after}
        notices.append(notice(f"{busy} This page tries again by itself."))
    except Exception:
        log.exception("Could not answer %s.", request)
        reply["state"] = "failed"
        notices.append(
            notice("The server failed on these settings. Its log has the cause.", kind="error")
        )
    reply["slots"]["notices"] = join(notices)
    return reply


def _fill(reply: Reply, notices: list[str], request: Request, in_background: bool) -> None:
    if request.page == REPLICATION:
        section = get_model(REPLICATION).scenario(section=request.block)
        _defer_if_heavy(REPLICATION, MAIN, [section], in_background)
        result = cached.get(REPLICATION, MAIN, section)
        reply["slots"] |= replication.section_slots(request.block, result)
        return
    model = get_model(request.page or site.MODELS[0])
    page, analysis = site.get_page(model.name), model.check_analysis(request.block)
    link = read_query(model.scenario, request.query if request.page else "")
    if not request.page:
        page = replace(page, measures=page.home_measures or page.measures, charts=())
    panel = next((each for each in page.panels if each.analysis == analysis), None)
    if panel is None:
        _describe_link(reply, notices, page, link, request.origin)
    elif panel.button and not _wanted(request, link.scenario):
        raise _Deferred("idle")
    with_baseline = panel is None or panel.with_baseline
    scenarios = needed(model, analysis, link, with_baseline=with_baseline)
    _defer_if_heavy(model.name, analysis, scenarios, in_background)
    view, trouble = solve_view(model, analysis, link, with_baseline=with_baseline)
    notices += [notice(warning) for warning in (*view.result.warnings, trouble) if warning]
    _draw(reply, page, panel, link, view)


def _wanted(request: Request, scenario: Scenario) -> bool:
    """Whether a panel with a button is to be solved. Heavy work waits for a press every time."""
    job = (request.page, request.block, scenario)
    configured = any(
        scenario.parameter(name).beside == request.block for name in scenario.changes()
    )
    follows = (request.opened or configured) and not cached.is_heavy(*job)
    return request.pressed or follows or _known(*job)


def _describe_link(reply: Reply, notices: list[str], page: Page, link: Link, origin: str) -> None:
    """The parts that need no result, and so are right even when there is none."""
    notices += [results.link_problems(link), lessons.problem(page.model, link)]
    reply["link"] = {
        "query": link.query(),
        "shared": link.shared().query(),
        "title": link.title,
        "heading": results.page_title(page, link),
        "described": compare.describe_both(link),
        "controls": control_props(link.scenario),
    }
    reply["slots"] |= {
        "title": join([link.title]),
        "settings": join([reply["link"]["described"], "."]),
        "baseline": results.baseline_note(link),
        "reuse": results.reuse(page, link, origin),
        "lesson": lessons.card(page.model, link, None),
    }


def _defer_if_heavy(
    model: str, analysis: str, scenarios: list[Scenario], in_background: bool
) -> None:
    if not in_background and any(
        cached.is_heavy(model, analysis, each) and not _known(model, analysis, each)
        for each in scenarios
    ):
        raise _Deferred("heavy")


def _known(model: str, analysis: str, scenario: Scenario) -> bool:
    try:
        return cached.peek(model, analysis, scenario) is not None
    except NoEquilibrium:
        return True


def _draw(reply: Reply, page: Page, panel: Panel | None, link: Link, view: View) -> None:
    charts = (panel or page).charts
    reply["figures"] = {chart.key: chart.draw(view) for chart in charts}
    if panel:
        reply["slots"] |= results.panel_text(panel, view)
    else:
        reply["slots"] |= {
            "summary": results.summary(page, view),
            "compare": results.comparison(page, view),
            "residuals": results.residuals(view),
            "lesson": lessons.card(page.model, link, view),
        }
