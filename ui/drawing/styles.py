"""How each of the plan's layers looks. Expressions here name only our own fields, never a user's text."""

from __future__ import annotations

from collections.abc import Callable, Iterable

import numpy as np
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsExpression,
    QgsFontMarkerSymbolLayer,
    QgsMarkerLineSymbolLayer,
    QgsProperty,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QPointF
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtXml import QDomDocument

from ...core.plan.blocks import speck_scale
from ...core.plan.tables import LAYOUTS, Plan
from ...core.problems import SEVERITY_TITLES
from ...core.report.palette import BAD, CAUTION, DONE, HAUL, LEFT_OUT, MONTH_COLOURS, NEW_ROAD, PILE, TO_MEASURE
from ...core.text import MONTHS, amount, figure, iso, later, tr
from ..compat import memory_layer
from .block_style import gathered, style_blocks
from .symbols import (
    BLUE,
    INK,
    SCALE,
    WHOLE_YEAR,
    faded,
    has_areas,
    idle_symbol,
    in_the_middle,
    keep_labels_in_view,
    label,
    line,
    map_tip,
    marker,
    only_if,
    order_by,
    plain_fill,
    put_labels_below,
    render,
    site_symbol,
)

# A scale is its denominator, so a greater one shows more land.
_NAMED_SHARE = 1 / 3  # of the scale at which sites are specks: up to that, the chosen sites show their names
_REASONS_SCALE = 15_000  # up to this, the sites that are left out show why
_POINTS_SPECK_SCALE = 180_000  # stands in for the scale of specks where the sites are points
_MILL_MM = 3.8  # the side of its square
_MILL_LETTERS = 14  # in a line of its label
_MARGIN_COLOURS = ("#fdae61", "#f3e35a", "#91cf60", "#136b38")  # a quartile each, from the lowest
_BARRED = "#55505f"
_MEASURED_SHARE = 0.42  # of the scale at which sites are specks: up to that, the openings show their areas
_RING_MM, _RING_STROKE_MM = 5.6, 0.7
_NUMBER_RISE_MM = 0.3  # a digit lies below the middle of its line
_HAUL_OPACITY = 0.55  # the user's roads show through


def _in_time(layer: QgsVectorLayer, plan: Plan) -> None:
    """Let the clock show each feature from its start to the end of its last day. One with no dates shows all year."""
    periods = plan["plan_periods"]
    first = f"to_date('{periods['start'].iloc[0]:%Y-%m-%d}')"
    last = f"to_date('{periods['end'].iloc[-1]:%Y-%m-%d}')"
    timing = layer.temporalProperties()
    timing.setMode(Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromExpressions)
    timing.setStartExpression(f'to_datetime(coalesce("start", {first}))')
    timing.setEndExpression(f"to_datetime(coalesce(\"end\", {last})) + to_interval('86399 seconds')")
    timing.setIsActive(True)


def _sites(layer: QgsVectorLayer, plan: Plan) -> None:
    speck = speck_scale(plan["plan_sites"])
    no_blocks = f"NOT ({gathered(plan)})"
    shown = f"({no_blocks} OR NOT {WHOLE_YEAR})"
    finished = f"\"end\" < to_date('{iso(plan.day('start'))}')"
    to_come = f" AND NOT {finished}" if plan.is_replanned else ""
    has_barred = plan["plan_sites"]["barred"].any()  # an older plan's file has no such field
    not_chosen = '"selected" = 0 AND "barred" = 0' if has_barred else '"selected" = 0'
    idle_shown = "TRUE" if has_areas(layer) else no_blocks
    rules = [(tr("Left out"), not_chosen, idle_symbol(layer, LEFT_OUT, shown=idle_shown))]
    if has_barred:
        barred = idle_symbol(layer, _BARRED, is_barred=True, shown=idle_shown)
        rules.append((tr("May not be cut"), '"selected" = 0 AND "barred" = 1', barred))
    if plan.is_finished.any():
        rules.append((tr("Finished"), finished, site_symbol(layer, DONE, speck, 2.2, shown=shown)))
    for month in sorted(set(plan["plan_sites"]["month"][~plan.is_finished]) - {0}):
        symbol = site_symbol(layer, MONTH_COLOURS[month - 1], speck, shown=shown)
        rules.append((tr(MONTHS[month - 1]), f'"month" = {month}{to_come}', symbol))
    render(layer, rules)
    order_by(layer, '"selected"')
    named = f"{SCALE} < {max(_NAMED_SHARE * (speck or _POINTS_SPECK_SCALE), _REASONS_SCALE):.0f}"
    explained = f"{SCALE} < {_REASONS_SCALE}"
    reason = '"site_id" || \'\\n\' || wordwrap("reason", 28)'
    label(
        layer,
        f'CASE WHEN "selected" = 1 AND {named} THEN "site_id" WHEN "selected" = 0 AND {explained} THEN {reason} END',
        size=7,
        priority=4,
    )
    map_tip(layer, "site_id", "reason")
    _in_time(layer, plan)


