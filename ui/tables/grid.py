"""One of our own tables as a grid, in which to type or to paste rows from a spreadsheet."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from qgis.PyQt.QtCore import QModelIndex, Qt, pyqtSignal
from qgis.PyQt.QtGui import QBrush, QColor, QKeyEvent, QKeySequence
from qgis.PyQt.QtWidgets import (
    QAbstractItemDelegate,
    QApplication,
    QCompleter,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from ...core.case import cells, dates
from ...core.case.cells import BadCell, Habits
from ...core.case.pasting import pasted
from ...core.case.rows import parse_cell
from ...core.case.schema import Field, Kind, Table
from ...core.text import later, listing, tr
from ..widgets import tip

_HINT = QAbstractItemDelegate.EndEditHint
_LEAST_COLUMN_LINES = 4  # in heights of a line
_WRONG = QColor(215, 48, 39, 70)
_TITLES = {
    "order_id": later("Order"),
    "mill_id": later("Mill"),
    "assortment": later("Assortment"),
    "length": later("Length"),
    "volume": later("Volume, m³"),
    "price": later("Price"),
    "start": later("From"),
    "end": later("To"),
    "month": later("Month"),
    "year": later("Year"),
    "priority": later("Priority"),
    "steady": later("Evenness"),
    "short_m3": later("Fine"),
    "min_km": later("From, km"),
    "max_km": later("To, km"),
    "rate_m3": later("For a m³"),
    "rate_m3km": later("For a m³ km"),
    "crew_id": later("Crew"),
    "rate_m3h": later("m³ an hour"),
    "hours_day": later("Hours a day"),
    "days_week": later("Days a week"),
    "methods": later("Methods"),
    "away": later("Away"),
    "cost_m3": later("For a m³"),
    "truck_id": later("Truck"),
    "payload": later("Payload, m³"),
    "cost_km": later("For a km"),
    "cost_hour": later("For an hour"),
    "cost_day": later("For a day"),
    "lon": later("Longitude"),
    "lat": later("Latitude"),
}


@dataclass(frozen=True)
class GridRow:
    fid: int | None  # None for a new one
    texts: dict[str, str]


class _Suggesting(QStyledItemDelegate):
    opened = pyqtSignal()

    def __init__(self, parent: QWidget, names: Sequence[str]) -> None:
        super().__init__(parent)
        self.names = list(names)

    def createEditor(self, parent: QWidget | None, _: QStyleOptionViewItem, __: QModelIndex) -> QWidget:  # noqa: N802
        box = QLineEdit(parent)
        completer = QCompleter(self.names, box)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
        box.setCompleter(completer)
        self.opened.emit()
        return box


class Grid(QTableWidget):
    """It always ends with a blank row. A row that is cleared is deleted."""

    edited = pyqtSignal(str)  # with what must be said of a paste, if anything
    editing = pyqtSignal()

    def __init__(
        self, table: Table, fields: list[Field], rows: list[GridRow], names: Mapping[str, Sequence[str]]
    ) -> None:
        """`names` are the known values of some fields."""
        super().__init__(len(rows) + 1, len(fields))
        self.table, self.fields, self._fids = table, fields, [row.fid for row in rows]
        self.fault = ""  # of the first cell that cannot be read
        for at, field in enumerate(fields):
            title = tr(_TITLES[field.name]) + (" *" if field.required else "")
            self.setHorizontalHeaderItem(at, header := QTableWidgetItem(f"{title}\n{field.name}"))
            header.setToolTip(tip(field.caption))
            self.setItemDelegateForColumn(at, delegate := _Suggesting(self, names.get(field.name, ())))
            delegate.opened.connect(self.editing)
            for line, row in enumerate(rows):
                self.setItem(line, at, QTableWidgetItem(row.texts.get(field.name, "")))
        self.setCurrentCell(len(rows), next((at for at, field in enumerate(fields) if field.required), 0))
        line_height = self.fontMetrics().height()
        if (side := self.verticalHeader()) is not None and (top := self.horizontalHeader()) is not None:
            side.setDefaultSectionSize(line_height + 6)
            top.setMinimumSectionSize(_LEAST_COLUMN_LINES * line_height)
        self._judge()
        self.itemChanged.connect(lambda _: self._changed())

    def _text(self, line: int, at: int) -> str:
        return item.text().strip() if (item := self.item(line, at)) else ""

    def rows(self) -> list[GridRow]:
        """Those that are not blank."""
        lines = [
            {field.name: self._text(line, at) for at, field in enumerate(self.fields)}
            for line in range(self.rowCount())
        ]
        fids = [*self._fids, *[None] * len(lines)]
        return [GridRow(fid, texts) for fid, texts in zip(fids, lines) if any(texts.values())]

    @property
    def habits(self) -> Habits:
        """As the reader will find them."""
        rows = [row.texts for row in self.rows()]
        numbers, days = (
            [row[own.name] for row in rows for own in self.fields if own.kind is kind]
            for kind in (Kind.NUMBER, Kind.DATE)
        )
        return Habits(*cells.number_habits(numbers), dates.day_first(days))

    def keyPressEvent(self, event: QKeyEvent | None) -> None:  # noqa: N802
        if event and event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event and event.matches(QKeySequence.StandardKey.Delete):
            self._fill({(item.row(), item.column()): "" for item in self.selectedItems()})
        elif event and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):  # it would close the dialog
            self.setCurrentCell(min(self.currentRow() + 1, self.rowCount() - 1), self.currentColumn())
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget | None, hint: _HINT) -> None:  # noqa: N802
        """Tab moves on as in a spreadsheet, without opening the next cell, in which a paste would be one text."""
        super().closeEditor(editor, _HINT.NoHint)
        self.edited.emit("")
        if hint in (_HINT.EditNextItem, _HINT.EditPreviousItem):
            self.focusNextPrevChild(hint == _HINT.EditNextItem)

    def paste(self) -> None:
        """At the current cell; or under the last row, if it comes with a header."""
        clipboard, names = QApplication.clipboard(), [field.name for field in self.fields]
        found, top = pasted(self.table, clipboard.text() if clipboard else ""), max(self.currentRow(), 0)
        if found.fields is None:
            left = max(self.currentColumn(), 0)
            columns = dict(enumerate(range(left, len(names))))
            lost = [str(at + 1) for at in range(len(columns), max(map(len, found.rows), default=0))]
        else:
            top = 1 + max(
                (line for line in range(self.rowCount()) if any(self._text(line, at) for at in range(len(names)))),
                default=-1,
            )
            columns = {at: names.index(name) for at, name in enumerate(found.fields) if name in names}
            lost = [*found.left_out, *(name for name in found.fields if name not in names)]
        texts = {
            (top + line, columns[at]): text
            for line, row in enumerate(found.rows)
            for at, text in enumerate(row)
            if at in columns
        }
        note = tr("These columns were not pasted, being unknown or in another unit: {names}.", names=listing(lost))
        self._fill(texts, note if lost else "")

    def _fill(self, texts: Mapping[tuple[int, int], str], note: str = "") -> None:
        self.blockSignals(True)
        self.setRowCount(max([self.rowCount(), *(line + 1 for line, _ in texts)]))
        for (line, at), text in texts.items():
            self.setItem(line, at, QTableWidgetItem(text))
        self.blockSignals(False)
        self._changed(note)

    def _changed(self, note: str = "") -> None:
        if any(self._text(self.rowCount() - 1, at) for at in range(self.columnCount())):
            self.insertRow(self.rowCount())
        self._judge()
        self.edited.emit(note)

    def _judge(self) -> None:
        self.blockSignals(True)
        self.fault, habits = "", self.habits
        for line in range(self.rowCount()):
            for at, field in enumerate(self.fields):
                if item := self.item(line, at):
                    fault = _fault(field, item.text(), habits)
                    item.setBackground(QBrush(_WRONG) if fault else QBrush())
                    item.setToolTip(tip(fault))
                    if fault and not self.fault:
                        self.fault = f"{tr('row {number}', number=line + 1)}, {field.name}: {fault}"
        self.resizeColumnsToContents()
        self.blockSignals(False)


def _fault(field: Field, text: str, habits: Habits) -> str:
    """A cell that is still blank has none."""
    try:
        if text.strip():
            parse_cell(field, text, habits)
    except BadCell as error:
        return f"{error.message} {error.remedy}"
    return ""
