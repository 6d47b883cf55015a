"""The clock and the crew chart."""

import numpy as np
from desktop import steps
from desktop.steps import CLOCK
from desktop.user import like

from harvest_planner.core.report.palette import MONTH_COLOURS

CHART = "Crew schedule"


def test_the_clock_leaves_the_plan_visible(user):
    steps.open_lease(user)
    steps.optimize(user, "Plan 1")
    plan = steps.newest_plan(user.profile)

    def play():
        user.press(CLOCK)
        user.press(like("^(Fast forward|Skip) to end"), within="Temporal Controller")
        user.wait(lambda: steps.share_on_map(user, plan) < 0.5, "a map of one week")

    play()
    user.keep_picture("playing")
    user.press(CLOCK)
    steps.sees_the_plan(user, plan)
    steps.save_as(user, user.folder / "first" / "year.qgz")
    user.menu("Project", "New")
    steps.open_project(user, user.folder / "first" / "year.qgz")
    steps.sees_the_plan(user, plan)
    play()
    user.press(None, "button", within="Temporal Controller", name="qt_dockwidget_closebutton")
    steps.sees_the_plan(user, plan)
    play()
    steps.optimize(user, "Plan 2")
    plan = steps.newest_plan(user.folder / "first")
    steps.sees_the_plan(user, plan)
    play()
    user.screen.keys("ctrl+s")
    steps.leave(user)
    user.start(user.folder / "first" / "year.qgz")
    steps.shown_profit(user, "Plan 2")
    steps.sees_the_plan(user, plan)


def test_the_crew_chart_and_the_map(user):
    crews = "crew_id,rate_m3h,hours_day,days_week,lon,lat\nC1,20,10,5,33.001,61.3338\nC2,20,10,5,33.001,61.3338\n"
    steps.open_lease(user, crews=crews)
    steps.optimize(user, "Plan 1")
    plan = steps.newest_plan(user.profile)
    user.press("Crews", "button")
    crew = plan["plan_fleet"].sort_values("sites").crew_id.iloc[-1]
    user.press(None, "edit", within=CHART)
    user.screen.type(crew)
    x, y, width, _ = user.find(None, "area", within=CHART).box
    height = user.find(like("^Click a bar"), "label").box[3]
    row = y + height * 3 // 2
    user.gone(like("The plan is verified"))
    before = user.map_pixels()

    user.screen.click((x + 20, row))
    user.find(f"Path of {crew}", "row")
    user.reads(r"\d+ sites selected")
    user.wait(lambda: (user.map_pixels() != before).any(axis=-1).sum() > 500, "the path on the map")
    user.keep_picture("crew-path")
    user.press(like("^Deselect Features from All Layers"))
    user.wait(lambda: (user.map_pixels() == before).all(), "the map as it was")

    strip = np.asarray(user.screen.picture().crop((x, row, x + width, row + 1)), int)[0]
    bars = np.flatnonzero(np.any([steps.has_colour(strip, colour, 0) for colour in MONTH_COLOURS], axis=0))
    user.screen.click((x + bars[0] + 1, row))
    user.reads(f"^{plan['plan_crews'].query('crew_id == @crew').sort_values('start').site_id.iloc[0]} is cut")
    user.press("Zoom in", within=CHART)
    user.press("Zoom out", within=CHART)
    user.keep_picture("crews")
