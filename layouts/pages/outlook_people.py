"""The outlook's panels about people: example workers, earnings groups and generations."""

from functools import partial

from layouts.charts import (
    BIRTH_YEAR,
    BLUE,
    GOLD,
    GREEN,
    GREY,
    ORANGE,
    Axis,
    bars,
    figure,
    line,
    titled,
)
from layouts.page import Chart, Figure, Panel, Table, View
from layouts.pages.outlook_words import (
    EARNER_NAMES,
    GROUP_NAMES,
    NO_CHART,
    NO_REFORM,
    dollars,
    extremes,
)
from solvers.outlook.measures import MEASURES

BASES = ("scheduled", "payable")
UNALLOCATED = {"other_revenue": "other revenue", "equity_share": "the risk of equities"}
of_earnings = MEASURES["lowest_net_change_share"].show


def _worker(view: View) -> str:
    return f"born in {view.scenario.birth_year} who claims at {view.scenario.claim_age:g}"


def _against(amount: float, before: float) -> str:
    change = round(100 * (amount / before - 1), 1)
    return f"{abs(change):g}% {'more' if change > 0 else 'less'}" if change else "no change"


def workers_headline(view: View) -> str:
    def monthly(key: str, earner: str) -> float:
        return view.series[key][view.series["earner"].index(earner)]

    if not view.scenario.reforms():
        due, paid = (dollars(monthly(f"monthly_{key}", "medium")) for key in ("benefit", "payable"))
        return (
            f"A medium earner {_worker(view)} is promised {due} a month. The retirement fund can "
            f"pay {'all of it' if paid == due else paid}."
        )
    (low, high), promised_now, payable, payable_now = (
        [monthly(f"{law}monthly_{key}", earner) for earner in ("low", "high")]
        for key in ("benefit", "payable")
        for law in ("", "current_law_")
    )
    changes = " and ".join(dict.fromkeys(map(_against, (low, high), promised_now)))
    # A tax changes no promise, only how much of it can be paid.
    paid, paid_now = (" and ".join(map(dollars, each)) for each in (payable, payable_now))
    return (
        f"A low earner {_worker(view)} is promised {dollars(low)} a month, and a high earner "
        f"{dollars(high)}. Against current law that is {changes}. The retirement fund can pay them "
        f"{paid}{'' if paid == paid_now else f', in place of {paid_now}'}."
    )


def _laws(view: View) -> dict[str, str]:
    """The prefix of each law's series, and its name."""
    return {"current_law_": "Current law"} | ({"": "Reform"} if view.scenario.reforms() else {})


def workers_chart(view: View) -> Figure:
    names, colours = list(EARNER_NAMES.values()), iter((GREY, GOLD, BLUE, GREEN))
    traces = [
        bars(names, view.series[f"{prefix}monthly_{key}"], f"{law}, {basis}", next(colours))
        for prefix, law in _laws(view).items()
        for key, basis in zip(("benefit", "payable"), BASES, strict=True)
    ]
    chart = figure(traces, Axis("Earner", categories=True), Axis("2026 dollars a month", "$,.0f"))
    return titled(f"First monthly Social Security benefit of a worker {_worker(view)}", chart)


def workers_table(view: View) -> Table:
    series = view.series
    rows = [("Career average pay, a year", *map(dollars, series["career_average"]))]
    for label, key, show in (
        ("Monthly benefit, {} scheduled", "monthly_benefit", dollars),
        ("Monthly benefit, {} payable", "monthly_payable", dollars),
        ("Replacement rate, {} scheduled", "replacement_rate", of_earnings),
        ("Replacement rate, {} payable", "payable_replacement_rate", of_earnings),
        ("Lifetime payroll taxes, {}", "lifetime_taxes", _thousands),
        ("Lifetime benefits, {} scheduled", "lifetime_benefits", _thousands),
        ("Lifetime benefits, {} payable", "lifetime_payable", _thousands),
    ):
        for prefix, law in _laws(view).items():
            rows.append((label.format(law.lower()), *map(show, series[prefix + key])))
    return Table(("In 2026 dollars", *EARNER_NAMES.values()), rows)


def _thousands(amount: float) -> str:
    return dollars(round(amount, -3))


def _left_out(view: View) -> str:
    items = [words for name, words in UNALLOCATED.items() if name in view.scenario.reforms()]
    return f" Nobody is charged here for {' or '.join(items)}." if items else ""


def groups_headline(view: View) -> str:
    if not view.scenario.reforms():
        return f"{NO_REFORM} who pays, by lifetime earnings."
    names = [f"the {name.lower()}" for name in GROUP_NAMES.values()]
    changes = view.series["scheduled_net_change_share"]
    verdict = extremes(names, changes, [of_earnings(abs(each)) for each in changes], "group")
    return (
        f"Among those born in {view.scenario.birth_year}, as a share of lifetime earnings and "
        f"against what current law promises, {verdict}.{_left_out(view)}"
    )


