"""The crews' chart: a row for each crew, linked both ways with the map's selection."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from qgis.PyQt.QtCore import QPoint, QRect, QSize, Qt
from qgis.PyQt.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QWheelEvent
from qgis.PyQt.QtWidgets import QAbstractScrollArea, QScrollBar, QWidget

from ...core.files.columns import to_days
from ...core.plan.tables import Plan
from ...core.report.palette import BAD, DONE, MONTH_COLOURS
from ...core.text import MONTHS, amount, tr
from ..map.selection import Selection
from ..widgets import faint, tip

_WIDEST_NAMES = 220  # pixels
_MOST_ZOOM = 12.0
_WHEEL_ZOOM = 1.25


@dataclass(frozen=True)
class JobBar:
    site: str
    first_day: int
    last_day: int
    hint: str


class Gantt(QAbstractScrollArea):
    """Paints only the rows in view, so that hundreds of crews cost no more than ten."""

    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self.selection = selection
        self.canvas = QWidget()
        self.across, self.down = QScrollBar(Qt.Orientation.Horizontal), QScrollBar()
        self.setViewport(self.canvas)
        self.setHorizontalScrollBar(self.across)
        self.setVerticalScrollBar(self.down)
        self.canvas.setMouseTracking(True)
        self.bars: dict[str, list[JobBar]] = {}
        self.utilisation: dict[str, float] = {}  # by crew, in per cent
        self.crews: list[str] = []  # those that pass the filter
        self.first_day = 1
        self.days = 1
        self.zoom = 1.0
        self.names_width = 0
        self.today = 1  # all before it is done
        self.map_day: int | None = None  # the day that the map shows
        self.row_height = self.fontMetrics().height() + 3

    def sizeHint(self) -> QSize:  # noqa: N802
        return QSize(600, 9 * self.row_height)

    def show_plan(self, plan: Plan | None) -> None:
        self.bars = defaultdict(list)
        self.utilisation = {}
        if plan:
            jobs, periods = plan["plan_crews"], plan["plan_periods"]
            self.utilisation = dict(zip(plan["plan_fleet"]["crew_id"], plan["plan_fleet"]["used"]))
            for job in jobs.itertuples():
                hint = tr(
                    "{site}: {dates}, {volume} m³, after a move of {km} km",
                    site=job.site_id,
                    volume=amount(job.volume),
                    dates=f"{job.start:%d.%m} – {job.end:%d.%m}",
                    km=amount(job.move_km),
                )
                self.bars[job.crew_id].append(JobBar(job.site_id, job.start.toordinal(), job.end.toordinal(), hint))
            self.first_day = int(min([*to_days(jobs["start"]), *to_days(periods["start"])]))
            self.today = plan.day("start")
            self.days = int(to_days(periods["end"])[-1]) + 1 - self.first_day
        widths = (self.fontMetrics().horizontalAdvance(f"{crew}  100%") for crew in self.utilisation)
        self.names_width = min(_WIDEST_NAMES, max(widths, default=0) + 14)
        self.filter("")

    def filter(self, text: str) -> None:
        text = text.strip().casefold()
        self.crews = [
            crew
            for crew in self.utilisation
            if text in crew.casefold() or any(text in bar.site.casefold() for bar in self.bars[crew])
        ]
        self._fit_scroll_bars()

    def magnify(self, factor: float) -> None:
        """Around the day in the middle of the view."""
        before = self.zoom
        self.zoom = min(_MOST_ZOOM, max(1.0, self.zoom * factor))
        middle = (self.canvas.width() - self.names_width) / 2
        value = (self.across.value() + middle) * self.zoom / before - middle
        self._fit_scroll_bars()
        self.across.setValue(round(value))

    def _fit_scroll_bars(self) -> None:
        width, height = self.canvas.width() - self.names_width, self.canvas.height() - self.row_height
        for scroll_bar, whole, shown in (
            (self.across, round(width * self.zoom), width),
            (self.down, len(self.crews) * self.row_height, height),
        ):
            scroll_bar.setRange(0, max(0, whole - shown))
            scroll_bar.setPageStep(shown)
            scroll_bar.setSingleStep(self.row_height)
        self.canvas.update()

    def resizeEvent(self, _: object) -> None:  # noqa: N802
        self._fit_scroll_bars()

    def wheelEvent(self, event: QWheelEvent | None) -> None:  # noqa: N802
        if event and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.magnify(_WHEEL_ZOOM if event.angleDelta().y() > 0 else 1 / _WHEEL_ZOOM)
        else:
            super().wheelEvent(event)

    def _x(self, day: int) -> int:
        share = (day - self.first_day) / self.days
        return (
            self.names_width - self.across.value() + round(share * (self.canvas.width() - self.names_width) * self.zoom)
        )

    def _top(self, index: int) -> int:
        """Of a crew's row. The months' names take the first."""
        return (index + 1) * self.row_height - self.down.value()

    def box(self, index: int, bar: JobBar) -> QRect:
        left = self._x(bar.first_day)
        return QRect(left, self._top(index) + 1, max(2, self._x(bar.last_day + 1) - left - 1), self.row_height - 2)

    def reveal_selection(self) -> None:
        found = [
            (index, bar)
            for index, crew in enumerate(self.crews)
            for bar in self.bars[crew]
            if bar.site in self.selection.sites
        ]
        area = self.canvas.rect().adjusted(self.names_width, self.row_height, 0, 0)
        if found and not any(area.contains(self.box(*item).center()) for item in found):
            offset = self.box(*found[0]).center() - area.center()
            self.across.setValue(self.across.value() + offset.x())
            self.down.setValue(self.down.value() + offset.y())
        self.canvas.update()

    def paintEvent(self, _: QPaintEvent | None) -> None:  # noqa: N802
        painter = QPainter(self.canvas)
        width, height = self.canvas.width(), self.canvas.height()
        ink, paper = self.palette().windowText().color(), self.palette().window()
        month_starts = [
            day for day in range(self.first_day, self.first_day + self.days) if date.fromordinal(day).day == 1
        ]
        scrolled = self.down.value()
        in_view = range(scrolled // self.row_height, min(len(self.crews), (scrolled + height) // self.row_height + 1))

        for day in month_starts:
            painter.fillRect(self._x(day), 0, 1, height, faint(ink))
        for index in in_view:
            for bar in self.bars[self.crews[index]]:
                self._paint_bar(painter, self.box(index, bar), bar)
        if self.map_day:
            painter.fillRect(self._x(self.map_day), 0, 2, height, QColor(BAD))

        # The crews' and the months' names cover the bars that are scrolled under them.
        painter.setPen(ink)
        painter.fillRect(0, 0, self.names_width - 2, height, paper)
        for index in in_view:
            self._paint_name(painter, index)
        painter.fillRect(0, 0, width, self.row_height, paper)
        for day in month_starts:
            if self._x(day) >= self.names_width:
                painter.drawText(self._x(day) + 3, self.row_height - 5, tr(MONTHS[date.fromordinal(day).month - 1]))
        painter.end()

    def _paint_bar(self, painter: QPainter, box: QRect, bar: JobBar) -> None:
        colour = QColor(MONTH_COLOURS[date.fromordinal(bar.first_day).month - 1])
        painter.fillRect(box, colour)
        if bar.first_day < self.today:
            done = box.adjusted(0, 0, min(0, self._x(self.today) - box.right()), 0)
            painter.fillRect(done, QColor(DONE))
            if done.contains(box.center()):
                colour = QColor(DONE)
        is_on_light = colour.lightnessF() > 0.42 and colour.green() > 140
        painter.setPen(QColor("black" if is_on_light else "white"))
        if self.fontMetrics().horizontalAdvance(bar.site) < box.width():
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, bar.site)
        if bar.site in self.selection.sites:
            for outline, thickness in ((QColor("black"), 5), (QColor("yellow"), 3)):
                painter.setPen(QPen(outline, thickness))
                painter.drawRect(box)

    def _paint_name(self, painter: QPainter, index: int) -> None:
        crew = self.crews[index]
        box = QRect(4, self._top(index), self.names_width - 10, self.row_height)
        room = box.width() - self.fontMetrics().horizontalAdvance("100%")
        name = self.fontMetrics().elidedText(crew, Qt.TextElideMode.ElideRight, room)
        painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, name)
        painter.drawText(
            box, Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight, f"{self.utilisation[crew]:.0f}%"
        )

    def _under(self, spot: QPoint) -> tuple[str | None, list[JobBar]]:
        """The crew whose name is at a spot, and the bars that a click there means."""
        index = (spot.y() + self.down.value()) // self.row_height - 1
        if spot.y() < self.row_height or index >= len(self.crews):
            return None, []
        crew = self.crews[index]
        if spot.x() < self.names_width:
            return crew, self.bars[crew]
        return None, [bar for bar in self.bars[crew] if self.box(index, bar).adjusted(0, -2, 1, 2).contains(spot)]

    def mouseMoveEvent(self, event: QMouseEvent | None) -> None:  # noqa: N802
        crew, bars = self._under(event.pos()) if event else (None, [])
        self.canvas.setToolTip(tip(tr("Click to show this crew's path") if crew else bars[0].hint if bars else ""))

    def mousePressEvent(self, event: QMouseEvent | None) -> None:  # noqa: N802
        if event is None:
            return
        crew, bars = self._under(event.pos())
        kept = self.selection.sites if event.modifiers() & Qt.KeyboardModifier.ControlModifier else ()
        sites = [*kept, *(bar.site for bar in bars)]
        if crew:
            self.selection.follow(crew, sites)
        else:
            self.selection.select(sites)

    def mouseDoubleClickEvent(self, _: QMouseEvent | None) -> None:  # noqa: N802
        self.selection.zoom()
