"""Handing the plan on: shapefiles, GeoPackage, workbook and report."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QFileDialog, QWidget

from ..core.files.folders import file_stem, free_stem
from ..core.plan import store
from ..core.plan.rescue import write_unless_foreign
from ..core.plan.tables import Plan
from ..core.progress import Monitor
from ..core.report import sheets
from ..core.report.page import write_report
from ..core.text import later, tr
from .drawing.styles import style_sheets
from .own_files import PLANS
from .pdf import write_pdf, write_sheets, write_work_orders
from .session import Session

KINDS = {"shp": later("Shapefiles…"), "gpkg": later("GeoPackage…"), "xlsx": later("Excel workbook…")}
_SHEET_SUFFIXES, _ORDERS_SUFFIX = ("_shifts.pdf", "_arrivals.pdf"), "_work_orders.pdf"


def write(plan: Plan, kind: str, path: Path, styles: Mapping[str, str], title: str = "") -> None:
    """`kind` is shp (a folder), gpkg, xlsx, html or pdf."""
    if kind == "shp":
        store.write_shapefiles(plan, path, styles)
    elif kind == "gpkg":
        write_unless_foreign(plan, path, styles)
    elif kind == "xlsx":
        store.write_workbook(plan, path)
    else:
        (write_pdf if kind == "pdf" else write_report)(plan, path, title or tr("Harvest plan"))


def write_trip_sheets(
    plan: Plan, folder: Path, name: str, monitor: Monitor, days: sheets.Days | None = None
) -> list[Path]:
    """Two new PDF files: the drivers' sheets, and the mills' arrivals."""
    free = unused(folder, name, *_SHEET_SUFFIXES)
    shifts, arrivals = (Path(f"{free}{suffix}") for suffix in _SHEET_SUFFIXES)
    for_drivers = sheets.shift_pages(plan, days), shifts, tr("Shift sheets")
    for_mills = sheets.arrival_pages(plan, days), arrivals, tr("Arrivals")
    write_sheets([for_drivers, for_mills], monitor)
    return [shifts, arrivals]


def unused(folder: Path, name: str, *suffixes: str) -> Path:
    """A path from a scenario's name that is free with each of these suffixes."""
    return folder / free_stem(folder, file_stem(name), *suffixes)


def ask_and_export(session: Session, kind: str, parent: QWidget) -> None:
    plan, scenario = session.plan, session.scenario
    if plan is None or scenario is None:
        return
    if kind == "shp":
        chosen = QFileDialog.getExistingDirectory(
            parent, tr("Where to put the folder of shapefiles"), str(session.folder())
        )
        path = unused(Path(chosen), scenario.name, "")
    else:
        offered = f"{unused(session.folder(), scenario.name, f'.{kind}')}.{kind}"
        chosen, _ = QFileDialog.getSaveFileName(parent, tr("Export"), offered, f"*.{kind}")
        path = Path(chosen)
        if path.suffix.lower() != f".{kind}":  # the dialog has not asked about replacing this name
            path = Path(f"{unused(path.parent, path.name, f'.{kind}')}.{kind}")
    if chosen:
        styles = style_sheets(plan)
        session.start(
            tr("Exporting"), lambda _: write(plan, kind, path, styles), lambda _: session.messages.announce(path)
        )


def report(session: Session) -> None:
    plan, scenario = session.plan, session.scenario
    if plan is None or scenario is None:
        return
    stem, title = (
        unused(session.folder() / PLANS, scenario.name, ".html", ".pdf"),
        f"{tr('Harvest plan')}: {scenario.name}",
    )

    def finish(_: None) -> None:
        write(plan, "pdf", Path(f"{stem}.pdf"), {}, title)  # fonts are safest on the main thread
        _show(session, Path(f"{stem}.html"), Path(f"{stem}.pdf"))

    session.start(tr("Writing the report"), lambda _: write(plan, "html", Path(f"{stem}.html"), {}, title), finish)


def print_work_orders(session: Session) -> None:
    plan, scenario = session.plan, session.scenario
    if plan is None or scenario is None:
        return
    path = Path(f"{unused(session.folder() / PLANS, scenario.name, _ORDERS_SUFFIX)}{_ORDERS_SUFFIX}")
    session.start(
        tr("Writing the sheets"), lambda monitor: write_work_orders(plan, path, monitor), lambda _: _show(session, path)
    )


def _show(session: Session, *paths: Path) -> None:
    """Name them all, and open the first."""
    session.messages.announce(*paths)
    QDesktopServices.openUrl(QUrl.fromLocalFile(str(paths[0])))


def print_sheets(session: Session, days: sheets.Days) -> None:
    plan, scenario = session.plan, session.scenario
    if plan is None or scenario is None:
        return
    folder, name = session.folder() / PLANS, f"{scenario.name} " + "-".join(f"{day:%m%d}" for day in sorted(set(days)))
    session.start(
        tr("Writing the sheets"),
        lambda monitor: write_trip_sheets(plan, folder, name, monitor, days),
        lambda paths: _show(session, *paths),
    )
