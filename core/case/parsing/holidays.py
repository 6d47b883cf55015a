"""The setting holidays: a list of days and spans, with years or without."""

from __future__ import annotations

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from ...text import tr
from .cells import BadCell, fold
from .dates import LEAP_YEAR, Season, Span, day, month_named, spans

_BETWEEN_ITEMS = re.compile(r";|,(?! ?\d{4}(?![-./\d]))| and | и ")  # the comma in "May 1, 2027" is none
_FIGURES_ONLY = re.compile(r"\d[-–\d.]*( \d[-–\d.]*)+")  # a list with spaces, as the lines of a cell become
_TO = re.compile(r" ?[-–—] ?| to | по ")
_DAY, _YEAR = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?", r"(?P<year>\d{4})(?: ?г\.?)?"
_ENDS = (
    re.compile(rf"{_DAY}(?:\.(?P<month>\d{{1,2}})(?:\.{_YEAR})?)?\.?"),
    re.compile(rf"{_DAY}\.? (?P<month>[^\W\d]+)\.?(?:,? {_YEAR})?"),
    re.compile(rf"(?P<month>[^\W\d]+)\.? {_DAY}(?:,? {_YEAR})?"),
    re.compile(rf"{_DAY},? {_YEAR}"),
)
_MAY_BE_OCTOBER = re.compile(r"\d{1,2}\.1")  # a spreadsheet makes 1.1 of 01.10


class _End(NamedTuple):
    """Of a span. What it leaves to the other end is None."""

    day: int
    month: int | None
    year: int | None


@lru_cache(maxsize=16)
def holidays(text: str) -> tuple[Span | Season, ...]:
    """Such as "01.01-08.01; 01.05", "1-8 января, 9 мая" or "Dec 24-26, 2027-03-26"."""
    if _MAY_BE_OCTOBER.fullmatch(text):
        raise _refusal(text)
    items = [item.strip() for item in _BETWEEN_ITEMS.split(fold(text))]
    parts = [part for item in items for part in (item.split() if _FIGURES_ONLY.fullmatch(item) else [item])]
    found: list[Span | Season] = []
    for part in filter(None, parts):
        ends = [_end(end) for end in _TO.split(re.sub(r"^(с|from) ", "", part))]
        try:
            first, last = ends[0], ends[-1]
            found += [_between(first, last)] if first and last and len(ends) <= 2 else spans(part)
        except ValueError:
            raise _refusal(part) from None
    return tuple(found)


def _end(text: str) -> _End | None:
    parts = next((match.groupdict() for pattern in _ENDS if (match := pattern.fullmatch(text))), None)
    if parts is None:
        return None
    month = None
    if word := parts.get("month"):
        month = int(word) if word.isdigit() else month_named(word)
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
    span = day(date(first_year, *opens)), day(date(last_year, *closes))
    if span[1] < span[0]:
        raise ValueError
    return span


def _month_and_day(end: _End, other: _End) -> tuple[int, int]:
    month = other.month if end.month is None else end.month
    checked = date(LEAP_YEAR, month or 0, end.day)
    return checked.month, checked.day


def _refusal(text: str) -> BadCell:
    return BadCell(
        tr("“{value}” is not a day or a span of days.", value=text),
        tr("Write holidays with the day first, as 01.01-08.01; 01.05; 26.03.2027."),
    )
