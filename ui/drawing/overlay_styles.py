"""How the overlays look that are no table of a plan: a truck's way, pins, blocks, lost ground and changes."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd
from qgis.core import QgsFillSymbol, QgsMarkerLineSymbolLayer, QgsVectorLayer

from ...core.case.places import GARAGE, MILL, SITE, STORAGE
from ...core.plan.blocks import speck_scale
from ...core.report.compare import CHANGES
from ...core.report.palette import BAD, CAUTION, GOOD, HANDLING, LEFT_OUT, LOADED
from ...core.text import tr
from .symbols import (
    BLUE,
    INK,
    faded,
    has_areas,
    hatched,
    label,
    line,
    marker,
    order_by,
    plain_fill,
    render,
    site_symbol,
)

_LOST_COLOURS = ("#4a4f55", "#b2182b", "#6a3d9a", "#1f6fd0", "#e68a00", "#00796b", "#d81b8c", "#795548")
_LOST_ALPHA, _HATCH_ALPHA = 170, 130  # of 255
_JOINED = "#5e2ca5"


def lost_colour(rule: int) -> str:
    """Of the ground that a rule takes, by the rule's place among them."""
    return _LOST_COLOURS[rule % len(_LOST_COLOURS)]


def _shade(colour: str) -> QgsFillSymbol:
    """Hatched, since the user's stands may have any colour."""
    return hatched(faded(colour, _LOST_ALPHA), faded("white", _HATCH_ALPHA), colour)


def style_lost(layer: QgsVectorLayer, titles: Sequence[str]) -> None:
    rules = []
    for number, title in enumerate(titles):
        colour = lost_colour(number)
        rules.append((title, f'"rule" = {number}', _shade(colour) if has_areas(layer) else marker(colour, 3)))
    render(layer, rules)


def style_joined(layer: QgsVectorLayer) -> None:
    clear = faded(_JOINED, 0)
    symbol = plain_fill(clear, _JOINED, 0.7) if has_areas(layer) else marker(clear, 5, outline=_JOINED)
    render(layer, [("", "", symbol)])
    label(layer, '"block"', size=8, priority=2, bold=True, gap=0)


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
