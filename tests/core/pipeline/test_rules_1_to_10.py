"""Rules 1 to 10, each against an answer worked out by hand. Wood sells at 50 and hauls at 1 per m³ and km."""

import pytest
from cases import case, chosen, corridor, crew, dates, line, order, point, problems, row, site, solve
from pytest import approx

from harvest_planner import NoFeasiblePlan
from harvest_planner.core.text import iso

pytestmark = pytest.mark.usefixtures("solver_path")


def test_one_site():
    plan = solve(sites=[site("A", 1000, cost_m3=7, cost_fixed=300)])
    assert plan.profit == approx(100 * (50 - 1 - 7) - 300) == plan.bound
    assert plan.status == "optimal" and row(plan, "A").profit == plan.profit


def test_1_periods():
    made = case(
        {"start": "2027-01-05", "end": "2027-02-10"},
        orders=[order(start="2027-01-08", end="2027-01-20")],
        roads=[line((0, 0), (9000, 0), closed="2027-01-25/2027-01-26", opens="2027-01-06")],
        storages=[point(500, storage_id="Y", closes="2027-02-03")],
        sites=[site("A", 1000, windows="2027-01-11/2027-01-13")],
    )
    days = [iso(day)[5:] for day in made.period_starts()]
    assert days == ["01-05", "01-06", "01-08", "01-16", "01-21", "01-25", "01-27", "02-01", "02-04", "02-11"]


def test_2_whole_or_nothing():
    assert chosen(solve(sites=[site("A", 1000, cost_m3=30)], orders=[order(volume=50)])) == set()
    assert solve(sites=[site("A", 1000, cost_m3=30)], orders=[order(volume=70)]).profit == approx(70 * 49 - 3000)


def test_2_even_cut_inside_a_window():
    plan = solve(
        sites=[site("A", 1000, days=10, windows="2027-01-01/2027-01-09;2027-01-10/2027-01-21", earliest="2027-01-12")],
        orders=[order(end="2027-01-15")],
    )
    assert dates(plan, "A") == ("01-12", "01-21") and plan.profit == approx(40 * 49)


def test_2_mandatory_and_excluded():
    plan = solve(sites=[site("A", 1000, cost_m3=60, mandatory=1), site("B", 2000, excluded=1)])
    assert chosen(plan) == {"A"} and plan.profit == approx(-1100)


@pytest.mark.parametrize(
    "fields, crews, days",
    [
        ({}, [], 2),
        ({}, [crew("C1", 10), crew("C2", 30)], 6),
        ({"days": 9}, [], 9),
        ({"windows": "2027-01-03/2027-01-06"}, [crew("C1", 10), crew("C2", 30)], 4),
        ({}, [{"crew_id": "C", "rate_m3h": 7, "hours_day": 8, "days_week": 5}], 3),
    ],
)
def test_3_duration(fields, crews, days):
    cut = row(solve(sites=[site("A", 1000, 101, **fields)], crews=crews), "A")
    assert (cut.end - cut.start).days + 1 == days


def test_4_fleet():
    three = [site(name, x, 150) for name, x in zip("ABC", (1000, 2000, 3000))]
    assert solve(sites=three, crews=[crew()]).profit == approx(150 * 49 + 150 * 48)
    assert chosen(solve(sites=three, crews=[crew(away="2027-01-20/2027-01-31")])) == {"A"}


def test_4_limits_and_caps():
    sites = [
        site("A", 1000, lease="L1"),
        site("B", 2000, 120, lease="L1"),
        site("C", 3000, lease="L2", method="thinning"),
    ]
    assert chosen(solve(sites=sites, limits=[{"lease": "l1", "max_volume": 200}])) == {"B", "C"}
    assert chosen(solve(sites=sites, limits=[{"max_volume": 200}])) == {"A", "C"}
    assert chosen(solve(sites=sites, crews=[crew(daily=100, methods="clear;thinning:99")])) == {"A", "B"}


def test_5_neighbours():
    sites = [site("A", 1000), site("B", 1100, 150), site("C", 1200), site("D", 1300, method="thinning")]
    assert chosen(solve(sites=sites)) == {"A", "C", "D"}
    assert chosen(solve({"adjacency_m": 101}, sites=sites)) == {"B", "D"}


