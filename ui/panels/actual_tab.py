"""The Actual tab: the year so far against the plan, and the offer to correct the stands to come."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QWidget

from ...core.report.dock_pages import actual_html
from ...core.report.outturn_words import offered_factors
from ...core.text import tr
from ..dialogs.volume_doubts import ask_to_correct
from ..session import Session
from ..widgets import button, column, page


class ActualTab(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.text = page()
        self.correct = button(tr("Correct the stands to come…"), lambda: ask_to_correct(session, self))
        column(self, self.text, self.correct, margin=0)
        session.job_changed.connect(lambda: self.correct.setEnabled(session.job is None))

    def refresh(self) -> bool:
        """Whether it has anything to show."""
        plan = self.session.plan
        html = actual_html(plan) if plan else ""
        self.text.setHtml(html)
        self.correct.setVisible(bool(plan and self.session.last_plan and offered_factors(plan)))
        return bool(html)
