"""The report's map of the plan, and a work order's map of one site."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely
from pyproj import Geod

from ..case.shapes import WGS84, transformer
from ..plan.tables import Plan
from ..text import amount, tr
from .drawing import INK, WIDTH, box, haloed, legend, line, svg, text
from .palette import DONE, HAUL, LEFT_OUT, MONTH_COLOURS, MONTHS, NEW_ROAD
from .words import fill_text

_MARGIN, _MOST_HEIGHT, _BAR = 20, 560, 140  # dots; the last is the longest scale bar
_SITE_HEIGHT, _SITE_SHARE, _LEAST_SPAN_M = 230, 0.6, 300  # a site takes this share of its map's height
_MANY_SITES = 1000


class _Ground:
    """How long the units of the plan's CRS are, which may be degrees, feet or stretched metres."""

    def __init__(self, plan: Plan) -> None:
        self._to_degrees = transformer(plan["plan_sites"].crs.to_wkt(), WGS84)
        self._step = 1e-4 if plan["plan_sites"].crs.is_geographic else 10.0

    def metres_a_unit(self, x: float, y: float) -> np.ndarray:
        """Along x and along y."""
        lon, lat = self._to_degrees.transform([x, x + self._step, x], [y, y, y + self._step])
        return np.array([Geod(ellps="WGS84").inv(lon[0], lat[0], lon[at], lat[at])[2] for at in (1, 2)]) / self._step


class _View:
    """A frame of dots, north up, around the middle of some bounds."""

    def __init__(self, ground: _Ground, bounds: Any, room: tuple[float, float], least_m: float = 1.0) -> None:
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

    def area(self, shape: shapely.Geometry, colour: str) -> str:
        if shape.geom_type == "Point":
            x, y = self.xy(shape)[0]
            return _dot(x, y, 6, colour)
        rings = shapely.get_rings(shapely.get_parts(shapely.clip_by_rect(shape, *self.frame.bounds)))
        path = " ".join("M" + " L".join(f"{x:.1f},{y:.1f}" for x, y in self.xy(ring)) + " Z" for ring in rings)
        return f'<path d="{path}" fill="{colour}" fill-rule="evenodd" stroke="{INK}" stroke-width="0.5"/>'

    def scale_bar(self) -> list[str]:
        lengths = np.outer(10.0 ** np.arange(-3, 8), (1, 2, 5)).ravel()
        metres = lengths[lengths * self.dots_a_metre <= _BAR][-1]
        label = f"{amount(metres / 1000)} {tr('km')}" if metres >= 1000 else f"{metres:g} {tr('m')}"
        right, y = 8 + metres * self.dots_a_metre, self.height - 8
        return [line([(8, y - 5), (8, y), (right, y), (right, y - 5)], INK, 1.5), text(right + 6, y + 1, label)]


def _dot(x: float, y: float, radius: float, colour: str) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{colour}" stroke="white" stroke-width="0.5"/>'


def plan_map(plan: Plan) -> str:
    """Sites by month, roads by load and mills by fill."""
    sites, mills, roads, works = (plan[f"plan_{name}"] for name in ("sites", "mills", "roads", "works"))
    roads = roads.assign(key=roads.geometry.to_wkb()).groupby("key").agg({"volume": "sum", "geometry": "first"})
    shapes = [np.asarray(column.values, object) for column in (sites.geometry, mills.geometry, roads["geometry"])]
    view = _View(_Ground(plan), shapely.total_bounds(np.concatenate(shapes)), (WIDTH - 6 * _MARGIN, _MOST_HEIGHT))
    parts, heaviest = [], max(roads["volume"].max(), 1.0)
    for shape, volume in zip(roads["geometry"], roads["volume"]):
        parts.append(line(view.xy(shape), HAUL, 0.6 + 4.5 * np.sqrt(volume / heaviest)))
    parts += view.lines(works.geometry[works["kind"] == "build"], NEW_ROAD, 1.8)
    radius = 3.6 if len(sites) < _MANY_SITES else 2
    for site in sites.assign(done=plan.is_finished)[sites.geometry.notna()].sort_values("selected").itertuples():
        colour = DONE if site.done else MONTH_COLOURS[site.month - 1] if site.selected else LEFT_OUT
        x, y = view.xy(site.geometry.representative_point())[0]
        parts.append(_dot(x, y, radius if site.selected else radius / 2, colour))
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
    return svg(view.height + 42, parts + view.scale_bar() + keys)


class SiteMaps:
    """Each site among its neighbours, with the roads that the plan uses and its way to them."""

    def __init__(self, plan: Plan) -> None:
        self.sites, self._ground = plan["plan_sites"], _Ground(plan)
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
