"""The trust-fund model, as the cache, the API and the page see it."""

from solvers.framework.model import MAIN, Analysis, Measure, Model
from solvers.trust_fund.calibration import LAST_YEAR
from solvers.trust_fund.experiments import run_experiments
from solvers.trust_fund.methods import run_methods
from solvers.trust_fund.scenario import TrustFundScenario
from solvers.trust_fund.solve import solve

ONLY_IN_MAIN = ("sigma", "paths", "seed", "profile_year")


def _date(label: str, meaning: str) -> Measure:
    return Measure(label, meaning, "year", 0, "never")


MEASURES = {
    "depletion_year": _date(
        "Fund runs out",
        f"When the fund first reaches zero if no shocks come; never means not before {LAST_YEAR}.",
    ),
    "peak_year": Measure(
        "Fund peaks",
        "The year in which a fund that runs out is largest, in real dollars.",
        "year",
        0,
        "no peak",
    ),
    "payable_at_depletion": Measure(
        "Benefits the tax then covers",
        "The share of scheduled benefits that the payroll tax covers when the fund runs out.",
        "%",
        0,
        "all",
    ),
    "payroll_tax": Measure(
        "Payroll tax", "The tax on all earnings, before any rise or rebate.", "%"
    ),
    "largest_rebate": Measure(
        "Largest rebate",
        "The most that a fund at its cap returns to workers in a year to 2086, as a share of pay.",
        "%",
        1,
    ),
    "highest_tax": Measure(
        "Highest payroll tax", "In any year to 2086, if no shocks come.", "%", 1
    ),
    "lowest_payable": Measure(
        "Lowest share of benefits paid", "In any year to 2086, if no shocks come.", "%", 0
    ),
    "largest_debt": Measure(
        "Largest debt / GDP", "The most that a fund that borrows owes in a year to 2086.", "%", 0
    ),
    "threshold_year": _date(
        "Debt reaches its limit",
        "When a fund that borrows owes half of all capital, so the tax rises and benefits fall.",
    ),
    "opening_benefit_change": Measure(
        "Change in 2011’s benefits", "What rebuilding 2011 does to benefits already paid.", "%", 1
    ),
    "population_growth": Measure(
        "Long-run population growth",
        "The yearly rate that fertility, mortality and immigration imply in the long run.",
        "%",
    ),
    "depletion_p025": _date("Early depletion", "The fund has run out on 2.5% of paths by then."),
    "depletion_p50": _date("Median depletion", "The fund has run out on half of paths by then."),
    "depletion_p975": _date("Late depletion", "The fund has run out on 97.5% of paths by then."),
    "chance_of_lasting": Measure(
        "Chance of lasting", f"The share of paths on which the fund lasts to {LAST_YEAR}.", "%", 0
    ),
}

MODEL = Model(
    name="trust-fund",
    scenario=TrustFundScenario,
    analyses={
        MAIN: Analysis(solve),
        "experiments": Analysis(run_experiments, ignores=ONLY_IN_MAIN),
        "methods": Analysis(
            run_methods,
            ignores=(*ONLY_IN_MAIN, "when_empty"),
            heavy=lambda scenario: True,
        ),
    },
    measures=MEASURES,
)
