"""The risk of small plans, against the normal distribution. A m³ from 1 km sells at 50 and hauls at 1."""

from statistics import NormalDist

import pytest
from cases import STORED, case, crew, more_seeds, order, point, site, tune
from mixed import mixed, mixed_under_law
from pytest import approx
from replan_cases import LEASE, QUARTER, cut, plain

import harvest_planner as hp
from harvest_planner.core.report.page import report_body

BELOW, Z_90 = NormalDist().cdf, NormalDist().inv_cdf(0.9)
CERTAIN = {"volume_error": 0}
STAND = [site("A", 1000, 1000)]


def risk(settings=None, draws=200, **given):
    made = case(settings, **given)
    return hp.risk(made, hp.solve(made), draws)


def profits(plan):
    return [plan.number(f"risk_profit_{name}") for name in ("low", "median", "high")]


def chances(plan):
    return plan["plan_risk"][["chance", "low", "median"]].values.tolist()


def stakes(plan):
    return dict(zip(plan["plan_measure"].site_id, plan["plan_measure"].stake))


@pytest.fixture(scope="module")
def one_stand():
    return hp.solve(case(sites=STAND, orders=[order(900, order_id="O")]))


@pytest.mark.parametrize("by_lp", [True, pytest.param(False, marks=pytest.mark.slow)])
def test_one_site_and_one_order(one_stand, by_lp, monkeypatch):
    """The order of 900 m³ is filled unless the site's 1,000 are half a standard deviation too high."""
    if not by_lp:
        tune(monkeypatch, "flows", most_exact_departures=0)
    plan = hp.risk(case(sites=STAND, orders=[order(900, order_id="O")]), one_stand)
    ((chance, low, median),) = chances(plan)
    assert chance == approx(BELOW(0.5), abs=0.01) and low == approx(1000 - 200 * Z_90, abs=6)
    assert median == approx(900, abs=0.5) and profits(plan) == approx([49 * low, 49 * 900, 49 * 900], rel=1e-3)
    assert plan["plan_flows"].equals(one_stand["plan_flows"]) and plan.profit == one_stand.profit


def test_what_is_paid_by_the_m3_follows_the_volume_and_a_fixed_cost_does_not():
    """Cutting costs 20 and the crew 4, which leaves 25 a m³."""
    settings = {"cost_m3": 20, "cost_fixed": 3000, "schedule": "yes"}
    plan = risk(settings, sites=STAND, orders=[order(9000)], crews=[crew(daily=100, cost_m3=4)])
    assert profits(plan) == approx([25 * (1000 + 200 * z) - 3000 for z in (-Z_90, 0, Z_90)], abs=150)
    assert chances(plan)[0][0] == 0 and stakes(plan) == approx({"A": 25 * 200})


@pytest.mark.parametrize(
    "settings, deviation", [({}, 100), ({"volume_error": 0, "common_error": "20%"}, 200)], ids=["own", "common"]
)
def test_the_sites_own_errors_cancel_in_part_and_a_common_one_does_not(settings, deviation):
    """Four sites of 250 m³ ± 50 have 1,000 ± 100 together."""
    sites = [site(name, 1000 * km, 250) for km, name in enumerate("ABCD", 1)]
    ((chance, low, _),) = chances(risk(settings, sites=sites, orders=[order(900)]))
    assert chance == approx(BELOW(100 / deviation), abs=0.05) and low == approx(1000 - deviation * Z_90, abs=20)


def test_a_priority_is_served_before_a_dearer_order():
    first, other = chances(risk(sites=STAND, orders=[order(800, 30, priority=1), order(1000)]))
    assert first == [approx(BELOW(1), abs=0.01), approx(1000 - 200 * Z_90, abs=6), 800]
    assert other == [0, 0, approx(200, abs=3)]


def test_a_priority_that_is_short_gives_up_what_it_does_in_the_plan_until_it_can_be_filled():
    """The plan gives it 990 of the 1,000 m³, by the tolerance of 1%."""
    plan = risk(sites=STAND, orders=[order(1200, 30, priority=1), order(1000)])
    assert plan.number("risk_profit_as_estimated") == approx(990 * 29 + 10 * 49, abs=0.5)
    assert chances(plan)[0] == [approx(BELOW(-1), abs=0.01), approx(990 - 200 * Z_90, abs=6), approx(990, abs=3)]


def test_what_is_done_is_certain_and_a_begun_stand_is_not_to_be_measured():
    """A gave 300 m³, and B has 140 left of its 280. C's error is its own 0, so only those 140 vary."""
    lease = {**LEASE, "sites": [*LEASE["sites"][:2], {**LEASE["sites"][2], "volume_error": 0}]}
    first = hp.solve(case(QUARTER, **lease))
    records = [cut("A", "01-01", "01-31", 300)]
    second = hp.solve(case({**QUARTER, "freeze": "2027-02-15"}, **lease, actual_cuts=records), first)
    later_records = [*records, cut("B", "02-01", "02-28", 100, finished="yes")]
    plan = hp.risk(case(QUARTER, **lease, actual_cuts=later_records), second)
    assert profits(plan) == approx([48 * (140 + 28 * z) + 47 * 310 for z in (-Z_90, 0, Z_90)], abs=45)
    assert chances(plan) == [[0, approx(890 - 28 * Z_90, abs=1), approx(890, abs=1)]] and stakes(plan) == {}
    low = f"between {plan.number('risk_profit_low') + 300 * 49 + 140 * 48:,.0f} and".replace(",", " ")
    assert low in plain(report_body(plan, "")) and "What is done is taken as certain." in report_body(plan, "")


