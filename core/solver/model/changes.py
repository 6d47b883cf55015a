"""The price of departing from the last plan. It steers the search, and is no part of the profit or of its bound."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..params import ChangeParams
from .arrays import NONE
from .calendar import NOT_CUT, Harvest
from .model import Model


@dataclass(frozen=True)
class LastPlan:
    """By site of the model."""

    season: np.ndarray  # its start before crews were named
    starts: np.ndarray  # and in the end
    is_overdue: np.ndarray  # it was to begin before the first day, so no day is its own any more
    crews: np.ndarray  # NONE where there was none
    delivered: np.ndarray  # (orders,) from the first day on
    prices: dict[str, float]  # that gave its bound
    crew_prices: dict[str, float]  # and its final bound


class Changes:
    def __init__(self, model: Model, last: LastPlan, price: float, params: ChangeParams) -> None:
        """`price` is for one site that is added, dropped or moved, far from the first day."""
        self.last, self.price, self.params, self._stands = last, price, params, model.sites.stands
        day, start = np.arange(model.calendar.horizon), self._stands.greatest(last.starts)[self._stands.of]
        was_cut, by_day = start != NOT_CUT, price * np.interp(day, params.urgent_days, (params.urgency, 1))
        whole = np.where(was_cut, by_day[start], 0)  # what dropping its stand costs
        shift = np.abs(day - start[:, None])
        moving = np.where(shift > params.near_days, np.maximum(by_day, whole[:, None]), params.slight * whole[:, None])
        moving[(shift == 0) | last.is_overdue[:, None]] = 0
        other_pattern = params.slight * whole * (last.starts == NOT_CUT)
        # (sites, days) what each start adds to the cost of a plan that cuts nothing
        self.by_start = np.where(was_cut[:, None], moving + (other_pattern - whole)[:, None], by_day)
        self.worthwhile = params.worthwhile * model.sites.typical_volume  # the least gain that is worth another round
        self._of_nothing = float(self._stands.greatest(whole).sum())
        self.crews: list[int] = self._stands.greatest(last.crews)[self._stands.of].tolist()
        self._other_crew = (params.crew * whole).tolist()

    def of_harvest(self, harvest: Harvest) -> float:
        return self._of_nothing + float(self.by_start[harvest.cut, harvest.starts[harvest.cut]].sum())

    def of_crew(self, site: int, crew: int) -> float:
        return 0.0 if self.crews[site] in (crew, NONE) else self._other_crew[site]

    def count(self, harvest: Harvest) -> int:
        """The stands that are added, dropped, or moved by more than a few days."""
        before, after = self._stands.greatest(self.last.starts), self._stands.greatest(harvest.starts)
        is_other = ((before == NOT_CUT) != (after == NOT_CUT)) | (np.abs(after - before) > self.params.near_days)
        return int(is_other.sum())
