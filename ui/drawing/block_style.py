"""How a block of sites looks: a ring of its months, larger for more wood, around the number of its sites."""

from __future__ import annotations

from qgis.core import (
    Qgis,
    QgsExpressionContextUtils,
    QgsFontMarkerSymbolLayer,
    QgsGeometryGeneratorSymbolLayer,
    QgsPalLayerSettings,
    QgsProperty,
    QgsUnitTypes,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor, QFont

from ...core.plan.blocks import HOLE
from ...core.plan.tables import BLOCK_SHARES, Plan
from ...core.report.palette import BLOCK_COLOURS, LEFT_OUT
from ...core.text import tr
from .symbols import INK, SCALE, WHOLE_YEAR, marker, plain_fill, render

_SHOWN = f'"scale" < {SCALE} AND coalesce({SCALE} <= "until", TRUE) AND {WHOLE_YEAR}'
_RIM_MM = 0.5
_BLOCKS_LAYER = "harvest_blocks"  # a variable of the sites' layer


def gathered(plan: Plan) -> str:
    """An expression for the sites' layer: whether blocks take its place. They do not if they are switched off."""
    if not len(scales := plan["plan_blocks"]["scale"]):
        return "FALSE"
    return f"{SCALE} > {scales.min():.0f} AND coalesce(array_contains(@map_layer_ids, @{_BLOCKS_LAYER}), FALSE)"


def tie_to_blocks(sites: QgsVectorLayer, blocks: QgsVectorLayer) -> None:
    QgsExpressionContextUtils.setLayerVariable(sites, _BLOCKS_LAYER, blocks.id())


def _wedge(share: int) -> QgsGeometryGeneratorSymbolLayer:
    """Clockwise from the top. In millimetres, y runs down the screen."""
    before, own = " + ".join(["0", *BLOCK_SHARES[:share]]), BLOCK_SHARES[share]
    middle, angle = f"180 - 360 * ({before} + {own} / 2) / volume", f"min(359.9, 360 * {own} / volume)"
    shape = f"if({own} > 0, wedge_buffer($geometry, {middle}, {angle}, width / 2, {HOLE} * width / 2), NULL)"
    wedge = QgsGeometryGeneratorSymbolLayer.create({"geometryModifier": shape})
    wedge.setSymbolType(Qgis.SymbolType.Fill)
    wedge.setUnits(QgsUnitTypes.RenderUnit.RenderMillimeters)
    wedge.setSubSymbol(plain_fill(BLOCK_COLOURS[share]))
    return wedge


def style_blocks(layer: QgsVectorLayer, plan: Plan) -> None:
    """While the clock runs, the few sites that are being cut show themselves."""
    symbol, count = (
        marker("white", 5, outline=LEFT_OUT),
        QgsFontMarkerSymbolLayer(QFont().family(), "7", 2.3, QColor(INK)),
    )
    disc = symbol.symbolLayer(0)
    disc.setDataDefinedProperty(disc.Property.PropertySize, QgsProperty.fromExpression(f"width + {_RIM_MM}"))
    for share, name in enumerate(BLOCK_SHARES):
        if plan["plan_blocks"][name].any():
            symbol.appendSymbolLayer(_wedge(share))
    count.setDataDefinedProperty(count.Property.PropertyCharacter, QgsProperty.fromField("sites"))
    symbol.appendSymbolLayer(count)
    render(layer, [(tr("How many sites, and their wood by month"), _SHOWN, symbol)])
    in_the_way = QgsPalLayerSettings()  # of other layers' labels
    in_the_way.drawLabels = False
    layer.setLabeling(QgsVectorLayerSimpleLabeling(in_the_way))
    layer.setLabelsEnabled(True)
