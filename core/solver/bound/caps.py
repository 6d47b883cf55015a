"""Rows that cap what one site can sell at one mill. They tighten the bound where orders are small beside the sites.

The relaxation may cut a tenth of a site and sell all of that to one small order, although the whole site could sell
no more there. But no order is overfilled, so in every plan, for each lot and mill:

    m³ that go straight there <= the room in the mill's orders while the lot can leave, if the site is cut; else 0.

Pricing these rows solves a knapsack for each lot. Why every plan obeys them:

- A cut of at most L days that begins in some period ends by a known one, and its wood leaves by the last one until
  which that period's wood may wait. Wood that goes straight to a mill arrives when it leaves. So the mill gets no more
  of it than its orders have room for in those periods, steady months included. The cap is the most of that over all
  first periods.
- Wood that goes to a storage is not counted, so it may reach any order at any time.
- Each pattern is an option with lots of its own, and an option that is not cut has no wood.
- Named crews may be as slow as they like, so each option becomes several *versions*, one for each class of lengths.
  They exclude each other, and a plan's cut is that of the version whose class holds its length. A slow version
  has wider caps. But it keeps at least the slowest crew from other work for the least days of its class.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.sparse import csr_matrix

from ..model.arrays import NONE, Entries
from ..model.model import Model
from ..model.network import Lots, Network, Sources
from ..model.options import Options, SiteIndex
from ..model.rows import RowBlock, Rows
from ..rules import fleet
from ..worth.hauls import LotRows
from ..worth.valuation import Valuation
from .pace import Pace

_NAME = "caps"
_MOST_DAYS = 29, 60, 90, 151  # of each class but the last: the longest cuts that touch 2, 3, 4 and 6 months


class Caps:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._most_days = np.append(_MOST_DAYS, max(_MOST_DAYS[-1], model.calendar.horizon) + 1)
        self._room = np.array([_room(model, days) for days in self._most_days])

    def share_over(self, prices: np.ndarray, shares: np.ndarray) -> float:
        """The share of a fractional harvest's wood that is over the caps, if its sites take their least days."""
        model, lots = self._model, self._model.network.lots
        cells = model.network.cells(shares)
        cells = cells.take(lots.option[cells.lot] != NONE)
        slot = Valuation(model, prices).best(cells)[1]
        length_class = np.searchsorted(self._most_days, model.options.days[lots.option[cells.lot]])
        room = self._room_of(length_class, lots.source[cells.lot])[np.arange(len(cells)), slot]
        return float(cells.volume @ np.maximum(1 - room / lots.volume[cells.lot], 0) / max(cells.volume.sum(), 1))

    def capped(self, pace: Pace) -> tuple[Model, Pace, LotRows]:
        """The model whose options are the versions, and whose last rows are the caps."""
        model, may_be_slower = self._model, pace.may_be_slower
        quickest = np.searchsorted(self._most_days, model.options.days)[:, None]
        classes = np.arange(len(self._most_days))
        option, length_class = np.nonzero((classes == quickest) | ((classes > quickest) & may_be_slower[:, None]))
        days = np.maximum(model.options.days[option], np.append(0, self._most_days)[length_class] + 1)
        options = _versions(model.options, option, days)
        network, lot_rows, caps = self._with_capped_lots(option, length_class)
        occupied = np.where(may_be_slower[option], pace.least_output(days), 0)
        blocks = [_for_versions(block, option, occupied, model.calendar.horizon) for block in model.rows.blocks]
        rows = Rows([*blocks, caps], model.calendar, network)
        rows.limits[: len(model.rows)] = model.rows.limits  # with the targets
        rows.fine[: len(model.rows)] = model.rows.fine
        precedence = replace(model.precedence, sites=options.sites)
        model = replace(model, options=options, precedence=precedence, network=network, rows=rows)
        lot_rows = lot_rows._replace(row=lot_rows.row + rows[_NAME].start)
        return model, replace(pace, may_be_slower=may_be_slower[option]), lot_rows

    def _room_of(self, length_class: np.ndarray, source: np.ndarray) -> np.ndarray:
        """(sources, slots)"""
        sources = self._model.network.sources
        return np.asarray(self._room[length_class, sources.keeping[source], sources.assortment[source]])

    def _with_capped_lots(self, option: np.ndarray, length_class: np.ndarray) -> tuple[Network, LotRows, RowBlock]:
        """Each version gets its option's lots. One that is over a cap gets a source of its own, to pay the price."""
        network = self._model.network
        lots, sources = network.lots, network.sources
        grown, stock = np.flatnonzero(lots.option != NONE), np.flatnonzero(lots.option == NONE)
        lots_of_option = csr_matrix(
            (lots.volume[grown], (lots.option[grown], grown)), (network.options, len(lots.option))
        )
        version, lot, _ = Entries.of(lots_of_option, option)
        by_assortment = np.argsort(lots.assortment[lot], kind="stable")
        version, lot = version[by_assortment], lot[by_assortment]
        room = self._room_of(length_class[version], lots.source[lot])
        is_over = (room < lots.volume[lot, None]) & np.isfinite(sources.gain).any(axis=0).T[lots.source[lot]]

        lots = replace(lots.only(np.append(lot, stock)), option=np.append(version, lots.option[stock]))
        sources, lots = _with_copied_sources(sources, lots, np.flatnonzero(is_over.any(axis=1)))

        over, slot = np.nonzero(is_over)
        row = np.arange(len(over))
        by_cut = csr_matrix((-room[over, slot], (row, version[over])), (len(row), len(option)))
        on_no_arc = csr_matrix((len(row), len(network.arcs)))  # yet they are rows on flows
        caps = RowBlock(_NAME, np.zeros(len(row)), by_cut, by_arc=on_no_arc)
        return (
            replace(network, lots=lots, sources=sources, options=len(option)),
            LotRows(row, slot, lots.source[over]),
            caps,
        )


