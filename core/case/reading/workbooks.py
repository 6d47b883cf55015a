"""Excel's workbooks as their users see them: with merged cells, dates of either system, and failed formulas."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any

from ...problems import CaseError, Problem, Severity
from ...text import later, tr
from ..parsing.cells import Broken, Shared, is_blank
from ..parsing.times import clock
from ..raw import RawTable

EXCEL_SUFFIXES = (".xlsx", ".xlsm", ".xls")
_HIDDEN = later("{count} hidden row(s) are read like the others.")
_STRUCK = later("{count} row(s) with struck-out text are read like the others.")
_SHOWN_TEXT = re.compile(r'"([^"]+)"|\[\$([^\]-]+)|(?<!\[)([$€£₽])')  # in a number format
_NUMBER, _FORMULA, _ERROR, _TEXTS = "n", "f", "e", ("s", "str")  # openpyxl's types of cell
Block = tuple[int, int, int, int]  # first row, the row after the last, first column, the column after the last


class NoReader(CaseError):
    """The package that reads this kind of workbook is not installed."""


@dataclass
class Sheet:
    """What is read of a sheet, whichever the kind of workbook."""

    cells: list[list[Any]]
    merged: list[Block] = field(default_factory=list)
    hidden: set[int] = field(default_factory=set)  # rows, from 0
    struck: set[int] = field(default_factory=set)
    formats: set[str] = field(default_factory=set)  # the number formats in use


class Workbook:
    def __init__(self, path: Path) -> None:
        self.label = path.name
        with self._reading():
            self._book: _XlsxBook | _XlsBook = _XlsxBook(path) if zipfile.is_zipfile(path) else _XlsBook(path)
        self.names = self._book.names

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # on styles and extensions that we have no use for
                yield
        except ImportError as error:
            message = tr("Reading this workbook needs the Python package {name}.", name=error.name)
            remedy = tr("Install it, or open Harvest Planner from the Vector menu, which offers to.")
            raise NoReader.of(message, remedy, self.label) from None
        except OSError:
            raise
        except Exception as error:  # the readers raise a dozen kinds for a damaged file
            raise ValueError(str(error)) from None

    def table(self, name: str, label: str) -> RawTable:
        with self._reading():
            sheet = self._book.sheet(name)
        width = max(map(len, sheet.cells), default=0)
        rows = [[*row, *[None] * (width - len(row))] for row in sheet.cells]
        _spread_merged(rows, sheet.merged)
        filled = [index for index, row in enumerate(rows) if not all(map(is_blank, row))]
        if not filled:
            return RawTable(label, [], [], [])
        notes = []
        for marked, text in ((sheet.hidden, _HIDDEN), (sheet.struck, _STRUCK)):
            if count := len(marked.intersection(filled)):
                remedy = tr("Delete those that should not count.")
                notes.append(Problem(Severity.WARNING, tr(text, count=count), remedy, layer=label))
        shown = {
            "".join(words).strip() for number_format in sheet.formats for words in _SHOWN_TEXT.findall(number_format)
        }
        headers = ["" if is_blank(cell) else str(cell) for cell in rows[filled[0]]]
        body = [rows[index] for index in filled[1:]]
        lines = [index + 1 for index in filled[1:]]
        beyond_gdal = self._book.from_1904 or any(bottom - top > 1 for top, bottom, _, _ in sheet.merged)
        beyond_gdal |= any(isinstance(cell, Broken) for row in body for cell in row)
        return RawTable(
            label,
            headers,
            body,
            lines,
            problems=notes,
            lines=True,
            is_workbook=True,
            formats=sorted(shown),
            beyond_gdal=beyond_gdal,
        )


def _spread_merged(rows: list[list[Any]], merged: Iterable[Block]) -> None:
    """Give a merged cell's value to each row that it covers. Across columns, a text is a title and stays single."""
    for top, bottom, left, right in merged:
        if top >= len(rows) or left >= len(rows[top]):
            continue
        value = rows[top][left]
        for row in rows[top:bottom]:
            after = left + 1 if isinstance(value, str) else min(right, len(row))
            for column in range(left, after):
                if row is not rows[top] or column > left:
                    row[column] = Shared(value) if type(value) in (int, float) else value


