"""A mill's, a storage's or some hauls' figures, as the dock shows them. Flows count from the plan's first day."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd

from ..case.places import MILL, STORAGE, Place
from ..costs import HAULING
from ..plan.tables import Plan
from ..text import amount, date_span, dotted, figure, tr
from .card import MOST_CARD_ROWS, Card
from .content import Listing, Row
from .order_units import order_totals
from .words import LEAST_M3, fill_text, money

_LANE = ["origin", "from_kind", "dest", "to_kind"]


def _card(title: str, rows: list[Row], listings: list[Listing]) -> Card:
    """Without its blank rows."""
    filled = [(name, value) for name, value in rows if value]
    return Card(title, filled, [listing.shortened(MOST_CARD_ROWS) for listing in listings])


def _largest(title: str, flows: pd.DataFrame, fields: dict[str, str]) -> Listing:
    """The m³ by these fields, the largest first. `fields` gives each one's header."""
    volumes = flows.groupby(list(fields), as_index=False)["volume"].sum().sort_values("volume", ascending=False)
    rows = [(*names, amount(volume)) for *names, volume in volumes.to_numpy() if volume >= LEAST_M3]
    return Listing([*fields.values(), tr("m³")], rows, numeric=[len(fields)], title=title)


def _flows_to(plan: Plan, place: Place) -> pd.DataFrame:
    flows = plan["plan_flows"]
    return flows[(flows["to_kind"] == place.kind) & (flows["dest"] == place.id)]


def flows_from(plan: Plan, place: Place) -> pd.DataFrame:
    flows = plan["plan_flows"]
    return flows[(flows["from_kind"] == place.kind) & (flows["origin"] == place.id)]


def mill_card(plan: Plan, name: str) -> Card:
    mill = plan["plan_mills"].set_index("mill_id").loc[name]
    coming = _flows_to(plan, Place(MILL, name))
    rows = [
        (tr("Ordered, m³"), amount(mill.ordered)),
        (tr("Delivered, m³"), amount(mill.delivered)),
        (tr("Orders filled"), fill_text(mill.fill)),
        (tr("Revenue to come") if plan.is_replanned else tr("Revenue"), money(plan, coming["revenue"].sum())),
        (tr("Haul cost"), money(plan, coming[HAULING.field].sum())),
    ]
    if volume := coming["volume"].sum():
        rows.append((tr("Mean haul, km"), amount(coming["km"] @ coming["volume"] / volume)))
    orders = plan["plan_orders"][plan["plan_orders"]["mill_id"] == name]
    by_assortment = order_totals(orders, {"assortment": tr("Assortment")}, tr("Its orders, m³"))
    sources = _largest(tr("Where its wood comes from"), coming, {"origin": tr("Origin")})
    return _card(tr("Mill {name}", name=name), rows, [by_assortment, sources])


def storage_card(plan: Plan, name: str) -> Card:
    storage = plan["plan_storages"].set_index("storage_id").loc[name]
    coming = _flows_to(plan, Place(STORAGE, name))
    going = flows_from(plan, Place(STORAGE, name))
    levels = plan["plan_stock"][plan["plan_stock"]["storage_id"] == name].groupby("end")["volume"].sum()
    kept = plan["plan_closing"]["kept"][plan["plan_closing"]["storage_id"] == name]
    rows = [
        (tr("Capacity, m³"), "" if pd.isna(storage.capacity) else amount(storage.capacity)),
        (tr("Highest stock, m³"), amount(storage.peak)),
        (tr("Highest on"), dotted(levels.idxmax()) if len(levels) else ""),
        (tr("Put in, m³"), amount(storage.put_in)),
        (tr("Kept at the end, m³"), amount(kept.sum()) if len(kept) else ""),
        (tr("Storage cost"), money(plan, coming["yard_cost"].sum())),
    ]
    listings = [
        _largest(tr("Where its wood goes"), going, {"assortment": tr("Assortment"), "dest": tr("Destination")}),
        _largest(tr("Where its wood comes from"), coming, {"origin": tr("Origin")}),
    ]
    return _card(tr("Storage {name}", name=name), rows, listings)


def haul_card(plan: Plan, numbers: Sequence[int]) -> Card:
    """Of these rows of plan_hauls. Two ways between the same places are told apart by their length."""
    hauls = pd.DataFrame(plan["plan_hauls"].iloc[list(numbers)])
    flows = plan["plan_flows"].merge(hauls[[*_LANE, "km"]].drop_duplicates())
    volume = hauls["volume"].sum()
    cost = hauls["cost"].sum()
    rows = [
        (tr("Volume, m³"), amount(volume)),
        (tr("Dates"), date_span(hauls["start"].min(), hauls["end"].max())),
        (tr("Mean haul, km"), amount(hauls["km"] @ hauls["volume"] / volume, 1) if volume else ""),
        (tr("Haul cost"), money(plan, cost)),
        (tr("Haul cost per m³"), figure(round(cost / volume, 2)) if volume else ""),
    ]
    by_assortment = _largest(tr("What is carried"), flows, {"assortment": tr("Assortment")})
    if len(hauls) == 1:
        haul = hauls.iloc[0]
        return _card(f"{haul.origin} → {haul.dest}", rows, [by_assortment])
    routes = _largest(tr("Hauls"), hauls, {"origin": tr("Origin"), "dest": tr("Destination")})
    return _card(tr("Hauls that pass here: {count}", count=len(hauls)), rows, [routes, by_assortment])
