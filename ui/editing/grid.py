"""One of our own tables as a grid, in which to type or to paste rows from a spreadsheet."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product

from qgis.PyQt.QtCore import QAbstractItemModel, QItemSelectionModel, QModelIndex, Qt, pyqtSignal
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

from ...core.case.parsing import cells, dates
from ...core.case.parsing.cells import Habits
from ...core.case.pasting.paste import Pasted, for_the_grid, pasted
from ...core.case.schema import Field, Kind, Table
from ...core.text import listing, tr
from ..widgets import tip
from .grid_cells import fault_in, lack_in, title_of
from .pasted_columns import ask_columns

Texts = Mapping[tuple[int, int], str]  # by row and column
_HINT = QAbstractItemDelegate.EndEditHint
_LEAST_COLUMN_LINES = 4  # in heights of a line
_WRONG, _MISSING = QColor(215, 48, 39, 70), QColor(230, 149, 0, 70)


@dataclass(frozen=True)
class GridRow:
    fid: int | None  # None for a new one
    texts: dict[str, str]


class _Suggesting(QStyledItemDelegate):
    opened = pyqtSignal()
    typed_over = pyqtSignal(int, int, str)  # a row, a column, and what it held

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

    def setModelData(self, editor: QWidget | None, model: QAbstractItemModel | None, index: QModelIndex) -> None:  # noqa: N802
        before = index.data() or ""
        super().setModelData(editor, model, index)
        if (index.data() or "") != before:
            self.typed_over.emit(index.row(), index.column(), before)


class Grid(QTableWidget):
    """It always ends with a blank row. A row that is cleared is deleted."""

    edited = pyqtSignal(str)  # with what must be said of a paste, if anything
    editing = pyqtSignal()
    escaped = pyqtSignal()

    def __init__(
        self, table: Table, fields: list[Field], rows: list[GridRow], names: Mapping[str, Sequence[str]]
    ) -> None:
        """`names` are the known values of some fields."""
        super().__init__(len(rows) + 1, len(fields))
        self.table, self.fields, self._fids = table, fields, [row.fid for row in rows]
        self._names = names
        self._undoing: list[Texts] = []  # what each change replaced
        self.fault = ""  # of the first cell that cannot be read
        for at, field in enumerate(fields):
            self.setHorizontalHeaderItem(at, header := QTableWidgetItem(f"{title_of(field)}\n{field.name}"))
            header.setToolTip(tip(field.caption))
            self.setItemDelegateForColumn(at, delegate := _Suggesting(self, names.get(field.name, ())))
            delegate.opened.connect(self.editing)
            delegate.typed_over.connect(self._remember)
            for line, row in enumerate(rows):
                self.setItem(line, at, QTableWidgetItem(row.texts.get(field.name, "")))
        self._move_to(len(rows), next((at for at, field in enumerate(fields) if field.required), 0))
        line_height = self.fontMetrics().height()
        if (side := self.verticalHeader()) is not None and (top := self.horizontalHeader()) is not None:
            side.setDefaultSectionSize(line_height + 6)
            top.setMinimumSectionSize(_LEAST_COLUMN_LINES * line_height)
        self._judge()
        self.itemChanged.connect(lambda _: self._changed())

    def _move_to(self, line: int, at: int) -> None:
        """Left to itself, Qt would add the cell to the selection while the Ctrl of Ctrl+V is down."""
        self.setCurrentCell(line, at, QItemSelectionModel.SelectionFlag.ClearAndSelect)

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
            self._change(dict.fromkeys(self._selected(), ""))
        elif event and event.matches(QKeySequence.StandardKey.Undo):
            self._undo()
        elif event and event.key() == Qt.Key.Key_Escape:
            self.escaped.emit()
        elif event and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):  # it would close the dialog
            self._move_to(min(self.currentRow() + 1, self.rowCount() - 1), self.currentColumn())
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget | None, hint: _HINT) -> None:  # noqa: N802
        """Tab moves on as in a spreadsheet, without opening the next cell, in which a paste would be one text."""
        super().closeEditor(editor, _HINT.NoHint)
        self.edited.emit("")
        if hint in (_HINT.EditNextItem, _HINT.EditPreviousItem):
            self.focusNextPrevChild(hint == _HINT.EditNextItem)

    def paste(self) -> None:
        """One cell into all the selected; more at the current cell; with a header, under the rows or in their place."""
        clipboard = QApplication.clipboard()
        found = pasted(self.table, clipboard.text() if clipboard else "", self._names)
        is_one_cell = not found.columns and len(found.rows) == 1 and len(found.rows[0]) == 1
        if is_one_cell and len(selected := self._selected()) > 1:
            self._change(dict.fromkeys(selected, found.rows[0][0]))
        elif not found.columns:
            left, width = max(self.currentColumn(), 0), max(map(len, found.rows), default=0)
            places = dict(zip(range(width), range(left, len(self.fields))))
            lost = [str(at + 1) for at in range(len(places), width)]
            self._put(found.rows, max(self.currentRow(), 0), places, lost)
        elif found.is_in_doubt or self.rows():
            titles = {field.name: title_of(field) for field in self.fields}
            ask_columns(self, found, titles, len(self.rows()), partial(self._append, found))
        else:
            self._append(found, [column.field for column in found.columns])

    def _append(self, found: Pasted, chosen: Sequence[str], replaces: bool = False) -> None:
        """`chosen` has a field for each of its columns, or ""."""
        names = [field.name for field in self.fields]
        top = 0 if replaces else self._first_free_row()
        places = {at: names.index(name) for at, name in enumerate(chosen) if name in names}
        lost = [column.header for at, column in enumerate(found.columns or ()) if at not in places]
        rows = for_the_grid(self.table, found, chosen)
        self._put(rows, top, places, lost, cleared=self._filled() if replaces else ())

    def _put(
        self,
        rows: Sequence[Sequence[str]],
        top: int,
        places: Mapping[int, int],
        lost: Sequence[str],
        cleared: Sequence[tuple[int, int]] = (),
    ) -> None:
        """`places` gives our column for each of the pasted ones that has one."""
        texts = {(top + line, place): row[at] for line, row in enumerate(rows) for at, place in places.items()}
        if not texts:
            self.edited.emit(tr("There was nothing to paste."))
            return
        news = [tr("Rows pasted: {count}, from row {first} on.", count=len(rows), first=top + 1)]
        if cleared or any(self._text(*cell) for cell in texts):
            news.append(tr("They replace what was there."))
        news.append(tr("Ctrl+Z takes it back."))
        if lost:
            news.append(tr("These columns were not pasted: {names}.", names=listing(lost)))
        self._change({**dict.fromkeys(cleared, ""), **texts})
        self._move_to(top + len(rows), self.currentColumn())  # so that the next paste spares these
        self.scrollToItem(self.item(*min(texts)), self.ScrollHint.PositionAtTop)
        self.setFocus()
        self.edited.emit(" ".join(news))

    def _change(self, texts: Texts) -> None:
        self._undoing.append({cell: self._text(*cell) for cell in texts})
        self._fill(texts)

    def _remember(self, line: int, at: int, before: str) -> None:
        self._undoing.append({(line, at): before})

    def _undo(self) -> None:
        if not self._undoing:
            return
        self._fill(texts := self._undoing.pop())
        self.setRowCount(self._first_free_row() + 1)
        line, at = min(texts, default=(0, 0))
        self._move_to(min(line, self.rowCount() - 1), at)

    def _selected(self) -> list[tuple[int, int]]:
        return [(item.row(), item.column()) for item in self.selectedItems()]

    def _filled(self) -> list[tuple[int, int]]:
        return [cell for cell in product(range(self.rowCount()), range(len(self.fields))) if self._text(*cell)]

    def _first_free_row(self) -> int:
        return max((line + 1 for line, _ in self._filled()), default=0)

    def go_to(self, fid: int, name: str) -> None:
        """To a feature's row, and to the field `name` if there is one."""
        if fid in self._fids:
            names = [field.name for field in self.fields]
            self._move_to(self._fids.index(fid), names.index(name) if name in names else 0)

    def _fill(self, texts: Texts) -> None:
        self.blockSignals(True)
        self.setRowCount(max([self.rowCount(), *(line + 1 for line, _ in texts)]))
        for (line, at), text in texts.items():
            self.setItem(line, at, QTableWidgetItem(text))
        self.blockSignals(False)
        self._changed()

    def _changed(self) -> None:
        if any(self._text(self.rowCount() - 1, at) for at in range(self.columnCount())):
            self.insertRow(self.rowCount())
        self._judge()
        self.edited.emit("")

    def _judge(self) -> None:
        self.blockSignals(True)
        self.fault, habits = "", self.habits
        for line in range(self.rowCount()):
            is_begun = any(self._text(line, at) for at in range(len(self.fields)))
            for at, field in enumerate(self.fields):
                if (item := self.item(line, at)) is None:
                    self.setItem(line, at, item := QTableWidgetItem())
                fault = fault_in(field, item.text(), habits)
                lack = lack_in(field, self._text(line, at), self._names.get(field.name, ())) if is_begun else ""
                item.setBackground(QBrush(_WRONG) if fault else QBrush(_MISSING) if lack else QBrush())
                item.setToolTip(tip(fault or lack))
                if fault and not self.fault:
                    self.fault = f"{tr('row {number}', number=line + 1)}, {field.name}: {fault}"
        self.resizeColumnsToContents()
        self.blockSignals(False)
