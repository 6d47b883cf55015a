"""A plan's loads, each with its days, as a routing problem for PyVRP. The bays are left out.

Its mills must have the same hours on every day, and its trucks one shift with no rests.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from ..core.case.model import Case
from ..core.case.parsing.times import DAY_MINUTES
from ..core.case.places import GARAGE, Place
from ..core.network.survey import survey
from ..core.plan.tables import Plan
from ..core.progress import Deadline, Monitor
from ..core.trucks.cautions import usable_trucks
from ..core.trucks.fleet import TruckFleet
from ..core.trucks.loads import PAYLOAD_SLACK, Load, LoadedLegs, TruckRoster
from ..core.trucks.lots import Lot
from ..core.trucks.matching import match
from ..core.trucks.params import PARAMS
from ..core.trucks.remnants import with_remnants
from ..core.trucks.routing.annealing import Annealing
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
    wood = WoodToHaul(
        with_remnants(match(case, plan, plan.trips_start), land.period_starts),
        land.period_starts,
        int(plan.number("trips_days")),
    )
    loads = _loads(wood, plan)
    truck_rows, _ = usable_trucks(case, land)
    fleet = TruckFleet(wood, land, truck_rows, Monitor())
    doubled = TruckFleet(wood, land, truck_rows * 2, Monitor())

    mean_trip = Worth(wood, doubled).mean_trip
    doubled.gates.yard[:] = -1
    doubled.latest_end[:] = DAY_MINUTES * (np.arange(doubled.days) + 1)
    roster = TruckRoster.idle(doubled, loads)
    annealing = Annealing(doubled, roster, lambda _: _TRIPS_PER_LOAD * mean_trip, np.random.default_rng(0))
    annealing.run(Deadline(Monitor(), seconds), PARAMS.annealing.polishing, mean_trip)
    our_shifts = np.full((len(doubled.duty_day), len(loads)), -1)
    for row, shift in zip(our_shifts, annealing.roster().shifts):
        row[: len(shift)] = [loads.index(load) for load in shift]
    our_cost = annealing.cost
    return (
        _pyvrp_cost(fleet, loads, seconds, folder) / plan.number("trips_cost"),
        _pyvrp_cost(doubled, loads, seconds, folder, ours=our_shifts, our_cost=np.array(our_cost)) / our_cost,
    )


def _pyvrp_cost(fleet: TruckFleet, loads: list[Load], seconds: float, folder: Path, **more_arrays: Any) -> float:
    """PyVRP's locations are the garages and then the loads, and each duty is a vehicle."""
    legs = LoadedLegs.of(fleet, loads)
    garages, garage_of_truck = np.unique(fleet.garage, return_inverse=True)
    first_stop, last_stop = np.append(garages, legs.origin), np.append(garages, legs.dest)
    gates, last_minute = fleet.gates, DAY_MINUTES - fleet.unload_minutes
    opens = gates.until_open[gates.week[legs.dest], 0]
    closes = DAY_MINUTES - gates.since_open[gates.week[legs.dest], last_minute]

    def between_locations(empty_legs: np.ndarray, of_loads: np.ndarray) -> np.ndarray:
        """By state: the way to a load is the empty leg to its origin, and then the load itself."""
        loaded = np.pad(of_loads, ((0, 0), (len(garages), 0)))
        lengths = empty_legs[:, last_stop][:, :, first_stop] + loaded[:, None]
        return np.where(np.eye(len(first_stop), dtype=bool), 0, lengths)

    day, truck = fleet.duty_day, fleet.duty_truck
    first, last, volume = np.array([(load.first, load.last, load.volume) for load in loads]).T
    is_on_time = (first <= day[:, None]) & (day[:, None] <= last)
    np.savez(
        folder / "pyvrp.npz",
        km=between_locations(fleet.km, legs.km),
        minutes=between_locations(fleet.minutes, legs.driving + legs.loading),
        service=np.full(len(loads), fleet.unload_minutes),
        hours=np.column_stack([opens, closes]),
        state=fleet.state[day],
        garage=garage_of_truck[truck],
        longest=fleet.longest_shift[truck, day],
        rates=fleet.rates[truck],
        may_take=is_on_time & (volume - PAYLOAD_SLACK <= fleet.payload[truck, None]),
        **more_arrays,
    )
    return float(run_rival("pyvrp", ["pyvrp==0.14.1"], folder / "pyvrp.npz", seconds))
