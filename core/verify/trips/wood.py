"""Rechecks the wood's side of rule 17: piles, storages and orders."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd

from ...case.parsing.cells import fold
from ...case.places import MILL, SITE, STORAGE
from ...files.columns import to_days
from ..ledger import M3
from .logbook import Logbook, blame, positions

_GRACE_DAYS = 16  # by which wood may leave later than rule 12 allows

Pile = tuple[int, str]  # a site's row, and a folded assortment
WoodBatch = tuple[int, int, float]  # the day on which it is ready, the day from which it ages, and its volume


def piles(book: Logbook) -> Iterator[str]:
    """Wood is cut by the end of the day it is loaded, and is not too old. The oldest that may go, goes first."""
    case, period_starts = book.case, book.period_starts
    supply = _supply(book)
    earliest = min([book.first, *(cut for batches in supply.values() for _, cut, _ in batches)])
    warm_dates = earliest + np.flatnonzero(case.settings.is_warm(earliest, book.last + 1))
    loaded = book.loaded[book.loaded["kind"] == SITE]
    takings_by_pile: dict[Pile, list[tuple[int, float]]] = defaultdict(list)
    for (site, assortment, day), volume in loaded.groupby(["row", "folded", "day"])["volume"].sum().items():
        takings_by_pile[site, assortment].append((day, volume))
    wait_days = {fold(name): case.keeping(name).wait_days for name in set(loaded["assortment"])}

    for (site, assortment), takings in takings_by_pile.items():
        oldest_first = sorted(supply[site, assortment], key=lambda batch: batch[1])
        ready, cut, left = np.array(oldest_first).reshape(-1, 3).T
        warm_before_cut = np.searchsorted(warm_dates, cut)
        for day, volume in takings:
            # The wood counts as leaving at the start of the period that was under way _GRACE_DAYS earlier.
            period = max(int(np.searchsorted(period_starts, day - _GRACE_DAYS, "right")) - 1, 0)
            warm_days_waited = np.searchsorted(warm_dates, period_starts[period]) - warm_before_cut
            is_fresh = (warm_days_waited <= wait_days[assortment]) | (period == 0)
            usable = np.where(is_fresh & (ready <= day), left, 0)
            if volume > usable.sum() + M3:
                yield f"site {case.sites[site].id} has too little fresh {assortment} on day {day - book.first}"
                break
            left -= np.diff(np.minimum(np.append(0, usable.cumsum()), volume))


def _supply(book: Logbook) -> dict[Pile, list[WoodBatch]]:
    """The opening stock at each roadside, and each day's cut."""
    case, plan, first = book.case, book.plan, book.first
    supply: dict[Pile, list[WoodBatch]] = defaultdict(list)
    flows, counted = plan["plan_flows"], plan["plan_opening"].dropna(subset=["site_id"])
    cut_before = flows[(flows["from_kind"] == SITE) & flows["cut"].notna() & (to_days(flows["cut"]) < first)]
    counted = counted[to_days(counted["date"]) == first]
    for stock, id_field, date_field in ((cut_before, "origin", "cut"), (counted, "site_id", "date")):
        site_rows = positions(stock[id_field], case.sites)
        for row, name, cut, volume in zip(site_rows, stock["assortment"], to_days(stock[date_field]), stock["volume"]):
            supply[row, fold(name)].append((first, cut, volume))

    for planned in book.cut_sites[book.cut_sites["row"].isin(book.loaded["row"])].itertuples():
        site = case.sites[planned.row]
        patterns = {fold(name): yields for name, yields in site.patterns.items()}
        yields = patterns.get(fold(planned.pattern or ""), site.yields)
        share_left = 1.0
        if pd.notna(planned.resumes) and site.volume:
            share_left = (planned.volume - planned.earlier) / sum(yields.values())
        days = np.arange(max(planned.start, first), min(planned.end, book.last) + 1)
        ages_from = book.period_starts[np.searchsorted(book.period_starts, days, "right") - 1]
        for name, volume in yields.items():
            daily = share_left * volume / (planned.end - planned.start + 1)
            supply[planned.row, fold(name)] += [
                (day, cut, daily) for day, cut in zip(days.tolist(), ages_from.tolist())
            ]
    return supply


def storages(book: Logbook) -> Iterator[str]:
    """Wood leaves on a later day than it came. The capacity holds at each day's end."""
    levels = book.plan["plan_stock"]
    levels = levels[to_days(levels["end"]) < book.first]
    for row, moves in book.stacks[book.stacks["kind"] == STORAGE].groupby("row"):
        storage = book.case.storages[row]
        opening = levels[positions(levels["storage_id"], book.case.storages) == row]
        opening_assortments = [fold(name) for name in opening["assortment"]]
        assortments = pd.Index(sorted({*moves["folded"], *opening_assortments}))
        come, gone = np.zeros((2, len(assortments), book.last + 2 - book.first))  # column 0 is before the first day
        np.add.at(come, (assortments.get_indexer(opening_assortments), 0), opening["volume"].to_numpy())
        for daily, action in ((come, "unload"), (gone, "load")):
            stacks = moves[moves["action"] == action]
            cells = assortments.get_indexer(stacks["folded"]), stacks["day"].to_numpy() + 1 - book.first
            np.add.at(daily, cells, stacks["volume"].to_numpy())
        come, gone = come.cumsum(axis=1), gone.cumsum(axis=1)
        if (gone[:, 1:] > come[:, :-1] + M3).any():
            yield f"storage {storage.id} is overdrawn"
        stock = (come - gone).sum(axis=0)
        if (stock > max(storage.capacity, stock[0]) + M3).any():
            yield f"storage {storage.id} is over capacity"
        yield from blame(moves[moves["day"] > (storage.closes or book.last)], f"uses {storage.id} after it closes")
        yield from blame(moves[(moves["action"] == "unload") & (moves["order"] >= 0)], "fills an order at a storage")


def orders(book: Logbook) -> Iterator[str]:
    """Each load fits its order, and with what was delivered earlier overfills neither the order nor a month of it."""
    case, plan_orders, plan_months = book.case, book.plan["plan_orders"], book.plan["plan_months"]
    earlier = dict(zip(positions(plan_orders["order_id"], case.orders), plan_orders["earlier"]))
    order_and_end = zip(positions(plan_months["order_id"], case.orders), to_days(plan_months["end"]))
    earlier_in_month = dict(zip(order_and_end, plan_months["earlier"]))
    sales = book.unloaded[book.unloaded["kind"] == MILL]
    columns = [sales[field].to_numpy() for field in ("row", "folded", "day", "volume")]
    for row, of_order in sales.groupby("order").indices.items():
        order = case.orders[row]
        mill, assortment, day, volume = (column[of_order] for column in columns)
        fits = (mill == order.mill).all() and set(assortment) <= set(map(fold, order.assortments))
        if not (fits and order.start <= day.min() and day.max() <= order.end):
            yield f"a load does not fit order {order.id}"
        if volume.sum() > order.volume - earlier.get(row, 0) + M3:
            yield f"order {order.id} is overfilled"
        for month in order.months:
            delivered = volume[(month.start <= day) & (day <= month.end)].sum()
            if delivered > max(month.most - earlier_in_month.get((row, month.end), 0), 0) + M3:
                yield f"a month of order {order.id} is overfilled"
