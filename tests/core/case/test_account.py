"""All that the user gave is used or reported. Unless a test says otherwise, a m³ earns 50 less 1 km of hauling."""

import json
import shutil
from datetime import date

import geopandas as gpd
import pandas as pd
import pytest
import shapely
from cases import case, crew, frame, line, messy_folder, order, plain_folder, point, problems, said, site, solve
from pytest import approx

import harvest_planner as hp
from harvest_planner.cli import run
from harvest_planner.core.case.parsing.months import month_of
from harvest_planner.core.case.reading.folder import read_tables
from harvest_planner.core.case.writing.pack import pack_case

BARE = [site("A", 1000, {})]  # of 1 ha
YEAR = {"end": "2027-12-31"}


def yields(header, value, **more):
    return {"sites": BARE, "yields": [{"site_id": "A", "assortment": "pine", header: value, **more}]}


def one_order(**fields):
    return [{"mill_id": "M", "assortment": "pine", **fields}]


@pytest.mark.parametrize("header, value, m3", [
    ("Volume (m³)", 7, 7), ("Объём, тыс. м3", 0.2, 200), ("Volume ('000 m3)", 2, 2000), ("volume_ft3", 1000, 28.3168),
    ("Volume (cu. ft)", 1000, 28.3168), ("Volume, m³/ha", 150, 150), ("Volume (ft³/acre)", 1000, 69.972),
    ("Volume (CCF)", 10, 28.3168), ("Volume (net)", 7, 7), ("Volume per hectare", 30, 30),
])  # fmt: skip
def test_exact_units_are_converted(header, value, m3):
    assert case(**yields(header, value)).sites[0].volume == approx(m3, rel=1e-4)


def test_units_of_prices_distances_shares_and_site_fields():
    assert case(orders=one_order(volume=5, **{"Price ($/ft³)": 2})).orders[0].price == approx(70.6293)
    assert case(orders=one_order(volume=5, **{"Price (mill gate)": 2})).orders[0].price == 2
    (tariff,) = case(tariffs=[{"max_km (miles)": 10, "rate_m3km ($/m3/mile)": 1.609344}]).tariffs
    assert (tariff.max_km, tariff.rate_m3km) == approx((16.09344, 1))
    wide = {"site_id": "A", "shape": shapely.box(0, 10, 200, 110), "v_pine (m3/ha)": 30, "v_pulp_100": 7}
    assert case(sites=[wide]).sites[0].yields == approx({"pine": 60, "pulp_100": 7}, rel=1e-4)
    stock = [{"site_id": "A", "species": "P", "volume": 200}]
    for share in (40, 0.4, "40%"):
        bucking = [{"species": "P", "assortment": "pine", "Share, %": share}]
        assert case(sites=BARE, stock=stock, bucking=bucking).sites[0].volume == approx(80)


@pytest.mark.parametrize("given, unit", [
    (yields("Volume (MBF)", 200), "MBF"), (yields("Объем, тонн", 800), "t"), (yields("Volume in cords", 1), "cord"),
    ({"orders": one_order(volume=5, **{"Price ($/ton)": 2})}, "ton"),
    ({"orders": one_order(volume=5, price_per_tonne=2)}, "t"),
    ({"orders": one_order(price=5, **{"Volume, m3/day": 2})}, "day"),
    ({"sites": [site("A", 1000, **{"cost_m3 (€/ha)": 3})]}, "ha"),
    ({"sites": [site("A", 1000, {"pine_mbf": 3})]}, "MBF"),
])  # fmt: skip
def test_other_units_are_refused_by_name(given, unit):
    with pytest.raises(hp.CaseError, match=f"The unit “{unit}”"):
        solve(**given)


def test_of_two_columns_the_exact_one_is_read():
    given = yields("Volume (MBF)", 200, **{"Volume (m3)": 1000})
    assert case(**given).sites[0].volume == 1000 and "field Volume (MBF): This field is not used" in said(**given)


def test_a_point_among_semicolons_may_group_thousands(tmp_path):
    folder = plain_folder(tmp_path, orders="mill_id;assortment;volume;price\nM;pine;1.000;100\n")
    with pytest.raises(hp.CaseError, match="could mean 1000 or 1. "):
        hp.solve(hp.read_case(folder))
    assert [hp.read_case(folder, decimal_mark=mark).orders[0].volume for mark in ("comma", "point")] == [1000, 1]


