"""Another choice of sites fitted into a roster, with as little pushing as will do."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..solver.params import ChangeParams
from .construct import put_back
from .roster import Change, Roster
from .valuer import Valuer


def as_before(roster: Roster, valuer: Valuer, starts: np.ndarray) -> None:
    """Just those of the roster's teams and the last plan's jobs that can stay as they were."""
    for site in reversed(roster.precedence.parents_first):
        if site in roster.crew_of and site not in roster.teams:
            roster.drop(site)
    for site in np.argsort(starts, kind="stable").tolist():
        if site not in roster.crew_of and site in roster.fleet.stop and roster.admits(site):
            put_back(roster, valuer, site)


def refit(roster: Roster, valuer: Valuer, chosen: np.ndarray, params: ChangeParams) -> None:
    """Drop the sites that are not in the mask, and give each that is its best place, if it finds any.

    Corridors go first, and then the longest jobs.
    """
    parents_first, fleet = roster.precedence.parents_first, roster.fleet
    for site in reversed(parents_first):
        if site in roster.crew_of and not chosen[site] and site not in roster.teams:
            roster.drop(site)
    new = [site for site in parents_first if chosen[site] and site not in roster.crew_of and site in fleet.stop]
    for site in sorted(new, key=lambda site: -np.inf if roster.precedence.children[site] else -fleet.work[site]):
        if roster.admits(site) and not put_back(roster, valuer, site):
            valuer.recount()
            if not _place(roster, valuer, site, params):
                _place_by_ejecting(roster, valuer, site, params)
    valuer.recount()


def _place(roster: Roster, valuer: Valuer, site: int, params: ChangeParams) -> bool:
    options = list(_places(roster, site, params))
    return bool(options) and valuer.take_if(max(options, key=valuer.gain), -np.inf)


def _idlest_crews(roster: Roster, site: int, params: ChangeParams) -> list[int]:
    busy = roster.busy @ roster.model.sites.allowed[site].astype(int)
    return np.argsort(busy, kind="stable")[: params.tried_crews].tolist()


def _places(roster: Roster, site: int, params: ChangeParams) -> Iterator[Change]:
    """Just after or just before each job."""
    for crew in _idlest_crews(roster, site, params):
        route = roster.routes[crew]
        frees = [0, *(roster.start[job] + roster.days[job] for job in route)]
        dues = [*(roster.start[job] for job in route), roster.horizon]
        for at, (free, due) in enumerate(zip(frees, dues)):
            for day in {free, max(due - roster.days[site], 0)}:
                if not (change := roster.plan({crew: [*route[:at], site, *route[at:]]}, {site: day})):
                    break  # the order of the jobs is at fault, and not the day
                yield change


def _place_by_ejecting(roster: Roster, valuer: Valuer, site: int, params: ChangeParams) -> None:
    """In the place of a smaller job, which must then find another."""
    options = []
    for crew in _idlest_crews(roster, site, params):
        for job in roster.routes[crew]:
            route = [site if own == job else own for own in roster.routes[crew]]
            may_go = roster.may_leave(job) and job not in roster.precedence.parents[site]
            if may_go and (change := roster.plan({crew: route}, {site: roster.start[job]}, job)):
                options.append((roster.fleet.work[job], job, change))
    for _, job, change in sorted(options, key=lambda option: option[:2])[: params.tried_ejections]:
        trial = roster.copy()
        trial.apply(change)
        if next(_places(trial, job, params), None):
            valuer.take_if(change, -np.inf)
            _place(roster, valuer, job, params)
            return
