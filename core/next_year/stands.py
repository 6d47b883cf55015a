"""Next year's table of sites, and the tables that name its rows.

    this year's site       next year's rows
    was not begun          its stands, as they were
    is finished            its stands, which their past cut now bars
    is a built corridor    none, since every site that touches a corridor would wait for it
    is under way           its stands, with the wood that is left
    has left the map       none. Its past cut or its landing tells where its wood lies

Nothing tells on which part of its ground a site under way was begun. So it keeps its shape, and becomes a past cut only
when it is finished. Otherwise its own green-up would bar the rest.

Once a part of a divided stand is begun, each of its parts is a row of its own, and so keeps its name and its shape.
"""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from ..case.land import Stand
from ..case.model import Settings, Site
from ..case.parsing.cells import fold
from ..case.schema import CLEAR
from ..case.tables.names import sites_by_name
from ..case.writing.frames import Frames, on_the_map, with_cells
from ..case.writing.pack import yield_frame
from ..replan.correcting import corrected
from .year_end import Felling, YearEnd

_WHOLE_STAND = "of_stand"  # the column by which a limit on one stand goes on covering its parts
_DAY_DIGITS = 6  # to which days are rounded before they are rounded up


@dataclass(frozen=True)
class CarriedStand:
    stand: Stand  # as next year's table has it. Its `row` is that of this year's table
    cells: dict[str, Any] = field(default_factory=dict)  # the other fields that change


class CarriedSites:
    def __init__(self, end: YearEnd) -> None:
        self._end = end
        sites = end.case.sites
        holders = Counter(stand.row for site in sites for stand in site.stands)
        begun_rows = {stand.row for felling in end.fellings.values() for stand in felling.site.stands}
        self._split_rows = {row for row in begun_rows if holders[row] > 1}
        self._by_site = [self._carried(at, site) for at, site in enumerate(sites)]

    def names(self, site: int) -> list[str]:
        """Of the rows that hold one of this year's sites."""
        if self._end.case.sites[site].off_map:
            return [self._end.case.sites[site].id]
        return [carried.stand.id for carried in self._by_site[site]]

    def _is_split(self, site: int) -> bool:
        """Whether it is a part that becomes a row of its own."""
        return any(stand.row in self._split_rows for stand in self._end.case.sites[site].stands)

    def _carried(self, at: int, site: Site) -> list[CarriedStand]:
        if self._is_split(at):
            estimated = corrected(site, "")  # the setting yield_factors goes on, and must not count twice
            patterns = estimated.patterns or {"": estimated.yields}
            part = replace(site.stands[0], id=site.id, shape=site.shape, patterns=patterns, standing=site.standing)
            stands = [CarriedStand(part, {"days": site.days})]
        else:
            stands = [CarriedStand(stand) for stand in site.stands]
        felling = self._end.fellings.get(at)
        if felling is None:
            return stands
        if not felling.is_finished:
            return [_remainder(carried, felling) for carried in stands]
        if site.is_corridor and not any(stock.site == at for stock in self._end.stock):
            return []
        return [_finished(carried, felling, self._end.case.settings) for carried in stands]

    def frames(self, this_year: Frames) -> Frames:
        """The sites and their yields; and the landings and limits, where this year has them."""
        # The parts of a stand that is not begun all give that one stand.
        by_name = {carried.stand.id: (at, carried) for at, stands in enumerate(self._by_site) for carried in stands}
        rows = sorted(by_name.values(), key=lambda site_and_stand: site_and_stand[1].stand.row)
        stands = [carried.stand for _, carried in rows]
        copied = pd.DataFrame(this_year["sites"]).drop(columns="geometry").iloc[[stand.row for stand in stands]]
        changes = {
            row: {
                "site_id": carried.stand.id,
                "standing_m3": carried.stand.standing,
                "needs": self._needs(at),
                **carried.cells,
            }
            for row, (at, carried) in enumerate(rows)
        }
        sites = with_cells(copied, "sites", changes)
        frames = {"yields": yield_frame(stands)}
        if self._split_rows and "site_id" in this_year.get("limits", ()):
            sites[_WHOLE_STAND] = copied["site_id"].reset_index(drop=True)
            frames["limits"] = this_year["limits"].rename(columns={"site_id": _WHOLE_STAND})
        if "landings" in this_year:
            frames["landings"] = self._landings(this_year["landings"])
        return {"sites": on_the_map(sites, [stand.shape for stand in stands], self._end.case.plane), **frames}

    def _needs(self, site: int) -> str | None:
        still_to_cut = [other for other in self._end.case.sites[site].needs if not self._end.is_finished(other)]
        return ";".join(dict.fromkeys(name for other in still_to_cut for name in self.names(other))) or None

    def _landings(self, landings: pd.DataFrame) -> pd.DataFrame:
        """Each row that holds a begun site gets that site's landing. Of several, the last is used, as it was."""
        named = sites_by_name(self._end.case.sites)
        row_by_name = {}
        for row, name in enumerate(landings["site_id"]):
            sites = named.get(fold(name), [])
            is_changed = any(site in self._end.fellings or self._is_split(site) for site in sites)
            for new_name in [new for site in sites for new in self.names(site)] if is_changed else [name]:
                row_by_name[new_name] = row
        changes = {row: {"site_id": name} for row, name in enumerate(row_by_name)}
        return with_cells(landings.iloc[list(row_by_name.values())], "landings", changes)


def is_in_the_inventory(felling: Felling, settings: Settings) -> bool:
    """Rule 20: such a past cut takes no ground out of the sites."""
    return felling.last_day < (settings.inventory_date or 0)


def _finished(carried: CarriedStand, felling: Felling, settings: Settings) -> CarriedStand:
    """It is excluded where a past cut cannot bar it."""
    cells: dict[str, Any] = {"mandatory": None}
    if felling.site.is_regrouped:
        cells["block"] = None
    if felling.site.is_corridor:  # it is kept only as the place of its wood
        cells["method"] = CLEAR
    has_ground = carried.stand.shape is not None and carried.stand.shape.area > 0
    if not has_ground or is_in_the_inventory(felling, settings):
        cells["excluded"] = "yes"
    return CarriedStand(carried.stand, {**carried.cells, **cells})


def _remainder(carried: CarriedStand, felling: Felling) -> CarriedStand:
    """It keeps the bucking pattern with which it was begun, and its fixed costs are paid."""
    site, stand, share = felling.site, carried.stand, felling.share_left
    pattern = site.pattern if site.pattern in stand.patterns else next(iter(stand.patterns))
    yields = {assortment: volume * share for assortment, volume in stand.patterns[pattern].items()}
    standing = None if stand.standing is None else stand.standing * share
    cells: dict[str, Any] = {"mandatory": None, "cost_fixed": 0.0, "cost_ha": 0.0}
    if site.days:  # those of a block's stands add up
        cells["days"] = max(1, math.ceil(round(site.days * share / len(site.stands), _DAY_DIGITS)))
    return CarriedStand(replace(stand, patterns={pattern: yields}, standing=standing), {**carried.cells, **cells})
