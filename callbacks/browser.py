"""Dash's callbacks. The address is the only state: controls write it, and results follow it."""

from collections.abc import Callable
from typing import Any

from dash import ALL, ClientsideFunction, Dash, Input, Output, State, html
from dash.development.base_component import Component

from callbacks.replies import Reply, Request, reply_to
from layouts import lessons, shell, site
from layouts.home import home_page
from layouts.model_page import model_page
from layouts.replication import replication_page
from solvers.framework import progress
from solvers.framework.links import read_query
from solvers.registry import get_model

JOB_POLL_MS = 250
PLAIN_PAGES: dict[str | None, Callable[[], Component]] = {
    "": home_page,
    "lessons": lessons.lessons_page,
    "replication": replication_page,
    None: shell.not_found,
}


def register(app: Dash) -> None:
    # The query is a State: moving a slider changes it, and must not rebuild the page.
    app.callback(Output("content", "children"), Input("url", "pathname"), State("url", "search"))(
        route
    )
    for lane in ("main", "panel"):
        app.callback(*_ends(lane), prevent_initial_call=True)(answer)
    app.callback(
        *_ends("job"),
        background=True,
        progress=Output("job-progress", "data"),
        cancel=Input("job-stop", "data"),
        interval=JOB_POLL_MS,
        prevent_initial_call=True,
    )(answer_in_background)
    _register_clientside(app)


def route(path: str, query: str | None) -> Component:
    name = site.page_name(path)
    if name is None or name in PLAIN_PAGES:
        page = PLAIN_PAGES[name]()
    else:
        page = model_page(site.get_page(name), read_query(get_model(name).scenario, query or ""))
    # An id of its own stops React from reusing the last page's elements, charts and all.
    return html.Div(page, id=f"page-{name}")


def answer(request: dict[str, Any]) -> Reply:
    return reply_to(Request(**request))


def answer_in_background(set_progress: Callable[[object], None], request: dict[str, Any]) -> Reply:
    def tell(share_done: float, doing: str) -> None:
        set_progress({"ticket": request["ticket"], "share": share_done, "doing": doing})

    with progress.reporting_to(tell):
        return reply_to(Request(**request), in_background=True)


def _ends(lane: str) -> tuple[Output, Input]:
    return Output(f"{lane}-reply", "data"), Input(f"{lane}-request", "data")


def _register_clientside(app: Dash) -> None:
    """Each hands a change to the function of that name in assets/wiring.js."""

    def on_change(function: str, changed: Input) -> None:
        handler = ClientsideFunction("pensionlab", function)
        app.clientside_callback(handler, changed, prevent_initial_call=True)

    # Dash runs a callback for a newly built component only if the callback has an output there.
    built = ClientsideFunction("pensionlab", "pageBuilt")
    app.clientside_callback(built, Output("page", "clear_data"), Input("page", "data"))
    on_change("progressed", Input("job-progress", "data"))
    for lane in shell.LANES:
        on_change("replied", Input(f"{lane}-reply", "data"))
    for kind in ("slider", "typed", "select", "preset", "switch"):
        changed = Input({"control": kind, "name": ALL}, "checked" if kind == "switch" else "value")
        on_change("controlChanged", changed)
