"""Shorter and cheaper routes, by joining sites that lie near each other."""

from __future__ import annotations

from ..progress import Deadline
from .rerouting import joining, nearest, packed, saving
from .roster import Roster
from .valuer import Valuer

_LEAST_SAVING = 1e-5


def untangle(roster: Roster, valuer: Valuer, most_tries: int, deadline: Deadline) -> bool:
    """Descend until no such move pays, or so many shorter routes have been tried. True if any was taken."""
    neighbours, tries, taken, taken_before = nearest(roster), 0, 0, -1
    while taken > taken_before:
        taken_before = taken
        for site, others in neighbours.items():
            if tries > most_tries or deadline.passed:
                return taken > 0
            deadline.monitor.tick()
            for routes in (own for other in others for own in joining(roster, site, other)):
                if saving(roster, routes) > _LEAST_SAVING:
                    tries += 1
                    if (change := roster.plan(routes, packed(roster, routes))) and valuer.take_if(change, 0):
                        taken += 1
                        break
    return taken > 0
