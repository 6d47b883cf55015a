"""The line that tells that the plan on the map is of another year than the dock's tables. It is hidden otherwise."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QWidget

from ...core.text import tr
from ..map.selection import Selection
from ..widgets import button, column, label, row
from ..years import go_to_its_year


class OtherYear(QWidget):
    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self.session = selection.session
        text = label(tr("This plan is of another year than the tables. Optimize does not start from it."))
        hint = tr("Use the layers, rules and pins of this plan's year again")
        self.go = button(tr("Go to its year"), lambda: go_to_its_year(selection), hint)
        line = row(text, self.go)
        line.setStretch(0, 1)
        column(self, line, margin=2)
        self.session.plan_changed.connect(self.refresh)
        self.session.job_changed.connect(self.refresh)
        self.hide()

    def refresh(self) -> None:
        self.setVisible(self.session.state.shows_another_year)
        self.go.setEnabled(self.session.job is None)
