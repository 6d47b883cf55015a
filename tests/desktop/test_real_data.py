"""Inventories and road maps in the forms that they are published in."""

import geopandas as gpd
import pyogrio
import shapely
from cases import forest_centre_file, frame, line
from desktop import lease, steps
from desktop.lease import EAST, HECTARES, NORTH
from desktop.steps import DOCK
from desktop.user import like
from pytest import approx

import harvest_planner as hp


def test_a_species_formula_on_an_unfiltered_road_map(user):
    """The stands hold 70% spruce of 100 m³/ha. A path, not a road, leads past the gap to the fourth."""
    folder = lease.write_lease(user.folder / "lease")
    stands = gpd.read_file(folder / "sites.shp")[["site_id", "geometry"]]
    stands.assign(ZAPAS=100, SOSTAV="7spruce3birch", P1="spruce", D1=100).to_file(folder / "sites.shp")
    roads = gpd.read_file(folder / "roads.shp").geometry
    path = shapely.LineString([(EAST + 3500, NORTH), (EAST + 3550, NORTH)])
    ways = {"highway": ["track", "haul", "path"]}
    gpd.GeoDataFrame(ways, geometry=[*roads, path], crs=roads.crs).to_file(folder / "roads.shp")
    user.start(*sorted(folder.glob("*.shp")), *sorted(folder.glob("*.csv")))
    user.find("tariffs", "row")
    steps.open_dock(user)

    user.press("Choose…")
    user.pick("A field for each assortment", like("with a formula"))
    user.choose("Stock, m³/ha", "ZAPAS")
    user.choose("Species formula", "SOSTAV")
    user.keep_picture("formula")
    user.accept("Volumes")
    user.press("Check data")
    user.reads("no log truck can use them: path")
    user.find("Links to roads", "row")
    user.keep_picture("found")
    user.press("As read", "tab")
    user.reads("spruce, m³ 10 088 .* ZAPAS stock_ha")
    user.keep_picture("as-read")
    user.press("Found", "tab")
    assert steps.optimize(user, "Plan 1") == approx(3 * HECTARES * (70 * 40 - 100 * 5), abs=1)

    user.press("Data", "tab")
    user.press(like("^Stock by species"))
    user.pick(like("with a formula"), like("species and percent"))
    user.choose("Species 1", "P1")
    user.choose("%", "D1")
    user.keep_picture("pairs")
    user.accept("Volumes")
    user.press("Settings", "group")
    user.press("Sites and their costs", "group")
    user.press("neighbours")
    user.press("Roads and routes", "group")
    user.press("Classes…")
    user.press("path", within="Road classes")
    user.keep_picture("classes")
    user.accept("Road classes")
    user.press("route_by_time")
    profit = steps.optimize(user, "Plan 2")
    settings = steps.newest_plan(user.profile)["plan_settings"].set_index("key").value
    assert list(settings[["neighbours", "route_by_time", "road_classes"]]) == ["False", "True", "path:10, haul:yes"]
    assert profit == approx(4 * HECTARES * 100 * (40 - 5), abs=1)

    user.press("Data", "tab")
    user.press(like("^More data"), "group")
    user.press("Save as one GeoPackage…", within=DOCK)
    user.name_file("Save the case", user.folder / "case.gpkg")
    user.reads("Written: case.gpkg")
    assert hp.solve(hp.read_case(user.folder / "case.gpkg")).profit == approx(profit, abs=1)


def test_the_finnish_forest_centres_file(user):
    stands = forest_centre_file(user.folder / "metsa.gpkg")
    frame([line((0, 0), (5000, 0), n=1)]).to_file(user.folder / "tiet.gpkg")
    user.start(user.folder / "tiet.gpkg")
    user.find("tiet", "row")
    steps.add_files(user, stands, layer="stand")
    steps.open_dock(user)
    user.find("Finnish Forest Centre", "button")
    user.press(like("^Zoom Full"))
    user.press("Create tables…")
    user.accept("Create tables")
    steps.place_mill(user, "Saha", pyogrio.read_info(user.folder / "tiet.gpkg")["total_bounds"][:2])
    steps.add_records(user, "Orders", [{"mill_id": "Saha", "assortment": "pine_sawlog", "volume": 80, "price": 60}])
    steps.add_records(user, "Tariffs", [{"rate_m3": 10}])
    steps.optimize_at_no_cost(user)
    assert steps.shown_profit(user, "Plan 1") == 80 * (60 - 10)
    user.press("Limits", "tab")  # with no order short
    user.reads("What limits profit")
    user.keep_picture("plan")
