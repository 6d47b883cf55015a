"""The *cuts* among which pricing chooses: each is a site with a first day and the day after its last.

At fixed prices a site is worth the same on all days of a period, and a cut is worth the mean over its days. So most
cuts need not be listed, because a listed one is always as good.

- Shifting a cut, or moving one of its ends, changes that mean in one direction until an end meets a *corner*: the
  edge of a period or of a window. So a best cut of the least length has an end at a corner, and a longer one has both.
- Named crews may take any longer than the least. But a cut of twice the least length or more splits into two cuts
  that are long enough, and is a blend of them, weighted by their days. Each part starts no earlier and ends no later,
  so it keeps to the same windows and roads. Hence the lengths from d to 2d - 1 stand for all lengths from d on.

A site that waits for a road may be held up to any day, so every day is a corner for its start. A corridor holds up
others, so all its cuts are listed.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...compiling.compiled import kernel
from ..model.model import Model


class Cuts(NamedTuple):
    """Sorted by stand, then by first day."""

    of_stand: np.ndarray  # (stands + 1,) each one's first cut
    site: np.ndarray
    first: np.ndarray
    after: np.ndarray


def list_cuts(model: Model, may_be_slower: np.ndarray) -> Cuts:
    """`may_be_slower` is a mask of the sites that may take more than their days."""
    sites, stands, (child, corridor) = model.sites, model.sites.stands, model.precedence.stand_pairs.T
    waits, holds_up = np.isin(np.arange(len(stands)), child), np.isin(np.arange(len(stands)), corridor)
    is_edge = np.isin(np.arange(model.calendar.horizon + 1), model.calendar.period_starts)
    least = sites.days.astype(np.int64)
    most = np.where(may_be_slower, 2 * least - 1, least)
    first_site = np.append(stands.first, len(sites)).astype(np.int64)
    given = first_site, np.ascontiguousarray(sites.allowed), least, most, is_edge, waits, holds_up
    of_stand = np.zeros(len(stands) + 1, np.int64)
    _write_cuts(*given, of_stand, np.empty((3, 0), np.int32))  # only to count them
    table = np.empty((3, of_stand[-1]), np.int32)
    _write_cuts(*given, of_stand, table)
    return Cuts(of_stand, *table)


@kernel
def _write_cuts(
    first_site: np.ndarray,
    allowed: np.ndarray,
    least: np.ndarray,
    most: np.ndarray,
    is_edge: np.ndarray,
    waits: np.ndarray,
    holds_up: np.ndarray,
    of_stand: np.ndarray,
    table: np.ndarray,
) -> None:
    count, horizon = 0, allowed.shape[1]
    for stand in range(len(waits)):
        for first in range(horizon):
            for site in range(first_site[stand], first_site[stand + 1]):
                if not allowed[site, first]:
                    continue
                from_corner = waits[stand] or is_edge[first] or not allowed[site, first - 1]
                for extra in range(most[site] - least[site] + 1):
                    after = first + least[site] + extra
                    ends_window = first + extra + 1 == horizon or not allowed[site, first + extra + 1]
                    to_corner = ends_window or is_edge[after]
                    may_be_best = (from_corner and to_corner) if extra else (from_corner or to_corner)
                    if may_be_best or holds_up[stand]:
                        if count < table.shape[1]:
                            table[0, count], table[1, count], table[2, count] = site, first, after
                        count += 1
                    if ends_window or not (from_corner or holds_up[stand]):
                        break
        of_stand[stand + 1] = count
