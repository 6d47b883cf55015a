"""The annealing's objective: what a shift costs on a duty, and what it costs to leave a load waiting.

A shift pays for its day, its minutes and its km. Each of its loads also pays a *lateness* cost, which is greatest on
the load's last day and falls exponentially before it. That sends wood early, and so keeps trucks free for wood that is
cut late. Mills' breaks and bays are left to `timetable.py`.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..solver.model.arrays import NONE
from .fleet import TruckFleet
from .holes import Holes
from .loads import PAYLOAD_SLACK, Load
from .params import PARAMS
from .segments import Items, Segments

FORBIDDEN = np.inf


class ShiftCosts:
    def __init__(
        self, fleet: TruckFleet, items: Items, worth: Callable[[Load], float], rates: np.ndarray, lateness: float
    ) -> None:
        """`rates` are like the fleet's. `lateness` is what a load costs more on its last day."""
        self._fleet, self._items = fleet, items

        # By item. A garage or a blank fits any duty, and is worth nothing.
        self.worth = items.by_item([worth(load) for load in items.loads], 0)
        self.first_day = items.by_item([load.first for load in items.loads], 0)
        self.last_day = items.by_item([min(load.last, fleet.days - 1) for load in items.loads], fleet.days)
        self._volume = items.by_item([load.volume - PAYLOAD_SLACK for load in items.loads], 0)

        # By duty, with one more at the end for the duty NONE.
        truck, day = fleet.duty_truck, fleet.duty_day
        self.duty_day = np.append(day, 0)
        self._rates = np.vstack([rates[truck], np.zeros(3)])
        self._state = np.append(fleet.state[day], 0)
        self._longest = np.append(fleet.longest_shift[truck, day], 0)
        self._payload = np.append(fleet.payload[truck], 0)

        # lateness * exp((day - last day) / decay_days), as a factor by item times a factor by duty
        decay_days = PARAMS.exchange.lateness_days
        self._item_lateness = items.by_item(lateness * np.exp(-self.last_day[: items.load_count] / decay_days), 0)
        self._duty_lateness = np.exp(self.duty_day / decay_days)

    def fits(self, duties: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """For each item of these shifts: whether it may go on the duty's day, and is within the truck's payload."""
        day, payload = self.duty_day[duties, None], self._payload[duties, None]
        is_on_time = (self.first_day[rows] <= day) & (day <= self.last_day[rows])
        return np.asarray(is_on_time & (self._volume[rows] <= payload))

    def of_shifts(self, duties: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """0 for one with no loads, and FORBIDDEN for one that is too long. Their loads must fit."""
        minutes, km = self._items.shift_lengths(rows, self._state[duties])
        per_day, per_minute, per_km = self._rates[duties].T
        lateness = self._duty_lateness[duties] * self._item_lateness[rows].sum(axis=1)
        cost = np.where(
            minutes <= self._longest[duties], per_day + per_minute * minutes + per_km * km + lateness, FORBIDDEN
        )
        return np.where(self._items.is_working(rows), cost, 0)

    def matrices(self, holes: Holes, groups: np.ndarray) -> np.ndarray:
        """(groups, takers, givers) what the taker's whole shift would cost with the giver's segment in its hole.

        The cost is that of `of_shifts`. But each part of a shift is measured once, and only the joints for each pair.
        """
        items, duty = self._items, holes.duty
        before = items.measure(holes.before, self._state[duty])
        after = items.measure(holes.after, self._state[duty])
        segments = items.measure(holes.segment, np.arange(len(self._fleet.km))[:, None])  # in every state
        takers, givers = groups[:, :, None], groups[:, None, :]
        is_empty = holes.segment[:, 0] == items.blank

        # Most pairs fail the quick tests, so the others are worked out as a flat list.
        spare_minutes = self._longest[duty] - before.minutes - after.minutes
        may_fit = segments.minutes.min(axis=0)[givers] <= spare_minutes[takers]
        day = self.duty_day[duty][takers]
        may_fit &= self.first_day[holes.segment].max(axis=1)[givers] <= day
        may_fit &= day <= self.last_day[holes.segment].min(axis=1)[givers]
        may_fit &= self._volume[holes.segment].max(axis=1)[givers] <= self._payload[duty][takers]
        cells, size = np.flatnonzero(may_fit), groups.shape[1]
        taker = groups.take(cells // size)
        giver = groups.take(cells // size**2 * size + cells % size)

        minutes, km, can_be_driven = self._join(duty, before, segments, after, is_empty, taker, giver)
        per_day, per_minute, per_km = self._rates[duty].T
        late_before, late_segment, late_after = (
            self._item_lateness[part].sum(axis=1) for part in (holes.before, holes.segment, holes.after)
        )
        lateness = self._duty_lateness[duty][taker] * ((late_before + late_after)[taker] + late_segment[giver])
        shift_cost = per_day[taker] + per_minute[taker] * minutes + per_km[taker] * km + lateness
        cost = np.full(may_fit.shape, FORBIDDEN)
        cost.put(cells, np.where(can_be_driven, shift_cost, FORBIDDEN))

        keeps_no_load = np.asarray(~items.is_load(np.hstack([holes.before, holes.after])).any(axis=1))
        cost[keeps_no_load[takers] & is_empty[givers]] = 0  # the truck stays at home
        group, of_waiting_list = np.nonzero(duty[groups] == NONE)
        cost[group, of_waiting_list] = self.worth[holes.segment].sum(axis=1)[groups[group]]
        return cost

    def _join(
        self,
        duty: np.ndarray,
        before: Segments,
        segments: Segments,
        after: Segments,
        is_empty: np.ndarray,
        taker: np.ndarray,
        giver: np.ndarray,
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For each pair: the minutes and the km of the taker's shift with the giver's segment, and whether it can be
        driven. The other arguments are by hole."""
        fleet, state = self._fleet, self._state[duty]
        stop_count = fleet.nowhere + 1
        # Flat indices into [state, hole] and [state, stop, stop]. With an empty segment, the leg into it leads straight
        # on to what comes after, and the leg out of it starts from `nowhere` and so has no length.
        segment = state[taker] * len(duty) + giver
        next_stop = np.where(is_empty[giver], after.first_stop[taker], segments.first_stop[giver])
        leg_in = ((state * stop_count + before.last_stop) * stop_count)[taker] + next_stop
        leg_out = (state * stop_count**2 + after.first_stop)[taker] + (segments.last_stop * stop_count)[giver]
        km = (before.km + after.km)[taker] + segments.km.take(segment) + fleet.km.take(leg_in) + fleet.km.take(leg_out)

        until_segment = before.minutes[taker] + fleet.minutes.take(leg_in)
        until_after = until_segment + segments.minutes.take(segment) + fleet.minutes.take(leg_out)
        # The earliest and the latest start of the shift, as each of its three parts would have them.
        earliest_for_before = before.earliest[taker]
        earliest_for_both = np.maximum(earliest_for_before, segments.earliest.take(segment) - until_segment)
        earliest = np.maximum(earliest_for_both, after.earliest[taker] - until_after)
        latest_for_segment = segments.latest.take(segment) - until_segment
        latest_for_after = after.latest[taker] - until_after
        latest = np.minimum(np.minimum(before.latest[taker], latest_for_segment), latest_for_after)

        minutes = until_after + after.minutes[taker] + np.maximum(earliest - latest, 0)
        is_in_time = (earliest_for_before <= latest_for_segment) & (earliest_for_both <= latest_for_after)
        return minutes, km, is_in_time & (minutes <= self._longest[duty][taker])
