"""Rechecks rules 13 and 14: how fast the mills take wood, and the trucks can bring it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ..network.hauling import USUAL_TRUCK
from .comparing import CENTS, TENTHS, compare
from .ledger import M3, Ledger

_HOURS = 0.0005  # the rounding of a flow's driving time


class Months:
    """Arrays are by month of each steady order."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger, orders = ledger, ledger.case.orders
        self.months = [(at, month) for at, order in enumerate(orders) for month in order.months]
        by_period = np.zeros((len(orders) + 1, ledger.periods))
        np.add.at(by_period, (ledger.order, ledger.period), ledger.volume)
        first = ledger.breaks[:-1]
        self.delivered = np.array(
            [
                month.earlier + by_period[at, (month.start <= first) & (first <= month.end)].sum()
                for at, month in self.months
            ]
        )
        self.short = np.maximum([month.least for _, month in self.months] - self.delivered, 0)
        self.fines = self.short * [orders[at].short_m3 for at, _ in self.months]

    def faults(self) -> Iterator[str]:
        ledger = self.ledger
        for (at, month), delivered in zip(self.months, self.delivered):
            if delivered > max(month.most, month.earlier) + M3:
                yield f"order {ledger.case.orders[at].id} gets more than it takes in a month"
        least, most = [month.least for _, month in self.months], [month.most for _, month in self.months]
        yield from compare(
            ledger, "plan_months", M3, least=least, most=most, delivered=self.delivered, short=self.short
        )
        yield from compare(ledger, "plan_months", CENTS, short_cost=self.fines)


class Trucks:
    """Arrays are by period."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.settings, self.trucks = ledger, ledger.case.settings, ledger.case.trucks or [USUAL_TRUCK]
        self._daily = [self.settings.truck_use * truck.hours_day * truck.days_week / 7 for truck in self.trucks]
        self._worked = np.array([daily * ledger.days_present(truck) for truck, daily in zip(self.trucks, self._daily)])
        self._loads = ledger.volume / np.array([*map(self._payload, range(ledger.periods))])[ledger.period]
        standing = (self.settings.load_min + self.settings.unload_min) / 60
        self._by_flow = self._loads * (2 * ledger.flows["hours"].to_numpy() + standing)
        self.hours, self.slack = self._total(ledger.period, ledger.periods)

    def _payload(self, period: int) -> float:
        """The mean, by the hours worked in the period; failing any, in the plan; failing any, on a usual day."""
        weights = next(filter(any, (self._worked[:, period], self._worked.sum(axis=1), self._daily)))
        return float(np.average([truck.payload for truck in self.trucks], weights=weights))

    def _total(self, index: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
        """The hours by some index of the flows, and how far rounding may have put them off."""
        hours, loads = (self.ledger.total(index, count, own) for own in (self._by_flow, self._loads))
        return hours, CENTS + 2 * _HOURS * loads

    @cached_property
    def own(self) -> np.ndarray:
        """NaN with no trucks table."""
        return self._worked.sum(axis=0) if self.ledger.case.trucks else np.full(self.ledger.periods, np.nan)

    def faults(self) -> Iterator[str]:
        ledger, price = self.ledger, self.settings.hire_hour
        over = np.fmax(self.hours - self.own, 0)
        for period in np.flatnonzero(over > self.slack) if price is None else ():
            yield f"the trucks are overloaded in period {period + 1}"
        hired = np.zeros(ledger.periods) if price is None else over
        yield from compare(ledger, "plan_periods", self.slack, truck_h=self.hours, own_h=self.own, hired_h=hired)
        yield from compare(ledger, "plan_periods", CENTS + self.slack * (price or 0), hire_cost=hired * (price or 0))
        each = np.mean(self._daily) * np.diff(ledger.breaks)
        yield from compare(ledger, "plan_periods", CENTS + self.slack / each, trucks=self.hours / each)
        by_site, slack = self._total(ledger.site, len(ledger.case.sites))
        yield from compare(ledger, "plan_sites", slack, truck_h=by_site)
        stated = ledger.plan["plan_periods"]
        for key, value in (("truck_hours", stated["truck_h"].sum()), ("peak_trucks", stated["trucks"].max())):
            if not abs(ledger.plan.number(key) - value) <= TENTHS:
                yield f"the stated {key} is {ledger.plan.number(key):.2f}, not {value:.2f}"
