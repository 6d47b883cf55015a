"""The symbols, rules and labels of which the styles are made."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import (
    QgsCentroidFillSymbolLayer,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSimpleFillSymbolLayer,
    QgsSymbol,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

Rule = tuple[str, str, QgsSymbol]  # label, filter, symbol
BLUE, INK = "#2f7ed8", "#202020"
SCALE = "coalesce(@map_scale, 0)"  # a legend has none
WHOLE_YEAR = "@map_start_time IS NULL"  # the clock is off
_EDGE_FROM = 0.35  # of the map's width, from its middle
_ABOVE_LEFT, _BELOW = 0, 7  # QGIS's numbers for those quadrants of a label
_BARRED_ALPHA = 60  # of 255
_SITE_ALPHA = 190  # of 255, so that the user's roads and base map show through


def marker(colour: str, size: float, shape: str = "circle", outline: str = "white") -> QgsMarkerSymbol:
    properties = {"name": shape, "color": colour, "size": str(size), "outline_color": outline, "outline_width": "0.25"}
    return QgsMarkerSymbol.createSimple(properties)


def plain_fill(colour: str, outline: str | None = None, width: float = 0.15) -> QgsFillSymbol:
    border = {"outline_color": outline, "outline_width": str(width)} if outline else {"outline_style": "no"}
    return QgsFillSymbol.createSimple({"color": colour, **border})


def faded(colour: str, alpha: int) -> str:
    red, green, blue, _ = QColor(colour).getRgb()
    return f"{red},{green},{blue},{alpha}"


def has_areas(layer: QgsVectorLayer) -> bool:
    return bool(layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry)


def site_symbol(
    layer: QgsVectorLayer, colour: str, speck: int, size: float = 3.0, is_filled: bool = True, shown: str = "TRUE"
) -> QgsSymbol:
    """A point is a dot of this size. An area gets that dot only beyond the scale `speck`, where it is too small to see.

    `shown` is an expression for whether the site is drawn at all.
    """
    symbol = dot = marker(colour, size)
    if has_areas(layer):
        dot.setDataDefinedSize(QgsProperty.fromExpression(f"if({SCALE} > {speck}, {size}, 0)"))
        fill = faded(colour, _SITE_ALPHA if is_filled else 0)
        edge = {"outline_color": colour, "outline_width": "0.4" if is_filled else "0.15", "joinstyle": "round"}
        symbol = QgsFillSymbol.createSimple({"color": fill, **edge})
        symbol.appendSymbolLayer(in_the_middle(dot))
    return only_if(symbol, shown)


def in_the_middle(dot: QgsMarkerSymbol) -> QgsCentroidFillSymbolLayer:
    """The part of an area's symbol that draws one marker within it."""
    centre = QgsCentroidFillSymbolLayer()
    centre.setPointOnSurface(True)
    centre.setPointOnAllParts(False)
    centre.setSubSymbol(dot)
    return centre


def hatched(fill: str, lines: str, outline: str) -> QgsFillSymbol:
    symbol = plain_fill(fill, outline, 0.1)
    hatching = QgsSimpleFillSymbolLayer.create({"color": lines, "style": "b_diagonal", "outline_style": "no"})
    symbol.appendSymbolLayer(hatching)
    return symbol


def idle_symbol(layer: QgsVectorLayer, colour: str, is_barred: bool = False, shown: str = "TRUE") -> QgsSymbol:
    """For a site that is not cut. An area never gets a dot, since there may be thousands."""
    if not has_areas(layer):
        symbol = marker(colour, 1.6, "cross2", colour) if is_barred else marker(colour, 1.6)
    elif is_barred:
        tint = faded(colour, _BARRED_ALPHA)
        symbol = hatched(tint, tint, tint)
    else:
        symbol = plain_fill(faded(colour, 0), colour)
    return only_if(symbol, shown)


