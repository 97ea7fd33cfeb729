"""Provisions that change how a career becomes a benefit, for those not yet eligible."""

from typing import Any

import numpy as np

from solvers.framework.errors import BadInput
from solvers.numerics.kernel import Array
from solvers.outlook.careers import sample
from solvers.outlook.formula import in_wage_units
from solvers.outlook.provisions.provision import (
    Entry,
    Field,
    Official,
    Provision,
    Timing,
    amount,
    on_or_off,
    one_of,
    percent,
    rate,
)
from solvers.outlook.published import BENDS, COMPUTATION_YEARS, FACTORS, POVERTY_GUIDELINE


def _factors(scenario: Any) -> tuple[float, ...]:
    middle = scenario.second_factor if scenario.middle_factor is None else scenario.middle_factor
    return scenario.first_factor, scenario.second_factor, middle, scenario.third_factor


def _formula(scenario: Any, timing: Timing) -> dict[str, Array]:
    ends = scenario.first_bend, scenario.second_bend
    if ends[0] > ends[1]:
        raise BadInput(
            f"The first bend point, ${ends[0]:,.0f}, is above the second, ${ends[1]:,.0f}. "
            "Lower first_bend or raise second_bend."
        )
    first, second = (in_wage_units(timing.moving(*pair)) for pair in zip(BENDS, ends, strict=True))
    middle = np.clip(sample().average_at(scenario.middle_bend_percentile), first, second)
    now = np.take(FACTORS, [0, 1, 1, 2])
    factors = [timing.moving(*pair) for pair in zip(now, _factors(scenario), strict=True)]
    return {"factors": np.column_stack(factors), "bends": np.column_stack([first, middle, second])}


def _formula_words(scenario: Any) -> str:
    first, second, middle, third = _factors(scenario)
    factors = (first, second, third) if middle == second else (first, second, middle, third)
    *others, last = (f"{100 * factor:.6g}" for factor in factors)
    text = f"Benefit factors of {', '.join(others)} and {last}%"
    if middle != second:
        text += f", with a new bend at percentile {100 * scenario.middle_bend_percentile:.6g}"
    if (scenario.first_bend, scenario.second_bend) != BENDS:
        text += f", and bends at ${scenario.first_bend:,.0f} and ${scenario.second_bend:,.0f}"
    return text


def _indexing(scenario: Any, timing: Timing) -> dict[str, Any]:
    percentile = scenario.protected_percentile if scenario.indexing == "progressive" else 0
    return {
        "price_indexing": timing.moving(0, scenario.indexing != "wage"),
        "protected": sample().average_at(percentile),
    }


def _factor(default: float | None, label: str, part: str) -> Field:
    return rate(default, (0, 1.5, 0.005), label, f"The share of the career average {part}.")


def _bend(default: float, high: float, label: str) -> Field:
    words = "Average earnings a month, in 2026. It then rises with wages."
    return amount(default, label, words, low=0, high=high, step=1, unit="dollars")


