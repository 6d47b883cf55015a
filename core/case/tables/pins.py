"""Pins: the user's decisions on single sites, which overrule the sites' fields."""

from __future__ import annotations

from dataclasses import replace

from ...text import tr
from ..model import Site
from ..parsing.rows import ParsedRows
from .names import Ids


def apply_pins(sites: list[Site], pins: ParsedRows, ids: Ids) -> None:
    first_pins: dict[int, tuple] = {}
    for row, (name, cut, start, end) in pins.records("site_id", "cut", "start", "end"):
        site = ids.get(name)
        if site is None:
            pins.warn(ids.not_found(name), ids.hint(name) + tr("The pin is not used."), row, "site_id")
        elif first_pins.setdefault(site, (cut, start, end)) != (cut, start, end):
            pins.error(tr("The site has two pins that differ."), tr("Keep one of them."), row, "site_id")
        elif start is not None and end is not None and end < start:
            pins.error(tr("It ends before it starts."), tr("Put the earlier date first."), row, "end")
        elif not cut:
            sites[site] = replace(sites[site], mandatory=False, excluded="pin", pin="keep")
        elif sites[site].excluded != "selection":
            pin = "cut" if start is None and end is None else "dates"
            sites[site] = replace(sites[site], mandatory=True, excluded="", pin=pin, fixed_start=start, fixed_end=end)
