"""Orders as companies keep them: with a `month` column, or with a column for each month."""

from __future__ import annotations

import calendar
import re
from collections import Counter
from dataclasses import replace
from datetime import date
from typing import Any

from ...problems import Problem, Severity
from ...text import listing, tr
from ..parsing import cells, dates
from ..parsing.cells import BadCell, Habits, Shared
from ..parsing.headers import guess_fields
from ..parsing.rows import ParsedRows
from ..parsing.units import without_units
from ..raw import RawTable
from ..schema import TABLES

Month = tuple[int, int]  # its year, or 0 if none is given, and its number
_NAMES = (
    "january январь января", "february февраль февраля", "march март марта", "april апрель апреля", "may май мая",
    "june июнь июня", "july июль июля", "august август августа", "september sept сентябрь сентября",
    "october октябрь октября", "november ноябрь ноября", "december декабрь декабря",
)  # fmt: skip
_SHORTEST_NAME = 3
_MONTH_HEADER = "month"


def month_of(value: Any, habits: Habits = Habits()) -> Month:
    """From 3, Mar, March 2027, Mar-27, 2027-03, 03.2027, or any date in the month."""
    text = re.sub(r" ?г\.?$", "", cells.fold(cells.name(value)))
    words = re.findall(r"[^\W\d_]+|\d+", text)
    named = [number for word in words for number, names in enumerate(_NAMES, 1) if _begins(word, names)]
    numbers = [word for word in words if word.isdecimal()]
    year = month = 0
    if len(words) > 2 or re.fullmatch(r"\d{5}|\d{8}", text):
        day = date.fromordinal(dates.day(value, habits))
        year, month = day.year, day.month
    elif len(named) == 1 and len(numbers) == len(words) - 1:
        year, month = dates.full_year(numbers[0]) if numbers else 0, named[0]
    elif len(numbers) == len(words) == 1:
        year, month = divmod(int(numbers[0]), 100)
    elif len(numbers) == 2 and 4 in map(len, numbers):
        month, year = sorted(map(int, numbers))
    if not 1 <= month <= 12 or not (year == 0 or dates.FIRST_YEAR <= year <= dates.LAST_YEAR):
        raise BadCell(tr("“{value}” is not a month.", value=value), tr("Write it as 2027-03 or Mar 2027."))
    return year, month


def _begins(word: str, names: str) -> bool:
    return len(word) >= _SHORTEST_NAME and any(name.startswith(word) for name in names.split())


def _month_columns(headers: list[str]) -> dict[int, str]:
    """Column -> the month that its header names, without any unit. Bare numbers count only as all twelve."""
    found = {}
    for at, header in enumerate(headers):
        name = re.split(r"[(\[,]", header)[0].strip()
        for text in (name, without_units(name)):
            try:
                month_of(text)
            except BadCell:
                continue
            found[at] = cells.name(text)
            break
    bare = {at for at, text in found.items() if text.isdecimal() and len(text) <= 2}
    return found if len(bare) == 12 else {at: text for at, text in found.items() if at not in bare}


def one_row_a_month(raw: RawTable) -> RawTable:
    """A table with a column for each month, as one with a row for each month that has a volume."""
    table = TABLES["orders"]
    known = {**guess_fields(table, raw.headers), **raw.mapping}
    months = {at: text for at, text in _month_columns(raw.headers).items() if raw.headers[at] not in known.values()}
    if not months or raw.mapping.get("volume") or known.get("month"):
        return raw
    kept = [at for at, header in enumerate(raw.headers) if at not in months and header != known.get("volume")]
    units = {raw.headers[at].replace(text, "", 1) if text in raw.headers[at] else raw.headers[at]
             for at, text in months.items()}  # fmt: skip
    volume_header = "volume" + ("" if units == {""} else f" {' '.join(sorted(units)).strip()}")
    key = raw.headers.index(known["order_id"]) if known.get("order_id") in raw.headers else None
    rows, origin = [], []
    for index, row in enumerate(raw.rows):
        for at, month in months.items():
            nothing = cells.is_blank(row[at]) or cells.says_nothing(row[at]) or cells.name(row[at]) == "0"
            if nothing and not isinstance(row[at], Shared):
                continue
            own = [f"{cells.name(cell)} {month}" if n == key and not cells.is_blank(cell) else cell
                   for n, cell in enumerate(row)]  # fmt: skip
            rows.append([*(own[n] for n in kept), month, row[at]])
            origin.append(index)
    names = listing((raw.headers[at] for at in months), 12)
    notes = [Problem(Severity.REPAIR, tr("Each of these columns is a month's order: {names}.", names=names))]
    if known.get("volume"):
        message = tr("This field is not used: the volumes come from the months' columns.")
        remedy = tr("If it is more than their total, choose it as the volume instead.")
        notes.append(Problem(Severity.WARNING, message, remedy, field=known["volume"]))
    return replace(
        raw.only(origin),
        headers=[*(raw.headers[at] for at in kept), _MONTH_HEADER, volume_header],
        rows=rows,
        mapping={**raw.mapping, "month": _MONTH_HEADER, "volume": volume_header},
        problems=[*raw.problems, *(replace(note, table="orders", layer=raw.label) for note in notes)],
    )


def year_in(titles: list[str]) -> int:
    """As in "Deliveries in 2028"; 0 unless they name just one."""
    years = set(re.findall(r"(?<![\d.-])20\d\d(?![\d/-])", " ".join(titles)))
    return int(years.pop()) if len(years) == 1 else 0


def date_by_month(rows: ParsedRows, plan_start: int | None) -> None:
    """Give each order with a month its first and last day, within any dates that it has of its own."""
    titled, unplaced = year_in(rows.raw.titles), []
    ignored: Counter[str] = Counter()
    for row, (value, year, start, end) in enumerate(zip(rows["month"], rows["year"], rows["start"], rows["end"])):
        if cells.is_blank(value) and not year:
            continue
        try:
            own_year, month = (0, 0) if cells.is_blank(value) else month_of(value, rows.habits)
        except BadCell as error:
            if start and end:  # an older case may have remarks under this name
                ignored[cells.name(value)] += 1
            else:
                rows.error(error.message, error.remedy, row, "month")
            continue
        year = own_year or year or titled or _first_year_with(month, start or plan_start)
        if not year:
            unplaced.append(row)
        else:
            first = date(year, month or 1, 1).toordinal()
            last = date(year, month or 12, calendar.monthrange(year, month or 12)[1]).toordinal()
            if month or not (start or end):
                rows["start"][row], rows["end"][row] = max(first, start or first), min(last, end or last)
    rows.report_unknown(rows.table.field("month"), "month", ignored)
    if unplaced:
        remedy = tr("Write them as 2027-03, add a column year, or set the plan's first day.")
        rows.error(tr("The months have no year."), remedy, unplaced[0], "month")


def last_day_by_month(rows: ParsedRows) -> int | None:
    """On which the orders by month end, once they are dated. If some months have no year, only those count."""
    ends, yearless_ends = [], []
    for value, year, end in zip(rows["month"], rows["year"], rows["end"]):
        if cells.is_blank(value) or not end:
            continue
        try:
            has_year = month_of(value, rows.habits)[0] or year
        except BadCell:
            continue
        ends.append(end)
        if not has_year:
            yearless_ends.append(end)
    return max(yearless_ends or ends, default=None)


def _first_year_with(month: int, day: int | None) -> int:
    """The year of that month's first coming, from `day` on."""
    if day is None:
        return 0
    start = date.fromordinal(day)
    return start.year + (month < start.month)
