"""A plan's tables, with names turned back into the case's row numbers, and what several checks work out from them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..case.model import Case, Crew, Truck
from ..case.parsing.dates import Span
from ..case.places import MILL, NO_PLACE, SITE, STORAGE
from ..files.columns import to_days
from ..network.hauling import USUAL_TRUCK
from ..plan.tables import Plan
from .weeks import hours_on, mean_hours_in_week_of

M3 = 0.04  # rounding that the tables may carry
ABSENT = NO_PLACE  # a flow's index for what it has none of, such as the order of a flow into a storage
UNKNOWN = -2  # its index for a name that the case lacks
_MOST_FLOWS_NAMED = 3  # for one fault


def _indices(names: pd.Series, known: list[str], wanted: np.ndarray | bool = True) -> np.ndarray:
    """Of each name in `known`, or UNKNOWN. It is ABSENT where it is not `wanted`."""
    found = pd.Index(known, dtype=object).get_indexer(pd.Index(names, dtype=object))
    return np.where(wanted, np.where(found < 0, UNKNOWN, found), ABSENT)


def _with_patterns(case: Case, plan: Plan) -> Case:
    """Each site with the yields of the pattern that the plan names, if it has that one."""
    named = dict(zip(plan["plan_sites"]["site_id"], plan["plan_sites"]["pattern"]))
    sites = []
    for site in case.sites:
        pattern = named.get(site.id, "")
        sites.append(
            replace(site, pattern=pattern, yields=site.patterns[pattern]) if pattern in site.patterns else site
        )
    return replace(case, sites=sites)


class FlowCost(NamedTuple):
    key: str  # in plan_summary
    field: str  # of plan_flows
    by_flow: np.ndarray


class Ledger:
    """Arrays are by row of plan_flows unless they say otherwise."""

    def __init__(self, case: Case, plan: Plan) -> None:
        self.plan = plan
        in_stock = {stock.assortment for stock in case.opening}
        self.assortments = sorted(in_stock.union(*(site.assortments for site in case.sites)))
        self.case = case = _with_patterns(case, plan)
        self.first, self.last = case.settings.start, case.settings.end
        self.has_crews = bool(len(plan["plan_crews"])) or "season_profit" in plan.summary
        self.period_starts = self._period_starts()  # and then the day after the plan
        self.periods = len(self.period_starts) - 1
        self._hours_of_week: dict[tuple, list[float]] = {}  # by day, for all the crews that work alike

        self.site_row = {site.id: row for row, site in enumerate(case.sites)}
        self.dates = self._dates()  # by row of each site that this plan cuts: its first and last day
        self.cut_share = self._cut_shares()  # (sites, periods)
        self.cut_volume = np.array([site.volume if row in self.dates else 0.0 for row, site in enumerate(case.sites)])
        self.cut_work = self.cut_volume * [site.effort for site in case.sites]  # by site, like `cut_volume`
        self.cut_work -= [site.work_ahead for site in case.sites]

        flows = self.flows = plan["plan_flows"]
        storages = [storage.id for storage in case.storages]
        from_site = (flows["from_kind"] == SITE).to_numpy()
        to_mill = (flows["to_kind"] == MILL).to_numpy()
        self.site = _indices(flows["origin"], [site.id for site in case.sites], from_site)
        self.from_storage = _indices(flows["origin"], storages, ~from_site)
        self.to_storage = _indices(flows["dest"], storages, ~to_mill)
        self.mill = _indices(flows["dest"], [mill.id for mill in case.mills], to_mill)
        self.order = _indices(flows["order_id"], [order.id for order in case.orders], to_mill)
        self.assortment = _indices(flows["assortment"], self.assortments)
        self.period = pd.Index(self.period_starts[:-1]).get_indexer(to_days(flows["start"]))
        self.volume = flows["volume"].to_numpy()
        self.km = flows["km"].to_numpy()
        self.cut_day = to_days(flows["cut"])  # 0 if it is blank

    @property
    def is_legible(self) -> bool:
        """Whether the case has all that the flows name. If not, nothing else here may be used."""
        indices = self.site, self.from_storage, self.to_storage, self.mill, self.order, self.assortment
        return not any((index == UNKNOWN).any() for index in indices) and bool((self.period >= 0).all())

    def _period_starts(self) -> np.ndarray:
        """Rule 1."""
        case = self.case
        changes = {day for order in case.orders for day in (order.start, order.end + 1)}
        changes |= {day for spans in case.roads.closures for start, end in spans for day in (start, end + 1)}
        changes |= {storage.closes + 1 for storage in case.storages if storage.closes}
        changes |= {day for limit in case.limits for start, end in limit.during or () for day in (start, end + 1)}
        days = range(self.first + 1, self.last + 1)
        inner = [day for day in days if day in changes or date.fromordinal(day).day in (1, 16)]
        return np.array([self.first, *inner, self.last + 1])

    def _dates(self) -> dict[int, Span]:
        chosen = self.plan["plan_sites"][self.plan["plan_sites"]["selected"] == 1]
        starts = to_days(chosen["resumes"].fillna(chosen["start"])).tolist()
        dates = {}
        for name, start, end in zip(chosen["site_id"], starts, to_days(chosen["end"]).tolist()):
            row = self.site_row[name]
            if not self.case.sites[row].done:
                dates[row] = start, end
        return dates

    def _cut_shares(self) -> np.ndarray:
        """Rule 2: a site is cut at an even pace."""
        shares = np.zeros((len(self.case.sites), self.periods))
        for row, (start, end) in self.dates.items():
            days = np.minimum(self.period_starts[1:], end + 1) - np.maximum(self.period_starts[:-1], start)
            shares[row] = days.clip(0) / max(1, end - start + 1)
        return shares

    @cached_property
    def ever_cut(self) -> dict[int, Span]:
        """By row: the dates of all the sites that are cut, before the plan too."""
        return {**self.dates, **{row: site.done for row, site in enumerate(self.case.sites) if site.done}}

    @cached_property
    def newly_begun(self) -> list[int]:
        """The rows of the sites whose cutting begins in this plan."""
        return [row for row in self.dates if not self.case.sites[row].begun]

    def total(self, index: np.ndarray, count: int, values: np.ndarray | None = None) -> np.ndarray:
        """(count,) the flows' volumes, or else the values, added up by an index that may be ABSENT."""
        return np.bincount(index + 1, self.volume if values is None else values, count + 1)[1:].astype(float)

    def flow_faults(self, is_wrong: np.ndarray, fault: str) -> Iterator[str]:
        """A sentence that ends in `fault` for the first few flows that are wrong."""
        for row in np.flatnonzero(is_wrong)[:_MOST_FLOWS_NAMED]:
            flow = self.flows.iloc[row]
            yield f"the flow from {flow.origin} to {flow.dest} on {flow.start:%Y-%m-%d} {fault}"

    @cached_property
    def origin(self) -> np.ndarray:
        """A number in the case's `origins`."""
        places = self.case.origins
        return np.where(self.site != ABSENT, places.number(SITE, self.site), places.number(STORAGE, self.from_storage))

    @cached_property
    def destination(self) -> np.ndarray:
        """A number in the case's `destinations`."""
        places = self.case.destinations
        return np.where(self.mill != ABSENT, places.number(MILL, self.mill), places.number(STORAGE, self.to_storage))

    def is_present(self, away: Iterable[Span]) -> np.ndarray:
        """By day of the plan, for a crew or a truck that is away on these spans."""
        day = np.arange(self.first, self.last + 1)
        is_present = np.ones(len(day), bool)
        for start, end in away:
            is_present &= (day < start) | (day > end)
        return is_present

    def _by_period(self, daily: np.ndarray) -> np.ndarray:
        return np.add.reduceat(daily, self.period_starts[:-1] - self.first)

    def crew_hours(self, crew: Crew) -> np.ndarray:
        """By day of the plan."""
        week = crew.weekdays, crew.hours_day, crew.days_week
        if week not in self._hours_of_week:
            hours = hours_on if self.has_crews else mean_hours_in_week_of
            self._hours_of_week[week] = [hours(self.case, crew, day) for day in range(self.first, self.last + 1)]
        return np.where(self.is_present(crew.away), self._hours_of_week[week], 0.0)

    @cached_property
    def fleet_capacity(self) -> np.ndarray:
        """(periods,) the m³ that the crews can cut. It is raised to cover the sites that are already under way."""
        daily = np.zeros(self.last + 1 - self.first)
        for crew in self.case.crews:
            daily += crew.rate_m3h * self.crew_hours(crew)
        is_under_way = [site.begun and site.fixed_start == self.first for site in self.case.sites]
        return np.maximum(self._by_period(daily), np.where(is_under_way, self.cut_work, 0) @ self.cut_share)

    @property
    def trucks(self) -> list[Truck]:
        return self.case.trucks or [USUAL_TRUCK]

    @cached_property
    def daily_truck_hours(self) -> list[float]:
        """By truck: what it can work on an average day of a usual week."""
        use = self.case.settings.truck_use
        return [use * truck.shifts * truck.hours_day * truck.days_week / 7 for truck in self.trucks]

    @cached_property
    def _truck_calendars(self) -> np.ndarray:
        """(trucks, days) the hours that each would work if it were never away."""
        weekday = [date.fromordinal(day).weekday() for day in range(self.first, self.last + 1)]
        hours = np.outer(self.daily_truck_hours, ~self.case.settings.is_holiday(self.first, self.last + 1))
        for row, truck in enumerate(self.trucks):
            if truck.weekdays:  # the week's hours fall on these days alone
                hours[row] *= np.where(np.isin(weekday, truck.weekdays), 7 / len(truck.weekdays), 0)
        return hours

    @cached_property
    def truck_hours(self) -> np.ndarray:
        """(trucks, periods) that each can work."""
        calendars = zip(self.trucks, self._truck_calendars)
        return np.array([self._by_period(hours * self.is_present(truck.away)) for truck, hours in calendars])

    @cached_property
    def hours_a_truck(self) -> np.ndarray:
        """(periods,) the mean over the trucks with a working day in it; failing any, by the average day."""
        by_truck = np.array([self._by_period(hours) for hours in self._truck_calendars])
        by_average_day = np.mean(self.daily_truck_hours) * np.diff(self.period_starts)
        means = [hours[hours > 0].mean() if hours.any() else usual for hours, usual in zip(by_truck.T, by_average_day)]
        return np.array(means)

    def _mean_payload(self, period: int) -> float:
        """Rule 14: weighted by the hours in the period; failing any, in the plan; failing any, on an average day."""
        choices = self.truck_hours[:, period], self.truck_hours.sum(axis=1), self.daily_truck_hours
        return float(np.average([truck.payload for truck in self.trucks], weights=next(filter(any, choices))))

    @cached_property
    def truckloads(self) -> np.ndarray:
        return self.volume / np.array([self._mean_payload(period) for period in range(self.periods)])[self.period]

    @cached_property
    def tariff(self) -> np.ndarray:
        """Money a m³ by the first row of the tariffs that applies; NaN where none does."""
        tariffs, km = self.case.tariffs, self.km
        names = np.array(self.assortments, object)
        has_rows = np.array([any(row.assortment == name for row in tariffs) for name in names], bool)
        rate = np.full(len(km), np.nan)
        for row in tariffs:
            for_assortment = ~has_rows if row.assortment is None else names == row.assortment
            applies = for_assortment[self.assortment] & np.isnan(rate) & (row.min_km <= km) & (km <= row.max_km)
            rate[applies] = row.rate_m3 + row.rate_m3km * km[applies]
        return rate

    @cached_property
    def warm_days(self) -> np.ndarray:
        """Rule 12: for which the wood has waited at the roadside. This count is apart from `Settings.warm_days`."""
        leaves = self.period_starts[self.period]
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
        """The verifier's own formula for each cost on hauls. A new one needs a line here, and no other in the verifier.

        A formula may use `volume`, `km`, `origin` and `destination`. It may not use `truckloads`, whose payload goes by
        the period, as no `HaulCost` can.
        """
        entry = np.array([*(storage.cost_m3 for storage in self.case.storages), 0.0])[self.to_storage]
        daily_loss = np.array([self.case.keeping(name).loss_m3day for name in self.assortments])[self.assortment]
        return [
            FlowCost("haul_cost", "cost", np.nan_to_num(self.tariff) * self.volume),
            FlowCost("storage_cost", "yard_cost", entry * self.volume),
            FlowCost("loss_cost", "loss_cost", daily_loss * self.warm_days * self.volume),
        ]

    @cached_property
    def kept(self) -> np.ndarray:
        """By row of the case's closing stock: the m³ that the plan states. NaN if it has other rows."""
        rows, case = self.plan["plan_closing"], self.case
        expected = [[case.storages[row.storage].id, row.assortment] for row in case.closing]
        is_same = rows[["storage_id", "assortment"]].to_numpy().tolist() == expected
        return rows["kept"].to_numpy(float) if is_same else np.full(len(expected), np.nan)

    @property
    def closing_value(self) -> float:
        return float(self.kept @ np.array([row.price for row in self.case.closing]))

    @cached_property
    def stated_stock(self) -> np.ndarray:
        """(storages, assortments, periods + 1) from plan_stock: at the plan's start, and at each period's end."""
        rows = self.plan["plan_stock"]
        stock = np.zeros((len(self.case.storages), len(self.assortments), self.periods + 1))
        storage = _indices(rows["storage_id"], [storage.id for storage in self.case.storages])
        when = np.searchsorted(self.period_starts, to_days(rows["end"]) + 1)
        np.add.at(stock, (storage, _indices(rows["assortment"], self.assortments), when), rows["volume"].to_numpy())
        return stock

    @cached_property
    def stock(self) -> np.ndarray:
        """The same by the flows. Opening stock that the plan does not keep is surplus."""
        change = np.zeros_like(self.stated_stock)
        change[:, :, 0] = self.stated_stock[:, :, 0]
        for storage, sign in ((self.to_storage, 1), (self.from_storage, -1)):
            moved = storage != ABSENT
            np.add.at(
                change, (storage[moved], self.assortment[moved], self.period[moved] + 1), sign * self.volume[moved]
            )
        return change.cumsum(axis=2)
