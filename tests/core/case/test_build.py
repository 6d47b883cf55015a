"""Tables as people have them: every form gives the clean case's plan, or a message that names the cause."""

import json
import struct
from datetime import date, datetime

import numpy as np
import openpyxl
import pandas as pd
import pyogrio.raw
import pytest
import shapely
from cases import MESSY_PROFIT, case, chosen, frame, line, messy_folder, order, point, problems, raw, site
from pytest import approx

from harvest_planner import CaseError, check, read_case, solve

ORDERS = [
    ["mill_id", "assortment", "volume", "price", "start", "end"],
    ["Завод", "ель", 1200.5, 50, date(2027, 1, 1), date(2027, 1, 31)],
]


@pytest.fixture
def folder(tmp_path):
    frame([site("Д1", 1000, {"ель": 2000})]).to_file(tmp_path / "sites.gpkg")
    frame([line((0, 0), (2000, 0), n=1)]).to_file(tmp_path / "roads.gpkg")
    frame([point(0, mill_id="Завод")]).to_file(tmp_path / "mills.gpkg")
    (tmp_path / "tariffs.csv").write_text("rate_m3km\n1\n")
    (tmp_path / "orders.csv").write_text("\n".join(",".join(map(str, row)) for row in ORDERS), encoding="utf-8")
    return tmp_path


def assert_clean(folder):
    found = read_case(folder)
    (only,) = found.orders
    assert (only.assortments, only.volume, only.price, only.end - only.start) == (("ель",), 1200.5, 50, 30)
    assert [(s.id, s.yields) for s in found.sites] == [("Д1", {"ель": 2000})]
    assert all(problem.severity.value == "repair" for problem in check(found))


