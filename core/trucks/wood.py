"""The wood that a plan moves in the days to be scheduled: where and when it lies ready, and who takes it."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..costs import HAULING, Haul
from ..solver.model.arrays import pick
from .lots import split_flows, still_to_go
from .matching import Matched
from .numbering import Numbering
from .orders import order_book
from .piles import piles_of, supply_of


class WoodToHaul:
    """`lots` are the plan's flows as far as they fall in these `days`, with what earlier trips have left of them.
    `split_flows` names their fields.

    The search begins with these lots. Later it may send any wood of the `piles` to any of the `orders` that takes it.
    """

    def __init__(self, matched: Matched, case_period_starts: np.ndarray, days: int) -> None:
        numbering = Numbering(matched, case_period_starts, days)
        self.matched = matched
        self.case = matched.case
        self.days = days
        self.period_starts = np.unique(numbering.period_starts.clip(0))
        self.stops = numbering.stops
        self.assortments = numbering.assortments
        self.pile_at = numbering.pile_at
        self._pile_stop = numbering.pile_stop
        self._open_until = self._last_open_days()

        supply = supply_of(numbering)
        planned = split_flows(numbering, supply)
        self.orders = order_book(numbering, planned)
        lots = self.within_rules(still_to_go(numbering, planned))
        self.lots = lots[lots["last"] >= 0].reset_index(drop=True)
        self.piles = piles_of(numbering, supply, planned, self.lots, self._open_until)

    def _last_open_days(self) -> np.ndarray:
        """By stop. Only a storage can close before the plan's end."""
        last_days = np.full(len(self.stops), self.matched.last)
        for stop in np.flatnonzero(self.stops.is_storage):
            if closes := self.stops.items[stop].closes:
                last_days[stop] = min(closes, self.matched.last)
        return last_days - self.matched.first

    def within_rules(self, lots: pd.DataFrame) -> pd.DataFrame:
        """The lots, with `first` and `last` narrowed to the days of the order and of the storages at either end.

        A lot for a steady order also stays in the month of its `day`.
        """
        orders, order = self.orders, lots["order"].to_numpy()
        month = orders.month[order, np.minimum(lots["day"], self.days)]
        after_the_plan = self.period_starts[-1]
        first_days = [
            lots["first"],
            pick(orders.first, order, 0),
            pick(orders.months["first"].to_numpy(int), month, 0),
        ]
        last_days = [
            lots["last"],
            pick(orders.last, order, after_the_plan),
            pick(orders.months["last"].to_numpy(int), month, after_the_plan),
            self._open_until[self._pile_stop[lots["pile"]]],
            self._open_until[lots["dest"]],
        ]
        return lots.assign(first=np.max(first_days, axis=0), last=np.min(last_days, axis=0))

    def opening_room(self, storage_stop: int) -> float:
        """The m³ that a storage can still take before the first day."""
        opening_stock = self.piles.cut_by[self.piles.stop == storage_stop, 0].sum()
        return float(max(self.stops.items[storage_stop].capacity - opening_stock, 0))

    def tariff_rates(self, stacks: pd.DataFrame, km: np.ndarray) -> np.ndarray:
        """For rows with `pile` and `dest`: what a m³ costs over these km by the tariffs; inf if they bar the haul."""
        rates = np.full(len(stacks), np.inf)
        destination = self.stops.numbers_in(self.case.destinations)[stacks["dest"]]
        for assortment, rows in stacks.groupby(self.piles.assortment[stacks["pile"]]).indices.items():
            rates[rows] = HAULING.per_m3(self.case, Haul(self.assortments[assortment], km[rows], destination[rows]))
        return rates
