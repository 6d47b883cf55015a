"""The dock under the map: the crews' chart, the charts by month, or the orders. Each is linked to map and clock."""

from __future__ import annotations

from datetime import date

import pandas as pd
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtWidgets import QComboBox, QLineEdit, QSizePolicy, QStackedWidget, QWidget

from ...core.case.places import MILL, Place
from ...core.report.monthly import CHARTS
from ...core.text import date_span, later, tr
from ..map.clock import Clock
from ..map.selection import Selection
from ..widgets import column, icon_button, label, open_low, row
from .gantt import Gantt
from .month_chart import MonthChart
from .order_table import OrderTable

_CREWS, _ORDERS = later("Crew schedule"), later("Orders")
_ZOOM_STEP = 1.5
_HINTS = {
    _CREWS: later("Click a bar for its site, or a name for the path."),
    _ORDERS: later("Click a header to sort, or a row for its mill."),
}


class ChartDock(QgsDockWidget):
    def __init__(self, selection: Selection, clock: Clock) -> None:
        super().__init__(tr("Charts and orders"))
        self.setObjectName("HarvestPlannerCrews")
        self.session = selection.session
        self.selection = selection
        self.clock = clock
        self.gantt = Gantt(selection)
        self.months = MonthChart()
        self.orders = OrderTable()
        self.views = QComboBox()
        self.search = QLineEdit()
        self.hint = label()
        self.pages = QStackedWidget()
        for page in (self.gantt, self.months, self.orders):
            self.pages.addWidget(page)
        self.views.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.search.setPlaceholderText(tr("Find"))
        self.search.setClearButtonEnabled(True)
        self.search.setFixedWidth(6 * self.fontMetrics().height())
        self.hint.setWordWrap(False)
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.zooms = (
            icon_button("/mActionZoomIn.svg", tr("Zoom in"), lambda: self.gantt.magnify(_ZOOM_STEP)),
            icon_button("/mActionZoomOut.svg", tr("Zoom out"), lambda: self.gantt.magnify(1 / _ZOOM_STEP)),
        )
        top = row(self.views, self.search, *self.zooms, self.hint)
        top.setStretch(top.indexOf(self.hint), 1)
        body = QWidget()
        column(body, top, self.pages, margin=2).setSpacing(2)
        self.setWidget(body)
        self.views.activated.connect(lambda _: self._change_view())
        self.search.textChanged.connect(lambda _: self._show_view())
        self.opened.connect(self._show_view)
        self.months.clicked.connect(self._show_on_map)
        self.orders.mill_chosen.connect(lambda name: selection.choose(Place(MILL, name)))
        self.session.plan_changed.connect(self._list_views)
        selection.changed.connect(self.gantt.reveal_selection)
        clock.moved.connect(self._show_time)

    def open(self) -> None:
        open_low(self, self.session.iface.mainWindow())

    def _list_views(self) -> None:
        plan = self.session.plan
        chosen = self.views.currentData()
        self.views.clear()
        self.gantt.show_plan(plan)
        if plan is None:
            self.hide()
            return
        for view in (*([_CREWS] if self.gantt.crews else []), *CHARTS, _ORDERS):
            self.views.addItem(tr(view), view)
        self.views.setCurrentIndex(max(self.views.findData(chosen), 0))
        self._change_view()

    def _change_view(self) -> None:
        self.search.clear()
        self._show_view()

    def _show_view(self) -> None:
        """While the dock is hidden, no chart is computed."""
        plan = self.session.plan
        view = self.views.currentData()
        if plan is None or view is None or self.isHidden():
            return
        if view == _CREWS:
            self.gantt.filter(self.search.text())
        elif view == _ORDERS:
            self.orders.show_plan(plan, self.search.text())
        else:
            self.months.show_chart(CHARTS[view](plan))
        self.pages.setCurrentWidget({_CREWS: self.gantt, _ORDERS: self.orders}.get(view, self.months))
        self.search.setVisible(view in _HINTS)
        for zoom in self.zooms:
            zoom.setVisible(view == _CREWS)
        self._show_time()

    def _show_time(self) -> None:
        days = self.clock.days
        self.gantt.map_day = self.months.map_day = days[0] if days else None
        self.gantt.canvas.update()
        self.months.update()
        if days:
            span = date_span(date.fromordinal(days[0]), date.fromordinal(days[1]))
            self.hint.setText(tr("The map shows {days}.", days=span))
        else:
            self.hint.setText(
                tr(_HINTS.get(self.views.currentData(), later("Click a bar to see its month on the map.")))
            )

    def _show_on_map(self, month: pd.Timestamp, part: str) -> None:
        chart = self.months.chart
        self.clock.hold(month.toordinal(), month.toordinal() + month.days_in_month - 1)
        if part in chart.places:
            self.selection.choose(chart.places[part])
        else:
            self.selection.select(chart.sites(month, part) if part else [])
