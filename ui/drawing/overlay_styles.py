"""How the overlays look that are no table of a plan: a truck's way, pins and changes."""

from __future__ import annotations

import pandas as pd
from qgis.core import QgsMarkerLineSymbolLayer, QgsVectorLayer

from ...core.case.places import GARAGE, MILL, SITE, STORAGE
from ...core.plan.blocks import speck_scale
from ...core.report.compare import CHANGES
from ...core.report.palette import BAD, CAUTION, GOOD, HANDLING, LEFT_OUT, LOADED
from ...core.text import tr
from .symbols import BLUE, INK, label, line, marker, order_by, render, site_symbol


def style_way(layer: QgsVectorLayer) -> None:
    """Each leg keeps to its right, so that the way there does not hide the way back."""
    rules = []
    for title, is_loaded, colour, width in ((tr("Loaded"), 1, LOADED, 1.2), (tr("Empty"), 0, BLUE, 0.7)):
        symbol = line(colour, width, style="solid" if is_loaded else "dash")
        arrows = QgsMarkerLineSymbolLayer(True, 22)
        arrows.setSubSymbol(marker(colour, 2.2 + width, "filled_arrowhead"))
        arrows.setOffsetAlongLine(8)
        symbol.appendSymbolLayer(arrows)
        for stroke in symbol.symbolLayers():
            stroke.setOffset(0.8)
        rules.append((title, f'"is_loaded" = {is_loaded}', symbol))
    render(layer, rules)
    order_by(layer, '"is_loaded"')


def style_stops(layer: QgsVectorLayer) -> None:
    rules = [
        (tr("Site"), f"\"kind\" = '{SITE}'", marker(HANDLING, 3.4, outline=INK)),
        (tr("Storage"), f"\"kind\" = '{STORAGE}'", marker(HANDLING, 4.4, "triangle", INK)),
        (tr("Mill"), f"\"kind\" = '{MILL}'", marker(HANDLING, 4.0, "square", INK)),
        (tr("Garage"), f"\"kind\" = '{GARAGE}'", marker(INK, 4.2, "pentagon")),
    ]
    render(layer, rules)
    name = f'if("kind" = \'{GARAGE}\', "place", "numbers" || \': \' || "place")'
    label(layer, name, size=9, priority=10, bold=True, gap=2.6)
    settings = layer.labeling().settings()
    settings.displayAll = True  # even where they overlap
    layer.labeling().setSettings(settings)


def style_pins(layer: QgsVectorLayer) -> None:
    looks = {"cut": (tr("Must cut"), GOOD), "keep": (tr("Do not cut"), BAD), "dates": (tr("Fixed dates"), BLUE)}
    render(
        layer,
        [(title, f"\"pin\" = '{kind}'", marker(colour, 5.5, "star", INK)) for kind, (title, colour) in looks.items()],
    )


def style_changes(layer: QgsVectorLayer, sites: pd.DataFrame) -> None:
    speck = speck_scale(sites)
    symbols = {
        "same": site_symbol(layer, LEFT_OUT, speck, 1.6, is_filled=False),
        "moved": site_symbol(layer, CAUTION, speck, 3.4),
        "dropped": site_symbol(layer, BAD, speck, 4.6),
        "added": site_symbol(layer, GOOD, speck, 4.6),
    }
    render(layer, [(tr(CHANGES[kind]), f"\"change\" = '{kind}'", symbol) for kind, symbol in symbols.items()])
    order_by(layer, "\"change\" IN ('added', 'dropped')")
    label(layer, "if(\"change\" IN ('added', 'dropped'), \"site_id\", NULL)", size=8, priority=6, bold=True, gap=2.6)
