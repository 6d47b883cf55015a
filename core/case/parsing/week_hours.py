"""A mill's hours by weekday, in OpenStreetMap's form and as people type them.

A text is a row of *clauses*, each of which gives some days their hours, or closes them. As in OpenStreetMap, a clause
after a semicolon replaces the hours of its days, and one after a comma adds to them. Where a person may have meant
something else than OpenStreetMap does, the text is refused.
"""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum
from typing import Any, NamedTuple

from ...text import tr
from .cells import BadCell, UnknownValue, fold, name
from .times import ALWAYS, DAY_MINUTES, FROM_TO, WEEK_MINUTES, Times, UnreadHours, WeekHours, merged, openings, times
from .weekdays import AND, DAY_OR_RANGE, END_OF_WORD, EVERY_DAY, WEEK_DAYS, Weekdays, weekdays


class _Part(Enum):
    """What a text is made of, each with its pattern. They are tried in this order."""

    TIMES = rf"{FROM_TO.pattern}(?:(?:{AND}){FROM_TO.pattern})*"
    ALL_DAY = rf"24 ?(?:hours|hrs|часа)|{ALWAYS.pattern}"
    DAYS = "{0}(?:(?:{1}| ){0})*".format(rf"(?:{DAY_OR_RANGE}|(?:ph|holidays|праздники){END_OF_WORD})", AND)
    OFF = rf"(?:off|closed|выходн(?:ой|ые)(?: день| дни)?|закрыто){END_OF_WORD}"
    LUNCH = rf"(?:lunch(?: break)?|break|перерыв(?: на обед)?|обед(?:енный перерыв)?){END_OF_WORD}"


_HOLIDAY = re.compile(r"ph|holidays|праздники")  # no truck works on one, so its hours do not matter
_GAP = re.compile(r"(?:[ ,;:()–—-]|\.$)*")
_OTHER_SPELLINGS = {
    r"([ap])\.m\b\.?": r"\1m",
    r"(\d[ap])\b": r"\1m",
    r"\b(?:12 ?)?noon\b": "12pm",
    r"\b(?:12 ?)?midnight\b": "12am",
    r"[ ,;]*\(?\b(?:без обеда|без перерыва|no lunch)\)?$": "",
}
_WHOLE_DAY = ((0, DAY_MINUTES),)
_MOST_DAYS_OFF = 2  # after hours and a comma. In "8-17, Mo-Fr, Su off", the first days are open ones


class _Word(NamedTuple):
    part: _Part
    text: str
    mark: str  # before it: ";", ",", "(" or ""


@dataclass
class _Clause:
    days: Weekdays
    spans: Times  # from the midnight that begins each of its days, so a night ends after DAY_MINUTES; () is closed
    mark: str
    has_lunch: bool = False  # or a lunch that follows it has been found not to touch it


def week_hours(value: Any) -> WeekHours:
    """Such as "06:00-22:00", "Mo-Fr 07:00-16:00; Sa 08:00-12:00" or "6:30am-4:00pm M-F, lunch 12-1pm"."""
    text = fold(name(value))
    for written, meant in _OTHER_SPELLINGS.items():
        text = re.sub(written, meant, text)
    with suppress(UnknownValue):
        return _laid_out([times(text) or _WHOLE_DAY] * WEEK_DAYS)
    words = _words(text)
    is_just_closed = [word.part for word in words] == [_Part.OFF]
    by_day = [] if is_just_closed else _hours_by_day(_clauses(words))
    if not any(by_day):
        remedy = tr("Give the hours in which it is open. If it takes no wood, clear them and remove its orders.")
        raise UnreadHours(tr("The mill would never be open."), remedy)
    return _laid_out(by_day)


def _words(text: str) -> list[_Word]:
    words = []
    gap = ""
    while text:
        found = next(((part, match) for part in _Part if (match := re.match(part.value, text))), None)
        if found is None:
            raise UnreadHours(tr("“{text}” is neither weekdays nor a span of hours.", text=text), "")
        part, match = found
        words.append(_Word(part, match[0], next((mark for mark in ";,(" if mark in gap), "")))
        rest = text[match.end() :]
        text = _GAP.sub("", rest, count=1)
        gap = rest.removesuffix(text)
        if part is _Part.DAYS and re.match(r" ?[-–—] ?" + _Part.DAYS.value, rest):  # as in Mo-We-Fr
            raise UnknownValue
    return words


def _clauses(words: list[_Word]) -> list[_Clause]:
    """Each has its days before or after its hours. Hours that come first may have no days, and are then every day's."""
    if [word.part for word in words] == [_Part.DAYS]:
        return [_Clause(_days(words[0]), _WHOLE_DAY, "")]
    clauses: list[_Clause] = []
    while words:
        first = words[0]
        if not clauses and _is_for_every_day(words):
            clauses.append(_Clause(EVERY_DAY, _spans(first), ""))
            words = words[1:]
            continue
        if len(words) == 1 or words[1].mark == ";":
            raise UnknownValue
        second, words = words[1], words[2:]
        if first.part is _Part.LUNCH and second.part is _Part.TIMES:
            for lunch in _spans(second):
                _take_out(lunch, clauses, first.mark)
            for clause in clauses:
                clause.has_lunch = True
        elif first.part is _Part.DAYS:
            clauses.append(_Clause(_days(first), _spans(second), first.mark))
        elif second.part is _Part.DAYS:
            clauses.append(_Clause(_days(second), _spans(first), first.mark))
        else:
            raise UnknownValue
    return clauses


