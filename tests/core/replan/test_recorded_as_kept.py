"""The past by records that have assortments, days, running totals and returns."""

import random

import pandas as pd
import pytest
from cases import case, crew, order, point, site
from pytest import approx
from replan_cases import QUARTER, cut, delivered, delivery, replan

import harvest_planner as hp
from harvest_planner.core.pipeline import prepare
from harvest_planner.core.report.words import year_profit
from harvest_planner.core.verify.year import year_faults

MIXED = {
    "sites": [site("A", 1000, {"pine": 500, "oak": 500})],
    "orders": [order(2000, order_id="O"), order(2000, 80, order_id="P", assortment="oak")],
}
KEEPS = {"wait_days": 90}
BY_ASSORTMENT = [cut("A", "01-10", "01-20", 300, assortment="pine"), cut("A", "01-10", "01-20", 100, assortment="oak")]


def by_assortment(past, kind):
    rows = past[past.kind == kind]
    return rows.groupby(rows.assortment.fillna("")).volume.sum().to_dict()


@pytest.fixture(scope="module")
def january():
    """300 m³ of pine were cut and 250 delivered, though by the estimate only 200 of the 400 would be pine."""
    return replan(None, "02-01", KEEPS, MIXED, actual_cuts=BY_ASSORTMENT, actual_deliveries=[delivery("01-31", 250)])


def test_the_recorded_split_is_what_lies_at_the_roadside_and_the_rest_goes_by_the_estimate(january):
    assert by_assortment(january["plan_past"], "cut") == {"pine": 300, "oak": 100}
    assert by_assortment(january["plan_past"], "stock") == approx({"pine": 50, "oak": 100})
    assert year_profit(january) == approx((300 + 300) * 49 + (100 + 300) * 79)


def test_the_verifier_holds_the_past_to_the_recorded_split(january):
    def faults(records, plan=january):
        return " ".join(year_faults(case({**QUARTER, "freeze": "2027-02-01"}, **MIXED, actual_cuts=records), plan))

    assert faults(BY_ASSORTMENT) == ""
    assert "not the recorded one" in faults([{**row, "volume": 200} for row in BY_ASSORTMENT])
    past = january["plan_past"]
    unsplit = past.assign(assortment=past.assortment.where(past.kind != "cut"))
    assert "is off by" in faults([], hp.Plan({**january.tables, "plan_past": unsplit}))


@pytest.mark.parametrize(
    ("totals", "wood"),
    [({"pine": 450, "oak": 100}, {"pine": 450, "oak": 100}), ({None: 600}, {"pine": 300, "oak": 100, "": 200})],
)
def test_a_running_total_holds_what_the_last_replan_had(january, totals, wood):
    cuts = [{"site_id": "A", "date": "2027-02-20", "assortment": name, "so_far": m3} for name, m3 in totals.items()]
    deliveries = [{"order_id": "O", "date": "2027-02-25", "so_far": 330}]
    rest = replan(january, "03-01", KEEPS, MIXED, actual_cuts=cuts, actual_deliveries=deliveries)
    assert by_assortment(rest["plan_past"], "cut") == approx(wood)
    assert list(rest["plan_past"].query("kind == 'delivery'").sort_values("start").volume) == approx([250, 80])


def test_a_return_in_a_later_month_gives_the_order_its_room_back():
    lease = {"sites": [site("A", 1000, 300)], "orders": [order(300, order_id="O")]}
    records = {
        "actual_cuts": [cut("A", "01-01", "01-20")],
        "actual_deliveries": [delivery("01-25", 300), delivery("02-03", -40)],
    }
    rest = replan(None, "02-10", KEEPS, lease, **records)
    assert (
        rest.number("frozen_profit") == approx(260 * 49) and rest.profit == approx(40 * 49) and delivered(rest) == 300
    )


def test_a_crew_with_many_rows_a_day_moves_once_to_each_site():
    """It goes from its garage to B, 4 km, and on the 10th from there to A, 3 km."""
    days = {"B": pd.date_range("2027-01-01", "2027-01-10"), "A": pd.date_range("2027-01-10", "2027-01-20")}
    rows = [
        {"site_id": name, "date": f"{day:%F}", "assortment": wood, "volume": 4, "crew_id": "C1"}
        for wood in ("pine", "oak")
        for name in ("A", "B")
        for day in days[name]
    ]
    lease = {**MIXED, "sites": [*MIXED["sites"], site("B", 4000)], "crews": [crew(daily=100, **point(0, 60))]}
    made = case({**QUARTER, "freeze": "2027-01-21", "schedule": "yes"}, **lease, actual_cuts=rows)
    assert prepare(made, None, hp.Monitor()).past.cuts.groupby("origin").move_km.sum().to_dict() == {"A": 3, "B": 4}


def kept_as(form, work, month):
    """The table at the end of a month. `work` has a row for each site, day and assortment."""
    so_far = work[work.date < f"2027-{month + 1:02}"]
    if form == "the whole year":
        return so_far.to_dict("records")
    if form == "the last month":
        return so_far[so_far.date > f"2027-{month:02}"].to_dict("records")
    totals = so_far.groupby(["site_id", "assortment"], as_index=False).agg(
        date=("date", "max"), so_far=("volume", "sum")
    )
    return totals.to_dict("records")


@pytest.mark.slow
@pytest.mark.parametrize("form", ["the whole year", "the last month", "totals that are overwritten"])
def test_every_form_gives_the_same_wood_month_after_month(form):
    rng = random.Random(1)
    rows = [
        (name, f"{day:%F}", wood, rng.randint(1, 20))
        for day in pd.date_range("2027-01-01", "2027-03-31")
        for name in "AB"
        for wood in ("pine", "oak")
        if rng.random() < 0.1
    ]
    work = pd.DataFrame(rows, columns=["site_id", "date", "assortment", "volume"])
    lease = {**MIXED, "sites": [site(name, x, {"pine": 500, "oak": 500}) for name, x in (("A", 1000), ("B", 2000))]}
    settings, plan = {**KEEPS, "end": "2027-06-30", "records_complete": "yes"}, None
    for month in (1, 2, 3):
        plan = replan(plan, f"{month + 1:02}-01", settings, lease, actual_cuts=kept_as(form, work, month))
        cuts = plan["plan_past"].query("kind == 'cut'").groupby(["origin", "assortment"]).volume.sum()
        truth = work[work.date < f"2027-{month + 1:02}"].groupby(["site_id", "assortment"]).volume.sum()
        assert cuts.to_dict() == approx(truth.to_dict())
