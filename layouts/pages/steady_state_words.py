"""The computed sentences about steady states."""

from layouts.page import View
from layouts.words import a_percent, higher_or_lower, percent
from solvers.steady_state.measures import MEASURES
from solvers.steady_state.scenario import LOCAL_PARAMETERS


def size(fraction: float) -> str:
    """A change without its sign, with enough digits that one that is not zero never reads so."""
    if abs(fraction) < 0.00005:
        return "under 0.01%"
    return percent(abs(fraction), 1 if abs(fraction) >= 0.01 else 2)


def headline(view: View) -> str:
    summary, theta = view.summary, view.scenario.theta
    policy = f"{a_percent(theta)} replacement rate" if theta else "no Social Security"
    tax = f"the payroll tax is {percent(summary['payroll_tax'])} and capital is"
    ours, before = (x.without(*LOCAL_PARAMETERS) for x in (view.scenario, view.baseline_scenario))
    if view.baseline is None or ours == before:
        return f"With {policy}, {tax} {summary['capital_output']:.2f} times a year’s output."
    change = higher_or_lower(summary["capital"], view.baseline.summary["capital"])
    if ours.replace(theta=before.theta) == before:
        return f"With {policy}, {tax} {change} at {percent(before.theta)}."
    # The replacement rate must not take the credit for what the other settings did.
    cause = "these settings" if theta == before.theta else f"{policy} and the other changes"
    return f"With {cause}, {tax} {change} in the baseline."


def best_rate(view: View) -> float:
    """To the slider's step, as it is said and offered everywhere."""
    return round(view.summary["best_theta"], 2)


def welfare_headline(view: View) -> str:
    gain = view.summary["best_welfare_gain"]
    if best_rate(view) == 0:
        policy = (
            "next to no Social Security" if view.summary["best_theta"] else "no Social Security"
        )
        return f"With these settings, a 21-year-old is best off with {policy}."
    sentence = f"A 21-year-old is best off with a replacement rate of {percent(best_rate(view))}"
    if gain is None:
        return (
            f"{sentence}. Without Social Security there is no equilibrium to measure a gain from, "
            "so the chart shows equivalent consumption."
        )
    return f"{sentence}, which is worth {size(gain)} of output more than no Social Security."


def sweep_headline(view: View) -> str:
    name, key = view.scenario.sweep_parameter, view.scenario.sweep_result
    slider, measure = view.scenario.parameter(name), MEASURES[key]
    pairs = zip(view.series[name], view.series[key], strict=True)
    shown = {value: measure.show(result) for value, result in pairs if result is not None}
    if not shown:
        return f"{measure.label} is not defined anywhere in this range."
    if name in measure.compares_at_same:
        return f"{measure.label} has a scale of its own at each of these settings."

    def at(value: float) -> str:
        return f"{shown[value]} at {slider.show(value)}"

    opening, first, last = (
        f"{measure.label} against {slider.label.lower()}:",
        min(shown),
        max(shown),
    )
    if len(set(shown.values())) == 1:
        return f"{opening} it stays at {shown[first]}."
    turns = [
        f"a {word} of {at(value)}"
        for word in ("peak", "low")
        if (value := view.summary[f"{word}_at"]) is not None
        and shown[value] not in (shown[first], shown[last])
    ]
    between = f", with {' and '.join(turns)}" if turns else ""
    return f"{opening} it goes from {at(first)} to {at(last)}{between}."
