"""Three years of monthly re-plans on synthetic leases. No ground is cut twice, and no wood appears or vanishes.

`Forest` is what really happens: it follows each plan badly, writes the records, and keeps its own books. The plans and
each new year's file are held against those books with shapely alone. The orders have room for all the wood, and wood
may wait for ever, so none should be written off.
"""

import random
from collections import Counter, defaultdict

import geopandas as gpd
import pandas as pd
import pyogrio
import pytest
import shapely
from cases import corridor, crew, line, more_seeds, order, point, raw, site, tables
from law_cases import ground
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.case.build import build_case
from harvest_planner.core.case.reading.folder import read_tables
from harvest_planner.core.case.writing.pack import write_case
from harvest_planner.core.next_year.following import following_year

ASSORTMENTS = ("pine", "fir")
SAME_M3, SAME_M2 = 0.1, 2.0


def lease(rng):
    """Settings and tables. It has neighbours, a block, a divided stand, a thinning, a zone and a road to build."""

    def wood(hectares=1):
        return {f"v_{name}": hectares * rng.randrange(50, 250) for name in ASSORTMENTS}

    def season():
        return rng.choice([None, "01.10-31.12", "01.11-28.02", "01.03-31.08"])

    sites = [
        *(site(f"S{n}", 1000 + 100 * n, {}, **wood(), windows=season()) for n in range(3)),
        site("T", 2000, {}, **wood(), method="thinning", windows=season()),
        *(site(f"B{n}", 3000 + 150 * n, {}, **wood(), block="Block", windows="01.09-31.12") for n in range(2)),
        ground(4000, 4600, site_id="Long", **wood(3), windows=season()),
        corridor("K", 6000, v_pine=60, v_fir=30),
        ground(6010, 6110, 1500, 1600, site_id="Far", **wood(2)),
    ]
    given = {
        "sites": sites,
        "roads": [line((0, 0), (8000, 0)), line((6000, 0), (6000, 2000), built_by="K", cost_km=200)],
        "zones": [ground(1020, 1080, 80, 200), ground(4100, 4200, 60, 200)],
        "orders": [order(20_000, rng.randrange(40, 60), order_id=name, assortment=name) for name in ASSORTMENTS],
        "limits": [{"max_volume": rng.randrange(1100, 1600)}],
        "storages": [point(500, storage_id="Yard")],
        "opening": [{"storage_id": "Yard", "assortment": "pine", "volume": 100}],
        "crews": [crew("C1", 8), crew("C2", 6)],
    }
    settings = {
        "start": "2027-01-01",
        "end": "2027-12-31",
        "split_ha": 2.5,
        "greenup_years": rng.choice([0, 1]),
        "max_opening_ha": rng.choice([None, 4]),
        "schedule": rng.random() < 0.5,
        "wait_days": 2000,
        "surplus_price": -50,
        "gap": 0.05,
        "time_limit": 0.3,
    }
    return settings, tables(**given)


def wood_of(stands, shape):
    """By assortment: the m³ that these (shape, volumes) have on that ground."""
    total = Counter()
    for outline, volumes in stands:
        total.update({name: m3 * outline.intersection(shape).area / outline.area for name, m3 in volumes.items()})
    return total


