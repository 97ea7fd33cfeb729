"""What a model's page declares. The frame builds the controls, links and downloads from it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup

from solvers.framework.result import Result

Figure = dict[str, Any]


@dataclass(frozen=True)
class View:
    """What one redraw knows. The baseline is the default scenario unless the user pinned one."""

    scenario: Any
    result: Result
    baseline_scenario: Any
    baseline: Result | None  # None if it is this same scenario, or was not solved
    title: str = ""  # the user's names for the two
    baseline_title: str = ""

    @property
    def name(self) -> str:
        return self.title or "This scenario"

    @property
    def baseline_name(self) -> str:
        return self.baseline_title or "Baseline"

    @property
    def summary(self) -> dict[str, Any]:
        return self.result.summary

    @property
    def series(self) -> dict[str, list[Any]]:
        return self.result.series


@dataclass(frozen=True)
class Chart:
    key: str  # unique on its page
    title: str
    draw: Callable[[View], Figure]
    caption: str = ""  # how to read it, and what its terms mean
    wide: bool = False  # a whole row, not half


@dataclass(frozen=True)
class Table:
    """Cells are text. The first of each row is its heading."""

    columns: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Panel:
    """A part of a view with an analysis of its own, which never holds up the main result."""

    analysis: str  # its key in Model.analyses, which is also the panel's key
    title: str
    headline: Callable[[View], str]
    intro: str = ""
    charts: Sequence[Chart] = ()
    table: Callable[[View], Table] | None = None
    content: Callable[[View], Markup] | None = None  # anything else, under the headline
    button: str = ""  # if set, the panel runs only when a button with this text is pressed
    # Settings that the panel has found, for a button that puts them into the scenario.
    suggests: Callable[[View], Mapping[str, object]] = lambda view: {}
    with_baseline: bool = False  # also run the analysis on the baseline
    # The scenario to solve in the link's place, such as an example where that would show nothing.
    solves: Callable[[Any], Any] = lambda scenario: scenario


@dataclass(frozen=True)
class Preset:
    label: str
    values: Mapping[str, object]
    group: str = ""


@dataclass(frozen=True)
class Tab:
    """One of a page's named views. Only the open one is solved and drawn."""

    key: str  # in links: view=people
    title: str
    parts: Sequence[str]  # in order: keys of the page's charts, and its panels' analyses


@dataclass(frozen=True, kw_only=True)
class Page:
    model: str
    title: str  # also its name in the menu
    lead: str  # one sentence: the question that the model answers
    headline: Callable[[View], str]  # one computed sentence, compared with the baseline if any
    measures: Sequence[str]  # the few summary keys shown under the headline
    home_measures: Sequence[str] = ()  # the same for the home page, if they differ
    charts: Sequence[Chart]
    caveat: str  # a sentence or two, always in view: what is fitted or illustrative
    aside: Markup | None = None  # a paragraph under the caveat, which may hold links
    source: str  # printed under downloaded charts, and in citations
    method: str  # Markdown with $maths$: equations, sources, what is assumed and what is left out
    tabs: Sequence[Tab] = ()  # the first is open unless the link names another
    # The scenario in words, always in view beside the controls. It takes the presets' place.
    package: Callable[[View], Markup] | None = None
    # What differs from the defaults, in a line: on a phone, in previews and on downloaded charts.
    # If it is not given, each changed parameter is listed with its value.
    describe: Callable[[Any], str] | None = None
    # Controls at the top of the rail, as well as in their groups. If none: the first group.
    featured: Sequence[str] = ()
    presets: Sequence[Preset] = ()
    first_moves: Sequence[Preset] = ()  # offered on the home page; else the first three presets
    panels: Sequence[Panel] = ()
    # A slider that would do nothing by itself, and the settings that moving it also makes.
    switches_on: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    terms: Mapping[str, str] = field(default_factory=dict)  # jargon, and its meaning
    live: bool = False  # the model is quick enough to redraw while a slider is dragged
