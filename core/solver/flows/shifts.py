"""The one step by which flows improve: a *shift* takes wood off a path that it uses and puts it on another.

A row's price rises with its use, so a shift goes on only until the two paths are worth the same.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...compiling.compiled import inner
from ..model.arrays import NONE
from ..model.network import SINK
from .layout import CutWood, FlatNetwork

DUST = 1e-10  # m³ that are rounding noise
_MOST_SEARCH_STEPS = 40
_LEVEL = 1e-9  # money/m³ between two paths that are worth the same


class Tolls(NamedTuple):
    """By row. Its price is `multiplier + stiffness * excess`, kept between nil and its fine."""

    excess: np.ndarray  # its use less its limit
    multiplier: np.ndarray
    stiffness: np.ndarray
    fine: np.ndarray
    price: np.ndarray


class Paths(NamedTuple):
    """The wood on the arcs, and how a m³ goes on from each node."""

    volume: np.ndarray  # (arcs,)
    net_gain: np.ndarray  # (arcs,) at the prices of the last look
    worth: np.ndarray  # (nodes,) likewise, on the best path to the sink
    best_arc: np.ndarray  # (nodes,) which begins that path
    used_arc: np.ndarray  # (nodes,) by which wood is taken off, or one that once had wood; NONE only if no arc has any


class Shift(NamedTuple):
    """The shift that is being weighed."""

    counts: np.ndarray  # of the rows, the arcs left and the arcs taken, in the next three
    rows: np.ndarray
    left: np.ndarray
    taken: np.ndarray
    is_listed: np.ndarray  # (rows,)
    change: np.ndarray  # (rows,) in use, for each m³ shifted


_ROWS, _LEFT, _TAKEN = range(3)


def blank_shift(rows: int, nodes: int) -> Shift:
    lists = (np.zeros(length, np.int32) for length in (3, rows, 4 * nodes + 4, nodes))
    return Shift(*lists, np.zeros(rows, bool), np.zeros(rows))  # type: ignore[call-arg]


@inner
def clear(shift: Shift) -> None:
    for at in range(shift.counts[_ROWS]):
        shift.change[shift.rows[at]] = 0.0
        shift.is_listed[shift.rows[at]] = False
    shift.counts[_ROWS] = shift.counts[_LEFT] = shift.counts[_TAKEN] = 0


@inner
def _add_use(shift: Shift, row: int, amount: float) -> None:
    if not shift.is_listed[row]:
        shift.is_listed[row] = True
        shift.rows[shift.counts[_ROWS]] = row
        shift.counts[_ROWS] += 1
    shift.change[row] += amount


@inner
def add_haul(
    shift: Shift, graph: FlatNetwork, supply: CutWood, assortment: int, source: int, way: int, sign: float
) -> float:
    """The sign is 1 for the haul that wood takes, and -1 for the one that it leaves. Gives the gain for each m³."""
    period, slot = divmod(way, supply.haul_gain.shape[2])
    state = supply.road_state[period]
    for rule in range(graph.haul_row.shape[1]):
        row = graph.haul_row[assortment, rule, way]
        if row != NONE:
            _add_use(shift, row, sign * supply.haul_amount[source, rule, state, slot])
    return sign * (supply.haul_gain[source, state, slot] - supply.aged[supply.keeping[source], period])


@inner
def _add_arc(shift: Shift, graph: FlatNetwork, arc: int, sign: float) -> float:
    for use in range(graph.first_use[arc], graph.first_use[arc + 1]):
        _add_use(shift, graph.use_row[use], sign * graph.use_amount[use])
    return sign * graph.gain[arc]


@inner
def take_best_path(shift: Shift, graph: FlatNetwork, paths: Paths, node: int) -> float:
    """Gives the gain for each m³."""
    gain = 0.0
    while node != SINK:
        arc = paths.best_arc[node]
        if paths.used_arc[node] == NONE:
            paths.used_arc[node] = arc
        gain += _add_arc(shift, graph, arc, 1.0)
        shift.taken[shift.counts[_TAKEN]] = arc
        shift.counts[_TAKEN] += 1
        node = graph.head[arc]
    return gain


@inner
def worst_used_arc(graph: FlatNetwork, paths: Paths, node: int) -> int:
    worst, least = NONE, np.inf
    for arc in range(graph.first_arc[node], graph.first_arc[node + 1]):
        if paths.volume[arc] > DUST and paths.net_gain[arc] + paths.worth[graph.head[arc]] < least:
            worst, least = arc, paths.net_gain[arc] + paths.worth[graph.head[arc]]
    return worst


@inner
def leave_used_path(shift: Shift, graph: FlatNetwork, paths: Paths, node: int) -> tuple[float, float]:
    """Gives the gain for each m³, and the m³ that the path carries."""
    start, count, checkpoint, checked = node, 0, node, 0
    while node != SINK:
        arc = paths.used_arc[node]
        if arc == NONE or paths.volume[arc] <= DUST:
            arc = paths.used_arc[node] = worst_used_arc(graph, paths, node)
            if arc == NONE:
                break  # only dust comes here
        shift.left[count] = arc
        count += 1
        node = graph.head[arc]
        if node == checkpoint:
            _drop_cycle(shift, paths, checked, count)
            node, count, checkpoint, checked = start, 0, start, 0
        elif count > 2 * checked:  # Brent's way of finding a cycle
            checkpoint, checked = node, count
    gain, carried = 0.0, np.inf
    for at in range(count):
        gain += _add_arc(shift, graph, shift.left[at], -1.0)
        carried = min(carried, paths.volume[shift.left[at]])
    shift.counts[_LEFT] = count
    return gain, carried


@inner
def _drop_cycle(shift: Shift, paths: Paths, first: int, after: int) -> None:
    """Wood that circles between storages only costs money. The rows hear of this when their use is next counted."""
    circling = np.inf
    for at in range(first, after):
        circling = min(circling, paths.volume[shift.left[at]])
    for at in range(first, after):
        paths.volume[shift.left[at]] -= circling


@inner
def _margin(shift: Shift, tolls: Tolls, gain: float, volume: float) -> tuple[float, float]:
    """What one more m³ would gain after so many were shifted, and how fast that falls."""
    fall = 0.0
    for at in range(shift.counts[_ROWS]):
        row = shift.rows[at]
        change = shift.change[row]
        price = tolls.multiplier[row] + tolls.stiffness[row] * (tolls.excess[row] + volume * change)
        if price >= tolls.fine[row]:
            gain -= change * tolls.fine[row]
        elif price > 0:
            gain -= change * price
            fall += change * change * tolls.stiffness[row]
    return gain, fall


@inner
def best_volume(shift: Shift, tolls: Tolls, gain: float, most: float, friction: float) -> float:
    """The m³ to shift, by Newton's method within a bracket. A gain or loss under `friction` a m³ counts for nothing."""
    if _margin(shift, tolls, gain, 0.0)[0] <= friction:
        return 0.0
    low, high, volume = 0.0, most, most
    margin, fall = _margin(shift, tolls, gain, most)
    if margin >= -friction:
        return most
    for _ in range(_MOST_SEARCH_STEPS):
        if fall > 0 and low < volume + margin / fall < high:
            volume += margin / fall
        else:
            volume = (low + high) / 2
        margin, fall = _margin(shift, tolls, gain, volume)
        if abs(margin) <= _LEVEL + friction / 100:
            return volume
        if margin > 0:
            low = volume
        else:
            high = volume
    return low


