"""What a heading or title says: measure, unit, sex and year."""

import re
from collections.abc import Iterable, Sequence
from enum import StrEnum
from unicodedata import normalize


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
_SYMBOLS = dict(zip("qmple", Measure, strict=False))
_NOT_A_VALUE = re.compile(r"margin of|error|confid|coord|\b(lower|upper|ci|variance|id|decimals)\b")
_PHRASES = {
    Measure.EXPECTANCY: r"expecta[nt]|lifexp|esperan[cz]|speranza|lebenserw|기대여명|[余餘]命",
    Measure.PROBABILITIES: r"prob.*(dying|death|deces|mort|muerte)|(death|mortality) ?prob"
    r"|sterbewahrsch|sterftekans|quotient|risk of d|사망확률|死亡[概機確]率|^(1000 ?)?qy?\b",
    Measure.RATES: r"(death|mortality|crude) ?rate|rates? of (death|mortality)"
    r"|ta(ux|sa|xa) de mortal|sterbe(rate|ziffer)|hazard|사망률|死亡率",
    Measure.SURVIVAL: r"prob.*surviv|surviv.*(prob|rate)|uberlebenswahrsch",
    Measure.SURVIVORS: r"survi[ve](?!al ratio)|supervivi|sopravviv|uberlebende|alive|of lives"
    r"|생존자|生存[数數]",
    Measure.OTHER: r"populat|bevolkerung|deaths|deces|dying|gestorbene|exposure|years lived"
    r"|person.years|births|fertility|income|earnings|survival ratio|사망자|인구|人口|死亡[数數]",
}
_AGE = r"(exact |attained |start )?(age|al[td]er|edad|idade|eta\b|leeftijd|wiek|возраст)|[xy]$"
_AGE += r"|row\\|연령|나이|年[齢齡龄]"
COUNTRY = re.compile(r"countr|geo|location|region|entity|area\b|^name$|^(pays|pais|land|state)$")
_SEXES = {
    "male": r"\b(males?|men|man|mle|hommes?|masculin[oi]?|mannlich\w*|manner|mannen|menn|hombres"
    r"|homens|maschi|mezczyzni|muzi|мужчины)\b|남[자성]|男[性子]?",
    "female": r"\b(females?|women|woman|fmle|femmes?|fem[ie]nin[oi]?|weiblich\w*|frauen|vrouwen"
    r"|kvinn[eo]r|mujeres|mulheres|femmine|kobiety|zeny|женщины)\b|여[자성]|女[性子]?",
    "both": r"\b(both( sexes)?|unisex|btsx|ambos sexos|оба пола|total population)\b",
}
_SEX = re.compile("|".join(f"(?P<{sex}>{words})" for sex, words in _SEXES.items()))
# These mean both sexes only beside men or women, or standing alone in a title.
_TOTAL = r"\b(totaa?le?|all|(all )?persons|combined|ensemble|insgesamt|zusammen|전체|総数|合计)\b"
_LETTERS = {"m": "male", "h": "male", "f": "female", "w": "female", "t": "both", "b": "both"}
_LETTER = re.compile(r"\b[mhfwtb]\b(?! ?[(x])")
_NOTE = re.compile(r"[*†](?!\*)|((foot)?not[ea]s?|nb|sources?|comments?|quelle|fuente)\b|.*->")
_REMARK = r"\b(see|is|are|was|were|has|have|(in|ex)clud\w+|contains?|compared?|appears?|next"
_REMARK += r"|separate|elsewhere)\b"
_YEAR = r"(?:1[6-9]|2[0-2])\d\d"
_PERIOD = re.compile(
    rf"(?<![\d.,])({_YEAR})(?:-\d\d-\d\d[ :0]*|\.0|(?: ?[-/] ?| to )({_YEAR}|\d\d))?(?![.,]?\d)"
)
_PUBLICATION = r"modified|publish|releas|extract|access|updated|source|report|created|exported"
_PUBLICATION += r"|generated|©|.\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}"
_PER = re.compile(r"(?:per|pour|por|pro|je|[x*×/]) ?(1(?:[ ,.]?0){2,6})\b|^(1000) ?q")


