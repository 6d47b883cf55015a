"""Orders are added to a table between two runs, and then the dates move on to the next year."""

from desktop import lease, steps
from desktop.steps import DOCK
from desktop.user import like
from pytest import approx

ORDERS = "Mill\tAssortment\tMonth\tVolume\tPrice\n" + "".join(
    f"Sawmill\tspruce\t2027-{month:02}\t{100 * month}\t{price}\n" for price in range(50, 55) for month in range(1, 13)
)


def paste_orders(user, text):
    user.press("Data", "tab")
    user.press("Type or paste…")
    user.dialog("Type or paste")
    user.screen.copy(text)
    user.screen.keys("ctrl+v")
    user.reads("Rows pasted")
    user.keep_picture("orders")
    user.accept("Type or paste")


def first_quarter(plan, volumes):
    orders = plan["plan_orders"].assign(had=volumes).query("start < '2027-04-01' and assortment == 'spruce'")
    return orders.set_index(["order_id", "start", "price"]).had.to_dict()


def test_the_past_stays_with_its_orders_and_a_new_year_asks_about_it(user):
    folder = lease.write_lease(user.folder / "lease", pins="site_id,start,end\nA,2027-01-01,2027-03-31\n")
    user.start(*(folder / name for name in ("sites.shp", "roads.shp", "mills.csv", "tariffs.csv", "pins.csv")))
    user.find("tariffs", "row")
    steps.open_dock(user)
    user.press(like("^Zoom Full"))
    steps.set_setting(user, "Longest a run", 3)
    paste_orders(user, ORDERS)
    steps.save_as(user, user.folder / "work" / "year.qgz")
    paste_orders(user, "Sawmill\tpine\t100\t30\n")
    steps.optimize_at_no_cost(user)
    steps.shown_profit(user, "Plan 1")
    first = steps.newest_plan(user.folder / "work")
    user.screen.keys("ctrl+s")
    user.find(like(r"^year\b.*QGIS"), "window")

    user.menu("More", "Re-plan from a date…")
    user.fill("Plan anew from", "01.04.2027")
    user.accept("Re-plan from a date")
    steps.shown_profit(user, "Plan 2")
    second = steps.newest_plan(user.folder / "work")
    before = first_quarter(first, first["plan_orders"].delivered)
    assert len(before) == 15 and sum(before.values()) > 2000
    assert first_quarter(second, second["plan_orders"].earlier) == approx(before, abs=0.01)

    steps.set_setting(user, "First day of the plan", "01.01.2028")
    steps.set_setting(user, "Last day of the plan", "31.12.2028")
    user.press("Optimize", within=DOCK)
    user.dialog("Are these sites cut?")
    user.keep_picture("felled")
    user.press(like("^They still stand"))
    user.press(like("^They are cut"))
    user.accept("Are these sites cut?")
    steps.shown_profit(user, "Plan 3")
    cut, next_year = (
        plan["plan_sites"].set_index("site_id") for plan in (second, steps.newest_plan(user.folder / "work"))
    )
    assert cut.selected.any() and set(next_year.cause[cut.selected == 1]) == {"pin"}
