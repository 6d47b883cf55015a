"""A plan's tables, read back into the case's own numbers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..case.model import Case, Truck
from ..files.columns import to_days
from ..plan.tables import Plan

M3 = 0.04  # rounding that the tables may carry
ABSENT, UNKNOWN = -1, -2  # a flow's index for what it has none of, and for a name that the case lacks


def _indices(names: pd.Series, known: list[str], wanted: np.ndarray | bool = True) -> np.ndarray:
    found = pd.Index(known, dtype=object).get_indexer(pd.Index(names, dtype=object))
    return np.where(wanted, np.where(found < 0, UNKNOWN, found), ABSENT)


def _with_patterns(case: Case, plan: Plan) -> Case:
    """Each site with the yields of the pattern that the plan names, if it has that one."""
    named = dict(zip(plan["plan_sites"]["site_id"], plan["plan_sites"]["pattern"]))
    sites = [
        replace(site, pattern=name, yields=site.patterns[name])
        if (name := named.get(site.id)) in site.patterns
        else site
        for site in case.sites
    ]
    return replace(case, sites=sites)


class FlowCost(NamedTuple):
    key: str  # in plan_summary
    field: str  # of plan_flows
    by_flow: np.ndarray


class Ledger:
    """Arrays are by row of plan_flows unless they say otherwise."""

    def __init__(self, case: Case, plan: Plan) -> None:
        self.plan, self.flows = plan, plan["plan_flows"]
        stock = {own.assortment for own in case.opening}
        self.names = sorted(stock.union(*(site.assortments for site in case.sites)))  # of the assortments
        self.case = case = _with_patterns(case, plan)
        self.first, self.last = case.settings.start, case.settings.end
        self.has_crews = bool(len(plan["plan_crews"])) or "season_profit" in plan.summary
        self.breaks = self._breaks()
        self.periods = len(self.breaks) - 1
        self.dates = self._dates()  # by site that this plan cuts: its first and last day
        self.part = np.zeros((len(case.sites), self.periods))  # of each site's cut
        for at, (start, end) in self.dates.items():
            inside = np.minimum(self.breaks[1:], end + 1) - np.maximum(self.breaks[:-1], start)
            self.part[at] = inside.clip(0) / max(1, end - start + 1)
        self.cut_volume = np.array([site.volume if at in self.dates else 0.0 for at, site in enumerate(case.sites)])
        self.cut_work = self.cut_volume * [site.effort for site in case.sites]

        flows, storages = self.flows, [storage.id for storage in case.storages]
        from_site, to_mill = (flows["from_kind"] == "site").to_numpy(), (flows["to_kind"] == "mill").to_numpy()
        self.site = _indices(flows["origin"], [site.id for site in case.sites], from_site)
        self.out_of = _indices(flows["origin"], storages, ~from_site)
        self.into = _indices(flows["dest"], storages, ~to_mill)
        self.mill = _indices(flows["dest"], [mill.id for mill in case.mills], to_mill)
        self.order = _indices(flows["order_id"], [order.id for order in case.orders], to_mill)
        self.sort = _indices(flows["assortment"], self.names)
        self.period = pd.Index(self.breaks[:-1]).get_indexer(to_days(flows["start"]))
        self.volume = flows["volume"].to_numpy()
        self.cut_day = to_days(flows["cut"])  # 0 if it is blank

    @property
    def is_legible(self) -> bool:
        indices = self.site, self.out_of, self.into, self.mill, self.order, self.sort
        return not any((own == UNKNOWN).any() for own in indices) and bool((self.period >= 0).all())

    def _breaks(self) -> np.ndarray:
        """Rule 1."""
        case = self.case
        changes = {day for order in case.orders for day in (order.start, order.end + 1)}
        changes |= {day for spans in case.roads.closures for a, b in spans for day in (a, b + 1)}
        changes |= {storage.closes + 1 for storage in case.storages if storage.closes}
        inner = [d for d in range(self.first + 1, self.last + 1) if d in changes or date.fromordinal(d).day in (1, 16)]
        return np.array([self.first, *inner, self.last + 1])

    def _dates(self) -> dict[int, tuple[int, int]]:
        rows, index = self.plan["plan_sites"], {site.id: at for at, site in enumerate(self.case.sites)}
        rows = rows[rows["selected"] == 1]
        dates = {}
        starts = to_days(rows["resumes"].fillna(rows["start"])).tolist()
        for name, start, end in zip(rows["site_id"], starts, to_days(rows["end"]).tolist()):
            if not self.case.sites[index[name]].done:
                dates[index[name]] = start, end
        return dates

    def total(self, index: np.ndarray, count: int, values: np.ndarray | None = None) -> np.ndarray:
        """The volumes, or else the values, added up by an index that may be ABSENT."""
        return np.bincount(index + 1, self.volume if values is None else values, count + 1)[1:].astype(float)

    def each(self, wrong: np.ndarray, fault: str) -> Iterator[str]:
        for flow in self.flows.iloc[np.flatnonzero(wrong)[:3]].itertuples():
            yield f"the flow from {flow.origin} to {flow.dest} on {flow.start:%Y-%m-%d} {fault}"

    def days_present(self, truck: Truck) -> np.ndarray:
        """(periods,) on which it is not away."""
        day = np.arange(self.first, self.last + 1)
        away = np.any([(first <= day) & (day <= last) for first, last in ((0, 0), *truck.away)], axis=0)
        return np.add.reduceat((~away).astype(int), self.breaks[:-1] - self.first)

    @cached_property
    def fleet_capacity(self) -> np.ndarray:
        """(periods,) Work that was begun before the plan goes on, whatever the fleet."""
        day, daily = np.arange(self.first, self.last + 1), np.zeros(self.last + 1 - self.first)
        for crew in self.case.crews:
            away = np.any([(first <= day) & (day <= last) for first, last in ((0, 0), *crew.away)], axis=0)
            daily[~away] += crew.rate_m3h * crew.hours_day * crew.days_week / 7
        begun = np.where([site.begun and site.fixed_start == self.first for site in self.case.sites], self.cut_work, 0)
        return np.maximum(np.add.reduceat(daily, self.breaks[:-1] - self.first), begun @ self.part)

    @cached_property
    def rate(self) -> np.ndarray:
        """Money/m³ by the tariffs; NaN where none applies."""
        rate, km, tariffs = np.full(len(self.volume), np.nan), self.flows["km"].to_numpy(), self.case.tariffs
        own = np.array([any(row.assortment == name for row in tariffs) for name in self.names], bool)
        for row in tariffs:
            applies = ~own if row.assortment is None else np.array(self.names, object) == row.assortment
            hit = applies[self.sort] & np.isnan(rate) & (row.min_km <= km) & (km <= row.max_km)
            rate[hit] = row.rate_m3 + row.rate_m3km * km[hit]
        return rate

    @cached_property
    def waited(self) -> np.ndarray:
        """Warm days at the roadside."""
        leaves = self.breaks[self.period]
        cut = np.where(self.cut_day > 0, np.minimum(self.cut_day, leaves), leaves)
        first = cut.min(initial=self.first)
        warm = first + np.flatnonzero(self.case.settings.is_warm(first, self.last + 1))
        return np.searchsorted(warm, leaves) - np.searchsorted(warm, cut)

    @cached_property
    def roadside_stock(self) -> np.ndarray:
        """By site: its opening stock."""
        volume = np.zeros(len(self.case.sites))
        for stock in self.case.opening:
            if stock.site is not None:
                volume[stock.site] += stock.volume
        return volume

    @cached_property
    def revenue(self) -> np.ndarray:
        return np.array([*(order.price for order in self.case.orders), 0.0])[self.order] * self.volume

    @cached_property
    def haul_costs(self) -> list[FlowCost]:
        """The verifier's own formula for each cost that a hauled m³ pays."""
        entry = np.array([*(storage.cost_m3 for storage in self.case.storages), 0.0])[self.into]
        daily_loss = np.array([self.case.keeping(name).loss_m3day for name in self.names])[self.sort]
        return [
            FlowCost("haul_cost", "cost", np.nan_to_num(self.rate) * self.volume),
            FlowCost("storage_cost", "yard_cost", entry * self.volume),
            FlowCost("loss_cost", "loss_cost", daily_loss * self.waited * self.volume),
        ]

    @cached_property
    def stated_stock(self) -> np.ndarray:
        """(storages, assortments, periods + 1) from plan_stock: at the plan's start, and at each period's end."""
        rows, stock = self.plan["plan_stock"], np.zeros((len(self.case.storages), len(self.names), self.periods + 1))
        storage = _indices(rows["storage_id"], [storage.id for storage in self.case.storages])
        when = np.searchsorted(self.breaks, to_days(rows["end"]) + 1)
        np.add.at(stock, (storage, _indices(rows["assortment"], self.names), when), rows["volume"].to_numpy())
        return stock

    @cached_property
    def stock(self) -> np.ndarray:
        """The same by the flows. Opening stock that the plan does not keep is surplus."""
        change = np.zeros_like(self.stated_stock)
        change[:, :, 0] = self.stated_stock[:, :, 0]
        for storage, sign in ((self.into, 1), (self.out_of, -1)):
            own = storage != ABSENT
            np.add.at(change, (storage[own], self.sort[own], self.period[own] + 1), sign * self.volume[own])
        return change.cumsum(axis=2)
