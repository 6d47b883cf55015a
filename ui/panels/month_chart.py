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
from ..widgets import tip

_MOST_TICKS, _MOST_LEGEND, _PAD = 3, 170, 6  # the last two in pixels
_ALIGN = Qt.AlignmentFlag


class MonthChart(QWidget):
    clicked = pyqtSignal(object, str)  # the month, and the part of its bar or ""

    def __init__(self) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.chart = Monthly(pd.DataFrame(), "")
        self.now: int | None = None  # the day that the map shows

    def show_chart(self, chart: Monthly) -> None:
        self.chart = chart
        self.update()

    @property
    def _keys(self) -> list[str]:
        return [*self.chart.parts, *([] if self.chart.limit is None else [str(self.chart.limit.name)])]

    @property
    def _ticks(self) -> list[float]:
        most = max([1.0, *self.chart.parts.sum(axis=1), *([] if self.chart.limit is None else self.chart.limit)])
        step = tick_step(most, _MOST_TICKS)
        return [step * count for count in range(math.ceil(most / step) + 1)]

    def _tick_text(self, tick: float) -> str:
        return f"{amount(tick, int(tick % 1 > 0))} {self.chart.unit}"

    @property
    def _plot(self) -> QRect:
        metrics = self.fontMetrics()
        left = metrics.horizontalAdvance(self._tick_text(self._ticks[-1])) + 2 * _PAD
        legend = min(max(map(metrics.horizontalAdvance, self._keys), default=0), _MOST_LEGEND) + 5 * _PAD
        return self.rect().adjusted(left, metrics.height() // 2, -legend, -metrics.height())

    def _columns(self) -> list[QRect]:
        plot, count = self._plot, len(self.chart.parts)
        edges = [plot.left() + plot.width() * at // max(count, 1) for at in range(count + 1)]
        return [QRect(left, plot.top(), right - left, plot.height()) for left, right in zip(edges, edges[1:])]

    def _boxes(self, column: QRect, values: pd.Series, top: float) -> list[QRect]:
        edges = [column.bottom() - round(total / top * column.height()) for total in (0, *values.cumsum())]
        return [QRect(column.left() + 2, high, column.width() - 4, low - high) for low, high in zip(edges, edges[1:])]

    def paintEvent(self, _: QPaintEvent | None) -> None:  # noqa: N802
        painter, ink, plot, ticks = QPainter(self), self.palette().windowText().color(), self._plot, self._ticks
        line, parts, limit = self.fontMetrics().height(), self.chart.parts, self.chart.limit
        if not len(parts.columns):
            painter.drawText(self.rect(), _ALIGN.AlignCenter, tr("This plan has none."))
            painter.end()
            return
        for tick in ticks:
            y = plot.bottom() - round(tick / ticks[-1] * plot.height())
            painter.fillRect(plot.left(), y, plot.width(), 1, QColor(ink.red(), ink.green(), ink.blue(), 40))
            painter.drawText(
                QRect(0, y - line // 2, plot.left() - _PAD, line), _ALIGN.AlignRight, self._tick_text(tick)
            )
        names, columns = month_names(parts.index), self._columns()
        every = math.ceil((max(map(self.fontMetrics().horizontalAdvance, names)) + 2) / max(columns[0].width(), 1))
        for at, (column, (month, values)) in enumerate(zip(columns, parts.iterrows())):
            for box, colour in zip(self._boxes(column, values, ticks[-1]), PARTS):
                painter.fillRect(box, QColor(colour))
            if limit is not None:
                y = plot.bottom() - round(limit[month] / ticks[-1] * plot.height())
                painter.fillRect(column.left(), y, column.width(), 2, ink)
            if at % every == 0:
                painter.drawText(
                    QRect(column.left(), plot.bottom() + 1, every * column.width(), line), _ALIGN.AlignCenter, names[at]
                )
            if self.now and 0 <= (day := self.now - month.toordinal()) < month.days_in_month:
                painter.fillRect(
                    column.left() + column.width() * day // month.days_in_month, 0, 2, plot.bottom(), QColor(BAD)
                )
        self._paint_legend(painter, plot.right() + 2 * _PAD, ink)
        painter.end()

    def _paint_legend(self, painter: QPainter, left: int, ink: QColor) -> None:
        line = min(self.fontMetrics().height(), self.height() // len(self._keys))
        painter.setPen(QPen(ink))
        for at, name in enumerate(self._keys):
            if at < len(self.chart.parts.columns):
                painter.fillRect(left, at * line + 4, 9, 9, QColor(PARTS[at]))
            else:
                painter.fillRect(left, at * line + 8, 9, 2, ink)
            shown = self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, _MOST_LEGEND)
            painter.drawText(left + 2 * _PAD + 1, at * line + self.fontMetrics().ascent(), shown)

    def _at(self, spot: QPoint) -> tuple[pd.Timestamp | None, str]:
        for column, (month, values) in zip(self._columns(), self.chart.parts.iterrows()):
            if column.left() <= spot.x() <= column.right():
                boxes = zip(self._boxes(column, values, self._ticks[-1]), values.index)
                return month, next((name for box, name in boxes if box.height() and box.contains(spot)), "")
        return None, ""

    def mouseMoveEvent(self, event: QMouseEvent | None) -> None:  # noqa: N802
        month, part = self._at(event.pos()) if event else (None, "")
        if month is None:
            self.setToolTip("")
        else:
            value = self.chart.parts.at[month, part] if part else self.chart.parts.loc[month].sum()
            self.setToolTip(tip(f"{part or tr('Total')}: {amount(value)} {self.chart.unit}"))

    def mousePressEvent(self, event: QMouseEvent | None) -> None:  # noqa: N802
        month, part = self._at(event.pos()) if event else (None, "")
        if month is not None:
            self.clicked.emit(month, part)
