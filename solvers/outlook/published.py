"""The 2026 OASDI Trustees Report. The inputs set the model; the results only stand beside ours.

The yearly paths are in trustees_paths.csv, and the Chief Actuary's scores are with each provision.
"""

from typing import Generic, NamedTuple, TypeVar

Figure = TypeVar("Figure")


class Cases(NamedTuple, Generic[Figure]):
    intermediate: Figure
    low: Figure
    high: Figure

    def of(self, case: str) -> Figure:
        return self[self._fields.index(case)]


# Inputs, for 2026 unless dated. Money is in dollars and rates are fractions of taxable payroll.
RESERVES = 2_561.3e9
DI_RESERVES = 223e9
PAYROLL = 11_043e9
GDP = 32_289e9
WAGE_INDEX = 75_246.70
RETIREMENT_COST_RATE = 0.1384
DISABILITY_COST_RATE = 0.0153
PAYROLL_TAX = 0.124
DI_TAX = 0.018
TAXABLE_SHARE = 0.83  # of covered earnings: Congressional Research Service, RL32896
# What the 12.4% tax brings in: it arrives with a lag, and 2027 repays earlier overestimates.
TAX_COLLECTED = {2026: 0.1236, 2027: 0.122, 2028: 0.1238}
BENEFIT_TAX = {2026: 0.036, 2035: 0.049, 2050: 0.052}  # income tax on benefits, over cost
DI_BENEFIT_TAX = 0.03  # the disability fund's share of it
# Of OASI's benefits in 2024 (Annual Statistical Supplement 2025, 4.A5), those drawn on another's
# record: retirees' top-ups, spouses, children, and widows, widowers and parents.
FAMILY_SHARE = 0.05 + 0.027 + 0.028 + 0.101

ULTIMATE = {
    "fertility": Cases(1.75, 2.10, 1.40),
    "immigration": Cases(1177.0, 1624.0, 749.0),
    "mortality_decline": Cases(0.0073, 0.0025, 0.0128),
    "wage_growth": Cases(0.0114, 0.0174, 0.0053),
    "inflation": Cases(0.024, 0.030, 0.018),
    "interest": Cases(0.023, 0.028, 0.018),
}

# The law of 2026. Its dollar amounts follow the wage index of two years before.
FORMULA_WAGE_INDEX = 69_846.57
TAXABLE_MAXIMUM = 184_500
FACTORS = (0.90, 0.32, 0.15)
BENDS = (1286, 7749)  # dollars a month
COMPUTATION_YEARS = 35
YEAR_OF_COVERAGE = 4 * 1890
YEARS_TO_INSURE = 10
POVERTY_GUIDELINE = 15_960
RETIREMENT_AGE = 67

# Results. None is "not by 2100".
DEPLETION_YEARS: dict[str, Cases[int | None]] = {
    "oasi_depletion_year": Cases(2032, 2035, 2031),
    "di_depletion_year": Cases(None, None, 2049),
    "depletion_year": Cases(2034, 2048, 2032),
}
DEPLETION_RANGE = (2032, 2039)  # 95% of the Trustees' stochastic paths, for the combined funds
ACTUARIAL_BALANCE = -0.0442
HEADLINES = {
    "oasi_depletion_year": 2032,
    "oasi_payable_at_depletion": 0.78,
    "oasi_payable_in_2100": 0.62,
    "oasi_balance": -0.0455,
    "di_balance": 0.0013,
    "depletion_year": 2034,
    "payable_at_depletion": 0.83,
    "payable_in_2100": 0.65,
    "actuarial_balance": ACTUARIAL_BALANCE,
}
# Table IV.B1. The combined rates are as transcribed in PolicyEngine's crfb-tob-impacts repository.
COST_RATES = {
    2026: 0.1537,
    2030: 0.1574,
    2040: 0.1620,
    2050: 0.1693,
    2060: 0.1815,
    2070: 0.1932,
    2075: 0.1990,
    2080: 0.2029,
    2090: 0.2035,
    2100: 0.2002,
}
OASI_COST_RATES = {2030: 0.1430, 2050: 0.1516, 2075: 0.1805, 2100: 0.1817}
DI_COST_RATES = {2030: 0.0144, 2050: 0.0177, 2075: 0.0185, 2100: 0.0186}
INCOME_RATES = {2026: 0.1291, 2050: 0.1325, 2075: 0.1344, 2100: 0.1345}
# Each alone, from 2026, pays all benefits for 75 years and leaves no reserve.
SOLVENCY = {"payroll_tax": 0.1665, "all_benefit_change": -0.252, "new_benefit_change": -0.303}
# Table V.C7: yearly benefits in 2026 dollars, from the very low earner to the maximum earner, by
# year of birth and claiming age.
EXAMPLE_BENEFITS = {
    (1970, 67): (16_154, 21_180, 34_975, 46_184, 56_766),
    (1985, 67): (19_841, 25_990, 42_899, 56_695, 69_629),
    (1985, 65): (17_173, 22_485, 37_087, 49_064, 59_952),
}
# The Chief Actuary's scores on earlier reports, of provisions that have since been scored again.
EARLIER_SCORES = {"B7.2": (0.0063, 2022), "E2.1": (0.0255, 2025), "E2.2": (0.0185, 2025)}