def test_totals_are_no_rows_and_no_assortments():
    rows = [
        ("A", "pine", 60),
        ("A Total", None, 60),
        ("A", "Итого по делянке", 60),
        ("A", "pulp", 5),
        ("Grand Total", None, 65),
    ]
    given = {"sites": BARE, "yields": [dict(zip(("site_id", "assortment", "volume"), row)) for row in rows]}
    assert case(**given).sites[0].yields == {"pine": 60, "pulp": 5} and "3 row(s) of totals" in said(**given)
    assert case(sites=[site("A", 1000, {"pine": 6, "pulp": 4, "total": 10})]).sites[0].volume == 10
    summed = [site(n, 1000 * n, {"pine": 6 * n, "pulp": 4, "kaikki": 6 * n + 4}) for n in (1, 2, 3)]
    assert [own.volume for own in case(sites=summed).sites] == [10, 16, 22]
    timber = {"mills": [point(0, mill_id="Total Timber")], "orders": [order(mill_id="Total Timber")]}
    assert solve(**timber).profit == approx(4900)


@pytest.mark.parametrize("text, month", [
    (3, (0, 3)), ("Mar", (0, 3)), ("март 2027 г.", (2027, 3)), ("Sept-27", (2027, 9)), ("2027-03", (2027, 3)),
    ("03.2027", (2027, 3)), ("2027-03-15", (2027, 3)), (202703, (2027, 3)), ("Мая", (0, 5)),
])  # fmt: skip
def test_months_as_they_are_written(text, month):
    assert month_of(text) == month


def spans(orders, settings=YEAR):
    days = [
        (o.volume, date.fromordinal(o.start), date.fromordinal(o.end)) for o in case(settings, orders=orders).orders
    ]
    return [(volume, f"{start:%F}", f"{end:%F}") for volume, start, end in days]


def test_orders_by_month():
    wanted = [(10, "2027-02-01", "2027-02-28"), (30, "2027-04-01", "2027-04-30")]
    assert spans([order(10, month="Feb"), order(30, month="2027-04")]) == wanted
    assert spans(one_order(order_id="O", price=5, Jan=None, Feb=10, Mar=0, Apr=30, Total=40)) == wanted
    assert spans(one_order(price=5, **{"Feb 2027, тыс. м3": 0.01, "Apr 2027, тыс. м3": 0.03})) == wanted
    assert spans([order(10, month=2)], {"start": "2026-07-01", "end": "2027-06-30"}) == wanted[:1]
    assert "The months have no year" in said({"start": "", "end": ""}, orders=[order(month="Feb")])
    assert "The unit “t”" in said(orders=one_order(price=5, **{"Jan (t)": 1, "Feb (t)": 1}))
    assert "“Marketing” is not a month" in said(orders=[order(month="Marketing")])


def test_unheard_dates_and_distances_stop_the_run():
    assert spans([order(1, **{"Date from": "2027-06-01", "Date to": "2027-06-30"})]) == [
        (1, "2027-06-01", "2027-06-30")
    ]
    assert "Error: orders, field Lieferung: This field holds dates" in said(orders=[order(Lieferung="01.06.2027")])
    bands = [{"Distance up to, km": km, "rate_m3": rate} for km, rate in ((0.5, 3), (20, 12), (50, 25))]
    assert solve(tariffs=bands).profit == approx(100 * (50 - 12))
    zones = [{"Haul km": km, "rate_m3": rate} for km, rate in ((0.5, 3), (20, 12))]
    assert "Error: tariffs, field Haul km" in said(tariffs=zones) and "never used" in said(tariffs=zones)
    assert "field grade: This field is not used" in said(orders=[order(grade="B", note="x")])


def test_bands_leave_no_hole():
    bands = [{"min_km": low, "max_km": high, "rate_m3": rate} for low, high, rate in ((1, 10, 3), (11, 20, 5))]
    profits = [solve(tariffs=bands, sites=[site("A", x)]).profit for x in (500, 10_000, 10_400)]
    assert profits == approx([4700, 4700, 4500])
    assert "No row covers 10 to 15 km" in said(tariffs=[bands[0], {**bands[1], "min_km": 15}])


