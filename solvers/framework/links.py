"""Reads a query string as people paste it, and writes it in its one canonical form."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any
from urllib.parse import parse_qsl, urlencode

from solvers.framework.errors import BadInput
from solvers.framework.parameters import Number, Parameter, Switch, quote
from solvers.framework.pasted import looks_like_tracking, unpunctuated, without_closing_marks
from solvers.framework.scenario import Scenario, close_name, no_such_parameter

BASELINE_PREFIX = "base."
MAX_TITLE = 120
MAX_PARTS = 500
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, kw_only=True)
class _Text(Parameter):
    def allowed(self) -> str:
        return f"at most {MAX_TITLE} characters long"

    def _convert(self, raw: object) -> str | None:
        text = _CONTROL_CHARACTERS.sub(" ", str(raw)).strip()
        return text if len(text) <= MAX_TITLE else None


# How a page is shown. They never change a result, and every model's link may carry them.
OPTIONS: dict[str, Parameter] = {
    "title": _Text(default="", label="Title", help="Your name for the scenario."),
    "base.title": _Text(default="", label="Baseline's title", help="Your name for the baseline."),
    "view": _Text(default="", label="View", help="The page's open view."),
    "embed": Switch(default=False, label="Embed", help="Show the charts and main sliders alone."),
    "present": Switch(default=False, label="Present", help="Use large type and thick lines."),
    "lesson": _Text(default="", label="Lesson", help="The lesson to show above the results."),
    "step": Number(
        default=1, low=1, high=99, step=1, whole=True, label="Step", help="The lesson's step."
    ),
    "guess": _Text(default="", label="Guess", help="The student's prediction for that step."),
}


@dataclass(frozen=True)
class Link:
    scenario: Scenario
    pinned: Scenario  # the baseline that the link names; the defaults if it names none
    options: dict[str, Any] = field(default_factory=dict)  # those of OPTIONS that are set
    problems: tuple[str, ...] = ()  # a sentence for each part that was left out

    @property
    def title(self) -> str:
        return self.options.get("title", "")

    @property
    def baseline_title(self) -> str:
        return self.options.get("base.title", "")

    @cached_property
    def baseline(self) -> Scenario:
        """The pinned scenario, showing the same age or cohort in its charts as this one."""
        parameters = self.scenario.parameters()
        shown = {name: value for name, value in self.scenario if parameters[name].beside}
        return self.pinned.replace(**shown)

    def query(self) -> str:
        options = {name: 1 if value is True else value for name, value in self.options.items()}
        parts = (self.scenario.query(), self.pinned.query(BASELINE_PREFIX), urlencode(options))
        return "&".join(part for part in parts if part)

    def shared(self) -> "Link":
        """Both scenarios with their titles and the open view, but no lesson or display mode."""
        kept = {k: v for k, v in self.options.items() if k in ("title", "base.title", "view")}
        return Link(self.scenario, self.pinned, kept)

    def checked(self) -> "Link":
        """For programs, which should be told of a mistake and not be given a default."""
        if self.problems:
            raise BadInput(" ".join(self.problems))
        return self


def read_query(kind: type[Scenario], query: str) -> Link:
    """Keep every part that can be used, and describe each one that cannot."""
    given: dict[str, dict[str, set[Any]]] = {"scenario": {}, "baseline": {}, "options": {}}
    pairs = _pairs(query)
    problems = [f"A link may have {MAX_PARTS} parts."] if len(pairs) > MAX_PARTS else []
    for key, raw in pairs[:MAX_PARTS]:
        try:
            if not (found := _identify(kind, key, raw)):
                continue
            part, name, parameter = found
            text = raw if name.endswith("title") else unpunctuated(raw)
            shown_name = BASELINE_PREFIX + name if part == "baseline" else name
            value = parameter.read(shown_name, text)
            given[part].setdefault(name, set()).add(value)
            if len(given[part][name]) > 1:
                raise BadInput(f"{shown_name} is given more than once, with different values.")
        except BadInput as problem:
            problems.append(str(problem))
    scenario, baseline, options = (
        {name: next(iter(values)) for name, values in part.items() if len(values) == 1}
        for part in given.values()
    )
    options = {
        k: options[k] for k, each in OPTIONS.items() if options.get(k, each.default) != each.default
    }
    return Link(kind(**scenario), kind(**baseline), options, tuple(dict.fromkeys(problems)))


def _pairs(query: str) -> list[tuple[str, str]]:
    query = query.strip().lstrip("?")
    start, _, last = query.rpartition("=")
    if start.lower().endswith("title") and "&" not in last and len(last) < 12 * MAX_TITLE:
        query = f"{start}={without_closing_marks(last)}"
    pairs = (
        (unpunctuated(re.sub(r"^(amp;)+", "", key)), raw)
        for key, raw in parse_qsl(query, keep_blank_values=True)
    )
    return [(key, raw) for key, raw in pairs if key or raw]


def _identify(kind: type[Scenario], key: str, raw: str) -> tuple[str, str, Parameter] | None:
    """Which part of the link a key belongs to, and its parameter. None for a tracker's key."""
    lowered, known = key.lower(), kind.parameters()
    if lowered in OPTIONS:
        return "options", lowered, OPTIONS[lowered]
    part = "baseline" if lowered.startswith(BASELINE_PREFIX) else "scenario"
    name = lowered.removeprefix(BASELINE_PREFIX)
    if name not in known:  # a symbol stands for its name
        name = {p.symbol.lower(): each for each, p in known.items() if p.symbol}.get(name, name)
    if name in known:
        return part, name, known[name]
    names = [*known, *OPTIONS]
    if part == "scenario" and looks_like_tracking(name, raw) and not close_name(name, names, 0.8):
        return None
    raise no_such_parameter(name, names)


def split_link(link: str) -> tuple[str, str]:
    """The model's name and the query of a link to a page or to the API, whole or partial."""
    path, _, query = link.strip().partition("#")[0].partition("?")
    name = unpunctuated(path).rstrip("/").rpartition("/")[2].lstrip("([<\"'“‘«").lower()
    name = name.removesuffix(".csv").removesuffix(".xlsx").removesuffix(".json")
    if not name:
        raise BadInput(f"{quote(link)} names no model. A link looks like /steady-state?theta=0.4.")
    return name, query