def fold(text: str) -> str:
    """Lower case without accents, with underscores as spaces."""
    if not text.isascii():
        text = normalize("NFC", re.sub("[\u0300-\u036f]", "", normalize("NFD", text)))
    return text.lower().replace("_", " ")


def names_age(heading: str) -> bool:
    return len(heading) < 40 and re.match(_AGE, fold(heading)) is not None


def is_note(text: str) -> bool:
    return _NOTE.match(fold(text)) is not None


def without_notes(text: str) -> str:
    """A title names its table. A clause with a verb is a remark, perhaps about another."""
    clauses = [] if is_note(text) else re.split(r"(?<=[.;)] )|(?=[(\[])", text)
    return "".join(each for each in clauses if not re.search(_REMARK, fold(each))).strip()


def measure_of(headings: Sequence[str]) -> Measure:
    """A symbol outranks words, and an earlier heading a later one."""
    if any(_NOT_A_VALUE.search(fold(heading)) for heading in headings):
        return Measure.OTHER
    for heading in headings:
        if symbol := _SYMBOL.search(re.sub(r"(?<=x)(?=[A-Z])|_", " ", heading)):
            # L(x) is years lived, unless the file is in capitals. Its values will tell.
            meaning = _SYMBOLS.get(symbol[1].lower(), Measure.OTHER)
            return Measure.UNNAMED if symbol[1] == "L" else meaning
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


def spell_sexes(siblings: Sequence[str], *, sure: bool = False) -> list[str]:
    """The cells, with M, F and Total in full if they are `sure` to be sexes or stand by one."""
    folded = {cell: fold(cell) for cell in set(siblings)}
    letters = set(_LETTER.findall(" | ".join(folded.values())))
    # Beside H, an M is for "mujeres". Alone, it may be a death rate.
    if (sure or "f" in letters or letters >= {"m", "w"}) and not letters >= {"h", "m"}:
        folded = {cell: _LETTER.sub(lambda m: _LETTERS[m[0]], it) for cell, it in folded.items()}
    if sure or {"male", "female"} & set(map(sex_of, folded.values())):
        folded = {cell: re.sub(_TOTAL, "both", it) for cell, it in folded.items()}
    return [folded[cell] for cell in siblings]


def spell_title(title: str) -> str:
    return re.sub(rf"(^|(?<=[,:;(-]) ?){_TOTAL}(?= ?([,:;().\d-]|last|$))", " both", fold(title))


def sex_of(text: str) -> str:
    """The one sex that a text names. "Men and women" is both, but in a longer title is neither."""
    named = {match.lastgroup or "" for match in _SEX.finditer(fold(text))}
    if named >= {"male", "female"}:
        return "" if remainder(text).removesuffix("combined") else "both"
    return max(named, default="")


def agreed_sex(named: Iterable[str]) -> str:
    """From the nearest evidence outward. A conflict keeps every sex named, as "female/male"."""
    sexes = [sex for each in named for sex in each.split("/") if sex]
    # A table for men may be part of a file for both, but not the other way round.
    return "/".join(sorted({*sexes[:1], *(sex for sex in sexes if sex != "both")}))


def year_of(texts: Sequence[str]) -> str:
    """The first text's one year or period, as "2022" or "2021-2023", unless it dates a release."""
    for text in map(fold, texts):
        periods = set(_PERIOD.findall(text))
        if len(periods) == 1 and not re.search(_PUBLICATION, text):
            first, last = periods.pop()
            if len(last) == 2:
                last = str(int(first) + (int(last) - int(first)) % 100)
            return f"{first}-{last}" if last else first
    return ""


def agreed_year(texts: Iterable[str]) -> str:
    """The year or period that lies within all the others named, if there is one."""
    years = {year_of([text]) for text in texts} - {""}
    inner = (y for y in years if all(each[:4] <= y[:4] and y[-4:] <= each[-4:] for each in years))
    return next(inner, "")


def remainder(text: str) -> str:
    """What a text says apart from sex and year."""
    rest = _SEX.sub("", _PERIOD.sub("", fold(text)))
    rest = re.sub(r"\(\W*\)|\(?continued\)?|^(year|sexe?)\b|^\s+(and|et|und|y|&)\s", "", rest)
    return " ".join(rest.split()).strip(" ,.:;-/")
