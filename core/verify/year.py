"""Rechecks the whole year, past and future together, against the case as the user gave it."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date

import pandas as pd

from ..case.model import Case, Site
from ..files.columns import to_days
from ..plan.tables import Plan
from .comparing import TENTHS
from .ledger import M3

_CAP_M3 = 0.01  # by which a crew's cap may be rounded up
Pile = tuple[str, str, str]  # the kind of place, its name, and the assortment


def year_faults(case: Case, plan: Plan) -> list[str]:
    """`plan` has only its own jobs in plan_crews."""
    year = _Year(case, plan)
    checks = year.sites(), year.records(), year.limits(), year.caps(), year.orders(), year.wood(), year.money()
    return [fault for check in checks for fault in check]


def _month(day: int) -> tuple[int, int]:
    return date.fromordinal(day).timetuple()[:2]


class _Year:
    def __init__(self, case: Case, plan: Plan) -> None:
        self.case, self.plan, self.first = case, plan, plan.day("start")
        rows = plan["plan_past"]
        texts = {field: "" for field in rows if rows[field].dtype == object}
        self.past = rows.fillna(texts).assign(start=to_days(rows["start"]), end=to_days(rows["end"]))
        self.cuts = self._entries("cut").query("start > 0")
        self.rows = pd.DataFrame(plan["plan_sites"]).set_index("site_id").reindex([site.id for site in case.sites])
        self.cut_before = self.cuts.groupby("origin")["volume"].sum().reindex(self.rows.index, fill_value=0).to_numpy()
        self.goes_on = (to_days(self.rows["end"]) >= self.first).astype(bool)
        self.to_come = self.goes_on * (self.rows["volume"].to_numpy() - self.cut_before)
        self.is_new = self.goes_on & ~self.rows.index.isin(self.cuts["origin"])

    def _entries(self, *kinds: str) -> pd.DataFrame:
        return self.past[self.past["kind"].isin(kinds)]

    def _yields(self, site: Site) -> dict[str, float]:
        return site.patterns.get(self.rows["pattern"][site.id], site.yields)

    def sites(self) -> Iterator[str]:
        """No tree is cut twice."""
        if (self._entries("cut", "haul", "delivery")["end"] >= self.first).any():
            yield "the past reaches into the plan"
        finished, earlier = set(self.cuts["origin"][self.cuts["finished"] == 1]), self.rows["earlier"].to_numpy()
        begins = to_days(self.rows["resumes"].fillna(self.rows["start"]))
        for at, site in enumerate(self.case.sites):
            if not abs(earlier[at] - self.cut_before[at]) <= M3:
                yield f"site {site.id} states another past than plan_past does"
            if not self.goes_on[at]:
                continue
            if site.id in finished or begins[at] < self.first:
                yield f"site {site.id} is cut again"
            if abs(self.cut_before[at] + self.to_come[at] - math.fsum(self._yields(site).values())) > M3:
                yield f"the past and the plan do not add up to the wood of site {site.id}"

    def records(self) -> Iterator[str]:
        """What the user recorded stands in the past as it was given."""
        if self.first <= self.case.settings.start:
            return
        cut: Counter[str] = Counter()
        delivered: Counter[str] = Counter()
        for record in self.case.cut_records:
            site = self.case.sites[record.site]
            cut.update({site.id: sum(self._yields(site).values()) if record.volume is None else record.volume})
        for delivery in self.case.deliveries:
            delivered.update({self.case.orders[delivery.order].id: delivery.volume})
        first_cut = min(filter(None, (record.start for record in self.case.cut_records)), default=0)
        first_delivery = min((delivery.day for delivery in self.case.deliveries), default=0)
        for given, kind, field, first in (
            (cut, "cut", "origin", first_cut),
            (delivered, "delivery", "order_id", first_delivery),
        ):
            rows = self._entries(kind).query("source == 'records'")  # those of earlier re-plans may be among them
            stated = rows[rows["end"] >= first].groupby(field)["volume"].sum()
            for name, volume in given.items():
                if abs(stated.get(name, 0) - volume) > M3:
                    yield f"the past of {name} is not the recorded one"

    def _overdrawn(self, members: list[int], most: float) -> bool:
        """The past may break a limit, and what is begun is finished. But then nothing new is begun."""
        return (
            bool(self.to_come[members] @ self.is_new[members] > M3)
            and (self.cut_before + self.to_come)[members].sum() > most + M3
        )

    def limits(self) -> Iterator[str]:
        for limit in self.case.limits:
            if self._overdrawn(list(limit.sites), limit.max_volume):
                yield f"the year exceeds the limit for {limit.label}"

    def caps(self) -> Iterator[str]:
        sites, crews, jobs = self.case.sites, self.case.crews, self.plan["plan_crews"]
        is_new = jobs["site_id"].isin(self.rows.index[self.is_new])
        for method in {site.method for site in sites} if crews else ():
            members = [at for at, site in enumerate(sites) if site.method == method]
            names, over = self.rows.index[members], 0.0
            done = self.cuts[self.cuts["origin"].isin(names)].groupby("crew_id")["volume"].sum()
            by_method = jobs["site_id"].isin(names)
            planned, new = (jobs[kept].groupby("crew_id")["volume"].sum() for kept in (by_method, by_method & is_new))
            for crew in crews:
                most, before = crew.cap(method) + _CAP_M3, done.get(crew.id, 0)
                over += max(before - most, 0)  # no other crew pays for it
                if new.get(crew.id, 0) > M3 and before + planned.get(crew.id, 0) > most + M3:
                    yield f"the year exceeds the cap of crew {crew.id} on {method}"
            if self._overdrawn(members, sum(crew.cap(method) + _CAP_M3 for crew in crews) + over):
                yield f"the year exceeds the crews' cap on {method}"

    def orders(self) -> Iterator[str]:
        flows = self.plan["plan_flows"].dropna(subset=["order_id"])
        before, after = (
            self._by_month(self._entries("delivery", "haul")),
            self._by_month(flows.assign(start=to_days(flows["start"]))),
        )
        stated = self.plan["plan_orders"]
        for order, earlier, volume in zip(self.case.orders, stated["earlier"], stated["volume"]):
            had, gets = before[order.id], after[order.id]
            if abs(sum(had.values()) - earlier) > M3 or abs(order.volume - volume) > M3:
                yield f"order {order.id} states another past than plan_past does"
            if sum(gets.values()) > max(order.volume - sum(had.values()), 0) + M3:
                yield f"the year overfills order {order.id}"
            for month in order.months:
                if gets[_month(month.start)] > max(month.most - had[_month(month.start)], 0) + M3:
                    yield f"the year overfills a month of order {order.id}"

    @staticmethod
    def _by_month(sales: pd.DataFrame) -> dict[str, dict[tuple[int, int], float]]:
        totals: dict[str, dict[tuple[int, int], float]] = defaultdict(lambda: defaultdict(float))
        for (name, day), volume in sales.groupby(["order_id", "start"])["volume"].sum().items():
            totals[name][_month(day)] += volume
        return totals

    def wood(self) -> Iterator[str]:
        """All that came to a pile has left it, lies in it, or is surplus. The plan takes no more than is there."""
        if self.first <= self.case.settings.start:
            return
        places = {("site", site.id) for site in self.case.sites} | {("storage", own.id) for own in self.case.storages}
        hauls, flows = self._entries("haul", "supply"), self.plan["plan_flows"]
        left = self._piles(self._entries("opening", "found"))
        left.update(self._piles(hauls, "to_kind", "dest"))
        left.subtract(self._piles(self._entries("haul", "supply", "stock", "surplus")))
        stock = self._piles(self._entries("stock"))
        spare = Counter(stock)
        for site, before, after in zip(self.case.sites, self.cut_before, self.to_come):
            yields = self._yields(site) if before or after else {}
            total = sum(yields.values())
            for name, share in ({name: own / total for name, own in yields.items()} if total else {"": 1.0}).items():
                left.update({("site", site.id, name): before * share})
                spare.update({("site", site.id, name): after * share})
        spare.update(self._piles(flows, "to_kind", "dest"))
        spare.subtract(self._piles(flows))
        yield from (
            f"the past of {pile} is off by {own:.2f} m³"
            for pile, own in left.items()
            if pile[:2] in places and abs(own) > M3
        )
        yield from (f"the plan takes wood that {pile} does not have" for pile, own in spare.items() if own < -2 * M3)
        supplied = self._entries("supply", "found").groupby("order_id")["volume"].sum()
        for name, volume in self._entries("delivery").groupby("order_id")["volume"].sum().items():
            if abs(supplied.get(name, 0) - volume) > M3:
                yield f"the deliveries to order {name} have no wood"
        counts = self.plan["plan_opening"][to_days(self.plan["plan_opening"]["since"]) == self.first]
        for kind in ("site", "storage"):
            for (place, name), volume in counts.groupby([f"{kind}_id", "assortment"])["volume"].sum().items():
                if abs(stock[kind, place, name] - volume) > M3:
                    yield f"the stock of {place} is not the counted one"

    @staticmethod
    def _piles(rows: pd.DataFrame, kind: str = "from_kind", place: str = "origin") -> Counter[Pile]:
        return Counter(rows.groupby([kind, place, "assortment"])["volume"].sum().to_dict())

    def money(self) -> Iterator[str]:
        profit = self.past["revenue"].sum() - self.past["cost"].sum()
        if not abs(self.plan.number("frozen_profit") - profit) <= TENTHS:
            yield f"the stated frozen_profit is {self.plan.number('frozen_profit'):.2f}, not {profit:.2f}"
        if self._entries("site")["origin"].duplicated().any():
            yield "a site's fixed cost is paid twice"
