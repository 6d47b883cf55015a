"""The year so far: what the plan stands in with, what the user's records put in its place, and what they may not say.

Wood sells at 50 and hauls at 1 per m³ and km. A crew cuts 10 m³ a day.
"""

import pytest
from cases import STORED, case, chosen, corridor, crew, dates, line, order, point, raw, row, site, solve, truck
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.report import replan_words, words
from harvest_planner.core.report.compare import compare
from harvest_planner.core.report.page import report_body
from harvest_planner.core.report.palette import DONE
from harvest_planner.core.studies.score import score

QUARTER = {"end": "2027-03-31"}
LEASE = {  # each site fills its window
    "sites": [
        site("A", 1000, 310, windows="01.01-31.01"),
        site("B", 2000, 280, windows="01.02-28.02"),
        site("C", 3000, 310, windows="01.03-31.03"),
    ],
    "orders": [order(2000, order_id="O")],
    "crews": [crew()],
}
OPEN_LEASE = {**LEASE, "sites": [site("A", 1000, 310), site("B", 2000, 280), site("C", 3000, 100)]}
IN_TURN = [
    {"site_id": "A", "start": "2027-01-01", "end": "2027-01-31"},
    {"site_id": "B", "start": "2027-02-01", "end": "2027-02-28"},
]
PROFIT = 310 * 49 + 280 * 48 + 310 * 47


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


def replan(previous, day, settings=None, lease=LEASE, **more):
    return solve({**QUARTER, "freeze": f"2027-{day}", **(settings or {})}, previous, **{**lease, **more})


def cut(name, start=None, end=None, volume=None, **fields):
    days = {key: day and f"2027-{day}" for key, day in (("start", start), ("end", end))}
    return {"site_id": name, **days, "volume": volume, **fields}


def delivery(day, volume, **fields):
    return {"order_id": "O", "date": f"2027-{day}", "volume": volume, **fields}


def delivered(plan):
    return plan["plan_orders"].delivered.sum()


def plain(text):
    return text.replace("\xa0", " ")


def warnings(plan):
    return plain(" ".join(problem.message for problem in plan.problems))


def months(plan):
    return plan["plan_actual"][["kind", "planned", "actual", "source"]].values.tolist()


def test_wood_that_passes_a_storage_is_not_sold_before_it_is_cut():
    given = {
        "sites": [site("A", 3000, storage="Y")],
        "storages": [point(1000, storage_id="Y")],
        "pins": [{"site_id": "A", "start": "2027-01-12", "end": "2027-01-12"}],
    }
    rest = solve({"freeze": "2027-01-11"}, solve(**given), **given)
    assert delivered(rest) == 100 and rest.number("frozen_profit") == 0


@pytest.mark.parametrize("date", [None, "2027-01-01"])
def test_the_years_opening_stock_is_not_used_again(date):
    given = {
        "sites": [site("A", 1000, windows="20.01-31.01")],
        "storages": [point(2000, storage_id="Y")],
        "opening": [{"storage_id": "Y", "assortment": "pine", "volume": 500, "date": date}],
        "orders": [order(500, 60, end="2027-01-15"), order(2000)],
    }
    rest = solve({"freeze": "2027-01-16"}, solve(**given), **given)
    assert delivered(rest) == 600 and rest.profit == approx(100 * 49)


@pytest.mark.parametrize("named", ["no", "yes"])
def test_a_crews_cap_counts_what_was_cut_before_crews_were_named(named):
    sites = [site("A", 1000, windows="01.01-15.01"), site("B", 2000, windows="16.01-31.01")]
    given = {"sites": sites, "crews": [crew(methods="clear:150")]}
    assert chosen(solve({"freeze": "2027-01-16", "schedule": named}, solve(**given), **given)) == {"A"}


def test_a_record_that_a_site_was_not_cut_counts_as_a_record():
    lease = {**OPEN_LEASE, "sites": [site("A", 1000, 100), site("B", 2000, 100)]}
    pins = [{"site_id": "A", "start": "2027-01-01"}, {"site_id": "B", "start": "2027-01-15"}]
    rest = replan(solve(QUARTER, pins=pins, **lease), "02-01", None, lease, actual_cuts=[{"site_id": "B", "volume": 0}])
    assert months(rest)[0] == ["cut", 200, 100, "both"]
    assert replan_words.source_sentence(rest).startswith("The plan stands in for some records of cutting.")


