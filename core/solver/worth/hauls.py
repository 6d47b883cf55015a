"""Pricing at the roadside: what each site's wood is worth in each period, and when and where it is then hauled."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

from ..model.arrays import NONE, pick
from ..model.model import Model
from .batches import Offer, Sent, Supply, add_hauls, add_option_worth
from .waiting import waiting_of

_ROUGH_WIDTH = 0.005  # with wider smoothing, the hauls of a rough stage are all priced alike
_ROUGH_DAYS = 20  # about the longest such stage


class LotRows(NamedTuple):
    """Rows that each count the m³ which one source sends to one slot."""

    row: np.ndarray
    slot: np.ndarray
    source: np.ndarray


class _Stages(NamedTuple):
    stage: np.ndarray  # (periods, assortments) wood that leaves in a period is hauled as though in this one
    rows: csr_matrix  # (periods * assortments * slots * blocks, rows) the rows on hauls that such a haul pays and uses


class HaulPricing:
    """The opening stock counts as one more option, the last."""

    def __init__(self, model: Model, lot_rows: LotRows | None) -> None:
        network, rows = model.network, model.rows
        sources, lots = network.sources, network.lots
        by_source = np.argsort(lots.source, kind="stable")
        self._network, self._lot_rows, self._lot_source = network, lot_rows, lots.source[by_source]
        self._supply = Supply(
            assortment=_whole(sources.assortment),
            keeping=_whole(sources.keeping),
            gain=np.ascontiguousarray(sources.gain.copy() if lot_rows else sources.gain, float),
            amount=np.ascontiguousarray(rows.source_amounts, float).reshape(len(rows.hauled), *sources.gain.shape),
            first_lot=_whole(np.searchsorted(self._lot_source, np.arange(len(sources) + 1))),
            lot_option=_whole(np.where(lots.option == NONE, network.options, lots.option)[by_source]),
            lot_volume=lots.volume[by_source].astype(float),
            road_state=_whole(network.road_state),
        )
        self._waiting, self._entry = waiting_of(network.roadside), _whole(network.entry)
        self._exact = self._rough = self._timing = _timing(model, network.stage)
        rough_stage = _rough_stages(model)
        if 2 * _count(rough_stage) < _count(network.stage):
            self._rough = _timing(model, rough_stage)

    def sources_of(self, options: np.ndarray) -> np.ndarray:
        """Those of a mask of options, and of the opening stock."""
        is_wanted = np.zeros(len(self._network.sources), bool)
        is_wanted[self._lot_source[np.append(options, True)[self._supply.lot_option]]] = True
        return _whole(np.flatnonzero(is_wanted))

    def option_worth(self, sources: np.ndarray, node_worth: np.ndarray, prices: np.ndarray, width: float) -> np.ndarray:
        """(options + 1, periods) what these sources would earn for each site, were it all cut in that period."""
        self._timing = self._rough if width > _ROUGH_WIDTH else self._exact
        toll = (self._timing.rows @ prices).reshape(*self._entry.shape, len(self._supply.amount))
        self._offer = Offer(self._timing.stage, pick(node_worth, self._entry, -np.inf), toll, float(width))
        if self._lot_rows:
            row, slot, source = self._lot_rows
            self._supply.gain[:, slot, source] = self._network.sources.gain[:, slot, source] - prices[row]
        worth = np.zeros((self._network.options + 1, len(self._entry)))
        add_option_worth(self._supply, self._waiting, self._offer, sources, worth)
        return worth

    def send(self, sources: np.ndarray, shares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """At the prices last given, the m³ that enter each node and the use of each row, for shares like the worth."""
        by_source = np.zeros(self._supply.gain.shape[1:] if self._lot_rows else (0, 0))
        sent = Sent(np.zeros(self._entry.shape), np.zeros(self._offer.toll.shape), by_source)
        add_hauls(self._supply, self._waiting, self._offer, sources, shares, sent)
        entering = np.bincount(self._entry.ravel() + 1, sent.volume.ravel(), len(self._network.nodes) + 1)[1:]
        use = sent.use.ravel() @ self._timing.rows
        if self._lot_rows:
            use[self._lot_rows.row] = by_source[self._lot_rows.slot, self._lot_rows.source]
        return entering.astype(float), use


def _whole(values: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(values, np.int64)


def _count(stage: np.ndarray) -> int:
    return int(np.count_nonzero(stage == np.arange(len(stage))[:, None]))


def _rough_stages(model: Model) -> np.ndarray:
    """Runs of periods in which an assortment's buyers and the roads stay the same. They steer, but prove nothing."""
    network, calendar = model.network, model.calendar
    outlet = np.where(pick(network.nodes.is_pile, network.entry, False), len(network.nodes), network.entry)
    begins = np.asarray(np.diff(outlet, axis=0, prepend=NONE).any(axis=2))
    for by_period in network.road_state, calendar.period_starts[:-1] // _ROUGH_DAYS:
        begins[np.diff(by_period, prepend=NONE) != 0] = True
    return np.maximum.accumulate(np.where(begins, np.arange(calendar.periods)[:, None], 0))


def _timing(model: Model, stage: np.ndarray) -> _Stages:
    """A stage's hauls spread evenly over its days."""
    network, rows, days = model.network, model.rows, np.diff(model.calendar.period_starts)
    row = np.full((*network.entry.shape, len(rows.hauled)), NONE)
    for block, use in enumerate(rows.hauled):
        row[..., block] = np.where(network.place == NONE, NONE, use.row[:, network.place])
    stage_days = np.zeros(stage.shape)
    np.add.at(stage_days, (stage, np.arange(stage.shape[1])), days[:, None])
    period, assortment, slot, blocks = np.nonzero(row != NONE)
    first = stage[period, assortment]
    haul = np.ravel_multi_index((first, assortment, slot, blocks), row.shape) if len(period) else period
    share = days[period] / stage_days[first, assortment]
    return _Stages(_whole(stage), csr_matrix((share, (haul, row[row != NONE])), (row.size, len(rows))))
