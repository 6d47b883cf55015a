"""Rules 12 to 16, by hand. Wood sells at 50 and hauls at 1 per m³ and km; January's periods have 15 and 16 days."""

import pandas as pd
import pytest
from cases import chosen, crew, dates, line, order, point, row, site, solve, truck
from pytest import approx

from harvest_planner.core.report import words
from harvest_planner.core.report.site_card import site_rows

pytestmark = pytest.mark.usefixtures("solver_path")
EARLY, LATE_ORDER = site("A", 1000, windows="01.01-10.01"), order(start="2027-01-16")


def card(plan, name):
    return dict(site_rows(plan, next(plan["plan_sites"].query("site_id == @name").itertuples())))


def worth(plan, kind):
    return plan["plan_limits"].query("kind == @kind").value.tolist()


# Rule 12


@pytest.mark.parametrize("settings, loss", [
    ({"wait_days": 15, "loss_m3day": 0.2}, 15 * 0.2),
    ({"wait_days": 6, "loss_m3day": 0.5, "warm": "10.01-31.08"}, 6 * 0.5),
    ({"warm": "01.06-31.08"}, 0),
])  # fmt: skip
def test_wood_waits_for_its_order_and_pays_for_the_warm_days(settings, loss):
    plan = solve(settings, sites=[EARLY], orders=[LATE_ORDER])
    (flow,), (pile,) = plan["plan_flows"].itertuples(), plan["plan_roadside"].itertuples()
    assert plan.profit == approx(100 * (49 - loss)) and plan.number("loss_cost") == approx(100 * loss)
    assert (flow.cut.day, flow.start.day, pile.end.day, pile.volume) == (1, 16, 15, 100)
    assert (card(plan, "A")["Waits at the roadside, m³"], card(plan, "A")["All gone by"]) == ("100", "31.01.2027")


@pytest.mark.parametrize("settings", [{"wait_days": 14}, {"wait_days": 15, "loss_m3day": 4}])
def test_wood_that_would_spoil_is_left_standing(settings):
    plan = solve(settings, sites=[{**EARLY, "cost_m3": 1}], orders=[LATE_ORDER])
    assert not chosen(plan) and row(plan, "A").cause == "spoil"


def test_an_order_that_only_spoilt_wood_could_reach_says_so():
    plan = solve({"wait_days": 14}, sites=[EARLY], orders=[LATE_ORDER, order(10, 60, end="2027-01-15")])
    assert plan.profit == approx(10 * 59) and plan["plan_orders"].cause[0] == "spoil"


def test_a_longer_wait_is_priced():
    plan = solve({"wait_days": 14}, sites=[EARLY], orders=[LATE_ORDER, order(1000, 18, end="2027-01-15")])
    assert worth(plan, "wait") == approx([100 * (50 - 18) / 16], rel=0.02)


def test_with_no_word_on_waiting_a_short_order_suggests_it():
    plan = solve(sites=[EARLY, site("B", 2000, 10)], orders=[LATE_ORDER, order(10, 60, end="2027-01-15")])
    assert "wait_days" in plan["plan_orders"].reason[0]


def test_with_no_word_on_waiting_a_site_that_is_cut_too_early_suggests_it():
    plan = solve(sites=[{**EARLY, "cost_m3": 1}], orders=[LATE_ORDER])
    assert "wait_days" in row(plan, "A").reason and "wait_days" in plan["plan_orders"].reason[0]


def test_opening_stock_that_spoils_is_warned_of():
    opening = [{"site_id": "A", "assortment": "pine", "volume": 50}]
    plan = solve({"wait_days": 3}, orders=[LATE_ORDER], opening=opening)
    assert "50 m³ of the opening stock are not sold" in plan.problems[0].message


def test_wood_waits_for_a_winter_road():
    plan = solve({"wait_days": 15}, sites=[EARLY], roads=[line((0, 0), (20_000, 0), closed="01.01-15.01")])
    assert plan.profit == approx(4900) and plan["plan_flows"].start[0].day == 16


def test_each_assortment_keeps_in_its_own_way():
    sites = [site("A", 1000, {"pine": 30, "oak": 20, "elm": 10}, windows="01.01-10.01")]
    keeping = [{"assortment": "pine", "wait_days": 0}, {"assortment": "oak", "loss_m3day": 1}]
    orders = [{**LATE_ORDER, "assortment": "pine;oak;elm"}]
    plan = solve({"wait_days": 20, "loss_m3day": 0.2}, sites=sites, assortments=keeping, orders=orders)
    assert plan.profit == approx(20 * (49 - 15) + 10 * (49 - 3)) and plan.number("surplus_volume") == 30


