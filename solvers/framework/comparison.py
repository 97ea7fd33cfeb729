"""A published figure beside ours. Each model lists its own in its `replication.py`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from solvers.framework.model import Measure

# Why a row is left out of the tally.
INPUT = "an input"  # it goes into the model, or an input was solved for to give it
WEAK = "a weak test"  # nearly any model would pass
REPEAT = "a repeat"  # another row has the same published figure, or all that it is made of


@dataclass(frozen=True, kw_only=True)
class Comparison:
    label: str
    published: float | str  # words where the source gives words: "not enough"
    ours: float | str | None  # from the live solver
    measure: Measure  # how both are written
    link: str  # to the scenario: Model.link(scenario)
    reproduces: bool  # by the standard that the section's note states
    fitted: bool = False  # it rests on something that was chosen after seeing the source's results
    peer: float | None = None  # another replication's figure
    note: str = ""  # what is known of why it does not reproduce
    # If set, the row is shown but not counted: one of the reasons above, or another as short.
    uncounted: str = ""


@dataclass(frozen=True, kw_only=True)
class Section:
    """One table, or one set of dated results, of one source."""

    key: str  # in links: "iij-table-1"
    title: str
    source: str  # authors, year and title; sections with the same source are shown together
    note: str  # what counts as reproduced here, what does not reproduce, and why
    compare: Callable[[], Iterable[Comparison]]
    peer: str = ""  # the name of the other replication, if there is one
