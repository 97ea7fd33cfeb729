"""What a lesson is made of. A step's whole state is its link."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from layouts import site
from layouts.page import Chart
from solvers.framework.links import Link
from solvers.framework.model import MAIN, Measure
from solvers.registry import get_model

Direction = Literal["up", "same", "down"]


@dataclass(frozen=True)
class Figures:
    """The live figures that an explanation may quote, already written out: `{capital}`."""

    measures: Mapping[str, Measure]
    summary: Mapping[str, float | None]

    def __getitem__(self, key: str) -> str:
        return self.measures[key].show(self.summary[key])


@dataclass(frozen=True, kw_only=True)
class Step:
    title: str
    question: str  # sets the scene, and says which sliders will move
    before: Mapping[str, object]
    change: Mapping[str, object]
    watch: str  # the summary key that the student predicts
    # Every direction that the explanation states, the watched one included. Tests check each.
    claims: Mapping[str, Direction]
    # A template: {before[key]} and {after[key]} are filled from the live results.
    explanation: str
    chart: str = ""  # key of the one chart that shows it: the page's own, or a panel's
    figure: str = ""  # summary key of the one figure that shows it, if that is not `watch`
    analysis: str = MAIN  # whose summary has all of these figures; it must be light work


@dataclass(frozen=True, kw_only=True)
class Lesson:
    key: str
    title: str
    summary: str
    model: str
    steps: Sequence[Step]
    conclusion: str

    def link(self, number: int, guess: str = "") -> Link:
        """Step `number` (from 1), with its starting point pinned. A guess moves the sliders."""
        step = self.steps[number - 1]
        before = get_model(self.model).scenario(**step.before)
        options = {
            "view": self.view(number),
            "lesson": self.key,
            "step": number if number > 1 else "",
            "guess": guess,
        }
        scenario = before.replace(**step.change) if guess else before
        return Link(scenario, before, {name: value for name, value in options.items() if value})

    def chart(self, number: int) -> tuple[str, Chart] | None:
        """The step's chart, after the name that the page's views know it by."""
        page, key = site.get_page(self.model), self.steps[number - 1].chart
        charts = [(chart.key, chart) for chart in page.charts]
        charts += [(panel.analysis, chart) for panel in page.panels for chart in panel.charts]
        return next(((part, chart) for part, chart in charts if chart.key == key), None)

    def view(self, number: int) -> str:
        """The key of the first view that holds the step's chart."""
        found, tabs = self.chart(number), site.get_page(self.model).tabs
        return next((tab.key for tab in tabs if found and found[0] in tab.parts), "")


def direction(measure: Measure, before: float | None, after: float | None) -> Direction:
    """As a reader sees it: figures that are written alike are the same. None is "never"."""
    if measure.show(before) == measure.show(after):
        return "same"
    return "up" if after is None or (before is not None and after > before) else "down"
