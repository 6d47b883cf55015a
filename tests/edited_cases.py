"""A lease whose tables are edited between two runs, after which the last plan must still fit its sites and orders.

Each month's order takes the 100 m³ of one site. Wood hauls at 1 per m³ and km, and costs 10 a m³ and 500 a site to cut.
"""

import pytest
from cases import STORED, order, site, solve

import harvest_planner as hp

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
