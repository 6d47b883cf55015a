"""The sites, and their landings."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from ...text import amount, did_you_mean, listing, tr
from ..model import HECTARE_M2, Settings, Site
from ..parsing import cells, dates
from ..parsing.headers import AUTOMATIC_KEYS, plain
from ..parsing.rows import ParsedRows
from ..schema import CLEAR, METHODS
from .names import Ids, split_at_commas
from .site_volumes import Patterns

_OVERLAP_M2, _OVERLAP_SHARE = 100.0, 0.01  # less than either is a sliver from digitising


def read_sites(ids: Ids, storages: Ids, volumes: list[Patterns], settings: Settings) -> list[Site]:
    rows = ids.rows
    sites = []
    for row, name in enumerate(ids.names):
        cell = {field: column[row] for field, column in rows.values.items()}
        if cell["mandatory"] and cell["excluded"]:
            rows.error(tr("The site is both mandatory and excluded."), tr("Clear one of the two."), row, "excluded")
        is_unselected = rows.raw.chosen is not None and rows.raw.fids[row] not in rows.raw.chosen
        needs = (ids.find(other, rows, row, "needs") for other in split_at_commas(cell["needs"], ids))
        pattern, yields = next(iter(volumes[row].items()))
        excluded = "field" if cell["excluded"] else ""
        sites.append(
            Site(
                id=name,
                fid=rows.raw.fids[row],
                shape=None if rows.shapes is None else rows.shapes[row],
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
                patterns=volumes[row] if pattern else {},
            )
        )
    sites = [_with_cost_of_area(site, rows, row, settings) for row, site in enumerate(sites)]
    sites = [replace(site, excluded="small") if _is_too_small(site, settings) else site for site in sites]
    for row, site in enumerate(sites):
        for other in site.needs:
            warn_unless_corridor(sites[other], rows, row, "needs")
    _check_methods(rows)
    _check_overlaps(rows, sites)
    return sites


def _with_cost_of_area(site: Site, rows: ParsedRows, row: int, settings: Settings) -> Site:
    cost_ha = settings.cost_ha if rows["cost_ha"][row] is None else rows["cost_ha"][row]
    if cost_ha and site.shape is not None and not site.hectares:
        rows.warn(tr("The site has no area, so cost_ha adds nothing."), tr("Draw it as a polygon."), row, "cost_ha")
    return replace(site, cost_fixed=site.cost_fixed + cost_ha * site.hectares)


def _is_too_small(site: Site, settings: Settings) -> bool:
    """Whether to leave it out, as having too little wood to be worth a crew's coming."""
    if site.mandatory or site.is_corridor or site.excluded:
        return False
    volume = max(variant.volume for variant in site.by_pattern())
    return 0 < volume < max(settings.min_site_m3, settings.min_ha_m3 * site.hectares)


def apply_landings(sites: list[Site], landings: ParsedRows, ids: Ids) -> None:
    for row, (name,) in landings.records("site_id"):
        site = ids.get(name)
        if site is None:
            landings.warn(
                ids.not_found(name), ids.hint(name) + tr("Correct the name, or add it there."), row, "site_id"
            )
        elif not landings.has_unique_id(row):
            landings.error(tr("The site has more than one landing."), tr("Keep one of them."), row, "site_id")
        elif landings.shapes is not None:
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
    for word in sorted(set(rows["method"]) - set(METHODS)):
        message = tr("“{name}” is taken as your own method: it is no clear-cut and no corridor.", name=word)
        remedy = did_you_mean(word, METHODS) + tr("Known methods: {names}.", names=listing(METHODS))
        rows.warn(message, remedy, rows["method"].index(word), "method")


def _check_overlaps(rows: ParsedRows, sites: list[Site]) -> None:
    if rows.shapes is None:
        return
    shapes = rows.shapes
    firsts, seconds = shapely.STRtree(shapes).query(shapes, "intersects")
    is_corridor = np.array([site.is_corridor for site in sites])
    keep = (firsts < seconds) & ~is_corridor[firsts] & ~is_corridor[seconds]
    firsts, seconds = firsts[keep], seconds[keep]
    shared_m2 = shapely.area(shapely.intersection(shapes[firsts], shapes[seconds]))
    smaller_m2 = np.minimum(shapely.area(shapes[firsts]), shapely.area(shapes[seconds]))
    matters = shared_m2 > np.maximum(_OVERLAP_M2, _OVERLAP_SHARE * smaller_m2)
    for first, second, area in zip(firsts[matters], seconds[matters], shared_m2[matters]):
        message = tr("The site overlaps {name} by {area} ha.", name=sites[second].id, area=amount(area / HECTARE_M2, 2))
        both_clear = sites[first].method == sites[second].method == CLEAR
        remedy = tr("Only one of the two can be cut.") if both_clear else tr("Check that no wood is counted twice.")
        rows.warn(message, remedy, first)
