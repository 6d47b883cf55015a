"""The sizes that decide how much memory planning takes. Within them, a case fits a laptop."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...text import amount, tr
from ..model import Case

MOST_YIELD_PERIODS = 40_000_000  # rows of volumes times periods: the plan's flows grow with it
MOST_WAYS = 700_000_000  # the same times the places that each volume may go to: one pass of pricing
MOST_STORAGE_WAYS = 8_000_000  # assortments times periods times storages times those places: the network's arcs
MOST_HAULS = 40_000_000  # states of the roads times sites times places, and times volumes times their places
MOST_SITE_ORDERS = 60_000_000  # sites times orders: the estimate of profit


def oversize(case: Case) -> Iterator[tuple[str, str]]:
    """A message and a remedy for each limit that the case exceeds."""
    starts = case.period_starts().tolist()
    periods, volumes = len(starts) - 1, sum(len(own.yields) for site in case.sites for own in site.by_pattern())
    buyers = defaultdict(set)
    for order in case.orders:
        for name in order.assortments:
            buyers[name].add(order.mill)
    places = 1 + max(map(len, buyers.values()), default=0) + len(case.storages)
    shut = {tuple(any(a <= day <= b for a, b in spans) for spans in case.roads.closures) for day in starts[:-1]}
    hauls = len(shut) * max(volumes * places, len(case.sites) * (len(case.mills) + len(case.storages)))

    if periods * volumes > MOST_YIELD_PERIODS:
        message = tr("{rows} volumes in {periods} periods are too many to plan.", rows=amount(volumes), periods=periods)
        yield message, tr("Let orders and road closures share their dates, or plan fewer sites.")
    elif (
        periods * volumes * places > MOST_WAYS
        or periods * len(buyers) * len(case.storages) * places > MOST_STORAGE_WAYS
        or hauls > MOST_HAULS
        or len(case.sites) * len(case.orders) > MOST_SITE_ORDERS
    ):
        message = tr(
            "{sites} sites, {orders} orders and {storages} storages in {periods} periods need too much memory.",
            sites=amount(len(case.sites)),
            orders=amount(len(case.orders)),
            storages=len(case.storages),
            periods=periods,
        )
        yield message, tr("Plan fewer sites or storages at a time, or let orders and road closures share their dates.")