@inner
def volume_over_limits(shift: Shift, tolls: Tolls, enforced: np.ndarray) -> float:
    """The m³ to shift so that no enforced row which the shift relieves is overdrawn."""
    volume = 0.0
    for at in range(shift.counts[_ROWS]):
        row = shift.rows[at]
        if shift.change[row] < 0 and enforced[row]:
            volume = max(volume, tolls.excess[row] / -shift.change[row])
    return volume


@inner
def carry_out(shift: Shift, paths: Paths, tolls: Tolls, volume: float) -> None:
    for at in range(shift.counts[_ROWS]):
        row = shift.rows[at]
        tolls.excess[row] += volume * shift.change[row]
        price = tolls.multiplier[row] + tolls.stiffness[row] * tolls.excess[row]
        tolls.price[row] = min(max(price, 0.0), tolls.fine[row])
    for at in range(shift.counts[_LEFT]):
        paths.volume[shift.left[at]] -= volume
    for at in range(shift.counts[_TAKEN]):
        paths.volume[shift.taken[at]] += volume


@inner
def hand_over(shift: Shift, paths: Paths, kept: np.ndarray, volume: float) -> None:
    """Move wood on the used path out of `paths`, and into the same arcs of `kept`."""
    for at in range(shift.counts[_LEFT]):
        paths.volume[shift.left[at]] -= volume
        kept[shift.left[at]] += volume