def test_orders_that_have_only_a_number_are_told_by_their_mill_and_kept_in_order():
    lease = {**LEASE, "orders": [order(10, price=50 + n, end="2027-01-31") for n in range(11)]}
    _, delivered = replan_words.against_actual(replan(solve(QUARTER, **lease), "02-01", None, lease))
    assert [own[0] for own in delivered.rows] == [f"{n}, M, pine" for n in range(1, 12)]


def test_a_warning_about_a_table_that_is_not_there_goes_by_its_title():
    given = {"sites": [site("A", 1000, windows="01.01-10.01")], "storages": [point(500, storage_id="Y")]}
    first = solve(orders=[order(start="2027-01-25")], **given)
    rest = solve({"freeze": "2027-01-20"}, first, orders=[order(10, start="2027-01-25")], **given)
    assert [own.where for own in rest.problems if own.table == "opening"] == ["Opening stock"]


def test_scoring_keeps_what_is_done_and_a_run_that_forgets_it_says_so(first):
    rest = replan(first, "02-01")
    result = score(
        case({**QUARTER, "freeze": "2027-02-01"}, **LEASE),
        raw("mine", [{"site_id": "A"}, {"site_id": "C"}]),
        None,
        rest,
    )
    assert not result.broken and result.manual.profit == approx(310 * 47)
    for plan in (result.manual, result.optimized):
        assert plan.summary["start"] == "2027-02-01" and plan.number("frozen_profit") == approx(310 * 49)
    assert "plans the whole year anew" in warnings(solve(QUARTER, rest, **LEASE))


def test_the_headline_is_the_years_profit_and_finished_sites_stand_apart(first):
    rest = replan(first, "02-11")
    done = 310 * 49 + 100 * 48
    page = plain(report_body(rest, "Plan"))
    assert "Profit for the year: 43 200. Done before 11.02.2027: 19 990. To come: 23 210." in page
    assert (PROFIT, done) == (43_200, 19_990) and page.count(f'Z" fill="{DONE}"') == 1  # one site's area
    assert page.count("plan stands in") == 1 and "for all that is done, since there are no records" in page
    figures = {name: plain(second) for name, _, second, _ in compare(first, rest).figures}
    assert list(figures.values()) == ["43 200", "19 990", "23 210", "900", "3"]


def test_a_site_that_is_behind_goes_on_with_what_is_left():
    lease = {**OPEN_LEASE, "sites": OPEN_LEASE["sites"][:1]}
    first = solve({**QUARTER, "schedule": "yes"}, pins=IN_TURN[:1], **lease)
    rest = replan(first, "01-21", {"schedule": "yes"}, lease, actual_cuts=[cut("A", "01-05", volume=60, crew_id="C1")])
    assert dates(rest, "A") == ("01-05", "02-14") and row(rest, "A").earlier == 60  # 250 m³ take 25 days
    assert rest.number("frozen_profit") == approx(60 * 49) and rest.profit == approx(250 * 49)
    assert rest["plan_crews"].volume.tolist() == [310] and months(rest)[0] == ["cut", 200, 60, "records"]


def test_a_site_that_was_not_cut_is_planned_again_and_another_is_done_in_its_place():
    first = solve(QUARTER, pins=IN_TURN, **OPEN_LEASE)
    records = [cut("A", volume=0), cut("C", "01-03", "01-20", 120)]
    rest = replan(
        first, "02-01", lease=OPEN_LEASE, pins=IN_TURN, actual_cuts=records, actual_deliveries=[delivery("01-25", 120)]
    )
    assert dates(rest, "A")[0] >= "02-01" and dates(rest, "C") == ("01-03", "01-20") and row(rest, "C").volume == 120
    assert rest.number("frozen_profit") == approx(120 * 47) and rest.profit == approx(310 * 49 + 280 * 48)
    assert "Its fixed dates have passed" in warnings(rest)
    assert months(rest) == [["cut", 310, 120, "records"], ["order", 310, 120, "records"]]
    later = replan(rest, "03-31", lease=OPEN_LEASE, actual_cuts=records)
    assert dates(rest, "A")[0] < "03-31" and row(later, "A").earlier == 0
    assert "It still says that A was not cut" in warnings(later)


def test_deliveries_count_at_the_price_paid_and_leave_the_order_the_rest(first):
    rest = replan(
        first, "02-01", orders=[order(600, order_id="O")], actual_deliveries=[delivery("01-31", 310, price=40)]
    )
    assert rest.number("frozen_profit") == approx(310 * 39) and rest.profit == approx(280 * 48 + 10 * 47)
    assert replan_words.source_sentence(rest).endswith("no records. The deliveries so far are from your records.")


