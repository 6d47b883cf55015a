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
from ..widgets import tip


@dataclass(frozen=True)
class Bar:
    site: str
    first: int
    last: int
    hint: str


class Gantt(QAbstractScrollArea):
    """Paints only the rows in view, so that hundreds of crews cost no more than ten."""

    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self.selection, self.canvas = selection, QWidget()
        self.across, self.down = QScrollBar(Qt.Orientation.Horizontal), QScrollBar()
        self.setViewport(self.canvas)
        self.setHorizontalScrollBar(self.across)
        self.setVerticalScrollBar(self.down)
        self.canvas.setMouseTracking(True)
        self.bars: dict[str, list[Bar]] = {}
        self.use: dict[str, float] = {}
        self.crews: list[str] = []  # those that pass the filter
        self.first, self.days, self.zoom, self.left = 1, 1, 1.0, 0
        self.today = 1  # all before it is done
        self.now: int | None = None  # the day that the map shows
        self.line = self.fontMetrics().height() + 3

    def sizeHint(self) -> QSize:  # noqa: N802
        return QSize(600, 9 * self.line)

    def show_plan(self, plan: Plan | None) -> None:
        self.bars, self.use = defaultdict(list), {}
        if plan:
            jobs, periods = plan["plan_crews"], plan["plan_periods"]
            self.use = dict(zip(plan["plan_fleet"]["crew_id"], plan["plan_fleet"]["used"]))
            for job in jobs.itertuples():
                hint = tr(
                    "{site}: {dates}, {volume} m³, after a move of {km} km",
                    site=job.site_id,
                    volume=amount(job.volume),
                    dates=f"{job.start:%d.%m} – {job.end:%d.%m}",
                    km=amount(job.move_km),
                )
                self.bars[job.crew_id].append(Bar(job.site_id, job.start.toordinal(), job.end.toordinal(), hint))
            self.first = int(min([*to_days(jobs["start"]), *to_days(periods["start"])]))
            self.today = plan.day("start")
            self.days = int(to_days(periods["end"])[-1]) + 1 - self.first
        self.left = min(
            220, max((self.fontMetrics().horizontalAdvance(f"{crew}  100%") for crew in self.use), default=0) + 14
        )
        self.filter("")

    def filter(self, text: str) -> None:
        text = text.strip().casefold()
        self.crews = [
            c for c in self.use if text in c.casefold() or any(text in bar.site.casefold() for bar in self.bars[c])
        ]
        self._fit()

    def magnify(self, factor: float) -> None:
        before, self.zoom = self.zoom, min(12.0, max(1.0, self.zoom * factor))
        middle = (self.canvas.width() - self.left) / 2
        value = (self.across.value() + middle) * self.zoom / before - middle
        self._fit()
        self.across.setValue(round(value))

    def _fit(self) -> None:
        width, height = self.canvas.width() - self.left, self.canvas.height() - self.line
        for bar, whole, shown in (
            (self.across, round(width * self.zoom), width),
            (self.down, len(self.crews) * self.line, height),
        ):
            bar.setRange(0, max(0, whole - shown))
            bar.setPageStep(shown)
            bar.setSingleStep(self.line)
        self.canvas.update()

    def resizeEvent(self, _: object) -> None:  # noqa: N802
        self._fit()

    def wheelEvent(self, event: QWheelEvent | None) -> None:  # noqa: N802
        if event and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.magnify(1.25 if event.angleDelta().y() > 0 else 0.8)
        else:
            super().wheelEvent(event)

    def _x(self, day: int) -> int:
        return (
            self.left
            - self.across.value()
            + round((day - self.first) / self.days * (self.canvas.width() - self.left) * self.zoom)
        )

    def box(self, index: int, bar: Bar) -> QRect:
        top = (index + 1) * self.line - self.down.value()
        return QRect(self._x(bar.first), top + 1, max(2, self._x(bar.last + 1) - self._x(bar.first) - 1), self.line - 2)

    def reveal_selection(self) -> None:
        found = [
            (at, bar)
            for at, crew in enumerate(self.crews)
            for bar in self.bars[crew]
            if bar.site in self.selection.sites
        ]
        area = self.canvas.rect().adjusted(self.left, self.line, 0, 0)
        if found and not any(area.contains(self.box(*item).center()) for item in found):
            offset = self.box(*found[0]).center() - area.center()
            self.across.setValue(self.across.value() + offset.x())
            self.down.setValue(self.down.value() + offset.y())
        self.canvas.update()

    def paintEvent(self, _: QPaintEvent | None) -> None:  # noqa: N802
        painter, width, height = QPainter(self.canvas), self.canvas.width(), self.canvas.height()
        ink, paper, chosen = self.palette().windowText().color(), self.palette().window(), self.selection.sites
        faint, centred = QColor(ink.red(), ink.green(), ink.blue(), 40), Qt.AlignmentFlag.AlignCenter
        firsts = [day for day in range(self.first, self.first + self.days) if date.fromordinal(day).day == 1]
        in_view = range(
            self.down.value() // self.line, min(len(self.crews), (self.down.value() + height) // self.line + 1)
        )
        for day in firsts:
            painter.fillRect(self._x(day), 0, 1, height, faint)
        for index in in_view:
            for bar in self.bars[self.crews[index]]:
                box, colour = self.box(index, bar), QColor(MONTH_COLOURS[date.fromordinal(bar.first).month - 1])
                painter.fillRect(box, colour)
                if bar.first < self.today:
                    done = box.adjusted(0, 0, min(0, self._x(self.today) - box.right()), 0)
                    painter.fillRect(done, QColor(DONE))
                    colour = QColor(DONE) if done.contains(box.center()) else colour
                painter.setPen(QColor("black" if colour.lightnessF() > 0.42 and colour.green() > 140 else "white"))
                if self.fontMetrics().horizontalAdvance(bar.site) < box.width():
                    painter.drawText(box, centred, bar.site)
                if bar.site in chosen:
                    for outline, thickness in ((QColor("black"), 5), (QColor("yellow"), 3)):
                        painter.setPen(QPen(outline, thickness))
                        painter.drawRect(box)
        if self.now:
            painter.fillRect(self._x(self.now), 0, 2, height, QColor(BAD))
        painter.setPen(ink)
        painter.fillRect(0, 0, self.left - 2, height, paper)
        for index in in_view:
            crew, box = (
                self.crews[index],
                QRect(4, (index + 1) * self.line - self.down.value(), self.left - 10, self.line),
            )
            name = self.fontMetrics().elidedText(
                crew, Qt.TextElideMode.ElideRight, box.width() - self.fontMetrics().horizontalAdvance("100%")
            )
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, name)
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight, f"{self.use[crew]:.0f}%")
        painter.fillRect(0, 0, width, self.line, paper)
        for day in firsts:
            if self._x(day) >= self.left:
                painter.drawText(self._x(day) + 3, self.line - 5, tr(MONTHS[date.fromordinal(day).month - 1]))
        painter.end()

    def _at(self, spot: QPoint) -> tuple[str | None, list[Bar]]:
        """The crew whose name is at a spot, and the bars that a click there means."""
        index = (spot.y() + self.down.value()) // self.line - 1
        if spot.y() < self.line or index >= len(self.crews):
            return None, []
        crew = self.crews[index]
        if spot.x() < self.left:
            return crew, self.bars[crew]
        return None, [bar for bar in self.bars[crew] if self.box(index, bar).adjusted(0, -2, 1, 2).contains(spot)]

    def mouseMoveEvent(self, event: QMouseEvent | None) -> None:  # noqa: N802
        crew, bars = self._at(event.pos()) if event else (None, [])
        self.canvas.setToolTip(tip(tr("Click to show this crew's path") if crew else bars[0].hint if bars else ""))

    def mousePressEvent(self, event: QMouseEvent | None) -> None:  # noqa: N802
        if event is None:
            return
        crew, bars = self._at(event.pos())
        kept = self.selection.sites if event.modifiers() & Qt.KeyboardModifier.ControlModifier else ()
        sites = [*kept, *(bar.site for bar in bars)]
        self.selection.follow(crew, sites) if crew else self.selection.select(sites)

    def mouseDoubleClickEvent(self, _: QMouseEvent | None) -> None:  # noqa: N802
        self.selection.zoom()
