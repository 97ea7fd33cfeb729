"""Provisions that scale benefits, whatever the formula."""

from typing import Any

import numpy as np

from solvers.numerics.kernel import Array
from solvers.outlook.assumptions import LAST_YEAR
from solvers.outlook.provisions.provision import (
    Entry,
    Official,
    Provision,
    Timing,
    amount,
    more_or_less,
    on_or_off,
    rate,
)
from solvers.outlook.published import RETIREMENT_AGE

OLD_AGE = 85


def _later_age(scenario: Any, timing: Timing) -> dict[str, Array]:
    # Indexing stops with the projection, since nobody here claims later than 70.
    months = (np.clip(timing.dates, timing.last, LAST_YEAR) - timing.last) / 2
    delay = timing.moving(0, scenario.retirement_age - RETIREMENT_AGE)
    return {"delay": delay + scenario.retirement_age_indexed * months / 12}


def _later_age_words(scenario: Any) -> str:
    text = f"A full retirement age of {scenario.retirement_age:.6g}"
    return text + ", then a month more every two years" * scenario.retirement_age_indexed


def _cola_words(scenario: Any) -> str:
    change = scenario.cola_change
    points = f"{100 * abs(change):.6g} point{'s' * (abs(change) > 0.01)}"
    return f"A COLA {points} {'higher' if change > 0 else 'lower'}"


PROVISIONS = (
    Provision(
        name="retirement_age",
        label="Retirement age",
        parameters={
            "retirement_age": amount(
                float(RETIREMENT_AGE),
                "Full retirement age",
                "The age for an unreduced benefit, for those who turn 62 once the reform begins.",
                low=65,
                high=70,
                step=0.25,
            ),
            "retirement_age_indexed": on_or_off(
                "Then index it", "Once it has phased in, it rises by a month every two years."
            ),
        },
        effect=_later_age,
        words=_later_age_words,
        entries=[
            Entry(
                "C1.2",
                "Retirement age to 68 by 2032",
                {"retirement_age": 68, "retirement_age_phase_in": 5},
                Official(0.0057, 0.0079),
            ),
            Entry(
                "C1.4",
                "Retirement age to 69 by 2038, then indexed",
                {
                    "retirement_age": 69,
                    "retirement_age_indexed": True,
                    "retirement_age_phase_in": 11,
                },
                Official(0.0142, 0.0276),
            ),
        ],
    ),
    Provision(
        name="cola_change",
        label="COLA",
        parameters={
            "cola_change": rate(
                0.0,
                (-0.015, 0.01, 0.0005),
                "Change in the yearly COLA",
                "Points added to each December’s cost-of-living adjustment, which stops at zero.",
            )
        },
        effect=lambda s, timing: {"cola_change": timing.moving(0, s.cola_change)},
        words=_cola_words,
        entries=[
            Entry(
                "A3",
                "Chained CPI: COLA 0.3 point lower",
                {"cola_change": -0.003},
                Official(0.0065, 0.0092),
            ),
            Entry("A2", "COLA 0.5 point lower", {"cola_change": -0.005}, Official(0.0106, 0.0150)),
            Entry(
                "cola-1",
                "COLA 1 point lower",
                {"cola_change": -0.01},
                Official(0.0195, report=2024),
            ),
            Entry(
                "A6",
                "CPI-E: COLA 0.15 point higher, from 2028",
                {"cola_change": 0.0015, "cola_change_start": 2028},
                Official(-0.0033, -0.0048),
                "The 0.15 is inferred from the official score. The usual 0.2 costs a third more.",
                borrowed=True,
            ),
        ],
    ),
    Provision(
        name="new_benefit_change",
        label="New benefits",
        parameters={
            "new_benefit_change": rate(
                0.0,
                (-0.5, 0.25, 0.005),
                "Change in new benefits",
                "For life, for those who turn 62 or become disabled once the reform has begun.",
            )
        },
        effect=lambda s, timing: {"new_benefits": timing.moving(1, 1 + s.new_benefit_change)},
        words=lambda s: f"New benefits {more_or_less(s.new_benefit_change)}",
        entries=[
            Entry(
                "B7.2",
                "5% off new benefits",
                {"new_benefit_change": -0.05},
                Official(0.0065, 0.0095),
            )
        ],
    ),
    Provision(
        name="all_benefit_change",
        label="All benefits",
        parameters={
            "all_benefit_change": rate(
                0.0,
                (-0.5, 0.25, 0.005),
                "Change in all benefits",
                "For everyone, including those who already draw a benefit.",
            )
        },
        effect=lambda s, timing: {"all_benefits": timing.moving(1, 1 + s.all_benefit_change)},
        words=lambda s: f"All benefits {more_or_less(s.all_benefit_change)}",
        entries=[
            Entry(
                "B7.5", "5% more for all", {"all_benefit_change": 0.05}, Official(-0.0084, -0.0094)
            )
        ],
    ),
    Provision(
        name="old_age_increase",
        label="Old-age increase",
        parameters={
            "old_age_increase": rate(
                0.0,
                (0, 0.25, 0.005),
                f"Increase from age {OLD_AGE}",
                "For everyone of that age, including those who already draw a benefit.",
            )
        },
        effect=lambda s, timing: {"old_age_benefits": timing.moving(1, 1 + s.old_age_increase)},
        words=lambda s: f"Benefits {more_or_less(s.old_age_increase)} from age {OLD_AGE}",
        entries=[
            Entry(
                "B6.1",
                "5% more from age 85",
                {"old_age_increase": 0.05},
                Official(-0.0014, -0.0021),
            )
        ],
    ),
)
