"""The report's map of the plan, and a work order's map of one site."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely
from markupsafe import Markup

from ..case.places import SITE, TABLE_OF_KIND
from ..plan.blocks import HOLE, block_table, blocks_at, speck_scale
from ..plan.ground import Ground
from ..plan.tables import BLOCK_SHARES, Plan
from ..text import MONTHS, amount, tr
from .drawing import (
    INK,
    WIDTH,
    SvgArea,
    SvgBox,
    SvgDot,
    SvgLine,
    SvgPolygon,
    SvgShape,
    SvgText,
    legend,
    map_label,
    round_numbers,
    svg,
    text_width,
)
from .palette import BLOCK_COLOURS, DONE, HAUL, LEFT_OUT, MONTH_COLOURS, NEW_ROAD
from .words import fill_text

# In pixels:
_MARGIN = 20
_MOST_HEIGHT = 560  # of the plan's map
_SITE_MAP_HEIGHT = 230
_LONGEST_SCALE_BAR = 140
_ABOVE = 8  # from a place up to its name
_FINEST_DETAIL = 0.4  # of a line

_PIXEL_M = 0.0254 / 96  # a pixel's width on a screen
_SITE_SHARE = 0.6  # of its map's width or height, which a site may take
_LEAST_SPAN_M = 300  # a smaller site is not magnified further
_BARRED = "#e3d9d5"
_BACKGROUND, _NEIGHBOUR, _THIS_SITE = "#f4f6f1", "#dde1dc", "#9ccb86"  # colours of a site's map


class _MapFrame:
    """Turns geometries into shapes in pixels, with north up and the middle of `bounds` in the middle."""

    def __init__(self, ground: Ground, bounds: Any, room: tuple[float, float], least_m: float = 1.0) -> None:
        """The bounds, taken to be at least `least_m` wide and high, are fitted into `room` pixels."""
        corners = np.reshape(bounds, (2, 2))
        self.centre = corners.mean(axis=0)
        metres_a_unit = ground.metres_a_unit(*self.centre)
        size_m = np.maximum((corners[1] - corners[0]) * metres_a_unit, least_m)
        self.pixels_a_metre = float((room / size_m).min())
        self._pixels_a_unit = self.pixels_a_metre * metres_a_unit
        self.height = float(size_m[1] * self.pixels_a_metre + 2 * _MARGIN)

    @property
    def extent(self) -> shapely.Geometry:
        half = np.array([WIDTH, self.height]) / 2 / self._pixels_a_unit
        return shapely.box(*(self.centre - half), *(self.centre + half))

    def pixels(self, geometry: shapely.Geometry) -> np.ndarray:
        points = shapely.get_coordinates(shapely.simplify(geometry, _FINEST_DETAIL / self._pixels_a_unit.max()))
        return np.asarray((points - self.centre) * self._pixels_a_unit * (1, -1) + (WIDTH / 2, self.height / 2))

    def lines(self, geometries: Any, colour: str, width: float) -> list[SvgShape]:
        parts = shapely.get_parts(shapely.clip_by_rect(np.asarray(geometries, object), *self.extent.bounds))
        return [SvgLine(self.pixels(part), colour, width) for part in parts]

    def area(self, geometry: shapely.Geometry, colour: str, edge_colour: str = INK) -> SvgShape:
        if geometry.geom_type == "Point":
            x, y = self.pixels(geometry)[0]
            return SvgDot(x, y, 6, colour)
        rings = shapely.get_rings(shapely.get_parts(shapely.clip_by_rect(geometry, *self.extent.bounds)))
        return SvgArea([self.pixels(ring) for ring in rings], colour, edge_colour)

    def scale_bar(self) -> list[SvgShape]:
        lengths = round_numbers(-3, 7)
        metres = lengths[lengths * self.pixels_a_metre <= _LONGEST_SCALE_BAR][-1]
        label = f"{amount(metres / 1000)} {tr('km')}" if metres >= 1000 else f"{metres:g} {tr('m')}"
        left = 8
        right = left + metres * self.pixels_a_metre
        y = self.height - 8
        bracket = SvgLine([(left, y - 5), (left, y), (right, y), (right, y - 5)], INK, 1.5)
        return [bracket, SvgText(right + 6, y + 1, label)]


def _block_ring(frame: _MapFrame, block: Any) -> list[SvgShape]:
    """A doughnut chart of a block's wood by month, around the number of its sites."""
    x, y = frame.pixels(block.geometry)[0]
    radius = block.width / 1000 / _PIXEL_M / 2  # the width is in mm
    edges = 2 * np.pi * np.cumsum([0, *(getattr(block, share) for share in BLOCK_SHARES)]) / block.volume
    shapes: list[SvgShape] = [SvgDot(x, y, radius + 1, "white")]
    for first, last, colour in zip(edges, edges[1:], BLOCK_COLOURS):
        if last > first:
            angles = np.linspace(first, last, 2 + int(5 * (last - first)))
            rim = [(x + radius * np.sin(angle), y - radius * np.cos(angle)) for angle in angles]
            shapes.append(SvgPolygon([(x, y), *rim], colour))
    return [*shapes, SvgDot(x, y, HOLE * radius, "white"), SvgText(x, y + 3, str(block.sites), "middle", size=8)]


