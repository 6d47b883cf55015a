"""Rechecks that a truck can return from each haul, and within a shift (rule 7), by searches of its own."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components, dijkstra

from ..case.model import Truck
from ..network.survey import Survey
from .ledger import ABSENT, Ledger
from .ways import open_edges, road_links

_HOURS = 0.001  # rounding


def round_trips(ledger: Ledger, survey: Survey) -> Iterator[str]:
    case, graph, places = ledger.case, survey.graph, survey.positions
    origins = np.where(ledger.site != ABSENT, ledger.site, len(case.sites) + ledger.out_of)
    dests = np.where(ledger.mill != ABSENT, ledger.mill, len(case.mills) + ledger.into)
    state = survey.routes.state[ledger.period]
    origin_node = survey.routes.nodes[state, np.r_[places["sites"], places["storages"]][origins]]
    dest_node = survey.routes.nodes[state, np.r_[places["mills"], places["storages"]][dests]]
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
    yield from ledger.each(no_way_back, "has no way back")
    yield from ledger.each(too_long, "fits no truck's shift")


def _by_open_roads(ledger: Ledger) -> Iterator[tuple[np.ndarray, tuple[int, int]]]:
    """The flows of periods in which the same roads are closed, with one such period's first day and the day after."""
    periods = defaultdict(list)
    for period in np.unique(ledger.period).tolist():
        first, after = ledger.breaks[period : period + 2]
        closed = tuple(any(a < after and b >= first for a, b in spans) for spans in ledger.case.roads.closures)
        periods[closed].append(period)
    for alike in periods.values():
        yield np.flatnonzero(np.isin(ledger.period, alike)), (ledger.breaks[alike[0]], ledger.breaks[alike[0] + 1])


def _fit_a_shift(
    ledger: Ledger, survey: Survey, links: csr_matrix, flows: np.ndarray, origins: np.ndarray, dests: np.ndarray
) -> np.ndarray:
    """By these flows, whose nodes are given. The empty legs are held only to be no quicker than the quickest ways."""
    case, graph, periods = ledger.case, survey.graph, ledger.period[flows]
    loaded = ledger.flows["hours"].to_numpy()[flows] + (case.settings.load_min + case.settings.unload_min) / 60
    shifts: dict[int, np.ndarray] = defaultdict(lambda: np.zeros(len(flows)))  # by garage: the longest, by flow
    for truck, garage in zip(
        case.trucks, survey.routes.nodes[survey.routes.state[periods[0]], survey.positions["trucks"]]
    ):
        is_placed = (graph.built_by[(graph.tail == garage) | (graph.head == garage)] < 0).any()
        home = garage if is_placed else ABSENT
        shifts[home] = np.maximum(shifts[home], _longest_shifts(ledger, truck)[periods])
    fits = np.zeros(len(flows), bool)
    for home, longest in shifts.items():
        if fits.all():
            break
        if home == ABSENT:
            empty = np.full(len(flows), np.inf)
            for dest in np.unique(dests[~fits]):
                empty[dests == dest] = dijkstra(links, indices=dest)[origins[dests == dest]]
        else:
            empty = dijkstra(links, indices=home)[origins] + dijkstra(links.T.tocsr(), indices=home)[dests]
        fits |= loaded + empty <= longest + _HOURS
    return fits


def _longest_shifts(ledger: Ledger, truck: Truck) -> np.ndarray:
    """(periods,) nil where the truck is away on every day."""
    hours = truck.hours_day * min(1, truck.days_week)
    return np.where(ledger.days_present(truck) > 0, hours, 0)
