"""What a provision declares. Its controls, timing, waterfall bar and catalogue entries follow."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from solvers.framework.parameters import choice, number, switch
from solvers.numerics.kernel import Array
from solvers.outlook.assumptions import BASE_YEAR, ramp

# A scenario field that waits for its group of controls.
Field = partial[Any]
START = {"low": BASE_YEAR, "high": 2060, "step": 1, "whole": True}
PHASE_IN = {"low": 0, "high": 40, "step": 1, "whole": True, "unit": "years"}


class Timing(NamedTuple):
    """A provision grows in equal steps from its first year, and is complete in its last."""

    dates: Array
    first: int
    last: int

    @property
    def phase(self) -> Array:
        return ramp(self.dates, self.first - 1, self.last)

    def moving(self, now: float, then: float) -> Array:
        return now + (then - now) * self.phase


class Official(NamedTuple):
    """The Chief Actuary's score, as shares of payroll."""

    balance: float  # the change in the 75-year balance
    last_year: float | None = None  # and in the 75th year's
    report: int = 2026  # the Trustees Report on which it rests


@dataclass(frozen=True)
class Entry:
    """A line of the catalogue: a set of ordinary parameters."""

    key: str  # the Chief Actuary's number, where it has one
    label: str
    values: Mapping[str, object]
    official: Official | None = None
    note: str = ""
    borrowed: bool = False  # its size is read from the official score, which so tests nothing


@dataclass(frozen=True, kw_only=True)
class Provision:
    name: str  # it also has the parameters <name>_start and <name>_phase_in
    label: str
    parameters: Mapping[str, Field]  # changing any of these puts it in force
    options: Mapping[str, Field] = field(default_factory=dict)  # these only qualify it
    # From a scenario and the timing to fields of `Terms`, which are current law's at the defaults.
    effect: Callable[[Any, Timing], Mapping[str, Any]]
    words: Callable[[Any], str]
    entries: Sequence[Entry] = ()

    @property
    def group(self) -> str:
        return f"Provisions/{self.label}"

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.parameters, *self.options, f"{self.name}_start", f"{self.name}_phase_in")

    def fields(self) -> dict[str, Any]:
        follows = "Follows the {} under Timing until it is set."
        timing = (
            amount(None, f"{self.label}: first year", follows.format("first year"), **START),
            amount(None, f"{self.label}: phase-in", follows.format("phase-in"), **PHASE_IN),
        )
        declared = (*self.parameters.values(), *self.options.values(), *timing)
        return {
            name: each(group=self.group) for name, each in zip(self.names, declared, strict=True)
        }


@dataclass(frozen=True, kw_only=True)
class Terms:
    """The law by calendar year, from HISTORY years before 2026: the provisions' joint effect."""

    tax_rate: Array
    disability_share: Array  # of payroll taxes and other revenue
    newly_taxed: Array  # the share of earnings above today's maximum that a higher one takes in
    newly_credited: Array  # and the share that earns benefits
    top_tax: Array
    top_tax_from: float  # dollars
    top_tax_indexed: bool
    top_credit: Array
    benefit_tax: Array  # a multiple
    other_revenue: Array
    equity_share: Array
    equity_premium: float
    all_benefits: Array  # a multiple
    old_age_benefits: Array  # likewise
    cola_change: Array
    # The rest are for those who become eligible in that year.
    new_benefits: Array  # a multiple
    delay: Array  # years added to the full retirement age
    factors: Array  # (year, 4)
    bends: Array  # (year, 3), in wage units
    computation_years: Array
    minimum: Array  # in wage units
    minimum_years: float
    price_indexing: Array  # the share of that year's real wage growth that is forgone
    protected: float  # the career average up to which none is
    longevity_indexing: Array  # the share of that year's gain in life expectancy that is offset


def amount(default: float | None, label: str, help: str, **details: Any) -> Field:
    return partial(number, default, label=label, help=help, **details)


def rate(default: float | None, ends: tuple[float, float, float], label: str, help: str) -> Field:
    """A percentage. `ends` are its lowest and highest values and its step."""
    low, high, step = ends
    return amount(default, label, help, low=low, high=high, step=step, unit="%")


def on_or_off(label: str, help: str) -> Field:
    return partial(switch, False, label=label, help=help)


def one_of(options: Mapping[str, str], label: str, help: str) -> Field:
    """The first is the default."""
    return partial(choice, next(iter(options)), options=options, label=label, help=help)


def percent(fraction: float) -> str:
    return f"{100 * fraction:.6g}%"


def more_or_less(change: float) -> str:
    return f"{percent(abs(change))} {'higher' if change > 0 else 'lower'}"
