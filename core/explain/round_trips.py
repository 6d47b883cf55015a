"""Whether it is the round trip of rule 7 that keeps a site from its buyers, or a mill from its wood."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..case.model import Case
from ..case.places import STORAGE
from ..network.survey import Survey
from ..text import tr

Obstacle = tuple[str, str]  # the cause, and its words


class _Reach:
    """Some of the hauls, and where they lead by way of storages, in which wood may await another state of the roads."""

    def __init__(self, case: Case, allowed: np.ndarray) -> None:
        """`allowed` is (states, origins, dests)."""
        ever, storages = np.asarray(allowed.any(axis=0)), case.destinations.numbers(STORAGE)
        self.allowed = allowed
        self.into_storages = ever[:, storages]  # (origins, storages)
        self.leads_to = np.eye(ever.shape[1], dtype=bool)  # (dests, dests) over any number of hauls
        self.leads_to[storages] |= ever[case.origins.numbers(STORAGE)]
        while not np.array_equal(further := self.leads_to @ self.leads_to, self.leads_to):
            self.leads_to = further


class RoundTripObstacles:
    def __init__(self, case: Case, survey: Survey) -> None:
        self._into, self._out_of = case.destinations.numbers(STORAGE), case.origins.numbers(STORAGE)  # by storage
        self._stocked = [stock.storage for stock in case.opening if stock.storage is not None]
        self._one_way = _Reach(case, np.isfinite(survey.routes.km))
        self._both_ways = _Reach(case, survey.round_trips.both_ways)
        self._possible = _Reach(case, survey.round_trips.possible)

    def from_site(self, states: np.ndarray, site: int, dests: np.ndarray, mills: np.ndarray) -> Obstacle | None:
        """The site's wood leaves in one of these states, to one of `dests`, and is to end at one of `mills`."""

        def arrives(hauls: _Reach) -> bool:
            first_stops = dests[hauls.allowed[states, site].any(axis=0)[dests]]
            return bool(hauls.leads_to[np.ix_(first_stops, mills)].any())

        return self._obstacle(arrives)

    def to_mill(self, states: np.ndarray, sites: np.ndarray, mill: int) -> Obstacle | None:
        """The wood of these sites, or opening stock, is to reach the mill in one of these states."""

        def arrives(hauls: _Reach) -> bool:
            is_filled = hauls.into_storages[sites].any(axis=0)
            is_filled[self._stocked] = True
            storages = np.flatnonzero(is_filled @ hauls.leads_to[np.ix_(self._into, self._into)])
            return bool(hauls.allowed[states, :, mill][:, np.r_[sites, self._out_of[storages]]].any())

        return self._obstacle(arrives)

    def _obstacle(self, arrives: Callable[[_Reach], bool]) -> Obstacle | None:
        if arrives(self._possible) or not arrives(self._one_way):
            return None
        if arrives(self._both_ways):
            return "too_far", tr("No truck can fetch the wood, deliver it and be home within a shift.")
        return "no_return", tr("Roads lead from the wood to a buyer, but no truck can drive back.")