@pytest.mark.parametrize("link", ["touch", "named", "road"])
def test_6_corridor_comes_first(link):
    roads = [line((0, 0), (20_000, 0)), line((5000, 0), (5000, 2000), built_by="K")]
    behind = {"touch": site("A", 5060, y=-1), "named": site("A", 9000, needs="K"), "road": site("A", 5200, y=1500)}[
        link
    ]
    sites = [corridor("K", 5000, days=20, cost_fixed=1000), {**behind, "days": 6}]
    plan = solve({"road_lag_days": 5}, sites=sites, roads=roads)
    assert dates(plan, "K") == ("01-01", "01-20") and dates(plan, "A") == ("01-26", "01-31")
    assert plan.profit == approx(100 * (50 - {"touch": 5.06, "named": 9, "road": 6.55}[link]) - 1000)
    assert chosen(solve({"road_lag_days": 6}, sites=sites, roads=roads)) == set()


def test_6_a_planned_short_cut_serves_only_those_that_need_it():
    roads = [
        line((0, 0), (0, 4000), (5000, 4000), (5000, 2000), (9000, 2000)),
        line((0, 0), (5000, 0), (5000, 2000), built_by="K"),
    ]
    sites = [corridor("K", 5000), site("A", 7000, y=2010, needs="K"), site("B", 8000, y=2010)]
    hauls = solve(sites=sites, roads=roads)["plan_hauls"].set_index("origin")
    assert hauls.km.to_dict() == approx({"A": 9, "B": 14}) and hauls.length.to_dict() == approx(
        {"A": 9000, "B": 14_000}
    )


def test_7_tariff_bands():
    tariffs = [
        {"max_km": 2, "rate_m3": 5},
        {"max_km": 6, "rate_m3": 1, "rate_m3km": 2},
        {"assortment": "oak", "rate_m3": 9},
    ]
    sites = [site("A", 2000), site("B", 5000), site("C", 7000), site("D", 9000, {"oak": 100})]
    plan = solve(sites=sites, tariffs=tariffs, orders=[order(assortment="pine;oak")], settings={"cost_fixed": 1})
    assert chosen(plan) == {"A", "B", "D"} and plan.profit == approx(100 * (45 + 39 + 41) - 3)


def test_7_a_closure_forces_the_long_way():
    roads = [
        line((0, 0), (2000, 0), closed="2027-01-01/2027-01-15"),
        line((0, 0), (0, -3000), (2000, -3000), (2000, 0), (4000, 0)),
    ]
    plan = solve(roads=roads, sites=[site("A", 3000, days=31)])
    assert plan.profit == approx(100 * (15 * (50 - 9) + 16 * (50 - 3)) / 31, abs=0.01)
    assert sorted(plan["plan_hauls"].km) == approx([3, 9])


def test_8_orders_and_surplus():
    plan = solve({"surplus_price": -5}, orders=[order(30, 80), order(50, 40), order(900, 500, start="2027-02-01")])
    assert plan.profit == approx(30 * 79 + 50 * 39 - 20 * 5)
    assert list(plan["plan_orders"].delivered) == [30, 50, 0]


def test_9_storage_carries_wood_to_a_later_order():
    given = {"sites": [site("A", 3000, windows="2027-01-01/2027-01-10")], "orders": [order(start="2027-01-20")]}
    plan = solve(storages=[point(1000, storage_id="Y", capacity=60, cost_m3=4)], **given)
    assert plan.profit == approx(60 * (50 - 3 - 4)) and plan["plan_stock"].volume.max() == 60
    assert row(plan, "A").profit == approx(plan.profit)
    assert solve(storages=[point(1000, storage_id="Y", closes="2027-01-19")], **given).profit == 0


def test_9_a_closing_storage_hands_its_wood_on():
    storages = [point(4000, storage_id="Y", closes="2027-01-10", cost_m3=1), point(1000, storage_id="Z", cost_m3=2)]
    plan = solve(sites=[site("A", 3000, storage="Y")], storages=storages, orders=[order(start="2027-01-20")])
    assert plan.profit == approx(100 * (50 - (1 + 1) - (3 + 2) - 1)) == row(plan, "A").profit
    assert dates(plan, "A")[1] <= "01-10"


