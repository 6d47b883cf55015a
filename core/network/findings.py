"""What the road graph shows about the data: mended gaps, open gaps, and places no road reaches."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
import shapely
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..case.model import Case, Crew, Place, Site
from ..case.problems import Problem, Severity
from ..text import amount, figure, tr
from .graph import Graph


def _at_road(case: Case, severity: Severity, message: str, remedy: str, road: int, lon_lat: np.ndarray) -> Problem:
    roads, spot = case.roads, (float(lon_lat[0]), float(lon_lat[1]))
    return Problem(
        severity, message, remedy, "roads", case.labels["roads"], roads.ids[road], "", roads.fids[road], spot
    )


def mended_gaps(case: Case, graph: Graph) -> Iterator[Problem]:
    gaps, lines = np.flatnonzero(graph.road < 0), graph.lines
    spots = case.plane.lon_lat(lines.point_at(graph.marks[gaps, 0]))
    for edge, (own, other), spot in zip(gaps, lines.road[lines.line_at(graph.marks[gaps])], spots):
        message = tr(
            "A gap of {metres} m to {name} was closed.",
            metres=amount(graph.km[edge] * 1000, 2),
            name=case.roads.ids[other],
        )
        yield _at_road(case, Severity.REPAIR, message, "", own, spot)


def open_gaps(case: Case, graph: Graph, site_nodes: np.ndarray, mill_nodes: np.ndarray) -> Iterator[Problem]:
    """For each piece of the network that has wood and no mill: its narrowest gap to a piece with a mill."""
    lines = graph.lines
    piece = connected_components(coo_matrix((graph.km, (graph.tail, graph.head)), (graph.nodes,) * 2), False)[1]
    line_piece = np.full(len(lines.shapes), -1)
    line_piece[lines.line_at(graph.marks[:, 0])] = piece[graph.tail]
    served = np.flatnonzero(np.isin(line_piece, piece[mill_nodes[mill_nodes >= 0]]))
    volume = np.array([0 if site.excluded else site.volume for site in case.sites])
    site_piece = np.where((site_nodes >= 0) & (volume > 0), piece[site_nodes], -1)
    stranded = np.setdiff1d(site_piece, np.r_[-1, line_piece[served]])
    if not len(served) or not len(stranded):
        return
    ends = shapely.points(lines.point_at(np.column_stack([lines.first, lines.last]).ravel())).reshape(-1, 2)
    served_lines, served_ends = shapely.STRtree(lines.shapes[served]), shapely.STRtree(ends[served].ravel())
    for label in stranded:
        own = np.flatnonzero(line_piece == label)
        if not len(own):
            continue
        options = []  # snapping joins an end to a line, from either side
        for shapes, tree, per_line in ((ends[own].ravel(), served_lines, 2), (lines.shapes[own], served_ends, 1)):
            (mine, theirs), distance = tree.query_nearest(shapes, return_distance=True, all_matches=False)
            best = distance.argmin()
            gap = shapely.shortest_line(shapes[mine[best]], tree.geometries[theirs[best]])
            options.append((distance[best], own[mine[best] // per_line], gap))
        metres, line, gap = min(options, key=lambda option: option[0])
        cut_off = site_piece == label
        message = tr(
            "A gap of {metres} m cuts {count} site(s) with {volume} m³ off from every mill.",
            metres=amount(metres, 1),
            count=cut_off.sum(),
            volume=amount(volume[cut_off].sum()),
        )
        remedy = tr("Draw the missing road, or set snap_m to {snap}.", snap=math.floor(round(metres, 1)) + 1)
        if metres >= 2000:
            remedy = tr("Draw the missing road.")
        spot = case.plane.lon_lat(shapely.get_coordinates(gap.centroid))[0]
        yield _at_road(case, Severity.WARNING, message, remedy, lines.road[line], spot)


def off_road(case: Case, table: str, item: Site | Place | Crew, gap_m: float) -> Problem:
    message = tr(
        "The nearest road is {km} km away, beyond max_access_m ({metres} m).",
        km=amount(gap_m / 1000, 1),
        metres=figure(case.settings.max_access_m),
    )
    if math.isinf(gap_m):
        message = tr("The feature has no position.")
    must = isinstance(item, Site) and item.mandatory
    effect = tr("It is mandatory, but cannot be reached.") if must else tr("It is left out.")
    if isinstance(item, Crew):
        effect = tr("The crew starts at its first site instead.")
    remedy = tr("Draw a road to it, check its position, or raise max_access_m.")
    return case.problem(Severity.ERROR if must else Severity.WARNING, f"{message} {effect}", remedy, table, item)