def test_the_messy_folder(tmp_path):
    plan = solve(read_case(messy_folder(tmp_path / "case")))
    assert chosen(plan) == {"8", "9"} and plan.profit == approx(MESSY_PROFIT)
    assert set(plan["problems"].severity) == {"repair"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
@pytest.mark.parametrize(
    "text",
    [
        "MILL_ID ; Assortment;Volume (m3);price;start;end\r\nзавод;Ель ;1 200,5;50;01.01.2027;31.01.2027\r\n",
        "Заказы, 2027\n\nmill id\tassortment\tvolume\tprice\tstart\tend\n\n"
        "Завод\tель\t1200.5\t50\t46388\t46418\n\t\t\t\t\t\n",
        'sep=,\nmill_id,assortment,volume,price,start,end,\n"Завод",ель,"1,200.5",50,1/1/2027,1/31/2027,\nTotal,,1200.5,,,,',
    ],
)
def test_csv(folder, encoding, text):
    (folder / "orders.csv").write_bytes(text.encode(encoding))
    assert_clean(folder)


@pytest.mark.parametrize("title", [[], [["Заказы"], []]])
def test_xlsx(folder, title):
    book = openpyxl.Workbook()
    for row in (*title, ORDERS[0], [], [*ORDERS[1][:5], datetime(2027, 1, 31, 12)]):
        book.active.append(row)
    book.create_sheet("Лист2")
    book.save(folder / "orders.xlsx")
    assert "both this table" in str(check(read_case(folder))[0])
    (folder / "orders.csv").unlink()
    assert_clean(folder)


def test_a_stray_byte_spoils_only_its_cell(folder):
    (folder / "orders.csv").write_bytes((folder / "orders.csv").read_bytes().replace("ель".encode(), b"pine\xff"))
    errors = [problem for problem in check(read_case(folder)) if problem.severity.value == "error"]
    assert [(problem.field, "unreadable" in problem.message) for problem in errors] == [("assortment", True)]


def test_datetime_fields(folder):
    (folder / "orders.csv").unlink()
    table = pd.DataFrame(ORDERS[1:], columns=ORDERS[0]).astype({"start": "datetime64[ns]", "end": "datetime64[ns]"})
    frame([point(0, note=1)]).join(table).to_file(folder / "orders.gpkg")
    assert_clean(folder)


@pytest.mark.parametrize(
    "name, options, cpg",
    [
        ("sites.shp", {"encoding": "utf-8"}, True),
        ("sites.shp", {"encoding": "utf-8"}, False),
        ("sites.shp", {"encoding": "cp1251"}, True),
        ("sites.shp", {"encoding": "cp1251"}, False),
        ("sites.geojson", {}, True),
        ("sites.tab", {"driver": "MapInfo File", "encoding": "cp1251"}, True),
    ],
)
def test_map_formats(folder, name, options, cpg):
    (folder / "sites.gpkg").unlink()
    table = frame([site("Д1", 1000, {})]).to_crs(4326 if "json" in name else 32636)
    table.to_file(folder / name, **options)
    (folder / "yields.csv").write_text("site_id,assortment,volume\nД1,ель,2000", encoding="utf-8")
    if not cpg:
        (folder / "sites.cpg").unlink()
    assert_clean(folder)


def test_curves_and_measures_in_a_file(folder):
    arc = struct.pack(
        "<BII9d", 1, 2008, 3, 500_000, 500_000, 1, 500_500, 499_500, 2, 501_000, 500_000, 3
    )  # CircularStringM
    (folder / "roads.gpkg").unlink()
    pyogrio.raw.write(
        str(folder / "roads.gpkg"),
        np.array([arc], object),
        [],
        [],
        geometry_type="Unknown",
        crs=frame([point(0, n=1)]).crs.to_wkt(),
    )
    assert solve(read_case(folder))["plan_hauls"].km[0] == approx(3.1416 / 2, abs=0.005)


@pytest.mark.parametrize("content", [b"", b"\x00\x01\x02garbage\xff\xfe", json.dumps({"a": 1}).encode()])
@pytest.mark.parametrize("name", ["sites.gpkg", "orders.csv"])
def test_a_broken_file_is_named(folder, name, content):
    (folder / name).write_bytes(content)
    with pytest.raises(CaseError, match=name):
        solve(read_case(folder))


def test_all_problems_come_in_one_pass():
    found = problems(
        sites=[site("A", 1000, -5), site("a", 2000, needs="Z", mandatory="maybe", storage="Y")],
        orders=[
            order(price="fifty", order_id="O1"),
            order(mill_id="Mm"),
            order(volume=float("inf"), order_id="O3"),
            order(assortment="pien", order_id="O4"),
        ],
        roads=[line((0, 0), (1500, 0), closed="spring"), line((1500.5, 0), (9000, 0))],
    )
    assert {(p.severity.value, p.table, p.feature.partition(" at 62.")[0], p.field) for p in found} == {
        ("error", "sites", "A, row 1", "v_pine"),
        ("error", "sites", "a, row 2", "site_id"),
        ("error", "sites", "a, row 2", "needs"),
        ("error", "sites", "a, row 2", "mandatory"),
        ("error", "sites", "a, row 2", "storage"),
        ("error", "orders", "O1", "price"),
        ("error", "orders", "row 2", "mill_id"),
        ("error", "orders", "O3", "volume"),
        ("error", "roads", "row 1", "closed"),
        ("warning", "orders", "O4", "assortment"),
        ("repair", "roads", "row 2", ""),
    }
    assert all(p.remedy for p in found if p.severity.value != "repair")
    assert all(p.lon_lat for p in found if p.table != "orders")
    assert "“pine”" in next(p.remedy for p in found if p.feature == "O4")


def test_a_bow_tie_is_mended_and_an_overlap_reported():
    bow = {"site_id": "A", "v_pine": 1, "shape": shapely.Polygon([(900, 10), (1100, 110), (1100, 10), (900, 110)])}
    found = problems(sites=[bow, site("B", 3000), site("C", 3050)])
    assert [(p.severity.value, p.feature) for p in found] == [
        ("warning", "B"),
        ("repair", "A"),
    ] and "C by 0.50 ha" in found[0].message
    assert case(sites=[bow]).sites[0].shape.area == approx(10_000)


def test_volumes_per_hectare_from_picked_fields():
    sites = raw("sites", [{"shape": shapely.box(900, 10, 1100, 110), "SOSNA": "150,5"}])
    sites.volume_fields, sites.per_hectare = {"SOSNA": "Pine"}, True
    assert [(s.id, s.yields) for s in case(sites=sites).sites] == [("1", {"pine": 301})]


def test_volumes_from_stock_and_bucking():
    stock = [
        {"site_id": "A", "species": "Pine", "class": grade, "volume": volume} for grade, volume in ((1, 100), (2, 50))
    ]
    bucking = [
        {"species": "pine", "class": grade, "assortment": name, "share": share}
        for grade, name, share in ((1.0, "log", 0.7), (1.0, "pulp", "20%"), (None, "pulp", 0.9))
    ]
    given = {"sites": [site("A", 1000, {})], "stock": stock, "orders": [order(assortment="log;pulp")]}
    assert case(bucking=bucking, **given).sites[0].yields == approx({"log": 70, "pulp": 65})
    assert "no row for “Pine 2”" in problems(bucking=bucking[:2], **given)[0].message


def test_names_cut_to_ten_characters():
    sites = [site("A", 1000, {"spruce_s": 100})]
    assert case(sites=sites, orders=[order(assortment="spruce_sawlog")]).sites[0].yields == {"spruce_sawlog": 100}
    both = [order(assortment="spruce_sawlog"), order(assortment="spruce_small")]
    for cut, orders in (({"spruce_s": 100}, both), ({"spruce_s": 100, "spruce_1": 5}, both[:1])):
        found = problems(sites=[site("A", 1000, cut)], orders=orders)[0]
        assert (found.severity.value, found.field) == ("error", "v_spruce_s")


@pytest.mark.parametrize(
    "given, words",
    [
        ({"sites": [site("A", 1000, mandatry=1)]}, "field mandatry: This field is not used. If it means mandatory"),
        ({"sites": [site("A", 1000, method="claer")]}, "Did you mean “clear”?"),
        ({"limits": [{"max_volume": 5, "district": "N"}]}, "field district: The sites have no such field"),
        (
            {"orders": [{"mill_id": "M", "assortment": "pine", "volume (t)": 1, "price": 5}]},
            "field volume (t): The unit “t” has no factor for “pine”",
        ),
        ({"yields": [{"site_id": "B", "assortment": "pine", "volume": 5}]}, "No site has any volume"),
        ({"tariffs": [{"max_km": 5, "price": 3}]}, "Add rate_m3"),
        ({"mills": []}, "mills: The table is missing"),
        ({"mills": [{"mill_id": "M", "lon": 62, "lat": 34}]}, "swapped"),
        ({"settings": {"end": "2037-01-01"}}, "1 to 1100 days"),
        ({"settings": {"format": 3}}, "newer Harvest Planner"),
        ({"mills": [point(0, mill_id=n) for n in range(501)]}, "more than the 500 rows"),
    ],
)
def test_slips_are_named(given, words):
    assert words in " ".join(map(str, problems(**given)))
