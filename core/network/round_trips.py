"""Rule 7: which hauls a truck can return from, and which of those fit a shift."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..case.model import Case, Settings
from ..progress import Monitor
from . import relations
from .hauling import hours_by_truck
from .paths import Roadmap
from .routes import Routes

_NO_GARAGE = -1
_NOISE_HOURS = 1e-6


@dataclass(frozen=True)
class RoundTrips:
    """Masks of (states, origins, dests), like the routes' own arrays."""

    both_ways: np.ndarray  # roads lead there and back
    possible: np.ndarray  # and a truck can drive them within its shift, or hired ones may


def round_trips(case: Case, routes: Routes, truck_places: np.ndarray, monitor: Monitor) -> RoundTrips:
    """`truck_places` are the garages' columns of `routes.nodes`.

    A truck's time away may change what is possible while the roads stay the same. Then this splits that state of
    `routes`, so that the masks can go by state too.
    """
    hours_back = routes.hours
    if routes.graph.direction.any():
        states = range(len(routes.km))
        hours_back = np.array([routes.hours_from(state, routes.dest_nodes[state], monitor) for state in states])
    both_ways = np.isfinite(routes.hours) & np.isfinite(hours_back)
    if not case.trucks or case.settings.hire_hour is not None:
        return RoundTrips(both_ways, both_ways)

    garages = _garage_nodes(routes, truck_places)
    driving = _driving_hours(case)
    masks: list[np.ndarray] = []  # by new state
    old_states: list[int] = []  # by new state
    new_state = np.empty_like(routes.state)  # by period
    for state in range(len(routes.km)):
        empty_legs = _EmptyLegs(routes, state, garages[state], hours_back[state], monitor)
        state_of_mask: dict[bytes, int] = {}
        for period in np.flatnonzero(routes.state == state):
            hours_left = empty_legs.most_left_of(driving[:, period])
            mask = both_ways[state] & (routes.hours[state] <= hours_left + _NOISE_HOURS)
            new_state[period] = state_of_mask.setdefault(mask.tobytes(), len(masks))
            if new_state[period] == len(masks):
                masks.append(mask)
                old_states.append(state)
    routes.split_states(np.array(old_states), new_state)
    return RoundTrips(both_ways[old_states], np.array(masks))


def _garage_nodes(routes: Routes, truck_places: np.ndarray) -> np.ndarray:
    """(states, trucks) the node of each one's garage. One that is by no existing road counts as none."""
    graph = routes.graph
    nodes = routes.nodes[:, truck_places]
    exists = graph.built_by < 0
    return np.where(np.isin(nodes, np.r_[graph.tail[exists], graph.head[exists]]), nodes, _NO_GARAGE)


def _driving_hours(case: Case) -> np.ndarray:
    """(trucks, periods) the most that each can drive in a shift with one load; -inf if it is off throughout the period.

    A period in which all are off counts them all, since it is rule 14 that bars its hauls.
    """
    works = hours_by_truck(case, case.trucks, case.period_starts()) > 0
    shifts = [truck.hours_day * min(truck.days_week, 1) for truck in case.trucks]
    driving = np.array([_driving_within(shift, case.settings) for shift in shifts])
    return np.where(works | ~works.any(axis=0), driving[:, None], -np.inf)


def _driving_within(shift: float, settings: Settings) -> float:
    """The hours of a shift, less loading, unloading and the driver's rests.

    With a rest of 1 h due after 4 h of driving, 4 to 5 h at the wheel or resting give 4 h of driving, and 6 h give 5.
    """
    left = shift - (settings.load_min + settings.unload_min) / 60
    if left <= 0:
        return left
    rests, after_last_rest = divmod(left, settings.break_after_h + settings.break_min / 60)
    return rests * settings.break_after_h + min(after_last_rest, settings.break_after_h)


class _EmptyLegs:
    """In one state of the roads, what a truck drives beside a haul: from its garage to the origin, and home from the
    destination. A truck with no garage drives back to the origin.
    """

    def __init__(
        self, routes: Routes, state: int, garage_of_truck: np.ndarray, hours_back: np.ndarray, monitor: Monitor
    ) -> None:
        self._garage_of_truck = garage_of_truck
        self._hours_back = hours_back  # (origins, dests)
        self._garages = np.setdiff1d(garage_of_truck, [_NO_GARAGE])
        if len(self._garages):
            self._hours_out = routes.hours_from(state, self._garages, monitor)  # (origins, garages)
            self._hours_home = _hours_home(routes, state, self._garages)  # (dests, garages)

    def most_left_of(self, driving: np.ndarray) -> np.ndarray:
        """(origins, dests) the hours that these legs leave for the haul, with the best truck. `driving` is by truck."""

        def longest_from(garage: int) -> float:
            return float(driving[self._garage_of_truck == garage].max(initial=-np.inf))

        left = longest_from(_NO_GARAGE) - self._hours_back
        for column, garage in enumerate(self._garages):
            out, home = self._hours_out[:, column, None], self._hours_home[:, column]
            left = np.maximum(left, longest_from(garage) - out - home)
        return np.asarray(left)


def _hours_home(routes: Routes, state: int, garages: np.ndarray) -> np.ndarray:
    """(dests, garages) over the existing roads, and the planned spur of a destination that lies on one."""
    graph = routes.graph
    dests = routes.dest_nodes[state]
    edges = np.concatenate([np.flatnonzero(graph.built_by < 0), *relations.spurs(graph, dests)])
    joined = dests >= 0
    roadmap = Roadmap(graph, routes.open_edges(state, edges), extra=np.r_[dests[joined], garages])
    hours = np.full((len(dests), len(garages)), np.inf)
    hours[joined] = roadmap.measure(dests[joined], garages)[1]
    return hours
