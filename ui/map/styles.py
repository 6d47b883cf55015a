"""How each of the plan's layers looks. Expressions here name only our own fields, never a user's text."""

from __future__ import annotations

from collections.abc import Callable, Iterable

import numpy as np
from qgis.core import (
    Qgis,
    QgsCentroidFillSymbolLayer,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtXml import QDomDocument

from ...core.case.problems import SEVERITY_TITLES
from ...core.plan.compare import CHANGES
from ...core.plan.tables import LAYOUTS, Plan
from ...core.report.palette import (
    BAD,
    CAUTION,
    DONE,
    GOOD,
    HANDLING,
    HAUL,
    LEFT_OUT,
    LOADED,
    MONTH_COLOURS,
    MONTHS,
    NEW_ROAD,
    PILE,
)
from ...core.text import amount, figure, iso, tr
from ..compat import memory_layer

Rule = tuple[str, str, QgsSymbol]  # label, filter, symbol
_SPECK_M = 0.003  # once a typical site is smaller than this on the screen, sites get markers
_BLUE, _PAPER = "#2f7ed8", "#f7f7f4"


def _marker(colour: str, size: float, shape: str = "circle", outline: str = "white") -> QgsMarkerSymbol:
    properties = {"name": shape, "color": colour, "size": str(size), "outline_color": outline, "outline_width": "0.25"}
    return QgsMarkerSymbol.createSimple(properties)


def _faded(colour: str, alpha: int) -> str:
    return "{},{},{},".format(*QColor(colour).getRgb()[:3]) + str(alpha)


def _site(
    layer: QgsVectorLayer, colour: str, size: float = 3.0, alpha: int = 225, plan: Plan | None = None
) -> QgsSymbol:
    marker = _marker(colour, size)
    if layer.geometryType() != QgsWkbTypes.GeometryType.PolygonGeometry:
        return marker
    hectares = plan["plan_prepare"]["area_ha"].median() if plan and len(plan["plan_prepare"]) else 2
    speck = round(100 * hectares**0.5 / _SPECK_M)
    marker.setDataDefinedSize(QgsProperty.fromExpression(f"if(coalesce(@map_scale, 0) > {speck}, {size}, 0)"))
    symbol = QgsFillSymbol.createSimple(
        {"color": _faded(colour, alpha), "outline_color": _faded("#404040", alpha), "outline_width": "0.15"}
    )
    centre = QgsCentroidFillSymbolLayer()
    centre.setPointOnSurface(True)
    centre.setPointOnAllParts(False)
    centre.setSubSymbol(marker)
    symbol.appendSymbolLayer(centre)
    return symbol


def _line(colour: str, width: float, heaviest: float = 0, style: str = "solid") -> QgsLineSymbol:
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


def _render(layer: QgsVectorLayer, rules: Iterable[Rule]) -> None:
    root = QgsRuleBasedRenderer.Rule(None)
    for title, condition, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, title))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def _order_by(layer: QgsVectorLayer, expression: str) -> None:
    """The greatest is drawn on top."""
    layer.renderer().setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause(expression)]))
    layer.renderer().setOrderByEnabled(True)


def _label(
    layer: QgsVectorLayer, expression: str, size: float, priority: int, bold: bool = False, gap: float = 1.8
) -> None:
    halo, style, settings = QgsTextBufferSettings(), QgsTextFormat(), QgsPalLayerSettings()
    halo.setEnabled(True)
    halo.setSize(0.7)
    font = style.font()
    font.setBold(bold)
    style.setFont(font)
    style.setSize(size)
    style.setColor(QColor("#202020"))
    style.setBuffer(halo)
    settings.fieldName, settings.isExpression, settings.priority, settings.dist = expression, True, priority, gap
    settings.setFormat(style)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def _map_tip(layer: QgsVectorLayer, title: str, body: str) -> None:
    def escaped(field: str) -> str:
        return f"[% replace(replace(coalesce(\"{field}\", ''), '&', '&amp;'), '<', '&lt;') %]"

    layer.setDisplayExpression(f'"{title}"')
    layer.setMapTipTemplate(f"<b>{escaped(title)}</b><br>{escaped(body)}")


