"""The tables are edited between two runs, and the last plan must still be laid on the right sites and orders.

Each month's order takes the 100 m³ of one site. Wood hauls at 1 per m³ and km, and costs 10 a m³ and 500 a site to cut.
"""

import pytest
import shapely
from cases import STORED, case, chosen, corridor, crew, line, order, point, raw, row, site, solve, truck
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.report.compare import compare
from harvest_planner.core.report.replan_words import news
from harvest_planner.core.report.words import year_profit
from harvest_planner.core.studies.score import score

QUARTER = {"end": "2027-03-31"}
COSTS = {"cost_m3": 10, "cost_fixed": 500}
A, B, C = (site(name, 1000 * month, windows=f"01.0{month}-10.0{month}", **COSTS) for month, name in enumerate("ABC", 1))
JANUARY, FEBRUARY, MARCH = (order(100, 40 + 10 * month, month=f"2027-0{month}") for month in (1, 2, 3))
LEASE = {"sites": [A, B, C], "orders": [JANUARY, FEBRUARY, MARCH]}
FROM_A, FROM_B, FROM_C = 100 * (50 - 1 - 10) - 500, 100 * (60 - 2 - 10) - 500, 100 * (70 - 3 - 10) - 500
PROFIT = FROM_A + FROM_B + FROM_C
OAK = order(assortment="oak")
NUMBERED = STORED / "numbered-format-1.gpkg"  # LEASE with no ids, by release 5f13222


def unnamed(*sites):
    return [{key: value for key, value in fields.items() if key != "site_id"} for fields in sites]


def replan(previous, day="02-01", settings=None, **changed):
    return solve({**QUARTER, "freeze": f"2027-{day}", **(settings or {})}, previous, **{**LEASE, **changed})


def told(plan):
    return " ".join(map(str, plan.problems)).replace("\xa0", " ")


def refusal(*args, **changed):
    with pytest.raises(hp.CaseError) as error:
        replan(*args, **changed)
    return str(error.value)


def reread(plan, folder):
    hp.write_plan(plan, folder / "plan.gpkg")
    return hp.read_plan(folder / "plan.gpkg")


def earlier_by_month(plan):
    orders = plan["plan_orders"].query("assortment == 'pine'").sort_values("start")
    return list(orders.earlier)


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


@pytest.fixture(scope="module")
def numbered():
    return hp.read_plan(NUMBERED)


@pytest.mark.parametrize(
    ("orders", "earlier"),
    [
        ([OAK, JANUARY, FEBRUARY, MARCH], [100, 0, 0]),
        ([MARCH, JANUARY, FEBRUARY], [100, 0, 0]),
        ([FEBRUARY, MARCH], [0, 0]),
        ([{**FEBRUARY, "order_id": 1}, {**MARCH, "order_id": 2}], [0, 0]),
        ([{**MARCH, "order_id": "X"}, {**JANUARY, "order_id": "Y", "volume": 120}, FEBRUARY], [100, 0, 0]),
    ],
    ids=["inserted", "swapped", "deleted", "renumbered by hand", "named and edited"],
)
def test_deliveries_stay_with_their_order_when_rows_move(numbered, orders, earlier):
    rest = replan(numbered, orders=orders, sites=unnamed(A, B, C))
    assert earlier_by_month(rest) == earlier
    assert (rest.number("frozen_profit"), year_profit(rest)) == approx((FROM_A, PROFIT))


def test_orders_that_differ_only_in_price_are_told_apart():
    dear, cheap = order(100, 90), order(100, 30)
    rest = replan(solve(QUARTER, sites=[A], orders=[dear, cheap]), orders=[cheap, dear])
    assert list(rest["plan_orders"].earlier) == [0, 100]


def test_an_order_that_was_extended_keeps_its_deliveries():
    year = order(100, start="2027-01-01", end="2027-02-28")
    rest = replan(solve(QUARTER, sites=[A], orders=[year]), orders=[OAK, {**year, "end": "2027-03-31"}])
    assert earlier_by_month(rest) == [100] and rest.profit == 0
    assert "orders, 2: It is taken for the last plan's order of M from 2027-01-01 to 2027-02-28" in told(rest)


