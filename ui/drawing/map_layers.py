"""Switching and removing our layers, and the overlays: layers in memory, such as problems and pins, above the plan.

Each of our layers has a role, such as "plan_sites" or "pins", by which `our_layer` finds it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import pandas as pd
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
)

from ...core.plan.tables import LAYOUTS, Plan
from ...core.problems import Problem
from ...core.report.compare import Comparison
from ...core.text import tr
from ..compat import memory_layer, q_date
from ..state import PIN_FIELDS, Pin, State
from ..tables.inputs import OURS, our_layer
from ..tables.site_names import features_under
from . import overlay_styles, styles
from .symbols import has_areas

PROBLEM_FIELDS = dict.fromkeys(LAYOUTS["problems"].fields, "text")
_IN_THE_WAY = (
    "plan_mills",
    "plan_storages",
    "plan_measure",
    "plan_blocks",
    "plan_clearings",
    "plan_sites",
    "plan_works",
    "plan_hauls",
    "plan_roads",
)
_SET_ASIDE = f"{OURS}_set_aside"  # a custom property of the layers that `clear_the_view` has switched off
WAY_ROLES = ("way", "stops")
OVERLAYS = ("problems", "pins", "changes", "path", "links", "joined", "lost", *WAY_ROLES)


def under_overlays(project: QgsProject) -> int:
    """The place in the layer tree just below our pins and other marks."""
    overlays = sum(our_layer(project, role) is not None for role in OVERLAYS)
    return min(overlays, len(project.layerTreeRoot().children()))


def remove_layer(project: QgsProject, role: str) -> None:
    if (layer := our_layer(project, role)) is not None:
        layer.triggerRepaint()  # the map does not notice that it has gone
        project.removeMapLayer(layer.id())


def switch_layer(project: QgsProject, role: str, on: bool) -> bool:
    """True if that changed anything."""
    layer = our_layer(project, role)
    node = None if layer is None else project.layerTreeRoot().findLayer(layer)
    if node is None or node.itemVisibilityChecked() == on:
        return False
    node.setItemVisibilityChecked(on)
    return True


def clear_the_view(project: QgsProject) -> None:
    """Switch off the plan's layers whose lines and labels would hide a truck's way."""
    for role in _IN_THE_WAY:
        if switch_layer(project, role, False) and (layer := our_layer(project, role)) is not None:
            layer.setCustomProperty(_SET_ASIDE, True)


def restore_the_view(project: QgsProject) -> None:
    for role in _IN_THE_WAY:
        if (layer := our_layer(project, role)) is not None and layer.customProperty(_SET_ASIDE):
            layer.removeCustomProperty(_SET_ASIDE)
            switch_layer(project, role, True)


def _overlay(
    project: QgsProject, role: str, layer: QgsVectorLayer, rows: Iterable[tuple[QgsGeometry, list[Any]]]
) -> None:
    """Replace a layer of ours at the top of the map. With no rows there is none."""
    remove_layer(project, role)
    features = []
    for geometry, values in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(geometry)
        feature.setAttributes(values)
        features.append(feature)
    if features:
        layer.dataProvider().addFeatures(features)
        layer.updateExtents()
        layer.setCustomProperty(OURS, role)
        layer.setCustomProperty("skipMemoryLayersCheck", 1)  # or QGIS warns, on closing, that it will be lost
        layer.setReadOnly(True)
        project.addMapLayer(layer, False)
        project.layerTreeRoot().insertLayer(0, layer).setExpanded(role in ("changes", "way"))


@contextmanager
def same_active_layer(iface: Any) -> Iterator[None]:
    """QGIS makes a new overlay the active layer, which would take Deselect away from the sites."""
    active = iface.activeLayer()
    active_id = "" if active is None else active.id()
    yield
    if (layer := QgsProject.instance().mapLayer(active_id)) is not None:
        iface.setActiveLayer(layer)


def crs_of(rows: pd.DataFrame) -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem.fromWkt(rows.crs.to_wkt())


def point(lon_lat: Sequence[float] | None) -> QgsGeometry:
    return QgsGeometry.fromPointXY(QgsPointXY(*lon_lat)) if lon_lat else QgsGeometry()


def problem_values(problem: Problem) -> list[Any]:
    return [problem.severity.value if field == "severity" else getattr(problem, field) for field in PROBLEM_FIELDS]


def show_problems(project: QgsProject, problems: Sequence[Problem]) -> None:
    layer = memory_layer("Point", PROBLEM_FIELDS, tr("Problems"))
    styles.style_problems(layer)
    rows = ((point(problem.lon_lat), problem_values(problem)) for problem in reversed(problems) if problem.lon_lat)
    _overlay(project, "problems", layer, rows)


def _pin_kind(pin: Pin) -> str:
    if pin.start:
        return "dates"
    return "cut" if pin.cut else "keep"


def show_pins(project: QgsProject, pins: Mapping[str, Pin]) -> None:
    """The layer is also a pins table, which Processing can take."""
    layer = memory_layer("Point", dict.fromkeys((*PIN_FIELDS, "pin"), "text"), tr("Pins"))
    overlay_styles.style_pins(layer)
    rows = ((point(pin.lon_lat), [*pin.row(site), _pin_kind(pin)]) for site, pin in pins.items())
    _overlay(project, "pins", layer, rows)


def show_joined(project: QgsProject, sites: QgsVectorLayer | None, state: State) -> None:
    """Outline the blocks that were made in the dock."""
    spots = {stand: member.lon_lat for stand, member in state.blocks.items() if member.lon_lat}
    if not spots or sites is None or not sites.isValid() or not sites.isSpatial():
        remove_layer(project, "joined")
        return
    shapes: dict[str, list[QgsGeometry]] = {}
    for stand, fids in features_under(sites, spots).items():
        if fids:
            shapes.setdefault(state.blocks[stand].block, []).append(sites.getGeometry(fids[0]).makeValid())
    layer = memory_layer("MultiPolygon" if has_areas(sites) else "MultiPoint", {"block": "text"}, tr("Joined stands"))
    layer.setCrs(sites.crs())
    overlay_styles.style_joined(layer)
    _overlay(project, "joined", layer, ((QgsGeometry.unaryUnion(parts), [block]) for block, parts in shapes.items()))


def show_lost(project: QgsProject, lost: pd.DataFrame, rules: Sequence[int], titles: Sequence[str]) -> None:
    """`lost` is the ground that the rules take. `rules` tells, for each of its rows, which of `titles` does."""
    are_points = lost.geom_type.isin(["Point", "MultiPoint"]).all()
    layer = memory_layer("MultiPoint" if are_points else "MultiPolygon", {"rule": "int"}, tr("May not be cut"))
    layer.setCrs(crs_of(lost))
    overlay_styles.style_lost(layer, titles)
    rows = []
    for wkb, rule in zip(lost.geometry.to_wkb(), rules):
        shape = QgsGeometry()
        shape.fromWkb(wkb)
        shape.convertGeometryCollectionToSubclass(layer.geometryType())
        if shape.type() == layer.geometryType():
            rows.append((shape, [rule]))
    _overlay(project, "lost", layer, rows)


def show_path(project: QgsProject, plan: Plan, crew: str) -> None:
    moves = plan["plan_moves"]
    moves = moves[(moves["crew_id"] == crew) & moves.geometry.notna()]
    fields = {"crew_id": "text", "site_id": "text", "start": "date", "end": "date"}
    layer = memory_layer("MultiLineString", fields, tr("Path of {crew}", crew=crew))
    layer.setCrs(crs_of(moves))
    styles.STYLES["plan_moves"](layer, plan)
    rows = []
    for move in moves.itertuples():
        days = q_date(move.start.toordinal()), q_date(move.end.toordinal())
        rows.append((QgsGeometry.fromWkt(move.geometry.wkt), [crew, move.site_id, *days]))
    _overlay(project, "path", layer, rows)


def show_way(project: QgsProject, legs: pd.DataFrame, places: pd.DataFrame, title: str) -> None:
    """The tables are those of `Ways.of_shift`."""
    way = memory_layer("LineString", {"stop": "int", "is_loaded": "int"}, title)
    stops = memory_layer("Point", dict.fromkeys(("kind", "place", "numbers"), "text"), tr("Stops"))
    overlay_styles.style_way(way)
    overlay_styles.style_stops(stops)
    for role, layer, rows in zip(WAY_ROLES, (way, stops), (legs.astype({"is_loaded": int}), places)):
        layer.setCrs(crs_of(rows))
        shapes = map(QgsGeometry.fromWkt, rows.geometry.to_wkt())
        _overlay(project, role, layer, zip(shapes, rows[layer.fields().names()].values.tolist()))


def show_links(project: QgsProject, links: pd.DataFrame | None) -> None:
    """`links` is a table like the plan's plan_links."""
    layout = LAYOUTS["plan_links"]
    layer = memory_layer("LineString", {name: kind for name, (kind, _) in layout.fields.items()}, tr(layout.title))
    styles.style_links(layer)
    rows: Iterable[tuple[QgsGeometry, list[Any]]] = ()
    if links is not None:
        layer.setCrs(crs_of(links))
        rows = zip(map(QgsGeometry.fromWkt, links.geometry.to_wkt()), links[list(layout.fields)].values.tolist())
    _overlay(project, "links", layer, rows)


def tidy_reopened(project: QgsProject) -> None:
    """Overlays live in memory, and so come back empty. Version 1.0 also left a crew's path behind, as a filter."""
    for role in OVERLAYS:
        remove_layer(project, role)
    restore_the_view(project)
    moves = our_layer(project, "plan_moves")
    if moves is not None and moves.subsetString().startswith("fid IN (-1,"):
        moves.setSubsetString("")
        project.layerTreeRoot().findLayer(moves).setItemVisibilityChecked(False)


def show_changes(project: QgsProject, comparison: Comparison, title: str) -> None:
    sites = comparison.sites[comparison.sites.geometry.notna()]
    geometry = "Point" if (sites.geom_type == "Point").all() else "MultiPolygon"
    layer = memory_layer(geometry, {"site_id": "text", "change": "text", "days": "int"}, title)
    layer.setCrs(crs_of(sites))
    overlay_styles.style_changes(layer, sites)
    values = zip(sites.geometry.to_wkt(), sites["site_id"], sites["change"], sites["days"].fillna(0))
    rows = ((QgsGeometry.fromWkt(wkt), [site, change, int(days)]) for wkt, site, change, days in values)
    _overlay(project, "changes", layer, rows)
