"""The network of the trips' bound, made small by pooling what is alike. Pooling only ever allows more, so the bound
stays valid.

    block       Days in a row, all with the same state of the roads.
    truck type  The trucks with the same garage, payload and rates.
    pool        The duties of one truck type in one block. Each pool has its own nodes.
    load type   The loads with the same stops that need the same payload.
    batch       The loads of one type that may go in the same blocks.
    slot        A load type in a block.

With blocks of 7 days, three like loads that may each go from day 5 to day 9 are one batch. It may be placed in two
slots, those of the first week and of the second, in any proportion.
"""

from __future__ import annotations

from collections import Counter
from functools import cached_property
from itertools import compress

import numpy as np
import pandas as pd

from .fleet import NO_WAY, TruckFleet
from .loads import LoadedLegs, TruckRoster, least_payloads

_ANY_GARAGE = -1  # in place of a stop: whichever garage is nearest
_RATES = ["per_day", "per_minute", "per_km"]


class TypedLoads:
    """The loads that our own trucks carry in a roster. Arrays are by load."""

    def __init__(self, fleet: TruckFleet, roster: TruckRoster) -> None:
        is_hired = fleet.is_hired[fleet.duty_truck[roster.duties()]]
        loads = list(compress(roster.carried(), ~is_hired))
        self.count = len(loads)
        self.legs = LoadedLegs.of(fleet, loads)
        self.minutes = self.legs.driving + self.legs.loading + fleet.unload_minutes  # (states, loads)
        self.least_payload = least_payloads(fleet, loads)
        self._type_keys = [(load.origins, load.dest, least) for load, least in zip(loads, self.least_payload.tolist())]
        type_numbers: dict[tuple[tuple[int, ...], int, float], int] = {}
        self.load_type = np.array([type_numbers.setdefault(key, len(type_numbers)) for key in self._type_keys])
        self.first = np.array([load.first for load in loads])
        self.last = np.array([min(load.last, fleet.days - 1) for load in loads])

    def signature(self) -> Counter:
        """All that a bound depends on. Two rosters with the same have the same bound."""
        return Counter(zip(self._type_keys, self.first.tolist(), self.last.tolist()))


