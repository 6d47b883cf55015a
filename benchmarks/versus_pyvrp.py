"""A plan's loads, each with its days, as a routing problem for PyVRP. The bays are left out."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from ..core.case.model import Case
from ..core.network.legs import KINDS
from ..core.network.survey import survey
from ..core.plan.tables import Plan
from ..core.progress import Deadline, Monitor
from ..core.trucks.cautions import usable_trucks
from ..core.trucks.exchange import Exchange
from ..core.trucks.fleet import Fleet
from ..core.trucks.loads import PAYLOAD_SLACK, Load, Lot, Roster, Worth
from ..core.trucks.matching import match
from ..core.trucks.params import PARAMS
from ..core.trucks.runs import Items
from ..core.trucks.tables import stops_of
from ..core.trucks.wood import Wood
from .rivals import run_rival

_TRIPS_A_LOAD = 100  # what it costs to leave one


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


def against_pyvrp(case: Case, plan: Plan, seconds: float, folder: Path) -> tuple[float, float]:
    """PyVRP's cost over ours: with the plan's trucks, and with each of them twice. Infinite if it finds no shifts.

    The plan's loads fill its trucks to the minute on some days. The larger fleet makes a problem that is easy to solve
    at all, for which our annealing also starts from nothing and gets the same seconds.
    """
    land, params = survey(case, Monitor()), PARAMS.exchange
    wood = Wood(match(case, plan), land.period_starts, int(plan.number("trips_days")))
    rows, loads = usable_trucks(case, land)[0], _loads(wood, plan)
    fleet, twice = (Fleet(wood, land, own, Monitor()) for own in (rows, rows * 2))
    trip, deadline = Worth(wood, twice).trip, Deadline(Monitor(), seconds)
    empty = Roster([[] for _ in twice.duty_day], loads)
    exchange = Exchange(twice, empty, lambda _: _TRIPS_A_LOAD * trip, np.random.default_rng(0))
    exchange.anneal(deadline, params.polishing * trip, params.coldest * trip, params.most_sweeps)
    ours = np.where(exchange.rows < len(loads), exchange.rows, -1)
    return (
        _run(fleet, loads, seconds, folder) / plan.number("trips_cost"),
        _run(twice, loads, seconds, folder, ours=ours, our_cost=np.array(exchange.total())) / exchange.total(),
    )


def _run(fleet: Fleet, loads: list[Load], seconds: float, folder: Path, **more: Any) -> float:
    items, (garages, garage) = Items(fleet, loads), np.unique(fleet.garage, return_inverse=True)
    head, tail = (np.append(garages, own[: len(loads)]) for own in (items.head, items.tail))

    def between(empty: np.ndarray, loaded: np.ndarray) -> np.ndarray:
        into = np.pad(loaded[:, : len(loads)], ((0, 0), (len(garages), 0)))
        return np.asarray((empty[:, tail][:, :, head] + into[:, None]) * (1 - np.eye(len(head))))

    day, truck, dests = fleet.duty_day, fleet.duty_truck, tail[len(garages) :]
    first, last, volume = np.array([(load.first, load.last, load.volume) for load in loads]).T
    is_on_time = (first <= day[:, None]) & (day[:, None] <= last)
    np.savez(
        folder / "pyvrp.npz",
        km=between(fleet.km, items.km),
        minutes=between(fleet.minutes, items.minutes - fleet.unload_minutes),
        service=np.full(len(loads), fleet.unload_minutes),
        hours=np.column_stack([fleet.opens[dests], fleet.closes[dests]]),
        state=fleet.state[day],
        garage=garage[truck],
        longest=fleet.longest[truck, day],
        rates=fleet.rates[truck],
        may_take=is_on_time & (volume - PAYLOAD_SLACK <= fleet.payload[truck, None]),
        **more,
    )
    return float(run_rival("pyvrp", ["pyvrp==0.14.1"], folder / "pyvrp.npz", seconds))
