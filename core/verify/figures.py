"""Recomputes the figures of the plan's tables from the case, the sites' dates and the flows' volumes.

The profits and the summary are left to `money.py`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ..files.columns import to_days
from .comparing import CENTS, TENTHS, compare, compare_summary
from .ledger import M3, Ledger

_KM = 0.001  # rounding
_PILE_M3 = M3 / 8  # the rounding of one assortment's stock in a storage


def flows(ledger: Ledger) -> Iterator[str]:
    costs = {cost.field: cost.by_flow for cost in ledger.haul_costs}
    yield from compare(ledger, "plan_flows", CENTS, revenue=ledger.revenue, **costs)
    if (abs(ledger.stock - ledger.stated_stock) > M3).any():
        yield "plan_stock does not follow from the flows"
    lane = ["from_kind", "origin", "to_kind", "dest"]
    by_flows, by_hauls = (
        ledger.plan[name].groupby(lane)[["volume", "cost"]].agg(["sum", "size"])
        for name in ("plan_flows", "plan_hauls")
    )
    error = by_flows.sub(by_hauls, fill_value=0).abs()
    slack = CENTS * (1 + by_flows["volume", "size"].reindex(error.index, fill_value=0))
    if any((error[field, "sum"] > slack).any() for field in ("volume", "cost")):
        yield "plan_hauls does not add up to the flows"


def orders_and_mills(ledger: Ledger) -> Iterator[str]:
    case, orders = ledger.case, ledger.case.orders
    order_rows, mill_rows = ledger.plan["plan_orders"], ledger.plan["plan_mills"]
    delivered = ledger.total(ledger.order, len(orders)) + order_rows["earlier"].to_numpy()
    yield from compare(ledger, "plan_orders", M3, delivered=delivered)
    prices, priorities = [order.price for order in orders], [order.priority for order in orders]
    factors = [order.unit_m3 if order.unit else np.nan for order in orders]
    yield from compare(ledger, "plan_orders", 0, price=prices, priority=priorities, unit_m3=factors)
    if not case.settings.freeze:
        yield from compare(ledger, "plan_orders", M3, volume=[order.volume for order in orders], earlier=0)

    mill_of_order = [order.mill for order in orders]
    yield from compare(
        ledger,
        "plan_mills",
        TENTHS,
        ordered=np.bincount(mill_of_order, order_rows["volume"], len(case.mills)),
        delivered=np.bincount(mill_of_order, delivered, len(case.mills)),
        revenue=ledger.total(ledger.mill, len(case.mills), ledger.revenue),
        fill=100 * mill_rows["delivered"] / mill_rows["ordered"].where(mill_rows["ordered"] > 0),
    )


def storages(ledger: Ledger) -> Iterator[str]:
    peak = ledger.stock.sum(axis=1).max(axis=1)
    put_in = ledger.total(ledger.to_storage, len(ledger.case.storages)) + ledger.stock[:, :, 0].sum(axis=1)
    yield from compare(ledger, "plan_storages", TENTHS + _PILE_M3 * len(ledger.assortments), peak=peak, put_in=put_in)


def periods(ledger: Ledger) -> Iterator[str]:
    volume, work = ledger.cut_volume @ ledger.cut_share, ledger.cut_work @ ledger.cut_share
    capacity = ledger.fleet_capacity if ledger.case.crews else np.nan
    yield from compare(ledger, "plan_periods", TENTHS, volume=volume, work=work, capacity=capacity)


def yields(ledger: Ledger) -> Iterator[str]:
    cut_sites = [ledger.case.sites[row] for row in ledger.dates]
    errors = Counter({(site.id, name): volume for site in cut_sites for name, volume in site.yields.items()})
    errors.subtract(ledger.plan["plan_yields"].groupby(["site_id", "assortment"])["volume"].sum().to_dict())
    if any(abs(error) > M3 for error in errors.values()):
        yield "plan_yields is not the wood of the sites that are cut"


def upkeep(ledger: Ledger) -> Iterator[str]:
    """Against the road works, which list each road that is kept open in each period."""
    rows = ledger.plan["plan_upkeep"]
    works = ledger.plan["plan_works"].query("kind == 'keep_open'")
    listed = {(road, month) for road, months in zip(rows["road_id"], rows["months"]) for month in months.split(";")}
    used = works[["road_id", "start"]].assign(start=works["start"].to_numpy().astype("datetime64[M]").astype(str))
    if listed != set(used.itertuples(index=False, name=None)):
        yield "plan_upkeep does not list the roads and months in use"
    most_a_month = rows["upkeep_km"] * (rows["km"] + _KM)
    yield from compare(
        ledger,
        "plan_upkeep",
        CENTS,
        count=[len(months.split(";")) for months in rows["months"]],
        cost=np.clip(rows["cost"], 0, most_a_month * rows["count"]),
    )
    yield from compare_summary(ledger.plan, TENTHS, {"upkeep_cost": rows["cost"].sum()})


def preparation(ledger: Ledger) -> Iterator[str]:
    rows, sites = ledger.plan["plan_prepare"], ledger.case.sites
    due = {
        (sites[row].id, start - ledger.case.settings.prepare_days)
        for row, (start, _) in ledger.dates.items()
        if not sites[row].begun
    }
    if set(zip(rows["site_id"], to_days(rows["date"]).tolist())) != due:
        yield "plan_prepare does not follow from the sites' dates"
