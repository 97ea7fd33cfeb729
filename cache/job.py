"""One analysis of one scenario: its cache key, and its outcome as JSON."""

import functools
import hashlib
import json
import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Literal

import orjson

import solvers
from cache.stores import NOTES
from solvers.framework.errors import BadInput, NoEquilibrium
from solvers.framework.model import MAIN, Analysis
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario
from solvers.registry import get_model

log = logging.getLogger("pensionlab")

LIBRARIES = ("numpy", "scipy", "numba")
SOURCES = (".py", ".csv")  # under solvers/; whatever an editor or a file manager leaves is not one
UNASKED_SECONDS = 5.0  # a heavy job is stopped once nobody has asked for it for this long


@functools.cache
def fingerprint(root: Path = Path(solvers.__file__).parent) -> str:
    """A digest of all that decides an answer: solver code, data, libraries and this encoding."""
    digest = hashlib.sha256(_digest(Path(__file__)))
    digest.update(" ".join(map(version, LIBRARIES)).encode())
    for name in sorted(path.relative_to(root).as_posix() for path in root.rglob("*")):
        if name.endswith(SOURCES) and "/." not in f"/{name}":
            digest.update(name.encode() + _digest(root / name))
    return digest.hexdigest()[:16]


def _digest(file: Path) -> bytes:
    """The same in a checkout with Windows line ends."""
    return hashlib.sha256(file.read_bytes().replace(b"\r\n", b"\n")).digest()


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

    @functools.cached_property
    def kind(self) -> Literal["main", "panel", "heavy"]:
        if _find(self.model, self.analysis).heavy(self.scenario):
            return "heavy"
        return "main" if self.analysis == MAIN else "panel"

    @property
    def lock_name(self) -> str:
        """Lock files are never deleted, so jobs share a fixed set. Two that meet take turns."""
        return f"{self.kind}-{self.key[:3]}"

    def note_asked(self) -> None:
        NOTES.put(f"{self.key}-asked", b"1", UNASKED_SECONDS)

    def is_asked_for(self) -> bool:
        return bool(NOTES.get(f"{self.key}-asked"))

    def solve(self) -> bytes:
        """The outcome, for `unpack`. That there is no equilibrium is worth remembering too."""
        try:
            return orjson.dumps(_find(self.model, self.analysis).solve(self.scenario))
        except (NoEquilibrium, BadInput) as error:
            return orjson.dumps({"refusal": str(error), "bad_input": isinstance(error, BadInput)})

    @contextmanager
    def logged(self) -> Iterator[None]:
        start = time.monotonic()
        yield
        log.info("Solved %s in %.0f ms", self, 1000 * (time.monotonic() - start))

    def __str__(self) -> str:
        return f"{self.model}/{self.analysis}?{self.scenario.query():.200}".removesuffix("?")


def unpack(outcome: bytes) -> Result:
    fields = orjson.loads(outcome)
    if "refusal" in fields:
        raise (BadInput if fields["bad_input"] else NoEquilibrium)(fields["refusal"])
    return Result(**fields)


def _find(name: str, analysis: str) -> Analysis:
    model = get_model(name)
    return model.analyses[model.check_analysis(analysis)]
