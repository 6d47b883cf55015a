"""Rechecks the wood's side of rule 17: piles, storages and orders."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...case.parsing.cells import fold
from ...case.places import MILL, SITE, STORAGE
from ...files.columns import to_days
from ..ledger import M3
from .earlier import BEFORE_THE_PLAN, Pile, WoodBatch
from .logbook import Logbook, blame, positions

_GRACE_DAYS = 16  # by which wood may leave later than rule 12 allows


def piles(book: Logbook, supply: dict[Pile, list[WoodBatch]], done: pd.DataFrame) -> Iterator[str]:
    """Wood is cut by the end of the date of the shift that loads it, and is not too old. The oldest goes first."""
    case, period_starts = book.case, book.period_starts
    earliest = min([book.first, *(cut for batches in supply.values() for _, cut, _ in batches)])
    warm_dates = earliest + np.flatnonzero(case.settings.is_warm(earliest, book.last + 1))
    loaded = book.loaded[book.loaded["kind"] == SITE]
    driven = book.driven[(book.driven["kind"] == SITE) & (book.driven["action"] == "load")]
    takings_by_pile: dict[Pile, list[tuple[int, int, float]]] = defaultdict(list)
    for stacks in (driven, loaded):
        for (site, assortment, shift_day, day), volume in (
            stacks.groupby(["row", "folded", "day", "begun"])["volume"].sum().items()
        ):
            takings_by_pile[site, assortment].append((shift_day, day, volume))
    wait_days = {fold(name): case.keeping(name).wait_days for name in set(loaded["assortment"])}
    done_by_cut = done.groupby(["site", "folded", "cut"])["volume"].sum().to_dict()

    for site, assortment in sorted(set(zip(loaded["row"], loaded["folded"]))):
        oldest_first = sorted(supply[site, assortment], key=lambda batch: (batch[1], batch[0]))
        ready, cut, left = np.array(oldest_first).reshape(-1, 3).T
        for aged_from in np.unique(cut[cut < book.since]):
            left -= _first_of(np.where(cut == aged_from, left, 0), done_by_cut.get((site, assortment, aged_from), 0))
        warm_before_cut = np.searchsorted(warm_dates, cut)
        for shift_day, day, volume in takings_by_pile[site, assortment]:
            # The wood counts as leaving at the start of the period that was under way _GRACE_DAYS earlier.
            period = max(int(np.searchsorted(period_starts, day - _GRACE_DAYS, "right")) - 1, 0)
            warm_days_waited = np.searchsorted(warm_dates, period_starts[period]) - warm_before_cut
            is_fresh = (warm_days_waited <= wait_days[assortment]) | (period == 0)
            usable = np.where(is_fresh & (ready <= shift_day), left, 0)
            if volume > usable.sum() + M3 and shift_day >= book.first:
                yield f"site {case.sites[site].id} has too little fresh {assortment} on day {day - book.first}"
                break
            left -= _first_of(usable, volume)


def _first_of(volumes: np.ndarray, total: float) -> np.ndarray:
    """What is taken from each in turn, until the total is reached."""
    return np.diff(np.minimum(np.append(0, volumes.cumsum()), total))


def supply_of(book: Logbook) -> dict[Pile, list[WoodBatch]]:
    """The opening stock at each roadside, and each day's cut."""
    case, plan, first = book.case, book.plan, book.plan.day("start")
    supply: dict[Pile, list[WoodBatch]] = defaultdict(list)
    flows, counted = plan["plan_flows"], plan["plan_opening"].dropna(subset=["site_id"])
    cut_before = flows[(flows["from_kind"] == SITE) & flows["cut"].notna() & (to_days(flows["cut"]) < first)]
    counted = counted[to_days(counted["date"]) == first]
    for stock, id_field, date_field in ((cut_before, "origin", "cut"), (counted, "site_id", "date")):
        site_rows = positions(stock[id_field], case.sites)
        for row, name, cut, volume in zip(site_rows, stock["assortment"], to_days(stock[date_field]), stock["volume"]):
            supply[row, fold(name)].append((BEFORE_THE_PLAN, cut, volume))

    cut_sites = book.cut_sites
    is_under_way = (cut_sites["start"] < book.since) & (cut_sites["end"] >= _period_start(book, book.since))
    for planned in cut_sites[cut_sites["row"].isin(book.loaded["row"]) | is_under_way].query("row >= 0").itertuples():
        site = case.sites[planned.row]
        patterns = {fold(name): yields for name, yields in site.patterns.items()}
        yields = patterns.get(fold(planned.pattern or ""), site.yields)
        share_left = 1.0
        if pd.notna(planned.resumes) and site.volume:
            share_left = (planned.volume - planned.earlier) / sum(yields.values())
        days = np.arange(max(planned.start, first), planned.end + 1)
        ages_from = _period_start(book, days)
        for name, volume in yields.items():
            daily = share_left * volume / (planned.end - planned.start + 1)
            supply[planned.row, fold(name)] += [
                (day, cut, daily) for day, cut in zip(days.tolist(), ages_from.tolist())
            ]
    return supply


