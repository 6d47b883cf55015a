"""The trips' stated figures against those worked out anew."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ...case.places import MILL
from ...plan.tables import SHIFT_KEYS
from ..comparing import CENTS
from .logbook import Logbook

_SHARE = 1e-4  # rounding
_BOUND_NOISE = 2e-6  # the share by which an LP may overrate the least cost


def _by_shift(book: Logbook) -> pd.DataFrame:
    """What plan_shifts should say."""
    stops = book.stops
    starts = stops.drop_duplicates("shift").set_index("shift")
    is_unloading = stops["action"] == "unload"
    parts = {
        "km": stops["km"],
        "loaded_km": stops["km"].where(stops["action_before"] == "load", 0),
        "loads": is_unloading,
        "volume": stops["volume"].where(is_unloading, 0),
        "wait_min": (stops["begins"] - stops["ends_before"] - stops["drive_min"] - stops["rest_min"]).fillna(0),
        "rest_min": stops["rest_min"],
    }
    totals = pd.DataFrame(parts).groupby(stops["shift"]).sum()
    hours = (stops.groupby("shift")["ends"].max() - starts["begins"]) / 60
    per_day, per_hour, per_km = (book.of_trucks(field, starts) for field in ("cost_day", "cost_hour", "cost_km"))
    cost = per_day + per_hour * hours + per_km * totals["km"]
    return totals.assign(
        hours=hours, payload=book.of_trucks("payload", starts), cost=cost, hired=starts["hired"]
    ).astype(float)


def shifts(book: Logbook) -> Iterator[str]:
    stated = book.plan["plan_shifts"].sort_values(SHIFT_KEYS)
    true = _by_shift(book)
    if len(stated) != len(true):
        yield f"plan_shifts has {len(stated)} rows, not {len(true)}"
        return
    for field, values in true.items():
        if not (abs(stated[field].to_numpy() - values.to_numpy()) <= CENTS).all():
            yield f"plan_shifts.{field} does not follow from the trips"
    months = book.plan["plan_trucks"]
    for field in ("loads", "volume", "km", "cost"):
        if not abs(months[field].sum() - stated[field].sum()) <= CENTS * len(months):
            yield f"plan_trucks.{field} does not follow from the shifts"


def summary(book: Logbook) -> Iterator[str]:
    plan = book.plan
    true = _by_shift(book)
    totals = true.sum()
    sold = book.unloaded["volume"][book.unloaded["kind"] == MILL].sum()
    amounts = {"shifts": len(true), "sold": sold, **totals[["loads", "volume", "km"]]}
    expected = {key: (value, CENTS) for key, value in amounts.items()}  # each with its slack
    cost_slack = CENTS * (1 + len(true))  # each shift's cost is rounded
    expected["cost"] = totals["cost"], cost_slack
    if totals["hired"] or "trips_hired_loads" in plan.summary:
        expected["hired_loads"] = true["loads"] @ true["hired"], CENTS
        expected["hired_cost"] = true["cost"] @ true["hired"], cost_slack
    if totals["loads"]:
        expected["full"] = totals["volume"] / (true["payload"] @ true["loads"]), _SHARE
    if totals["km"]:
        expected["loaded"] = totals["loaded_km"] / totals["km"], _SHARE
    for key, (value, slack) in expected.items():
        if not abs(plan.number(f"trips_{key}") - value) <= slack:
            yield f"the stated trips_{key} is {plan.number(f'trips_{key}'):.4f}, not {value:.4f}"
    cost, bound = plan.number("trips_cost"), plan.number("trips_bound")
    if not (plan.summary["trips_bound"] or plan.summary.get("trips_gap")):
        return  # they claim no proof
    rounding = cost_slack + _BOUND_NOISE * cost
    if not 0 <= bound <= cost + rounding:
        yield "the trips cost less than their bound"
    true_gap = max(cost - bound, 0) / bound if bound else 0.0
    if bound and not np.isclose(plan.number("trips_gap"), true_gap, 0, _SHARE):
        yield "the trips' gap does not follow from their cost and their bound"
