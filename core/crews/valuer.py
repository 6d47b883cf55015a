"""What a change of roster is worth, by the solver's prices and its estimate."""

from __future__ import annotations

import numpy as np

from ..solver.model.calendar import Harvest, part_within
from ..solver.model.changes import Changes
from ..solver.params import CrewParams
from ..solver.primal.estimate import Estimate
from ..solver.primal.priority_cuts import PriorityCuts
from .roster import Change, Roster


class Valuer:
    def __init__(
        self,
        roster: Roster,
        estimate: Estimate,
        cuts: PriorityCuts,
        changes: Changes | None,
        params: CrewParams,
    ) -> None:
        self.roster, self.estimate, self.cuts, self.changes = roster, estimate, cuts, changes
        self.params = params
        self.gained = 0.0  # by all the changes that `take_if` took
        model = self.model = roster.model
        urgency = np.where(model.sites.mandatory, params.mandatory * model.sites.typical_volume, 0)
        self._running = model.calendar.running_total(estimate.site_values + urgency[:, None])
        self._curves = {site: estimate.of_site(site) for site in roster.fleet.candidates}
        self.recount()

    def recount(self) -> None:
        harvest = self.roster.harvest
        self._position, self._short = (
            self.estimate.position(harvest),
            self.cuts.lacking(self.model.calendar.shares(harvest)),
        )
        self.loss = self._loss(self._position, self._short)

    def _loss(self, position: np.ndarray, short: np.ndarray) -> float:
        loss = float(self.estimate.loss(position).sum())
        return loss + self.params.shortfall * float(np.maximum(short, 0).sum()) if len(short) else loss

    def value(self, site: int, start: int, days: int) -> float:
        if start < 0:
            return 0.0
        return (self._running.item(site, start + days) - self._running.item(site, start)) / days

    def plain_gain(self, change: Change) -> float:
        """The gain at fixed prices, less what more the crews, their moves and the changes to the last plan cost."""
        roster = self.roster
        gain = sum(roster.burden[crew] - burden for crew, burden in change.burden.items())
        for site, (start, days) in change.dates.items():
            gain += self.value(site, start, days) - self.value(site, roster.start[site], roster.days[site])
        return gain - self._change_cost(change, self.changes) if self.changes else gain

    def _change_cost(self, change: Change, changes: Changes) -> float:
        roster, cost = self.roster, 0.0
        for site, (start, _) in change.dates.items():
            for day, sign in ((start, 1), (roster.start[site], -1)):
                if day >= 0:
                    cost += sign * changes.by_start.item(site, day)
        for crew, route in change.routes.items():
            for site in set(route).symmetric_difference(roster.routes[crew]).difference(roster.teams):
                cost += changes.of_crew(site, crew) * (1 if site in route else -1)
        return cost

    def take_if(self, change: Change, least: float) -> bool:
        """Apply the change if it gains more than `least`, the estimate's curves and the priorities counted."""
        gain = self.plain_gain(change)
        if gain + self.loss <= least:
            return False
        position, short, loss = self._after(change)
        if gain + self.loss - loss <= least:
            return False
        self.gained += gain + self.loss - loss
        self._position, self._short, self.loss = position, short, loss
        self.roster.apply(change)
        return True

    def gain(self, change: Change) -> float:
        """As `take_if` counts it."""
        return self.plain_gain(change) + self.loss - self._after(change)[2]

    def _after(self, change: Change) -> tuple[np.ndarray, np.ndarray, float]:
        roster, position, short, loss = self.roster, self._position, self._short, self.loss
        if change.dates:
            rows = [(site, start, days, 1) for site, (start, days) in change.dates.items() if start >= 0]
            rows += [
                (site, roster.start[site], roster.days[site], -1) for site in change.dates if roster.start[site] >= 0
            ]
            site, start, days, sign = np.array(rows).T
            position = position.copy()
            for own, parts in zip(site.tolist(), part_within(start, days, self.estimate.spans) * sign[:, None]):
                curves, amounts, spans = self._curves[own]
                position[curves] += amounts * parts[spans]
            if len(self.cuts):
                shares = self.model.calendar.shares(Harvest(start, days)) * sign[:, None]
                short = short - np.einsum("st,stc->c", shares, self.cuts.supply[site])
            loss = self._loss(position, short)
        return position, short, loss
