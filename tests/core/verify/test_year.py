"""Each check of the whole year must fire: a good re-plan meets another case, or has its past spoilt."""

from functools import cache

import pandas as pd
import pytest
from cases import case, crew, order, point, site, solve

from harvest_planner import Plan
from harvest_planner.core.verify.year import year_faults

# A is finished, B is under way, and C is to come. 20 m³ were counted in Y.
SETTINGS = {"end": "2027-02-28", "freeze": "2027-01-21", "schedule": "yes"}
GIVEN = {
    "sites": [site("A", 1000, cost_fixed=10), site("B", 2000), site("C", 3000)],
    "orders": [order(400, order_id="O", steady=1)],
    "crews": [crew()],
    "storages": [point(500, storage_id="Y")],
    "opening": [{"storage_id": "Y", "assortment": "pine", "volume": 20, "date": "2027-01-21"}],
    "actual_cuts": [
        {"site_id": "A", "start": "2027-01-01", "end": "2027-01-10", "volume": 100, "crew_id": "C1"},
        {"site_id": "B", "start": "2027-01-16", "volume": 40, "crew_id": "C1"},
    ],
    "actual_deliveries": [{"order_id": "O", "date": "2027-01-20", "volume": 120}],
}


@cache
def good():
    """With only its own jobs, as it is verified."""
    plan = solve(SETTINGS, **GIVEN)
    jobs = plan["plan_crews"].query("site_id != 'A'")
    return Plan({**plan.tables, "plan_crews": jobs.assign(volume=jobs.volume - 40 * (jobs.site_id == "B"))})


def faults(plan, **change):
    return " | ".join(year_faults(case(SETTINGS, **{**GIVEN, **change}), plan))


def test_a_good_replan_passes():
    assert faults(good()) == "" and good().number("volume") == 160


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"limits": [{"max_volume": 290}]}, "exceeds the limit"),
        ({"crews": [crew(methods="clear:290")]}, "exceeds the cap of crew C1"),
        ({"crews": [crew("C2", methods="clear:290")], "actual_cuts": []}, "exceeds the crews' cap"),
        ({"orders": [order(290, order_id="O")]}, "overfills order O"),
        ({"orders": [order(300, order_id="O", steady=0, end="2027-06-30")]}, "overfills a month"),
        ({"sites": [*GIVEN["sites"][::2], site("B", 2000, 90)]}, "do not add up to the wood of site B"),
        ({"actual_deliveries": [{"order_id": "O", "date": "2027-01-20", "volume": 110}]}, "is not the recorded one"),
    ],
)
def test_another_case(change, fault):
    assert fault in faults(good(), **change)


@pytest.mark.parametrize(
    ("measure", "during", "used"),
    [
        ("max_ha", None, 3),
        ("max_standing", None, 450),
        ("max_ha", "06.01-28.02", 2.5),
        ("max_volume", "19.01-28.02", 176),
    ],
)
def test_the_year_is_held_to_a_limit_in_its_measure_and_days(measure, during, used):
    """Half of A is cut from the 6th. B's first 40 m³ took five days, two of them from the 19th."""
    sites = [{**own, "standing_m3": 150} for own in GIVEN["sites"]]
    for most, fault in ((used, False), (0.999 * used, True)):
        assert ("exceeds the limit" in faults(good(), sites=sites, limits=[{measure: most, "during": during}])) == fault


@pytest.mark.parametrize(
    ("table", "rows", "field", "value", "fault"),
    [
        ("plan_past", "kind == 'cut'", "end", pd.Timestamp("2027-01-21"), "the past reaches into the plan"),
        ("plan_past", "kind == 'cut'", "finished", 1, "site B is cut again"),
        ("plan_sites", "site_id == 'A'", "earlier", 90, "site A states another past"),
        ("plan_orders", "earlier > 0", "earlier", 90, "order O states another past"),
        ("plan_past", "kind == 'supply'", "volume", 1, "is off by"),
        ("plan_past", "kind == 'delivery'", "volume", 130, "the deliveries to order O have no wood"),
        ("plan_past", "kind == 'stock'", "volume", 10, "the plan takes wood that"),
        ("plan_opening", "volume > 0", "volume", 30, "the stock of Y is not the counted one"),
        ("plan_past", "kind == 'site'", "cost", 0, "the stated frozen_profit"),
        ("plan_past", "kind == 'site'", "origin", "A", "paid twice"),
    ],
)
def test_a_spoilt_figure(table, rows, field, value, fault):
    spoilt = good()[table].copy()
    spoilt.loc[pd.DataFrame(spoilt).eval(rows), field] = value
    assert fault in faults(Plan({**good().tables, table: spoilt}))
