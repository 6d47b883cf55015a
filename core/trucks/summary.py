"""The trips' figures in plan_summary."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..solver.certificate import checked_bound, run_has_fault
from ..text import iso
from .fleet import TruckFleet
from .loads import TruckRoster
from .numbering import sum_by
from .wood import WoodToHaul

_CENT = 0.01


def trip_figures(
    wood: WoodToHaul, fleet: TruckFleet, roster: TruckRoster, shifts: pd.DataFrame, left: pd.DataFrame, bound: float
) -> dict[str, float | str]:
    """`shifts` and `left` are plan_shifts and plan_left, and `bound` is for our own trucks. A share is left out if its
    whole is 0."""
    orders = wood.orders
    stacks = roster.carried_lots(fleet)
    sold = sum_by(stacks["order"], stacks["volume"], len(orders.due))
    cost = round(shifts["cost"].sum(), 2)
    hired = shifts[shifts["hired"] == 1]
    has_priority = orders.rank > 0
    totals = {
        "days": wood.days,
        "shifts": len(shifts),
        **shifts[["loads", "volume", "km"]].sum(),
        "sold": sold.sum(),
        "left": left["volume"].sum(),
        "cost": cost,
        "tariff": _cost_by_tariff(wood, fleet, stacks),
    }
    if len(hired):
        totals.update(hired_loads=hired["loads"].sum(), hired_cost=hired["cost"].sum())
    shares = {
        "full": (shifts["volume"].sum(), shifts["payload"] @ shifts["loads"]),
        "loaded": (shifts["loaded_km"].sum(), shifts["km"].sum()),
        "revenue_kept": (orders.price @ sold, orders.price @ orders.planned),
        "priority_kept": (sold[has_priority].sum(), orders.planned[has_priority].sum()),
    }
    if wood.matched.driven.since < wood.matched.first:
        shares["revenue_due"] = orders.price @ sold, orders.price @ orders.due
        if not orders.due.any():
            shares["revenue_due"] = 1, 1
    next_day = wood.matched.first + fleet.next_working_day
    return {
        "trips_since": iso(wood.matched.driven.since),
        "trips_start": iso(wood.matched.first),
        "trips_end": iso(wood.matched.first + wood.days - 1),
        **({"trips_next": iso(next_day)} if next_day <= wood.matched.last else {}),
        **{f"trips_{key}": round(value, 2) for key, value in totals.items()},
        **{f"trips_{key}": round(part / whole, 5) for key, (part, whole) in shares.items() if whole > 0},
        **_bound_and_gap(cost, round(bound + hired["cost"].sum(), 2), len(shifts)),
    }


def share_brought(wood: WoodToHaul, fleet: TruckFleet, roster: TruckRoster, waiting: pd.DataFrame) -> float:
    """The revenue of the trips and of the `waiting` lots, over the lesser of what is planned and what is due."""
    orders = wood.orders
    sold = sum(sum_by(lots["order"], lots["volume"], len(orders.due)) for lots in (roster.carried_lots(fleet), waiting))
    expected = min(orders.price @ orders.planned, orders.price @ orders.due)
    return float(orders.price @ sold / expected) if expected > 0 else 1.0


def _bound_and_gap(cost: float, bound: float, shift_count: int) -> dict[str, float | str]:
    """Both are blank after a fault. The certificate knows only upper bounds, so it gets costs as negative profits."""
    checked_bound(-bound, -cost, noise=_CENT * (1 + shift_count))  # each shift's cost is rounded
    if run_has_fault():
        return {"trips_bound": "", "trips_gap": ""}
    if bound <= 0:
        return {"trips_bound": bound}
    return {"trips_bound": bound, "trips_gap": round(cost / bound - 1, 5) if cost > bound else 0.0}


def _cost_by_tariff(wood: WoodToHaul, fleet: TruckFleet, stacks: pd.DataFrame) -> float:
    """What the same stacks cost by the tariffs. One that they do not price counts at the mean rate of the others."""
    km = fleet.km[fleet.state[stacks["day"]], wood.piles.stop[stacks["pile"]], stacks["dest"]]
    rate = wood.tariff_rates(stacks, km)
    volume = stacks["volume"].to_numpy()
    is_priced = np.isfinite(rate)
    return float(np.average(rate[is_priced], weights=volume[is_priced]) * volume.sum()) if is_priced.any() else 0.0
