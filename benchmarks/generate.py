"""Seeded synthetic cases, sized and priced after Shabaev et al. 2020.

python -m harvest_planner.benchmarks.generate OUT.gpkg --sites 800 --scarce --seed 3
"""

from __future__ import annotations

import argparse
from dataclasses import dataclass, fields
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import shapely
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay, distance_matrix

from .variants import WORKING_SETTINGS, Tables, add_inventory, add_working_rules

ORIGIN, CRS = np.array([450_000.0, 6_800_000.0]), "EPSG:32636"
WINTER, THAW, SUMMER = "2027-01-01/2027-03-31;2027-11-16/2027-12-31", "2027-04-16/2027-05-23", "2027-04-01/2027-11-15"
SPECIES, GRADES = ("spruce", "pine", "birch", "aspen"), {"sawlog": 4600, "pulp": 2300, "fuel": 1100}


@dataclass(frozen=True)
class Recipe:
    sites: int = 200
    seed: int = 0
    scarce: bool = False  # priority orders ask for more than can be cut
    dense: bool = False  # sites lie wall to wall
    linked: bool = False  # a third of the sites behind a corridor need a second, unrelated one
    euros: bool = False  # all money divided by 90
    busy: bool = False  # the fleet, not the allowable cut, is what runs out
    simple: bool = False  # one-period sites and orders, and no other rule: what fhops can express too
    monthly: bool = False  # orders run for a month, not a quarter
    dated: bool = False  # each order begins and ends on a day of its own
    uneven: bool = False  # stands of 20 to 16,000 m³
    plentiful: bool = False  # one stand in 50 is cut
    tight: bool = False  # the top priority asks for nearly all the wood of its kind that the limits allow
    working: bool = False  # rules 12 to 16: waiting wood, steady orders, trucks, crews' costs and patterns
    inventory: int = 0  # stands in all, for the orders, limits and crews of `sites`

    @staticmethod
    def mixed(seed: int) -> Recipe:
        """A size and any blend of the shapes. Where few stands are cut, there are enough for 20 or more to be."""
        rng = np.random.default_rng([seed, 1])
        chances = {"scarce": 0.15, "dense": 0.4, "linked": 0.3, "busy": 0.2, "monthly": 0.4, "dated": 0.25,
                   "uneven": 0.5, "plentiful": 0.2, "tight": 0.2}  # fmt: skip
        flags = {name: bool(rng.random() < chance) for name, chance in chances.items()}
        sizes = (1000, 1500, 2000) if flags["plentiful"] else (60, 100, 200, 300, 500, 1000)
        return Recipe(int(rng.choice(sizes)), seed, inventory=0, **flags)

    @property
    def cut_share(self) -> float:
        return 0.02 if self.plentiful else 0.4 if self.dense else 0.6


def _frame(rows: list[dict]) -> pd.DataFrame:
    return gpd.GeoDataFrame(rows, crs=CRS) if "geometry" in rows[0] else pd.DataFrame(rows)


def _roads(rng: np.random.Generator, towns: np.ndarray, simple: bool) -> list[dict]:
    """A spanning tree of all-year and gravel roads, with a few winter roads as short cuts."""
    tree = {tuple(sorted(pair)) for pair in zip(*minimum_spanning_tree(distance_matrix(towns, towns)).nonzero())}
    links = {
        tuple(sorted((a, b))) for triangle in Delaunay(towns).simplices for a, b in zip(triangle, np.roll(triangle, 1))
    }
    rows = []
    for a, b in sorted(links):
        if (a, b) in tree or (rng.random() < 0.35 and np.hypot(*(towns[a] - towns[b])) < 15_000):
            closed = rng.choice(["", "", THAW]) if (a, b) in tree else rng.choice(["", THAW, SUMMER])
            rows.append({"speed": 35 if closed else 60, "closed": "" if simple else str(closed), "opens": None,
                         "built_by": None, "geometry": shapely.LineString(towns[[a, b]])})  # fmt: skip
    return rows


