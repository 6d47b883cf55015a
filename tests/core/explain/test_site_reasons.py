"""Reasons and marginal values, each checked by changing the named cause and solving again."""

import pytest
from cases import chosen, corridor, crew, line, order, point, row, site, solve
from pytest import approx

A, ROAD = site("A", 1000), line((0, 0), (5000, 0))
FAR = site("X", 9000, cost_fixed=1)
# cause, proven, words, the case, and the change that lets X in
SITES = [
    ("no_volume", 1, "no volume", {"sites": [A, site("X", 3000, 0)]}, {"sites": [A, site("X", 3000)]}),
    ("field", 1, "excluded", {"sites": [A, {**FAR, "excluded": 1}]}, {"sites": [A, FAR]}),
    ("pin", 1, "pinned", {"sites": [A, FAR], "pins": [{"site_id": "X", "cut": "no"}]}, {"pins": []}),
    ("no_window", 1, "windows", {"sites": [A, {**FAR, "windows": "01.06-31.08"}]}, {"sites": [A, FAR]}),
    (
        "no_road",
        1,
        "No road links",
        {"sites": [A, FAR], "roads": [ROAD, line((6000, 0), (9000, 0))]},
        {"settings": {"snap_m": 1001}},
    ),
    (
        "road_closed",
        1,
        "is open",
        {
            "sites": [A, {**FAR, "windows": "01.01-10.01"}],
            "roads": [ROAD, line((5000, 0), (9000, 0), closed="01.01-15.01")],
        },
        {"sites": [A, FAR]},
    ),
    (
        "no_tariff",
        1,
        "the 9 km",
        {"sites": [A, FAR], "tariffs": [{"max_km": 8, "rate_m3": 1}]},
        {"tariffs": [{"rate_m3": 1}]},
    ),
    (
        "no_demand",
        1,
        "No order",
        {"sites": [A, site("X", 3000, {"oak": 9}, cost_m3=1)]},
        {"orders": [order(assortment="pine;oak")]},
    ),
    ("loss", 1, "loses 4 per m³", {"sites": [A, site("X", 9000, cost_m3=45)]}, {"orders": [order(price=54.1)]}),
    ("neighbour", 1, "neighbour A", {"sites": [A, site("X", 1100)]}, {"pins": [{"site_id": "A", "cut": "no"}]}),
    (
        "limit",
        1,
        "lease L1 is used up: 50 m³",
        {"sites": [{**A, "lease": "L1"}, {**FAR, "lease": "L1"}], "limits": [{"lease": "L1", "max_volume": 150}]},
        {"limits": [{"max_volume": 200}]},
    ),
    (
        "road_cost",
        1,
        "K costs at least 901 more",
        {"sites": [A, {**FAR, "needs": "K"}, corridor("K", 5000, cost_fixed=5000)]},
        {"sites": [A, {**FAR, "needs": "K"}, corridor("K", 5000, cost_fixed=5000 - 902)]},
    ),
    ("fleet", 1, "no room", {"sites": [site("A", 1000, 300), FAR], "crews": [crew()]}, {"crews": [crew(), crew("C2")]}),
    (
        "outbid",
        0,
        "Estimate",
        {"sites": [A, site("X", 9000, cost_m3=5)], "orders": [order(90)]},
        {"orders": [order(200)]},
    ),
]


@pytest.mark.parametrize("cause, proven, words, given, change", SITES, ids=[entry[0] for entry in SITES])
def test_why_a_site_is_left_out(cause, proven, words, given, change):
    left_out = row(solve(**given), "X")
    assert (left_out.selected, left_out.cause, left_out.proven) == (0, cause, proven) and words in left_out.reason
    assert "X" in chosen(solve(**{**given, **change}))


def test_the_margin_is_what_a_site_earns_with_the_best_orders():
    plan = solve(sites=[A, site("X", 9000, cost_m3=45)], orders=[order(10, 50), order(1000, 20)])
    assert list(plan["plan_sites"].margin) == [49, -4]


@pytest.mark.parametrize(
    "cause, given",
    [
        ("dates", {"orders": [order(), order(start="2027-03-01")]}),
        ("no_supply", {"orders": [order(), order(assortment="oak")]}),
        (
            "unreachable",
            {"sites": [site("A", 1000, windows="01.01-05.01")], "orders": [order(), order(start="2027-01-16")]},
        ),
        ("haul", {"orders": [order(50), order(price=0.5)]}),
        ("sold_out", {}),
        ("supply", {"sites": [A, FAR], "limits": [{"max_volume": 100}]}),
    ],
)
def test_what_holds_an_order_back(cause, given):
    short = solve(**given)["plan_orders"].iloc[-1]
    assert short.cause == cause and short.delivered < short.volume and ("limits" in short.reason) == (cause == "supply")


def test_a_full_order_has_no_reason():
    assert solve(orders=[order(80)])["plan_orders"].reason.isna().all()


SMALL = [
    site(f"S{n}", 2000, 10, method="selective", cost_m3=8, days=1, y=150 * n, windows="05.01-05.01") for n in range(12)
]
LATE = [order(start="2027-01-20")]
FIRST_HALF = {"end": "2027-01-15"}


@pytest.mark.parametrize(
    "kind, units, given, more",
    [
        ("limit", 10, {"limits": [{"max_volume": 50}]}, {"limits": [{"max_volume": 60}]}),
        ("demand", 10, {"orders": [order(50)]}, {"orders": [order(60)]}),
        (
            "storage",
            10,
            {"orders": LATE, "storages": [point(1000, storage_id="Y", capacity=50, cost_m3=3)]},
            {"storages": [point(1000, storage_id="Y", capacity=60, cost_m3=3)]},
        ),
        ("fleet", 15, {"crews": [crew(daily=2)], "settings": FIRST_HALF}, {"crews": [crew(daily=2), crew("C2", 2)]}),
    ],
)
def test_what_one_more_unit_is_worth(kind, units, given, more):
    plan = solve(sites=SMALL, **given)
    top = plan["plan_limits"].iloc[0]
    assert top.kind == kind
    assert top.value * units == approx(solve(sites=SMALL, **{**given, **more}).profit - plan.profit, rel=0.02)


def test_full_orders_are_not_blamed_on_the_crews():
    """The crew has no room for a second site, but a second crew would earn nothing either."""
    given = {"sites": [site("A", 1000, 250), site("X", 1000, 250, y=-300)], "orders": [order(250)]}
    one, two = (solve({"schedule": "yes"}, crews=crews, **given) for crews in ([crew()], [crew(), crew("C2")]))
    (left_out,) = one["plan_sites"].query("selected == 0").itertuples()
    assert two.profit == approx(one.profit) and "orders" in left_out.reason
