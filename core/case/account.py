"""Warnings for what the user gave but was not heeded: columns, units in titles, currencies and copied rows."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Mapping

from ..problems import MOST_TOLD_APART, Severity, errors_in
from ..text import listing, tr
from .echoes import drop_echoes
from .parsing import cells, dates, units
from .parsing.headers import AUTOMATIC_KEYS, is_remark, plain
from .parsing.months import is_in_words
from .parsing.rows import ParsedRows
from .parsing.totals import is_total
from .schema import BAND_FIELDS, CLEAR, METHODS, MONEY, Shape

_BY_DISTANCE = re.compile(r"\b(km|км|miles?|dist\w*|расстоян\w*|плечо|дальность)\b")
_LIKE_AN_ID = re.compile(
    r"(id|no|nr|num|number|name|code|key|cpt|compt|compartment|coupe|block)$|номер|выдел|название|код"
)
_MOST_FIELDS_NAMED = 12  # As read has them all
_COPIES_ADD_UP = ("orders", "stock", "bucking", "opening", "closing")  # tables in which a copied row would count twice


def report_unheeded(tables: Mapping[str, ParsedRows]) -> None:
    """Call it last, when every column that is of use has been read."""
    drop_echoes(tables)
    for rows in tables.values():
        twins = [other for other in tables.values() if _is_same_layer(rows, other)]
        _note_uses_of_twins(rows, twins)
        if all(map(_is_plain, [rows, *twins])) and (rows is not tables["limits"] or len(tables["sites"])):
            report_unused(rows)
        _report_titles(rows)
        _report_copies(rows)
    _report_unused_of_sites(tables["sites"])
    _report_currencies(tables)


def _is_same_layer(rows: ParsedRows, other: ParsedRows) -> bool:
    """Whether one layer serves as both tables, as the stands may be both the sites and their stock."""
    if other is rows or not len(rows) or rows.raw.headers != other.raw.headers:
        return False
    return rows.raw.label == other.raw.label or rows.raw.rows == other.raw.rows


def _note_uses_of_twins(rows: ParsedRows, twins: list[ParsedRows]) -> None:
    for twin in twins:
        for header in twin.read_as:
            rows.read_as.setdefault(header, tr("for the table {name}", name=tr(twin.table.title)))


def _is_plain(rows: ParsedRows) -> bool:
    """In a plain table, an unused column was probably meant to count. A map layer has many for other purposes."""
    return rows.table.shape is Shape.NONE or (rows.table.shape is Shape.OPTIONAL_POINT and rows.raw.shapes is None)


def _report_column(rows: ParsedRows, severity: Severity, message: str, remedy: str, header: str) -> None:
    """By its own header. That may be the name of a field which is read from another column, and that one is in use."""
    rows.problems.append(rows.pointer(None).saying(severity, message, remedy, header))


def _unreported(rows: ParsedRows) -> list[str]:
    """The unused columns of which no problem speaks yet."""
    reported = {problem.field for problem in rows.problems if problem.table == rows.table.name}
    return [header for header in rows.unused_headers() if header not in reported] if rows.usable else []


def _holds_dates(rows: ParsedRows, header: str) -> bool:
    values = [cell for cell in rows.column(header) if not cells.is_blank(cell)]
    try:
        texts = [cell for cell in values if isinstance(cell, str) and not cell.strip().isdigit()]
        return texts == values and all(is_in_words(text) or dates.spans(text) for text in texts)
    except cells.BadCell:
        return False


def _report_unbanded(rows: ParsedRows) -> None:
    """In a sheet of rates by distance or by mill, whose distances are left out, the first row would price all hauls."""
    names = [cells.fold(name or "") for name in rows["assortment"]]
    if len(set(names)) < len(names) and not _has_an_error(rows):
        message = tr("There are several rates for the same wood, and no distances to tell them apart.")
        rows.error(message, tr("Choose the column of the distances, or add one: rates go by the haul's length."))


def _has_an_error(rows: ParsedRows) -> bool:
    return any(problem.table == rows.table.name for problem in errors_in(rows.problems))


def report_unused(rows: ParsedRows) -> None:
    undated = rows.table.name == "orders" and not {"start", "end", "month"} & set(rows.columns)
    unbanded = rows.table.name == "tariffs" and not set(BAND_FIELDS) & set(rows.columns) and len(rows) > 1
    spare = []
    for header in _unreported(rows):
        if is_remark(header) or is_total(header):
            continue
        if undated and _holds_dates(rows, header):
            message = tr("This field holds dates and is not used, so the orders would be open all year.")
            _report_column(
                rows, Severity.ERROR, message, tr("Choose it as start, end or month, or call it “note”."), header
            )
        elif unbanded and _BY_DISTANCE.search(cells.fold(header).replace("_", " ")):
            message = tr("This field seems to hold distances and is not used, so one rate would apply to all.")
            _report_column(
                rows, Severity.ERROR, message, tr("Choose it as min_km or max_km, or call it “note”."), header
            )
        else:
            spare.append(header)
    if unbanded and rows.raw.is_confirmed:
        _report_unbanded(rows)
    if len(spare) > MOST_TOLD_APART:
        message = tr("These fields are not used: {names}.", names=listing(spare, _MOST_FIELDS_NAMED))
        rows.warn(message, tr("If one of them matters, choose it as one of the fields."))
        return
    for header in spare:
        remedy = tr("If it matters, choose it as one of the fields. If not, call it “note”.")
        _report_column(rows, Severity.WARNING, tr("This field is not used."), remedy, header)


def _holds_methods(rows: ParsedRows, header: str) -> bool:
    """Most of its values are known methods, and not all of those are clear-cuts."""
    words = Counter(cell for cell in rows.column(header) if isinstance(cell, str) and not cells.is_blank(cell))
    known = {word: method for word in words if (method := cells.method(word)) in METHODS}
    return 2 * sum(words[word] for word in known) > sum(words.values()) and set(known.values()) != {CLEAR}


def _holds_ids(rows: ParsedRows, header: str) -> bool:
    """Its name says so, and each row has a different value, which is not just the row's number."""
    if not _LIKE_AN_ID.search(plain(header)) or plain(header) in AUTOMATIC_KEYS:
        return False
    values = [cells.name_or_empty(cell) for cell in rows.column(header)]
    return len(set(values) - {""}) == len(rows) and values != [str(rows.number(row)) for row in range(len(rows))]


