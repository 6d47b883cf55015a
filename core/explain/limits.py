"""What limits profit: what one more unit of each scarce thing is worth, by the prices that prove the bound."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..case.schema import HECTARES
from ..case.tables.orders import order_title
from ..plan.tables import table
from ..solved import Solved
from ..solver.formulate.fleet import Fleet
from ..solver.model.arrays import TINY
from ..solver.rules import fleet, limits, month_caps, storage, trucks
from ..solver.worth.by_option import harvest_worth
from ..solver.worth.valuation import order_tolls
from ..text import later, tr

_NOISE = 0.002  # of a typical price
_FULL = 0.99  # of a limit
_FIRST_RULES = limits.NAME, fleet.NAME, trucks.NAME, month_caps.NAME  # among equally dear rows
_LONGER_DAYS = 16  # a period at least; wood gains nothing from less


class _Gauge(NamedTuple):
    """One scarce thing, in the model's units."""

    kind: str
    name: str
    used: float
    available: float
    price: float
    scale: float = 1.0  # the model's units in one of the user's
    unit: str = later("m³")

    def as_row(self, money_unit: float) -> dict[str, Any]:
        per_m3 = self.price * money_unit if self.price > _NOISE else 0.0
        digits = 2 if self.unit == HECTARES else 1
        return {
            "kind": self.kind,
            "name": self.name,
            "used": round(self.used / self.scale, digits),
            "available": round(self.available / self.scale, digits),
            "unit": tr(self.unit),
            "value": round(per_m3 * self.scale, 2),
            "value_m3": round(per_m3, 2),
        }


def limit_table(solved: Solved) -> pd.DataFrame:
    """The dearest first."""
    gauges = [*_of_rules(solved), *_of_waits(solved), *_of_storages(solved), *_of_demand(solved)]
    rows = [gauge.as_row(solved.model.unit) for gauge in gauges]
    return table("plan_limits", sorted(rows, key=lambda row: -row["value_m3"]))


def _of_rules(solved: Solved) -> Iterator[_Gauge]:
    rows = solved.model.rows
    for name in dict.fromkeys(name for name in (*_FIRST_RULES, *rows.words) if name in rows.words):
        words, span = rows.words[name], rows[name]
        used = solved.solution.use[span]
        if name == fleet.NAME and solved.fleet and solved.case.keeps_weekdays:
            used = _work_on_working_days(solved, solved.fleet)
        available = rows.available(name)
        prices = solved.outcome.prices[span]
        is_full = (prices > _NOISE) & (used >= _FULL * available)
        for row in np.flatnonzero(is_full | (not words.only_if_full)).tolist():
            units = words.scale_of(row), words.unit_of(row)
            yield _Gauge(words.kind, words.name_of(row), used[row], available[row], prices[row], *units)


def _work_on_working_days(solved: Solved, crews: Fleet) -> np.ndarray:
    """By period. At the even pace at which the wood counts, a period could show more work than its crews can do."""
    by_day = np.zeros(solved.model.calendar.horizon)
    for job in solved.schedule.jobs:
        days = slice(job.start, job.start + job.days)
        works = crews.works[job.crew, days]
        work = crews.work[job.option] * job.volume / max(crews.volume[job.option], TINY)
        by_day[days] += work * works / max(works.sum(), 1)
    return solved.model.calendar.by_period(by_day)


def _of_waits(solved: Solved) -> Iterator[_Gauge]:
    if solved.case.lets_wood_wait:
        for name, days, gain, volume in _longer_waits(solved):
            label, m3_a_day = tr("Longest wait of {name}", name=name), volume / _LONGER_DAYS
            yield _Gauge("wait", label, days * m3_a_day, days * m3_a_day, gain / volume, m3_a_day, later("day"))


def _of_storages(solved: Solved) -> Iterator[_Gauge]:
    span, periods = solved.model.rows[storage.NAME], solved.model.calendar.periods
    stocks = solved.solution.use[span].reshape(-1, periods)
    rents = solved.outcome.prices[span].reshape(-1, periods)
    for place, stock, rent in zip(solved.case.storages, stocks, rents):
        if np.isfinite(place.capacity):
            yield _Gauge("storage", tr("Space in {name}", name=place.id), stock.max(), place.capacity, rent.sum())


def _of_demand(solved: Solved) -> Iterator[_Gauge]:
    """More of a priority order would have to be delivered, so its level's price is no gain."""
    orders, tolls = solved.model.network.orders, order_tolls(solved.model, solved.outcome.prices)
    is_buying = orders.is_open.any(axis=1) & ~orders.is_closing
    for name, takes in zip(solved.formulation.assortments, orders.takes.T & is_buying):
        if takes.any():
            best = int(np.flatnonzero(takes)[tolls[takes].argmax()])
            label = tr(
                "Demand for {name} (best: order {order})",
                name=name,
                order=order_title(solved.case, solved.case.orders[best]),
            )
            yield _Gauge(
                "demand", label, solved.solution.delivered[takes].sum(), orders.volume[takes].sum(), tolls[best]
            )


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
