"""The price of departing from the last plan. It steers the search, and is no part of the profit or of its bound."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .arrays import NONE
from .calendar import NOT_CUT, Harvest
from .model import Model


@dataclass(frozen=True)
class ChangeParams:
    """What a change of the last plan costs, as a multiple of the price; and the price, if the user gives none."""

    urgency: float = 3.0  # in the coming weeks
    urgent_days: tuple[int, int] = (28, 84)  # between these it falls to 1
    near_days: int = 3
    slight: float = 0.1  # for a shift of no more days, or for another pattern
    waiting_days: float = 7.0  # a begun site pays the urgent price once for each so many that it waits
    crew: float = 0.5  # for another crew
    gaps: float = 5.0  # changing every site costs so many times the wanted gap
    widest_gap: float = 0.005  # a wider one counts as this
    least_margin: float = 0.1  # of the revenue: stands in for a smaller profit
    trifle: float = 1e-5  # of a site's profit: the least price


class Hauls(NamedTuple):
    origin: np.ndarray  # a number in the case's `origins`
    destination: np.ndarray  # and in its `destinations`
    assortment: np.ndarray
    period: np.ndarray
    volume: np.ndarray

    @staticmethod
    def join(*parts: Hauls) -> Hauls:
        return Hauls(*map(np.concatenate, zip(*parts)))


@dataclass(frozen=True)
class LastPlan:
    """By option of the model."""

    starts: np.ndarray
    is_overdue: np.ndarray  # it was to begin before the first day, so no day is its own any more
    is_begun: np.ndarray  # it had best be finished at once, whatever that plan had
    crews: np.ndarray  # NONE where there was none
    prices: dict[str, float]  # that gave its bound


class Changes:
    def __init__(self, model: Model, last: LastPlan, price: float, params: ChangeParams) -> None:
        """`price` is for one site that is added, dropped or moved, far from the first day."""
        self.last, self.price, self.params, self._sites = last, price, params, model.options.sites
        day, start = np.arange(model.calendar.horizon), self._sites.greatest(last.starts)[self._sites.of]
        was_cut = start != NOT_CUT
        by_day = price * np.interp(day, params.urgent_days, (params.urgency, 1))
        whole = np.where(was_cut, by_day[start], 0)  # what dropping its site costs
        shift = np.abs(day - start[:, None])
        moving = np.where(shift > params.near_days, np.maximum(by_day, whole[:, None]), params.slight * whole[:, None])
        moving[(shift == 0) | last.is_overdue[:, None]] = 0
        moving[last.is_begun] = price * params.urgency * day / params.waiting_days
        other_pattern = params.slight * whole * (last.starts == NOT_CUT)
        # (options, days) what each start adds to the cost of a plan that cuts nothing
        self.by_start = np.where(was_cut[:, None], moving + (other_pattern - whole)[:, None], by_day)
        self._of_nothing = float(self._sites.greatest(whole).sum())
        self.crews = self._sites.greatest(last.crews)[self._sites.of]
        self.handover = np.where(self.crews == NONE, 0, params.crew * whole)  # by option: the price of another crew

    def of_harvest(self, harvest: Harvest) -> float:
        return self._of_nothing + float(self.by_start[harvest.cut, harvest.starts[harvest.cut]].sum())

    def count(self, harvest: Harvest) -> int:
        """The sites that are added, dropped, or moved by more than a few days."""
        before, after = self._sites.greatest(self.last.starts), self._sites.greatest(harvest.starts)
        is_other = ((before == NOT_CUT) != (after == NOT_CUT)) | (np.abs(after - before) > self.params.near_days)
        return int(is_other.sum())
