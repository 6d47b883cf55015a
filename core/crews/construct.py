"""A first roster that keeps as near as it can to the season plan's dates."""

from __future__ import annotations

import numpy as np

from ..progress import Monitor
from ..solver.model.arrays import NONE
from ..solver.model.calendar import NOT_CUT
from .roster import Change, Roster, Team
from .valuer import Valuer

_TRIED_CREWS = 8
_SHORT_GAP = 15  # days; an idle spell this short is too short for another site
_IDLE_WEIGHT = 0.02  # what a m³ of wasted output, or of work pushed off its date, counts for
_MOVE_HOURS = 3.0  # left spare for each crew of a team, if there are crews enough


def build(roster: Roster, valuer: Valuer, starts: np.ndarray, monitor: Monitor) -> None:
    """Sites that cannot move or must be cut go in first, then the rest by date, each after its corridors.

    Where changes have a price, those that can keep their crew and days go before the others, lest they be pushed out.
    """
    fleet, model = roster.fleet, roster.model
    wanted = {site: int(starts[site]) for site in fleet.candidates if starts[site] >= 0}
    teams = {site for site in wanted if fleet.case.is_under_way(fleet.cuts[site]) or not fleet.fits_one_crew(site)}
    tried = set()

    def place(site: int) -> None:
        if site in tried:
            return
        tried.add(site)
        for parent in model.precedence.parents[site]:
            place(parent)
        if site not in wanted or not roster.admits(site) or (site not in teams and put_back(roster, valuer, site)):
            return
        if site in teams or (not _insert(roster, valuer, site, wanted[site]) and model.sites.mandatory[site]):
            form_team(roster, site, wanted[site])

    order = sorted(
        wanted, key=lambda s: (s not in fleet.pinned, not model.sites.mandatory[s], s not in teams, wanted[s])
    )
    for site in order:
        if not valuer.changes or model.sites.mandatory[site] or site in teams:
            place(site)
        elif site not in tried and roster.admits(site) and put_back(roster, valuer, site):
            tried.add(site)
        monitor.tick()
    for site in order:
        place(site)
    valuer.recount()


def put_back(roster: Roster, valuer: Valuer, site: int) -> bool:
    """With its crew of the last plan, if that moves no site by more than a few days."""
    changes = valuer.changes
    if not changes or (crew := changes.crews[site]) == NONE or (day := int(changes.last.starts[site])) == NOT_CUT:
        return False
    change = roster.plan({crew: roster.inserted(roster.routes[crew], site, day)}, {site: day})
    if change is None:
        return False
    for own, (start, _) in change.dates.items():
        if abs(start - (day if own == site else roster.start[own])) > changes.params.near_days:
            return False
    roster.apply(change)
    return True


def _insert(roster: Roster, valuer: Valuer, site: int, day: int) -> bool:
    fleet, length = roster.fleet, roster.days[site]
    idle = (1 - roster.busy[:, max(0, day - _SHORT_GAP) : day]).sum(axis=1)
    crews = np.argsort(roster.busy[:, day : day + length].sum(axis=1) + 0.5 * idle, kind="stable").tolist()
    usual = valuer.changes.crews[site] if valuer.changes else NONE
    best: tuple[float, Change] | None = None
    for rank, crew in enumerate(sorted(crews, key=lambda crew: crew != usual)):
        if best and rank >= _TRIED_CREWS:
            break
        route = roster.routes[crew]
        at = roster.slot(route, day + length / 2)
        free = roster.start[route[at - 1]] + roster.days[route[at - 1]] if at else 0
        for start in {free if free > day - _SHORT_GAP else day, max(day, free)}:
            change = roster.plan({crew: [*route[:at], site, *route[at:]]}, {site: start})
            if change:
                first, days = change.dates[site]
                pushed = sum(
                    abs(new - roster.start[other]) for other, (new, _) in change.dates.items() if other != site
                )
                lost = min(max(first - free, 0), _SHORT_GAP) + days + 0.5 * (abs(first - day) + pushed)
                gain = valuer.plain_gain(change) - _IDLE_WEIGHT * lost * fleet.output[crew]
                if best is None or gain > best[0]:
                    best = gain, change
    if best:
        roster.apply(best[1])
    return best is not None


def form_team(roster: Roster, site: int, day: int) -> bool:
    """Put the fewest crews on a site that can cut it in one of its windows, as near `day` as they are free."""
    fleet, model = roster.fleet, roster.model
    ready = model.precedence.first_start(site, roster.start, roster.days)
    spans = {(max(a, ready), b) for a, b in fleet.windows(None, site, roster.days[site]) if b > max(a, ready)}
    spans |= {
        (start, start + roster.days[site])
        for a, b in spans
        for start in (a, day, b - roster.days[site])
        if a <= start <= b - roster.days[site]
    }
    spans = {(start, after) for start, after in spans if after - start >= fleet.least_days[site]}
    for start, after in sorted(
        spans, key=lambda span: (abs(span[0] - day), abs(span[1] - span[0] - roster.days[site]))
    ):
        days, method, volume, effort = after - start, fleet.method[site], fleet.volume[site], fleet.cuts[site].effort
        crews = [
            k
            for k in range(fleet.crews)
            if fleet.cap[k][method] > 0 and not any(a < after and b > start for a, b in fleet.away[k])
        ]
        crews.sort(key=lambda k: (not fleet.stands_at(k, site), roster.busy[k, start:after].sum(), -fleet.output[k]))
        room = {
            k: fleet.cap[k][method] - sum(roster.part(k, s) for s in roster.routes[k] if fleet.method[s] == method)
            for k in crews
        }
        for hours in (_MOVE_HOURS, 0.0, 4 * _MOVE_HOURS):
            able: dict[int, float] = {}
            for crew in crews:
                moving = 0 if fleet.stands_at(crew, site) else hours * fleet.rate[crew]
                if (most := min((fleet.output[crew] * days - moving) / effort, room[crew])) > 0:
                    able[crew] = most
                if able and sum(able.values()) >= volume - 1e-7:
                    break
            else:
                continue
            parts = {crew: volume * most / sum(able.values()) for crew, most in able.items()}
            spare = {k: fleet.output[k] * days - parts[k] * effort + 1e-6 for k in parts}
            roster.teams[site] = Team(start, days, parts, spare)
            slots = {crew: roster.slot(roster.routes[crew], start + days / 2) for crew in parts}
            routes = {k: [*roster.routes[k][:at], site, *roster.routes[k][at:]] for k, at in slots.items()}
            if change := roster.plan(routes, {site: start}):
                roster.apply(change)
                return True
            del roster.teams[site]
    return False
