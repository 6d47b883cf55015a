"""From a plan, through a crew's breakdown, to the next year's plan."""

from desktop import steps
from desktop.lease import PRICE, centre
from desktop.user import like

ORDERS = f"mill_id,assortment,volume,price,start,end\nSawmill,spruce,20000,{PRICE},2027-01-01,2027-12-31\n"
CREWS = "crew_id\trate_m3h\thours_day\tdays_week\nC1\t10\t10\t7\nC2\t10\t10\t7\n"
AWAY = "2027-02-15", "2027-05-31"


def open_crews(user):
    user.press("Data", "tab")
    user.press("Type or paste…")
    user.press("Crews", "tab", within="Type or paste")


def cut_in(plan):
    return set(plan["plan_sites"].query("selected == 1").site_id)


def test_a_plan_a_breakdown_and_the_next_year(user):
    """The allowable cut has room for two of the three stands that reach the mill. A is pinned to the winter."""
    pins = "site_id,start,end\nA,2027-01-10,2027-03-10\n"
    folder = steps.open_lease(user, orders=ORDERS, pins=pins, limits="max_volume,note\n11000,\n")
    files = {file: file.read_bytes() for file in folder.iterdir()}
    open_crews(user)
    user.screen.copy(CREWS)
    user.screen.keys("ctrl+v")
    user.reads("Rows pasted")
    user.accept("Type or paste")
    steps.optimize(user, "Plan 1")
    broken = steps.newest_plan(user.folder)["plan_crews"].query("site_id == 'A'").crew_id.iloc[0]

    open_crews(user)
    user.screen.keys("ctrl+Home", *(["Down"] if broken == "C2" else []), *["Right"] * 5)
    user.reads("^away:")
    user.screen.type("/".join(AWAY))
    user.screen.keys("Tab")
    user.keep_picture("away")
    user.accept("Type or paste")
    user.press("Plan", "tab")
    user.menu("More", "Re-plan from a date…")
    user.fill("Plan anew from", "01.04.2027")
    user.accept("Re-plan from a date")
    steps.shown_profit(user, "Plan 2")
    april = steps.newest_plan(user.folder)
    jobs = april["plan_crews"].query("end >= '2027-04-01'")
    assert april.summary["start"] == "2027-04-01" and len(cut_in(april)) == 2
    assert (jobs.start[jobs.crew_id == broken] > AWAY[1]).all()

    user.menu("More", "Start next year…")
    user.dialog("Start next year")
    user.reads(r"01\.01\.2028 – 31\.12\.2028 .* Sites 2 Area, ha 72\.1 .* not moved on: " + broken)
    user.keep_picture("carried over")
    user.accept("Start next year")
    user.reads("No plan is on the map")
    user.gone(like("^Planning from"))
    user.keep_picture("new year")
    steps.optimize(user, "Plan 3")  # a question would stop it here
    following = steps.newest_plan(user.folder)
    assert following.summary["start"] == "2028-01-01" and cut_in(following) == {"A", "B", "C"} - cut_in(april)
    steps.click_site(user, centre("A"))
    user.reads("Its ground is cut already")
    user.keep_picture("planned")

    user.pick("Plan 3", "Plan 2")
    user.reads("^This plan is of another year")
    user.keep_picture("last year")
    user.press("Go to its year")
    user.reads("Planning from 01.04.2027")
    assert files == {file: file.read_bytes() for file in files}
