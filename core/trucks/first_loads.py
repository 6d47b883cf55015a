"""The roster with which the search begins. Its main task is to make each load in the size of a truck that suits it.

With trucks of 40 m³ and of 20 m³, the lots are first packed into full loads of 40. The large trucks take those that
they carry for less than the small ones would, as far as their hours allow. The rest is packed anew into loads of 20,
which all wait until the first round. A mill that is short of bays is given the large loads first, whatever they cost.
"""

from __future__ import annotations

import numpy as np

from ..progress import Deadline
from .fleet import TruckFleet
from .loads import Load, TruckRoster
from .lots import Lot, lots_of
from .packing import load_sizes, pack, pack_small
from .params import PARAMS
from .routing.annealing import Annealing
from .windows import through_storages
from .wood import WoodToHaul
from .worth import Worth


def first_roster(
    wood: WoodToHaul, fleet: TruckFleet, worth: Worth, rng: np.random.Generator, deadline: Deadline
) -> TruckRoster:
    lots = _first_lots(wood)
    roster = TruckRoster.idle(fleet, [])
    larger_sizes = load_sizes(fleet)[:-1]
    for done, (size, size_before) in enumerate(zip(larger_sizes, [np.inf, *larger_sizes])):
        is_crowded = _crowded_stops(fleet, lots, fleet.payload[fleet.payload < size].mean())
        loads, lots = pack(wood, fleet, lots, size, only_full=True)
        rates = _rates_by_the_minute(fleet, (size <= fleet.payload) & (fleet.payload < size_before) & ~fleet.is_hired)
        cost_if_left = _cost_on_smaller_trucks(
            fleet, worth, loads, (fleet.payload < size) & ~fleet.is_hired, is_crowded
        )
        annealing = Annealing(fleet, TruckRoster.idle(fleet, loads), cost_if_left.__getitem__, rng, rates)
        annealing.run(deadline.share(1 / (len(larger_sizes) - done)), PARAMS.annealing.first, worth.mean_trip)
        chosen = annealing.roster()
        roster.shifts = [of_larger_truck or new for of_larger_truck, new in zip(roster.shifts, chosen.shifts)]
        roster.hours.update(chosen.hours)
        lots += [lot for load in chosen.waiting for lot in load.lots]
    roster.waiting = pack_small(wood, fleet, lots)
    return roster


def _crowded_stops(fleet: TruckFleet, lots: list[Lot], payload: float) -> np.ndarray:
    """By stop: whether its bays could hardly take its lots in loads of this payload, on the days when they may go."""
    is_wanted = np.zeros((len(fleet.stops), fleet.days), bool)
    volume = np.zeros(len(fleet.stops))
    for lot in lots:
        is_wanted[lot.dest, lot.first : lot.last + 1] = True
        volume[lot.dest] += lot.volume
    most_loads = np.where(is_wanted & fleet.longest_shift.any(axis=0), fleet.gates.most_unloadings(), 0).sum(axis=1)
    return np.asarray(volume / payload > PARAMS.loads.crowded * most_loads)


def _first_lots(wood: WoodToHaul) -> list[Lot]:
    """The plan's lots. Those from a storage are expected a few days late, to give their wood time to get there."""
    lots = wood.lots
    later_day = np.minimum(lots["day"] + PARAMS.loads.storage_days, lots["end"])
    lots = lots.assign(day=np.where(wood.piles.in_storage[lots["pile"]], later_day, lots["day"]))
    return lots_of(through_storages(wood, lots))


def _rates_by_the_minute(fleet: TruckFleet, takes_part: np.ndarray) -> np.ndarray:
    """Rates for an `Annealing`. A shift's cost is spread over its minutes, as in the smaller trucks' estimate."""
    rates = np.full_like(fleet.rates, np.nan)
    for truck in np.flatnonzero(takes_part):
        rates[truck] = 0, *fleet.usual_rates(np.array([truck]))
    return rates


def _cost_on_smaller_trucks(
    fleet: TruckFleet, worth: Worth, loads: list[Load], is_smaller: np.ndarray, is_crowded: np.ndarray
) -> dict[Load, float]:
    """An estimate for each load's wood. Its whole worth is lost if no smaller truck can fetch it or find a bay."""
    origin, dest, day = np.array([(load.origins[0], load.dest, load.first) for load in loads], int).reshape(-1, 3).T
    cost_per_m3 = fleet.trip_cost(origin, dest, day, fleet.usual_rates(is_smaller)) / fleet.payload[is_smaller].mean()
    is_served = np.asarray(fleet.can_serve(origin, dest, fleet.longest_shift_of(is_smaller)).any(axis=1))
    is_served &= ~is_crowded[dest]
    return {
        load: per_m3 * load.volume if can_fetch else worth.of_load(load)
        for load, per_m3, can_fetch in zip(loads, cost_per_m3, is_served)
    }
