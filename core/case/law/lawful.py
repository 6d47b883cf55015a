"""The way in: the sites that the rules leave of the user's stands."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...text import tr
from ..echoes import withdraw_not_used
from ..land import CLOSED_DAYS, GREENUP, LARGEST_OPENING, PastCut, Sifted, Zone
from ..model import Settings, Site
from ..parsing.cells import fold
from ..parsing.rows import ParsedRows
from ..tables.names import Ids
from . import blocks, closures, parts
from .conditions import Condition, read_conditions
from .ground import near_pairs
from .sieve import Lost, Sieve
from .zones import read_past_cuts, read_zones

_FAR_M = 5_000.0  # a whole layer that lies farther from every site is probably misplaced


@dataclass(frozen=True)
class Lawful:
    sites: list[Site]
    conditions: list[Condition]
    block_names: list[str]  # by stand
    zones: list[Zone]
    past_cuts: list[PastCut]
    account: list[Sifted]
    lost: list[Lost]


def tables_of_kind(tables: Mapping[str, ParsedRows], name: str) -> list[ParsedRows]:
    return [rows for rows in tables.values() if rows.table.name == name]


def lawful_sites(tables: Mapping[str, ParsedRows], ids: Ids, stands: Sequence[Site], settings: Settings) -> Lawful:
    """`stands` are the rows of the sites table. A pin may yet overrule what is found here."""
    conditions = read_conditions(tables_of_kind(tables, "conditions"), ids.rows)
    withdraw_not_used(ids.rows)  # for the preview, which goes no further than this
    methods = set(ids.rows["method"])
    layers = [read_zones(rows, methods, settings) for rows in tables_of_kind(tables, "zones")]
    zones = [zone for layer in layers for zone in layer]
    past_cuts = read_past_cuts(tables["past_cuts"], settings)
    for rows in (*tables_of_kind(tables, "zones"), tables["past_cuts"]):
        _warn_if_far(rows, ids.rows)

    sieve = Sieve(stands)
    for condition in conditions:
        sieve.apply(condition)
    for layer in layers:
        sieve.protect(layer)
    sieve.take_past_cuts(past_cuts, settings)

    block_names = blocks.block_names(ids, settings)
    sites = _regrouped(ids, block_names, sieve.stands(), settings)
    in_season = closures.with_closed_zones(sites, zones, settings)
    green = closures.with_greenup(in_season, past_cuts, settings)
    small_enough = closures.within_largest_opening(green, past_cuts, settings)
    sieve.count_bans(CLOSED_DAYS, sites, in_season)
    sieve.count_bans(GREENUP, in_season, green)
    sieve.count_bans(LARGEST_OPENING, green, small_enough)
    return Lawful(small_enough, conditions, block_names, zones, past_cuts, sieve.account, sieve.lost)


def _warn_if_far(rows: ParsedRows, sites: ParsedRows) -> None:
    """With a wrong CRS, a layer would protect nothing unseen."""
    if rows.shapes is None or sites.shapes is None:
        return
    west, south, east, north = shapely.total_bounds(sites.shapes)
    if not len(near_pairs(np.array([shapely.box(west, south, east, north)]), shapely.envelope(rows.shapes), _FAR_M)):
        rows.warn(tr("Nothing in this layer is near the sites."), tr("Check the CRS of both layers."))


def _regrouped(ids: Ids, block_names: list[str], stands: Sequence[Site], settings: Settings) -> list[Site]:
    """Rule 22. A block stands where its first stand did."""
    block_rows = blocks.read_blocks(ids, block_names, stands)
    block_of = {row: name for name, rows in block_rows.items() for row in rows}
    block_ids = set(map(fold, block_rows))

    def is_taken(name: str) -> bool:
        return ids.get(name) is not None or fold(name) in block_ids

    sites = []
    for row, stand in enumerate(stands):
        if row in block_of:
            rows = block_rows[block_of[row]]
            if row == rows[0]:
                sites.append(blocks.joined(block_of[row], [stands[member] for member in rows]))
        elif settings.split_ha and not (stand.excluded or stand.is_corridor):
            sites += parts.divided(stand, settings.split_ha, is_taken)
        else:
            sites.append(stand)

    holders: dict[int, list[int]] = {}  # by row: the sites that hold the stand
    for at, site in enumerate(sites):
        for member in site.stands:
            holders.setdefault(member.row, []).append(at)
    for at, site in enumerate(sites):
        if site.needs:
            own_rows = {member.row for member in site.stands} if len(site.stands) > 1 else set()
            sites[at] = replace(
                site, needs=tuple(other for row in site.needs if row not in own_rows for other in holders[row])
            )
    return sites
