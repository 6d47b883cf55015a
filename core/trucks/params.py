"""All the tuning of the trips. A *mean trip* is the cost `Worth.mean_trip`, which is the search's unit of money."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class WorthParams:
    """What wood is worth against the cost of driving. It is so much that only crumbs are left to save their cost."""

    trips_per_load: float = 100.0  # a full load at the mean price is worth so many mean trips
    share_worth_a_trip: float = 0.0003  # and this share of all the wood is worth one at least
    least_price: float = 0.3  # as a share of the mean price. Cheaper wood counts as if it had this
    priority: float = 1.5  # each level of priority adds so many times the highest price
    priority_in_shifts: float = 10.0  # a factor on that in annealing, where one load may have to displace several
    in_shifts: float = 3.0  # a factor on all worth in annealing, so that a load waits only for want of a truck
    in_storage: float = 0.7  # the share of its price that wood has if the plan keeps it stored after the last day


@dataclass(frozen=True)
class LoadParams:
    """Shares are of a payload, unless they say otherwise."""

    same_size: float = 0.97  # trucks this near in payload take loads of one size
    full: float = 0.93  # a load under this is *poor*, and may be broken up
    least_stack: float = 0.02
    side_stack: float = 0.15  # a smaller stack waits to grow, if more of it is coming
    remnant: float = 0.6  # a load under this may be left until after the last day
    most_left_for_later: float = 0.04  # of all the wood
    neighbours: int = 24  # so many of the nearest poor loads may take the wood of one that is broken up
    crowded: float = 0.7  # of the loads that a mill's bays could take in its hours, if none were ever idle
    storage_days: int = 4  # in the first loads, wood is expected to leave a storage so much later than in the plan


@dataclass(frozen=True)
class FillParams:
    """For the LP that deals wood to trips. A *risk* is the share of its worth that wood loses on a new trip, since
    that may find no truck."""

    slope_steps: int = 2  # of slope scaling
    trips_at_once: int = 600  # in one LP, whose time grows much faster than its size
    least_days: int = 4  # in one LP
    overlap: float = 0.35  # the share of one LP's days that the next one has too
    new_trip: float = 1.5  # a trip that has no truck yet costs so many times its estimate
    margin_days: int = 4  # an early new trip is offered so long before a period's end, and a late one on its last day
    early_risk: float = 0.02
    late_risk: float = 0.1
    not_urgent: float = 0.6  # the share of its worth that an order has while a later LP can still serve it
    new_stack: float = 0.02  # a truckful in new stacks costs this share of a trip, so loads change only for a reason
    beyond_plan: float = 0.005  # the share of its worth that wood has once the plan's revenue is kept


@dataclass(frozen=True)
class AnnealingRun:
    hottest: float = 0.02  # in mean trips
    ruins_per_load: int = 20
    least_ruins: int = 200


@dataclass(frozen=True)
class AnnealingParams:
    """*Polishing* is the long run of annealing after the last round. The moves' own tuning is in `routing/moves.py`."""

    first: AnnealingRun = AnnealingRun()  # in which the larger trucks choose their loads
    round: AnnealingRun = AnnealingRun(0.1, ruins_per_load=150)
    polishing: AnnealingRun = AnnealingRun(0.1, ruins_per_load=3_000)
    polishing_lateness: float = 1e-4  # as a round's, so that wood goes early where that costs nothing
    few_loads: int = 20  # with no more, polishing can afford to begin so hot that it forgets its start
    polishing_few: AnnealingRun = AnnealingRun(1.0, ruins_per_load=12_000)
    coldest: float = 0.004  # the temperature at which every run ends
    lateness_days: float = 10.0  # so many days before a load's last, its lateness cost has fallen to 1/e
    first_sample: int = 1_000  # of the duties, for a load that is placed before the annealing
    waiting_weight: float = 3.0  # a ruin is so many times as likely to begin from a waiting load as from another


@dataclass(frozen=True)
class TripBoundParams:
    block_days: tuple[int, ...] = (64, 7, 1)  # from the coarsest LP to the finest
    few_load_days: int = 5_000  # loads times days. With no more, the finest LP is quick, and is the only one
    most_columns: int = 300_000


@dataclass(frozen=True)
class TripTimeParams:
    """Shares are of the time that is left when a step begins."""

    for_files: float = 0.45  # seconds that are kept back for verifying and writing
    for_files_per_second_read: float = 0.15
    for_files_per_load: float = 0.00035
    most_for_files: float = 0.3  # of the time limit
    least_for_bound: float = 0.5  # seconds, even after the deadline
    loads: float = 0.9  # for the first loads and all the rounds
    loads_of_short_run: float = 0.6  # the same in a short run, where further rounds gain little
    short_run: int = 31  # days
    larger_trucks: float = 0.08
    filling: float = 0.35
    least_for_filling: float = 0.3  # seconds for the last filling, even after the deadline
    gathering: float = 0.15
    polishing: float = 0.95


@dataclass(frozen=True)
class TripRound:
    """The wood is dealt anew to the trips, and then the loads to the duties."""

    time: float  # for annealing, as a share of the time left
    busy_day_risk: float = 0.1  # as `late_risk`, on days on which loads have found no truck
    lateness: float = 0.6  # what a load costs more on its last day, in mean trips


@dataclass(frozen=True)
class RoundParams:
    """After `first` and the first of `whole`, a round is made only while loads wait for a truck.

    The `focused` rounds and the `last` work only on the days before those on which most wood is lost.
    """

    first: TripRound = TripRound(0.05)
    whole: tuple[TripRound, ...] = (
        TripRound(0.06, busy_day_risk=0.2),
        TripRound(0.1, busy_day_risk=0.45),
        TripRound(0.25, busy_day_risk=0.2),
    )
    focused: tuple[TripRound, ...] = (TripRound(0.15), TripRound(0.2))
    last: TripRound = TripRound(0.6, lateness=0.0)
    focus_days: int = 20  # up to a day on which wood is lost
    focus_share: float = 0.15  # of all the days


@dataclass(frozen=True)
class TripParams:
    most_loads: int = 40_000
    most_legs: int = 30_000_000  # stops times stops times states of the roads
    worth: WorthParams = WorthParams()
    loads: LoadParams = LoadParams()
    fill: FillParams = FillParams()
    annealing: AnnealingParams = AnnealingParams()
    rounds: RoundParams = RoundParams()
    bound: TripBoundParams = TripBoundParams()
    time: TripTimeParams = TripTimeParams()


PARAMS = TripParams()
