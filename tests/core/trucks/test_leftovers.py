"""The wood that the trips leave behind, and its causes."""

from cases import order, point
from hauling import MONDAY, left, site, trips, truck

from harvest_planner.core.report import trip_words


def test_what_no_truck_can_reach_or_has_no_day_for_is_told():
    plan = trips(sites=[site("A", 10), site("Far", 90)], trucks=[truck(hours_day=3)])
    assert left(plan) == {"no_way": 25} and list(plan["plan_left"].origin) == ["Far"]
    idle = trips(trucks=[truck(away=f"{MONDAY}..{MONDAY}")])
    assert left(idle) == {"no_day": 25} and trip_words.bound_sentence(idle) == "No wood can be carried in these days."


def test_wood_that_never_reaches_its_storage_is_left_only_once():
    given = {"storages": [point(5000, storage_id="Y")], "orders": [order(start="2027-02-08")]}
    plan = trips({"end": "2027-02-28"}, trucks=[truck(away="2027-01-01..2027-12-31")], **given)
    assert plan.number("trips_left") == 25 and list(plan["plan_left"].origin) == ["A"]


def test_wood_that_an_order_lacks_is_not_said_to_be_replaced():
    """The one shift has time for one load, and M pays more than N."""
    given = {
        "mills": [point(0, mill_id="M"), point(20_000, mill_id="N")],
        "orders": [order(25, 60), order(25, 50, mill_id="N")],
    }
    assert left(trips(sites=[site("A", 10, 50)], trucks=[truck(hours_day=1.6)], **given)) == {"trucks": 25}
