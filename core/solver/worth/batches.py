"""The compiled part of pricing at the roadside.

A *batch* is some sources of one assortment and keeping. The inner loops run over them and each does one thing, so that
the processor takes several sources at once.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...compiling.compiled import inner, kernel
from ..model.network import SURPLUS
from .smooth import second_share, smooth_max
from .waiting import Waiting

_MOST_SOURCES = 128  # in a batch


class Supply(NamedTuple):
    """The sources and their lots."""

    assortment: np.ndarray  # (sources,)
    keeping: np.ndarray  # (sources,)
    gain: np.ndarray  # (road states, slots, sources)
    amount: np.ndarray  # (blocks of rows on hauls, road states, slots, sources) that a m³ uses
    first_lot: np.ndarray  # (sources + 1,)
    lot_option: np.ndarray
    lot_volume: np.ndarray
    road_state: np.ndarray  # (periods,)


class Offer(NamedTuple):
    """What the places offer for wood."""

    stage: np.ndarray  # (periods, assortments) the period whose offer holds
    arrival: np.ndarray  # (periods, assortments, slots) what a m³ is worth there
    toll: np.ndarray  # (periods, assortments, slots, blocks) for each unit of the amount
    width: float  # of the smoothing


class Sent(NamedTuple):
    volume: np.ndarray  # like the arrival
    use: np.ndarray  # like the toll
    by_source: np.ndarray  # (slots, sources) m³; empty if not wanted


class _Batch(NamedTuple):
    sources: np.ndarray
    assortment: int
    keeping: int
    gain: np.ndarray  # (road states, slots, its sources)
    amount: np.ndarray  # (blocks, road states, slots, its sources)
    pairs: np.ndarray  # of `Waiting`


@kernel
def add_option_worth(supply: Supply, waiting: Waiting, offer: Offer, sources: np.ndarray, worth: np.ndarray) -> None:
    """`worth` is (options, periods)."""
    first, by_period = 0, np.empty(worth.shape[1])
    while first < len(sources):
        batch = _batch_from(supply, waiting, sources, first)
        first += len(batch.sources)
        lines = _lines(supply, waiting, offer, batch)
        best_line, aged = waiting.best_line[batch.keeping], waiting.aged[batch.keeping]
        for at, source in enumerate(batch.sources):
            for period in range(len(by_period)):
                by_period[period] = lines[best_line[period], at] + aged[period]
            for lot in range(supply.first_lot[source], supply.first_lot[source + 1]):
                option, volume = supply.lot_option[lot], supply.lot_volume[lot]
                for period in range(len(by_period)):
                    worth[option, period] += volume * by_period[period]


@kernel
def add_hauls(
    supply: Supply, waiting: Waiting, offer: Offer, sources: np.ndarray, shares: np.ndarray, sent: Sent
) -> None:
    """Follows the choices of `add_option_worth` backwards, with the m³ that take each."""
    first, periods = 0, shares.shape[1]
    while first < len(sources):
        batch = _batch_from(supply, waiting, sources, first)
        first += len(batch.sources)
        volumes = np.zeros((periods + len(batch.pairs), len(batch.sources)))
        best_line = waiting.best_line[batch.keeping]
        for at, source in enumerate(batch.sources):
            for lot in range(supply.first_lot[source], supply.first_lot[source + 1]):
                option, volume = supply.lot_option[lot], supply.lot_volume[lot]
                for period in range(periods):
                    if shares[option, period] > 0:
                        volumes[best_line[period], at] += volume * shares[option, period]
        if len(batch.pairs):
            _let_wait(batch.pairs, _lines(supply, waiting, offer, batch), offer.width, volumes)
        _let_leave(supply, offer, batch, volumes, sent)


@kernel
def _batch_from(supply: Supply, waiting: Waiting, sources: np.ndarray, first: int) -> _Batch:
    assortment, keeping = supply.assortment[sources[first]], supply.keeping[sources[first]]
    after, furthest = first, min(first + _MOST_SOURCES, len(sources))
    while after < furthest and supply.assortment[sources[after]] == assortment:
        if supply.keeping[sources[after]] != keeping:
            break
        after += 1
    members, (blocks, states, slots, _) = sources[first:after], supply.amount.shape
    gain = np.empty((states, slots, len(members)))
    amount = np.empty((blocks, states, slots, len(members)))
    _gather(supply.gain, members, gain)
    for block in range(blocks):
        _gather(supply.amount[block], members, amount[block])
    pairs = waiting.pairs[waiting.first_pair[keeping] : waiting.first_pair[keeping + 1]]
    return _Batch(members, assortment, keeping, gain, amount, pairs)


@inner
def _gather(table: np.ndarray, sources: np.ndarray, columns: np.ndarray) -> None:
    for state in range(table.shape[0]):
        for slot in range(table.shape[1]):
            for at in range(len(sources)):
                columns[state, slot, at] = table[state, slot, np.uint64(sources[at])]  # unsigned is quicker


@inner
def _fill_net(offer: Offer, batch: _Batch, period: int, state: int, slot: int, net: np.ndarray) -> None:
    """What a m³ of each source earns by a haul."""
    arrival = offer.arrival[period, batch.assortment, slot]
    for at in range(len(net)):
        net[at] = arrival + batch.gain[state, slot, at]
    for block in range(len(batch.amount)):
        toll = offer.toll[period, batch.assortment, slot, block]
        if toll > 0:
            for at in range(len(net)):
                net[at] -= toll * batch.amount[block, state, slot, at]


@kernel
def _lines(supply: Supply, waiting: Waiting, offer: Offer, batch: _Batch) -> np.ndarray:
    """The table of `Waiting`, with a column for each source."""
    size, (periods, _, slots), width = len(batch.sources), offer.arrival.shape, offer.width
    lines, net, best = np.empty((periods + len(batch.pairs), size)), np.empty(size), np.empty(size)
    for period in range(periods):
        if offer.stage[period, batch.assortment] == period:
            _fill_net(offer, batch, period, supply.road_state[period], SURPLUS, best)
            for slot in range(SURPLUS + 1, slots):
                if offer.arrival[period, batch.assortment, slot] > -np.inf:
                    _fill_net(offer, batch, period, supply.road_state[period], slot, net)
                    for at in range(size):
                        best[at] = smooth_max(best[at], net[at], width)
        aged = waiting.aged[batch.keeping, period]
        for at in range(size):
            lines[period, at] = best[at] - aged
    for pair in range(len(batch.pairs)):
        one, other = batch.pairs[pair, 0], batch.pairs[pair, 1]
        for at in range(size):
            best[at] = smooth_max(lines[one, at], lines[other, at], width)
        for at in range(size):
            lines[periods + pair, at] = best[at]
    return lines


@kernel
def _let_wait(pairs: np.ndarray, lines: np.ndarray, width: float, volumes: np.ndarray) -> None:
    """Passes the volumes, which are by line, down to the lines for leaving in each period."""
    size, first_line = lines.shape[1], len(lines) - len(pairs)
    moved = np.empty(size)
    for pair in range(len(pairs) - 1, -1, -1):
        line, one, other = first_line + pair, pairs[pair, 0], pairs[pair, 1]
        for at in range(size):
            moved[at] = volumes[line, at] * second_share(lines[one, at], lines[other, at], width)
        for at in range(size):
            volumes[other, at] += moved[at]
        for at in range(size):
            moved[at] = volumes[line, at] - moved[at]
        for at in range(size):
            volumes[one, at] += moved[at]


@kernel
def _let_leave(supply: Supply, offer: Offer, batch: _Batch, volumes: np.ndarray, sent: Sent) -> None:
    """Shares out among the slots the volumes that leave in each period."""
    size, (periods, _, slots), width = len(batch.sources), offer.arrival.shape, offer.width
    slot_share, best, net, left = np.empty((slots, size)), np.empty(size), np.empty(size), np.zeros(size)
    moved, used = np.empty(size), np.empty(size)
    for period in range(periods - 1, -1, -1):
        state = supply.road_state[period]
        for at in range(size):
            left[at] += volumes[period, at]
        if offer.stage[period, batch.assortment] < period or not _total(left):
            continue
        _fill_net(offer, batch, period, state, SURPLUS, best)
        for slot in range(SURPLUS + 1, slots):
            _fill_net(offer, batch, period, state, slot, net)
            for at in range(size):
                slot_share[slot, at] = second_share(best[at], net[at], width)
                best[at] = smooth_max(best[at], net[at], width)
        for slot in range(slots - 1, SURPLUS, -1):
            is_taken = False
            for at in range(size):
                moved[at] = left[at] * slot_share[slot, at]
                left[at] -= moved[at]
                is_taken |= moved[at] > 0
            if not is_taken:
                continue
            sent.volume[period, batch.assortment, slot] += _total(moved)
            for block in range(len(batch.amount)):
                for at in range(size):
                    used[at] = moved[at] * batch.amount[block, state, slot, at]
                sent.use[period, batch.assortment, slot, block] += _total(used)
            if len(sent.by_source):
                for at in range(size):
                    sent.by_source[slot, batch.sources[at]] += moved[at]
        left[:] = 0.0  # the rest is surplus


@inner
def _total(values: np.ndarray) -> float:
    """In two running sums, which do not wait for each other."""
    even, odd = values[len(values) - 1] if len(values) % 2 else 0.0, 0.0
    for pair in range(len(values) // 2):
        even += values[2 * pair]
        odd += values[2 * pair + 1]
    return even + odd