def _with_copied_sources(sources: Sources, lots: Lots, chosen: np.ndarray) -> tuple[Sources, Lots]:
    """Each of the chosen lots gets a copy of its source."""
    copied, source = np.append(np.arange(len(sources)), lots.source[chosen]), lots.source.copy()
    source[chosen] = np.arange(len(sources), len(copied))
    by_assortment = np.argsort(sources.assortment[copied], kind="stable")
    copied, renumbered = copied[by_assortment], np.argsort(by_assortment)
    copies = Sources(
        sources.origin[copied], sources.assortment[copied], sources.keeping[copied], sources.gain[..., copied]
    )
    return copies, replace(lots, source=renumbered[source])


def _room(model: Model, days: int) -> np.ndarray:
    """(keepings, assortments, slots) the most m³ that a cut of so many days can send straight there; inf if no mill."""
    network, calendar, orders = model.network, model.calendar, model.network.orders
    is_buyer = orders.takes.T[:, None, :] & (network.place[:, :, None] == orders.mill) & ~orders.is_closing
    last_day = np.minimum(calendar.period_starts[1:] - 1 + days - 1, calendar.horizon - 1)
    room = np.zeros((len(network.roadside.days), *network.place.shape))
    for keeping, leaving_periods in enumerate(network.roadside.leaving_periods):
        for first, last_cut in enumerate(calendar.period_of_day[last_day]):
            periods = slice(first, last_cut + leaving_periods[last_cut])
            room[keeping] = np.maximum(room[keeping], is_buyer @ orders.most_within(periods))
    return np.where(is_buyer.any(axis=2), room, np.inf)


def _versions(options: Options, option: np.ndarray, days: np.ndarray) -> Options:
    """A cut of more days may start where the site's own may on that day and on each of the extra ones."""
    horizon, extra = options.allowed.shape[1], days - options.days[option]
    before = np.pad(np.cumsum(options.allowed, axis=1, dtype=np.int16), ((0, 0), (1, 0)))[option]
    after = np.minimum(np.arange(horizon) + extra[:, None] + 1, horizon)
    allowed = np.take_along_axis(before, after, axis=1) - before[:, :-1] > extra[:, None]
    sites = SiteIndex(options.sites.of[option])
    return Options(
        sites,
        options.yields[option],
        options.volume[option],
        options.cost[option],
        days,
        allowed,
        options.mandatory[option],
    )


def _for_versions(block: RowBlock, option: np.ndarray, occupied: np.ndarray, horizon: int) -> RowBlock:
    """`occupied` is the least of the crews' output that each version uses up."""
    if block.by_cut is not None:
        block = replace(block, by_cut=block.by_cut[:, option])
    if block.by_start is not None:
        block = replace(block, by_start=block.by_start[:, (option[:, None] * horizon + np.arange(horizon)).ravel()])
    if (paced := block.by_pace) is not None:
        amount = np.maximum(paced.amount[option], occupied) if block.name == fleet.NAME else paced.amount[option]
        way_out = None if paced.way_out is None else paced.way_out[option]
        block = replace(block, by_pace=replace(paced, amount=amount, way_out=way_out))
    return block
