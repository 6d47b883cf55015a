"""The rows of the sites table, and their landings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...problems import MOST_TOLD_APART
from ...text import amount, did_you_mean, listing, tr
from ..land import Stand
from ..model import HECTARE_M2, Settings, Site
from ..parsing import cells, dates
from ..parsing.headers import AUTOMATIC_KEYS, plain
from ..parsing.rows import ParsedRows
from ..schema import CLEAR, METHODS
from .names import Ids, SiteIds, split_at_commas
from .site_volumes import Volumes

_OVERLAP_M2, _OVERLAP_SHARE = 100.0, 0.01  # less than either is a sliver from digitising


def read_stands(ids: Ids, storages: Ids, volumes: Volumes, settings: Settings) -> list[Site]:
    """One site for each row, before any rule has changed it."""
    rows = ids.rows
    shared = shared_ground([] if rows.shapes is None else rows.shapes)
    overlapping = {
        row for pair in shared if pair.area_m2 > _OVERLAP_M2 / 10 for row in pair[:2]
    }  # in a block, slivers add up
    sites = []
    for row, name in enumerate(ids.names):
        cell = {field: column[row] for field, column in rows.values.items()}
        if cell["mandatory"] and cell["excluded"]:
            rows.error(tr("The site is both mandatory and excluded."), tr("Clear one of the two."), row, "excluded")
        is_unselected = rows.raw.chosen is not None and rows.raw.fids[row] not in rows.raw.chosen
        needs = (ids.find(other, rows, row, "needs") for other in split_at_commas(cell["needs"], ids))
        shape = None if rows.shapes is None else rows.shapes[row]
        patterns, standing = volumes.yields[row], volumes.standing[row]
        pattern, yields = next(iter(patterns.items()))
        excluded = "field" if cell["excluded"] else ""
        sites.append(
            Site(
                id=name,
                fid=rows.raw.fids[row],
                shape=shape,
                method=cell["method"],
                yields=yields,
                cost_m3=settings.cost_m3 if cell["cost_m3"] is None else cell["cost_m3"],
                cost_fixed=settings.cost_fixed if cell["cost_fixed"] is None else cell["cost_fixed"],
                windows=dates.joined(dates.expand(cell["windows"] or (), settings.start, settings.end)) or None,
                earliest=cell["earliest"],
                mandatory=cell["mandatory"] and not is_unselected,
                excluded="selection" if is_unselected else excluded,
                days=cell["days"],
                needs=tuple(other for other in needs if other is not None),
                storage=storages.find(cell["storage"], rows, row, "storage"),
                effort=cell["effort"],
                pattern=pattern,
                patterns=patterns if pattern else {},
                stands=(
                    Stand(name, row, shape, patterns, standing, row in overlapping, volume_error=cell["volume_error"]),
                ),
                standing=standing,
            )
        )
    for row, site in enumerate(sites):
        for other in site.needs:
            warn_unless_corridor(sites[other], rows, row, "needs")
    _check_methods(rows)
    _report_overlaps(rows, sites, shared)
    return sites


def by_their_size(sites: list[Site], rows: ParsedRows, settings: Settings) -> list[Site]:
    """The final sites with the cost of their hectares, and with those left out that are too small."""
    sites = [_with_cost_of_area(site, rows, settings) for site in sites]
    return [replace(site, excluded="small") if _is_too_small(site, settings) else site for site in sites]


def _with_cost_of_area(site: Site, rows: ParsedRows, settings: Settings) -> Site:
    cost = 0.0
    for stand in site.stands:
        cost_ha = settings.cost_ha if rows["cost_ha"][stand.row] is None else rows["cost_ha"][stand.row]
        if cost_ha and stand.shape is not None and not stand.hectares:
            message = tr("The site has no area, so cost_ha adds nothing.")
            rows.warn(message, tr("Draw it as a polygon."), stand.row, "cost_ha")
        cost += cost_ha * stand.hectares
    return replace(site, cost_fixed=site.cost_fixed + cost) if cost else site


def _is_too_small(site: Site, settings: Settings) -> bool:
    """Whether to leave it out, as having too little wood to be worth a crew's coming."""
    if site.mandatory or site.is_corridor or site.excluded:
        return False
    volume = max(variant.volume for variant in site.by_pattern())
    return 0 < volume < max(settings.min_site_m3, settings.min_ha_m3 * site.hectares)


