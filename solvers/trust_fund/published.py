"""The figures of Evans and Phillips's paper and of Evans, Perdue and Phillips's slides."""

from collections.abc import Mapping
from typing import NamedTuple

PAPER = "Evans and Phillips, the Social Security trust-fund paper"
SLIDES = (
    "Evans, Perdue and Phillips, "
    "Log-Linearization Methods in OLG Models with an Application to Social Security (slides)"
)

NEVER, NOT_ENOUGH, ALMOST, ENOUGH = "never", "not enough", "almost enough", "enough"


class Experiment(NamedTuple):
    label: str
    changes: Mapping[str, object]
    outcome: int | str | None = None  # the depletion year, or the source's verdict, if it has one


_PACKAGE = {"theta": 0.36, "tax_scale": 1.1, "immigration": 1.5, "g": 0.015}
PAPER_EXPERIMENTS = {
    "benefits_10": Experiment("New benefits 10% lower", {"theta": 0.36}, NOT_ENOUGH),
    "benefits_25": Experiment("New benefits 25% lower", {"theta": 0.3}, ENOUGH),
    "tax_10": Experiment("Tax 10% higher", {"tax_scale": 1.1}, NOT_ENOUGH),
    "tax_25": Experiment("Tax 25% higher", {"tax_scale": 1.25}, ENOUGH),
    "mixed_10": Experiment("Benefits and tax, 10% each", {"theta": 0.36, "tax_scale": 1.1}, ALMOST),
    "mixed_25": Experiment("Benefits and tax, 25% each", {"theta": 0.3, "tax_scale": 1.25}, ENOUGH),
    "halved": Experiment("Half the immigration", {"immigration": 0.5}, 2033),
    "doubled": Experiment("Twice the immigration", {"immigration": 2}, 2075),
    "growth_2": Experiment("Growth of 2%", {"g": 0.02}, 2052),
    "growth_3": Experiment("Growth of 3%", {"g": 0.03}, NEVER),
    "growth_5": Experiment("Growth of 5%", {"g": 0.05}),  # announced, but its result is not given
    "package": Experiment("Balanced package", _PACKAGE, NEVER),
    "package_unindexed": Experiment(
        "Balanced package, no wage indexing", _PACKAGE | {"wage_indexing": False}, NEVER
    ),
}

# The paper's baseline. The band is in years after 2011.
DEPLETION, PEAK, BEST_SURPLUS, BAND = 2037, 2019, 2015, (24, 30)
TAX_OVER_BALANCING = 0.72

# Steady states in two-year periods, where r and n are yearly: the paper's Table 2, and the slides.
_SYMBOLS = ("K", "Y", "C", "I", "L", "r", "w", "T", "B", "n", "tax")


def _column(*values: float) -> dict[str, float]:
    return dict(zip(_SYMBOLS, values, strict=True))


TABLE_2 = _column(
    5.6705, 3.1975, 2.4695, 0.8241, 0.8086, 0.0943, 2.5705, 0.1348, 0.1316, 0.0068, 0.0456
)
SLIDES_STEADY_STATE = _column(
    0.9379, 0.8380, 0.2784, 0.2180, 0.7927, 0.1379, 0.7082, 0.0242, 0.0218, 0.0094, 0.0389
)
SLIDES_TAX = 0.0392  # in the list of parameters

SLIDES_EXPERIMENTS = {
    "doubled": Experiment("Twice the immigration", {"immigration": 2}),
    "skewed": Experiment("Older immigrants", {"immigration_age": "older"}),
    "both": Experiment("Twice as many, and older", {"immigration": 2, "immigration_age": "older"}),
    "later": Experiment("Retirement at 70", {"retirement_age": 70}),
    "lower": Experiment("New benefits 10% lower", {"theta": 0.18}),
}
# Changes in the steady state, in percent.
SLIDES_CHANGES = {
    "doubled": _column(0.59, 0.93, -0.24, 3.36, 1.10, 0.32, -0.17, -8.67, -5.63, 70.69, -6.51),
    "skewed": _column(2.44, 1.94, 2.91, -1.20, 1.69, -0.46, 0.24, 8.62, 11.34, -31.09, 9.22),
    "both": _column(5.39, 4.74, 5.42, 1.08, 4.43, -0.57, 0.30, 7.59, 16.46, 9.17, 11.18),
}
EVENTS = (
    "surplus becomes negative",
    "surplus becomes positive again",
    "fund begins to fall",
    "fund rises again",
    "fund runs out",
)
# By event. None where the slides give no entry.
SLIDES_DATES: dict[str, tuple[int | str | None, ...]] = {
    "baseline": (2020, NEVER, 2026, NEVER, 2048),
    "doubled": (2020, None, 2026, None, 2044),
    "skewed": (2020, None, 2028, None, 2054),
    "later": (NEVER, None, NEVER, None, NEVER),
    "lower": (2020, 2060, 2030, 2048, NEVER),
}

# Mean absolute deviations from the method with P and Q every period. Shortcut 1 is in the slides.
METHOD_DEVIATIONS = {
    "fund": {"shortcut_2": 0.0071, "shortcut_1": 0.1228, "steady": 0.1883},
    "surplus": {"shortcut_2": 0.0010, "shortcut_1": 0.0293, "steady": 0.0141},
}
# Mean absolute deviations from the growth model's exact solution. The slides' rows have no labels.
GROWTH_MODEL_DEVIATIONS: dict[str, dict[str, tuple[float, ...]]] = {
    "Shocks": {
        "full": (0.0243, 0.0191, 0.0122, 0.0118),
        "shortcut_1": (0.0232, 0.0199, 0.0125, 0.0107),
        "shortcut_2": (0.0232, 0.0199, 0.0125, 0.0107),
    },
    "Convergence": {
        "full": (0.0593, 0.0108, 0.0056, 0.0095, 0.0105),
        "shortcut_1": (0.0534, 0.0089, 0.0039, 0.0051, 0.0169),
        "shortcut_2": (0.0529, 0.0089, 0.0039, 0.0050, 0.0143),
    },
    "Convergence with shocks": {
        "full": (0.0144, 0.0124, 0.0123, 0.0124),
        "shortcut_1": (0.0146, 0.0127, 0.0126, 0.0127),
        "shortcut_2": (0.0145, 0.0127, 0.0126, 0.0126),
    },
}