class Pools:
    """The tables from which `bound.py` builds its LP:

        pools       block, state, the truck type's fields, longest_shift, and the number of duties
        batches     load_type, its first and last block, and the number of loads
        slots       load_type, block
        placements  a batch, and a slot in which it may go
        trips       arcs: a slot, and a pool that can drive it
        empty_legs  arcs: the drives between a pool's trips, and from and to its garage

    An arc has a `pool`, a `source` and a `target` node, `minutes` and a `cost`. A pool has a node for its garage, whose
    number is the pool's, one for each stop at which its trips begin, and one for each at which they end.
    """

    def __init__(self, fleet: TruckFleet, loads: TypedLoads, block_days: int, by_truck_type: bool) -> None:
        """Unless `by_truck_type`, all trucks are of one type, with the best figures of any and the nearest garage."""
        self._fleet = fleet
        span_and_state = np.arange(fleet.days) // block_days * len(fleet.km) + fleet.state
        block_of_day = np.cumsum(np.diff(span_and_state, prepend=-1) != 0) - 1
        self.pools = _pools(fleet, block_of_day, by_truck_type)

        by_load = pd.DataFrame(
            {"load_type": loads.load_type, "first": block_of_day[loads.first], "last": block_of_day[loads.last]}
        )
        self.batches = by_load.groupby(list(by_load.columns)).size().reset_index(name="loads")
        repeated = self.batches.loc[self.batches.index.repeat(self.batches["last"] - self.batches["first"] + 1)]
        block = repeated["first"] + repeated.groupby(level=0).cumcount()
        self.placements = pd.DataFrame({"batch": repeated.index, "load_type": repeated["load_type"], "block": block})
        by_slot = self.placements.groupby(["load_type", "block"])
        self.placements["slot"] = by_slot.ngroup()
        self.slots = by_slot.size().reset_index()[["load_type", "block"]]

        self.trips = self._trips(loads)
        self.node_count = len(self.pools)
        self._trip_beginnings = self._add_nodes("first_stop", "source")
        self._trip_ends = self._add_nodes("last_stop", "target")

    @property
    def column_count(self) -> int:
        """An estimate for its LP, which does not list the empty legs."""
        empty_legs = self._trip_beginnings.groupby("pool").size() @ self._trip_ends.groupby("pool").size()
        return int(empty_legs) + len(self.trips) + len(self.placements)

    def _trips(self, loads: TypedLoads) -> pd.DataFrame:
        legs = loads.legs
        trips = self.slots.assign(slot=self.slots.index).merge(self.pools.assign(pool=self.pools.index))
        _, first_load_of_type = np.unique(loads.load_type, return_index=True)
        load = first_load_of_type[trips["load_type"]]
        minutes, km = loads.minutes[trips["state"], load], legs.km[trips["state"], load]
        trips = trips.assign(
            first_stop=legs.origin[load],
            last_stop=legs.dest[load],
            minutes=minutes,
            cost=trips["per_minute"] * minutes + trips["per_km"] * km,
        )
        return trips[(trips["payload"] >= loads.least_payload[load]) & (minutes < NO_WAY)].reset_index(drop=True)

    def _add_nodes(self, stop_field: str, node_field: str) -> pd.DataFrame:
        """Number the nodes at one end of the trips, in their `node_field`. Returns rows of `pool`, `stop`, `node`."""
        by_node = self.trips.groupby(["pool", stop_field])
        self.trips[node_field] = self.node_count + by_node.ngroup()
        self.node_count += by_node.ngroups
        return by_node[node_field].first().reset_index(name="node").rename(columns={stop_field: "stop"})

    @cached_property
    def empty_legs(self) -> pd.DataFrame:
        """A leg out of the garage also pays for the shift."""
        fleet, garage = self._fleet, self.pools["garage"].to_numpy()
        to_trip = self._trip_beginnings.rename(columns={"stop": "to_stop", "node": "target"})
        from_trip = self._trip_ends.rename(columns={"stop": "from_stop", "node": "source"})
        from_garage = to_trip.assign(from_stop=garage[to_trip["pool"]], source=to_trip["pool"])
        to_garage = from_trip.assign(to_stop=garage[from_trip["pool"]], target=from_trip["pool"])
        legs = pd.concat([from_garage, to_garage, from_trip.merge(to_trip)], ignore_index=True)

        pool = self.pools.iloc[legs["pool"]].reset_index(drop=True)
        way = pool["state"].to_numpy(), legs["from_stop"].to_numpy(), legs["to_stop"].to_numpy()
        legs["minutes"] = self._lengths(fleet.minutes, *way)
        legs["cost"] = pool["per_minute"] * legs["minutes"] + pool["per_km"] * self._lengths(fleet.km, *way)
        legs["cost"] += pool["per_day"].where(legs["source"] < len(self.pools), 0)
        return legs[legs["minutes"] <= pool["longest_shift"]].reset_index(drop=True)

    def _lengths(self, matrix: np.ndarray, state: np.ndarray, from_stop: np.ndarray, to_stop: np.ndarray) -> np.ndarray:
        """`matrix[state, from_stop, to_stop]`, where either stop may be _ANY_GARAGE."""
        garages = np.unique(self._fleet.garage[~self._fleet.is_hired])
        from_nearest, to_nearest = matrix[:, garages].min(axis=1), matrix[:, :, garages].min(axis=2)
        lengths = np.where(to_stop == _ANY_GARAGE, to_nearest[state, from_stop], matrix[state, from_stop, to_stop])
        return np.where(from_stop == _ANY_GARAGE, from_nearest[state, to_stop], lengths)


def _pools(fleet: TruckFleet, block_of_day: np.ndarray, by_truck_type: bool) -> pd.DataFrame:
    is_ours = ~fleet.is_hired[fleet.duty_truck]
    truck, day = fleet.duty_truck[is_ours], fleet.duty_day[is_ours]
    types = pd.DataFrame(fleet.rates[truck], columns=_RATES)
    types = types.assign(garage=fleet.garage[truck], payload=fleet.payload[truck])
    if not by_truck_type:
        types = types.assign(**types[_RATES].min(), garage=_ANY_GARAGE, payload=fleet.payload.max())
    duties = types.assign(block=block_of_day[day], state=fleet.state[day], minutes=fleet.longest_shift[truck, day])
    by_pool = duties.groupby(["block", "state", *types.columns])
    return by_pool["minutes"].agg(longest_shift="max", duties="size").reset_index()
