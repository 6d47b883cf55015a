"""The rules as arrays, but for named crews, after Shabaev et al. 2020.

Choose for each site an option with a start day, or none, and for each m³ a way through the network, to

    maximise   revenue + surplus - cutting - roads - hauling - storage - waiting - fines
    such that  every corridor's road is ready in time, no clearing is too large, and every row's use is within its
               limit or pays its fine.

Money is in `unit`s, the case's typical price of one m³, so that tolerances mean the same in any currency.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .arrays import SLACK
from .calendar import Calendar, Harvest
from .clearings import Clearings
from .network import Network
from .options import Options, Precedence
from .rows import Rows

ORDERS, PRIORITIES = "orders", "priorities"  # the two blocks of rows that every algorithm may count on
M3_TOLERANCE = 1e-3
_PENALTY_FACTOR = 10.0  # a m³ that a level lacks outweighs this many m³ sent the worst way


@dataclass(frozen=True)
class Model:
    unit: float
    calendar: Calendar
    options: Options
    precedence: Precedence
    clearings: Clearings
    network: Network
    rows: Rows

    @property
    def targets(self) -> np.ndarray:
        """(levels,) m³ that each level of priority must get."""
        return -self.rows.limits[self.rows[PRIORITIES]]

    @property
    def short(self) -> np.ndarray:
        """(levels,) whether a level's target is less than its orders ask."""
        return self.targets < self.network.orders.asked

    def with_targets(self, targets: np.ndarray) -> Model:
        return replace(self, rows=self.rows.with_limits(PRIORITIES, -targets))

    def for_volume(self, level: int) -> Model:
        """The model whose "profit" is the volume delivered to a level, while the higher ones keep their targets."""
        targets = np.where(np.arange(len(self.targets)) < level, self.targets, 0)
        return replace(self.without_costs().with_targets(targets), unit=1.0, network=self.network.for_volume(level))

    def without_costs(self) -> Model:
        return replace(
            self, options=replace(self.options, cost=np.zeros(len(self.options))), rows=self.rows.without_fines()
        )

    def harvest(self, starts: np.ndarray) -> Harvest:
        return Harvest(starts, self.options.days)

    @cached_property
    def penalty(self) -> float:
        """Money/m³ that outweighs any choice between two ways for the wood, though not the cost of a site."""
        network = self.network
        gain, waiting = network.sources.gain, network.roadside.losses
        dearest_haul = -gain.min(initial=0, where=np.isfinite(gain)) + waiting.max(
            initial=0, where=np.isfinite(waiting)
        )
        widest = network.orders.price.max(initial=0) + abs(network.surplus_price) + dearest_haul
        widest += self.rows.fine.max(initial=0, where=self.rows.soft)
        return float(_PENALTY_FACTOR * (widest - network.arcs.gain.min(initial=0) + 1))

    @property
    def shortfall_cost(self) -> np.ndarray:
        """(levels,) the penalty for each m³ under a target, greater for a higher level."""
        return self.penalty * np.arange(len(self.targets), 0, -1)

    @cached_property
    def rivals(self) -> list[list[int]]:
        """For each option, those that an exclusive row keeps it from being cut with."""
        members = self.rows.by_cut[:, self.rows.exclusive]
        shared = (members @ members.T).tolil().rows
        return [[other for other in sharing if other != option] for option, sharing in enumerate(shared)]

    @cached_property
    def reach(self) -> np.ndarray:
        """(options, periods) whether some start of the site has it cut in the period."""
        first, after = self.calendar.spans.T
        starts_before = np.pad(np.cumsum(self.options.allowed, axis=1, dtype=np.int16), ((0, 0), (1, 0)))
        earliest = np.maximum(first - self.options.days[:, None] + 1, 0)
        return np.asarray(starts_before[:, after] > np.take_along_axis(starts_before, earliest, axis=1))

    def permits(self, harvest: Harvest) -> bool:
        """Whether a harvest obeys rules 2 to 6 and 21. Flows can then always be found, since wood may be surplus."""
        cut, rows = harvest.cut, self.rows
        return bool(
            self.options.allowed[cut, harvest.starts[cut]].all()
            and not self.options.left_out(cut).any()
            and self.precedence.holds(harvest)
            and not self.clearings.too_large(cut)
            and (rows.harvest_use(harvest) <= rows.limits + SLACK)[rows.on_harvest].all()
        )