def _is_for_every_day(words: list[_Word]) -> bool:
    """Whether the text begins with hours that have no days: "7-16; Su off" does, and "7-16, Mo-Fr" does not."""
    first, *rest = words
    if first.part not in (_Part.TIMES, _Part.ALL_DAY):
        return False
    if not rest or rest[0].part is not _Part.DAYS or rest[0].mark == ";":
        return True
    days, *after = rest
    is_day_off = bool(after) and after[0].part is _Part.OFF and not after[0].mark
    return days.mark == "," and is_day_off and len(_days(days)) <= _MOST_DAYS_OFF


def _days(word: _Word) -> Weekdays:
    items = [item for item in re.split(AND, word.text) if not _HOLIDAY.fullmatch(item)]
    try:
        return weekdays(",".join(items))
    except BadCell:
        raise UnknownValue from None


def _spans(word: _Word) -> Times:
    if word.part is _Part.TIMES:
        return merged(openings(re.split(AND, word.text)))
    if word.part is _Part.ALL_DAY:
        return _WHOLE_DAY
    if word.part is _Part.OFF:
        return ()
    raise UnknownValue


def _take_out(lunch: tuple[int, int], clauses: list[_Clause], mark: str) -> None:
    """Out of the clauses since the last lunch. It must lie in the midst of any hours that it touches."""
    waiting = [clause for clause in clauses if not clause.has_lunch]
    both_days = [lunch, (lunch[0] + DAY_MINUTES, lunch[1] + DAY_MINUTES)]  # a night's may be after midnight
    touched = [clause for clause in waiting if _overlap(clause.spans, tuple(both_days))]
    if not touched:
        raise _misplaced_lunch()
    # In "Mo-Fr 7-16; Sa 8-14, lunch 12-13" it may be Saturday's alone.
    clings_to_the_last = mark == "(" or (mark != ";" and waiting[-1].mark == ";")
    if len(touched) > 1 and clings_to_the_last:
        raise _misplaced_lunch()
    for clause in touched:
        clause.spans = tuple(piece for span in clause.spans for piece in _around(span, both_days))


def _misplaced_lunch() -> UnreadHours:
    remedy = tr("Put a comma between the hours of one day, as in Mo-Fr 07:00-12:00,13:00-16:00.")
    return UnreadHours(tr("It is not clear within which hours the break lies."), remedy)


def _doubtful_day(remedy: str) -> UnreadHours:
    return UnreadHours(tr("One day's hours could be understood in two ways."), remedy)


def _around(span: tuple[int, int], lunches: list[tuple[int, int]]) -> Times:
    opens, closes = span
    for begins, ends in lunches:
        if opens < begins and ends < closes:
            return (opens, begins), (ends, closes)
        if _overlap((span,), ((begins, ends),)):
            raise _misplaced_lunch()
    return (span,)


def _overlap(some: Times, others: Times) -> bool:
    return any(opens < ends and begins < closes for opens, closes in some for begins, ends in others)


def _hours_by_day(clauses: list[_Clause]) -> list[Times]:
    by_day: list[Times] = [()] * WEEK_DAYS
    for number, clause in enumerate(clauses):
        replaces = clause.mark == ";" or not clause.spans
        if replaces:
            _refuse_doubtful_replacing(clause, clauses[:number], by_day)
        for day in clause.days:
            if replaces or not by_day[day]:
                by_day[day] = clause.spans
            elif clause.mark == "," and not _overlap(by_day[day], clause.spans):
                by_day[day] = merged([*by_day[day], *clause.spans])
            else:  # in "Mo-Fr 7-16, Fr 7-14", OpenStreetMap keeps Friday open until 16
                raise _doubtful_day(tr("Put a semicolon before hours that replace earlier ones."))
    return by_day


def _refuse_doubtful_replacing(clause: _Clause, earlier: list[_Clause], by_day: list[Times]) -> None:
    for other in earlier:  # in "Mo-Fr 7-12; Mo-Fr 13-16", OpenStreetMap drops the mornings
        is_wiped_out = other.days and set(other.days) <= set(clause.days)
        if is_wiped_out and other.spans and clause.spans and not _overlap(other.spans, clause.spans):
            raise _doubtful_day(tr("Put a comma between the hours of one day, as in Mo-Fr 07:00-12:00,13:00-16:00."))
    for day in clause.days:  # in "Fr 22:00-06:00; Sa 08:00-12:00", it ends Friday's night at midnight
        eve = (day - 1) % WEEK_DAYS
        night_ends = max((closes for _, closes in by_day[eve]), default=0) - DAY_MINUTES
        is_kept_anyway = any(opens == 0 and night_ends <= closes for opens, closes in clause.spans)
        if eve not in clause.days and night_ends > 0 and not is_kept_anyway:
            raise _doubtful_day(
                tr("After a night, put a comma before the next day's hours, and do not name that day if it is off.")
            )


def _laid_out(by_day: list[Times]) -> WeekHours:
    spans = []
    for day, hours in enumerate(by_day):
        for opens, closes in hours:
            opens, closes = opens + day * DAY_MINUTES, closes + day * DAY_MINUTES
            spans.append((opens, min(closes, WEEK_MINUTES)))
            spans.append((max(opens - WEEK_MINUTES, 0), closes - WEEK_MINUTES))  # Sunday's night ends on Monday
    week = merged(spans)
    return () if week == ((0, WEEK_MINUTES),) else week
