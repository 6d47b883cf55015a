"""What becomes of poor loads: they are broken up among other loads to the same place, or left for later days.

Say that 17 m³ at one site and 8 m³ at another go to the same mill, on days that overlap. One truck of 25 m³ then
fetches both, if its detour costs less than the trip that it saves.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from heapq import nsmallest
from typing import NamedTuple

from ..progress import Deadline
from ..solver.model.arrays import NONE
from .fleet import TruckFleet, UsualRates
from .loads import Load, TruckRoster, least_payloads
from .lots import Lot
from .numbering import NO_WOOD
from .params import PARAMS
from .wood import WoodToHaul


class _Detour(NamedTuple):
    """A load would fetch some lots of another."""

    cost: float
    cost_per_m3: float
    fuller_load: Load
    lots_left: list[Lot]


class Gatherer:
    def __init__(self, wood: WoodToHaul, fleet: TruckFleet, rates: UsualRates) -> None:
        self._wood, self._fleet, self._rates = wood, fleet, rates

    def gather(self, roster: TruckRoster, deadline: Deadline) -> None:
        """Try to break up each poor load, the smallest first."""
        payloads = self._payloads(roster)
        poor_by_dest = defaultdict(list)
        for load, payload in payloads.items():
            if load.volume < PARAMS.loads.full * payload:
                poor_by_dest[load.dest].append(load)
        for loads in poor_by_dest.values():
            # Gathering only narrows a load's days, so those from before it will do to find the candidates.
            first_day = {load: load.first for load in loads}
            last_day = {load: load.last for load in loads}
            for load in sorted(loads, key=lambda load: load.volume):
                if deadline.passed:
                    break
                first, last = first_day[load], last_day[load]
                at_same_time = (other for other in loads if first_day[other] <= last and last_day[other] >= first)
                self._break_up(load, self._nearest(load, at_same_time), payloads)
        roster.drop_empty_loads()

    def thin_out(self, roster: TruckRoster) -> None:
        """If more loads wait than there are duties, drop the remnants that can go later. They only slow the search."""
        if len(roster.waiting) > len(roster.shifts):
            payloads = self._payloads(roster)
            roster.waiting = [load for load in roster.waiting if not self._can_grow(load, payloads[load])]

    def leave_for_later(self, roster: TruckRoster) -> None:
        """Take the emptiest loads off their trucks, if all their wood can wait until after these days."""
        payloads = self._payloads(roster)
        may_leave_m3 = PARAMS.loads.most_left_for_later * self._wood.lots["volume"].sum()
        for load in sorted(roster.carried(), key=lambda load: load.volume / payloads[load]):
            if self._can_grow(load, payloads[load]) and load.volume < may_leave_m3:
                may_leave_m3 -= load.volume
                load.lots = []
        roster.drop_empty_loads()

    def spare_hired_trucks(self, roster: TruckRoster) -> None:
        """Take the last day's loads off hired trucks, if all their wood can be sold by ours after these days."""
        wood, fleet = self._wood, self._fleet
        if not fleet.is_hired.any():
            return
        lots = roster.carried_lots(fleet)
        # A load's own days end with the trips', so the plan's lots tell how long its piles can wait.
        pile_waits_until = lots["pile"].map(wood.lots.groupby("pile")["last"].min())
        lots = wood.within_rules(lots.assign(last=pile_waits_until.where(lots["order"] != NONE).fillna(0)))
        days = lots.groupby("trip").agg({"first": "max", "last": "min"})
        loads, duties = roster.carried(), roster.duties()
        for trip in days.index[fleet.needs_no_hiring(days["first"], days["last"])]:
            if fleet.is_hired[fleet.duty_truck[duties[trip]]]:
                loads[trip].lots = []
        roster.drop_empty_loads()

    def _payloads(self, roster: TruckRoster) -> dict[Load, float]:
        """That of each load's truck, or for a waiting load that of the smallest truck that could take it."""
        fleet = self._fleet
        of_waiting = least_payloads(fleet, roster.waiting).tolist()
        of_carried = fleet.payload[fleet.duty_truck[roster.duties()]].tolist()
        return dict(zip(roster.waiting + roster.carried(), of_waiting + of_carried))

    def _can_grow(self, load: Load, payload: float) -> bool:
        """Whether it is a remnant that may wait until after these days, when more wood may fill it up."""
        return load.last >= self._wood.days and load.volume < PARAMS.loads.remnant * payload

    def _nearest(self, load: Load, loads: Iterable[Load]) -> list[Load]:
        """The other loads whose first origins are nearest to this one's."""
        minutes_to = self._fleet.minutes[self._fleet.state[min(load.first, self._wood.days - 1)], load.origins[0]]
        others = (other for other in loads if other is not load and other.lots)
        return nsmallest(PARAMS.loads.neighbours, others, lambda other: minutes_to[other.origins[0]])

    def _break_up(self, load: Load, others: list[Load], payloads: dict[Load, float]) -> None:
        """Give its wood to the others, by the detours that cost least for a m³.

        Nothing changes unless all of it finds room, for less than its trip costs.
        """
        day = min(load.first, self._wood.days - 1)
        saving = self._driving(load.origins, load.dest, day) + self._driving((load.dest,), load.origins[0], day)
        lots = list(load.lots)
        fuller_loads: dict[Load, Load] = {}  # what the others would become
        while lots:
            origin = int(self._wood.piles.stop[lots[0].pile])
            detours = {
                other: detour
                for other in others
                if (detour := self._detour(fuller_loads.get(other, other), payloads[other], lots, origin))
            }
            if not detours:
                return
            taker, best = min(detours.items(), key=lambda entry: entry[1].cost_per_m3)
            fuller_loads[taker] = best.fuller_load
            lots = best.lots_left
            saving -= best.cost
            if saving <= 0:
                return
        for other, fuller in fuller_loads.items():
            other.origins, other.lots = fuller.origins, fuller.lots
        load.lots = []

    def _detour(self, load: Load, payload: float, lots: list[Lot], origin: int) -> _Detour | None:
        """For a load to take as much as it can of the lots that lie at one origin. None if it can take nothing."""
        room = payload - load.volume
        if room < PARAMS.loads.least_stack * payload:
            return None
        stacks = set(load.stacks())
        first, last = load.first, min(load.last, self._wood.days - 1)
        taken, left = [], []
        for lot in lots:
            stack = lot.pile, lot.order
            fits = room > NO_WOOD and (stack in stacks or len(stacks) < self._wood.case.settings.stacks)
            if fits and self._wood.piles.stop[lot.pile] == origin and max(first, lot.first) <= min(last, lot.last):
                volume = min(lot.volume, room)
                taken.append(lot._replace(volume=volume))
                lot = lot._replace(volume=lot.volume - volume)
                room -= volume
                first, last = max(first, lot.first), min(last, lot.last)
                stacks.add(stack)
            if lot.volume > NO_WOOD:
                left.append(lot)
        if not taken:
            return None

        sequences = [load.origins]
        if origin not in load.origins:
            sequences = [(*load.origins[:at], origin, *load.origins[at:]) for at in range(len(load.origins) + 1)]
        costs = {origins: self._round_trip(origins, load.dest, first) for origins in sequences}
        origins = min(costs, key=costs.__getitem__)
        fuller = replace(load, origins=origins, lots=load.lots + taken)
        cost = costs[origins] - self._round_trip(load.origins, load.dest, first)
        return _Detour(cost, cost / (fuller.volume - load.volume), fuller, left)

    def _round_trip(self, origins: tuple[int, ...], dest: int, day: int) -> float:
        return self._driving((dest, *origins), dest, day)

    def _driving(self, stops: tuple[int, ...], end: int, day: int) -> float:
        """The cost from the first of these stops through the others to `end`, with a loading's time at each."""
        fleet = self._fleet
        state = fleet.state[day]
        legs = [(state, here, there) for here, there in zip(stops, (*stops[1:], end))]
        minutes = sum(fleet.minutes[leg] for leg in legs) + fleet.load_minutes * len(stops)
        km = sum(fleet.km[leg] for leg in legs)
        return float(self._rates.per_minute * minutes + self._rates.per_km * km)
