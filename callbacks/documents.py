"""What answers a page's address: its document, with the result if that is quick, and headers."""

from typing import Any

from dash import Dash
from flask import Response, g, request

from callbacks.replies import Reply, Request, reply_to
from layouts import home, lessons, replication, shell, site
from layouts.blocks import Block
from layouts.document import Document, render
from layouts.model_page import model_page, page_settings
from layouts.page import Page
from solvers.framework.links import read_query
from solvers.framework.model import MAIN
from solvers.registry import REPLICATION, get_model

POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "font-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'"
)
# What an embed fetches. In a sandboxed frame it has no origin, so every one must be let in.
# These are public, and are never sent with credentials.
FETCHED = (site.href("assets/"), site.href("_dash-"))


class Dashboard(Dash):
    def interpolate_index(self, *_: Any, **dash_parts: Any) -> str:
        name = site.page_name(request.path)
        document = _document(name, request.query_string.decode(errors="replace"))
        g.document = document
        return render(document, dash_parts["config"], dash_parts["scripts"])


def register(app: Dash) -> None:
    @app.server.after_request
    def add_headers(response: Response) -> Response:
        document: Document | None = g.get("document")
        framed = document is not None and "embed" in document.modes
        # "*" would leave out a course page opened from a file, so an embed names no ancestors.
        response.headers["Content-Security-Policy"] = POLICY + (
            "" if framed else "; frame-ancestors 'none'"
        )
        if not framed:
            response.headers["X-Frame-Options"] = "DENY"
        if request.path.startswith(FETCHED):
            response.headers["Access-Control-Allow-Origin"] = "*"
            if request.method == "OPTIONS":
                response.headers["Access-Control-Allow-Headers"] = "Content-Type"
                response.headers["Access-Control-Max-Age"] = "7200"
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "same-origin"
        response.headers["Permissions-Policy"] = "camera=(), geolocation=(), microphone=()"
        if document and document.name is None:
            response.status_code = 404
        return response


def _document(name: str | None, query: str) -> Document:
    if name is None:
        return Document(name, f"Page not found · {site.NAME}", site.TAGLINE, shell.not_found())
    if name == "lessons":
        return Document(name, f"Lessons · {site.NAME}", lessons.LEAD, lessons.lessons_page())
    if name == REPLICATION:
        title, (body, blocks) = f"{replication.TITLE} · {site.NAME}", replication.page(query)
        return Document(name, title, replication.LEAD, body, {"blocks": blocks})
    # A link previewer may fetch this, and never come back for a heavy job.
    reply = reply_to(Request(name, MAIN, query, light_only=True))
    main = Block(MAIN, reply["state"], reply["slots"])
    if not name:
        data = _data(home.featured(), reply)
        return Document(name, site.NAME, site.TAGLINE, home.home_page(main), data)
    page = site.get_page(name)
    link = read_query(get_model(name).scenario, query)
    return Document(
        name,
        reply["link"]["heading"],
        reply.get("headline") or f"{reply['link']['described'][0]} {page.lead}",
        model_page(page, link, main),
        _data(page, reply) | {"model": page_settings(page)},
        " ".join(mode for mode in ("embed", "present") if link.options.get(mode)),
    )


def _data(page: Page, reply: Reply) -> dict[str, Any]:
    """The reply's slots are in the document already."""
    source = f"Source: {site.NAME}. {page.source.rstrip('.')}. {page.caveat}"
    return {"reply": reply | {"slots": {}}, "source": source}
