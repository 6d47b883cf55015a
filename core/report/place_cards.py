"""A mill's, a storage's or some hauls' figures, as the dock shows them. Flows count from the plan's first day."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from ..plan.tables import Plan
from ..text import amount, date_span, dotted, figure, tr
from .markup import Listing
from .words import LEAST_M3, Row, fill_text, money

LANE = ["origin", "from_kind", "dest", "to_kind"]


class Card(NamedTuple):
    title: str
    rows: list[Row]
    listings: list[Listing]


def _largest(title: str, flows: pd.DataFrame, fields: dict[str, str]) -> Listing:
    """The m³ by these fields, which are given with their headers."""
    volumes = flows.groupby(list(fields), as_index=False)["volume"].sum().sort_values("volume", ascending=False)
    rows = [(*names, amount(volume)) for *names, volume in volumes.to_numpy() if volume >= LEAST_M3]
    return Listing(title, [*fields.values(), tr("m³")], rows, [len(fields)])


def _at(plan: Plan, kind: str, name: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The flows that come to a place, and those that leave it."""
    flows = plan["plan_flows"]
    return (
        flows[(flows["to_kind"] == kind) & (flows["dest"] == name)],
        flows[(flows["from_kind"] == kind) & (flows["origin"] == name)],
    )


def mill_card(plan: Plan, name: str) -> Card:
    mill, coming = plan["plan_mills"].set_index("mill_id").loc[name], _at(plan, "mill", name)[0]
    rows = [
        (tr("Ordered, m³"), amount(mill.ordered)),
        (tr("Delivered, m³"), amount(mill.delivered)),
        (tr("Orders filled"), fill_text(mill.fill)),
        (tr("Revenue to come") if plan.is_replanned else tr("Revenue"), money(plan, coming["revenue"].sum())),
        (tr("Haul cost"), money(plan, coming["cost"].sum())),
    ]
    if volume := coming["volume"].sum():
        rows.append((tr("Mean haul, km"), amount(coming["km"] @ coming["volume"] / volume)))
    orders = plan["plan_orders"][plan["plan_orders"]["mill_id"] == name]
    totals = orders.groupby("assortment")[["volume", "delivered"]].sum().sort_values("volume", ascending=False)
    lines = [(sort, amount(ordered), amount(delivered)) for sort, ordered, delivered in totals.itertuples()]
    by_sort = Listing(tr("Its orders, m³"), [tr("Assortment"), tr("Ordered"), tr("Delivered")], lines, [1, 2])
    sources = _largest(tr("Where its wood comes from"), coming, {"origin": tr("Origin")})
    return Card(tr("Mill {name}", name=name), rows, [by_sort, sources])


def storage_card(plan: Plan, name: str) -> Card:
    storage, (coming, going) = plan["plan_storages"].set_index("storage_id").loc[name], _at(plan, "storage", name)
    levels = plan["plan_stock"][plan["plan_stock"]["storage_id"] == name].groupby("end")["volume"].sum()
    rows = [
        (tr("Capacity, m³"), "" if pd.isna(storage.capacity) else amount(storage.capacity)),
        (tr("Highest stock, m³"), amount(storage.peak)),
        (tr("Highest on"), dotted(levels.idxmax()) if len(levels) else ""),
        (tr("Put in, m³"), amount(storage.put_in)),
        (tr("Storage cost"), money(plan, coming["yard_cost"].sum())),
    ]
    listings = [
        _largest(tr("Where its wood goes"), going, {"assortment": tr("Assortment"), "dest": tr("Destination")}),
        _largest(tr("Where its wood comes from"), coming, {"origin": tr("Origin")}),
    ]
    return Card(tr("Storage {name}", name=name), rows, listings)


def haul_card(plan: Plan, numbers: Sequence[int]) -> Card:
    """Of these rows of plan_hauls. Two ways between the same places are told apart by their length."""
    hauls = pd.DataFrame(plan["plan_hauls"].iloc[list(numbers)])
    flows = plan["plan_flows"].merge(hauls[[*LANE, "km"]].drop_duplicates())
    volume, cost, first = hauls["volume"].sum(), hauls["cost"].sum(), hauls.iloc[0]
    rows = [
        (tr("Volume, m³"), amount(volume)),
        (tr("Dates"), date_span(hauls["start"].min(), hauls["end"].max())),
        (tr("Mean haul, km"), amount(hauls["km"] @ hauls["volume"] / volume, 1) if volume else ""),
        (tr("Haul cost"), money(plan, cost)),
        (tr("Haul cost per m³"), figure(round(cost / volume, 2)) if volume else ""),
    ]
    by_sort = _largest(tr("What is carried"), flows, {"assortment": tr("Assortment")})
    if len(hauls) == 1:
        return Card(f"{first.origin} → {first.dest}", rows, [by_sort])
    routes = _largest(tr("Hauls"), hauls, {"origin": tr("Origin"), "dest": tr("Destination")})
    return Card(tr("Hauls that pass here: {count}", count=len(hauls)), rows, [routes, by_sort])
