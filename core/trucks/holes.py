"""The random part of a sweep: where each shift is cut open, and which shifts may exchange with each other.

A shift offers a segment of its loads, and has a *hole* in which it will take one. If the shift [garage, a, b, c,
garage] offers [b], then [garage, a] comes before its hole and [c, garage] after it. The segment may be empty, or all
the loads. Now and then the hole is put at another point than the segment came from, which reorders the shift.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..solver.model.arrays import NONE
from .params import PARAMS
from .segments import GARAGES_IN_A_ROW, Items


class Holes(NamedTuple):
    """By hole. All but `duty` are rows of items.

    A hole whose duty is NONE stands for the waiting list: it offers one waiting load or none, and what it takes waits.
    """

    duty: np.ndarray
    before: np.ndarray
    segment: np.ndarray
    after: np.ndarray


def cut_holes(items: Items, duty: np.ndarray, rows: np.ndarray, rng: np.random.Generator) -> Holes:
    """One hole in each row."""
    params = PARAMS.exchange
    load_count = items.is_load(rows).sum(axis=1)
    for_choice, for_length, for_start, for_elsewhere, for_hole = rng.random((5, len(rows)))

    length = 1 + (for_length * load_count).astype(int)
    length[for_choice < params.offers_none + params.offers_one] = 1
    length[for_choice < params.offers_none] = 0
    offers_all = (for_choice > 1 - params.offers_all) | (duty == NONE)
    length = np.where(offers_all, load_count, np.minimum(length, load_count))

    kept_count = load_count - length
    start = 1 + (for_start * (kept_count + 1)).astype(int)  # position 0 is the garage
    hole = np.where(for_elsewhere < params.hole_elsewhere, 1 + (for_hole * (kept_count + 1)).astype(int), start)
    position = np.arange(rows.shape[1])
    past_segment = position + np.where(position >= start[:, None], length[:, None], 0)
    kept = np.take_along_axis(rows, np.minimum(past_segment, rows.shape[1] - 1), axis=1)
    return Holes(
        duty,
        before=items.sliced(kept, np.zeros_like(hole), hole),
        segment=items.sliced(rows, start, start + length),
        after=items.sliced(kept, hole, kept_count + GARAGES_IN_A_ROW),
    )


class HoleGrouper:
    """An assignment problem of all the holes would be too slow, so each is among holes that are near each other.

    A hole is a point in days and on the map. A group that is too large is halved across a random direction.
    """

    def __init__(
        self, items: Items, stop_xy: np.ndarray, first_day: np.ndarray, last_day: np.ndarray, duty_day: np.ndarray
    ) -> None:
        """`first_day` and `last_day` are by item."""
        self._items = items
        self._first_day, self._last_day, self._duty_day = first_day, last_day, duty_day
        loads = slice(items.load_count)
        hauls = np.hypot(*(stop_xy[items.first_stop[loads]] - stop_xy[items.last_stop[loads]]).T)
        mean_haul = hauls.sum() / max(len(hauls), 1)
        self._xy_in_days = stop_xy * PARAMS.exchange.days_per_haul / max(mean_haul, 1)

    def groups(self, holes: Holes, rows: np.ndarray, copies: int, rng: np.random.Generator) -> np.ndarray:
        """(groups, holes in each). `rows` are those from which the holes were cut. No group mixes two copies."""
        groups = np.arange(len(rows)).reshape(copies, -1)
        if groups.shape[1] <= PARAMS.exchange.group:
            return groups
        all_points = self._points(holes, rows, rng)
        while groups.shape[1] > PARAMS.exchange.group:
            points = all_points[groups]
            direction = points.std(axis=1) ** 2 * rng.normal(size=(len(groups), 3))  # mostly along the widest spread
            order = np.argsort((points * direction[:, None]).sum(axis=2), axis=1)
            groups = np.take_along_axis(groups, order, axis=1).reshape(2 * len(groups), -1)
        return groups

    def _points(self, holes: Holes, rows: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        """(holes, 3) the day, x and y.

        A hole lies on its duty's day, at one end of the first load that it offers. A shift that offers none lies where
        it first loads, or at its garage. A hole of the waiting list takes any day of its load, or of a random load.
        """
        items = self._items
        offers_none = holes.segment[:, 0] == items.blank
        load = np.where(offers_none, rng.integers(items.load_count, size=len(rows)), holes.segment[:, 0])
        first, last = self._first_day[load], self._last_day[load]
        any_day = first + rng.random(len(rows)) * (last + 1 - first)
        day = np.where(holes.duty == NONE, any_day, self._duty_day[holes.duty])
        stop = items.first_stop[load] if rng.random() < 0.5 else items.last_stop[load]
        stop = np.where(offers_none & (holes.duty != NONE), items.first_stop[rows[:, 1]], stop)
        points = np.column_stack([day, self._xy_in_days[stop]])
        return np.asarray(points + rng.normal(size=points.shape) * PARAMS.exchange.scatter_days)
