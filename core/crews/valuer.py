"""What a change of roster is worth, by the solver's prices and ladders."""

from __future__ import annotations

import numpy as np

from ..solver.ladders import Ladders
from .roster import Change, Roster

# A kilometre of moving counts as this share of a typical site's revenue. That is far less than a real move
# costs: it only decides between schedules whose profit the estimate cannot tell apart.
KM_WEIGHT = 5e-5
_MANDATORY = 1e3
_SHORTFALL = 10.0  # typical prices, for each m³ that a priority is estimated to lack
_HABIT = 2e-3  # of the same: what keeping a site on its crew and day counts for


class Valuer:
    def __init__(
        self, roster: Roster, ladders: Ladders, cuts: list[tuple[np.ndarray, float]], habit: dict[int, tuple[int, int]]
    ) -> None:
        """`habit` gives the crew and start that sites had in the last plan."""
        self.roster, self.ladders, self.habit = roster, ladders, habit
        model = self.model = roster.model
        worth = ladders.site_worth + (_MANDATORY * model.lump * model.mandatory)[:, None]
        self._running = np.c_[np.zeros(model.sites), np.cumsum(worth[:, model.period_of_day], axis=1)]
        self.km_weight = KM_WEIGHT * model.lump
        self._supply = np.stack([supply for supply, _ in cuts], axis=2) if cuts else None  # (sites, periods, cuts)
        self._need = np.array([need for _, need in cuts])
        self.recount()

    def recount(self) -> None:
        shares = self.model.shares(np.array(self.roster.start), np.array(self.roster.days))
        self._position = self.ladders.position(shares)
        self._short = self._need - (0 if self._supply is None else np.einsum("st,stc->c", shares, self._supply))
        self.loss = self._loss(self._position, self._short)

    def _loss(self, position: np.ndarray, short: np.ndarray) -> float:
        loss = float(self.ladders.loss(position).sum())
        return loss + _SHORTFALL * float(np.maximum(short, 0).sum()) if len(short) else loss

    def value(self, site: int, start: int, days: int) -> float:
        if start < 0:
            return 0.0
        return (self._running.item(site, start + days) - self._running.item(site, start)) / days

    def plain_gain(self, change: Change) -> float:
        """The gain at fixed prices, less the extra moving."""
        roster = self.roster
        gain = -self.km_weight * sum(km - roster.km[crew] for crew, km in change.km.items())
        for site, (start, days) in change.dates.items():
            gain += self.value(site, start, days) - self.value(site, roster.start[site], roster.days[site])
        for crew, route in change.routes.items() if self.habit else ():
            kept = sum(self.habit.get(s) == (crew, change.dates.get(s, (roster.start[s],))[0]) for s in route)
            had = sum(self.habit.get(s) == (crew, roster.start[s]) for s in roster.routes[crew])
            gain += _HABIT * self.model.lump * (kept - had)
        return gain

    def take_if(self, change: Change, least: float) -> bool:
        """Apply the change if it gains more than `least`, ladders and priorities counted."""
        roster, gain = self.roster, self.plain_gain(change)
        if gain + self.loss <= least:
            return False
        position, short, loss = self._position, self._short, self.loss
        if change.dates:
            rows = [(site, start, days, 1) for site, (start, days) in change.dates.items() if start >= 0]
            rows += [
                (site, roster.start[site], roster.days[site], -1) for site in change.dates if roster.start[site] >= 0
            ]
            site, start, days, sign = np.array(rows).T
            parts = self.ladders.parts(start, days) * sign[:, None]
            position = position + np.einsum("sp,sp->p", self.ladders.amounts[site], parts[:, self.ladders.span])
            if self._supply is not None:
                short = short - np.einsum(
                    "st,stc->c", self.model.shares(start, days) * sign[:, None], self._supply[site]
                )
            loss = self._loss(position, short)
        if gain + self.loss - loss <= least:
            return False
        self._position, self._short, self.loss = position, short, loss
        roster.apply(change)
        return True
