"""All that the planner needs from the map, worked out once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from ..case.model import Case, Located, Site
from ..problems import Problem, Severity
from ..progress import Monitor
from ..text import listing, tr
from . import findings, relations
from .access import find_access
from .graph import Graph, build_graph
from .joins import Joins
from .lines import Lines
from .round_trips import RoundTrips, round_trips
from .routes import Routes
from .supply_findings import supply_problems
from .works import RoadWork, road_works


@dataclass(frozen=True)
class Link:
    """A place's straight way to a road that it joins in some period."""

    table: str
    item: Located
    road: int
    shape: shapely.LineString
    usual: bool  # else it is taken only while some roads are closed
    nearest: bool


@dataclass(frozen=True)
class Survey:
    """Routes run from the sites, then the storages, to the mills, then the storages."""

    graph: Graph
    nodes: dict[str, np.ndarray]  # table -> the node of each row while all roads are open, -1 if no road is near
    positions: dict[str, np.ndarray]  # table -> where each row stands among the places of `Routes.nodes`
    site_gap_m: np.ndarray
    spurs: list[np.ndarray]  # by site: planned edges on its way out
    neighbours: np.ndarray  # (pairs, 2)
    needs: list[frozenset[int]]  # by site: every corridor to cut first
    period_starts: np.ndarray
    routes: Routes
    round_trips: RoundTrips
    works: list[RoadWork]
    links: list[Link]
    problems: list[Problem]
    waived: frozenset[tuple[int, int]] = frozenset()  # neighbours, or a site and a corridor, whose rule is lifted

    @cached_property
    def haul_km(self) -> np.ndarray:
        """As `Routes.km`, but infinite also where no truck can make the round trip."""
        return np.where(self.round_trips.possible, self.routes.km, np.inf)

    def road_cost(self) -> np.ndarray:
        """(sites,) what each corridor's roads cost to build."""
        cost = np.zeros(len(self.needs))
        for work in self.works:
            cost[work.corridor] += work.cost
        return cost


def _places(case: Case) -> dict[str, Sequence[Located]]:
    return {
        "sites": case.sites,
        "mills": case.mills,
        "storages": case.storages,
        "quarries": case.quarries,
        "crews": case.crews,
        "trucks": case.trucks,
    }


def survey(case: Case, monitor: Monitor) -> Survey:
    settings, places = case.settings, _places(case)
    joins = _join(case)
    graph = joins.graph
    monitor.raise_if_stopped()
    index = dict(zip(places, np.split(np.arange(len(joins.nearest)), np.cumsum([*map(len, places.values())])[:-1])))
    gaps = {table: joins.access.gap_m[own] for table, own in index.items()}
    spurs = relations.spurs(graph, joins.nodes(joins.nearest[index["sites"]]))
    direct = relations.needs(case.sites, graph, spurs)
    needs = relations.closure(direct)
    builders = set(graph.built_by.tolist())
    joins.builds[index["sites"]] = [not builders.isdisjoint({site, *own}) for site, own in enumerate(needs)]
    usual = joins.choose(np.ones(len(graph.km), bool))
    nodes = {table: joins.nodes(usual[own]) for table, own in index.items()}

    problems = [*findings.closed_gaps(case, graph), *findings.open_gaps(case, graph, nodes["sites"], nodes["mills"])]
    for table, items in places.items():
        for item, node, gap_m in zip(items, nodes[table], gaps[table]):
            must = isinstance(item, Site) and item.mandatory
            idle = isinstance(item, Site) and findings.is_idle(item)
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

    for cycle in relations.cycles(direct):
        message = tr("These corridors need each other: {names}.", names=listing(case.sites[s].id for s in cycle))
        problem = case.problem(
            Severity.ERROR, message, tr("Correct needs, or the roads' built_by."), "sites", case.sites[cycle[0]]
        )
        problems.append(replace(problem, field="needs"))
    works, work_problems = road_works(case, graph, nodes["quarries"], needs)
    starts = case.period_starts()
    corridors = [own | {site} for site, own in enumerate(needs)] + [frozenset()] * len(case.storages)
    origins, dests = np.r_[index["sites"], index["storages"]], np.r_[index["mills"], index["storages"]]
    routes = Routes(joins, case.roads, starts, origins, dests, corridors, monitor)
    trips = round_trips(case, routes, index["trucks"], monitor)
    problems += [
        *work_problems,
        *findings.wide_snap(case, graph),
        *supply_problems(case, routes, trips, nodes["mills"]),
        *findings.scattered_sites(case),
        *findings.stranded_stock(case, corridors),
        *findings.passed_over(case, graph, np.r_[joins.access.mark, np.nan][usual[index["sites"]]]),
    ]
    pairs = relations.neighbours(case.sites if settings.neighbours else [], settings.adjacency_m)
    links = _links(case, joins, usual, routes)
    return Survey(
        graph, nodes, index, gaps["sites"], spurs, pairs, needs, starts, routes, trips, works, links, problems
    )


def _join(case: Case) -> Joins:
    places = _places(case)
    lines = Lines(case.roads, case.plane)
    access = find_access([item for items in places.values() for item in items], lines, case.roads, case.settings)
    buying = {order.mill for order in case.orders}
    trading = [bool(site.yields) for site in case.sites] + [mill in buying for mill in range(len(case.mills))]
    tables = np.array([table for table, items in places.items() for _ in items])
    graph = build_graph(case.roads, lines, access.mark, case.settings)
    return Joins(graph, access, tables, np.pad(trading, (0, len(tables) - len(trading))))


def _links(case: Case, joins: Joins, usual: np.ndarray, routes: Routes) -> list[Link]:
    items = [(table, item) for table, own in _places(case).items() for item in own]
    hauled = np.array([table in ("sites", "mills", "storages") for table, _ in items])
    options = np.setdiff1d(np.r_[usual, routes.options[:, hauled].ravel()], [-1])
    lines, places, marks = joins.graph.lines, joins.access.place[options], joins.access.mark[options]
    ends = np.stack([shapely.get_coordinates(joins.access.centres[places]), lines.point_at(marks)], axis=1)
    return [
        Link(items[place][0], items[place][1], road, shape, option == usual[place], option == joins.nearest[place])
        for option, place, road, shape in zip(
            options, places, lines.road[lines.line_at(marks)], shapely.linestrings(ends)
        )
    ]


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
        result[index] = result[index].at(lon, lat)
    return result
