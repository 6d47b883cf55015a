"""What the road graph shows about the data: gaps, places that no road reaches, and doubtful joins."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ..case.model import Case, Crew, Located, Site, Truck
from ..problems import Problem, Severity, errors_in
from ..text import amount, figure, listing, tr
from .access import PARTS_APART_M, largest_if_scattered
from .graph import Graph, components
from .relations import TOUCHING_M, cycles, spurs

_MOST_SAFE_SNAP_M = 30  # a wider one joins roads that only pass near each other
_LEAST_FOR_WRONG_ROADS = 20  # sites that are off them


def _at_road(case: Case, severity: Severity, message: str, remedy: str, road: int, lon_lat: np.ndarray) -> Problem:
    roads = case.roads
    found = Problem(severity, message, remedy, "roads", case.labels["roads"], roads.ids[road], "", roads.fids[road])
    return replace(found, vague=not roads.named[road]).at(*lon_lat)


def closed_gaps(case: Case, graph: Graph) -> Iterator[Problem]:
    lines = graph.lines
    gaps = np.flatnonzero(graph.road < 0)
    spots = case.plane.lon_lat(lines.point_at(graph.marks[gaps, 0]))
    for edge, (road, other), spot in zip(gaps, lines.road[lines.line_at(graph.marks[gaps])], spots):
        message = tr(
            "A gap of {metres} m to {name} was closed.",
            metres=amount(graph.km[edge] * 1000, 2),
            name=case.roads.ids[other],
        )
        yield _at_road(case, Severity.REPAIR, message, "", road, spot)


def open_gaps(case: Case, graph: Graph, site_nodes: np.ndarray, mill_nodes: np.ndarray) -> Iterator[Problem]:
    """For each piece of the network that has wood and no mill: its narrowest gap to a piece with a mill."""
    lines = graph.lines
    piece = components(graph.nodes, np.column_stack([graph.tail, graph.head]))
    line_piece = np.full(len(lines.shapes), -1)
    line_piece[lines.line_at(graph.marks[:, 0])] = piece[graph.tail]
    served = np.flatnonzero(np.isin(line_piece, piece[mill_nodes[mill_nodes >= 0]]))
    volume = np.array([0 if site.excluded else site.volume for site in case.sites])
    site_piece = np.where((site_nodes >= 0) & (volume > 0), piece[site_nodes], -1)
    stranded = np.setdiff1d(site_piece, np.r_[-1, line_piece[served]])
    if not len(served) or not len(stranded):
        return
    ends = shapely.points(lines.point_at(np.column_stack([lines.first, lines.last]).ravel())).reshape(-1, 2)
    served_lines = shapely.STRtree(lines.shapes[served])
    served_ends = shapely.STRtree(ends[served].ravel())
    for label in stranded:
        piece_lines = np.flatnonzero(line_piece == label)
        if not len(piece_lines):
            continue
        # Snapping joins an end to a line, and the end may be on either side of the gap.
        sides = (ends[piece_lines].ravel(), served_lines, 2), (lines.shapes[piece_lines], served_ends, 1)
        gaps = []
        for shapes, tree, shapes_per_line in sides:
            (here, there), distance = tree.query_nearest(shapes, return_distance=True, all_matches=False)
            best = distance.argmin()
            gap = shapely.shortest_line(shapes[here[best]], tree.geometries[there[best]])
            gaps.append((distance[best], piece_lines[here[best] // shapes_per_line], gap))
        metres, line, gap = min(gaps, key=lambda found: found[0])
        cut_off = site_piece == label
        message = tr(
            "A gap of {metres} m cuts {count} site(s) with {volume} m³ off from every mill.",
            metres=amount(metres, 1),
            count=cut_off.sum(),
            volume=amount(volume[cut_off].sum()),
        )
        remedy = tr("Draw the missing road, or set snap_m to {snap}.", snap=math.floor(round(metres, 1)) + 1)
        if metres >= _MOST_SAFE_SNAP_M:
            remedy = tr("Draw the missing road.")
        spot = case.plane.lon_lat(shapely.get_coordinates(gap.centroid))[0]
        yield _at_road(case, Severity.WARNING, message, remedy, lines.road[line], spot)


def off_road(
    case: Case, table: str, items: Sequence[Located], nodes: np.ndarray, gaps_m: np.ndarray
) -> Iterator[Problem]:
    """The rows of a table that no road is near. If those are most of the sites, the roads are at fault."""
    wanted = [row for row, item in enumerate(items) if _needs_a_road(item)]
    found = [_too_far_from_a_road(case, table, items[row], gaps_m[row]) for row in wanted if nodes[row] < 0]
    if table != "sites" or len(found) < _LEAST_FOR_WRONG_ROADS or 2 * len(found) <= len(wanted):
        yield from found
        return
    yield from errors_in(found)
    message = tr(
        "{count} of the {sites} sites with wood are left out: these roads lie beyond max_access_m ({metres} m).",
        count=amount(len(found)),
        sites=amount(len(wanted)),
        metres=figure(case.settings.max_access_m),
    )
    remedy = tr("Check that this is the layer of roads, and its CRS. If it is, draw more roads or raise max_access_m.")
    yield case.problem(Severity.WARNING, message, remedy, "roads")


def _needs_a_road(item: Located) -> bool:
    if isinstance(item, Site):
        return item.mandatory or (item.shape is not None and not _is_idle(item))
    return item.shape is not None


def _too_far_from_a_road(case: Case, table: str, item: Located, gap_m: float) -> Problem:
    message = tr(
        "The nearest road is {km} km away, beyond max_access_m ({metres} m).",
        km=amount(gap_m / 1000, 1),
        metres=figure(case.settings.max_access_m),
    )
    if math.isinf(gap_m):
        message = tr("The feature has no position.")
    is_mandatory = isinstance(item, Site) and item.mandatory
    effect = tr("It is mandatory, but cannot be reached.") if is_mandatory else tr("It is left out.")
    if isinstance(item, Crew):
        effect = tr("The crew starts at its first site instead.")
    if isinstance(item, Truck):
        effect = tr("The truck's hours count in the plan, but it can be given no trips.")
    remedy = tr("Draw a road to it, check its position, or raise max_access_m.")
    severity = Severity.ERROR if is_mandatory else Severity.WARNING
    return case.problem(severity, f"{message} {effect}", remedy, table, item)


def no_mill_by_a_road(case: Case, mill_nodes: np.ndarray) -> Iterator[Problem]:
    if (mill_nodes < 0).all():
        remedy = tr("Check the mills' positions and the CRS of the mills and the roads.")
        yield case.problem(Severity.ERROR, tr("No mill lies near a road."), remedy, "mills")


def destinations_on_planned_roads(case: Case, graph: Graph, nodes: Mapping[str, np.ndarray]) -> Iterator[Problem]:
    """`nodes` are by table."""
    for table, items in (("mills", case.mills), ("storages", case.storages)):
        for item, spur in zip(items, spurs(graph, nodes[table])):
            if len(spur):
                message = tr("It joins a planned road, which only the sites that need that road may use.")
                yield case.problem(Severity.WARNING, message, tr("Move it nearer an existing road."), table, item)


def circular_needs(case: Case, direct_needs: Sequence[frozenset[int]]) -> Iterator[Problem]:
    for cycle in cycles(direct_needs):
        corridors = [case.sites[row] for row in cycle]
        message = tr("These corridors need each other: {names}.", names=listing(site.id for site in corridors))
        remedy = tr("Correct needs, or the roads' built_by.")
        yield replace(case.problem(Severity.ERROR, message, remedy, "sites", corridors[0]), field="needs")


def _is_idle(site: Site) -> bool:
    """Whether no plan would cut it, so that its way to the roads does not matter."""
    return bool(site.excluded) or not (site.yields or site.is_corridor)


def wide_snap(case: Case, graph: Graph) -> Iterator[Problem]:
    if count := int((graph.km[graph.road < 0] * 1000 > _MOST_SAFE_SNAP_M).sum()):
        message = tr(
            "snap_m joins roads across {count} gap(s) of over {metres} m.", count=count, metres=_MOST_SAFE_SNAP_M
        )
        yield case.problem(
            Severity.WARNING, message, tr("Lower it, and draw the roads that are really there."), "roads"
        )


def scattered_sites(case: Case) -> Iterator[Problem]:
    for site in case.sites:
        if not _is_idle(site) and site.landing is None and largest_if_scattered(site.shape) is not None:
            message = tr(
                "Its parts lie over {km} km apart, and all its wood is hauled from the largest.",
                km=figure(PARTS_APART_M / 1000),
            )
            yield case.problem(Severity.WARNING, message, tr("Make each part a site of its own."), "sites", site)


def stranded_stock(case: Case, corridors: Sequence[frozenset[int]]) -> Iterator[Problem]:
    """Stock at a roadside whose road is not built. `corridors` are those whose roads each origin's hauls may use."""
    builders = set(case.roads.built_by.tolist()) - {-1}
    unbuilt = {corridor for corridor in builders if not (case.sites[corridor].done or case.sites[corridor].begun)}
    for site in sorted({stock.site for stock in case.opening if stock.site is not None}):
        if lacking := (unbuilt & corridors[site]) - {site}:  # a corridor may have been begun last year
            message = tr(
                "Opening stock lies at its roadside, but the road of {name} is still to be built.",
                name=case.sites[min(lacking)].id,
            )
            remedy = tr("If the road is there, clear its built_by. Otherwise correct the opening stock.")
            yield case.problem(Severity.ERROR, message, remedy, "sites", case.sites[site])


