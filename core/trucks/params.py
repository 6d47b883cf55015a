"""All the tuning of the trips."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class WorthParams:
    """What wood is worth against the cost of driving. It is so much that only crumbs are left for their cost."""

    trips_a_load: float = 100.0  # a load of the mean price is worth so many mean trips
    least_share_a_trip: float = 0.0003  # but a trip is always made for this share of all the wood
    least_price: float = 0.3  # of the mean: cheaper wood counts as this
    priority: float = 1.5  # each level adds so many times the highest price
    priority_in_shifts: float = 10.0  # the same where one load may have to displace several
    in_shifts: float = 3.0  # a load that has been made is left out only for want of a truck
    in_storage: float = 0.7  # of its price: wood that the plan has in a storage on the last day


@dataclass(frozen=True)
class LoadParams:
    """Shares are of a payload."""

    same_size: float = 0.97  # trucks this near in payload take the same loads
    full: float = 0.93  # a fuller load is not broken up
    least_stack: float = 0.02
    side_stack: float = 0.15  # a smaller stack waits to grow, if more of it is coming
    remnant: float = 0.6  # an emptier load may be left for the days after these
    most_left_for_later: float = 0.04  # of all the wood
    neighbours: int = 24  # the nearest poor loads, which may take a poorer one's wood
    storage_days: int = 4  # that wood is first given to pass through a storage


@dataclass(frozen=True)
class FillParams:
    slope_steps: int = 2
    trips_at_once: int = 600  # a programme's time grows much faster than its size
    least_days: int = 24
    overlap: float = 0.35  # of one programme's days with the next one's
    new_trip: float = 1.5  # a trip that has no truck yet costs so many usual ones
    margin_days: int = 4  # new trips are offered so long before a period's end, and on its last day
    early_doubt: float = 0.02  # the share of its worth that wood loses on the early one, as it may find no truck
    late_doubt: float = 0.1
    not_urgent: float = 0.6  # the share of its worth that an order has while it can still be served later
    change: float = 0.02  # a new stack costs this share of a trip, so that loads change only for a reason
    beyond_plan: float = 0.005  # the share of its worth that wood has once the plan's revenue is kept


@dataclass(frozen=True)
class ExchangeParams:
    group: int = 64  # the most shifts in one assignment problem
    holes_a_sweep: int = 250
    most_copies: int = 10
    plain_gain: float = 2.0  # temperatures; among the copies, such a change goes before all others
    days_across: float = 12.0  # in grouping, so many days are as far apart as the two ends of a mean haul
    scatter: float = 2.0  # days by which a shift is misplaced, so that groups mix
    empty: float = 0.2  # the chances that a shift offers no load, one, or all; else it offers any run of them
    single: float = 0.35
    whole: float = 0.1
    elsewhere: float = 0.25  # the chance that it takes the new loads at another point than it gave its own
    idle: float = 0.2  # idle truck-days in a sweep, for each working one
    least_idle: int = 4
    hottest: float = 0.03  # temperatures, as shares of a mean trip's cost
    polishing: float = 0.1
    coldest: float = 0.004
    haste_days: float = 10.0  # in which a round's haste falls to a third
    round_sweeps: float = 0.012  # times the loads to the power of 1.5, so that a small case keeps its time to polish
    polishing_sweeps: int = 40  # for each load
    enough_sweeps: int = 900  # to find the best shifts for a handful of loads
    most_sweeps: int = 6_000
    least_sweeps: int = 8  # whatever the time
    polishing_haste: float = 0.05  # as a round's, so that wood goes early where that costs next to nothing
    bay_heat: float = 0.02
    few_shifts: int = 30  # with no more, it is as hot with the bays as in polishing
    few_turned_away: float = 0.03  # of the loads; with more, polishing would only pack shifts that cannot be timed
    few_loads: int = 20  # with no more, polishing can afford to begin so hot that it forgets its start
    melting: float = 0.8


@dataclass(frozen=True)
class BoundParams:
    block_days: tuple[int, ...] = (64, 7, 1)
    few_load_days: int = 5_000  # loads times days; with no more, the finest programme is quick
    most_columns: int = 150_000


@dataclass(frozen=True)
class TimeParams:
    """Shares are of the time that is left when a step begins."""

    for_files: float = 0.45  # seconds kept for verifying and writing, with more for the time read, and for each load
    of_reading: float = 0.15
    for_files_a_load: float = 0.00035
    most_for_files: float = 0.3  # of the time limit
    least_for_bound: float = 0.5  # seconds, even after the deadline
    loads: float = 0.9
    loads_of_small_run: float = 0.5  # in which further rounds gain little
    small_run: int = 400  # loads
    larger_trucks: float = 0.08
    filling: float = 0.35
    least_for_filling: float = 0.3  # seconds, for the last one
    gathering: float = 0.15
    polishing: float = 0.95
    polishing_before_bays: float = 0.5
    bays: float = 0.85


@dataclass(frozen=True)
class Round:
    """The wood is dealt anew to the trips, and then the trips to the trucks."""

    time: float  # for annealing, as a share of the time left
    crowded_doubt: float = 0.1  # as `late_doubt`, on days on which loads have found no truck
    hottest: float = 0.02
    haste: float = 0.6  # in mean trips: what a load costs more on its last day


@dataclass(frozen=True)
class RoundParams:
    """After the first two, a round is made only while loads wait for a truck. The last is focused too."""

    first: Round = Round(0.05, hottest=0.03)
    whole: tuple[Round, ...] = (Round(0.06, 0.2), Round(0.1, 0.45), Round(0.25, 0.2))
    focused: tuple[Round, ...] = (Round(0.15), Round(0.2))
    last: Round = Round(0.6, haste=0.0)
    focus_days: int = 20  # before a day on which wood is lost
    focus_share: float = 0.15  # of all the days


@dataclass(frozen=True)
class TripParams:
    most_loads: int = 40_000
    most_legs: int = 30_000_000  # stops times stops times states of the roads
    worth: WorthParams = WorthParams()
    loads: LoadParams = LoadParams()
    fill: FillParams = FillParams()
    exchange: ExchangeParams = ExchangeParams()
    rounds: RoundParams = RoundParams()
    bound: BoundParams = BoundParams()
    time: TimeParams = TimeParams()


PARAMS = TripParams()
