"""How the outlook's summary figures are named and written."""

from solvers.framework.model import Measure


def _year(label: str, help: str) -> Measure:
    return Measure(label, help, "year", 0, "not by 2100")


def _rate(label: str, help: str) -> Measure:
    return Measure(label, help, "%", 2)


_BALANCE = "Reserves and income less cost over 2026–2100, as a share of taxable payroll."
_SCORE = "The reform's change in the 75-year balance"

MEASURES = {
    "depletion_year": _year("Fund runs out", "The year reserves run out on the central path."),
    "actuarial_balance": _rate("75-year balance, % of payroll", _BALANCE),
    "current_law_balance": _rate("75-year balance, current law", _BALANCE),
    "gap_closed": Measure(
        "Share of gap closed",
        "How much of current law's 75-year deficit the reform removes, on the same assumptions.",
        "%",
        0,
        "no gap",
    ),
    "payable_at_depletion": Measure(
        "Payable once it runs out",
        "The share of scheduled benefits that taxes cover in the year reserves run out.",
        "%",
        0,
        "all",
    ),
    "payable_in_2100": Measure(
        "Payable in 2100", "The share of scheduled benefits that can be paid in 2100.", "%", 0
    ),
    "solvent_chance": Measure(
        "Chance of staying solvent",
        "The share of simulated paths on which every benefit is paid in full through 2100.",
        "%",
        1,
    ),
    "depletion_p025": _year("Runs out: early end", "2.5% of paths have run out by this year."),
    "depletion_p50": _year("Runs out: median", "Half of paths have run out by this year."),
    "depletion_p975": _year("Runs out: late end", "97.5% of paths have run out by this year."),
    "balance_p025": _rate("Balance: low end", "2.5% of paths have a lower 75-year balance."),
    "balance_p975": _rate("Balance: high end", "2.5% of paths have a higher 75-year balance."),
    # Only with feedback.
    "conventional_balance": _rate("75-year balance, without feedback", _BALANCE),
    "conventional_depletion_year": _year(
        "Fund runs out, without feedback", "The year reserves run out with wages held fixed."
    ),
    "conventional_score": _rate("Conventional score", f"{_SCORE}, with wages held fixed."),
    "dynamic_score": _rate("Dynamic score", f"{_SCORE}, once saving has moved wages."),
    "dynamic_balance": _rate("75-year balance, with feedback", _BALANCE),
    "dynamic_depletion_year": _year(
        "Fund runs out, with feedback", "The year reserves run out once saving has moved wages."
    ),
}
