"""A plan's loads, each with its days, as a routing problem for PyVRP. The bays are left out."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from ..core.case.model import Case
from ..core.case.places import GARAGE, Place
from ..core.network.survey import survey
from ..core.plan.tables import Plan
from ..core.progress import Deadline, Monitor
from ..core.trucks.cautions import usable_trucks
from ..core.trucks.exchange import Exchange
from ..core.trucks.fleet import TruckFleet
from ..core.trucks.loads import PAYLOAD_SLACK, Load, TruckRoster
from ..core.trucks.lots import Lot
from ..core.trucks.matching import match
from ..core.trucks.params import PARAMS
from ..core.trucks.segments import Items
from ..core.trucks.tables import stops_of
from ..core.trucks.wood import WoodToHaul
from ..core.trucks.worth import Worth
from .rivals import run_rival

_TRIPS_PER_LOAD = 100  # leaving a load costs so many mean trips


def _loads(wood: WoodToHaul, plan: Plan) -> list[Load]:
    """Those of the plan's trips. Each gets one lot, of which only the volume and the days mean anything."""
    stop_at = {place: stop for stop, place in enumerate(wood.stops)}
    visits = stops_of(plan["plan_trips"])
    loads, origins = [], []
    for visit in visits[visits["kind"] != GARAGE].itertuples():
        stop = stop_at[Place(visit.kind, visit.place)]
        if visit.action == "load":
            origins.append(stop)
        else:
            first, last = (day.toordinal() - wood.matched.first for day in (visit.first, visit.last))
            lot = Lot(pile=0, order=0, dest=0, into=0, volume=visit.volume, first=first, last=last)
            loads.append(Load(tuple(origins), stop, [lot]))
            origins = []
    return loads


def against_pyvrp(case: Case, plan: Plan, seconds: float, folder: Path) -> tuple[float, float]:
    """PyVRP's cost over ours: with the plan's trucks, and with each of them twice. Infinite if it finds no shifts.

    The plan's loads fill its trucks to the minute on some days. The larger fleet makes a problem that is easy to solve
    at all, for which our annealing also starts from nothing and gets the same seconds.
    """
    land = survey(case, Monitor())
    wood = WoodToHaul(match(case, plan), land.period_starts, int(plan.number("trips_days")))
    loads = _loads(wood, plan)
    truck_rows, _ = usable_trucks(case, land)
    fleet = TruckFleet(wood, land, truck_rows, Monitor())
    doubled = TruckFleet(wood, land, truck_rows * 2, Monitor())

    params, mean_trip = PARAMS.annealing, Worth(wood, doubled).mean_trip
    deadline = Deadline(Monitor(), seconds)
    roster = TruckRoster.idle(doubled, loads)
    exchange = Exchange(doubled, roster, lambda _: _TRIPS_PER_LOAD * mean_trip, np.random.default_rng(0))
    hottest, coldest = params.polishing_temperature * mean_trip, params.last_temperature * mean_trip
    exchange.anneal(deadline, hottest, coldest, params.most_sweeps)
    our_shifts = np.where(exchange.items.is_load(exchange.rows), exchange.rows, -1)
    our_cost = exchange.total()
    return (
        _pyvrp_cost(fleet, loads, seconds, folder) / plan.number("trips_cost"),
        _pyvrp_cost(doubled, loads, seconds, folder, ours=our_shifts, our_cost=np.array(our_cost)) / our_cost,
    )


def _pyvrp_cost(fleet: TruckFleet, loads: list[Load], seconds: float, folder: Path, **more_arrays: Any) -> float:
    """PyVRP's locations are the garages and then the loads, and each duty is a vehicle."""
    items = Items(fleet, loads)
    garages, garage_of_truck = np.unique(fleet.garage, return_inverse=True)
    dests = items.last_stop[: len(loads)]
    first_stop = np.append(garages, items.first_stop[: len(loads)])
    last_stop = np.append(garages, dests)

    def between_locations(empty_legs: np.ndarray, of_items: np.ndarray) -> np.ndarray:
        """By state: the way to a load is the empty leg to its origin, and then the load itself."""
        loaded = np.pad(of_items[:, : len(loads)], ((0, 0), (len(garages), 0)))
        lengths = empty_legs[:, last_stop][:, :, first_stop] + loaded[:, None]
        return np.where(np.eye(len(first_stop), dtype=bool), 0, lengths)

    day, truck = fleet.duty_day, fleet.duty_truck
    first, last, volume = np.array([(load.first, load.last, load.volume) for load in loads]).T
    is_on_time = (first <= day[:, None]) & (day[:, None] <= last)
    np.savez(
        folder / "pyvrp.npz",
        km=between_locations(fleet.km, items.km),
        minutes=between_locations(fleet.minutes, items.minutes - fleet.unload_minutes),
        service=np.full(len(loads), fleet.unload_minutes),
        hours=np.column_stack([fleet.opens[dests], fleet.closes[dests]]),
        state=fleet.state[day],
        garage=garage_of_truck[truck],
        longest=fleet.longest_shift[truck, day],
        rates=fleet.rates[truck],
        may_take=is_on_time & (volume - PAYLOAD_SLACK <= fleet.payload[truck, None]),
        **more_arrays,
    )
    return float(run_rival("pyvrp", ["pyvrp==0.14.1"], folder / "pyvrp.npz", seconds))
