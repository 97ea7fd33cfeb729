"""The words and figures of a result, as fragments for the slots of layouts/model_page.py."""

import textwrap

from markupsafe import Markup, escape

from layouts import citation, compare, site
from layouts.markup import action_button, join, notice, table, tag, use_button
from layouts.page import Page, Panel, Table, View
from solvers.framework.links import Link
from solvers.framework.model import Measure
from solvers.registry import get_model

# The server cannot know the address at which a reader sees it. assets/blocks.js fills it in.
_ORIGIN, _ORIGIN_SLOT = "\0", tag("span", cls="origin")


def _figure_card(measure: Measure, key: str, view: View) -> Markup:
    change = compare.change(measure, key, view)
    if view.baseline and change not in (compare.NO_CHANGE, compare.NOT_COMPARABLE):
        before = _without_unit(measure, view.baseline.summary[key])
        change = f"{change} from {before}" if change else f"baseline: {before}"
    number = _without_unit(measure, view.summary[key])
    unit = measure.show(view.summary[key]).removeprefix(number)
    return tag(
        "div",
        tag("dt", measure.label),
        tag("dd", number, unit and tag("small", unit), cls="value"),
        tag("dd", change, cls="change"),
        title=measure.help,
    )


def _without_unit(measure: Measure, value: float | str | None) -> str:
    return measure.show(value).removesuffix(f" {measure.unit}")


def summary(page: Page, view: View, headline: str) -> Markup:
    """The headline, then a few figures with their change from the baseline."""
    measures = get_model(page.model).measures
    cards = [_figure_card(measures[key], key, view) for key in page.measures]
    return join([tag("p", headline, cls="headline"), tag("dl", *cards, cls="figures")])


def comparison(page: Page, view: View) -> Markup:
    inputs = compare.inputs_table(view)
    results = table(compare.results_table(get_model(page.model), view), "All results")
    return join(
        [
            table(inputs, "Changed inputs") if inputs.rows else "",
            tag("div", results, cls="explained"),
        ]
    )


def baseline_note(page: Page, link: Link) -> Markup:
    if link.pinned.changes() or link.baseline_title:
        pinned = compare.describe_named(page, link.pinned, link.baseline_title)
        unpin = action_button("Unpin", "unpin", cls="link")
        return tag(
            "span", tag("strong", "Baseline"), f" (dotted): {pinned}. ", unpin, " ·", cls="pinned"
        )
    if link.scenario == link.baseline:
        return join(["These are the defaults. Change one, and they stay as a dotted line."])
    return join(["The baseline (dotted) is the default scenario."])


def residuals(view: View) -> Markup:
    rows = [
        (
            name.replace("_", " ").capitalize(),
            f"{value:.4g}" if isinstance(value, float) else str(value),
        )
        for name, value in view.result.diagnostics.items()
    ]
    return table(Table(("This run’s diagnostics", "Value"), rows), "Diagnostics")


def reuse(page: Page, link: Link) -> Markup:
    """The citation, the Python call and the iframe, each with a button that copies it."""
    url = site.shared_url(_ORIGIN, page.model, link)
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
            action_button("Copy", "copy-text", value=heading, aria_label=f"Copy: {heading}"),
            tag("pre", escape(text).replace(_ORIGIN, _ORIGIN_SLOT)),
            cls=f"copyable {heading.split()[0].lower()}",
        )
        for heading, text in texts.items()
    )


def panel_text(panel: Panel, view: View) -> dict[str, Markup]:
    content = panel.table(view) if panel.table else None
    changes = dict(panel.suggests(view))
    use = use_button("Use this setting", changes)
    is_new = changes and view.scenario.replace(**changes) != view.scenario
    return {
        "summary": tag("p", panel.headline(view), " ", use if is_new else "", cls="headline"),
        "content": panel.content(view) if panel.content else Markup(),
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
    changes = textwrap.shorten(compare.describe(page, link.scenario), 90, placeholder="…")
    return " · ".join(part for part in (link.title or changes, page.title, site.NAME) if part)
