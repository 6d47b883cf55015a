"""The law stated by clicks alone, and stands joined into a block."""

import geopandas as gpd
import numpy as np
import shapely
from desktop import lease, steps
from desktop.steps import DOCK
from desktop.user import like
from pytest import approx

RULES = "What may be cut"


def write_lawful_lease(folder):
    """C is young. A stream crosses A, and the western fifth of B was cut last year."""
    lease.write_lease(folder, limits="limit,note\n50000,\n")
    sites = gpd.read_file(folder / "sites.shp")
    for file in folder.glob("sites.*"):  # a shapefile would cut the name standing_m3 short
        file.unlink()
    sites.assign(age=[90, 90, 40, 90], standing_m3=200 * lease.HECTARES).to_file(folder / "sites.gpkg")
    gpd.read_file(folder / "roads.shp").assign(highway="track").to_file(folder / "roads.shp")
    (east, north), (next_east, _) = lease.centre("A"), lease.centre("B")
    shapes = {
        "streams": shapely.LineString([(east, north - 400), (east, north + 400)]),
        "felled": shapely.box(next_east - 300, north - 300, next_east - 180, north + 300),
    }
    for name, shape in shapes.items():
        gpd.GeoDataFrame({"n": [1]}, geometry=[shape], crs=lease.CRS).to_file(folder / f"{name}.shp")
    return sorted(file for file in folder.iterdir() if file.suffix in (".shp", ".gpkg", ".csv"))


def test_rules_by_clicks_and_a_block(user):
    def colour_of(stand):
        (left, top, *_), (x, y) = user.map().box, user.on_map(*lease.centre(stand))
        return user.map_pixels()[round(y - top), round(x - left)]

    user.start(*write_lawful_lease(user.folder / "lease"))
    user.find("tariffs", "row")
    steps.open_dock(user)
    user.press(like("^Zoom Full"))
    unshaded = colour_of("C")
    user.press("What may be cut…")
    assert user.dialog(RULES).box[0] > user.on_map(*lease.centre("C"))[0]
    assert not user.find("Optimize", within=DOCK).enabled
    for name in ("spare", "Maturity"):
        user.press("Add a condition…")
        user.choose("Field", "age")
        user.fill("At least", 80)
        user.fill("Name", name)
        user.accept("Condition")
    user.press(like("^spare"), "row")
    user.press("Remove the rule")
    user.press("Change the rule")
    user.press("A stand with no value may be cut too")
    user.keep_picture("condition")
    user.accept("Condition")
    user.wait(lambda: np.abs(colour_of("C") - unshaded).max() > 15, "the young stand to be shaded")

    user.press("Add a zone…")
    user.choose("Layer", "streams")
    user.fill("Buffer, m", 30)
    x, y, width, height = user.reach(user.beside("Methods barred", "combo"), "the methods").box
    user.screen.click((x + width - 8, y + height // 2))
    user.press("clear-cut", "row")
    user.screen.keys("Escape")
    user.keep_picture("zone")
    user.accept("Zone")
    user.find("streams + 30 m, clear-cut", "row")
    user.press("Past cuts, sizes and thaw", "tab")
    user.choose("Past cuts", "felled")
    user.screen.click(user.reach(lambda: next(iter(user.all("", "edit", within=RULES)), None), "the year").spot)
    user.screen.type("2026")
    user.fill("Green-up, years", 3)
    user.fill("Largest opening, ha", 40)
    user.press("Close some…")
    user.fill("Closed days", "01.04-30.04")
    user.press("track")
    user.keep_picture("thaw")
    user.accept("The thaw")
    user.find(like("(?i)past cuts"), "row", within=RULES)
    user.keep_picture("rules")
    user.accept(RULES)
    user.gone("May not be cut", "row")

    user.press("Optimize", within=DOCK)
    user.press(like("^Logs"))
    user.press(like("^Standing volume"))
    user.keep_picture("allowable-cut")
    user.accept("Before the plan")
    assert steps.shown_profit(user, "Plan 1") == approx((0.9 + 0.8) * lease.STAND_PROFIT, rel=1e-3)
    plan = steps.newest_plan(user.profile)
    assert sorted(plan["plan_clearings"].area_ha)[-1] == approx(lease.HECTARES, rel=1e-3)
    settings = plan["plan_settings"].set_index("key").value
    assert list(settings[["thaw", "thaw_classes"]]) == ["01.04-30.04", "track"]
    user.find("May not be cut", "row")
    user.keep_picture("plan")

    steps.click_site(user, lease.centre("C"))
    user.expected.append("overrules a rule")
    user.press("Must cut")
    user.reads("overrules a rule on C.*Maturity")
    user.press("Unpin")
    steps.click_site(user, lease.centre("B"))
    steps.click_site(user, lease.centre("D"), holding="shift")
    user.press("Join into a block…")
    user.accept("Join into a block")
    user.find("Joined stands", "row")
    user.keep_picture("block")
    user.press("Split the block")
    user.gone("Joined stands", "row")
