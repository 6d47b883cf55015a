"""What the rules leave, worked out in the background as they change: a table, and shading on the map."""

from __future__ import annotations

import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from markupsafe import Markup
from qgis.core import QgsMessageLog
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from ...core.case.preview import Preview, preview
from ...core.problems import CaseError, Problem, Severity
from ...core.report.palette import BAD
from ...core.text import amount, tr
from ..drawing import map_layers
from ..drawing.overlay_styles import lost_colour
from ..messages import Level
from ..task import BackgroundJob, Worker
from ..widgets import column, page, tip
from .draft import RulesDraft

_PAUSE_MS = 350  # after the last change, before the work begins
_GAP = "   "  # before a figure, whose own thousands are parted by spaces
_MOST_PROBLEMS = 20
_TABLE_LINES, _PROBLEM_LINES = 6, 4  # of text: the table's least height, and the problems' height
_SECONDS_TO_END = 10  # when the plugin is unloaded


def _problems_html(problems: Sequence[Problem]) -> str:
    """Errors come first. Repairs are left to Check data."""
    lines = [
        Markup('<div style="color: {}">{}</div>').format(BAD, str(problem))
        for problem in problems
        if problem.severity is Severity.ERROR
    ]
    lines += [
        Markup("<div>{}</div>").format(str(problem)) for problem in problems if problem.severity is Severity.WARNING
    ]
    return "".join(lines[:_MOST_PROBLEMS])


def _lack_of_wood(found: Preview) -> list[Problem]:
    if not found.sieve or found.sieve[0].volume:
        return []
    return [Problem(Severity.WARNING, tr("No site has any volume."), tr("Press Check data."))]


def _rule_numbers(found: Preview) -> dict[tuple[str, str], int]:
    """By each rule's kind and name. The number decides its colour."""
    keys = dict.fromkeys((left.rule, left.name) for left in found.sieve if left.rule)
    return {key: number for number, key in enumerate(keys)}


class RulesOutcome(QWidget):
    def __init__(self, draft: RulesDraft) -> None:
        super().__init__()
        self.draft = draft
        self.session = draft.session
        self._job: BackgroundJob | None = None
        self._workers: list[Worker] = []  # with those abandoned that may still be running
        self._pause = QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self._start)
        line = self.fontMetrics().height()
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.table.setMinimumHeight(_TABLE_LINES * line)
        self.table.setHeaderLabels([tr("Left after"), tr("Stands"), tr("ha"), tr("Logs, m³")])
        if header := self.table.header():
            header.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
            header.setStretchLastSection(False)
            header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
            header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.problems = page()
        self.problems.setFixedHeight(_PROBLEM_LINES * line + line // 2)
        column(self, self.table, self.problems, margin=0)
        self.problems.hide()
        draft.changed.connect(self.renew)
        self.renew()

    @property
    def is_current(self) -> bool:
        return self._job is None and not self._pause.isActive()

    def renew(self) -> None:
        """The old figures stay, greyed, until the new ones come."""
        self._abandon()
        self.table.setEnabled(False)
        self._pause.start(_PAUSE_MS)

    def stop(self) -> None:
        self._pause.stop()
        self._abandon()
        with self._leaving_no_trace():
            map_layers.remove_layer(self.session.project, "lost")

    def wait_for_workers(self) -> None:
        for worker in self._workers:
            worker.join(_SECONDS_TO_END)

    def _abandon(self) -> None:
        job, self._job = self._job, None
        if job:
            job.abandon()

    def _start(self) -> None:
        self._workers = [worker for worker in self._workers if worker.is_alive()]
        if self._workers:  # one at a time, or typing on a large inventory would pile them up
            self._pause.start(_PAUSE_MS)
            return
        source = self.draft.snapshot()
        self._job = BackgroundJob(
            self, lambda monitor: preview(source.tables(monitor), source.settings, monitor), self._finish
        )
        self._workers.append(self._job.worker)
        self._job.start()

    def _finish(self, worker: Worker) -> None:
        self._job = None
        found = None
        try:
            found = worker.result()
            problems = [*_lack_of_wood(found), *found.problems]
        except CaseError as error:
            problems = error.problems
        except Exception:  # a defect of ours: log it, and spare the user the traceback
            QgsMessageLog.logMessage(traceback.format_exc(), "Harvest Planner", Level.Critical)
            problems = [Problem(Severity.ERROR, tr("Something went wrong."))]
        html = _problems_html(problems)
        self.problems.setHtml(html)
        self.problems.setVisible(bool(html))
        self._fill_table(found)
        self._shade(found)

    def _fill_table(self, found: Preview | None) -> None:
        """A rule's row has the colour of the ground that it takes."""
        self.table.clear()
        self.table.setEnabled(True)
        numbers = _rule_numbers(found) if found else {}
        for left in found.sieve if found else ():
            figures = amount(left.stands), amount(left.hectares, 1), amount(left.volume)
            item = QTreeWidgetItem([left.title, *(_GAP + figure for figure in figures)])
            item.setToolTip(0, tip(left.title))
            if left.rule:
                item.setData(0, Qt.ItemDataRole.DecorationRole, QColor(lost_colour(numbers[left.rule, left.name])))
            for position in range(1, item.columnCount()):
                item.setTextAlignment(position, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            self.table.addTopLevelItem(item)
        self.table.scrollToBottom()

    def _shade(self, found: Preview | None) -> None:
        project = self.session.project
        with self._leaving_no_trace():
            if found is None or not len(found.lost):
                map_layers.remove_layer(project, "lost")
                return
            numbers = _rule_numbers(found)
            by_row = [numbers[key] for key in zip(found.lost["rule"], found.lost["name"])]
            titles = {(left.rule, left.name): left.title for left in found.sieve}
            map_layers.show_lost(project, found.lost, by_row, [titles[key] for key in numbers])

    @contextmanager
    def _leaving_no_trace(self) -> Iterator[None]:
        """The shading is no change to the project."""
        was_dirty = self.session.project.isDirty()
        with map_layers.same_active_layer(self.session.iface):
            yield
        self.session.project.setDirty(was_dirty)
