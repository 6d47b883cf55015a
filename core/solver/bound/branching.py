"""Branch and price, to lower the bound where sites are few and large."""

from __future__ import annotations

import heapq
import itertools
from dataclasses import dataclass

import numpy as np

from ...progress import Deadline
from ..model.arrays import SLACK
from .master import Master
from .pricing import Scope
from .relaxation import Relaxation

_WHOLE = 1e-4  # a site's part this near 0 or 1 counts as whole


@dataclass(frozen=True)
class _Branch:
    required: np.ndarray  # (sites,)
    first: np.ndarray  # (sites,) the first start
    after: np.ndarray  # (sites,) the day after the last start; 0 leaves the site out

    def leaving(self, sites: range, day: int = 0) -> _Branch:
        """These sites are left out, or else start before `day`."""
        return _Branch(self.required, self.first, _with(self.after, sites, day))

    def cutting(self, sites: range, stand: range, day: int = 0) -> _Branch:
        """One of these sites of the stand is cut, from `day` at the earliest."""
        after = _with(_with(self.after, stand, 0), sites, self.after[sites])
        return _Branch(
            _with(self.required, stand, True), _with(self.first, sites, np.maximum(day, self.first[sites])), after
        )


def _with(values: np.ndarray, index: range, value: np.ndarray | int) -> np.ndarray:
    changed = values.copy()
    changed[index] = value
    return changed


class Tree:
    """Open branches, best bound first. Together they hold every plan that is better than the incumbent."""

    def __init__(self, master: Master, root: Relaxation, on_dates: bool = True) -> None:
        self._master, self._model, self._on_dates = master, master.model, on_dates
        sites, rows = self._model.sites, self._model.rows
        self._ticket = itertools.count()
        whole = _Branch(sites.mandatory, np.zeros(len(sites), int), np.full(len(sites), self._model.calendar.horizon))
        self._open = [(-root.bound, next(self._ticket), whole, root)]
        self._closed = -np.inf  # the best bound of a branch that cannot be split further
        behind = [sites.volume[own].sum() for own in self._model.precedence.children]
        self._weight = sites.volume + sites.cost + behind + 1
        self._use, self._limits = rows.by_cut[:, rows.on_choice].tocoo(), rows.limits[rows.on_choice]

    @property
    def bound(self) -> float:
        return max(self._closed, -self._open[0][0]) if self._open else self._closed

    def can_grow(self, incumbent: float) -> bool:
        return self.bound > max(incumbent, self._closed)

    def grow(self, incumbent: float, deadline: Deadline) -> np.ndarray | None:
        """Split the best branch. Gives its sites, as a mask, if its mix cuts each one wholly or not at all."""
        negated_bound, _, branch, relaxed = heapq.heappop(self._open)
        halves, chosen = self._split_choice(branch, relaxed.mix.part_cut), None
        if not halves:
            chosen = relaxed.mix.part_cut > 0.5
            halves = self._split_dates(branch, relaxed) if self._on_dates else []
        if not halves:
            self._closed = max(self._closed, -negated_bound)
        for half in halves:
            if scope := self._scope(half):
                precision = self._master.params.branch_precision
                found = self._master.relax(relaxed.prices, deadline, precision, scope, incumbent)
                if found.bound > incumbent:
                    heapq.heappush(self._open, (max(negated_bound, -found.bound), next(self._ticket), half, found))
        return chosen

    def _split_choice(self, branch: _Branch, part: np.ndarray) -> list[_Branch]:
        """On whether a stand is cut, or else on its pattern. Nothing if the mix has no doubt of either."""
        stands = self._model.sites.stands
        for own, is_stand in (((stands.members @ part)[stands.of], True), (part, False)):
            doubt = np.minimum(own, 1 - own)
            if doubt.max() > _WHOLE:
                site = int(np.argmax(doubt * self._weight))
                sites = stands.patterns[site] if is_stand else range(site, site + 1)
                return [branch.leaving(sites), branch.cutting(sites, stands.patterns[site])]
        return []

    def _split_dates(self, branch: _Branch, relaxed: Relaxation) -> list[_Branch]:
        dates = relaxed.mix.dates(self._model)
        site = int(dates.astray.argmax())
        if dates.astray[site] <= 0:
            return []
        sites, day = range(site, site + 1), int(dates.mean[site]) + 1
        return [branch.leaving(sites, day), branch.cutting(sites, self._model.sites.stands.patterns[site], day)]

    def _scope(self, branch: _Branch) -> Scope | None:
        """The branch without the sites that its required ones leave no room for. None if even those do not fit."""
        model, use = self._model, self._use
        required = model.precedence.with_corridors(branch.required)
        stands, is_open = model.sites.stands, branch.after > 0
        certain = required & is_open & (stands.members @ is_open == 1)[stands.of]  # with no other pattern left
        room = self._limits + SLACK - use.T @ certain
        if (room < 0).any():
            return None
        day = np.arange(model.calendar.horizon)
        allowed = model.sites.allowed & (day >= branch.first[:, None]) & (day < branch.after[:, None])
        allowed[use.row[(use.data > room[use.col]) & ~certain[use.row]]] = False
        return Scope(allowed, required)
