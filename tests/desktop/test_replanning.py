"""A year that goes otherwise than planned, and is re-planned on 1 April and on 1 July."""

from desktop import steps
from desktop.lease import CRS, CUTTING, HAUL, HECTARES, PINE, PRICE, SPRUCE, centre
from desktop.user import like
from pytest import approx
from report_cases import lon_lat, stem, write_report

from harvest_planner.core.report.palette import DONE

WOOD = HECTARES * (SPRUCE + PINE)  # m³ on a stand, of which two thirds are the spruce that is ordered
A_M3 = 2 / 3 * (PRICE - HAUL) - CUTTING  # what a m³ that is cut earns
PINS = "site_id,start,end\nA,2027-01-10,2027-03-10\nB,2027-03-11,2027-05-20\n"
NEW_TABLE = "A new table, to fill in first"
ORDERS = "order_id,mill_id,assortment,volume,price,start,end,priority\n"
ORDERS += f"O1,Sawmill,spruce,10000,{PRICE},2027-01-05,2027-12-20,1\n"


def ask_to_replan(user, day):
    user.press("Plan", "tab")
    user.menu("More", "Re-plan from a date…")
    user.fill("Plan anew from", day)


def add_cut(user, site, **fields):
    user.press("Cut so far", "row")
    user.press(like("^Add Record"))
    user.choose(like("^site_id:"), site)
    for name, value in fields.items():
        user.fill(like(f"^{name}:"), value)
    user.keep_picture("record")
    user.accept(like("Feature Attributes"))


def test_replanning_in_april_and_in_july(user):
    invoices = "Order;Date;Volume\nO1;28.02.2027;2 000\nO1;31.03.2027;2 000\n"
    crews = "crew_id,rate_m3h,hours_day,days_week\nC1,10,10,7\n"
    steps.open_lease(
        user,
        orders=ORDERS,
        pins=PINS,
        crews=crews,
        invoices=invoices,
        storages="storage_id,lon,lat\nYard,33.01,61.3338\n",
    )
    steps.optimize(user, "Plan 1")

    # By April, A has given 6,000 m³ in place of 5,404, and B is not begun.
    ask_to_replan(user, "01.04.2027")
    user.pick("As planned", NEW_TABLE)
    user.pick("As planned", "invoices")
    user.keep_picture("replan")
    user.accept("Re-plan from a date")
    user.reads("Planning from 01.04.2027")
    add_cut(user, "A", start="15.01.2027", end="28.03.2027", volume=6000)
    user.press("Data", "tab")
    user.press("Type or paste…")
    user.press("Cut so far", "tab")
    user.screen.copy("B\t\t\t0\n")
    user.screen.keys("ctrl+v")
    user.keep_picture("records")
    user.accept("Type or paste")
    april = steps.optimize(user, "Plan 2")
    rest = 6000 * (PRICE - HAUL) - 2 * WOOD * CUTTING  # the order has room for 6,000 m³ of B's and C's spruce
    assert april == approx(6000 * A_M3 + rest, abs=2)
    assert steps.number(user.reads(r"Done before 01.04.2027: ([\d ]+)")[1]) == approx(6000 * A_M3, abs=1)
    user.wait(lambda: steps.has_site_colour(user.map_pixels(), DONE).sum() > 500, "the finished stand on the map")
    user.keep_picture("april")
    user.press("Actual", "tab")
    user.reads(r"O1 Feb [\d ]+ 2 000 records")
    user.keep_picture("actual")

    # A date that is withdrawn, or that belongs to another scenario, is not used.
    ask_to_replan(user, "01.06.2027")
    user.pick("As planned", NEW_TABLE)
    user.accept("Re-plan from a date")
    user.press("Do not re-plan from this day")
    user.reads("Planning from 01.04.2027")
    user.pick("Plan 2", "Plan 1")
    user.gone(like("^Planning from"))
    user.pick("Plan 1", "Plan 2")

    # By July, C is half cut, B is still not begun, and 100 m³ lie in the yard.
    user.press("Opening stock", "row")
    user.press(like("^Add Record"))
    user.choose(like("^storage_id:"), "Yard")
    user.choose(like("^assortment:"), "spruce")
    user.fill(like("^volume:"), 100)
    user.accept(like("Feature Attributes"))
    add_cut(user, "C", start="01.06.2027", volume=2700)
    ask_to_replan(user, "01.07.2027")
    user.accept("Re-plan from a date")
    steps.shown_profit(user, "Plan 3")
    july = steps.newest_plan(user.folder)
    sites = july["plan_sites"].set_index("site_id")
    assert sites.earlier[["A", "B", "C"]].tolist() == [6000, 0, 2700] and sites.volume["C"] == approx(WOOD, abs=0.5)
    assert f"{sites.resumes['C']:%d.%m}" == "01.07" and july["plan_orders"].delivered[0] == 10_000
    user.press("Charts")
    steps.click_site(user, centre("C"))
    user.reads("C is begun.*Cut so far, m³ 2 700")
    user.keep_picture("july")

    # The scored plans, and the next run, keep what is done. The contract's loss is the first thing said.
    user.menu("More", "Score a manual plan…")
    user.accept("Score a manual plan")
    user.accept("The manual plan's score", "Close", seconds=60)
    user.press(like("^Zoom Full"))
    steps.click_site(user, centre("B"))
    user.reads("^B is cut")
    user.expected.append("Priority orders lose")
    user.press("Do not cut")
    user.press("Re-optimize")
    user.find("Plan 4", "combo")
    user.reads(r"^Priority orders lose [\d ]+ m³: O1 at Sawmill.* Revenue")
    user.keep_picture("loss")
    assert steps.newest_plan(user.folder)["plan_sites"].set_index("site_id").earlier["C"] == 2700


