"""The dialogs that show sheets as they will be read: all those of some files, or the one that a table has."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QFileSystemWatcher, QObject, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QListWidget, QListWidgetItem, QStackedWidget, QWidget

from ...core.case.books.recognition import BOOK_TABLES, BookSheet, proposed, recognised, sheets_in, viewed
from ...core.case.schema import TABLES, Table
from ...core.problems import CaseError
from ...core.text import tr
from ..messages import Level
from ..session import Session
from ..tables.remembered import remembered_answers
from ..tables.sheet_layers import cells_of
from ..widgets import ask, column, label, row, tip
from .linked import answers_in_use, keep_answers, known_values, layer_of, link
from .named_places import find_named_places
from .sheet_page import SheetPage

_SIZE = (1180, 540)
_SAVING_MS = 1000  # for a program to finish saving a workbook
_LIST_LINES = 14  # the width of the list of sheets, in heights of a line


def choose_columns(session: Session, table: Table, parent: QWidget) -> None:
    """For a table whose layer is a sheet."""
    try:
        raw = cells_of(session.layer(table.name), table.name, session.state.part(table.name))
    except CaseError as error:
        session.messages.say(str(error), Level.Warning)
        return
    if raw is None:
        return
    page = SheetPage(raw, known_values(session))
    view = viewed(table, raw, answers_in_use(session, table.name), page.known)
    if view.lacking:
        view = proposed(table, raw, page.known, remembered_answers().get(table.name, {}), view.answers)
    page.show_view(view)

    def keep() -> None:
        if page.view is not None:
            keep_answers(session, page.view)
            session.edited()

    lead = label(tr("This is how the sheet will be read. Correct it with the drop-down over each column."))
    ask(parent, tr("Fields: {table}", table=tr(table.title)), lead, page, on_ok=keep, size=_SIZE)


class Books(QObject):
    """A list of sheets, beside the page of the current one."""

    changed = pyqtSignal()

    def __init__(self, session: Session, sheets: Sequence[BookSheet]) -> None:
        super().__init__()
        self.session = session
        self.sheets = sheets
        self.known = known_values(session)
        self._known_before = list(self.known["assortment"])
        self.remembered = remembered_answers()
        self.list = QListWidget()
        self.list.setFixedWidth(_LIST_LINES * self.list.fontMetrics().height())
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setSpacing(2)
        self.list.setTextElideMode(Qt.TextElideMode.ElideLeft)  # the sheet's own name comes last
        self.stack = QStackedWidget()
        self.pages = [SheetPage(sheet.raw, self.known) for sheet in sheets]
        self.notes = [label() for _ in sheets]
        found = self._recognised()
        self.looks_like = [table for table, _ in found]
        for at, (table, is_best) in enumerate(found):
            self._add(at, table if is_best else None)
        for page in self.pages:
            page.changed.connect(self._follow_the_orders)
            page.changed.connect(self._describe)
        self._describe()
        self.list.currentRowChanged.connect(self.stack.setCurrentIndex)
        self.list.setCurrentRow(next((at for at, page in enumerate(self.pages) if page.fault.text()), 0))
        self._watcher = QFileSystemWatcher([*{str(sheet.file) for sheet in sheets}], self)
        self._watcher.fileChanged.connect(lambda _: self._saved.start(_SAVING_MS))
        self._saved = QTimer(self)
        self._saved.setSingleShot(True)
        self._saved.timeout.connect(self.read_again)

    def read_again(self) -> None:
        """The user has corrected a workbook while looking at it here. The answers stay."""
        for file in {sheet.file for sheet in self.sheets}:
            self._watcher.addPath(str(file))  # a program that saves by replacing the file ends the watch
            try:
                saved = {sheet.label: sheet.raw for sheet in sheets_in(file)}
            except CaseError:  # it is still being written, or the run will say what is wrong
                continue
            for sheet, page in zip(self.sheets, self.pages):
                if sheet.file == file and sheet.label in saved:
                    page.show_cells(saved[sheet.label])

    def _recognised(self) -> list[tuple[Table | None, bool]]:
        """Other sheets may have the orders' assortments across the top, so it takes a second look to know those."""
        for sheet, (table, is_best) in zip(self.sheets, recognised(self.sheets, self.known, self.remembered)):
            if is_best and table is TABLES["orders"]:
                orders = proposed(table, sheet.raw, self.known, self.remembered.get(table.name, {}))
                self.known["assortment"] = sorted(orders.values("assortment").union(self.known["assortment"]))
        return recognised(self.sheets, self.known, self.remembered)

    def _follow_the_orders(self) -> None:
        """Once the orders' assortments are known, the rates may have a column for each."""
        views = [page.view for page in self.pages if page.view]
        ordered = {name for view in views if view.table.name == "orders" for name in view.values("assortment")}
        if not ordered or (names := sorted(ordered.union(self._known_before))) == self.known["assortment"]:
            return
        self.known["assortment"] = names
        for at, page in enumerate(self.pages):
            if page.view and page.view.table.name in ("tariffs", "yields"):
                self._read_as(at, page.view.table)

    def _add(self, at: int, table: Table | None) -> None:
        kind = QComboBox()
        kind.addItem(tr("Not used"), "")
        for choice in BOOK_TABLES:
            kind.addItem(tr(choice.title), choice.name)
            kind.setItemData(kind.count() - 1, tip(tr(choice.help)), Qt.ItemDataRole.ToolTipRole)
        kind.setMaxVisibleItems(kind.count())
        kind.setCurrentIndex(kind.findData(table.name if table else ""))
        kind.activated.connect(lambda _: self._read_as(at, TABLES.get(kind.currentData())))
        top = row(QLabel(tr("This sheet is")), kind, self.notes[at])
        top.setStretch(2, 1)
        holder = QWidget()
        column(holder, top, self.pages[at], margin=0)
        self.stack.addWidget(holder)
        self.list.addItem(QListWidgetItem())
        self._read_as(at, table)

    def _read_as(self, at: int, table: Table | None) -> None:
        page = self.pages[at]
        view = proposed(table, page.raw, self.known, self.remembered.get(table.name, {})) if table else None
        page.show_view(view)

    def _uses(self) -> Counter[str]:
        return Counter(page.view.table.name for page in self.pages if page.view)

    def _describe(self) -> None:
        uses = self._uses()
        for at, (sheet, page) in enumerate(zip(self.sheets, self.pages)):
            item = self.list.item(at)
            if item is None:
                continue
            table = page.view.table if page.view else None
            has_a_rival = uses[table.name] > 1 if table else self.looks_like[at] is not None
            if page.fault.text() or has_a_rival:
                item.setIcon(QgsApplication.getThemeIcon("/mIconWarning.svg"))
            else:
                item.setIcon(QgsApplication.getThemeIcon("/mIconSuccess.svg") if table else QIcon())
            item.setText(f"{tr(table.title) if table else tr('Not used')}\n{sheet.label}")
            item.setToolTip(tip(sheet.label))
            self.notes[at].setText(self._note(at, table, uses))
        self.changed.emit()

    def _note(self, at: int, table: Table | None, uses: Counter[str]) -> str:
        meant = table or self.looks_like[at]
        if meant is None:
            return ""
        if uses[meant.name] > (1 if table else 0):
            return tr(
                "Another sheet is {table}, and only one can be. If both count, put their rows on one sheet.",
                table=tr(meant.title),
            )
        present = self.session.layer(meant.name)
        if table and present is not None and present is not layer_of(self.session, self.sheets[at]):
            return tr("It takes the place of “{layer}”.", layer=present.name())
        return tr(meant.help) if table else ""

    def is_complete(self) -> bool:
        return all(page.is_complete() for page in self.pages) and max(self._uses().values(), default=0) <= 1

    def link(self) -> None:
        for sheet, page in zip(self.sheets, self.pages):
            if page.view is not None:
                link(self.session, sheet, page.view)
        find_named_places(self.session)
        self.session.edited()


def ask_about_sheets(session: Session, sheets: Sequence[BookSheet], parent: QWidget) -> None:
    books = Books(session, sheets)
    lead = label(
        tr(
            "This is how each sheet will be read. Correct it with the drop-downs. "
            "The files stay linked: what you save in them is read again for each plan."
        )
    )
    books.setParent(books.stack)  # so that it ends with the dialog
    body = row(books.list, books.stack)
    ask(
        parent,
        tr("Your books"),
        lead,
        body,
        on_ok=books.link,
        size=_SIZE,
        is_complete=books.is_complete,
        changes=[books.changed],
    )
