"""Rechecks rules 13 and 14: how fast the mills take wood, and the trucks can bring it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .comparing import CENTS, TENTHS, compare, compare_summary
from .ledger import M3, Ledger

_HOURS = 0.0005  # the rounding of a flow's driving time


def months(ledger: Ledger) -> Iterator[str]:
    """Rule 13, and plan_months. Arrays are by month of each steady order."""
    orders = ledger.case.orders
    order_months = [(row, month) for row, order in enumerate(orders) for month in order.months]
    by_period = np.zeros((len(orders) + 1, ledger.periods))  # the last row takes the flows with no order
    np.add.at(by_period, (ledger.order, ledger.period), ledger.volume)
    starts = ledger.period_starts[:-1]
    delivered = np.zeros(len(order_months))
    for index, (row, month) in enumerate(order_months):
        delivered[index] = month.earlier + by_period[row, (month.start <= starts) & (starts <= month.end)].sum()
        if delivered[index] > max(month.most, month.earlier) + M3:
            yield f"order {orders[row].id} gets more than it takes in a month"

    least, most = [month.least for _, month in order_months], [month.most for _, month in order_months]
    short = np.maximum(least - delivered, 0)
    fines = short * [orders[row].short_m3 for row, _ in order_months]
    yield from compare(ledger, "plan_months", M3, least=least, most=most, delivered=delivered, short=short)
    yield from compare(ledger, "plan_months", CENTS, short_cost=fines)


def _hauling_hours(ledger: Ledger, index: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """The truck hours by some index of the flows, and how far rounding may have put them off."""
    handling = (ledger.case.settings.load_min + ledger.case.settings.unload_min) / 60
    by_flow = ledger.truckloads * (2 * ledger.flows["hours"].to_numpy() + handling)
    loads = ledger.total(index, count, ledger.truckloads)
    return ledger.total(index, count, by_flow), CENTS + 2 * _HOURS * loads


def trucks(ledger: Ledger) -> Iterator[str]:
    """Rule 14, and the figures on trucks' hours. Arrays are by period."""
    case = ledger.case
    hours, slack = _hauling_hours(ledger, ledger.period, ledger.periods)
    available = ledger.truck_hours.sum(axis=0) if case.trucks else np.full(ledger.periods, np.nan)
    excess = np.fmax(hours - available, 0)
    if case.settings.hire_hour is None:
        hired = np.zeros(ledger.periods)
        for period in np.flatnonzero(excess > slack):
            yield f"the trucks are overloaded in period {period + 1}"
    else:
        hired = excess
    price = case.settings.hire_hour or 0
    yield from compare(ledger, "plan_periods", slack, truck_h=hours, own_h=available, hired_h=hired)
    yield from compare(ledger, "plan_periods", CENTS + slack * price, hire_cost=hired * price)
    hours_a_truck = ledger.hours_a_truck
    yield from compare(ledger, "plan_periods", CENTS + slack / hours_a_truck, trucks=hours / hours_a_truck)

    site_hours, site_slack = _hauling_hours(ledger, ledger.site, len(case.sites))
    yield from compare(ledger, "plan_sites", site_slack, truck_h=site_hours)
    stated = ledger.plan["plan_periods"]
    totals = {"truck_hours": stated["truck_h"].sum(), "peak_trucks": stated["trucks"].max()}
    yield from compare_summary(ledger.plan, TENTHS, totals)
