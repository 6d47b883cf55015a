"""Rules 7 to 9: the orders, the tariffs and the storages as the network of the wood."""

from __future__ import annotations

from datetime import date

import numpy as np

from ...case.model import HALF_MONTHS, Case
from ...network.routes import haul_rate
from ...network.survey import Survey
from ..model.arrays import NONE
from ..model.network import SURPLUS, Lots, Network, Orders
from ..model.sites import Sites
from ..model.wiring import Storages, wire


def opening_stock(case: Case) -> dict[tuple[int, str], float]:
    return {key: volume for key, volume in (case.opening or {}).items() if volume > 0}


def assortment_names(case: Case) -> list[str]:
    names = {name for site in case.sites for name in site.yields} | {name for _, name in opening_stock(case)}
    return sorted(names, key=str.casefold)


def priority_numbers(case: Case) -> list[int]:
    """By level."""
    return sorted({order.priority for order in case.orders} - {0}, reverse=True)


def network_of(case: Case, survey: Survey, sites: Sites, unit: float, merged: bool) -> Network:
    """If `merged`, a stage runs on to the next 1st or 16th, unless something changes for its assortment."""
    names, routes, mills = assortment_names(case), survey.routes, len(case.mills)
    orders = _orders(case, survey, names, unit)
    place = _slots(case, orders)
    entry_cost = np.array([0.0] * mills + [storage.cost_m3 for storage in case.storages])

    def haul_gains(assortment: int, origins: np.ndarray) -> np.ndarray:
        """(road states, slots, origins)"""
        slots = np.flatnonzero(place[assortment] != NONE)
        places = place[assortment, slots, None]
        rate = haul_rate(case.tariffs, names[assortment], routes.km[:, origins, places])
        gains = np.full((len(routes.km), place.shape[1], len(origins)), -np.inf)
        gains[:, slots] = -(rate + entry_cost[places]) / unit
        return gains

    assortment, site = np.nonzero((sites.yields > 0).T & sites.possible)
    stock = opening_stock(case)
    lots = Lots(
        site=np.concatenate([site, np.full(len(stock), NONE)]),
        assortment=np.concatenate([assortment, np.array([names.index(name) for _, name in stock], int)]),
        volume=np.concatenate([sites.yields[site, assortment], list(stock.values())]),
        gain=np.full((len(routes.km), place.shape[1], len(site) + len(stock)), -np.inf),
    )
    own_storage = np.array([NONE if own.storage is None else mills + own.storage for own in case.sites])
    storage_places = mills + np.arange(len(case.storages))
    onward = np.empty((len(routes.km), *place.shape, len(case.storages)))
    for index, places in enumerate(place[:, :, None]):
        own = np.flatnonzero(assortment == index)
        bypasses = (own_storage[site[own]] != NONE) & (own_storage[site[own]] != places)
        lots.gain[:, :, own] = np.where(bypasses, -np.inf, haul_gains(index, site[own]))
        from_storages = haul_gains(index, len(sites) + np.arange(len(case.storages)))
        onward[:, index] = np.where(storage_places == places, -np.inf, from_storages)
    for lot, (storage, _) in enumerate(stock, len(site)):
        lots.gain[:, place[lots.assortment[lot]] == mills + storage, lot] = 0  # it is there already
    surplus_price = case.settings.surplus_price / unit
    lots.gain[:, SURPLUS] = surplus_price

    last_days = survey.period_starts[1:] - 1
    is_open = [last_days <= (storage.closes or case.settings.end) for storage in case.storages]
    storages = Storages(np.array(is_open, bool).reshape(-1, len(last_days)), onward)
    breaks = np.array([not merged or date.fromordinal(day).day in HALF_MONTHS for day in survey.period_starts[:-1]])
    return wire(orders, lots, storages, place, routes.state, len(sites), mills, surplus_price, breaks)


def _orders(case: Case, survey: Survey, names: list[str], unit: float) -> Orders:
    orders, priorities = case.orders, priority_numbers(case)
    first, last = survey.period_starts[:-1], survey.period_starts[1:] - 1
    is_open = np.array([(order.start <= first) & (last <= order.end) for order in orders], bool)
    takes = np.array([[name in order.assortments for name in names] for order in orders], bool)
    return Orders(
        mill=np.array([order.mill for order in orders], int),
        takes=takes.reshape(len(orders), len(names)),
        is_open=is_open,
        volume=np.where(is_open.any(axis=1), [order.volume for order in orders], 0.0),
        price=np.array([order.price for order in orders]) / unit,
        level=np.array([priorities.index(order.priority) if order.priority else NONE for order in orders], int),
    )


def _slots(case: Case, orders: Orders) -> np.ndarray:
    """(assortments, slots) surplus, the mills that buy the assortment, then the storages if any mill does."""
    storages = list(range(len(case.mills), len(case.mills) + len(case.storages)))
    buyers = [np.unique(orders.mill[takes]).tolist() for takes in orders.takes.T]
    places = [[NONE, *own, *storages] if own else [NONE] for own in buyers]
    width = max(map(len, places), default=1)
    return np.array([own + [NONE] * (width - len(own)) for own in places], int).reshape(-1, width)
