"""The chapter's dated facts about the transition, and the unverified final taxes, beside ours."""

from collections.abc import Iterator

import numpy as np

from solvers.framework import progress
from solvers.framework.comparison import INPUT, Comparison, Section
from solvers.framework.model import Measure
from solvers.transition import published
from solvers.transition.model import MODEL
from solvers.transition.scenario import TransitionScenario
from solvers.transition.solve import solve

SOURCE = "İmrohoroğlu, İmrohoroğlu and Joines (1998), “Computing models of social security”"
RATIO = Measure("Dependency ratio", "People aged 65 and over per person of 21 to 64.", "%", 1)
YEAR = Measure("Year", "A calendar year.", "year", 0)
YEARS = Measure("Years", "A number of years.", digits=0)


def _dated() -> Iterator[Comparison]:
    progress.report(0, "Solving the transition")
    scenario = TransitionScenario()
    series, link = solve(scenario).series, MODEL.link(scenario)
    for year, ratio in published.DEPENDENCY_RATIOS.items():
        ours = series["dependency_ratio"][series["year"].index(year)]
        matches = abs(ours - ratio) <= 0.005
        yield Comparison(
            label=f"Dependency ratio in {year}",
            published=ratio,
            ours=ours,
            measure=RATIO,
            link=link,
            reproduces=matches,
            fitted=True,
            uncounted=INPUT,
            note="" if matches else "Births are fitted to the long-run ratio, which comes later.",
        )
    rises = np.array(series["year"][1:])[np.diff(series["labour_tax"]) > 0]
    for label, figure, ours, measure in (
        ("First rise in the tax", published.FIRST_TAX_RISE, rises[0], YEAR),
        ("Years between rises", published.YEARS_BETWEEN_RISES, np.diff(rises).mean(), YEARS),
        ("Tax constant from", published.LAST_TAX_RISE, rises[-1], YEAR),
    ):
        yield Comparison(
            label=label,
            published=figure,
            ours=float(ours),
            measure=measure,
            link=link,
            reproduces=bool(ours == figure),
            fitted=True,
            uncounted=INPUT,
        )


def _final_taxes() -> Iterator[Comparison]:
    for done, (instrument, figure) in enumerate(published.UNVERIFIED_FINAL_TAXES.items()):
        progress.report(done / 2, f"Solving with the {instrument} tax")
        scenario = TransitionScenario(instrument=instrument)
        ours = solve(scenario).summary["final_tax"]
        matches = abs(ours - figure) <= 0.01
        yield Comparison(
            label=f"Final {instrument} tax (unverified figure)",
            published=figure,
            ours=ours,
            measure=MODEL.measures["final_tax"],
            link=MODEL.link(scenario),
            reproduces=matches,
            uncounted="not verified",
            note="" if matches else "The rough size agrees. The calibration is not the article’s.",
        )


SECTIONS = (
    Section(
        key="transition-dates",
        title="Section 3. The demographic transition",
        source=SOURCE,
        note="The chapter prints no results for this model, only the ageing and the timing of "
        "taxes that it assumes. A ratio reproduces if it is within half a point, and a date if it "
        "is exact.",
        compare=_dated,
    ),
    Section(
        key="transition-taxes",
        title="Section 3. Final tax rates (unverified)",
        source=SOURCE,
        note="These figures are attributed to De Nardi, İmrohoroğlu and Sargent (1999), whose "
        "model the chapter describes, but neither they nor that article’s calibration could be "
        "checked. Ours is illustrative and was not tuned to them. A rate reproduces if it is "
        "within a point.",
        compare=_final_taxes,
    ),
)