def groups_chart(basis: str, view: View) -> Figure:
    key, names = (
        f"{basis}_net_change_share",
        [name.removesuffix(" fifth") for name in GROUP_NAMES.values()],
    )
    traces = []
    if view.baseline and view.baseline_scenario.reforms():
        traces.append(bars(names, view.baseline.series[key], view.baseline_name, GREY))
    if view.scenario.reforms():
        traces.append(bars(names, view.series[key], view.title or "This reform"))
    x = Axis("Fifth of lifetime earnings, with the top one split", categories=True)
    chart = figure(traces, x, Axis("Share of lifetime earnings", "+.2%", from_zero=True))
    title = f"Net gain of those born in {view.scenario.birth_year}, against {basis} current law"
    return titled(title, chart)


def groups_table(view: View) -> Table:
    columns = {
        "Taxes": "tax_change",
        "Scheduled benefits": "scheduled_benefit_change",
        "Net, against scheduled": "scheduled_net_change",
        "Payable benefits": "payable_benefit_change",
        "Net, against payable": "payable_net_change",
    }
    amounts = {
        name: [view.series[key][row] for key in columns.values()]
        for row, name in enumerate(GROUP_NAMES.values())
    }
    amounts["Everyone"] = [view.summary[key] for key in columns.values()]
    rows = [(name, *(dollars(round(a, -2), "+") for a in row)) for name, row in amounts.items()]
    return Table(("Change for each person", *columns), rows if view.scenario.reforms() else [])


def cohorts_headline(view: View) -> str:
    if not view.scenario.reforms():
        return f"{NO_REFORM} how lifetime taxes and benefits change for each generation."
    names, verdicts = [f"those born in {year}" for year in view.series["birth_year"]], []
    for basis in BASES:
        changes = view.series[f"{basis}_net_change"]
        shown = [f"{dollars(abs(round(each, -2)))} on average" for each in changes]
        verdicts.append(extremes(names, changes, shown, "cohort shown"))
    text = "Against what current law promises, {}. Against what it can pay, {}.".format(*verdicts)
    if {"taxable_share", "top_tax"} & set(view.scenario.reforms()):
        text += " Nobody whose pay stays below the maximum pays any of the tax above it."
    return text + _left_out(view)


def cohorts_chart(basis: str, view: View) -> Figure:
    if not view.scenario.reforms():
        return NO_CHART
    series, net = view.series, f"{basis}_net_change"
    years = series["birth_year"]
    traces = [
        line(years, series["tax_change"], "Taxes", ORANGE, "dash"),
        line(years, series[f"{basis}_benefit_change"], "Benefits", GREEN, "dash"),
        line(years, series[net], "Net gain"),
    ]
    if view.baseline and view.baseline_scenario.reforms():
        name = view.baseline_name
        traces.insert(0, line(years, view.baseline.series[net], name, GREY, "dot"))
    return figure(traces, BIRTH_YEAR, Axis("Change per person, 2026 $", "$,.0f", from_zero=True))


_CAPTIONS = {
    "scheduled": "Benefits after income tax, less payroll taxes, from 2026 on and valued then. As "
    "if every promised benefit were paid, with the reform and without it.",
    "payable": "With benefits cut to what taxes cover whenever the combined funds are empty, with "
    "the reform and without it. Taxes include the employer’s half.",
}
WORKERS = Panel(
    "workers",
    "Five example workers",
    workers_headline,
    charts=[
        Chart(
            "benefits",
            "First monthly Social Security benefit",
            workers_chart,
            "The Trustees’ example careers: 25%, 45%, 100% and 160% of the average wage, and "
            "today’s taxable maximum. Scheduled is what the formula promises, and payable is what "
            "the retirement fund alone can pay. The replacement rate is the benefit over career "
            "average pay. Lifetime amounts are expected values in 2026, after tax on benefits.",
            wide=True,
        )
    ],
    table=workers_table,
)
GROUPS = Panel(
    "earnings-groups",
    "Who pays, by lifetime earnings",
    groups_headline,
    intro=(
        "Averages for the year of birth above. People are ranked by their own earnings, so the "
        "lowest fifth includes spouses and survivors who draw on a higher earner’s record."
    ),
    charts=[
        Chart(
            f"groups-{basis}",
            f"Net gain by lifetime earnings, against {basis} current law",
            partial(groups_chart, basis),
            caption,
        )
        for basis, caption in _CAPTIONS.items()
    ],
    table=groups_table,
    with_baseline=True,
)
WHO_PAYS = Panel(
    "who-pays",
    "Who pays, by year of birth",
    cohorts_headline,
    intro="Averages for those alive today. The generations to come are not shown.",
    charts=[
        Chart(
            f"cohorts-{basis}",
            f"Lifetime taxes and benefits by year of birth, against {basis} current law",
            partial(cohorts_chart, basis),
            caption,
        )
        for basis, caption in _CAPTIONS.items()
    ],
    with_baseline=True,
)
