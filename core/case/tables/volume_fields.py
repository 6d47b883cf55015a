"""Volumes from the sites table itself, which has a field for each assortment."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ...text import listing, tr
from ..parsing import cells
from ..parsing.cells import fold
from ..parsing.headers import assortment_of, is_cut_short
from ..parsing.rows import ParsedRows
from ..parsing.totals import is_total
from ..parsing.units import words_of
from ..schema import M3, M3_HA, Field, Kind
from .figure_units import unit_in_header
from .header_units import column_in_m3
from .names import Assortments
from .site_volumes import NO_PATTERN, Yields, on_whole_site
from .unit_factors import UnitFactors

_VOLUME = Field("volume", Kind.NUMBER, "", M3, 0.0, by_area=True)
_PLAIN_UNITS = {"ton", "tons", "tonne", "tonnes", "тонн", "cord", "cords", "mbf"}  # none is a code for a kind of wood
_LEAST_SITES_FOR_A_SUM = 3
_SUM_TOLERANCE, _SUM_TOLERANCE_M3 = 0.001, 0.5
_LETTERS_BEFORE_A_NUMBER = 8  # GDAL numbers the names that collide when cut, as v_spruce_1


def add_from_fields(
    rows: ParsedRows, fields: dict[str, str], assortment: Assortments, factors: UnitFactors, volumes: Yields
) -> None:
    """`fields` gives the assortment of each header."""
    columns = {}
    names = {header: _whole_name(rows, header, name, assortment) for header, name in fields.items()}
    for header, name in names.items():
        if header not in rows.raw.headers:
            rows.error(tr("The field chosen for {name} is gone.", name=name), tr("Choose it again."), None, header)
        elif name is not None:
            values = rows.parse(replace(_VOLUME, name=name), header, _unit_text(header, name))
            if rows.raw.per_hectare or rows.conversions[header].per_hectare:
                values = [on_whole_site(rows, site, value) for site, value in enumerate(values)]
                rows.read_as[header] += f", {tr(M3_HA)}"
            columns[header] = name, values
    for header, (name, values) in columns.items():
        others = [other_values for other, (_, other_values) in columns.items() if other != header]
        if name not in assortment and _is_their_total(name, values, others):
            rows.repaired(tr("The field is the total of the other volumes, and was skipped."), None, header)
            del rows.read_as[header]
            continue
        named = unit_in_header(rows, _VOLUME, header, factors, name)
        for patterns, value in zip(volumes, column_in_m3(rows, _VOLUME, header, values, named, factors, name)):
            patterns[NO_PATTERN][assortment(name)] += value


def _unit_text(header: str, name: str) -> str:
    """What follows the assortment. But “TONS_PULP” names a unit too, if its assortment is called pulp."""
    others = [word for word in words_of(header) if word not in words_of(name)]
    ending = cells.tidy(header).partition(assortment_of(header))[2]
    return ending or (" ".join(others) if _PLAIN_UNITS.intersection(others) else "")


def _is_their_total(name: str, values: list[float], others: list[list[float]]) -> bool:
    """Whether a field is the sum of the others: by its name, or by its figures on enough sites to rule out chance."""
    if others and is_total(name):
        return True
    if sum(map(any, others)) < 2 or len(set(values)) < _LEAST_SITES_FOR_A_SUM:
        return False
    return bool(np.allclose(values, np.sum(others, axis=0), rtol=_SUM_TOLERANCE, atol=_SUM_TOLERANCE_M3))


def _whole_name(rows: ParsedRows, header: str, name: str, assortment: Assortments) -> str | None:
    """The ordered assortment that a field name, perhaps cut to ten characters, stands for. None if that is in doubt."""
    if name in assortment or not is_cut_short(header) or not fold(header).endswith(fold(name)):
        return name
    fits = assortment.starting_with(name)
    stem = re.sub(r"_?\d+$", "", name)
    numbered = re.escape(header[:_LETTERS_BEFORE_A_NUMBER]) + r"[_\d]\d"
    twins = [other for other in rows.raw.headers if other != header and re.fullmatch(numbered, other)]
    if len(fits) == 1 and not twins:
        rows.repaired(tr("The shortened field name was read as “{name}”.", name=fits[0]), None, header)
        return fits[0]
    if not fits and stem and stem != name:
        fits = assortment.starting_with(stem)
    if not fits:
        return name
    rows.error(
        tr("The field name was cut short and could mean {names}.", names=listing(fits)),
        tr("Name its assortment under Volumes, or use a yields table or a GeoPackage."),
        None,
        header,
    )
    return None
