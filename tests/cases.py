"""Small cases whose answers can be worked out by hand.

Coordinates are metres east and north of a point on the central meridian of a true-scale projection.
"""

import os
from dataclasses import replace
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import pytest
import shapely

from harvest_planner.core import pipeline
from harvest_planner.core.case.build import build_case
from harvest_planner.core.case.raw import RawTable
from harvest_planner.core.network.survey import survey
from harvest_planner.core.problems import CaseError
from harvest_planner.core.progress import Monitor

STORED, TRIAL_RULES = Path(__file__).with_name("stored"), Path(__file__).with_name("trial_rules")
CRS = "+proj=tmerc +lat_0=62 +lon_0=34 +k=1 +x_0=500000 +y_0=500000 +datum=WGS84 +units=m"


def line(*points, **fields):
    return {"shape": shapely.LineString(points), **fields}


def point(x, y=0, **fields):
    return {"shape": shapely.Point(x, y), **fields}


def site(name, x, volume=100, y=10, **fields):
    """A square of 100 m whose centre is at `x`. Its wood is pine unless `volume` is a dict."""
    volumes = volume if isinstance(volume, dict) else {"pine": volume}
    return {"site_id": name, "shape": shapely.box(x - 50, y, x + 50, y + 100), **fields,
            **{f"v_{sort}": value for sort, value in volumes.items()}}  # fmt: skip


def corridor(name, x, **fields):
    """A strip running 2 km north from the main road."""
    return {"site_id": name, "method": "infrastructure", "shape": shapely.box(x - 10, 0, x + 10, 2000), **fields}


def order(volume=1000, price=50, **fields):
    return {"mill_id": "M", "assortment": "pine", "volume": volume, "price": price, **fields}


def crew(name="C1", daily=10, **fields):
    return {"crew_id": name, "rate_m3h": daily / 10, "hours_day": 10, "days_week": 7, **fields}


def truck(name="T1", payload=25, **fields):
    """It works an hour a day, on average."""
    return {"truck_id": name, "payload": payload, "hours_day": 7, "days_week": 1, **fields}


def raw(name, rows):
    headers = list(dict.fromkeys(key for row in rows for key in row if key != "shape"))
    shapes = None
    if any("shape" in row for row in rows):
        shapes = shapely.transform(np.array([row.get("shape") for row in rows], object), lambda xy: xy + 500_000)
    return RawTable(
        name, headers, [[row.get(key) for key in headers] for row in rows], list(range(1, len(rows) + 1)), shapes, CRS
    )


def tables(**given):
    """By default: a road of 20 km, mill M at its west end, a site at 1 km, an order at 50, and 1 per m³ and km."""
    usual = {
        "sites": [site("A", 1000)],
        "roads": [line((0, 0), (20_000, 0))],
        "mills": [point(0, mill_id="M")],
        "orders": [order()],
        "tariffs": [{"rate_m3km": 1}],
    }
    return {
        name: rows if isinstance(rows, RawTable) else raw(name, rows)
        for name, rows in {**usual, **given}.items()
        if rows
    }


def case(settings=None, **given):
    """January 2027, with no named crews, solved to the end."""
    usual = {"start": "2027-01-01", "end": "2027-01-31", "schedule": "no", "gap": 0, "time_limit": 600}
    return build_case(tables(**given), {**usual, **(settings or {})})


def solve(settings=None, previous=None, **given):
    return pipeline.solve(case(settings, **given), previous)


def seeds(quick, all_told):
    """Those after the quick ones are marked as slow."""
    marks = [pytest.mark.sample] * quick + [pytest.mark.slow] * (all_told - quick)
    return [pytest.param(seed, marks=mark) for seed, mark in enumerate(marks)]


def more_seeds(quick, all_told):
    """The same, unless HARVEST_SEEDS names others, as in 0:300."""
    named = os.environ.get("HARVEST_SEEDS")
    return range(*map(int, named.split(":"))) if named else seeds(quick, all_told)


def batches(quick, slow):
    """Two ranges of seeds, for a test that judges each range as a whole; or the one that HARVEST_SEEDS names."""
    if named := os.environ.get("HARVEST_SEEDS"):
        return [range(*map(int, named.split(":")))]
    return [
        pytest.param(quick, id="quick", marks=pytest.mark.sample),
        pytest.param(slow, id="slow", marks=pytest.mark.slow),
    ]


def tune(monkeypatch, part, **values):
    changed = replace(getattr(pipeline.PARAMS, part), **values)
    monkeypatch.setattr(pipeline, "PARAMS", replace(pipeline.PARAMS, **{part: changed}))


def take_path(name, monkeypatch):
    """`exact` lets a tiny case go to one MIP. `annealed` is the path that real sizes take: it has no shortcut."""
    if name == "annealed":
        tune(monkeypatch, "search", most_exact_starts=-1, few_loads=0)
        tune(monkeypatch, "flows", most_lot_periods=0)


def problems(settings=None, **given):
    try:
        return pipeline.check(case(settings, **given))
    except CaseError as error:
        return error.problems


def said(settings=None, **given):
    """All that Check data says, as one text."""
    return "\n".join(map(str, problems(settings, **given))).replace("\xa0", " ")


