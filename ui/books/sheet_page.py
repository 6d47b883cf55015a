"""One sheet as it will be read, with a drop-down over each column for its field."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLineEdit, QTableWidget, QTableWidgetItem, QWidget

from ...core.case.books.clues import conversion_to
from ...core.case.books.columns import Column, Known
from ...core.case.books.recognition import SheetView, proposed, rate_groups, viewed
from ...core.case.layouts.statuses import is_a_status
from ...core.case.parsing import cells
from ...core.case.parsing.units import Conversion
from ...core.case.raw import Answers, RawTable
from ...core.case.schema import Field, Kind
from ...core.case.title_units import title_units
from ...core.problems import Severity
from ...core.report.palette import BAD
from ...core.text import later, listing, tr
from ..editing.grid_cells import title_of
from ..widgets import column, label, tip

_ROWS_SHOWN = 100
_BOXES_IN_A_LINE = 2
_OUR_PREFIX = re.compile(r"^(min_km|max_km|rate_m3|rate_m3km) ?\((.*)\)$")  # of a column that the layout has made
_TITLES_WITHOUT_UNITS = {  # a sheet's header may name any
    "min_km": later("Shortest haul"),
    "max_km": later("Longest haul"),
    "rate_m3": later("Rate for the haul"),
    "rate_m3km": later("Rate for each km"),
    "rate_m3h": later("Output"),
    "cost_m3": later("Cost by volume"),
    "cost_km": later("Cost by distance"),
    "weekdays": later("Working days"),
    "max_volume": later("Logs"),
    "max_standing": later("Standing volume"),
    "max_ha": later("Area"),
    "capacity": later("Capacity"),
}
_WITH_EXTRAS = ("orders", "crews", "trucks")  # the tables that mean much the same without an optional column
_WIDEST_COLUMN_LINES = 13  # in heights of a line


def _title(spec: Field) -> str:
    return tr(_TITLES_WITHOUT_UNITS[spec.name]) if spec.name in _TITLES_WITHOUT_UNITS else title_of(spec).rstrip(" *")


def _as_written(header: str) -> str:
    return _OUR_PREFIX.sub(r"\2", header)


def lack_sentence(lacking: list[list[Field]]) -> str:
    names = listing(" / ".join(map(_title, specs)) for specs in lacking)
    return tr("Choose the column for: {names}.", names=names)


class SheetPage(QWidget):
    changed = pyqtSignal()

    def __init__(self, raw: RawTable, known: Known) -> None:
        super().__init__()
        self.raw = raw
        self.known = known
        self.view: SheetView | None = None  # while the sheet is used
        self.grid = QTableWidget()
        self.grid.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.grid.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.grid.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.grid.setWordWrap(False)
        self.account = label()
        self.fault = label()
        self.fault.setStyleSheet(f"color: {BAD}")
        self.title_units = QCheckBox()
        self.title_units.clicked.connect(self._take_title_units)
        self.more = QGridLayout()
        column(self, self.grid, self.more, self.title_units, self.account, self.fault, margin=0)

    def show_cells(self, raw: RawTable) -> None:
        self.raw = raw
        self.show_view(self.view and proposed(self.view.table, raw, self.known, {}, self.view.answers))

    def show_view(self, view: SheetView | None) -> None:
        """With None the cells are shown as the file has them."""
        self.view = view
        raw = self.raw if view is None else view.raw
        places = range(len(raw.headers)) if view is None else list(view.columns)
        self._fill(
            [_as_written(raw.headers[at]) for at in places],
            [[row[at] for at in places] for row in raw.rows[:_ROWS_SHOWN]],
        )
        self.grid.setVerticalHeaderLabels([tr("Read as"), *map(str, raw.fids[:_ROWS_SHOWN])])  # as in the file
        self.grid.setRowHidden(0, view is None)
        if view is not None:
            for position, shown in enumerate(view.columns.values()):
                self._add_box(position, view, shown)
            self.grid.resizeRowToContents(0)
        in_title = {} if view is None else title_units(view.table, view.raw)
        names = listing(f"{header}: {words}" for header, words in in_title.items())
        self.title_units.setText(tr("Take the units from the title ({names})", names=names).replace("&", "&&"))
        self.title_units.setChecked(view is not None and view.answers.takes_title_units)
        self.title_units.setVisible(bool(in_title))
        self._ask_for_more(view)
        self._describe()

    def _describe(self) -> None:
        view = self.view
        self.account.setText("" if view is None else _account(view))
        self.fault.setText("" if view is None else _fault(view, self._without_a_rate()))
        for text in (self.account, self.fault):
            text.setVisible(bool(text.text()))
        self.changed.emit()

    def is_complete(self) -> bool:
        return self.view is None or not (self.view.lacking or self._without_a_rate())

    def _without_a_rate(self) -> list[str]:
        """The assortments whose column of rates is still to be chosen."""
        view = self.view
        if view is None or not (view.lacking or view.answers.rate_columns):
            return []
        names = self.known["assortment"] if rate_groups(view.table, self.raw, self.known) else []
        return [name for name in names if name not in view.answers.rate_columns]

    def _ask_for_more(self, view: SheetView | None) -> None:
        """What no drop-down over a column can say."""
        while item := self.more.takeAt(0):
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()
        pairs = [] if view is None else [*self._constant_boxes(view), *self._rate_boxes(view)]
        for index, (title, box) in enumerate(pairs):
            line, position = divmod(index, _BOXES_IN_A_LINE)
            text = label(title)
            text.setWordWrap(False)
            self.more.addWidget(text, line, 2 * position)
            self.more.addWidget(box, line, 2 * position + 1)
            self.more.setColumnStretch(2 * position + 1, 1)

    def _constant_boxes(self, view: SheetView) -> Iterator[tuple[str, QWidget]]:
        """One for each field that has no column, and may have one value for all the rows."""
        for spec, *others in view.without_a_column:
            if not others and spec.name != view.table.key:
                box = QLineEdit(view.answers.constants.get(spec.name, ""))
                box.setObjectName(spec.name)
                box.setPlaceholderText(tr(spec.help))
                box.textEdited.connect(partial(self._set_constant, spec.name))
                yield tr("{name}, for all rows", name=_title(spec)), box

    def _rate_boxes(self, view: SheetView) -> Iterator[tuple[str, QWidget]]:
        """One for each assortment, if the rates are in a column for each group of them."""
        headers = rate_groups(view.table, self.raw, self.known)
        for name in self.known["assortment"] if headers else ():
            box = QComboBox()
            box.setObjectName(name)
            box.addItems(headers)
            box.setCurrentIndex(box.findText(view.answers.rate_columns.get(name, "")))
            box.activated.connect(partial(self._set_rate_column, name, headers))
            yield tr("Rates for {name}", name=name), box

    def _set_rate_column(self, name: str, headers: list[str], chosen: int) -> None:
        if view := self.view:
            answers = replace(view.answers, rate_columns={**view.answers.rate_columns, name: headers[chosen]})
            QTimer.singleShot(0, partial(self._answer, view, answers))

    def _set_constant(self, name: str, text: str) -> None:
        if self.view is not None:
            constants = {**self.view.answers.constants, name: text.strip()}
            answers = replace(
                self.view.answers, constants={field: value for field, value in constants.items() if value}
            )
            self.view = viewed(self.view.table, self.raw, answers, self.known)
            self._describe()

    def _fill(self, headers: list[str], rows: list[list[object]]) -> None:
        """Row 0 is for the drop-downs."""
        grid = self.grid
        grid.clear()
        grid.setColumnCount(len(headers))
        grid.setRowCount(len(rows) + 1)
        grid.setHorizontalHeaderLabels(headers)
        line_height = self.fontMetrics().height()
        for line, row in enumerate(rows, 1):
            grid.setRowHeight(line, line_height + 6)
            for position, cell in enumerate(row):
                grid.setItem(line, position, QTableWidgetItem(cells.name_or_empty(cell)))
        grid.resizeColumnsToContents()
        for position in range(len(headers)):
            grid.setColumnWidth(position, min(grid.columnWidth(position), _WIDEST_COLUMN_LINES * line_height))

    def _add_box(self, position: int, view: SheetView, shown: Column) -> None:
        box = QComboBox()
        box.setObjectName(shown.header)
        box.addItem(tr("Leave it out"), "")
        if view.table.name == "limits":
            box.addItem(tr("Which sites"), None)
        for spec in view.table.having([other.field for other in view.columns.values() if other.field]).fields:
            if spec.name in (*shown.choices, shown.field):
                box.addItem(_title(spec) + (" *" if spec.required else ""), spec.name)
                box.setItemData(box.count() - 1, tip(spec.caption), Qt.ItemDataRole.ToolTipRole)
        is_unread = shown.header in view.unread
        picks_sites = view.table.name == "limits" and not shown.field and not is_unread
        box.setCurrentIndex(1 if picks_sites else box.findData(shown.field))
        box.setEnabled(not view.is_fixed(shown.header))
        box.activated.connect(lambda _: QTimer.singleShot(0, partial(self._choose, shown.header, box.currentData())))
        if popup := box.view():
            popup.setMinimumWidth(box.sizeHint().width())
        self.grid.setCellWidget(0, position, box)
        least_width = self.fontMetrics().horizontalAdvance(box.currentText()) + 2 * self.fontMetrics().height()
        self.grid.setColumnWidth(position, max(self.grid.columnWidth(position), least_width))
        if not shown.field and not picks_sites:
            self._dim(position)

    def _dim(self, position: int) -> None:
        ink = self.palette().text().color()
        ink.setAlpha(110)
        for line in range(1, self.grid.rowCount()):
            if item := self.grid.item(line, position):
                item.setForeground(ink)

    def _choose(self, header: str, name: str | None) -> None:
        """Called once the drop-down's own event is over, since the drop-down is deleted here."""
        if self.view is not None:
            self._answer(self.view, self.view.answers.with_column(header, name))

    def _take_title_units(self, is_on: bool) -> None:
        if self.view is not None:
            self._answer(self.view, replace(self.view.answers, takes_title_units=is_on))

    def _answer(self, view: SheetView, answers: Answers) -> None:
        self.show_view(viewed(view.table, self.raw, answers, self.known))


