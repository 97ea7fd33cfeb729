"""The base of each model's inputs."""

import re
from collections.abc import Collection
from difflib import get_close_matches
from functools import cache
from typing import Any, Self, cast
from urllib.parse import urlencode

from pydantic import BaseModel, ConfigDict

from solvers.framework.errors import BadInput
from solvers.framework.parameters import Parameter, Value, quote


class Scenario(BaseModel):
    """A frozen set of inputs, whose fields are declared with `number`, `choice` and `switch`.

    Links omit defaults, so a released default never changes.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", validate_default=True)

    def __init__(self, **values: Any) -> None:
        super().__init__(**self._read(values))

    @classmethod
    def _read(cls, values: dict[str, Any]) -> dict[str, Value]:
        return {name: cls.parameter(name).read(name, raw) for name, raw in values.items()}

    @classmethod
    def _of_read_values(cls, values: dict[str, Value]) -> Self:
        """An analysis derives dozens of scenarios, and reading values is most of their cost."""
        scenario = cls.__new__(cls)
        BaseModel.__init__(scenario, **values)
        return scenario

    @classmethod
    @cache
    def parameters(cls) -> dict[str, Parameter]:
        return {
            name: cast(Parameter, info.json_schema_extra) for name, info in cls.model_fields.items()
        }

    @classmethod
    def parameter(cls, name: str) -> Parameter:
        known = cls.parameters()
        if name not in known:
            raise no_such_parameter(name, known)
        return known[name]

    @classmethod
    def json_schema(cls) -> dict[str, Any]:
        return {
            "$schema": "https://json-schema.org/draft/2020-12/schema",
            "title": cls.__name__,
            "type": "object",
            "properties": {name: each.schema() for name, each in cls.parameters().items()},
            "additionalProperties": False,
        }

    def resolved(self) -> dict[str, Value]:
        """Every value in force. A model whose fields default to None fills them in here."""
        return self.model_dump()

    def changes(self) -> dict[str, Value]:
        """What differs from the defaults: the canonical form, in links and in cache keys."""
        return self.model_dump(exclude_defaults=True)

    def replace(self, **values: Any) -> Self:
        return self._of_read_values(self.changes() | self._read(values))

    def without(self, *names: str) -> Self:
        """This scenario with the named parameters back at their defaults."""
        changes = self.changes()
        kept = {name: value for name, value in changes.items() if name not in names}
        return self if len(kept) == len(changes) else self._of_read_values(kept)

    def query(self, prefix: str = "") -> str:
        return urlencode({prefix + name: _link_text(v) for name, v in self.changes().items()})


def close_name(name: str, known: Collection[str], likeness: float) -> str:
    """The known name that is most like this one, if it is alike enough: from 0 to 1."""
    return next(iter(get_close_matches(name[:60].lower(), known, n=1, cutoff=likeness)), "")


def no_such_parameter(name: str, known: Collection[str]) -> BadInput:
    """Names one parameter, since a model may have a hundred."""
    words = set(re.findall("[a-z]{3,}", name[:60].lower()))
    related = [each for each in known if words and words <= set(each.split("_"))]
    close = close_name(name, known, 0.75) or next(iter(related), "") or close_name(name, known, 0.6)
    hint = f"Did you mean {close}?" if close else f"The nearest is {close_name(name, known, 0)}."
    return BadInput(f"This model has no parameter {quote(name)}. {hint}")


def _link_text(value: Value) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
