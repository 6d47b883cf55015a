"""The plan on the map: what it leaves in sight, and how it looks from afar."""

from desktop import lease, steps
from desktop.screen import WHEEL_DOWN
from desktop.user import like
from PIL import ImageColor

from harvest_planner.core.report.palette import MONTH_COLOURS

FILL = "#ff00ff"
STYLE = """<qgis><renderer-v2 type="singleSymbol"><symbols><symbol name="0" type="fill"><layer class="SimpleFill">
<prop k="color" v="255,0,255,255"/></layer></symbol></symbols></renderer-v2></qgis>"""
BASE_MAP = "ncols 1\nnrows 1\nxllcorner {}\nyllcorner {}\ncellsize 6000\n1\n"
GREEN = """<qgis><pipe><rasterrenderer type="paletted" band="1" opacity="1"><colorPalette>
<paletteEntry value="1" color="#00ff00" alpha="255"/></colorPalette></rasterrenderer></pipe></qgis>"""


def test_the_base_map_stays_in_sight_and_far_sites_gather(user):
    def colour_of(stand):
        (left, top, *_), (x, y) = user.map().box, user.on_map(*lease.centre(stand))
        return user.map_pixels()[round(y - top) - 18, round(x - left) + 18]  # clear of its labels

    folder = lease.write_lease(user.folder / "lease")
    (folder / "sites.qml").write_text(STYLE)
    (folder / "base.asc").write_text(BASE_MAP.format(lease.EAST - 1000, lease.NORTH - 3000))
    (folder / "base.prj").write_text((folder / "sites.prj").read_text())
    (folder / "base.qml").write_text(GREEN)
    user.start(folder / "base.asc", *sorted(folder.glob("*.shp")), *sorted(folder.glob("*.csv")))
    user.find("tariffs", "row")
    steps.open_dock(user)
    user.press(like("^Zoom Full"))
    user.wait(lambda: steps.has_colour(colour_of("D"), FILL), "the user's own colour")
    steps.optimize(user, "Plan 1")
    user.wait(lambda: colour_of("D").min() > 230, "plain paper over the user's colour")
    if user.all(like("^Collapse All"), "button"):  # a narrow Layers panel hides that button
        user.press(like("^Collapse All"))
    steps.tick_layer(user, "sites")
    user.wait(lambda: steps.has_colour(colour_of("D"), "#00ff00"), "the base map under a site that is left out")
    month = steps.newest_plan(user.profile)["plan_sites"].month[0]
    assert colour_of("A")[1] > ImageColor.getrgb(MONTH_COLOURS[month - 1])[1] + 10  # and under a chosen one
    user.gone("Background", "row")
    steps.tick_layer(user, "sites")
    user.find("Background", "row")

    def width():
        left, _, right, _ = user.map().extent
        return right - left

    while (before := width()) < 100_000:
        user.screen.click(user.on_map(*lease.centre("B")), 1, WHEEL_DOWN)
        user.wait(lambda: width() > before, "a wider view")
    user.keep_picture("block")
    steps.click_site(user, lease.centre("B"))
    user.wait(lambda: width() < before / 2, "a click on the block to zoom in")

    def has_its_name_on_the_left():
        (left, top, *_), (x, y) = user.map().box, user.on_map(lease.EAST, lease.NORTH)
        x, y = round(x - left), round(y - top)
        return (user.map_pixels()[y - 35 : y + 35, x - 130 : x - 12].max(axis=-1) < 90).sum() > 100

    user.press(like("^Zoom Full"))
    user.press("Pan Map")
    (left, _, across, _), mill = user.map().box, user.on_map(lease.EAST, lease.NORTH)
    user.screen.drag(mill, (left + across - 25, mill[1]))
    user.wait(lambda: user.on_map(lease.EAST, lease.NORTH)[0] > left + across - 50, "the mill at the map's edge")
    user.wait(has_its_name_on_the_left, "the mill's name to keep within the map", seconds=10)
