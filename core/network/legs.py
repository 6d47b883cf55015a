"""Rule 17: the way that a truck drives from one stop to the next, on each day. One such drive is a *leg*."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import ArrayLike

from ..case.model import Case
from ..case.places import GARAGE, MILL, NO_PLACE, SITE, STORAGE, TABLE_OF_KIND, Place, Places
from ..progress import Monitor
from . import relations
from .paths import Roadmap
from .survey import Survey


def truck_places(case: Case) -> Places:
    """Every place at which a truck could stop. A garage has the id and the row of its truck."""
    return Places({MILL: case.mills, SITE: case.sites, STORAGE: case.storages, GARAGE: case.trucks})


class Stops:
    """A selection from `truck_places`, numbered anew from 0 so that a matrix of stops by stops stays small.

    `kind`, `id`, `row` and `items` are those of `Places`, by stop.
    """

    def __init__(self, places: Places, place_numbers: ArrayLike) -> None:
        self.places = places
        self.place_numbers = np.asarray(place_numbers, int)
        self.kind = places.kind[self.place_numbers]
        self.id = places.id[self.place_numbers]
        self.row = places.row[self.place_numbers]
        self.items = [places.items[number] for number in self.place_numbers]
        self.is_storage = places.is_kind(STORAGE, self.place_numbers)

    def __len__(self) -> int:
        return len(self.place_numbers)

    def __iter__(self) -> Iterator[Place]:
        return map(Place, self.kind, self.id)

    def at_places(self, place_numbers: ArrayLike) -> np.ndarray:
        """The stop at each of these places, or NO_PLACE if it has none."""
        stop_at_place = np.full(len(self.places) + 1, NO_PLACE)
        stop_at_place[self.place_numbers] = np.arange(len(self))
        return stop_at_place[np.asarray(place_numbers, int)]

    def numbers_in(self, other: Places) -> np.ndarray:
        """By stop: its number in another table, such as the case's `origins`, or NO_PLACE."""
        return self.places.number_in(other, self.place_numbers)

    def look_up(self, by_table: Mapping[str, np.ndarray]) -> np.ndarray:
        """By stop: its entry in a survey's `nodes` or `positions`."""
        return np.array([by_table[TABLE_OF_KIND[kind]][row] for kind, row in zip(self.kind, self.row)], int)


class TruckRoads:
    """From an origin of wood to a mill or a storage, a truck takes the plan's own way (rule 7).

    Its other legs use the open roads that exist, the planned spurs that lead to its stops, and each *link* that is
    ready. A link is a planned road that joins two others. Days with the same closures and links share a *state*.
    """

    def __init__(
        self, case: Case, survey: Survey, stops: Stops, days: np.ndarray, road_ready: Mapping[int, int]
    ) -> None:
        """`days` are date ordinals. `road_ready` is the first day of each corridor's road."""
        graph = survey.graph
        self._routes = survey.routes
        self._nodes = self._routes.nodes[:, stops.look_up(survey.positions)]  # (sets of closures, stops)
        self._origin = stops.numbers_in(case.origins)
        self._dest = stops.numbers_in(case.destinations)

        spurs = relations.spurs(graph, stops.look_up(survey.nodes))
        self._existing_and_spurs = np.unique(np.concatenate([np.flatnonzero(graph.built_by < 0), *spurs]))
        built = np.flatnonzero(np.isin(graph.built_by, list(road_ready)))
        self._links = built[self._routes.link_through(built)] if len(built) else built
        self._links_ready = np.array([road_ready[corridor] for corridor in graph.built_by[self._links].tolist()], int)

        closures_by_day = self._routes.state[np.searchsorted(survey.period_starts, days, "right") - 1]
        links_by_day = np.searchsorted(np.sort(self._links_ready), days, "right")
        both_by_day = closures_by_day * (len(self._links) + 1) + links_by_day
        _, first_of_state, state = np.unique(both_by_day, return_index=True, return_inverse=True)
        self.state = state.ravel()  # by day
        self._closures = closures_by_day[first_of_state]  # by state: the routes' number for its set of closures
        self._first_day = days[first_of_state]  # by state

    def nodes(self, day: int) -> np.ndarray:
        """Where the stops join the roads. `day` is a position in `days`."""
        return np.asarray(self._nodes[self._closures[self.state[day]]])

    def _roadmap(self, state: int) -> tuple[Roadmap, np.ndarray]:
        """The roads that are usable in a state, and the stops' nodes on them."""
        edges = np.union1d(self._existing_and_spurs, self._links[self._links_ready <= self._first_day[state]])
        closures = self._closures[state]
        nodes = self._nodes[closures]
        return Roadmap(self._routes.graph, self._routes.open_edges(closures, edges), extra=nodes[nodes >= 0]), nodes

    def measure(self, monitor: Monitor) -> tuple[np.ndarray, np.ndarray]:
        """(states, stops, stops) km and hours, from row to column; infinite where there is no way."""
        km = np.full((len(self._closures), len(self._origin), len(self._origin)), np.inf)
        hours = km.copy()
        origins, dests = np.flatnonzero(self._origin != NO_PLACE), np.flatnonzero(self._dest != NO_PLACE)
        hauls = np.ix_(origins, dests)
        hauls_in_routes = np.ix_(self._origin[origins], self._dest[dests])
        for state, closures in enumerate(self._closures):
            monitor.raise_if_stopped()
            roadmap, nodes = self._roadmap(state)
            on_road = np.flatnonzero(nodes >= 0)
            legs = np.ix_(on_road, on_road)
            km[state][legs], hours[state][legs] = roadmap.measure(nodes[on_road], nodes[on_road])
            km[state][hauls] = self._routes.km[closures][hauls_in_routes]
            hours[state][hauls] = self._routes.hours[closures][hauls_in_routes]
        return km.round(3), hours

    def trace(self, day: int, from_stop: np.ndarray, to_stop: np.ndarray) -> list[np.ndarray]:
        """The steps along the roads of each of these legs. `day` is a position in `days`."""
        state = self.state[day]
        roadmap, nodes = self._roadmap(state)
        is_on_road = (nodes[from_stop] >= 0) & (nodes[to_stop] >= 0)
        is_haul = is_on_road & (self._origin[from_stop] != NO_PLACE) & (self._dest[to_stop] != NO_PLACE)
        hauls, others = np.flatnonzero(is_haul), np.flatnonzero(is_on_road & ~is_haul)
        other_paths = roadmap.trace(nodes[from_stop[others]], nodes[to_stop[others]])
        closures = np.full(len(hauls), self._closures[state])
        haul_paths = self._routes.trace(closures, self._origin[from_stop[hauls]], self._dest[to_stop[hauls]])
        paths = dict([*zip(others.tolist(), other_paths), *zip(hauls.tolist(), haul_paths)])
        return [paths.get(leg, np.empty(0, np.int32)) for leg in range(len(from_stop))]