def _account(view: SheetView) -> str:
    sentences = [tr("Rows: {count}.", count=len(view.raw.rows))]
    sentences += [problem.message for problem in view.raw.problems if problem.severity is not Severity.ERROR]
    for shown in view.columns.values():
        if shown.field:
            sentences += _conversions(view.table.field(shown.field), shown.header)
    if len(view.values("priority")) > 1:
        sentences.append(tr("The highest priority is filled first, and any above 0 comes before profit."))
    if unread := [_as_written(header) for header in view.unread if not is_a_status(view.table, header)]:
        sentences.append(tr("Not used: {names}", names=listing(unread)) + ".")
    return " ".join(dict.fromkeys(sentences))


def _conversions(spec: Field, header: str) -> Iterator[str]:
    conversion, name = conversion_to(spec, header) or Conversion(), _as_written(header)
    if conversion.factor != 1 and spec.kind is Kind.WEEK:
        yield tr("“{name}” is spread evenly over the weeks.", name=name)
    elif conversion.factor != 1:
        yield tr("“{name}” is multiplied by {factor}.", name=name, factor=f"{conversion.factor:.6g}")
    if conversion.unit:
        yield tr("“{name}” goes by the unit “{unit}”.", name=name, unit=conversion.unit)
    if conversion.span and spec.name == "volume":
        yield tr("“{name}” holds for all of the order's time, and no month can make up for another.", name=name)
    elif conversion.span or conversion.per_day:
        yield tr("“{name}” is divided by the working hours in it.", name=name)


def _fault(view: SheetView, without_a_rate: list[str]) -> str:
    if without_a_rate:
        return tr("Choose the rates for: {names}.", names=listing(without_a_rate))
    if view.lacking:
        can_be_typed = any(len(specs) == 1 and specs[0].name != view.table.key for specs in view.lacking)
        advice = tr("If the sheet has none, type the value in the box above.") if can_be_typed else ""
        return f"{lack_sentence(view.lacking)} {advice}".strip()
    for error in view.errors()[:1]:
        where = replace(error, layer="", table="", field=_as_written(error.field)).where
        is_optional = any(
            shown.header == error.field and shown.field and not view.table.field(shown.field).required
            for shown in view.columns.values()
        )
        advice = tr("Or leave the column out.") if is_optional and view.table.name in _WITH_EXTRAS else ""
        return f"{where}: {error.message} {error.remedy} {advice}".lstrip(": ").strip()
    return ""
