"""Rechecks the whole year, past and future together, against the case as the user gave it."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..case.model import Case, Limit, Measure, Site
from ..case.places import SITE, STORAGE, Place
from ..files.columns import to_days
from ..plan.tables import Plan
from .comparing import TENTHS, compare_summary
from .ledger import M3
from .limits import share_counted, slack, use_by_site

_CAP_M3 = 0.01  # by which a crew's cap may be rounded up
Pile = tuple[str, str, str]  # a place's kind and id, and an assortment
Spell = tuple[int, int, float]  # the first and last day of some work on a site, and its m³


class _Recorded(NamedTuple):
    """A record of cutting or of a delivery."""

    name: str  # of the site or the order
    assortment: str
    day: int | None
    volume: float
    is_total: bool


def year_faults(case: Case, plan: Plan) -> list[str]:
    """In `plan`, plan_crews must not yet hold the jobs of the past."""
    year = _YearCheck(case, plan)
    checks = year.sites(), year.records(), year.limits(), year.caps(), year.orders(), year.wood(), year.money()
    return [fault for check in checks for fault in check]


def _month(day: int) -> tuple[int, int]:
    return date.fromordinal(day).timetuple()[:2]


def _volume_by_crew(rows: pd.DataFrame) -> pd.Series:
    return rows.groupby("crew_id")["volume"].sum()


class _YearCheck:
    """The past is plan_past, and the future is the rest of the plan. Arrays are by site of the case."""

    def __init__(self, case: Case, plan: Plan) -> None:
        self.case = case
        self.plan = plan
        self.first = plan.day("start")  # of the future
        rows = plan["plan_past"]
        blank_texts = {field: "" for field in rows if rows[field].dtype == object}
        self.past = rows.fillna(blank_texts).assign(start=to_days(rows["start"]), end=to_days(rows["end"]))
        self.cuts = self._entries("cut").query("start > 0")
        names = [site.id for site in case.sites]
        self.site_rows = pd.DataFrame(plan["plan_sites"]).set_index("site_id").reindex(names)
        self.cut_before = self.cuts.groupby("origin")["volume"].sum().reindex(names, fill_value=0).to_numpy()
        self.begins = to_days(self.site_rows["resumes"].fillna(self.site_rows["start"]))  # or goes on, in the plan
        self.is_planned = to_days(self.site_rows["end"]) >= self.first
        self.to_come = np.where(self.is_planned, self.site_rows["volume"].to_numpy() - self.cut_before, 0.0)
        self.is_new = self.is_planned & ~self.site_rows.index.isin(self.cuts["origin"])

    def _entries(self, *kinds: str) -> pd.DataFrame:
        return self.past[self.past["kind"].isin(kinds)]

    def _yields(self, site: Site) -> dict[str, float]:
        return site.patterns.get(self.site_rows["pattern"][site.id], site.yields)

    def sites(self) -> Iterator[str]:
        """No tree is cut twice."""
        if (self._entries("cut", "haul", "delivery")["end"] >= self.first).any():
            yield "the past reaches into the plan"
        finished = set(self.cuts["origin"][self.cuts["finished"] == 1])
        earlier = self.site_rows["earlier"].to_numpy()
        for row, site in enumerate(self.case.sites):
            if not abs(earlier[row] - self.cut_before[row]) <= M3:
                yield f"site {site.id} states another past than plan_past does"
            if not self.is_planned[row]:
                continue
            if site.id in finished or self.begins[row] < self.first:
                yield f"site {site.id} is cut again"
            if abs(self.cut_before[row] + self.to_come[row] - math.fsum(self._yields(site).values())) > M3:
                yield f"the past and the plan do not add up to the wood of site {site.id}"

    def records(self) -> Iterator[str]:
        """What the user recorded stands in the past as it was given."""
        if self.first <= self.case.settings.start:
            return
        cuts = []
        for record in self.case.cut_records:
            site = self.case.sites[record.site]
            volume = sum(self._yields(site).values()) if record.volume is None else record.volume
            cuts.append(_Recorded(site.id, record.assortment, record.start, volume, record.is_total))
        delivered = [
            _Recorded(self.case.orders[delivery.order].id, "", delivery.day, delivery.volume, delivery.is_total)
            for delivery in self.case.deliveries
        ]
        yield from self._unlike_the_records(cuts, "cut", "origin")
        yield from self._unlike_the_records(delivered, "delivery", "order_id")

    def _unlike_the_records(self, records: list[_Recorded], kind: str, field: str) -> Iterator[str]:
        """Entries that end before the first of the records are from older ones, which only a running total holds."""
        since = min(filter(None, (record.day for record in records)), default=0)
        totals = {(record.name, record.assortment) for record in records if record.is_total}

        def key(name: str, assortment: str) -> tuple[str, str]:
            return (name, "") if (name, "") in totals else (name, assortment)

        errors: Counter[tuple[str, str]] = Counter()
        for record in records:
            errors.update({key(record.name, record.assortment): record.volume})
        names = {record.name for record in records}
        rows = self._entries(kind).query("source == 'records'")
        for name, assortment, end, volume in rows[[field, "assortment", "end", "volume"]].itertuples(index=False):
            if name in names and (end >= since or key(name, assortment) in totals):
                errors.subtract({key(name, assortment): volume})
        for name in sorted({name for (name, _), error in errors.items() if abs(error) > M3}):
            yield f"the past of {name} is not the recorded one"

    def _overdrawn(self, members: list[int], most: float) -> bool:
        """The past may break a cap on these sites, and what is begun is finished. But then nothing new is begun."""
        begins_more = self.to_come[members][self.is_new[members]].sum() > M3
        return bool(begins_more and (self.cut_before + self.to_come)[members].sum() > most + M3)

    def limits(self) -> Iterator[str]:
        """As with the crews' caps, only a site that is newly begun can be at fault."""
        if not self.case.limits:
            return
        spells = self._spells()
        for limit in self.case.limits:
            used = {row: self._use(limit, row, spells[row]) for row in spells.keys() & limit.sites}
            begins_more = sum(use for row, use in used.items() if self.is_new[row]) > slack(limit)
            if begins_more and sum(used.values()) > limit.most + slack(limit):
                yield f"the year exceeds the limit for {limit.label}"

    def _spells(self) -> dict[int, list[Spell]]:
        """By row of each site that the year cuts: its work in the past, and then in the plan."""
        row_of = {site.id: row for row, site in enumerate(self.case.sites)}
        spells = defaultdict(list)
        for name, start, end, volume in self.cuts[["origin", "start", "end", "volume"]].itertuples(index=False):
            if name in row_of:
                spells[row_of[name]].append((start, end, volume))
        ends = to_days(self.site_rows["end"])
        for row in np.flatnonzero(self.is_planned).tolist():
            spells[row].append((self.begins[row], ends[row], self.to_come[row]))
        return spells

    def _use(self, limit: Limit, row: int, spells: list[Spell]) -> float:
        """Each spell counts for its volume's share of the site. More wood than was expected adds no area."""
        site = self.case.sites[row]
        site = site.cut_by(self.site_rows["pattern"][site.id]) if site.patterns else site
        whole = use_by_site(limit, row, site)
        if self.is_new[row]:
            start, end, _ = spells[0]
            return whole * share_counted(limit, start, end)
        counted_m3 = sum(volume * share_counted(limit, start, end) for start, end, volume in spells)
        if not site.volume:
            return counted_m3 if limit.measure is Measure.LOGS else 0.0
        if limit.measure is Measure.AREA:
            return whole * counted_m3 / max(site.volume, sum(volume for _, _, volume in spells))
        return whole * counted_m3 / site.volume

    def caps(self) -> Iterator[str]:
        """Each crew's cap on each method, and the sum of the crews' caps."""
        sites, crews = self.case.sites, self.case.crews
        if not crews:
            return
        jobs = self.plan["plan_crews"]
        is_on_new_site = jobs["site_id"].isin(self.site_rows.index[self.is_new])
        for method in {site.method for site in sites}:
            members = [row for row, site in enumerate(sites) if site.method == method]
            names = self.site_rows.index[members]
            has_method = jobs["site_id"].isin(names)
            done = _volume_by_crew(self.cuts[self.cuts["origin"].isin(names)])
            planned = _volume_by_crew(jobs[has_method])
            on_new_sites = _volume_by_crew(jobs[has_method & is_on_new_site])
            most_in_all = 0.0
            for crew in crews:
                most = crew.cap(method) + _CAP_M3
                before = done.get(crew.id, 0)
                most_in_all += max(most, before)  # if the past broke a crew's cap, that takes nothing from the others
                if on_new_sites.get(crew.id, 0) > M3 and before + planned.get(crew.id, 0) > most + M3:
                    yield f"the year exceeds the cap of crew {crew.id} on {method}"
            if self._overdrawn(members, most_in_all):
                yield f"the year exceeds the crews' cap on {method}"

    def orders(self) -> Iterator[str]:
        flows = self.plan["plan_flows"].dropna(subset=["order_id"])
        before = self._by_month(self._entries("delivery", "haul"))
        after = self._by_month(flows.assign(start=to_days(flows["start"])))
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
        """m³ by order, and then by year and month."""
        totals: dict[str, dict[tuple[int, int], float]] = defaultdict(lambda: defaultdict(float))
        for (name, day), volume in sales.groupby(["order_id", "start"])["volume"].sum().items():
            totals[name][_month(day)] += volume
        return totals

    def wood(self) -> Iterator[str]:
        if self.first > self.case.settings.start:
            yield from self._past_balances()
            yield from self._future_balances()
            yield from self._deliveries()
            yield from self._counted_stock()

    def _as_piles(self, volumes: np.ndarray) -> Counter[Pile]:
        """So many m³ of each site, split among its assortments as its yields are."""
        piles: Counter[Pile] = Counter()
        for site, volume in zip(self.case.sites, volumes):
            if not volume:
                continue
            yields = self._yields(site)
            total = sum(yields.values())
            shares = {name: part / total for name, part in yields.items()} if total else {"": 1.0}
            piles.update({(SITE, site.id, name): volume * share for name, share in shares.items()})
        return piles

    def _past_balances(self) -> Iterator[str]:
        """All that came to a pile has left it, lies in it, or is surplus."""
        errors = self._piles(self._entries("opening", "found"))
        errors.update(self._piles(self._entries("haul", "supply"), "to_kind", "dest"))
        errors.subtract(self._piles(self._entries("haul", "supply", "stock", "surplus")))
        has_assortment = self.cuts["assortment"] != ""
        errors.update(self._piles(self.cuts[has_assortment]))
        unsplit = self.cuts[~has_assortment].groupby("origin")["volume"].sum()
        errors.update(self._as_piles(unsplit.reindex(self.site_rows.index, fill_value=0).to_numpy()))
        origins = set(self.case.origins)
        for pile, error in errors.items():
            if Place(*pile[:2]) in origins and abs(error) > M3:
                yield f"the past of {pile} is off by {error:.2f} m³"

    def _future_balances(self) -> Iterator[str]:
        """The plan takes no more from a pile than the past left there, and the plan cuts or brings."""
        flows = self.plan["plan_flows"]
        spare = self._piles(self._entries("stock"))
        spare.update(self._as_piles(self.to_come))
        spare.update(self._piles(flows, "to_kind", "dest"))
        spare.subtract(self._piles(flows))
        for pile, volume in spare.items():
            if volume < -2 * M3:
                yield f"the plan takes wood that {pile} does not have"

    def _deliveries(self) -> Iterator[str]:
        supplied = self._entries("supply", "found").groupby("order_id")["volume"].sum()
        for name, volume in self._entries("delivery").groupby("order_id")["volume"].sum().items():
            if abs(supplied.get(name, 0) - volume) > M3:
                yield f"the deliveries to order {name} have no wood"

    def _counted_stock(self) -> Iterator[str]:
        """Where the user has counted the stock for this plan, the past leaves just that."""
        stock = self._piles(self._entries("stock"))
        opening = self.plan["plan_opening"]
        counts = opening[to_days(opening["since"]) == self.first]
        for kind, field in ((SITE, "site_id"), (STORAGE, "storage_id")):
            for (name, assortment), volume in counts.groupby([field, "assortment"])["volume"].sum().items():
                if abs(stock[kind, name, assortment] - volume) > M3:
                    yield f"the stock of {name} is not the counted one"

    @staticmethod
    def _piles(rows: pd.DataFrame, kind: str = "from_kind", place: str = "origin") -> Counter[Pile]:
        """The rows' volumes by the pile that they leave, or by that of two other fields."""
        return Counter(rows.groupby([kind, place, "assortment"])["volume"].sum().to_dict())

    def money(self) -> Iterator[str]:
        profit = self.past["revenue"].sum() - self.past["cost"].sum()
        yield from compare_summary(self.plan, TENTHS, {"frozen_profit": profit})
        fixed_costs = self._entries("site")  # a kind of entry, not of place
        if fixed_costs["origin"].duplicated().any():
            yield "a site's fixed cost is paid twice"