@pytest.mark.parametrize("given, words", [
    ({"sites": [site("A", 1000), site("B", 2000, {"pines": 7})]}, "“pines”, of which the sites have 7 m³. Did"),
    ({"sites": BARE, "stock": [{"site_id": "A", "species": "spruce", "volume": 9}],
      "bucking": [{"species": s, "assortment": "pine", "share": 0.5} for s in ("spruce", "spruse")]},
     "No site has the species “spruse”"),
    ({"pins": [{"site_id": "A", "cut": "no"}, {"site_id": "a", "cut": "yes"}]}, "two pins that differ"),
    ({"orders": [order(), order(5), order()]}, "row 3: It repeats row 1"),
    ({"crews": [{"crew_id": 1, "rate_m3h": 9, "hours_day": 9, "days_week": 5, "methods": "clear;thining"}]},
     "No site has the method “thining”"),
    ({"sites": [site(None, 1000), site("B", 2000), site("b", 3000)]}, "b, row 3 at 62.00053, 34.05725, field site_id"),
])  # fmt: skip
def test_names_that_match_nothing_and_doubled_rows(given, words):
    assert words in said(**given)


def test_sites_numbered_by_row_while_yields_use_their_ids():
    stands = [{"shape": site("", x)["shape"], "stand_no": number} for x, number in ((1000, 2), (2000, 1))]
    rows = [{"stand": number, "assortment": "pine", "volume": 100 * number} for number in (1, 2)]
    assert "Error: sites, field stand_no" in said(sites=stands, yields=rows)
    stands = [{"shape": own["shape"], "age": 80} for own in stands]
    assert [p.severity.value for p in problems(sites=stands, yields=rows)] == ["repair"]


def test_ids_that_look_like_dates(tmp_path):
    folder = plain_folder(tmp_path, yields="site_id,assortment,volume\n2027/01/05,pine,100\n")
    (folder / "sites.gpkg").unlink()
    (folder / "sites.geojson").write_text(frame([site("2027/01/05", 1000, {})]).to_crs(4326).to_json())
    assert hp.solve(hp.read_case(folder)).profit == approx(9900)


@pytest.mark.parametrize("name", ["sites.zip", "sites.kml", "sites.gdb"])
def test_other_kinds_of_file(tmp_path, name):
    folder = plain_folder(tmp_path / "case", yields="site_id,assortment,volume\n1,pine,1000\n")
    sites = gpd.read_file(folder / "sites.gpkg")[["geometry"]].to_crs(4326)
    (folder / "sites.gpkg").unlink()
    if name.endswith("zip"):
        (tmp_path / "packed" / "inner").mkdir(parents=True)
        sites.assign(age=80).to_file(tmp_path / "packed" / "inner" / "export.shp")
        shutil.make_archive(str(folder / "sites"), "zip", tmp_path / "packed")
    else:
        sites.to_file(folder / name, driver="KML" if name.endswith("kml") else "OpenFileGDB")
    assert hp.solve(hp.read_case(folder)).profit == approx(90_000, abs=1)


def test_an_osm_file(tmp_path):
    folder = plain_folder(tmp_path)
    (folder / "roads.gpkg").unlink()
    spots = frame([point(0), point(10_000), point(10_000, -3000), point(0, -3000)]).to_crs(4326).geometry
    nodes = "".join(f'<node id="{n}" lon="{p.x:.7f}" lat="{p.y:.7f}"/>' for n, p in enumerate(spots, 1))
    ways = [((1, 2), "highway", "footway"), ((1, 2), "waterway", "stream"), ((2, 3, 4, 1), "highway", "track")]
    text = "".join(
        f'<way id="{n}">' + "".join(f'<nd ref="{ref}"/>' for ref in refs) + f'<tag k="{key}" v="{value}"/></way>'
        for n, (refs, key, value) in enumerate(ways, 1)
    )
    (folder / "karelia.osm").write_text(f'<?xml version="1.0"?><osm version="0.6">{nodes}{text}</osm>')
    assert hp.solve(hp.read_case(folder)).profit == approx(1000 * (100 - 16), abs=2)


