"""What is selected on the map: sites, in the user's layer or the plan's, with their pins; or one other place."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import pandas as pd
from qgis.core import QgsExpression, QgsFeatureRequest, QgsGeometry, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsRubberBand
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ...core.case.places import SITE
from ...core.plan.tables import Plan
from ...core.report.site_card import must_cut_warning
from ..drawing import map_layers
from ..messages import Level
from ..session import Session
from ..state import Pin
from ..tables.inputs import OURS, our_layer
from ..tables.plan_names import PlanNames
from ..tables.site_names import WGS84, lon_lat, names_in, site_ids
from .site_picker import Picked, PickedHauls, SitePicker

_KINDS = QgsWkbTypes.GeometryType
_MOST_TRACED_SITES = 3  # if more are selected, no hauls are traced
_MOST_TRACED_HAULS = 200  # the heaviest
_ZOOM_MARGIN = 1.5  # times the scale at which the selected sites just fit
_CLOSEST_SCALE = 14_000


def one_of(field: str, names: Collection[str]) -> str:
    """An expression in which the user's names are quoted as text."""
    return f'"{field}" IN ({", ".join(map(QgsExpression.quotedString, names))})' if names else "FALSE"


class Selection(QObject):
    changed = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session = session
        self.project = session.project
        self.sites: dict[str, list[float] | None] = {}  # id -> longitude and latitude
        self.place: Picked | None = None  # what is selected instead of sites
        self._watched: set[str] = set()  # ids of the layers whose selection we hear of
        self._only_selected = False  # as last seen
        self.canvas = session.iface.mapCanvas()
        self.picker = SitePicker(session, self._picked_layer, self.choose)
        self.routes = QgsRubberBand(self.canvas, _KINDS.LineGeometry)
        self.rings = QgsRubberBand(self.canvas, _KINDS.PointGeometry)
        for band in (self.routes, self.rings):
            band.setStrokeColor(QColor("#ffe600"))
            band.setSecondaryStrokeColor(QColor("#303030"))
            band.setWidth(3)
        self.rings.setFillColor(QColor(0, 0, 0, 0))
        self.rings.setIconSize(20)
        self.changed.connect(self._highlight)
        self.canvas.destinationCrsChanged.connect(self._highlight)
        session.inputs_changed.connect(self._watch)
        session.inputs_changed.connect(self._carry_over)
        session.plan_changed.connect(self._plan_changed)

    def dispose(self) -> None:
        self.canvas.destinationCrsChanged.disconnect(self._highlight)
        self.canvas.unsetMapTool(self.picker)
        for band in (self.routes, self.rings, self.picker.box):
            self.canvas.scene().removeItem(band)
        for layer in map(self.project.mapLayer, self._watched):
            if layer is not None:
                layer.selectionChanged.disconnect(self._read)

    def _layers(self) -> list[QgsVectorLayer]:
        """Those in which sites can be selected."""
        layers = self.session.layer("sites"), our_layer(self.project, "plan_sites"), our_layer(self.project, "margins")
        return [layer for layer in layers if layer is not None]

    def _watch(self) -> None:
        self._watched = {layer_id for layer_id in self._watched if self.project.mapLayer(layer_id) is not None}
        for layer in self._layers():
            if layer.id() not in self._watched:
                self._watched.add(layer.id())
                layer.selectionChanged.connect(self._read)

    def _carry_over(self) -> None:
        """When “Only the selected sites” is ticked, move the selection to the user's layer, by which a run goes."""
        layer = self.session.layer("sites")
        state = self.session.state
        ours = our_layer(self.project, "plan_sites")
        just_ticked = state.selected_only and not self._only_selected
        self._only_selected = state.selected_only
        if just_ticked and layer is not None and ours is not None and self.sites:
            names = self.stands()
            ids = site_ids(layer, state, layer.allFeatureIds())
            ours.removeSelection()
            layer.selectByIds([fid for fid, name in ids.items() if name in names])

    def in_users_layer(self) -> list[str]:
        """The selected sites by the names that the next run will give them."""
        return list(names_in(self.session.layer("sites"), self.session.state, self.sites).values())

    def stands(self) -> dict[str, list[float] | None]:
        """The user's own stands of which the selected sites are made, by their names of today."""
        return self._names().stands_today(self.sites)

    def _names(self) -> PlanNames:
        """The selection and the pins go by the names of the plan on the map."""
        session = self.session
        return PlanNames(session.plan, our_layer(self.project, "plan_sites"), session.layer("sites"), session.state)

    def _plan_changed(self) -> None:
        self._watch()
        pins = self.session.state.pins
        plan_names = self._names()
        pinned = plan_names.renamed({site: pin.lon_lat for site, pin in pins.items()})
        if list(pinned.values()) != list(pins):
            self.set_pins({pinned[site]: pin for site, pin in pins.items()})
        names = list(plan_names.sites_for(self.sites))
        self.sites = {}
        self.place = None
        self.select(names)
        self.changed.emit()
        if self.session.plan:
            self.pick()

    def _read(self, *_: object) -> None:
        layer = self.sender()
        if not isinstance(layer, QgsVectorLayer) or layer not in self._layers():
            return
        names = site_ids(layer, self.session.state, layer.selectedFeatureIds())
        self.sites = {names[site.id()]: lon_lat(layer, site.geometry()) for site in layer.selectedFeatures()}
        if not layer.customProperty(OURS):
            self.sites = self._names().sites_for(self.sites)
        self.place = None
        self.changed.emit()

    def choose(self, place: Picked | None) -> None:
        """Select a mill, a storage or some hauls. None lets go of it."""
        if place:
            for layer in self._layers():
                layer.removeSelection()
        if place != self.place:
            self.place = place
            self.changed.emit()

    def _highlight(self) -> None:
        """Ring the selected sites, which may be specks, and trace the hauls of a few of them."""
        map_layers.remove_layer(self.project, "path")
        self.rings.reset(_KINDS.PointGeometry)
        self.routes.reset(_KINDS.LineGeometry)
        if (plan := self.session.plan) is None:
            return
        if 0 < len(self.sites) <= _MOST_TRACED_SITES:
            hauls = plan["plan_hauls"]
            self._trace(hauls[(hauls["from_kind"] == SITE) & hauls["origin"].isin(list(self.sites))])
        if spots := [map_layers.point(spot) for spot in self.sites.values() if spot]:
            self.rings.addGeometry(QgsGeometry.collectGeometry(spots), WGS84)
        if self.place:
            self._highlight_place(plan, self.place)

    def _highlight_place(self, plan: Plan, place: Picked) -> None:
        hauls = plan["plan_hauls"]
        if isinstance(place, PickedHauls):
            hauls = hauls.iloc[list(place.rows)]
        else:
            kind, name = place
            arrives = (hauls["to_kind"] == kind) & (hauls["dest"] == name)
            leaves = (hauls["from_kind"] == kind) & (hauls["origin"] == name)
            hauls = hauls[arrives | leaves]
            spot = plan[f"plan_{kind}s"].set_index(f"{kind}_id").geometry[name]
            self.rings.addGeometry(QgsGeometry.fromWkt(spot.wkt), map_layers.crs_of(hauls))
        self._trace(hauls)

    def _trace(self, hauls: pd.DataFrame) -> None:
        if len(lines := hauls.nlargest(_MOST_TRACED_HAULS, "volume").geometry.dropna()):
            traced = QgsGeometry.collectGeometry([*map(QgsGeometry.fromWkt, lines.to_wkt())])
            self.routes.addGeometry(traced, map_layers.crs_of(hauls))

    def select(self, names: Collection[str]) -> None:
        self.choose(None)
        if (layer := our_layer(self.project, "plan_sites")) is not None:
            layer.selectByExpression(one_of("site_id", names))

    def follow(self, crew: str, sites: Collection[str]) -> None:
        """Select a crew's sites, and show its path until the selection changes."""
        self.select(sites)
        if self.session.plan:
            with map_layers.same_active_layer(self.session.iface):
                map_layers.show_path(self.project, self.session.plan, crew)

    def zoom(self) -> None:
        layer = our_layer(self.project, "plan_sites")
        if layer is not None and layer.selectedFeatureCount():
            self.canvas.zoomToSelected(layer)
            self.canvas.zoomScale(max(self.canvas.scale() * _ZOOM_MARGIN, _CLOSEST_SCALE))

    def _picked_layer(self) -> QgsVectorLayer | None:
        """The plan's sites; or the user's own before there is a plan, and while their selection says what to plan."""
        ours = our_layer(self.project, "plan_sites")
        return self.session.layer("sites") if ours is None or self.session.state.selected_only else ours

    def pick(self) -> None:
        """Let a click on the map select a site."""
        if (layer := self._picked_layer()) is not None:
            self.session.iface.setActiveLayer(layer)
            self.canvas.setMapTool(self.picker)

    def pin(self, cut: bool, start: str | None = None, end: str | None = None, crew_id: str | None = None) -> None:
        new_pins = {site: Pin(cut, start, end, spot, crew_id) for site, spot in self.sites.items()}
        self.set_pins({**self._other_pins(), **new_pins})
        if cut and self.session.plan and (warning := must_cut_warning(self.session.plan, list(self.sites))):
            self.session.messages.say(warning, Level.Warning)

    def unpin(self) -> None:
        self.set_pins(self._other_pins())

    def pins(self) -> dict[str, Pin]:
        """Those on the selected sites, and on the stands of which they are made."""
        pins = self.session.state.pins
        plan_names = self._names()
        strays = plan_names.strays_on(self.sites, {name: pin.lon_lat for name, pin in pins.items()})
        names = {*self.sites, *plan_names.stands_of(self.sites), *strays}
        return {name: pin for name, pin in pins.items() if name in names}

    def _other_pins(self) -> dict[str, Pin]:
        """All but those of the selected sites. A divided stand's pin stays on its other parts."""
        own = self.pins()
        plan_names = self._names()
        others = {name: pin for name, pin in self.session.state.pins.items() if name not in own}
        for name, pin in own.items():
            for part, spot in plan_names.sites_of(name).items():
                if part not in self.sites:
                    others.setdefault(part, replace(pin, lon_lat=spot))
        return others

    def set_pins(self, pins: dict[str, Pin]) -> None:
        layer = our_layer(self.project, "plan_sites")
        if layer is not None:
            unplaced = one_of("site_id", [site for site, pin in pins.items() if not pin.lon_lat])
            for feature in layer.getFeatures(QgsFeatureRequest().setFilterExpression(unplaced)):
                pins[feature["site_id"]].lon_lat = lon_lat(layer, feature.geometry())
        self.session.state.pins = pins
        self.session.save()
        with map_layers.same_active_layer(self.session.iface):
            map_layers.show_pins(self.project, pins)
        self.changed.emit()
