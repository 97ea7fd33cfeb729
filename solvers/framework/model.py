"""How a model presents itself to the cache, the API and the pages."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from solvers.framework.errors import BadInput
from solvers.framework.parameters import quote
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario

MAIN = "main"


@dataclass(frozen=True)
class Measure:
    """How one figure of a summary is named and written."""

    label: str
    help: str
    unit: str = ""  # "%" shows a fraction as a percentage; "year" is a calendar date
    digits: int = 2
    missing: str = "none"  # the word for a null value
    compares_at_same: tuple[str, ...] = ()  # parameters across which the figure cannot be compared

    def show(self, value: float | str | None) -> str:
        if value is None or isinstance(value, str):
            return value or self.missing
        if self.unit == "year":
            # Mid-2037 is 2037.5, which is in 2037 and must not round to 2038.
            return f"{value:.{self.digits}f}" if self.digits else str(int(value))
        if self.unit == "%":
            return f"{100 * value:z,.{self.digits}f}%".replace("-", "−")
        return f"{value:z,.{self.digits}f} {self.unit}".strip().replace("-", "−")


@dataclass(frozen=True)
class Analysis:
    """One cacheable calculation on a scenario: the main solve, a sweep, a decomposition."""

    solve: Callable[[Any], Result]
    # Parameters that cannot change the answer. They are reset before solving, so moving one hits
    # the cache.
    ignores: tuple[str, ...] = ()
    # True for work that takes seconds. It goes through the bounded queue, in its own process.
    heavy: Callable[[Any], bool] = lambda scenario: False


@dataclass(frozen=True)
class Model:
    name: str  # in routes: "steady-state"
    scenario: type[Scenario]
    analyses: Mapping[str, Analysis]  # has MAIN
    measures: Mapping[str, Measure] = field(default_factory=dict)  # the keys of MAIN's summary
    # Changes to solve before serving, beyond the defaults, so that every kernel is compiled.
    warm_up: tuple[Mapping[str, object], ...] = ()

    def link(self, scenario: Scenario) -> str:
        return f"/{self.name}?{scenario.query()}".removesuffix("?")

    def check_analysis(self, name: str) -> str:
        if name not in self.analyses:
            known = ", ".join(self.analyses)
            raise BadInput(f"{self.name} has no analysis {quote(name)}. It has: {known}.")
        return name
