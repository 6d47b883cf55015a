"""Sites, with the pins that overrule them and the limits that group them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from ...text import amount, did_you_mean, listing, tr
from ..model import HECTARE_M2, Limit, Settings, Site
from ..parsing import cells, dates
from ..parsing.headers import FILES_OWN_KEYS, guess_fields, is_cut_short, is_remark, plain
from ..parsing.rows import ParsedRows
from ..schema import CLEAR, CORRIDOR, METHODS, Field, Kind
from .names import Ids, split_known
from .volumes import Patterns

_OVERLAP_M2, _OVERLAP_SHARE = 100.0, 0.01  # less than either is a sliver from digitising


def read_sites(ids: Ids, storages: Ids, volumes: list[Patterns], settings: Settings) -> list[Site]:
    rows = ids.rows
    sites = []
    for row, name in enumerate(ids.names):
        cell = {field: column[row] for field, column in rows.values.items()}
        if cell["mandatory"] and cell["excluded"]:
            rows.error(tr("The site is both mandatory and excluded."), tr("Clear one of the two."), row, "excluded")
        outside = rows.raw.chosen is not None and rows.raw.fids[row] not in rows.raw.chosen
        needs = (ids.find(other, rows, row, "needs") for other in split_known(cell["needs"], ids))
        pattern, yields = next(iter(volumes[row].items()))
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
                mandatory=cell["mandatory"] and not outside,
                excluded="selection" if outside else "field" if cell["excluded"] else "",
                days=cell["days"],
                needs=tuple(other for other in needs if other is not None),
                storage=storages.find(cell["storage"], rows, row, "storage"),
                effort=cell["effort"],
                pattern=pattern,
                patterns=volumes[row] if pattern else {},
            )
        )
    sites = [_by_area(site, rows, row, settings) for row, site in enumerate(sites)]
    for row, site in enumerate(sites):
        for other in site.needs:
            warn_unless_corridor(sites[other], rows, row, "needs")
    _check_methods(rows)
    _check_overlaps(rows, sites)
    return sites


def _by_area(site: Site, rows: ParsedRows, row: int, settings: Settings) -> Site:
    """With its cost by the hectare, and left out if it has too little wood to be worth a crew's coming."""
    cost_ha = settings.cost_ha if rows["cost_ha"][row] is None else rows["cost_ha"][row]
    if cost_ha and site.shape is not None and not site.hectares:
        rows.warn(tr("The site has no area, so cost_ha adds nothing."), tr("Draw it as a polygon."), row, "cost_ha")
    volume = max(own.volume for own in site.by_pattern())
    small = 0 < volume < max(settings.min_site_m3, settings.min_ha_m3 * site.hectares)
    left_out = small and not (site.mandatory or site.is_corridor or site.excluded)
    excluded = "small" if left_out else site.excluded
    return replace(site, cost_fixed=site.cost_fixed + cost_ha * site.hectares, excluded=excluded)


def apply_landings(sites: list[Site], landings: ParsedRows, ids: Ids) -> None:
    for row, (name,) in landings.records("site_id"):
        at = ids.get(name)
        if at is None:
            message = tr("There is no “{name}” in {layer}.", name=name, layer=ids.rows.raw.label)
            landings.warn(message, ids.hint(name) + tr("Correct the name, or add it there."), row, "site_id")
        elif not landings.has_own_id(row):
            landings.error(tr("The site has more than one landing."), tr("Keep one of them."), row, "site_id")
        elif landings.shapes is not None:
            sites[at] = replace(sites[at], landing=shapely.centroid(landings.shapes[row]))


def check_numbering(rows: ParsedRows, referring: list[ParsedRows]) -> None:
    """Sites with no ids go by row number. Where another column holds the ids that are used, that must be a slip."""
    used = {cells.fold(name) for table in referring for name in table["site_id"] if name}
    if "site_id" in rows.columns or not used or not len(rows):
        return
    numbers = [str(rows.number(row)) for row in range(len(rows))]
    for header in rows.raw.headers:
        values = [cells.fold(cells.name(cell)) for cell in rows.column(header)]
        has_them = len(set(values)) == len(values) and len(used.intersection(values)) >= len(used.intersection(numbers))
        if has_them and any(value in used and value != number for value, number in zip(values, numbers)):
            message = tr("Other tables refer to the sites by row number, but this field seems to hold those ids.")
            remedy = tr("Choose it as site_id, or give the sites a field site_id.")
            (rows.warn if plain(header) in FILES_OWN_KEYS else rows.error)(message, remedy, None, header)
            return
    rows.repaired(tr("The sites have no site_id, so other tables refer to them by row number, from 1."))


def warn_unless_corridor(site: Site, rows: ParsedRows, row: int, field: str) -> None:
    if not site.is_corridor:
        message = tr("{name} is not a corridor; it will still be cut first.", name=site.id)
        rows.warn(message, tr("Set its method to infrastructure."), row, field)


def _check_methods(rows: ParsedRows) -> None:
    """The user's own method is allowed, but it escapes the neighbour rule, so a slip must not pass unseen."""
    for word in sorted(set(rows["method"]) - set(METHODS)):
        message = tr("“{name}” is taken as your own method: it is no clear-cut and no corridor.", name=word)
        remedy = did_you_mean(word, METHODS) + tr("Known methods: {names}.", names=listing(METHODS))
        rows.warn(message, remedy, rows["method"].index(word), "method")


