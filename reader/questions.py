"""Settle each ambiguity from the user's answers, or ask."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from reader import words
from solvers.framework.errors import BadInput
from solvers.framework.parameters import quote

UNSTATED = "not stated"
PROMPTS = {
    "country": "Which country?",
    "sex": "Which sex?",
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

    answers: Mapping[str, str]
    options: dict[str, list[str]] = field(default_factory=dict)
    chosen: dict[str, str] = field(default_factory=dict)

    def settle(self, name: str, found: Iterable[str], default: str = "", reason: str = "") -> str:
        """The answer for `name`, or else the default or only option. `reason` forces a question."""
        options = list(dict.fromkeys(each or UNSTATED for each in found))
        if options == [UNSTATED]:
            return ""
        if len(options) > 1 or reason:
            self.options[name] = options
        if answer := self.answers.get(name):
            value = _match(name, answer, options)
            reason = f"The file has no {name} {quote(answer)}."
        else:
            value = default or (options[0] if len(options) == 1 and not reason else "")
            reason = reason or "The file holds more than one life table."
        if not value:
            raise Question(reason, name, options)
        self.chosen[name] = value
        return "" if value == UNSTATED else value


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
    if year in options or not year.isdigit():
        return year if year in options else ""
    distances = {
        period: abs(int(period[:4]) + int(period[5:]) - 2 * int(year))
        for period in sorted(options, reverse=True)
        if re.fullmatch(r"\d+-\d+", period) and period[:4] <= year <= period[5:]
    }
    return min(distances, key=distances.__getitem__, default="")
