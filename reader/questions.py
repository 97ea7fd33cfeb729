"""Settle each ambiguity from the user's answers, or ask."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from reader import words
from reader.headings import Labels
from solvers.framework.errors import BadInput
from solvers.framework.parameters import quote

UNSTATED = "not stated"
PROMPTS = {
    "country": "Which country?",
    "sex": "Which sex?",
    "both": "Which table for both sexes?",
    "sheet": "Which sheet?",
    "table": "Which table?",
    "group": "Which group?",
    "column": "Which column?",
    "year": "Which year?",
    "place": "Which of the tables?",
    "kind": "What do the numbers measure?",
    "per": "Out of how many people?",
}


class Question(BadInput):
    """The file can be read in several ways. The answer is one of `options`, given as `field`."""

    def __init__(self, reason: str, field: str, options: list[str]) -> None:
        listed = ", ".join(options if len(options) <= 8 else [*options[:4], "…", options[-1]])
        super().__init__(f"{reason} {PROMPTS[field]} Give {field} as one of: {listed}.")
        self.reason, self.field, self.options = reason, field, options


@dataclass
class Interview:
    """The answers given, and a record of each choice that the file offered."""

    answers: Labels
    options: dict[str, list[str]] = field(default_factory=dict)
    chosen: dict[str, str] = field(default_factory=dict)

    def settle(self, name: str, found: Iterable[str], default: str = "", reason: str = "") -> str:
        """The answer for `name`, or else the default or only option. `reason` forces a question."""
        shown = found if isinstance(found, dict) else {}  # each value, with its description
        values = {shown.get(each, each or UNSTATED): each for each in found}
        if (options := list(values)) == [UNSTATED]:
            return ""
        if len(options) > 1 or reason:
            self.options[name] = options
        if answer := self.answers.get(name):
            option = _match(name, shown.get(answer, answer), options)
            reason = f"The file has no {name} {quote(answer)}."
        else:
            option = default or (options[0] if len(options) == 1 and not reason else "")
            reason = reason or "The file holds more than one life table."
        if not option:
            raise Question(reason, name, options)
        self.chosen[name] = option
        if shown:  # the same sheet may be described otherwise for the other sex
            self.answers = {**self.answers, name: values[option] or UNSTATED}
        return values[option]


def _match(name: str, answer: str, options: list[str]) -> str:
    if answer in options:
        return answer
    if name == "year":
        return _period(words.year_of([answer.replace("–", "-")]), options)
    wanted = words.fold(answer)
    same = [each for each in options if words.fold(each) == wanted]
    # "United States" finds "United States of America", if nothing else starts that way.
    close = same or [each for each in options if words.fold(each).startswith(f"{wanted} ")]
    return close[0] if len(close) == 1 else ""


def _period(year: str, options: list[str]) -> str:
    """The year itself, or the period around it whose middle is nearest; the later of two."""
    spans = {p: p.split("-") for p in sorted(options, reverse=True) if re.fullmatch(r"[\d-]+", p)}
    around = [p for p, ends in spans.items() if year.isdigit() and ends[0] <= year <= ends[-1]]
    distances = {p: abs(int(spans[p][0]) + int(spans[p][-1]) - 2 * int(year)) for p in around}
    return year if year in options else min(around, key=distances.__getitem__, default="")
