"""What it takes to drive some loads in a row, for many rows at once.

A shift is a row of *items*: its garage, its loads, its garage again, and blanks to the row's end.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..case.parsing.times import DAY_MINUTES
from .fleet import NO_WAY, Fleet
from .loads import Load


class Runs(NamedTuple):
    """A run that starts from `earliest` to `latest` never waits for a mill. If that span is empty, it must."""

    head: np.ndarray  # the first stop
    tail: np.ndarray
    minutes: np.ndarray  # without waiting; NO_WAY or more if it cannot be driven
    km: np.ndarray
    earliest: np.ndarray
    latest: np.ndarray


class Items:
    """The loads, then a garage for each truck, then `blank`. Times and km are (states, items)."""

    def __init__(self, fleet: Fleet, loads: Sequence[Load]) -> None:
        self.fleet, self.loads, self.count = fleet, list(loads), len(loads)
        self.blank = self.count + len(fleet.trucks)
        others = np.append(fleet.garage, fleet.nowhere)
        self.head = np.append([load.origins[0] for load in loads], others).astype(int)
        self.tail = np.append([load.dest for load in loads], others).astype(int)
        legs = [
            (at, a, b) for at, load in enumerate(loads) for a, b in zip(load.origins, (*load.origins[1:], load.dest))
        ]
        owner, first, last = np.array(legs, int).reshape(-1, 3).T
        self.km, until_unloading = (
            np.array([np.bincount(owner, own[first, last] + handling, self.blank + 1) for own in by_state], float)
            for by_state, handling in ((fleet.km, 0), (fleet.minutes, fleet.load_minutes))
        )
        is_load = np.arange(self.blank + 1) < self.count
        self.minutes = until_unloading + np.where(is_load, fleet.unload_minutes, 0)
        self.earliest = fleet.opens[self.tail] - until_unloading
        self.latest = fleet.closes[self.tail] - self.minutes
        self.earliest[:, self.blank], self.latest[:, self.blank] = -NO_WAY, NO_WAY

    def by_item(self, of_loads: Sequence[float] | np.ndarray, others: float) -> np.ndarray:
        return np.append(of_loads, np.full(self.blank + 1 - self.count, others))

    def rows(self, shifts: Sequence[Sequence[int]], trucks: np.ndarray) -> np.ndarray:
        rows = np.full((len(shifts), 2 + max(map(len, shifts), default=0)), self.blank)
        for row, shift, garage in zip(rows, shifts, self.count + trucks):
            row[: len(shift) + 2] = garage, *shift, garage
        return rows

    def cut(self, rows: np.ndarray, start: np.ndarray, stop: np.ndarray) -> np.ndarray:
        """The items of each row from `start` up to `stop`."""
        at = start[:, None] + np.arange(max((stop - start).max(initial=0), 1))
        taken = rows[np.arange(len(rows))[:, None], np.minimum(at, rows.shape[1] - 1)]
        return np.where(at < stop[:, None], taken, self.blank)

    def joined(self, parts: Sequence[np.ndarray], width: int = 0) -> np.ndarray:
        """Row by row, one after the other."""
        items = np.hstack(parts)
        filled = items != self.blank
        place = filled.cumsum(axis=1) - 1
        rows = np.full((len(items), max(width, place.max(initial=0) + 1)), self.blank)
        rows[np.nonzero(filled)[0], place[filled]] = items[filled]
        return rows

    def measure(self, rows: np.ndarray, state: np.ndarray) -> Runs:
        """`state` is by row, or (states, 1) to measure every row in each."""
        fleet, items, stops = self.fleet, rows.T, self.fleet.nowhere + 1
        state = state[None] if state.ndim == 1 else state[:, None]
        at = state * (self.blank + 1) + items
        legs = (state * stops + self.tail[items[:-1]]) * stops + self.head[items[1:]]
        steps = self.minutes.take(at)
        steps[..., :-1, :] += fleet.minutes.take(legs)
        ends = steps.cumsum(axis=-2)
        begins = ends - steps
        earliest, latest = self.earliest.take(at) - begins, self.latest.take(at) - begins
        is_late = (np.maximum.accumulate(earliest, axis=-2) > latest).any(axis=-2)
        last = rows[np.arange(len(rows)), (items != self.blank).sum(axis=0) - 1]
        return Runs(
            self.head[items[0]],
            self.tail[last],
            np.where(is_late, NO_WAY, ends[..., -1, :]),
            self.km.take(at).sum(axis=-2) + fleet.km.take(legs).sum(axis=-2),
            earliest.max(axis=-2),
            latest.min(axis=-2),
        )

    def lengths(self, rows: np.ndarray, state: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The minutes and the km of whole shifts, if the bays are free."""
        runs = self.measure(rows, state)
        return np.where(
            runs.minutes > DAY_MINUTES, NO_WAY, runs.minutes + (runs.earliest - runs.latest).clip(0)
        ), runs.km
