"""Every cell of the six 1995 tables, beside ours and the VFI Toolkit's."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from solvers.framework import progress
from solvers.framework.comparison import REPEAT, WEAK, Comparison, Section
from solvers.steady_state.measures import MEASURES
from solvers.steady_state.model import MODEL
from solvers.steady_state.published import TABLES, Cell
from solvers.steady_state.solve import solve

SOURCE = "İmrohoroğlu, İmrohoroğlu and Joines (1995), “A life cycle analysis of social security”"
# 1% of capital over output is 1.6% of capital, and 0.1 point of the interest rate, which the
# tables round to 0.1 point.
RELATIVE = {"capital": 0.016, "utility": 0.005} | dict.fromkeys(
    ("capital_output", "wage", "consumption", "output"), 0.01
)
ABSOLUTE = {
    "payroll_tax": 0.001,
    "interest_rate": 0.0015,
    "compensation": 0.0006,
    "welfare_gain": 0.0006,
}
DIGITS = {"capital_output": 3, "interest_rate": 1}  # as printed

STANDARD = (
    "A cell reproduces if capital over output is within 1%, utility within 0.5% and the interest "
    "rate within 0.15 point."
)
NOTES = {
    1: "A cell reproduces if it is within 1% (capital 1.6%, utility 0.5%, the tax 0.1 point, the "
    "interest rate 0.15 point). The earnings profile is the one of seven readings of Hansen (1993) "
    "that best fits this table, so benchmark rows are marked as fitted, here and below."
    " The tax follows from the replacement rate by arithmetic, so it is not counted. An economy’s "
    "other cells all move with its capital, so the six tables are really tests of 66 economies.",
    2: f"{STANDARD} Certain lifetimes without Social Security miss.",
    3: "The paper defines its figure as compensation over output, but prints what matches "
    "compensation itself: it appears not to have been divided. Both of ours are shown against it, "
    "and the one that follows the paper’s definition is counted. A cell reproduces if it is "
    "within 0.0006.",
    4: f"{STANDARD} The column for γ = 4 misses.",
    5: f"{STANDARD} The Toolkit’s figures are shown as printed, but cannot all be right: its "
    "capital over output of 2.293 implies an interest rate of 7.7%, not the 4.0% beside it.",
    6: f"{STANDARD} Illness with little or no Social Security misses.",
}


def reproduces(measure: str, ours: float, published: float) -> bool:
    if measure in ABSOLUTE:
        return abs(ours - published) <= ABSOLUTE[measure]
    return abs(ours / published - 1) <= RELATIVE[measure]


def _why_not(cell: Cell) -> str:
    scenario = cell.scenario
    if cell.measure == "welfare_gain":
        return "The printed figure appears not to have been divided by output."
    if scenario.mortality == "certain" and scenario.theta == 0:
        return "People here save more than 15, the top of the paper’s grid. Ours has no cap."
    if scenario.gamma == 4:
        return "An unemployment benefit that does not rise with age closes most of the gap."
    return "The cause is not known."


def _uncounted(cell: Cell, earlier: set[tuple[object, str]]) -> str:
    if cell.measure == "payroll_tax":
        return WEAK
    # Most tables print the benchmark's column again.
    again = (cell.scenario, cell.measure) in earlier
    return REPEAT if again or cell.measure == "compensation" else ""


def _compare(number: int) -> Iterator[Comparison]:
    table = TABLES[number]
    cells = list(table.cells())
    earlier: set[tuple[object, str]] = {
        (cell.scenario, cell.measure) for each in range(1, number) for cell in TABLES[each].cells()
    }
    if number == 3:
        cells = [replace(cell, measure="compensation") for cell in cells] + cells
    scenarios, summaries = list(dict.fromkeys(cell.scenario for cell in cells)), {}
    for done, scenario in enumerate(scenarios):
        progress.report(done / len(scenarios), f"Table {number}")
        summaries[scenario] = solve(scenario).summary
    for cell in cells:
        ours, measure = summaries[cell.scenario][cell.measure], MEASURES[cell.measure]
        matches = reproduces(cell.measure, ours, cell.paper)
        note = "" if matches else _why_not(cell)
        if cell.printed != cell.paper:
            note = f"Misprinted as {cell.printed}. {note}".strip()
        unit = measure.unit if measure.unit == "%" else ""  # the tables print bare figures
        economy = f"{cell.economy}, " if len(table.economies) > 1 else ""
        yield Comparison(
            label=f"{measure.label}, {economy}θ = {cell.scenario.theta:.0%}",
            published=cell.paper,
            ours=ours,
            measure=replace(measure, unit=unit, digits=DIGITS.get(cell.measure, measure.digits)),
            link=MODEL.link(cell.scenario),
            reproduces=matches,
            fitted=cell.economy == "benchmark",
            # The Toolkit did divide by output.
            peer=None if cell.measure == "compensation" else cell.toolkit,
            note=note,
            uncounted=_uncounted(cell, earlier),
        )


SECTIONS = tuple(
    Section(
        key=f"iij-table-{number}",
        title=f"Table {number}. {table.title}",
        source=SOURCE,
        note=NOTES[number],
        compare=partial(_compare, number),
        peer="VFI Toolkit",
    )
    for number, table in TABLES.items()
)
