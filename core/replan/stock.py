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
from ..text import amount, iso, listing, tr
from .carried import carried_before, still_waiting

_LEAST_M3 = 0.01


class PastFlows:
    """The last plan's flows, split at a day. If its trips reach that day, they tell what has gone."""

    def __init__(self, case: Case, previous: Plan, day: int) -> None:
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
        if previous.has_trips and pd.Timestamp(previous.summary["trips_end"]).toordinal() >= day - 1:
            self.before = carried_before(previous, day)
            self.waiting = still_waiting(case, previous, self.before, cut * flows["volume"], self.cut_day, day)
            self.cut_for_sale = self.waiting.sum() + self.before["volume"][self.before["from_kind"] == "site"].sum()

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


def place_of(case: Case, stock: Stock) -> dict[str, str]:
    """As the field that names it, and that name."""
    if stock.storage is not None:
        return {"storage_id": case.storages[stock.storage].id}
    return {"site_id": case.sites[stock.site or 0].id}


def dated_opening(case: Case, previous: Plan | None, day: int) -> list[Stock]:
    """A row with no date is of `day`, the first planned. But one that the last plan had already is no new stock."""
    known: dict[tuple[str, str, str, float], int] = {}
    for rows in _opened_with(previous) if previous else ():
        field = rows.columns[0]
        for (place, name, volume, _), date in zip(rows.itertuples(index=False), to_days(rows["date"]).tolist()):
            known[field, fold(place), fold(name), round(volume, 2)] = date

    def date_of(stock: Stock) -> int:
        ((field, place),) = place_of(case, stock).items()
        return stock.date or known.get((field, fold(place), fold(stock.assortment), round(stock.volume, 2)), day)

    return [replace(stock, date=date_of(stock)) for stock in case.opening]


def _opened_with(previous: Plan) -> list[pd.DataFrame]:
    """Rows of place, assortment, volume and date. An older plan's file tells only of the stock that it kept."""
    rows, began = previous["plan_opening"], pd.Timestamp(previous.summary["start"])
    if not len(rows):
        rows = previous["plan_stock"][previous["plan_stock"]["end"] < began].assign(site_id=None, date=began)
    return [rows[[place, "assortment", "volume", "date"]].dropna() for place in ("storage_id", "site_id")]


def with_opening(case: Case, opening: list[Stock], past: PastFlows | None, year_begins: int) -> Case:
    """With just the stock of its first day. The rows of `opening` all have dates.

    A count of an earlier day will do only at the year's beginning: since then wood has come and gone. After a freeze,
    the last plan stands in for the storages if none of them was counted, and for each roadside that was not.
    """
    first, problems = case.settings.start, list(case.problems)

    def warn(message: str, remedy: str) -> None:
        problems.append(case.problem(Severity.WARNING, message, remedy, "opening"))

    counted = [stock for stock in opening if (first - 1 if past else 0) <= (stock.date or first) <= first]
    if days := {stock.date for stock in opening if stock.date and stock.date > year_begins} - {first - 1, first}:
        message = tr(
            "Stock counted on {days} is not used, since the plan begins on {day}.",
            days=listing(map(iso, sorted(days))),
            day=iso(first),
        )
        warn(message, tr("Re-plan from the day of the count, or correct its date."))
    if past and all(stock.storage is None for stock in counted):
        counted += past.in_storages(case)
    sites = {stock.site for stock in counted} - {None}
    uncounted = [stock for stock in past.at_roadsides(case) if stock.site not in sites] if past else []
    if sites and uncounted:
        message = tr(
            "The roadsides of {names} were not counted, and keep the {volume} m³ that the last plan has there.",
            names=listing(dict.fromkeys(place_of(case, stock)["site_id"] for stock in uncounted)),
            volume=amount(sum(stock.volume for stock in uncounted)),
        )
        warn(message, tr("If one is empty, give it a row with the volume 0."))
    return replace(case, opening=[stock for stock in counted + uncounted if stock.volume > 0], problems=problems)
