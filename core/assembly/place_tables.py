"""The tables of the orders, the mills and the storages."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..case.model import Case, Facility
from ..case.places import STORAGE
from ..explain.site_reasons import Reason
from ..plan.tables import table
from ..solved import Solved
from ..solver.model.arrays import TINY
from .site_tables import reason_columns

_FILLED_M3 = 0.05  # an order that lacks no more than this needs no reason


def _by_order(case: Case, flows: pd.DataFrame, field: str) -> np.ndarray:
    sales = flows[flows["order"] >= 0]
    return np.bincount(sales["order"], sales[field], len(case.orders)).astype(float)


def _ordered(solved: Solved) -> np.ndarray:
    """By order: in the whole year. After a freeze, the solved case holds only what was left of each."""
    return np.array([order.volume for order in solved.past.year.orders])


def _delivered(solved: Solved, flows: pd.DataFrame) -> np.ndarray:
    """By order: in the whole year."""
    return np.asarray(_by_order(solved.case, flows, "volume") + np.array(solved.past.delivered))


def order_table(solved: Solved, flows: pd.DataFrame, reasons: Sequence[Reason]) -> pd.DataFrame:
    case, orders = solved.case, solved.case.orders
    ordered, delivered = _ordered(solved), _delivered(solved, flows).round(2)
    reasons = [reason if short > _FILLED_M3 else Reason() for reason, short in zip(reasons, ordered - delivered)]
    columns = {
        "order_id": [order.id for order in orders],
        "mill_id": [case.mills[order.mill].id for order in orders],
        "assortment": [";".join(order.assortments) for order in orders],
        "length": [order.length or None for order in orders],
        "priority": [order.priority for order in orders],
        "price": [order.price for order in orders],
        "start": [order.start for order in orders],
        "end": [order.end for order in orders],
        "volume": ordered,
        "delivered": delivered,
        "earlier": np.array(solved.past.delivered),
        "before": solved.mending.delivered if solved.mending else np.nan,
        "unit": [order.unit or None for order in orders],
        "unit_m3": [order.unit_m3 if order.unit else np.nan for order in orders],
        **reason_columns(reasons),
    }
    return table("plan_orders", columns)


def mill_table(solved: Solved, flows: pd.DataFrame) -> pd.DataFrame:
    case = solved.case

    def by_mill(by_order: np.ndarray) -> np.ndarray:
        return np.bincount([order.mill for order in case.orders], by_order, len(case.mills)).round(1)

    ordered, delivered = by_mill(_ordered(solved)), by_mill(_delivered(solved, flows))
    per_mille = 1000 * delivered / np.where(ordered > 0, ordered, np.nan)
    columns = {
        "mill_id": [mill.id for mill in case.mills],
        "ordered": ordered,
        "delivered": delivered,
        "fill": np.floor(per_mille + TINY) / 10,  # down, so that 100 means full
        "revenue": by_mill(_by_order(case, flows, "revenue")),
    }
    return _point_layer(case, "plan_mills", columns, case.mills)


def storage_table(case: Case, flows: pd.DataFrame, stock: np.ndarray) -> pd.DataFrame:
    """`stock` is from `stock_levels`."""
    arriving = np.bincount(flows["dest"], flows["volume"], len(case.destinations))
    columns = {
        "storage_id": [storage.id for storage in case.storages],
        "capacity": [storage.capacity if np.isfinite(storage.capacity) else np.nan for storage in case.storages],
        "peak": stock.sum(axis=1).max(axis=1).round(1),
        "put_in": arriving[case.destinations.numbers(STORAGE)].round(1),
    }
    return _point_layer(case, "plan_storages", columns, case.storages)


def _point_layer(case: Case, name: str, columns: dict[str, Any], places: Sequence[Facility]) -> pd.DataFrame:
    shapes = case.plane.output(np.array([place.shape for place in places], object))
    return table(name, columns, shapes, case.plane.output_wkt)