@pytest.mark.parametrize(("wait_days", "sold"), [(0, 0), (60, 110)])
def test_wood_that_was_not_delivered_is_sold_later_if_it_keeps(wait_days, sold):
    """By the middle of February, January's wood is stale unless it can wait."""
    lease, settings = {**LEASE, "sites": LEASE["sites"][:1]}, {"wait_days": wait_days}
    first = solve({**QUARTER, **settings}, **{**lease, "orders": [order(2000, order_id="O", end="2027-01-31")]})
    rest = replan(first, "02-20", settings, lease, actual_deliveries=[delivery("01-31", 200)])
    assert delivered(rest) == approx(200 + sold) and ("count as surplus" in warnings(rest)) == (not sold)


def test_complete_records_let_the_plan_stand_in_for_nothing(first):
    records = {"actual_cuts": [cut("B", "02-01", "02-20")], "actual_deliveries": [delivery("02-20", 280)]}
    assert row(partial := replan(first, "03-01", **records), "A").selected
    assert "stands in for the missing records of these sites: A" in warnings(partial)
    rest = replan(first, "03-01", {"records_complete": "yes"}, **records)
    assert chosen(rest) == {"B", "C"} and words.year_profit(rest) == approx(280 * 48 + 310 * 47)


def test_hired_trucks_stay_paid_through_two_replans():
    """A load of 25 m³ from A takes two hours, so January needs 24.8. Ours gives 15.5, and the rest cost 10 each."""
    settings = {"speed": 2, "load_min": 30, "unload_min": 30, "truck_use": 0.5, "hire_hour": 10}
    lease = {**LEASE, "sites": LEASE["sites"][:1], "trucks": [truck()]}
    plan = solve({**QUARTER, **settings}, **lease)
    for day in ("02-01", "03-01"):
        plan = replan(plan, day, settings, lease)
        assert plan.number("frozen_profit") == approx(310 * 49 - 93, abs=0.02)


def test_records_need_no_earlier_plan():
    rest = replan(None, "02-01", actual_cuts=[cut("A", "01-01", "01-31")], actual_deliveries=[delivery("01-31", 310)])
    assert words.year_profit(rest) == approx(PROFIT) and rest.number("frozen_profit") == approx(310 * 49)


def test_a_wrong_record_leaves_no_trace_once_it_is_mended(first):
    wrong = replan(first, "02-01", actual_cuts=[cut("A", "01-01", "01-31", 31, finished="yes")])
    assert wrong.number("frozen_profit") == approx(31 * 49)
    assert words.year_profit(replan(wrong, "02-01", actual_cuts=[cut("A", "01-01", "01-31", 310)])) == approx(PROFIT)


def test_each_month_is_set_against_the_plan_that_was_in_force(first):
    records = [cut("A", "01-01", "01-31", 290)]
    february = replan(first, "02-01", actual_cuts=records)
    march = replan(february, "03-01", actual_cuts=[*records, cut("B", "02-02", "02-27", 300)])
    assert months(march)[:2] == [["cut", 310, 290, "records"], ["cut", 280, 300, "records"]]
    assert row(march, "B").volume == 300 and march.profit == approx(20 * 48 + 310 * 47)  # B's extra is fresh


def test_a_table_that_begins_after_the_last_replan_adds_to_its_records():
    lease = {**OPEN_LEASE, "sites": OPEN_LEASE["sites"][:1], "limits": [{"max_volume": 400}]}
    january = {"actual_cuts": [cut("A", "01-10", volume=100)], "actual_deliveries": [delivery("01-31", 100)]}
    february = {"actual_cuts": [cut("A", "02-01", "02-20", 200)], "actual_deliveries": [delivery("02-20", 200)]}
    rest = replan(replan(None, "02-01", lease=lease, **january), "03-01", lease=lease, **february)
    assert row(rest, "A").volume == 300 == delivered(rest) and words.year_profit(rest) == approx(300 * 49)
    assert not rest.problems


def test_with_no_records_of_deliveries_the_site_that_was_cut_supplies_the_plans():
    first = solve(QUARTER, pins=IN_TURN, **OPEN_LEASE)
    rest = replan(first, "02-01", lease=OPEN_LEASE, actual_cuts=[cut("A", volume=0), cut("B", "01-01", "01-10", 280)])
    assert rest.number("frozen_profit") == approx(280 * 48) and "no wood for 30 m³" in warnings(rest)