def _margins(layer: QgsVectorLayer, plan: Plan) -> None:
    """The positive margins in four classes, whose edges are their quartiles to two digits."""
    margin = plan["plan_sites"]["margin"].dropna()
    speck = speck_scale(plan["plan_sites"])
    quartiles: Iterable[float] = np.quantile(margin[margin > 0], [0.25, 0.5, 0.75]) if (margin > 0).any() else []
    edges = sorted({0.0, *(float(f"{quartile:.2g}") for quartile in quartiles)})
    rules = [(tr("A loss"), '"margin" < 0', site_symbol(layer, BAD, speck))]
    for low, high, colour in zip(edges, [*edges[1:], None], _MARGIN_COLOURS):
        if high is None:
            title = tr("Over {low}", low=figure(low))
            condition = f'"margin" >= {low}'
        else:
            title = f"{figure(low)} – {figure(high)}"
            condition = f'"margin" >= {low} AND "margin" < {high}'
        rules.append((title, condition, site_symbol(layer, colour, speck)))
    rules.append((tr("Cannot be cut"), '"margin" IS NULL', idle_symbol(layer, LEFT_OUT)))
    render(layer, rules)


def _clearings(layer: QgsVectorLayer, plan: Plan) -> None:
    """An opening that is too large shows at every scale, and the others only from close by."""
    speck = speck_scale(plan["plan_sites"])
    is_near = f"{WHOLE_YEAR} AND {SCALE} < {max(_MEASURED_SHARE * speck, _REASONS_SCALE):.0f}"
    rules = [(tr("Opening"), '"too_large" = 0', only_if(plain_fill(faded(INK, 0), INK, 0.3), is_near))]
    if plan["plan_clearings"]["too_large"].any():
        rules.append((tr("Too large"), '"too_large" = 1', plain_fill(faded(BAD, 40), BAD, 0.9)))
    render(layer, rules)
    area = f"format_number(\"area_ha\", 1) || ' ' || {QgsExpression.quotedString(tr('ha'))}"
    label(layer, f'if("too_large" = 1 OR {is_near}, {area}, NULL)', size=8, priority=5, bold=True, gap=0)
    put_labels_below(layer)
    layer.setDisplayExpression('"sites"')


def _to_measure(layer: QgsVectorLayer, _: Plan) -> None:
    """Each stand's number in a ring, which shows at any scale. It is above and to the left, clear of the labels."""
    ring = marker("white", _RING_MM, outline=TO_MEASURE)
    ring.symbolLayer(0).setStrokeWidth(_RING_STROKE_MM)
    ring.symbolLayer(0).setOffset(QPointF(-_RING_MM / 2, -_RING_MM / 2))
    number = QgsFontMarkerSymbolLayer(QgsApplication.font().family(), "1", _RING_MM / 2, QColor(INK))
    number.setDataDefinedProperty(number.Property.PropertyCharacter, QgsProperty.fromField("rank"))
    number.setOffset(QPointF(-_RING_MM / 2, -_RING_MM / 2 - _NUMBER_RISE_MM))
    ring.appendSymbolLayer(number)
    symbol = ring
    if has_areas(layer):
        symbol = plain_fill(faded(TO_MEASURE, 0), TO_MEASURE, _RING_STROKE_MM)
        symbol.appendSymbolLayer(in_the_middle(ring))
    render(layer, [("", "", only_if(symbol, WHOLE_YEAR))])
    order_by(layer, '-"rank"')
    layer.setDisplayExpression('"site_id"')


def _by_volume(table: str, width: float, legend: str) -> Callable[[QgsVectorLayer, Plan], None]:
    def style(layer: QgsVectorLayer, plan: Plan) -> None:
        heaviest = max([1.0, *plan[table]["volume"]])
        render(layer, [(tr(legend, volume=amount(heaviest)), "", line(HAUL, width, heaviest))])
        layer.setOpacity(_HAUL_OPACITY)
        _in_time(layer, plan)

    return style


def _mills(layer: QgsVectorLayer, _: Plan) -> None:
    """In black and white, since the colours are the months'."""
    half = marker("white", _MILL_MM, "square", INK)
    dark = marker(INK, _MILL_MM, "diagonal_half_square", INK)
    half.appendSymbolLayer(dark.takeSymbolLayer(0))
    render(
        layer,
        [
            (tr("Orders 95% filled or more"), '"fill" >= 95', marker(INK, _MILL_MM, "square")),
            (tr("60 to 95%"), '"fill" >= 60 AND "fill" < 95', half),
            (tr("Under 60%"), '"fill" < 60', marker("white", _MILL_MM, "square", INK)),
            (tr("No orders"), '"fill" IS NULL', marker("white", 2.8, "square", LEFT_OUT)),
        ],
    )
    name = f"wordwrap(\"mill_id\" || coalesce(' ' || floor(\"fill\") || '%', ''), {_MILL_LETTERS})"
    label(layer, name, size=9, priority=10, bold=True, gap=3)
    keep_labels_in_view(layer)