def test_9_opening_stock():
    given = {"storages": [point(2000, storage_id="Y", cost_m3=9)], "orders": [order(130)]}
    plan = solve({"surplus_price": 1}, opening=[{"storage_id": "Y", "assortment": "pine", "volume": 50}], **given)
    assert plan.profit == approx(100 * 49 + 30 * 48 + 20 * 1)


def test_10_priorities_come_before_profit():
    plan = solve(orders=[order(60, 10, priority=2), order(30, 5, priority=1), order(1000, 90)])
    assert list(plan["plan_orders"].delivered) == [60, 30, 10]
    assert plan.profit == approx(60 * 9 + 30 * 4 + 10 * 89) and plan.gap < 1e-3


def test_10_a_short_priority_gives_up_its_tolerance():
    plan = solve({"priority_tolerance": 0.1}, orders=[order(500, 10, priority=1), order(1000, 90)])
    assert list(plan["plan_orders"].delivered) == approx([90, 10])


def test_an_order_that_no_road_reaches_leaves_the_bound_tight():
    plan = solve(
        {"end": "2027-12-31", "gap": 0.001},
        sites=[site(f"S{n}", 1000 * n) for n in range(1, 6)],
        mills=[point(0, mill_id="M"), point(0, 50_000, mill_id="Far")],
        orders=[order(), order(mill_id="Far", priority=3)],
    )
    assert plan.profit == approx(100 * (250 - 15)) and plan.bound == approx(plan.profit, rel=1e-3)


@pytest.mark.parametrize(
    "given, words",
    [
        ({"sites": [site("A", 1000, mandatory=1), site("B", 1100, mandatory=1)]}, ["A, B", "neighbouring"]),
        ({"sites": [site("A", 1000, mandatory=1)], "limits": [{"max_volume": 70}]}, ["A", "limit", "30.0"]),
        ({"sites": [site("A", 1000, mandatory=1, earliest="2027-05-01")]}, ["A must be cut", "windows"]),
        (
            {"sites": [site("A", 1000, mandatory=1, needs="K"), corridor("K", 5000, excluded=1)]},
            ["A must be cut", "corridor K"],
        ),
        (
            {"sites": [site(n, x, 200, mandatory=1) for n, x in (("A", 1000), ("B", 2000))], "crews": [crew()]},
            ["fleet", "A, B"],
        ),
    ],
)
def test_no_feasible_plan_names_the_clash(given, words):
    with pytest.raises(NoFeasiblePlan) as caught:
        solve(**given)
    assert all(word in str(caught.value) for word in words)


def test_corridors_that_need_each_other():
    found = problems(sites=[corridor("K", 5000, needs="L"), corridor("L", 7000, needs="K"), site("A", 1000)])
    assert [(p.severity.value, p.field, "K, L" in p.message) for p in found] == [("error", "needs", True)]


def test_road_works():
    roads = [
        line((0, 0), (20_000, 0), road_id="main"),
        line((5000, 0), (5000, 2000), built_by="K", cost_km=100, gravel_km=10, road_id="new"),
    ]
    quarries = [point(6000, quarry_id="near", cost_m3=20), point(15_000, quarry_id="cheap", cost_m3=1)]
    given = {
        "sites": [corridor("K", 5000, days=4, earliest="2027-01-21"), site("A", 5200, y=1950, days=4)],
        "roads": roads,
        "tariffs": [{"rate_m3km": 1}, {"assortment": "gravel", "rate_m3km": 0.5}],
    }
    plan = solve({"road_lag_days": 3, "prepare_days": 10}, quarries=quarries, **given)
    cost = 2 * 100 + 20 * (1 + 0.5 * 11)  # 10 km of road and 1 km to the middle of the new one
    assert plan.number("road_cost") == approx(cost) and plan.profit == approx(100 * 43 - cost)
    build, keep = plan["plan_works"].itertuples()
    assert (build.kind, build.road_id, build.quarry, build.sites, build.gravel) == ("build", "new", "cheap", "A", 20)
    assert (f"{build.start:%d}", f"{build.end:%d}") == ("21", "27")
    assert (keep.kind, keep.road_id, keep.volume, keep.km, f"{keep.start:%d}") == ("keep_open", "main", 100, 5, "16")
    assert [(r.site_id, f"{r.date:%m-%d}") for r in plan["plan_prepare"].itertuples()] == [
        ("K", "01-11"),
        ("A", "01-18"),
    ]
    assert "gravel" in problems(**given)[0].message