def test_replanning_from_harvesters_reports(user):
    """The plan has A cut by 10 March, but the harvester has been on C."""
    steps.open_lease(user, orders=ORDERS, pins=PINS)
    steps.optimize(user, "Plan 1")
    on_c, astray = lon_lat(*centre("C"), CRS), lon_lat(centre("C")[0], centre("C")[1] + 900, CRS)
    logs = {"Gran: SAGT": 1.5, "Furu: MASSE": 0.5, "Gran: Vrak": 0.1}
    stems = [stem(key, on_c, f"2027-03-{20 + key // 10}", logs) for key in range(30)]
    folder = user.folder / "reports"
    write_report(folder / "first.hpr", [*stems[:20], stem(99, astray, "2027-03-21", logs)])

    def read_the_reports():
        user.accept("Re-plan from a date")
        user.name_file("The folder of the harvesters' reports", folder)
        user.dialog("Harvesters' reports")

    ask_to_replan(user, "01.04.2027")
    user.pick("As planned", "Harvesters' reports (.hpr)…")
    user.press(like("^No: where they are silent"))
    user.press(like("^Yes: what is missing"))
    user.keep_picture("replan")
    read_the_reports()
    user.reads("2.10 m³ of the job .* stand on no site")
    for assortment in ("spruce", "pine", "Not counted, as waste"):
        user.pick("Choose…", assortment)
    user.keep_picture("products")
    user.accept("Harvesters' reports")
    user.find("Plan 2", "combo", seconds=150)
    cuts = steps.newest_plan(user.folder)["plan_past"].query("kind == 'cut'")
    assert set(cuts.origin) == {"C"} and cuts.groupby("assortment").volume.sum().to_dict() == {"spruce": 30, "pine": 10}

    # The next report holds the same stems and ten more. Nothing is asked again.
    write_report(folder / "second.hpr", stems)
    ask_to_replan(user, "01.04.2027")
    read_the_reports()
    user.reads("Stems: 31.* not counted again: 20")
    assert user.all("spruce", "combo") and not user.all("Choose…", "combo")
