"""Orders as companies keep them: with a `month` column, or with a column for each month."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any

from ...problems import Problem, Severity
from ...text import listing, tr
from ..parsing import cells, dates
from ..parsing.cells import BadCell, Shared
from ..parsing.headers import columns_of
from ..parsing.months import MonthSpan, is_in_words, months_of
from ..parsing.rows import ParsedRows
from ..parsing.units import currencies, split_header, split_off_unit, without_units
from ..raw import RawTable
from ..schema import TABLES

_MONTH_HEADER = "month"


def _month_columns(headers: list[str], may_be_quarters: bool) -> dict[int, str]:
    """Column -> the month that its header names, without any unit. Bare numbers count only if all twelve are there.

    A quarter beside its own months is their subtotal, and does not count. Nor does a half beside its quarters.
    """
    named: dict[int, tuple[str, MonthSpan]] = {}
    for column, header in enumerate(headers):
        name = split_header(header)[0].strip()
        for text in () if currencies(header) else (name, without_units(name)):
            with suppress(BadCell):
                named.setdefault(column, (cells.name(text), months_of(text)))
    bare = {column for column, (text, _) in named.items() if text.isdecimal() and len(text) <= 2}
    spans = {column: span for column, (_, span) in named.items() if column not in bare or len(bare) == 12}
    found = {column for column, span in spans.items() if span.first == span.last}
    if not (found or (may_be_quarters and len(spans) > 1)):
        return {}
    for column, span in sorted(spans.items(), key=lambda item: item[1].last - item[1].first):
        if not any(_overlap(span, spans[other]) for other in found):
            found.add(column)
    return {column: named[column][0] for column in sorted(found)}


def _overlap(one: MonthSpan, other: MonthSpan) -> bool:
    is_same_year = one.year == other.year or not (one.year and other.year)
    return is_same_year and one.first <= other.last and other.first <= one.last


def with_months_joined(raw: RawTable) -> RawTable:
    """“Jan” under From and “Jun” under To are the months “Jan - Jun”."""
    header_of = columns_of(TABLES["orders"], raw)

    def holds_months(column: int) -> bool:
        is_free = raw.headers[column] not in raw.answers.left_out
        return is_free and all(is_in_words(row[column]) for row in raw.rows)

    for left in range(len(raw.headers) - 1 if raw.rows and "month" not in header_of else 0):
        if holds_months(left) and holds_months(left + 1):
            pair = raw.headers[left : left + 2]
            header = " - ".join(pair)
            return replace(
                raw,
                headers=[*raw.headers[:left], header, *raw.headers[left + 2 :]],
                rows=[[*row[:left], f"{row[left]} - {row[left + 1]}", *row[left + 2 :]] for row in raw.rows],
                mapping={**{name: at for name, at in raw.mapping.items() if at not in pair}, "month": header},
            )
    return raw


def _adds_up(raw: RawTable, column: int, parts: Collection[int]) -> bool:
    """Whether the column holds the sum of the others in each row."""
    try:
        sums = [sum(cells.number(row[part]) for part in parts if not _orders_nothing(row[part])) for row in raw.rows]
        return all(math.isclose(cells.number(row[column]), total) for row, total in zip(raw.rows, sums))
    except BadCell:
        return False


def one_row_a_month(raw: RawTable) -> RawTable:
    """Unpivot a table that has a column for each month: each month with a volume becomes a row.

    Order A with 10 under Jan and 20 under Feb becomes the orders "A Jan" and "A Feb", with a month and a volume.
    """
    header_of = columns_of(TABLES["orders"], raw)
    months = {
        column: month
        for column, month in _month_columns(raw.headers, may_be_quarters="volume" not in header_of).items()
        if raw.headers[column] not in (*header_of.values(), *raw.answers.left_out)
    }
    if not months or raw.mapping.get("volume") or header_of.get("month"):
        return raw
    total_header, id_header = header_of.get("volume"), header_of.get("order_id")
    kept = [column for column, header in enumerate(raw.headers) if column not in months and header != total_header]
    kept = [at for at in kept if raw.headers[at] != header_of.get("year") or not _adds_up(raw, at, months)]
    prices = {} if "price" in header_of else _price_columns(raw.headers, months)
    kept = [column for column in kept if column not in prices.values()]
    id_column = raw.headers.index(id_header) if id_header in raw.headers else None

    rows, source_rows = [], []
    for index, row in enumerate(raw.rows):
        for column, month in months.items():
            if _orders_nothing(row[column]):
                continue
            copy = list(row)
            if id_column is not None and not cells.is_blank(row[id_column]):
                copy[id_column] = f"{cells.name(row[id_column])} {month}"
            price = [row[prices[column]]] if prices else []
            rows.append([*(copy[other] for other in kept), *price, month, row[column]])
            source_rows.append(index)

    volume_header = _volume_header(raw.headers, months)
    price_headers = [f"price ({split_off_unit(raw.headers[column])[1].strip('()')})" for column in prices.values()][:1]
    return replace(
        raw.only(source_rows),
        headers=[*(raw.headers[column] for column in kept), *price_headers, _MONTH_HEADER, volume_header],
        rows=rows,
        mapping={**raw.mapping, "month": _MONTH_HEADER, "volume": volume_header},
        problems=[*raw.problems, *_unpivot_notes(raw, months, total_header)],
    )


def _price_columns(headers: list[str], months: dict[int, str]) -> dict[int, int]:
    """Column of a month's volumes -> that of its prices, such as “Q1 (€/t)”. None, unless each has one, in one unit."""
    parts = {column: split_off_unit(header) for column, header in enumerate(headers) if currencies(header)}
    by_month = {cells.fold(re.sub(r"(?i)\bprices?\b", "", name).strip()): at for at, (name, _) in parts.items()}
    prices = {column: by_month[cells.fold(month)] for column, month in months.items() if cells.fold(month) in by_month}
    return prices if len(prices) == len(months) and len({parts[at][1] for at in prices.values()}) == 1 else {}


