"""The trucks' dock: choose a day to see its chart, and a truck to see its way."""

from __future__ import annotations

import pandas as pd
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QSizePolicy, QWidget

from ...core.report.templating import render
from ...core.report.trip_words import day_name, shift_name
from ...core.text import amount, tr
from ..dialogs import trip_dialogs
from ..map.truck_way import TruckWay
from ..session import Session
from ..widgets import button, column, label, open_low, row
from .truck_chart import LEGEND, TruckChart


class TruckDock(QgsDockWidget):
    def __init__(self, session: Session) -> None:
        super().__init__(tr("Trucks' shifts"))
        self.setObjectName("HarvestPlannerTrucks")
        self.session = session
        self.way = TruckWay(session)
        self.days = QComboBox()
        self.chart = TruckChart()
        self.totals = label()
        self._days: list[pd.Timestamp] = []
        self.days.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.days.setStyleSheet("QComboBox { combobox-popup: 0; }")  # it scrolls, rather than fill the screen
        self.days.currentIndexChanged.connect(lambda _: self._show_day())
        self.totals.setWordWrap(False)
        self.totals.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.chart.clicked.connect(self._choose)
        self.printing = button(tr("Print…"), self._print, tr("Shift sheets and arrivals"))
        self.anew = button(tr("New trips…"), lambda: trip_dialogs.ask_for_trips(session, self))
        legend = QLabel(render("dock/legend.html", entries=[(colour, tr(text)) for colour, text in LEGEND.items()]))
        top = row(self.days, self.totals, self.printing, self.anew)
        top.setStretch(1, 1)
        body = QWidget()
        column(body, top, self.chart, legend, margin=2).setSpacing(2)
        self.setWidget(body)
        session.plan_changed.connect(self._refresh)
        session.job_changed.connect(self._enable)
        session.trips_made.connect(self.open)
        self.closed.connect(lambda: self._choose(""))

    def open_or_ask(self) -> None:
        if self.days.count() and not self.isUserVisible():
            self.open()
        else:
            trip_dialogs.ask_for_trips(self.session, self)

    def open(self) -> None:
        if self.days.count():
            open_low(self, self.session.iface.mainWindow())

    def _refresh(self) -> None:
        plan = self.session.plan
        self.chart.chosen = ""
        self._days = []  # before the box is cleared, which calls `_show_day`
        self.days.clear()
        self._days = list(plan["plan_shifts"]["date"].drop_duplicates()) if plan else []
        self.days.addItems([*map(day_name, self._days)])
        if not self._days:
            self.hide()

    def _enable(self) -> None:
        for widget in (self.printing, self.anew):
            widget.setEnabled(self.session.job is None)

    def _day(self) -> pd.Timestamp:
        return self._days[self.days.currentIndex()]

    def _show_day(self) -> None:
        if self.session.plan and self._days:
            trips = self.session.plan["plan_trips"]
            self.chart.show_day(trips[trips["date"] == self._day()])
            self._choose(self.chart.chosen if self.chart.chosen in self.chart.bars else "")

    def _choose(self, name: str) -> None:
        self.chart.chosen = name
        self.chart.canvas.update()
        if self.session.plan is None or not self._days:
            return
        shifts = self.session.plan["plan_shifts"]
        shifts = shifts[shifts["date"] == self._day()]
        if name:
            shifts = shifts[[shift_name(shift) == name for shift in shifts.itertuples()]]
        figures = {field: amount(shifts[field].sum()) for field in ("loads", "volume", "km")}
        text = tr("Loads: {loads} ({volume} m³), {km} km.", **figures)
        self.totals.setText(f"{name}. {text}" if name else f"{text} {tr('Click a truck to see its way.')}")
        if name:
            self.way.show(shifts["truck_id"].iloc[0], self._day(), shifts["shift"].iloc[0])
        else:
            self.way.hide()

    def _print(self) -> None:
        trip_dialogs.ask_for_sheets(self.session, self, self._day().date())