def test_land_across_180(tmp_path):
    """0.2° along the parallel 66.6° is 8.867 km."""
    folder = plain_folder(tmp_path)
    shapes = {
        "sites": (shapely.box(179.898, 66.6002, 179.902, 66.602), {"v_pine": 1000}),
        "roads": (shapely.LineString([(179.9, 66.6), (-179.9, 66.6)]), {}),
        "mills": (shapely.Point(-179.9, 66.6), {"mill_id": "M"}),
    }
    for name, (shape, fields) in shapes.items():
        (folder / f"{name}.gpkg").unlink()
        feature = {"type": "Feature", "properties": fields, "geometry": shape.__geo_interface__}
        (folder / f"{name}.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": [feature]}))
    plan = hp.solve(hp.read_case(folder))
    assert plan.profit == approx(91_133, abs=3) and plan["plan_hauls"].geometry[0].length < 1


def test_every_file_is_used_or_named(tmp_path):
    folder = plain_folder(tmp_path, prices="a,b\n1,2\n")
    (folder / "limits.numbers").touch()
    text = "\n".join(map(str, hp.check(hp.read_case(folder))))
    assert "prices.csv: This is not used" in text and "limits.numbers: This is not used. This kind of file" in text


def test_check_shows_how_each_table_was_read(tmp_path, capsys):
    orders = "Завод;Product;Volume (1000 m3);Price;Colour\nM;pine;2;100;red\n"
    assert run(["check", str(plain_folder(tmp_path, orders=orders))]) == 0
    text = " ".join(capsys.readouterr().out.replace("\xa0", " ").split())
    for words in ("Завод = mill_id", "Volume (1000 m3) = volume (× 1000)", "Not used: Colour", "Hectares 1.0",
                  "pine, m³ 1 000", "pine, m³ 2 000", "km in use 20.0"):  # fmt: skip
        assert words in text


@pytest.mark.slow
def test_the_command_line_chooses_as_the_dock_does(tmp_path):
    folder = plain_folder(tmp_path / "case", orders="", sales="buyer,assortment,volume,price\nM,pine,9000,100\n")
    frame([line((0, 0), (9, 0), n=1)]).to_file(tmp_path / "forest.gpkg", layer="paths")
    stand = {"shape": shapely.box(9900, 10, 10_100, 110), "NR": "K7", "MÄNTY": 50}
    frame([stand]).to_file(tmp_path / "forest.gpkg", layer="kuviot")
    choices = [f"--table=sites={tmp_path / 'forest.gpkg'}:kuviot", f"--table=orders={folder / 'sales.csv'}",
               "--field=orders.mill_id=buyer", "--field=sites.site_id=NR", "--volume=MÄNTY=pine",
               "--volumes-per-hectare"]  # fmt: skip
    assert run(["solve", "-o", str(tmp_path / "plan.gpkg"), str(folder), *choices]) == 0
    plan = hp.read_plan(tmp_path / "plan.gpkg")
    assert plan.profit == approx(100 * 90, abs=0.1) and list(plan["plan_sites"].site_id) == ["K7"]


def test_a_packed_case_plans_the_same_with_no_choices(tmp_path):
    folder = messy_folder(tmp_path / "case")
    (folder / "limits.csv").write_text("лимит;вид_рубки\n1000;сплошная\n", encoding="utf-8")
    (folder / "orders.csv").write_text(
        "mill;product;price;Jan 27;Feb 27\nЗавод №1;ель;50,5;700;800\n", encoding="utf-8"
    )
    tables, _ = read_tables(folder)
    tables["sites"].chosen = {0, 1}
    pack_case(tables, {"cost_m3": 3}, tmp_path / "case.gpkg")
    packed = hp.read_case(tmp_path / "case.gpkg")
    assert hp.solve(packed).profit == approx(900 * (50.5 - 1 - 3))  # 8 is over the limit, and 9 is not selected
    assert [p.severity.value for p in hp.check(packed)] == ["repair"]  # the gap in the road


@pytest.mark.parametrize("name, encoding, doubted", [
    ("捍谷插具", "gbk", True), ("物透表オェ", "cp932", True), ("굴곁돋", "cp949", True),
    ("ООО «ЛесПром» №1", "cp1251", False), ("Sägewerk Müller, 5 m³", "cp1252", False),
])  # fmt: skip
def test_an_encoding_that_we_do_not_know_is_doubted(tmp_path, name, encoding, doubted):
    (plain_folder(tmp_path) / "tariffs.csv").write_bytes(f'rate_m3,note\n1,"{name}"\n'.encode(encoding))
    assert [p.severity.value for p in hp.check(hp.read_case(tmp_path))] == ["warning" if doubted else "repair"]


