"""Small cases for the trucks' trips. They begin on Monday 4 January 2027, and a kilometre takes a minute."""

import cases
from cases import line, point

import harvest_planner as hp

MONDAY = "2027-01-04"


def truck(name="T1", x=0, y=0, **fields):
    """A km costs 1, a minute 1 and a shift 100."""
    usual = {"payload": 25, "hours_day": 10, "days_week": 5, "cost_km": 1, "cost_hour": 60, "cost_day": 100}
    return point(x, y, truck_id=name, **{**usual, **fields})


def site(name, km, volume=25, first=4, days=1, **fields):
    """It is cut in so many days from that day of January, and joins the road at that kilometre."""
    volumes = volume if isinstance(volume, dict) else {"pine": volume}
    fields = {"windows": f"2027-01-{first:02}/2027-01-{first + days - 1:02}", "days": days, **fields}
    return point(1000 * km, site_id=name, **fields, **{f"v_{assortment}": m3 for assortment, m3 in volumes.items()})


def case(settings=None, days=1, **given):
    """Trucks load in 30 minutes and unload in 20, and do not limit the plan. Mill M is at kilometre 0."""
    usual = {"start": MONDAY, "end": f"2027-01-{3 + days:02}", "speed": 60, "load_min": 30, "hire_hour": 0}
    tables = {
        "sites": [site("A", 10)],
        "roads": [line((0, 0), (100_000, 0))],
        "tariffs": [{"rate_m3km": 0.1}],
        "trucks": [truck()],
    }
    return cases.case({**usual, **(settings or {})}, **{**tables, **given})


def own_trucks(settings=None, days=1, **given):
    """The same case for making trips, in which no truck is hired."""
    return case({"hire_hour": None, **(settings or {})}, days, **given)


def trips(settings=None, days=1, first_days=None, **given):
    """With no hired trucks, unless the settings name them."""
    return hp.trips(own_trucks(settings, days, **given), hp.solve(case(settings, days, **given)), first_days)


def calls(plan):
    """Each stop in order, as its place, or as “garage”."""
    stops = plan["plan_trips"].drop_duplicates(["truck_id", "date", "shift", "stop"])
    return list(stops.place.mask(stops.kind == "garage", "garage"))


def unloaded(plan):
    return plan["plan_trips"].query("action == 'unload'")


def left(plan):
    return plan["plan_left"].groupby("cause").volume.sum().to_dict()
