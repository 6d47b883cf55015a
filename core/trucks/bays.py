"""When a truck can be unloaded, given a mill's hours and the unloadings that are booked. Times are minutes of a day."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ..case.parsing.times import DAY_MINUTES
from .fleet import TruckFleet

EVERY_MINUTE = np.arange(DAY_MINUTES + 1)
NEVER = DAY_MINUTES + 1

Unloading = tuple[int, int]  # the stop, and the minute at which it begins


class Bays:
    def __init__(self, fleet: TruckFleet) -> None:
        self._fleet = fleet
        self._booked: dict[tuple[int, int], list[int]] = defaultdict(list)  # by day and stop: when each begins
        self._is_open: dict[int, np.ndarray] = {}  # by stop and minute: an unloading that begins then is within hours

    def book(self, day: int, unloadings: Iterable[Unloading]) -> None:
        for stop, minute in unloadings:
            self._booked[day, stop].append(minute)

    def cancel(self, day: int, unloadings: Iterable[Unloading]) -> None:
        for stop, minute in unloadings:
            self._booked[day, stop].remove(minute)

    def next_free(self, day: int, stop: int) -> np.ndarray:
        """For each minute of arriving, and for NEVER: when the unloading can begin, or NEVER.

        With one bay, unloadings of 20 minutes and one booked at 8:00, a truck that arrives at 7:40 begins at once. One
        that arrives from 7:41 to 8:20 begins at 8:20.
        """
        duration, bays = self._fleet.unload_minutes, self._fleet.bays[stop]
        can_begin = self._open_minutes(stop).copy()
        if bays:
            booked = sorted(self._booked[day, stop])
            # Of as many trucks in a row as there are bays, all are in from when the last begins until the first ends.
            for first, last in zip(booked, booked[bays - 1 :]):
                if last < first + duration:
                    can_begin[max(last - duration + 1, 0) : first + duration] = False
        begins = np.append(np.where(can_begin, EVERY_MINUTE, NEVER), NEVER)
        return np.minimum.accumulate(begins[::-1])[::-1]

    def _open_minutes(self, stop: int) -> np.ndarray:
        if stop not in self._is_open:
            begins, ends = EVERY_MINUTE, EVERY_MINUTE + self._fleet.unload_minutes
            in_span = [(opens <= begins) & (ends <= closes) for opens, closes in self._fleet.open_spans[stop]]
            self._is_open[stop] = np.any(in_span, axis=0)
        return self._is_open[stop]
