"""Each site's volume by assortment, from whichever source the user has."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...problems import errors_in
from ...text import listing, tr
from ..model import Site
from ..parsing.headers import volume_fields
from ..parsing.rows import ParsedRows
from .bucking import buck, stock_of_leading_species, stock_of_sites, stock_of_table
from .figure_units import unit_in_header
from .names import Assortments, Ids
from .site_volumes import NO_PATTERN, Patterns, Volumes, Yields, rows_of_known_sites
from .unit_factors import ANY_ASSORTMENT, UnitFactors
from .volume_fields import add_from_fields

_EVEN_PATTERNS = 0.7  # a site's smallest pattern should give at least this share of its largest


def read_volumes(
    tables: dict[str, ParsedRows], sites: Ids, assortment: Assortments, factors: UnitFactors, thinning_share: float
) -> Volumes:
    """Fields that the user has picked come first, then `yields`, `v_` fields, `stock`, stock_ha and standing_m3."""
    rows = sites.rows
    volumes: Yields = [defaultdict(lambda: defaultdict(float)) for _ in range(len(rows))]
    v_fields = volume_fields(rows.raw.headers)
    picked_stock = bool(rows.raw.mapping.get("stock_ha"))
    earlier_problems = len(rows.problems)
    stock = None
    if rows.raw.volume_fields or (v_fields and not len(tables["yields"]) and not picked_stock):
        used = ["sites"]
        add_from_fields(rows, rows.raw.volume_fields or v_fields, assortment, factors, volumes)
    elif len(tables["yields"]) and not picked_stock:
        used = ["yields"]
        _add_from_yields(tables["yields"], sites, assortment, volumes)
    elif "stock_ha" in rows.columns and (picked_stock or not len(tables["stock"])):
        used, stock_field = ["sites", "bucking"], "stock_ha"
        stock = stock_of_sites(rows, factors, thinning_share)
    elif "standing_m3" in rows.columns and not len(tables["stock"]):
        used, stock_field = ["sites", "bucking"], "standing_m3"
        stock = stock_of_leading_species(rows)
    else:
        used, stock_field = ["stock", "bucking"], "volume"
        stock = stock_of_table(tables["stock"], sites)
    source, standing = tables[used[0]], rows["standing_m3"]
    if stock is not None:
        buck(source, stock, tables["bucking"], assortment, volumes)
        _keep_the_weight(source, stock_field, factors, volumes)
        standing = np.bincount([item.site for item in stock], [item.volume for item in stock], len(rows)).tolist()
    for name in ("yields", "stock", "bucking"):
        if len(tables[name]) and name not in used:
            message = tr("This is not used: volumes come from {layer}.", layer=source.raw.label)
            tables[name].warn(message, tr("Keep one source of volumes."))

    volumes = [_whole_patterns(patterns) for patterns in volumes]
    has_wood = any(any(patterns.values()) for patterns in volumes)
    is_explained = not source.usable or errors_in(rows.problems[earlier_problems:])
    if len(rows) and not has_wood and not is_explained:
        remedy = tr("Choose the volume fields of the sites, or add a yields table whose site_id matches theirs.")
        rows.error(tr("No site has any volume."), remedy)
    return Volumes(volumes, standing, source)


def _keep_the_weight(source: ParsedRows, field: str, factors: UnitFactors, volumes: Yields) -> None:
    """A stock in tons was brought to m³ as any wood. But 30% of 100 tons are 30 tons, whatever a ton of that holds."""
    header = source.columns.get(field, "")
    if header not in source.conversions:
        return
    unit = unit_in_header(source, source.table.field(field), header, factors).unit
    of_any_wood = factors.get(unit, ANY_ASSORTMENT)
    if not (of_any_wood and factors.differ(unit) and source.is_in_m3):
        return
    for yields in (yields for patterns in volumes for yields in patterns.values()):
        for name in yields:
            yields[name] *= (factors.get(unit, name) or of_any_wood) / of_any_wood


def _whole_patterns(parts: Patterns) -> Patterns:
    """Each pattern with the wood that is common to all added. A site with no patterns has just NO_PATTERN."""
    common = parts.get(NO_PATTERN, {})

    def with_common(part: dict[str, float]) -> dict[str, float]:
        volumes = {name: common.get(name, 0.0) + part.get(name, 0.0) for name in {**common, **part}}
        return {name: volume for name, volume in volumes.items() if volume > 0}

    patterns = {pattern: whole for pattern, part in parts.items() if pattern and (whole := with_common(part))}
    return patterns or {NO_PATTERN: with_common({})}


def _add_from_yields(rows: ParsedRows, sites: Ids, assortment: Assortments, volumes: Yields) -> None:
    pattern_name = Assortments()  # patterns' spellings are unified in the same way
    for row, site, written, pattern, volume in rows_of_known_sites(rows, sites, "assortment", "pattern"):
        patterns = volumes[site]
        pattern = pattern_name(pattern or NO_PATTERN)
        name = assortment(written)
        if name in patterns[pattern]:
            message = tr(
                "Site {site} has “{name}” twice; the volumes were added.", site=sites.names[site], name=written
            )
            rows.warn(message, tr("Delete the row if it is a copy."), row, "assortment")
        elif any(name in yields for other, yields in patterns.items() if bool(other) != bool(pattern)):
            message = tr(
                "Site {site} has “{name}” both with a pattern and without; the volumes were added.",
                site=sites.names[site],
                name=written,
            )
            rows.warn(message, tr("If the blank rows are a pattern of their own, name it."), row, "pattern")
        patterns[pattern][name] += volume


def report_uneven_patterns(source: ParsedRows, sites: Sequence[Site]) -> None:
    """The same trees give about the same volume, however they are bucked."""
    totals = {site.id: [sum(yields.values()) for yields in site.patterns.values()] for site in sites if site.patterns}
    if uneven := [name for name, volumes in totals.items() if min(volumes) < _EVEN_PATTERNS * max(volumes)]:
        message = tr("The patterns of these sites give very different volumes: {names}.", names=listing(uneven))
        source.warn(message, tr("Check the patterns' spelling, and that each has all its rows."), None, "pattern")
