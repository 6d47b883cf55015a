"""Blank rows, and the rows of totals and subtotals that spreadsheets have among their data."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from ...problems import Problem, Severity
from ...text import listing, tr
from ..raw import RawTable
from ..schema import Kind, Table
from . import cells
from .columns import field_columns
from .headers import is_figure

_WORD = r"(?:grand |sub-? ?)?totals?|sum|summa|summe|gesamt|yhteensä|(?:общий |под)?итог[ио]?|всего"
_ALONE = re.compile(rf"(?:{_WORD})(?:\W*| (?:for|of|by|по|за) .*)")
_FOOTNOTE = re.compile(r"\*|(notes?|source|nb|примечани[ея]|источник)\b|(\S+ ){3}[^\W\d]|(\S+ ){4}")
_MOST_CELLS_OF_A_NOTE = 2  # as in “Tonnes in a m³ | 0.95”
_ALL = re.compile(r"(all|все)( (?!other|прочие|остальные)\w+)?")  # such as “All species”
_AMONG_WORDS = re.compile(rf"(?:{_WORD})\b.*|.*\b(?:{_WORD})\W*")


@lru_cache(maxsize=65536)
def is_total(name: str) -> bool:
    return bool(_ALONE.fullmatch(cells.fold(cells.tidy(name))))


class _Positions(NamedTuple):
    """Indices of a raw table's columns."""

    data: list[int]  # all but fid
    names: list[int]
    required: list[int]


def _positions(table: Table, raw: RawTable) -> _Positions:
    columns = field_columns(table, raw)
    return _Positions(
        data=[column for column, header in enumerate(raw.headers) if header != "fid"],
        names=[column for spec, column in columns.items() if spec.kind in (Kind.NAME, Kind.NAMES)],
        required=[column for spec, column in columns.items() if spec.required],
    )


def without_totals(table: Table, raw: RawTable) -> RawTable:
    """Drop blank rows and totals. A layer with shapes is left whole, so that its features keep their row numbers."""
    if raw.shapes is not None and any(shape is not None for shape in raw.shapes):
        return raw
    columns = _positions(table, raw)
    filled = [index for index, row in enumerate(raw.rows) if not all(cells.is_blank(row[at]) for at in columns.data)]
    footnotes = _footnotes(table, raw, filled, columns)
    filled = filled[: len(filled) - len(footnotes)]
    totals = {index: title for index in filled if (title := _title_of_total(raw.rows[index], columns))}
    if len(filled) > 2 and filled[-1] not in totals and _ends_in_a_sum([raw.rows[index] for index in filled], columns):
        totals[filled[-1]] = "Σ"
    notes = []
    if footnotes:
        message = tr("The text under the table was skipped: {names}.", names=listing(footnotes, 3))
        notes.append(Problem(Severity.REPAIR, message, layer=raw.label))
    if table.name == "limits" and raw.is_confirmed and filled and (title := _grand_total(raw, filled[-1], totals)):
        totals.pop(filled[-1], None)
        message = tr("The row “{name}” is a limit on all the sites together.", name=title)
        notes.append(Problem(Severity.REPAIR, message, layer=raw.label))
        raw = _with_only_its_caps(table, raw, filled[-1])
    if totals:
        notes.append(_skipped_note(table, raw.label, list(totals.values())))

    numbered = raw.only(filled)  # a row of totals has a number, as it has in QGIS's attribute table
    numbered.numbers = numbered.numbers or list(range(1, len(filled) + 1))
    kept = numbered.only([position for position, index in enumerate(filled) if index not in totals])
    return replace(kept, shapes=None, problems=[*raw.problems, *notes])


