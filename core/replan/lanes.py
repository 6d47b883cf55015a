"""The ways by which recorded deliveries and counted stock may have come, and what they would have cost."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import pandas as pd

from ..case.model import Case
from ..costs import HAUL_COSTS, Haul, haul_costs_per_m3
from ..network.survey import Survey
from ..solver.model.arrays import NONE
from .entries import HAUL, PILE, PLAN, RECORDS, SUPPLY, entries

_TARGET = ["assortment", "to_kind", "dest", "place", "order_id", "start", "end"]


def supply_lanes(
    case: Case, wood: pd.DataFrame, recorded: pd.DataFrame, counts: pd.DataFrame, land: Callable[[], Survey]
) -> pd.DataFrame:
    """An entry of 1 m³ for each. `wood` is all that has come to any pile, and `recorded` are the deliveries."""
    sources = _sources(case, wood)
    sales = _to_orders(case, recorded)
    stored = counts[counts["from_kind"] == "storage"]
    if sales:  # some sites sell only through their storage
        through = sources[sources["via"] != NONE]
        names = [case.storages[at].id for at in through["via"]]
        stored = pd.concat([stored, through.assign(from_kind="storage", origin=names, start=0, volume=1.0)])
    stored = entries(stored[stored["volume"] > 0]).drop_duplicates(PILE)
    place = {storage.id: len(case.mills) + at for at, storage in enumerate(case.storages)}
    storing = [
        (sort, "storage", name, place[name], "", 0, 0) for name, sort in zip(stored["origin"], stored["assortment"])
    ]
    if not (sales or storing):
        return entries()
    sources = _sources(case, pd.concat([wood, stored.assign(start=0)]))
    lanes = sources.rename(columns={"start": "ready"}).merge(
        pd.DataFrame(sales + storing, columns=_TARGET), on="assortment"
    )
    is_open = (lanes["via"] == NONE) | (lanes["via"] + len(case.mills) == lanes["place"])
    is_open &= np.where(lanes["to_kind"] == "mill", lanes["ready"] <= lanes["end"], lanes["from_kind"] == "site")
    lanes = lanes[is_open].reset_index(drop=True)
    return entries(lanes, kind=SUPPLY, source=RECORDS, volume=1.0, cost=_haul_costs(case, lanes, land()))


def substitute_lanes(case: Case, cut: pd.DataFrame, hauls: pd.DataFrame, land: Callable[[], Survey]) -> pd.DataFrame:
    """A haul of 1 m³ from each pile of recorded `cut` wood to each order for which the plans' `hauls` stand in."""
    served = set(hauls["order_id"][hauls["kind"] == HAUL])
    orders = [
        (sort, case.mills[order.mill].id, order.mill, order.id, order.start, order.end, order.price)
        for order in case.orders
        if order.id in served
        for sort in order.assortments
    ]
    if not (orders and len(cut)):
        return entries()
    columns = ["assortment", "dest", "place", "order_id", "opens", "closes", "revenue"]
    sources = _sources(case, cut).merge(cut.groupby(PILE, as_index=False)["end"].max())
    lanes = sources[sources["via"] == NONE].merge(pd.DataFrame(orders, columns=columns))
    lanes = lanes.assign(
        start=np.maximum(lanes["start"], lanes["opens"]), end=np.minimum(lanes["end"], lanes["closes"])
    )
    lanes = lanes[lanes["start"] <= lanes["end"]].reset_index(drop=True)
    return entries(lanes, kind=HAUL, to_kind="mill", source=PLAN, volume=1.0, cost=_haul_costs(case, lanes, land()))


def _sources(case: Case, wood: pd.DataFrame) -> pd.DataFrame:
    """The piles, each with the `start` of its first wood, its `row` among the routes, and the storage it goes `via`."""
    rows = {("site", site.id): at for at, site in enumerate(case.sites)}
    rows.update({("storage", own.id): len(case.sites) + at for at, own in enumerate(case.storages)})
    via = np.array(
        [NONE if site.storage is None else site.storage for site in case.sites] + [NONE] * len(case.storages)
    )
    piles = wood[wood["volume"] > 0].groupby(PILE, as_index=False)["start"].min()
    row = np.array([rows.get(place, NONE) for place in zip(piles["from_kind"], piles["origin"])], int)
    return piles.assign(row=row, via=via[row])[row != NONE]


def _to_orders(case: Case, recorded: pd.DataFrame) -> list[tuple]:
    spans = recorded[recorded["volume"] > 0].groupby("order_id").agg({"start": "min", "end": "max"})
    return [
        (sort, "mill", case.mills[order.mill].id, order.mill, order.id, *spans.loc[order.id])
        for order in case.orders
        if order.id in spans.index
        for sort in order.assortments
    ]


def _haul_costs(case: Case, lanes: pd.DataFrame, land: Survey) -> np.ndarray:
    """By the shortest way in any season. The wood did come, so where none is known it pays the dearest rate."""
    destination = lanes["place"].to_numpy(int)
    km = land.routes.km.min(axis=0)[lanes["row"].to_numpy(int), destination]
    rates = np.zeros((len(HAUL_COSTS), len(lanes)))
    for name, rows in lanes.groupby("assortment").indices.items():
        rates[:, rows] = list(haul_costs_per_m3(case, Haul(str(name), km[rows], destination[rows])).values())
    dearest = rates.max(axis=1, initial=0, where=np.isfinite(rates), keepdims=True)
    return np.asarray(np.where(np.isinf(rates), dearest, rates).sum(axis=0))
