"""Rules 12 to 16, from Create tables and Settings to the card, the map and the report."""

from desktop import lease, steps
from desktop.lease import HAUL, HECTARES, PRICE, SPRUCE, STAND_PROFIT, centre
from desktop.steps import CLOCK, DOCK
from desktop.user import like
from pytest import approx

from harvest_planner.core.report.palette import PILE


def test_wood_waits_for_a_steady_order_and_for_the_truck(user):
    """The crew is there only in January and February. The order opens in March."""
    orders = "mill_id,assortment,volume,price,start,end,steady,short_m3\n"
    orders += f"Sawmill,spruce,9200,{PRICE},2027-03-01,2027-08-31,1,2\n"
    crews = "crew_id,rate_m3h,hours_day,days_week,away,lon,lat\nC1,50,10,7,01.03-31.12,33.001,61.3338\n"
    steps.open_lease(
        user, orders=orders, crews=crews, settings="key,value\ncost_m3,5\ncost_fixed,0\nstart,2027-01-01\n"
    )
    user.press("Settings", "group")
    for group, caption, value in (
        ("Wood at the roadside", "^Warm days that wood may wait", 300),
        ("Trucks' time", "^Price of a hired truck", 0),
        ("Crews' moves", "^Cost of moving a crew", 100),
    ):
        user.press(group, "group")
        user.fill(like(caption), value, within=DOCK)
    user.keep_picture("settings")
    user.press("Settings", "group")
    user.press("Create tables…")
    user.press(like("^Trucks:"), within="Create tables")
    user.keep_picture("create")
    user.accept("Create tables")
    steps.click_site(user, (lease.EAST, lease.NORTH))
    user.dialog(like("Feature Attributes"))
    for field, value in {"truck_id": "T1", "payload": 30, "hours_day": 2, "weekdays": 5}.items():
        user.fill(like(f"^{field}:"), value)
    user.keep_picture("truck")
    user.accept(like("Feature Attributes"))

    unsold = 3 * HECTARES * SPRUCE - 9200
    assert steps.optimize(user, "Plan 1") == approx(3 * STAND_PROFIT - unsold * (PRICE - HAUL), abs=1)
    user.reads("Most at the roadside, m³ 9 200 .* Hours hired")
    user.keep_picture("summary")
    user.press("Details", "tab")
    steps.click_site(user, centre("A"))
    user.reads("^A is cut .* Waits at the roadside, m³ .* Truck hours")
    user.keep_picture("card")
    user.press("Fix dates or crew…")
    user.press("Cut on exactly these days")
    user.pick("Any crew", "C1")
    user.keep_picture("crew-pin")
    user.accept("Fix dates or crew")
    user.reads("Pin Must cut, C1")

    def piles():
        return steps.has_colour(user.map_pixels(), PILE, 2).sum()

    user.press(like("^Deselect Features from All Layers"))
    before = piles()
    user.press(CLOCK)
    user.wait(lambda: piles() > before + 200, "the piles on the map")
    user.keep_picture("piles")
    user.press(CLOCK)
    user.wait(lambda: piles() < before + 200, "the piles to go")
