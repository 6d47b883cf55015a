"""A box for a date. Not Qt's QDateEdit, which turns a typed 30.04 into 03.02 if it shows February."""

from __future__ import annotations

from datetime import date

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QDate
from qgis.PyQt.QtGui import QValidator
from qgis.PyQt.QtWidgets import QCalendarWidget, QLineEdit, QMenu, QWidgetAction

from ...core.case.parsing import dates
from ...core.case.parsing.cells import BadCell, Habits
from ...core.report.palette import BAD
from ...core.text import dotted, tr
from ..compat import QAction, q_date

_EARLIEST, _LATEST = date(dates.FIRST_YEAR, 1, 1), date(dates.LAST_YEAR, 12, 31)


class _Between(QValidator):
    def __init__(self, box: QLineEdit, first: date, last: date) -> None:
        super().__init__(box)
        self.first, self.last = first, last

    def day(self, text: str) -> date | None:
        try:
            day = date.fromordinal(dates.day(text, Habits()))
        except BadCell:
            return None
        return day if self.first <= day <= self.last else None

    def validate(self, text: str | None, cursor: int) -> tuple[QValidator.State, str, int]:
        return self.State.Acceptable if self.day(text or "") else self.State.Intermediate, text or "", cursor


class DateBox(QLineEdit):
    """Takes a date written as in any table, or from a calendar. Its dialog's OK waits for one from first to last."""

    def __init__(self, day: date, first: date = _EARLIEST, last: date = _LATEST) -> None:
        super().__init__()
        self._between = _Between(self, first, last)
        self.setValidator(self._between)
        self.textChanged.connect(lambda _: self.setStyleSheet("" if self.day() else f"QLineEdit {{ color: {BAD} }}"))
        self.set_day(min(max(day, first), last))
        opener = QAction(QgsApplication.getThemeIcon("/mIconFieldDate.svg"), tr("Calendar"), self)
        opener.triggered.connect(self._show_calendar)
        self.addAction(opener, QLineEdit.ActionPosition.TrailingPosition)

    def day(self) -> date | None:
        return self._between.day(self.text())

    def set_day(self, day: date) -> None:
        self.setText(dotted(day))

    def _show_calendar(self) -> None:
        popup = QMenu(self)
        calendar = QCalendarWidget()
        between = self._between
        calendar.setDateRange(q_date(between.first.toordinal()), q_date(between.last.toordinal()))
        calendar.setSelectedDate(q_date((self.day() or between.first).toordinal()))

        def choose(day: QDate) -> None:
            self.set_day(day.toPyDate())
            popup.close()

        calendar.clicked.connect(choose)
        holder = QWidgetAction(popup)
        holder.setDefaultWidget(calendar)
        popup.addAction(holder)
        popup.aboutToHide.connect(popup.deleteLater)
        popup.popup(self.mapToGlobal(self.rect().bottomLeft()))