def _report_unused_of_sites(rows: ParsedRows) -> None:
    """Without method and site_id, their defaults would apply unseen, so point out a column that seems to hold either.

    It is not simply read: a column with the word “thinning” may tell a stand's past.
    """
    spare = _unreported(rows)

    def suggest(name: str, holds_it: Callable[[ParsedRows, str], bool], message: str) -> None:
        if name in rows.columns or name in rows.raw.mapping:
            return
        if header := next((header for header in spare if holds_it(rows, header)), None):
            remedy = tr("If it means {name}, rename it or choose it as that field.", name=name)
            rows.warn(message, remedy, None, header)

    message = tr("This field seems to hold felling methods. It is not used, so every site counts as a clear-cut.")
    suggest("method", _holds_methods, message)
    message = tr("This field seems to hold the sites' names. It is not used, so they go by their row numbers.")
    suggest("site_id", _holds_ids, message)


def _report_titles(rows: ParsedRows) -> None:
    """A unit counts only in a column's own header. Elsewhere nobody can tell which columns it is meant for."""
    raw = rows.raw
    if any(units.has_unit(spec) and spec.name in rows.columns for spec in rows.table.fields):
        for text in units.titles_with_a_unit((*raw.titles, *raw.formats), rows.columns.values()):
            remedy = tr("Put the unit into each column's header, as in Volume (1000 m³).")
            rows.warn(tr(units.UNIT_IN_A_TITLE, value=text), remedy)
    if raw.titles:
        rows.repaired(tr("The text above the header was skipped: {names}.", names=listing(raw.titles, 3)))


def _report_currencies(tables: Mapping[str, ParsedRows]) -> None:
    found: dict[str, ParsedRows] = {}  # currency -> the last table that names it
    for rows in tables.values():
        money_fields = [spec.name for spec in rows.table.fields if spec.unit.startswith(MONEY)]
        headers = [rows.columns[name] for name in money_fields if name in rows.columns]
        texts = {cell for header in headers for cell in rows.column(header) if isinstance(cell, str)}
        for text in (*headers, *texts, *(rows.raw.formats if headers else ())):
            found.update(dict.fromkeys(units.currencies(text), rows))
    if len(found) > 1:
        names = listing(f"{sign} ({rows.raw.label})" for sign, rows in sorted(found.items()))
        message = tr("Several currencies are added up as if they were one: {names}.", names=names)
        found[max(found)].warn(message, tr("Convert them to one."))


def _report_copies(rows: ParsedRows) -> None:
    if rows.table.name not in _COPIES_ADD_UP or not rows.usable:
        return
    first_row: dict[tuple, int] = {}
    columns = [values for name, values in rows.values.items() if name in rows.columns]
    unread = {problem.fid for problem in errors_in(rows.problems) if problem.table == rows.table.name}
    for row, record in enumerate(zip(*columns)):
        if rows.raw.fids[row] in unread:  # cells that could not be read all look alike
            continue
        if first_row.setdefault(record, row) != row:
            message = tr("It repeats {row}, and both count.", row=rows.row_name(first_row[record]))
            rows.warn(message, tr("Delete the row if it is a copy."), row)
