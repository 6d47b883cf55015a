"""The wood that a plan moves in the days to be scheduled: where and when it lies ready, and who takes it.

Day 0 is the plan's first. A *pile* is one assortment at one site or storage. A *lot* is some wood of a pile, meant for
one order or storage, with the first and the last day on which it may go.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..case.model import GRACE_DAYS
from ..case.parsing.cells import fold
from ..files.columns import to_days
from ..network.legs import MILLS, SITES, STORAGES, Stop
from ..solver.model.arrays import NONE, pick
from .matching import Matched, rows_of

NO_WOOD = 1e-4  # m³
LOT_FIELDS = ["pile", "order", "dest", "into", "volume", "first", "last"]


@dataclass(frozen=True)
class Piles:
    """`cut_by` and `stale_by` are (piles, days + 1): the wood ready by a day's end, and the wood too old on it."""

    stop: np.ndarray
    sort: np.ndarray
    in_storage: np.ndarray
    cut_by: np.ndarray  # in a storage, only the opening stock
    stale_by: np.ndarray
    closing: np.ndarray  # what the plan has in a storage after the last day


@dataclass(frozen=True)
class Orders:
    """Arrays are by order of the case."""

    stop: np.ndarray
    takes: np.ndarray  # (orders, assortments)
    first: np.ndarray
    last: np.ndarray
    price: np.ndarray
    rank: np.ndarray  # of its priority, from 1; 0 for none
    due: np.ndarray  # by the plan, in these days
    room: np.ndarray  # that, and what the plan leaves unfilled
    month: np.ndarray  # (orders, days + 1) a row of `months`, or NONE if the order is not steady
    months: pd.DataFrame  # first, last, room, floor, fine


