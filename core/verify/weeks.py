"""The crews' working days, worked out anew from their weekdays and the holidays."""

from __future__ import annotations

from datetime import date
from functools import lru_cache

from ..case.model import Case, Crew
from ..case.parsing.dates import expand
from ..case.parsing.holidays import holidays


@lru_cache(maxsize=8)
def _holidays(text: str, year: int) -> frozenset[int]:
    first, last = date(year, 1, 1).toordinal(), date(year, 12, 31).toordinal()
    named = expand(holidays(text), first, last)
    return frozenset(day for start, end in named for day in range(max(start, first), min(end, last) + 1))


def is_working_day(case: Case, crew: Crew, day: int) -> bool:
    """Every day is one for a crew with no weekdays."""
    if not crew.weekdays:
        return True
    when = date.fromordinal(day)
    return when.weekday() in crew.weekdays and day not in _holidays(case.settings.holidays, when.year)


def hours_on(case: Case, crew: Crew, day: int) -> float:
    """If it is not away."""
    if not crew.weekdays:
        return crew.hours_day * crew.days_week / 7
    return crew.hours_day if is_working_day(case, crew, day) else 0.0


def mean_hours_in_week_of(case: Case, crew: Crew, day: int) -> float:
    """Rule 4 with no named crews: a week's hours are spread evenly from its Monday to its Sunday."""
    monday = day - date.fromordinal(day).weekday()
    return sum(hours_on(case, crew, other) for other in range(monday, monday + 7)) / 7
