"""Where the pages are."""

import os
from importlib import import_module

from layouts.page import Page
from solvers.framework.links import Link
from solvers.registry import MODEL_NAMES, get_model

NAME = "Pension Lab"
TAGLINE = "Equilibrium models of Social Security that answer as you move the slider."
PREFIX = f"/{os.environ.get('PENSIONLAB_URL_PREFIX', '').strip('/')}/".replace("//", "/")


def _shown_models() -> tuple[str, ...]:
    asked = os.environ.get("PENSIONLAB_MODELS", "").replace(",", " ").split()
    chosen = {get_model(name).name for name in asked}
    return tuple(name for name in MODEL_NAMES if name in chosen or not chosen)


MODELS = _shown_models()
OTHER_PAGES = {"lessons": "Lessons", "replication": "Replication"}


def get_page(model: str) -> Page:
    return import_module(f"layouts.pages.{model.replace('-', '_')}").PAGE


def menu() -> dict[str, str]:
    return {name: get_page(name).title for name in MODELS} | OTHER_PAGES


def href(path: str, query: str = "") -> str:
    return PREFIX + path.lstrip("/") + (f"?{query}" if query else "")


def shared_url(origin: str, model: str, link: Link) -> str:
    return origin + href(model, link.shared().query())


def page_name(path: str) -> str | None:
    """The page at a path: "" for the home page, None if there is none."""
    name = f"{path}/".removeprefix(PREFIX).replace("%20", " ").strip("/. ").lower()
    return name if name in ("", *MODELS, *OTHER_PAGES) else None
