"""Playing the year on the map, and making sure that the map shows all of it otherwise.

QGIS's Temporal Controller does the work. Its panel stays shut, since it would take a quarter of a laptop's map.
"""

from __future__ import annotations

from qgis.core import QgsDateTimeRange, QgsInterval, QgsTemporalNavigationObject, QgsUnitTypes
from qgis.PyQt.QtCore import QDateTime, QObject, QTime, pyqtSignal
from qgis.PyQt.QtWidgets import QDockWidget

from ..compat import q_date
from ..drawing.map_layers import switch_layer
from ..session import Session

_MODES = QgsTemporalNavigationObject.NavigationMode
_FRAME_DAYS = 7
_FRAMES_A_SECOND = 2


class Clock(QObject):
    switched = pyqtSignal(bool)
    moved = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session = session
        self.canvas = session.iface.mapCanvas()
        self.player = self.canvas.temporalController()
        self.panel = session.iface.mainWindow().findChild(QDockWidget, "Temporal Controller")
        self.playing = False  # by our button, and not by QGIS's panel
        self._shows_stock = False  # we switched the roadside's layer on, and so will switch it off
        self._connections = (
            (self.player.updateTemporalRange, self._range_changed),
            (self.panel.toggleViewAction().toggled, self._panel_toggled),
            (self.canvas.temporalRangeChanged, self._tell),
            (session.plan_changed, self._plan_changed),
        )
        for signal, slot in self._connections:
            signal.connect(slot)

    def dispose(self) -> None:
        if self.playing:
            self.stop()
        for signal, slot in self._connections:
            signal.disconnect(slot)

    def toggle(self) -> None:
        if self.playing:
            self.stop()
        else:
            self.play()

    @property
    def days(self) -> tuple[int, int] | None:
        """The first and the last day that the map shows; None if it shows all."""
        shown = self.canvas.temporalRange()
        if not (self.session.plan and shown.begin().isValid() and shown.end().isValid()):
            return None
        first, last = (moment.date().toPyDate().toordinal() for moment in (shown.begin(), shown.end().addSecs(-1)))
        return first, max(first, last)

    def play(self) -> None:
        if plan := self.session.plan:
            self._rewind(plan.day("start"), plan.day("end"), _FRAME_DAYS)
            self.player.setFramesPerSecond(_FRAMES_A_SECOND)
            self.player.playForward()

    def hold(self, first: int, last: int) -> None:
        """Show just these days."""
        self._rewind(first, last, last + 1 - first)

    def _rewind(self, first: int, last: int, frame_days: int) -> None:
        self.player.pause()
        self.player.setNavigationMode(_MODES.Animated)
        self.player.setTemporalExtents(
            QgsDateTimeRange(*(QDateTime(q_date(day), QTime(0, 0)) for day in (first, last + 1)))
        )
        self.player.setFrameDuration(QgsInterval(frame_days, QgsUnitTypes.TemporalUnit.TemporalDays))
        self.player.rewindToStart()
        self._set_playing(True)

    def stop(self) -> None:
        self._set_playing(False)
        self.player.pause()
        self.player.setNavigationMode(_MODES.NavigationOff)
        self._drop_stale_range()

    def _set_playing(self, playing: bool) -> None:
        self.playing = playing
        if playing or self._shows_stock:
            self._shows_stock = switch_layer(self.session.project, "plan_roadside", playing) and playing
        self.switched.emit(playing)

    def _tell(self) -> None:
        self.moved.emit()

    def _range_changed(self, _: QgsDateTimeRange) -> None:
        """This also hears of a change of mode, since on 3.22 Python cannot connect to navigationModeChanged."""
        if self.player.navigationMode() != _MODES.Animated:
            self._set_playing(False)
        self._drop_stale_range()

    def _panel_toggled(self, shown: bool) -> None:
        if self.playing and not shown:
            self.stop()

    def _plan_changed(self) -> None:
        """A new plan shows its whole year, unless the user has opened the controller for reasons of their own."""
        if self.playing or (self.session.plan and not self.panel.toggleViewAction().isChecked()):
            self.stop()
        self._drop_stale_range()

    def _drop_stale_range(self) -> None:
        """The controller sets the map's time even while it is off, as when a project opens. That hides the plan."""
        off = self.player.navigationMode() == _MODES.NavigationOff
        if off and self.session.plan and not self.canvas.temporalRange().isInfinite():
            self.canvas.setTemporalRange(QgsDateTimeRange(QDateTime(), QDateTime()))
            self.canvas.refresh()
