"""Rule 18: a site that fails a condition is not cut."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ...text import did_you_mean, listing, tr
from ..parsing import cells
from ..parsing.rows import ParsedRows
from ..parsing.zeros import warn_of_zeros
from ..schema import Field, Kind
from ..tables.site_fields import folded, header_of

_NUMBER = Field("", Kind.NUMBER, "", low=-1e12)


class Condition(NamedTuple):
    name: str
    rows: ParsedRows  # the table that it is from
    row: int
    header: str  # of the sites' column that it tests; "" for a method that no column holds
    is_of_method: bool
    values: list[Any]  # by stand: those that it tests
    fails: np.ndarray  # by stand
    is_blank: np.ndarray  # by stand: it fails only for want of a value


def read_conditions(tables: Iterable[ParsedRows], sites: ParsedRows) -> list[Condition]:
    if not len(sites):
        return []
    conditions = [condition for rows in tables for condition in _conditions_in(rows, sites)]
    if with_blanks := [condition for condition in conditions if condition.is_blank.any()]:
        is_blank = np.any([condition.is_blank for condition in with_blanks], axis=0)
        message = tr(
            "{count} site(s) are not cut, since they have no value to test for {names}.",
            count=is_blank.sum(),
            names=listing(condition.name for condition in with_blanks),
        )
        first = with_blanks[0]
        sites.warn(message, tr("If they may be cut, fill it in."), int(first.is_blank.argmax()), first.header)
    return conditions


def _conditions_in(rows: ParsedRows, sites: ParsedRows) -> Iterator[Condition]:
    for row, (name, field, least, most) in rows.records("name", "field", "min", "max"):
        header = header_of(field, sites)
        if header is None:
            remedy = did_you_mean(field, sites.raw.headers) + tr("Name one of the sites' fields.")
            rows.error(tr("The sites have no such field."), remedy, row, "field")
        elif least is not None and most is not None and least > most:
            rows.error(tr("The least value is over the greatest."), tr("Correct one of the two."), row, "max")
        else:
            yield _condition(name, rows, row, sites, header)


def _condition(name: str, rows: ParsedRows, row: int, sites: ParsedRows, header: str) -> Condition:
    is_of_method = header == sites.columns.get("method", "")
    values = sites["method"] if is_of_method else sites.column(header)
    least, most = rows["min"][row], rows["max"][row]
    passes = np.ones(len(sites), bool)
    if not is_of_method and (least is not None or most is not None):
        values = _numbers(sites, header)
        numbers = np.array(values, float)
        passes &= (numbers >= (-np.inf if least is None else least)) & (numbers <= (np.inf if most is None else most))
    words = folded(values)
    if rows["one_of"][row]:
        passes &= _is_among(rows, row, "one_of", words, is_of_method)
    if rows["none_of"][row]:
        passes &= ~_is_among(rows, row, "none_of", words, is_of_method)
    if header:
        sites.read_as.setdefault(header, tr("for the conditions"))

    applies, is_blank = _applies(rows, row, sites), words == ""
    if header:
        warn_of_zeros(sites, header, np.flatnonzero(applies & (passes != rows["blank_passes"][row])).tolist())
    lacks_value = applies & is_blank & (not rows["blank_passes"][row])
    fails = lacks_value | (applies & ~is_blank & ~passes)
    return Condition(name, rows, row, header, is_of_method, values, fails, lacks_value)


def _numbers(sites: ParsedRows, header: str) -> list[float | None]:
    use = sites.read_as.get(header, tr("for the conditions"))
    numbers = sites.parse(_NUMBER, header, unit="")
    sites.read_as[header] = use
    return numbers


def _applies(rows: ParsedRows, row: int, sites: ParsedRows) -> np.ndarray:
    applies = np.ones(len(sites), bool)
    if rows["species"][row] and "species" not in sites.columns:
        remedy = tr("Choose the sites' field species, or clear it here.")
        rows.error(tr("The sites have no field species."), remedy, row, "species")
    elif rows["species"][row]:
        applies &= _is_among(rows, row, "species", folded(sites["species"]), False)
    if rows["method"][row]:
        applies &= _is_among(rows, row, "method", folded(sites["method"]), True)
    return applies


def _is_among(rows: ParsedRows, row: int, field: str, values: np.ndarray, are_methods: bool) -> np.ndarray:
    """By stand. A word that no stand has draws a warning, since a slip in it would let the wrong stands through."""
    known: set[Any] = set(values.tolist())
    wanted = set()
    for word in rows[field][row]:
        value = cells.method(word) if are_methods else cells.fold(word)
        wanted.add(value)
        if value not in known:
            remedy = did_you_mean(word, known - {""}) + tr("Correct it, or separate several values with ;.")
            rows.warn(tr("No site has “{value}” here.", value=word), remedy, row, field)
    return np.array([value in wanted for value in values], bool)
