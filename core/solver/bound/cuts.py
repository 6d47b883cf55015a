"""The *cuts* among which pricing chooses: each is an option with a first day and the day after its last.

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
    """Sorted by site, then by first day."""

    of_site: np.ndarray  # (sites + 1,) each one's first cut
    option: np.ndarray
    first: np.ndarray
    after: np.ndarray


def list_cuts(model: Model, may_be_slower: np.ndarray) -> Cuts:
    """`may_be_slower` is a mask of the options that may take more than their days."""
    options, sites, (child, corridor) = model.options, model.options.sites, model.precedence.site_pairs.T
    waits, holds_up = np.isin(np.arange(len(sites)), child), np.isin(np.arange(len(sites)), corridor)
    is_edge = np.isin(np.arange(model.calendar.horizon + 1), model.calendar.period_starts)
    least = options.days.astype(np.int64)
    most = np.where(may_be_slower, 2 * least - 1, least)
    first_option = np.append(sites.first, len(options)).astype(np.int64)
    given = first_option, np.ascontiguousarray(options.allowed), least, most, is_edge, waits, holds_up
    of_site = np.zeros(len(sites) + 1, np.int64)
    _write_cuts(*given, of_site, np.empty((3, 0), np.int32))  # only to count them
    table = np.empty((3, of_site[-1]), np.int32)
    _write_cuts(*given, of_site, table)
    return Cuts(of_site, *table)


@kernel
def _write_cuts(
    first_option: np.ndarray,
    allowed: np.ndarray,
    least: np.ndarray,
    most: np.ndarray,
    is_edge: np.ndarray,
    waits: np.ndarray,
    holds_up: np.ndarray,
    of_site: np.ndarray,
    table: np.ndarray,
) -> None:
    count, horizon = 0, allowed.shape[1]
    for site in range(len(waits)):
        for first in range(horizon):
            for option in range(first_option[site], first_option[site + 1]):
                if not allowed[option, first]:
                    continue
                from_corner = waits[site] or is_edge[first] or not allowed[option, first - 1]
                for extra in range(most[option] - least[option] + 1):
                    after = first + least[option] + extra
                    ends_window = first + extra + 1 == horizon or not allowed[option, first + extra + 1]
                    to_corner = ends_window or is_edge[after]
                    may_be_best = (from_corner and to_corner) if extra else (from_corner or to_corner)
                    if may_be_best or holds_up[site]:
                        if count < table.shape[1]:
                            table[0, count], table[1, count], table[2, count] = option, first, after
                        count += 1
                    if ends_window or not (from_corner or holds_up[site]):
                        break
        of_site[site + 1] = count
