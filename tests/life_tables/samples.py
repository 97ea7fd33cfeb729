"""Known life tables, and the means to write them as files."""

import csv
import html
import io
import zipfile
from dataclasses import dataclass

import numpy as np
import openpyxl
import pytest
import xlwt

from reader import read_life_table
from reader.questions import Interview, Question
from solvers.demography import us_data
from solvers.demography.life_tables import life_expectancy, survivors

ABRIDGED = [0, 1, *range(5, 101, 5)]


@dataclass
class Table:
    """A life table's columns, by age."""

    q: np.ndarray

    def __post_init__(self):
        self.m = self.q / (1 - self.q / 2)
        self.l = 100_000 * survivors(self.q)
        self.d = self.l * self.q
        self.lived = self.l - self.d / 2
        self.e = np.array([life_expectancy(self.q, age) for age in range(len(self.q))])

    def groups(self, starts=ABRIDGED):
        """Each group's first age, probability of dying and death rate. The last is open."""
        dying, lived = (np.add.reduceat(column, starts) for column in (self.d, self.lived))
        chances = (dying / self.l[starts]).round(6)
        return list(zip(starts, chances, (dying / lived).round(6), strict=True))


def us(year):
    return [Table(deaths) for deaths in us_data.death_probabilities(year)]


MEN, WOMEN = us(2015)
EARLIER_MEN, EARLIER_WOMEN = us(1980)


def text(rows, separator=","):
    written = io.StringIO()
    csv.writer(written, delimiter=separator).writerows(rows)
    return written.getvalue()


def plain(table=MEN, ages=range(101)):
    return [["Age", "qx"], *([age, table.q[age]] for age in ages)]


def xlsx(sheets):
    book, written = openpyxl.Workbook(write_only=True), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(written)
    return zipped(unzipped(written.getvalue()) | {"docProps/core.xml": "<undated/>"})


def xls(sheets):
    book, written = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(rows):
            for index, cell in enumerate(row):
                sheet.write(number, index, cell)
    book.save(written)
    return written.getvalue()


def ods(sheets, after=""):
    """`after` is markup for further rows."""

    def cell(value):
        if isinstance(value, str):
            words = html.escape(value)
            return f'<table:table-cell office:value-type="string"><text:p>{words}</text:p>'
        return f'<table:table-cell office:value-type="float" office:value="{value}">'

    def row(cells):
        inside = "".join(f"{cell(each)}</table:table-cell>" for each in cells)
        return f"<table:table-row>{inside or '<table:table-cell/>'}</table:table-row>"

    tables = "".join(
        f'<table:table table:name="{name}">{"".join(map(row, rows))}{after}</table:table>'
        for name, rows in sheets.items()
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f"<office:spreadsheet>{tables}</office:spreadsheet>",
        }
    )


def web_page(rows):
    cells = ("".join(f"<td>{html.escape(str(cell))}" for cell in row) for row in rows)
    return f"<!doctype html><table>{''.join(f'<tr>{each}' for each in cells)}</table>"


def zipped(members, method=zipfile.ZIP_DEFLATED):
    """With no dates in it, so that a seeded test sees the same bytes on every run."""
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method, compresslevel=1)
    return written.getvalue()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edited(book, old, new):
    """A workbook with some of its markup replaced."""
    return zipped({name: part.replace(old, new) for name, part in unzipped(book).items()})


def read(content, filename="", **answers):
    """`content` is rows, text or bytes."""
    content = text(content) if isinstance(content, list) else content
    content = content.encode() if isinstance(content, str) else content
    return read_life_table(content, Interview(answers), filename)


def asked(content, **answers):
    with pytest.raises(Question) as raised:
        read(content, **answers)
    return raised.value.field, raised.value.options
