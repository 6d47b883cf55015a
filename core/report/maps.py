"""The report's map of the plan, and a work order's map of one site."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from ..plan.blocks import HOLE, block_table, blocks_at, speck_scale
from ..plan.ground import Ground
from ..plan.tables import BLOCK_SHARES, Plan
from ..text import MONTHS, amount, tr
from .drawing import INK, WIDTH, box, haloed, legend, line, svg, text
from .palette import BLOCK_COLOURS, DONE, HAUL, LEFT_OUT, MONTH_COLOURS, NEW_ROAD
from .words import fill_text

_MARGIN, _MOST_HEIGHT, _BAR = 20, 560, 140  # dots; the last is the longest scale bar
_SITE_HEIGHT, _SITE_SHARE, _LEAST_SPAN_M = 230, 0.6, 300  # a site takes this share of its map's height
_DOT_M = 0.0254 / 96  # a dot's width on a screen


class _View:
    """A frame of dots, north up, around the middle of some bounds."""

    def __init__(self, ground: Ground, bounds: Any, room: tuple[float, float], least_m: float = 1.0) -> None:
        """The bounds, or `least_m`, are fitted into `room`."""
        corners = np.reshape(bounds, (2, 2))
        self.centre = corners.mean(axis=0)
        unit = ground.metres_a_unit(*self.centre)
        metres = np.maximum((corners[1] - corners[0]) * unit, least_m)
        self.dots_a_metre = float((room / metres).min())
        self._scale, self.height = self.dots_a_metre * unit, float(metres[1] * self.dots_a_metre + 2 * _MARGIN)

    @property
    def frame(self) -> shapely.Geometry:
        half = np.array([WIDTH, self.height]) / 2 / self._scale
        return shapely.box(*(self.centre - half), *(self.centre + half))

    def xy(self, shape: shapely.Geometry) -> np.ndarray:
        points = shapely.get_coordinates(shapely.simplify(shape, 0.4 / self._scale.max()))
        return np.asarray((points - self.centre) * self._scale * (1, -1) + (WIDTH / 2, self.height / 2))

    def lines(self, shapes: Any, colour: str, width: float) -> list[str]:
        parts = shapely.get_parts(shapely.clip_by_rect(np.asarray(shapes, object), *self.frame.bounds))
        return [line(self.xy(part), colour, width) for part in parts]

    def area(self, shape: shapely.Geometry, colour: str, edge: str = INK) -> str:
        if shape.geom_type == "Point":
            x, y = self.xy(shape)[0]
            return _dot(x, y, 6, colour)
        rings = shapely.get_rings(shapely.get_parts(shapely.clip_by_rect(shape, *self.frame.bounds)))
        path = " ".join("M" + " L".join(f"{x:.1f},{y:.1f}" for x, y in self.xy(ring)) + " Z" for ring in rings)
        return f'<path d="{path}" fill="{colour}" fill-rule="evenodd" stroke="{edge}" stroke-width="0.5"/>'

    def scale_bar(self) -> list[str]:
        lengths = np.outer(10.0 ** np.arange(-3, 8), (1, 2, 5)).ravel()
        metres = lengths[lengths * self.dots_a_metre <= _BAR][-1]
        label = f"{amount(metres / 1000)} {tr('km')}" if metres >= 1000 else f"{metres:g} {tr('m')}"
        right, y = 8 + metres * self.dots_a_metre, self.height - 8
        return [line([(8, y - 5), (8, y), (right, y), (right, y - 5)], INK, 1.5), text(right + 6, y + 1, label)]


def _dot(x: float, y: float, radius: float, colour: str) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" fill="{colour}" stroke="white" stroke-width="0.5"/>'


def _block(view: _View, block: Any) -> list[str]:
    """A ring of its months, around the number of its sites."""
    x, y = view.xy(block.geometry)[0]
    radius = block.width / 1000 / _DOT_M / 2
    turns = 2 * np.pi * np.cumsum([0, *(getattr(block, share) for share in BLOCK_SHARES)]) / block.volume
    parts = [_dot(x, y, radius + 1, "white")]
    for first, last, colour in zip(turns, turns[1:], BLOCK_COLOURS):
        if last > first:
            angles = np.linspace(first, last, 2 + int(5 * (last - first)))
            rim = " ".join(f"{x + radius * np.sin(angle):.1f},{y - radius * np.cos(angle):.1f}" for angle in angles)
            parts.append(f'<polygon points="{x:.1f},{y:.1f} {rim}" fill="{colour}"/>')
    count = text(x, y + 3, str(block.sites), "middle", f'fill="{INK}" font-size="8"')
    return [*parts, _dot(x, y, HOLE * radius, "white"), count]


def _sites(plan: Plan, view: _View) -> tuple[list[str], str]:
    """As areas, dots or blocks, whichever can be read at the view's scale. With a note on how to read them."""
    sites, scale = plan["plan_sites"], 1 / (view.dots_a_metre * _DOT_M)
    blocks = blocks_at(block_table(sites, plan.is_finished), scale)  # an older plan has no plan_blocks
    if len(blocks):
        rings = [part for own in blocks.itertuples() for part in _block(view, own)]
        return rings, tr("A ring is a block of sites: how many, and their wood by month.")
    parts, are_specks = [], scale > speck_scale(sites)
    for site in sites.assign(done=plan.is_finished)[sites.geometry.notna()].sort_values("selected").itertuples():
        colour = DONE if site.done else MONTH_COLOURS[site.month - 1] if site.selected else LEFT_OUT
        if are_specks:
            x, y = view.xy(site.geometry.representative_point())[0]
            parts.append(_dot(x, y, 3.6 if site.selected else 1.8, colour))
        else:
            parts.append(
                view.area(site.geometry, colour, "white") if site.selected else view.area(site.geometry, "none", colour)
            )
    return parts, ""


