"""A block is a part of a page that is solved on its own: the main result, a panel, a table.

These are its boxes. assets/blocks.js asks for each block's reply and fills its slots.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

from layouts.markup import action_button, join, table_box, tag
from layouts.page import Chart


@dataclass(frozen=True)
class Block:
    """With its `state` and `slots`, if the server has the reply when it writes the page."""

    key: str
    state: str = "empty"
    slots: Mapping[str, Markup] = field(default_factory=dict)

    def slot(self, name: str, element: str = "div", **attributes: object) -> Markup:
        return tag(element, self.slots.get(name), id=f"{self.key}-{name}", **attributes)

    def result(self, *children: object, cls: str = "", **attributes: object) -> Markup:
        """Holds what must be hidden while the block has no result for the current settings."""
        state = {"data_block": self.key, "data_state": self.state}
        return tag("div", *children, cls=f"result {cls}".strip(), **state, **attributes)

    def status(self, button: str = "") -> Markup:
        """The block's notices, its progress bar with Cancel, and the button that starts it."""
        bar = tag("progress", max=1, aria_label="Progress of the calculation")
        return tag(
            "div",
            self.slot("notices", role="alert"),
            tag("div", bar, tag("span"), action_button("Cancel", "cancel"), cls="progress"),
            action_button(button or "Run again", "run", cls="run primary"),
            cls="status",
            data_block=self.key,
            data_state=self.state,
        )

    def chart(
        self, chart: Chart, controls: Sequence[Markup] = (), level: int = 2, **attributes: object
    ) -> Markup:
        tools = [
            action_button(
                "Table", "table", aria_label=f"Table: {chart.title}", aria_expanded="false"
            ),
            *(
                action_button(
                    kind, "image", value=kind.lower(), aria_label=f"{kind}: {chart.title}"
                )
                for kind in ("PNG", "SVG")
            ),
        ]
        heading = tag(f"h{level}", chart.title)
        return self.result(
            tag("div", heading, tag("div", *tools, cls="chart-tools"), cls="chart-head"),
            plot_area(f"{self.key}-chart-{chart.key}", chart.title),
            tag("p", chart.caption, cls="caption"),
            *controls,
            cls="chart wide" if chart.wide else "chart",
            data_key=chart.key,
            **attributes,
        )


def plot_area(name: str, title: str) -> Markup:
    """A chart's key, its plot, and the table behind it."""
    return join(
        [
            tag("ul", cls="key"),
            tag("div", id=name, cls="plot", role="img", aria_label=f"Chart: {title}"),
            table_box(Markup(), title, "data"),
        ]
    )
