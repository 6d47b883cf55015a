"""What a layer calls a site. A site with only a number is known by its place, since the number changes as rows move."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Optional

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsSpatialIndex,
    QgsVectorLayer,
)

from ...core.case.parsing import cells
from ...core.case.tables.names import is_bare_number
from ..state import State
from .delimited import as_written, original_words
from .inputs import OURS, mapped_fields

Spots = Mapping[str, Optional[Sequence[float]]]  # by site: the longitude and latitude of a point on it
WGS84 = QgsCoordinateReferenceSystem("EPSG:4326")
_UNPLACED = "?"  # after a number whose site is not in the layer, so that no other site is taken for it
_PART = re.compile(r"(.*?)(/\d+)?")  # a stand's id, and the number of its part if it is divided
_REACH_M, _REACH_DEGREES = 0.5, 5e-6  # within which a spot is on a site, which may be a point


def row_numbers(layer: QgsVectorLayer) -> dict[int, int]:
    """Each feature's row number before any filter or unsaved edit, so that neither changes a default id."""
    whole = layer.clone()
    whole.setSubsetString("")
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setNoAttributes()
    added = sorted(layer.editBuffer().addedFeatures(), reverse=True) if layer.editBuffer() else []
    saved = [feature.id() for feature in whole.getFeatures(request)]
    return {fid: number for number, fid in enumerate([*saved, *added], 1)}


def site_ids(layer: QgsVectorLayer, state: State, fids: list[int]) -> dict[int, str]:
    """The ids of these features of a plan's sites, or those that a plan would give them if they are the user's."""
    features = layer.getFeatures(QgsFeatureRequest().setFilterFids(fids))
    if layer.customProperty(OURS):
        return {feature.id(): feature["site_id"] for feature in features}
    field = mapped_fields("sites", layer, state).get("site_id")
    words = original_words(layer)
    values = {
        feature.id(): as_written(feature, words)[layer.fields().indexOf(field)] if field else None
        for feature in features
    }
    numbers = row_numbers(layer) if any(map(cells.is_blank, values.values())) else {}
    prefix = "#" if field else ""  # row 7 with a blank id is #7, since another row may have the id 7
    return {
        fid: f"{prefix}{numbers[fid]}" if cells.is_blank(value) else cells.name(value) for fid, value in values.items()
    }


def _stand_and_part(name: str) -> tuple[str, str]:
    """Such as ("12", "/1"), or ("12", "")."""
    found = _PART.fullmatch(name.rstrip(_UNPLACED))
    return (found[1], found[2] or "") if found else (name, "")


def is_unplaced(name: str) -> bool:
    """Whether `names_in` has found no site for this number."""
    return name.endswith(_UNPLACED) and is_bare_number(_stand_and_part(name)[0])


def lon_lat(layer: QgsVectorLayer, geometry: QgsGeometry) -> list[float] | None:
    """Of a point on one of the layer's shapes."""
    inside = geometry.pointOnSurface()
    try:
        spot = QgsCoordinateTransform(layer.crs(), WGS84, QgsProject.instance()).transform(inside.asPoint())
    except (QgsCsException, ValueError, TypeError):
        return None
    return [spot.x(), spot.y()]


def names_in(layer: QgsVectorLayer | None, state: State, spots: Spots) -> dict[str, str]:
    """What the layer calls each of these sites, which were named by another plan or before its rows moved.

    If the first of the sites 1, 2 and 3 has been deleted, this gives {"1": "1?", "2": "1", "3": "2"}.
    A part keeps its own number, so that "3/1" becomes "2/1".
    """
    names = {name: name for name in spots}
    numbered = {name: spot for name, spot in spots.items() if spot and is_bare_number(_stand_and_part(name)[0])}
    if not numbered or layer is None or not layer.isValid() or not layer.isSpatial():
        return names
    under = features_under(layer, numbered)
    ids = site_ids(layer, state, sorted({fid for fids in under.values() for fid in fids}))
    for name, fids in under.items():
        here = [ids[fid] for fid in fids]
        if not here:
            names[name] = name.rstrip(_UNPLACED) + _UNPLACED
        elif name not in here:
            _, part = _stand_and_part(name)
            is_whole_stand = not _stand_and_part(here[0])[1] and is_bare_number(here[0])
            names[name] = here[0] + part if is_whole_stand else here[0]
    return names


def features_under(layer: QgsVectorLayer, spots: Mapping[str, Sequence[float]]) -> dict[str, list[int]]:
    """The ids of the features at each spot. Where sites overlap, the one whose middle is nearest comes first."""
    index = QgsSpatialIndex(layer.getFeatures(), flags=QgsSpatialIndex.Flag.FlagStoreFeatureGeometries)
    onto_layer = QgsCoordinateTransform(WGS84, layer.crs(), QgsProject.instance())
    reach = _REACH_DEGREES if layer.crs().isGeographic() else _REACH_M
    under: dict[str, list[int]] = {}
    for name, (lon, lat) in spots.items():
        try:
            spot = QgsGeometry.fromPointXY(onto_layer.transform(QgsPointXY(lon, lat)))
        except QgsCsException:
            under[name] = []
            continue
        shapes = {fid: index.geometry(fid) for fid in index.intersects(spot.boundingBox().buffered(reach))}
        near = {fid: shape for fid, shape in shapes.items() if shape.distance(spot) <= reach}
        under[name] = sorted(near, key=lambda fid: near[fid].pointOnSurface().distance(spot))
    return under