class Wood:
    """`lots` are the plan's flows as far as they fall in the days. In a lot, `into` is the pile at its storage."""

    def __init__(self, matched: Matched, period_starts: np.ndarray, days: int) -> None:
        self.matched, self.case, self.days = matched, matched.case, days
        flows = matched.plan["plan_flows"]
        # The plan's own periods count: the case's may have been split by an order that was added since.
        starts = to_days(matched.plan["plan_periods"]["start"])
        starts = np.append(starts, matched.last + 1) if len(starts) else period_starts[period_starts >= matched.first]
        self.period_starts = starts - matched.first
        self.stops: list[Stop] = []
        self.names = sorted({name for site in matched.dates for name in self.case.sites[site].yields})
        self.names += sorted({*flows["assortment"][~flows["assortment"].map(fold).isin([*map(fold, self.names)])]})
        self._sort_of = {fold(name): sort for sort, name in enumerate(self.names)}
        flows = self._indexed(flows)
        self._pile_of = self._list_piles(flows[flows["start"] < days])
        flows = flows.assign(
            pile=self._piles_at(flows["origin"], flows["sort"]), into=self._piles_at(flows["dest"], flows["sort"])
        )
        supply = self._supply(flows)
        lots = self._lots(flows[flows["pile"] != NONE], supply)
        later = lots[lots["is_later"]]
        lots = lots[~lots["is_later"]]
        self.orders = self._orders(flows, lots)
        self.piles = self._piles(supply, lots, later)
        self.lots = self.within_rules(lots.reset_index(drop=True))

    def _indexed(self, flows: pd.DataFrame) -> pd.DataFrame:
        """With stops in place of names. A place that sees no wood in these days is no stop."""
        case, first = self.case, self.matched.first
        start = to_days(flows["start"]) - first
        ends = {}
        for field, kind, usual in (("origin", "from_kind", SITES), ("dest", "to_kind", MILLS)):
            stored = (flows[kind] == "storage").to_numpy()
            rows = np.where(stored, rows_of(flows[field], case.storages), rows_of(flows[field], getattr(case, usual)))
            ends[field] = [Stop(STORAGES if own else usual, row) for own, row in zip(stored.tolist(), rows.tolist())]
        self.stops = sorted({stop for own in ends.values() for stop, day in zip(own, start) if day < self.days})
        index = {stop: at for at, stop in enumerate(self.stops)}
        return pd.DataFrame(
            {
                **{field: np.array([index.get(stop, NONE) for stop in own], int) for field, own in ends.items()},
                "order": rows_of(flows["order_id"], case.orders),
                "sort": flows["assortment"].map(fold).map(self._sort_of).to_numpy(int),
                "start": start,
                "end": to_days(flows["end"]) - first,
                "cut": to_days(flows["cut"].fillna(flows["start"])) - first,
                "volume": flows["volume"].to_numpy(),
            }
        )

    def _list_piles(self, flows: pd.DataFrame) -> np.ndarray:
        """(stops + 1, assortments + 1) each pile's number, or NONE."""
        there = np.zeros((len(self.stops) + 1, len(self.names) + 1), bool)
        there[flows["origin"], flows["sort"]] = True
        stored = flows[flows["order"] == NONE]
        there[stored["dest"], stored["sort"]] = True
        for at, (table, row) in enumerate(self.stops):
            if table == SITES and row in self.matched.dates:
                there[at, [self._sort_of[fold(name)] for name in self.case.sites[row].yields]] = True
        return np.where(there, there.cumsum().reshape(there.shape) - 1, NONE)

    def _piles_at(self, stops: pd.Series, sorts: pd.Series) -> np.ndarray:
        return np.asarray(self._pile_of[stops.to_numpy(), sorts.to_numpy()])

    def pile_at(self, stops: np.ndarray, sorts: np.ndarray) -> np.ndarray:
        return np.asarray(self._pile_of[stops, sorts])

    def _period_start(self, days: np.ndarray) -> np.ndarray:
        return np.asarray(self.period_starts[np.searchsorted(self.period_starts, days, "right") - 1])

    def _supply(self, flows: pd.DataFrame) -> pd.DataFrame:
        """Rows of `pile`, `day` and `volume`; `cut` is the day from which it ages, and `is_opening` marks old stock."""
        first, plan, rows = self.matched.first, self.matched.plan, []
        for at, (table, row) in enumerate(self.stops):
            if table == SITES and row in self.matched.dates:
                start, end = self.matched.dates[row]
                for name, volume in self.case.sites[row].yields.items():
                    pile, daily = self._pile_of[at, self._sort_of[fold(name)]], volume / (end - start + 1)
                    rows += [(pile, day - first, daily) for day in range(max(start, first), end + 1)]
        fresh = pd.DataFrame(np.array(rows).reshape(-1, 3), columns=["pile", "day", "volume"])
        fresh = fresh.astype({"pile": int, "day": int})
        counted, stock = plan["plan_opening"], plan["plan_stock"]
        opening = pd.concat(
            [
                flows[flows["cut"] < 0][["pile", "cut", "volume"]],
                self._listed(counted[to_days(counted["date"]) == first], "site_id", SITES),
                self._listed(stock[to_days(stock["end"]) < first], "storage_id", STORAGES),
            ]
        )
        opening = opening[opening["pile"] != NONE].assign(day=0, is_opening=True)
        return pd.concat([fresh.assign(cut=self._period_start(fresh["day"]), is_opening=False), opening])

    def _listed(self, rows: pd.DataFrame, field: str, table: str) -> pd.DataFrame:
        index = {stop: at for at, stop in enumerate(self.stops)}
        stops = np.array([index.get(Stop(table, row), NONE) for row in rows_of(rows[field], getattr(self.case, table))])
        sorts = np.array([self._sort_of.get(fold(name), NONE) for name in rows["assortment"]], int)
        piles = self._pile_of[stops.astype(int), sorts]
        return pd.DataFrame({"pile": piles, "cut": np.zeros(len(rows), int), "volume": rows["volume"].to_numpy()})

    def _fresh_until(self, rows: pd.DataFrame) -> np.ndarray:
        """The last day on which the wood of these rows may leave its pile."""
        stop, sort = (own[rows["pile"]] for own in np.nonzero(self._pile_of != NONE))
        settings, first = self.case.settings, self.matched.first
        longest_wait = np.array([self.case.keeping(name).wait_days for name in self.names])[sort]
        most = settings.warm_days(first, first + rows["cut"].to_numpy(int)) + longest_wait
        periods = np.searchsorted(settings.warm_days(first, first + self.period_starts[:-1]), most, "right")
        until = np.minimum(self.period_starts[np.maximum(periods, 1)] + GRACE_DAYS, self.period_starts[-1]) - 1
        return np.where(self.is_storage[stop], self.period_starts[-1] - 1, until)

    def name_of(self, stop: int) -> str:
        table, row = self.stops[stop]
        return str(getattr(self.case, table)[row].id)

    @property
    def is_storage(self) -> np.ndarray:
        return np.array([stop.table == STORAGES for stop in self.stops], bool)

    @property
    def closes(self) -> np.ndarray:
        """By stop: its last day."""
        days = [self.case.storages[row].closes if table == STORAGES else None for table, row in self.stops]
        return np.array([min(day or self.matched.last, self.matched.last) for day in days], int) - self.matched.first

    def _lots(self, flows: pd.DataFrame, supply: pd.DataFrame) -> pd.DataFrame:
        """A flow from a site takes its share of each day's cut. One from a storage is spread over its period."""
        flows = flows.assign(flow=np.arange(len(flows)), until=self._fresh_until(flows))
        stored = self.is_storage[flows["origin"]]
        cuts = supply.assign(share=supply["volume"] / supply.groupby(["pile", "cut"])["volume"].transform("sum"))
        from_sites = flows[~stored & (flows["cut"] < self.days)].merge(cuts.drop(columns="volume"), on=["pile", "cut"])
        length = (flows["end"] - flows["start"] + 1)[stored]
        from_storages = flows.loc[length.index.repeat(length)].assign(is_opening=False)
        from_storages["day"] = from_storages["start"] + from_storages.groupby("flow").cumcount()
        from_storages["share"] = 1 / (from_storages["end"] - from_storages["start"] + 1)
        lots = pd.concat([from_sites, from_storages], ignore_index=True)
        lots["volume"] *= lots["share"]
        # Wood that does not wait leaves at the pace of its cut, and other wood evenly through the flow's period.
        waits = lots["is_opening"].to_numpy(bool) | (lots["cut"] < lots["start"])
        evenly = ((self.days - lots["start"]) / (lots["end"] - lots["start"] + 1)).clip(0, 1)
        due = np.where(waits, evenly, lots["day"] < self.days)
        parts = [
            lots.assign(volume=lots["volume"] * part, is_later=late) for part, late in ((due, False), (1 - due, True))
        ]
        lots = pd.concat(parts, ignore_index=True)
        lots = lots[lots["volume"] > NO_WOOD]
        # A storage has room for wood from the period in which the plan sends it there.
        first = np.where(lots["order"] == NONE, np.maximum(lots["day"], lots["start"]), lots["day"])
        first = np.where(self.is_storage[lots["origin"]], lots["start"], first)
        return lots.assign(
            ready=lots["day"], day=np.maximum(lots["day"], lots["start"]), first=first, last=lots["until"]
        )

    def _orders(self, flows: pd.DataFrame, lots: pd.DataFrame) -> Orders:
        orders, first, plan = self.case.orders, self.matched.first, self.matched.plan
        index = {stop: at for at, stop in enumerate(self.stops)}
        takes = np.zeros((len(orders), len(self.names) + 1), bool)
        for at, order in enumerate(orders):
            takes[at, [self._sort_of.get(fold(name), NONE) for name in order.assortments]] = True
        earlier = np.bincount(
            rows_of(plan["plan_orders"]["order_id"], orders) + 1, plan["plan_orders"]["earlier"], len(orders) + 1
        )[1:]
        due, planned = (np.bincount(own["order"] + 1, own["volume"], len(orders) + 1)[1:] for own in (lots, flows))
        left = np.maximum(np.array([order.volume for order in orders]) - earlier, 0)
        levels = sorted({0, *(order.priority for order in orders)})
        month, months = self._months(flows, lots)
        return Orders(
            stop=np.array([index.get(Stop(MILLS, order.mill), NONE) for order in orders]),
            takes=takes[:, :-1],
            first=np.array([order.start for order in orders]) - first,
            last=np.array([order.end for order in orders]) - first,
            price=np.array([order.price for order in orders]),
            rank=np.searchsorted(levels, [order.priority for order in orders]),
            due=due,
            room=np.minimum(left, due + np.maximum(left - planned, 0)),
            month=month,
            months=months,
        )

    def _months(self, flows: pd.DataFrame, lots: pd.DataFrame) -> tuple[np.ndarray, pd.DataFrame]:
        first, known = self.matched.first, self.matched.plan["plan_months"]
        ends = zip(rows_of(known["order_id"], self.case.orders).tolist(), to_days(known["end"]).tolist())
        earlier = dict(zip(ends, known["earlier"].fillna(0)))
        month = np.full((len(self.case.orders) + 1, self.days + 1), NONE, np.int32)
        rows: list[tuple[float, ...]] = []
        for at, order in enumerate(self.case.orders):
            for own in (own for own in order.months if first <= own.end and own.start - first < self.days):
                month[at, max(own.start - first, 0) : own.end - first + 1] = len(rows)
                before = earlier.get((at, own.end), 0.0)
                rows.append((own.start - first, own.end - first, own.most - before, own.least - before, order.short_m3))
        months = pd.DataFrame(np.array(rows).reshape(-1, 5), columns=["first", "last", "room", "floor", "fine"])
        of_flow = month[flows["order"], np.minimum(flows["start"], self.days)]
        of_flow = np.where(flows["start"] <= pick(months["last"].to_numpy(), of_flow, NONE), of_flow, NONE)
        planned = np.bincount(of_flow + 1, flows["volume"], len(months) + 1)[1:]
        due = np.bincount(month[lots["order"], lots["start"]] + 1, lots["volume"], len(months) + 1)[1:]
        months["room"] = np.minimum(months["room"], due + np.maximum(months["room"] - planned, 0)).clip(lower=0)
        months["floor"] = np.minimum(months["floor"] - (planned - due), due).clip(lower=0)
        return month, months

    def _piles(self, supply: pd.DataFrame, lots: pd.DataFrame, later: pd.DataFrame) -> Piles:
        """Wood that the plan keeps for later days is not there to be taken."""
        stop, sort = np.nonzero(self._pile_of != NONE)
        in_storage, later = self.is_storage[stop], later[~self.is_storage[later["origin"]]]
        supply = pd.concat([supply, later.assign(day=later["ready"], volume=-later["volume"])[supply.columns]])
        supply = supply[supply["day"] < self.days]
        cut, stale = np.zeros((2, len(stop), self.days + 2))
        np.add.at(cut, (supply["pile"], supply["day"]), supply["volume"].to_numpy())
        too_old = np.minimum(self._fresh_until(supply), self.days) + 1
        np.add.at(stale, (supply["pile"], too_old), supply["volume"].to_numpy())
        cut_by, stale_by = (own.clip(0).cumsum(axis=1)[:, :-1] for own in (cut, stale))
        put_in, taken = (np.bincount(lots[own] + 1, lots["volume"], len(stop) + 1)[1:] for own in ("into", "pile"))
        closing = np.where(in_storage & (self.closes[stop] >= self.days), cut_by[:, -1] + put_in - taken, 0)
        return Piles(stop, sort, in_storage, cut_by, np.minimum(stale_by, cut_by), closing.clip(0))

    def within_rules(self, lots: pd.DataFrame) -> pd.DataFrame:
        """The lots with their days cut to their orders', to the steady month of `day`, and to the storages' closing."""
        orders, order = self.orders, lots["order"].to_numpy()
        month, never = orders.month[order, np.minimum(lots["day"], self.days)], self.period_starts[-1]
        firsts = lots["first"], pick(orders.first, order, 0), pick(orders.months["first"].to_numpy(int), month, 0)
        lasts = lots["last"], pick(orders.last, order, never), pick(orders.months["last"].to_numpy(int), month, never)
        closes = self.closes[self.piles.stop[lots["pile"]]], self.closes[lots["dest"]]
        return lots.assign(first=np.max(firsts, axis=0), last=np.min([*lasts, *closes], axis=0))