def test_wood_does_not_age_in_a_storage():
    storages = [point(500, storage_id="Y", capacity=40, cost_m3=2)]
    plan = solve({"wait_days": 15, "loss_m3day": 0.2}, sites=[EARLY], orders=[LATE_ORDER], storages=storages)
    assert plan.profit == approx(40 * (49 - 2) + 60 * (49 - 3))


@pytest.mark.parametrize("most, profit", [(25, 50 * (49 - 2.5)), (24, 50 * (19 - 1))])
def test_opening_stock_at_the_roadside_ages_from_its_date(most, profit):
    plan = solve(
        {"wait_days": most, "loss_m3day": 0.1},
        sites=[site("A", 1000, excluded=1)],
        orders=[LATE_ORDER, order(price=20)],
        opening=[{"site_id": "A", "assortment": "pine", "volume": 50, "date": "2026-12-22"}],
    )
    assert plan.profit == approx(profit)


# Rule 13. Of 590 m³ in 59 days, January takes 248 to 372 and February 224 to 336.

TWO_MONTHS = {"end": "2027-02-28"}
STEADY = [order(590, steady=0.2, short_m3=5)]
IN_JANUARY, IN_FEBRUARY = {"windows": "01.01-31.01"}, {"windows": "01.02-28.02"}


def test_a_month_takes_no_more_than_its_cap_and_a_short_one_is_fined():
    plan = solve(TWO_MONTHS, sites=[site("A", 1000, 500, **IN_JANUARY)], orders=STEADY)
    months = plan["plan_months"][["least", "most", "delivered", "short_cost"]].to_numpy()
    assert months.tolist() == [[248, 372, 372, 0], [224, 336, 0, 1120]]
    assert plan.profit == approx(372 * 49 - 1120) and plan["plan_orders"].cause[0] == "month_full"
    assert worth(plan, "month") == approx([49], rel=0.05)
    assert dict(words.order_rows(plan))["Steady months that are short"] == "1 of 2"
    assert card(plan, "A")["For steady orders, m³"] == "372"


def test_a_site_that_loses_less_than_the_fine_is_cut():
    sites = [site("A", 1000, 500, **IN_JANUARY), site("B", 2000, 200, cost_m3=50, **IN_FEBRUARY)]
    assert solve(TWO_MONTHS, sites=sites, orders=STEADY).profit == approx(372 * 49 - 200 * 2 - 24 * 5)


def test_a_steady_orders_total_still_holds():
    sites = [site("A", 1000, 400, **IN_JANUARY), site("B", 2000, 400, **IN_FEBRUARY)]
    assert solve(TWO_MONTHS, sites=sites, orders=STEADY).profit == approx(366 * 49 + 224 * 48)


def test_waiting_wood_evens_out_the_months():
    sites = [site("A", 1000, 500, **IN_JANUARY)]
    plan = solve({**TWO_MONTHS, "wait_days": 16, "loss_m3day": 0.25}, sites=sites, orders=STEADY)
    assert plan.profit == approx(500 * 49 - 224 * 4) and plan.number("short_cost") == approx(0, abs=0.01)


def test_a_site_whose_months_are_full_says_so():
    sites = [site("A", 1000, 500, **IN_JANUARY), site("B", 3000, cost_m3=10, **IN_JANUARY)]
    assert row(solve(TWO_MONTHS, sites=sites, orders=STEADY), "B").cause == "month_full"


def test_days_before_the_plan_are_not_fined():
    """From 22 January, the month still takes its 372, but is owed only ten days' worth."""
    orders = [order(590, steady=0.2, short_m3=5, start="2027-01-01")]
    plan = solve({**TWO_MONTHS, "start": "2027-01-22"}, sites=[site("A", 1000, excluded=1)], orders=orders)
    assert plan["plan_months"].most[0] == 372 and plan.profit == approx(-5 * (80 + 224))


def test_a_priority_is_filled_within_its_months():
    sites = [site("A", 1000, 600, **IN_JANUARY), site("B", 2000, 300, cost_m3=60, **IN_FEBRUARY)]
    plan = solve(TWO_MONTHS, sites=sites, orders=[order(590, steady=0.2, priority=1)])
    assert plan.profit == approx(372 * 49 + 218 * 48 - 300 * 60)


# Rule 14. From 10 km, a load of 25 m³ takes an hour. The truck has 12 hours in one period and 12.8 in the other.

HALF_AN_HOUR = {"load_min": 20, "unload_min": 10}
FAR = site("A", 10_000, 1000)


