"""Each check of the trips' calendar, rests, hired trucks and earlier days is shown to fire."""

import pandas as pd
import pytest
from cases import line, order, point
from hauling import case, own_trucks, site, truck

import harvest_planner as hp
from harvest_planner.core.network.survey import survey
from harvest_planner.core.plan.tables import summary_table
from harvest_planner.core.verify.trips import verify_trips


def lorry(**fields):
    return [truck(days_week=None, **{"weekdays": "Mo-Fr", "hours_day": 2, "shifts": 2, **fields})]


# On Friday 8 January ours brings two loads in two shifts, the second past midnight, and a hired truck brings B's.
SETTINGS = {"break_min": 10, "break_after_h": 0.5, "hire_hour": 6}
NIGHT = {
    "days": 7,
    "sites": [site("A", 20, 50, 8), site("B", 90, {"oak": 25}, 8)],
    "mills": [point(0, mill_id="M", hours="Fr 22:30-00:30"), point(1000, mill_id="N")],
    "orders": [order(), order(assortment="oak", mill_id="N")],
    "trucks": lorry(),
}
# A is cut at 10 m³ a day from the 4th. Some goes through the storage, for February.
LATER = {
    "settings": {"end": "2027-02-28"},
    "sites": [site("A", 10, {"pine": 200}, days=20), site("B", 12, {"oak": 100})],
    "storages": [point(5000, storage_id="Y")],
    "orders": [order(200, steady=0.5, end="2027-01-31"), order(assortment="oak", start="2027-02-01", end="2027-02-05")],
}


@pytest.fixture(scope="module")
def night():
    return hp.trips(case(SETTINGS, **NIGHT), hp.solve(case(SETTINGS, **NIGHT)))


@pytest.fixture(scope="module")
def later():
    return hp.trips(own_trucks(**LATER), hp.solve(case(**LATER)), start="2027-01-20")


def faults(plan, made):
    return "; ".join(verify_trips(made, survey(made, hp.Monitor()), plan))


def forged(plan, name, where, **values):
    rows = plan[name].copy()
    rows.loc[rows.eval(where, engine="python"), list(values)] = list(values.values())
    return hp.Plan({**plan.tables, name: rows})


def test_the_true_trips_pass(night, later):
    assert list(night["plan_shifts"].ends[:2]) == ["22:50", "24:30"] and night.number("trips_hired_loads") == 1
    assert faults(night, case(SETTINGS, **NIGHT)) == "" == faults(later, case(**LATER))
    assert later.trips_since < later.trips_start and set(later["plan_trips"].origin.dropna()) == {"A", "Y"}


@pytest.mark.parametrize(
    "fault, settings, changes",
    [
        ("on a day off", {}, {"trucks": lorry(weekdays="Mo-Th")}),
        ("on a day off", {"holidays": "08.01"}, {}),
        ("on into a holiday", {"holidays": "09.01"}, {}),
        ("or an absence", {}, {"trucks": lorry(away="2027-01-09..2027-01-09")}),
        ("too many shifts", {}, {"trucks": lorry(shifts=1)}),
        ("works too long", {}, {"trucks": lorry(hours_day=1.6)}),
        ("without a rest", {"break_min": 11}, {}),
        ("though none can be", {"hire_hour": None}, {}),
        ("plan_shifts.cost", {"hire_hour": 7}, {}),
        ("out of hours", {}, {"mills": [point(0, mill_id="M", hours="Th 22:30-00:30"), NIGHT["mills"][1]]}),
        ("out of hours", {}, {"mills": [point(0, mill_id="M", hours="Fr 22:30-24:00"), NIGHT["mills"][1]]}),
        ("does not fit order", {}, {"orders": [order(end="2027-01-08"), NIGHT["orders"][1]]}),
        ("on which roads close", {}, {"roads": [line((0, 0), (100_000, 0), closed="2027-01-09..2027-01-10")]}),
    ],
)
def test_trips_that_do_not_fit_the_week(night, fault, settings, changes):
    assert fault in faults(night, case({**SETTINGS, **settings}, **{**NIGHT, **changes}))


@pytest.mark.parametrize(
    "fault, where, values",
    [
        ("before it is home", "shift == 2 and action == 'start'", {"begins": "22:49", "ends": "22:49"}),
        ("without a rest", "rest_min > 0", {"rest_min": 0}),
        ("without a rest", "shift == 2 and rest_min > 0", {"rest_at": "24:00"}),
        ("before it arrives", "rest_min > 0", {"rest_min": 200}),
        ("plan_shifts.rest_min", "rest_min > 0", {"rest_min": 200}),
        ("one load, there and back", "hired == 1 and action == 'end'", {"place": "A"}),
        ("does not exist", "hired == 1", {"hired": 0}),
        ("misstates a load's days", "shift == 2", {"last": pd.Timestamp("2027-01-08")}),
    ],
)
def test_forged_rows(night, fault, where, values):
    assert fault in faults(forged(night, "plan_trips", where, **values), case(SETTINGS, **NIGHT))


def test_a_forged_cost_of_hiring(night):
    summary = summary_table({**night.summary, "trips_hired_cost": 1})
    assert "hired_cost" in faults(hp.Plan({**night.tables, "plan_summary": summary}), case(SETTINGS, **NIGHT))


def test_last_nights_shift_still_has_the_truck_and_the_bay(night):
    """The same shifts a day sooner, and 24 hours later by their own clocks."""
    rows = night["plan_trips"].assign(date=night["plan_trips"].date - pd.Timedelta(days=1))
    late = {field: [f"{int(text[:2]) + 24}{text[2:]}" for text in rows[field]] for field in ("begins", "ends")}
    mills = [{**mill, "bays": 1} for mill in NIGHT["mills"]]
    found = faults(
        hp.Plan({**night.tables, "plan_driven": rows.assign(**late)}), case(SETTINGS, **{**NIGHT, "mills": mills})
    )
    assert "before it is home" in found and "finds no bay" in found


@pytest.mark.parametrize("hours, is_enough", [(22, True), (23, False)])
def test_a_drivers_time_off(night, hours, is_enough):
    """The same shifts of 100 minutes on the day before leave each driver 22 hours and 20 minutes."""
    rows = night["plan_trips"].assign(date=night["plan_trips"].date - pd.Timedelta(days=1))
    found = faults(hp.Plan({**night.tables, "plan_driven": rows}), case({**SETTINGS, "rest_h": hours}, **NIGHT))
    assert ("too little time off" not in found) == is_enough


@pytest.mark.parametrize(
    "fault, where, volume",
    [
        ("too little fresh pine", "action == 'load' and assortment == 'pine'", 190.0),
        ("order 1 is overfilled", "action == 'unload' and assortment == 'pine'", 190.0),
        ("a month of order", "action == 'unload' and assortment == 'pine'", 400.0),
        ("overdrawn", "action == 'unload' and assortment == 'oak'", 1.0),
    ],
)
def test_wood_that_the_earlier_days_have_used(later, fault, where, volume):
    assert fault in faults(
        forged(later, "plan_driven", where, volume=volume, date=pd.Timestamp("2027-01-19")), case(**LATER)
    )


def test_flows_that_count_as_carried_out(later):
    """With no driven trips, all that was planned before the first day has gone, the remnants too."""
    summary = summary_table({**later.summary, "trips_since": "2027-01-20"})
    bare = hp.Plan({**later.tables, "plan_summary": summary, "plan_driven": later["plan_driven"][:0]})
    assert "too little fresh pine" in faults(bare, case(**LATER)) and "overfilled" in faults(bare, case(**LATER))
