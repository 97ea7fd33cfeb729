"""The transition page."""

from pathlib import Path

from layouts.charts import Axis
from layouts.page import Chart, Page, Panel, Preset, Tab, Table, View
from layouts.pages import transition_charts as draw
from layouts.words import percent
from solvers.transition.model import MODEL


def headline(view: View) -> str:
    scenario, summary = view.scenario, view.summary
    first, last = percent(summary["initial_tax"]), percent(summary["final_tax"])
    verb = "rise" if summary["final_tax"] > summary["initial_tax"] else "fall"
    change = (
        f"ends where it began, at {first}"
        if first == last
        else f"must {verb} from {first} to {last} by 2060"
    )
    sentence = (
        f"With a long-run dependency ratio of {percent(scenario.dependency_2060)}, "
        f"the {scenario.instrument} tax {change}"
    )
    if view.baseline is None:
        return f"{sentence}.{_steps(view)}"
    other = view.baseline_scenario.instrument
    which = "" if other == scenario.instrument else f"a {other} tax of "
    before = percent(view.baseline.summary["final_tax"])
    return f"{sentence}, against {which}{before} in the baseline.{_steps(view)}"


def _steps(view: View) -> str:
    step, last = (round(100 * view.summary[key], 1) for key in ("tax_step", "last_step"))
    if not (step or last):
        return ""
    each, final = (
        f"{'rises' if size > 0 else 'falls'} {abs(size):.1f} points" if size else "holds"
        for size in (step, last)
    )
    return f" It {each} each decade from 2000 to 2050, then {final} in 2060."


def reforms_headline(view: View) -> str:
    reforms = {
        "consumption_tax": "taxing consumption",
        "later_retirement": "later retirement",
        "linked_benefits": "linking benefits to earnings",
    }
    gains = {text: view.series[name][-1] for name, text in reforms.items() if name in view.series}
    known = {text: gain for text, gain in gains.items() if gain is not None}
    if not known:
        return "No reform can be compared with the labour tax under these settings."
    best, among = max(known, key=known.__getitem__), "reform"
    if len(known) < len(reforms):
        among = "reform that could be solved"
    if known[best] < 0.0005:
        return f"No {among} does measurably better than the labour tax for those born in 2060."
    return (
        f"The {among} from which those born in 2060 gain most is {best}: "
        f"{percent(known[best])} of lifetime consumption."
    )


def reforms_table(view: View) -> Table:
    keys = ("final_labour_tax", "final_consumption_tax", "final_capital_output", "peak_debt")
    rows = [
        [label, *(MODEL.measures[key].show(view.summary[f"{name}_{key}"]) for key in keys)]
        for name, label in draw.REFORM_LABELS.items()
        if f"{name}_final_tax" in view.summary
    ]
    return Table(["Policy", *(MODEL.measures[key].label for key in keys)], rows)


GAIN = (
    "The labour-tax case has retirement at 65 and a flat pension. The gain is the wealth that "
    "would make it as good as the reform, as a share of the consumption still ahead in 1975 or, "
    "for the younger, at 21."
)

