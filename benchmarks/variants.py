"""Additions to a generated case. They draw from generators of their own, so the rest of the case stays the same."""

from __future__ import annotations

import numpy as np
import pandas as pd
import shapely

Tables = dict[str, pd.DataFrame]
WORKING_SETTINGS = {"warm": "2027-05-16/2027-09-15", "move_cost": "12000", "move_cost_km": "250"}
_KEEPING = {"sawlog": (30, 6.0), "pulp": (45, 2.0), "fuel": (365, 0.3)}  # days that it may wait, and the loss a day
_PATTERNS = {"standard": 1.0, "more_logs": 1.15, "more_pulp": 0.7}  # the factor on sawlogs
_PATTERNED_SHARE = 2 / 3  # of the sites
_M3_A_TRUCK = 25_000  # of the orders
_STAND_SIDE, _STAND_PITCH = 300, 400  # m


def _grades(assortments: pd.Series) -> pd.Series:
    return assortments.str.split("_").str[1]


def add_working_rules(tables: Tables, seed: int) -> None:
    """Rules 12 to 16, but for their settings: waiting wood, steady orders, trucks, crews' costs and patterns."""
    rng = np.random.default_rng([seed, 2])
    sites, orders, crews, yields = (tables[name] for name in ("sites", "orders", "crews", "yields"))
    names = pd.Series(sorted(set(yields.assortment)))
    wait_days, loss = zip(*_grades(names).map(_KEEPING))
    tables["assortments"] = pd.DataFrame({"assortment": names, "wait_days": wait_days, "loss_m3day": loss})

    has_priority = orders.priority > 0
    orders["steady"] = np.where(has_priority, 0.2, np.where(rng.random(len(orders)) < 0.5, 0.5, np.nan))
    orders["short_m3"] = (orders.price / 10).round().where(has_priority)

    numbers = np.arange(1, max(2, round(orders.volume.sum() / _M3_A_TRUCK)) + 1)
    is_large = numbers % 3 == 0
    tables["trucks"] = pd.DataFrame({"truck_id": [f"T{number:03}" for number in numbers]}).assign(
        payload=np.where(is_large, 42, 30),
        hours_day=12,
        days_week=6,
        cost_km=np.where(is_large, 62, 52),
        cost_hour=900,
        cost_day=5000,
    )

    crews["cost_m3"] = np.where(np.arange(len(crews)) % 4 == 3, 90, 0)
    sites["effort"] = (rng.uniform(0.85, 1.15, len(sites)) * np.where(sites.method == "thinning", 1.35, 1)).round(2)
    is_patterned = yields.site_id.isin(sites.site_id[rng.random(len(sites)) < _PATTERNED_SHARE])
    bucked = (_bucked(yields[is_patterned], factor).assign(pattern=name) for name, factor in _PATTERNS.items())
    tables["yields"] = pd.concat([yields[~is_patterned].assign(pattern=""), *bucked], ignore_index=True)


def _bucked(yields: pd.DataFrame, sawlog_factor: float) -> pd.DataFrame:
    """Each site's volume stays the same, but for rounding."""
    weights = yields.volume * np.where(_grades(yields.assortment) == "sawlog", sawlog_factor, 1)
    scale = yields.volume.groupby(yields.site_id).transform("sum") / weights.groupby(yields.site_id).transform("sum")
    return yields.assign(volume=(weights * scale).round(1))


def add_inventory(tables: Tables, stands: int, seed: int) -> None:
    """More stands, up to so many in all, for the same orders, limits and crews. Each is like one of the case's own."""
    rng, sites, roads = np.random.default_rng([seed, 3]), tables["sites"], tables["roads"]
    count = stands - len(sites)
    plots = _plots(roads.geometry[roads.built_by.isna()].to_numpy(), sites.geometry.to_numpy())
    if not 0 < count <= len(plots):
        raise ValueError(f"The inventory must have {len(sites) + 1} to {len(sites) + len(plots)} stands.")
    originals = sites.iloc[rng.choice(np.flatnonzero(sites.method != "infrastructure"), count)]
    names = [f"I{number:05}" for number in range(count)]
    added = originals.assign(site_id=names, mandatory=0, needs="").set_geometry(list(plots[:count]), crs=sites.crs)
    sizes = pd.DataFrame(
        {"site_id": originals.site_id.to_numpy(), "name": names, "factor": rng.uniform(0.7, 1.3, count)}
    )
    yields = sizes.merge(tables["yields"], on="site_id")
    yields = yields.assign(site_id=yields["name"], volume=(yields.volume * yields.factor).round(1))
    tables["sites"] = pd.concat([sites, added], ignore_index=True)
    tables["yields"] = pd.concat([tables["yields"], yields[tables["yields"].columns]], ignore_index=True)


def _plots(roads: np.ndarray, taken: np.ndarray) -> np.ndarray:
    """The free squares of a grid, the nearest to a road first."""
    west, south, east, north = shapely.total_bounds(roads)
    x, y = np.mgrid[west:east:_STAND_PITCH, south:north:_STAND_PITCH].reshape(2, -1)
    plots = shapely.box(x, y, x + _STAND_SIDE, y + _STAND_SIDE)
    plots = np.delete(plots, shapely.STRtree(plots).query(taken, "intersects")[1])
    metres = shapely.distance(shapely.centroid(plots), shapely.multilinestrings(roads))
    return np.asarray(plots[np.argsort(metres, kind="stable")])
