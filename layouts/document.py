"""The HTML document: readable as it arrives, and with what a pasted link previews with."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from typing import Any

from dash.fingerprint import build_fingerprint
from markupsafe import Markup
from pydantic_core import to_json

from layouts import site
from layouts.markup import join, tag
from layouts.shell import shell

ASSETS = Path(__file__).parents[1] / "assets"
_FILES = sorted(path for path in ASSETS.iterdir() if path.suffix in (".css", ".js", ".svg"))
# In the folder's name, not in a query, so that the modules' imports of each other carry it too.
EDITION = hashlib.sha256(b"".join(path.read_bytes() for path in _FILES)).hexdigest()[:10]
# Dash serves an address with a version in it as cacheable for a year.
PLOTLY_JS = site.href(
    "_dash-component-suites/plotly/"
    + build_fingerprint("package_data/plotly.min.js", version("plotly"), 0)
)
# Where Dash mounts. All that it shows is a model's method, so that is where a page puts it.
DASH_ROOT = tag("div", id="react-entry-point")
_DOCUMENT = Markup("""<!DOCTYPE html>
<html lang="en" class="{modes}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<meta name="description" content="{description}">
<meta property="og:type" content="website">
<meta property="og:site_name" content="{name}">
<meta property="og:title" content="{title}">
<meta property="og:description" content="{description}">
<meta name="twitter:card" content="summary">
{assets}
</head>
<body>
<noscript><p class="notice">{name} needs JavaScript to draw its charts and to answer its sliders.
In a sandboxed frame, it needs “allow-scripts”.</p></noscript>
{body}
<script id="page-data" type="application/json">{data}</script>
{config}
{scripts}
</body>
</html>""")


@dataclass(frozen=True)
class Document:
    name: str | None  # the page's, as site.page_name gives it
    title: str
    description: str
    content: Markup
    data: Mapping[str, Any] = field(default_factory=dict)  # `PageData` in assets/types.js
    modes: str = ""  # "embed", "present" or both


def _asset(name: str) -> str:
    return site.href(f"assets/v-{EDITION}/{name}")


def _head_assets() -> Markup:
    def named(suffix: str) -> list[str]:
        return [_asset(path.name) for path in _FILES if path.suffix == suffix]

    return join(
        [
            tag("link", rel="icon", href=_asset("icon.svg"), type="image/svg+xml"),
            *(tag("link", rel="stylesheet", href=address) for address in named(".css")),
            tag("script", type="module", src=_asset("modes.js"), blocking="render", async_=True),
            # Or the browser would find each module only after reading the one that imports it.
            *(tag("link", rel="modulepreload", href=address) for address in named(".js")),
        ]
    )


_HEAD_ASSETS = _head_assets()


def render(document: Document, dash_config: str, dash_scripts: str) -> str:
    """Filled in one pass, so that a user's title cannot pose as a placeholder."""
    body = shell(document.name, document.content)
    if DASH_ROOT not in body:
        body += tag("div", DASH_ROOT, hidden=True)
    # They run in this order: the first chart does not wait for Dash, which only later ones need.
    scripts = [
        tag("script", type="module", src=_asset("main.js"), id="_dash-renderer"),
        "reply" in document.data and tag("script", src=PLOTLY_JS, defer=True, id="plotly"),
        *(
            tag("script", src=address, defer=True)
            for address in re.findall(r'src="([^"]+)"', dash_scripts)
            if "/dash_table/" not in address
        ),
    ]
    data = {"name": document.name, "root": site.PREFIX, "blocks": [], **document.data}
    return _DOCUMENT.format(
        modes=document.modes,
        title=document.title,
        description=document.description,
        name=site.NAME,
        assets=_HEAD_ASSETS,
        body=body,
        data=Markup(to_json(data, inf_nan_mode="null").decode().replace("<", "\\u003c")),
        config=Markup(dash_config),
        scripts=join(scripts),
    )
