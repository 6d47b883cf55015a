"""What if: plans the variants of one question in the background, shows them side by side, and keeps those wanted."""

from __future__ import annotations

from markupsafe import Markup
from qgis.PyQt.QtWidgets import QComboBox, QSpinBox, QWidget

from ...core.problems import CaseError, errors_in
from ...core.progress import Monitor
from ...core.report.palette import BAD
from ...core.studies.what_if import QUESTIONS, Trial, try_variants
from ...core.studies.what_if_words import trials_html
from ...core.text import tr
from .. import runs
from ..session import Session
from ..task import BackgroundJob
from ..widgets import button, column, label, page, row, tell

_LEAST_OFFERED_SECONDS = 15  # for each variant
_SECONDS_A_SITE = 0.04  # offered for a large case
_MOST_SECONDS = 3600
_SIZE = (760, 380)


class _WhatIf(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.question = QComboBox()
        self.seconds = QSpinBox()
        self.text = page()
        self.trials: list[Trial] = []
        self.is_closed = False
        self._job: BackgroundJob | None = None
        for question in QUESTIONS:
            self.question.addItem(tr(question), question)
        self.seconds.setRange(1, _MOST_SECONDS)
        sites = len(session.plan["plan_sites"]) if session.plan else 0
        self.seconds.setValue(max(_LEAST_OFFERED_SECONDS, round(_SECONDS_A_SITE * sites)))
        self.seconds.setSuffix(" " + tr("s for each"))
        self.run = button(tr("Try it"), self._try)
        self.names = QComboBox()
        self.keep = button(tr("Keep as a scenario"), self._keep)
        self.names.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.text.setPlainText(
            tr("Up to four variants of your data are planned, and the data as it is. Your layers stay as they are.")
        )
        self.busy = label(tr("Planning the variants… Stop, in the dock, shows those that are finished."))
        column(
            self,
            row(label(tr("What if")), self.question, self.seconds, self.run, None),
            self.busy,
            self.text,
            row(None, self.names, self.keep),
            margin=0,
        )
        session.job_changed.connect(self._enable)
        self._enable()

    def let_go(self) -> None:
        """The window has closed, so stop its run, which has nowhere to be shown."""
        self.is_closed = True
        if self._job is not None and self._job is self.session.job:
            self.session.stop()

    def _enable(self) -> None:
        is_idle = self.session.job is None
        self.run.setEnabled(is_idle)
        self.busy.setVisible(not is_idle and self._job is self.session.job)
        for widget in (self.names, self.keep):
            widget.setEnabled(is_idle and self.names.count() > 0)

    def _try(self) -> None:
        session = self.session
        question = self.question.currentData()
        source = session.snapshot({"time_limit": self.seconds.value()})
        previous = session.plan

        def work(monitor: Monitor) -> list[Trial] | CaseError:
            """An error is told here, since this window hides the message bar."""
            try:
                return try_variants(source.read(monitor), question, previous, monitor)
            except CaseError as error:
                return error

        session.start(tr("What if"), work, self._show)
        self._job = session.job
        self._enable()

    def _show(self, outcome: list[Trial] | CaseError) -> None:
        if self.is_closed:
            return
        if isinstance(outcome, CaseError):
            self.trials = []
            error = str(errors_in(outcome.problems)[0])
            self.text.setHtml(Markup('<p style="color: {}">{}</p>').format(BAD, error))
        else:
            self.trials = [trial for trial in outcome if trial.plan]
            self.text.setHtml(trials_html(outcome))
        self.names.clear()
        self.names.addItems([trial.name for trial in self.trials])
        self._enable()

    def _keep(self) -> None:
        trial = self.trials[self.names.currentIndex()]
        if trial.plan:
            runs.keep(self.session, trial.plan, trial.name)


def ask_what_if(session: Session, parent: QWidget) -> None:
    body = _WhatIf(session)
    dialog = tell(parent, tr("What if"), body)
    dialog.finished.connect(lambda _: body.let_go())
    dialog.resize(*_SIZE)
    session.project_changed.connect(dialog.close)
