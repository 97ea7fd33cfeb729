"""The words and figures of a result, as fragments for the slots of layouts/model_page.py."""

import json
import textwrap

from markupsafe import Markup

from layouts import citation, compare, site
from layouts.markup import join, notice, table, tag
from layouts.page import Page, Panel, Table, View
from solvers.framework.links import Link
from solvers.framework.model import Measure
from solvers.registry import get_model

# Plotly's own toolbar would offer to upload the chart to its cloud.
GRAPH_CONFIG = {"displayModeBar": False, "showSendToCloud": False, "responsive": True}
DEFAULTS_NOTE = "These are the defaults. Change one, and they stay in the charts as a dotted line."


def figure_card(measure: Measure, value: float | None, change: str = "") -> Markup:
    return tag(
        "div",
        tag("dt", measure.label),
        tag("dd", measure.show(value), cls="value"),
        tag("dd", change, cls="change"),
        title=measure.help,
    )


def summary(page: Page, view: View) -> Markup:
    """The headline, then a few figures with their change from the baseline."""
    measures, cards = get_model(page.model).measures, []
    for key in page.measures:
        value, change = view.summary[key], ""
        if view.baseline:
            before = view.baseline.summary[key]
            change = compare.difference(measures[key], value, before)
            if change != "no change":
                change = (
                    f"{change} from {measures[key].show(before)}"
                    if change
                    else (f"baseline: {measures[key].show(before)}")
                )
        cards.append(figure_card(measures[key], value, change))
    return join([tag("p", page.headline(view), cls="headline"), tag("dl", *cards, cls="figures")])


def comparison(page: Page, view: View) -> Markup:
    inputs = compare.inputs_table(view)
    results = table(compare.results_table(get_model(page.model), view), "All results")
    return join(
        [
            table(inputs, "Changed inputs") if inputs.rows else "",
            tag("div", results, cls="explained"),
        ]
    )


def baseline_note(link: Link) -> Markup:
    pinned = compare.describe(link.pinned)
    if not pinned:
        moved = link.scenario != link.baseline
        return join(["The baseline (dotted) is the default scenario." if moved else DEFAULTS_NOTE])
    unpin = tag("button", "Unpin", type="button", cls="link", data_action="unpin")
    return join([tag("strong", "Pinned baseline"), f" (dotted): {pinned}. ", unpin])


def residuals(view: View) -> Markup:
    rows = [
        (
            name.replace("_", " ").capitalize(),
            f"{value:.4g}" if isinstance(value, float) else str(value),
        )
        for name, value in view.result.diagnostics.items()
    ]
    return table(Table(("This run’s diagnostics", "Value"), rows), "Diagnostics")


def reuse(page: Page, link: Link, origin: str) -> Markup:
    """The citation, the Python call and the iframe, each with a button that copies it."""
    url = site.shared_url(origin, page.model, link)
    embedded = f"{url}{'&' if '?' in url else '?'}embed=1"
    frame = tag("iframe", src=embedded, title=link.title or page.title, width="100%", height=720)
    texts = {
        "Citation": citation.citation(page, link, url),
        "Python call": citation.python_call(page.model, link),
        "Embed code": str(frame),
    }
    return join(
        tag(
            "div",
            tag("h3", heading),
            tag(
                "button",
                "Copy",
                type="button",
                data_action="copy-text",
                value=heading,
                aria_label=f"Copy: {heading}",
            ),
            tag("pre", text),
            cls=f"copyable {heading.split()[0].lower()}",
        )
        for heading, text in texts.items()
    )


def panel_text(panel: Panel, view: View) -> dict[str, Markup]:
    content = panel.table(view) if panel.table else None
    changes = dict(panel.suggests(view))
    use = tag(
        "button", "Use this setting", type="button", data_action="use", value=json.dumps(changes)
    )
    is_new = view.scenario.replace(**changes) != view.scenario
    return {
        "summary": tag("p", panel.headline(view), " ", use if is_new else "", cls="headline"),
        "table": table(content, panel.title) if content and content.rows else Markup(),
    }


def link_problems(link: Link) -> Markup:
    if not link.problems:
        return Markup()
    shown = " ".join(link.problems[:5])
    more = f" And {len(link.problems) - 5} more." if len(link.problems) > 5 else ""
    return notice(tag("strong", "Part of this link was left at its default. "), shown, more)


def page_title(page: Page, link: Link) -> str:
    """For the browser's tab and history, and for the preview of a pasted link."""
    changes = textwrap.shorten(compare.describe(link.scenario), 90, placeholder="…")
    return " · ".join(part for part in (link.title or changes, page.title, site.NAME) if part)
