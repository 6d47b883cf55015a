"""Times of day, as minutes from midnight."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from ...text import tr
from .cells import BadCell, UnknownValue, fold, name

DAY_MINUTES = 24 * 60
Times = tuple[tuple[int, int], ...]  # pairs of from and to, sorted and disjoint; () is the whole day
WEEK_MINUTES = 7 * DAY_MINUTES
WeekHours = tuple[tuple[int, int], ...]  # the same in minutes from Monday's midnight, up to WEEK_MINUTES; () is always

_NOON = DAY_MINUTES // 2
_EARLIEST_USUAL = 5 * 60  # an opening at a bare 1 to 4 is likelier to be in the afternoon; one at 5 to 11 may be either

ALWAYS = re.compile(r"24 ?(/ ?7|h|ч)?|always|круглосуточно")
_TIME = r"(\d{1,2})(?:[:.h]?(\d\d))?(?::00)? ?(am|pm)?"
FROM_TO = re.compile(rf"(?:from |с )?{_TIME} ?(?:[-–—]|to|до) ?{_TIME}")


class UnreadHours(UnknownValue):
    """Hours whose fault is known. Its `message` tells it."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(remedy)
        self.message = cause


def _lacks_am_pm() -> UnreadHours:
    cause = tr("It does not say which times are am and which are pm.")
    return UnreadHours(cause, tr("Add am and pm, as in 7am-3:30pm, or use the 24-hour clock, as in 07:00-15:30."))


def _no_such_time() -> UnreadHours:
    return UnreadHours(tr("It has a time that no clock shows."), tr("Write times as 15:30 or 3:30pm."))


class _WrittenTime(NamedTuple):
    """A time, with the clues to which clock it is on."""

    minute: int  # from midnight; with no am or pm, as if on the 24-hour clock
    has_am_pm: bool
    is_padded: bool  # as 06
    has_minutes: bool

    @property
    def is_certain(self) -> bool:
        """Whether it can mean just one time of day, as 5pm, 17 and 0:30 do."""
        return self.has_am_pm or not 60 <= self.minute < _NOON + 60

    @property
    def in_the_morning(self) -> int:
        return self.minute % _NOON


def clock(minute: float) -> str:
    return f"{int(minute) // 60:02d}:{int(minute) % 60:02d}"


def time_of_day(minute: float) -> str:
    """As a clock shows it, on whichever day: 1,530 gives "01:30"."""
    return clock(minute if minute == DAY_MINUTES else minute % DAY_MINUTES)


def minute_of(text: str) -> int:
    """The inverse of `clock`: "06:30" gives 390."""
    hours, minutes = text.split(":")
    return 60 * int(hours) + int(minutes)


def duration(value: Any) -> float | None:
    """The hours in 10:30, or in a spreadsheet's 10:30:00, or in 07:00-17:30. None if it is not written so."""
    text = fold(name(value))
    if FROM_TO.fullmatch(text) and re.search(r":|[ap]m", text):  # “8-10” may be eight to ten hours
        try:
            ((opens, closes),) = openings([text])
        except UnreadHours as error:  # as an UnknownValue it would count as a blank
            unread = tr("“{value}” cannot be read as hours.", value=value)
            raise BadCell(f"{unread} {error.message}", error.remedy) from None
        return (closes - opens) / 60
    found = re.fullmatch(r"(\d{1,2}):([0-5]\d)(:00)?", name(value))
    return int(found[1]) + int(found[2]) / 60 if found else None


def _written_time(hours: str, minutes: str | None, am_pm: str | None) -> _WrittenTime:
    if int(minutes or 0) >= 60 or (am_pm and not 1 <= int(hours) <= 12):
        raise _no_such_time()
    hour = int(hours)
    if am_pm:
        hour = hour % 12 + (12 if am_pm == "pm" else 0)
    if (minute := 60 * hour + int(minutes or 0)) > DAY_MINUTES:
        raise _no_such_time()
    return _WrittenTime(minute, bool(am_pm), hours.startswith("0"), bool(minutes))