def test_a_filler_is_said_to_count_as_blank():
    assert "field max_km: These values count as blank: “n/a”" in said(tariffs=[{"rate_m3": 1, "max_km": "n/a"}])


def test_doubts_about_commas_currencies_and_alphabets():
    assert "The comma in 2,500 is read as a decimal mark" in said(orders=[order("2,500", "92,50")])
    assert said({"decimal_mark": "comma"}, orders=[order("2,500", "92,50")]) == ""
    assert "€ (orders), ₽ (tariffs)" in said(orders=[order(price="50 €")], tariffs=[{"rate_m3 (RUB/m3)": 1}])
    assert "another alphabet" in said(sites=[site("A", 1000, {"CAP": 5})], orders=[order(assortment="САР")])


@pytest.mark.parametrize("form", ["degrees", "prj", "srid", "xlsx"])
def test_shapes_in_a_column_of_text(tmp_path, form):
    (plain_folder(tmp_path) / "roads.gpkg").unlink()
    roads = frame([line((0, 0), (20_000, 0), n=1)]).to_crs(4326 if form in ("degrees", "xlsx") else 32636)
    table = pd.DataFrame({"WKT": ("SRID=32636;" if form == "srid" else "") + roads.geometry.to_wkt(), "speed": 30})
    if form == "prj":
        (tmp_path / "roads.prj").write_text(roads.crs.to_wkt("WKT1_ESRI"))
    if form == "xlsx":
        table.to_excel(tmp_path / "roads.xlsx", index=False)
    else:
        table.to_csv(tmp_path / "roads.csv", index=False)
    assert hp.solve(hp.read_case(tmp_path)).profit == approx(90_000, abs=5)


@pytest.mark.parametrize("shape, words", [
    ("LINESTRING (34 62, 34.3", "row 1 .* field WKT: .* is not a shape"),
    ("LINESTRING (500000 6800000, 520000 6800000)", "do not fit its CRS"),
])  # fmt: skip
def test_a_shape_in_text_that_cannot_be_placed_is_refused(tmp_path, shape, words):
    (plain_folder(tmp_path, roads=f'WKT,speed\n"{shape}",30\n') / "roads.gpkg").unlink()
    with pytest.raises(hp.CaseError, match=words):
        hp.read_case(tmp_path)


def unnamed(**columns):
    """Three sites with no site_id."""
    sites = [{**site("", 1000 * (n + 1)), **{key: own[n] for key, own in columns.items()}} for n in range(3)]
    return [{key: value for key, value in own.items() if key != "site_id"} for own in sites]


@pytest.mark.parametrize(
    ("header", "values", "words"),
    [
        ("CUT_TYPE", ["clear", "Thinning", None], "every site counts as a clear-cut"),
        ("Мероприятие", ["сплошная", "проходная", "посадка"], "every site counts as a clear-cut"),
        ("CUT_TYPE", ["clear", "clear", "clear"], ""),
        ("OWNER", ["state", "thinning", "private"], ""),
        ("STAND_NO", ["1-1", "1-2", "2-1"], "go by their row numbers"),
        ("SubCpt", ["101a", "101b", "102a"], "go by their row numbers"),
        ("StandNr", [17, 4, 230], "go by their row numbers"),
        ("STAND_NO", [1, 2, 3], ""),
        ("STAND_NO", [17, 17, 4], ""),
        ("AGE", [61, 80, 95], ""),
        ("OBJECTID", [7, 8, 9], ""),
    ],
)
def test_a_field_of_the_sites_that_seems_to_matter_is_not_passed_over(header, values, words):
    text = said(sites=unnamed(**{header: values}))
    assert (words in text and header in text) if words else not text


def test_the_crews_figures_can_be_checked_as_read():
    (crews,) = (own for own in case(crews=[crew("C1", 120), crew("C2", 95)]).readings if own.table == "crews")
    assert [value for _, value in crews.totals[-2:]] == ["9.50 – 12", "days a week: 7, not named; 10 h"]
