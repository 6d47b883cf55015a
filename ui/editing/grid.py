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

from ...core.case.books.paste import Pasted, as_shown, for_the_grid, pasted
from ...core.case.parsing import cells, dates
from ...core.case.parsing.cells import Habits
from ...core.case.schema import Field, Kind, Table
from ...core.text import listing, tr
from ..tables.remembered import remember, remembered_answers
from ..widgets import tip
from .grid_cells import fault_in, lack_in, title_of
from .pasted_columns import ask_columns

Cell = tuple[int, int]  # a row and a column
Texts = Mapping[Cell, str]
_HINT = QAbstractItemDelegate.EndEditHint
_LEAST_COLUMN_LINES = 4  # in heights of a line
_WRONG, _MISSING = QColor(215, 48, 39, 70), QColor(230, 149, 0, 70)


@dataclass(frozen=True)
class GridRow:
    fid: int | None  # None for a new one
    texts: dict[str, str]


class _Suggesting(QStyledItemDelegate):
    """A column's editor, which completes the known values as they are typed."""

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
        self.table = as_shown(table, [field.name for field in fields])
        self.fields = fields
        self._fids = [row.fid for row in rows]
        self._names = names
        self._undoing: list[Texts] = []  # what each change replaced
        self.fault = ""  # of the first cell that cannot be read
        for column, field in enumerate(fields):
            header = QTableWidgetItem(f"{title_of(field)}\n{field.name}")
            self.setHorizontalHeaderItem(column, header)
            header.setToolTip(tip(field.caption))
            delegate = _Suggesting(self, names.get(field.name, ()))
            self.setItemDelegateForColumn(column, delegate)
            delegate.opened.connect(self.editing)
            delegate.typed_over.connect(self._remember)
            for row, given in enumerate(rows):
                self.setItem(row, column, QTableWidgetItem(given.texts.get(field.name, "")))
        first_required = next((column for column, field in enumerate(fields) if field.required), 0)
        self._move_to(len(rows), first_required)
        line_height = self.fontMetrics().height()
        if (side := self.verticalHeader()) is not None and (top := self.horizontalHeader()) is not None:
            side.setDefaultSectionSize(line_height + 6)
            top.setMinimumSectionSize(_LEAST_COLUMN_LINES * line_height)
        self._judge()
        self.itemChanged.connect(lambda _: self._changed())

    def _move_to(self, row: int, column: int) -> None:
        """Left to itself, Qt would add the cell to the selection while the Ctrl of Ctrl+V is down."""
        self.setCurrentCell(row, column, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def _text(self, row: int, column: int) -> str:
        return item.text().strip() if (item := self.item(row, column)) else ""

    def rows(self) -> list[GridRow]:
        """Those that are not blank."""
        all_texts = [
            {field.name: self._text(row, column) for column, field in enumerate(self.fields)}
            for row in range(self.rowCount())
        ]
        fids = [*self._fids, *[None] * len(all_texts)]
        return [GridRow(fid, texts) for fid, texts in zip(fids, all_texts) if any(texts.values())]

    @property
    def habits(self) -> Habits:
        """How the grid's numbers and dates are written, as the case's reader will judge it."""
        rows = [row.texts for row in self.rows()]
        numbers = [row[field.name] for row in rows for field in self.fields if field.kind is Kind.NUMBER]
        days = [row[field.name] for row in rows for field in self.fields if field.kind is Kind.DATE]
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
        """One copied cell fills all the selected cells, and more are put at the current cell.

        Rows that come with a header go under the grid's rows or in their place, each column under its field.
        """
        clipboard = QApplication.clipboard()
        remembered = remembered_answers().get(self.table.name, {})
        copied = pasted(self.table, clipboard.text() if clipboard else "", self._names, remembered)
        is_one_cell = not copied.columns and len(copied.rows) == 1 and len(copied.rows[0]) == 1
        if is_one_cell and len(selected := self._selected()) > 1:
            self._change(dict.fromkeys(selected, copied.rows[0][0]))
        elif not copied.columns:
            left = max(self.currentColumn(), 0)
            width = max(map(len, copied.rows), default=0)
            targets = dict(zip(range(width), range(left, len(self.fields))))
            lost = [str(source + 1) for source in range(len(targets), width)]
            self._put(copied.rows, max(self.currentRow(), 0), targets, lost)
        elif copied.is_in_doubt or self.rows():
            titles = {field.name: title_of(field) for field in self.fields}
            ask_columns(self, copied, titles, len(self.rows()), partial(self._append, copied))
        else:
            self._append(copied, [column.field for column in copied.columns])

    def _append(self, copied: Pasted, chosen: Sequence[str], replaces: bool = False) -> None:
        """`chosen` has a field for each of the copied columns, or ""."""
        names = [field.name for field in self.fields]
        top = 0 if replaces else self._first_free_row()
        targets = {source: names.index(name) for source, name in enumerate(chosen) if name in names}
        lost = [column.header or "?" for source, column in enumerate(copied.columns or ()) if source not in targets]
        rows = for_the_grid(self.table, copied, chosen)
        answers = zip(copied.columns or (), chosen)
        remember(self.table.name, {column.header: name for column, name in answers if name and not column.is_sure})
        self._put(rows, top, targets, lost, cleared=self._filled() if replaces else ())

    def _put(
        self,
        rows: Sequence[Sequence[str]],
        top: int,
        targets: Mapping[int, int],
        lost: Sequence[str],
        cleared: Sequence[Cell] = (),
    ) -> None:
        """`targets` gives the grid's column for each pasted column that has one, and `lost` names the others."""
        texts = {
            (row, target): values[source] for row, values in enumerate(rows, top) for source, target in targets.items()
        }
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

    def _remember(self, row: int, column: int, before: str) -> None:
        self._undoing.append({(row, column): before})

    def _undo(self) -> None:
        if not self._undoing:
            return
        texts = self._undoing.pop()
        self._fill(texts)
        self.setRowCount(self._first_free_row() + 1)
        row, column = min(texts, default=(0, 0))
        self._move_to(min(row, self.rowCount() - 1), column)

    def _selected(self) -> list[Cell]:
        return [(item.row(), item.column()) for item in self.selectedItems()]

    def _filled(self) -> list[Cell]:
        return [cell for cell in product(range(self.rowCount()), range(len(self.fields))) if self._text(*cell)]

    def _first_free_row(self) -> int:
        return max((row + 1 for row, _ in self._filled()), default=0)

    def go_to(self, fid: int, name: str) -> None:
        """To a feature's row, and to the field `name` if there is one."""
        if fid in self._fids:
            names = [field.name for field in self.fields]
            self._move_to(self._fids.index(fid), names.index(name) if name in names else 0)

    def _fill(self, texts: Texts) -> None:
        self.blockSignals(True)
        self.setRowCount(max([self.rowCount(), *(row + 1 for row, _ in texts)]))
        for (row, column), text in texts.items():
            self.setItem(row, column, QTableWidgetItem(text))
        self.blockSignals(False)
        self._changed()

    def _changed(self) -> None:
        if any(self._text(self.rowCount() - 1, column) for column in range(self.columnCount())):
            self.insertRow(self.rowCount())
        self._judge()
        self.edited.emit("")

    def _judge(self) -> None:
        """Tint the cells that cannot be read or are still lacking, and note the first fault."""
        self.blockSignals(True)
        self.fault = ""
        habits = self.habits
        for row in range(self.rowCount()):
            is_begun = any(self._text(row, column) for column in range(len(self.fields)))
            for column, field in enumerate(self.fields):
                item = self.item(row, column)
                if item is None:
                    item = QTableWidgetItem()
                    self.setItem(row, column, item)
                fault = fault_in(field, item.text(), habits)
                lack = lack_in(field, self._text(row, column), self._names.get(field.name, ())) if is_begun else ""
                item.setBackground(QBrush(_WRONG) if fault else QBrush(_MISSING) if lack else QBrush())
                item.setToolTip(tip(fault or lack))
                if fault and not self.fault:
                    self.fault = f"{tr('row {number}', number=row + 1)}, {field.name}: {fault}"
        self.resizeColumnsToContents()
        self.blockSignals(False)
