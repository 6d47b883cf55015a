"""Rules 1 and 2: periods, and the even pace at which a cut spreads over them. Day 0 is the plan's first."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

NOT_CUT = -1


@dataclass(frozen=True)
class Harvest:
    """Which sites are cut, and when."""

    starts: np.ndarray  # (options,) NOT_CUT for a site that is left
    days: np.ndarray  # (options,)

    @property
    def cut(self) -> np.ndarray:
        return self.starts >= 0


def part_within(start: np.ndarray, days: np.ndarray | int, spans: np.ndarray) -> np.ndarray:
    """(cuts, spans) the part of each cut that falls in each span. A span is its first day and the day after it."""
    overlap = np.minimum((start + days)[:, None], spans[:, 1]) - np.maximum(start[:, None], spans[:, 0])
    return np.maximum(overlap, 0) / np.reshape(days, (-1, 1))


@dataclass(frozen=True)
class Calendar:
    period_starts: np.ndarray  # (periods + 1,) ends with the day after the plan

    @property
    def periods(self) -> int:
        return len(self.period_starts) - 1

    @property
    def horizon(self) -> int:
        return int(self.period_starts[-1])

    @cached_property
    def spans(self) -> np.ndarray:
        return np.column_stack([self.period_starts[:-1], self.period_starts[1:]])

    @cached_property
    def period_of_day(self) -> np.ndarray:
        return np.repeat(np.arange(self.periods), np.diff(self.period_starts))

    def by_period(self, by_day: np.ndarray) -> np.ndarray:
        return np.add.reduceat(by_day, self.period_starts[:-1])

    def shares(self, harvest: Harvest) -> np.ndarray:
        """(cuts, periods) the part of each cut that falls in each period."""
        shares, cut = np.zeros((len(harvest.starts), self.periods)), harvest.cut
        shares[cut] = part_within(harvest.starts[cut], harvest.days[cut], self.spans)
        return shares

    def shares_by_start(self, days: int) -> np.ndarray:
        """(days of the plan, periods) the shares of a cut of this length, for every start."""
        return part_within(np.arange(self.horizon), days, self.spans)

    def running_total(self, by_period: np.ndarray) -> np.ndarray:
        """(options, horizon + 1) an (options, periods) table added up over the days before each day."""
        total = np.zeros((len(by_period), self.horizon + 1))
        np.cumsum(by_period[:, self.period_of_day], axis=1, out=total[:, 1:])
        return total