def _sites(rng: np.random.Generator, recipe: Recipe, roads: list[dict], leases: np.ndarray) -> list[dict]:
    """Clusters of sites beside a road, or along a planned spur with its corridor."""
    existing = shapely.STRtree([road["geometry"] for road in roads])
    rows: list[dict] = []
    taken = shapely.Point(0, 0)

    def add(shape: shapely.Geometry, method: str, needs: str = "") -> None:
        lease = int(np.hypot(*(leases - shape.centroid.coords[0]).T).argmin())
        fixed = rng.uniform(1.2e6, 2.6e6) if method == "infrastructure" else rng.uniform(2e4, 6e4)
        winter = rng.random() < 0.25 and method != "infrastructure" and not recipe.simple
        rows.append({"site_id": f"S{len(rows) + 1:04}", "method": method, "lease": f"L{lease + 1}",
                     "cost_m3": round(rng.uniform(520, 680) * (1.4 if method == "thinning" else 1)),
                     "cost_fixed": round(fixed), "windows": WINTER if winter else "", "earliest": None, "mandatory": 0,
                     "needs": needs, "geometry": shape})  # fmt: skip

    while len(rows) < recipe.sites:
        line = existing.geometries[rng.integers(len(existing.geometries))]
        foot = np.array(line.interpolate(rng.uniform(0.1, 0.9), normalized=True).coords[0])
        along = np.diff(line.coords, axis=0)[0] / line.length
        out = np.array([-along[1], along[0]]) * rng.choice([-1, 1])
        spur = rng.random() < 0.35 and not recipe.simple and len(rows) + 4 < recipe.sites
        area = shapely.LineString([foot + 30 * out, foot + 2600 * out]).buffer(1100, cap_style="flat")
        if area.intersects(taken) or (spur and len(existing.query(area, "intersects"))):
            if rng.random() < 0.995:
                continue
            spur = False
        taken = shapely.union(taken, area)
        corridors = [row["site_id"] for row in rows if row["method"] == "infrastructure"]
        if spur:
            road = shapely.LineString([foot, foot + 2500 * out])
            add(road.buffer(12, cap_style="flat"), "infrastructure")
            roads.append({"speed": 25, "closed": "", "opens": None, "built_by": rows[-1]["site_id"], "geometry": road})
        pitch = 300 if recipe.dense else 340
        for cell in rng.permutation(12)[: rng.integers(9, 13) if recipe.dense else rng.integers(3, 8)]:
            corner = foot + (1200 if spur else 40) * out + pitch * (cell // 3) * out + (20 + pitch * (cell % 3)) * along
            side = 300 if recipe.dense or recipe.simple or rng.random() < 0.5 else 340
            shape = shapely.Polygon([corner, corner + side * out, corner + side * (out + along), corner + side * along])
            method = (
                "selective" if recipe.simple else rng.choice(["clear", "selective", "thinning"], p=[0.72, 0.15, 0.13])
            )
            second = recipe.linked and spur and corridors and rng.random() < 1 / 3
            if len(rows) < recipe.sites:
                add(shape, str(method), str(rng.choice(corridors)) if second else "")
    return rows


def generate(recipe: Recipe) -> Tables:
    if recipe.working and (recipe.euros or recipe.simple):
        raise ValueError("A working case is neither simple nor in euros.")
    rng, count = np.random.default_rng(recipe.seed), recipe.sites
    side = 6_000 * np.sqrt(max(count, 60)) * min(1, (1500 / count) ** 0.25)
    towns = (ORIGIN + rng.uniform(0, side, (max(16, count // 3), 2))).round()
    roads = _roads(rng, towns, recipe.simple)
    sites = _frame(_sites(rng, recipe, roads, towns[: max(2, count // 300)]))
    sorts = [f"{species}_{grade}_{n + 1}" for n in range(int(np.clip(count // 700, 1, 4))) for species in SPECIES
             for grade in GRADES][: 4 if recipe.simple else None]  # fmt: skip
    mix = rng.dirichlet(np.full(len(sorts), 0.8), count) * (rng.random((count, len(sorts))) < max(0.45, 9 / len(sorts)))
    mix[np.arange(count), rng.integers(len(sorts), size=count)] += 0.05
    volume = rng.uniform(400, 3200, count) * np.where(sites.method == "clear", 1, 0.55)
    if recipe.uneven:
        volume = np.where(
            sites.method == "infrastructure", volume, rng.lognormal(np.log(900), 1.1, count).clip(20, 16_000)
        )
    yields = (volume[:, None] * mix / mix.sum(axis=1, keepdims=True)).round(1)
    site, sort = np.nonzero(yields >= 0.5)
    cut = yields.sum() * recipe.cut_share  # about what the year will cut

    mills = [{"mill_id": f"M{n + 1:02}", "geometry": shapely.Point(town)}
             for n, town in enumerate(towns[: int(np.clip(3 + count // 45, 3, 36))])]  # fmt: skip
    orders: list[dict] = []
    for name, supply in zip(sorts, yields.sum(axis=0) * cut / yields.sum()):
        buyers = rng.choice(len(mills), min(len(mills), 2 + (count > 600)), replace=False)
        hungry = recipe.scarce and rng.random() < 0.4
        for mill in buyers:
            priority = 0 if recipe.simple else int(rng.integers(1, 3) if hungry else rng.choice([0, 0, 0, 1, 2]))
            wanted = (
                supply / len(buyers) * (rng.uniform(1.4, 1.9) if hungry else 0.6 if priority else rng.uniform(0.9, 1.5))
            )
            price = GRADES[name.split("_")[1]] * rng.uniform(0.9, 1.1)
            spans = _spans(rng, recipe)
            orders += [{"order_id": f"O{len(orders) + n + 1:04}", "mill_id": mills[mill]["mill_id"], "assortment": name,
                        "volume": round(wanted / len(spans) * rng.uniform(0.85, 1.15)) + 1,
                        "price": round(price * rng.uniform(0.97, 1.05)), "start": a, "end": b, "priority": priority}
                       for n, (a, b) in enumerate(spans)]  # fmt: skip
    if recipe.tight:
        _tighten(orders, sorts[0], sites, yields[:, 0], yields.sum(axis=1), recipe.cut_share)
    crews = [{"crew_id": f"C{n + 1:03}", "rate_m3h": round(rng.uniform(5, 7.6), 1), "hours_day": 8, "days_week": 5}
             for n in range(max(2, round(cut * (0.8 if recipe.busy else 1.1) / (365 * 36))))]  # fmt: skip
    settings = {
        "start": "2027-01-01",
        "end": "2027-12-31",
        "road_lag_days": "20",
        "surplus_price": "-100",
        "currency": "RUB",
    }
    tables = {
        "sites": sites,
        "roads": _frame(roads),
        "mills": _frame(mills),
        "yields": pd.DataFrame({"site_id": sites.site_id.to_numpy()[site], "assortment": np.array(sorts)[sort],
                                "volume": yields[site, sort]}),
        "orders": _frame(orders),
        "crews": _frame(crews),
        "tariffs": _frame([{"assortment": None, "min_km": a, "max_km": b, "rate_m3": fixed, "rate_m3km": rate}
                           for a, b, fixed, rate in ((0, 30, 130, 5.6), (30, 80, 160, 4.6), (80, 600, 210, 4.0))]),
    }  # fmt: skip
    if recipe.simple:
        settings["surplus_price"] = "0"
        sites["days"] = 1
    else:
        tables["storages"] = _frame([
            {"storage_id": f"Y{n + 1:02}", "capacity": round(cut / 12 / np.clip(count // 70, 1, 12)), "cost_m3": 90,
             "closes": None, "geometry": shapely.Point(towns[-1 - n])} for n in range(int(np.clip(count // 70, 1, 12)))
        ])  # fmt: skip
        by_lease = pd.Series(yields.sum(axis=1)).groupby(sites.lease.to_numpy()).sum() * cut / yields.sum()
        tables["limits"] = _frame([{"lease": lease, "method": method, "max_volume": round(share * most)}
                                   for lease, most in by_lease.items()
                                   for method, share in ((None, 1.0), ("clear", 0.8))])  # fmt: skip
        sites.loc[
            sites.index[(sites.method == "thinning") & (rng.random(count) < (0.003 if recipe.plentiful else 0.1))],
            "mandatory",
        ] = 1
    if recipe.inventory:
        add_inventory(tables, recipe.inventory, recipe.seed)
    if recipe.working:
        add_working_rules(tables, recipe.seed)
        settings.update(WORKING_SETTINGS)
    if recipe.euros:
        money = {"sites": ["cost_m3", "cost_fixed"], "orders": ["price"], "tariffs": ["rate_m3", "rate_m3km"],
                 "storages": ["cost_m3"]}  # fmt: skip
        for name in set(money) & set(tables):
            tables[name][money[name]] = tables[name][money[name]] / 90
        settings.update(surplus_price=str(float(settings["surplus_price"]) / 90), currency="EUR")
    tables["settings"] = pd.DataFrame({"key": list(settings), "value": list(settings.values())})
    return tables


def _spans(rng: np.random.Generator, recipe: Recipe) -> list[tuple[str, str]]:
    """The dates of one mill's orders for one assortment."""
    year = pd.date_range("2027-01-01", "2028-01-01")
    if recipe.simple or recipe.monthly:
        firsts = year[year.day.isin((1, 16) if recipe.simple else (1,))]
    else:
        firsts = year[year.is_quarter_start]
    if recipe.dated:
        reach = 365 // len(firsts) // 3
        inner = firsts[1:-1] + pd.to_timedelta(rng.integers(-reach, reach + 1, len(firsts) - 2), "D")
        firsts = inner.union(firsts[[0, -1]])
    return [(f"{a:%Y-%m-%d}", f"{b - pd.Timedelta(days=1):%Y-%m-%d}") for a, b in zip(firsts, firsts[1:])]


def _tighten(
    orders: list[dict], name: str, sites: pd.DataFrame, grown: np.ndarray, volume: np.ndarray, share: float
) -> None:
    """Give one assortment's orders the top priority, and as much as its richest stands that are no neighbours have."""
    shapes, taken, left = sites.geometry.to_numpy(), np.zeros(len(sites), bool), 0.8 * share * volume.sum()
    tree, clear = shapely.STRtree(shapes), (sites.method == "clear").to_numpy()
    for site in np.argsort(-grown / volume):
        beside = tree.query(shapes[site], "intersects")
        if volume[site] <= left and not (clear[site] and (taken & clear)[beside].any()):
            taken[site], left = True, left - volume[site]
    rows = [order for order in orders if order["assortment"] == name]
    scale = 0.95 * grown[taken].sum() / sum(order["volume"] for order in rows)
    for order in rows:
        order.update(volume=round(order["volume"] * scale), priority=3)


def write(tables: Tables, path: Path) -> Path:
    path.unlink(missing_ok=True)
    for name, table in tables.items():
        pyogrio.write_dataframe(table, path, layer=name, dataset_options={"VERSION": "1.2"})
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("out", type=Path)
    for field in fields(Recipe):
        if isinstance(field.default, bool):
            parser.add_argument(f"--{field.name}", action="store_true")
        else:
            parser.add_argument(f"--{field.name}", type=int, default=field.default)
    options = vars(parser.parse_args())
    out = options.pop("out")
    write(generate(Recipe(**options)), out)


if __name__ == "__main__":
    main()