def _footnotes(table: Table, raw: RawTable, filled: list[int], columns: _Positions) -> list[str]:
    """The texts of the last rows that are no data, in a table whose rows all need a figure.

    They are lone sentences, or any short notes that stand under a blank row or a total.
    """
    needs_figures = table.name in ("tariffs", "limits") or any(
        spec.required and spec.kind is Kind.NUMBER for spec in table.fields
    )
    texts: list[str] = []
    footnotes: list[str] = []
    are_sentences = True
    for above, index in reversed(list(zip(filled, filled[1:])) if needs_figures and len(columns.data) > 1 else []):
        row = raw.rows[index]
        first, *others = (row[column] for column in _filled_columns(row, columns))
        is_incomplete = any(cells.is_blank(row[column]) for column in columns.required)
        is_short = not others or (len(others) < _MOST_CELLS_OF_A_NOTE and is_incomplete)
        if not (isinstance(first, str) and is_short) or _title_of_total(row, columns):
            break
        texts.insert(0, " ".join(map(cells.name, (first, *others))))
        are_sentences &= not others and bool(_FOOTNOTE.match(cells.fold(cells.tidy(first))))
        is_apart = raw.lines and raw.fids[index] > raw.fids[above] + 1
        if are_sentences or is_apart or _title_of_total(raw.rows[above], columns):
            footnotes = list(texts)
    return footnotes


def _grand_total(raw: RawTable, row: int, totals: dict[int, str]) -> str:
    """Its title, or "". A plain “Total” under other totals may be that of the last group alone."""
    labels = [cells.tidy(cell) for cell in raw.rows[row] if isinstance(cell, str) and not is_figure(cell)]
    labels = list(filter(None, labels))
    if len(labels) == 1 and _ALL.fullmatch(cells.fold(labels[0])):
        return labels[0]
    title = cells.fold(totals.get(row, ""))
    is_of_a_part = re.search(r"sub|подитог| (for|of|by|по|за) ", title)
    is_of_all = len(totals) == 1 or title.startswith(("grand", "общий", "всего"))
    return totals[row] if is_total(title) and is_of_all and not is_of_a_part else ""


def _with_only_its_caps(table: Table, raw: RawTable, index: int) -> RawTable:
    caps = [column for spec, column in field_columns(table, raw).items() if spec.kind is Kind.NUMBER]
    row = [cell if column in caps else None for column, cell in enumerate(raw.rows[index])]
    return replace(raw, rows=[*raw.rows[:index], row, *raw.rows[index + 1 :]])


def _skipped_note(table: Table, label: str, titles: list[str]) -> Problem:
    message = tr("{count} row(s) of totals were skipped: {names}.", count=len(titles), names=listing(titles))
    if table.name == "limits":  # there a total may be meant as a limit
        remedy = tr("For a limit on all the sites, leave the row's other cells blank.")
        return Problem(Severity.WARNING, message, remedy, layer=label)
    return Problem(Severity.REPAIR, message, layer=label)


def _filled_columns(row: list[Any], columns: _Positions) -> Iterator[int]:
    return (column for column in columns.data if not cells.is_blank(row[column]))


def _ends_in_a_sum(rows: list[list[Any]], columns: _Positions) -> bool:
    """Whether the last row lacks a required cell, and holds only the sums of the rows above."""
    *above, last = rows
    ratios = {}
    try:
        for column in _filled_columns(last, columns):
            total = sum(cells.number(row[column]) for row in above if not cells.is_blank(row[column]))
            ratios[column] = total / cells.number(last[column])
    except (cells.BadCell, ZeroDivisionError):
        return False
    is_complete = ratios.keys() >= set(columns.required)
    return not is_complete and all(math.isclose(ratio, 1) for ratio in ratios.values())


def _title_of_total(row: list[Any], columns: _Positions) -> str:
    """The text that marks the row as a total, or "".

    "Total" alone always does. "Total Timber" does only if a required cell is blank, since it may be a mill's name.
    """
    first = next(_filled_columns(row, columns))
    is_incomplete = any(cells.is_blank(row[column]) for column in columns.required)
    for column in (first, *columns.names):
        text = cells.tidy(row[column]) if isinstance(row[column], str) else ""
        if is_total(text) or (is_incomplete and _AMONG_WORDS.fullmatch(cells.fold(text))):
            return text
    return ""
