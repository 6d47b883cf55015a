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
    """An expression for the sites' layer: whether blocks are drawn in its stead. They are not if switched off."""
    if not len(scales := plan["plan_blocks"]["scale"]):
        return "FALSE"
    return f"{SCALE} > {scales.min():.0f} AND coalesce(array_contains(@map_layer_ids, @{_BLOCKS_LAYER}), FALSE)"


def tie_to_blocks(sites: QgsVectorLayer, blocks: QgsVectorLayer) -> None:
    QgsExpressionContextUtils.setLayerVariable(sites, _BLOCKS_LAYER, blocks.id())


def _wedge(share: int) -> QgsGeometryGeneratorSymbolLayer:
    """The ring's part for one of BLOCK_SHARES. The parts go clockwise from the top.

    A generator in millimetres has y running down the screen, so the top is at 180°, and the angles fall from there.
    """
    volume_before = " + ".join(["0", *BLOCK_SHARES[:share]])
    field = BLOCK_SHARES[share]
    middle = f"180 - 360 * ({volume_before} + {field} / 2) / volume"
    angle = f"min(359.9, 360 * {field} / volume)"
    shape = f"if({field} > 0, wedge_buffer($geometry, {middle}, {angle}, width / 2, {HOLE} * width / 2), NULL)"
    wedge = QgsGeometryGeneratorSymbolLayer.create({"geometryModifier": shape})
    wedge.setSymbolType(Qgis.SymbolType.Fill)
    wedge.setUnits(QgsUnitTypes.RenderUnit.RenderMillimeters)
    wedge.setSubSymbol(plain_fill(BLOCK_COLOURS[share]))
    return wedge


def style_blocks(layer: QgsVectorLayer, plan: Plan) -> None:
    """Blocks are hidden while the clock runs, since only the few sites that are being cut are drawn then."""
    symbol = marker("white", 5, outline=LEFT_OUT)
    count = QgsFontMarkerSymbolLayer(QFont().family(), "7", 2.3, QColor(INK))  # the map has its field in place of 7
    disc = symbol.symbolLayer(0)
    disc.setDataDefinedProperty(disc.Property.PropertySize, QgsProperty.fromExpression(f"width + {_RIM_MM}"))
    for share, name in enumerate(BLOCK_SHARES):
        if plan["plan_blocks"][name].any():
            symbol.appendSymbolLayer(_wedge(share))
    count.setDataDefinedProperty(count.Property.PropertyCharacter, QgsProperty.fromField("sites"))
    symbol.appendSymbolLayer(count)
    render(layer, [(tr("How many sites, and their wood by month"), _SHOWN, symbol)])
    obstacle = QgsPalLayerSettings()  # it draws no labels, but keeps those of other layers off the blocks
    obstacle.drawLabels = False
    layer.setLabeling(QgsVectorLayerSimpleLabeling(obstacle))
    layer.setLabelsEnabled(True)
