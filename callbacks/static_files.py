"""Scripts and style sheets: cached by the browser, and compressed once, not once per visitor.

Compressing plotly.js takes far longer than solving a steady state.
"""

import gzip
from functools import lru_cache

from flask import Flask, Response, request, send_from_directory

from layouts import site
from layouts.document import ASSETS, EDITION

A_YEAR = 365 * 24 * 3600
STATIC = (site.href("assets/"), site.href("_dash-component-suites/"))


def register(server: Flask) -> None:
    """Call this after Flask-Compress is installed, so that it runs first."""

    @server.get(site.href("assets/v-<edition>/<name>"))
    def asset(edition: str, name: str) -> Response:
        # Windows' registry can call a script plain text, which browsers refuse for a module.
        kind = "text/javascript" if name.endswith(".js") else None
        # During an upgrade, a replica may be asked for another's edition.
        seconds = A_YEAR if edition == EDITION else 0
        return send_from_directory(ASSETS, name, mimetype=kind, max_age=seconds)

    @server.after_request
    def serve_compressed(response: Response) -> Response:
        if response.status_code != 200 or not request.path.startswith(STATIC):
            return response
        if request.accept_encodings["gzip"]:
            response.direct_passthrough = False
            response.set_data(_compressed(response.get_data()))
            response.headers["Content-Encoding"] = "gzip"
        return response


@lru_cache(maxsize=64)
def _compressed(file: bytes) -> bytes:
    return gzip.compress(file, compresslevel=6, mtime=0)
