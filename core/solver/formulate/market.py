"""Rules 7 to 9, 12 and 23: the orders, the tariffs, the storages and the roadside as the network of the wood."""

from __future__ import annotations

from datetime import date

import numpy as np

from ...case.model import HALF_MONTHS, Case, Order
from ...case.places import NO_PLACE, STORAGE
from ...costs import Haul, haul_costs_per_m3
from ...network.survey import Survey
from ..model.arrays import NONE
from ..model.network import SURPLUS, Lots, Network, Orders, Roadside, Sources
from ..model.options import Options
from ..model.wiring import Storages, WoodOnOffer, wire

_NO_WAIT = -1  # days


def assortment_names(case: Case) -> list[str]:
    names = {stock.assortment for stock in case.opening}.union(*(site.assortments for site in case.sites))
    return sorted(names, key=str.casefold)


def priority_numbers(case: Case) -> list[int]:
    """By level."""
    priorities = {order.priority for order in case.orders} | {stock.priority for stock in case.closing}
    return sorted(priorities - {0}, reverse=True)


def network_of(case: Case, survey: Survey, options: Options, unit: float, merged: bool) -> Network:
    """If `merged`, a stage runs on to the next 1st or 16th, unless something changes for its assortment."""
    market = _Market(case, survey, unit)
    last_days = survey.period_starts[1:] - 1
    is_open = [last_days <= (storage.closes or case.settings.end) for storage in case.storages]
    storages = Storages(np.array(is_open, bool).reshape(-1, len(last_days)), market.onward_gains())
    breaks = np.array([not merged or date.fromordinal(day).day in HALF_MONTHS for day in survey.period_starts[:-1]])
    return wire(market.orders, market.wood(options), storages, market.place, survey.routes.state, breaks)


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
        origins = self.case.origins.numbers(STORAGE)
        destinations = self.case.destinations.numbers(STORAGE)
        gains = np.empty((len(self.survey.routes.km), *self.place.shape, len(origins)))
        for assortment, places in enumerate(self.place[:, :, None]):
            stays = destinations == places
            gains[:, assortment] = np.where(stays, -np.inf, self._haul_gains(assortment, origins))
        return gains

    def wood(self, options: Options) -> WoodOnOffer:
        """The last lots are the case's opening stock, in its order. Each of those is a source of its own."""
        case, opening, sites = self.case, self.case.opening, len(options.sites)
        sort, option = np.nonzero((options.yields > 0).T & options.possible)
        assortment = np.append(sort, np.array([self.names.index(stock.assortment) for stock in opening], int))
        owner = np.append(options.sites.of[option], sites + np.arange(len(opening)))
        _, lot, source = np.unique(assortment * (sites + len(opening)) + owner, return_index=True, return_inverse=True)
        volume = np.append(options.yields[option, sort], [stock.volume for stock in opening])
        lots = Lots(np.append(option, np.full(len(opening), NONE)), assortment, volume, source)

        lies_at = [NONE if stock.site is None else stock.site for stock in opening]
        origin = np.append(options.sites.of[option], np.array(lies_at, int))[lot]
        gain = self._source_gains(assortment[lot], origin)
        keepings = [case.keeping(name) for name in self.names]
        days, loss = np.array([(keeping.wait_days, keeping.loss_m3day / self.unit) for keeping in keepings]).T
        days, loss = days[assortment[lot]], loss[assortment[lot]]  # by source
        for stock, pile in zip(opening, source[len(option) :].tolist()):
            if stock.storage is None:
                age = case.settings.warm_days(stock.date or case.settings.start, case.settings.start)
                days[pile] -= age
                gain[:, :, pile] -= loss[pile] * age
            else:
                days[pile] = _NO_WAIT
                is_there = self.place[assortment[lot[pile]]] == case.destinations.number(STORAGE, stock.storage)
                gain[:, :, pile] = np.where(is_there, 0, -np.inf)
        gain[:, SURPLUS] = surplus_price = case.settings.surplus_price / self.unit
        kinds, keeping = np.unique(np.column_stack([days, loss]), axis=0, return_inverse=True)
        sources = Sources(origin, assortment[lot], keeping.ravel(), gain)
        warm_before = case.settings.warm_days(case.settings.start, self.survey.period_starts[:-1])
        return WoodOnOffer(
            lots, sources, Roadside(warm_before, *kinds.T), len(options), surplus_price, case.origins, case.destinations
        )

    def _source_gains(self, assortment: np.ndarray, origin: np.ndarray) -> np.ndarray:
        case = self.case
        gain = np.empty((len(self.survey.routes.km), self.place.shape[1], len(origin)))
        via = case.destinations.number(
            STORAGE, [NO_PLACE if site.storage is None else site.storage for site in case.sites]
        )
        for index, places in enumerate(self.place[:, :, None]):
            sources = np.flatnonzero(assortment == index)
            bypasses = (via[origin[sources]] != NO_PLACE) & (via[origin[sources]] != places)
            gain[:, :, sources] = np.where(bypasses, -np.inf, self._haul_gains(index, origin[sources]))
        return gain


def _closing_orders(case: Case, survey: Survey) -> list[Order]:
    """Each row of closing stock as an order of its storage, which is open in the last period."""
    last_period = int(survey.period_starts[-2]), case.settings.end
    places = case.destinations.numbers(STORAGE).tolist()
    return [
        Order("", 0, places[row.storage], (row.assortment,), "", row.volume, row.price, *last_period, row.priority)
        for row in case.closing
    ]


def _orders(case: Case, survey: Survey, names: list[str], unit: float) -> Orders:
    orders, priorities = [*case.orders, *_closing_orders(case, survey)], priority_numbers(case)
    first, last = survey.period_starts[:-1], survey.period_starts[1:] - 1
    is_open = np.array([(order.start <= first) & (last <= order.end) for order in orders], bool)
    takes = np.array([[name in order.assortments for name in names] for order in orders], bool)
    month = np.full(is_open.shape, NONE)
    months = [(index, steady) for index, order in enumerate(orders) for steady in order.months]
    for number, (index, steady) in enumerate(months):
        month[index, (steady.start <= first) & (last <= steady.end)] = number
    return Orders(
        mill=np.array([order.mill for order in orders], int),
        is_closing=np.arange(len(orders)) >= len(case.orders),
        takes=takes.reshape(len(orders), len(names)),
        is_open=is_open,
        volume=np.where(is_open.any(axis=1), [order.volume for order in orders], 0.0),
        price=np.array([order.price for order in orders]) / unit,
        month=month,
        month_room=np.array([steady.room for _, steady in months], float),
        level=np.array([priorities.index(order.priority) if order.priority else NONE for order in orders], int),
    )


def _slots(case: Case, orders: Orders) -> np.ndarray:
    """(assortments, slots) surplus, the mills that buy the assortment, then the storages if any order takes it."""
    storages = case.destinations.numbers(STORAGE).tolist()
    places = [
        [NONE, *np.unique(orders.mill[takes & ~orders.is_closing]).tolist(), *storages] if takes.any() else [NONE]
        for takes in orders.takes.T
    ]
    width = max(map(len, places), default=1)
    return np.array([slots + [NONE] * (width - len(slots)) for slots in places], int).reshape(-1, width)
