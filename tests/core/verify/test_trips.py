"""Each forgery of a plan's trips, and each case that they do not fit, must be caught by the check that is meant to."""

import pandas as pd
import pytest
from cases import line, order, point
from hauling import MONDAY, case, own_trucks, site, truck

import harvest_planner as hp
from harvest_planner.core.network.survey import survey
from harvest_planner.core.plan.tables import summary_table
from harvest_planner.core.verify.trips import verify_trips

SETTINGS = {"end": "2027-02-28"}
MILL, STORAGE = point(0, mill_id="M"), point(5000, storage_id="Y")
TABLES = {
    "sites": [site("A", 10, {"pine": 15, "ash": 10, "oak": 25})],
    "storages": [STORAGE],
    "orders": [order(end=MONDAY), order(assortment="ash", end=MONDAY), order(assortment="oak", start="2027-02-08")],
    "trucks": [truck("T1", 20_000)],
}


@pytest.fixture(scope="module")
def plan():
    made = case(SETTINGS, **TABLES)
    return hp.trips(own_trucks(SETTINGS, **TABLES), hp.solve(made))


def faults(plan, settings=None, **given):
    made = case({**SETTINGS, **(settings or {})}, **{**TABLES, **given})
    return "; ".join(verify_trips(made, survey(made, hp.Monitor()), plan))


def test_the_true_trips_pass(plan):
    assert plan.number("trips_loads") == 3 and faults(plan) == ""


def with_order(row, **fields):
    orders = list(TABLES["orders"])
    orders[row] = {**orders[row], **fields}
    return {"orders": orders}


@pytest.mark.parametrize(
    "fault, changes",
    [
        ("more than its payload", {"trucks": [truck("T1", 20_000, payload=24)]}),
        ("works too long", {"trucks": [truck("T1", 20_000, hours_day=1)]}),
        ("on a day off", {"trucks": [truck("T1", 20_000, away=f"{MONDAY}..{MONDAY}")]}),
        ("sooner than the open roads allow", {"trucks": [truck("T1", 21_000)]}),
        ("sooner than", {"roads": [line((0, 0), (12_000, 0)), line((12_000, 0), (20_000, 0), speed=40)]}),
        ("plan_shifts.cost", {"trucks": [truck("T1", 20_000, cost_day=101)]}),
        ("does not exist", {"trucks": [truck("T2", 20_000)]}),
        ("too many stacks", {"settings": {"stacks": 1}}),
        ("too quick", {"settings": {"unload_min": 21}}),
        ("out of hours", {"mills": [{**MILL, "hours": "12-13"}]}),
        ("the plan's way", {"mills": [point(500, mill_id="M")]}),
        ("too little fresh oak", {"sites": [site("A", 10, {"pine": 15, "ash": 10, "oak": 24})]}),
        ("bypasses", {"sites": [site("A", 10, {"pine": 15, "ash": 10, "oak": 25}, storage="Y")]}),
        ("over capacity", {"storages": [{**STORAGE, "capacity": 24}]}),
        ("after it closes", {"storages": [{**STORAGE, "closes": "2027-01-31"}]}),
        ("is overfilled", with_order(0, volume=14)),
        ("does not fit order", with_order(1, assortment="oak")),
        ("does not fit order", with_order(0, start="2027-01-05", end="2027-01-06")),
        ("a month of order", with_order(0, volume=20, steady=0, end="2027-02-28")),
    ],
)
def test_trips_that_do_not_fit_the_case(plan, fault, changes):
    assert fault in faults(plan, **changes)


def forged(plan, where, **values):
    rows = plan["plan_trips"].copy()
    rows.loc[rows.eval(where, engine="python"), list(values)] = list(values.values())
    return hp.Plan({**plan.tables, "plan_trips": rows})


@pytest.mark.parametrize(
    "fault, where, values",
    [
        ("just what it carries", "action == 'unload' and assortment == 'ash'", {"volume": 9.0}),
        ("before it arrives", "action == 'start'", {"begins": "07:00", "ends": "07:00"}),
        ("start and end at its garage", "action == 'end'", {"action": "start"}),
        ("overdrawn", "origin == 'Y'", {"volume": 26.0}),
        ("misstates a load's days", "origin == 'Y'", {"last": pd.Timestamp(MONDAY)}),
        ("too little fresh", "date == date.min()", {"date": pd.Timestamp("2027-02-02")}),
    ],
)
def test_forged_rows(plan, fault, where, values):
    assert fault in faults(forged(plan, where, **values))


def test_wood_that_is_not_yet_cut(plan):
    sites = plan["plan_sites"].assign(end=pd.Timestamp("2027-01-05"))
    assert "too little fresh pine" in faults(hp.Plan({**plan.tables, "plan_sites": sites}))


def test_two_trucks_in_one_bay(plan):
    twice = pd.concat([plan["plan_trips"], plan["plan_trips"].assign(truck_id="T2")], ignore_index=True)
    twice.loc[(twice.kind == "garage") & (twice.truck_id == "T2"), "place"] = "T2"
    doubled = hp.Plan({**plan.tables, "plan_trips": twice})
    fleet = [truck("T1", 20_000), truck("T2", 20_000)]
    assert "finds no bay" in faults(doubled, trucks=fleet, mills=[{**MILL, "bays": 1}])
    assert "finds no bay" not in faults(doubled, trucks=fleet, mills=[{**MILL, "bays": 2}])


@pytest.mark.parametrize("key", ["cost", "bound", "gap", "full", "loaded", "sold", "km", "loads"])
def test_a_forged_figure(plan, key):
    summary = summary_table({**plan.summary, f"trips_{key}": 2 * plan.number(f"trips_{key}")})
    assert key in faults(hp.Plan({**plan.tables, "plan_summary": summary}))
