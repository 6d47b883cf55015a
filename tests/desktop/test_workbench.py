"""From loaded stands and roads to a plan by pasting, and on to what-if variants."""

import openpyxl
from desktop import lease, steps
from desktop.lease import HAUL, HECTARES, SPRUCE
from desktop.user import like
from pytest import approx

MOST_CLICKS = 15
ORDERS = "Contracts for 2027\nCustomer\tProduct\tMonth\tYear\tQuantity, m3\tNet\tBuyer's phone\n"
ORDERS += "".join(
    f"Sawmill\t{name}\t{month}\t2027\t9 000,5\t{price}\t1\n"
    for name, price in (("spruce", 50), ("pine", 30))
    for month in range(1, 13)
)


def test_pasted_orders_reach_a_plan_and_its_variants(user, monkeypatch):
    folder = lease.write_lease(user.folder / "lease")
    user.start(folder / "sites.shp", folder / "roads.shp")
    user.find("roads", "row")
    user.press(like("^Zoom Full"))
    clicks, click = [], user.screen.click
    monkeypatch.setattr(user.screen, "click", lambda *args, **how: (clicks.append(args), click(*args, **how)))
    steps.open_dock(user)
    user.press("Create tables…")
    user.accept("Create tables")
    steps.place_mill(user, "Sawmill", (lease.EAST, lease.NORTH))
    user.press("Type or paste…")
    user.dialog("Type or paste")
    user.screen.copy(ORDERS)
    user.press("Paste")
    user.dialog("Paste rows")
    user.pick("Leave it out", "Price *")
    user.keep_picture("columns")
    user.accept("Paste rows")
    user.reads("pasted: 24, from row 1 .*were not pasted.*Buyer's phone")
    user.screen.keys("Escape")
    user.reads("Press OK to keep your changes")
    user.keep_picture("pasted")
    user.press("Tariffs", "tab")
    user.screen.keys("Right", "Right", "Right")
    user.screen.type("ten")
    user.screen.keys("Return")
    user.reads("Tariffs, row 1, rate_m3: “ten” is not a number")
    assert not user.find("OK").enabled
    user.screen.keys("Up")
    user.screen.type(str(HAUL))
    user.accept("Type or paste")
    steps.optimize_at_no_cost(user)
    assert len(clicks) <= MOST_CLICKS
    profit = steps.shown_profit(user, "Plan 1")
    assert profit == approx(3 * HECTARES * (SPRUCE * (50 - HAUL) + lease.PINE * (30 - HAUL)), abs=1)
    orders = steps.newest_plan(user.profile)["plan_orders"]
    assert list(orders.start.dt.month) == 2 * [*range(1, 13)] and set(orders.volume) == {9000.5}

    user.press("Data", "tab")
    user.press("Type or paste…")
    user.press("Starter workbook")
    user.reads("Fill in .*harvest_starter.xlsx")
    sheet = openpyxl.load_workbook(next(user.profile.rglob("harvest_starter.xlsx")))["orders"]
    assert [row[1:3] for row in sheet.values] == [("mill_id", "assortment"), ("Sawmill", "pine"), ("Sawmill", "spruce")]
    user.press("Crews", "tab")
    user.screen.copy("C0\t10\t10\t7\nC9\t10\t10\t7\n")
    user.screen.keys("ctrl+v")
    user.screen.copy("Crew\tOutput m3/h\tHours per day\tDays per week\nC1\t40\t10\t7\n")
    for choice, rows in ((like("^Add to the rows"), "3 on. Ctrl"), ("Replace them", "1 on. They replace")):
        user.screen.keys("ctrl+v")
        user.dialog("Paste rows")
        assert user.all("Add to the rows that are there (2)") and not user.find("OK", within="Paste rows").enabled
        user.press(choice)
        user.accept("Paste rows")
        user.reads(f"pasted: 1, from row {rows}")
        if choice != "Replace them":
            user.screen.keys("ctrl+z")
    user.press("Orders", "tab")
    user.screen.copy("Sawmil\tpine\t1\t1\n")
    user.screen.keys("ctrl+v")
    user.accept("Type or paste")
    user.expected.append("Sawmil")
    user.press("Check data")
    user.press(like("There is no “Sawmil”"), "row")
    user.dialog("Type or paste")
    user.keep_picture("typo")
    user.screen.type("Sawmill")
    user.accept("Type or paste")

    user.press("Plan", "tab")
    user.menu("More", "What if…")
    user.pick("Prices go up or down", "Winter roads close early")
    user.press("Try it")
    user.find(like("No winter road"), "page", within="What if")
    user.pick("Winter roads close early", "There are fewer or more crews")
    user.screen.keys("Tab")
    user.screen.type("2")
    user.press("Try it")
    user.reads("^Planning the variants")
    user.reads(r"As it is [\d ]+ .*Crews: 2 .*Crews: 3 ", seconds=60)
    user.gone(like("^Planning the variants"))
    user.keep_picture("what-if")
    user.pick("As it is", "Crews: 2")
    user.press("Keep as a scenario")
    user.accept("What if", "Close")
    steps.shown_profit(user, "Crews: 2")
    assert list(steps.newest_plan(user.profile)["plan_fleet"].crew_id) == ["C1", "C1 +1"]
