"""The report as a model whose one parameter is the section, so it is cached and queued like one."""

from collections.abc import Sequence
from dataclasses import asdict
from importlib import import_module
from importlib.util import find_spec

from solvers.framework.comparison import Comparison, Section
from solvers.framework.model import MAIN, Analysis, Model
from solvers.framework.parameters import choice
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario
from solvers.registry import MODEL_NAMES, REPLICATION
from solvers.replication.tally import tally


def _sections_of(model: str) -> Sequence[Section]:
    """A model need not have any published result to compare."""
    module = f"solvers.{model.replace('-', '_')}.replication"
    return getattr(import_module(module), "SECTIONS", ()) if find_spec(module) else ()


BY_MODEL = {name: sections for name in MODEL_NAMES if (sections := _sections_of(name))}
SECTIONS = {section.key: section for sections in BY_MODEL.values() for section in sections}


class ReplicationScenario(Scenario):
    section: str = choice(
        "iij-table-1",
        options={key: section.title for key, section in SECTIONS.items()},
        label="Section",
        help="One published table, or one set of dated results.",
    )


def solve(scenario: ReplicationScenario) -> Result:
    rows = [_row(comparison) for comparison in SECTIONS[scenario.section].compare()]
    reproduced = [row for row in rows if row["reproduces"]]
    # These three describe the rows shown, counted or not.
    shown = {
        "figures": len(rows),
        "reproduced": len(reproduced),
        "reproduced_by_fit": sum(bool(row["fitted"]) for row in reproduced),
    }
    series = {column: [row[column] for row in rows] for column in rows[0]}
    return Result.of(shown | tally(rows)._asdict(), series)


def _row(comparison: Comparison) -> dict[str, object]:
    row = asdict(comparison)
    measure = row.pop("measure")
    ours, published = comparison.ours, comparison.published
    numbers = not (ours is None or isinstance(ours, str) or isinstance(published, str))
    row["difference"] = row["ours"] - row["published"] if numbers else None
    row |= {key: measure[key] for key in ("unit", "digits", "missing")}
    row["uncounted"] = row.pop("uncounted")  # last, so that a CSV's earlier columns stay put
    return row


MODEL = Model(REPLICATION, ReplicationScenario, {MAIN: Analysis(solve, heavy=lambda _: True)})
