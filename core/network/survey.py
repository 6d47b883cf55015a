"""All that the planner needs from the map, worked out once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..case.model import Case, Crew, Place, Site
from ..case.problems import Problem, Severity
from ..progress import Monitor
from ..text import listing, tr
from . import findings, relations
from .graph import Graph, build_graph
from .routes import Routes
from .works import RoadWork, road_works


@dataclass(frozen=True)
class Survey:
    """Routes run from the sites, then the storages, to the mills, then the storages."""

    graph: Graph
    nodes: dict[str, np.ndarray]  # table -> the node of each row, -1 if no road is near
    site_gap_m: np.ndarray
    spurs: list[np.ndarray]  # by site: planned edges on its way out
    neighbours: np.ndarray  # (pairs, 2)
    needs: list[frozenset[int]]  # by site: every corridor to cut first
    period_starts: np.ndarray
    routes: Routes
    works: list[RoadWork]
    problems: list[Problem]

    def road_cost(self) -> np.ndarray:
        """(sites,) what each corridor's roads cost to build."""
        cost = np.zeros(len(self.needs))
        for work in self.works:
            cost[work.corridor] += work.cost
        return cost


def _places(case: Case) -> dict[str, Sequence[Site | Place | Crew]]:
    return {
        "sites": case.sites,
        "mills": case.mills,
        "storages": case.storages,
        "quarries": case.quarries,
        "crews": case.crews,
    }


def survey(case: Case, monitor: Monitor) -> Survey:
    settings, places = case.settings, _places(case)
    shapes = np.array([item.shape for items in places.values() for item in items], dtype=object)
    graph = build_graph(case.roads, case.plane, shapes, settings.snap_m, settings.max_access_m, settings.speed)
    monitor.raise_if_stopped()
    cuts = np.cumsum([len(items) for items in places.values()])[:-1]
    nodes = dict(zip(places, np.split(graph.place_node, cuts)))
    gaps = dict(zip(places, np.split(graph.place_gap_m, cuts)))

    problems = [*findings.mended_gaps(case, graph), *findings.open_gaps(case, graph, nodes["sites"], nodes["mills"])]
    for table, items in places.items():
        for item, node, gap_m in zip(items, nodes[table], gaps[table]):
            must = isinstance(item, Site) and item.mandatory
            idle = isinstance(item, Site) and (item.excluded or not (item.yields or item.is_corridor))
            if node < 0 and (must or (item.shape is not None and not idle)):
                problems.append(findings.off_road(case, table, item, gap_m))
    if (nodes["mills"] < 0).all():
        remedy = tr("Check the mills' positions and the CRS of the mills and the roads.")
        problems.append(case.problem(Severity.ERROR, tr("No mill lies near a road."), remedy, "mills"))
    for table in ("mills", "storages"):
        for item, spur in zip(places[table], relations.spurs(graph, nodes[table])):
            if len(spur):
                message = tr("It joins a planned road, which only the sites that need that road may use.")
                problems.append(
                    case.problem(Severity.WARNING, message, tr("Move it nearer an existing road."), table, item)
                )

    spurs = relations.spurs(graph, nodes["sites"])
    direct = relations.needs(case.sites, graph, spurs)
    for cycle in relations.cycles(direct):
        message = tr("These corridors need each other: {names}.", names=listing(case.sites[s].id for s in cycle))
        problem = case.problem(
            Severity.ERROR, message, tr("Correct needs, or the roads' built_by."), "sites", case.sites[cycle[0]]
        )
        problems.append(replace(problem, field="needs"))
    needs = relations.closure(direct)
    works, work_problems = road_works(case, graph, nodes["quarries"], needs)
    starts = case.period_starts()
    corridors = [own | {site} for site, own in enumerate(needs)] + [frozenset()] * len(case.storages)
    origins, dests = np.r_[nodes["sites"], nodes["storages"]], np.r_[nodes["mills"], nodes["storages"]]
    routes = Routes(graph, case.roads, starts, origins, dests, corridors, monitor)
    pairs = relations.neighbours(case.sites, settings.adjacency_m)
    return Survey(graph, nodes, gaps["sites"], spurs, pairs, needs, starts, routes, works, problems + work_problems)


def placed(case: Case, problems: Sequence[Problem]) -> list[Problem]:
    """Problems with the position of their feature filled in."""
    shapes = {(table, item.fid): item.shape for table, items in _places(case).items() for item in items}
    shapes.update((("orders", order.fid), case.mills[order.mill].shape) for order in case.orders)
    shapes.update((("roads", fid), shape) for fid, shape in zip(case.roads.fids, case.roads.shapes))
    wanted = {
        index: shape
        for index, problem in enumerate(problems)
        if problem.lon_lat is None
        and problem.fid is not None
        and (shape := shapes.get((problem.table, problem.fid))) is not None
    }
    result = list(problems)
    spots = shapely.get_coordinates(shapely.point_on_surface(np.array(list(wanted.values()), dtype=object)))
    for index, (lon, lat) in zip(wanted, case.plane.lon_lat(spots).tolist()):
        result[index] = replace(result[index], lon_lat=(lon, lat))
    return result
