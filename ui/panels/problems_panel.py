"""The Problems tab: a row for each kind of problem, which leads to its features, and how each table was read."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from typing import cast

from markupsafe import Markup, escape
from qgis.core import QgsApplication, QgsCoordinateTransform, QgsCsException
from qgis.PyQt.QtCore import QModelIndex, QRect, QSize, Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import (
    QApplication,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from ...core.problems import Problem, ProblemKind, Severity, errors_in
from ...core.report.dock_pages import readings_html
from ...core.text import amount, dotted, listing, tr
from ..dialogs.grid_dialog import typable, type_or_paste
from ..drawing.map_layers import point
from ..last_check import LastCheck
from ..map.selection import WGS84
from ..session import Session
from ..widgets import column, label, page

_ICONS = {Severity.WARNING: "/mIconWarning.svg", Severity.REPAIR: "/mIconSuccess.svg"}
_MOST_OF_A_KIND = 500  # that are listed
_MOST_LAYERS_NAMED = 3
_CLOSE_SCALE = 10_000  # the map zooms in on a problem to 1:10 000
_MARGINS = 30  # pixels of a row that are neither its icon nor its text
_INDENT, _SPACING = 14, 6  # pixels


def _counts_sentence(check: LastCheck | None) -> str:
    """It counts the kinds, as the rows do."""
    if check is None:
        return tr("Press Check data.")
    if not check.kinds:
        return tr("No problems found.")
    count = Counter(kind.severity for kind in check.kinds)
    return tr(
        "Errors: {errors}, warnings: {warnings}, repairs: {repairs}. Only errors stop a run. "
        "Click one to see its place.",
        errors=count[Severity.ERROR],
        warnings=count[Severity.WARNING],
        repairs=count[Severity.REPAIR],
    )


def _age_sentence(check: LastCheck | None) -> str:
    if check is None or not check.is_reopened:
        return ""
    return tr("From the last check, on {day} at {time}.", day=dotted(check.time), time=f"{check.time:%H:%M}")


def _lines(*lines: str) -> str:
    return "\n".join(filter(None, map(str.strip, lines)))


def _problem_text(problem: Problem) -> str:
    return _lines(problem.where, f"{problem.message} {problem.remedy}")


def _kind_text(kind: ProblemKind) -> str:
    """Where they are and how many, over the words of the first."""
    first = kind.members[0]
    layers = listing(dict.fromkeys(problem.layer for problem in kind.members), _MOST_LAYERS_NAMED)
    where = replace(first, layer=layers, feature="").where
    is_example = any(problem.message != first.message for problem in kind.members)
    message = tr("For example: {message}", message=first.message) if is_example else first.message
    return _lines(tr("{count} alike: {where}", count=amount(kind.count), where=where), f"{message} {first.remedy}")


def _member_texts(kind: ProblemKind) -> list[str]:
    """Each has only what tells it from the others."""
    layers, messages, remedies = (
        {getattr(problem, part) for problem in kind.members} for part in ("layer", "message", "remedy")
    )
    texts = []
    for problem in kind.members:
        where = problem.where if len(layers) > 1 else problem.feature
        message = problem.message if len(messages) > 1 or not where else ""
        remedy = problem.remedy if len(remedies) > 1 else ""
        texts.append(_lines(where, f"{message} {remedy}"))
    return texts


def _icon(severity: Severity) -> QIcon:
    """QGIS's own icons for an error are grey, and would stand out less than a warning's."""
    if severity is Severity.ERROR:
        return cast(QStyle, QApplication.style()).standardIcon(QStyle.StandardPixmap.SP_MessageBoxCritical)
    return QgsApplication.getThemeIcon(_ICONS[severity])


class _ProblemRow(QTreeWidgetItem):
    def __init__(self, severity: Severity, text: str, problem: Problem | None = None) -> None:
        super().__init__([text])
        self.setIcon(0, _icon(severity))
        self.problem = problem


def _row_of(kind: ProblemKind) -> _ProblemRow:
    if kind.count == 1:
        return _ProblemRow(kind.severity, _problem_text(kind.members[0]), kind.members[0])
    row = _ProblemRow(kind.severity, _kind_text(kind))
    for text, problem in zip(_member_texts(kind), kind.members):
        row.addChild(_ProblemRow(kind.severity, text, problem))
    if kind.unlisted:
        row.addChild(_ProblemRow(kind.severity, tr("… and {count} more", count=amount(kind.unlisted))))
    return row


class _WholeText(QStyledItemDelegate):
    """Qt measures a row as if it had no icon, and then cuts the end of its text."""

    def __init__(self, view: QTreeWidget) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex) -> QSize:  # noqa: N802
        is_member = index.parent().isValid()
        indents = sum((self._view.rootIsDecorated(), is_member))
        before_text = indents * _INDENT + option.decorationSize.width()
        room = QRect(0, 0, self._view.maximumViewportSize().width() - before_text - _MARGINS, 0)
        font = option.fontMetrics
        measured = font.boundingRect(room, Qt.TextFlag.TextWordWrap, index.data()).height()
        lines = 1 + round((measured - font.height()) / font.lineSpacing())
        drawn = lines * max(font.height(), font.lineSpacing())  # some fonts' lines are measured closer than drawn
        slack = font.height() // 2  # a last line that only just fits is not drawn
        spacing = 0 if is_member else _SPACING
        return QSize(room.width(), max(drawn + slack, option.decorationSize.height()) + spacing)


class ProblemsPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.summary = label()
        self.list = QTreeWidget()
        self.list.setHeaderHidden(True)
        self.list.setIndentation(_INDENT)
        self.list.setExpandsOnDoubleClick(False)
        self.list.setWordWrap(True)
        self.list.setItemDelegate(_WholeText(self.list))
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        if (bar := self.list.verticalScrollBar()) is not None:
            bar.setSingleStep(self.fontMetrics().height())  # else a notch of the wheel skips three tall rows
        if (header := self.list.header()) is not None:
            header.sectionResized.connect(lambda *_: self.list.scheduleDelayedItemsLayout())  # to wrap the texts anew
        self.list.currentItemChanged.connect(lambda row, _: self._go_to(row))
        self.list.itemClicked.connect(lambda row, _: self._open(row))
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
        check = self.session.last_check
        age = _age_sentence(check)
        readings = readings_html(self.session.readings)
        if age and readings:
            readings = Markup("<p>{}</p>").format(age) + readings
        self.readings.setHtml(readings or escape(tr("Press Check data.")))
        self.summary.setText(_lines(age, _counts_sentence(check)))
        kinds = check.kinds if check else []
        self.list.clear()
        self.list.setRootIsDecorated(any(kind.count > 1 for kind in kinds))
        self.list.addTopLevelItems([_row_of(kind.shortened(_MOST_OF_A_KIND)) for kind in kinds])
        self.list.scrollToTop()
        if check and errors_in(check.problems):
            self.tabs.setCurrentIndex(0)

    def _go_to(self, row: _ProblemRow | None) -> None:
        if row is not None and row.problem is not None:
            self._show(row.problem)

    def _open(self, row: _ProblemRow) -> None:
        """For a click, even on the current row. A problem in a table that is typed in the grid opens its cell there."""
        problem = row.problem
        if problem is None:
            row.setExpanded(not row.isExpanded())
            return
        self._show(problem)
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
