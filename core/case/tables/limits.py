"""Limits on the cut, each with the sites that it covers."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ...text import did_you_mean, tr
from ..model import Limit
from ..parsing import cells
from ..parsing.headers import guess_fields, is_cut_short, is_remark, plain
from ..parsing.rows import ParsedRows
from ..schema import METHODS, Field, Kind

_LONGEST_CODE = 3  # letters


class Criterion(NamedTuple):
    """A column of the limits table that picks sites, such as lease or method."""

    header: str
    wanted: list[Any]  # by limit; None takes every site
    field: str  # of the sites in the schema, or "" for a column that only the user knows
    site_values: np.ndarray  # by site, folded


def limit_criteria(rows: ParsedRows, sites: ParsedRows) -> Iterator[Criterion]:
    if not len(rows) or not len(sites):
        return
    for header in rows.raw.headers:
        if header in rows.columns.values() or is_remark(header) or all(map(cells.is_blank, rows.column(header))):
            continue
        found = _site_values(header, sites)
        if found is None:
            hint = did_you_mean(header, sites.raw.headers)
            rows.error(tr("The sites have no such field."), hint + tr("Rename it, or call it “note”."), None, header)
            continue
        wanted = rows.parse(Field(header, Kind.NAME, ""), header)
        rows.read_as[header] = tr("the sites it caps")
        if "method" in guess_fields(sites.table, [header]):
            wanted = [word and cells.method(word) for word in wanted]
        yield Criterion(header, wanted, *found)


def read_limits(rows: ParsedRows, sites: ParsedRows) -> list[Limit]:
    """Each limit with the sites whose fields match all of its filled cells."""
    if not len(rows) or not len(sites):
        return []
    criteria = list(limit_criteria(rows, sites))
    limits = []
    for row, (max_volume,) in rows.records("max_volume"):
        is_covered = np.ones(len(sites), bool)
        terms = []
        for header, wanted, _, site_values in criteria:
            word = wanted[row]
            if word is None:
                continue
            terms.append(_term(header, word))
            matches = site_values == cells.fold(word)
            is_covered &= matches
            if not matches.any():
                message = tr("No site has “{value}” here, so the limit holds nothing back.", value=word)
                rows.warn(message, did_you_mean(word, set(site_values)) + tr("Correct it, or delete it."), row, header)
        label = ", ".join(terms) or tr("all sites")
        limits.append(Limit(label, max_volume, tuple(np.flatnonzero(is_covered).tolist())))
    return limits


def _term(header: str, word: str) -> str:
    """A part of a limit's label. A word such as “coniferous” is enough; a code such as “L1” needs its field's name."""
    if word in METHODS:
        return tr(METHODS[word])
    return word if word.isalpha() and len(word) > _LONGEST_CODE else f"{cells.tidy(header)} {word}"


def _site_values(header: str, sites: ParsedRows) -> tuple[str, np.ndarray] | None:
    """The `field` and `site_values` of a Criterion; None if the sites have no such column."""
    field = next(iter(guess_fields(sites.table, [header])), "")
    has_values = field in sites.columns or field in ("method", "site_id")  # these two have defaults
    if has_values and not sites.table.field(field).of_inventory:
        values = sites[field]
    else:
        namesakes = _namesakes(header, sites.raw.headers)
        if len(namesakes) != 1:
            return None
        field = ""
        values = sites.column(namesakes[0])
        sites.read_as.setdefault(namesakes[0], tr("for the limits"))
    folded = ["" if cells.is_blank(value) else cells.fold(cells.name(value)) for value in values]
    return field, np.array(folded, dtype=object)


def _namesakes(header: str, others: list[str]) -> list[str]:
    """The other headers with the same name, or else those that differ only as a shapefile shortens names."""

    def shortens(short: str, whole: str) -> bool:
        return is_cut_short(short) and plain(whole).startswith(plain(short))

    same = [other for other in others if plain(other) == plain(header)]
    return same or [other for other in others if shortens(other, header) or shortens(header, other)]
