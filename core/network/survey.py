"""All that the planner needs from the map, worked out once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ..case.land import LARGEST_OPENING
from ..case.law.clearings import Adjoining, adjoining
from ..case.model import Case, Located
from ..case.places import SITE, TABLE_OF_KIND, Places
from ..problems import Problem
from ..progress import Monitor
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
    nearest: bool  # else the place passes a nearer road that leads nowhere


@dataclass(frozen=True)
class Survey:
    """Routes run from the case's `origins` to its `destinations`, and are indexed by their numbers there."""

    graph: Graph
    nodes: dict[str, np.ndarray]  # table -> the node of each row while all roads are open, -1 if no road is near
    positions: dict[str, np.ndarray]  # table -> each row's column of `Routes.nodes`
    site_gap_m: np.ndarray  # by site: from its edge to the nearest road
    spurs: list[np.ndarray]  # by site: planned edges on its way out
    neighbours: np.ndarray  # (pairs, 2) of clear-cuts that may not both be cut
    adjoining: Adjoining | None  # for rule 21, if the case has it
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


def _located(case: Case) -> dict[str, Sequence[Located]]:
    """By table: all that joins the roads. An item's *position* is its number when these lists are run together."""
    return {
        "sites": case.sites,
        "mills": case.mills,
        "storages": case.storages,
        "quarries": case.quarries,
        "crews": case.crews,
        "trucks": case.trucks,
    }


def _positions(case: Case) -> dict[str, np.ndarray]:
    positions = {}
    first = 0
    for table, items in _located(case).items():
        positions[table] = np.arange(first, first + len(items))
        first += len(items)
    return positions


def _positions_of(places: Places, positions: dict[str, np.ndarray]) -> np.ndarray:
    return np.array([positions[TABLE_OF_KIND[kind]][row] for kind, row in zip(places.kind, places.row)], int)


class Junctions(NamedTuple):
    """Where each place joins the roads while all are open, and what that makes it wait for."""

    positions: dict[str, np.ndarray]
    joins: Joins
    usual_options: np.ndarray  # by position
    spurs: list[np.ndarray]  # by site, as are the next two
    direct_needs: list[frozenset[int]]
    needs: list[frozenset[int]]
    corridors: list[frozenset[int]]  # by origin: those whose roads its hauls may use


def junctions(case: Case) -> Junctions:
    positions = _positions(case)
    joins = _join(case, positions)
    graph = joins.graph
    spurs = relations.spurs(graph, joins.nodes(joins.nearest[positions["sites"]]))
    direct_needs = relations.needs(case.sites, graph, spurs)
    needs = relations.closure(direct_needs)
    corridors: list[frozenset[int]] = [frozenset()] * len(case.origins)
    for site, origin in enumerate(case.origins.numbers(SITE)):
        corridors[origin] = needs[site] | {site}
    builders = set(graph.built_by.tolist())
    origins = _positions_of(case.origins, positions)
    joins.uses_planned_roads[origins] = [not builders.isdisjoint(usable) for usable in corridors]
    usual_options = joins.choose(np.ones(len(graph.km), bool))
    return Junctions(positions, joins, usual_options, spurs, direct_needs, needs, corridors)


