"""What the sources of the sites' volumes have in common."""

from __future__ import annotations

from typing import NamedTuple

import shapely

from ...text import listing, tr
from ..model import HECTARE_M2
from ..parsing.rows import ParsedRows
from ..schema import M3_HA
from .names import Ids

Patterns = dict[str, dict[str, float]]  # bucking pattern -> assortment -> m³
Yields = list[Patterns]  # by site
NO_PATTERN = ""  # while volumes are read, it holds the wood that every pattern of the site gives


class Volumes(NamedTuple):
    """By row of the sites."""

    yields: Yields
    standing: list[float | None]  # m³ that felling takes, before bucking; None where that is not known
    source: ParsedRows  # the table that they come from


def on_whole_site(sites: ParsedRows, site: int, per_hectare: float) -> float:
    shape = None if sites.shapes is None else sites.shapes[site]
    if shape is None:
        return 0.0
    if per_hectare and shapely.get_dimensions(shape) < 2:
        sites.error(tr("The site has no area, so m³/ha cannot be used."), tr("Draw it as a polygon."), site)
    return round(per_hectare * shape.area / HECTARE_M2, 3)


def rows_of_known_sites(rows: ParsedRows, sites: Ids, *fields: str) -> list[tuple]:
    """(row, site, *fields, m³) for each row of a yields or stock table.

    Rows of unknown sites only draw a warning, since a filter on the sites' layer leaves such rows behind.
    """
    found = []
    unknown: dict[str, int] = {}  # id -> its first row
    per_hectare = "volume" in rows.columns and rows.conversions[rows.columns["volume"]].per_hectare
    if per_hectare:
        rows.read_as[rows.columns["volume"]] += f", {tr(M3_HA)}"
    for row, (name, volume, *values) in rows.records("site_id", "volume", *fields):
        site = sites.get(name)
        if site is None:
            unknown.setdefault(name, row)
        else:
            found.append((row, site, *values, on_whole_site(sites.rows, site, volume) if per_hectare else volume))
    if unknown and sites.rows.usable:
        first, row = next(iter(unknown.items()))
        message = tr(
            "These sites are not in {layer}, so their volumes are not used: {names}.",
            layer=sites.rows.raw.label,
            names=listing(unknown),
        )
        rows.warn(message, sites.hint(first) + tr("Correct the name, or add it there."), row, "site_id")
    return found
