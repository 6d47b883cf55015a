"""Plain paper over the user's own sites, whose colour would be taken for a month's.

It lies directly above their layer, and only while that is opaque. So it hides nothing that could be seen before.
"""

from __future__ import annotations

from qgis.core import (
    QgsLayerTreeLayer,
    QgsRenderContext,
    QgsSimpleFillSymbolLayer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, Qt, QTimer

from ...core.text import tr
from ..drawing import map_layers, plan_group
from ..drawing.symbols import has_areas, marker, plain_fill, render
from ..session import Session
from ..tables.inputs import our_layer

_PAPER = "#f7f7f4"


def _is_solid(symbol: QgsSymbol) -> bool:
    return symbol.opacity() == 1 and any(
        isinstance(part, QgsSimpleFillSymbolLayer)
        and part.enabled()
        and part.brushStyle() == Qt.BrushStyle.SolidPattern
        and part.color().alphaF() == 1
        for part in symbol.symbolLayers()
    )


def is_opaque(layer: QgsVectorLayer) -> bool:
    """Points count as such, since the paper is then no larger than their dots."""
    if layer.renderer() is None or layer.opacity() < 1:
        return False
    symbols = layer.renderer().symbols(QgsRenderContext())
    return bool(symbols) and (not has_areas(layer) or all(map(_is_solid, symbols)))


class Backdrop(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session = session
        self.project = session.project
        self._root = self.project.layerTreeRoot()
        self._was_needed = False
        self._soon = QTimer(self)  # the tree must not change while it tells of a change
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._follow)
        self._changes = (self._root.layerOrderChanged, session.iface.mapCanvas().mapCanvasRefreshed)
        for signal in self._changes:
            signal.connect(self._follow_soon)
        session.plan_changed.connect(self._renew)

    def dispose(self) -> None:
        self._soon.stop()
        for signal in self._changes:
            signal.disconnect(self._follow_soon)

    def _follow_soon(self) -> None:
        self._soon.start(0)

    def _renew(self) -> None:
        self._was_needed = False
        if self.session.plan is None:  # as for a moment while a project opens, when its layers must not be changed
            self._follow_soon()
        else:
            self._follow()

    def _to_cover(self) -> QgsLayerTreeLayer | None:
        """The node of the user's sites, if they need the paper now."""
        sites, scenario = self.session.layer("sites"), self.session.scenario
        if scenario and scenario.inputs:  # it is of another year
            sites = self.project.mapLayer(scenario.inputs.layers.get("sites", ""))
        layers = sites, our_layer(self.project, "plan_sites")
        theirs, ours = (None if layer is None else self._root.findLayer(layer) for layer in layers)
        if theirs is None or ours is None:
            return None
        is_needed = theirs.isVisible() and ours.parent().isVisible() and is_opaque(theirs.layer())
        return theirs if is_needed else None

    def _follow(self) -> None:
        """Lay, move or remove the paper. If the user has removed it or switched it off, that holds for this plan."""
        theirs = self._to_cover()
        paper = our_layer(self.project, "backdrop")
        is_newly_needed = theirs is not None and not self._was_needed
        is_due = is_newly_needed if paper is None else not self._lies_on(paper, theirs)
        self._was_needed = theirs is not None
        if is_due:
            with map_layers.same_active_layer(self.session.iface):
                map_layers.remove_layer(self.project, "backdrop")
                if theirs is not None:
                    self._lay_on(theirs)

    def _lies_on(self, paper: QgsVectorLayer, theirs: QgsLayerTreeLayer | None) -> bool:
        if theirs is None:
            return False
        siblings = theirs.parent().children()
        above = siblings[: siblings.index(theirs)]
        return self._root.findLayer(paper) in above[-1:]

    def _lay_on(self, theirs: QgsLayerTreeLayer) -> None:
        if (sites := our_layer(self.project, "plan_sites")) is None:
            return
        plan, stands = self.session.plan, theirs.layer()
        if plan is not None and len(plan["plan_rules"]) and stands.providerType() == "ogr":
            sites = stands  # the plan's sites lack the ground that the rules have taken
        paper = plan_group.plan_layer(sites.source(), "backdrop", tr("Background"))
        paper.setCrs(sites.crs())
        render(paper, [("", "", plain_fill(_PAPER) if has_areas(paper) else marker(_PAPER, 2.2))])
        paper.setFlags(paper.LayerFlag.Removable)
        self.project.addMapLayer(paper, False)
        theirs.parent().insertLayer(theirs.parent().children().index(theirs), paper).setExpanded(False)