def plan_map(plan: Plan) -> str:
    """Sites by month, roads by load and mills by fill."""
    sites, mills, roads, works = (plan[f"plan_{name}"] for name in ("sites", "mills", "roads", "works"))
    roads = roads.assign(key=roads.geometry.to_wkb()).groupby("key").agg({"volume": "sum", "geometry": "first"})
    shapes = [np.asarray(column.values, object) for column in (sites.geometry, mills.geometry, roads["geometry"])]
    view = _View(
        Ground(plan["plan_sites"].crs),
        shapely.total_bounds(np.concatenate(shapes)),
        (WIDTH - 6 * _MARGIN, _MOST_HEIGHT),
    )
    parts, heaviest = [], max(roads["volume"].max(), 1.0)
    for shape, volume in zip(roads["geometry"], roads["volume"]):
        parts.append(line(view.xy(shape), HAUL, 0.6 + 4.5 * np.sqrt(volume / heaviest)))
    drawn, note = _sites(plan, view)
    new_roads = view.lines(works.geometry[works["kind"] == "build"], NEW_ROAD, 1.8)
    parts += new_roads + drawn if note else drawn + new_roads  # under rings, but over their own corridors
    for mill in mills.itertuples():
        x, y = view.xy(mill.geometry)[0]
        parts += [box(x - 4.5, y - 4.5, 9, 9, INK), haloed(x, y - 8, f"{mill.mill_id} {fill_text(mill.fill)}".strip())]
    others = [
        *([(tr("Finished"), DONE)] if plan.is_replanned else []),
        (tr("Left out"), LEFT_OUT),
        (tr("Hauls"), HAUL),
        (tr("Roads to build"), NEW_ROAD),
        (tr("Mills, with orders filled"), INK),
    ]
    keys = legend(view.height + 14, [*zip(map(tr, MONTHS), MONTH_COLOURS)]) + legend(view.height + 32, others)
    keys += [text(4, view.height + 50, note)] if note else []
    return svg(view.height + (58 if note else 42), parts + view.scale_bar() + keys)


class SiteMaps:
    """Each site among its neighbours, with the roads that the plan uses and its way to them."""

    def __init__(self, plan: Plan) -> None:
        self.sites, self._ground = plan["plan_sites"], Ground(plan["plan_sites"].crs)
        self.roads = plan["plan_works"].sort_values("kind", kind="stable").drop_duplicates(["road_id"])
        self.links = plan["plan_links"].query("table == 'sites'")

    def of(self, site: Any) -> str:
        """`site` is a row of plan_sites."""
        link = self.links.geometry[self.links["place"] == site.site_id]
        room = WIDTH * _SITE_SHARE, _SITE_HEIGHT * _SITE_SHARE
        view = _View(self._ground, shapely.total_bounds([site.geometry, *link]), room, _LEAST_SPAN_M)
        view.height = _SITE_HEIGHT
        near = self.sites.iloc[self.sites.sindex.query(view.frame, "intersects")]
        roads = self.roads.iloc[self.roads.sindex.query(view.frame)]
        parts = [box(0, 0, WIDTH, view.height, "#f4f6f1")]
        parts += [view.area(other.geometry, "#dde1dc") for other in near.itertuples() if other.site_id != site.site_id]
        parts.append(view.area(site.geometry, "#9ccb86"))
        parts += view.lines(roads.geometry[roads["kind"] != "build"], HAUL, 2.5)
        parts += view.lines(roads.geometry[roads["kind"] == "build"], NEW_ROAD, 2.5) + view.lines(link, INK, 1)
        for other in near.itertuples():
            x, y = view.xy(other.geometry.representative_point())[0]
            if 0 < x < WIDTH and _MARGIN / 2 < y < view.height - _MARGIN / 2:
                parts.append(
                    haloed(x, y + 4, other.site_id, 'font-weight="bold"' if other.site_id == site.site_id else "")
                )
        return svg(view.height, parts + view.scale_bar())
