"""Days of the week as people type them, in English and Russian. 0 is Monday."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import Any

from ...text import later, tr
from .cells import BadCell, fold, name
from .dates import joined

WEEK_DAYS = 7
Weekdays = tuple[int, ...]  # sorted
EVERY_DAY = tuple(range(WEEK_DAYS))

_SHORT_NAMES = later("Mo"), later("Tu"), later("We"), later("Th"), later("Fr"), later("Sa"), later("Su")
_NAMES = (  # a lone T or S may be either of two days
    r"mondays?|mon|mo|m|понедельник(?:а|ам)?|пон|пнд|пн",
    r"tuesdays?|tues|tue|tu|вторник(?:а|ам)?|втр|вт",
    r"wednesdays?|weds|wed|we|w|сред(?:ам|а|ы|у)|срд|ср",
    r"thursdays?|thurs|thur|thu|th|четверг(?:а|ам)?|четв|чет|чтв|чт",
    r"fridays?|fri|fr|f|пятниц(?:ам|а|ы|у)|пят|птн|пт",
    r"saturdays?|sat|sa|суббот(?:ам|а|ы|у)|суб|сбт|сб",
    r"sundays?|sun|su|воскресень(?:ям|е|я)|воскр|вск|вс",
)
_GROUPS = {
    r"weekdays|будни|будние дни|будням": (0, 1, 2, 3, 4),
    r"weekends?": (5, 6),
    r"daily|every ?day|ежедневно|каждый день|без выходных": EVERY_DAY,
}
END_OF_WORD = r"(?![^\W\d])\.?"
_DAY = rf"(?:{'|'.join(_NAMES)}){END_OF_WORD}"
_TO = r" ?[-–—−] ?| (?:to|thru|through|по) "
_ITEM = re.compile(
    rf"(?:(?:from|on|со?|во?|по) )?(?:({_DAY})(?:(?:{_TO})({_DAY}))?|({'|'.join(_GROUPS)}){END_OF_WORD})"
)
DAY_OR_RANGE = _ITEM.pattern
AND = r",? (?:and|и) | ?[,&] ?"
_BETWEEN_ITEMS = re.compile(rf"{AND}| ?; ?| |$")


def weekdays(value: Any) -> Weekdays:
    """Such as Mo-Fr, Su-Th, "Mon, Wed, Fri" or пн-пт."""
    text = fold(name(value))
    found: set[int] = set()
    position = 0
    while position < len(text):
        item = _ITEM.match(text, position)
        gap = item and _BETWEEN_ITEMS.match(text, item.end())
        if not (item and gap and (days := _days_of(*item.groups()))):
            raise BadCell(tr("“{value}” is not a list of weekdays.", value=value), tr("Write it as Mo-Fr or Mo,We,Fr."))
        found.update(days)
        position = gap.end()
    return tuple(sorted(found))


def weekdays_text(days: Iterable[int], translated: Callable[[str], str] = str) -> str:
    """Such as Mo-We,Fr."""
    runs = joined((day, day) for day in days)
    return ",".join("-".join(translated(_SHORT_NAMES[day]) for day in dict.fromkeys(run)) for run in runs)


def _days_of(first: str | None, last: str | None, group: str | None) -> Weekdays:
    """No days for Mo-Mo, which may be one day or all seven."""
    if not first:
        return next(days for words, days in _GROUPS.items() if re.fullmatch(words, group or ""))
    start = _number_of(first)
    if not last:
        return (start,)
    steps = (_number_of(last) - start) % WEEK_DAYS
    return tuple((start + step) % WEEK_DAYS for step in range(steps + 1)) if steps else ()


def _number_of(word: str) -> int:
    return next(number for number, names in enumerate(_NAMES) if re.fullmatch(names, word.rstrip(".")))