def only_if(symbol: QgsSymbol, shown: str) -> QgsSymbol:
    for part in symbol.symbolLayers():
        part.setDataDefinedProperty(part.Property.PropertyLayerEnabled, QgsProperty.fromExpression(shown))
    return symbol


def line(colour: str, width: float, heaviest: float = 0, style: str = "solid") -> QgsLineSymbol:
    """With `heaviest`, the width grows with the volume, up to `width` at that volume."""
    properties = {
        "color": colour,
        "width": str(width / 2 if heaviest else width),
        "capstyle": "round",
        "joinstyle": "round",
    }
    symbol = QgsLineSymbol.createSimple({**properties, "line_style": style})
    if heaviest:
        symbol.setDataDefinedWidth(QgsProperty.fromExpression(f'0.15 + {width} * ("volume" / {heaviest:.0f}) ^ 0.7'))
    return symbol


def by_rules(*rules: Rule) -> QgsRuleBasedRenderer:
    root = QgsRuleBasedRenderer.Rule(None)
    for title, condition, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, title))
    return QgsRuleBasedRenderer(root)


def render(layer: QgsVectorLayer, rules: Iterable[Rule]) -> None:
    layer.setRenderer(by_rules(*rules))


def order_by(layer: QgsVectorLayer, expression: str) -> None:
    """The greatest is drawn on top."""
    layer.renderer().setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause(expression)]))
    layer.renderer().setOrderByEnabled(True)


def label(
    layer: QgsVectorLayer, expression: str, size: float, priority: int, *, bold: bool = False, gap: float = 1.8
) -> None:
    """Label the layer's features. `size` is in points, `gap` in mm, and `priority` runs from 0 to 10."""
    halo = QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(0.7)
    style = QgsTextFormat()
    font = style.font()
    font.setBold(bold)
    style.setFont(font)
    style.setSize(size)
    style.setColor(QColor(INK))
    style.setBuffer(halo)
    settings = QgsPalLayerSettings()
    settings.fieldName = expression
    settings.isExpression = True
    settings.priority = priority
    settings.dist = gap
    settings.setFormat(style)
    settings.obstacleSettings().setIsObstacle(gap > 0)  # or a large symbol would keep its own label off it
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def keep_labels_in_view(layer: QgsVectorLayer) -> None:
    """Near the map's right edge, put labels to the left. QGIS prefers the upper right, even where the edge cuts it."""
    east = "x(transform($geometry, @layer_crs, @map_crs))"
    is_at_the_edge = f"{east} > x(@map_extent_center) + {_EDGE_FROM} * @map_extent_width"
    _place_labels(layer, f"if({is_at_the_edge}, {_ABOVE_LEFT}, NULL)")


def put_labels_below(layer: QgsVectorLayer) -> None:
    """Of each shape's middle, which leaves the room above it to another layer's."""
    settings = layer.labeling().settings()
    settings.geometryGenerator = "point_on_surface($geometry)"  # only a point's label heeds a quadrant
    settings.geometryGeneratorType = QgsWkbTypes.GeometryType.PointGeometry
    settings.geometryGeneratorEnabled = True
    layer.labeling().setSettings(settings)
    _place_labels(layer, str(_BELOW))


def _place_labels(layer: QgsVectorLayer, quadrant: str) -> None:
    settings = layer.labeling().settings()
    properties = settings.dataDefinedProperties()
    properties.setProperty(settings.Property.OffsetQuad, QgsProperty.fromExpression(quadrant))
    settings.setDataDefinedProperties(properties)
    layer.labeling().setSettings(settings)


def map_tip(layer: QgsVectorLayer, title: str, body: str) -> None:
    """`title` and `body` are fields."""

    def escaped(field: str) -> str:
        return f"[% replace(replace(coalesce(\"{field}\", ''), '&', '&amp;'), '<', '&lt;') %]"

    layer.setDisplayExpression(f'"{title}"')
    layer.setMapTipTemplate(f"<b>{escaped(title)}</b><br>{escaped(body)}")
