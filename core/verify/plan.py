"""Rechecks a plan's tables against the case, rule by rule, with none of the solver's code or arrays."""

from __future__ import annotations

import math
from collections.abc import Iterator
from datetime import date

import numpy as np
import pandas as pd

from ..case.model import Case, Site
from ..network.survey import Survey
from ..plan.tables import Plan, to_days
from .crews import crew_faults

M3 = 0.04  # rounding that the tables may carry


class PlanFault(Exception):
    """The planner made a plan that breaks a rule. This is a defect of ours, never of the data."""

    def __init__(self, faults: list[str]) -> None:
        super().__init__("; ".join(faults[:10]))
        self.faults = faults


def verify(case: Case, survey: Survey, plan: Plan) -> list[str]:
    """Every broken rule, in English: these are for bug reports."""
    check = _Check(case, survey, plan)
    faults = [*check.sites(), *check.neighbours_and_corridors(), *check.fleet_and_limits()]
    if len(plan["plan_crews"]) or "season_profit" in plan.summary:
        faults += crew_faults(case, survey, plan["plan_crews"], check.dates)
    else:
        faults += check.durations()
    if check.unknown_names:
        return [*faults, "a flow names a place, an order or a period that does not exist"]
    return [*faults, *check.hauls(), *check.orders(), *check.balances(), *check.storages(), *check.profit()]


