"""Two plans side by side."""

from __future__ import annotations

from dataclasses import dataclass

import geopandas as gpd
import numpy as np
import pandas as pd

from ..identity.recognition import recognise
from ..identity.register import of_plan
from ..identity.renaming import in_new_names
from ..plan.tables import Plan
from ..solver.model.changes import ChangeParams
from ..text import amount, figure, later, percent, rounded, rounded_change, tr
from .accounts import accounts
from .replan_words import loss_sentence
from .words import difference, money, per_m3, year_profit

_ROUNDING = 0.02  # two profits that differ by no more are the same
_NOISE = 1e-7  # likewise, as a share of the profit
CHANGES = {"added": later("Added"), "dropped": later("Dropped"), "moved": later("Moved"), "same": later("Unchanged")}


@dataclass(frozen=True)
class Comparison:
    figures: list[tuple[str, str, str, str]]  # name, first, second, difference
    sites: gpd.GeoDataFrame  # site_id, change, days moved, start_a, start_b: the sites that either plan cuts
    loss: str  # a sentence on the priority volume that the second plan loses; "" if there is none
    change: str  # sentences on the profit and the sites

    @property
    def verdict(self) -> str:
        return f"{self.loss} {self.change}".strip()


def is_within_the_gap(one: Plan, other: Plan) -> bool:
    """Whether the best plans of the two cases might earn the same."""
    poorer, richer = sorted((one, other), key=year_profit)
    return poorer.number("final_bound") - poorer.profit > year_profit(richer) - year_profit(poorer)


def _parts_of_profit(plan: Plan) -> dict[str, float]:
    return {
        tr("Profit for the year"): rounded(year_profit(plan)),
        tr("Earned before the freeze"): accounts(plan).frozen_profit,
        tr("Profit to come"): plan.profit,
    }


def _money(plan: Plan) -> dict[str, float]:
    shown = accounts(plan)
    return {
        tr("Profit to come") if plan.is_replanned else tr("Profit"): plan.profit,
        tr("Profit per m³"): per_m3(plan),
        tr("Revenue"): shown.revenue,
        **shown.other_income,
        tr("Total cost"): shown.total_cost,
        **shown.costs,
    }


def _wood(plan: Plan, levels: list[int]) -> dict[str, float]:
    delivered = plan["plan_orders"].groupby("priority")["delivered"].sum()
    cut = plan["plan_sites"].query("selected == 1")
    past = plan["plan_past"]
    deleted = past[(past["kind"] == "cut") & past["origin"].isin(plan["plan_gone"]["site_id"].dropna())]
    return {
        tr("Volume in all, m³"): cut["volume"].sum() + deleted["volume"].sum(),
        tr("Sites in all"): len(cut) + deleted["origin"].nunique(),
        **{tr("Priority {level}, m³", level=level): delivered.get(level, 0.0) for level in levels},
    }


def _figures(first: Plan, second: Plan) -> list[tuple[str, str, str, str]]:
    """Group by group, so that a row which only one plan has stays with its kind."""
    groups = []
    if first.is_replanned or second.is_replanned:
        groups.append((_parts_of_profit(first), _parts_of_profit(second)))
    if first.day("start") == second.day("start"):  # revenue and costs count from a plan's first day
        groups.append((_money(first), _money(second)))
    levels = sorted({*first["plan_orders"]["priority"], *second["plan_orders"]["priority"]} - {0}, reverse=True)
    groups.append((_wood(first, levels), _wood(second, levels)))
    rows = {
        name: (of_first.get(name, 0.0), of_second.get(name, 0.0))
        for of_first, of_second in groups
        for name in {**of_first, **of_second}
    }
    return [(name, figure(old), figure(new), difference(old, new)) for name, (old, new) in rows.items() if old or new]


def compare(first: Plan, second: Plan) -> Comparison:
    """Sites and orders go by the second plan's names."""
    first = in_new_names(first, recognise(of_plan(first), of_plan(second)))
    old, new = _cut_sites(first, second)
    sites = _site_changes(old, new)
    sentences = [_profit_sentence(first, second), *_site_sentences(sites)]
    crews = pd.concat([old["crews"], new["crews"]], axis=1).dropna().to_numpy()
    if handed_over := sum(set(one.split(";")) != set(other.split(";")) for one, other in crews):
        sentences.append(tr("With another crew: {count}.", count=handed_over))
    return Comparison(_figures(first, second), sites, _loss(first, second), " ".join(sentences))


def _cut_sites(first: Plan, second: Plan) -> tuple[gpd.GeoDataFrame, gpd.GeoDataFrame]:
    """Of each plan, by name. A site that the user deleted once it was cut is neither dropped nor added."""
    deleted = pd.concat([plan["plan_gone"]["site_id"] for plan in (first, second)])
    old, new = (plan["plan_sites"].query("selected == 1").set_index("site_id") for plan in (first, second))
    in_both = old.index.intersection(new.index)
    old, new = (rows[~rows.index.isin(deleted) | rows.index.isin(in_both)] for rows in (old, new))
    return old, new


def _site_changes(old: gpd.GeoDataFrame, new: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    shapes = pd.concat([new.geometry, old.geometry.to_crs(new.crs).set_crs(new.crs, allow_override=True)])
    shapes = shapes[~shapes.index.duplicated()]
    before, after = old["start"].reindex(shapes.index), new["start"].reindex(shapes.index)
    days = (after - before).dt.days
    change = np.select([before.isna(), after.isna(), days != 0], ["added", "dropped", "moved"], "same")
    columns = {"change": change.astype(object), "days": days.astype(float), "start_a": before, "start_b": after}
    return gpd.GeoDataFrame(columns, geometry=shapes, index=shapes.index).reset_index()


def _profit_sentence(first: Plan, second: Plan) -> str:
    gain = rounded_change(year_profit(first), year_profit(second))
    base = abs(year_profit(first))
    if not abs(gain) > max(_ROUNDING, _NOISE * base):
        return tr("Profit is the same.")
    values = {"money": money(second, abs(gain)), "share": percent(abs(gain) / base, 2) if base else "–"}
    if gain > 0:
        sentence = tr("Profit is up by {money} ({share}).", **values)
    else:
        sentence = tr("Profit is down by {money} ({share}).", **values)
    if is_within_the_gap(first, second):
        sentence += " " + tr("That is within the gap.")
    return sentence


def _site_sentences(sites: gpd.GeoDataFrame) -> list[str]:
    counts = {change: (sites["change"] == change).sum() for change in CHANGES}
    texts = {change: amount(count) for change, count in counts.items()}
    sentences = [tr("Sites added: {added}, dropped: {dropped}, moved: {moved}.", **texts)]
    moved_far = (sites["days"].abs() > ChangeParams.near_days).sum()
    if moved_far < counts["moved"]:
        sentences.append(tr("Moved by over {days} days: {count}.", days=ChangeParams.near_days, count=moved_far))
    return sentences


def change_from(previous: Plan | None, plan: Plan) -> str:
    """What a run changed; "" if it had no last plan, or one of other sites or days."""
    return compare(previous, plan).change if previous and "changed_sites" in plan.summary else ""


def _loss(first: Plan, second: Plan) -> str:
    orders = second["plan_orders"]
    return loss_sentence(orders.assign(before=first.delivered_to(orders["order_id"], orders["mill_id"])))
