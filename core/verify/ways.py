"""Rechecks a sample of the hauls and the crews' moves: their drawn lines, and their length by a search of its own."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import pandas as pd
import shapely
from pyproj import Geod
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..case.model import Case, Site
from ..case.parsing.dates import Span
from ..case.parsing.shapes import transform
from ..case.places import SITE, Place
from ..files.columns import to_days
from ..network.graph import Graph
from ..network.survey import Survey
from .ledger import Ledger

_SAMPLE = 12  # rows of a table
_AT_NODE_M = 0.25  # a line's end is at each node within this distance
_KM, _HOURS = 0.003, 0.001  # rounding
_DRAWING = 0.002  # the share by which a drawn line's length may differ


def _sample(rows: pd.DataFrame) -> pd.DataFrame:
    """Some drawn rows, spread evenly from the shortest to the longest."""
    rows = rows[~rows.geometry.isna()].sort_values("km", kind="stable")
    return rows.iloc[np.unique(np.linspace(0, len(rows) - 1, min(_SAMPLE, len(rows))).astype(int))]


class DrawnRouteCheck:
    """It searches the survey's graph, but uses none of its routes."""

    def __init__(self, ledger: Ledger, survey: Survey) -> None:
        self.ledger = ledger
        self.case = ledger.case
        self.survey = survey
        self.graph = survey.graph
        self.points = self.graph.points()  # of the nodes

    def hauls(self) -> Iterator[str]:
        case, ledger = self.case, self.ledger
        shapes = {
            place: (item.landing or item.shape) if isinstance(item, Site) else item.shape
            for places in (case.origins, case.destinations)
            for place, item in zip(places, places.items)
        }
        most_off_road_m = case.settings.max_access_m + case.settings.skid_m + 1
        rows = _sample(ledger.plan["plan_hauls"])
        for row, first, line in zip(rows.itertuples(), to_days(rows["start"]), self._in_plane(rows)):
            name = f"the haul from {row.origin} to {row.dest}"
            origin, dest = Place(row.from_kind, row.origin), Place(row.to_kind, row.dest)
            ends = shapely.get_coordinates(line)[[0, -1]]
            if (shapely.distance(shapely.points(ends), [shapes[origin], shapes[dest]]) > most_off_road_m).any():
                yield f"{name} does not join them"
            yield from self._length_faults(name, line, row.km)

            after = ledger.period_starts[np.searchsorted(ledger.period_starts, first, "right")]
            least = self._least(open_edges(case, self.graph, first, after, self._builders_for(origin)), ends)
            if self.graph.by_time:
                flows = ledger.flows
                same = (flows["origin"] == row.origin) & (flows["dest"] == row.dest) & (flows["km"] == row.km)
                is_best = abs(least - flows["hours"][same].min()) <= _HOURS
            else:
                is_best = abs(least - row.km) <= _KM
            if not is_best:
                yield f"{name} does not take the best open way"

    def _builders_for(self, origin: Place) -> list[int]:
        """The corridors whose planned roads its hauls may use."""
        if origin.kind != SITE:
            return []
        row = self.ledger.site_row[origin.id]
        return [row, *self.survey.needs[row], *(corridor for site, corridor in self.survey.waived if site == row)]

    def moves(self) -> Iterator[str]:
        """On a very large network a move need not be the shortest, so it is only held to be no shorter."""
        plan = self.ledger.plan
        all_edges = np.ones(len(self.graph.km), bool)
        rows = _sample(plan["plan_moves"].merge(plan["plan_crews"][["crew_id", "site_id", "move_km", "move_hours"]]))
        for row, line in zip(rows.itertuples(), self._in_plane(rows)):
            name = f"the move of crew {row.crew_id} to {row.site_id}"
            yield from self._length_faults(name, line, row.move_km)
            least = self._least(all_edges, shapely.get_coordinates(line)[[0, -1]], by_time=True)
            if row.move_hours < least - _HOURS:
                yield f"{name} is quicker than any way"

    def _in_plane(self, rows: pd.DataFrame) -> np.ndarray:
        return transform(np.asarray(rows.geometry.values), self.case.plane.output_wkt, self.case.plane.wkt)

    def _length_faults(self, name: str, line: shapely.Geometry, km: float) -> Iterator[str]:
        lon, lat = self.case.plane.lon_lat(shapely.get_coordinates(line)).T
        if abs(Geod(ellps="WGS84").line_length(lon, lat) / 1000 - km) > _DRAWING * km + _KM:
            yield f"{name} is not as long as its line"

    def _least(self, usable: np.ndarray, ends: np.ndarray, by_time: bool = False) -> float:
        """Over the usable edges, between the nodes at two points: km, or hours if ways are the quickest."""
        links = road_links(self.case, self.graph, usable, by_time or self.graph.by_time)
        sources, targets = (np.flatnonzero(np.hypot(*(self.points - end).T) <= _AT_NODE_M) for end in ends)
        if not len(sources) or not len(targets):
            return np.inf
        return float(dijkstra(links, indices=sources, min_only=True)[targets].min())


def is_closed(closure: Iterable[Span], first: int, after: int) -> bool:
    """Whether a road with these closed spans is closed on any day from `first` up to `after`."""
    return any(start < after and end >= first for start, end in closure)


def open_edges(case: Case, graph: Graph, first: int, after: int, builders: Sequence[int]) -> np.ndarray:
    """Whether each edge is open on all these days, and exists or is built by one of these corridors."""
    shut = np.array([is_closed(spans, first, after) for spans in case.roads.closures])
    is_shut = (graph.road >= 0) & shut[case.roads.calendar[graph.road]]
    return np.asarray(~is_shut & np.isin(graph.built_by, [-1, *builders]))


def road_links(case: Case, graph: Graph, usable: np.ndarray, by_time: bool) -> csr_matrix:
    """(nodes, nodes) the km or the hours of the usable edges, in the directions in which they may be driven."""
    speed = np.where(graph.road >= 0, case.roads.speed[graph.road], case.settings.speed)
    cost = graph.km / speed if by_time else graph.km
    forth, back = usable & (graph.direction >= 0), usable & (graph.direction <= 0)
    tail, head = np.append(graph.tail[forth], graph.head[back]), np.append(graph.head[forth], graph.tail[back])
    by_tail = np.argsort(tail, kind="stable")  # built by hand, since parallel edges must not be added up
    first = np.searchsorted(tail[by_tail], np.arange(graph.nodes + 1)).astype(np.int32)
    costs = np.append(cost[forth], cost[back])[by_tail]
    return csr_matrix((costs, head[by_tail].astype(np.int32), first), (graph.nodes,) * 2)
