"""New routes that bring two sites together: 2-opt, or-opt, and exchanges of tails or of stretches."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from .roster import Roster

_NEAREST = 8
_LONGEST_STRETCH = 3  # of sites that move together
Routes = dict[int, list[int]]  # by crew


def nearest(roster: Roster) -> dict[int, list[int]]:
    """For each site that one crew cuts: the nearest such others, in order."""
    sites = np.array([site for site in sorted(roster.crew_of) if site not in roster.teams], int)
    stops = [roster.fleet.stop[site] for site in sites]
    near = sites[np.argsort(roster.fleet.moves.km[np.ix_(stops, stops)], axis=1, kind="stable")[:, : _NEAREST + 1]]
    return {site: [other for other in others if other != site] for site, others in zip(sites.tolist(), near.tolist())}


def joining(roster: Roster, site: int, other: int) -> Iterator[Routes]:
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


def exchanging(roster: Roster, site: int, other: int, length: int, behind: bool) -> Routes:
    """A stretch that begins or ends with `site` goes behind or before `other`, for one that takes about as long.

    Where crews have no days to spare, that is the only way to bring two sites together.
    """
    crew, their_crew = roster.crew_of[site], roster.crew_of[other]
    mine, theirs = (roster.routes[own][:: 1 if behind else -1] for own in (crew, their_crew))
    i, j = mine.index(site), theirs.index(other) + 1
    stretch = mine[i : i + length]
    days = sum(roster.days[own] for own in stretch)
    totals = accumulate((roster.days[own] for own in theirs[j:]), initial=0)
    after = j + min(enumerate(totals), key=lambda total: abs(total[1] - days))[0]
    routes = {crew: mine[:i] + theirs[j:after] + mine[i + length :], their_crew: theirs[:j] + stretch + theirs[after:]}
    return {own: route[:: 1 if behind else -1] for own, route in routes.items()}


def saving(roster: Roster, routes: Routes) -> float:
    """By how much these routes would lower the burden."""
    fleet, saved = roster.fleet, 0.0
    for crew, route in routes.items():
        saved, origin = saved + roster.burden[crew], fleet.home[crew]
        for site in route:
            saved -= fleet.burden(crew, origin, site, roster.part(crew, site))
            origin = fleet.stop[site]
    return saved


def packed(roster: Roster, routes: Routes) -> dict[int, int]:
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
