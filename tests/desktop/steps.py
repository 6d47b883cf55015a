"""Things that users do again and again, and how a plan is told on the map by its pixels."""

import re

import numpy as np
from desktop import lease
from desktop.user import like
from PIL import ImageColor

from harvest_planner import read_plan
from harvest_planner.core.report.palette import HAUL, MONTH_COLOURS

DOCK = "Harvest Planner"
CLOCK = "Play the year on the map, or show all of it again"


def add_files(user, *paths, layer=None):
    """`layer` is the one to take from a file with several."""
    user.screen.keys("ctrl+shift+v")
    user.fill(like("Vector Dataset"), " ".join(f'"{path}"' for path in paths))
    user.press("Add")
    if layer:
        user.press("Deselect All")
        user.press(layer, "row")
        user.press("Add Layers")
        user.gone("Add Layers")

    def closed():
        """Adding a layer may bring the main window to the front, at any moment."""
        for manager in user.all(like("Data Source Manager"), "window")[:1]:
            user.screen.keys("Escape" if manager.active else "ctrl+shift+v")
            return False
        return True

    user.wait(closed, "the Data Source Manager to close")


def open_dock(user):
    user.menu("Vector", "Harvest Planner")


def open_lease(user, **more):
    """Start QGIS on all the files of the synthetic lease."""
    folder = lease.write_lease(user.folder / "lease", **more)
    user.start(*sorted(folder.glob("*.shp")), *sorted(folder.glob("*.csv")))
    user.find("tariffs", "row")
    open_dock(user)
    user.press("Zoom Full (Ctrl+Shift+F)")
    return folder


def open_example(user, seconds):
    open_dock(user)
    user.press("Open example")
    set_setting(user, "Longest a run", seconds)


def set_setting(user, caption, value, group=None):
    user.press("Data", "tab")
    user.find("Settings", "group")
    if not user.all(like("^Cutting cost"), "label"):
        user.press("Settings", "group")
    if not user.all(like(caption), "label"):
        user.press(group, "group")
    user.fill(like(caption), value, within=DOCK)


def number(text):
    return float(re.sub(r"[^\d.-]", "", text))


def shown_profit(user, name):
    """Wait until the dock describes the plan of this name."""
    user.find(name, "combo", seconds=150)
    user.press("Summary", "tab")
    return number(user.reads(r"^(?:[A-Z].*?\. )*?(-?\d[\d .]*).* Revenue")[1])


def optimize(user, name):
    user.press("Optimize", within=DOCK)
    return shown_profit(user, name)


def optimize_at_no_cost(user):
    """The first plan of a project that states no costs."""
    user.press("Optimize", within=DOCK)
    user.dialog("Before the plan")
    user.screen.type("0\t0")
    user.accept("Before the plan")


def click_site(user, place, **how):
    user.screen.click(user.on_map(*place), **how)


def tick_layer(user, name):
    """Switch it on or off. Its box lies just before its icon and its name."""
    x, y, _, height = user.find(name, "row").box
    user.screen.click((x + 10, y + height // 2))


def place_mill(user, name, place):
    click_site(user, place)
    user.dialog(like("Feature Attributes"))
    user.screen.type(name)  # at once, with no click in the box
    user.keep_picture("Mills")
    user.accept(like("Feature Attributes"))


def add_records(user, title, rows):
    user.press(title, "row")
    for row in rows:
        user.press(like("^Add Record"))
        user.dialog(like("Feature Attributes"))
        for field, value in row.items():
            label = like(f"^{field}:")
            if value and field in ("mill_id", "assortment"):
                user.choose(label, value)
            elif value:
                user.fill(label, ".".join(reversed(value.split("-"))) if field in ("start", "end") else value)
        user.keep_picture(title)
        user.accept(like(f"^{title} .* Feature Attributes"))


def save_as(user, path):
    path.parent.mkdir(parents=True, exist_ok=True)
    user.menu("Project", "Save As…")
    user.name_file("Save Project As", path)
    user.find(like(rf"^{path.stem}\b.*QGIS"), "window")


def open_project(user, path):
    user.menu("Project", "Open…")
    user.name_file(like("Open Project"), path)
    user.find(like(rf"^{path.stem}\b.*QGIS"), "window")


def leave(user):
    """QGIS must have nothing left to ask."""
    user.menu("Project", "Exit QGIS")
    user.has_left()


def newest_plan(folder):
    return read_plan(max(folder.rglob("harvest_plans/*.gpkg"), key=lambda path: path.name.split("_")[-1]))


def has_colour(pixels, colour, tolerance=32):
    return (np.abs(pixels - ImageColor.getrgb(colour)) <= tolerance).all(axis=-1)


def has_site_colour(pixels, colour, tolerance=20):
    """An area lets a quarter of the pale ground through, and a dot none."""
    over_ground = "#{:02x}{:02x}{:02x}".format(*(round(0.75 * own + 0.25 * 235) for own in ImageColor.getrgb(colour)))
    return has_colour(pixels, colour, tolerance) | has_colour(pixels, over_ground, tolerance)


def share_on_map(user, plan):
    """Of the plan's chosen sites, the share that have their month's colour where they lie."""
    pixels, (left, top, *_) = user.map_pixels(), user.map().box
    sites, found = plan["plan_sites"].query("selected == 1"), []
    spots = user.on_map(sites.representative_point().x.to_numpy(), sites.representative_point().y.to_numpy())
    for x, y, month in zip(*np.int_(spots), sites.month):
        around = pixels[max(y - top - 9, 0) : y - top + 10, max(x - left - 9, 0) : x - left + 10]
        found.append(has_site_colour(around, MONTH_COLOURS[month - 1]).any())
    return np.mean(found)


def sees_the_plan(user, plan, least=0.8):
    """Labels cover a few small sites."""
    user.wait(lambda: share_on_map(user, plan) >= least, "the plan's sites on the map")
    pixels = user.map_pixels()
    red, green, blue = np.moveaxis(pixels, -1, 0)
    brown = (red > green + 10) & (green > blue + 10) & (red - blue < 110) & (red < 215)  # the hauls are translucent
    assert (brown | has_colour(pixels, HAUL)).sum() > 100, "the hauls are not on the map"
