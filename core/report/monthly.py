"""The figures of the dock's charts: a row for each month of the plan, and a column for each part of its bar."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ..files.columns import to_days
from ..plan.tables import Plan
from ..replan.entries import part_before
from ..text import later, tr
from .site_card import method_name
from .totals import months_of, sales

_MOST_PARTS = 7
Place = tuple[str, str]  # its kind and its name


@dataclass(frozen=True)
class Monthly:
    parts: pd.DataFrame
    unit: str
    limit: pd.Series | None = None  # its name is its label
    places: dict[str, Place] = field(default_factory=dict)  # the parts that are a mill or a storage
    sites: Callable[[pd.Timestamp, str], list[str]] = lambda month, part: []  # those behind a part in a month


def _months(plan: Plan) -> pd.Index:
    return pd.Index(months_of(plan["plan_periods"]["start"]).unique())


def _parts(plan: Plan, rows: pd.DataFrame, by: str, value: str = "volume") -> pd.DataFrame:
    """The largest first; the smallest share a column. Rows count in the month of their `start`."""
    totals = rows.groupby(by)[value].sum().sort_values(ascending=False)
    shown = totals.index[totals > 0]
    names = rows[by]
    if len(shown) > _MOST_PARTS:
        others = tr("{count} others", count=len(shown) - _MOST_PARTS + 1)
        names, shown = names.where(names.isin(shown[: _MOST_PARTS - 1]), others), [*shown[: _MOST_PARTS - 1], others]
    sums = rows[value].groupby([months_of(rows["start"]), names]).sum().unstack()
    return sums.reindex(index=_months(plan), columns=shown).astype(float).fillna(0)


def _limit(plan: Plan, by_period: pd.Series, name: str) -> pd.Series | None:
    if by_period.isna().any():
        return None
    return by_period.groupby(months_of(plan["plan_periods"]["start"])).sum().rename(name)


def cutting(plan: Plan) -> Monthly:
    sites, months = plan["plan_sites"][~plan.is_finished].query("selected == 1"), _months(plan)
    edges = np.append(np.maximum(to_days(months.to_series()), plan.day("start")), plan.day("end") + 1)
    first, last = to_days(sites["resumes"].fillna(sites["start"])), to_days(sites["end"])
    is_left = 1 - part_before(first, last, plan.day("start"))  # an older re-plan does not say where a site resumes
    shares = np.diff(part_before(first[:, None], last[:, None], edges), axis=1) / is_left[:, None]
    left = (sites["volume"] - sites["earlier"].fillna(sites["volume"] * (1 - is_left))).to_numpy()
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

    def behind(month: pd.Timestamp, method: str) -> list[str]:
        return list(rows["site_id"][(rows["start"] == month) & (rows["method"] == method)])

    limit = _limit(plan, periods["capacity"], tr("Fleet's capacity")) if is_in_m3 else None
    return Monthly(_parts(plan, rows, "method"), tr("m³"), limit, sites=behind)


def by_mill(plan: Plan) -> Monthly:
    places = {name: ("mill", name) for name in plan["plan_mills"]["mill_id"]}
    return Monthly(_parts(plan, sales(plan), "dest"), tr("m³"), places=places)


def by_assortment(plan: Plan) -> Monthly:
    sold = sales(plan)

    def behind(month: pd.Timestamp, name: str) -> list[str]:
        own = sold[(sold["from_kind"] == "site") & (sold["assortment"] == name)]
        return list(own["origin"][months_of(own["start"]) == month].unique())

    return Monthly(_parts(plan, sold, "assortment"), tr("m³"), sites=behind)


def stock(plan: Plan) -> Monthly:
    """At each month's end."""
    ends = plan["plan_periods"]["end"].groupby(months_of(plan["plan_periods"]["start"])).max()
    stored, waiting = (pd.DataFrame(own[own["end"].isin(ends)]) for own in (plan["plan_stock"], plan["plan_roadside"]))
    rows = pd.DataFrame(
        {
            "start": np.append(stored["end"].to_numpy(), waiting["end"].to_numpy()),
            "place": [*stored["storage_id"], *[tr("At the roadside")] * len(waiting)],
            "volume": np.append(stored["volume"], waiting["volume"]),
        }
    )

    def behind(month: pd.Timestamp, _: str) -> list[str]:
        return list(waiting["site_id"][waiting["end"] == ends[month]])

    places = {name: ("storage", name) for name in plan["plan_storages"]["storage_id"]}
    return Monthly(_parts(plan, rows, "place"), tr("m³"), places=places, sites=behind)


def trucks(plan: Plan) -> Monthly:
    periods = plan["plan_periods"].fillna({"truck_h": 0, "hired_h": 0})
    own = periods.assign(kind=tr("Truck hours"), hours=periods["truck_h"] - periods["hired_h"])
    rows = pd.concat([own, periods.assign(kind=tr("Hours hired"), hours=periods["hired_h"])], ignore_index=True)
    limit = _limit(plan, periods["own_h"], tr("Hours of own trucks"))
    return Monthly(_parts(plan, rows, "kind", "hours"), tr("h"), limit)


CHARTS: dict[str, Callable[[Plan], Monthly]] = {
    later("Cutting by month"): cutting,
    later("Deliveries by mill"): by_mill,
    later("Deliveries by assortment"): by_assortment,
    later("Stock at the month's end"): stock,
    later("Trucks' hours"): trucks,
}
