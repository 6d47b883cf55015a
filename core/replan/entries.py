"""The year so far as one table, whose rows are called *entries*.

They are the rows of plan_past, but with days as ordinals, and with 0 or "" for a blank. Places, orders and crews go by
their ids, since the case may no longer have them. Say that site A was cut in January and its pine went to mill M:

    kind   origin  dest  order_id  assortment  start   end     volume  revenue  cost   source
    cut    A                                   1 Jan   31 Jan     310           3,100  records
    haul   A       M     O         pine        1 Jan   31 Jan     310   15,500    310  plan

- `from_kind` and `to_kind` are the kinds of the places `origin` and `dest`. An entry with one place has an `origin`.
- `revenue` and `cost` are totals, so the profit so far is the one column's sum less the other's.
- `since` is the first day of the plan that stood in with the entry, or that opened with its stock. Otherwise it is 0.
- `crew_id`, `move_km`, `pattern` and `finished` belong to cuts. A cut has an `assortment` only if its record has.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..case.model import Case, Located, Order, Site
from ..case.parsing.cells import fold
from ..case.places import STORAGE
from ..case.tables.names import Assortments
from ..files.columns import frame_of, to_dates, to_days
from ..plan.tables import LAYOUTS, table

# The kinds of entry. These words are stored in plans' files.
CUT = "cut"  # a *spell*: one crew's work on a site from `start` to `end`. With no start, the site was not cut
SITE_COST = "site"  # a site's fixed cost and its roads. Though spelt alike, this is not the kind of place, SITE
HAUL = "haul"  # a month of a plan's hauls on one route, with their revenue and their cost
DELIVERY = "delivery"  # a month of recorded deliveries to one order, with their revenue. It has no origin
SUPPLY = "supply"  # the haul, with its cost, that brought the wood of a DELIVERY or of counted stock
OPENING = "opening"  # wood that was there when the year began
FOUND = "found"  # wood that was delivered or counted, though nothing explains it
STOCK = "stock"  # wood that is there on the first day to be planned. At a roadside it has waited since `start`
SURPLUS = "surplus"  # wood that is written off, at the price of surplus
FINE = "fine"  # for a month in which a steady order got too little
HIRE = "hire"  # a period's hired trucks
OTHER = "other"  # money that an older plan's file does not itemise

# The sources of an entry: the user's records, a plan's trips, or the rest of a plan.
RECORDS, TRIPS, PLAN = "records", "trips", "plan"

WEEKEND_DAYS = 2  # a crew that records no work for so long has not left its site
NOTICEABLE_M3 = 0.5  # a smaller difference is not worth a warning
SAME_M3 = 0.01  # volumes that differ by less are equal but for a file's rounding
LEAST_M3 = 1e-4  # less wood is not worth an entry of stock or surplus
NEGLIGIBLE_M3 = LEAST_M3**2  # an LP's noise; also keeps a divisor above 0

_TYPE_OF_FIELD = {field: field_type for field, (field_type, _) in LAYOUTS["plan_past"].fields.items()}
_BLANK_OF_TYPE: dict[str, Any] = {"text": "", "date": 0, "int": 0, "real": 0.0}
_DTYPE_OF_TYPE: dict[str, Any] = {"text": object, "date": "int64", "int": "int64", "real": "float64"}


def entries(rows: Any = (), **fields: Any) -> pd.DataFrame:
    """A table of entries, numbered from 0, from anything of which pandas makes a DataFrame.

    Each of `fields` sets a column, to one value or to an array. Missing fields are blank; other columns are dropped.
    """
    given = pd.DataFrame(rows).reset_index(drop=True).assign(**fields)
    return _in_layout(given) if len(given) else no_entries()


def no_entries() -> pd.DataFrame:
    return _NO_ENTRIES.copy()


def _in_layout(given: pd.DataFrame) -> pd.DataFrame:
    columns = {}
    for field, field_type in _TYPE_OF_FIELD.items():
        blank, dtype = _BLANK_OF_TYPE[field_type], _DTYPE_OF_TYPE[field_type]
        values = given[field].to_numpy(object) if field in given else np.full(len(given), blank, object)
        columns[field] = np.where(pd.isna(values), blank, values).astype(dtype)
    return frame_of(columns, len(given))


_NO_ENTRIES = _in_layout(pd.DataFrame())


def joined(*parts: pd.DataFrame) -> pd.DataFrame:
    """The parts one after another, numbered anew."""
    return pd.concat([part for part in parts if len(part)] or [no_entries()], ignore_index=True)


def of_kind(past: pd.DataFrame, *kinds: str) -> pd.DataFrame:
    return past[past["kind"].isin(kinds)]


def spells(past: pd.DataFrame) -> pd.DataFrame:
    """The cuts, without those that only say that a site was not cut."""
    cuts = of_kind(past, CUT)
    return cuts[cuts["start"] > 0]


def deliveries(past: pd.DataFrame) -> pd.DataFrame:
    """All that the orders have had: the recorded deliveries, and the plans' hauls that stand in for others."""
    moved = of_kind(past, DELIVERY, HAUL)
    return moved[moved["order_id"] != ""]


