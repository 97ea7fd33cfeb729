"""The `mortality` parameter: a bundled life table by name, or a user's own inside the link."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from solvers.demography import encoding, graduation, us_data
from solvers.demography.life_tables import both_sexes, us_table
from solvers.framework.errors import BadInput
from solvers.framework.parameters import Choice, Value, declares
from solvers.numerics.kernel import Array

LAST_RECORDED_YEAR = 2017
US_TABLES = {
    f"us-{year}": f"United States, {year}" + (" (projected)" if year > LAST_RECORDED_YEAR else "")
    for year in range(1950, us_data.LAST_TABLE_YEAR + 1)
}
# The source has every tenth year, so the latest estimate is for a pandemic year.
WORLD_YEARS = {"2020": "pandemic year", "2030": "projected"}


@dataclass(frozen=True, kw_only=True)
class Mortality(Choice):
    """One of `options`, or an uploaded table as `encoding.encode` writes it."""

    def read(self, name: str, raw: object) -> Value:
        text = str(raw).strip().lower()
        if not encoding.is_encoded(text):
            return super().read(name, raw)
        try:
            encoding.decode(text)
        except BadInput as fault:
            raise BadInput(f"{name} cannot be used: {fault}") from None
        return text

    def groups(self) -> dict[str, dict[str, str]]:
        """The options under their headings, for a list on screen. The latest record leads."""
        recorded = [f"us-{year}" for year in range(LAST_RECORDED_YEAR, 1949, -1)]
        names = {
            "This model’s own": [name for name in self.options if name not in bundled_tables()],
            "United States, recorded": recorded,
            "United States, projected": [name for name in US_TABLES if name not in recorded],
            "Other countries": sorted(bundled_tables().keys() - US_TABLES.keys()),
        }
        return {
            heading: {name: self.options[name] for name in group}
            for heading, group in names.items()
            if group
        }

    def allowed(self) -> str:
        own = [name for name in self.options if name not in bundled_tables()]
        others = "us-1950 to us-2095, a country such as japan-2020, or an uploaded life table"
        return ", ".join([*own, others])

    def show(self, value: Any) -> str:
        if value in self.options:
            return self.options[value]
        label = encoding.decode(value).label
        return f"Uploaded table ({label})" if label else "Uploaded table"

    def schema(self) -> dict[str, Any]:
        schema = super().schema()
        forms = [{"enum": schema.pop("enum")}, {"pattern": encoding.PATTERN}]
        return schema | {"anyOf": forms}


def mortality(default: str, own: Mapping[str, str] | None = None, **details: Any) -> Any:
    """Declare a Scenario's mortality field. `own` labels the tables that only this model has."""
    return declares(Mortality)(default, options={**(own or {}), **bundled_tables()}, **details)


@cache
def bundled_tables() -> dict[str, str]:
    """The label of each table that every model offers, by its name in a link."""
    world = {
        name: f"{rows[0]['country']}, {rows[0]['year']} ({WORLD_YEARS[rows[0]['year']]})"
        for name, rows in _world_rates().items()
    }
    return US_TABLES | world


def death_probabilities(value: str) -> Array:
    """q(x) for ages 0 to 119, for any value of the field but a model's own names."""
    if value in US_TABLES:
        return us_table(int(value.removeprefix("us-")))
    if value in _world_rates():
        return both_sexes(np.stack([_graduate(row) for row in _world_rates()[value]]))
    return encoding.decode(value).deaths


@cache
def _world_rates() -> dict[str, list[dict[str, str]]]:
    """Each table's rows of world_deaths.csv, one for each sex."""
    tables: dict[str, list[dict[str, str]]] = {}
    with (us_data.DATA / "world_deaths.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            name = f"{row['country']} {row['year']}".lower().replace(" ", "-")
            tables.setdefault(name, []).append(row)
    return tables


def _graduate(row: Mapping[str, str]) -> Array:
    ages, rates = np.array([(age, row[age]) for age in row if age.isdigit()], dtype=float).T
    # The last group is open-ended, so its death rate is one over the years left.
    return graduation.complete(graduation.from_rates(ages, rates[:-1]), 0, 1 / rates[-1])
