"""The map tool that selects sites and other places. Unlike QGIS's own, it works whichever layer is active."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, Union

import numpy as np
import shapely
from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsPointXY, QgsRectangle, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsMapMouseEvent, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import QPoint, QRect, Qt
from qgis.PyQt.QtGui import QColor

from ...core.case.places import MILL, STORAGE, Place
from ...core.plan.blocks import blocks_at, speck_scale
from ..session import Session
from ..tables.inputs import our_layer

_REACH = 7  # pixels: how near a click must be, and how far the mouse may slip before it is a drag
_CLOSER = 3  # times, at a click on a block
_MM_AN_INCH = 25.4
_ADDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
HAUL = "haul"


class PickedHauls(NamedTuple):
    """The hauls under a click. Like a `Place`, it is a kind and a key."""

    kind: str  # HAUL
    rows: tuple[int, ...]  # of plan_hauls


Picked = Union[Place, PickedHauls]  # what can be selected besides sites: a mill, a storage or some hauls


def _around(pixel: QPoint) -> QRect:
    return QRect(pixel, pixel).adjusted(-_REACH, -_REACH, _REACH, _REACH)


class SitePicker(QgsMapTool):
    """A click selects one site, and a drag all in a box. With Shift or Ctrl, a click toggles and a drag adds.

    The plan's mills and storages lie above the sites, and its hauls below them. A click on a block zooms in.
    """

    def __init__(
        self, session: Session, sites: Callable[[], QgsVectorLayer | None], choose: Callable[[Picked | None], None]
    ) -> None:
        canvas = session.iface.mapCanvas()
        super().__init__(canvas)
        self._session = session
        self._sites = sites
        self._choose = choose
        self._pressed: QPoint | None = None
        self.box = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
        self.box.setFillColor(QColor(255, 230, 0, 50))
        self.box.setStrokeColor(QColor("#303030"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:  # noqa: N802
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed = event.pixelPoint()

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:  # noqa: N802
        if self._pressed is not None:
            self.box.setToCanvasRectangle(QRect(self._pressed, event.pixelPoint()))

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:  # noqa: N802
        first, last = self._pressed, event.pixelPoint()
        layer = self._sites()
        self._pressed = None
        self.box.reset(QgsWkbTypes.GeometryType.PolygonGeometry)
        if first is None or layer is None:
            return
        kept = set(layer.selectedFeatureIds()) if event.modifiers() & _ADDING else set()
        if (last - first).manhattanLength() > _REACH:
            layer.selectByIds([*kept, *(site.id() for site in self._within(layer, QRect(first, last)))])
        elif kept:
            layer.selectByIds(list(kept ^ self._under(layer, last)))
        elif place := self._marker_at(last):
            self._choose(place)
        elif (block := self._block_at(last)) is not None:
            self.canvas().zoomByFactor(1 / _CLOSER, block)
        else:
            sites = self._under(layer, last)
            hauls = None if sites else self._hauls_at(last)
            self._choose(hauls)
            if not hauls:
                layer.selectByIds(list(sites))

    def _shown(self, role: str) -> QgsVectorLayer | None:
        layer = our_layer(self._session.project, role)
        return layer if layer is not None and layer in self.canvas().layers() else None

    def _shown_near(self, role: str, pixel: QPoint) -> list[QgsFeature]:
        layer = self._shown(role)
        return [] if layer is None else self._within(layer, _around(pixel))

    def _block_at(self, pixel: QPoint) -> QgsPointXY | None:
        """The centre of the block that is drawn there, if it has several sites."""
        layer = self._shown("plan_blocks")
        plan = self._session.plan
        canvas = self.canvas()
        if layer is None or plan is None or not canvas.temporalRange().isInfinite():
            return None
        clicked = self.toMapCoordinates(pixel)
        pixels_a_mm = canvas.mapSettings().outputDpi() / _MM_AN_INCH
        for block in blocks_at(plan["plan_blocks"], canvas.scale()).query("sites > 1").itertuples():
            centre = self.toMapCoordinates(layer, QgsPointXY(block.geometry.x, block.geometry.y))
            if centre.distance(clicked) / canvas.mapUnitsPerPixel() <= block.width / 2 * pixels_a_mm:
                return centre
        return None

    def _marker_at(self, pixel: QPoint) -> Place | None:
        for kind in (MILL, STORAGE):
            if markers := self._shown_near(f"plan_{kind}s", pixel):
                return Place(kind, markers[0][f"{kind}_id"])
        return None

    def _hauls_at(self, pixel: QPoint) -> PickedHauls | None:
        """They are found by the plan's own lines, since those of a large file's layer are thinned."""
        layer = self._shown("plan_roads") or self._shown("plan_hauls")
        plan = self._session.plan
        if layer is None or plan is None:
            return None
        reach = shapely.from_wkt(self._on_layer(layer, _around(pixel)).asWktPolygon())
        rows = np.flatnonzero(shapely.intersects(reach, plan["plan_hauls"].geometry.to_numpy()))
        return PickedHauls(HAUL, tuple(rows.tolist())) if len(rows) else None

    def _on_layer(self, layer: QgsVectorLayer, pixels: QRect) -> QgsRectangle:
        corners = pixels.topLeft(), pixels.bottomRight()
        return QgsRectangle(*(self.toLayerCoordinates(layer, corner) for corner in corners))

    def _within(self, layer: QgsVectorLayer, pixels: QRect) -> list[QgsFeature]:
        request = QgsFeatureRequest(self._on_layer(layer, pixels)).setFlags(QgsFeatureRequest.Flag.ExactIntersect)
        return list(layer.getFeatures(request))

    def _under(self, layer: QgsVectorLayer, pixel: QPoint) -> set[int]:
        """The feature id of the nearest site in reach, if any. Chosen sites come first while they are drawn as dots."""
        plan = self._session.plan
        has_dots = plan is not None and self.canvas().scale() > speck_scale(plan["plan_sites"])
        around = _around(pixel)
        spot = QgsGeometry.fromPointXY(self.toLayerCoordinates(layer, pixel))

        def rank(site: QgsFeature) -> tuple[bool, float]:
            chosen = site.fieldNameIndex("selected") >= 0 and site["selected"] == 1
            return not (chosen and has_dots), site.geometry().distance(spot)

        return {site.id() for site in sorted(self._within(layer, around), key=rank)[:1]}
