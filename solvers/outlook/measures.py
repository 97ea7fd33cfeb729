"""How the outlook's summary figures are named and written."""

from dataclasses import replace

from solvers.framework.model import Measure


class Share(Measure):
    """A percentage that is never rounded to none or all unless it is."""

    def show(self, value: float | str | None) -> str:
        digits = self.digits
        while isinstance(value, float) and digits < 6 and value not in (0, 1):
            if round(100 * value, digits) not in (0, 100):
                break
            digits += 1
        return Measure.show(replace(self, digits=digits), value)


def _year(label: str, help: str) -> Measure:
    return Measure(label, help, "year", 0, "not by 2100")


def _rate(label: str, help: str) -> Measure:
    return Measure(label, help, "%", 2)


_BALANCE = "Reserves and income less cost over 2026–2100, as a share of taxable payroll."
_SCORE = "The reform's change in the 75-year balance"

MEASURES = {
    "oasi_depletion_year": _year(
        "Retirement fund runs out",
        "The year the retirement and survivors fund (OASI) runs out on the central path. That is "
        "when the law cuts its benefits.",
    ),
    "oasi_payable_at_depletion": Share(
        "Its benefits payable then",
        "The share of OASI’s scheduled benefits that its taxes cover in the year it runs out.",
        "%",
        0,
        "all",
    ),
    "oasi_payable_in_2100": Share(
        "Its benefits payable in 2100", "The share of OASI’s benefits payable in 2100.", "%", 0
    ),
    "oasi_balance": _rate("Retirement fund’s balance", _BALANCE),
    "di_depletion_year": _year(
        "Disability fund runs out",
        "The year the disability fund (DI) runs out on the central path.",
    ),
    "di_balance": _rate("Disability fund’s balance", _BALANCE),
    "depletion_year": _year(
        "Combined funds run out",
        "The year reserves run out on the central path, if Congress lets the funds share them.",
    ),
    "current_law_depletion_year": _year(
        "Combined funds, current law", "The year they run out with no reform."
    ),
    "last_year_balance": _rate(
        "Balance in 2100", "That year’s income less its cost, as a share of taxable payroll."
    ),
    "share_taxed": Measure(
        "Earnings under the maximum", "The share of earnings that pays payroll tax in 2100.", "%", 1
    ),
    "actuarial_balance": _rate("75-year balance, % of payroll", _BALANCE),
    "current_law_balance": _rate("75-year balance, current law", _BALANCE),
    "gap_closed": Share(
        "Share of gap closed",
        "How much of current law's 75-year deficit the reform removes, on the same assumptions.",
        "%",
        0,
        "no gap",
    ),
    "payable_at_depletion": Share(
        "Payable once they run out",
        "The share of scheduled benefits that taxes cover in the year reserves run out.",
        "%",
        0,
        "all",
    ),
    "payable_in_2100": Share(
        "Payable in 2100", "The share of scheduled benefits that can be paid in 2100.", "%", 0
    ),
    "solvent_chance": Share(
        "Chance of staying solvent",
        "The share of simulated paths on which the combined funds last through 2100.",
        "%",
        1,
    ),
    "depletion_p025": _year("Runs out: early end", "2.5% of paths have run out by this year."),
    "depletion_p50": _year("Runs out: median", "Half of paths have run out by this year."),
    "depletion_p975": _year("Runs out: late end", "97.5% of paths have run out by this year."),
    "balance_p025": _rate("Balance: low end", "2.5% of paths have a lower 75-year balance."),
    "balance_p975": _rate("Balance: high end", "2.5% of paths have a higher 75-year balance."),
    "oasi_solvent_chance": Share(
        "Retirement fund’s chance of lasting",
        "The share of simulated paths on which OASI alone lasts through 2100.",
        "%",
        1,
    ),
    **{
        f"oasi_depletion_{end}": _year(
            f"Retirement fund: {name}", f"On {share} of paths OASI has run out by this year."
        )
        for end, name, share in (
            ("p025", "early end", "2.5%"),
            ("p50", "median", "half"),
            ("p975", "late end", "97.5%"),
        )
    },
    # Of the analyses earnings-groups and who-pays.
    **{
        f"{group}_net_change_share": Measure(
            f"Net gain of the {name}",
            "Its change in scheduled benefits less taxes, as a share of lifetime earnings.",
            "%",
            1,
        )
        for group, name in (
            ("lowest", "lowest fifth"),
            ("middle", "middle fifth"),
            ("top_5", "top 5%"),
        )
    },
    **{
        f"born_{year}_net_change": Measure(
            f"Net gain if born in {year}",
            "The change in scheduled benefits less taxes for each person, valued in 2026.",
            "dollars",
            0,
        )
        for year in (1955, 2020)
    },
    # Only with feedback.
    "conventional_balance": _rate("75-year balance, without feedback", _BALANCE),
    "conventional_depletion_year": _year(
        "Funds run out, without feedback", "The year reserves run out with wages held fixed."
    ),
    "conventional_score": _rate("Conventional score", f"{_SCORE}, with wages held fixed."),
    "dynamic_score": _rate("Dynamic score", f"{_SCORE}, once saving has moved wages."),
    "dynamic_balance": _rate("75-year balance, with feedback", _BALANCE),
    "dynamic_depletion_year": _year(
        "Funds run out, with feedback", "The year reserves run out once saving has moved wages."
    ),
}
