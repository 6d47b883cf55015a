"""Stacked bars, one for each month."""

from __future__ import annotations

import math

import pandas as pd
from qgis.PyQt.QtCore import QPoint, QRect, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from qgis.PyQt.QtWidgets import QWidget

from ...core.report.charts import tick_step
from ...core.report.monthly import Monthly
from ...core.report.palette import BAD, PARTS
from ...core.report.words import month_names
from ...core.text import amount, tr
from ..widgets import faint, tip

_MOST_TICKS = 3
_WIDEST_LEGEND, _PAD = 170, 6  # pixels
_ALIGN = Qt.AlignmentFlag


class MonthChart(QWidget):
    clicked = pyqtSignal(object, str)  # the month, and the part of its bar or ""

    def __init__(self) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.chart = Monthly(pd.DataFrame(), "")
        self.map_day: int | None = None  # the day that the map shows

    def show_chart(self, chart: Monthly) -> None:
        self.chart = chart
        self.update()

    @property
    def _legend_names(self) -> list[str]:
        return [*self.chart.parts, *([] if self.chart.limit is None else [str(self.chart.limit.name)])]

    @property
    def _ticks(self) -> list[float]:
        most = max([1.0, *self.chart.parts.sum(axis=1), *([] if self.chart.limit is None else self.chart.limit)])
        step = tick_step(most, _MOST_TICKS)
        return [step * count for count in range(math.ceil(most / step) + 1)]

    def _tick_text(self, tick: float) -> str:
        return f"{amount(tick, 1 if tick % 1 > 0 else 0)} {self.chart.unit}"

    @property
    def _plot(self) -> QRect:
        metrics = self.fontMetrics()
        left = metrics.horizontalAdvance(self._tick_text(self._ticks[-1])) + 2 * _PAD
        legend = min(max(map(metrics.horizontalAdvance, self._legend_names), default=0), _WIDEST_LEGEND) + 5 * _PAD
        return self.rect().adjusted(left, metrics.height() // 2, -legend, -metrics.height())

    def _columns(self) -> list[QRect]:
        plot = self._plot
        count = len(self.chart.parts)
        edges = [plot.left() + plot.width() * index // max(count, 1) for index in range(count + 1)]
        return [QRect(left, plot.top(), right - left, plot.height()) for left, right in zip(edges, edges[1:])]

    def _boxes(self, column: QRect, values: pd.Series, top: float) -> list[QRect]:
        edges = [column.bottom() - round(total / top * column.height()) for total in (0, *values.cumsum())]
        return [QRect(column.left() + 2, high, column.width() - 4, low - high) for low, high in zip(edges, edges[1:])]

    def paintEvent(self, _: QPaintEvent | None) -> None:  # noqa: N802
        painter = QPainter(self)
        ink = self.palette().windowText().color()
        if len(self.chart.parts.columns):
            self._paint_ticks(painter, ink)
            self._paint_months(painter, ink)
            self._paint_legend(painter, self._plot.right() + 2 * _PAD, ink)
        else:
            painter.drawText(self.rect(), _ALIGN.AlignCenter, tr("This plan has none."))
        painter.end()

    def _paint_ticks(self, painter: QPainter, ink: QColor) -> None:
        plot = self._plot
        ticks = self._ticks
        line = self.fontMetrics().height()
        for tick in ticks:
            y = plot.bottom() - round(tick / ticks[-1] * plot.height())
            painter.fillRect(plot.left(), y, plot.width(), 1, faint(ink))
            box = QRect(0, y - line // 2, plot.left() - _PAD, line)
            painter.drawText(box, _ALIGN.AlignRight, self._tick_text(tick))

    def _paint_months(self, painter: QPainter, ink: QColor) -> None:
        plot = self._plot
        top = self._ticks[-1]
        columns = self._columns()
        names = month_names(self.chart.parts.index)
        widest_name = max(map(self.fontMetrics().horizontalAdvance, names))
        columns_a_name = math.ceil((widest_name + 2) / max(columns[0].width(), 1))
        for index, (column, (month, values)) in enumerate(zip(columns, self.chart.parts.iterrows())):
            for box, colour in zip(self._boxes(column, values, top), PARTS):
                painter.fillRect(box, QColor(colour))
            if self.chart.limit is not None:
                y = plot.bottom() - round(self.chart.limit[month] / top * plot.height())
                painter.fillRect(column.left(), y, column.width(), 2, ink)
            if index % columns_a_name == 0:
                width = columns_a_name * column.width()
                box = QRect(column.left(), plot.bottom() + 1, width, self.fontMetrics().height())
                painter.drawText(box, _ALIGN.AlignCenter, names[index])
            if self.map_day and 0 <= (day := self.map_day - month.toordinal()) < month.days_in_month:
                x = column.left() + column.width() * day // month.days_in_month
                painter.fillRect(x, 0, 2, plot.bottom(), QColor(BAD))

    def _paint_legend(self, painter: QPainter, left: int, ink: QColor) -> None:
        line = min(self.fontMetrics().height(), self.height() // len(self._legend_names))
        painter.setPen(QPen(ink))
        for index, name in enumerate(self._legend_names):
            if index < len(self.chart.parts.columns):
                painter.fillRect(left, index * line + 4, 9, 9, QColor(PARTS[index]))
            else:
                painter.fillRect(left, index * line + 8, 9, 2, ink)
            shown = self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, _WIDEST_LEGEND)
            painter.drawText(left + 2 * _PAD + 1, index * line + self.fontMetrics().ascent(), shown)

    def _under(self, spot: QPoint) -> tuple[pd.Timestamp | None, str]:
        for column, (month, values) in zip(self._columns(), self.chart.parts.iterrows()):
            if column.left() <= spot.x() <= column.right():
                boxes = zip(self._boxes(column, values, self._ticks[-1]), values.index)
                return month, next((name for box, name in boxes if box.height() and box.contains(spot)), "")
        return None, ""

    def mouseMoveEvent(self, event: QMouseEvent | None) -> None:  # noqa: N802
        month, part = self._under(event.pos()) if event else (None, "")
        if month is None:
            self.setToolTip("")
        else:
            value = self.chart.parts.at[month, part] if part else self.chart.parts.loc[month].sum()
            self.setToolTip(tip(f"{part or tr('Total')}: {amount(value)} {self.chart.unit}"))

    def mousePressEvent(self, event: QMouseEvent | None) -> None:  # noqa: N802
        month, part = self._under(event.pos()) if event else (None, "")
        if month is not None:
            self.clicked.emit(month, part)