PAGE = Page(
    model="transition",
    title="Transition",
    lead="As the population ages, how far must taxes rise, and which generations pay?",
    headline=headline,
    measures=(
        "final_labour_tax",
        "final_consumption_tax",
        "final_capital_output",
        "peak_debt",
    ),
    charts=(
        Chart(
            "taxes",
            "Tax rates on labour and on consumption as the population ages",
            draw.taxes,
            "Announced in 1975: six equal steps from 2000, then the final rate from 2060. They pay "
            "for all public spending, not pensions alone.",
        ),
        Chart(
            "debt",
            "Government debt, as a share of output",
            draw.over_time("debt_output", Axis("% of output", ".1%", from_zero=True)),
            "The steps are sized so that debt settles at its target.",
        ),
        Chart(
            "dependency",
            "People aged 65 and over, per person of working age",
            draw.over_time(
                "dependency_ratio", Axis("65+ as % of ages 21–64", ".1%", from_zero=True)
            ),
        ),
        Chart(
            "capital",
            "Capital stock, in years of output",
            draw.over_time("capital_output", Axis("Years of output")),
            "A rise in the labour tax cuts work, and so output, at once. That makes this ratio and "
            "the wage jump, and the interest rate drop.",
        ),
        Chart(
            "interest",
            "Real interest rate, before tax",
            draw.over_time("interest_rate", Axis("% a year", ".2%")),
        ),
        Chart(
            "wage", "Real wage, before tax", draw.over_time("wage", Axis("Goods per unit of work"))
        ),
        Chart(
            "welfare",
            "Each generation’s gain from this scenario, against raising the labour tax",
            draw.welfare,
            GAIN,
            wide=True,
        ),
        Chart(
            "cohort-consumption",
            "One generation’s consumption, by age",
            draw.by_age("cohort_consumption", Axis("Goods a year", from_zero=True)),
            "The band is one standard deviation either side of the average, and holds about two "
            "people in three.",
            wide=True,
        ),
        Chart(
            "cohort-assets",
            "One generation’s assets, by age",
            draw.by_age("cohort_assets", Axis("Goods", ".1f", from_zero=True)),
            "People start with an inheritance, and keep wealth to the end because they enjoy "
            "leaving one.",
        ),
        Chart(
            "cohort-labour",
            "One generation’s work, by age",
            draw.by_age("cohort_labour", Axis("Units of work a year", from_zero=True)),
        ),
    ),
    panels=(
        Panel(
            "reforms",
            "Three reforms side by side",
            reforms_headline,
            "Each is taken alone, with the other settings as they are. With later retirement or "
            "linked benefits, the labour tax still pays for the rest.",
            charts=(
                Chart(
                    "reforms",
                    "Each generation’s gain from three reforms, against raising the labour tax",
                    draw.reforms,
                    GAIN,
                    wide=True,
                ),
            ),
            table=reforms_table,
        ),
    ),
    tabs=(
        Tab("taxes", "Taxes", ("taxes", "dependency", "debt")),
        Tab("generations", "Who pays", ("welfare", "reforms")),
        Tab("economy", "The economy", ("capital", "interest", "wage")),
        Tab("life", "One generation", ("cohort-consumption", "cohort-assets", "cohort-labour")),
    ),
    presets=(
        Preset("Tax consumption", {"instrument": "consumption"}, "Reforms"),
        Preset("Retire at 67", {"retirement": "67"}, "Reforms"),
        Preset(
            "Retire at 67, tax consumption",
            {"instrument": "consumption", "retirement": "67"},
            "Reforms",
        ),
        Preset("Link benefits to earnings", {"linked_benefits": True}, "Reforms"),
        Preset("Milder ageing", {"dependency_2060": 0.38}, "Ageing"),
        Preset("No ageing", {"dependency_2060": 0.18, "mortality": "us-1970"}, "Ageing"),
    ),
    caveat="The calibration is illustrative: the paper’s own could not be verified. Read the "
    "directions and rough sizes, not the decimals. Births are fitted to the dependency ratio.",
    source="Model of De Nardi, İmrohoroğlu and Sargent, as in İmrohoroğlu, İmrohoroğlu and Joines "
    "(1998); SSA life tables",
    method=Path(__file__).with_suffix(".md").read_text(encoding="utf-8"),
    terms={
        "Transition": "The path from the steady state of 1974 to one with an older population.",
        "Dependency ratio": "People aged 65 and over, per person aged 21 to 64.",
        "Linked benefits": "A pension that rises with one’s own earnings, so that part of the "
        "labour tax feels like saving.",
        "Laffer curve": "Revenue against the tax rate. Past its peak, a higher rate raises less.",
        "Linear-quadratic": "Quadratic utility and linear budgets, which make each choice a linear "
        "function of wealth. Risk then spreads people out but moves no average.",
        "Standard deviation (s.d.)": "The typical distance of a person from the average.",
        "Goods": "The model’s unit of account. A worker earns about 10 a year in 1974.",
    },
)
