"""Dates and spans as people and spreadsheets write them. A day is `date.toordinal()`."""

from __future__ import annotations

import calendar
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

import numpy as np

from ...text import tr
from .cells import BadCell, Habits, fold, name

Span = tuple[int, int]  # first and last day, both included

FIRST_YEAR, LAST_YEAR = 1950, 2200  # any other is a slip
_EXCEL_ZERO = date(1899, 12, 30).toordinal()  # a spreadsheet keeps a date as the days since then
LEAP_YEAR = 2000  # in which every day and month exists
_MONTH_ABBREVIATIONS = (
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
A_YEAR_ALONE = re.compile(r"20\d\d")
_MONTH_WORD = re.compile(
    r"([a-zа-я]{3}|january|february|march|april|june|july|august|sept(ember)?|october|november|december"
    r"|(январ|феврал|апрел|июн|июл|сентябр|октябр|ноябр|декабр)[ья]|(март|август)а?)\.?"
)
_TIME = re.compile(r"[t ]\d{1,2}:\d{2}(:\d{2}([.,]\d+)?)?( ?[ap]m)?( ?(z|utc)|[+-]\d{2}:\d{2}|\+\d{2,4})?")
_YEAR_FIRST = re.compile(r"(\d{4})([-/.])(\d{1,2})\2(\d{1,2})")
_DAY_AND_MONTH = re.compile(r"(?<![\d.])(?<!\d{4}[-/])(\d{1,2})[-/](\d{1,2})[-/]\d{2}")  # in either order
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d{2})")
_WORDED = re.compile(r"(?:(\d{1,2})[ .-]+([^\W\d]+)|([^\W\d]+)\.? (\d{1,2}))[ .,-]+(\d{4}|\d{2})")
_YEARLESS = re.compile(r"(\d{1,2})\.(\d{1,2})\.?")
_BETWEEN = re.compile(r"\.\.+|[-/–—]| to | по ")
_BETWEEN_ITEMS = re.compile(r";|,(?! ?\d{4}(?![-./\d]))| and | и ")  # the comma in "May 1, 2027" is none
_TO = re.compile(r" ?(?:[-–—]|\.\.+) ?| to | по ")
_NUMBER = re.compile(r"\d{1,2}\.\d{1,2}")
_DAY, _YEAR = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?", r"(?P<year>\d{4})(?: ?г\.?)?"
_ENDS = (
    re.compile(rf"{_DAY}(?:\.(?P<month>\d{{1,2}})(?:\.{_YEAR})?)?\.?"),
    re.compile(rf"{_DAY}\.? (?P<month>[^\W\d]+)\.?(?:,? {_YEAR})?"),
    re.compile(rf"(?P<month>[^\W\d]+)\.? {_DAY}(?:,? {_YEAR})?"),
    re.compile(rf"{_DAY},? {_YEAR}"),
)


@dataclass(frozen=True)
class Season:
    """A span that returns every year, as (month, day) pairs."""

    first: tuple[int, int]
    last: tuple[int, int]

    def in_year(self, year: int) -> Span:
        """The span that begins in that year. 29.02 is 28.02 in a year that lacks it."""

        def ordinal(year: int, month: int, day: int) -> int:
            return date(year, month, min(day, calendar.monthrange(year, month)[1])).toordinal()

        last_year = year + 1 if self.last < self.first else year
        return ordinal(year, *self.first), ordinal(last_year, *self.last)


class _End(NamedTuple):
    """Of a span. What it leaves to the other end is None."""

    day: int
    month: int | None
    year: int | None


def day_first(cells: Iterable[Any]) -> bool | None:
    """Whether dates such as 01/02/2027 put the day first, if the cells show it."""
    seen = set()
    for cell in {cell for cell in cells if isinstance(cell, str)}:
        for first, second in _DAY_AND_MONTH.findall(cell):
            if int(first) > 12 or int(second) > 12:
                seen.add(int(first) > 12)
    return seen.pop() if len(seen) == 1 else None