class Forest:
    def __init__(self, given, rng):
        self.rng = rng
        sites = given["sites"]
        rows = (dict(zip(sites.headers, row)) for row in sites.rows)
        volumes = ({name: row[f"v_{name}"] for name in ASSORTMENTS} for row in rows)
        self.stands = list(zip(sites.shapes, volumes))
        self.protected = shapely.union_all(given["zones"].shapes)
        self.cleared = {}  # the ground of each finished site
        self.begun = defaultdict(Counter)  # by unfinished site: what it has given
        self.stock = Counter(pine=100)

    def begin_year(self):
        self.cuts, self.deliveries, self.due = [], [], set()
        self.records_complete = self.rng.random() < 0.5

    def left_on(self, name, shape):
        return sum(wood_of(self.stands, shape).values()) - sum(self.begun.get(name, {}).values())

    def work(self, plan, first, last):
        """One month. Each site gets none, half or all of the days that the plan gave it."""
        sites = plan["plan_sites"].query("selected == 1")
        ready = set(self.cleared)
        for row in sites[sites.end >= first].itertuples():
            start = row.start if pd.isna(row.resumes) else row.resumes
            if start > last:
                continue
            self.due.add(row.site_id)
            # Unless the records are complete, only a row tells that a begun site did not go on as planned.
            may_rest = self.records_complete or row.site_id not in {cut["site_id"] for cut in self.cuts}
            pace = self.rng.choice([0.5, 1, 1, 1, *([0] if may_rest else [])])
            if pace and (pd.isna(row.needs) or ready.issuperset(row.needs.split(";"))):
                end = min(row.end, last)
                self.cut(row, start, end, pace * ((end - start).days + 1) / ((row.end - start).days + 1))
        for name in ASSORTMENTS:
            volume = int(self.stock[name] * self.rng.choice([0, 0.5, 1]))
            self.stock[name] -= volume
            self.deliveries.append({"order_id": name, "date": f"{last:%F}", "volume": volume})

    def cut(self, row, start, end, share):
        """A finished site may give a fifth less than was thought, or a tenth more."""
        is_finished = share == 1
        volume = share * self.left_on(row.site_id, row.geometry) * (self.rng.uniform(0.8, 1.1) if is_finished else 1)
        estimate = wood_of(self.stands, row.geometry)
        wood = {name: volume * m3 / sum(estimate.values()) for name, m3 in estimate.items()}
        self.stock.update(wood)
        self.begun[row.site_id].update(wood)
        if is_finished:
            self.cleared[row.site_id] = row.geometry
            del self.begun[row.site_id]
        days = {"start": f"{start:%F}", "end": f"{end:%F}"}
        self.cuts.append({"site_id": row.site_id, **days, "volume": volume, "finished": "yes" if is_finished else "no"})

    def records(self, last):
        skipped = sorted(self.due - {cut["site_id"] for cut in self.cuts})
        cuts = [*self.cuts, *({"site_id": name, "end": f"{last:%F}", "volume": 0} for name in skipped)]
        rows = {"actual_cuts": cuts, "actual_deliveries": self.deliveries}
        return {name: raw(name, table) for name, table in rows.items() if table}

    def check_plan(self, plan):
        """It cuts only standing wood, and has all that is in stock."""
        sites = plan["plan_sites"].query("selected == 1")
        cleared = shapely.union_all(list(self.cleared.values()))
        to_cut = sites[sites.end >= plan.summary["start"]]
        for row in to_cut.itertuples():
            assert row.geometry.intersection(cleared).area < SAME_M2, f"{row.site_id} is cut twice"
            assert row.volume - row.earlier == approx(self.left_on(row.site_id, row.geometry), abs=SAME_M3)
        assert to_cut.area.sum() == approx(shapely.union_all(to_cut.geometry.values).area, abs=SAME_M2)
        orders = plan["plan_orders"]
        to_come = (orders.delivered - orders.earlier).sum() + plan.number("surplus_volume")
        assert to_come == approx(sum(self.stock.values()) + (to_cut.volume - to_cut.earlier).sum(), abs=SAME_M3)

    def check_new_year(self, path):
        layers = set(pyogrio.list_layers(path)[:, 0])
        assert not layers & {"pins", "actual_cuts", "actual_deliveries"}
        past = list(gpd.read_file(path, layer="past_cuts").geometry) if "past_cuts" in layers else []
        cleared = shapely.union_all(list(self.cleared.values()))
        assert sum(shape.area for shape in past) == approx(cleared.area, abs=SAME_M2)
        assert cleared.difference(shapely.union_all(past)).area < SAME_M2

        yields = pyogrio.read_dataframe(path, layer="yields").groupby("site_id")
        volumes = {name: dict(zip(rows.assortment, rows.volume)) for name, rows in yields}
        stands = [(row.geometry, volumes[row.site_id]) for row in gpd.read_file(path, layer="sites").itertuples()]
        free = shapely.union_all([shape for shape, _ in self.stands]).difference(self.protected).difference(cleared)
        stock = pyogrio.read_dataframe(path, layer="opening") if "opening" in layers else None
        for name in ASSORTMENTS:
            standing = wood_of(self.stands, free)[name] - sum(given[name] for given in self.begun.values())
            assert wood_of(stands, free)[name] == approx(standing, abs=SAME_M3)
            opening = 0 if stock is None else stock.volume[stock.assortment == name].sum()
            assert opening == approx(self.stock[name], abs=SAME_M3)


def replanned(given, records, settings, last):
    """Last year's remainder is mandatory, and may no longer fit. The user then pins it "Do not cut", in `given`."""
    try:
        return hp.solve(build_case({**given, **records}, settings), last)
    except hp.NoFeasiblePlan as refusal:
        missed = {problem.feature for problem in refusal.problems if problem.severity.value == "error"}
        pinned = {row[0] for row in given["pins"].rows} if "pins" in given else set()
        if last is None or missed <= pinned:
            raise
    given["pins"] = raw("pins", [{"site_id": name, "cut": "no"} for name in sorted(missed | pinned)])
    return replanned(given, records, settings, last)


@pytest.mark.parametrize("seed", more_seeds(0, 1))
def test_no_ground_is_cut_twice_and_no_wood_appears_or_vanishes(seed, tmp_path):
    rng = random.Random(seed)
    settings, given = lease(rng)
    forest = Forest(given, rng)
    for year in (2027, 2028, 2029):
        forest.begin_year()
        settings = {**settings, "records_complete": forest.records_complete}
        plan, records = None, {}
        for first in pd.date_range(f"{year}-01-01", periods=12, freq="MS"):
            plan = replanned(given, records, {**settings, "freeze": f"{first:%F}"}, plan)
            forest.check_plan(plan)
            last = first + pd.offsets.MonthEnd()
            forest.work(plan, first, last)
            records = forest.records(last)
        path = tmp_path / f"{year + 1}.gpkg"
        write_case(following_year({**given, **records}, settings, plan, hp.Monitor()).frames, path)
        forest.check_new_year(path)
        settings, (given, _) = {}, read_tables(path)
    assert len(forest.cleared) >= 3
