"""Known life tables, and the means to write them as files."""

import csv
import io
from dataclasses import dataclass

import numpy as np
import openpyxl
import xlwt

from reader import read_life_table
from reader.questions import Interview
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
    return written.getvalue()


def xls(sheets):
    book, written = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(rows):
            for index, cell in enumerate(row):
                sheet.write(number, index, cell)
    book.save(written)
    return written.getvalue()


def read(content, filename="", **answers):
    """`content` is rows, text or bytes."""
    content = text(content) if isinstance(content, list) else content
    content = content.encode() if isinstance(content, str) else content
    return read_life_table(content, Interview(answers), filename)
