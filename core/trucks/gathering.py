"""Remnants are gathered: a poor load is broken up where other trucks to the same place can fetch its wood."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from heapq import nsmallest

import numpy as np

from ..progress import Deadline
from .fleet import Fleet
from .loads import PAYLOAD_SLACK, Load, Lot, Roster, Worth
from .params import PARAMS
from .wood import NO_WOOD, Wood


class Gatherer:
    def __init__(self, wood: Wood, fleet: Fleet, worth: Worth) -> None:
        self._wood, self._fleet, self._rates = wood, fleet, worth.rates

    def sizes(self, roster: Roster) -> dict[Load, float]:
        """The payload of each load's truck, or of the smallest that could take it."""
        fleet, payloads = self._fleet, np.unique(self._fleet.payload)
        sizes = {
            load: float(payloads[np.searchsorted(payloads, load.volume - PAYLOAD_SLACK)]) for load in roster.waiting
        }
        return sizes | {load: float(fleet.payload[fleet.duty_truck[duty]]) for duty, load in roster.carried()}

    def gather(self, roster: Roster, deadline: Deadline) -> None:
        sizes, by_dest = self.sizes(roster), defaultdict(list)
        for load, size in sizes.items():
            if load.volume < PARAMS.loads.full * size:
                by_dest[load.dest].append(load)
        for loads in by_dest.values():
            days = {load: (load.first, load.last) for load in loads}  # which only narrow
            for load in sorted(loads, key=lambda load: load.volume):
                if deadline.passed:
                    break
                first, last = days[load]
                others = (own for own in loads if own is not load and days[own][0] <= last and days[own][1] >= first)
                self._break_up(load, self._nearest(load, others), sizes)
        roster.drop_empty()

    def _nearest(self, load: Load, others: Iterable[Load]) -> list[Load]:
        minutes = self._fleet.minutes[self._fleet.state[min(load.first, self._wood.days - 1)], load.origins[0]]
        return nsmallest(
            PARAMS.loads.neighbours, (own for own in others if own.lots), lambda own: minutes[own.origins[0]]
        )

    def thin_out(self, roster: Roster) -> None:
        """If more loads wait than there are duties, the remnants that can go later would only slow the search."""
        if len(roster.waiting) > len(roster.shifts):
            sizes = self.sizes(roster)
            roster.waiting = [load for load in roster.waiting if not self._can_grow(load, sizes[load])]

    def _can_grow(self, load: Load, size: float) -> bool:
        return load.last >= self._wood.days and load.volume < PARAMS.loads.remnant * size

    def leave_for_later(self, roster: Roster) -> None:
        """The emptiest loads stay to be filled up, if all their wood can wait until after these days."""
        params, sizes = PARAMS.loads, self.sizes(roster)
        allowed = params.most_left_for_later * self._wood.lots["volume"].sum()
        for load in sorted((load for _, load in roster.carried()), key=lambda load: load.volume / sizes[load]):
            if self._can_grow(load, sizes[load]) and load.volume < allowed:
                allowed -= load.volume
                load.lots = []
        roster.drop_empty()

    def _break_up(self, load: Load, others: list[Load], sizes: dict[Load, float]) -> None:
        """Only if all its wood finds room, for less than its own trip costs."""
        stop_of, rest = self._wood.piles.stop, list(load.lots)
        day = min(load.first, self._wood.days - 1)
        saving = self._driving(load.origins, load.dest, day) + self._driving((load.dest,), load.origins[0], day)
        changed: dict[Load, Load] = {}
        while rest:
            offers = [
                (cost / (fuller.volume - own.volume), cost, other, fuller, left)
                for other in others
                for own in [changed.get(other, other)]
                for cost, fuller, left in self._offer(own, sizes[other], rest, int(stop_of[rest[0].pile]))
            ]
            if not offers:
                return
            _, cost, other, fuller, rest = min(offers, key=lambda offer: offer[0])
            changed[other], saving = fuller, saving - cost
            if saving <= 0:
                return
        for other, fuller in changed.items():
            other.origins, other.lots = fuller.origins, fuller.lots
        load.lots = []

    def _offer(self, load: Load, size: float, lots: list[Lot], origin: int) -> list[tuple[float, Load, list[Lot]]]:
        """If the load can take some lots at an origin: the detour's cost, the fuller load, and the other lots."""
        room = size - load.volume
        if room < PARAMS.loads.least_stack * size:
            return []
        stacks, first, last = set(load.stacks()), load.first, min(load.last, self._wood.days - 1)
        taken, left = [], []
        for lot in lots:
            key = lot.pile, lot.order
            fits = room > NO_WOOD and (key in stacks or len(stacks) < self._wood.case.settings.stacks)
            if fits and self._wood.piles.stop[lot.pile] == origin and max(first, lot.first) <= min(last, lot.last):
                taken.append(lot._replace(volume=min(lot.volume, room)))
                lot = lot._replace(volume=lot.volume - taken[-1].volume)
                first, last, room = max(first, lot.first), min(last, lot.last), room - taken[-1].volume
                stacks.add(key)
            if lot.volume > NO_WOOD:
                left.append(lot)
        if not taken:
            return []
        orders = [load.origins]
        if origin not in load.origins:
            orders = [(*load.origins[:at], origin, *load.origins[at:]) for at in range(len(load.origins) + 1)]
        costs = {own: self._round_trip(own, load.dest, first) for own in orders}
        origins = min(costs, key=costs.__getitem__)
        fuller = replace(load, origins=origins, lots=load.lots + taken)
        return [(costs[origins] - self._round_trip(load.origins, load.dest, first), fuller, left)]

    def _round_trip(self, origins: tuple[int, ...], dest: int, day: int) -> float:
        return self._driving((dest, *origins), dest, day)

    def _driving(self, stops: tuple[int, ...], dest: int, day: int) -> float:
        """The cost from the first of these stops through the others to `dest`, with the loading at each."""
        fleet, state = self._fleet, self._fleet.state[day]
        legs = list(zip(stops, (*stops[1:], dest)))
        minutes = sum(fleet.minutes[state, a, b] for a, b in legs) + fleet.load_minutes * len(stops)
        return float(self._rates[0] * minutes + self._rates[1] * sum(fleet.km[state, a, b] for a, b in legs))
