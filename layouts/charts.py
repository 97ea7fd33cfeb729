"""Plotly figures as plain dicts, which are several times cheaper to send than `go.Figure`.

The browser adds the theme and holds the axes still (assets/charts.js). It labels lines at their
ends where they fit, so keep their names short. A figure with no traces takes no room. Titles are
HTML, so that they wrap on a phone, and are drawn into a chart only when it is downloaded.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pydantic_core import from_json

from layouts.page import Figure, View

Trace = dict[str, Any]
Values = Sequence[Any]

# Okabe and Ito's colour-blind-safe hues, at a lightness that reads on both white and dark grey.
BLUE, ORANGE, GREEN, PINK, GOLD = "#2a7fc1", "#d95f0e", "#12946f", "#c569a0", "#b58900"
PALETTE = (BLUE, ORANGE, GREEN, PINK, GOLD)
GREY = "#8a9099"
FAN_BANDS = {"95%": ("p025", "p975", 0.11), "80%": ("p10", "p90", 0.19), "50%": ("p25", "p75", 0.3)}


@dataclass(frozen=True)
class Axis:
    title: str  # with its unit
    format: str = ",.2f"  # d3 format of hover text; one that ends in % makes the ticks percentages
    from_zero: bool = False
    range: tuple[float, float] | None = None  # fixed, whatever the data
    categories: bool = False

    def layout(self) -> dict[str, Any]:
        axis: dict[str, Any] = {"title": {"text": self.title}, "hoverformat": self.format}
        if self.format.endswith("%"):
            axis["tickformat"] = ".2~%"
        elif self.format == "d":
            axis["tickformat"] = "d"
        elif "$" in self.format:
            axis["tickformat"] = "$,~r"
        if self.from_zero:
            axis["rangemode"] = "tozero"
        if self.range:
            axis["range"] = list(self.range)
        if self.categories:
            axis["type"] = "category"
        return axis


AGE = Axis("Age", "d")
YEAR = Axis("Year", "d")
BIRTH_YEAR = Axis("Year of birth", "d")


def figure(traces: Sequence[Trace], x: Axis, y: Axis, **layout: Any) -> Figure:
    """Traces are drawn in order, so bands and baselines come first."""
    return {"data": list(traces), "layout": {"xaxis": x.layout(), "yaxis": y.layout(), **layout}}


def titled(title: str, chart: Figure) -> Figure:
    """Replaces the Chart's own title, where the settings decide what it shows."""
    return chart | {"title": title}


def line(x: Values, y: Values, name: str, colour: str = BLUE, dash: str = "solid") -> Trace:
    style = {"color": colour, "dash": dash}
    return {"type": "scatter", "mode": "lines", "x": x, "y": _short(y), "name": name, "line": style}


def baseline_line(view: View, x: str, y: str, name: str = "") -> list[Trace]:
    """The baseline's series as a muted line, or nothing if the scenario is the baseline."""
    if view.baseline is None or y not in view.baseline.series:
        return []
    name = name or view.baseline_name
    return [line(view.baseline.series[x], view.baseline.series[y], name, GREY, "dot")]


def against_baseline(view: View, x: str, y: str, name: str = "") -> list[Trace]:
    """One of the scenario's series, with the baseline's behind it."""
    name = name or view.name
    return [*baseline_line(view, x, y), line(view.series[x], view.series[y], name)]


def points(x: Values, y: Values, name: str, colour: str = ORANGE, symbol: str = "diamond") -> Trace:
    """Marked values, such as published figures."""
    marker = {"color": colour, "symbol": symbol, "size": 10}
    return {"type": "scatter", "mode": "markers", "x": x, "y": y, "name": name, "marker": marker}


def bars(x: Values, y: Values, name: str, colour: str = BLUE, **options: Any) -> Trace:
    return {"type": "bar", "x": x, "y": y, "name": name, "marker": {"color": colour}, **options}


def band(x: Values, low: Values, high: Values, name: str, opacity: float = 0.18) -> list[Trace]:
    """A shaded range. `meta` names each edge in the data table behind the chart."""
    edge = {"type": "scatter", "mode": "lines", "x": x, "line": {"width": 0}, "name": name}
    edge["legendgroup"] = name
    return [
        edge | {"y": _short(low), "meta": f"{name}, low", "showlegend": False, "hoverinfo": "skip"},
        edge
        | {
            "y": _short(high),
            "meta": f"{name}, high",
            "fill": "tonexty",
            "fillcolor": _wash(BLUE, opacity),
        },
    ]


def gap(x: Values, upper: Values, lower: Values, name: str, colour: str = ORANGE) -> list[Trace]:
    """Shades between two lines where `upper` is the higher. Put it before the lines themselves."""
    if all(high <= low for high, low in zip(upper, lower, strict=True)):
        return []
    edge = {"type": "scatter", "mode": "lines", "x": x, "line": {"width": 0}, "name": name}
    edge["hoverinfo"] = "skip"
    return [
        edge | {"y": _short(list(map(min, upper, lower))), "showlegend": False},
        edge | {"y": _short(upper), "fill": "tonexty", "fillcolor": _wash(colour, 0.2)},
    ]


def fan(view: View, x: str, name: str) -> list[Trace]:
    """The median and the 50, 80 and 95% bands of `fans.fan_series`, and the baseline's median."""
    series, traces = view.series, []
    for label, (low, high, opacity) in FAN_BANDS.items():
        edges = series[f"{name}_{low}"], series[f"{name}_{high}"]
        traces += band(series[x], *edges, label, opacity)
    median = f"{name}_p50"
    return [
        *traces,
        *baseline_line(view, x, median),
        line(series[x], series[median], "Median"),
    ]


def _wash(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def _short(values: Values) -> list[Any]:
    """Six significant digits are more than a chart can show, and halve the payload."""
    try:
        return from_json(f"[{('%.6g,' * len(values) % tuple(values))[:-1]}]")
    except TypeError:  # there are gaps or words among them
        return [float(f"{value:.6g}") if isinstance(value, float) else value for value in values]
