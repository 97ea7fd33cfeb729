"""What a heading or title says: measure, unit, sex and year."""

import re
import unicodedata
from collections.abc import Sequence
from enum import StrEnum


class Measure(StrEnum):
    """What a column holds. The first four can make a life table, and are preferred in order."""

    PROBABILITIES = "probabilities"
    RATES = "rates"
    SURVIVAL = "survival"
    SURVIVORS = "survivors"
    EXPECTANCY = "expectancy"
    OTHER = "other"
    UNNAMED = ""


USABLE = tuple(Measure)[:4]

_SYMBOL = re.compile(r"(?<![a-z])n? ?([qmpledta]) ?(?:[(\[]x(?:,[^)]*)?[)\]]|x(?![a-z]))", re.I)
_SYMBOLS = {
    "q": Measure.PROBABILITIES,
    "m": Measure.RATES,
    "p": Measure.SURVIVAL,
    "l": Measure.SURVIVORS,
    "e": Measure.EXPECTANCY,
}
_NOT_A_VALUE = re.compile(r"margin of|error|confidence|\b(lower|upper|ci|variance|id|decimals)\b")
_PHRASES = {
    Measure.EXPECTANCY: r"expecta[nt]|lifexp|esperan[cz]|speranza|lebenserwartung",
    Measure.PROBABILITIES: r"prob.*(dying|death|deces|mort|muerte)|(death|mortality) ?prob"
    r"|sterbewahrsch|sterftekans|quotient|risk of d|^(1000 ?)?qy?\b",
    Measure.RATES: r"(death|mortality|crude) ?rate|rates? of (death|mortality)"
    r"|ta(ux|sa|xa) de mortal|sterbe(rate|ziffer)|hazard",
    Measure.SURVIVAL: r"prob.*surviv|surviv.*(prob|rate)|uberlebenswahrsch",
    Measure.SURVIVORS: r"survi[ve](?!al ratio)|supervivi|sopravviv|uberlebende|alive|of lives",
    Measure.OTHER: r"populat|bevolkerung|deaths|deces|dying|gestorbene|exposure|years lived"
    r"|person.years|births|fertility|income|earnings|survival ratio",
}
_AGE = re.compile(r"(exact |attained |start )?(age|alter|edad|idade|eta\b|leeftijd)|[xy]$|row\\")
_COUNTRY = re.compile(r"countr|geo|location|region|entity|area\b|^name$|^(pays|pais|land|state)$")
_SEXES = {
    "male": r"males?|men|man|mle|hommes?|masculino?|mannlich\w*|manner|mannen|hombres|homens"
    r"|maschi",
    "female": r"females?|women|woman|fmle|femmes?|fem[ie]nino?|weiblich\w*|frauen|vrouwen|mujeres"
    r"|mulheres|femmine",
    "both": r"both(?: sexes)?|total|unisex|btsx|ensemble|insgesamt|ambos sexos|^persons$|^all$",
}
_SEX = re.compile("|".join(rf"(?P<{sex}>\b(?:{words})\b)" for sex, words in _SEXES.items()))
_LETTERS = {"m": "male", "h": "male", "f": "female", "w": "female", "t": "both", "b": "both"}
_LETTER = re.compile(r"\b[mhfwtb]\b(?! ?[(x])")
_YEAR = r"(?:1[6-9]|2[0-2])\d\d"
_PERIOD = re.compile(
    rf"(?<![\d.,])({_YEAR})(?:-\d\d-\d\d[ :0]*|\.0|(?: ?[-/] ?| to )({_YEAR}|\d\d))?(?![.,]?\d)"
)
_PUBLICATION = re.compile(
    r"modified|publish|releas|extract|access|updated|source|report|created|exported|generated|©"
    r"|.\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}"
)
_PER = re.compile(r"(?:per|pour|por|pro|je|[x*×/]) ?(1(?:[ ,.]?0){2,6})\b|^(1000) ?q")


def fold(text: str) -> str:
    """Lower case without accents, with underscores as spaces."""
    if not text.isascii():
        text = "".join(
            c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c)
        )
    return text.lower().replace("_", " ")


def names_age(heading: str) -> bool:
    return len(heading) < 40 and _AGE.match(fold(heading)) is not None


def names_country(heading: str) -> bool:
    return _COUNTRY.search(fold(heading)) is not None


def measure_of(headings: Sequence[str]) -> Measure:
    """A symbol outranks words, and an earlier heading a later one."""
    if any(_NOT_A_VALUE.search(fold(heading)) for heading in headings):
        return Measure.OTHER
    for heading in headings:
        if symbol := _SYMBOL.search(re.sub(r"(?<=x)(?=[A-Z])|_", " ", heading)):
            # L(x) is years lived, unless the file is in capitals. Its values will tell.
            if symbol[1] == "L":
                return Measure.UNNAMED
            return _SYMBOLS.get(symbol[1].lower(), Measure.OTHER)
    for text in map(fold, [*headings, " ".join(reversed(headings))]):
        for measure, phrase in _PHRASES.items():
            if measure is not Measure.OTHER and re.search(phrase, text):
                return measure
    named = re.search(_PHRASES[Measure.OTHER], fold(" ".join(headings)))
    return Measure.OTHER if named else Measure.UNNAMED


def divisor_of(headings: Sequence[str]) -> int | None:
    """1000 for "per 1,000", and the like."""
    for text in map(fold, headings):
        if per := _PER.search(text):
            return int(re.sub(r"\D", "", per[1] or per[2]))
        if re.search(r"‰|per (mil|thousand)", text):
            return 1000
        if re.search(r"(?<!\d)%|(?<![\d] )per ?cent", text):
            return 100
    return None


def sex_of(texts: Sequence[str], *, letters: bool = False) -> str:
    """The one sex that the texts name, if any. `letters` admits M, F and T."""
    named = set()
    for text in map(fold, texts):
        found = {match.lastgroup or "" for match in _SEX.finditer(text)}
        if letters:
            found |= {_LETTERS[letter] for letter in _LETTER.findall(text)}
        if not found >= {"male", "female"}:
            named |= found
    named = named - {"both"} or named  # "total" has other meanings
    return named.pop() if len(named) == 1 else ""


def year_of(texts: Sequence[str]) -> str:
    """The first text's one year or period, as "2022" or "2021-2023", unless it dates a release."""
    for text in map(fold, texts):
        periods = set(_PERIOD.findall(text))
        if len(periods) == 1 and not _PUBLICATION.search(text):
            first, last = periods.pop()
            if len(last) == 2:
                last = str(int(first) + (int(last) - int(first)) % 100)
            return f"{first}-{last}" if last else first
    return ""


def remainder(text: str, *, letters: bool = False) -> str:
    """What a text says apart from sex and year."""
    rest = _SEX.sub("", _PERIOD.sub("", fold(text)))
    rest = _LETTER.sub("", rest) if letters else rest
    return " ".join(re.sub(r"\(\W*\)|\(?continued\)?|^(year|sex)\b", "", rest).split()).strip(
        " ,.:;-/"
    )
