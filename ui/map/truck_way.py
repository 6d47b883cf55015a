"""The chosen shift's way on the map. The roads are read for the first one, and kept as long as the plan is."""

from __future__ import annotations

import pandas as pd
from qgis.core import QgsRectangle
from qgis.PyQt.QtCore import QObject, QTimer

from ...core.problems import CaseError
from ...core.text import tr
from ...core.trucks.ways import ShiftWays
from ..drawing import map_layers
from ..messages import Level
from ..session import Session
from ..tables.inputs import our_layer

_MARGIN = 1.5  # of the way's extent, to leave room for the labels
_FILLS_ENOUGH = 0.7  # of the map's width or height


class TruckWay(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._ways: ShiftWays | None = None
        self._wanted: tuple[str, pd.Timestamp, int] | None = None  # the shift's truck, day and number
        self._is_waiting = False  # for another job to end
        session.plan_changed.connect(self._forget)
        session.job_changed.connect(self._resume)

    def _forget(self) -> None:
        self._ways = None
        self.hide()

    def hide(self) -> None:
        self._wanted = None
        self._is_waiting = False
        for role in map_layers.WAY_ROLES:
            map_layers.remove_layer(self._session.project, role)
        map_layers.restore_the_view(self._session.project)

    def show(self, truck: str, day: pd.Timestamp, shift: int) -> None:
        session = self._session
        plan = session.plan
        self._wanted = truck, day, shift
        self._is_waiting = self._ways is None and session.job is not None
        if self._ways:
            self._draw(self._ways, truck, day, shift)
        elif plan and not self._is_waiting:
            source = session.snapshot()

            def keep(ways: ShiftWays) -> None:
                if session.plan is plan:
                    self._ways = ways
                    self._show_wanted()

            session.start(tr("Reading the roads"), lambda monitor: ShiftWays(source.read(monitor), plan, monitor), keep)

    def _show_wanted(self) -> None:
        if self._wanted:
            self.show(*self._wanted)

    def _resume(self) -> None:
        if self._is_waiting and self._session.job is None:
            QTimer.singleShot(0, self._show_wanted)  # after that job's result has been shown

    def _draw(self, ways: ShiftWays, truck: str, day: pd.Timestamp, shift: int) -> None:
        project = self._session.project
        try:
            legs, places = ways.of_shift(truck, day, shift)
        except CaseError as error:
            self._forget()
            self._session.messages.say(str(error), Level.Warning)
            return
        map_layers.clear_the_view(project)
        with map_layers.same_active_layer(self._session.iface):
            map_layers.show_way(project, legs, places, tr("{truck} on {day}", truck=truck, day=f"{day:%d.%m}"))
        self._bring_into_view()

    def _bring_into_view(self) -> None:
        """The map stays as it is if it shows the whole way, and large enough."""
        canvas = self._session.iface.mapCanvas()
        view = canvas.extent()
        whole = QgsRectangle()
        for role in map_layers.WAY_ROLES:
            if (layer := our_layer(self._session.project, role)) is not None:
                whole.combineExtentWith(canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent()))
        whole.scale(_MARGIN)
        fills = max(whole.width() / view.width(), whole.height() / view.height())
        if not view.contains(whole) or fills < _FILLS_ENOUGH:
            canvas.zoomToFeatureExtent(whole)