def test_the_ten_stands_with_most_at_stake():
    """Stand n has 100 m³ at n km. The farthest has the largest error, and the nearest is known exactly."""
    sites = [site(f"S{km}", 1000 * km, 100, volume_error={1: 0, 13: "50%"}.get(km)) for km in range(1, 14)]
    plan = risk(draws=20, sites=sites, orders=[order(9000)])
    expected = {"S13": 50 * 37, **{f"S{km}": 20 * (50 - km) for km in range(2, 11)}}
    assert stakes(plan) == approx(expected, abs=0.1) and list(stakes(plan)) == list(expected)
    assert list(plan["plan_measure"]["rank"]) == list(range(1, 11)) and plan.number("risk_own_errors") == 2


def test_a_stands_parts_share_its_error_and_a_block_has_the_mean_of_its_stands():
    """K has 100 m³ ± 40% and 300 m³ ± 0, which makes 400 ± 10%. The whole of D has 1,000 ± 200."""
    block = [site("A", 950, 100, block="K", volume_error=0.4), site("B", 1050, 300, block="K", volume_error=0)]
    sites = [*block, site("D", 5000, {"oak": 1000})]
    orders = [order(9000), order(900, assortment="oak")]
    plan = risk({"split_ha": 0.4, "neighbours": "no"}, sites=sites, orders=orders)
    assert plan["plan_sites"].selected.sum() == 4 and chances(plan)[1][0] == approx(BELOW(0.5), abs=0.01)
    assert stakes(plan) == approx({"D": 200 * 45 * BELOW(-0.5), "K": 40 * 49}, rel=0.03)
    assert list(plan["plan_measure"].area) == approx([10_000, 20_000], rel=1e-3)


def test_a_plan_that_cuts_nothing():
    plan = risk({"cost_m3": 99}, draws=20)
    assert profits(plan) == [0, 0, 0] and chances(plan) == [[0, 0, 0]] and stakes(plan) == {}


@pytest.mark.parametrize("given, message", [
    ({"sites": [site("A", 1000, 1100)]}, "The volumes of A have changed"),
    ({"orders": [order(900, 51, order_id="O")]}, "O: Its volume, price or priority has changed"),
    ({"orders": [order(900, order_id="O"), order(5, order_id="P", length="6")]}, "P: This order was added"),
    ({"tariffs": [{"rate_m3km": 1.01}]}, "the plan's sites earn 44 091, but the plan has 44 100"),
    ({"tariffs": [{"rate_m3km": 0}]}, "the plan's sites earn 45 000, but the plan has 44 100"),
    ({"sites": [site("A", 1000, 1000, volume_error=20)]}, "A, field volume_error: “20” is out of range"),
])  # fmt: skip
def test_a_case_that_no_longer_fits_the_plan_is_refused(one_stand, given, message):
    with pytest.raises(hp.CaseError) as refusal:
        hp.risk(case(**{"sites": STAND, "orders": [order(900, order_id="O")], **given}), one_stand)
    assert message in plain(str(refusal.value))


def test_stock_at_a_deleted_storage_is_refused():
    stock = {
        "storages": [point(3000, storage_id="Y")],
        "opening": [{"storage_id": "Y", "assortment": "oak", "volume": 5}],
    }
    with pytest.raises(hp.CaseError, match="The plan names Y, which the table no longer has"):
        hp.risk(case(), hp.solve(case(**stock)))


def test_a_replan_of_the_first_release_is_refused():
    old = hp.read_plan(STORED / "replan-format-1.gpkg")
    assert not old.has_risk
    with pytest.raises(hp.CaseError, match="from an earlier release"):
        hp.risk(case(), old)


def test_stop_keeps_the_draws_so_far_if_they_are_enough(one_stand):
    def stopped_after(count):
        seen = []

        def listen(progress):
            seen.extend([progress.fraction] * (progress.stage == "Trying other volumes"))
            if len(seen) > count:
                monitor.stop()

        monitor = hp.Monitor(listen)
        return hp.risk(case(sites=STAND, orders=[order(900, order_id="O")]), one_stand, monitor=monitor), seen

    plan, fractions = stopped_after(25)
    assert plan.number("risk_draws") == 25 and 0 < fractions[-1] < 1
    with pytest.raises(hp.Stopped):
        stopped_after(5)


@pytest.mark.parametrize("make", [mixed, mixed_under_law])
@pytest.mark.parametrize("seed", more_seeds(1, 3))
def test_with_no_errors_any_plan_and_its_replan_earn_their_own_profit(make, seed):
    settings, given, freeze = make(seed)[:3]
    plan = None
    for more in ({}, {"freeze": freeze}):
        try:
            plan = hp.solve(made := case({**settings, **CERTAIN, **more}, **given), plan)
        except hp.CaseError:
            return
        rounding = 0.02 + 0.01 * plan["plan_orders"].price.max()  # the plan's tables have hundredths of a m³
        assert profits(hp.risk(made, plan, 20)) == approx([plan.profit] * 3, abs=rounding)