@pytest.mark.parametrize("hire, sold, hired", [(None, 620, 0), (100, 1000, 15.2), (1100, 620, 0)])
def test_trucks_limit_the_hauling_unless_hiring_pays(hire, sold, hired):
    plan = solve({**HALF_AN_HOUR, "hire_hour": hire}, sites=[FAR], trucks=[truck()])
    assert plan.profit == approx(sold * 40 - hired * (hire or 0), abs=0.1)
    assert plan["plan_periods"].own_h.tolist() == [12, 12.8] and plan["plan_periods"].hired_h.sum() == approx(hired)
    assert card(plan, "A")["Truck hours"] == {620: "24.8", 1000: "40.0"}[sold]


def test_the_payload_is_the_mean_by_hours_and_a_truck_that_is_away_has_no_hours():
    trucks = [truck("T1", 20, away="16.01-31.01"), truck("T2", 30, away="11.01-31.01")]
    assert solve(HALF_AN_HOUR, sites=[FAR], trucks=trucks).profit == approx((12 * 20 + 8 * 30) * 40)


def test_busy_trucks_are_named_as_the_cause():
    plan = solve(HALF_AN_HOUR, sites=[FAR, site("B", 20_000, cost_m3=5)], orders=[order(2000)], trucks=[truck()])
    assert chosen(plan) == {"A"} and (row(plan, "B").cause, plan["plan_orders"].cause[0]) == ("trucks", "trucks")
    assert worth(plan, "trucks") == approx([25 * 40] * 2, rel=0.05)


def test_hired_trucks_are_not_blamed_for_a_full_order():
    sites = [FAR, site("B", 10_300, 500, cost_m3=1)]
    plan = solve({**HALF_AN_HOUR, "hire_hour": 100}, sites=sites, orders=[order(900)], trucks=[truck()])
    assert chosen(plan) == {"A"} and row(plan, "B").cause in ("outbid", "marginal")


def test_a_way_through_a_storage_is_loaded_twice():
    """Each leg of 5 km takes 45 minutes, and stock lets the two periods' hours be pooled."""
    sites, storages = [{**FAR, "storage": "Y"}], [point(5000, storage_id="Y")]
    plan = solve(HALF_AN_HOUR, sites=sites, storages=storages, trucks=[truck()])
    assert plan.profit == approx(24.8 / 1.5 * 25 * 40, abs=0.1)


def test_with_no_trucks_table_the_usual_truck_is_counted():
    """It carries 30 m³, and has 80% of 12 hours on six days in seven."""
    plan = solve(HALF_AN_HOUR, sites=[site("A", 10_000, 900, windows="01.01-15.01")])
    assert plan.profit == approx(900 * 40) and plan["plan_periods"].truck_h.tolist() == [30, 0]
    assert plan.number("peak_trucks") == approx(30 / (15 * 0.8 * 12 * 6 / 7), abs=0.005)


# Effort, and rule 15. A crew cuts 10 m³ a day.

NAMED = {"schedule": "yes"}


@pytest.mark.parametrize("named", ["no", "yes"])
def test_effort_counts_for_days_and_capacity_but_not_for_limits(named):
    sites = [site("A", 1000, effort=2, windows="01.01-20.01"), site("B", 2000, effort=2)]
    plan = solve({"schedule": named}, sites=sites, crews=[crew()], limits=[{"max_volume": 100}])
    assert plan.profit == approx(4900) and dates(plan, "A") == ("01-01", "01-20") and plan.number("work") == 200
    assert chosen(solve({"schedule": named}, sites=sites, crews=[crew()])) == {"A"}


@pytest.mark.parametrize("price, profit", [(5, 300 * 49 + 200 * (48 - 5)), (60, 300 * 49)])
def test_a_contractor_gets_the_smaller_site_if_it_pays(price, profit):
    sites, crews = [site("A", 1000, 300), site("B", 2000, 200)], [crew("Hired", cost_m3=price), crew("Own")]
    plan = solve(NAMED, sites=sites, crews=crews)
    assert plan.profit == approx(profit) and plan.number("final_bound") >= profit - 0.01
    assert price == 5 or row(plan, "B").cause == "crew_cost" and "cost of crews" in plan["plan_orders"].reason[0]
    assert row(plan, "A").crews == "Own"


@pytest.mark.parametrize("each, profit", [(500, 4700 + 4000 - 570), (4000, 4700)])
def test_a_move_beyond_walking_is_paid_for(each, profit):
    """The 3 km from the garage to A are walked."""
    sites = [site("A", 3000), site("B", 10_000)]
    plan = solve({**NAMED, "move_cost": each, "move_cost_km": 10}, sites=sites, crews=[crew(**point(0))])
    assert plan.profit == approx(profit) and plan.number("final_bound") >= profit - 0.01
    assert card(plan, "B").get("Moving here, 7 km") == {500: "570", 4000: None}[each]
    assert each == 500 or "its move would cost about 4\xa0070" in row(plan, "B").reason