def profit(past: pd.DataFrame) -> float:
    return float(past["revenue"].sum() - past["cost"].sum())


def part_before(first: Any, last: Any, day: Any) -> np.ndarray:
    """The share that lies before `day` of something that is spread evenly from the day `first` to the day `last`.

    Of a cut from 1 to 10 May, 0.3 lies before 4 May. The arguments may be arrays.
    """
    return np.asarray(np.clip((day - first) / np.maximum(last - first + 1, 1), 0, 1))


def month_of(days: Any) -> np.ndarray:
    """The first day of each day's month."""
    return to_days(pd.Series(to_dates(days).astype("datetime64[M]").astype("datetime64[ns]")))


def sites_as_cut(case: Case, cuts: pd.DataFrame) -> dict[str, Site]:
    """All the case's sites by id. One whose cuts name a bucking pattern has that pattern's yields."""
    with_pattern = cuts[cuts["pattern"] != ""]
    patterns = dict(zip(with_pattern["origin"], with_pattern["pattern"]))
    return {site.id: site.cut_by(patterns[site.id]) if site.id in patterns else site for site in case.sites}


def respelt(case: Case, past: pd.DataFrame) -> pd.DataFrame:
    """The entries with their names spelt as the case spells them today, such as "Pine" for "pine".

    A name that the case lacks stays as it is. Whatever is read from a plan goes through this, so `==` compares names.
    """
    if not len(past):
        return no_entries()

    def ids(field: str, items: Sequence[Located | Order]) -> np.ndarray:
        spellings = {fold(item.id): item.id for item in items}
        new_names = {name: spellings.get(fold(name), name) for name in set(past[field])}
        return np.asarray(past[field].map(new_names).to_numpy(object))

    assortments = {name for order in case.orders for name in order.assortments}
    assortments = assortments.union(
        (stock.assortment for stock in case.opening), *(site.assortments for site in case.sites)
    )
    spelling_of = Assortments(assortments)
    return entries(
        past,
        origin=np.where(past["from_kind"] == STORAGE, ids("origin", case.storages), ids("origin", case.sites)),
        dest=np.where(past["to_kind"] == STORAGE, ids("dest", case.storages), ids("dest", case.mills)),
        order_id=ids("order_id", case.orders),
        crew_id=ids("crew_id", case.crews),
        assortment=past["assortment"].map({name: spelling_of(name) for name in set(past["assortment"])}).to_numpy(),
    )


def from_table(case: Case, rows: pd.DataFrame) -> pd.DataFrame:
    """The entries in a plan's plan_past or plan_basis."""
    days = {field: to_days(rows[field]) for field, field_type in _TYPE_OF_FIELD.items() if field_type == "date"}
    return respelt(case, entries(rows, **days))


def to_table(name: str, past: pd.DataFrame) -> pd.DataFrame:
    """The entries as plan_past or plan_basis, where a blank text or date is null."""
    if not len(past):
        return table(name, [])
    with_nulls = {
        field: np.where(past[field] == _BLANK_OF_TYPE[field_type], None, past[field])
        for field, field_type in _TYPE_OF_FIELD.items()
        if field_type in ("text", "date")
    }
    return table(name, past.assign(**with_nulls))
