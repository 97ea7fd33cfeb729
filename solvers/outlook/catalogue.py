"""Provisions and packages to choose from. Each is a set of ordinary parameters."""

from itertools import combinations

from solvers.outlook.provisions import PROVISIONS
from solvers.outlook.provisions.provision import Entry
from solvers.outlook.provisions.revenue import OUTSIDE_REVENUE
from solvers.outlook.scenario import POLICY, OutlookScenario

_SINGLE = {entry.key: entry for provision in PROVISIONS.values() for entry in provision.entries}
_WHOLE_POLICY = {*POLICY, "start_year", "phase_in"}
_CPI_E = {"cola_change": _SINGLE["A6"].values["cola_change"]}
_NEW_ONLY = "the rise for those already drawing a benefit"

# Each has its dates moved so that it starts in 2027.
PACKAGES = (
    Entry(
        "2100-act",
        "Modelled on the Social Security 2100 Act (2019)",
        {
            "payroll_tax": 0.148,
            "payroll_tax_phase_in": 23,
            "top_tax": 0.124,
            "top_tax_from": 400_000,
            "top_credit": 0.02,
            "first_factor": 0.93,
            "minimum_benefit": 1.25,
            **_CPI_E,
        },
        note=f"Leaves out the higher thresholds for taxing benefits, {_NEW_ONLY}, and any rise "
        "above 12.4% in the rate on top earnings.",
    ),
    Entry(
        "expansion-act",
        "Modelled on the Social Security Expansion Act (2023)",
        {
            "top_tax": 0.124,
            "top_tax_from": 250_000,
            "other_revenue": _SINGLE["F9"].values["other_revenue"],
            "first_factor": 0.95,
            "first_bend": 1569,
            "minimum_benefit": 1.25,
            **_CPI_E,
        },
        note="The tax on investment income is the Chief Actuary’s figure for F9. Leaves out the "
        f"tax on business income, students’ benefits, the merger of the funds and {_NEW_ONLY}. "
        "The size of the rise in the first bend, 22%, is unconfirmed.",
    ),
    Entry(
        "fiscal-commission",
        "Modelled on the Fiscal Commission (Simpson-Bowles, 2010)",
        {
            **_SINGLE["B3.8"].values,
            "taxable_share": 0.9,
            "credit_new_earnings": True,
            "taxable_share_phase_in": 38,
            "other_revenue": _SINGLE["F1"].values["other_revenue"],
            "minimum_benefit": 1.25,
            "retirement_age_indexed": True,
            "cola_change": -0.003,
            "old_age_increase": 0.05,
        },
        note="State and local workers are the Chief Actuary’s figure for F1. The old-age increase "
        "starts at 85, not 82. Leaves out the later earliest age and its hardship exemption.",
    ),
)
# What is officially known of them. Each was scored whole, and against a smaller gap than today's.
FINDINGS = {
    "2100-act": "solvent for 75 years, in 2019",
    "expansion-act": "about +3.3, in 2022 (second-hand)",
}
# Made up here, to show three ways to the same end.
ILLUSTRATIONS = (
    Entry(
        "taxes-only",
        "Taxes only",
        {"payroll_tax": 0.15, "taxable_share": 1, "credit_new_earnings": True},
    ),
    Entry(
        "benefits-only",
        "Benefits only",
        {"cola_change": -0.005, "retirement_age": 69, "indexing": "price"},
    ),
    Entry(
        "some-of-each",
        "Some of each",
        {
            "payroll_tax": 0.144,
            "payroll_tax_phase_in": 4,
            **_SINGLE["E3.1"].values,
            "cola_change": -0.003,
            **_SINGLE["C1.4"].values,
        },
    ),
)
ENTRIES = _SINGLE | {entry.key: entry for entry in (*PACKAGES, *ILLUSTRATIONS)}


def outside_revenue(scenario: OutlookScenario) -> tuple[Entry, ...]:
    """The Chief Actuary's figures that make up the scenario's other revenue, if any do."""
    total = scenario.resolved()["other_revenue"]
    sizes = range(1, len(OUTSIDE_REVENUE) + 1)
    choices = (chosen for size in sizes for chosen in combinations(OUTSIDE_REVENUE, size))
    return next((chosen for chosen in choices if _revenue(*chosen) == total), ())


def package_of(scenario: OutlookScenario) -> Entry | None:
    """The package that the scenario's policy is, with nothing edited."""
    policy = {name: value for name, value in scenario.changes().items() if name in _WHOLE_POLICY}
    return next((entry for entry in (*PACKAGES, *ILLUSTRATIONS) if entry.values == policy), None)


def contains(scenario: OutlookScenario, entry: Entry) -> bool:
    if entry.key not in _SINGLE:
        return entry is package_of(scenario)
    if entry in OUTSIDE_REVENUE:
        return entry in outside_revenue(scenario)
    return all(getattr(scenario, name) == value for name, value in _settings(entry).items())


def adding(scenario: OutlookScenario, entry: Entry) -> dict[str, object]:
    """The changes that put an entry in. None resets a parameter.

    An entry replaces any other setting of its own provisions, and a package replaces them all.
    Outside revenue adds up.
    """
    if entry in OUTSIDE_REVENUE:
        return {"other_revenue": _moved_revenue(scenario, _revenue(entry))}
    replaced = _settings(entry) if entry.key in _SINGLE else _WHOLE_POLICY
    return dict.fromkeys(scenario.changes().keys() & replaced) | dict(entry.values)


def removing(scenario: OutlookScenario, entry: Entry) -> dict[str, object]:
    if entry in OUTSIDE_REVENUE:
        return {"other_revenue": _moved_revenue(scenario, -_revenue(entry))}
    return dict.fromkeys(entry.values)


def _settings(entry: Entry) -> dict[str, object]:
    """Every parameter of the provisions that the entry sets, as it leaves them."""
    touched = (p.names for p in PROVISIONS.values() if entry.values.keys() & p.names)
    declared = OutlookScenario.parameters()
    return {
        name: entry.values.get(name, declared[name].default) for names in touched for name in names
    }


def _revenue(*entries: Entry) -> float:
    return round(sum(each.official.balance for each in entries if each.official), 6)


def _moved_revenue(scenario: OutlookScenario, change: float) -> float:
    highest = scenario.parameter("other_revenue").schema()["maximum"]
    return min(round(scenario.model_dump()["other_revenue"] + change, 6), highest)
