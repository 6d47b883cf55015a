"""The figures of the dock's charts: a row for each month of the plan, and a column for each part of its bar."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ..case.places import MILL, SITE, STORAGE, Place
from ..files.columns import to_days
from ..plan.tables import Plan
from ..replan.entries import part_before
from ..text import later, tr
from .site_card import method_name
from .totals import months_of, sales

_MOST_PARTS = 7


@dataclass(frozen=True)
class Monthly:
    parts: pd.DataFrame  # a row for each month, and a column for each part of its bar
    unit: str
    limit: pd.Series | None = None  # by month, drawn as a line. The Series' name is its label
    places: dict[str, Place] = field(default_factory=dict)  # the parts that are a mill or a storage
    sites: Callable[[pd.Timestamp, str], list[str]] = lambda month, part: []  # those behind a part in a month


def _months(plan: Plan) -> pd.Index:
    return pd.Index(months_of(plan["plan_periods"]["start"]).unique())


def _parts(plan: Plan, rows: pd.DataFrame, by: str, value: str = "volume") -> pd.DataFrame:
    """Adds up `value` by the month of each row's `start`, in a column for each name in the field `by`.

    The largest comes first. If there are too many, the smallest share the last column.
    """
    totals = rows.groupby(by)[value].sum().sort_values(ascending=False)
    shown = totals.index[totals > 0]
    names = rows[by]
    if len(shown) > _MOST_PARTS:
        others = tr("{count} others", count=len(shown) - _MOST_PARTS + 1)
        largest = shown[: _MOST_PARTS - 1]
        names = names.where(names.isin(largest), others)
        shown = [*largest, others]
    sums = rows[value].groupby([months_of(rows["start"]), names]).sum().unstack()
    return sums.reindex(index=_months(plan), columns=shown).astype(float).fillna(0)


def _limit(plan: Plan, by_period: pd.Series, name: str) -> pd.Series | None:
    if by_period.isna().any():
        return None
    return by_period.groupby(months_of(plan["plan_periods"]["start"])).sum().rename(name)


def cutting(plan: Plan) -> Monthly:
    """By method. What is left of each site is spread evenly over its days."""
    sites = plan["plan_sites"][~plan.is_finished].query("selected == 1")
    months = _months(plan)
    edges = np.append(np.maximum(to_days(months.to_series()), plan.day("start")), plan.day("end") + 1)
    first, last = to_days(sites["resumes"].fillna(sites["start"])), to_days(sites["end"])
    share_left = 1 - part_before(first, last, plan.day("start"))  # below 1 in older re-plans, which lack `resumes`
    shares = np.diff(part_before(first[:, None], last[:, None], edges), axis=1) / share_left[:, None]
    left = (sites["volume"] - sites["earlier"].fillna(sites["volume"] * (1 - share_left))).to_numpy()
    site, month = np.nonzero(shares)
    rows = pd.DataFrame(
        {
            "site_id": sites["site_id"].to_numpy()[site],
            "method": np.array([*map(method_name, sites.itertuples())], object)[site],
            "start": months[month],
            "volume": left[site] * shares[site, month],
        }
    )
    periods = plan["plan_periods"]
    is_in_m3 = periods["work"].fillna(periods["volume"]).equals(periods["volume"])

    def sites_behind(month: pd.Timestamp, method: str) -> list[str]:
        return list(rows["site_id"][(rows["start"] == month) & (rows["method"] == method)])

    limit = _limit(plan, periods["capacity"], tr("Fleet's capacity")) if is_in_m3 else None
    return Monthly(_parts(plan, rows, "method"), tr("m³"), limit, sites=sites_behind)


def by_mill(plan: Plan) -> Monthly:
    places = {name: Place(MILL, name) for name in plan["plan_mills"]["mill_id"]}
    return Monthly(_parts(plan, sales(plan), "dest"), tr("m³"), places=places)


def by_assortment(plan: Plan) -> Monthly:
    sold = sales(plan)

    def sites_behind(month: pd.Timestamp, assortment: str) -> list[str]:
        flows = sold[(sold["from_kind"] == SITE) & (sold["assortment"] == assortment)]
        return list(flows["origin"][months_of(flows["start"]) == month].unique())

    return Monthly(_parts(plan, sold, "assortment"), tr("m³"), sites=sites_behind)


def stock(plan: Plan) -> Monthly:
    """At each month's end."""
    ends = plan["plan_periods"]["end"].groupby(months_of(plan["plan_periods"]["start"])).max()
    stored, waiting = (
        pd.DataFrame(plan[name][plan[name]["end"].isin(ends)]) for name in ("plan_stock", "plan_roadside")
    )
    rows = pd.DataFrame(
        {
            "start": np.append(stored["end"].to_numpy(), waiting["end"].to_numpy()),
            "place": [*stored["storage_id"], *[tr("At the roadside")] * len(waiting)],
            "volume": np.append(stored["volume"], waiting["volume"]),
        }
    )

    def sites_behind(month: pd.Timestamp, _: str) -> list[str]:
        return list(waiting["site_id"][waiting["end"] == ends[month]])

    places = {name: Place(STORAGE, name) for name in plan["plan_storages"]["storage_id"]}
    return Monthly(_parts(plan, rows, "place"), tr("m³"), places=places, sites=sites_behind)


def trucks(plan: Plan) -> Monthly:
    periods = plan["plan_periods"].fillna({"truck_h": 0, "hired_h": 0})
    not_hired = periods.assign(kind=tr("Truck hours"), hours=periods["truck_h"] - periods["hired_h"])
    hired = periods.assign(kind=tr("Hours hired"), hours=periods["hired_h"])
    rows = pd.concat([not_hired, hired], ignore_index=True)
    limit = _limit(plan, periods["own_h"], tr("Hours of own trucks"))
    return Monthly(_parts(plan, rows, "kind", "hours"), tr("h"), limit)


CHARTS: dict[str, Callable[[Plan], Monthly]] = {
    later("Cutting by month"): cutting,
    later("Deliveries by mill"): by_mill,
    later("Deliveries by assortment"): by_assortment,
    later("Stock at the month's end"): stock,
    later("Trucks' hours"): trucks,
}
