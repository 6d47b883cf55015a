"""A *register* lists the places and orders of a case or of a plan, with all by which they can be recognised."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import geopandas as gpd
import numpy as np
import pandas as pd

from ..case.model import Case, Located
from ..case.places import MILL, SITE, STORAGE, TABLE_OF_KIND
from ..case.tables.names import Assortments, is_bare_number
from ..files.columns import to_days
from ..plan.tables import Plan

# The kinds of thing that are recognised, and the case's table of each.
PLACE_KINDS = (SITE, MILL, STORAGE)
ORDER = "order"
TABLE_OF = {**{kind: TABLE_OF_KIND[kind] for kind in PLACE_KINDS}, ORDER: "orders"}


@dataclass(frozen=True)
class OrderTerms:
    """An order in a form that both a case and a plan can give. `name` and `mill` are ids."""

    name: str
    mill: str
    assortments: frozenset[str]
    start: int
    end: int
    length: str
    volume: float
    price: float
    priority: int

    def overlaps(self, other: OrderTerms) -> bool:
        return self.start <= other.end and other.start <= self.end


@dataclass(frozen=True)
class Register:
    places: dict[str, gpd.GeoDataFrame]  # by kind: `name`, `volume` and the shape
    orders: list[OrderTerms]
    row_numbers: dict[str, frozenset[str]]  # by kind: the names that may be no more than a row's number

    def names(self, kind: str) -> list[str]:
        if kind == ORDER:
            return [order.name for order in self.orders]
        return list(self.places[kind]["name"])


def of_case(case: Case) -> Register:
    def places(items: Sequence[Located], volumes: Sequence[float] | float = 0.0) -> gpd.GeoDataFrame:
        shapes = gpd.array.from_shapely(np.array([item.shape for item in items], object), case.plane.wkt)
        return gpd.GeoDataFrame({"name": [item.id for item in items], "volume": volumes}, geometry=shapes)

    orders = [
        OrderTerms(
            order.id,
            case.mills[order.mill].id,
            frozenset(map(Assortments.key, order.assortments)),
            order.start,
            order.end,
            order.length,
            order.volume,
            order.price,
            order.priority,
        )
        for order in case.orders
    ]
    sites = places(case.sites, [site.volume for site in case.sites])
    row_numbers = {kind: case.row_numbers.get(table, frozenset()) for kind, table in TABLE_OF.items()}
    return Register({SITE: sites, MILL: places(case.mills), STORAGE: places(case.storages)}, orders, row_numbers)


def of_plan(plan: Plan) -> Register:
    """With the sites and orders that were deleted before the plan, but have a share in its past."""
    gone = plan["plan_gone"]
    places = {
        SITE: _places(SITE, plan["plan_sites"], gone.dropna(subset=["site_id"])),
        MILL: _places(MILL, plan["plan_mills"].assign(volume=0.0)),
        STORAGE: _places(STORAGE, plan["plan_storages"].assign(volume=0.0)),
    }
    orders = [*_terms(plan["plan_orders"]), *_terms(gone.dropna(subset=["order_id"]))]
    # A plan does not tell whether a name was an id or a row number, so any bare number may be the latter.
    names = {SITE: places[SITE]["name"], ORDER: [order.name for order in orders], MILL: [], STORAGE: []}
    row_numbers = {kind: frozenset(filter(is_bare_number, names[kind])) for kind in names}
    return Register(places, orders, row_numbers)


def _places(kind: str, *tables: pd.DataFrame) -> gpd.GeoDataFrame:
    columns = {
        "name": np.concatenate([rows[f"{kind}_id"].to_numpy(object) for rows in tables]),
        "volume": np.concatenate([rows["volume"].to_numpy(float) for rows in tables]),
    }
    shapes = np.concatenate([np.asarray(rows.geometry.values, object) for rows in tables])
    return gpd.GeoDataFrame(columns, geometry=gpd.array.from_shapely(shapes, tables[0].crs))


def _terms(orders: pd.DataFrame) -> list[OrderTerms]:
    orders = orders.assign(start=to_days(orders["start"]), end=to_days(orders["end"]))
    return [
        OrderTerms(
            order.order_id,
            order.mill_id,
            frozenset(map(Assortments.key, order.assortment.split(";"))),
            order.start,
            order.end,
            order.length or "",
            order.volume,
            order.price,
            order.priority,
        )
        for order in orders.itertuples()
    ]