class _Ambiguous(BadCell):
    """A date whose day and month could be swapped."""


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


def day_or_year(value: Any, habits: Habits = Habits()) -> int:
    """A year alone is its last day."""
    if year := re.fullmatch(r"(\d{4})( ?г\.?)?", name(value)):
        value = f"{year[1]}-12-31"
    return day(value, habits)


def _read_date(value: Any, habits: Habits) -> date | None:
    text = re.sub(r" ?г\.?$", "", _TIME.sub("", fold(name(value)))).strip()
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):
        return date.fromordinal(_EXCEL_ZERO + int(text[:5]))
    if re.fullmatch(r"\d{8}", text):
        return date(int(text[:4]), int(text[4:6]), int(text[6:]))
    if parts := _YEAR_FIRST.fullmatch(text):
        return date(int(parts[1]), int(parts[3]), int(parts[4]))
    if parts := _YEAR_LAST.fullmatch(text):
        first, second = int(parts[1]), int(parts[3])
        if parts[2] == "." or first > 12 or first == second:
            is_day_first = True
        elif second > 12:
            is_day_first = False
        elif habits.day_first is not None:
            is_day_first = habits.day_first
        else:
            raise _Ambiguous(
                tr("In “{value}” the day could be {a} or {b}.", value=value, a=first, b=second),
                tr(
                    "Write it as {a} or {b}.",
                    a=f"{full_year(parts[4])}-{second:02}-{first:02}",
                    b=f"{full_year(parts[4])}-{first:02}-{second:02}",
                ),
            )
        year = full_year(parts[4])
        return date(year, second, first) if is_day_first else date(year, first, second)
    if parts := _WORDED.fullmatch(text):
        return date(full_year(parts[5]), month_named(parts[2] or parts[3]), int(parts[1] or parts[4]))
    return None


def month_named(word: str) -> int:
    """From 1; or 0 if it is no month."""
    return next((number for number, words in enumerate(_MONTH_ABBREVIATIONS, 1) if word[:3] in words.split()), 0)


def full_year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


def spans(value: Any, habits: Habits = Habits()) -> tuple[Span | Season, ...]:
    """Such as "2027-01-01/2027-03-31; 15.11-31.03" or "12-23 Apr, 7 Jun - 18 Jun"."""
    if isinstance(value, date):
        return ((day(value), day(value)),)
    if _NUMBER.fullmatch(name(value)):  # 1.5 may be no date at all
        raise _no_span(name(value))
    found: list[Span | Season] = []
    for part in re.split(r"[;\n]|,(?= *\d{1,4}[-./])", str(value)):
        text = fold(name(part))
        try:
            found += [span(item, habits) for item in items_of(text)]
        except BadCell:
            if not re.search(r", ?\d\d$", text):  # the comma may be that of "May 1, 27"
                raise
            found.append(span(text, habits))
    return tuple(found)


def items_of(text: str) -> list[str]:
    """Of a folded list of days and spans."""
    return [item.strip() for item in _BETWEEN_ITEMS.split(text) if item.strip()]


def span(text: str, habits: Habits = Habits()) -> Span | Season:
    """One day or span, folded. An end may leave its month and its year to the other, as in "12-23 apr 2027".

    "jul" and "jul-aug" are whole months, and "2027" is a whole year.
    """
    text = re.sub(r"^(с|from) ", "", text)
    if A_YEAR_ALONE.fullmatch(text):
        return days_of_month(int(text), 1)[0], days_of_month(int(text), 12)[1]
    months = [month_named(end) if _MONTH_WORD.fullmatch(end) else 0 for end in _TO.split(text)]
    if all(months) and len(months) <= 2:
        return Season((months[0], 1), (months[-1], calendar.monthrange(LEAP_YEAR, months[-1])[1]))
    ends = [_end(end) for end in _TO.split(text)]
    first, last = ends[0], ends[-1]
    if not (first and last and len(ends) <= 2):
        return _span_of_whole_dates(text, habits)
    try:
        found = _between(first, last)
    except ValueError:
        raise _no_span(text) from None
    return found if isinstance(found, Season) else _in_order(*found, text)


