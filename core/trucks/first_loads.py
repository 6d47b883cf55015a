"""The roster with which the search begins. Its main task is to make each load in the size of a truck that suits it.

With trucks of 40 m³ and of 20 m³, the lots are first packed into full loads of 40. The large trucks take those that
they carry for less than the small ones would, as far as their hours allow. The rest is packed anew into loads of 20,
which all wait until the first round.
"""

from __future__ import annotations

import numpy as np

from ..progress import Deadline
from .exchange import Exchange, anneal_roster
from .fleet import TruckFleet
from .loads import Load, TruckRoster
from .lots import Lot, lots_of
from .packing import load_sizes, pack, pack_small
from .params import PARAMS
from .windows import through_storages
from .wood import WoodToHaul
from .worth import Worth


def first_roster(
    wood: WoodToHaul, fleet: TruckFleet, worth: Worth, rng: np.random.Generator, deadline: Deadline
) -> TruckRoster:
    lots = _first_lots(wood)
    shifts = TruckRoster.idle(fleet, []).shifts
    larger_sizes = load_sizes(fleet)[:-1]
    for done, (size, size_before) in enumerate(zip(larger_sizes, [np.inf, *larger_sizes])):
        loads, lots = pack(wood, fleet, lots, size, only_full=True)
        rates = _rates_by_the_minute(fleet, (size <= fleet.payload) & (fleet.payload < size_before))
        cost_if_left = _cost_on_smaller_trucks(fleet, worth, loads, fleet.payload < size)
        exchange = Exchange(fleet, TruckRoster.idle(fleet, loads), cost_if_left.__getitem__, rng, rates)
        time_share = 1 / (len(larger_sizes) - done)
        anneal_roster(exchange, deadline.share(time_share), PARAMS.annealing.first_temperature, worth.mean_trip)
        chosen = exchange.roster()
        shifts = [of_larger_truck or new for of_larger_truck, new in zip(shifts, chosen.shifts)]
        lots += [lot for load in chosen.waiting for lot in load.lots]
    return TruckRoster(shifts, pack_small(wood, fleet, lots))


def _first_lots(wood: WoodToHaul) -> list[Lot]:
    """The plan's lots. Those from a storage are expected a few days late, to give their wood time to get there."""
    lots = wood.lots
    later_day = np.minimum(lots["day"] + PARAMS.loads.storage_days, lots["end"])
    lots = lots.assign(day=np.where(wood.piles.in_storage[lots["pile"]], later_day, lots["day"]))
    return lots_of(through_storages(wood, lots))


def _rates_by_the_minute(fleet: TruckFleet, takes_part: np.ndarray) -> np.ndarray:
    """Rates for an `Exchange`. A day's cost is spread over its minutes, as it is for the smaller trucks' estimate."""
    rates = np.full_like(fleet.rates, np.nan)
    for truck in np.flatnonzero(takes_part):
        rates[truck] = 0, *fleet.usual_rates(np.array([truck]))
    return rates


def _cost_on_smaller_trucks(
    fleet: TruckFleet, worth: Worth, loads: list[Load], is_smaller: np.ndarray
) -> dict[Load, float]:
    """An estimate for each load's wood. If no smaller truck can fetch it, its whole worth is lost."""
    origin, dest, day = np.array([(load.origins[0], load.dest, load.first) for load in loads], int).reshape(-1, 3).T
    cost_per_m3 = fleet.trip_cost(origin, dest, day, fleet.usual_rates(is_smaller)) / fleet.payload[is_smaller].mean()
    is_served = np.asarray(fleet.can_serve(origin, dest, fleet.longest_shift_of(is_smaller)).any(axis=1))
    return {
        load: per_m3 * load.volume if can_fetch else worth.of_load(load)
        for load, per_m3, can_fetch in zip(loads, cost_per_m3, is_served)
    }