class _Check:
    def __init__(self, case: Case, survey: Survey, plan: Plan) -> None:
        self.case, self.survey, self.plan = case, survey, plan
        self.first, self.last = case.settings.start, case.settings.end
        rows, index = plan["plan_sites"], {site.id: at for at, site in enumerate(case.sites)}
        self.dates: dict[int, tuple[int, int]] = {}
        for name, selected, start, end in zip(
            rows["site_id"], rows["selected"], to_days(rows["start"]), to_days(rows["end"])
        ):
            site = case.sites[index[name]]
            if selected and not site.done:
                self.dates[index[name]] = (self.first if site.begun else start), end
        self.breaks = self._breaks()
        self.part = np.zeros((len(case.sites), len(self.breaks) - 1))
        for at, (start, end) in self.dates.items():
            inside = np.minimum(self.breaks[1:], end + 1) - np.maximum(self.breaks[:-1], start)
            self.part[at] = inside.clip(0) / max(1, end - start + 1)

        flows = plan["plan_flows"]
        storages = {storage.id: at for at, storage in enumerate(case.storages)}
        mills = {mill.id: at for at, mill in enumerate(case.mills)}
        orders = {order.id: at for at, order in enumerate(case.orders)}
        self.flows = f = flows.assign(
            site=flows["origin"].map(index).where(flows["from_kind"] == "site", -1),
            out_of=flows["origin"].map(storages).where(flows["from_kind"] == "storage", -1),
            into=flows["dest"].map(storages).where(flows["to_kind"] == "storage", -1),
            mill=flows["dest"].map(mills).where(flows["to_kind"] == "mill", -1),
            order=flows["order_id"].map(orders).where(flows["to_kind"] == "mill", -1),
            period=pd.Series(to_days(flows["start"]))
            .map(dict(zip(self.breaks[:-1], range(len(self.breaks)))))
            .to_numpy(),
        )
        keys = ["site", "out_of", "into", "mill", "order", "period"]
        self.unknown_names = bool(f[keys].isna().any(axis=None))
        f[keys] = f[keys].fillna(-1).astype(int)

    def _breaks(self) -> np.ndarray:
        """Rule 1."""
        case = self.case
        changes = {day for order in case.orders for day in (order.start, order.end + 1)}
        changes |= {day for spans in case.roads.closures for a, b in spans for day in (a, b + 1)}
        changes |= {storage.closes + 1 for storage in case.storages if storage.closes}
        inner = [d for d in range(self.first + 1, self.last + 1) if d in changes or date.fromordinal(d).day in (1, 16)]
        return np.array([self.first, *inner, self.last + 1])

    def _windows(self, site: Site) -> list[tuple[int, int]]:
        closes = site.storage is not None and self.case.storages[site.storage].closes
        last = min(self.last, closes or self.last)
        if site.fixed_start and site.fixed_end:
            return [(self.first, last)]
        first = max(self.first, site.earliest or 0)
        return [(max(a, first), min(b, last)) for a, b in ([(first, last)] if site.windows is None else site.windows)]

    def sites(self) -> Iterator[str]:
        """Rule 2."""
        for at, site in enumerate(self.case.sites):
            if at not in self.dates:
                if site.mandatory and not site.done:
                    yield f"mandatory site {site.id} is left out"
                continue
            start, end = self.dates[at]
            if site.excluded or self.survey.nodes["sites"][at] < 0:
                yield f"site {site.id} is excluded or off the roads, but is cut"
            if not any(a <= start <= end <= b for a, b in self._windows(site)):
                yield f"site {site.id} is cut outside its windows"
            if site.fixed_start not in (None, start) or site.fixed_end not in (None, end):
                yield f"site {site.id} is not cut on its pinned dates"

    def durations(self) -> Iterator[str]:
        """Rule 3."""
        outputs = [crew.rate_m3h * crew.hours_day * crew.days_week / 7 for crew in self.case.crews]
        daily = sum(outputs) / len(outputs) if outputs else self.case.settings.m3_per_day
        for at, (start, end) in self.dates.items():
            site = self.case.sites[at]
            longest = max((b - a + 1 for a, b in self._windows(site)), default=1)
            due = max(1, min(longest, site.days or math.ceil(site.volume / daily - 1e-9)))
            if end - start + 1 != due and not (site.fixed_start and site.fixed_end):
                yield f"site {site.id} takes {end - start + 1} days, not {due}"

    def fleet_and_limits(self) -> Iterator[str]:
        """Rule 4."""
        case = self.case
        volume = np.array([site.volume * (at in self.dates) for at, site in enumerate(case.sites)])
        begun = np.array([site.begun for site in case.sites])
        for period, (a, after) in enumerate(zip(self.breaks, self.breaks[1:]) if case.crews else ()):
            capacity = sum(
                c.output * sum(not any(x <= d <= y for x, y in c.away) for d in range(a, after)) for c in case.crews
            )
            if volume @ self.part[:, period] > max(capacity, (volume * begun) @ self.part[:, period]) + M3:
                yield f"the fleet is overloaded in period {period + 1}"
        for limit in case.limits:
            if volume[list(limit.sites)].sum() > limit.max_volume + M3:
                yield f"the limit for {limit.label} is exceeded"
        for method in {site.method for site in case.sites} if case.crews else ():
            if (
                volume[[site.method == method for site in case.sites]].sum()
                > sum(c.cap(method) for c in case.crews) + M3
            ):
                yield f"the crews' cap on {method} is exceeded"

    def neighbours_and_corridors(self) -> Iterator[str]:
        """Rules 5 and 6."""
        sites, lag = self.case.sites, self.case.settings.road_lag_days
        ever = {**self.dates, **{at: site.done for at, site in enumerate(sites) if site.done}}
        fresh = {at for at in self.dates if not sites[at].begun}
        for a, b in self.survey.neighbours.tolist():
            if a in ever and b in ever and (a in fresh or b in fresh):
                yield f"neighbouring clear-cuts {sites[a].id} and {sites[b].id} are both cut"
        for at in fresh:
            for corridor in self.survey.needs[at]:
                if corridor not in ever or ever[at][0] <= ever[corridor][1] + lag:
                    yield f"site {sites[at].id} starts before the road of {sites[corridor].id} is ready"

    def _rates(self) -> np.ndarray:
        rate, km = np.full(len(self.flows), np.nan), self.flows["km"].to_numpy()
        for name, at in self.flows.groupby("assortment").indices.items():
            own = any(row.assortment == name for row in self.case.tariffs)
            for row in self.case.tariffs:
                if row.assortment == (name if own else None):
                    hit = at[np.isnan(rate[at]) & (row.min_km <= km[at]) & (km[at] <= row.max_km)]
                    rate[hit] = row.rate_m3 + row.rate_m3km * km[hit]
        return rate

    def _each(self, wrong: np.ndarray | pd.Series, fault: str) -> Iterator[str]:
        for flow in self.flows[wrong].head(5).itertuples():
            yield f"the flow from {flow.origin} to {flow.dest} on {flow.start:%Y-%m-%d} {fault}"

    def hauls(self) -> Iterator[str]:
        """Rule 7."""
        f, case, routes = self.flows, self.case, self.survey.routes
        origin = np.where(f["site"] >= 0, f["site"], len(case.sites) + f["out_of"])
        dest = np.where(f["mill"] >= 0, f["mill"], len(case.mills) + f["into"])
        yield from self._each(
            (f["volume"] < 0) | (to_days(f["end"]) != self.breaks[f["period"] + 1] - 1), "is malformed"
        )
        yield from self._each(
            ~(abs(routes.km[routes.state[f["period"]], origin, dest] - f["km"]) < 1e-3), "has a wrong length"
        )
        yield from self._each(np.isnan(self._rates()), "has no tariff")

    def orders(self) -> Iterator[str]:
        """Rule 8."""
        f, reported = self.flows, self.plan["plan_orders"]
        groups = f.groupby("order").indices
        for index, order in enumerate(self.case.orders):
            own = f.iloc[groups.get(index, [])]
            on_time = (self.breaks[own["period"]] >= order.start) & (self.breaks[own["period"] + 1] - 1 <= order.end)
            if not (on_time & (own["mill"] == order.mill) & own["assortment"].isin(order.assortments)).all():
                yield f"order {order.id} gets wood that does not fit it"
            if own["volume"].sum() > order.volume + M3:
                yield f"order {order.id} is overfilled"
            if abs(own["volume"].sum() + reported["earlier"].iloc[index] - reported["delivered"].iloc[index]) > M3:
                yield f"order {order.id} reports a wrong delivery"

    def balances(self) -> Iterator[str]:
        """Rules 8 and 9, at the sites."""
        f, sites = self.flows, self.case.sites
        for (at, name, period), volume in (
            f[f["site"] >= 0].groupby(["site", "assortment", "period"])["volume"].sum().items()
        ):
            if volume > sites[at].yields.get(name, 0) * self.part[at, period] + M3:
                yield f"site {sites[at].id} ships more {name} than it cuts"
        via = np.array([-1 if site.storage is None else site.storage for site in sites] + [-1])[f["site"]]
        yield from self._each((via >= 0) & (via != f["into"]), "bypasses the site's storage")

    def _opening(self) -> pd.DataFrame:
        stock = self.plan["plan_stock"]
        return stock[to_days(stock["end"]) < self.first]

    def storages(self) -> Iterator[str]:
        """Rule 9. Opening stock that the plan does not keep is surplus."""
        f, opening = self.flows, self._opening()
        for index, storage in enumerate(self.case.storages):
            own = f[(f["into"] == index) | (f["out_of"] == index)]
            kept = opening[opening["storage_id"] == storage.id].set_index("assortment")["volume"]
            if any(volume > (self.case.opening or {}).get((index, name), 0) + M3 for name, volume in kept.items()):
                yield f"storage {storage.id} opens with wood that it does not have"
            names = pd.Index(sorted({*own["assortment"], *kept.index}))
            net = np.zeros((len(names), len(self.breaks) - 1))
            net[names.get_indexer(kept.index), 0] = kept
            signed = np.where(own["into"] == index, own["volume"], -own["volume"])
            np.add.at(net, (names.get_indexer(own["assortment"]), own["period"]), signed)
            stock, closes = net.cumsum(axis=1), min(storage.closes or self.last, self.last)
            if (stock < -M3).any() or (stock.sum(axis=0) > storage.capacity + M3).any():
                yield f"storage {storage.id} is overdrawn or over capacity"
            if (stock[:, self.breaks[1:] > closes] > M3).any() or (self.breaks[own["period"]] > closes).any():
                yield f"storage {storage.id} is not empty when it closes"

    def profit(self) -> Iterator[str]:
        """Rule 10."""
        f, case, plan = self.flows, self.case, self.plan
        price = np.array([order.price for order in case.orders] + [0])[f["order"]]
        entry = np.array([storage.cost_m3 for storage in case.storages] + [0])[f["into"]]
        cut = [case.sites[at] for at in self.dates]
        surplus = sum(site.volume for site in cut) - f["volume"][f["site"] >= 0].sum()
        surplus += sum((case.opening or {}).values()) - self._opening()["volume"].sum()
        profit = (
            float((price - entry - np.nan_to_num(self._rates())) @ f["volume"]) + surplus * case.settings.surplus_price
        )
        profit -= sum(site.cost_fixed + site.cost_m3 * site.volume for site in cut)
        profit -= sum(work.cost for work in self.survey.works if work.corridor in self.dates)
        dearest = max(abs(case.settings.surplus_price), *(order.price for order in case.orders))
        slack = 0.05 + dearest * (0.01 + 1e-6 * f["volume"].sum())  # for the rounding of the volumes
        lines = sum(map(plan.number, ("revenue", "surplus_value")))
        lines -= sum(map(plan.number, ("cutting_cost", "road_cost", "haul_cost", "storage_cost")))
        if not max(abs(profit - plan.profit), abs(profit - lines)) <= slack:
            yield f"the stated profit is {plan.profit:.2f}, by its lines {lines:.2f}; the plan's is {profit:.2f}"
        if not float(plan.summary.get("season_profit", plan.profit)) <= plan.bound + slack:
            yield "the bound is below the profit"
        priority = np.array([order.priority for order in case.orders] + [0])[f["order"]]
        for level in {order.priority for order in case.orders} - {0} if "season_profit" not in plan.summary else ():
            if not f["volume"][priority == level].sum() >= plan.number(f"priority_{level}_target") - 2 * M3:
                yield f"priority {level} misses its target"
