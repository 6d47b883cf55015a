"""The year so far as *entries*: the rows of plan_past, with days as ordinals, and with 0 or "" for a blank."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..case.model import Case, Located, Order, Site, Stock
from ..case.parsing.cells import fold
from ..case.tables.names import Assortments
from ..files.columns import to_dates, to_days
from ..plan.tables import LAYOUTS, table

# The kinds of entry. docs/replan.md says what each holds.
CUT, SITE_COST, HAUL, DELIVERY, SUPPLY = "cut", "site", "haul", "delivery", "supply"
OPENING, FOUND, STOCK, SURPLUS = "opening", "found", "stock", "surplus"
NOTICEABLE_M3 = 0.5  # a smaller difference in the year so far is rounding
FINE, HIRE, OTHER = "fine", "hire", "other"
RECORDS, TRIPS, PLAN = "records", "trips", "plan"  # the sources

PILE = ["from_kind", "origin", "assortment"]  # one assortment in one place
LEAST_M3 = 1e-4
_TYPES = {field: kind for field, (kind, _) in LAYOUTS["plan_past"].fields.items()}
_BLANKS: dict[str, tuple[Any, Any]] = {
    "text": ("", object),
    "date": (0, "int64"),
    "int": (0, "int64"),
    "real": (0.0, "float64"),
}


def entries(rows: Any = (), **same: Any) -> pd.DataFrame:
    """From rows or columns. `same` are further fields, and the rest are blank."""
    given = pd.DataFrame(rows).reset_index(drop=True).assign(**same)
    columns = {}
    for field, kind in _TYPES.items():
        blank, dtype = _BLANKS[kind]
        values = given[field].to_numpy(object) if field in given else np.full(len(given), blank, object)
        columns[field] = pd.Series(np.where(pd.isna(values), blank, values).astype(dtype), dtype=dtype)
    return pd.DataFrame(columns)


def joined(*parts: pd.DataFrame) -> pd.DataFrame:
    return pd.concat([part for part in parts if len(part)] or [entries()], ignore_index=True)


def of_kind(past: pd.DataFrame, *kinds: str) -> pd.DataFrame:
    return past[past["kind"].isin(kinds)]


def deliveries(past: pd.DataFrame) -> pd.DataFrame:
    """The recorded ones, and the hauls that stand in for others."""
    own = of_kind(past, DELIVERY, HAUL)
    return own[own["order_id"] != ""]


def profit(past: pd.DataFrame) -> float:
    return float(past["revenue"].sum() - past["cost"].sum())


def part_before(first: Any, last: Any, day: Any) -> np.ndarray:
    """Of something that is spread evenly over the days from `first` to `last`."""
    return np.asarray(np.clip((day - first) / np.maximum(last - first + 1, 1), 0, 1))


def month_of(days: Any) -> np.ndarray:
    """The first day of each one's month."""
    return to_days(pd.Series(to_dates(days).astype("datetime64[M]").astype("datetime64[ns]")))


def stock_entries(case: Case, stocks: Sequence[Stock], **same: Any) -> pd.DataFrame:
    rows = [
        {
            "from_kind": "site" if stock.storage is None else "storage",
            "origin": case.sites[stock.site or 0].id if stock.storage is None else case.storages[stock.storage].id,
            "assortment": stock.assortment,
            "volume": stock.volume,
            "start": stock.date,
        }
        for stock in stocks
    ]
    return entries(rows, **same)


def sites_as_cut(case: Case, cuts: pd.DataFrame) -> dict[str, Site]:
    """By id, each with the pattern that its entries name."""
    patterns = dict(cuts[["origin", "pattern"]][cuts["pattern"] != ""].to_numpy().tolist())
    return {site.id: site.cut_by(patterns[site.id]) if site.id in patterns else site for site in case.sites}


def respelt(case: Case, past: pd.DataFrame) -> pd.DataFrame:
    """With the names as the case spells them today. One that it lacks stays as it is."""

    def spelt(names: pd.Series, items: Sequence[Located | Order]) -> np.ndarray:
        known = {fold(item.id): item.id for item in items}
        return np.asarray(names.map({name: known.get(fold(name), name) for name in set(names)}).to_numpy(object))

    sorts = {name for order in case.orders for name in order.assortments}
    sorts = sorts.union((stock.assortment for stock in case.opening), *(site.assortments for site in case.sites))
    assortment, origin, dest = Assortments(sorts), past["origin"], past["dest"]
    return entries(
        past,
        origin=np.where(past["from_kind"] == "storage", spelt(origin, case.storages), spelt(origin, case.sites)),
        dest=np.where(past["to_kind"] == "storage", spelt(dest, case.storages), spelt(dest, case.mills)),
        order_id=spelt(past["order_id"], case.orders),
        crew_id=spelt(past["crew_id"], case.crews),
        assortment=past["assortment"].map({name: assortment(name) for name in set(past["assortment"])}).to_numpy(),
    )


def from_table(case: Case, rows: pd.DataFrame) -> pd.DataFrame:
    days = {field: to_days(rows[field]) for field, kind in _TYPES.items() if kind == "date"}
    return respelt(case, entries(rows, **days))


def to_table(name: str, past: pd.DataFrame) -> pd.DataFrame:
    named = [field for field, kind in _TYPES.items() if kind in ("text", "date")]
    blanked = {field: np.where(past[field] == _BLANKS[_TYPES[field]][0], None, past[field]) for field in named}
    return table(name, past.assign(**blanked))
