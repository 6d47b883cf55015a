"""Rule 12 for pricing: the best period in which to leave the roadside, as a table of values.

Its first lines are for leaving in each period, and each further line is the better of two earlier ones. Periods of
cutting share such lines, so there are at most three more for each period, however long wood may wait (van Herk 1992).
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..model.network import Roadside


class Waiting(NamedTuple):
    first_pair: np.ndarray  # (keepings + 1,)
    pairs: np.ndarray  # (pairs, 2) the two earlier lines
    best_line: np.ndarray  # (keepings, periods) for wood that is cut in that period
    aged: np.ndarray  # (keepings, periods) money/m³ that wood would lose from the first period until this one


def waiting_of(roadside: Roadside) -> Waiting:
    first_pair, pairs, best_lines = [0], [], []
    for leaving_periods in roadside.leaving_periods:
        last = np.arange(len(leaving_periods)) + leaving_periods - 1
        new_pairs, best_line = _window_maxima(last.tolist())
        pairs += new_pairs
        first_pair.append(len(pairs))
        best_lines.append(best_line)
    return Waiting(
        first_pair=np.array(first_pair, np.int64),
        pairs=np.array(pairs, np.int64).reshape(-1, 2),
        best_line=np.array(best_lines, np.int64).reshape(roadside.aged.shape),
        aged=roadside.aged,
    )


def _window_maxima(last: list[int]) -> tuple[list[tuple[int, int]], list[int]]:
    """The pairs, and the line for the window from each period to its `last`.

    The periods fall into runs, each as long as the window of its first. Any window is then the end of one run and the
    start of the next: with windows of three, that from 2 to 4 is the end of run 0-2 and the start of run 3-5.
    """
    pairs: list[tuple[int, int]] = []

    def better_of(one: int, other: int) -> int:
        pairs.append((one, other))
        return len(last) + len(pairs) - 1

    best_line, first = list(range(len(last))), 0
    while first < len(last):
        after = last[first] + 1
        for period in range(after - 2, first - 1, -1):
            best_line[period] = better_of(best_line[period + 1], period)
        start_of_next = reached = after
        for period in range(first, after):
            while reached < last[period]:
                reached += 1
                start_of_next = better_of(start_of_next, reached)
            if last[period] >= after:
                best_line[period] = better_of(start_of_next, best_line[period])
        first = after
    return pairs, best_line
