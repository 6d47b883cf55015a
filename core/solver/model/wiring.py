"""Builds the network's nodes and arcs from the orders and the storages."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...case.places import MILL, STORAGE, Places
from .arrays import NONE
from .network import SINK, SURPLUS, Arcs, Lots, Network, Nodes, Orders, Roadside, Sources, stage_ends

Outlet = tuple[tuple[int, int], ...]  # its orders, each with its month


@dataclass(frozen=True)
class Storages:
    is_open: np.ndarray  # (storages, periods)
    gain: np.ndarray  # (road states, assortments, slots, storages) less the haul out of each; -inf if barred


@dataclass(frozen=True)
class WoodOnOffer:
    """As in the network."""

    lots: Lots
    sources: Sources
    roadside: Roadside
    options: int
    surplus_price: float
    origins: Places
    destinations: Places


def wire(
    orders: Orders,
    wood: WoodOnOffer,
    storages: Storages,
    place: np.ndarray,
    road_state: np.ndarray,
    breaks: np.ndarray,
) -> Network:
    """`breaks` is a mask of the periods that begin a stage for every assortment, even if nothing changes then."""
    entry = np.full((len(road_state), *place.shape), NONE, np.int32)
    entry[:, :, SURPLUS] = SINK
    outlets = _enter_outlets(entry, orders, place, wood.destinations.is_kind(MILL, place))
    outlet_mills = np.array([orders.mill[outlet[0][0]] for outlet in outlets], int)

    begins = (
        _changes(entry).any(axis=2)
        | (breaks | _changes(road_state) | _changes(storages.is_open.T).any(axis=1))[:, None]
    )
    stage = np.maximum.accumulate(np.where(begins, np.arange(len(begins))[:, None], 0))

    storage = wood.destinations.row_in(STORAGE, place)  # (assortments, slots)
    period, assortment, slot = np.nonzero(_is_open(storages, storage) & begins[:, :, None])
    piles = 1 + len(outlets) + np.arange(len(period))
    entry[period, assortment, slot] = piles
    entry = entry[stage, np.arange(len(place))]
    blank = np.full(1 + len(outlets), NONE)
    nodes = Nodes(
        place=np.concatenate([[NONE], outlet_mills, place[assortment, slot]]),
        assortment=np.concatenate([blank, assortment]),
        period=np.concatenate([blank, period]),
    )

    gain = storages.gain[road_state[period], assortment, :, storage[assortment, slot]]
    heads = entry[period, assortment]
    pile, exit_ = np.nonzero(np.isfinite(gain) & (heads != NONE))
    hauls = _arcs(piles[pile], heads[pile, exit_], gain[pile, exit_])

    following = np.concatenate([entry, np.full_like(entry[:1], NONE)])[
        stage_ends(stage)[period, assortment], assortment, slot
    ]
    holds = _arcs(piles[following != NONE], following[following != NONE], 0.0)

    order, month = np.array([sale for outlet in outlets for sale in outlet], int).reshape(-1, 2).T
    sellers = 1 + np.repeat(np.arange(len(outlets)), [len(outlet) for outlet in outlets])
    sales = _arcs(sellers, SINK, orders.price[order], order, month)

    order, assortment = np.nonzero(orders.takes & orders.is_closing[:, None])
    slot = (place[assortment] == orders.mill[order, None]).argmax(axis=1)
    closings = _arcs(entry[-1, assortment, slot], SINK, orders.price[order], order)

    fields = [np.concatenate(field) for field in zip(sales, hauls, holds, closings)]
    by_tail = np.argsort(fields[0], kind="stable")
    arcs = Arcs(*(field[by_tail] for field in fields))
    return Network(
        orders=orders,
        nodes=nodes,
        arcs=arcs,
        road_state=road_state,
        place=place,
        entry=entry,
        stage=stage,
        **vars(wood),
    )


def _changes(by_period: np.ndarray) -> np.ndarray:
    """Whether each entry differs from the one in the period before; the first period's do."""
    changes = np.ones(by_period.shape, bool)
    changes[1:] = by_period[1:] != by_period[:-1]
    return changes


def _is_open(storages: Storages, storage: np.ndarray) -> np.ndarray:
    """(periods, assortments, slots) whether the slot is a storage that is open."""
    never = np.zeros(storages.is_open.shape[1], bool)  # for NO_PLACE
    return np.vstack([storages.is_open, never]).T[:, storage]


def _enter_outlets(entry: np.ndarray, orders: Orders, place: np.ndarray, is_mill: np.ndarray) -> list[Outlet]:
    """Fill in the mills' slots."""
    node_of: dict[Outlet, int] = {}
    for assortment, slot in np.argwhere(is_mill).tolist():
        buying = np.flatnonzero(orders.takes[:, assortment] & (orders.mill == place[assortment, slot]))
        for period, is_open in enumerate(orders.is_open[buying].T):
            if outlet := tuple(zip(buying[is_open].tolist(), orders.month[buying[is_open], period].tolist())):
                entry[period, assortment, slot] = node_of.setdefault(outlet, 1 + len(node_of))
    return list(node_of)


def _arcs(
    tail: np.ndarray,
    head: np.ndarray | int,
    gain: np.ndarray | float,
    order: np.ndarray | int = NONE,
    month: np.ndarray | int = NONE,
) -> list[np.ndarray]:
    return list(np.broadcast_arrays(tail, head, gain, order, month))