def _opening(opens: _WrittenTime, closes: int) -> int:
    """The minute of opening, where only the closing has am or pm, as in 9-5pm and 1-5pm."""
    morning, afternoon = opens.in_the_morning, opens.in_the_morning + _NOON
    if morning < closes <= afternoon:
        return morning
    if afternoon < closes and morning < _EARLIEST_USUAL and not opens.is_padded:
        return afternoon
    raise _lacks_am_pm()  # 6-10pm may begin in the morning or the evening


def _closing(opens: int, closes: _WrittenTime) -> int:
    """The minute of closing, where only the opening has am or pm, as in 8am-4: when the clock next shows that time."""
    next_shown = closes.in_the_morning
    while next_shown <= opens:
        next_shown += _NOON
    if next_shown < _NOON:  # 6am-10 may end in the morning or the evening
        raise _lacks_am_pm()
    if closes.is_padded and next_shown < DAY_MINUTES:  # 8am-04:00 may end in the afternoon or the night
        raise _lacks_am_pm()
    return next_shown % DAY_MINUTES


def _span(opens: _WrittenTime, closes: _WrittenTime) -> tuple[int, int]:
    """Its opening and its closing, which may be on the next day."""
    if closes.has_am_pm and not opens.is_certain:
        return _opening(opens, closes.minute), closes.minute
    if opens.has_am_pm and not closes.is_certain:
        return opens.minute, _closing(opens.minute, closes)
    may_pass_midnight = opens.is_certain or closes.is_certain or (closes.is_padded and closes.has_minutes)
    if closes.minute <= opens.minute and not may_pass_midnight:
        raise _lacks_am_pm()  # 8-5 may be a night or an afternoon
    return opens.minute, closes.minute


def _refuse_bare_afternoons(parts: list[tuple[_WrittenTime, _WrittenTime]]) -> None:
    """Refuse what was probably meant as an afternoon: "1-5", or the second part of "7-12; 5-9".

    They pass if some time in the cell is plainly on the 24-hour clock.
    """
    if any(not time.has_am_pm and (time.is_certain or time.is_padded) for part in parts for time in part):
        return
    earliest = _EARLIEST_USUAL
    for opens, closes in parts:
        is_bare = not (opens.has_am_pm or closes.has_am_pm)
        if is_bare and opens.minute < earliest and closes.minute < _NOON:
            raise _lacks_am_pm()
        earliest = closes.minute


def openings(texts: Iterable[str]) -> list[tuple[int, int]]:
    """Of one day, from texts such as 6-12 and 22:00-06:00. A night closes after DAY_MINUTES."""
    parts = []
    for text in texts:
        if not (found := FROM_TO.fullmatch(text)):
            raise UnknownValue
        parts.append((_written_time(*found.groups()[:3]), _written_time(*found.groups()[3:])))
    _refuse_bare_afternoons(parts)
    spans = (_span(*part) for part in parts)
    return [(opens, closes if opens < closes else closes + DAY_MINUTES) for opens, closes in spans]


def times(value: Any) -> Times:
    """Such as 06:00-22:00, 6-12; 13-22, 9-5pm, or 22:00-06:00 for the night."""
    text = fold(name(value))
    if ALWAYS.fullmatch(text):
        return ()
    spans = []
    for opens, closes in openings(filter(None, map(str.strip, re.split("[;,]", text)))):
        spans += [(opens, min(closes, DAY_MINUTES)), (0, closes - DAY_MINUTES)]
    return merged(spans)


def merged(spans: list[tuple[int, int]]) -> Times:
    """In order, with those that meet made one, and without the empty ones."""
    found: list[tuple[int, int]] = []
    for opens, closes in sorted(span for span in spans if span[0] < span[1]):
        if found and opens <= found[-1][1]:
            found[-1] = found[-1][0], max(closes, found[-1][1])
        else:
            found.append((opens, closes))
    return tuple(found)