def test_the_cost_of_moves_shapes_the_choice_of_sites():
    """There is time for two. C earns 300 more than B, but is a move away."""
    sites = [site("A", 1000, 140), site("B", 2000, 140, cost_fixed=1420), site("C", 10_000, 140)]
    given = {"sites": sites, "crews": [crew(**point(0))]}
    assert chosen(solve({**NAMED, "move_cost": 200}, **given)) == {"A", "C"}
    assert chosen(solve({**NAMED, "move_cost": 400}, **given)) == {"A", "B"}


def test_a_crew_finishes_a_block_before_it_leaves():
    """Wood fetches 1 more in the first period if it is oak, which would send the crew to and fro."""
    places = {"A": (1000, "oak"), "B": (15_000, "oak"), "C": (2000, "pine"), "D": (16_000, "pine")}
    sites = [site(name, x, {sort: 60}) for name, (x, sort) in places.items()]
    orders = [order(assortment="pine;oak"), order(price=51, assortment="oak", end="2027-01-15")]
    plan = solve({**NAMED, "move_cost": 100}, sites=sites, orders=orders, crews=[crew(**point(0))])
    assert set(plan["plan_crews"].site_id[:2]) == {"A", "C"} and plan.number("move_cost") == 100


# Rule 16

SAW_OR_PULP = [("saw", "log", 60), ("saw", "pulp", 30), ("pulp", "pulp", 100)]
LOGS_AND_PULP = [order(30, 80, assortment="log"), order(price=30, assortment="pulp")]


def patterned(*names):
    rows = [(name, *own) for name in names for own in SAW_OR_PULP]
    yields = pd.DataFrame(rows, columns=["site_id", "pattern", "assortment", "volume"]).to_dict("records")
    return {"sites": [site(name, 1000 * n, {}) for n, name in enumerate(names, 1)], "yields": yields}


def test_patterns_are_never_blended():
    """Half of each would earn 4,255."""
    plan = solve(orders=LOGS_AND_PULP, **patterned("A"))
    assert plan.profit == approx(30 * 79 + 30 * 29) and (row(plan, "A").pattern, row(plan, "A").volume) == ("saw", 90)
    assert card(plan, "A")["Bucking pattern"] == "saw" and plan["plan_orders"].cause[1] == "pattern"


@pytest.mark.parametrize("settings, crews", [({}, None), (NAMED, [crew()])])
def test_each_site_gets_its_own_pattern(settings, crews):
    plan = solve(settings, orders=LOGS_AND_PULP, crews=crews, **patterned("A", "B"))
    assert plan["plan_sites"].pattern.tolist() == ["pulp", "saw"]
    assert plan.profit == approx(100 * 29 + 30 * 78 + 30 * 28)


def test_a_limit_counts_the_patterns_own_volume():
    plan = solve(orders=LOGS_AND_PULP[1:], limits=[{"max_volume": 95}], **patterned("A"))
    assert plan.profit == approx(30 * 29) and row(plan, "A").pattern == "saw"


def test_a_mandatory_site_may_take_any_pattern():
    given = patterned("A")
    given["sites"][0].update(mandatory=1, cost_m3=100)
    assert solve(orders=LOGS_AND_PULP[1:], **given).profit == approx(100 * (29 - 100))


def test_patterns_of_the_bucking_table():
    bucking = [
        {"species": "pine", "pattern": pattern, "assortment": sort, "share": volume / 100}
        for pattern, sort, volume in SAW_OR_PULP
    ]
    stock = [{"site_id": "A", "species": "pine", "volume": 100}]
    plan = solve(sites=[site("A", 1000, {})], stock=stock, bucking=bucking, orders=LOGS_AND_PULP)
    assert plan.profit == approx(30 * 79 + 30 * 29)


# Upkeep


def test_upkeep_is_a_budget_beside_the_profit():
    """January's wood drives 5 km of the main road, and February's 8 km."""
    sites = [site("A", 5000, **IN_JANUARY), site("B", 8000, **IN_FEBRUARY)]
    roads = [line((0, 0), (20_000, 0), road_id="Main", upkeep_km=10), line((0, 0), (0, -900), upkeep_km=99)]
    plan = solve(TWO_MONTHS, sites=sites, roads=roads)
    (road,) = plan["plan_upkeep"].itertuples()
    assert (road.road_id, road.months, road.volume, road.km, road.cost) == ("Main", "2027-01;2027-02", 200, 8, 130)
    assert plan.profit == approx(4500 + 4200) and plan.number("upkeep_cost") == 130
