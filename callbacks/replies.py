"""What the server answers when the browser asks for one block of a page.

A reply has a `state`, HTML for the block's `slots` and its `figures`. The states are:
ready; failed (a notice says why); idle (the block waits for its button); queued (it is heavy, and
the request was for light work only); and working or busy (ask again after `retry` seconds).
"""

import logging
from dataclasses import dataclass, replace
from typing import Any

from cache import results as cached
from cache.errors import Busy, Stopped
from callbacks.solving import solve_view
from layouts import compare, home, lessons, replication, results, site, views
from layouts.controls import unlisted_options
from layouts.markup import join, notice, tag
from layouts.page import Page, Panel, View
from solvers.framework.errors import BadInput, NoEquilibrium
from solvers.framework.links import read_query
from solvers.framework.model import MAIN
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario
from solvers.registry import REPLICATION, get_model

POLL_SECONDS = 0.25
log = logging.getLogger("pensionlab")
Reply = dict[str, Any]


@dataclass(frozen=True)
class Request:
    page: str  # a model's name, or "" for the home page
    block: str
    query: str = ""
    pressed: bool = False  # the block's button, for these settings
    opened: bool = False  # the block has shown a result since the page was loaded
    light_only: bool = False  # start no heavy work
    ticket: int = 0  # returned as it came, so that the browser can drop a reply that is out of date


class _Unsolved(Exception):
    """The block has no result yet. The argument is what the reply says instead."""


def _ask(model: str, analysis: str, scenario: Scenario) -> Result:
    """Starts heavy work, or joins it, and does not wait."""
    answer = cached.ask(model, analysis, scenario)
    if isinstance(answer, cached.Working):
        progress = {"share": answer.share, "doing": answer.doing, "retry": POLL_SECONDS}
        raise _Unsolved({"state": "working", **progress})
    return answer


def _ask_if_light(model: str, analysis: str, scenario: Scenario) -> Result:
    job = (model, analysis, scenario)
    if cached.is_heavy(*job) and not _known(*job):
        raise _Unsolved({"state": "queued"})
    return _ask(*job)


def reply_to(request: Request) -> Reply:
    """Whatever goes wrong, the reply says so in words, and never leaves an old chart standing."""
    reply: Reply = {"ticket": request.ticket, "state": "ready", "slots": {}, "figures": {}}
    notices: list[str] = []
    try:
        _fill(reply, notices, request)
    except _Unsolved as unsolved:
        reply |= unsolved.args[0]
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


def _fill(reply: Reply, notices: list[str], request: Request) -> None:
    get = _ask_if_light if request.light_only else _ask
    if request.page == REPLICATION:
        section = get_model(REPLICATION).scenario
        reply["slots"] |= replication.slots(
            request.block, lambda key: get(REPLICATION, MAIN, section(section=key))
        )
        return
    model = get_model(request.page or site.MODELS[0])
    page = site.get_page(model.name) if request.page else home.featured()
    analysis = model.check_analysis(request.block)
    link = read_query(model.scenario, request.query if request.page else "")
    panel = next((each for each in page.panels if each.analysis == analysis), None)
    if panel is None:
        opened = views.opened(page, link)
        notices += [results.link_problems(link), lessons.problem(page.model, link), opened.problem]
        _describe_link(reply, page, opened)
    elif panel.button and not _wanted(request, link.scenario):
        raise _Unsolved({"state": "idle"})
    solved = replace(link, scenario=panel.solves(link.scenario)) if panel else link
    with_baseline = panel is None or panel.with_baseline
    view, trouble = solve_view(model, analysis, solved, with_baseline=with_baseline, get=get)
    notices += [notice(warning) for warning in (*view.result.warnings, trouble) if warning]
    if panel:
        _draw_panel(reply, panel, replace(view, scenario=link.scenario))
    else:
        _draw_main(reply, page, opened, view)
        if (quoted := lessons.step_analysis(page.model, link)) != MAIN:
            view, _ = solve_view(model, quoted, link, with_baseline=True, get=get)
        reply["slots"]["lesson"] = lessons.card(page.model, opened.link, view)


def _wanted(request: Request, scenario: Scenario) -> bool:
    """Whether a panel with a button is to be solved. Heavy work waits for a press every time."""
    job = (request.page, request.block, scenario)
    configured = any(
        scenario.parameter(name).beside == request.block for name in scenario.changes()
    )
    follows = (request.opened or configured) and not cached.is_heavy(*job)
    return request.pressed or follows or _known(*job)


def _known(model: str, analysis: str, scenario: Scenario) -> bool:
    try:
        return cached.peek(model, analysis, scenario) is not None
    except NoEquilibrium:
        return True


def _describe_link(reply: Reply, page: Page, opened: views.Opened) -> None:
    """The parts that need no result, and so are right even when there is none."""
    link = opened.link
    described = compare.describe_both(page, link)
    reply["link"] = {
        "query": link.query(),
        "heading": results.page_title(page, link),
        "described": described,
        "values": link.scenario.resolved(),
        "unlisted": unlisted_options(link.scenario),
        "view": opened.tab.key,
        "parts": list(opened.tab.parts),
        "blocks": opened.blocks,
    }
    reply["slots"] |= {
        "title": join([link.title]),
        "settings": join([compare.describe(page, link.scenario)]),
        "described": join(tag("p", line) for line in described),
        "baseline": results.baseline_note(page, link),
        "reuse": results.reuse(page, link),
        "lesson": lessons.card(page.model, link, None),
    }


def _draw_main(reply: Reply, page: Page, opened: views.Opened, view: View) -> None:
    charts = (chart for chart in page.charts if chart.key in opened.tab.parts)
    reply["figures"] = {chart.key: chart.draw(view) for chart in charts}
    reply["headline"] = headline = page.headline(view)
    reply["slots"] |= {
        "summary": results.summary(page, view, headline),
        "package": page.package(view) if page.package else "",
        "compare": results.comparison(page, view),
        "residuals": results.residuals(view),
    }


def _draw_panel(reply: Reply, panel: Panel, view: View) -> None:
    reply["figures"] = {chart.key: chart.draw(view) for chart in panel.charts}
    reply["slots"] |= results.panel_text(panel, view)
