"""Simulated annealing on the roster: shift a job, hand it over, swap, join near sites, and fill idle time."""

from __future__ import annotations

import math

import numpy as np

from ..progress import Deadline
from ..solver.model.arrays import NONE
from ..solver.model.calendar import NOT_CUT
from .rerouting import exchanging, joining, nearest, packed, saving
from .roster import Change, Roster
from .valuer import Valuer

_BATCH = 200  # steps at one temperature
_SITES_A_BATCH = 500  # with more candidates, their lists are renewed less often
_LAST_HEAT = 0.02  # as a share of the first
_EXCHANGES = 0.7  # the share of the joins between two crews that exchange stretches
_STRETCHES = [1, 1, 2, 2, 3, 4, 99]  # their lengths in sites; the last takes the whole tail


class Improver:
    def __init__(self, roster: Roster, valuer: Valuer, season: np.ndarray, rng: np.random.Generator) -> None:
        self.roster, self.valuer, self.rng, self.fleet = roster, valuer, rng, roster.fleet
        self.season = season.tolist()
        self._draws: list[float] = []
        self._moves = 2 * [self._shift, self._hand_over, self._swap, self._swap_tails, self._bring_in]
        self._moves += [self._swap]
        self._moves += [self._join] * valuer.params.joins
        self._moves += [self._go_back] * (valuer.changes.params.steps_back if valuer.changes else 0)

    def _random(self) -> float:
        if not self._draws:
            self._draws = self.rng.random(4096).tolist()
        return self._draws.pop()

    def _pick(self, items: list[int]) -> int:
        return items[int(self._random() * len(items))]

    def run(self, steps: int, heat: float, deadline: Deadline) -> Roster:
        """The last roster; or, if the parameters say so, the best that any step led to."""
        roster, best, most = self.roster, self.roster, -math.inf
        for batch, cooled in enumerate(deadline.pace(steps // _BATCH + 1)):
            deadline.monitor.tick()
            temperature = heat * roster.model.sites.typical_volume * _LAST_HEAT**cooled
            if batch % (1 + len(self.fleet.candidates) // _SITES_A_BATCH) == 0:
                self._placed = [site for site in roster.crew_of if site not in roster.teams]
                self._waiting = [site for site in self.fleet.candidates if roster.start[site] < 0]
                self._missed = [site for site in self._waiting if self.season[site] >= 0]
                self._strayed = self._find_strayed()
                self._nearest = nearest(roster) if self.valuer.params.joins else {}
            for _ in range(_BATCH):
                self._least_gain = temperature * math.log(1e-12 + self._random())
                site = self._pick(self._placed) if self._placed else NOT_CUT
                move = self._moves[int(self._random() * len(self._moves))] if site in roster.crew_of else self._bring_in
                change = move(site if site in roster.crew_of else NOT_CUT)
                is_taken = change is not None and self.valuer.take_if(change, self._least_gain)
                if is_taken and self.valuer.params.keeps_best and self.valuer.gained > most:
                    best, most = roster.copy(), self.valuer.gained
        return best

    def _without(self, site: int) -> list[int]:
        return [other for other in self.roster.routes[self.roster.crew_of[site]] if other != site]

    def _idle_spot(self, day: int | None) -> tuple[int, int]:
        """A crew and the first day of one of its idle spells, near `day` if given; or any crew and day."""
        busy, horizon = self.roster.busy, self.roster.horizon
        for _ in range(12):
            crew = int(self._random() * self.fleet.crews)
            at = int(self._random() * horizon) if day is None else min(horizon - 1, day + int(self._random() * 30))
            if not busy.item(crew, at):
                worked = np.flatnonzero(busy[crew, :at])
                return crew, (int(worked[-1]) + 1 if len(worked) else 0) if self._random() < 0.7 else at
        return crew, at

    def _shift(self, site: int) -> Change | None:
        roster = self.roster
        crew, reach = roster.crew_of[site], self._pick([2, 5, 15, 60])
        day = roster.start[site] + round((2 * self._random() - 1) * reach)
        return roster.plan({crew: roster.inserted(self._without(site), site, day)}, {site: day})

    def _hand_over(self, site: int) -> Change | None:
        crew, day = self._idle_spot(self.roster.start[site] if self._random() < 0.5 else None)
        routes = {self.roster.crew_of[site]: self._without(site)}
        routes[crew] = self.roster.inserted(routes.get(crew, self.roster.routes[crew]), site, day)
        return self.roster.plan(routes, {site: day})

    def _go_back(self, _: int) -> Change | None:
        """Give a site that has changed its crew and day of the last plan."""
        roster, changes = self.roster, self.valuer.changes
        if not (changes and self._strayed):
            return None
        site = self._pick(self._strayed)
        crew, day = changes.crews[site], int(changes.last.starts[site])
        if site in roster.teams or not (site in roster.crew_of or roster.admits(site)):
            return None
        routes = {roster.crew_of[site]: self._without(site)} if site in roster.crew_of else {}
        routes[crew] = roster.inserted(routes.get(crew, roster.routes[crew]), site, day)
        return roster.plan(routes, {site: day})

    def _find_strayed(self) -> list[int]:
        roster, changes = self.roster, self.valuer.changes
        if not changes:
            return []
        starts, crews = changes.last.starts, changes.crews
        known = [site for site in self.fleet.candidates if starts[site] != NOT_CUT and crews[site] != NONE]
        return [site for site in known if (roster.start[site], roster.crew_of.get(site)) != (starts[site], crews[site])]

    def _partner(self, site: int, same_time: bool) -> int:
        """Another job: often one that would shorten the move that this job's crew makes to it."""
        roster, fleet = self.roster, self.fleet
        route = roster.routes[roster.crew_of[site]]
        at = route.index(site)
        origin = fleet.stop[route[at - 1]] if at else fleet.stop[route[1]] if len(route) > 1 else fleet.stop[site]
        best, least = site, math.inf
        for _ in range(self._pick([1, 3, 3 + fleet.crews // 8])):
            other = self._pick(self._placed)
            if same_time and (theirs := roster.routes[int(self._random() * fleet.crews)]):
                other = min(theirs, key=lambda job: abs(roster.start[job] - roster.start[site]))
            if other != site and other in roster.crew_of and other not in roster.teams:
                cost = fleet.km(origin, other) + same_time * 2 * abs(roster.start[other] - roster.start[site])
                best, least = (other, cost) if cost < least else (best, least)
        return best

    def _swap(self, site: int) -> Change | None:
        roster, other = self.roster, self._partner(site, self._random() < 0.6)
        swapped = {site: other, other: site}
        routes = {
            k: [swapped.get(job, job) for job in roster.routes[k]]
            for k in (roster.crew_of[site], roster.crew_of[other])
        }
        return roster.plan(routes, {a: roster.start[b] for a, b in swapped.items()}) if other != site else None

    def _swap_tails(self, site: int) -> Change | None:
        roster, other = self.roster, self._partner(site, True)
        a, b = roster.crew_of[site], roster.crew_of[other]
        mine, theirs = roster.routes[a], roster.routes[b]
        i, j = mine.index(site), theirs.index(other)
        count = self._pick([2, 3, 99, 99])
        x, y = mine[i : i + count], theirs[j : j + self._pick([count, count, count - 1])]
        routes = {a: mine[:i] + y + mine[i + len(x) :], b: theirs[:j] + x + theirs[j + len(y) :]}
        return roster.plan(routes, {}) if a != b else None

    def _join(self, site: int) -> Change | None:
        """Bring it together with a site near by. Most such routes are plainly dearer, and are not even dated."""
        roster, others = self.roster, self._nearest[site]
        for _ in range(self.valuer.params.join_draws if others else 0):
            other = others[int(self._random() ** 2 * len(others))]
            if other not in roster.crew_of:
                continue
            if roster.crew_of[other] != roster.crew_of[site] and self._random() < _EXCHANGES:
                routes = exchanging(roster, site, other, self._pick(_STRETCHES), self._random() < 0.5)
            else:
                joined = list(joining(roster, site, other))
                routes = joined[int(self._random() * len(joined))]
            is_new = any(route != roster.routes[crew] for crew, route in routes.items())
            if is_new and saving(roster, routes) > self._least_gain:
                return roster.plan(routes, packed(roster, routes))
        return None

    def _bring_in(self, placed: int) -> Change | None:
        """Add a site that is not cut: into idle time, in place of `placed`, or pushing `placed` to other idle time."""
        roster, luck = self.roster, self._random()
        if placed >= 0 and luck < self.valuer.params.dropping:
            return (
                roster.plan({roster.crew_of[placed]: self._without(placed)}, {}, placed)
                if roster.may_leave(placed)
                else None
            )
        pool = self._missed if self._missed and self._random() < 0.7 else self._waiting
        if not pool or roster.start[site := self._pick(pool)] >= 0:
            return None
        fits = roster.admits(site)
        if fits and (placed < 0 or luck < 0.4):
            crew, day = self._idle_spot(self.season[site] if self.season[site] >= 0 and luck < 0.2 else None)
            return roster.plan({crew: roster.inserted(roster.routes[crew], site, day)}, {site: day})
        placed = next((other for other in roster.model.rivals[site] if other in roster.crew_of), placed)
        if placed < 0 or placed in roster.teams:
            return None
        own = roster.crew_of[placed]
        routes = {own: [site if job == placed else job for job in roster.routes[own]]}
        if fits and luck < 0.8:
            crew, day = self._idle_spot(None)
            if crew != own:
                routes[crew] = roster.inserted(roster.routes[crew], placed, day)
                return roster.plan(routes, {site: roster.start[placed], placed: day})
        if roster.may_leave(placed, site) and roster.admits(site, placed):
            return roster.plan(routes, {site: roster.start[placed]}, placed)
        return None
