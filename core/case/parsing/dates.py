"""Dates and spans as people and spreadsheets write them. A day is `date.toordinal()`."""

from __future__ import annotations

import calendar
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from ...text import tr
from .cells import BadCell, Habits, fold, name

Span = tuple[int, int]  # first and last day, both included

FIRST_YEAR, LAST_YEAR = 1950, 2200  # any other is a slip
_EXCEL_ZERO = date(1899, 12, 30).toordinal()
_MONTHS = (
    "jan янв",
    "feb фев",
    "mar мар",
    "apr апр",
    "may мая май",
    "jun июн",
    "jul июл",
    "aug авг",
    "sep сен",
    "oct окт",
    "nov ноя",
    "dec дек",
)
_TIME = re.compile(r"[t ]\d{1,2}:\d{2}(:\d{2}([.,]\d+)?)?( ?[ap]m)?( ?(z|utc)|[+-]\d{2}:\d{2}|\+\d{2,4})?")
_YEAR_FIRST = re.compile(r"(\d{4})([-/.])(\d{1,2})\2(\d{1,2})")
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d{2})")
_WORDED = re.compile(r"(?:(\d{1,2})[ .-]+([^\W\d]+)|([^\W\d]+)\.? (\d{1,2}))[ .,-]+(\d{4}|\d{2})")
_YEARLESS = re.compile(r"(\d{1,2})\.(\d{1,2})\.?")
_BETWEEN = re.compile(r"\.\.+|[-/–—]| to | по ")


@dataclass(frozen=True)
class Season:
    """A span that returns every year, as (month, day) pairs."""

    first: tuple[int, int]
    last: tuple[int, int]

    def in_year(self, year: int) -> Span:
        def ordinal(year: int, month: int, day: int) -> int:
            return date(year, month, min(day, calendar.monthrange(year, month)[1])).toordinal()

        return ordinal(year, *self.first), ordinal(year + (self.last < self.first), *self.last)


def day_first(cells: Iterable[Any]) -> bool | None:
    """Whether dates such as 01/02/2027 put the day first, if the cells show it."""
    seen = set()
    for cell in {cell for cell in cells if isinstance(cell, str)}:
        for a, b in re.findall(r"(?<![\d.])(?<!\d{4}[-/])(\d{1,2})[-/](\d{1,2})[-/]\d{2}", cell):
            if int(a) > 12 or int(b) > 12:
                seen.add(int(a) > 12)
    return seen.pop() if len(seen) == 1 else None


class _Ambiguous(BadCell):
    pass


def day(value: Any, habits: Habits = Habits()) -> int:
    try:
        found = value if isinstance(value, date) else _read_date(value, habits)
    except _Ambiguous:
        raise
    except ValueError:
        found = None
    if found is None or not FIRST_YEAR <= found.year <= LAST_YEAR:
        raise BadCell(tr("“{value}” is not a date.", value=value), tr("Write it as 2027-03-01 or 01.03.2027."))
    return found.toordinal()


def _read_date(value: Any, habits: Habits) -> date | None:
    text = re.sub(r" ?г\.?$", "", _TIME.sub("", fold(name(value)))).strip()
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):
        return date.fromordinal(_EXCEL_ZERO + int(text[:5]))
    if re.fullmatch(r"\d{8}", text):
        return date(int(text[:4]), int(text[4:6]), int(text[6:]))
    if parts := _YEAR_FIRST.fullmatch(text):
        return date(int(parts[1]), int(parts[3]), int(parts[4]))
    if parts := _YEAR_LAST.fullmatch(text):
        a, b = int(parts[1]), int(parts[3])
        first = True if parts[2] == "." or a > 12 or a == b else False if b > 12 else habits.day_first
        if first is None:
            raise _Ambiguous(
                tr("In “{value}” the day could be {a} or {b}.", value=value, a=a, b=b),
                tr("Write it as 2027-03-01 or 01.03.2027."),
            )
        return date(full_year(parts[4]), *((b, a) if first else (a, b)))
    if parts := _WORDED.fullmatch(text):
        word = (parts[2] or parts[3])[:3]
        month = next((i for i, words in enumerate(_MONTHS, 1) if word in words.split()), 0)
        return date(full_year(parts[5]), month, int(parts[1] or parts[4]))
    return None


def full_year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


def spans(value: Any, habits: Habits = Habits()) -> tuple[Span | Season, ...]:
    if isinstance(value, date):
        return ((day(value), day(value)),)
    parts = re.split(r"[;\n]|,(?= *\d{1,4}[-./])", str(value))
    return tuple(_span(re.sub(r"^(с|from) ", "", fold(name(part))), habits) for part in parts if part.strip())


def _span(text: str, habits: Habits) -> Span | Season:
    for gap in _BETWEEN.finditer(text):
        ends = text[: gap.start()].strip(), text[gap.end() :].strip()
        try:
            yearless = [_YEARLESS.fullmatch(end) for end in ends]
            if yearless[0] and yearless[1]:
                a, b = (date(2000, int(end[2]), int(end[1])) for end in yearless if end)
                return Season((a.month, a.day), (b.month, b.day))
            first, last = day(ends[0], habits), day(ends[1], habits)
        except _Ambiguous:
            raise
        except ValueError:
            continue
        if last < first:
            raise BadCell(tr("“{value}” ends before it starts.", value=text), tr("Put the earlier date first."))
        return first, last
    try:
        return day(text, habits), day(text, habits)
    except BadCell:
        raise BadCell(
            tr("“{value}” is not a span of dates.", value=text),
            tr("Write it as 2027-01-01/2027-03-31, or as 15.11-31.03 for every year."),
        ) from None


def expand(items: Iterable[Span | Season], first: int, last: int) -> tuple[Span, ...]:
    """Spans with each season laid over the years from `first` to `last`."""
    years = range(date.fromordinal(first).year - 1, date.fromordinal(last).year + 1)
    found: list[Span] = []
    for item in items:
        found += [item.in_year(year) for year in years] if isinstance(item, Season) else [item]
    return tuple(sorted(found))


def joined(spans: Iterable[Span]) -> tuple[Span, ...]:
    """In order, with those that meet or overlap made one."""
    found: list[Span] = []
    for first, last in sorted(spans):
        if found and first <= found[-1][1] + 1:
            found[-1] = found[-1][0], max(last, found[-1][1])
        else:
            found.append((first, last))
    return tuple(found)


def outside(spans: Iterable[Span], first: int, last: int) -> tuple[Span, ...]:
    """The days from `first` to `last` that none of the spans holds."""
    found = []
    for a, b in [*sorted(spans), (last + 1, last + 1)]:
        if first < min(a, last + 1):
            found.append((first, min(a - 1, last)))
        first = max(first, b + 1)
    return tuple(found)
