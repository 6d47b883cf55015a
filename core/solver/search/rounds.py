"""How long each round of the search is."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...progress import Deadline
from .params import SearchParams

_FIRST_SECONDS = 1.0  # for the first plan, however short the time limit
_FIRST_SHARE = 0.3  # of the time left, at most
_FIRST_ROUNDS_A_SLICE = 12  # a slice of work on the bound may take so many times as long as the first round
_FLOWS_FOR_A_POLISH = 3  # time for so many flows must be left over, or the last long round takes it all


class Round(NamedTuple):
    moves: float  # for each thread
    is_by_the_clock: bool  # then the moves are only a forecast
    length: float  # as a share of the longest round so far, which it may be itself
    for_moves: Deadline
    for_flows: Deadline


class Rounds:
    """Each is longer than the last, until there would be no time for another. That one takes most of what is left."""

    def __init__(self, cut: float, candidates: int, params: SearchParams) -> None:
        """`cut` is about how many sites a plan has."""
        self._params = params
        self.count = 0  # so far
        self.moves = max(params.least_moves, params.first_moves * cut)  # in the next
        self.flow_seconds = 0.0  # that the flows of the latest took
        self._enough_moves = max(self.moves, params.most_moves * candidates**2)
        self._moves_a_second, self._most_moves, self._first_seconds = np.inf, 0.0, 0.0

    def next(self, deadline: Deadline, is_tightening: bool) -> Round:
        params, for_moves = self._params, deadline.earlier(self.flow_seconds)
        if not self.count:
            return Round(self.moves, False, 1.0, for_moves.share(_FIRST_SHARE).at_least(_FIRST_SECONDS), deadline)
        needed = self.moves * (1 + params.growth) / self._moves_a_second + self.flow_seconds
        if is_tightening:
            needed = max(needed, _FIRST_ROUNDS_A_SLICE * self._first_seconds)
        is_last = needed > for_moves.left
        if is_last and (1 - params.last_share) * for_moves.left > _FLOWS_FOR_A_POLISH * self.flow_seconds:
            for_moves = for_moves.share(params.last_share)
        moves = self._moves_a_second * for_moves.left if is_last else self.moves
        return Round(moves, is_last, min(1.0, moves / self._most_moves), for_moves, deadline)

    def ended(self, round_: Round, seconds: float, moves_a_second: float) -> None:
        self.count += 1
        self.moves = min(self.moves * self._params.growth, self._enough_moves)
        self._most_moves = max(self._most_moves, round_.moves)
        self._moves_a_second, self._first_seconds = moves_a_second, self._first_seconds or seconds
