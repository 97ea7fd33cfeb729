"""What goes out with each document: its link preview, its status, and its headers."""

from contextlib import suppress
from typing import Any

from dash import Dash
from flask import Response, has_request_context, request

from cache import results
from layouts import compare, lessons, replication, site
from layouts.document import document
from layouts.page import View
from layouts.results import page_title
from solvers.framework.errors import NoEquilibrium
from solvers.framework.links import Link, read_query
from solvers.framework.model import MAIN
from solvers.registry import get_model

PLAIN_PREVIEWS = {
    "lessons": (f"Lessons · {site.NAME}", lessons.LEAD),
    "replication": (f"{replication.TITLE} · {site.NAME}", replication.LEAD),
}


class Dashboard(Dash):
    def interpolate_index(self, *_: Any, **dash_parts: Any) -> str:
        """Link previewers run no script, so the title and description are in the document."""
        name = site.page_name(request.path) if has_request_context() else None
        return document(*_preview(name), dash_parts, charts=name in site.MODELS)


def register(app: Dash) -> None:
    """Call this last: the policy names each inline script that the callbacks have added."""
    scripts = " ".join(app.csp_hashes())
    policy = (
        f"default-src 'self'; script-src 'self' {scripts}; style-src 'self' 'unsafe-inline'; "
        "img-src 'self' data: blob:; font-src 'self' data:; object-src 'none'; base-uri 'none'; "
        "form-action 'self'"
    )

    @app.server.after_request
    def add_headers(response: Response) -> Response:
        link = _requested_link()
        framed = link is not None and link.options.get("embed", False)
        # "*" would leave out a course page opened from a file, so an embed names no ancestors.
        response.headers["Content-Security-Policy"] = policy + (
            "" if framed else "; frame-ancestors 'none'"
        )
        if not framed:
            response.headers["X-Frame-Options"] = "DENY"
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "same-origin"
        response.headers["Permissions-Policy"] = "camera=(), geolocation=(), microphone=()"
        if request.endpoint == site.href("<path:path>") and site.page_name(request.path) is None:
            response.status_code = 404
        return response


def _requested_link() -> Link | None:
    """The link of a model's page; None for any other request."""
    name = site.page_name(request.path)
    if name not in site.MODELS or name is None:
        return None
    return read_query(get_model(name).scenario, request.query_string.decode(errors="replace"))


def _preview(name: str | None) -> tuple[str, str]:
    if name is None or (link := _requested_link()) is None:
        return PLAIN_PREVIEWS.get(name or "", (site.NAME, site.TAGLINE))
    page = site.get_page(name)
    changes = compare.describe(link.scenario)
    description = f"{changes}. {page.lead}" if changes else page.lead
    # Whoever shares a link has just seen it, so its result is usually at hand. It is never solved
    # here: that would hold up the page.
    with suppress(NoEquilibrium):
        if result := results.peek(name, MAIN, link.scenario):
            baseline = (
                results.peek(name, MAIN, link.baseline) if link.baseline != link.scenario else None
            )
            description = page.headline(View(link.scenario, result, link.baseline, baseline))
    return page_title(page, link), description
