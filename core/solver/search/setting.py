"""All that the search builds once and both its threads read, and the ways in which a run of annealing begins."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum
from functools import cached_property

import numpy as np

from ...progress import Deadline
from ..formulate.fleet import Fleet
from ..model.calendar import NOT_CUT
from ..model.changes import Changes
from ..model.model import Model
from . import instance as tables
from .estimate import Estimate
from .params import SearchParams
from .roster import Roster
from .selection import FirstChoice
from .state import Instance
from .tables import ints

_TRACE = 1e-9  # of a site, in each period in which it can be cut


class Opening(Enum):
    ANEW = "a new choice of sites, to which it keeps while it is hot"
    FREE = "the best plan, to whose sites it keeps only if the run is too brief to choose well"
    PLAIN = "the best plan, with no reward for what it leaves unused of a limit or of a crew's days"


class Setting:
    def __init__(
        self,
        model: Model,
        prices: np.ndarray,
        shares: np.ndarray,
        fleet_for: Callable[[np.ndarray], Fleet] | None,
        changes: Changes | None,
        params: SearchParams,
    ) -> None:
        """The prices and shares are a relaxation's. `fleet_for` names the crews for some candidate sites."""
        self._changes, self._params = changes, params
        self.candidates = tables.candidates_by_promise(model, prices, shares, changes, params.choices)
        self.size = max(1.0, float(shares.sum()))  # about how many sites a plan cuts
        self.fleet = fleet_for(self.candidates) if fleet_for else None
        self._options = tables.option_tables(model, self.fleet, self.candidates)
        self._crews = tables.crew_tables(model, self.fleet, self._options, prices, params.choices)
        self._draws = tables.draw_tables(model, self._crews, self.candidates, self.size, params.choices)

    @cached_property
    def short_move(self) -> float:
        """The burden of a typical move between sites that are near each other; 0 with no named crews."""
        if not (self.fleet and len(self.candidates)):
            return 0.0
        stop, near = self._crews.stop, self._draws.near[self.candidates]
        burdens = self._crews.move_burden[stop[self.candidates, None], stop[near]]
        burdens = burdens[np.isfinite(burdens) & (burdens > 0)]
        return float(np.median(burdens)) if len(burdens) else 0.0

    def price(self, model: Model, prices: np.ndarray, shares: np.ndarray, moves: float) -> None:
        """Build the estimate for these targets and prices. It and the MIP are as fine as so many moves afford."""
        params = self._params
        self._model, self._prices, self._shares = model, prices, shares
        zones = round(np.clip((moves / self.size / params.estimate.moves_for_a_zone) ** 0.5, *params.estimate.zones))
        self._nodes = 1 + int(params.choices.nodes_a_move * moves / self.size / (1 + len(self.candidates)))
        self._is_brief = moves < params.free_moves * self.size
        self.estimate = Estimate(model, shares, zones, params.estimate)
        values = tables.value_tables(self.estimate, self.estimate.option_values(prices))
        self._free = self._mending = Instance(self._options, self._crews, values, self._draws)
        if self._changes:
            self._mending = tables.with_changes(self._free, self._changes, params.choices)

    def instance(self, with_changes: bool) -> Instance:
        return self._mending if with_changes else self._free

    def opened(
        self, opening: Opening, best: Roster | None, with_changes: bool, rng: np.random.Generator, deadline: Deadline
    ) -> tuple[Roster, np.ndarray | None]:
        """The roster to anneal, and a mask of the options to keep to."""
        instance = self.instance(with_changes)
        if opening is Opening.PLAIN:
            instance = instance._replace(crews=instance.crews._replace(idle_price=0.0))
        roster = best.copy(instance) if best else Roster(instance)
        if best is None and with_changes and self._changes:
            roster.fill(self.last_starts(rng))
        if opening is Opening.PLAIN:
            return roster, None
        if opening is Opening.FREE and (best or with_changes):
            return roster, roster.harvest.cut if self._is_brief and not with_changes else None
        choice, cut = self._choice(with_changes, rng if best else None, deadline), roster.harvest.cut
        roster.drop(np.flatnonzero(cut & ~choice).tolist())
        roster.fill(self._starts_for(choice & ~cut, rng))
        if len(missing := np.flatnonzero(choice & ~roster.harvest.cut)):  # a third of the draws are for these
            newcomers = instance.draws.newcomers
            newcomers = ints(np.append(newcomers, np.resize(missing, len(newcomers) // 2)))
            roster.instance = instance._replace(draws=instance.draws._replace(newcomers=newcomers))
        return roster, choice

    def last_starts(self, rng: np.random.Generator) -> np.ndarray:
        """Those of the last plan, and some for the sites that have become mandatory since."""
        options = self._model.options
        starts = np.where(options.possible, self._changes.last.starts if self._changes else NOT_CUT, NOT_CUT)
        is_new = options.left_out(starts != NOT_CUT) & options.possible
        return np.where(is_new, self._starts_for(is_new, rng), starts)

    def _choice(self, with_changes: bool, rng: np.random.Generator | None, deadline: Deadline) -> np.ndarray:
        """By the MIP, with some noise if there is an `rng`; or if time runs out, by rounding the relaxation."""
        options, params = self._model.options, self._params.choices
        bonus = rng.normal(0, params.noise, len(options)) * options.volume if rng else np.zeros(len(options))
        if with_changes and self._changes:
            bonus -= params.change_weight * self._changes.by_start.min(axis=1)
        idle = params.idle_days * float(np.mean(self.fleet.output)) if self.fleet else 0.0
        nodes = self._nodes if rng else 1
        selection = FirstChoice(self._model, self._prices, self._shares, self.candidates, idle)
        choice = selection.choose(bonus, params.closeness * self.size * options.typical_volume, nodes, deadline)
        if choice is not None:
            return choice
        part, sites = self._shares.sum(axis=1), options.sites
        is_cut = (sites.members @ part > 0.5) | sites.greatest(options.mandatory)
        return np.isin(np.arange(len(options)), sites.best(np.where(options.possible, part, -1))[is_cut])

    def _starts_for(self, choice: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        """Each site's middle is drawn from where the relaxation has it."""
        model, cut = self._model, np.flatnonzero(choice)
        running = (self._shares[cut] + _TRACE * model.reach[cut]).cumsum(axis=1)
        period = (running < rng.random(len(cut))[:, None] * running[:, -1:]).sum(axis=1)
        first, after = model.calendar.spans[period].T
        starts = np.full(len(choice), NOT_CUT)
        starts[cut] = np.maximum(rng.integers(first, after) - model.options.days[cut] // 2, 0)
        return starts