def _plain_value(value: Any) -> Any:
    if isinstance(value, timedelta):
        return clock(round(value / timedelta(minutes=1)))
    if isinstance(value, date):
        return (value.date() if isinstance(value, datetime) else value).isoformat()
    return value if value is None or isinstance(value, (str, int, float)) else str(value)


class _XlsxBook:
    """.xlsx and .xlsm. It is read twice, since openpyxl gives either the formulas or their values."""

    def __init__(self, path: Path) -> None:
        import openpyxl

        with path.open("rb") as file:
            self._values = openpyxl.load_workbook(file, data_only=True, keep_links=False)
            self._formulas = openpyxl.load_workbook(file, keep_links=False)
        with zipfile.ZipFile(path) as archive:  # a program that cannot calculate saves 0, and asks for this
            self._uncalculated = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
        self.from_1904: bool = self._values.epoch.year == 1904
        self.names: list[str] = [sheet.title for sheet in self._values.worksheets]

    def sheet(self, name: str) -> Sheet:
        values, formulas = self._values[name], self._formulas[name]
        # Formats often run on to the sheet's last row or column, which iter_rows would walk to.
        used = {position: cell for position, cell in formulas._cells.items() if cell.value is not None}
        height, width = (max((position[axis] for position in used), default=0) for axis in (0, 1))
        cells: list[list[Any]] = [[None] * width for _ in range(height)]
        for (row, column), source in used.items():
            cells[row - 1][column - 1] = self._value(values.cell(row, column), source)
        merged = [(box.min_row - 1, box.max_row, box.min_col - 1, box.max_col) for box in values.merged_cells.ranges]
        hidden = {row - 1 for row, style in values.row_dimensions.items() if style.hidden}
        struck = {row - 1 for (row, _), cell in used.items() if cell.font.strike}
        formats = {cell.number_format for cell in used.values() if cell.data_type in (_NUMBER, _FORMULA)}
        return Sheet(cells, merged, hidden, struck, formats)

    def _value(self, cell: Any, source: Any) -> Any:
        """`cell` has the saved value, and `source` any formula."""
        if cell.data_type == _ERROR:
            return Broken(cell.value)
        is_text = cell.data_type in _TEXTS  # a formula may well give ""
        has_no_value = cell.value is None or (self._uncalculated and cell.value == 0)
        if source.data_type == _FORMULA and not is_text and has_no_value:
            return Broken(source.value if isinstance(source.value, str) else "=")
        return _plain_value(cell.value)


class _XlsBook:
    """.xls"""

    def __init__(self, path: Path) -> None:
        import xlrd

        self._xlrd = xlrd
        data = path.read_bytes() or b"empty"  # xlrd takes no bytes for no file
        self._book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())
        self.from_1904 = bool(self._book.datemode)
        self.names: list[str] = self._book.sheet_names()

    def sheet(self, name: str) -> Sheet:
        sheet = self._book.sheet_by_name(name)
        cells = [[self._value(cell) for cell in row] for row in sheet.get_rows()]
        book = self._book
        hidden = {row for row, style in sheet.rowinfo_map.items() if style.hidden}
        styles = {
            (index, cell.xf_index) for index, row in enumerate(sheet.get_rows()) for cell in row if cell.value != ""
        }
        struck = {index for index, style in styles if book.font_list[book.xf_list[style].font_index].struck_out}
        number_formats = (book.format_map.get(book.xf_list[style].format_key) for _, style in styles)
        formats = {number_format.format_str or "" for number_format in number_formats if number_format}
        return Sheet(cells, list(sheet.merged_cells), hidden, struck, formats)

    def _value(self, cell: Any) -> Any:
        xlrd = self._xlrd
        if cell.ctype == xlrd.XL_CELL_DATE and cell.value <= 1:  # a time with no date
            return _plain_value(timedelta(days=cell.value))
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _plain_value(xlrd.xldate_as_datetime(cell.value, self._book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return Broken(xlrd.error_text_from_code[cell.value])
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
