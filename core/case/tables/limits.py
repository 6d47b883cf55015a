"""Limits on the cut, each with the sites that it covers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...text import did_you_mean, listing, tr
from ..land import Stand
from ..model import Limit, Measure, Settings, Site
from ..parsing import cells, dates
from ..parsing.headers import is_remark
from ..parsing.rows import ParsedRows
from ..schema import METHODS, Field, Kind
from .names import is_bare_number
from .site_fields import folded, namesake, schema_field
from .species_groups import group_of, groups_named_by

_LONGEST_CODE = 3  # letters


class Criterion(NamedTuple):
    """A column of the limits table that picks sites, such as lease or method."""

    header: str
    wanted: list[Any]  # by limit; None takes every site
    field: str  # of the sites in the schema, or "" for a column that only the user knows
    site_values: np.ndarray  # by stand, folded


def limit_criteria(rows: ParsedRows, sites: ParsedRows) -> Iterator[Criterion]:
    if not len(rows) or not len(sites) or not _has_caps(rows):
        return
    for header in rows.raw.headers:
        if header in rows.columns.values() or is_remark(header) or all(map(cells.is_blank, rows.column(header))):
            continue
        found = _site_values(header, sites) or _by_its_words(header, rows, sites) or _by_groups(header, rows, sites)
        if found is None:
            hint = did_you_mean(header, sites.raw.headers)
            rows.error(tr("The sites have no such field."), hint + tr("Rename it, or call it “note”."), None, header)
            continue
        is_flag = _is_flag(found[0], sites)
        wanted = rows.parse(Field(header, Kind.FLAG if is_flag else Kind.NAME, ""), header)
        if is_flag:
            wanted = _yes_or_no(wanted)
        rows.read_as[header] = tr("the sites it caps")
        if schema_field(header, sites) == "method":
            wanted = [word and cells.method(word) for word in wanted]
        yield Criterion(header, wanted, *found)


def _is_flag(field: str, sites: ParsedRows) -> bool:
    return bool(field) and sites.table.field(field).kind is Kind.FLAG


def _yes_or_no(flags: list[bool | None]) -> list[str | None]:
    """One spelling for all the ways to write them."""
    return [{True: "yes", False: "no", None: None}[flag] for flag in flags]


def _has_caps(rows: ParsedRows) -> bool:
    return any(measure.value in rows.columns for measure in Measure)


def read_limits(rows: ParsedRows, stands: ParsedRows, sites: Sequence[Site], settings: Settings) -> list[Limit]:
    """One for each cap of each row, with the sites whose fields match all of that row's other filled cells."""
    if not len(rows) or not len(stands) or not rows.usable:
        return []
    if not _has_caps(rows):
        remedy = tr(
            "Add it, or choose the field that holds it. The table has: {names}.", names=listing(rows.raw.headers)
        )
        rows.error(tr("The field is missing."), remedy, None, Measure.LOGS.value)
        rows.usable = False
        return []
    criteria = list(limit_criteria(rows, stands))
    _report_unnamed(rows, criteria)
    limits = []
    for row in range(len(rows)):
        is_covered, terms = _covered(rows, row, criteria, len(stands))
        members = tuple(at for at, site in enumerate(sites) if any(is_covered[stand.row] for stand in site.stands))
        during = _counted_days(rows, row, settings)
        for measure in _measures(rows, row, [sites[at] for at in members]):
            label = _label(rows, row, terms, measure)
            shares = _shares(measure, sites, members, is_covered)
            limits.append(Limit(label, rows[measure.value][row], members, measure, during, shares))
    return limits


def _report_unnamed(rows: ParsedRows, criteria: list[Criterion]) -> None:
    """A sheet's total covers every site, so no plan would warn of cutting those that its other rows leave out."""
    for header, wanted, _, site_values in criteria if rows.raw.is_confirmed else ():
        groups = {group for word in filter(None, wanted) for group in groups_named_by(word)}
        unnamed = {value for value in set(site_values) - set(folded(wanted)) if group_of(value) not in groups}
        if unnamed and all(criterion.wanted[-1] is None for criterion in criteria) and None not in wanted[:-1]:
            message = tr(
                "No row names {names}, so only the total holds those sites back.", names=listing(sorted(unnamed))
            )
            rows.warn(message, tr("If they may not be cut, add a condition under What may be cut."), None, header)


def _covered(rows: ParsedRows, row: int, criteria: list[Criterion], stands: int) -> tuple[np.ndarray, list[str]]:
    """By stand: whether the row counts it. And the words for that."""
    is_covered = np.ones(stands, bool)
    terms = []
    for header, wanted, field, site_values in criteria:
        word = wanted[row]
        if word is None:
            continue
        terms.append(_term(header, word))
        matches = site_values == cells.fold(word)
        if field == "species" and not matches.any() and groups_named_by(word):
            matches = _of_the_group(rows, row, header, word, site_values)
        is_covered &= matches
        if not matches.any():
            message = tr("No site has “{value}” here, so the limit holds nothing back.", value=word)
            rows.warn(message, did_you_mean(word, set(site_values)) + tr("Correct it, or delete it."), row, header)
    return is_covered, terms


def _of_the_group(rows: ParsedRows, row: int, header: str, word: str, species: np.ndarray) -> np.ndarray:
    """By stand: whether its leading species is of the group that the row names."""
    names = sorted(set(species) - {""})
    members = [name for name in names if group_of(name) in groups_named_by(word)]
    if members:
        rows.repaired(tr("“{name}” counts these species: {names}.", name=word, names=listing(members, 30)), row, header)
    if unknown := [name for name in names if not group_of(name)]:
        message = tr("It is not known whether these species are “{name}”: {names}.", name=word, names=listing(unknown))
        rows.warn(message, tr("They are not counted. Give the sites a field with their group."), row, header)
    return np.isin(species, members)


