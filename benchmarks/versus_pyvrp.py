"""A plan's loads, each with its days, as a routing problem for PyVRP. The bays are left out."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ..core.case.model import Case
from ..core.network.legs import KINDS
from ..core.network.survey import survey
from ..core.plan.tables import Plan
from ..core.progress import Monitor
from ..core.trucks.fleet import Fleet, usable_trucks
from ..core.trucks.loads import PAYLOAD_SLACK, Load, Lot
from ..core.trucks.matching import match
from ..core.trucks.runs import Items
from ..core.trucks.tables import stops_of
from ..core.trucks.wood import Wood
from .rivals import run_rival


def _loads(wood: Wood, plan: Plan) -> list[Load]:
    index = {(KINDS[stop.table], wood.name_of(at)): at for at, stop in enumerate(wood.stops)}
    loads, origins = [], []
    for stop in stops_of(plan["plan_trips"]).query("kind != 'garage'").itertuples():
        if stop.action == "load":
            origins.append(index[stop.kind, stop.place])
        else:
            first, last = (day.toordinal() - wood.matched.first for day in (stop.first, stop.last))
            loads.append(
                Load(tuple(origins), index[stop.kind, stop.place], [Lot(0, 0, 0, 0, stop.volume, first, last)])
            )
            origins = []
    return loads


def run_pyvrp(case: Case, plan: Plan, seconds: float, folder: Path) -> float:
    """Its cost; infinite if it found no shifts that carry every load."""
    land = survey(case, Monitor())
    wood = Wood(match(case, plan), land.period_starts, int(plan.number("trips_days")))
    fleet, loads = Fleet(wood, land, usable_trucks(case, land)[0], Monitor()), _loads(wood, plan)
    items, (garages, garage) = Items(fleet, loads), np.unique(fleet.garage, return_inverse=True)
    head, tail = (np.append(garages, own[: len(loads)]) for own in (items.head, items.tail))
    ways = {}
    for name, empty, loaded in (
        ("km", fleet.km, items.km),
        ("minutes", fleet.minutes, items.minutes - fleet.unload_minutes),
    ):
        into = np.pad(loaded[:, : len(loads)], ((0, 0), (len(garages), 0)))
        ways[name] = (empty[:, tail][:, :, head] + into[:, None]) * (1 - np.eye(len(head)))
    day, truck = fleet.duty_day, fleet.duty_truck
    first, last, volume = np.array([(load.first, load.last, load.volume) for load in loads]).T
    dests = tail[len(garages) :]
    np.savez(
        folder / "pyvrp.npz",
        km=ways["km"],
        minutes=ways["minutes"],
        service=np.full(len(loads), fleet.unload_minutes),
        hours=np.column_stack([fleet.opens[dests], fleet.closes[dests]]),
        state=fleet.state[day],
        garage=garage[truck],
        longest=fleet.longest[truck, day],
        rates=fleet.rates[truck],
        may_take=(first <= day[:, None])
        & (day[:, None] <= last)
        & (volume - PAYLOAD_SLACK <= fleet.payload[truck, None]),
    )
    return float(run_rival("pyvrp", ["pyvrp==0.14.1"], folder / "pyvrp.npz", seconds))
