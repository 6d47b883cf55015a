"""Months as people write them, in a cell or as a column's header."""

from __future__ import annotations

import re
from datetime import date
from typing import Any, NamedTuple

from ...text import tr
from . import cells, dates
from .cells import BadCell, Habits

_NAMES = (
    "january январь января", "february февраль февраля", "march март марта", "april апрель апреля", "may май мая",
    "june июнь июня", "july июль июля", "august август августа", "september sept сентябрь сентября",
    "october октябрь октября", "november ноябрь ноября", "december декабрь декабря",
)  # fmt: skip
_SHORTEST_NAME = 3
_TO = re.compile(r" ?[-–—] ?| to | по ")
_ALL_YEAR = r"(?:all|whole|full) year(?: round)?|year[- ]round|весь год|круглый год|в течение года"
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_NUMBER = r"(?P<number>[1-4]|iv|i{1,3})(?:st|nd|rd|th|-?[йе])?"
_PARTS_OF_A_YEAR = {  # its months -> the words for it
    3: r"(?:q|qtr|quarter|кв|квартал)",
    6: r"(?:h|half|half-year|пол|полугодие)",
}


class MonthSpan(NamedTuple):
    year: int  # 0 if none is given
    first: int
    last: int


def months_of(value: Any, habits: Habits = Habits()) -> MonthSpan:
    """A month, a quarter or a half of the year, or a range of those: Q2, 2nd quarter 2027, II кв., H1, Jan-Jun."""
    text = re.sub(r" ?г\.?$", "", cells.fold(cells.name(value)))
    ends = _TO.split(text)
    if len(ends) != 2 or not all(re.search(r"[^\W\d]", end) for end in ends):
        return _one_span(value, text, habits)
    try:
        first, last = (_one_span(end, end, habits) for end in ends)
    except BadCell:
        return _one_span(value, text, habits)
    if last.last < first.first or len({first.year, last.year} - {0}) > 1:
        raise BadCell(tr("“{value}” passes New Year.", value=value), tr("Give its first and last day as dates."))
    return MonthSpan(first.year or last.year, first.first, last.last)


def is_in_words(value: Any) -> bool:
    """Whether it names months, and no day, as “March” and “Q2-Q4 2027” do."""
    text = re.sub(r"20\d\d", "", cells.name(value))
    try:
        months_of(value)
    except BadCell:
        return False
    return bool(re.search(r"[^\W\d]", text)) and not re.search(r"\d\d|^\d ?[^\W\d]{3}\.? *$", text)


def _one_span(value: Any, text: str, habits: Habits) -> MonthSpan:
    years = re.findall(r"(?<!\d)20\d\d(?!\d)", text)
    rest = re.sub(r"(?<!\d)20\d\d(?!\d)", "", text).strip(" .,/-")
    if re.fullmatch(_ALL_YEAR, rest):
        return MonthSpan(int(years[0]) if years else 0, 1, len(_NAMES))
    for length, word in _PARTS_OF_A_YEAR.items():
        found = re.fullmatch(rf"{word}\.? ?{_NUMBER}", rest) or re.fullmatch(rf"{_NUMBER} ?{word}", rest)
        if found and (last := length * int(_ROMAN.get(found["number"], found["number"]))) <= len(_NAMES):
            return MonthSpan(int(years[0]) if years else 0, last - length + 1, last)
    year, month = month_of(value, habits)
    return MonthSpan(year, month, month)


def month_of(value: Any, habits: Habits = Habits()) -> tuple[int, int]:
    """The year, or 0 if none is given, and the month's number.

    It reads 3, Mar, March 2027, Mar-27, 2027-03, 03.2027, 202703, or any date in the month.
    """
    text = re.sub(r" ?г\.?$", "", cells.fold(cells.name(value)))
    words = re.findall(r"[^\W\d_]+|\d+", text)
    named = [number for word in words for number, names in enumerate(_NAMES, 1) if _abbreviates(word, names)]
    numbers = [word for word in words if word.isdecimal()]
    year = month = 0
    if len(words) > 2 or re.fullmatch(r"\d{5}|\d{8}", text):
        day = date.fromordinal(dates.day(value, habits))
        year, month = day.year, day.month
    elif len(named) == 1 and len(numbers) == len(words) - 1:
        year = dates.full_year(numbers[0]) if numbers else 0
        month = named[0]
    elif len(numbers) == len(words) == 1:
        year, month = divmod(int(numbers[0]), 100)
    elif len(numbers) == 2 and 4 in map(len, numbers):
        month, year = sorted(map(int, numbers))
    if not 1 <= month <= 12 or not (year == 0 or dates.FIRST_YEAR <= year <= dates.LAST_YEAR):
        raise BadCell(tr("“{value}” is not a month.", value=value), tr("Write it as 2027-03 or Mar 2027."))
    return year, month


def _abbreviates(word: str, names: str) -> bool:
    return len(word) >= _SHORTEST_NAME and any(name.startswith(word) for name in names.split())
