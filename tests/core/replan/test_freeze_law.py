"""Re-planning under rules 18 to 22 and the limits. Wood sells at 50 and hauls at 1 per m³ and km."""

import pytest
from cases import case, chosen, crew, dates, order, row, site, solve
from law_cases import BANS, BLOCK, FAR, LONG, NEST, OLD, clearings, ground, in_a_row, limit_figures, pin
from pytest import approx
from replan_cases import cut, warnings

import harvest_planner as hp
from harvest_planner.core.pipeline import prepare
from harvest_planner.core.problems import errors_in

FREEZE = {"freeze": "2027-01-11"}
SPLIT = {**FREEZE, "split_ha": 1, "neighbours": "no"}


def rest(settings=None, **given):
    """The case that is left to plan."""
    return prepare(case({**FREEZE, **(settings or {})}, **given), None, hp.Monitor()).case


def test_each_limit_is_less_what_is_cut_in_its_measure_and_days():
    """A is done, with half of its days after the 5th. A quarter of B is cut, all after the 5th."""
    sites = [site("A", 1000, standing_m3=160), site("B", 2000, standing_m3=200), FAR | {"standing_m3": 100}]
    records = [cut("A", "01-01", "01-10", 100), cut("B", "01-07", "01-08", 25, finished="no")]
    limits = [{"max_standing": 1000}, {"max_ha": 5}, {"max_ha": 5, "during": "06.01-31.01"}]
    left = rest(sites=sites, actual_cuts=records, limits=limits).limits
    assert [limit.most for limit in left] == approx([1000 - 160 - 50, 5 - 1.25, 5 - 0.75])


def test_a_begun_site_takes_only_its_rest_of_a_limit(solver_path):
    """Of 2 ha, A has had 0.4 and takes 0.6 more. That leaves room for one of the others."""
    sites = [site("A", 1000), site("B", 2000), site("C", 3000)]
    plan = solve(FREEZE, sites=sites, actual_cuts=[cut("A", "01-07", None, 40)], limits=[{"max_ha": 2}])
    assert chosen(plan) == {"A", "B"} and limit_figures(plan) == [[1.6, 1.6]]


def test_room_for_a_paused_site_does_not_go_to_a_new_one():
    """The past has used up the limit. What is left of A can wait until the 21st, but B cannot."""
    sites = [site("A", 1000, 200), site("B", 2000, 50, windows="11.01-20.01")]
    records = [cut("A", "01-01", "01-02", 100, finished="no")]
    plan = solve(FREEZE, sites=sites, actual_cuts=records, limits=[{"max_volume": 100, "during": "01.01-20.01"}])
    assert chosen(plan) == {"A"}


def test_what_is_cut_counts_towards_an_opening(solver_path):
    records = [cut("A", "01-01", "01-02")]
    plan = solve({**FREEZE, "max_opening_ha": 2}, sites=in_a_row(100, 200, 100), actual_cuts=records)
    assert clearings(plan) == [["A;B", 2, 0, 0]] and row(plan, "C").cause == "opening"


def test_an_opening_that_the_records_make_too_large_is_finished_and_warned_of():
    records = [cut("A", "01-01", "01-02"), cut("B", "01-09", None, 40)]
    plan = solve({**FREEZE, "max_opening_ha": 1.5}, sites=in_a_row(100, 100, 100), actual_cuts=records)
    assert clearings(plan) == [["A;B", 2, 0, 1]] and "opening" in warnings(plan)


@pytest.mark.parametrize("name", ["condition", "zone", "closed zone", "past cut"])
def test_the_rest_of_a_barred_site_that_is_begun_stays_standing(name):
    left = prepare(BANS[name].case(FREEZE, actual_cuts=[cut("A", "01-09", None, 40)]), None, hp.Monitor())
    assert left.case.sites[0].done and any(BANS[name].name in found.message for found in left.problems)


def test_green_up_does_not_stop_a_site_that_is_begun():
    records = [cut("A", "01-02", "01-03", 40, finished="no")]
    assert solve({**FREEZE, "greenup_years": 2}, past_cuts=[OLD], actual_cuts=records).number("volume") == 60