def _in_time(layer: QgsVectorLayer, plan: Plan) -> None:
    """The last day is included, and a feature with no dates shows all year."""
    first, last = (
        f"to_date('{plan['plan_periods'][field].iloc[at]:%Y-%m-%d}')" for field, at in (("start", 0), ("end", -1))
    )
    timing = layer.temporalProperties()
    timing.setMode(Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromExpressions)
    timing.setStartExpression(f'to_datetime(coalesce("start", {first}))')
    timing.setEndExpression(f"to_datetime(coalesce(\"end\", {last})) + to_interval('86399 seconds')")
    timing.setIsActive(True)


def _sites(layer: QgsVectorLayer, plan: Plan) -> None:
    months = sorted(set(plan["plan_sites"]["month"][~plan.is_finished]) - {0})
    finished = f"\"end\" < to_date('{iso(plan.day('start'))}')"
    to_come = f" AND NOT {finished}" if plan.is_replanned else ""
    rules = [(tr("Finished"), finished, _site(layer, DONE, 2.2, plan=plan))] if plan.is_finished.any() else []
    rules += [
        (tr(MONTHS[month - 1]), f'"month" = {month}{to_come}', _site(layer, MONTH_COLOURS[month - 1], plan=plan))
        for month in months
    ]
    _render(layer, [(tr("Left out"), '"selected" = 0', _site(layer, LEFT_OUT, 1.6, 50, plan)), *rules])
    _order_by(layer, '"selected"')
    reason = '"site_id" || \'\\n\' || wordwrap("reason", 28)'
    _label(layer, f'if("selected" = 1, "site_id", if(@map_scale < 15000, {reason}, NULL))', 7, 4)
    _map_tip(layer, "site_id", "reason")
    _in_time(layer, plan)


def _backdrop(layer: QgsVectorLayer, _: Plan) -> None:
    """Under the hauls, to hide whatever colour the user's own sites have."""
    areas = layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
    fill = QgsFillSymbol.createSimple({"color": _PAPER, "outline_style": "no"})
    _render(layer, [("", "", fill if areas else _marker(_PAPER, 2.2))])
    layer.setFlags(layer.LayerFlag.Removable)


def _margins(layer: QgsVectorLayer, plan: Plan) -> None:
    margin = plan["plan_sites"]["margin"].dropna()
    steps: Iterable[float] = np.quantile(margin[margin > 0], [0.25, 0.5, 0.75]) if (margin > 0).any() else []
    edges = sorted({0.0, *(float(f"{step:.2g}") for step in steps)})
    rules = [(tr("A loss"), '"margin" < 0', _site(layer, BAD, plan=plan))]
    for low, high, colour in zip(edges, [*edges[1:], None], ("#fdae61", "#f3e35a", "#91cf60", "#136b38")):
        title = tr("Over {low}", low=figure(low)) if high is None else f"{figure(low)} – {figure(high)}"
        rules.append(
            (
                title,
                f'"margin" >= {low}' + ("" if high is None else f' AND "margin" < {high}'),
                _site(layer, colour, plan=plan),
            )
        )
    _render(layer, [*rules, (tr("Cannot be cut"), '"margin" IS NULL', _site(layer, LEFT_OUT, 1.6, 50, plan))])


def _by_volume(table: str, colour: str, width: float) -> Callable[[QgsVectorLayer, Plan], None]:
    def style(layer: QgsVectorLayer, plan: Plan) -> None:
        heaviest = max([1.0, *plan[table]["volume"]])
        _render(layer, [(tr("Widest: {volume} m³", volume=amount(heaviest)), "", _line(colour, width, heaviest))])
        _in_time(layer, plan)

    return style