def test_an_order_that_cannot_be_matched_is_refused_until_it_has_its_old_id():
    first = solve(QUARTER, sites=[A], orders=[OAK, order(300)])
    halves = [order(100, end="2027-02-14"), order(200, start="2027-02-15")]
    assert "give it the order_id 2" in refusal(first, orders=halves)
    assert earlier_by_month(replan(first, orders=[{**halves[0], "order_id": 2}, halves[1]])) == [100, 0]


def test_a_renamed_mill_is_known_by_its_place(first):
    orders = [{**fields, "mill_id": "Sawmill"} for fields in (MARCH, FEBRUARY, JANUARY)]
    assert earlier_by_month(replan(first, mills=[point(0, mill_id="Sawmill")], orders=orders)) == [100, 0, 0]


@pytest.mark.parametrize("sites", [unnamed(C, A, B), [C, B, A], unnamed(site("", 9000, 0), A, B, C)])
def test_a_site_is_known_by_its_shape(numbered, sites):
    rest = replan(numbered, sites=sites)
    done = rest["plan_sites"].query("frozen == 1")
    assert list(done.centroid.x) == approx([501_000]) and year_profit(rest) == approx(PROFIT)
    assert set(compare(numbered, rest).sites.change) == {"same"}


def test_a_site_is_known_with_a_corrected_boundary_and_in_another_crs(numbered):
    sites = raw("sites", unnamed(C, B, {**A, "shape": shapely.box(945, 10, 1055, 95)}))
    frame = hp.read_plan(NUMBERED)["plan_sites"].set_geometry(list(sites.shapes), crs=sites.crs).to_crs(4326)
    sites.shapes, sites.crs = frame.geometry.to_numpy(), "EPSG:4326"
    assert list(replan(numbered, sites=sites)["plan_sites"].frozen) == [0, 0, 1]


def test_felled_ground_under_new_shapes_is_refused_or_named(first):
    west, east = ({**A, "windows": None, "shape": shapely.box(x, 10, x + 50, 110)} for x in (950, 1000))
    assert "ground that the last plan has cut as A" in refusal(
        first, sites=[{**west, "site_id": "A1"}, {**east, "site_id": "A2"}, B, C]
    )
    rest = replan(first, sites=[west, {**east, "site_id": "A2"}, B, C])
    assert "A2: It lies on ground that the last plan has cut as A" in told(rest)


@pytest.mark.parametrize(
    "table",
    [
        {"pins": [{"site_id": 3, "cut": "no"}]},
        {"actual_cuts": [{"site_id": 1, "start": "2027-01-01", "end": "2027-01-10"}]},
        {"actual_deliveries": [{"order_id": 1, "date": "2027-01-10", "volume": 100}]},
    ],
)
def test_a_table_that_goes_by_row_numbers_is_refused_once_they_have_moved(numbered, table):
    assert replan(numbered, sites=unnamed(A, B, C), **table).number("frozen_profit") == approx(FROM_A)
    said = refusal(numbered, sites=unnamed(C, A, B), orders=[MARCH, JANUARY, FEBRUARY], **table)
    assert said.startswith(f"Error: {next(iter(table))}") and "row number" in said


def test_a_blank_id_takes_no_other_rows_number():
    made = case(orders=[order(), order(order_id="#1"), order(order_id="#2")])
    assert not made.problems and len({own.id for own in made.orders}) == 3


def test_compare_blames_no_order_for_having_moved():
    urgent, small = {**JANUARY, "priority": 1}, {**FEBRUARY, "priority": 1, "volume": 500}
    plans = [solve(QUARTER, sites=[A], orders=orders) for orders in ([urgent, small], [small, urgent])]
    assert compare(*plans).loss == ""