def _orders_nothing(cell: Any) -> bool:
    """A merged cell is kept whatever it holds, so that it is refused later."""
    return not isinstance(cell, Shared) and (
        cells.is_blank(cell) or cells.says_nothing(cell) or cells.name(cell) == "0"
    )


def _volume_header(headers: list[str], months: dict[int, str]) -> str:
    """It keeps the units of the months' headers: "Jan (1000 m³)" gives "volume (1000 m³)"."""
    units = {
        re.sub(re.escape(month), "", headers[column], count=1, flags=re.IGNORECASE) for column, month in months.items()
    }
    return "volume" if units == {""} else f"volume {' '.join(sorted(units)).strip()}"


def _unpivot_notes(raw: RawTable, months: dict[int, str], total_header: str | None) -> Iterator[Problem]:
    names = listing((raw.headers[column] for column in months), 12)
    message = tr("Each of these columns is an order of its own: {names}.", names=names)
    yield Problem(Severity.REPAIR, message, table="orders", layer=raw.label)
    if total_header:
        message = tr("This field is not used: the volumes come from the months' columns.")
        remedy = tr("If it is more than their total, choose it as the volume instead.")
        yield Problem(Severity.WARNING, message, remedy, table="orders", layer=raw.label, field=total_header)


def year_in(titles: list[str]) -> int:
    """The year in a title such as "Deliveries in 2028"; 0 unless the titles name just one."""
    years = set(re.findall(r"(?<![\d.-])20\d\d(?![\d/-])", " ".join(titles)))
    return int(years.pop()) if len(years) == 1 else 0


def date_by_month(rows: ParsedRows, plan_start: int | None) -> None:
    """Set the start and end of each order that has a month or a year. Any dates that it has narrow the month."""
    title_year = year_in(rows.raw.titles)
    names_year = year_in([rows.raw.label.replace("_", " ").replace(".", " ")])
    is_undated = not (plan_start or any(rows["start"]) or any(rows["end"]) or "month" in rows.columns)
    yearless = []
    ignored: Counter[str] = Counter()
    for row, (value, year, start, end) in enumerate(zip(rows["month"], rows["year"], rows["start"], rows["end"])):
        if cells.is_blank(value) and not year and not (is_undated and (title_year or names_year)):
            continue
        try:
            span = MonthSpan(0, 0, 0) if cells.is_blank(value) else months_of(value, rows.habits)
        except BadCell as error:
            if start and end:  # an older case may have remarks under this name
                ignored[cells.name(value)] += 1
            else:
                rows.error(error.message, error.remedy, row, "month")
            continue
        year = span.year or year or title_year or _first_year_with(span.last, start or plan_start) or names_year
        if not year:
            yearless.append(row)
        elif span.first:
            first, last = dates.days_of_month(year, span.first)[0], dates.days_of_month(year, span.last)[1]
            rows["start"][row] = max(first, start or first)
            rows["end"][row] = min(last, end or last)
        elif not (start or end):
            rows["start"][row] = date(year, 1, 1).toordinal()
            rows["end"][row] = date(year, 12, 31).toordinal()
    rows.report_unknown(rows.table.field("month"), "month", ignored)
    if yearless:
        remedy = tr("Write them as 2027-03, add a column year, or set the plan's first day.")
        rows.error(tr("The months have no year."), remedy, yearless[0], "month")


def last_day_by_month(rows: ParsedRows) -> int | None:
    """The last day of the orders by month, after `date_by_month`. If some months have no year, only those count."""
    ends, yearless_ends = [], []
    for value, year, end in zip(rows["month"], rows["year"], rows["end"]):
        if cells.is_blank(value) or not end:
            continue
        try:
            has_year = months_of(value, rows.habits).year or year
        except BadCell:
            continue
        ends.append(end)
        if not has_year:
            yearless_ends.append(end)
    return max(yearless_ends or ends, default=None)


def _first_year_with(month: int, day: int | None) -> int:
    """The year in which that month next comes, from `day` on; 0 with no day."""
    if day is None:
        return 0
    start = date.fromordinal(day)
    return start.year + 1 if month < start.month else start.year
