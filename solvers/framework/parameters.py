"""One declaration per parameter. Controls, links, validation and the schema derive from it."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from pydantic import Field

from solvers.framework.errors import BadInput

Value = float | int | bool | str | None

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?", re.IGNORECASE | re.ASCII)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+")
_SWITCH_WORDS = dict.fromkeys(("true", "1", "yes", "on"), True) | dict.fromkeys(
    ("false", "0", "no", "off"), False
)


def quote(raw: object) -> str:
    """Show a user's value in a message, cut short if it is long."""
    text = str(raw)
    return f"“{text[:40]}…”" if len(text) > 40 else f"“{text}”"


@dataclass(frozen=True, kw_only=True)
class Parameter:
    """What all kinds of parameter declare."""

    default: Value
    label: str
    help: str  # one sentence, for a reader who is not the model's author
    group: str = ""  # heading in the control rail; the first group is open, the rest are folded
    beside: str = ""  # key of the chart or panel that holds the control, instead of the rail
    symbol: str = ""

    def read(self, name: str, raw: object) -> Value:
        """Turn a typed, pasted or passed value into a valid one, or raise BadInput."""
        if raw is None and self.default is None:
            return None
        value = self._convert(raw)
        if value is None:
            raise BadInput(f"{name} must be {self.allowed()}, not {quote(raw)}.")
        return value

    def __call__(self, schema: dict[str, Any]) -> None:
        """A parameter is its field's `json_schema_extra`, which is how a Scenario finds it."""
        schema.update(self.schema())

    def schema(self) -> dict[str, Any]:
        return {"title": self.label, "description": self.help, "default": self.default}

    def allowed(self) -> str:
        raise NotImplementedError

    def show(self, value: Any) -> str:
        """The value as it appears on screen."""
        raise NotImplementedError

    def _convert(self, raw: object) -> Value:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Number(Parameter):
    """A slider. A default of None means "follow the other settings": see Scenario.resolved."""

    low: float
    high: float
    step: float
    unit: str = ""  # "%" shows a fraction as a percentage
    whole: bool = False

    @property
    def screen_scale(self) -> int:
        return 100 if self.unit == "%" else 1

    def allowed(self) -> str:
        kind = "a whole number" if self.whole else "a number"
        return f"{kind} from {self.low:.10g} to {self.high:.10g}"

    def show(self, value: Any) -> str:
        gap = "" if self.unit in ("", "%", "×") else " "
        commas = "," if self.high >= 10_000 else ""  # not in a year
        return f"{value * self.screen_scale:{commas}.10g}{gap}{self.unit}".replace("-", "−")

    def schema(self) -> dict[str, Any]:
        kind = "integer" if self.whole else "number"
        return super().schema() | {
            "type": [kind, "null"] if self.default is None else kind,
            "minimum": self.low,
            "maximum": self.high,
        }

    def _convert(self, raw: object) -> Value:
        text = str(raw).strip().replace("−", "-")
        # "1,177" is a thousand and more only where the range allows that; else a decimal comma.
        grouped = self.high >= 1000 and _THOUSANDS.fullmatch(text)
        digits = text.removesuffix("%").strip().replace(",", "" if grouped else ".")
        if not _NUMBER.fullmatch(digits):
            return None
        # Decimal keeps 12.4% exactly equal to 0.124; adding zero turns -0.0 into 0.0.
        value = float(Decimal(digits) / (100 if text.endswith("%") else 1)) + 0.0
        if not (math.isfinite(value) and self.low <= value <= self.high):
            return None
        if self.whole:
            return int(value) if value.is_integer() else None
        return value


@dataclass(frozen=True, kw_only=True)
class Choice(Parameter):
    """One of several named options, each with its label."""

    options: Mapping[str, str] = field(hash=False)

    def allowed(self) -> str:
        return "one of " + ", ".join(self.options)

    def show(self, value: Any) -> str:
        return self.options[value]

    def schema(self) -> dict[str, Any]:
        return super().schema() | {"type": "string", "enum": list(self.options)}

    def _convert(self, raw: object) -> Value:
        text = str(raw).strip().lower()
        return text if text in self.options else None


@dataclass(frozen=True, kw_only=True)
class Switch(Parameter):
    """On or off."""

    def allowed(self) -> str:
        return "true or false"

    def show(self, value: Any) -> str:
        return "on" if value else "off"

    def schema(self) -> dict[str, Any]:
        return super().schema() | {"type": "boolean"}

    def _convert(self, raw: object) -> Value:
        return _SWITCH_WORDS.get(str(raw).strip().lower())


def declares(kind: type[Parameter]) -> Callable[..., Any]:
    """Make the function that declares a Scenario field of this kind."""

    def declare(default: Value, **details: Any) -> Any:
        return Field(default=default, json_schema_extra=kind(default=default, **details))

    return declare


number = declares(Number)
choice = declares(Choice)
switch = declares(Switch)
