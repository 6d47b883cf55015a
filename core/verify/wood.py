"""Rechecks rules 7 to 10 and 12: where the wood goes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..files.columns import to_days
from ..network.survey import Survey
from .ledger import ABSENT, M3, Ledger
from .round_trips import round_trips

_LENGTH = 1e-3  # the rounding of km and of hours


def hauls(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """Rule 7."""
    flows, routes = ledger.flows, survey.routes
    ends_with_period = to_days(flows["end"]) == ledger.period_starts[ledger.period + 1] - 1
    yield from ledger.flow_faults(~(ledger.volume >= 0) | ~ends_with_period, "is malformed")
    for field, surveyed in (("km", routes.km), ("hours", routes.hours)):
        error = surveyed[routes.state[ledger.period], ledger.origin, ledger.destination] - flows[field].to_numpy()
        yield from ledger.flow_faults(~(abs(error) < _LENGTH), f"has a wrong length in {field}")
    yield from ledger.flow_faults(np.isnan(ledger.tariff), "has no tariff")
    yield from round_trips(ledger, survey)


def orders(ledger: Ledger) -> Iterator[str]:
    """Rule 8, at the mills."""
    rows = ledger.case.orders
    order = ledger.order
    start, end, mill = np.array([(row.start, row.end, row.mill) for row in rows]).T
    takes = np.array([[name in row.assortments for name in ledger.assortments] for row in rows], bool)
    first_day, last_day = ledger.period_starts[ledger.period], ledger.period_starts[ledger.period + 1] - 1
    on_time = (first_day >= start[order]) & (last_day <= end[order])
    fits = on_time & (ledger.mill == mill[order]) & takes[order, ledger.assortment]
    yield from ledger.flow_faults((order != ABSENT) & ~fits, "does not fit its order")
    for row, delivered in zip(rows, ledger.total(order, len(rows))):
        if delivered > row.volume + M3:
            yield f"order {row.id} is overfilled"


def supply(ledger: Ledger) -> Iterator[str]:
    """Rules 8 and 9, at the sites. A *lot* is one assortment at one site, with one cut day."""
    sites = ledger.case.sites
    from_site = ledger.site != ABSENT
    lot_of_flow = [ledger.site[from_site], ledger.assortment[from_site], ledger.cut_day[from_site]]
    shipped = pd.Series(ledger.volume[from_site]).groupby(lot_of_flow).sum()
    site, assortment, cut_day = (shipped.index.get_level_values(level).to_numpy(int) for level in range(3))
    period = pd.Index(ledger.period_starts[:-1]).get_indexer(cut_day)
    yields = np.array([[site.yields.get(name, 0.0) for name in ledger.assortments] for site in sites])
    cut = np.where(period < 0, 0, yields[site, assortment] * ledger.cut_share[site, period])
    available = pd.Series(cut, shipped.index)
    for stock in ledger.case.opening:
        lot = stock.site, ledger.assortments.index(stock.assortment), stock.date or ledger.first
        if lot in available.index:
            available[lot] += stock.volume
    too_much = (shipped > available + M3).to_numpy()
    for row, index in zip(site[too_much], assortment[too_much]):
        yield f"site {sites[row].id} ships more {ledger.assortments[index]} than it cuts"

    storage_of_site = [ABSENT if site.storage is None else site.storage for site in sites]
    via = np.array([*storage_of_site, ABSENT])[ledger.site]
    yield from ledger.flow_faults((via != ABSENT) & (via != ledger.to_storage), "bypasses the site's storage")


def waiting(ledger: Ledger) -> Iterator[str]:
    """Rule 12. What lies at the roadside on the first day may leave at once, however long it has lain."""
    case = ledger.case
    from_site = ledger.site != ABSENT
    starts = ledger.period_starts[:-1]
    yield from ledger.flow_faults(from_site != (ledger.cut_day > 0), "has a cut day only if it is from a site")
    yield from ledger.flow_faults(ledger.cut_day > starts[ledger.period], "leaves before it is cut")
    longest = np.array([case.keeping(name).wait_days for name in ledger.assortments])[ledger.assortment]
    yield from ledger.flow_faults((ledger.warm_days > longest) & (ledger.period > 0), "has waited too long")

    rows = ledger.plan["plan_roadside"]
    cells = rows["site_id"].map(ledger.site_row).to_numpy(int), np.searchsorted(starts, to_days(rows["start"]))
    error = np.zeros((len(case.sites), ledger.periods))
    np.add.at(error, cells, rows["volume"].to_numpy())
    delayed = np.flatnonzero(from_site & (ledger.cut_day < starts[ledger.period]))
    for period, first in enumerate(starts):
        lying = delayed[(ledger.cut_day[delayed] <= first) & (ledger.period[delayed] > period)]
        error[:, period] -= np.bincount(ledger.site[lying], ledger.volume[lying], len(case.sites))
    if (abs(error) > M3).any():
        yield "plan_roadside does not follow from the flows"


def storages(ledger: Ledger) -> Iterator[str]:
    """Rule 9."""
    opening: dict[tuple[int | None, str], float] = defaultdict(float)
    for given in ledger.case.opening:
        opening[given.storage, given.assortment] += given.volume
    for row, (storage, stock) in enumerate(zip(ledger.case.storages, ledger.stock)):
        if any(kept > opening.get((row, name), 0) + M3 for name, kept in zip(ledger.assortments, stock[:, 0])):
            yield f"storage {storage.id} opens with wood that it does not have"
        if (stock < -M3).any():
            yield f"storage {storage.id} is overdrawn"
        if (stock[:, 1:].sum(axis=0) > storage.capacity + M3).any():
            yield f"storage {storage.id} is over capacity"
        is_closed = ledger.period_starts > (storage.closes or np.inf)
        periods_in_use = ledger.period[(ledger.to_storage == row) | (ledger.from_storage == row)]
        if (stock[:, is_closed] > M3).any() or is_closed[periods_in_use].any():
            yield f"storage {storage.id} is not empty when it closes"


def priorities(ledger: Ledger) -> Iterator[str]:
    """Rule 10. Only named crews may miss a target, and then the plan must warn of it."""
    plan, orders, closing = ledger.plan, ledger.case.orders, ledger.case.closing
    by_order = ledger.total(ledger.order, len(orders))
    problems = plan["problems"]
    is_excused = ledger.has_crews and ((problems["table"] == "orders") & (problems["field"] == "priority")).any()
    short_levels = 0
    for level in sorted({*(order.priority for order in orders), *(stock.priority for stock in closing)} - {0}):
        rows = [row for row, order in enumerate(orders) if order.priority == level]
        stocks = [row for row, stock in enumerate(closing) if stock.priority == level]
        delivered = by_order[rows].sum() + ledger.kept[stocks].sum()
        if not abs(delivered - plan.number(f"priority_{level}_delivered")) <= M3:
            yield f"priority {level} reports a wrong delivery"
        if not (delivered >= plan.number(f"priority_{level}_target") - 2 * M3 or is_excused):
            yield f"priority {level} misses its target"
        in_plan = [orders[row] for row in rows if orders[row].start <= ledger.last and orders[row].end >= ledger.first]
        asked = sum(order.volume for order in in_plan) + sum(closing[row].volume for row in stocks)
        if delivered < asked - 2 * M3:
            short_levels += 1
    if short_levels and (plan.status == "optimal" or not plan.number("short_priorities") >= short_levels):
        yield "a priority is short, but the proof is stated without that condition"
