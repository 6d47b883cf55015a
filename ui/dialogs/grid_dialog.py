"""Type or paste the orders, tariffs, crews and trucks. It edits only tables that we made, never the user's own."""

from __future__ import annotations

from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QTabWidget, QWidget

from ...core.case.schema import TABLES
from ...core.case.writing.starter import TYPED, write_starter
from ...core.files.folders import free_path
from ...core.problems import CaseError, Problem
from ...core.report.palette import BAD
from ...core.text import tr
from ..books.linked import known_values
from ..editing.forms import USUAL_WEEKS
from ..editing.grid import Grid
from ..editing.grid_rows import grid_fields, read_rows, write_rows
from ..editing.new_tables import make_tables
from ..messages import Level
from ..session import Session
from ..tables.inputs import OWN_FILE
from ..tables.order_ids import give_order_ids
from ..widgets import ask, button, label, row
from .replan_dialog import RECORDS

_SIZE = (980, 520)


def typable(session: Session) -> list[str]:
    """The tables that are ours, or are yet to be made. The units and the records get a tab only once they are made."""
    layers = {name: session.layer(name) for name in (*TYPED, "units", *RECORDS)}
    return [
        name for name, layer in layers.items() if (name in TYPED if layer is None else layer.customProperty(OWN_FILE))
    ]


def type_or_paste(session: Session, parent: QWidget, problem: Problem | None = None) -> None:
    """It opens on the cell of `problem`, whose table must be typable."""
    names = known_values(session)
    names["weekdays"] = list(USUAL_WEEKS)
    tabs = QTabWidget()
    note = label()
    grids = {}
    for name in typable(session):
        layer = session.layer(name)
        fields = grid_fields(TABLES[name], layer)
        grids[name] = Grid(TABLES[name], fields, [] if layer is None else read_rows(layer, fields), names)
        tabs.addTab(grids[name], tr(TABLES[name].title))

    as_opened = [grid.rows() for grid in grids.values()]

    def current_grid() -> Grid:
        return list(grids.values())[tabs.currentIndex()]

    def explain(news: str = "", is_trouble: bool = False) -> None:
        """Show the news and the first fault, or else what the current column is for."""
        faults = [f"{tr(grid.table.title)}, {grid.fault}" for grid in grids.values() if grid.fault]
        field = current_grid().fields[max(current_grid().currentColumn(), 0)]
        note.setText(" ".join(filter(None, (news, *faults[:1]))) or f"{field.name}: {field.caption}")
        note.setStyleSheet(f"color: {BAD}" if is_trouble or faults else "")
        ok.setEnabled(not faults)

    def save() -> None:
        new = [name for name, grid in grids.items() if grid.rows() and session.layer(name) is None]
        if new and not make_tables(session, new, to_draw=False):
            return
        for name, grid in grids.items():
            if grid.fault:  # where a button takes no focus, the last edit ends only as the dialog closes
                session.messages.say(f"{tr(grid.table.title)}, {grid.fault}", Level.Warning)
            elif (layer := session.layer(name)) is not None:
                write_rows(layer, grid.fields, grid.rows(), grid.habits)
        give_order_ids(session.layer("orders"))

    def on_escape() -> None:
        """Esc also closes a cell and the question about a paste, so one press too many must lose nothing."""
        if as_opened != [grid.rows() for grid in grids.values()]:
            explain(tr("Press OK to keep your changes, or Cancel to drop them."))
        elif (dialog := tabs.window()) is not None:
            dialog.close()

    def start_workbook() -> None:
        path = free_path(session.folder() / "harvest_starter.xlsx")
        try:
            write_starter(path, names["mill_id"], names["assortment"])
        except CaseError as error:
            explain(str(error), is_trouble=True)
            return
        note.setText(tr("Fill in {path}, and paste each sheet here with its header.", path=path))
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(path)))

    lead = label(tr("Type, or paste rows from a spreadsheet. With their header, the columns find their own places."))
    paste = button(tr("Paste"), lambda: current_grid().paste())
    starter = button(tr("Starter workbook"), start_workbook, tr("A workbook with your mills and assortments filled in"))
    top = row(lead, paste, starter)
    top.setStretch(0, 1)
    ok = ask(parent, tr("Type or paste"), top, tabs, note, on_ok=save, size=_SIZE)
    for grid in grids.values():
        grid.edited.connect(explain)
        grid.escaped.connect(on_escape)
        grid.editing.connect(lambda: ok.setEnabled(True))  # a press ends the edit, and may then disable it again
        grid.currentCellChanged.connect(lambda *_: explain())
    tabs.currentChanged.connect(lambda _: explain())
    tabs.currentChanged.connect(lambda _: current_grid().setFocus())
    first = grids[problem.table] if problem else next(iter(grids.values()))
    tabs.setCurrentWidget(first)
    if problem and problem.fid is not None:
        first.go_to(problem.fid, problem.field)
    first.setFocus()
    explain()