def _check_overlaps(rows: ParsedRows, sites: list[Site]) -> None:
    if rows.shapes is None:
        return
    shapes = rows.shapes
    a, b = shapely.STRtree(shapes).query(shapes, "intersects")
    corridor = np.array([site.method == CORRIDOR for site in sites])
    keep = (a < b) & ~corridor[a] & ~corridor[b]
    a, b = a[keep], b[keep]
    shared = shapely.area(shapely.intersection(shapes[a], shapes[b]))
    least = np.maximum(_OVERLAP_M2, _OVERLAP_SHARE * np.minimum(shapely.area(shapes[a]), shapely.area(shapes[b])))
    for first, second, area in zip(a[shared > least], b[shared > least], shared[shared > least]):
        message = tr("The site overlaps {name} by {area} ha.", name=sites[second].id, area=amount(area / HECTARE_M2, 2))
        both_clear = sites[first].method == sites[second].method == CLEAR
        remedy = tr("Only one of the two can be cut.") if both_clear else tr("Check that no wood is counted twice.")
        rows.warn(message, remedy, first)


def apply_pins(sites: list[Site], pins: ParsedRows, ids: Ids) -> None:
    earlier: dict[int, tuple] = {}
    for row, (name, cut, start, end) in pins.records("site_id", "cut", "start", "end"):
        at = ids.get(name)
        if at is None:
            message = tr("There is no “{name}” in {layer}.", name=name, layer=ids.rows.raw.label)
            pins.warn(message, ids.hint(name) + tr("The pin is not used."), row, "site_id")
        elif earlier.setdefault(at, (cut, start, end)) != (cut, start, end):
            pins.error(tr("The site has two pins that differ."), tr("Keep one of them."), row, "site_id")
        elif start is not None and end is not None and end < start:
            pins.error(tr("It ends before it starts."), tr("Put the earlier date first."), row, "end")
        elif not cut:
            sites[at] = replace(sites[at], mandatory=False, excluded="pin", pin="keep")
        elif sites[at].excluded != "selection":
            pin = "cut" if start is None and end is None else "dates"
            sites[at] = replace(sites[at], mandatory=True, excluded="", pin=pin, fixed_start=start, fixed_end=end)


Criterion = tuple[str, list[Any], str, np.ndarray]


def limit_criteria(rows: ParsedRows, sites: ParsedRows) -> Iterator[Criterion]:
    """For each column that limits go by: its header and values, the schema's field if any, and the sites' values."""
    for header in rows.raw.headers if len(rows) and len(sites) else ():
        wanted = rows.column(header)
        if header in rows.columns.values() or is_remark(header) or all(map(cells.is_blank, wanted)):
            continue
        found = _site_values(header, sites)
        if found is None:
            hint = did_you_mean(header, sites.raw.headers)
            rows.error(tr("The sites have no such field."), hint + tr("Rename it, or call it “note”."), None, header)
            continue
        is_method = guess_fields(sites.table, [header]).get("method") is not None
        values = rows.parse(Field(header, Kind.NAME, ""), header)
        rows.read_as[header] = tr("the sites it caps")
        yield header, [cells.method(cell) if is_method and cell else cell for cell in values], *found


def read_limits(rows: ParsedRows, sites: ParsedRows) -> list[Limit]:
    """Each limit with the sites whose fields match all of its filled cells."""
    if not len(rows) or not len(sites):
        return []
    criteria = list(limit_criteria(rows, sites))
    limits = []
    for row, (most,) in rows.records("max_volume"):
        inside, label = np.ones(len(sites), bool), []
        for header, wanted, _, found in criteria:
            if (word := wanted[row]) is not None:
                label.append(_term(header, word))
                inside &= (match := found == cells.fold(word))
                if not match.any():
                    message = tr("No site has “{value}” here, so the limit holds nothing back.", value=word)
                    rows.warn(message, did_you_mean(word, set(found)) + tr("Correct it, or delete it."), row, header)
        limits.append(Limit(", ".join(label) or tr("all sites"), most, tuple(np.flatnonzero(inside).tolist())))
    return limits


def _term(header: str, word: str) -> str:
    """A word such as “coniferous” says what it is; a code such as “L1” needs its field's name."""
    if word in METHODS:
        return tr(METHODS[word])
    return word if word.isalpha() and len(word) > 3 else f"{cells.tidy(header)} {word}"


def _site_values(header: str, sites: ParsedRows) -> tuple[str, np.ndarray] | None:
    """The schema's field that a column of the limits names, if any, and the sites' values in it, folded."""
    known = next(iter(guess_fields(sites.table, [header])), "")
    if (
        known
        and not sites.table.field(known).of_inventory
        and (known in sites.columns or known in ("method", "site_id"))
    ):
        values = sites[known]
    else:
        same = [h for h in sites.raw.headers if plain(h) == plain(header)]
        cut = [
            h
            for h in sites.raw.headers
            if (is_cut_short(h) and plain(header).startswith(plain(h)))
            or (is_cut_short(header) and plain(h).startswith(plain(header)))
        ]
        if len(same or cut) != 1:
            return None
        known, values = "", sites.column((same or cut)[0])
        sites.read_as.setdefault((same or cut)[0], tr("for the limits"))
    folded = ["" if cells.is_blank(value) else cells.fold(cells.name(value)) for value in values]
    return known, np.array(folded, dtype=object)
