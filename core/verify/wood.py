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

_KM = 1e-3


def hauls(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """Rule 7."""
    case, flows, routes = ledger.case, ledger.flows, survey.routes
    origin = np.where(ledger.site != ABSENT, ledger.site, len(case.sites) + ledger.out_of)
    dest = np.where(ledger.mill != ABSENT, ledger.mill, len(case.mills) + ledger.into)
    ends_with_period = to_days(flows["end"]) == ledger.breaks[ledger.period + 1] - 1
    yield from ledger.each(~(ledger.volume >= 0) | ~ends_with_period, "is malformed")
    for field, surveyed in (("km", routes.km), ("hours", routes.hours)):
        error = surveyed[routes.state[ledger.period], origin, dest] - flows[field].to_numpy()
        yield from ledger.each(~(abs(error) < _KM), f"has a wrong length in {field}")
    yield from ledger.each(np.isnan(ledger.rate), "has no tariff")
    yield from round_trips(ledger, survey)


def orders(ledger: Ledger) -> Iterator[str]:
    """Rule 8, at the mills."""
    rows, order = ledger.case.orders, ledger.order
    start, end, mill = np.array([(row.start, row.end, row.mill) for row in rows]).T
    takes = np.array([[name in row.assortments for name in ledger.names] for row in rows], bool)
    on_time = (ledger.breaks[ledger.period] >= start[order]) & (ledger.breaks[ledger.period + 1] - 1 <= end[order])
    fits = on_time & (ledger.mill == mill[order]) & takes[order, ledger.sort]
    yield from ledger.each((order != ABSENT) & ~fits, "does not fit its order")
    for row, delivered in zip(rows, ledger.total(order, len(rows))):
        if delivered > row.volume + M3:
            yield f"order {row.id} is overfilled"


def supply(ledger: Ledger) -> Iterator[str]:
    """Rules 8 and 9, at the sites."""
    sites, own = ledger.case.sites, ledger.site != ABSENT
    yields = np.array([[site.yields.get(name, 0.0) for name in ledger.names] for site in sites])
    shipped = pd.Series(ledger.volume[own]).groupby([ledger.site[own], ledger.sort[own], ledger.cut_day[own]]).sum()
    site, sort, day = (shipped.index.get_level_values(level).to_numpy(int) for level in range(3))
    period = pd.Index(ledger.breaks[:-1]).get_indexer(day)
    there = pd.Series(np.where(period < 0, 0, yields[site, sort] * ledger.part[site, period]), shipped.index)
    for stock in ledger.case.opening:
        if (key := (stock.site, ledger.names.index(stock.assortment), stock.date or ledger.first)) in there.index:
            there[key] += stock.volume
    too_much = (shipped > there + M3).to_numpy()
    for at, name in zip(site[too_much], sort[too_much]):
        yield f"site {sites[at].id} ships more {ledger.names[name]} than it cuts"
    via = np.array([*(ABSENT if site.storage is None else site.storage for site in sites), ABSENT])[ledger.site]
    yield from ledger.each((via != ABSENT) & (via != ledger.into), "bypasses the site's storage")


def waiting(ledger: Ledger) -> Iterator[str]:
    """Rule 12. What lies at the roadside on the first day may leave at once, however long it has lain."""
    case, from_site, starts = ledger.case, ledger.site != ABSENT, ledger.breaks[:-1]
    yield from ledger.each(from_site != (ledger.cut_day > 0), "has a cut day only if it is from a site")
    yield from ledger.each(ledger.cut_day > starts[ledger.period], "leaves before it is cut")
    longest = np.array([case.keeping(name).wait_days for name in ledger.names])[ledger.sort]
    yield from ledger.each((ledger.waited > longest) & (ledger.period > 0), "has waited too long")
    rows, index = ledger.plan["plan_roadside"], {site.id: at for at, site in enumerate(case.sites)}
    error = np.zeros((len(case.sites), ledger.periods))
    np.add.at(
        error,
        (rows["site_id"].map(index).to_numpy(int), np.searchsorted(starts, to_days(rows["start"]))),
        rows["volume"].to_numpy(),
    )
    held = np.flatnonzero(from_site & (ledger.cut_day < starts[ledger.period]))
    for period, first in enumerate(starts):
        own = held[(ledger.cut_day[held] <= first) & (ledger.period[held] > period)]
        error[:, period] -= np.bincount(ledger.site[own], ledger.volume[own], len(case.sites))
    if (abs(error) > M3).any():
        yield "plan_roadside does not follow from the flows"


def storages(ledger: Ledger) -> Iterator[str]:
    """Rule 9."""
    opening: dict[tuple[int | None, str], float] = defaultdict(float)
    for own in ledger.case.opening:
        opening[own.storage, own.assortment] += own.volume
    for index, (storage, stock) in enumerate(zip(ledger.case.storages, ledger.stock)):
        if any(kept > opening.get((index, name), 0) + M3 for name, kept in zip(ledger.names, stock[:, 0])):
            yield f"storage {storage.id} opens with wood that it does not have"
        if (stock < -M3).any():
            yield f"storage {storage.id} is overdrawn"
        if (stock[:, 1:].sum(axis=0) > storage.capacity + M3).any():
            yield f"storage {storage.id} is over capacity"
        closes = min(storage.closes or ledger.last, ledger.last)
        used = ledger.period[(ledger.into == index) | (ledger.out_of == index)]
        if (stock[:, ledger.breaks > closes] > M3).any() or (ledger.breaks[used] > closes).any():
            yield f"storage {storage.id} is not empty when it closes"


def priorities(ledger: Ledger) -> Iterator[str]:
    """Rule 10. Only named crews may miss a target, and then the plan must warn of it."""
    plan, rows = ledger.plan, ledger.case.orders
    delivered, problems = ledger.total(ledger.order, len(rows)), plan["problems"]
    excused = ledger.has_crews and ((problems["table"] == "orders") & (problems["field"] == "priority")).any()
    short = 0
    for level in sorted({row.priority for row in rows} - {0}):
        own = [at for at, row in enumerate(rows) if row.priority == level]
        asked = sum(rows[at].volume for at in own if rows[at].start <= ledger.last and rows[at].end >= ledger.first)
        if not abs(delivered[own].sum() - plan.number(f"priority_{level}_delivered")) <= M3:
            yield f"priority {level} reports a wrong delivery"
        if not (delivered[own].sum() >= plan.number(f"priority_{level}_target") - 2 * M3 or excused):
            yield f"priority {level} misses its target"
        short += delivered[own].sum() < asked - 2 * M3
    if short and (plan.status == "optimal" or not plan.number("short_priorities") >= short):
        yield "a priority is short, but the proof is stated without that condition"
