"""What limits profit: what one more unit of each scarce thing is worth, by the prices that prove the bound."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ..plan.solved import Solved
from ..plan.tables import table
from ..text import iso, tr

_NOISE = 0.002  # of a typical price


def limit_table(solved: Solved) -> pd.DataFrame:
    case, model, pricing, solution = solved.case, solved.model, solved.pricing, solved.solution
    market, prices = pricing.market, solved.season.relaxed.prices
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

    used = model.cap_use @ (solution.starts >= 0)
    for index, (cap, price) in enumerate(zip(solved.formulation.caps, prices[pricing.caps])):
        add("limit", cap.label, used[index], cap.max_volume, price)
    starts, work = solved.survey.period_starts, model.volume @ solved.shares
    for period, price in enumerate(prices[pricing.fleet] if case.crews else ()):
        name = tr("Crews, {first} to {last}", first=iso(starts[period]), last=iso(starts[period + 1] - 1))
        add(
            "fleet",
            name,
            work[period],
            model.fleet[period],
            price,
            float(np.mean([c.output for c in case.crews])),
            tr("crew day"),
        )
    held = np.bincount(market.row + 1, solution.arc_volume, market.rents.stop + 1)[1:][market.rents].reshape(
        -1, model.periods
    )
    for storage, rents, stock in zip(case.storages, prices[market.rents].reshape(-1, model.periods), held):
        if np.isfinite(storage.capacity):
            add("storage", tr("Space in {name}", name=storage.id), stock.max(), storage.capacity, rents.sum())
    # More of a priority order would have to be delivered, so its level's price is no gain.
    tolls = market.tolls(prices)
    for name, takes in zip(solved.formulation.assortments, model.order_takes.T & model.order_open.any(axis=1)):
        if takes.any():
            best = np.flatnonzero(takes)[tolls[takes].argmax()]
            label = tr("Demand for {name} (best: order {order})", name=name, order=case.orders[best].id)
            add("demand", label, solution.delivered[takes].sum(), model.order_volume[takes].sum(), tolls[best])
    return table("plan_limits", sorted(rows, key=lambda row: -row["value_m3"]))
