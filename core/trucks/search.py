"""Loads and shifts are improved in turn: the wood is dealt anew to the trips, then the trips to the trucks."""

from __future__ import annotations

import logging

import numpy as np

from ..progress import Deadline
from ..text import tr
from .exchange import Exchange
from .fleet import Fleet
from .gathering import Gatherer
from .loads import Load, Lot, Roster, Worth, lots_of
from .packing import pack
from .params import PARAMS, Round
from .refilling import Refiller
from .timetable import Timetable, Timing
from .trimming import trim
from .windows import through_storages
from .wood import Wood

_LOG = logging.getLogger("harvest_planner")


class Search:
    def __init__(self, wood: Wood, fleet: Fleet) -> None:
        self._wood, self._fleet = wood, fleet
        self._worth, self._rng = Worth(wood, fleet), np.random.default_rng(wood.case.settings.seed)
        self._gatherer = Gatherer(wood, fleet, self._worth)
        self._refiller = Refiller(wood, fleet, self._worth)
        self._sizes, self._every_day = _sizes(fleet.payload), np.ones(wood.days, bool)
        self.roster = Roster([[] for _ in fleet.duty_day], [])
        self.crowded: set[int] = set()  # the mills whose bays may have kept a load from its truck

    def make_loads(self, deadline: Deadline) -> None:
        """Afterwards the roster's loads stay as they are, unless the bays turn some away."""
        shares, monitor = PARAMS.time, deadline.monitor
        is_small = self._wood.lots["volume"].sum() <= shares.small_run * self._worth.payload
        deadline = deadline.share(shares.loads_of_small_run if is_small else shares.loads)
        monitor.stage(tr("Making up the loads"))
        self._first_loads(deadline.share(shares.larger_trucks))
        monitor.raise_if_stopped()
        monitor.stage(tr("Making up the shifts"))
        self._rounds(deadline)
        self._refill(deadline.at_least(shares.least_for_filling), None, self._every_day)
        trim(self._wood, self._fleet, self.roster)

    def _rounds(self, deadline: Deadline) -> None:
        params = PARAMS.rounds
        self._deal_trips(params.first, deadline, self._every_day)
        for done, own in enumerate(params.whole):
            if (not done or self.roster.waiting) and not deadline.passed:
                self._deal_wood(own, deadline, self._every_day)
                self._deal_trips(own, deadline, self._every_day)
        for own in params.focused:
            if (days := self._days_of_want()).any() and not (days.all() or deadline.passed):
                self._deal_wood(own, deadline, days)
                self._deal_trips(own, deadline, days)
        days = self._days_of_want()
        self._deal_wood(params.last, deadline, days)
        self._deal_trips(params.last, deadline, days)
        self._gatherer.leave_for_later(self.roster)

    def _deal_wood(self, params: Round, deadline: Deadline, days: np.ndarray) -> None:
        if days.any() and not deadline.passed:
            self._refill(deadline.share(PARAMS.time.filling), params.crowded_doubt, days)
            self._gatherer.gather(self.roster, deadline.share(PARAMS.time.gathering))
            self._gatherer.thin_out(self.roster)

    def _deal_trips(self, params: Round, deadline: Deadline, days: np.ndarray) -> None:
        if days.any():
            exchange = self._exchange(params.haste)
            exchange.focus_on(days)
            self._anneal(exchange, deadline.share(params.time), params.hottest)

    def _days_of_want(self) -> np.ndarray:
        """The weeks before the days on which the most worth runs out for want of a truck."""
        params, count = PARAMS.rounds, self._wood.days
        last = [min(load.last, count - 1) for load in self.roster.waiting]
        worth = np.bincount(last, [*map(self._worth.of_load, self.roster.waiting)], count)
        days = np.zeros(count, bool)
        for day in np.argsort(-worth)[: np.count_nonzero(worth)]:
            if days.sum() < params.focus_share * count:
                days[max(day + 1 - params.focus_days, 0) : day + 1] = True
        return days

    def make_shifts(self, deadline: Deadline) -> dict[int, Timing]:
        """Returns the roster's timings by duty. Polishing is quick because it ignores bays and mills' breaks."""
        shares, params, loads = PARAMS.time, PARAMS.exchange, len(self.roster.carried())
        deadline.monitor.stage(tr("Shortening the shifts"))
        heat = params.melting if loads <= params.few_loads else params.polishing
        sweeps = min(params.polishing_sweeps * loads, params.most_sweeps)
        sweeps = max(sweeps, min(params.polishing_sweeps * loads**2, params.enough_sweeps))
        trial = Timetable(self._exchange(), self._rng)
        if trial.turned_away <= params.few_turned_away * loads:
            share = shares.polishing_before_bays if trial.is_hindered else shares.polishing
            self._anneal(self._exchange(params.polishing_haste), deadline.share(share), heat, sweeps)
        heat = heat if len(trial.timings) <= params.few_shifts else params.bay_heat
        timings = self._heed_bays(deadline.share(shares.bays), heat, max(sweeps, params.enough_sweeps))
        if self.roster.waiting:
            self._refill(deadline.at_least(shares.least_for_filling), None, self._every_day)
        return self._made_exact(timings)

    def _heed_bays(self, deadline: Deadline, hottest: float, sweeps: int) -> dict[int, Timing]:
        exchange, trip = self._exchange(), self._worth.trip
        timetable = Timetable(exchange, self._rng)
        _LOG.debug("trips: the bays turn %d loads away", timetable.turned_away)
        if timetable.is_hindered:
            timetable.improve(deadline, hottest * trip, PARAMS.exchange.coldest * trip, sweeps)
        self.roster = exchange.roster()
        self.crowded = timetable.crowded & {load.dest for load in self.roster.waiting}
        self._log("timed", deadline)
        return timetable.timings

    def _made_exact(self, timings: dict[int, Timing]) -> dict[int, Timing]:
        """A stop that trimming takes away changes its shift's hours, which may cost it a load, and so on."""
        while True:
            trim(self._wood, self._fleet, self.roster)
            exchange, loads = self._exchange(), len(self.roster.carried())
            timings = Timetable(exchange, self._rng, timings).timings
            self.roster = exchange.roster()
            if len(self.roster.carried()) == loads:
                return timings

    def _exchange(self, haste: float = 0.0) -> Exchange:
        return Exchange(self._fleet, self.roster, self._worth.of_load, self._rng, haste=haste * self._worth.trip)

    def _anneal(self, exchange: Exchange, deadline: Deadline, hottest: float, sweeps: int = 0) -> None:
        """With no `sweeps`, as many as a round gets."""
        params, trip = PARAMS.exchange, self._worth.trip
        for _ in range(params.least_sweeps):
            exchange.sweep(hottest * trip)
        sweeps = sweeps or params.least_sweeps + round(params.round_sweeps * exchange.items.count**1.5)
        exchange.anneal(deadline, hottest * trip, params.coldest * trip, sweeps)
        self.roster = exchange.roster()
        self._log("annealed", deadline)

    def _first_loads(self, deadline: Deadline) -> None:
        """The largest trucks choose first, from full loads of their size. What they leave is loaded for the next."""
        wood, fleet, lots = self._wood, self._fleet, self._wood.lots
        passing = np.minimum(lots["day"] + PARAMS.loads.storage_days, lots["end"])
        lots = lots.assign(day=np.where(wood.piles.in_storage[lots["pile"]], passing, lots["day"]))
        rest, larger = lots_of(through_storages(wood, lots)), np.inf
        for done, size in enumerate(self._sizes[:-1]):
            loads, rest = pack(wood, fleet, rest, size, only_full=True)
            trucks = (size <= fleet.payload) & (fleet.payload < larger)
            exchange = self._choosing(loads, trucks, fleet.payload < size)
            of_larger, larger = self.roster.shifts, size
            self._anneal(exchange, deadline.share(1 / (len(self._sizes) - 1 - done)), PARAMS.exchange.hottest)
            rest += [lot for load in self.roster.waiting for lot in load.lots]
            self.roster = Roster([own or new for own, new in zip(of_larger, self.roster.shifts)], [])
        self._add_loads(rest)

    def _add_loads(self, lots: list[Lot]) -> None:
        """For the smallest trucks, or for the next where those cannot go."""
        for size in reversed(self._sizes):
            loads, lots = pack(self._wood, self._fleet, lots, size, only_full=False)
            self.roster.waiting += loads

    def _choosing(self, loads: list[Load], trucks: np.ndarray, smaller: np.ndarray) -> Exchange:
        """A load that these trucks leave costs what smaller ones would take for it. A day's cost goes by the minute."""
        fleet, rates = self._fleet, np.full_like(self._fleet.rates, np.nan)
        for truck in np.flatnonzero(trucks):
            rates[truck] = 0, *fleet.usual_rates(np.array([truck]))
        origin, dest, day = np.array([(load.origins[0], load.dest, load.first) for load in loads], int).reshape(-1, 3).T
        a_m3 = fleet.trip_cost(origin, dest, day, fleet.usual_rates(smaller)) / fleet.payload[smaller].mean()
        others_can = np.asarray(fleet.can_serve(origin, dest, fleet.of_trucks(smaller)).any(axis=1))
        costs = {
            load: cost * load.volume if can else self._worth.of_load(load)
            for load, cost, can in zip(loads, a_m3, others_can)
        }
        return Exchange(fleet, Roster([[] for _ in fleet.duty_day], loads), costs.__getitem__, self._rng, rates)

    def _refill(self, deadline: Deadline, crowded_doubt: float | None, days: np.ndarray) -> None:
        if (lots := self._refiller.refill(self.roster, deadline, crowded_doubt, days)) is not None:
            self._add_loads(lots)
        self._log("filled", deadline)

    def _log(self, step: str, deadline: Deadline) -> None:
        if _LOG.isEnabledFor(logging.DEBUG):
            carried = [load for _, load in self.roster.carried()]
            figures = {
                "seconds": deadline.monitor.elapsed,
                "loads": len(carried),
                "volume": sum(load.volume for load in carried),
                "waiting": len(self.roster.waiting),
                "waiting m³": sum(load.volume for load in self.roster.waiting),
                "cost": self._exchange().cost.sum(),
            }
            _LOG.debug("trips %s: %s", step, ", ".join(f"{name} {value:.1f}" for name, value in figures.items()))


def _sizes(payloads: np.ndarray) -> list[float]:
    """The sizes in which loads are made, from the largest. Trucks of nearly one payload share the least of them."""
    sizes: list[float] = []
    for payload in np.unique(payloads).tolist():
        if not sizes or sizes[-1] < PARAMS.loads.same_size * payload:
            sizes.append(payload)
    return sizes[::-1]