@pytest.mark.slow
def test_a_site_under_way_pauses_for_a_nest_that_is_new():
    first = solve(crews=[crew()], sites=[site("A", 1000, windows="06.01-15.01")])
    plan = solve(FREEZE, first, crews=[crew()], zones=[NEST])
    assert row(plan, "A").resumes.day >= 21 and plan.profit == approx(50 * 49)


@pytest.mark.parametrize("name", ["condition", "zone", "closed zone", "green-up"])
def test_a_pin_whose_dates_have_passed_overrules_nothing(name):
    made = BANS[name].case(FREEZE, pins=pin("A", "01-02", "01-03"), actual_cuts=[cut("A", volume=0)])
    left = prepare(made, None, hp.Monitor()).case
    assert left.sites[0].excluded or not left.open_windows(left.sites[0])


def test_the_past_pays_for_its_forwarding():
    """Each m³ is forwarded 60 m, which costs 6."""
    given = {"crews": [crew()], "sites": [site("A", 1000, windows="07.01-16.01")]}
    first = solve({"forward_m3km": 100}, **given)
    plan = solve({"forward_m3km": 100, **FREEZE}, first, **given)
    assert (plan.number("frozen_profit"), plan.profit) == approx((40 * 43, 60 * 43))


@pytest.mark.parametrize("records, volume_left", [
    ([cut("K", "01-01", "01-04")], None),
    ([cut("K", "01-01", None, 150)], 250),
    ([cut("A", "01-01", "01-01")], 300),
    ([cut("A", "01-01", "01-01"), cut("B", "01-02", "01-04")], None),
    ([cut("A", "01-01", "01-01"), cut("B", "01-02", None, 120)], 180),
])  # fmt: skip
def test_records_may_name_a_block_or_its_stands(records, volume_left):
    (block,) = rest(sites=BLOCK, actual_cuts=records).sites
    assert (None if block.done else block.volume) == approx(volume_left)


@pytest.mark.parametrize("records, done", [
    ([cut("12/2", "01-01", "01-01")], ["12/2"]),
    ([cut("12", "01-01", "01-03")], ["12/1", "12/2", "12/3"]),
    ([cut("12", "01-01", "01-03", 270, finished="yes")], ["12/1", "12/2", "12/3"]),
    ([cut("12", volume=0)], []),
])  # fmt: skip
def test_records_may_name_a_part_or_the_whole_of_its_stand(records, done):
    assert [part.id for part in rest(SPLIT, sites=[LONG], actual_cuts=records).sites if part.done] == done


def test_a_record_of_some_of_a_divided_stand_must_name_the_part():
    (error,) = errors_in(hp.check(case(SPLIT, sites=[LONG], actual_cuts=[cut("12", "01-01", None, 50)])))
    assert (error.table, error.field) == ("actual_cuts", "site_id") and "12/1" in str(error)


@pytest.mark.slow
def test_blocks_and_parts_are_recognised_in_the_last_plan():
    """The block is done on the 4th, and a part on the 5th. The other two parts are then still to cut."""
    stands = [*BLOCK, {**LONG, **ground(3000, 3300)}]
    pins = (
        pin("A", "01-01", "01-04")
        + pin("12/1", "01-05", "01-05")
        + pin("12/2", "01-20", "01-20")
        + pin("12/3", "01-21", "01-21")
    )
    given = {"sites": stands, "orders": [order(order_id="O")]}
    first = solve({**SPLIT, "freeze": None}, pins=pins, **given)
    plan = solve(SPLIT, first, actual_cuts=[cut("A", "01-01", "01-01"), cut("B", "01-02", "01-04")], **given)
    assert plan.number("volume") == approx(200, abs=0.1) and dates(plan, "K") == ("01-01", "01-04")
    assert plan.number("frozen_profit") + plan.profit == approx(400 * 48.9 + 300 * 46.85, abs=0.5)
