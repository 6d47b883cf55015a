"""The hauls that the balance may add to the plans', and what they would have cost.

A *lane* leads from one pile to one order or storage. It is given as an entry of 1 m³, so its cost and its revenue are
those of a m³; the balance finds its volume. A site that has a storage sends all its wood there, and none to a mill.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..case.model import Case, Order
from ..case.places import MILL, NO_PLACE, SITE, STORAGE
from ..costs import HAUL_COSTS, Haul, haul_costs_per_m3
from ..network.survey import Survey
from .entries import HAUL, PLAN, RECORDS, SUPPLY, entries, no_entries
from .piles import PILE


class _LaneEnd(NamedTuple):
    """An order or a storage that takes an assortment. An order takes it from the day `opens` to the day `closes`."""

    assortment: str
    to_kind: str
    dest: str
    dest_number: int  # in the case's `destinations`
    order_id: str = ""
    opens: int = 0
    closes: int = 0
    price: float = 0.0


def supply_lanes(
    case: Case,
    wood: pd.DataFrame,
    recorded_deliveries: pd.DataFrame,
    counts: pd.DataFrame,
    year_survey: Callable[[], Survey],
) -> pd.DataFrame:
    """The lanes by which the recorded deliveries, and the stock counted in storages, may have come.

    `wood` is all that has come to any pile. A pile may supply an order if it had wood by the order's last delivery.
    """
    order_ends = _ends_at_recorded_orders(case, recorded_deliveries)
    storage_piles = counts[counts["from_kind"] == STORAGE]
    if order_ends:
        storage_piles = pd.concat([storage_piles, _piles_on_the_way(case, wood)])
    storage_piles = entries(storage_piles[storage_piles["volume"] > 0]).drop_duplicates(PILE)
    ends = order_ends + _ends_at_storages(case, storage_piles)
    if not ends:
        return no_entries()

    sources = _sources(case, pd.concat([wood, storage_piles.assign(start=0)]))  # a storage may pass wood on at any time
    lanes = sources.merge(pd.DataFrame(ends), on="assortment")
    obeys_via = (lanes["via"] == NO_PLACE) | (lanes["via"] == lanes["dest_number"])
    is_sale = (lanes["to_kind"] == MILL) & (lanes["ready"] <= lanes["closes"])
    is_storing = (lanes["to_kind"] == STORAGE) & (lanes["from_kind"] == SITE)
    lanes = lanes[obeys_via & (is_sale | is_storing)]
    lanes = lanes.assign(start=lanes["opens"], end=lanes["closes"])
    return entries(lanes, kind=SUPPLY, source=RECORDS, volume=1.0, cost=_costs_per_m3(case, lanes, year_survey()))


def substitute_lanes(
    case: Case, recorded_wood: pd.DataFrame, hauls: pd.DataFrame, year_survey: Callable[[], Survey]
) -> pd.DataFrame:
    """The lanes by which wood that the records have cut may take the place of the plans' `hauls` to orders.

    The order must have been open on some day on which the pile was being cut.
    """
    served = set(hauls["order_id"][hauls["kind"] == HAUL])
    ends = [
        end
        for order in case.orders
        if order.id in served
        for end in _ends_at_order(case, order, order.start, order.end)
    ]
    if not (ends and len(recorded_wood)):
        return no_entries()

    last_days = recorded_wood.groupby(PILE, as_index=False)["end"].max()
    sources = _sources(case, recorded_wood).merge(last_days, on=PILE)
    lanes = sources[sources["via"] == NO_PLACE].merge(pd.DataFrame(ends), on="assortment")
    lanes = lanes.assign(
        start=np.maximum(lanes["ready"], lanes["opens"]),
        end=np.minimum(lanes["end"], lanes["closes"]),
        revenue=lanes["price"],
    )
    lanes = lanes[lanes["start"] <= lanes["end"]]
    return entries(lanes, kind=HAUL, source=PLAN, volume=1.0, cost=_costs_per_m3(case, lanes, year_survey()))


def _sources(case: Case, wood: pd.DataFrame) -> pd.DataFrame:
    """The piles that have had wood, in places that the case still has. Beside the fields of PILE, each has:

    - `ready`, the day of its first wood;
    - `origin_number`, its place in the case's `origins`;
    - `via`, the storage to which its wood must go, as a number in the case's `destinations`, or else NO_PLACE.
    """
    via_by_origin = np.full(len(case.origins), NO_PLACE)
    storage_rows = [NO_PLACE if site.storage is None else site.storage for site in case.sites]
    via_by_origin[case.origins.numbers(SITE)] = case.destinations.number(STORAGE, storage_rows)

    piles = wood[wood["volume"] > 0].groupby(PILE, as_index=False)["start"].min().rename(columns={"start": "ready"})
    piles["origin_number"] = case.origins.find(piles["from_kind"], piles["origin"])
    piles = piles[piles["origin_number"] != NO_PLACE]
    return piles.assign(via=via_by_origin[piles["origin_number"].to_numpy()])


def _piles_on_the_way(case: Case, wood: pd.DataFrame) -> pd.DataFrame:
    """The piles in storages through which some sites' wood must pass to reach a mill, as rows of 1 m³."""
    sources = _sources(case, wood)
    sources = sources[sources["via"] != NO_PLACE]
    storage_ids = case.destinations.id[sources["via"].to_numpy()]
    return sources[["assortment"]].assign(from_kind=STORAGE, origin=storage_ids, start=0, volume=1.0)


def _ends_at_order(case: Case, order: Order, opens: int, closes: int) -> list[_LaneEnd]:
    mill_id = case.mills[order.mill].id
    number = int(case.destinations.numbers(MILL)[order.mill])
    return [_LaneEnd(name, MILL, mill_id, number, order.id, opens, closes, order.price) for name in order.assortments]


def _ends_at_recorded_orders(case: Case, recorded_deliveries: pd.DataFrame) -> list[_LaneEnd]:
    """Each is open from its order's first recorded delivery to its last."""
    with_wood = recorded_deliveries[recorded_deliveries["volume"] > 0]
    days = with_wood.groupby("order_id").agg({"start": "min", "end": "max"})
    ends = []
    for order in case.orders:
        if order.id in days.index:
            first, last = days.loc[order.id]
            ends += _ends_at_order(case, order, first, last)
    return ends


def _ends_at_storages(case: Case, piles: pd.DataFrame) -> list[_LaneEnd]:
    numbers = case.destinations.find(piles["from_kind"], piles["origin"])
    return [
        _LaneEnd(assortment, STORAGE, storage_id, number)
        for assortment, storage_id, number in zip(piles["assortment"], piles["origin"], numbers)
    ]


def _costs_per_m3(case: Case, lanes: pd.DataFrame, survey: Survey) -> np.ndarray:
    """The sum of all the haul costs, by the shortest route in any season.

    A lane with no route or no tariff is not barred, since the wood did come. It pays the dearest rate of the others.
    """
    origin, destination = lanes["origin_number"].to_numpy(int), lanes["dest_number"].to_numpy(int)
    km = survey.routes.km.min(axis=0)[origin, destination]
    rates = np.zeros((len(HAUL_COSTS), len(lanes)))
    for assortment, rows in lanes.groupby("assortment").indices.items():
        rates[:, rows] = list(haul_costs_per_m3(case, Haul(str(assortment), km[rows], destination[rows])).values())
    dearest = rates.max(axis=1, initial=0, where=np.isfinite(rates), keepdims=True)
    return np.asarray(np.where(np.isinf(rates), dearest, rates).sum(axis=0))