def test_trips_are_made_after_rows_have_moved(numbered):
    moved = {"sites": unnamed(C, A, B), "orders": [OAK, MARCH, JANUARY, FEBRUARY]}
    plan = hp.trips(case(QUARTER, trucks=[point(0, **truck(hours_day=12, days_week=7))], **moved), numbered)
    loads = plan["plan_trips"].query("action == 'load'")
    assert plan.number("trips_sold") == approx(300, abs=0.01)
    assert set(zip(loads.place, loads.order_id, loads.date.dt.month)) == {("1", "1", 1), ("2", "2", 2), ("3", "3", 3)}
    rest = replan(plan, "02-20", **moved)
    assert earlier_by_month(rest) == [100, 100, 0] and "trips" in set(rest["plan_past"].source)


def test_a_finished_site_that_is_deleted_keeps_its_cost(numbered, tmp_path):
    """A stored plan knows only its mean cost, which here is each site's."""
    rest = replan(numbered, sites=unnamed(B, C))
    assert (rest.number("frozen_profit"), year_profit(rest)) == approx((FROM_A, PROFIT))
    assert "not in the layer now" in told(rest)
    assert year_profit(replan(reread(rest, tmp_path), "03-01", sites=unnamed(C))) == approx(PROFIT)


def test_a_deleted_site_keeps_its_own_cost_its_surplus_and_its_crews_pay():
    dear = {**A, "cost_m3": 20, "v_oak": 30}
    settings = {"schedule": "yes", "surplus_price": 2}
    first = solve({**QUARTER, **settings}, **{**LEASE, "sites": [dear, B, C]}, crews=[crew(daily=50, cost_m3=1)])
    rest = replan(first, settings=settings, sites=[B, C], crews=[crew("Another", 50)])
    assert rest.number("frozen_profit") == approx(100 * 49 - 130 * (20 + 1) - 500 + 30 * 2)


def test_a_deleted_site_that_complete_records_leave_out_earns_nothing(first):
    records = {"actual_cuts": [{"site_id": "B", "start": "2027-02-01", "end": "2027-02-10"}]}
    rest = replan(first, "03-01", {"records_complete": "yes"}, sites=[B, C], **records)
    assert rest.number("frozen_profit") == approx(FROM_B)


def test_a_deleted_order_keeps_its_fine():
    """January is owed 300 m³, gets 100, and pays 5 for each of the rest."""
    orders = [{**JANUARY, "volume": 300, "steady": 0, "short_m3": 5}, FEBRUARY, MARCH]
    rest = replan(solve(QUARTER, **{**LEASE, "orders": orders}), orders=orders[1:])
    assert rest.number("frozen_profit") == approx(FROM_A - 200 * 5)
    assert year_profit(replan(rest, "03-01", orders=orders[1:])) == approx(PROFIT - 200 * 5)


def test_what_was_deleted_and_is_put_back_is_still_done(tmp_path):
    anytime, year = {**A, "windows": None}, order(100)
    pins = [{"site_id": 1, "start": "2027-01-01"}]
    first = solve(QUARTER, sites=unnamed(anytime, C), orders=[year, MARCH], pins=pins)
    without = reread(replan(first, sites=unnamed(C), orders=[MARCH]), tmp_path)
    hp.write_shapefiles(without, tmp_path / "shapes")
    again = replan(without, "02-15", sites=unnamed(C, anytime), orders=[MARCH, year])
    assert list(again["plan_sites"].frozen) == [0, 1] and list(again["plan_orders"].earlier) == [0, 100]
    assert year_profit(again) == approx(FROM_A + FROM_C)


def test_deleting_the_first_order_does_not_shorten_the_year():
    """With no first day in the settings, the plan begins with its first order."""
    sites = [{**A, "windows": "01.01-10.01;01.03-31.03"}, B]
    first = solve({**QUARTER, "start": ""}, sites=sites, orders=[JANUARY, FEBRUARY])
    rest = replan(first, settings={"start": ""}, sites=sites, orders=[FEBRUARY, MARCH])
    assert row(rest, "A").start.month == 1 and year_profit(rest) == approx(FROM_A + FROM_B)
    assert "Set the plan's first day to 2027-01-01" in refusal(first, "02-01", {"start": ""}, orders=[MARCH])


