"""Where the pages are."""

import os
from importlib import import_module

from layouts.page import Page
from solvers.framework.links import Link
from solvers.framework.pasted import unpunctuated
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
TODAY, RESEARCH = "Today’s system", "Research models"
TODAYS_SYSTEM = ("outlook",)  # the other models follow their papers, not today's law


def get_page(model: str) -> Page:
    return import_module(f"layouts.pages.{model.replace('-', '_')}").PAGE


def menu() -> dict[str, dict[str, str]]:
    """Each heading's pages, with their titles."""
    groups = {
        TODAY: {name: get_page(name).title for name in MODELS if name in TODAYS_SYSTEM},
        RESEARCH: {name: get_page(name).title for name in MODELS if name not in TODAYS_SYSTEM},
        "Learn and check": OTHER_PAGES,
    }
    return {heading: pages for heading, pages in groups.items() if pages}


def href(path: str, query: str = "") -> str:
    return PREFIX + path.lstrip("/") + (f"?{query}" if query else "")


def shared_url(origin: str, model: str, link: Link) -> str:
    return origin + href(model, link.shared().query())


def page_name(path: str) -> str | None:
    """The page at a path: "" for the home page, None if there is none."""
    name = unpunctuated(f"{path}/".removeprefix(PREFIX).strip("/")).strip("/ ").lower()
    return name if name in ("", *MODELS, *OTHER_PAGES) else None
