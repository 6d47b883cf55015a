"""The Problems tab: a list that zooms to each feature, and how each table was read."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from markupsafe import escape
from qgis.core import QgsApplication, QgsCoordinateTransform, QgsCsException
from qgis.PyQt.QtCore import QModelIndex, QRect, QSize, Qt
from qgis.PyQt.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTabWidget,
    QWidget,
)

from ...core.problems import Problem, Severity, errors_in
from ...core.report.dock_pages import readings_html
from ...core.text import tr
from ..dialogs.grid_dialog import typable, type_or_paste
from ..drawing.map_layers import point
from ..map.selection import WGS84
from ..session import Session
from ..widgets import column, label, page

_ICONS = {
    Severity.ERROR: "/mTaskTerminated.svg",
    Severity.WARNING: "/mIconWarning.svg",
    Severity.REPAIR: "/mIconSuccess.svg",
}
_MOST_LISTED = 2_000
_CLOSE_SCALE = 10_000  # the map zooms in on a problem to 1:10 000
_MARGINS = 30  # pixels of a row that are neither its icon nor its text


def _counts_sentence(problems: Sequence[Problem] | None) -> str:
    """None means that the data has not been checked."""
    if problems is None:
        return tr("Press Check data.")
    if not problems:
        return tr("No problems found.")
    count = Counter(problem.severity for problem in problems)
    text = tr(
        "Errors: {errors}, warnings: {warnings}, repairs: {repairs}. Only errors stop a run. "
        "Click one to see its place.",
        errors=count[Severity.ERROR],
        warnings=count[Severity.WARNING],
        repairs=count[Severity.REPAIR],
    )
    if len(problems) > _MOST_LISTED:
        text += " " + tr("The first {count} are listed; the Problems layer has the rest.", count=_MOST_LISTED)
    return text


class _WholeText(QStyledItemDelegate):
    """Qt measures a row as if it had no icon, and then cuts the end of its text."""

    def __init__(self, view: QListWidget) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex) -> QSize:  # noqa: N802
        room = QRect(0, 0, self._view.maximumViewportSize().width() - option.decorationSize.width() - _MARGINS, 0)
        font = option.fontMetrics
        measured = font.boundingRect(room, Qt.TextFlag.TextWordWrap, index.data()).height()
        lines = 1 + round((measured - font.height()) / font.lineSpacing())
        drawn = lines * max(font.height(), font.lineSpacing())  # some fonts' lines are measured closer than drawn
        slack = font.height() // 2  # a last line that only just fits is not drawn
        return QSize(room.width(), max(drawn + slack, option.decorationSize.height()))


class ProblemsPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.summary = label()
        self.list = QListWidget()
        self.list.setWordWrap(True)
        self.list.setItemDelegate(_WholeText(self.list))
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.setSpacing(3)
        self.list.currentRowChanged.connect(self._go_to)
        self.list.itemClicked.connect(lambda item: self._open(self.list.row(item)))
        self.readings = page()
        self.tabs = QTabWidget()
        found = QWidget()
        column(found, self.summary, self.list, margin=2)
        self.tabs.setDocumentMode(True)
        self.tabs.addTab(found, tr("Found"))
        self.tabs.addTab(self.readings, tr("As read"))
        column(self, self.tabs, margin=4)
        session.problems_changed.connect(self.refresh)

    def refresh(self) -> None:
        problems = self.session.problems
        self.readings.setHtml(readings_html(self.session.readings) or escape(tr("Press Check data.")))
        if errors_in(problems or ()):
            self.tabs.setCurrentIndex(0)
        self.list.clear()
        for problem in (problems or [])[:_MOST_LISTED]:
            text = "\n".join(filter(None, (problem.where, f"{problem.message} {problem.remedy}".strip())))
            self.list.addItem(QListWidgetItem(QgsApplication.getThemeIcon(_ICONS[problem.severity]), text))
        self.summary.setText(_counts_sentence(problems))

    def _go_to(self, index: int) -> None:
        if index >= 0 and self.session.problems:
            self._show(self.session.problems[index])

    def _open(self, index: int) -> None:
        """For a click, even on the current row. A problem in a table that is typed in the grid opens its cell there."""
        self._go_to(index)
        problem = (self.session.problems or [])[index]
        if problem.fid is not None and not problem.lon_lat and problem.table in typable(self.session):
            type_or_paste(self.session, self, problem)

    def _show(self, problem: Problem) -> None:
        canvas = self.session.iface.mapCanvas()
        layer = self.session.layer(problem.table)
        if problem.lon_lat:
            spot = point(problem.lon_lat)
            try:
                transform = QgsCoordinateTransform(WGS84, canvas.mapSettings().destinationCrs(), self.session.project)
                canvas.setCenter(transform.transform(spot.asPoint()))
            except QgsCsException:
                return
            canvas.zoomScale(min(canvas.scale(), _CLOSE_SCALE))
            canvas.refresh()
            canvas.flashGeometries([spot], WGS84)
        if layer is not None:
            self.session.iface.setActiveLayer(layer)
