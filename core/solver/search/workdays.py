"""Rule 11 for the search: how a job's working days lie among the calendar's.

A crew's working days are numbered from 0. If it works from Monday to Friday, and the plan begins on a Thursday:

    day                   0 Thu   1 Fri   2 Sat   3 Sun   4 Mon   5 Tue
    working days before     0       1       2       2       2       3

So a job of three working days from day 0 ends on working day number 2, which is day 4, and takes five days.
Outside the plan every day counts as a working day. So does each day of a crew with no weekdays.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...compiling.compiled import inner
from .tables import ints


class Workdays(NamedTuple):
    before: np.ndarray  # (crews, days + 1) how many of its working days lie before each day
    numbered: np.ndarray  # (crews, days) its working days in order, and then its days off
    has_days_off: bool  # whether any crew has. If none has, the tables are not read, which is quicker

    @staticmethod
    def of(works: np.ndarray) -> Workdays:
        """`works` is a mask by crew and day of the plan."""
        before = np.pad(np.cumsum(works, axis=1), ((0, 0), (1, 0)))
        return Workdays(ints(before), ints(np.argsort(~works, axis=1, kind="stable")), not works.all())


@inner
def _count_before(workdays: Workdays, crew: int, day: int) -> int:
    in_plan = min(max(day, 0), workdays.numbered.shape[1])
    return int(workdays.before[crew, in_plan] + day - in_plan)


@inner
def _day_numbered(workdays: Workdays, crew: int, number: int) -> int:
    horizon = workdays.numbered.shape[1]
    if number >= workdays.before[crew, horizon]:
        return int(horizon + number - workdays.before[crew, horizon])
    return int(workdays.numbered[crew, number]) if number >= 0 else number


@inner
def count_between(workdays: Workdays, crew: int, start: int, after: int) -> int:
    if not workdays.has_days_off:
        return after - start
    return _count_before(workdays, crew, after) - _count_before(workdays, crew, start)


@inner
def nearest(workdays: Workdays, crew: int, day: int, later: bool) -> int:
    """This day if the crew works on it, and else its nearest working day on the one side."""
    if not workdays.has_days_off:
        return day
    number = _count_before(workdays, crew, day) if later else _count_before(workdays, crew, day + 1) - 1
    return _day_numbered(workdays, crew, number)


@inner
def day_after(workdays: Workdays, crew: int, start: int, needed: int, least: int) -> int:
    """The day after a job that has `needed` working days, lasts at least `least` days, and ends on a working day."""
    if not workdays.has_days_off:
        return start + max(needed, least)
    by_work = _count_before(workdays, crew, start) + needed - 1
    by_length = _count_before(workdays, crew, start + least - 1)
    return _day_numbered(workdays, crew, max(by_work, by_length)) + 1


@inner
def latest_start(workdays: Workdays, crew: int, after: int, needed: int, least: int) -> int:
    """The last working day from which such a job is over before the day `after`."""
    if not workdays.has_days_off:
        return after - max(needed, least)
    count = _count_before(workdays, crew, after)
    last_day = _day_numbered(workdays, crew, count - 1)
    by_length = _count_before(workdays, crew, last_day - least + 2) - 1
    return _day_numbered(workdays, crew, min(count - needed, by_length))
