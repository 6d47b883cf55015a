"""What limits profit: what one more unit of each scarce thing is worth, by the prices that prove the bound."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.tables.names import is_bare_number
from ..plan.tables import table
from ..solved import Solved
from ..solver.model.arrays import TINY
from ..solver.rules import fleet, limits, month_caps, storage, trucks
from ..solver.worth.by_site import harvest_worth
from ..solver.worth.valuation import order_tolls
from ..text import date_span, iso, tr

_NOISE = 0.002  # of a typical price
_FULL = 0.99  # of a month's cap; there are too many months to list those with room
_LONGER_DAYS = 16  # a period at least; wood gains nothing from less


def limit_table(solved: Solved) -> pd.DataFrame:
    case, model, prices = solved.case, solved.model, solved.outcome.prices
    orders, use, most = model.network.orders, solved.solution.use, model.rows.limits
    m3_an_hour = 1 / trucks.hours_a_unit(case, solved.survey)
    rows: list[dict[str, Any]] = []

    def add(kind: str, name: str, used: float, available: float, price: float, m3: float = 1.0, unit: str = "") -> None:
        per_m3 = price * model.unit if price > _NOISE else 0.0
        rows.append(
            {
                "kind": kind,
                "name": name,
                "used": round(used / m3, 1),
                "available": round(available / m3, 1),
                "unit": unit or tr("m³"),
                "value": round(per_m3 * m3, 2),
                "value_m3": round(per_m3, 2),
            }
        )

    def block(name: str) -> Iterator[tuple[float, float, float]]:
        return zip(use[model.rows[name]], most[model.rows[name]], prices[model.rows[name]])

    for limit, figures in zip(solved.formulation.limits, block(limits.NAME)):
        add("limit", limit.label, *figures)
    starts, crew_day = solved.survey.period_starts, sum(crew.output for crew in case.crews) / max(len(case.crews), 1)
    for period, figures in enumerate(block(fleet.NAME)):
        name = tr("Crews, {first} to {last}", first=iso(starts[period]), last=iso(starts[period + 1] - 1))
        add("fleet", name, *figures, crew_day, tr("crew day"))
    for period, figures in enumerate(block(trucks.NAME)):
        name = tr("Trucks, {first} to {last}", first=iso(starts[period]), last=iso(starts[period + 1] - 1))
        add("trucks", name, *figures, m3_an_hour[period], tr("truck hour"))
    months = ((order, month) for order in case.orders for month in order.months)
    for (order, month), (used, room, price) in zip(months, block(month_caps.NAME)):
        if price > _NOISE and used >= _FULL * room:
            name = tr(
                "Steady order {order}, {first} to {last}", order=order.id, first=iso(month.start), last=iso(month.end)
            )
            add("month", name, used, room, price)
    for name, days, gain, volume in _longer_waits(solved) if case.lets_wood_wait else ():
        label, m3_a_day = tr("Longest wait of {name}", name=name), volume / _LONGER_DAYS
        add("wait", label, days * m3_a_day, days * m3_a_day, gain / volume, m3_a_day, tr("day"))
    stocks, rents = (own[model.rows[storage.NAME]].reshape(-1, model.calendar.periods) for own in (use, prices))
    for place, stock, rent in zip(case.storages, stocks, rents):
        if np.isfinite(place.capacity):
            add("storage", tr("Space in {name}", name=place.id), stock.max(), place.capacity, rent.sum())
    # More of a priority order would have to be delivered, so its level's price is no gain.
    tolls = order_tolls(model, prices)
    for name, takes in zip(solved.formulation.assortments, orders.takes.T & orders.is_open.any(axis=1)):
        if takes.any():
            best = np.flatnonzero(takes)[tolls[takes].argmax()]
            label = tr("Demand for {name} (best: order {order})", name=name, order=_order_name(case, int(best)))
            add("demand", label, solved.solution.delivered[takes].sum(), orders.volume[takes].sum(), tolls[best])
    return table("plan_limits", sorted(rows, key=lambda row: -row["value_m3"]))


def _order_name(case: Case, at: int) -> str:
    """A bare number comes with its mill, and with its days if those are not the whole plan's."""
    order, settings = case.orders[at], case.settings
    if not is_bare_number(order.id):
        return order.id
    name = f"{order.id}, {case.mills[order.mill].id}"
    if order.start <= settings.start and settings.end <= order.end:
        return name
    return f"{name}, {date_span(date.fromordinal(order.start), date.fromordinal(order.end))}"


def _longer_waits(solved: Solved) -> Iterator[tuple[str, int, float, float]]:
    """Each assortment that is cut, its longest wait, what it would gain if that were longer, and its m³."""
    model, network, names = solved.model, solved.model.network, solved.formulation.assortments
    if network.is_merged:
        return
    harvest = solved.solution.harvest
    cells = network.cells(model.calendar.shares(harvest))
    longer = replace(model, network=replace(network, roadside=network.roadside.longer(_LONGER_DAYS)))
    now, then = (harvest_worth(variant, solved.outcome.prices, harvest) for variant in (model, longer))
    volumes = np.bincount(network.lots.assortment[cells.lot], cells.volume, len(names))
    for name, gain, volume in zip(names, then - now, volumes):
        if gain > TINY * volume:
            yield name, solved.case.keeping(name).wait_days, gain, volume
