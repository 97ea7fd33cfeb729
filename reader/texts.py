"""Text in any encoding, split into rows of cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from statistics import mode

import charset_normalizer

from reader import web_pages, words
from reader.cells import read_age
from reader.sheets import Row, clean_cell
from solvers.framework.errors import BadInput

TOP = 1_000_000  # characters that are looked at to choose a way of splitting
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp932", "cp949", "gb18030", "big5", "mac_roman"]
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
# A wide gap, or one space between numbers unless it could be the one in "99 393".
_GAP = re.compile(r"\s{2,}|\t|(?<=[\d+]) (?=\d)(?!\d{3}\b)")
_WORD = re.compile(r"\d+ ?[-–] ?\d+|\d+ (?:and over|or more|\+)|\S+", re.IGNORECASE)


def decode(content: bytes) -> str:
    encoding = charset_normalizer.utils.identify_sig_or_bom(start := content[:2000])[0]
    if not encoding and start.count(0) > len(start) / 3:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8", errors="replace" if encoding else "strict")
    except UnicodeDecodeError:
        text = content.decode(_code_page(content), errors="replace")
    if not (text := text.rstrip("\0\x1a").lstrip("\ufeff")) or text.isspace():
        raise BadInput("The file is empty.")
    return text


def _code_page(content: bytes) -> str:
    """A table has few words to detect from, so the page that reveals known ones wins."""
    cells = dict.fromkeys(re.split(rb"[\r\n\t,;<>]", content[:TOP]))
    sample = b"\n".join([cell[:200] for cell in cells if not cell.isascii()][:300])
    matches = charset_normalizer.from_bytes(sample, cp_isolation=_CODE_PAGES)
    detected = [match.encoding for match in matches if re.search(rb"[\x80-\xff]{4}", sample)]
    pages = [*detected, *_CODE_PAGES, "utf-8"]  # which may have had one stray byte
    texts = {page: sample.decode(page, "replace").split("\n") for page in pages}
    readers = (words.names_age, words.sex_of, read_age, lambda line: words.measure_of([line]))
    return max(texts, key=lambda page: sum(bool(r(line)) for r in readers for line in texts[page]))


def ways_to_split(text: str) -> Iterator[Iterable[Row]]:
    if is_page := re.match(r"\s*<[!?a-zA-Z]", text):
        yield web_pages.rows(text)
    for separator in " " if is_page else "\t;|, ":
        split = _aligned if separator == " " else partial(_separated, separator=separator)
        # A quick look at the top saves splitting all of a large file in the wrong way.
        top = (row[:300] for row in islice(split(text[:TOP]), 3000) if len(row) > 1)
        if any(read_age(clean_cell(cell)) for row in top for cell in row):
            yield web_pages.with_header_mended(split(text)) if separator == "\t" else split(text)


def _separated(text: str, separator: str) -> Iterator[Row]:
    lines = (line[0] for line in _LINE.finditer(text))
    rows = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    # Eurostat packs its labels into the first cell: "sex,age,geo\TIME_PERIOD".
    packed = separator == "\t" and re.match(r"\w+(,\w+)+\\", text)
    try:
        for row in rows:
            yield row[0].split(",") + row[1:] if packed and row else row
    except csv.Error:
        raise BadInput(f"Line {rows.line_num} is too long. Is a quotation mark open?") from None


def _aligned(text: str) -> Iterator[Row]:
    """Columns set apart by spaces. A line that does not fit them stays whole, as a title."""
    sample = [line.strip() for line in text[:TOP].splitlines()[:2000] if re.search(r"\d", line)]
    splits = (_GAP.split, _WORD.findall)
    widths = [mode(len(split(line)) for line in sample or [""]) for split in splits]
    width = widths[0] if widths[0] > 1 else widths[1]
    for whole in _LINE.finditer(text):
        line = whole[0].strip().lstrip("# ")
        yield next((cells for split in splits if len(cells := split(line)) == width), [line])
