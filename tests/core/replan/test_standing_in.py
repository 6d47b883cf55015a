"""The costs with which the last plan stands in."""

from cases import solve, truck
from pytest import approx
from replan_cases import LEASE, QUARTER, replan


def test_hired_trucks_stay_paid_through_two_replans():
    """A load of 25 m³ from A takes two hours, so January needs 24.8. Ours gives 15.5, and the rest cost 10 each."""
    settings = {"speed": 2, "load_min": 30, "unload_min": 30, "truck_use": 0.5, "hire_hour": 10}
    lease = {**LEASE, "sites": LEASE["sites"][:1], "trucks": [truck()]}
    plan = solve({**QUARTER, **settings}, **lease)
    for day in ("02-01", "03-01"):
        plan = replan(plan, day, settings, lease)
        assert plan.number("frozen_profit") == approx(310 * 49 - 93, abs=0.02)