def _storages(layer: QgsVectorLayer, _: Plan) -> None:
    render(layer, [(tr("Storage"), "", marker("#ffffff", 4.2, "triangle", INK))])
    label(layer, '"storage_id"', size=8, priority=8, gap=2.4)


def _roadside(layer: QgsVectorLayer, plan: Plan) -> None:
    """A pile's area is its volume. With no clock, a site's largest pile covers its others."""
    largest = max([1.0, *plan["plan_roadside"]["volume"]])
    pile = marker(PILE, 4, outline=HAUL)
    pile.setDataDefinedSize(QgsProperty.fromExpression(f'2 + 7 * sqrt("volume" / {largest:.0f})'))
    render(layer, [(tr("Largest: {volume} m³", volume=amount(largest)), "", pile)])
    order_by(layer, '"volume"')
    layer.setDisplayExpression('"site_id"')
    label(layer, f'if({WHOLE_YEAR}, NULL, round("volume"))', size=7, priority=3, gap=0)
    _in_time(layer, plan)


def _works(layer: QgsVectorLayer, plan: Plan) -> None:
    rules = [
        (tr("To build"), "\"kind\" = 'build'", line(NEW_ROAD, 0.6)),
        (tr("To keep open"), "\"kind\" = 'keep_open'", line(BLUE, 0.5)),
    ]
    render(layer, rules)
    layer.renderer().rootRule().children()[1].setActive(False)  # it would hide the hauls
    _in_time(layer, plan)


def _moves(layer: QgsVectorLayer, plan: Plan) -> None:
    """A colour for each crew, from its name, with an arrow on each move."""
    symbol = line(BLUE, 0.8)
    arrows = QgsMarkerLineSymbolLayer(True, 25)
    arrows.setSubSymbol(marker("#303030", 2.0, "filled_arrowhead"))
    letter = 'ascii(substr("crew_id", @element, 1)) * (@element * 14 + 53)'
    name_hash = f'array_sum(array_foreach(generate_series(1, length("crew_id")), {letter}))'
    stroke = symbol.symbolLayer(0)
    stroke.setDataDefinedProperty(
        stroke.Property.PropertyStrokeColor, QgsProperty.fromExpression(f"color_hsv(170 + {name_hash} % 170, 90, 75)")
    )
    symbol.appendSymbolLayer(arrows)
    render(layer, [(tr("A colour for each crew"), "", symbol)])
    map_tip(layer, "crew_id", "site_id")
    _in_time(layer, plan)


def style_problems(layer: QgsVectorLayer, _: Plan | None = None) -> None:
    looks = {"error": (BAD, 4.4, "diamond"), "warning": (CAUTION, 4.2, "diamond"), "repair": (BLUE, 2.2, "circle")}
    render(
        layer, [(tr(SEVERITY_TITLES[kind]), f"\"severity\" = '{kind}'", marker(*look)) for kind, look in looks.items()]
    )
    map_tip(layer, "feature", "message")


def style_links(layer: QgsVectorLayer, _: Plan | None = None) -> None:
    rules = [
        (tr("To the nearest road"), '"nearest" = 1', line(INK, 0.4, style="dot")),
        (tr("Past it, as it leads nowhere"), '"nearest" = 0 AND "usual" = 1', line(CAUTION, 0.6)),
        (tr("Past it, while it is closed"), '"nearest" = 0 AND "usual" = 0', line(BLUE, 0.6)),
    ]
    render(layer, rules)
    map_tip(layer, "place", "road_id")


STYLES: dict[str, Callable[[QgsVectorLayer, Plan], None]] = {
    "plan_sites": _sites,
    "margins": _margins,
    "plan_clearings": _clearings,
    "plan_measure": _to_measure,
    "plan_blocks": style_blocks,
    "plan_mills": _mills,
    "plan_storages": _storages,
    "plan_roadside": _roadside,
    "plan_hauls": _by_volume("plan_hauls", 2.0, later("Widest: {volume} m³")),
    "plan_roads": _by_volume("plan_roads", 2.6, later("Widest: {volume} m³ in a period")),
    "plan_works": _works,
    "plan_moves": _moves,
    "plan_links": style_links,
    "problems": style_problems,
}


def style_sheets(plan: Plan) -> dict[str, str]:
    """QML for each of the plan's layers, to be saved with its files."""
    sheets = {}
    are_areas = plan["plan_sites"].geom_type.isin(["Polygon", "MultiPolygon"]).any()
    for name, layout in LAYOUTS.items():
        if name in STYLES:
            geometry = layout.geometry.replace("Site", "Polygon" if are_areas else "Point")
            layer = memory_layer(geometry, {field: kind for field, (kind, _) in layout.fields.items()})
            STYLES[name](layer, plan)
            document = QDomDocument()
            kinds = layer.StyleCategory
            layer.exportNamedStyle(
                document, categories=kinds.Symbology | kinds.Rendering | kinds.Labeling | kinds.Temporal | kinds.MapTips
            )
            sheets[name] = document.toString()
    return sheets
