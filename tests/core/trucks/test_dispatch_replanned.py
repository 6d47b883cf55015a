"""Trips for the rest of a year."""

from cases import case, point, truck
from pytest import approx
from replan_cases import OPEN_LEASE, QUARTER, cut, delivery

import harvest_planner as hp


def test_trips_carry_only_what_is_left_of_a_site():
    lease = {**OPEN_LEASE, "sites": OPEN_LEASE["sites"][:1], "trucks": [point(0, **truck(hours_day=12, days_week=7))]}
    records = {"actual_cuts": [cut("A", "01-05", volume=60)], "actual_deliveries": [delivery("01-20", 60)]}
    made = case({**QUARTER, "freeze": "2027-01-21", "wait_days": 30}, **lease, **records)
    assert hp.trips(made, hp.solve(made)).number("trips_sold") == approx(250, abs=0.01)
