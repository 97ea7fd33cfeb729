"""What every page has around its content: the header, the menu and the footer."""

from functools import cache

from markupsafe import Markup

from layouts import site
from layouts.markup import action_button, join, tag
from solvers import VERSION

CREDITS = (
    f"{site.NAME} {VERSION}, MIT licence. Data: Social Security Administration, US Census Bureau, "
    "Federal Reserve Board, United Nations (CC BY 3.0 IGO). "
    "Model results are not official projections."
)


def shell(name: str | None, content: Markup) -> Markup:
    return join(
        [
            action_button("Skip to the content", "skip", cls="skip"),
            _header(name),
            tag("div", id="trouble", role="alert"),
            tag("main", content, id="content", tabindex=-1),
            tag("div", id="toast", role="status"),
            tag("footer", CREDITS, cls="site"),
        ]
    )


@cache
def _header(current: str | None) -> Markup:
    def link(name: str, title: str) -> Markup:
        return tag("a", title, href=site.href(name), aria_current=name == current and "page")

    groups = (
        tag(
            "div",
            tag("span", heading, aria_hidden="true"),
            *(link(name, title) for name, title in pages.items()),
            role="group",
            aria_label=heading,
        )
        for heading, pages in site.menu().items()
    )
    modes = [
        action_button(
            "Present", "present", title="Large type for a projector", aria_pressed="false"
        ),
        action_button("Dark", "dark", title="Dark mode", aria_pressed="false"),
        action_button("Menu", "menu", aria_expanded="false", aria_controls="pages"),
    ]
    return tag(
        "header",
        tag("a", site.NAME, href=site.PREFIX, cls="brand"),
        tag("div", *modes, cls="modes"),
        tag("nav", *groups, id="pages", aria_label="Pages"),
        cls="site",
    )


def not_found() -> Markup:
    home = tag("a", "Go to the home page.", href=site.PREFIX)
    text = tag("p", "There is no page at this address. ", home)
    return tag("div", tag("h1", "Page not found"), text, cls="prose")