def _site_shapes(plan: Plan, frame: _MapFrame, as_dots: bool) -> list[SvgShape]:
    """Those that are cut lie on top."""
    sites = plan["plan_sites"].assign(done=plan.is_finished)
    shapes: list[SvgShape] = []
    for site in sites[sites.geometry.notna()].sort_values("selected").itertuples():
        if site.done:
            colour = DONE
        elif site.selected:
            colour = MONTH_COLOURS[site.month - 1]
        else:
            colour = LEFT_OUT
        if as_dots and (site.selected or site.geometry.geom_type == "Point"):
            x, y = frame.pixels(site.geometry.representative_point())[0]
            shapes.append(SvgDot(x, y, 3.6 if site.selected else 1.8, colour))
        elif site.selected:
            shapes.append(frame.area(site.geometry, colour, edge_colour="white"))
        elif site.barred:
            shapes.append(frame.area(site.geometry, _BARRED, edge_colour=_BARRED))
        else:
            shapes.append(frame.area(site.geometry, "none", edge_colour=colour))
    return shapes


def _plan_legend(plan: Plan, top: float) -> list[SvgShape]:
    others = [
        *([(tr("Finished"), DONE)] if plan.is_replanned else []),
        (tr("Left out"), LEFT_OUT),
        *([(tr("May not be cut"), _BARRED)] if plan["plan_sites"]["barred"].any() else []),
        (tr("Hauls"), HAUL),
        (tr("Roads to build"), NEW_ROAD),
        (tr("Mills, with orders filled"), INK),
    ]
    return legend(top + 14, [*zip(map(tr, MONTHS), MONTH_COLOURS)]) + legend(top + 32, others)


