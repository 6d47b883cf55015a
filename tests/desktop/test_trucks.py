"""From Optimize to a printed shift sheet."""

import subprocess

from desktop import lease, steps
from desktop.steps import DOCK
from desktop.user import like

from harvest_planner.core.report.palette import EMPTY, LOADED

CHART = "Trucks' shifts"


def text_of(pdf):
    return subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, text=True, check=True).stdout


def test_from_optimize_to_a_shift_sheet(user):
    """The one crew cuts about two loads of spruce a day, from Tuesday 5 January."""
    crews = "crew_id,rate_m3h,hours_day,days_week\nC1,9,10,7\n"
    pins = "site_id,start,end\nC,2027-01-05,2027-03-10\n"
    steps.open_lease(
        user,
        crews=crews,
        pins=pins,
        settings="key,value\ncost_m3,5\ncost_fixed,0\nhire_hour,0\nspeed,10\ntime_limit,6\n",
    )
    steps.optimize(user, "Plan 1")
    user.press("Trucks", within=DOCK)
    user.keep_picture("no_trucks")
    user.accept("No trucks yet")
    steps.click_site(user, (lease.EAST + 500, lease.NORTH))
    user.dialog(like("Feature Attributes"))
    for field, value in {
        "truck_id": "T1",
        "payload": 30,
        "hours_day": "9:00",
        "weekdays": "Mon-Fri",
        "cost_km": 2,
    }.items():
        user.fill(like(f"^{field}:"), value)
    user.keep_picture("truck")
    user.accept(like("Feature Attributes"))

    user.press("Trucks", within=DOCK)
    user.reads("these go on from them")
    user.keep_picture("days")
    user.accept("Make trips")
    user.reads("cannot be carried for less.* Loads are full to .* Trucks needed Jan 2027", seconds=60)
    plan = steps.newest_plan(user.folder)
    shift = plan["plan_shifts"].iloc[0]
    day = user.find(like(f"day {shift.date:%d.%m.%Y}"), "combo")

    def has(colour):
        return steps.has_colour(user.map_pixels(), colour, 4).sum() > 100

    x, y, _, height = day.box
    assert not has(LOADED)
    assert steps.has_colour(user.pixels(user.find(CHART, "dock")), EMPTY, 2).sum() > 300
    user.screen.click((x + 10, y + 2 * height + 10))  # the chart's first row
    user.reads(f"^T1. Loads: {shift.loads} ")
    user.wait(lambda: has(LOADED), "the way on the map")
    user.keep_picture("way")

    user.press("Print…")
    user.keep_picture("print")
    user.accept("Shift sheets and arrivals")
    user.wait((user.folder / "home" / "opened").exists, "the sheets to be opened")
    (sheets,), (arrivals,) = (user.folder.rglob(f"*_{name}.pdf") for name in ("shifts", "arrivals"))
    assert f"Shift: T1, {day.text}" in text_of(sheets) and text_of(sheets).count("Unload") == shift.loads
    assert "Arrivals at Sawmill" in text_of(arrivals)

    user.menu("Export", "Shift sheets and arrivals…", within=DOCK)
    user.accept("Shift sheets and arrivals")
    for name in ("*_arrivals.pdf", "*_shifts.pdf"):
        user.wait(lambda name=name: len(list(user.folder.rglob(name))) == 2, "the fortnight's sheets")
    assert max(text_of(pdf).count("\f") for pdf in user.folder.rglob("*_shifts.pdf")) == len(plan["plan_shifts"])

    user.press(None, "button", within=CHART, name="qt_dockwidget_closebutton")
    user.wait(lambda: not has(LOADED), "the way to go")
    user.press("Trucks", within=DOCK)
    user.press("Summary", "tab")
    user.press("Trips", "tab")
    user.press("New trips…")
    user.find("19.01.2027", "edit")
    user.fill("From", "18.01.2027")
    user.accept("Make trips")
    user.reads("go on from the earlier trips.* Trips, 18.01.2027 to 31.01.2027", seconds=60)
