"""The wood that is already cut on the first day planned: as the user counted it, or as the last plan left it."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pandas as pd

from ..case.cells import fold
from ..case.model import Case, Stock, index_by_id
from ..case.names import Assortments
from ..case.problems import Severity
from ..plan.tables import Plan, to_days
from ..text import iso, listing, tr

_LEAST_M3 = 0.01


class PastFlows:
    """The last plan's flows, split at a day."""

    def __init__(self, previous: Plan, day: int) -> None:
        """A flow runs evenly through its period; but wood that does not wait leaves at the pace of its cut."""
        self.previous, self.flows = previous, previous["plan_flows"]
        flows, sites = self.flows, previous["plan_sites"].set_index("site_id").reindex(self.flows["origin"])
        first, last, from_site = (
            to_days(flows["start"]),
            to_days(flows["end"]),
            (flows["from_kind"] == "site").to_numpy(),
        )
        self.cut_day = to_days(flows["cut"].fillna(flows["start"]))
        periods = previous["plan_periods"]
        period_end = to_days(periods["end"])[np.searchsorted(to_days(periods["start"]), self.cut_day, "right") - 1]
        begins, ends = np.maximum(self.cut_day, to_days(sites["start"])), np.minimum(period_end, to_days(sites["end"]))
        is_fresh = from_site & (begins <= ends) & (self.cut_day >= to_days(periods["start"])[0])  # no opening stock
        cut = np.where(is_fresh, _part_before(begins, ends, day), from_site)
        gone = np.where(is_fresh & (self.cut_day == first), cut, _part_before(first, last, day))
        self.waiting = np.where(from_site, (cut - gone) * flows["volume"], 0)  # m³ by flow
        self.cut_for_sale = float(cut @ flows["volume"])
        money = ("volume", "cost", "yard_cost", "loss_cost", "revenue")
        self.before = flows.assign(**{name: flows[name].fillna(0) * gone for name in money})[first < day]

    def in_storages(self, case: Case) -> list[Stock]:
        stock: dict[tuple[str, str], float] = defaultdict(float)
        flows, levels = self.before, self.previous["plan_stock"]
        opening = levels[levels["end"] < pd.Timestamp(self.previous.summary["start"])]
        for rows, place, sign in (
            (opening, "storage_id", 1),
            (flows[flows["to_kind"] == "storage"], "dest", 1),
            (flows[flows["from_kind"] == "storage"], "origin", -1),
        ):
            for storage, name, volume in zip(rows[place], rows["assortment"], rows["volume"]):
                stock[fold(storage), name] += sign * volume
        index, spelt = index_by_id(case.storages), _spelling(case)
        return [
            Stock(index[storage], None, spelt(name), round(volume, 3))
            for (storage, name), volume in stock.items()
            if storage in index and volume > _LEAST_M3
        ]

    def at_roadsides(self, case: Case) -> list[Stock]:
        """Only the wood that the last plan meant to haul. It keeps its age."""
        waiting = pd.Series(self.waiting).groupby([self.flows["origin"], self.flows["assortment"], self.cut_day]).sum()
        index, spelt = index_by_id(case.sites), _spelling(case)
        return [
            Stock(None, index[fold(site)], spelt(name), round(volume, 3), int(day))
            for (site, name, day), volume in waiting[waiting > _LEAST_M3].items()
            if fold(site) in index
        ]


def _part_before(first: np.ndarray, last: np.ndarray, day: int) -> np.ndarray:
    return np.asarray(np.clip((day - first) / np.maximum(last - first + 1, 1), 0, 1))


def _spelling(case: Case) -> Assortments:
    spelt = Assortments()
    for order in case.orders:
        for name in order.assortments:
            spelt(name)
    return spelt


def with_opening(case: Case, past: PastFlows | None, year_begins: int) -> Case:
    """With just the stock of its first day.

    A count of an earlier day will do only at the year's beginning: since then wood has come and gone. After a freeze,
    the last plan stands in for the storages or the roadsides, if none of them was counted.
    """
    first = case.settings.start
    earliest = first - 1 if past else 0
    counted = [stock for stock in case.opening if earliest <= (stock.date or first) <= first]
    days = {stock.date for stock in case.opening if stock.date and stock.date > year_begins} - {first - 1, first}
    problems = list(case.problems)
    if days:
        message = tr(
            "Stock counted on {days} is not used, since the plan begins on {day}.",
            days=listing(map(iso, sorted(days))),
            day=iso(first),
        )
        remedy = tr("Re-plan from the day of the count, or correct its date.")
        problems.append(replace(case.problem(Severity.WARNING, message, remedy, "opening"), field="date"))
    if past and all(stock.storage is None for stock in counted):
        counted += past.in_storages(case)
    if past and all(stock.site is None for stock in counted):
        counted += past.at_roadsides(case)
    return replace(case, opening=[stock for stock in counted if stock.volume > 0], problems=problems)
