"""Rechecks that a truck can return from each haul, and within a shift (rule 7), by searches of its own."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components, dijkstra

from ..case.model import Settings
from ..network.survey import Survey
from .ledger import ABSENT, Ledger
from .ways import is_closed, open_edges, road_links

_HOURS = 0.001  # rounding
_NO_GARAGE = -1


def round_trips(ledger: Ledger, survey: Survey) -> Iterator[str]:
    case, graph = ledger.case, survey.graph
    state = survey.routes.state[ledger.period]
    origin_node = survey.routes.origin_nodes[state, ledger.origin]
    dest_node = survey.routes.dest_nodes[state, ledger.destination]
    sites = set(ledger.site.tolist()) - {ABSENT}
    builders = sites.union(*(survey.needs[site] for site in sites), (corridor for _, corridor in survey.waived))

    no_way_back, too_long = np.zeros(len(state), bool), np.zeros(len(state), bool)
    for flows, (first, after) in _by_open_roads(ledger):
        links = road_links(case, graph, open_edges(case, graph, first, after, list(builders)), by_time=True)
        links.sum_duplicates()  # scipy's search for components needs that
        component = connected_components(links, connection="strong")[1]
        no_way_back[flows] = component[origin_node[flows]] != component[dest_node[flows]]
        if case.trucks and case.settings.hire_hour is None:
            usable = open_edges(case, graph, first, after, list(range(len(case.sites))))
            links = road_links(case, graph, usable, by_time=True)
            too_long[flows] = ~_fit_a_shift(ledger, survey, links, flows, origin_node[flows], dest_node[flows])
    yield from ledger.flow_faults(no_way_back, "has no way back")
    yield from ledger.flow_faults(too_long, "fits no truck's shift")


def _by_open_roads(ledger: Ledger) -> Iterator[tuple[np.ndarray, tuple[int, int]]]:
    """The flows of periods in which the same roads are closed, with one such period's first day and the day after."""
    periods = defaultdict(list)
    for period in np.unique(ledger.period).tolist():
        first, after = ledger.period_starts[period : period + 2]
        closed = tuple(is_closed(spans, first, after) for spans in ledger.case.roads.closures)
        periods[closed].append(period)
    for alike in periods.values():
        first, after = ledger.period_starts[alike[0] : alike[0] + 2]
        yield np.flatnonzero(np.isin(ledger.period, alike)), (first, after)


def _fit_a_shift(
    ledger: Ledger, survey: Survey, links: csr_matrix, flows: np.ndarray, origins: np.ndarray, dests: np.ndarray
) -> np.ndarray:
    """For each of these flows, whose nodes are given: whether some truck can make its round trip in a shift.

    The empty legs take the quickest ways over `links`, so this may pass a trip that is a little too long, but never
    fails one that fits.
    """
    case, graph = ledger.case, survey.graph
    periods = ledger.period[flows]
    loaded = ledger.flows["hours"].to_numpy()[flows]
    shifts: dict[int, np.ndarray] = defaultdict(lambda: np.zeros(len(flows)))  # by garage: the longest, by flow
    garages = survey.routes.nodes[survey.routes.state[periods[0]], survey.positions["trucks"]]
    for truck, garage, hours in zip(case.trucks, garages, ledger.truck_hours):
        is_on_existing_road = (graph.built_by[(graph.tail == garage) | (graph.head == garage)] < 0).any()
        home = garage if is_on_existing_road else _NO_GARAGE
        shift = np.where(hours[periods] > 0, truck.hours_day * min(1, truck.days_week), 0)
        shifts[home] = np.maximum(shifts[home], shift)
    fits = np.zeros(len(flows), bool)
    for home, longest in shifts.items():
        if fits.all():
            break
        if home == _NO_GARAGE:  # it drives back to the origin
            empty = np.full(len(flows), np.inf)
            for dest in np.unique(dests[~fits]):
                empty[dests == dest] = dijkstra(links, indices=dest)[origins[dests == dest]]
        else:
            empty = dijkstra(links, indices=home)[origins] + dijkstra(links.T.tocsr(), indices=home)[dests]
        fits |= _hours_taken(loaded + empty, case.settings) <= longest + _HOURS
    return fits


def _hours_taken(driving: np.ndarray, settings: Settings) -> np.ndarray:
    """By a round trip with so many hours of driving, which are infinite if there is no way."""
    finite = np.where(np.isfinite(driving), driving, 0)
    rests = np.maximum(np.ceil((finite - _HOURS) / settings.break_after_h) - 1, 0)
    return np.asarray(driving + (settings.load_min + settings.unload_min + rests * settings.break_min) / 60)
