"""The sizes that decide how much memory planning takes. Within them, a case fits a laptop."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...problems import CaseError
from ...text import amount, tr
from ..model import Case
from ..schema import TABLES

# A volume is one assortment of one pattern of one site. Its outlets are its buyers, the storages, and surplus.
MOST_YIELD_PERIODS = 40_000_000  # volumes × periods: the plan's flows grow with it
MOST_WAYS = 700_000_000  # volumes × periods × outlets: one pass of pricing
MOST_STORAGE_WAYS = 8_000_000  # assortments × periods × storages × outlets: the network's arcs
MOST_HAULS = 40_000_000  # states of the roads × sites × destinations, or states × volumes × outlets
MOST_SITE_ORDERS = 60_000_000  # sites × orders: the estimate of profit


def oversize(case: Case) -> Iterator[tuple[str, str]]:
    """A message and a remedy for each limit that the case exceeds."""
    starts = case.period_starts().tolist()
    periods = len(starts) - 1
    volumes = sum(len(variant.yields) for site in case.sites for variant in site.by_pattern())
    buyers = defaultdict(set)
    for order in case.orders:
        for name in order.assortments:
            buyers[name].add(order.mill)
    outlets = 1 + max(map(len, buyers.values()), default=0) + len(case.storages)
    road_states = {
        tuple(any(first <= day <= last for first, last in closed) for closed in case.roads.closures)
        for day in starts[:-1]
    }
    hauls = len(road_states) * max(volumes * outlets, len(case.sites) * len(case.destinations))

    if periods * volumes > MOST_YIELD_PERIODS:
        message = tr("{rows} volumes in {periods} periods are too many to plan.", rows=amount(volumes), periods=periods)
        yield message, tr("Let orders and road closures share their dates, or plan fewer sites.")
    elif (
        periods * volumes * outlets > MOST_WAYS
        or periods * len(buyers) * len(case.storages) * outlets > MOST_STORAGE_WAYS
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


def too_many_rows(label: str, table: str) -> CaseError:
    message = tr("It has more than the {most} rows that can be planned.", most=amount(TABLES[table].most_rows))
    return CaseError.of(message, tr("Filter it, or plan the area in parts."), label)