def test_another_leases_plan_is_no_past(first):
    far = {"sites": [site(name, 15_000 + 1000 * n, **COSTS) for n, name in enumerate("ABC")]}
    assert "is of other sites" in refusal(first, **far)
    anew = solve(QUARTER, first, **{**LEASE, **far})
    assert "changed_sites" not in anew.summary and "is of other sites" in told(anew)


NEXT_YEAR = {"start": "2028-01-01", "end": "2028-03-31"}


@pytest.mark.parametrize("day", ["2028-01-01", "2028-03-01"])
def test_last_years_plan_is_no_past(first, day):
    with pytest.raises(hp.CaseError, match="last plan"):
        solve({**NEXT_YEAR, "freeze": day}, first, sites=[A, B, C])


def test_a_run_that_may_cut_a_felled_site_again_says_so_before_it_begins(first):
    made = case(NEXT_YEAR, sites=[A, B, {**C, "excluded": 1}])
    (said,) = (problem for problem in hp.check(made, first) if problem.severity.value == "warning")
    assert "cut before 2028-01-01, and may be cut again: A, B." in said.message
    assert news(hp.solve(made, first))[0] == "Sites that are cut again, though the last plan had cut them already: 2."


def test_a_year_that_is_rolled_on_keeps_what_is_cut():
    anytime = {**A, "windows": None}
    first = solve(QUARTER, sites=[anytime], pins=[{"site_id": "A", "start": "2027-01-01"}])
    rolled = {"start": "2027-03-01", "end": "2027-05-31", "freeze": "2027-03-01"}
    rest = solve(rolled, first, sites=[anytime, C])
    assert row(rest, "A").start.month == 1 and rest.number("volume") == 100 and "counted from 2027-01-01" in told(rest)
    assert row(solve(rolled, rest, sites=[anytime, C]), "A").start.month == 1


BESIDE_A = site("N", 1100)
ROAD = {"roads": [line((0, 0), (20_000, 0)), line((5000, 0), (5000, 2000), built_by="K")]}


@pytest.mark.parametrize("days", [{}, {"start": "2027-02-03", "end": "2027-02-09"}])
def test_a_manual_plan_may_list_the_neighbour_of_a_site_that_is_cut(days, monkeypatch):
    first = solve(QUARTER, sites=[A])
    calls, formulate = iter(range(20)), hp.core.studies.score.formulate
    monkeypatch.setattr(hp.core.studies.score, "formulate", lambda *args: (next(calls), formulate(*args))[1])
    made = case({**QUARTER, "freeze": "2027-02-01"}, sites=[A, BESIDE_A])
    result = score(made, raw("mine", [{"site_id": "N", **days}]), None, first)
    assert [problem.message for problem in result.broken] == ["Neighbouring clear-cuts are both cut: A, N."]
    assert chosen(result.manual) == {"A", "N"} and result.manual.profit == approx(100 * 48.9)


def test_scoring_ends_whatever_bars_a_site():
    """Its storage closes before the plan begins, and the road of its corridor is ready only after it ends."""
    sites = [corridor("K", 5000), site("S", 5070, y=1800, storage="Y")]
    given = {"sites": sites, "storages": [point(0, storage_id="Y", closes="2026-12-01")], **ROAD}
    result = score(case({"road_lag_days": 60}, **given), raw("mine", [{"site_id": "S"}, {"site_id": "K"}]))
    assert {problem.feature for problem in result.broken} == {"S"} and chosen(result.manual) == {"K", "S"}


def test_a_deleted_site_that_is_cut_is_not_called_dropped(first):
    comparison = compare(first, replan(first, sites=[B, C]))
    assert set(comparison.sites.change) == {"same"}
    assert [row[1:3] for row in comparison.figures if " in all" in row[0]] == [("300", "300"), ("3", "3")]


def test_a_felled_site_that_only_its_name_tells_is_named(first):
    moved = {**A, "shape": site("A", 1450)["shape"]}
    assert "on other ground than the last plan has them: A" in told(replan(first, sites=[moved, B, C]))
