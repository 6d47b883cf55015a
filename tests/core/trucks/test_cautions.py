"""Warnings on the trips."""

from cases import order, point
from hauling import MONDAY, case, own_trucks, site, trips, unloaded

import harvest_planner as hp

LATE_THEN_EARLY = {
    "days": 2,
    "sites": [site("A", 10), site("B", 30, {"oak": 25}, first=5)],
    "mills": [point(0, mill_id="M", hours="Mo 22-23"), point(40_000, mill_id="N", hours="Tu 02:00-03:00,08:30-09:00")],
    "orders": [order(end=MONDAY), order(assortment="oak", mill_id="N")],
}
TOLD = "T1 has under 9 hours of rest before its shift on 05.01.2027"


def test_too_short_a_rest_is_warned_of_also_after_earlier_trips():
    made = own_trucks(**{**LATE_THEN_EARLY, "mills": [LATE_THEN_EARLY["mills"][0], point(40_000, mill_id="N")]})
    plan = hp.trips(made, hp.solve(case(**LATE_THEN_EARLY)))
    assert TOLD in plan.problems[0].message and TOLD in hp.trips(made, plan, start="2027-01-05").problems[0].message


def test_with_rest_h_the_driver_gets_his_time_off_or_the_wood_stays():
    """He is home at 22:20. To unload at 08:40, the latest that N allows, he would leave at 07:30."""
    plan = trips({"rest_h": 9}, **LATE_THEN_EARLY)
    assert list(plan["plan_shifts"].begins) == ["21:10", "07:20"] and not any(
        TOLD in told.message for told in plan.problems
    )
    assert len(unloaded(trips({"rest_h": 9.25}, **LATE_THEN_EARLY))) == 1
    again = hp.trips(own_trucks({"rest_h": 9.25}, **LATE_THEN_EARLY), plan, start="2027-01-05")
    assert not len(unloaded(again))


def test_no_alarm_is_raised_where_the_earlier_trips_have_brought_the_wood():
    """The plan's wood has waited, and goes evenly from the 16th. The trips took it all in their first days."""
    given = {
        "settings": {"wait_days": 30},
        "days": 28,
        "sites": [site("A", 10, 150)],
        "orders": [order(start="2027-01-16")],
    }
    month = trips(**given)
    rest = hp.trips(own_trucks(**given), month, start="2027-01-25")
    assert rest.number("trips_revenue_kept") == 0 and not any("bring in only" in told.message for told in rest.problems)


UNREAD = {
    "Mon-Fri 7-3:30": ("which are pm", "7am-3:30pm"),
    "8-5": ("which are pm", "07:00-15:30"),
    "closed": ("never be open", "remove its orders"),
    "Mo-Fr 7-25": ("no clock shows", "15:30"),
    "Mo-Fr 7-16 call ahead": ("“call ahead” is neither", "Mo-Fr 07:00-16:00"),
    "Mo-Fr 7-16, Fr 7-14": ("in two ways", "semicolon"),
    "7-11, lunch 12-13": ("the break", "comma"),
}


def test_each_mill_whose_hours_cannot_be_read_is_told_why():
    mills = [point(0, number, mill_id=f"M{number or ''}", hours=hours) for number, hours in enumerate(UNREAD)]
    told = [problem for problem in case(mills=mills).problems if problem.field == "hours"]
    assert [problem.feature for problem in told] == [mill["mill_id"] for mill in mills]
    for problem, (hours, (cause, remedy)) in zip(told, UNREAD.items()):
        assert hours in problem.message and cause in problem.message and remedy in problem.remedy
        assert "No trips can be made" in problem.message
