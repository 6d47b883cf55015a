"""Each crew's sites in order with their dates, and what a change to them would do."""

from __future__ import annotations

import copy
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..solver.model.arrays import NONE, SLACK
from ..solver.model.calendar import NOT_CUT, Harvest
from ..solver.model.model import Model
from .fleet import Fleet, Job, Window

Dates = dict[int, tuple[int, int]]  # site -> start and days


@dataclass(frozen=True)
class Team:
    """Several crews on one site. Their dates are fixed, and each may spend `spare` m³ of output on its move."""

    start: int
    days: int
    volume: dict[int, float]  # by crew
    spare: dict[int, float]


@dataclass(frozen=True)
class Change:
    routes: Mapping[int, list[int]]  # by crew
    burden: dict[int, float]  # by crew
    dates: Dates  # only those that differ; a site that is dropped has start NOT_CUT


def _earliest(windows: list[Window], days: int, day: int) -> int | None:
    best = None
    for a, b in windows:
        start = a if a > day else day
        if start + days <= b and (best is None or start < best):
            best = start
    return best


def _latest(windows: list[Window], days: int, day: int) -> int:
    best = NOT_CUT
    for a, b in windows:
        start = b - days if b - days < day else day
        if start >= a and start > best:
            best = start
    return best


class Roster:
    """Always obeys rules 2 to 6 and 11, except that mandatory sites may still be missing."""

    def __init__(self, fleet: Fleet, model: Model) -> None:
        self.fleet, self.model = fleet, model
        self.routes: list[list[int]] = [[] for _ in range(fleet.crews)]
        self.burden = [0.0] * fleet.crews
        self.precedence, self.horizon = model.precedence, model.calendar.horizon
        self.start = [NOT_CUT] * len(model.sites)
        self.days = model.sites.days.tolist()
        self.crew_of: dict[int, int] = {}
        self.teams: dict[int, Team] = {}
        self.busy = np.zeros((fleet.crews, self.horizon), np.int8)
        totals = model.rows.on_choice & ~model.rows.exclusive  # the rows that ignore dates
        use = model.rows.by_cut[:, totals].tolil()
        self._room = (model.rows.limits[totals] + SLACK).tolist()
        self._use = [dict(zip(*own)) for own in zip(use.rows, use.data)]  # by site: row -> amount
        self._capped = [any(cap < np.inf for cap in caps.values()) for caps in fleet.cap]

    def copy(self) -> Roster:
        twin = copy.copy(self)
        for name in ("routes", "burden", "start", "days", "crew_of", "teams", "busy", "_room"):
            setattr(twin, name, getattr(self, name).copy())
        return twin

    @property
    def harvest(self) -> Harvest:
        return Harvest(np.array(self.start), np.array(self.days))

    def admits(self, site: int, instead_of: int = NONE) -> bool:
        """Whether the neighbours, corridors and limits let a site in."""
        start, freed = self.start, {} if instead_of == NONE else self._use[instead_of]
        return (
            all(start[other] < 0 or other == instead_of for other in self.model.rivals[site])
            and self.precedence.has_corridors(site, start)
            and instead_of not in self.precedence.parents[site]
            and all(amount <= self._room[row] + freed.get(row, 0) for row, amount in self._use[site].items())
        )

    def may_leave(self, site: int, replaced_by: int = NONE) -> bool:
        """Another pattern of a corridor builds its road just as well."""
        is_needed = any(self.start[child] >= 0 for child in self.precedence.children[site])
        return site not in self.teams and (not is_needed or replaced_by in self.model.sites.stands.patterns[site])

    def drop(self, site: int) -> bool:
        """Take a site out, if the crews' other jobs can still be worked."""
        if any(self.start[child] != NOT_CUT for child in self.precedence.children[site]):
            return False
        routes = {
            crew: [job for job in route if job != site] for crew, route in enumerate(self.routes) if site in route
        }
        if change := self.plan(routes, {}, site):
            self.apply(change)
            self.teams.pop(site, None)
        return change is not None

    def slot(self, route: list[int], day: float) -> int:
        """Where in a route a job whose middle is on this day belongs."""
        return sum(self.start[site] + self.days[site] / 2 < day for site in route)

    def inserted(self, route: list[int], site: int, day: int) -> list[int]:
        """The route with a job that starts on this day."""
        at = self.slot(route, day + self.days[site] / 2)
        return [*route[:at], site, *route[at:]]

    def plan(self, routes: Mapping[int, list[int]], wanted: Mapping[int, int], dropped: int = NOT_CUT) -> Change | None:
        """New routes for some crews, dated. Sites in `wanted` get as near those days as they can; the others
        move only as far as they must. None if the routes cannot be worked.
        """
        dates: Dates = {} if dropped < 0 else {dropped: (NOT_CUT, self.days[dropped])}
        burdens = {}
        for crew, route in routes.items():
            burden = self._date(crew, route, wanted, dates)
            if burden is None:
                return None
            burdens[crew] = burden
        for site, (start, _) in dates.items():  # a corridor and its site may have moved towards each other
            for parent in self.precedence.parents[site] if start >= 0 else ():
                if parent in dates and parent != dropped and self.precedence.ready(*dates[parent]) > start:
                    return None
        return Change(routes, burdens, dates)

    def _date(self, crew: int, route: list[int], wanted: Mapping[int, int], dates: Dates) -> float | None:
        fleet, precedence, starts = self.fleet, self.precedence, self.start
        if self._capped[crew] and not self._within_caps(crew, route):
            return None
        jobs: list[list[Any]] = []
        origin, free, burden = fleet.home[crew], 0, 0.0
        for site in route:  # as early as can be
            team = self.teams.get(site)
            if team is None:
                days = fleet.days(crew, origin, site)
                windows = fleet.windows(crew, site, days)
            else:
                in_time = crew in team.spare and fleet.hours(origin, site) * fleet.rate[crew] <= team.spare[crew]
                days, windows = team.days * in_time, [(team.start, team.start + team.days)]
            earliest = _earliest(windows, days, max(free, precedence.first_start(site, starts, self.days)))
            if not days or earliest is None:
                return None
            jobs.append([site, days, windows, earliest, 0])
            burden += fleet.burden(crew, origin, site, fleet.volume[site] if team is None else team.volume[crew])
            origin, free = fleet.stop[site], earliest + days
        due = self.horizon
        for job in reversed(jobs):  # as late as can be
            site, days, windows, earliest, _ = job
            for child in precedence.children[site]:
                if starts[child] >= 0:
                    due = min(due, starts[child] - precedence.wait(0))
            latest = due - days if site not in wanted else min(due - days, max(wanted[site], earliest))
            due = job[4] = _latest(windows, days, latest)
            if due < earliest:
                return None
        free = 0
        for site, days, windows, earliest, latest in jobs:
            start = _earliest(windows, days, max(free, earliest, min(wanted.get(site, starts[site]), latest))) or 0
            if start != starts[site] or days != self.days[site]:
                dates[site] = start, days
            free = start + days
        return burden

    def _within_caps(self, crew: int, route: list[int]) -> bool:
        used: dict[str, float] = defaultdict(float)
        for site in route:
            used[self.fleet.method[site]] += max(self.part(crew, site), 1e-5)
        return all(volume <= self.fleet.cap[crew][method] + 1e-6 for method, volume in used.items())

    def part(self, crew: int, site: int) -> float:
        return self.teams[site].volume.get(crew, 0.0) if site in self.teams else self.fleet.volume[site]

    def apply(self, change: Change) -> None:
        for site, (start, days) in change.dates.items():
            for row, amount in self._use[site].items():
                self._room[row] += ((self.start[site] >= 0) - (start >= 0)) * amount
            self.start[site], self.days[site] = start, days
            if start < 0:
                del self.crew_of[site]
        for crew, route in change.routes.items():
            self.routes[crew], self.burden[crew] = route, change.burden[crew]
            self.busy[crew] = 0
            for site in route:
                self.crew_of[site] = crew
                self.busy[crew, self.start[site] : self.start[site] + self.days[site]] = 1

    def jobs(self) -> list[Job]:
        jobs = []
        for crew, route in enumerate(self.routes):
            origins = [self.fleet.home[crew], *(self.fleet.stop[site] for site in route)]
            jobs += [
                Job(crew, site, self.start[site], self.days[site], origin, self.part(crew, site))
                for site, origin in zip(route, origins)
            ]
        return jobs
