"""When a truck can be unloaded, given a mill's hours and the unloadings that are booked."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..case.parsing.times import DAY_MINUTES, WEEK_MINUTES, WeekHours
from ..compiling.compiled import inner
from ..solver.model.arrays import NONE

NEVER = 10**9  # a minute


class Gates(NamedTuple):
    """`until_open` and `since_open` have a row for each different week of hours, and a column for each of its minutes.

    If a mill closes at 16:00 and opens at 07:00, and unloading takes 20 minutes, then at 15:41 they are 919 and 1.
    """

    unload_minutes: int
    week_begun: int  # the minute of the week at which day 0 begins
    week: np.ndarray  # by stop: its row in the next two
    until_open: np.ndarray  # the minutes until an unloading can begin that ends within the hours
    since_open: np.ndarray  # and since one last could
    yard: np.ndarray  # by stop: its row of `free_bays`, or NONE if it unloads any number at once
    free_bays: np.ndarray  # (yards, minutes)

    @staticmethod
    def of(
        hours: Sequence[WeekHours], bays: Sequence[int | None], unload_minutes: int, weekday: int, days: int
    ) -> Gates:
        """`hours` and `bays` are by stop, and `weekday` is that of day 0."""
        weeks = list(dict.fromkeys(hours))
        until_open, since_open = zip(*(_waits(week, unload_minutes) for week in weeks))
        has_bays = np.array([bool(count) for count in bays])
        counts = np.array([count for count in bays if count], np.int16)
        return Gates(
            unload_minutes,
            weekday * DAY_MINUTES,
            np.array([weeks.index(week) for week in hours], np.int64),
            np.array(until_open, np.int32),
            np.array(since_open, np.int32),
            np.where(has_bays, has_bays.cumsum() - 1, NONE).astype(np.int64),
            np.repeat(counts[:, None], (days + 1) * DAY_MINUTES, axis=1),
        )

    def next_open(self, stops: np.ndarray, minutes: np.ndarray) -> np.ndarray:
        """When trucks that arrive then could begin to unload, if every bay were free."""
        return np.asarray(minutes + self.until_open[self.week[stops], (self.week_begun + minutes) % WEEK_MINUTES])

    def most_unloadings(self) -> np.ndarray:
        """(stops, days) about how many trucks each can take, if none were booked."""
        can_begin = self.until_open == 0
        opens = can_begin & ~np.roll(can_begin, 1, axis=1)
        in_one_bay = (can_begin & ~opens) / max(self.unload_minutes, 1) + opens
        by_weekday = in_one_bay.reshape(len(in_one_bay), -1, DAY_MINUTES).sum(axis=2)
        day_count = self.free_bays.shape[1] // DAY_MINUTES - 1
        weekday = (self.week_begun // DAY_MINUTES + np.arange(day_count)) % 7
        bays = np.append(self.free_bays[:, -1], 0)[self.yard, None]
        return np.where(bays > 0, bays * by_weekday[self.week][:, weekday], np.inf)


def _waits(hours: WeekHours, unload_minutes: int) -> tuple[np.ndarray, np.ndarray]:
    """A row of `until_open` and one of `since_open`. It lays out several weeks, since hours may run into the next."""
    minutes = np.arange(4 * WEEK_MINUTES)
    is_open = np.full(WEEK_MINUTES, not hours)
    for opens, closes in hours:
        is_open[opens:closes] = True
    closes_at = _next_marked(np.tile(~is_open, 4))
    can_begin = closes_at >= minutes + max(unload_minutes, 1)
    until_open = _next_marked(can_begin) - minutes
    since_open = minutes - np.maximum.accumulate(np.where(can_begin, minutes, -NEVER))
    second_week = slice(WEEK_MINUTES, 2 * WEEK_MINUTES)
    return until_open[second_week], since_open[second_week]


def _next_marked(is_marked: np.ndarray) -> np.ndarray:
    """For each position: the first from there on that is marked, or NEVER."""
    return np.minimum.accumulate(np.where(is_marked, np.arange(len(is_marked)), NEVER)[::-1])[::-1]


@inner
def first_free(gates: Gates, stop: int, minute: int, latest: int) -> int:
    """The first minute from this one on at which an unloading can begin. NEVER if that is after `latest`."""
    week, yard = gates.week[stop], gates.yard[stop]
    while minute <= latest:
        minute += int(gates.until_open[week, (gates.week_begun + minute) % WEEK_MINUTES])
        if minute > latest:
            break
        if yard == NONE:
            return minute
        full = minute + gates.unload_minutes - 1
        while full >= minute and gates.free_bays[yard, full] > 0:
            full -= 1
        if full < minute:
            return minute
        minute = full + 1
    return NEVER


@inner
def last_free(gates: Gates, stop: int, minute: int) -> int:
    """The last minute up to this one at which an unloading can begin. The caller must know that there is one."""
    week, yard = gates.week[stop], gates.yard[stop]
    while True:
        minute -= int(gates.since_open[week, (gates.week_begun + minute) % WEEK_MINUTES])
        if yard == NONE:
            return minute
        full = minute
        while full < minute + gates.unload_minutes and gates.free_bays[yard, full] > 0:
            full += 1
        if full == minute + gates.unload_minutes:
            return minute
        minute = full - gates.unload_minutes


@inner
def book(gates: Gates, stop: int, begins: int, trucks: int) -> None:
    """With -1 `trucks`, the booking is cancelled."""
    yard = gates.yard[stop]
    if yard != NONE:
        for minute in range(begins, begins + gates.unload_minutes):
            gates.free_bays[yard, minute] -= trucks
