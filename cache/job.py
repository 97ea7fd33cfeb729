"""One analysis of one scenario: its cache key, and its outcome as JSON."""

import functools
import hashlib
import json
import logging
import time
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from pydantic_core import from_json, to_json

import solvers
from solvers.framework.errors import BadInput, NoEquilibrium
from solvers.framework.model import Analysis
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario
from solvers.registry import get_model

log = logging.getLogger("pensionlab")

LIBRARIES = ("numpy", "scipy", "numba")
_REFUSALS = {error.__name__: error for error in (NoEquilibrium, BadInput)}


@functools.cache
def fingerprint(root: Path = Path(solvers.__file__).parent) -> str:
    """A digest of all that decides an answer: solver code, data, libraries and this encoding."""
    digest = hashlib.sha256(Path(__file__).read_bytes())
    digest.update(" ".join(map(version, LIBRARIES)).encode())
    for name in sorted(path.relative_to(root).as_posix() for path in root.rglob("*")):
        if "__pycache__" not in name and (root / name).is_file():
            digest.update(name.encode() + hashlib.sha256((root / name).read_bytes()).digest())
    return digest.hexdigest()[:16]


@dataclass(frozen=True)
class Job:
    model: str
    analysis: str
    scenario: Scenario

    @classmethod
    def of(cls, model: str, analysis: str, scenario: Scenario) -> "Job":
        """The canonical job: whatever the analysis ignores is back at its default."""
        return cls(model, analysis, scenario.without(*_find(model, analysis).ignores))

    @classmethod
    def from_text(cls, text: str) -> "Job":
        model, analysis, changes = json.loads(text)
        return cls(model, analysis, get_model(model).scenario(**changes))

    @property
    def text(self) -> str:
        return json.dumps([self.model, self.analysis, self.scenario.changes()], sort_keys=True)

    @functools.cached_property
    def key(self) -> str:
        return hashlib.sha256((fingerprint() + self.text).encode()).hexdigest()

    @property
    def heavy(self) -> bool:
        return _find(self.model, self.analysis).heavy(self.scenario)

    def solve(self) -> bytes:
        """The outcome, for `unpack`. That there is no equilibrium is worth remembering too."""
        try:
            return to_json(_find(self.model, self.analysis).solve(self.scenario))
        except NoEquilibrium as error:
            return to_json({"refusal": NoEquilibrium.__name__, "message": str(error)})
        except BadInput as error:
            return to_json({"refusal": BadInput.__name__, "message": str(error)})

    def log_solved(self, since: float) -> None:
        log.info("Solved %s in %.0f ms", self, 1000 * (time.monotonic() - since))

    def __str__(self) -> str:
        return f"{self.model}/{self.analysis}?{self.scenario.query():.200}".removesuffix("?")


def unpack(outcome: bytes) -> Result:
    fields = from_json(outcome)
    if "refusal" in fields:
        raise _REFUSALS[fields["refusal"]](fields["message"])
    return Result(**fields)


def _find(name: str, analysis: str) -> Analysis:
    model = get_model(name)
    return model.analyses[model.check_analysis(analysis)]