def plan_map(plan: Plan) -> Markup:
    """Sites by month, roads by load and mills by fill. Sites too small to see become dots, or rings for blocks."""
    sites, mills, roads, works = (plan[f"plan_{name}"] for name in ("sites", "mills", "roads", "works"))
    roads = roads.assign(key=roads.geometry.to_wkb()).groupby("key").agg({"volume": "sum", "geometry": "first"})
    geometries = [np.asarray(column.values, object) for column in (sites.geometry, mills.geometry, roads["geometry"])]
    bounds = shapely.total_bounds(np.concatenate(geometries))
    frame = _MapFrame(Ground(sites.crs), bounds, (WIDTH - 6 * _MARGIN, _MOST_HEIGHT))
    map_scale = 1 / (frame.pixels_a_metre * _PIXEL_M)

    heaviest = max(roads["volume"].max(), 1.0)
    shapes: list[SvgShape] = [
        SvgLine(frame.pixels(geometry), HAUL, 0.6 + 4.5 * np.sqrt(volume / heaviest))
        for geometry, volume in zip(roads["geometry"], roads["volume"])
    ]
    new_roads = frame.lines(works.geometry[works["kind"] == "build"], NEW_ROAD, 1.8)
    blocks = blocks_at(block_table(sites, plan.is_finished), map_scale)  # an older plan has no plan_blocks
    if len(blocks):  # new roads lie under rings, but over their corridors
        shapes += new_roads
        shapes += [shape for block in blocks.itertuples() for shape in _block_ring(frame, block)]
    else:
        shapes += _site_shapes(plan, frame, as_dots=map_scale > speck_scale(sites))
        shapes += new_roads
    for mill in mills.itertuples():
        x, y = frame.pixels(mill.geometry)[0]
        shapes.append(SvgBox(x - 4.5, y - 4.5, 9, 9, INK))
        shapes += map_label(x, y - _ABOVE, f"{mill.mill_id} {fill_text(mill.fill)}".strip())

    shapes += frame.scale_bar() + _plan_legend(plan, frame.height)
    if not len(blocks):
        return svg(frame.height + 42, shapes)
    shapes.append(SvgText(4, frame.height + 50, tr("A ring is a group of sites: how many, and their wood by month.")))
    return svg(frame.height + 58, shapes)


class SiteMaps:
    """Each site among its neighbours, with the roads that the plan uses and its links to them."""

    def __init__(self, plan: Plan) -> None:
        self._sites = plan["plan_sites"]
        self._ground = Ground(self._sites.crs)
        self._roads = plan["plan_works"].sort_values("kind", kind="stable").drop_duplicates(["road_id"])
        self._links = plan["plan_links"][plan["plan_links"]["table"] == TABLE_OF_KIND[SITE]]

    def of(self, site: Any) -> Markup:
        """`site` is a row of plan_sites."""
        links = self._links.geometry[self._links["place"] == site.site_id]
        room = WIDTH * _SITE_SHARE, _SITE_MAP_HEIGHT * _SITE_SHARE
        frame = _MapFrame(self._ground, shapely.total_bounds([site.geometry, *links]), room, _LEAST_SPAN_M)
        frame.height = _SITE_MAP_HEIGHT
        in_view = list(self._sites.iloc[self._sites.sindex.query(frame.extent, "intersects")].itertuples())
        roads = self._roads.iloc[self._roads.sindex.query(frame.extent)]

        shapes: list[SvgShape] = [SvgBox(0, 0, WIDTH, frame.height, _BACKGROUND)]
        shapes += [frame.area(other.geometry, _NEIGHBOUR) for other in in_view if other.site_id != site.site_id]
        shapes.append(frame.area(site.geometry, _THIS_SITE))
        shapes += frame.lines(roads.geometry[roads["kind"] != "build"], HAUL, 2.5)
        shapes += frame.lines(roads.geometry[roads["kind"] == "build"], NEW_ROAD, 2.5)
        shapes += frame.lines(links, INK, 1)
        for other in in_view:
            shapes += _site_label(frame, other, is_the_subject=other.site_id == site.site_id)
        return svg(frame.height, shapes + frame.scale_bar())


def _site_label(frame: _MapFrame, site: Any, is_the_subject: bool) -> list[SvgShape]:
    """A name lies within its site. If it is too wide for that, the subject's goes above, and another's is left out."""
    x, y = frame.pixels(site.geometry.representative_point())[0]
    outline = frame.pixels(site.geometry)
    is_on_the_map = 0 < x < WIDTH and _MARGIN / 2 < y < frame.height - _MARGIN
    if is_on_the_map and text_width(site.site_id) <= np.ptp(outline[:, 0]):
        return map_label(x, y + 4, site.site_id, is_bold=is_the_subject)
    if is_the_subject:
        return map_label(x, outline[:, 1].min() - _ABOVE, site.site_id, is_bold=True)
    return []