def _mills(layer: QgsVectorLayer, _: Plan) -> None:
    _render(
        layer,
        [
            (tr("Orders 95% filled or more"), '"fill" >= 95', _marker(GOOD, 4.6, "square", "#202020")),
            (tr("60 to 95%"), '"fill" >= 60 AND "fill" < 95', _marker(CAUTION, 4.6, "square", "#202020")),
            (tr("Under 60%"), '"fill" < 60', _marker(BAD, 4.6, "square", "#202020")),
            (tr("No orders"), '"fill" IS NULL', _marker(LEFT_OUT, 3.2, "square", "#202020")),
        ],
    )
    _label(layer, "\"mill_id\" || coalesce(' ' || floor(\"fill\") || '%', '')", 9, 10, True, 3)


def _storages(layer: QgsVectorLayer, _: Plan) -> None:
    _render(layer, [(tr("Storage"), "", _marker("#ffffff", 4.2, "triangle", "#202020"))])
    _label(layer, '"storage_id"', 8, 8, gap=2.4)


def _roadside(layer: QgsVectorLayer, plan: Plan) -> None:
    """A pile's area is its volume. With no clock, a site's largest pile covers its others."""
    largest, pile = max([1.0, *plan["plan_roadside"]["volume"]]), _marker(PILE, 4, outline=HAUL)
    pile.setDataDefinedSize(QgsProperty.fromExpression(f'2 + 7 * sqrt("volume" / {largest:.0f})'))
    _render(layer, [(tr("Largest: {volume} m³", volume=amount(largest)), "", pile)])
    _order_by(layer, '"volume"')
    layer.setDisplayExpression('"site_id"')
    _label(layer, 'if(@map_start_time IS NULL, NULL, round("volume"))', 7, 3, gap=0)
    _in_time(layer, plan)


def _works(layer: QgsVectorLayer, plan: Plan) -> None:
    rules = [
        (tr("To build"), "\"kind\" = 'build'", _line(NEW_ROAD, 0.9)),
        (tr("To keep open"), "\"kind\" = 'keep_open'", _line(_BLUE, 0.5)),
    ]
    _render(layer, rules)
    layer.renderer().rootRule().children()[1].setActive(False)  # it would hide the hauls
    _in_time(layer, plan)


def _moves(layer: QgsVectorLayer, plan: Plan) -> None:
    """A colour for each crew, from its name, with an arrow on each move."""
    symbol, arrows = _line(_BLUE, 0.8), QgsMarkerLineSymbolLayer(True, 25)
    arrows.setSubSymbol(_marker("#303030", 2.0, "filled_arrowhead"))
    letter = 'ascii(substr("crew_id", @element, 1)) * (@element * 14 + 53)'
    hue = f'array_sum(array_foreach(generate_series(1, length("crew_id")), {letter}))'
    stroke = symbol.symbolLayer(0)
    stroke.setDataDefinedProperty(
        stroke.Property.PropertyStrokeColor, QgsProperty.fromExpression(f"color_hsv(170 + {hue} % 170, 90, 75)")
    )
    symbol.appendSymbolLayer(arrows)
    _render(layer, [(tr("A colour for each crew"), "", symbol)])
    _map_tip(layer, "crew_id", "site_id")
    _in_time(layer, plan)


def style_problems(layer: QgsVectorLayer, _: Plan | None = None) -> None:
    looks = {"error": (BAD, 4.4, "diamond"), "warning": (CAUTION, 4.2, "diamond"), "repair": (_BLUE, 2.2, "circle")}
    _render(
        layer, [(tr(SEVERITY_TITLES[kind]), f"\"severity\" = '{kind}'", _marker(*look)) for kind, look in looks.items()]
    )
    _map_tip(layer, "feature", "message")


def style_links(layer: QgsVectorLayer, _: Plan | None = None) -> None:
    rules = [
        (tr("To the nearest road"), '"nearest" = 1', _line("#202020", 0.4, style="dot")),
        (tr("Past it, as it leads nowhere"), '"nearest" = 0 AND "usual" = 1', _line(CAUTION, 0.6)),
        (tr("Past it, while it is closed"), '"nearest" = 0 AND "usual" = 0', _line(_BLUE, 0.6)),
    ]
    _render(layer, rules)
    _map_tip(layer, "place", "road_id")