def passed_over(case: Case, graph: Graph, marks: np.ndarray) -> Iterator[Problem]:
    """Sites that join a road at a distance, though another touches them. `marks` are by site, NaN for none."""
    lines, roads = graph.lines, case.roads
    rows = np.array(
        [row for row, site in enumerate(case.sites) if not (np.isnan(marks[row]) or _is_idle(site) or site.landing)],
        int,
    )
    shapes = np.array([case.sites[row].shape for row in rows], object)
    used = lines.line_at(marks[rows])
    metres = shapely.distance(shapes, lines.shapes[used])
    apart = np.flatnonzero(metres > TOUCHING_M)
    touched, line = lines.tree.query(shapely.buffer(shapes[apart], TOUCHING_M, quad_segs=1), "intersects")
    names = np.array(roads.ids, object)  # one road may be drawn in several pieces
    is_another = roads.joinable[lines.road[line]] & (names[lines.road[line]] != names[lines.road[used[apart[touched]]]])
    touching_line = dict(zip(apart[touched[is_another]].tolist(), line[is_another].tolist()))  # one for each site
    for index, other in touching_line.items():
        message = tr(
            "The road {other} touches it, but its wood goes to {used}, {metres} m away.",
            other=roads.ids[lines.road[other]],
            used=roads.ids[lines.road[used[index]]],
            metres=amount(metres[index]),
        )
        remedy = tr("See the layer of links to roads. If that is wrong, give the site a landing.")
        yield case.problem(Severity.WARNING, message, remedy, "sites", case.sites[rows[index]])
