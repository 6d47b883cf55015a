"""Rechecks the wood's side of rule 17: piles, storages and orders."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd

from ...case.parsing.cells import fold
from ...files.columns import to_days
from ..ledger import M3
from .logbook import Logbook, each, positions

_GRACE_DAYS = 16


def piles(book: Logbook) -> Iterator[str]:
    """Wood is cut by the end of the day it is loaded, and is not too old. The oldest that may go, goes first."""
    case, supply, starts = book.case, _supply(book), book.period_starts
    earliest = min([book.first, *(cut for batches in supply.values() for _, cut, _ in batches)])
    warm = earliest + np.flatnonzero(case.settings.is_warm(earliest, book.last + 1))
    loaded = book.loaded[book.loaded["kind"] == "site"]
    taken: dict[tuple[int, str], list[tuple[int, float]]] = defaultdict(list)
    for (site, sort, day), volume in loaded.groupby(["at", "sort", "day"])["volume"].sum().items():
        taken[site, sort].append((day, volume))
    wait_days = {fold(name): case.keeping(name).wait_days for name in set(loaded["assortment"])}
    for (site, sort), takings in taken.items():
        ready, cut, there = np.array(sorted(supply[site, sort], key=lambda own: own[1])).reshape(-1, 3).T
        warm_at_cut = np.searchsorted(warm, cut)
        for day, volume in takings:
            period = max(int(np.searchsorted(starts, day - _GRACE_DAYS, "right")) - 1, 0)
            is_fresh = (np.searchsorted(warm, starts[period]) - warm_at_cut <= wait_days[sort]) | (period == 0)
            usable = np.where(is_fresh & (ready <= day), there, 0)
            if volume > usable.sum() + M3:
                yield f"site {case.sites[site].id} has too little fresh {sort} on day {day - book.first}"
                break
            there -= np.diff(np.minimum(np.append(0, usable.cumsum()), volume))


def _supply(book: Logbook) -> dict[tuple[int, str], list[tuple[int, int, float]]]:
    """By site and assortment, its batches: the day it is ready, the day from which it ages, and the volume."""
    case, plan, first = book.case, book.plan, book.first
    supply: dict[tuple[int, str], list[tuple[int, int, float]]] = defaultdict(list)
    flows, counted = plan["plan_flows"], plan["plan_opening"].dropna(subset=["site_id"])
    old = flows[(flows["from_kind"] == "site") & flows["cut"].notna() & (to_days(flows["cut"]) < first)]
    for rows, place, day in ((old, "origin", "cut"), (counted[to_days(counted["date"]) == first], "site_id", "date")):
        sites = positions(rows[place], case.sites)
        for site, name, cut, volume in zip(sites, rows["assortment"], to_days(rows[day]), rows["volume"]):
            supply[site, fold(name)].append((first, cut, volume))
    for row in book.cut[book.cut["at"].isin(book.loaded["at"])].itertuples():
        site, days = case.sites[row.at], np.arange(max(row.start, first), min(row.end, book.last) + 1)
        patterns = {fold(name): yields for name, yields in site.patterns.items()}
        cuts = book.period_starts[np.searchsorted(book.period_starts, days, "right") - 1]
        yields = patterns.get(fold(row.pattern or ""), site.yields)
        left = 1.0 if pd.isna(row.resumes) or not site.volume else (row.volume - row.earlier) / sum(yields.values())
        for name, volume in yields.items():
            daily = left * volume / (row.end - row.start + 1)
            supply[row.at, fold(name)] += [(day, cut, daily) for day, cut in zip(days.tolist(), cuts.tolist())]
    return supply


def storages(book: Logbook) -> Iterator[str]:
    """Wood leaves on a later day than it came. The capacity holds at each day's end."""
    levels, moves = book.plan["plan_stock"], book.stacks[book.stacks["kind"] == "storage"]
    levels = levels[to_days(levels["end"]) < book.first]
    for at, own in moves.groupby("at"):
        storage, opening = book.case.storages[at], levels[positions(levels["storage_id"], book.case.storages) == at]
        sorts = pd.Index(sorted({*own["sort"], *map(fold, opening["assortment"])}))
        come, gone = np.zeros((2, len(sorts), book.last + 2 - book.first))
        np.add.at(come, (sorts.get_indexer([*map(fold, opening["assortment"])]), 0), opening["volume"].to_numpy())
        for total, action in ((come, "unload"), (gone, "load")):
            rows = own[own["action"] == action]
            cells = sorts.get_indexer(rows["sort"]), rows["day"].to_numpy() + 1 - book.first
            np.add.at(total, cells, rows["volume"].to_numpy())
        come, gone = come.cumsum(axis=1), gone.cumsum(axis=1)
        if (gone[:, 1:] > come[:, :-1] + M3).any():
            yield f"storage {storage.id} is overdrawn"
        stock = (come - gone).sum(axis=0)
        if (stock > max(storage.capacity, stock[0]) + M3).any():
            yield f"storage {storage.id} is over capacity"
        yield from each(own[own["day"] > (storage.closes or book.last)], f"uses {storage.id} after it closes")
        yield from each(own[(own["action"] == "unload") & (own["order"] >= 0)], "fills an order at a storage")


def orders(book: Logbook) -> Iterator[str]:
    case, known, months = book.case, book.plan["plan_orders"], book.plan["plan_months"]
    earlier = dict(zip(positions(known["order_id"], case.orders), known["earlier"]))
    in_month = dict(zip(zip(positions(months["order_id"], case.orders), to_days(months["end"])), months["earlier"]))
    sales = book.unloaded[book.unloaded["kind"] == "mill"]
    mill, sort, day, volume = (sales[field].to_numpy() for field in ("at", "sort", "day", "volume"))
    for at, own in sales.groupby("order").indices.items():
        order = case.orders[at]
        fits = (mill[own] == order.mill).all() and set(sort[own]) <= set(map(fold, order.assortments))
        if not (fits and order.start <= day[own].min() and day[own].max() <= order.end):
            yield f"a load does not fit order {order.id}"
        if volume[own].sum() > order.volume - earlier.get(at, 0) + M3:
            yield f"order {order.id} is overfilled"
        for month in order.months:
            delivered = volume[own][(month.start <= day[own]) & (day[own] <= month.end)].sum()
            if delivered > max(month.most - in_month.get((at, month.end), 0), 0) + M3:
                yield f"a month of order {order.id} is overfilled"