def _end(text: str) -> _End | None:
    parts = next((match.groupdict() for pattern in _ENDS if (match := pattern.fullmatch(text))), None)
    if parts is None:
        return None
    month = None
    if word := parts.get("month"):
        month = int(word) if word.isdecimal() else month_named(word)
    return _End(int(parts["day"]), month, int(parts["year"]) if parts["year"] else None)


def _between(first: _End, last: _End) -> Span | Season:
    """Raises ValueError if there are no such days."""
    opens, closes = _month_and_day(first, last), _month_and_day(last, first)
    passes_new_year = closes < opens
    if passes_new_year and None in (first.month, last.month):  # as in 30-2.01
        raise ValueError
    if not (first.year or last.year):
        return Season(opens, closes)
    first_year = first.year or (last.year or 0) - int(passes_new_year)
    last_year = last.year or first_year + int(passes_new_year)
    return day(date(first_year, *opens)), day(date(last_year, *closes))


def _month_and_day(end: _End, other: _End) -> tuple[int, int]:
    month = other.month if end.month is None else end.month
    checked = date(LEAP_YEAR, month or 0, end.day)
    return checked.month, checked.day


def _span_of_whole_dates(text: str, habits: Habits) -> Span | Season:
    """A dash or a slash may also lie within a date, so each is tried as the one between the two dates."""
    for gap in _BETWEEN.finditer(text):
        ends = text[: gap.start()].strip(), text[gap.end() :].strip()
        try:
            yearless = [_YEARLESS.fullmatch(end) for end in ends]
            if yearless[0] and yearless[1]:
                opens, closes = (date(LEAP_YEAR, int(end[2]), int(end[1])) for end in yearless if end)
                return Season((opens.month, opens.day), (closes.month, closes.day))
            first, last = day(ends[0], habits), day(ends[1], habits)
        except _Ambiguous:
            raise
        except ValueError:
            continue
        return _in_order(first, last, text)
    try:
        return day(text, habits), day(text, habits)
    except BadCell:
        raise _no_span(text) from None


def _in_order(first: int, last: int, text: str) -> Span:
    if last < first:
        raise BadCell(tr("“{value}” ends before it starts.", value=text), tr("Put the earlier date first."))
    return first, last


def _no_span(text: str) -> BadCell:
    return BadCell(
        tr("“{value}” is not a span of dates.", value=text),
        tr("Write it as 2027-01-01/2027-03-31, or as 15.11-31.03 for every year."),
    )


def expand(items: Iterable[Span | Season], first: int, last: int) -> tuple[Span, ...]:
    """Spans with each season laid over the years from `first` to `last`."""
    years = range(date.fromordinal(first).year - 1, date.fromordinal(last).year + 1)
    found: list[Span] = []
    for item in items:
        found += [item.in_year(year) for year in years] if isinstance(item, Season) else [item]
    return tuple(sorted(found))


def joined(spans: Iterable[Span]) -> tuple[Span, ...]:
    """The spans in order, with those that meet or overlap made one."""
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
    for start, end in [*sorted(spans), (last + 1, last + 1)]:
        if first < min(start, last + 1):
            found.append((first, min(start - 1, last)))
        first = max(first, end + 1)
    return tuple(found)


def within(days: Iterable[Span], first: int, after: int) -> np.ndarray:
    """For each day from `first` up to `after`: whether one of the spans holds it."""
    inside = np.zeros(after - first, bool)
    for start, end in days:
        inside[max(start - first, 0) : max(end + 1 - first, 0)] = True
    return inside


def weekday_of(days: np.ndarray) -> np.ndarray:
    """0 is Monday."""
    return np.asarray((days - 1) % 7)


def days_of_month(year: int, month: int) -> Span:
    first = date(year, month, 1).toordinal()
    return first, first + calendar.monthrange(year, month)[1] - 1
