"""The line above Optimize that tells from which day it will plan. It is hidden while that is the year's first."""

from __future__ import annotations

from datetime import date

from qgis.PyQt.QtWidgets import QWidget

from ...core.text import dotted, tr
from ..session import Session
from ..widgets import column, icon_button, label, row


class FirstDay(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.text = label()
        self.text.setStyleSheet("font-weight: bold")
        self.cancel = icon_button("/mTaskCancel.svg", tr("Do not re-plan from this day"), lambda: session.plan_from(""))
        line = row(self.text, self.cancel)
        line.setStretch(0, 1)
        column(self, line, margin=2)
        session.inputs_changed.connect(self.refresh)
        session.plan_changed.connect(self.refresh)

    def refresh(self) -> None:
        day = self.session.first_day()
        self.setVisible(bool(day))
        if day:
            self.text.setText(tr("Planning from {day}. All before it is done.", day=dotted(date.fromisoformat(day))))
        self.cancel.setVisible("freeze" in self.session.state.settings)