def apply_landings(sites: list[Site], landings: ParsedRows, ids: SiteIds) -> None:
    """A stand's landing serves all its parts. Of several in one block, the last is used."""
    for row, (name,) in landings.records("site_id"):
        if not ids.all(name):
            landings.warn(
                ids.not_found(name), ids.hint(name) + tr("Correct the name, or add it there."), row, "site_id"
            )
        elif not landings.has_unique_id(row):
            landings.error(tr("The site has more than one landing."), tr("Keep one of them."), row, "site_id")
        elif landings.shapes is not None:
            for site in ids.all(name):
                sites[site] = replace(sites[site], landing=landings.point(row))


def check_numbering(rows: ParsedRows, referring: list[ParsedRows]) -> None:
    """Sites with no site_id go by row number. That is a slip if some column holds the ids that other tables use.

    With stand_no 2 in row 1 and stand_no 1 in row 2, the yields of stand 1 would go to the wrong site unseen.
    """
    used = {cells.fold(name) for table in referring for name in table["site_id"] if name}
    if "site_id" in rows.columns or not used or not len(rows):
        return
    numbers = [str(rows.number(row)) for row in range(len(rows))]
    for header in rows.raw.headers:
        values = [cells.fold(cells.name(cell)) for cell in rows.column(header)]
        is_unique = len(set(values)) == len(values)
        fits_as_well = len(used.intersection(values)) >= len(used.intersection(numbers))
        if (
            is_unique
            and fits_as_well
            and any(value in used and value != number for value, number in zip(values, numbers))
        ):
            message = tr("Other tables refer to the sites by row number, but this field seems to hold those ids.")
            remedy = tr("Choose it as site_id, or give the sites a field site_id.")
            report = rows.warn if plain(header) in AUTOMATIC_KEYS else rows.error
            report(message, remedy, None, header)
            return
    rows.repaired(tr("The sites have no site_id, so other tables refer to them by row number, from 1."))


def warn_unless_corridor(site: Site, rows: ParsedRows, row: int, field: str) -> None:
    if not site.is_corridor:
        message = tr("{name} is not a corridor; it will still be cut first.", name=site.id)
        rows.warn(message, tr("Set its method to infrastructure."), row, field)


def _check_methods(rows: ParsedRows) -> None:
    """An unknown method is allowed, but it escapes the neighbour rule, so a slip must not pass unseen."""
    words = sorted(set(rows["method"]) - set(METHODS))
    if len(words) > MOST_TOLD_APART:
        message = tr(
            "These are taken as your own methods, so as no clear-cuts or corridors: {names}.", names=listing(words)
        )
        remedy = tr("If they are no felling methods, choose another field, or none.")
        rows.warn(message, remedy + " " + tr("Known methods: {names}.", names=listing(METHODS)), None, "method")
        return
    for word in words:
        message = tr("“{name}” is taken as your own method: it is no clear-cut and no corridor.", name=word)
        remedy = did_you_mean(word, METHODS) + tr("Known methods: {names}.", names=listing(METHODS))
        rows.warn(message, remedy, rows["method"].index(word), "method")


class Overlap(NamedTuple):
    first: int
    second: int
    area_m2: float
    is_sliver: bool


def shared_ground(areas: Sequence[BaseGeometry | None] | np.ndarray) -> list[Overlap]:
    """For each pair that has some, the lower first."""
    shapes = np.array(areas, object)
    firsts, seconds = shapely.STRtree(shapes).query(shapes, "intersects")
    firsts, seconds = firsts[firsts < seconds], seconds[firsts < seconds]
    shared_m2 = shapely.area(shapely.intersection(shapes[firsts], shapes[seconds]))
    smaller_m2 = np.minimum(shapely.area(shapes[firsts]), shapely.area(shapes[seconds]))
    is_sliver = shared_m2 <= np.maximum(_OVERLAP_M2, _OVERLAP_SHARE * smaller_m2)
    columns = (column[shared_m2 > 0].tolist() for column in (firsts, seconds, shared_m2, is_sliver))
    return [Overlap(*pair) for pair in zip(*columns)]


def _report_overlaps(rows: ParsedRows, sites: list[Site], shared: list[Overlap]) -> None:
    for first, second, area, is_sliver in shared:
        if is_sliver or sites[first].is_corridor or sites[second].is_corridor:
            continue
        message = tr("The site overlaps {name} by {area} ha.", name=sites[second].id, area=amount(area / HECTARE_M2, 2))
        both_clear = sites[first].method == sites[second].method == CLEAR
        remedy = tr("Only one of the two can be cut.") if both_clear else tr("Check that no wood is counted twice.")
        rows.warn(message, remedy, first)
