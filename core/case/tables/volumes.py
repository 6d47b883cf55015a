"""Each site's volume by assortment, from whichever source the user has."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np
import shapely

from ...text import amount, did_you_mean, listing, percent, tr
from ..model import HECTARE_M2
from ..parsing import cells
from ..parsing.cells import fold
from ..parsing.headers import assortment_of, is_cut_short, volume_fields
from ..parsing.rows import ParsedRows
from ..parsing.totals import is_total
from ..schema import M3, M3_HA, Field, Kind
from . import composition
from .names import Assortments, Ids

Patterns = dict[str, dict[str, float]]  # pattern -> assortment -> m³
Yields = list[Patterns]  # by site. While they are read, the blank pattern holds what is common to all
Shares = dict[str, list[tuple[str, float]]]  # pattern -> assortments with their shares
Grade = tuple[str, str]  # species and class, folded
_VOLUME = Field("volume", Kind.NUMBER, "", M3, 0.0, by_area=True)
_OTHERS = "*"
_WORDS_FOR_OTHERS = (_OTHERS, "other", "others", "all other", "all others", "прочие", "остальные", "другие")
_LEAST_SITES_FOR_A_SUM = 3


def read_volumes(
    tables: dict[str, ParsedRows], sites: Ids, assortment: Assortments, thinning_share: float
) -> tuple[Yields, ParsedRows]:
    """The volumes, and the table that they come from.

    Fields that the user has picked come first, then `yields`, `v_` fields, `stock`, and the sites' stock_ha.
    """
    rows = source = sites.rows
    volumes: Yields = [defaultdict(lambda: defaultdict(float)) for _ in range(len(rows))]
    named = volume_fields(rows.raw.headers)
    picked_stock = bool(rows.raw.mapping.get("stock_ha"))
    before, bucked = len(rows.problems), False
    if rows.raw.volume_fields or (named and not len(tables["yields"]) and not picked_stock):
        _from_fields(rows, rows.raw.volume_fields or named, assortment, volumes)
    elif len(tables["yields"]) and not picked_stock:
        source = tables["yields"]
        _from_yields(source, sites, assortment, volumes)
    elif "stock_ha" in rows.columns and (picked_stock or not len(tables["stock"])):
        bucked = True
        _buck(rows, _stock_of_sites(rows, thinning_share), tables["bucking"], assortment, volumes)
    else:
        source, bucked = tables["stock"], True
        _buck(source, _site_rows(source, sites, "species", "class"), tables["bucking"], assortment, volumes)
    for other in (tables["yields"], tables["stock"], *(() if bucked else (tables["bucking"],))):
        if len(other) and other is not source:
            message = tr("This is not used: volumes come from {layer}.", layer=source.raw.label)
            other.warn(message, tr("Keep one source of volumes."))
    result = [_whole_patterns(own) for own in volumes]
    explained = any(problem.severity.value == "error" for problem in rows.problems[before:])
    if len(rows) and not any(any(own.values()) for own in result) and source.usable and not explained:
        remedy = tr("Choose the volume fields of the sites, or add a yields table whose site_id matches theirs.")
        rows.error(tr("No site has any volume."), remedy)
    return result, source


def _whole_patterns(parts: Patterns) -> Patterns:
    """Each pattern with the common rows added. A site with no patterns has just the blank one."""
    common = parts.get("", {})

    def added(own: dict[str, float]) -> dict[str, float]:
        volumes = {name: common.get(name, 0.0) + own.get(name, 0.0) for name in {**common, **own}}
        return {name: volume for name, volume in volumes.items() if volume > 0}

    return {pattern: whole for pattern, own in parts.items() if pattern and (whole := added(own))} or {"": added({})}


def _on_whole_site(rows: ParsedRows, site: int, per_hectare: float) -> float:
    shape = None if rows.shapes is None else rows.shapes[site]
    if shape is not None and per_hectare and shapely.get_dimensions(shape) == 0:
        rows.error(tr("The site has no area, so m³/ha cannot be used."), tr("Draw it as a polygon."), site)
    return 0.0 if shape is None else round(per_hectare * shape.area / HECTARE_M2, 3)


def _from_fields(rows: ParsedRows, fields: dict[str, str], assortment: Assortments, volumes: Yields) -> None:
    columns = {}
    names = {header: _whole_name(rows, header, name, assortment) for header, name in fields.items()}
    for header, name in names.items():
        if header not in rows.raw.headers:
            rows.error(tr("The field chosen for {name} is gone.", name=name), tr("Choose it again."), None, header)
        elif name is not None:
            unit = cells.tidy(header).partition(assortment_of(header))[2]
            values = rows.parse(replace(_VOLUME, name=name), header, unit)
            if rows.raw.per_hectare or rows.conversions[header].per_hectare:
                values = [_on_whole_site(rows, site, value) for site, value in enumerate(values)]
                rows.read_as[header] += f", {tr(M3_HA)}"
            columns[header] = name, values
    for header, (name, values) in columns.items():
        others = [own for other, (_, own) in columns.items() if other != header]
        if name not in assortment and _is_their_total(name, values, others):
            rows.repaired(tr("The field is the total of the other volumes, and was skipped."), None, header)
            del rows.read_as[header]
            continue
        for own, value in zip(volumes, values):
            own[""][assortment(name)] += value


def _is_their_total(name: str, values: list[float], others: list[list[float]]) -> bool:
    """By its name, or by its figures on enough sites to rule out chance."""
    if others and is_total(name):
        return True
    if sum(map(any, others)) < 2 or len(set(values)) < _LEAST_SITES_FOR_A_SUM:
        return False
    return bool(np.allclose(values, np.sum(others, axis=0), rtol=0.001, atol=0.5))


def _whole_name(rows: ParsedRows, header: str, name: str, assortment: Assortments) -> str | None:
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


def _site_rows(rows: ParsedRows, sites: Ids, *fields: str) -> list[tuple]:
    """(row, site, *fields, m³) for rows of known sites. A filter on the sites leaves others, so they only warn."""
    found = []
    unknown: dict[str, int] = {}
    per_hectare = "volume" in rows.columns and rows.conversions[rows.columns["volume"]].per_hectare
    if per_hectare:
        rows.read_as[rows.columns["volume"]] += f", {tr(M3_HA)}"
    for row, (name, volume, *values) in rows.records("site_id", "volume", *fields):
        site = sites.get(name)
        if site is None:
            unknown.setdefault(name, row)
        else:
            found.append((row, site, *values, _on_whole_site(sites.rows, site, volume) if per_hectare else volume))
    if unknown and sites.rows.usable:
        first, row = next(iter(unknown.items()))
        message = tr(
            "These sites are not in {layer}, so their volumes are not used: {names}.",
            layer=sites.rows.raw.label,
            names=listing(unknown),
        )
        rows.warn(message, sites.hint(first) + tr("Correct the name, or add it there."), row, "site_id")
    return found


def _from_yields(rows: ParsedRows, sites: Ids, assortment: Assortments, volumes: Yields) -> None:
    spelt = Assortments()
    for row, site, name, pattern, volume in _site_rows(rows, sites, "assortment", "pattern"):
        own, pattern, sort = volumes[site], spelt(pattern or ""), assortment(name)
        if sort in own[pattern]:
            message = tr("Site {site} has “{name}” twice; the volumes were added.", site=sites.names[site], name=name)
            rows.warn(message, tr("Delete the row if it is a copy."), row, "assortment")
        elif any(sort in sorts for other, sorts in own.items() if bool(other) != bool(pattern)):
            message = tr(
                "Site {site} has “{name}” both with a pattern and without; the volumes were added.",
                site=sites.names[site],
                name=name,
            )
            rows.warn(message, tr("If the blank rows are a pattern of their own, name it."), row, "pattern")
        own[pattern][sort] += volume


def _stock_of_sites(rows: ParsedRows, thinning_share: float) -> list[tuple]:
    """As `_site_rows` gives a stock table: (row, site, species, class, m³)."""
    if not composition.is_given(rows):
        remedy = tr("Under Volumes, choose its species formula, or its species and percent fields.")
        rows.error(tr("The stock is not split by species."), remedy, None, "stock_ha")
        return []
    for spec in rows.table.fields:
        is_needed = "composition" not in rows.columns or spec.name in ("stock_ha", "composition")
        if spec.of_inventory and spec.name in rows.columns and is_needed:
            rows.values[spec.name] = rows.parse(spec, rows.columns[spec.name])
    removed = [thinning_share if method in ("thinning", "selective") else 1.0 for method in rows["method"]]
    if min(removed) < 1:
        rows.repaired(
            tr("Thinnings and selective cuts take {share} of the stock: thinning_share.", share=percent(thinning_share))
        )
    return [
        (row, row, species, None, _on_whole_site(rows, row, stock) * removed[row] * share)
        for row, stock in enumerate(rows["stock_ha"])
        for species, share in (composition.shares_of(rows, row).items() if stock else ())
    ]


def _bucking_shares(bucking: ParsedRows, assortment: Assortments) -> tuple[dict[Grade, Shares], dict[Grade, int]]:
    """The shares of each species and class, and its last row."""
    shares: dict[Grade, Shares] = {}
    last_row, spelt = {}, Assortments()
    fields = "species", "class", "assortment", "share", "pattern"
    for row, (species, grade, name, share, pattern) in bucking.records(*fields):
        key = _OTHERS if fold(species) in _WORDS_FOR_OTHERS else fold(species), fold(grade or "")
        shares.setdefault(key, {}).setdefault(spelt(pattern or ""), []).append((assortment(name), share))
        last_row[key] = row
    for key, own in shares.items():
        if (total := _greatest_total(own)) > 1.005:
            message = tr("The shares of this species and class add up to {total}.", total=percent(total))
            bucking.error(message, tr("Make them add up to 100% or less."), last_row[key], "share")
    return shares, last_row


def _greatest_total(shares: Shares) -> float:
    """Over the patterns."""
    totals = {pattern: sum(share for _, share in parts) for pattern, parts in shares.items()}
    return totals.pop("", 0.0) + max(totals.values(), default=0.0)


def _check_patterns(
    bucking: ParsedRows, shares: dict[Grade, Shares], last_row: dict[Grade, int], sites: list[set]
) -> None:
    """A site has one pattern for all its species. One that lacked it would lose its wood unseen."""
    reported: set[Grade] = set()
    for grades in sites:
        patterns = {pattern for key in grades for pattern in shares[key]} - {""}
        for key in sorted(grades - reported):
            if set(shares[key]) != {""} and (lacking := patterns - set(shares[key])):
                reported.add(key)
                message = tr(
                    "This species has no rows for the patterns {names}, which others on its sites have.",
                    names=listing(sorted(lacking)),
                )
                bucking.error(message, tr("Add them, or clear its patterns."), last_row[key], "pattern")


def _buck(
    source: ParsedRows, stock: list[tuple], bucking: ParsedRows, assortment: Assortments, volumes: Yields
) -> None:
    if stock and not len(bucking) and source.table.name == "sites":
        source.repaired(tr("There is no bucking table, so each species is one assortment."))
        for _, site, species, _, volume in stock:
            volumes[site][""][assortment(species)] += volume
        return
    shares, last_row = _bucking_shares(bucking, assortment)
    field = next((name for name in ("composition", "species_1") if name in source.columns), "species")
    missing, others, uncut = set(), set(), 0.0
    grades: list[set[Grade]] = [set() for _ in volumes]  # by site
    for row, site, species, grade, volume in stock:
        keys = [(name, kind) for name in (fold(species), _OTHERS) for kind in (fold(grade or ""), "")]
        key = next((key for key in keys if key in shares), None)
        if key is None and keys[0] not in missing and bucking.usable:
            missing.add(keys[0])
            message = tr("The bucking table has no row for “{name}”.", name=f"{species} {grade or ''}".strip())
            hint = did_you_mean(species, {name for name, _ in shares} - {keys[0][0]})
            source.error(message, hint + tr("Correct the name, add it there, or add a row for *."), row, field)
        if key is not None:
            others |= {species} if key[0] == _OTHERS else set()
            uncut += volume * max(0.0, 1 - _greatest_total(shares[key]))
            grades[site].add(key)
            for pattern, parts in shares[key].items():
                for name, share in parts:
                    volumes[site][pattern][name] += volume * share
    _check_patterns(bucking, shares, last_row, grades)
    _account_for_bucking(bucking, {fold(species) for _, _, species, _, _ in stock}, last_row, others, uncut)


def _account_for_bucking(
    bucking: ParsedRows, grown: set[str], last_row: dict[Grade, int], others: set[str], uncut: float
) -> None:
    for (species, _), row in last_row.items() if grown else ():
        if species not in (*grown, _OTHERS):
            message = tr("No site has the species “{name}”, so the row is not used.", name=bucking["species"][row])
            bucking.warn(message, did_you_mean(species, grown) + tr("Correct it, or delete it."), row, "species")
    if others:
        bucking.repaired(tr("These take the row for all other species: {names}.", names=listing(sorted(others), 30)))
    if uncut >= 1:
        bucking.repaired(tr("The shares leave {volume} m³ of the stock in no assortment.", volume=amount(uncut)))
