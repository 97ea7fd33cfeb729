"""HTML as text. Pages are written on the server, and the browser swaps in the parts that change.

A few hundred Dash components would take longer to mount than a model takes to solve. Everything is
escaped unless `tag` itself made it.
"""

import json
from collections.abc import Iterable, Mapping
from functools import cache

from markupsafe import Markup, escape

from layouts.page import Table

_VOID = ("br", "hr", "img", "input", "link", "meta")


def join(parts: Iterable[object]) -> Markup:
    return Markup(_escaped(parts))


def _escaped(parts: Iterable[object]) -> str:
    """Many parts are tags already, which `escape` would only copy."""
    return "".join([part if type(part) is Markup else escape(part) for part in parts if part])


def tag(name: str, /, *children: object, **attributes: object) -> Markup:
    """`cls` is the class attribute, `for_` is `for`, and `data_x` is `data-x`.

    Empty children are left out, and so are attributes that are None or False.
    """
    pairs = "".join(
        f' {_attribute(key)}="{"" if value is True else escape(value)}"'
        for key, value in attributes.items()
        if value is not None and value is not False
    )
    return Markup(f"<{name}{pairs}>" + ("" if name in _VOID else f"{_escaped(children)}</{name}>"))


@cache
def _attribute(key: str) -> str:
    return "class" if key == "cls" else key.rstrip("_").replace("_", "-")


def action_button(text: object, action: str, **attributes: object) -> Markup:
    """A button that assets/actions.js answers."""
    return tag("button", text, type="button", data_action=action, **attributes)


def use_button(text: object, changes: Mapping[str, object], **attributes: object) -> Markup:
    """Sets parameters or options in the link. None removes one."""
    return action_button(text, "use", value=json.dumps(changes), **attributes)


def notice(*children: object, kind: str = "warning") -> Markup:
    return tag("p", *children, cls=f"notice {kind}")


def table(content: Table, label: str) -> Markup:
    head = tag("tr", *(tag("th", column, scope="col") for column in content.columns))
    # Written out, since a call of `tag` for each cell would be a tenth of a reply's time.
    rows = "".join(
        f'<tr><th scope="row">{escape(first)}</th>'
        + "".join([f"<td>{escape(cell or '')}</td>" for cell in rest])
        + "</tr>"
        for first, *rest in content.rows
    )
    whole = tag("table", tag("thead", head), tag("tbody", Markup(rows)))
    return table_box(whole, label)


def table_box(content: Markup, label: str, cls: str = "") -> Markup:
    """It scrolls sideways on a phone, by keyboard too, and has a button that copies it."""
    box = tag(
        "div", content, cls=f"table-box {cls}".strip(), tabindex=0, role="group", aria_label=label
    )
    return box + action_button(
        "Copy table", "copy-table", cls="link", aria_label=f"Copy table: {label}"
    )
