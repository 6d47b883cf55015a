"""One day's chart: a row for each shift that begins on it, with its driving, loading and waiting."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd
from qgis.PyQt.QtCore import QPoint, QRect, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from qgis.PyQt.QtWidgets import QAbstractScrollArea, QScrollBar, QWidget

from ...core.case.parsing.times import DAY_MINUTES, minute_of, time_of_day
from ...core.case.places import GARAGE
from ...core.report.palette import EMPTY, HANDLING, LOADED, WAITING
from ...core.report.trip_words import shift_name
from ...core.text import amount, later, tr
from ...core.trucks.tables import stops_of
from ..widgets import faint, tip

LEGEND = {
    LOADED: later("Driving loaded"),
    EMPTY: later("Driving empty"),
    HANDLING: later("Loading or unloading"),
    WAITING: later("Waiting or resting"),
}
_WIDEST_NAME, _GAP = 160, 6  # pixels
_LABEL_STEPS = 1, 2, 3, 4, 6, 12, 24  # hours; with each of these, midnight gets a label


@dataclass(frozen=True)
class TruckBar:
    begins: int  # minutes from midnight
    ends: int
    colour: str
    text: str
    hint: str


def bars_of(trips: pd.DataFrame) -> Iterator[tuple[str, TruckBar]]:
    """For each stop the drive with its rest, the wait, and the loading or unloading; each with its shift's name."""
    wood = trips.dropna(subset=["assortment"]).groupby(["truck_id", "shift", "stop"])["assortment"].unique()
    for stop in stops_of(trips).itertuples():
        name, place = shift_name(stop), tr("Garage") if stop.kind == GARAGE else stop.place
        drive = tr("To {place}, {km} km", place=place, km=amount(stop.km))
        rests = minute_of(stop.rest_at) if stop.rest_min else stop.arrives
        for begins, ends in ((stop.leaves, rests), (rests + stop.rest_min, stop.arrives)):
            yield name, TruckBar(begins, ends, LOADED if stop.is_loaded else EMPTY, f"→ {place}", drive)
        hint = tr("A rest on the way to {place}", place=place)
        yield name, TruckBar(rests, rests + stop.rest_min, WAITING, tr("Rest"), hint)
        yield name, TruckBar(stop.arrives, stop.begins, WAITING, "", tr("Waiting at {place}", place=place))
        if stop.action in ("load", "unload"):
            values = {
                "place": place,
                "volume": amount(stop.volume, 1),
                "wood": ", ".join(wood[stop.truck_id, stop.shift, stop.stop]),
            }
            hint = (
                tr("Load {volume} m³ at {place}: {wood}", **values)
                if stop.action == "load"
                else tr("Unload {volume} m³ at {place}: {wood}", **values)
            )
            yield name, TruckBar(stop.begins, stop.ends, HANDLING, str(stop.stop), hint)