def km(settings=None, **given):
    """From the first site to the first mill, in the first period."""
    routes = survey(case(settings, **given), Monitor()).routes
    return routes.km[routes.state[0], 0, 0]


def chosen(plan):
    return set(plan["plan_sites"].query("selected == 1").site_id)


def row(plan, name):
    return plan["plan_sites"].set_index("site_id").loc[name]


def dates(plan, name):
    return f"{row(plan, name).start:%m-%d}", f"{row(plan, name).end:%m-%d}"


def frame(rows):
    table = raw("", rows)
    return gpd.GeoDataFrame(table.rows, columns=table.headers, geometry=table.shapes, crs=CRS)


# Sites 7 and 8 are neighbours, so the richer is cut: 8 gives 1,200.5 m³ at 50.5 less 1.1 km.
# Site 9, cut in winter, gives 300 m³ at 50.5 less 3 km. Both pay 2 per m³ for cutting.
MESSY_PROFIT = 1200.5 * (50.5 - 1.1 - 2) + 300 * (50.5 - 3 - 2)


def plain_folder(folder: Path, **texts):
    """Site A has 1,000 m³ of pine, 10 km from mill M, which pays 100 in 2027; a m³ km costs 1. `texts` are CSVs."""
    folder.mkdir(exist_ok=True)
    frame([site("A", 10_000, 1000)]).to_file(folder / "sites.gpkg")
    frame([line((0, 0), (20_000, 0), n=1)]).to_file(folder / "roads.gpkg")
    frame([point(0, mill_id="M")]).to_file(folder / "mills.gpkg")
    usual = {
        "orders": "mill_id,assortment,volume,price\nM,pine,9000,100\n",
        "tariffs": "rate_m3,rate_m3km\n0,1\n",
        "settings": "key,value\nstart,2027-01-01\nend,2027-12-31\ngap,0\n",
    }
    for name, text in {**usual, **texts}.items():
        if text:
            (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return folder


def forest_centre_file(path: Path):
    """Four synthetic stands of 1 ha in the Finnish Forest Centre's layout: mature, growing, seedling and restricted."""
    kinds = [(11, "04", 4), (12, "03", 1), (13, "T2", 2), (14, "04", 1)]
    stands = [
        {"shape": site("", 1000 * n)["shape"], "standid": stand, "developmentclass": stage, "accessibility": access}
        for n, (stand, stage, access) in enumerate(kinds, 1)
    ]
    frame(stands).to_file(path, layer="stand")
    states = [(stand + 100 * kind, stand, kind, f"20{kind + 1}3-01-01") for stand, *_ in kinds for kind in (1, 2, 3)]
    strata = [(211, 1, 100, 50), (211, 4, 0, 10), (211, 3, 0, 20), (212, 2, 100, 200), (213, 1, 0, 5), (214, 1, 9, 9)]
    tables = {
        "treestand": pd.DataFrame(states, columns=["treestandid", "standid", "type", "date"]),
        "treestratum": pd.DataFrame(
            [*strata, (111, 1, None, None), (311, 1, 999, 999)],
            columns=["treestandid", "treespecies", "sawlogvolume", "pulpwoodvolume"],
        ),
        "restriction": pd.DataFrame({"standid": [14]}),
    }
    for name, table in tables.items():
        pyogrio.write_dataframe(table, path, layer=name)
    return path


def messy_folder(folder: Path):
    """A case as a Russian office saves it: mixed CRSs, Windows-1251, semicolons, title rows, a gap in a road."""
    folder.mkdir()
    sites = [site(7, 1000, {}, method="Сплошная"), site(8, 1100, {}, method=" СПЛОШНАЯ рубка"),
             site(9, 3000, {}, method="выборочная", windows="15.11-31.03", mandatory="да")]  # fmt: skip
    frame(sites).to_crs(32636).to_file(folder / "делянки.shp", encoding="cp1251")
    (folder / "делянки.cpg").unlink(missing_ok=True)
    frame([line((0, 0), (2000, 0), n=1), line((2000.3, 0), (5000, 0), n=2)]).to_crs(4326).to_file(folder / "Roads.shp")
    texts = {
        "mills": ("utf-16", "Mill_ID\tLon\tLat\r\nЗавод №1\t34,0\t62,0\r\n"),
        "orders": ("cp1251", "Заявки на 2027 год\r\n\r\nЗавод;Сортимент;Объём, м3;Цена;Начало;Конец\r\n"
                             " завод  №1 ;ЕЛЬ;2 000;50,5;01.01.2027;31.01.2027\r\n;;;;;\r\n"),
        "yields": ("utf-8-sig", 'SITE_ID ;Assortment;Volume\n7.0;ель;900\n"8";Ель;1\xa0200,5\n\n9;ель;300\n'),
        "tariffs": ("ascii", "rate_m3,rate_m3km\n0,1\n"),
        "settings": ("ascii", "key,value\nCost_m3,2\ngap,0\n"),
    }  # fmt: skip
    for name, (encoding, text) in texts.items():
        (folder / f"{name}.csv").write_bytes(text.encode(encoding))
    return folder
