"""Cases on a road of 100 km, with mill M at its start and site A at 30 km.

A kilometre takes a minute and costs 0.1 a m³. Loading and unloading take an hour together.
"""

import cases
from cases import line, order, point, site

import harvest_planner as hp

SETTINGS = {"speed": 60, "load_min": 40, "unload_min": 20}
ROAD = line((0, 0), (100_000, 0))
INTO_M = [line((0, 0), (1000, 0), oneway=-1), line((1000, 0), (100_000, 0))]
TWO_MILLS = {
    "mills": [point(0, mill_id="M"), point(40_000, mill_id="N")],
    "orders": [order(), order(price=30, mill_id="N")],
}


def case(settings=None, **given):
    usual = {"sites": [site("A", 30_000)], "roads": [ROAD], "tariffs": [{"rate_m3km": 0.1}]}
    return cases.case({**SETTINGS, **(settings or {})}, **{**usual, **given})


def solve(settings=None, previous=None, **given):
    return hp.solve(case(settings, **given), previous)


def warnings(settings=None, **given):
    return [problem.message for problem in hp.check(case(settings, **given))]


def truck(hours, name="T1", garage_km=None, **fields):
    garage = {} if garage_km is None else point(1000 * garage_km)
    return cases.truck(name, hours_day=hours, **{"days_week": 7, **garage, **fields})


def loop(**fields):
    """A way of 50 km from M to the site at 30 km."""
    return line((0, 0), (0, -10_000), (30_000, -10_000), (30_000, 0), **{"oneway": 1, **fields})
