"""Rules 11 and 15 as arrays: the crews, the sites they might cut, and their moves. Day 0 is the plan's first."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..case.model import Case, Settings
from ..network.moves import Moves
from ..network.survey import Survey
from ..solver.formulate.formulation import Formulation
from ..solver.formulate.starts import earlier_roads_ready, least_duration

Window = tuple[int, int]  # first day, and the day after the last
NOWHERE = -1  # where a crew with no garage starts: its first move is free
_SHORT_MOVES = 0.1  # the share of all


@dataclass(frozen=True)
class Job:
    crew: int
    site: int
    start: int
    days: int
    origin: int  # a stop, or NOWHERE
    volume: float  # this crew's part


def move_cost(settings: Settings, km: np.ndarray) -> np.ndarray:
    """Rule 15. Infinite where no road leads."""
    km = np.round(np.asarray(km, float), 3)
    driven = np.where(
        km > settings.walk_km, settings.move_cost + settings.move_cost_km * np.nan_to_num(km, posinf=0), 0
    )
    return np.where(np.isinf(km), np.inf, driven)


class Fleet:
    """Stops are the stands of the candidate sites, then the garages.

    A *burden* is money, with a little more for each kilometre, so that the shorter of two equal moves wins.
    """

    def __init__(
        self, case: Case, survey: Survey, formulation: Formulation, candidates: Sequence[int], km_weight: float = 0.0
    ) -> None:
        self.case, self.cuts, self.km_weight, first = case, formulation.cuts, km_weight, case.settings.start
        crews, model = case.crews, formulation.model
        self.stand, self.unit = model.sites.stands.of.tolist(), model.unit
        self.crews = len(crews)
        self.output = [crew.output for crew in crews]
        self.rate = [crew.rate_m3h for crew in crews]
        self.price = [crew.cost_m3 / model.unit for crew in crews]
        self.volume = [site.volume for site in self.cuts]
        self.work = [site.work for site in self.cuts]
        self.least_days = [least_duration(case, site) for site in self.cuts]
        self.method = [site.method for site in self.cuts]
        self.cap = [{method: crew.cap(method) for method in set(self.method)} for crew in crews]
        self.away = [sorted((a - first, b + 1 - first) for a, b in crew.away) for crew in crews]
        self.candidates = list(candidates)
        standing = {crew.at_site for crew in crews if crew.at_site is not None}
        self.stop_stand = sorted(standing.union(self.stand[site] for site in candidates))
        stop_of = {stand: index for index, stand in enumerate(self.stop_stand)}
        self.stop = {site: stop_of[self.stand[site]] for site in candidates}
        nodes = np.r_[survey.nodes["sites"][self.stop_stand], survey.nodes["crews"]].astype(int)
        self.home = [
            stop_of[crew.at_site] if crew.at_site is not None else len(stop_of) + k if node >= 0 else NOWHERE
            for k, (crew, node) in enumerate(zip(crews, survey.nodes["crews"]))
        ]
        spurs = np.concatenate([np.empty(0, int), *(survey.spurs[stand] for stand in self.stop_stand)])
        self.moves = Moves(survey.graph, nodes, spurs)
        self._burdens = (move_cost(case.settings, self.moves.km) / model.unit).astype(np.float32)
        self._burdens += km_weight * np.nan_to_num(self.moves.km, posinf=0)
        self._windows = {
            site: sorted(
                (max(a - first, earlier_roads_ready(case, survey, model.precedence, self.stand[site])), b + 1 - first)
                for a, b in case.open_windows(self.cuts[site])
            )
            for site in candidates
        }
        self.pinned = {
            index: (
                None if site.fixed_start is None else site.fixed_start - first,
                None if site.fixed_end is None else site.fixed_end + 1 - first,
            )
            for index, site in enumerate(self.cuts)
            if site.fixed_start is not None or site.fixed_end is not None
        }

    @property
    def short_move(self) -> float:
        """What a move costs that is paid for, but among the shortest such; 0 if none is."""
        settings = self.case.settings
        paid = self.moves.km[(self.moves.km > settings.walk_km) & np.isfinite(self.moves.km)]
        if not (settings.moves_cost_money and len(paid)):
            return 0.0
        return float(move_cost(settings, np.array(np.quantile(paid, _SHORT_MOVES)))) / self.unit

    def km(self, origin: int, site: int) -> float:
        return 0.0 if origin == NOWHERE else self.moves.km.item(origin, self.stop[site])

    def hours(self, origin: int, site: int) -> float:
        return 0.0 if origin == NOWHERE else self.moves.hours.item(origin, self.stop[site])

    def burden(self, crew: int, origin: int, site: int, volume: float) -> float:
        """Of moving to a site and cutting so much there."""
        return self.price[crew] * volume + (0.0 if origin == NOWHERE else self._burdens.item(origin, self.stop[site]))

    def costs(self, job: Job) -> tuple[float, float]:
        """In the case's own money: what the crew is paid, and what its move costs."""
        moving = float(move_cost(self.case.settings, np.array(self.km(job.origin, job.site))))
        return self.case.crews[job.crew].cost_m3 * job.volume, moving

    def stands_at(self, crew: int, site: int) -> bool:
        """On the first day planned."""
        return self.case.crews[crew].at_site == self.stand[site]

    def days(self, crew: int, origin: int, site: int) -> int:
        """The fewest days in which one crew can move to a site and cut it, or its pinned days; 0 if it cannot."""
        work = self.work[site] + self.hours(origin, site) * self.rate[crew]
        if work == math.inf:
            return 0
        days = max(math.ceil(work / self.output[crew] - 1e-9), self.least_days[site])
        start, after = self.pinned.get(site, (None, None))
        if start is None or after is None:
            return days
        return after - start if days <= after - start else 0

    def windows(self, crew: int | None, site: int, days: int) -> list[Window]:
        """When the site may be cut, less the crew's time away. A pinned end leaves one window of just `days`."""
        windows = self._windows[site]
        if site in self.pinned:
            start, after = self.pinned[site]
            start = (after or 0) - days if start is None else start
            windows = [(start, start + days) for a, b in windows if a <= start and start + days <= b]
        for gone, back in () if crew is None else self.away[crew]:
            windows = [(x, y) for a, b in windows for x, y in ((a, min(b, gone)), (max(a, back), b)) if x < y]
        return windows

    def fits_one_crew(self, site: int) -> bool:
        for crew in range(self.crews):
            days = self.days(crew, NOWHERE, site)
            able = days and self.cap[crew][self.method[site]] >= max(self.volume[site], 1e-9)
            if able and any(b - a >= days for a, b in self.windows(crew, site, days)):
                return True
        return False
