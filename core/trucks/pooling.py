"""Days pooled into *blocks*, trucks into *kinds* and loads into *lanes*. Pooling only ever allows more."""

from __future__ import annotations

from collections import Counter
from functools import cached_property

import numpy as np
import pandas as pd

from .fleet import NO_WAY, Fleet
from .loads import PAYLOAD_SLACK, Roster
from .runs import Items

ANY_GARAGE = -1
_RATES = ["a_day", "a_minute", "a_km"]


class Lanes:
    """A lane is the loads with the same stops that need the same payload. Arrays are by load that is carried."""

    def __init__(self, fleet: Fleet, roster: Roster) -> None:
        loads, payloads = [load for _, load in roster.carried()], np.unique(fleet.payload)
        self.items = Items(fleet, loads)
        self.needs = payloads[np.searchsorted(payloads, [load.volume - PAYLOAD_SLACK for load in loads])]
        numbers: dict[tuple[tuple[int, ...], int, float], int] = {}
        self._keys = [(load.origins, load.dest, need) for load, need in zip(loads, self.needs.tolist())]
        self.lane = np.array([numbers.setdefault(key, len(numbers)) for key in self._keys])
        self.first = np.array([load.first for load in loads])
        self.last = np.array([min(load.last, fleet.days - 1) for load in loads])

    def contents(self) -> Counter:
        """All that a bound depends on."""
        return Counter(zip(self._keys, self.first.tolist(), self.last.tolist()))


class Pools:
    """A *pool* is the duties of one kind in one block. Unless `by_garage`, all trucks are one kind, the best of all.

    A *batch* is the loads of a lane that may go in the same blocks. A *slot* is a lane in a block, a *chance* is a
    batch in a slot, and an *offer* is a slot that a pool can drive.
    """

    def __init__(self, fleet: Fleet, lanes: Lanes, block_days: int, by_garage: bool) -> None:
        self._fleet = fleet
        kind_of_day = np.arange(fleet.days) // block_days * len(fleet.km) + fleet.state
        block = np.cumsum(np.diff(kind_of_day, prepend=-1) != 0) - 1  # by day
        self.pools = _pools(fleet, block, by_garage)
        batches = pd.DataFrame({"lane": lanes.lane, "first": block[lanes.first], "last": block[lanes.last]})
        self.batches = batches.groupby(list(batches.columns)).size().reset_index(name="loads")
        spans = self.batches.loc[self.batches.index.repeat(self.batches["last"] - self.batches["first"] + 1)]
        blocks = spans["first"] + spans.groupby(level=0).cumcount()
        self.chances = pd.DataFrame({"batch": spans.index, "lane": spans["lane"], "block": blocks})
        by_slot = self.chances.groupby(["lane", "block"])
        self.chances["slot"] = by_slot.ngroup()
        self.slots = by_slot.size().reset_index()[["lane", "block"]]
        self.offers = self._offers(lanes)
        self.nodes = len(self.pools)  # a pool's garage is the node of its own number
        self._heads, self._tails = self._number("head", "source"), self._number("tail", "target")

    @property
    def size(self) -> int:
        """About how many columns its programme has."""
        legs = self._heads.groupby("pool").size() @ self._tails.groupby("pool").size()
        return int(legs) + len(self.offers) + len(self.chances)

    def _offers(self, lanes: Lanes) -> pd.DataFrame:
        offers = self.slots.assign(slot=self.slots.index).merge(self.pools.assign(pool=self.pools.index))
        items, item = lanes.items, np.unique(lanes.lane, return_index=True)[1][offers["lane"]]
        minutes, km = items.minutes[offers["state"], item], items.km[offers["state"], item]
        cost = offers["a_minute"] * minutes + offers["a_km"] * km
        offers = offers.assign(head=items.head[item], tail=items.tail[item], minutes=minutes, cost=cost)
        return offers[(offers["payload"] >= lanes.needs[item]) & (minutes < NO_WAY)].reset_index(drop=True)

    def _number(self, end: str, field: str) -> pd.DataFrame:
        """Give each pool a node at this end of its offers."""
        by_stop = self.offers.groupby(["pool", end])
        self.offers[field] = self.nodes + by_stop.ngroup()
        self.nodes += by_stop.ngroups
        return by_stop[field].first().reset_index(name="node")

    @cached_property
    def legs(self) -> pd.DataFrame:
        """Each pool's empty legs, from its garage or where it unloads to where it loads or to its garage."""
        heads, tails = self._heads.rename(columns={"node": "target"}), self._tails.rename(columns={"node": "source"})
        garage = self.pools["garage"].to_numpy()
        starts = heads.assign(tail=garage[heads["pool"]], source=heads["pool"])
        returns = tails.assign(head=garage[tails["pool"]], target=tails["pool"])
        legs = pd.concat([starts, returns, tails.merge(heads)], ignore_index=True)
        pool = self.pools.iloc[legs["pool"]].reset_index(drop=True)
        way = pool["state"].to_numpy(), legs["tail"].to_numpy(), legs["head"].to_numpy()
        legs["minutes"] = self._least(self._fleet.minutes, *way)
        legs["cost"] = pool["a_minute"] * legs["minutes"] + pool["a_km"] * self._least(self._fleet.km, *way)
        legs["cost"] += pool["a_day"].where(legs["source"] < len(self.pools), 0)
        return legs[legs["minutes"] <= pool["longest"]].reset_index(drop=True)

    def _least(self, lengths: np.ndarray, state: np.ndarray, tail: np.ndarray, head: np.ndarray) -> np.ndarray:
        garages = np.unique(self._fleet.garage)
        from_any, to_any = lengths[:, garages].min(axis=1), lengths[:, :, garages].min(axis=2)
        known = np.where(head == ANY_GARAGE, to_any[state, tail], lengths[state, tail, head])
        return np.where(tail == ANY_GARAGE, from_any[state, head], known)


def _pools(fleet: Fleet, block: np.ndarray, by_garage: bool) -> pd.DataFrame:
    truck, day = fleet.duty_truck, fleet.duty_day
    kinds = pd.DataFrame(fleet.rates[truck], columns=_RATES).assign(
        garage=fleet.garage[truck], payload=fleet.payload[truck]
    )
    if not by_garage:
        kinds = kinds.assign(**kinds[_RATES].min(), garage=ANY_GARAGE, payload=fleet.payload.max())
    duties = kinds.assign(block=block[day], state=fleet.state[day], longest=fleet.longest[truck, day])
    by_pool = duties.groupby(["block", "state", *kinds.columns])
    return by_pool["longest"].agg(longest="max", duties="size").reset_index()
