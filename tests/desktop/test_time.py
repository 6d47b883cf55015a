"""The clock, the charts and the cards."""

import numpy as np
import pytest
from desktop import lease, steps
from desktop.steps import CLOCK
from desktop.user import like

from harvest_planner.core.report.palette import MONTH_COLOURS, PARTS

CHART = "Charts and orders"


@pytest.mark.slow
def test_the_clock_leaves_the_plan_visible(user):
    steps.open_lease(user)
    steps.optimize(user, "Plan 1")
    plan = steps.newest_plan(user.profile)

    def play():
        user.press(CLOCK)
        user.reads("The map shows")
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
    steps.open_lease(user, crews=crews, storages="storage_id,lon,lat\nYard,33.025,61.3338\n")
    steps.optimize(user, "Plan 1")
    plan = steps.newest_plan(user.profile)
    user.press("Charts", "button")
    crew = plan["plan_fleet"].sort_values("sites").crew_id.iloc[-1]
    user.press(None, "edit", within=CHART)
    user.screen.type(crew)
    x, y, width, _ = user.find(None, "area", within=CHART).box
    row = y + 30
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
    assert user.map().box[3] >= user.find(like("QGIS"), "window").box[3] / 2

    steps.click_site(user, (lease.EAST, lease.NORTH))
    user.reads(r"^Mill Sawmill Ordered, m³ 20 000 Delivered, m³ 10 809 Orders filled 54%.* Mean haul, km 2 ")
    user.keep_picture("mill")
    steps.click_site(user, (plan["plan_storages"].geometry.x[0], plan["plan_storages"].geometry.y[0]))
    user.reads("^Storage Yard")
    steps.click_site(user, (lease.EAST + 500, lease.NORTH))
    user.reads(r"^Hauls that pass here: 3 Volume, m³ 10 809.* per m³ 10 ")
    user.keep_picture("hauls")

    def click_a_bar():
        area = user.find("Charts and orders", "dock")
        rows, columns = np.nonzero(steps.has_colour(user.pixels(area), PARTS[0], 0))
        at = np.lexsort((-rows, columns))[0]
        user.screen.click((area.box[0] + columns[at] + 8, area.box[1] + rows[at]))

    user.pick("Crew schedule", "Cutting by month")
    user.reads("^Click a bar to see its month")
    click_a_bar()
    user.reads(
        rf"The map shows 01.{plan['plan_sites'].start.min():%m}.2027 – [23]\d.{plan['plan_sites'].start.min():%m}"
    )
    user.reads(r" is cut|\d+ sites selected")
    user.keep_picture("cutting")
    user.pick("Cutting by month", "Deliveries by mill")
    click_a_bar()
    user.reads("^Mill Sawmill")
    user.press(CLOCK)
    steps.click_site(user, lease.centre("D"))
    user.pick("Deliveries by mill", "Orders")
    user.reads("^Click a header")
    user.press(None, "row", within=CHART)
    user.reads("^Mill Sawmill")
    user.keep_picture("orders")
