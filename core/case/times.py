"""Times of day, as minutes from midnight."""

from __future__ import annotations

import re
from typing import Any

from .cells import UnknownValue, fold, name

DAY_MINUTES = 24 * 60
Times = tuple[tuple[int, int], ...]  # from and to, in order and apart; none stands for the whole day

_ALWAYS = re.compile(r"24 ?(/ ?7|h|ч)?|always|круглосуточно")
_TIME = r"(\d{1,2})(?:[:.h]?(\d\d))?(?::00)? ?(am|pm)?"
_FROM_TO = re.compile(rf"(?:from |с )?{_TIME} ?(?:[-–—]|to|до) ?{_TIME}")


def clock(minute: float) -> str:
    return f"{int(minute) // 60:02d}:{int(minute) % 60:02d}"


def minute_of(text: str) -> int:
    """Of a time that `clock` wrote."""
    hours, minutes = text.split(":")
    return 60 * int(hours) + int(minutes)


def _minute(hours: str, minutes: str | None, half: str | None) -> int:
    if int(minutes or 0) >= 60 or (half and not 1 <= int(hours) <= 12):
        raise UnknownValue
    hour = int(hours) % 12 + (12 if half == "pm" else 0) if half else int(hours)
    if (minute := 60 * hour + int(minutes or 0)) > DAY_MINUTES:
        raise UnknownValue
    return minute


def times(value: Any) -> Times:
    """Such as 06:00-22:00, 6-12; 13-22, or 22:00-06:00 for the night."""
    text = fold(name(value))
    if _ALWAYS.fullmatch(text):
        return ()
    spans = []
    for part in filter(None, map(str.strip, re.split("[;,]", text))):
        if not (found := _FROM_TO.fullmatch(part)):
            raise UnknownValue
        opens, closes = _minute(*found.groups()[:3]), _minute(*found.groups()[3:])
        if opens < closes:
            spans.append((opens, closes))
        elif closes == 0 or found[6] or (found[2] and found[4].startswith("0")) or opens > DAY_MINUTES / 2:
            spans += [(0, closes), (opens, DAY_MINUTES)]
        else:  # 8-5 may be a night or an afternoon
            raise UnknownValue
    merged: list[tuple[int, int]] = []
    for opens, closes in sorted(span for span in spans if span[0] < span[1]):
        if merged and opens <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(closes, merged[-1][1])
        else:
            merged.append((opens, closes))
    return tuple(merged)
