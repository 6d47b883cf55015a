"""The look of the input layers that we add to a project: the example's, and a new year's."""

from __future__ import annotations

from qgis.core import QgsFeatureRenderer, QgsLineSymbol, QgsSingleSymbolRenderer, QgsSymbol, QgsVectorLayer

from ...core.text import tr
from .symbols import Rule, by_rules, has_areas, marker, plain_fill

_INK = "#55595c"
_SITE_FILL = "140,185,120,80"  # a translucent green
_SITE_OUTLINE = "#6d9a60"
_MARKERS = {
    "mills": (_INK, 2.4, "square", "white"),
    "storages": ("white", 2.8, "triangle", _INK),
    "crews": ("white", 1.6, "circle", _INK),
    "trucks": ("white", 1.8, "diamond", _INK),
}
_FILLS = {"past_cuts": ("#efe6d2", "#d3c5a3"), "zones": ("#c6dff0", "#a5c8e1")}


def style_input(layer: QgsVectorLayer, table: str) -> None:
    """A table that has no look of ours keeps the one that QGIS gave it."""
    if not layer.isSpatial():
        return
    if table == "sites":
        layer.setRenderer(_sites(layer))
    elif table == "roads":
        layer.setRenderer(_roads(layer))
    elif table in _MARKERS:
        layer.setRenderer(QgsSingleSymbolRenderer(marker(*_MARKERS[table])))
    elif table in _FILLS and has_areas(layer):
        layer.setRenderer(QgsSingleSymbolRenderer(plain_fill(*_FILLS[table])))


def _line(colour: str, width: float, dashes: str | None = None) -> QgsSymbol:
    pattern = {"use_custom_dash": "1", "customdash": dashes, "capstyle": "flat"} if dashes else {}
    return QgsLineSymbol.createSimple({"color": colour, "width": str(width), "joinstyle": "round", **pattern})


def _sites(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    """A corridor has no outline, which would hide the dashes of its road."""
    if not has_areas(layer):
        return QgsSingleSymbolRenderer(marker(_SITE_OUTLINE, 2.0))
    rules: list[Rule] = []
    if "method" in layer.fields().names():
        rules.append((tr("Corridor"), "method = 'infrastructure'", plain_fill(_SITE_FILL)))
    return by_rules(*rules, (tr("Stand"), "ELSE", plain_fill(_SITE_FILL, _SITE_OUTLINE, 0.18)))


def _roads(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    rules: list[Rule] = []
    if "kind" in layer.fields().names():  # the example's own field
        rules.append((tr("Highway"), "kind = 'highway'", _line("#6b6e70", 0.5)))
        rules.append((tr("Winter road"), "kind = 'winter'", _line("#4f7396", 0.3, "1.6;0.8")))
    if "built_by" in layer.fields().names():
        rules.append((tr("Planned road"), "built_by <> ''", _line(_INK, 0.3, "0.7;0.7")))
    return by_rules(*rules, (tr("Forest road"), "ELSE", _line("#777b7d", 0.26)))
