"""The bound of one model under its targets, lowered in stages. Each stage's bound is true, so the least of them is."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from ...progress import Deadline
from .caps import Caps
from .cuts import Cuts, list_cuts
from .pace import Pace
from .params import BoundParams
from .pricing import Pricing
from .relaxation import Relaxation
from .selection import WholeSiteBound

_WIDEST_GAP = 0.05  # of the bound; a wider one makes it no easier to please
_MOST_CAPPED_WORK = 0.04  # slices, for one pricing before the caps; they make it several times as much


class Proof:
    def __init__(self, relaxation: Relaxation, cuts: Cuts, pace: Pace, params: BoundParams) -> None:
        self.relaxation, self._cuts, self._pace, self._params = relaxation, cuts, pace, params
        self._reached, self._of_whole_sites = -np.inf, np.inf
        self._capped: Relaxation | None = None
        self._slices = self._all_slices()

    def bound(self, missed: np.ndarray | None = None) -> float:
        """For the plans that miss each target by no more than so many m³."""
        model = self.relaxation.model
        missed = np.zeros(len(model.targets)) if missed is None else missed
        bounds = [self.relaxation.loosened(missed), self._of_whole_sites + float(model.shortfall_cost @ missed)]
        if self._capped:
            bounds.append(self._capped.loosened(missed))
        return min(bounds)

    def tighten(self, reached: float, deadline: Deadline) -> bool:
        """One slice of work, given what a plan has reached. False if there was none left that would pay."""
        self._reached = reached
        if deadline.passed:
            return True
        work = next(self._slices, None) if self._gap > 0 else None
        if work:
            work(deadline)
        return work is not None

    @property
    def _gap(self) -> float:
        bound = self.bound()
        return min(bound - self._reached, _WIDEST_GAP * abs(bound)) if np.isfinite(bound) else 0.0

    def _all_slices(self) -> Iterator[Callable[[Deadline], None]]:
        relaxation, params = self.relaxation, self._params
        has_few_sites = relaxation.model.options.possible_sites <= params.few_sites
        capped = self._with_caps()
        while (has_few_sites or not capped) and not self._is_final(relaxation):  # the caps' prices replace these
            yield partial(self._refine, relaxation)
        if has_few_sites:
            selection = WholeSiteBound(relaxation.model, self._cuts, relaxation.prices, relaxation.shares)
            for branches in params.branches:
                before, gap = self.bound(), self._gap
                yield partial(self._select, selection, branches)
                if before - self.bound() < params.worthwhile * gap:
                    break
        self._capped = capped
        while capped and not self._is_final(capped):
            yield partial(self._refine, capped)

    def _is_final(self, relaxation: Relaxation) -> bool:
        return relaxation.is_sharp(self._params.last_blur * self._gap)

    def _refine(self, relaxation: Relaxation, deadline: Deadline) -> None:
        """Rounds, until the next would take the slice past its work."""
        spent = last = 0.0
        while spent + last <= self._params.slice_work and not (deadline.passed or self._is_final(relaxation)):
            last = relaxation.improve(self._params.fine_patience, deadline, self._params.slice_work)
            spent += last

    def _select(self, selection: WholeSiteBound, branches: int, deadline: Deadline) -> None:
        self._of_whole_sites = min(self._of_whole_sites, selection.bound(branches, deadline))

    def _with_caps(self) -> Relaxation | None:
        """None if they would hardly bind, or take too long."""
        plain, params = self.relaxation, self._params
        if plain.work > _MOST_CAPPED_WORK * params.slice_work:
            return None
        caps = Caps(plain.model)
        if caps.share_over(plain.prices, plain.shares) < params.share_over_caps:
            return None
        model, pace, lot_rows = caps.capped(self._pace)
        pricing = Pricing(model, list_cuts(model, pace.may_be_slower), lot_rows)
        prices = model.rows.taken_from(plain.model.rows, plain.prices)
        return Relaxation(model, pricing, params, prices, params.warm_width)
