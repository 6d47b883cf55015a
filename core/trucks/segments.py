"""Shifts as rows of an array, and what it takes to drive a part of one, for many rows at once.

A shift is a row of *items*: its garage, its loads, its garage again, and blanks to the row's end. With 5 loads and 2
trucks, the items 0 to 4 are the loads, 5 and 6 are the garages, and 7 is the blank. The row [6, 3, 0, 6, 7] then says
that the second truck takes load 3 and then load 0. A *segment* is some items that follow each other, such as [3, 0].
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..case.parsing.times import DAY_MINUTES
from .fleet import NO_WAY, TruckFleet
from .loads import Load

GARAGES_IN_A_ROW = 2


class Segments(NamedTuple):
    """All that is needed to join segments, without looking at their items again. Times are minutes of the day.

    A segment that starts before `earliest` waits for a mill to open, and one that starts after `latest` finds a mill
    closed. So if `earliest` is the later of the two, it must wait for the difference.
    """

    first_stop: np.ndarray
    last_stop: np.ndarray
    minutes: np.ndarray  # without waiting; NO_WAY or more if it cannot be driven
    km: np.ndarray
    earliest: np.ndarray
    latest: np.ndarray


class Items:
    """The loads, then a garage for each truck, then `blank`.

    Each has the figures of `Segments`. Its stops are by item, and the others are (states of the roads, items). A mill
    counts as open from its first opening to its last closing, with a bay for every truck.
    """

    def __init__(self, fleet: TruckFleet, loads: Sequence[Load]) -> None:
        self._fleet = fleet
        self.loads = list(loads)
        self.load_count = len(loads)
        self.blank = self.load_count + len(fleet.trucks)
        self.count = self.blank + 1
        other_stops = np.append(fleet.garage, fleet.nowhere)
        self.first_stop = np.append([load.origins[0] for load in loads], other_stops).astype(int)
        self.last_stop = np.append([load.dest for load in loads], other_stops).astype(int)

        loaded_legs = [
            (item, here, there)
            for item, load in enumerate(loads)
            for here, there in zip(load.origins, (*load.origins[1:], load.dest))
        ]
        item, here, there = np.array(loaded_legs, int).reshape(-1, 3).T

        def by_state_and_item(of_legs: np.ndarray) -> np.ndarray:
            return np.array([np.bincount(item, in_state, self.count) for in_state in of_legs], float)

        self.km = by_state_and_item(fleet.km[:, here, there])
        until_unloading = by_state_and_item(fleet.minutes[:, here, there] + fleet.load_minutes)
        self.minutes = until_unloading + np.where(self.is_load(np.arange(self.count)), fleet.unload_minutes, 0)
        self.earliest = fleet.opens[self.last_stop] - until_unloading
        self.latest = fleet.closes[self.last_stop] - self.minutes
        self.earliest[:, self.blank] = -NO_WAY
        self.latest[:, self.blank] = NO_WAY

    def is_load(self, items: np.ndarray) -> np.ndarray:
        return items < self.load_count

    def loads_in(self, row: np.ndarray) -> list[int]:
        return list(row[self.is_load(row)].tolist())

    def is_working(self, rows: np.ndarray) -> np.ndarray:
        """Whether each of these whole shifts has a load."""
        return self.is_load(rows[:, 1])

    def by_item(self, of_loads: Sequence[float] | np.ndarray, of_others: float) -> np.ndarray:
        return np.append(of_loads, np.full(self.count - self.load_count, of_others))

    def rows(self, shifts: Sequence[Sequence[int]], trucks: np.ndarray) -> np.ndarray:
        """For shifts that are given as lists of loads."""
        rows = np.full((len(shifts), GARAGES_IN_A_ROW + max(map(len, shifts), default=0)), self.blank)
        for row, shift, garage in zip(rows, shifts, self.load_count + trucks):
            row[: len(shift) + GARAGES_IN_A_ROW] = garage, *shift, garage
        return rows

    def sliced(self, rows: np.ndarray, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """`row[start:end]` of each row, filled up with blanks."""
        position = start[:, None] + np.arange(max((end - start).max(initial=0), 1))
        taken = rows[np.arange(len(rows))[:, None], np.minimum(position, rows.shape[1] - 1)]
        return np.where(position < end[:, None], taken, self.blank)

    def joined(self, parts: Sequence[np.ndarray], least_width: int) -> np.ndarray:
        """The parts one after the other, row by row, with all the blanks moved to the end."""
        items = np.hstack(parts)
        is_filled = items != self.blank
        position = is_filled.cumsum(axis=1) - 1
        rows = np.full((len(items), max(least_width, position.max(initial=0) + 1)), self.blank)
        rows[np.nonzero(is_filled)[0], position[is_filled]] = items[is_filled]
        return rows

    def measure(self, rows: np.ndarray, state: np.ndarray) -> Segments:
        """Each row as one segment. `state` is by row, or (states, 1) to measure every row in each state."""
        fleet = self._fleet
        stop_count = fleet.nowhere + 1
        items = rows.T  # so the axis -2 runs along a segment
        state = state[None] if state.ndim == 1 else state[:, None]
        # Flat indices into [state, item] and [state, stop, stop], since `take` is quicker than indexing by several.
        item_index = state * self.count + items
        leg_index = (state * stop_count + self.last_stop[items[:-1]]) * stop_count + self.first_stop[items[1:]]

        steps = self.minutes.take(item_index)  # each item, with the empty leg after it
        steps[..., :-1, :] += fleet.minutes.take(leg_index)
        ends = steps.cumsum(axis=-2)
        begins = ends - steps
        # What each item asks of the segment's start. Waiting for one mill may make the truck too late for the next.
        earliest = self.earliest.take(item_index) - begins
        latest = self.latest.take(item_index) - begins
        is_late = (np.maximum.accumulate(earliest, axis=-2) > latest).any(axis=-2)
        last_item = rows[np.arange(len(rows)), (items != self.blank).sum(axis=0) - 1]
        return Segments(
            first_stop=self.first_stop[items[0]],
            last_stop=self.last_stop[last_item],
            minutes=np.where(is_late, NO_WAY, ends[..., -1, :]),
            km=self.km.take(item_index).sum(axis=-2) + fleet.km.take(leg_index).sum(axis=-2),
            earliest=earliest.max(axis=-2),
            latest=latest.min(axis=-2),
        )

    def shift_lengths(self, rows: np.ndarray, state: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The minutes of whole shifts, with the waiting that they cannot avoid, and their km."""
        shifts = self.measure(rows, state)
        waiting = (shifts.earliest - shifts.latest).clip(0)
        return np.where(shifts.minutes > DAY_MINUTES, NO_WAY, shifts.minutes + waiting), shifts.km