def _period_start(book: Logbook, days: ArrayLike) -> np.ndarray:
    """Of the period in which each day lies."""
    starts = book.period_starts if len(book.period_starts) else np.array([book.first])
    return np.asarray(starts[np.searchsorted(starts, days, "right") - 1])


def _stock_before(book: Logbook, done: pd.DataFrame, storage: int) -> dict[str, float]:
    """By folded assortment: what a storage holds when the trips begin."""
    levels, storages = book.plan["plan_stock"], book.case.storages
    levels = levels[to_days(levels["end"]) < book.plan.day("start")]
    driven = book.driven[(book.driven["kind"] == STORAGE) & (book.driven["row"] == storage)]
    as_planned = [
        (levels[positions(levels["storage_id"], storages) == storage], 1),
        (done[(done["to_kind"] == STORAGE) & (positions(done["dest"], storages) == storage)], 1),
        (done[(done["from_kind"] == STORAGE) & (positions(done["origin"], storages) == storage)], -1),
    ]
    as_driven = [(driven[driven["action"] == "unload"], 1), (driven[driven["action"] == "load"], -1)]
    stock: dict[str, float] = defaultdict(float)
    for changes in (as_planned, as_driven):
        for rows, sign in changes:
            for name, volume in zip(rows["assortment"], rows["volume"]):
                stock[fold(name)] += sign * volume
        stock.update({name: max(volume, 0) for name, volume in stock.items()})
    return stock


def storages(book: Logbook, done: pd.DataFrame) -> Iterator[str]:
    """Wood leaves on a later day than it came. The capacity holds at each day's end."""
    at_storages = book.stacks[(book.stacks["kind"] == STORAGE) & book.stacks["action"].isin(["load", "unload"])]
    for row, moves in at_storages.groupby("row"):
        storage = book.case.storages[row]
        opening = _stock_before(book, done, row)
        assortments = pd.Index(sorted({*moves["folded"], *opening}))
        come, gone = np.zeros((2, len(assortments), book.last + 3 - book.first))  # column 0 is before the first day
        come[:, 0] = [opening.get(name, 0) for name in assortments]
        for daily, action in ((come, "unload"), (gone, "load")):
            stacks = moves[moves["action"] == action]
            cells = assortments.get_indexer(stacks["folded"]), stacks["begun"].to_numpy() + 1 - book.first
            np.add.at(daily, cells, stacks["volume"].to_numpy())
        come, gone = come.cumsum(axis=1), gone.cumsum(axis=1)
        if (gone[:, 1:] > come[:, :-1] + M3).any():
            yield f"storage {storage.id} is overdrawn"
        stock = (come - gone).sum(axis=0)
        if (stock > max(storage.capacity, stock[0]) + M3).any():
            yield f"storage {storage.id} is over capacity"
        yield from blame(moves[moves["ended"] > (storage.closes or book.last)], f"uses {storage.id} after it closes")
        yield from blame(moves[(moves["action"] == "unload") & (moves["order"] >= 0)], "fills an order at a storage")


def orders(book: Logbook, done: pd.DataFrame) -> Iterator[str]:
    """Each load fits its order, and with what was delivered earlier overfills neither the order nor a month of it."""
    case, plan_orders, plan_months = book.case, book.plan["plan_orders"], book.plan["plan_months"]
    earlier = dict(zip(positions(plan_orders["order_id"], case.orders), plan_orders["earlier"]))
    order_and_end = zip(positions(plan_months["order_id"], case.orders), to_days(plan_months["end"]))
    earlier_in_month = dict(zip(order_and_end, plan_months["earlier"]))
    sales = book.unloaded[book.unloaded["kind"] == MILL]
    columns = [sales[field].to_numpy() for field in ("row", "folded", "begun", "ended", "volume")]
    driven = book.driven[book.driven["action"] == "unload"]
    before = [np.append(done[one], driven[other]) for one, other in (("order",) * 2, ("day", "begun"), ("volume",) * 2)]
    for row, of_order in sales.groupby("order").indices.items():
        order = case.orders[row]
        mill, assortment, day, ended, volume = (column[of_order] for column in columns)
        _, day_before, volume_before = (column[before[0] == row] for column in before)
        fits = (mill == order.mill).all() and set(assortment) <= set(map(fold, order.assortments))
        if not (fits and order.start <= day.min() and ended.max() <= order.end):
            yield f"a load does not fit order {order.id}"
        if volume.sum() > order.volume - earlier.get(row, 0) - volume_before.sum() + M3:
            yield f"order {order.id} is overfilled"
        for month in order.months:
            delivered = volume[(month.start <= day) & (day <= month.end)].sum()
            had = volume_before[(month.start <= day_before) & (day_before <= month.end)].sum()
            if delivered > max(month.most - earlier_in_month.get((row, month.end), 0) - had, 0) + M3:
                yield f"a month of order {order.id} is overfilled"