def _counted_days(rows: ParsedRows, row: int, settings: Settings) -> tuple[dates.Span, ...] | None:
    if not rows["during"][row]:
        return None
    first, last = settings.start, settings.end
    uncounted = dates.outside(dates.expand(rows["during"][row], first, last), first, last)
    counted = dates.outside(uncounted, first, last)
    if not counted:
        message = tr("None of these days lies within the plan, so the limit holds nothing back.")
        rows.warn(message, tr("Correct it, or delete it."), row, "during")
    return counted


def _measures(rows: ParsedRows, row: int, members: Sequence[Site]) -> list[Measure]:
    """Those in which the row has a cap."""
    headers = {measure: rows.columns[measure.value] for measure in Measure if measure.value in rows.columns}
    written = (rows.column(header)[row] for header in headers.values())
    if all(cells.is_blank(cell) or cells.says_nothing(cell) for cell in written):
        rows.error(tr("The value is missing."), tr("Fill it in, or delete the row."), row, next(iter(headers.values())))
    measures = [measure for measure in headers if rows[measure.value][row] is not None]
    if Measure.STANDING in measures and (
        unknown := [site.id for site in members if site.yields and site.standing is None]
    ):
        message = tr("The standing volume of these sites is not known: {names}.", names=listing(unknown))
        remedy = tr("Give the sites a field standing_m3, or give this limit as max_volume.")
        rows.error(message, remedy, row, Measure.STANDING.value)
    if Measure.AREA in measures and (points := [site.id for site in members if site.shape and not site.hectares]):
        message = tr("These sites have no area, so this limit cannot count them: {names}.", names=listing(points))
        rows.error(message, tr("Draw them as polygons."), row, Measure.AREA.value)
    return measures


def _label(rows: ParsedRows, row: int, terms: list[str], measure: Measure) -> str:
    """Such as "spruce, standing volume, 01.04-31.07"."""
    words = [*terms] or [tr("all sites")]
    if measure is not Measure.LOGS:
        words.append(tr("standing volume") if measure is Measure.STANDING else tr("area"))
    if rows["during"][row]:
        words.append(cells.name(rows.column(rows.columns["during"])[row]))
    return ", ".join(words)


def _term(header: str, word: str) -> str:
    """A part of a limit's label. A word such as “coniferous” is enough; a code such as “L1” needs its field's name."""
    if word in METHODS:
        return tr(METHODS[word])
    return word if _is_a_word(word) else f"{cells.tidy(header)} {word}"


def _is_a_word(text: str) -> bool:
    return sum(map(str.isalpha, text)) > _LONGEST_CODE and " " not in text and not any(map(str.isdigit, text))


def _shares(
    measure: Measure, sites: Sequence[Site], members: Sequence[int], is_covered: np.ndarray
) -> dict[tuple[int, str], float]:
    """Of the blocks that also have stands which the limit does not count."""
    shares = {}
    for at in members:
        stands = sites[at].stands
        counts = [is_covered[stand.row] for stand in stands]
        for pattern in () if all(counts) else sites[at].patterns or [""]:
            amounts = np.array([_amount(measure, stand, pattern) for stand in stands])
            shares[at, pattern] = float(amounts[counts].sum() / amounts.sum()) if amounts.any() else 0.0
    return shares


def _amount(measure: Measure, stand: Stand, pattern: str) -> float:
    if measure is Measure.LOGS:
        return stand.volume(pattern)
    if measure is Measure.STANDING:
        return stand.share * (stand.standing or 0.0)
    return stand.hectares


def _site_values(header: str, sites: ParsedRows) -> tuple[str, np.ndarray] | None:
    """The `field` and `site_values` of a Criterion; None if the sites have no such column."""
    field = schema_field(header, sites)
    has_values = field in sites.columns or field in ("method", "site_id")  # these two have defaults
    if has_values and not sites.table.field(field).of_inventory:
        return field, folded(_yes_or_no(sites[field]) if _is_flag(field, sites) else sites[field])
    column = namesake(header, sites)
    return None if column is None else _from_column(column, sites)


def _by_its_words(header: str, rows: ParsedRows, sites: ParsedRows) -> tuple[str, np.ndarray] | None:
    """The same, if just one column of the sites has all of this one's words. Numbers could match by chance."""
    words = set(folded(rows.column(header))) - {""}
    if any(map(is_bare_number, words)):
        return None
    fitting = [column for column in sites.raw.headers if words <= set(folded(_distinct_words(sites, column)))]
    if len(fitting) != 1:
        return None
    rows.repaired(
        tr("It is matched with the sites' field {name}, which has its values.", name=fitting[0]), None, header
    )
    return _from_column(fitting[0], sites)


def _by_groups(header: str, rows: ParsedRows, sites: ParsedRows) -> tuple[str, np.ndarray] | None:
    """The same, for a column of such words as conifers and broadleaves."""
    is_of_groups = all(map(groups_named_by, set(folded(rows.column(header))) - {""}))
    return ("species", folded(sites["species"])) if is_of_groups and "species" in sites.columns else None


def _distinct_words(sites: ParsedRows, column: str) -> set[str]:
    return {cell for cell in sites.column(column) if isinstance(cell, str)}


def _from_column(column: str, sites: ParsedRows) -> tuple[str, np.ndarray]:
    sites.read_as.setdefault(column, tr("for the limits"))
    return "", folded(sites.column(column))
