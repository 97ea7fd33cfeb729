"""The computed sentences and tables of the trust-fund page."""

from layouts.page import Table, View
from layouts.pages.trust_fund_charts import POLICY
from layouts.words import a_percent, percent
from solvers.framework.model import Measure
from solvers.trust_fund import published
from solvers.trust_fund.calibration import CALIBRATIONS
from solvers.trust_fund.experiments import EXPERIMENTS, READINGS
from solvers.trust_fund.linearization import METHODS
from solvers.trust_fund.model import MEASURES


def headline(view: View) -> str:
    summary, theta = view.summary, a_percent(view.scenario.theta)
    opening = f"With {theta} replacement rate and a payroll tax of "
    opening += f"{percent(summary['payroll_tax'])}, the fund"
    if summary["depletion_year"] is not None:
        date = f"{int(summary['depletion_year'])}{_range(view)}{_against_baseline(view)}"
        return f"{opening} runs out in {date}.{_once_empty(view)}"
    if (lasting := summary["chance_of_lasting"]) < 1:
        return (
            f"{opening} never runs out if no shocks come, "
            f"but does on {percent(1 - lasting, 2)} of simulated paths."
        )
    return f"{opening} never runs out{_against_baseline(view)}."


def _against_baseline(view: View) -> str:
    if view.baseline is None:
        return ""
    ours, theirs = view.summary["depletion_year"], view.baseline.summary["depletion_year"]
    if theirs is None:
        return ", as in the baseline" if ours is None else ", whereas the baseline’s lasts"
    if ours is None:
        return f", whereas the baseline’s is gone in {int(theirs)}"
    years = int(ours) - int(theirs)
    if not years:
        return ", as in the baseline"
    span = "a year" if abs(years) == 1 else f"{abs(years)} years"
    return f", {span} {'later' if years > 0 else 'sooner'} than in the baseline"


def _range(view: View) -> str:
    early, late = view.summary["depletion_p025"], view.summary["depletion_p975"]
    if late is None:
        return (
            f" (with shocks, it lasts on {percent(view.summary['chance_of_lasting'], 2)} of paths)"
        )
    if int(early) == int(late):
        return ""
    return f" (95% range: {int(early)} to {int(late)})"


def _once_empty(view: View) -> str:
    """Nothing for a cut, which is the figure under the headline."""
    summary, choice = view.summary, view.scenario.when_empty
    if choice == "borrow":
        if (year := summary["threshold_year"]) is None:
            return " It then borrows, and its debt never reaches the limit."
        return f" It then borrows until {year}, when the tax must rise and benefits fall."
    if choice == "tax":
        highest = percent(summary["highest_tax"])
        if highest == percent(summary["payroll_tax"]):  # it runs out after the years shown
            return " The tax then rises to pay benefits in full."
        return f" The tax then rises to pay benefits in full, to as much as {highest} by 2086."
    return ""


def experiments_headline(view: View) -> str:
    keys = [f"depletion_{key}_{view.scenario.opening}" for key in POLICY]
    dates = [view.summary[key] for key in keys if key in view.summary]
    return (
        f"The fund lasts under {dates.count(None)} of these {len(dates)} changes to the tax and "
        f"benefits.{_growth(view)}"
    )


def _growth(view: View) -> str:
    summary = view.summary
    if not all(f"depletion_growth_3_{reading}" in summary for reading in READINGS):
        return ""
    held, own = (summary[f"depletion_growth_3_{reading}"] for reading in READINGS)
    change = summary["opening_benefit_change_growth_3"]
    fates = ["lasts" if date is None else f"runs out in {int(date)}" for date in (held, own)]
    return (
        f" With growth of 3% it {fates[0]}. If, as we infer the paper did, benefits already being "
        f"paid are also {'raised' if change > 0 else 'cut'} by {percent(abs(change), 0)}, with "
        f"earnings records to match, it {fates[1]}."
    )


def experiments_table(view: View) -> Table:
    def cell(key: str, measure: str) -> str:
        return MEASURES[measure].show(view.summary[key]) if key in view.summary else "not solved"

    rows = [
        [
            experiment.label,
            *(cell(f"depletion_{key}_{reading}", "depletion_year") for reading in READINGS),
            str(_published(view.scenario.calibration).get(key) or "not given"),
            cell(f"opening_benefit_change_{key}", "opening_benefit_change"),
        ]
        for key, experiment in EXPERIMENTS.items()
    ]
    source = "The slides" if view.scenario.calibration == "slides" else "The paper"
    columns = ("Runs out, 2011 held", "Runs out, 2011 rebuilt", source, "Change in 2011’s benefits")
    return Table(("Experiment", *columns), rows)


def _published(calibration: str) -> dict[str, int | str | None]:
    if calibration != "slides":
        outcomes = {key: each.outcome for key, each in published.PAPER_EXPERIMENTS.items()}
        return outcomes | {"baseline": int(CALIBRATIONS[calibration].depletion)}
    dates = {key: events[-1] for key, events in published.SLIDES_DATES.items()}
    return dates | {"benefits_10": dates["lower"]}


def methods_headline(view: View) -> str:
    def worst(method: str) -> str:
        if year := view.summary[f"breakdown_{method}"]:
            return f"breaks down in {year}"
        return f"misses the fund by at most {percent(view.summary[f'fund_error_{method}'])} of GDP"

    return (
        f"The paper’s choice, shortcut 2, {worst('shortcut_2')}; "
        f"linearizing about the steady state {worst('steady')}."
    )


def methods_table(view: View) -> Table:
    columns = {
        "depletion": Measure("Fund goes into debt", "", "year", 2, "not by 2087"),
        "fund_error": Measure("Fund error, of GDP", "", "%"),
        "capital_error": Measure("Capital error", "", "%"),
        "breakdown": Measure("Breaks down", "", "year", 0, "no"),
    }
    rows = [["Exact path", columns["depletion"].show(view.summary["depletion_exact"]), "", "", ""]]
    for method, label in METHODS.items():
        cells = (each.show(view.summary[f"{key}_{method}"]) for key, each in columns.items())
        rows.append([label, *cells])
    return Table(["Method", *(each.label for each in columns.values())], rows)
