"""Pins: the user's decisions on single sites, which overrule the sites' fields and the law's rules."""

from __future__ import annotations

from dataclasses import replace

from ...text import tr
from ..model import Site
from ..parsing.rows import ParsedRows
from .names import Ids, SiteIds


def apply_pins(sites: list[Site], pins: ParsedRows, ids: SiteIds, crews: Ids) -> None:
    """A pin on a stand goes to its block, or to all of its parts."""
    first_pins: dict[int, tuple] = {}
    for row, (name, cut, start, end, crew_name) in pins.records("site_id", "cut", "start", "end", "crew_id"):
        named = ids.all(name)
        crew = crews.find(crew_name, pins, row, "crew_id") if named and cut else None
        pin = cut, start, end, "" if crew is None else crews.names[crew]
        if not named:
            pins.warn(ids.not_found(name), ids.hint(name) + tr("The pin is not used."), row, "site_id")
        elif any(first_pins.setdefault(site, pin) != pin for site in named):
            pins.error(tr("The site has two pins that differ."), tr("Keep one of them."), row, "site_id")
        elif start is not None and end is not None and end < start:
            pins.error(tr("It ends before it starts."), tr("Put the earlier date first."), row, "end")
        else:
            for site in named:
                sites[site] = _pinned(sites[site], *pin)


def _pinned(site: Site, cut: bool, start: int | None, end: int | None, crew_id: str) -> Site:
    if not cut:
        return replace(site, mandatory=False, excluded="pin", pin="keep")
    if site.excluded == "selection":
        return site
    return replace(site.forced(start, end), pin="cut" if start is None and end is None else "dates", crew_id=crew_id)
