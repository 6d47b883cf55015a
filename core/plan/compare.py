"""Two plans side by side."""

from __future__ import annotations

from dataclasses import dataclass

import geopandas as gpd
import numpy as np
import pandas as pd

from ..report.words import costs, money, per_m3, total_cost, year_profit
from ..text import amount, figure, later, percent, tr
from .tables import Plan

CHANGES = {"added": later("Added"), "dropped": later("Dropped"), "moved": later("Moved"), "same": later("Unchanged")}


@dataclass(frozen=True)
class Comparison:
    figures: list[tuple[str, str, str, str]]  # name, first, second, difference
    sites: gpd.GeoDataFrame  # site_id, change, days moved, start_a, start_b: the sites that either plan cuts
    verdict: str


def signed(value: float) -> str:
    return ("+" if value >= 0.005 else "") + figure(round(value, 2))


def _figures(plan: Plan) -> dict[str, float]:
    delivered = plan["plan_orders"].groupby("priority")["delivered"].sum().sort_index(ascending=False)
    return {
        tr("Profit"): plan.profit,
        tr("Earned before the freeze"): plan.number("frozen_profit"),
        tr("Profit per m³"): per_m3(plan),
        tr("Revenue"): plan.number("revenue"),
        tr("Total cost"): total_cost(plan),
        **costs(plan),
        tr("Volume cut, m³"): plan.number("volume"),
        tr("Sites cut"): plan.number("sites"),
        **{tr("Priority {level}, m³", level=level): volume for level, volume in delivered.items() if level},
    }


def compare(first: Plan, second: Plan) -> Comparison:
    a, b = _figures(first), _figures(second)
    pairs = {name: (a.get(name, 0.0), b.get(name, 0.0)) for name in {**a, **b}}
    figures = [(name, figure(x), figure(y), signed(y - x)) for name, (x, y) in pairs.items() if x or y]

    old, new = (plan["plan_sites"].query("selected == 1").set_index("site_id") for plan in (first, second))
    shapes = pd.concat([new.geometry, old.geometry.to_crs(new.crs).set_crs(new.crs, allow_override=True)])
    shapes = shapes[~shapes.index.duplicated()]
    before, after = old["start"].reindex(shapes.index), new["start"].reindex(shapes.index)
    days = (after - before).dt.days
    change = np.select([before.isna(), after.isna(), days != 0], ["added", "dropped", "moved"], "same")
    columns = {"change": change.astype(object), "days": days.astype(float), "start_a": before, "start_b": after}
    sites = gpd.GeoDataFrame(columns, geometry=shapes, index=shapes.index).reset_index()

    gain, base = year_profit(second) - year_profit(first), abs(year_profit(first))
    values = {"money": money(second, abs(gain)), "share": percent(abs(gain) / base, 2) if base else "–"}
    verdict = (
        tr("Profit is up by {money} ({share}).", **values)
        if gain > 0
        else tr("Profit is down by {money} ({share}).", **values)
    )
    counts = {kind: amount((change == kind).sum()) for kind in CHANGES}
    moves = tr("Sites added: {added}, dropped: {dropped}, moved: {moved}.", **counts)
    return Comparison(figures, sites, f"{verdict if abs(gain) >= 0.005 else tr('Profit is the same.')} {moves}")