class TruckChart(QAbstractScrollArea):
    clicked = pyqtSignal(str)  # a shift's name; blank for none

    def __init__(self) -> None:
        super().__init__()
        self.canvas = QWidget()
        self.down = QScrollBar()
        self.setViewport(self.canvas)
        self.setVerticalScrollBar(self.down)
        self.canvas.setMouseTracking(True)
        self.bars: dict[str, list[TruckBar]] = {}
        self.chosen = ""
        self._hours = range(24)
        self._names_width = 0
        self._row_height = self.fontMetrics().height() + _GAP

    def show_day(self, trips: pd.DataFrame) -> None:
        self.bars = {}
        for truck, bar in bars_of(trips):
            self.bars.setdefault(truck, [])
            if bar.ends > bar.begins:
                self.bars[truck].append(bar)
        bars = [bar for of_truck in self.bars.values() for bar in of_truck]
        first = min((bar.begins for bar in bars), default=0)
        last = max((bar.ends for bar in bars), default=DAY_MINUTES)
        self._hours = range(first // 60, last // 60 + 1)
        self._names_width = (
            min(_WIDEST_NAME, max(map(self.fontMetrics().horizontalAdvance, self.bars), default=0)) + 2 * _GAP
        )
        self.resizeEvent(None)

    def resizeEvent(self, _: object) -> None:  # noqa: N802
        shown = self.canvas.height() - self._row_height
        self.down.setRange(0, max(0, len(self.bars) * self._row_height - shown))
        self.down.setPageStep(shown)
        self.down.setSingleStep(self._row_height)
        self.canvas.update()

    def _x(self, minute: int) -> int:
        return self._names_width + round(
            (minute / 60 - self._hours[0]) / len(self._hours) * (self.canvas.width() - self._names_width)
        )

    def _row(self, index: int) -> QRect:
        return QRect(0, (index + 1) * self._row_height - self.down.value(), self.canvas.width(), self._row_height)

    def _box(self, index: int, bar: TruckBar) -> QRect:
        left = self._x(bar.begins)
        return QRect(left, self._row(index).top() + 2, max(1, self._x(bar.ends) - left - 1), self._row_height - 4)

    def paintEvent(self, _: QPaintEvent | None) -> None:  # noqa: N802
        painter = QPainter(self.canvas)
        ink = self.palette().windowText().color()
        for hour in self._hours:
            width, colour = (2, ink) if 60 * hour == DAY_MINUTES else (1, faint(ink))
            painter.fillRect(self._x(60 * hour), 0, width, self.canvas.height(), colour)
        for index, truck in enumerate(self.bars):
            if self._row(index).intersects(self.canvas.rect()):
                self._paint_row(painter, index, truck)
        painter.fillRect(0, 0, self.canvas.width(), self._row_height, self.palette().window())
        painter.setPen(ink)
        for x, text in self.hour_labels():
            painter.drawText(x, self._row_height - _GAP, text)
        painter.end()

    def hour_labels(self) -> list[tuple[int, str]]:
        """Each with its left edge. They are as many hours apart as they need, and none runs out of the chart."""
        width = self.fontMetrics().horizontalAdvance(time_of_day(0))
        roomy = (step for step in _LABEL_STEPS if self._x(60 * step) - self._x(0) > width + 2 * _GAP)
        step = next(roomy, _LABEL_STEPS[-1])
        labels = ((self._x(60 * hour), time_of_day(60 * hour)) for hour in self._hours if hour % step == 0)
        return [(x, text) for x, text in labels if x + width <= self.canvas.width()]

    def _paint_row(self, painter: QPainter, index: int, truck: str) -> None:
        row = self._row(index)
        metrics = self.fontMetrics()
        palette = self.palette()
        if truck == self.chosen:
            painter.fillRect(row, palette.highlight())
        painter.setPen((palette.highlightedText() if truck == self.chosen else palette.windowText()).color())
        name = metrics.elidedText(truck, Qt.TextElideMode.ElideRight, _WIDEST_NAME)
        painter.drawText(row.adjusted(_GAP, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, name)
        for bar in self.bars[truck]:
            box = self._box(index, bar)
            painter.fillRect(box, QColor(bar.colour))
            if metrics.horizontalAdvance(bar.text) < box.width():
                painter.setPen(QColor("white" if bar.colour == LOADED else "black"))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, bar.text)

    def _under(self, spot: QPoint) -> tuple[str, TruckBar | None]:
        index = (spot.y() + self.down.value()) // self._row_height - 1
        if spot.y() < self._row_height or index >= len(self.bars):
            return "", None
        truck = list(self.bars)[index]
        return truck, next(
            (bar for bar in self.bars[truck] if self._x(bar.begins) <= spot.x() < self._x(bar.ends)), None
        )

    def mouseMoveEvent(self, event: QMouseEvent | None) -> None:  # noqa: N802
        bar = self._under(event.pos())[1] if event else None
        self.canvas.setToolTip(tip(f"{time_of_day(bar.begins)}–{time_of_day(bar.ends)} {bar.hint}" if bar else ""))

    def mousePressEvent(self, event: QMouseEvent | None) -> None:  # noqa: N802
        if event:
            self.clicked.emit(self._under(event.pos())[0])
