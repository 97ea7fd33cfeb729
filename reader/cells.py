"""Ages and numbers, as publishers write them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from reader.words import fold
from solvers.numerics.kernel import Array

OLDEST, OPEN = 130, 999  # OPEN is the end of a group such as "85 and over"

_UNITS = r"years?(?: old)?|yrs?|y|ans?|anos?|ann?i|jahr(?:en?)?|jaar|ar|lata?|let|rok[uy]?|yas|eves"
_UNIT = rf"(?: ?(?:{_UNITS}|vuotta|tahun|лет|года?|세|[歳歲岁才年]))?"
_OVER = r"\+|[-~]$|plus|이상|及?以上|(?:and|or|&|e[tn]?|o[ug]|und|och|[yiи]) [^\W\d]+"
_INFANT = re.compile(rf"(?:less than|under|below|moins de|unter|<|(?:y |age)lt) ?(?:1|one){_UNIT}")
_AGE = re.compile(
    rf"(?:age[sd]?|years|y|x)? ?(?P<from>>=|≥|ge)? ?(?P<start>\d{{1,3}})(?:[.,]0+)?{_UNIT}"
    rf"(?: ?(?:[-~]|to|t|a|bis(?: unter)?) ?(?P<end>\d{{1,3}}))?(?P<over>{_UNIT} ?(?:{_OVER}))?"
    rf"{_UNIT}(?: ?(?:\*+|\.{{2,}}|\([a-z]\)|\[[\w ]+\]))?"
)
_NUMBER = re.compile(
    r"(?!\d+\.\d+\.\d\d?\b)"  # not a code, such as 1.1.2
    r"(?P<digits>[-+]?(?:\d+(?:[ ']\d{3}(?!\d))*[\d.,]*|[.,]\d+))(?P<power>[eE][-+]?\d{1,3})?"
    r" ?(?P<share>[%‰])?(?: [a-z]{1,3}| ?\*+| ?\([a-z]\)| ?\[[\w ]+\])?"  # and a flag or footnote
)
_MISSING = re.compile(r"[-.:*?x ]*|: [a-z]+|#?n[./]?a\.?n?|null|none|#[\w/]+[!?]|\[[a-z]\]")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")


class Age(NamedTuple):
    start: int
    end: int | None = None  # as written, so 66 for "65-66" but 69 for "65-69"


@lru_cache(maxsize=4096)
def read_age(cell: str) -> Age | None:
    if len(cell) > 30 or (cell.startswith(("0.0", "0,0")) and cell.strip("0.,")):
        return None
    if _INFANT.fullmatch(text := fold(cell)):
        return Age(0, 0)
    if not (match := _AGE.fullmatch(text)) or int(match["start"]) > OLDEST:
        return None
    end = OPEN if match["from"] or match["over"] else match["end"]
    return Age(int(match["start"]), int(end) if end else None)


def is_number(cell: str) -> bool:
    return cell.replace(".", "", 1).isdecimal() or _NUMBER.fullmatch(cell) is not None


def is_missing(cell: str) -> bool:
    return _MISSING.fullmatch(cell.lower()) is not None


def read_numbers(cells: Sequence[str]) -> Array:
    """A column's values, with NaN where there is none. The whole column settles what 1,234 is."""
    matches = [_NUMBER.fullmatch(cell) for cell in cells]
    thousands = _thousands_mark([match["digits"] for match in matches if match])
    return np.array([_value(match, thousands) if match else np.nan for match in matches])


def _thousands_mark(numbers: Sequence[str]) -> str:
    if mixed := next((number for number in numbers if "." in number and "," in number), ""):
        return min(".,", key=mixed.index)
    for mark in ".,":
        marked = [number for number in numbers if mark in number]
        others = [number for number in numbers if mark not in number]
        # If every number has one mark and three digits after it, the choice only moves the scale.
        telling = others or any(number.count(mark) > 1 for number in marked)
        grouped = marked and all(map(_GROUPED.fullmatch, marked))
        if grouped and telling and not any(re.match(r"\d{4}", number) for number in others):
            return mark
    return ""


def _value(match: re.Match[str], thousands: str) -> float:
    digits = re.sub(f"[ '{thousands}]", "", match["digits"]).replace(",", ".")
    try:
        value = float(digits + (match["power"] or ""))
    except ValueError:
        return np.nan
    return value / {"%": 100, "‰": 1000, None: 1}[match["share"]] if value < 1e30 else np.nan