def survey(case: Case, monitor: Monitor) -> Survey:
    positions, joins, usual_options, spurs, direct_needs, needs, corridors = junctions(case)
    monitor.raise_if_stopped()
    graph, sites = joins.graph, positions["sites"]
    origins, dests = _positions_of(case.origins, positions), _positions_of(case.destinations, positions)
    nodes = {table: joins.nodes(usual_options[rows]) for table, rows in positions.items()}

    works, work_problems = road_works(case, graph, nodes["quarries"], needs)
    period_starts = case.period_starts()
    routes = Routes(joins, case.roads, period_starts, origins, dests, corridors, monitor)
    trips = round_trips(case, routes, positions["trucks"], monitor)

    problems = [*findings.closed_gaps(case, graph), *findings.open_gaps(case, graph, nodes["sites"], nodes["mills"])]
    for table, items in _located(case).items():
        problems += findings.off_road(case, table, items, nodes[table], joins.access.gap_m[positions[table]])
    problems += [
        *findings.no_mill_by_a_road(case, nodes["mills"]),
        *findings.destinations_on_planned_roads(case, graph, nodes),
        *findings.circular_needs(case, direct_needs),
        *work_problems,
        *findings.wide_snap(case, graph),
        *supply_problems(case, routes, trips, nodes["mills"]),
        *findings.scattered_sites(case),
        *findings.stranded_stock(case, corridors),
        *findings.passed_over(case, graph, np.r_[joins.access.mark, np.nan][usual_options[sites]]),
    ]
    return Survey(
        graph=graph,
        nodes=nodes,
        positions=positions,
        site_gap_m=joins.access.gap_m[sites],
        spurs=spurs,
        neighbours=relations.neighbours(case.sites, case.settings),
        adjoining=adjoining_of(case),
        needs=needs,
        period_starts=period_starts,
        routes=routes,
        round_trips=trips,
        works=works,
        links=_links(case, joins, usual_options, routes.options[:, np.r_[origins, dests]]),
        problems=problems,
    )


def adjoining_of(case: Case) -> Adjoining | None:
    """Of the sites that may be cut or are, and of those whose reason is their opening."""
    if case.settings.max_opening_ha is None:
        return None
    among = [site.is_given or site.excluded in ("", LARGEST_OPENING) for site in case.sites]
    return adjoining(case.sites, among, case.past_cuts, case.settings)


def _join(case: Case, positions: dict[str, np.ndarray]) -> Joins:
    located = _located(case)
    lines = Lines(case.roads, case.plane)
    access = find_access([item for items in located.values() for item in items], lines, case.roads, case.settings)
    tables = np.array([table for table, items in located.items() for _ in items])
    trading = np.zeros(len(tables), bool)
    trading[positions["sites"]] = [bool(site.yields) for site in case.sites]
    trading[positions["mills"][[order.mill for order in case.orders]]] = True
    return Joins(build_graph(case.roads, lines, access.mark, case.settings), access, tables, trading)


def _links(case: Case, joins: Joins, usual_options: np.ndarray, hauling_options: np.ndarray) -> list[Link]:
    """One for each place's usual option, and for any other that an origin or a destination takes in some state."""
    items = [(table, item) for table, rows in _located(case).items() for item in rows]
    lines = joins.graph.lines
    options = np.setdiff1d(np.r_[usual_options, hauling_options.ravel()], [-1])
    places, marks = joins.access.place[options], joins.access.mark[options]
    roads = lines.road[lines.line_at(marks)]
    ends = np.stack([shapely.get_coordinates(joins.access.centres[places]), lines.point_at(marks)], axis=1)
    links = []
    for option, place, road, shape in zip(options, places, roads, shapely.linestrings(ends)):
        table, item = items[int(place)]
        links.append(Link(table, item, road, shape, option == usual_options[place], option == joins.nearest[place]))
    return links


def placed(case: Case, problems: Sequence[Problem]) -> list[Problem]:
    """Problems with the position of their feature filled in."""
    shapes = {(table, item.fid): item.shape for table, items in _located(case).items() for item in items}
    shapes.update((("orders", order.fid), case.mills[order.mill].shape) for order in case.orders)
    shapes.update((("roads", fid), shape) for fid, shape in zip(case.roads.fids, case.roads.shapes))
    unplaced = {
        index: shape
        for index, problem in enumerate(problems)
        if problem.lon_lat is None
        and problem.fid is not None
        and (shape := shapes.get((problem.table, problem.fid))) is not None
    }
    result = list(problems)
    spots = shapely.get_coordinates(shapely.point_on_surface(np.array(list(unplaced.values()), dtype=object)))
    for index, (lon, lat) in zip(unplaced, case.plane.lon_lat(spots).tolist()):
        result[index] = result[index].at(lon, lat)
    return result
