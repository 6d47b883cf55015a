"""Each site's volume by assortment, from whichever of the three sources the user has."""

from __future__ import annotations

import re
from collections import defaultdict

import numpy as np
import shapely

from ..text import did_you_mean, listing, percent, tr
from .cells import fold
from .headers import is_cut_short, volume_fields
from .names import Assortments, Ids
from .rows import Rows
from .schema import Field, Kind

Yields = list[dict[str, float]]
_VOLUME = Field("volume", Kind.NUMBER, "", default=0.0)


def read_volumes(tables: dict[str, Rows], sites: Ids, assortment: Assortments) -> Yields:
    """Fields picked by the user come first, then `yields`, then `v_` fields, then `stock` and `bucking`."""
    rows = sites.rows
    volumes: Yields = [defaultdict(float) for _ in range(len(rows))]
    named = volume_fields(rows.raw.headers)
    before = len(rows.problems)
    if rows.raw.volume_fields or (named and not len(tables["yields"])):
        source = rows
        _from_fields(rows, rows.raw.volume_fields or named, assortment, volumes)
    elif len(tables["yields"]):
        source = tables["yields"]
        _from_yields(source, sites, assortment, volumes)
    else:
        source = tables["stock"]
        _from_stock(source, tables["bucking"], sites, assortment, volumes)
    for other in (tables["yields"], tables["stock"]):
        if len(other) and other is not source:
            message = tr("This is not used: volumes come from {layer}.", layer=source.raw.label)
            other.warn(message, tr("Keep one source of volumes."))
    result = [{name: volume for name, volume in own.items() if volume > 0} for own in volumes]
    explained = any(problem.severity.value == "error" for problem in rows.problems[before:])
    if len(rows) and not any(result) and source.usable and not explained:
        remedy = tr("Choose the volume fields of the sites, or add a yields table whose site_id matches theirs.")
        rows.error(tr("No site has any volume."), remedy)
    return result


def _from_fields(rows: Rows, fields: dict[str, str], assortment: Assortments, volumes: Yields) -> None:
    scale = np.ones(len(rows))
    if rows.raw.per_hectare and rows.shapes is not None:
        scale = np.nan_to_num(shapely.area(rows.shapes)) / 10_000
        for row in np.flatnonzero(shapely.get_dimensions(rows.shapes) == 0).tolist():
            rows.error(tr("The site has no area, so m³/ha cannot be used."), tr("Draw it as a polygon."), row)
    names = {header: _whole_name(rows, header, name, assortment) for header, name in fields.items()}
    for header, name in names.items():
        if header not in rows.raw.headers:
            rows.error(tr("The field chosen for {name} is gone.", name=name), tr("Choose it again."), None, header)
        elif name is not None:
            for own, value, factor in zip(volumes, rows.parse(_VOLUME, header), scale.tolist()):
                own[assortment(name)] += round(value * factor, 3) if rows.raw.per_hectare else value


def _whole_name(rows: Rows, header: str, name: str, assortment: Assortments) -> str | None:
    """The ordered assortment that a field name, perhaps cut to ten characters, stands for."""
    if name in assortment or not is_cut_short(header) or not fold(header).endswith(fold(name)):
        return name
    fits = assortment.starting_with(name)
    stem = re.sub(r"_?\d+$", "", name)  # GDAL numbers the names that collide when cut
    twins = [h for h in rows.raw.headers if h != header and re.fullmatch(re.escape(header[:8]) + r"[_\d]\d", h)]
    if len(fits) == 1 and not twins:
        rows.repaired(tr("The shortened field name was read as “{name}”.", name=fits[0]), None, header)
        return fits[0]
    fits = fits or (assortment.starting_with(stem) if stem and stem != name else [])
    if not fits:
        return name
    rows.error(
        tr("The field name was cut short and could mean {names}.", names=listing(fits)),
        tr("Name its assortment under Volumes, or use a yields table or a GeoPackage."),
        None,
        header,
    )
    return None


def _site_rows(rows: Rows, sites: Ids, *fields: str) -> list[tuple]:
    """(row, site, *fields) for rows of known sites. A filter on the sites leaves others, so they only warn."""
    found = []
    unknown: dict[str, int] = {}
    for row, (name, *values) in rows.records("site_id", *fields):
        site = sites.get(name)
        if site is None:
            unknown.setdefault(name, row)
        else:
            found.append((row, site, *values))
    if unknown and sites.rows.usable:
        first, row = next(iter(unknown.items()))
        message = tr(
            "These sites are not in {layer}, so their volumes are not used: {names}.",
            layer=sites.rows.raw.label,
            names=listing(unknown),
        )
        rows.warn(message, sites.hint(first) + tr("Correct the name, or add it there."), row, "site_id")
    return found


def _from_yields(rows: Rows, sites: Ids, assortment: Assortments, volumes: Yields) -> None:
    for row, site, name, volume in _site_rows(rows, sites, "assortment", "volume"):
        if assortment(name) in volumes[site]:
            message = tr("Site {site} has “{name}” twice; the volumes were added.", site=sites.names[site], name=name)
            rows.warn(message, tr("Delete the row if it is a copy."), row, "assortment")
        volumes[site][assortment(name)] += volume


def _from_stock(stock: Rows, bucking: Rows, sites: Ids, assortment: Assortments, volumes: Yields) -> None:
    shares: dict[tuple[str, str], list[tuple[str, float]]] = defaultdict(list)
    last_row = {}
    for row, (species, grade, name, share) in bucking.records("species", "class", "assortment", "share"):
        key = fold(species), fold(grade or "")
        shares[key].append((assortment(name), share))
        last_row[key] = row
    for key, parts in shares.items():
        total = sum(share for _, share in parts)
        if total > 1.005:
            message = tr("The shares of this species and class add up to {total}.", total=percent(total))
            bucking.error(message, tr("Make them add up to 100% or less."), last_row[key], "share")
    missing = set()
    for row, site, species, grade, volume in _site_rows(stock, sites, "species", "class", "volume"):
        key = fold(species), fold(grade or "")
        found = shares.get(key) or shares.get((key[0], ""))
        if not found and key not in missing and bucking.usable:
            missing.add(key)
            message = tr("The bucking table has no row for “{name}”.", name=f"{species} {grade or ''}".strip())
            hint = did_you_mean(species, {name for name, _ in shares} - {key[0]})
            stock.error(message, hint + tr("Correct the name, or add it there."), row, "species")
        for name, share in found or ():
            volumes[site][name] += volume * share