def style_way(layer: QgsVectorLayer) -> None:
    """Each leg keeps to its right, so that the way there does not hide the way back."""
    rules = []
    for title, is_loaded, colour, width in ((tr("Loaded"), 1, LOADED, 1.2), (tr("Empty"), 0, _BLUE, 0.7)):
        symbol, arrows = (
            _line(colour, width, style="solid" if is_loaded else "dash"),
            QgsMarkerLineSymbolLayer(True, 22),
        )
        arrows.setSubSymbol(_marker(colour, 2.2 + width, "filled_arrowhead"))
        arrows.setOffsetAlongLine(8)
        symbol.appendSymbolLayer(arrows)
        for stroke in symbol.symbolLayers():
            stroke.setOffset(0.8)
        rules.append((title, f'"is_loaded" = {is_loaded}', symbol))
    _render(layer, rules)
    _order_by(layer, '"is_loaded"')


def style_stops(layer: QgsVectorLayer) -> None:
    rules = [
        (tr("Site"), "\"kind\" = 'site'", _marker(HANDLING, 3.4, outline="#202020")),
        (tr("Storage"), "\"kind\" = 'storage'", _marker(HANDLING, 4.4, "triangle", "#202020")),
        (tr("Mill"), "\"kind\" = 'mill'", _marker(HANDLING, 4.0, "square", "#202020")),
        (tr("Garage"), "\"kind\" = 'garage'", _marker("#202020", 4.2, "pentagon")),
    ]
    _render(layer, rules)
    _label(layer, 'if("kind" = \'garage\', "place", "numbers" || \': \' || "place")', 9, 10, True, 2.6)
    settings = layer.labeling().settings()
    settings.displayAll = True  # even where they overlap
    layer.labeling().setSettings(settings)


def style_pins(layer: QgsVectorLayer) -> None:
    looks = {"cut": (tr("Must cut"), GOOD), "keep": (tr("Do not cut"), BAD), "dates": (tr("Fixed dates"), _BLUE)}
    _render(
        layer,
        [
            (title, f"\"pin\" = '{kind}'", _marker(colour, 5.5, "star", "#202020"))
            for kind, (title, colour) in looks.items()
        ],
    )


def style_changes(layer: QgsVectorLayer) -> None:
    looks = {
        "same": (LEFT_OUT, 1.6, 70),
        "moved": (CAUTION, 3.4, 230),
        "dropped": (BAD, 4.6, 230),
        "added": (GOOD, 4.6, 230),
    }
    _render(layer, [(tr(CHANGES[kind]), f"\"change\" = '{kind}'", _site(layer, *look)) for kind, look in looks.items()])
    _label(layer, "if(\"change\" IN ('added', 'dropped'), \"site_id\", NULL)", 8, 6, True, 2.6)


STYLES: dict[str, Callable[[QgsVectorLayer, Plan], None]] = {
    "plan_sites": _sites,
    "margins": _margins,
    "backdrop": _backdrop,
    "plan_mills": _mills,
    "plan_storages": _storages,
    "plan_roadside": _roadside,
    "plan_hauls": _by_volume("plan_hauls", _faded(HAUL, 110), 2.0),
    "plan_roads": _by_volume("plan_roads", HAUL, 3.0),
    "plan_works": _works,
    "plan_moves": _moves,
    "plan_links": style_links,
    "problems": style_problems,
}


def style_sheets(plan: Plan) -> dict[str, str]:
    """QML for each of the plan's layers, to be saved with its files."""
    sheets, has_areas = {}, plan["plan_sites"].geom_type.isin(["Polygon", "MultiPolygon"]).any()
    for name, layout in LAYOUTS.items():
        if name in STYLES:
            geometry = layout.geometry.replace("Site", "Polygon" if has_areas else "Point")
            layer, document = (
                memory_layer(geometry, {field: kind for field, (kind, _) in layout.fields.items()}),
                QDomDocument(),
            )
            STYLES[name](layer, plan)
            kinds = layer.StyleCategory
            layer.exportNamedStyle(
                document, categories=kinds.Symbology | kinds.Labeling | kinds.Temporal | kinds.MapTips
            )
            sheets[name] = document.toString()
    return sheets
