"""Shorter and cheaper routes: 2-opt, or-opt and exchanges of tails, between sites that lie near each other."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..progress import Deadline
from .roster import Roster
from .valuer import Valuer

_NEAREST = 8
_LONGEST_STRETCH = 3  # of sites that move together
_LEAST_GAIN = 1e-5
Routes = dict[int, list[int]]  # by crew


def untangle(roster: Roster, valuer: Valuer, most_tries: int, deadline: Deadline) -> bool:
    """Descend until no such move pays, or so many shorter routes have been tried. True if any was taken."""
    fleet, sites = roster.fleet, [site for site in sorted(roster.crew_of) if site not in roster.teams]
    stops = [fleet.stop[site] for site in sites]
    nearest = np.argsort(fleet.moves.km[np.ix_(stops, stops)], axis=1, kind="stable")[:, : _NEAREST + 1].tolist()
    tries, taken, taken_before = 0, 0, -1
    while taken > taken_before:
        taken_before = taken
        for site, others in zip(sites, nearest):
            if tries > most_tries or deadline.passed:
                return taken > 0
            deadline.monitor.tick()
            for routes in (own for at in others if sites[at] != site for own in _joining(roster, site, sites[at])):
                if (
                    sum(roster.burden[crew] - _burden(roster, crew, route) for crew, route in routes.items())
                    > _LEAST_GAIN
                ):
                    tries += 1
                    if (change := roster.plan(routes, _packed(roster, routes))) and valuer.take_if(change, 0):
                        taken += 1
                        break
    return taken > 0


def _joining(roster: Roster, site: int, other: int) -> Iterator[Routes]:
    """New routes in which the two follow each other."""
    crew, their_crew = roster.crew_of[site], roster.crew_of[other]
    mine, theirs = roster.routes[crew], roster.routes[their_crew]
    i, j = mine.index(site), theirs.index(other)
    if crew == their_crew:
        a, b = sorted((i, j))
        for first, after in ((a + 1, b + 1), (a, b), (0, a + 1), (b, len(mine))):
            yield {crew: mine[:first] + mine[first:after][::-1] + mine[after:]}
    else:
        yield {crew: mine[: i + 1] + theirs[j:], their_crew: theirs[:j] + mine[i + 1 :]}
        yield {crew: mine[: i + 1] + theirs[j::-1], their_crew: mine[:i:-1] + theirs[j + 1 :]}
    for after in range(i + 1, min(i + _LONGEST_STRETCH, len(mine)) + 1):
        stretch, routes = mine[i:after], {crew: mine[:i] + mine[after:]}
        if other not in stretch:
            host = routes.get(their_crew, theirs)
            at = host.index(other)
            yield {**routes, their_crew: host[: at + 1] + stretch + host[at + 1 :]}
            yield {**routes, their_crew: host[:at] + stretch[::-1] + host[at:]}


def _burden(roster: Roster, crew: int, route: list[int]) -> float:
    fleet = roster.fleet
    origins = [fleet.home[crew], *(fleet.stop[site] for site in route)]
    return sum(fleet.burden(crew, origin, site, roster.part(crew, site)) for origin, site in zip(origins, route))


def _packed(roster: Roster, routes: Routes) -> dict[int, int]:
    """Starts for the part of each route that differs: one job after another, from the day when that part began."""
    wanted = {}
    for crew, route in routes.items():
        old = roster.routes[crew]
        first = next((at for at, (a, b) in enumerate(zip(old, route)) if a != b), min(len(old), len(route)))
        same_end = next((at for at, (a, b) in enumerate(zip(old[::-1], route[::-1])) if a != b), 0)
        day = roster.start[old[first]] if first < len(old) else 0
        for site in route[first : len(route) - same_end]:
            wanted[site], day = day, day + roster.days[site]
    return wanted
