"""Rule 17: the way that a truck drives from one stop to the next, on each day."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..case.model import Case
from ..progress import Monitor
from . import relations
from .paths import Roadmap
from .survey import Survey

SITES, MILLS, STORAGES, GARAGES = "sites", "mills", "storages", "trucks"
KINDS = {SITES: "site", MILLS: "mill", STORAGES: "storage", GARAGES: "garage"}  # as a plan's tables call them


class Stop(NamedTuple):
    table: str
    row: int


class TruckRoads:
    """From a pile to a mill or a storage, a truck takes the plan's own way (rule 7).

    Its other legs use the open roads that exist, the planned spurs that lead to its stops, and a planned road that
    links two others once it is ready. Days on which all this is the same share a *state*.
    """

    def __init__(
        self, case: Case, survey: Survey, stops: Sequence[Stop], days: np.ndarray, ready: Mapping[int, int]
    ) -> None:
        """`ready` is the first day of each corridor's road."""
        self._routes, graph = survey.routes, survey.graph
        self._nodes = self._routes.nodes[:, [survey.positions[table][row] for table, row in stops]]
        spurs = relations.spurs(graph, np.array([survey.nodes[table][row] for table, row in stops], int))
        self._always = np.unique(np.concatenate([np.flatnonzero(graph.built_by < 0), *spurs]))
        built = np.flatnonzero(np.isin(graph.built_by, list(ready)))
        self._links = built[self._routes.link_through(built)] if len(built) else built
        self._links_ready = np.array([ready[corridor] for corridor in graph.built_by[self._links].tolist()], int)
        closures = self._routes.state[np.searchsorted(survey.period_starts, days, "right") - 1]
        links_open = np.searchsorted(np.sort(self._links_ready), days, "right")
        _, first, state = np.unique(closures * (len(self._links) + 1) + links_open, True, True)
        self.state = state.ravel()  # by day
        self._closures, self._first_day = closures[first], days[first]  # by state
        first_origin, first_dest = {SITES: 0, STORAGES: len(case.sites)}, {MILLS: 0, STORAGES: len(case.mills)}
        self._origin, self._dest = (
            np.array([own[table] + row if table in own else -1 for table, row in stops], int)
            for own in (first_origin, first_dest)
        )

    def nodes(self, day: int) -> np.ndarray:
        """Where the stops join the roads, on one of the days by its position."""
        return np.asarray(self._nodes[self._closures[self.state[day]]])

    def _roadmap(self, state: int) -> tuple[Roadmap, np.ndarray]:
        """With the stops' nodes."""
        edges = np.union1d(self._always, self._links[self._links_ready <= self._first_day[state]])
        closures, nodes = self._closures[state], self._nodes[self._closures[state]]
        return Roadmap(self._routes.graph, self._routes.open_edges(closures, edges), extra=nodes[nodes >= 0]), nodes

    def measure(self, monitor: Monitor) -> tuple[np.ndarray, np.ndarray]:
        """(states, stops, stops) km and hours, from row to column; infinite where there is no way."""
        km = np.full((len(self._closures), len(self._origin), len(self._origin)), np.inf)
        hours = km.copy()
        origins, dests = np.flatnonzero(self._origin >= 0), np.flatnonzero(self._dest >= 0)
        for state, closures in enumerate(self._closures):
            monitor.raise_if_stopped()
            roadmap, nodes = self._roadmap(state)
            joined = np.flatnonzero(nodes >= 0)
            cells = np.ix_(joined, joined)
            km[state][cells], hours[state][cells] = roadmap.measure(nodes[joined], nodes[joined])
            cells, planned = np.ix_(origins, dests), np.ix_(self._origin[origins], self._dest[dests])
            km[state][cells] = self._routes.km[closures][planned]
            hours[state][cells] = self._routes.hours[closures][planned]
        return km.round(3), hours

    def trace(self, day: int, first: np.ndarray, last: np.ndarray) -> list[np.ndarray]:
        """The steps between each of these pairs of stops, on one of the days by its position."""
        state = self.state[day]
        roadmap, nodes = self._roadmap(state)
        joined = (nodes[first] >= 0) & (nodes[last] >= 0)
        planned = joined & (self._origin[first] >= 0) & (self._dest[last] >= 0)
        other, closures = joined & ~planned, np.full(planned.sum(), self._closures[state])
        found = [
            *zip(np.flatnonzero(other), roadmap.trace(nodes[first[other]], nodes[last[other]])),
            *zip(
                np.flatnonzero(planned),
                self._routes.trace(closures, self._origin[first[planned]], self._dest[last[planned]]),
            ),
        ]
        paths = {int(leg): path for leg, path in found}
        return [paths.get(leg, np.empty(0, np.int32)) for leg in range(len(first))]
