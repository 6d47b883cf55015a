"""The map tool that selects sites and other places. Unlike QGIS's own, it works whichever layer is active."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsProject, QgsRectangle, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import QPoint, QRect, Qt
from qgis.PyQt.QtGui import QColor

from ..tables.inputs import our_layer

_REACH = 7  # pixels: how near a click must be, and how far the mouse may slip before it is a drag
_ADDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
Place = tuple[str, Any]  # mill or storage, and its name; or haul, and rows of plan_hauls


def _around(pixel: QPoint) -> QRect:
    return QRect(pixel, pixel).adjusted(-_REACH, -_REACH, _REACH, _REACH)


class SitePicker(QgsMapTool):
    """A click selects one site, and a drag all in a box. With Shift or Ctrl, a click toggles and a drag adds.

    The plan's mills and storages lie above the sites, and its hauls below them.
    """

    def __init__(
        self, canvas: QgsMapCanvas, sites: Callable[[], QgsVectorLayer | None], choose: Callable[[Place | None], None]
    ) -> None:
        super().__init__(canvas)
        self._sites, self._choose = sites, choose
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
        first, last, layer = self._pressed, event.pixelPoint(), self._sites()
        self._pressed = None
        self.box.reset(QgsWkbTypes.GeometryType.PolygonGeometry)
        if first is None or layer is None:
            return
        kept = set(layer.selectedFeatureIds()) if event.modifiers() & _ADDING else set()
        if (last - first).manhattanLength() > _REACH:
            layer.selectByIds([*kept, *(site.id() for site in self._within(layer, QRect(first, last)))])
        elif kept:
            layer.selectByIds(list(kept ^ self._under(layer, last)))
        else:
            sites = self._under(layer, last)
            self._choose(place := self._marker_at(last) or (None if sites else self._hauls_at(last)))
            if not place:
                layer.selectByIds(list(sites))

    def _shown_near(self, role: str, pixel: QPoint) -> list[QgsFeature]:
        layer = our_layer(QgsProject.instance(), role)
        return self._within(layer, _around(pixel)) if layer is not None and layer in self.canvas().layers() else []

    def _marker_at(self, pixel: QPoint) -> Place | None:
        places = (
            (kind, own[f"{kind}_id"])
            for kind in ("mill", "storage")
            for own in self._shown_near(f"plan_{kind}s", pixel)
        )
        return next(places, None)

    def _hauls_at(self, pixel: QPoint) -> Place | None:
        rows = sorted(haul.id() - 1 for haul in self._shown_near("plan_hauls", pixel))  # a file counts from 1
        return ("haul", tuple(rows)) if rows else None

    def _on_layer(self, layer: QgsVectorLayer, pixels: QRect) -> QgsRectangle:
        corners = pixels.topLeft(), pixels.bottomRight()
        return QgsRectangle(*(self.toLayerCoordinates(layer, corner) for corner in corners))

    def _within(self, layer: QgsVectorLayer, pixels: QRect) -> list[QgsFeature]:
        request = QgsFeatureRequest(self._on_layer(layer, pixels)).setFlags(QgsFeatureRequest.Flag.ExactIntersect)
        return list(layer.getFeatures(request))

    def _under(self, layer: QgsVectorLayer, pixel: QPoint) -> set[int]:
        """The nearest site in reach, if any. A chosen site too small to hit has a marker, which covers the others."""
        around = _around(pixel)
        spot, reach = QgsGeometry.fromPointXY(self.toLayerCoordinates(layer, pixel)), self._on_layer(layer, around)

        def rank(site: QgsFeature) -> tuple[bool, float]:
            chosen = site.fieldNameIndex("selected") >= 0 and site["selected"] == 1
            speck = site.geometry().boundingBox().area() < reach.area()
            return not (chosen and speck), site.geometry().distance(spot)

        return {site.id() for site in sorted(self._within(layer, around), key=rank)[:1]}
