"""Rules 7 to 9 and 12: the orders, the tariffs, the storages and the roadside as the network of the wood."""

from __future__ import annotations

from datetime import date

import numpy as np

from ...case.model import HALF_MONTHS, Case
from ...costs import Haul, haul_costs_per_m3
from ...network.survey import Survey
from ..model.arrays import NONE
from ..model.network import SURPLUS, Lots, Network, Orders, Roadside, Sources
from ..model.sites import Sites
from ..model.wiring import Storages, Wood, wire

_NO_WAIT = -1  # days


def assortment_names(case: Case) -> list[str]:
    names = {stock.assortment for stock in case.opening}.union(*(site.assortments for site in case.sites))
    return sorted(names, key=str.casefold)


def priority_numbers(case: Case) -> list[int]:
    """By level."""
    return sorted({order.priority for order in case.orders} - {0}, reverse=True)


def network_of(case: Case, survey: Survey, sites: Sites, unit: float, merged: bool) -> Network:
    """If `merged`, a stage runs on to the next 1st or 16th, unless something changes for its assortment."""
    market = _Market(case, survey, unit)
    last_days = survey.period_starts[1:] - 1
    is_open = [last_days <= (storage.closes or case.settings.end) for storage in case.storages]
    storages = Storages(np.array(is_open, bool).reshape(-1, len(last_days)), market.onward_gains())
    breaks = np.array([not merged or date.fromordinal(day).day in HALF_MONTHS for day in survey.period_starts[:-1]])
    return wire(market.orders, market.wood(sites), storages, market.place, survey.routes.state, len(case.mills), breaks)


class _Market:
    def __init__(self, case: Case, survey: Survey, unit: float) -> None:
        self.case, self.survey, self.unit, self.names = case, survey, unit, assortment_names(case)
        self.orders = _orders(case, survey, self.names, unit)
        self.place = _slots(case, self.orders)

    def _haul_gains(self, assortment: int, origins: np.ndarray) -> np.ndarray:
        """(road states, slots, origins)"""
        case, km = self.case, self.survey.haul_km
        slots = np.flatnonzero(self.place[assortment] != NONE)
        places = self.place[assortment, slots, None]
        rates = haul_costs_per_m3(case, Haul(self.names[assortment], km[:, origins, places], places))
        gains = np.full((len(km), self.place.shape[1], len(origins)), -np.inf)
        gains[:, slots] = -sum(rates.values()) / self.unit
        return gains

    def onward_gains(self) -> np.ndarray:
        """As `Storages.gain`."""
        case, storages = self.case, np.arange(len(self.case.storages))
        gains = np.empty((len(self.survey.routes.km), *self.place.shape, len(storages)))
        for index, places in enumerate(self.place[:, :, None]):
            stays = len(case.mills) + storages == places
            gains[:, index] = np.where(stays, -np.inf, self._haul_gains(index, len(case.sites) + storages))
        return gains

    def wood(self, sites: Sites) -> Wood:
        """The last lots are the case's opening stock, in its order. Each of those is a source of its own."""
        case, opening, stands = self.case, self.case.opening, len(sites.stands)
        sort, site = np.nonzero((sites.yields > 0).T & sites.possible)
        assortment = np.append(sort, np.array([self.names.index(stock.assortment) for stock in opening], int))
        owner = np.append(sites.stands.of[site], stands + np.arange(len(opening)))
        _, lot, source = np.unique(assortment * (stands + len(opening)) + owner, return_index=True, return_inverse=True)
        volume = np.append(sites.yields[site, sort], [stock.volume for stock in opening])
        lots = Lots(np.append(site, np.full(len(opening), NONE)), assortment, volume, source)

        lies_at = [NONE if stock.site is None else stock.site for stock in opening]
        origin = np.append(sites.stands.of[site], np.array(lies_at, int))[lot]
        gain = self._source_gains(assortment[lot], origin)
        keepings = [case.keeping(name) for name in self.names]
        days, loss = np.array([(own.wait_days, own.loss_m3day / self.unit) for own in keepings]).T[:, assortment[lot]]
        for stock, own in zip(opening, source[len(site) :].tolist()):
            if stock.storage is None:
                age = case.settings.warm_days(stock.date or case.settings.start, case.settings.start)
                days[own] -= age
                gain[:, :, own] -= loss[own] * age
            else:
                days[own] = _NO_WAIT
                is_there = self.place[assortment[lot[own]]] == len(case.mills) + stock.storage
                gain[:, :, own] = np.where(is_there, 0, -np.inf)
        gain[:, SURPLUS] = surplus_price = case.settings.surplus_price / self.unit
        kinds, keeping = np.unique(np.column_stack([days, loss]), axis=0, return_inverse=True)
        sources = Sources(origin, assortment[lot], keeping.ravel(), gain)
        warm_before = case.settings.warm_days(case.settings.start, self.survey.period_starts[:-1])
        return Wood(lots, sources, Roadside(warm_before, *kinds.T), len(sites), stands, surplus_price)

    def _source_gains(self, assortment: np.ndarray, origin: np.ndarray) -> np.ndarray:
        case = self.case
        gain = np.empty((len(self.survey.routes.km), self.place.shape[1], len(origin)))
        via = np.array([NONE if site.storage is None else len(case.mills) + site.storage for site in case.sites])
        for index, places in enumerate(self.place[:, :, None]):
            own = np.flatnonzero(assortment == index)
            bypasses = (via[origin[own]] != NONE) & (via[origin[own]] != places)
            gain[:, :, own] = np.where(bypasses, -np.inf, self._haul_gains(index, origin[own]))
        return gain


def _orders(case: Case, survey: Survey, names: list[str], unit: float) -> Orders:
    orders, priorities = case.orders, priority_numbers(case)
    first, last = survey.period_starts[:-1], survey.period_starts[1:] - 1
    is_open = np.array([(order.start <= first) & (last <= order.end) for order in orders], bool)
    takes = np.array([[name in order.assortments for name in names] for order in orders], bool)
    month = np.full(is_open.shape, NONE)
    months = [(index, own) for index, order in enumerate(orders) for own in order.months]
    for number, (index, own) in enumerate(months):
        month[index, (own.start <= first) & (last <= own.end)] = number
    return Orders(
        mill=np.array([order.mill for order in orders], int),
        takes=takes.reshape(len(orders), len(names)),
        is_open=is_open,
        volume=np.where(is_open.any(axis=1), [order.volume for order in orders], 0.0),
        price=np.array([order.price for order in orders]) / unit,
        month=month,
        month_room=np.array([own.room for _, own in months], float),
        level=np.array([priorities.index(order.priority) if order.priority else NONE for order in orders], int),
    )


def _slots(case: Case, orders: Orders) -> np.ndarray:
    """(assortments, slots) surplus, the mills that buy the assortment, then the storages if any mill does."""
    storages = list(range(len(case.mills), len(case.mills) + len(case.storages)))
    buyers = [np.unique(orders.mill[takes]).tolist() for takes in orders.takes.T]
    places = [[NONE, *own, *storages] if own else [NONE] for own in buyers]
    width = max(map(len, places), default=1)
    return np.array([own + [NONE] * (width - len(own)) for own in places], int).reshape(-1, width)
