"""Pricing, from the mills back: what a m³ is worth at each node of the network, and the arcs that it then takes.

A *transfer* is a haul between two storages within a period, and the other arcs are *exits*. Transfers can form
cycles, round which a smooth maximum would grow for ever. So the smooth worth allows one transfer in a row, and only
the sharp one, which gives the bound, allows any number.
"""

from __future__ import annotations

import numpy as np

from ...compiling.compiled import kernel
from ..model.network import SINK, Network
from .smooth import SHARP, second_share, smooth_max


class Onward:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._head = network.arcs.head.astype(np.int64)
        self._first_arc = np.searchsorted(network.arcs.tail, np.arange(len(network.nodes) + 1)).astype(np.int64)
        first_pile = np.searchsorted(network.nodes.period, np.arange(len(network.road_state) + 1))
        by_period = np.column_stack([first_pile[:-1], first_pile[1:]])
        self._layers = np.ascontiguousarray(np.vstack([[SINK + 1, first_pile[0]], by_period[::-1]]), np.int64)
        self._share = np.zeros(len(network.arcs))

    def worth(self, arc_gain: np.ndarray, width: float) -> np.ndarray:
        """(nodes,) -inf at a dead end."""
        with np.errstate(invalid="ignore"):  # uncompiled, a smooth maximum subtracts infinities
            return _node_worth(self._layers, self._first_arc, self._head, arc_gain, width, self._share)

    def arc_volumes(self, entering: np.ndarray) -> np.ndarray:
        """(arcs,) where the m³ that enter each node go, at the gains last given to `worth`."""
        return _arc_volumes(self._layers, self._first_arc, self._head, self._share, entering)


@kernel
def _node_worth(
    layers: np.ndarray, first_arc: np.ndarray, head: np.ndarray, gain: np.ndarray, width: float, share: np.ndarray
) -> np.ndarray:
    """Each layer is a range of nodes. Fills in the `share` of each arc against the choices before it."""
    worth, by_exit = np.zeros(len(first_arc) - 1), np.zeros(len(first_arc) - 1)
    for layer in range(len(layers)):
        first, after = layers[layer, 0], layers[layer, 1]
        for node in range(first, after):
            best = -np.inf
            for arc in range(first_arc[node], first_arc[node + 1]):
                if not first <= head[arc] < after:
                    value = gain[arc] + worth[head[arc]]
                    share[arc] = second_share(best, value, width)
                    best = smooth_max(best, value, width)
            by_exit[node] = best
        for _ in range(after - first):  # Bellman-Ford
            has_risen = False
            for node in range(first, after):
                best = by_exit[node]
                for arc in range(first_arc[node], first_arc[node + 1]):
                    if first <= head[arc] < after:
                        value = gain[arc] + by_exit[head[arc]]
                        share[arc] = 0.0
                        if value > best - width:
                            share[arc] = second_share(best, value, width)
                            best = smooth_max(best, value, width)
                worth[node] = best
                has_risen |= best > by_exit[node] + 2 * width
            if width > SHARP or not has_risen:
                break
            for node in range(first, after):
                by_exit[node] = worth[node]
    return worth


@kernel
def _arc_volumes(
    layers: np.ndarray, first_arc: np.ndarray, head: np.ndarray, share: np.ndarray, entering: np.ndarray
) -> np.ndarray:
    volume, arriving, exiting = np.zeros(len(head)), entering.copy(), np.zeros(len(entering))
    for layer in range(len(layers) - 1, -1, -1):
        first, after = layers[layer, 0], layers[layer, 1]
        for node in range(first, after):
            left = arriving[node]
            if left > 0:
                for arc in range(first_arc[node + 1] - 1, first_arc[node] - 1, -1):
                    if share[arc] > 0 and first <= head[arc] < after:
                        volume[arc] = left * share[arc]
                        exiting[head[arc]] += volume[arc]
                        left -= volume[arc]
                exiting[node] += left
        for node in range(first, after):
            left = exiting[node]
            if left > 0:
                for arc in range(first_arc[node + 1] - 1, first_arc[node] - 1, -1):
                    if share[arc] > 0 and not first <= head[arc] < after:
                        volume[arc] = left * share[arc]
                        arriving[head[arc]] += volume[arc]
                        left -= volume[arc]
    return volume
