"""A file's bytes as sheets of text cells, within limits on its size."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

from reader.cells import read_age
from reader.web_tables import with_header_mended
from solvers.framework.errors import BadInput

MEGABYTE = 1024 * 1024
MAX_BYTES = 20 * MEGABYTE
MAX_UNPACKED_BYTES = 50 * MEGABYTE
MAX_CELLS = 5_000_000
MAX_ROWS = 1_000_000
TOO_LARGE = (
    f"The file is over {MAX_BYTES // MEGABYTE} MB. Keep only the table that you need, or paste it."
)
FORMATS = "Bring a CSV, TSV, text, xlsx or xls file, or paste the columns."

Row = list[str]

_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff¹²³⁴-⁹]")  # and footnote marks
_POWER_OF_TEN = re.compile(r"\d(\.\d+)?[eE]\+?0*\d")
_DASHES = re.compile("[\u2010-\u2015\u2212]")
# A wide gap, or one space between numbers unless it could be the one in "99 393".
_GAP = re.compile(r"\s{2,}|\t|(?<=[\d+]) (?=\d)(?!\d{3}\b)")
_WORD = re.compile(r"\d+ ?[-–] ?\d+|\d+ (?:and over|or more|\+)|\S+", re.IGNORECASE)


class TooLarge(BadInput):
    """A file that is refused for its size alone."""


class Sheet(NamedTuple):
    name: str
    rows: list[Row]


def ways_to_read(content: bytes) -> Iterator[list[Sheet]]:
    """A workbook's sheets, or a text split by each separator that it might use, likeliest first."""
    if len(content) > MAX_BYTES:
        raise TooLarge(TOO_LARGE)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        yield _workbook(content)
        return
    text = _decode(content)
    if max(text.count("\n"), text.count("\r")) > MAX_ROWS:
        raise TooLarge(f"The file has over {MAX_ROWS:,} rows. Keep only the table that you need.")
    for separator in "\t;|,":
        if _has_ages(_separated(text[:MEGABYTE], separator)):
            rows = _separated(text, separator)
            yield _sheets([("", with_header_mended(rows) if separator == "\t" else rows)])
    if _has_ages(_aligned(text[:MEGABYTE])):
        yield _sheets([("", _aligned(text))])


def _has_ages(rows: Iterable[Row]) -> bool:
    """A quick look at the top, which saves splitting all of a large file in the wrong way."""
    top = (row for row in islice(rows, 3000) if len(row) > 1)
    return any(read_age(_text(cell)) for row in top for cell in row[:300])


def _decode(content: bytes) -> str:
    start = content[:2000]
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        text = content.decode("utf-32", errors="replace")
    elif start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", errors="replace")
    elif start.count(0) > len(start) / 3:
        little_end = start[1::2].count(0) > start[::2].count(0)
        text = content.decode("utf-16-le" if little_end else "utf-16-be", errors="replace")
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = content.decode("cp1252", errors="replace")
    text = text.rstrip("\0\x1a")
    if not text.strip():
        raise BadInput("The file is empty.")
    if "\0" in text or text.lstrip().lower().startswith(("%pdf", "<!doctype", "<html", "<?xml")):
        raise BadInput(f"This is not a table of text or an Excel workbook. {FORMATS}")
    return text


def _lines(text: str) -> Iterator[str]:
    return (line[0] for line in re.finditer(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+", text))


def _separated(text: str, separator: str) -> Iterator[Row]:
    rows = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True)
    # Eurostat packs its labels into the first cell: "sex,age,geo\TIME_PERIOD".
    packed = separator == "\t" and re.match(r"\w+(,\w+)+\\", text)
    try:
        for row in rows:
            yield row[0].split(",") + row[1:] if packed and row else row
    except csv.Error:
        raise BadInput(
            f"Line {rows.line_num} is part of a very long cell. Is a quotation mark left open?"
        ) from None


def _aligned(text: str) -> Iterator[Row]:
    """Columns set apart by spaces. A line that does not fit them stays whole, as a title."""
    sample = [line.strip() for line in islice(_lines(text), 2000) if re.search(r"\d", line)] or [""]
    splits = (_GAP.split, _WORD.findall)
    widths = [Counter(len(split(line)) for line in sample).most_common(1)[0][0] for split in splits]
    width = widths[0] if widths[0] > 1 else widths[1]
    for whole in _lines(text):
        line = whole.strip().lstrip("# ")
        yield next((cells for split in splits if len(cells := split(line)) == width), [line])


def _workbook(content: bytes) -> list[Sheet]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            sheets = _sheets(_xlsx(content) if content.startswith(b"PK") else _xls(content))
    except BadInput:
        raise
    except Exception as fault:  # a damaged workbook can fail anywhere in its library
        raise BadInput(
            f"This is not an Excel workbook, or it is damaged or has a password. {FORMATS}"
        ) from fault
    for sheet in sheets:
        width = max(map(len, sheet.rows), default=0)
        for row in sheet.rows:
            row += [""] * (width - len(row))
    return sheets


def _xlsx(content: bytes) -> Iterator[tuple[str, Iterable[Any]]]:
    import openpyxl

    # zipfile stops at each member's declared size, so that size can be trusted.
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > MAX_UNPACKED_BYTES:
        raise TooLarge(
            f"The workbook unpacks to {unpacked / MEGABYTE:,.0f} MB, and the limit is "
            f"{MAX_UNPACKED_BYTES // MEGABYTE} MB. Save only the sheet that you need."
        )
    for sheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True):
        sheet.reset_dimensions()  # some programs write wrong ones
        yield sheet.title, sheet.values


def _xls(content: bytes) -> Iterator[tuple[str, Iterable[Any]]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)
    for sheet in book:
        rows = sheet.get_rows()
        # An error such as #N/A is stored as a small number.
        yield (
            sheet.name,
            ([None if c.ctype == xlrd.XL_CELL_ERROR else c.value for c in row] for row in rows),
        )


def _sheets(sources: Iterable[tuple[str, Iterable[Any]]]) -> list[Sheet]:
    sheets, room = [], MAX_CELLS
    text = lru_cache(maxsize=50_000, typed=True)(_text)  # so that repeated labels share memory
    for name, source in sources:
        rows: list[Row] = []
        width = 5  # a row costs about as much memory as five cells
        for row in source:
            width = max(width, len(row))
            if (len(rows) + 1) * width > room:
                raise TooLarge(
                    f"The file has over {MAX_CELLS:,} cells. Keep only the table that you need."
                )
            rows.append(list(map(text, row)))
        room -= len(rows) * width
        sheets.append(Sheet(name, rows))
    return sheets


def _text(cell: object) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str) and _POWER_OF_TEN.fullmatch(cell):
        cell = float(cell)  # an age or a year may be written so, too
    if isinstance(cell, float):
        # A fourth decimal keeps 99.393 from being taken for ninety-nine thousand.
        return re.sub(r"(\.\d{3})$", r"\g<1>0", repr(cell).removesuffix(".0"))
    text = str(cell)[:500]
    if not text.isascii():
        text = _DASHES.sub("-", unicodedata.normalize("NFKC", _INVISIBLE.sub("", text)))
    return " ".join(text.replace("\r\n", "\n").replace("-\n", "").split()).strip("'\"=")