PROVISIONS = (
    Provision(
        name="formula",
        label="Factors and bend points",
        parameters={
            "first_factor": _factor(FACTORS[0], "First factor", "paid up to the first bend"),
            "second_factor": _factor(FACTORS[1], "Second factor", "paid after the first bend"),
            "middle_factor": _factor(
                None,
                "Middle factor",
                "paid from a new middle bend to the second. It follows the second factor until set",
            ),
            "third_factor": _factor(FACTORS[2], "Third factor", "paid above the second bend"),
            "first_bend": _bend(float(BENDS[0]), 8000, "First bend point"),
            "second_bend": _bend(float(BENDS[1]), 16_000, "Second bend point"),
        },
        options={
            "middle_bend_percentile": rate(
                0.5,
                (0, 1, 0.01),
                "Middle bend, percentile",
                "Of new retirees’ career averages. It is kept between the other two bends.",
            )
        },
        effect=_formula,
        words=_formula_words,
        entries=[
            Entry(
                "B3.8",
                "A flatter formula: 90, 30, 10 and 5%, over 2033–2066",
                {
                    "second_factor": 0.3,
                    "middle_factor": 0.1,
                    "third_factor": 0.05,
                    "formula_start": 2033,
                    "formula_phase_in": 33,
                },
                Official(0.0097, 0.0232, 2019),
            ),
            Entry(
                "B3.15",
                "First factor to 95%, over 2031–2035",
                {"first_factor": 0.95, "formula_start": 2031, "formula_phase_in": 4},
                Official(-0.0029, -0.0043, 2021),
            ),
        ],
    ),
    Provision(
        name="indexing",
        label="Price indexing",
        parameters={
            "indexing": one_of(
                {
                    "wage": "Wages (current law)",
                    "price": "Prices",
                    "progressive": "Prices at the top, wages at the bottom",
                },
                "First benefits grow with",
                "Under price indexing each cohort starts on the same real benefit as the last.",
            )
        },
        options={
            "protected_percentile": rate(
                0.3,
                (0, 0.9, 0.01),
                "Protected up to percentile",
                "Under progressive indexing, career averages up to here keep wage indexing.",
            )
        },
        effect=_indexing,
        words=lambda s: (
            "Price-indexed first benefits"
            if s.indexing == "price"
            else f"Progressive price indexing above percentile {100 * s.protected_percentile:.6g}"
        ),
        entries=[
            Entry(
                "B1.2",
                "Progressive indexing above the 30th percentile, from 2033",
                {"indexing": "progressive", "indexing_start": 2033},
                Official(0.0170, 0.0484),
            ),
            Entry(
                "price-indexing",
                "Price-indexed initial benefits from 2031",
                {"indexing": "price", "indexing_start": 2031},
                Official(0.0296, report=2024),
            ),
        ],
    ),
    Provision(
        name="longevity_indexing",
        label="Longevity indexing",
        parameters={
            "longevity_indexing": on_or_off(
                "Index benefits to longevity",
                "New retirement benefits fall in step as life expectancy at 67 rises.",
            )
        },
        effect=lambda s, timing: {"longevity_indexing": timing.moving(0, s.longevity_indexing)},
        words=lambda s: "New benefits indexed to longevity",
        entries=[
            Entry(
                "B2.1",
                "Longevity indexing from 2036",
                {"longevity_indexing": True, "longevity_indexing_start": 2036},
                Official(0.0059, 0.0191),
            )
        ],
    ),
    Provision(
        name="computation_years",
        label="Computation years",
        parameters={
            "computation_years": amount(
                COMPUTATION_YEARS,
                "Years in the career average",
                "More years bring in lower or empty ones. The disabled are spared.",
                low=COMPUTATION_YEARS,
                high=40,
                step=1,
                whole=True,
            )
        },
        effect=lambda s, timing: {
            "computation_years": timing.moving(COMPUTATION_YEARS, s.computation_years)
        },
        words=lambda s: f"The best {s.computation_years} years in the career average",
        entries=[
            Entry(
                "B4.2",
                "40 computation years by 2035",
                {"computation_years": 40, "computation_years_phase_in": 8},
                Official(0.0047, 0.0073),
            )
        ],
    ),
    Provision(
        name="minimum_benefit",
        label="Minimum benefit",
        parameters={
            "minimum_benefit": rate(
                0.0,
                (0, 2.5, 0.01),
                "Minimum benefit, share of poverty line",
                "The line is $15,960 in 2026, and rises with wages. With every factor at 0, this "
                "is a flat benefit.",
            )
        },
        options={
            "minimum_years": amount(
                30,
                "Years of work for all of it",
                "With fewer it shrinks, to nothing at 10 years.",
                low=11,
                high=45,
                step=1,
                whole=True,
            )
        },
        effect=lambda s, timing: {
            "minimum": in_wage_units(timing.moving(0, s.minimum_benefit * POVERTY_GUIDELINE / 12)),
            "minimum_years": s.minimum_years,
        },
        words=lambda s: (
            f"A minimum benefit of {percent(s.minimum_benefit)} of poverty "
            f"for {s.minimum_years} years’ work"
        ),
        entries=[
            Entry(
                "B5.2",
                "Minimum benefit of 125% of poverty at 30 years",
                {"minimum_benefit": 1.25},
                Official(-0.0011, -0.0017),
            ),
            Entry(
                "flat",
                "A flat benefit of 150% of poverty, phased in by 2056",
                {
                    **dict.fromkeys(("first_factor", "second_factor", "third_factor"), 0),
                    "formula_phase_in": 29,
                    "minimum_benefit": 1.5,
                },
            ),
        ],
    ),
)
