"""What every solver returns: plain, finite and ready for JSON."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from solvers.framework.errors import NoEquilibrium


@dataclass(frozen=True)
class Result:
    """A solved scenario. Build one with `Result.of`.

    `series` holds named lists. Each index (`age`, `year`) comes before the lists that it indexes,
    which is also their order in a CSV. None stands for a figure that does not exist, such as the
    depletion year of a fund that lasts. `warnings` are sentences shown with the result.
    """

    summary: dict[str, Any]
    series: dict[str, list[Any]]
    diagnostics: dict[str, Any]
    warnings: list[str]

    @classmethod
    def of(
        cls,
        summary: Mapping[str, object],
        series: Mapping[str, Iterable[object]],
        diagnostics: Mapping[str, object] | None = None,
        warnings: Iterable[str] = (),
    ) -> "Result":
        """Convert numpy values to Python's own, refusing NaN and infinity."""
        return cls(
            {name: _plain(name, value) for name, value in summary.items()},
            {name: _plain_list(name, values) for name, values in series.items()},
            {name: _plain(name, value) for name, value in (diagnostics or {}).items()},
            list(warnings),
        )


def _plain(name: str, value: object) -> object:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and not math.isfinite(value):
        raise NoEquilibrium(
            f"These settings give no finite value for {name.replace('_', ' ')}. "
            "Move them back towards the defaults."
        )
    return value


def _plain_list(name: str, values: Iterable[object]) -> list[Any]:
    if isinstance(values, np.ndarray) and values.dtype.kind in "fiu" and np.isfinite(values).all():
        return values.tolist()
    return [_plain(name, value) for value in values]
