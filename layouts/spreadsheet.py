"""Writes sheets of paragraphs and tables as an xlsx file that reads well and prints well."""

import io
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

INK, MUTED, WASH, RULE = "1F3A5F", "555555", "E8EEF5", "C9D1DB"
LINE_POINTS = 15  # the height of a line of 11-point text


class Amount(NamedTuple):
    """A number that stays a number, and Excel's code for how to show it."""

    value: float
    format: str


class Paragraph(NamedTuple):
    text: str
    size: int = 11
    bold: bool = False
    colour: str = "000000"


class Grid(NamedTuple):
    """The first row is the header. Cells are text, numbers or Amounts."""

    rows: Sequence[Sequence[Any]]
    figures: range = range(0)  # the columns that are set to the right, with any words in them


@dataclass(frozen=True)
class Sheet:
    parts: Sequence[Paragraph | Grid]
    widths: Sequence[float] = ()  # in characters. With none, it is one table of data for programs


def title(text: str) -> Paragraph:
    return Paragraph(text, 16, True, INK)


def heading(text: str) -> Paragraph:
    return Paragraph(text, 12, True, INK)


def note(text: str) -> Paragraph:
    return Paragraph(text, 10, colour=MUTED)


def write(sheets: Mapping[str, Sheet], opens_on: str) -> bytes:
    from openpyxl import Workbook  # it is slow to load, and few requests need it

    book = Workbook()
    book.remove(book.worksheets[0])
    for name, sheet in sheets.items():
        page = book.create_sheet(name)
        (_for_reading if sheet.widths else _for_programs)(page, sheet)
        page.page_setup.orientation, page.page_setup.fitToHeight = "landscape", 0
        page.sheet_view.tabSelected = name == opens_on
    book.active = book[opens_on]
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _for_programs(page: Any, sheet: Sheet) -> None:
    from openpyxl.styles import Font

    (grid,) = (part for part in sheet.parts if isinstance(part, Grid))
    for number, row in enumerate(grid.rows, 1):
        for index, content in enumerate(row, 1):
            _put(page, number, index, content)
    for column in page.columns:
        width = max((len(cell.value) for cell in column if cell.data_type == "s"), default=0)
        page.column_dimensions[column[0].column_letter].width = min(max(width + 2, 12), 100)
        column[0].font = Font(bold=True)
    page.freeze_panes = "B2"


def _for_reading(page: Any, sheet: Sheet) -> None:
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
    from openpyxl.utils import get_column_letter

    page.sheet_view.showGridLines = False
    page.sheet_properties.tabColor, page.sheet_properties.pageSetUpPr.fitToPage = INK, True
    for index, width in enumerate(sheet.widths, 1):
        page.column_dimensions[get_column_letter(index)].width = width
    ruled, shaded = Border(bottom=Side("thin", RULE)), PatternFill("solid", fgColor=WASH)
    number = 1
    for part in sheet.parts:
        if isinstance(part, Paragraph):
            cell = _put(page, number, 1, part.text)
            cell.font = Font("Calibri", part.size, b=part.bold, color=part.colour)
            cell.alignment = Alignment(wrap_text=True, vertical="top")
            page.merge_cells(None, number, 1, number, len(sheet.widths))
            lines = _lines(part.text, sum(sheet.widths) * 12 / part.size)
            page.row_dimensions[number].height = lines * LINE_POINTS * part.size / 11 + 4
            number += 1
            continue
        for at, row in enumerate(part.rows):
            for index, content in enumerate(row):
                cell = _put(page, number + at, index + 1, content)
                side = "right" if index in part.figures else "left"
                apart = index > 0 and side == "left"
                cell.alignment = Alignment(side, "top", wrap_text=True, indent=int(apart))
                cell.border = ruled
                if not at:
                    cell.font, cell.fill = Font("Calibri", 11, b=True), shaded
            lines = max(map(_lines, row, sheet.widths))
            page.row_dimensions[number + at].height = lines * LINE_POINTS + 1
        number += len(part.rows) + 1


def _lines(content: object, width: float) -> int:
    """Not every program fits a row's height to its text, and none does for merged cells."""
    return max(len(textwrap.wrap(content, int(width))), 1) if isinstance(content, str) else 1


def _put(page: Any, row: int, column: int, content: Any) -> Any:
    cell = page.cell(row, column)
    if isinstance(content, Amount):
        cell.value, cell.number_format = content
    elif content != "":
        cell.value = content
    if content and isinstance(content, str):
        # A title such as "=1+1" must stay text, even after the cell is edited.
        cell.data_type, cell.quotePrefix = "s", content.startswith(tuple("=+-@"))
    return cell
