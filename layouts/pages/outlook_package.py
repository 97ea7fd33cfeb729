"""The package that the reader is building, and the catalogue that they build it from."""

from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from layouts.markup import action_button, join, tag, use_button
from layouts.page import Panel, View
from layouts.pages.outlook_words import assumption_words, gap_effect, provision_words, signed_points
from solvers.outlook import catalogue
from solvers.outlook.assumptions import CASES
from solvers.outlook.provisions import KINDS, PROVISIONS
from solvers.outlook.provisions.provision import Entry
from solvers.outlook.scenario import LONG_RUN, OutlookScenario

SHELVES = {
    **{kind: [e for each in members for e in each.entries] for kind, members in KINDS.items()},
    "Well-known packages": catalogue.PACKAGES,
    "Illustrative packages": catalogue.ILLUSTRATIONS,
}


def package(view: View) -> Markup:
    scenario = view.scenario
    known = catalogue.package_of(scenario)
    items = [_item(scenario, name) for name in scenario.reforms()]
    assumed = "; ".join(
        [f"Trustees’ {CASES[scenario.case].lower()} case", *assumption_words(scenario)]
    )
    change = action_button(
        "Change", "edit", value=LONG_RUN, cls="link", aria_label="Change the assumptions"
    )
    return tag(
        "div",
        tag(
            "div",
            tag(
                "h2",
                view.title
                or (known and known.label)
                or ("Your package" if items else "Current law"),
            ),
            use_button("Add a provision", {"view": "provisions"}, cls="primary"),
            cls="package-head",
        ),
        _gap_bar(view.summary),
        tag("ul", *items or [tag("li", "No provisions yet", cls="none")]),
        known and known.note and tag("p", known.note, cls="help"),
        tag("p", assumed, ". ", change, cls="help"),
        cls="package",
    )


def _item(scenario: OutlookScenario, name: str) -> Markup:
    provision, changed = PROVISIONS[name], scenario.changes()
    words = provision_words(scenario, name)
    edit = action_button(words, "edit", value=provision.group, title="Edit", cls="link")
    resets = dict.fromkeys(each for each in provision.names if each in changed)
    remove = use_button("×", resets, aria_label=f"Remove: {provision.label}", title="Remove")
    return tag("li", edit, remove)


def _gap_bar(summary: Mapping[str, Any]) -> Markup:
    closed, effect = summary["gap_closed"], gap_effect(summary)
    words = tag("p", effect[0].upper() + effect[1:], cls="gap-words")
    if closed is None:
        return words
    kind = "widens" if closed < 0 else "closed" if closed >= 1 else ""
    filled = tag("span", style=f"width: {min(abs(closed), 1):.1%}")
    return words + tag("div", filled, cls=f"gap-bar {kind}".strip(), aria_hidden="true")


def catalogue_headline(view: View) -> str:
    balance = view.summary["current_law_balance"]
    if balance >= 0:
        return "On these assumptions there is no gap. Scores are in points of payroll."
    return f"The gap is {-100 * balance:.2f} points of payroll. Whole packages end the list."


def catalogue_table(view: View) -> Markup:
    scores = dict(zip(view.series["entry"], view.series["score"], strict=True))
    head = tag("tr", *(tag("th", each, scope="col") for each in ("Provision", "Here", "Official")))
    shelves = (
        tag(
            "tbody",
            tag("tr", tag("th", heading, colspan=3, scope="rowgroup", cls="shelf")),
            *(_row(view.scenario, entry, scores[entry.key]) for entry in entries),
        )
        for heading, entries in SHELVES.items()
    )
    note = (
        "Each score is the entry’s alone, on the assumptions and timing set here. Official scores "
        "are the Chief Actuary’s, on the intermediate case of the 2026 report unless dated. An "
        "entry replaces another of its own kind, and a package replaces them all."
    )
    return join(
        [tag("table", tag("thead", head), *shelves, cls="catalogue"), tag("p", note, cls="help")]
    )


def _row(scenario: OutlookScenario, entry: Entry, score: float) -> Markup:
    whole = entry in (*catalogue.PACKAGES, *catalogue.ILLUSTRATIONS)
    if added := catalogue.contains(scenario, entry):
        verb, changes = "Remove", catalogue.removing(scenario, entry)
    else:
        verb, changes = "Load" if whole else "Add", catalogue.adding(scenario, entry)
    if whole:
        changes["title"] = None  # it named what is being replaced
    button = use_button(verb, changes, aria_label=f"{verb}: {entry.label}", id=f"entry-{entry.key}")
    number = entry.key[0].isupper() and tag("span", f" {entry.key}", cls="number")
    finding = catalogue.FINDINGS.get(entry.key)
    note = entry.note + (f" Officially: {finding}." if finding else "")
    words = tag("div", entry.label, number, note and tag("small", note))
    official = entry.official
    dated = official and official.report != 2026 and tag("small", f"in {official.report}")
    borrowed = "other_revenue" in entry.values and entry.borrowed
    return tag(
        "tr",
        tag("th", tag("div", button, words), scope="row"),
        tag("td", "as official" if borrowed else tag("strong", signed_points(score))),
        tag("td", signed_points(official.balance) if official else "–", dated),
        cls="added" if added else None,
    )


CATALOGUE = Panel("catalogue", "Add provisions", catalogue_headline, content=catalogue_table)