def test_a_price_far_from_the_orders_is_questioned(first):
    assert "The price of 80 is far from" in warnings(
        replan(first, "02-01", actual_deliveries=[delivery("01-31", 310, price=80)])
    )


def test_limits_count_the_records_and_not_the_estimates(first):
    limits = [{"max_volume": 900}]
    assert chosen(replan(first, "02-01", limits=limits)) == {"A", "B", "C"}
    assert chosen(replan(first, "02-01", limits=limits, actual_cuts=[cut("A", "01-01", "01-31", 320)])) == {"A", "C"}


def test_neighbours_that_are_both_begun_are_finished_with_a_warning():
    lease = {"sites": [site("A", 1000), site("B", 1100)], "crews": [crew(), crew("C2")]}
    records = [cut("A", "01-01", volume=50, crew_id="C1"), cut("B", "01-01", volume=50, crew_id="C2")]
    rest = replan(None, "01-06", {"schedule": "yes"}, lease, actual_cuts=records)
    assert rest.number("volume") == 100 and "Neighbouring clear-cuts are both cut: A, B" in warnings(rest)


def test_trips_carry_only_what_is_left_of_a_site():
    lease = {**OPEN_LEASE, "sites": OPEN_LEASE["sites"][:1], "trucks": [point(0, **truck(hours_day=12, days_week=7))]}
    records = {"actual_cuts": [cut("A", "01-05", volume=60)], "actual_deliveries": [delivery("01-20", 60)]}
    made = case({**QUARTER, "freeze": "2027-01-21", "wait_days": 30}, **lease, **records)
    assert hp.trips(made, hp.solve(made)).number("trips_sold") == approx(250, abs=0.01)


@pytest.mark.parametrize(
    ("records", "message"),
    [
        ({"actual_cuts": [cut("Z", "01-01", "01-31")]}, "There is no “Z”"),
        ({"actual_cuts": [cut("A", "01-31", "01-01")]}, "It ends before it starts"),
        ({"actual_cuts": [cut("A", "01-01")]}, "Give the volume cut so far"),
        ({"actual_cuts": [cut("A", "01-01", "02-10")]}, "Re-plan from 2027-02-11 or later"),
        ({"actual_cuts": [cut("A", "01-01", "01-20", 90), cut("A", "01-01", "01-31", 300)]}, "counted twice"),
        ({"actual_cuts": [cut("A", "01-01", "01-09", 90, finished=1), cut("A", "01-20", None, 9)]}, "finished before"),
        ({"actual_cuts": [cut("A", volume=0), cut("A", "01-01", "01-31", 300)]}, "says that the site was not cut"),
        ({"actual_deliveries": [delivery("01-31", 400)]}, "400 m³ were delivered, but only 310 m³ were cut"),
        ({"actual_deliveries": [delivery("01-31", 100, price=5000)]}, "The price of 5 000 is far from the order's 50"),
        ({"actual_deliveries": [delivery("01-31", 100, assortment="oak")]}, "is for another mill or assortment"),
        ({"actual_deliveries": [{**delivery("01-31", 100), "date": "2026-01-31"}]}, "before the plan's first day"),
    ],
)
def test_records_that_cannot_be_true_are_refused(first, records, message):
    with pytest.raises(hp.CaseError) as refusal:
        replan(first, "02-01", **records)
    assert message in plain(str(refusal.value)) and refusal.value.problems[0].layer in records


def test_a_site_cannot_have_been_cut_without_its_road():
    roads = [line((0, 0), (20_000, 0)), line((5000, 0), (5000, 2000), built_by="K")]
    lease = {"sites": [corridor("K", 5000), site("A", 5070, y=1800)], "roads": roads}
    with pytest.raises(hp.CaseError, match="corridor K, which builds its road, is not"):
        replan(None, "02-01", lease=lease, actual_cuts=[cut("A", "01-01", "01-31")])


def test_a_stored_replan_with_no_table_of_its_past_is_frozen_again():
    stored = hp.read_plan(STORED / "replan-format-1.gpkg")  # LEASE from 11 February
    assert not len(stored["plan_past"]) and stored.is_replanned
    for day, done in (("02-11", 310 * 49 + 100 * 48), ("03-01", 310 * 49 + 280 * 48)):
        rest = replan(stored, day)
        assert rest.number("frozen_profit") == approx(done) and words.year_profit(rest) == approx(PROFIT)
        assert delivered(rest) == 900
