"""The MIPs that the helper threads solve for the search: choices of sites, and neighbourhoods of the best plan."""

from __future__ import annotations

from concurrent.futures import Future
from itertools import cycle

import numpy as np

from ...progress import Deadline
from ..bound.relaxation import Relaxation
from ..bound.relaxer import Relaxer
from ..helpers import Helpers
from ..model.calendar import Harvest
from ..model.changes import Changes
from ..model.model import PRIORITIES
from ..model.valuation import Valuation
from .heuristics import Heuristics
from .neighbourhood import best_nearby, draw_neighbourhood
from .selection import Request, Selected, Variation, select


class Proposals:
    def __init__(self, heuristics: Heuristics, helpers: Helpers) -> None:
        self.heuristics, self.helpers, self.params = heuristics, helpers, heuristics.relaxer.params.selection
        self._asked = 0
        self._tried: list[np.ndarray] = []

    def ask(self, deadline: Deadline) -> None:
        relaxer, root, deadline = self.heuristics.relaxer, self.heuristics.root, self.helpers.deadline(deadline)
        self._job: Future[Selected] = self.helpers.submit(
            select, relaxer.pricing, root, self._request(), self.params, deadline
        )
        self._asked += 1

    def take(self, deadline: Deadline) -> np.ndarray | None:
        """The sites, as a mask, if they are a new choice. The incumbent gets the bound."""
        selected = self.helpers.result(self._job, deadline)
        if selected is None:
            return None
        self.heuristics.incumbent.tighten(selected.bound)
        return selected.sites if selected.sites is not None and self.is_new(selected.sites) else None

    def is_new(self, chosen: np.ndarray) -> bool:
        """Remembers it too."""
        if any((chosen == known).all() for known in self._tried):
            return False
        self._tried.append(chosen)
        return True

    def _request(self) -> Request:
        """First the best choice, soon, and later with more care. The rest vary, near the best choice's prices."""
        heuristics, params, count = self.heuristics, self.params, self._asked
        model, prices, rng = heuristics.model, heuristics.root.prices, heuristics.rng
        if heuristics.relaxer.few_sites:
            targets, nodes = model.targets, params.nodes if count else 1
            if count == params.careful_request:
                return Request(prices, params.careful_nodes, careful=True)
            plain_requests = params.plain_requests
        else:
            targets, nodes = np.where(model.short, 1 + params.cushion, 1) * model.targets, 1
            plain_requests = 0 if model.short.any() else 1
        if count < plain_requests:
            return Request(prices, nodes)
        bonus = rng.normal(0, params.noise if count else 0, len(model.sites)) * model.sites.volume
        if heuristics.leader and count % 2:
            pull = rng.uniform(0, params.pull) * (heuristics.leader[0].prices - prices)
            pull[model.rows[PRIORITIES]] = 0
            prices = prices + np.clip(pull, -params.most_pull, params.most_pull)
        return Request(prices, nodes, variation=Variation(targets, bonus, self._tried[-params.avoided :]))


class NearChoices:
    """Choices of sites that stay near the last plan's. One is always being made."""

    def __init__(
        self, relaxer: Relaxer, root: Relaxation, changes: Changes, helpers: Helpers, deadline: Deadline
    ) -> None:
        self.relaxer, self.root, self.helpers, self._deadline = relaxer, root, helpers, helpers.deadline(deadline)
        self._bonus, self._weights = -changes.by_start.min(axis=1), cycle(changes.params.choice_weights)
        self._tried: list[np.ndarray] = []
        self._ask()

    def _ask(self) -> None:
        params, model = self.relaxer.params.selection, self.relaxer.model
        variation = Variation(model.targets, next(self._weights) * self._bonus, self._tried[-params.avoided :])
        request = Request(self.root.prices, 1, variation=variation)
        self._job = self.helpers.submit(select, self.relaxer.pricing, self.root, request, params, self._deadline)

    def take(self, deadline: Deadline) -> np.ndarray | None:
        """The sites, as a mask."""
        selected = self.helpers.result(self._job, deadline)
        if selected is None or selected.sites is None:
            return None
        self._tried.append(selected.sites)
        self._ask()
        return selected.sites


class Neighbourhoods:
    def __init__(self, heuristics: Heuristics, helpers: Helpers) -> None:
        self.model, self.incumbent, self.rng = heuristics.model, heuristics.incumbent, heuristics.rng
        self.helpers, self.params = helpers, heuristics.relaxer.params.neighbourhood
        self._prices, self._values = heuristics.root.prices, np.empty(0)
        self._job: tuple[Harvest, Future[Harvest | None]] | None = None

    def ask(self, deadline: Deadline) -> None:
        """Start a job around the best plan. Its MIP needs a stage for every period."""
        model, params, plan = self.model, self.params, self.incumbent.best
        if model.network.is_merged:
            return
        if not self._values.size:
            self._values = Valuation(model, self._prices).start_values()
        if plan and not self._job:
            spread = params.noise * max(self.incumbent.bound - plan.profit, 0) / plan.harvest.cut.sum()
            values = self._values + spread * self.rng.gumbel(size=(len(self._values), 1))
            allowed = draw_neighbourhood(model, plan.harvest, values, params, self.rng)
            arguments = model, plan, allowed, self._prices, params, self.helpers.deadline(deadline)
            self._job = plan.harvest, self.helpers.submit(best_nearby, *arguments)

    def take(self, deadline: Deadline) -> None:
        """Offer the best plan with the changes that the job found, or else that job's own plan."""
        if not self._job or self.incumbent.best is None:
            return
        (before, job), self._job = self._job, None
        after = self.helpers.result(job, deadline)
        if after is not None and (changed := after.starts != before.starts).any():
            merged = self.model.harvest(np.where(changed, after.starts, self.incumbent.best.harvest.starts))
            self.incumbent.offer(merged if self.model.permits(merged) else after, deadline)
