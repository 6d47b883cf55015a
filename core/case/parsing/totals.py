"""Blank rows, and the rows of totals and subtotals that spreadsheets have among their data."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from functools import lru_cache
from typing import Any

from ...problems import Problem, Severity
from ...text import listing, tr
from ..raw import RawTable
from ..schema import Kind, Table
from . import cells
from .headers import guess_fields

_WORD = r"(?:grand |sub-? ?)?totals?|sum|summa|summe|gesamt|yhteensä|(?:общий |под)?итог[ио]?|всего"
_ALONE = re.compile(rf"(?:{_WORD})(?:\W*| (?:for|of|by|по|за) .*)")
_AMONG_WORDS = re.compile(rf"(?:{_WORD})\b.*|.*\b(?:{_WORD})\W*")


@lru_cache(maxsize=65536)
def is_total(name: str) -> bool:
    return bool(_ALONE.fullmatch(cells.fold(cells.tidy(name))))


def without_totals(table: Table, raw: RawTable) -> RawTable:
    """Features with a shape all stay, to keep their row numbers."""
    if raw.shapes is not None and any(shape is not None for shape in raw.shapes):
        return raw
    data = [at for at, header in enumerate(raw.headers) if header != "fid"]
    filled = [index for index, row in enumerate(raw.rows) if not all(cells.is_blank(row[at]) for at in data)]
    known = {**guess_fields(table, raw.headers), **raw.mapping}
    column = {spec: raw.headers.index(known[spec.name]) for spec in table.fields if known.get(spec.name) in raw.headers}
    named = [at for spec, at in column.items() if spec.kind in (Kind.NAME, Kind.NAMES)]
    required = [at for spec, at in column.items() if spec.required]
    titles = {index: title for index in filled if (title := _title_of_total(raw.rows[index], data, named, required))}
    if len(filled) > 2 and filled[-1] not in titles and _is_bare_sum([raw.rows[at] for at in filled], data, required):
        titles[filled[-1]] = "Σ"
    notes = []
    if titles:
        message = tr(
            "{count} row(s) of totals were skipped: {names}.", count=len(titles), names=listing(titles.values())
        )
        notes.append(Problem(Severity.REPAIR, message, layer=raw.label))
        if table.name == "limits":  # there it may be meant
            remedy = tr("For a limit on all the sites, leave the row's other cells blank.")
            notes[0] = replace(notes[0], severity=Severity.WARNING, remedy=remedy)
    counted = raw.only(filled)  # a row of totals has a number, as it has in QGIS's attribute table
    counted.numbers = counted.numbers or list(range(1, len(filled) + 1))
    kept = counted.only([at for at, index in enumerate(filled) if index not in titles])
    return replace(kept, shapes=None, problems=[*raw.problems, *notes])


def _is_bare_sum(rows: list[list[Any]], data: list[int], required: list[int]) -> bool:
    """Whether the last row lacks what a real row has, and holds only the sums of the rows above."""
    *above, last = rows
    try:
        sums = {
            at: sum(cells.number(row[at]) for row in above if not cells.is_blank(row[at])) / cells.number(last[at])
            for at in data
            if not cells.is_blank(last[at])
        }
    except (cells.BadCell, ZeroDivisionError):
        return False
    return not sums.keys() >= set(required) and all(math.isclose(ratio, 1) for ratio in sums.values())


def _title_of_total(row: list[Any], data: list[int], named: list[int], required: list[int]) -> str:
    """A row is a total if one is its name, or if it mentions one and lacks what a real row has.

    So a mill called Total Timber stays.
    """
    first = next(at for at in data if not cells.is_blank(row[at]))
    incomplete = any(cells.is_blank(row[at]) for at in required)
    for at in (first, *named):
        text = cells.tidy(row[at]) if isinstance(row[at], str) else ""
        if is_total(text) or (incomplete and _AMONG_WORDS.fullmatch(cells.fold(text))):
            return text
    return ""
