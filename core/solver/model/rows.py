"""Every limit that sites share is a row: use <= limit. A rule states its rows as data, which all algorithms read.

A *soft* row may be overdrawn, at a fine for each unit. Its price is then never above that fine.

A row is written in m³, or scaled so that a m³ of wood uses about one unit of it. Its price is then money per m³,
which lets one smoothing and one tolerance serve all rows.
"""

from __future__ import annotations

import copy
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix, vstack

from ...text import later
from .arrays import NONE, TINY, Entries, pick
from .calendar import Calendar, Harvest
from .network import Cells, Network

_MOST_REMEMBERED = 12_000_000  # figures


@dataclass(frozen=True)
class PacedUse:
    """A site uses `amount` at the even pace of its cut, of each period's `row`."""

    row: np.ndarray  # (periods,) or NONE
    amount: np.ndarray  # (options,)
    way_out: np.ndarray | None = None  # (options,) money that it may pay instead; only the bound's own rows have one


@dataclass(frozen=True)
class HaulUse:
    """Each m³ hauled from one of the case's `origins` to one of its `destinations` uses `amount` of `row`."""

    row: np.ndarray  # (periods, destinations) or NONE
    amount: np.ndarray  # (road states, origins, destinations) finite and not negative


class Blame(NamedTuple):
    """What is said of a site that a rule's rows keep out of the plan. The texts are marked with `later`."""

    cause: str  # a code for plan_sites
    sentence: str  # the site's reason
    noun: str  # for an order's reason: "more sites are held back mostly by ..."
    name: str = ""  # for {name} in the sentence


@dataclass(frozen=True)
class RowWords:
    """How the user is told of a rule's rows: in plan_limits, and so in the Summary and the report, and in reasons."""

    kind: str  # in plan_limits
    name_of: Callable[[int], str]  # a row, by its number within the block
    unit: Sequence[str] | str = later("m³")  # by row
    scale: np.ndarray | float = 1.0  # by row: how much of it one such unit is
    only_if_full: bool = False  # there are too many rows to list those with room
    blame: Blame | None = None
    available: np.ndarray | None = None  # by row: what the user has, if the limit is wider than that

    def unit_of(self, row: int) -> str:
        return self.unit if isinstance(self.unit, str) else self.unit[row]

    def scale_of(self, row: int) -> float:
        return float(self.scale[row] if isinstance(self.scale, np.ndarray) else self.scale)


@dataclass(frozen=True)
class RowBlock:
    """The rows of one rule. Row numbers count within the block."""

    name: str
    limits: np.ndarray
    by_cut: csr_matrix | None = None  # (rows, options) used by cutting a site at any time
    by_pace: PacedUse | None = None
    by_start: csr_matrix | None = None  # (rows, options * days); only for rows that the precedence implies
    by_haul: HaulUse | None = None
    by_arc: csr_matrix | None = None  # (rows, arcs) used by a m³ on an arc of the network
    fine: np.ndarray | float = np.inf  # money for each unit of overdraft; only for rows on hauls or arcs
    exclusive: bool = False  # a row has room for just one of its sites
    is_priced: np.ndarray | bool = True  # false for a row that asks more than its rule, which no bound may rest on
    rivalry: np.ndarray | None = None  # (rows,) rows with the same number tend to be dear together
    words: RowWords | None = None
    shared: np.ndarray | None = None  # (rows - 1,) in the limits of a row and of the next, but to be used only once


class PacedRows:
    """A `PacedUse` among all the rows."""

    def __init__(self, row: np.ndarray, use: PacedUse, calendar: Calendar) -> None:
        self.row, self.amount, self.way_out, self._calendar = row, use.amount, use.way_out, calendar
        self.rows = np.unique(row[row != NONE])
        self.parts = lru_cache(1 + _MOST_REMEMBERED // (calendar.horizon * len(self.rows) + 1))(self._find_parts)

    def _find_parts(self, days: int) -> np.ndarray:
        """(rows, starts) the part of a cut of so many days that falls in each row's periods."""
        return np.asarray(csr_matrix(self.rows[:, None] == self.row) @ self._calendar.shares_by_start(days).T)


def _by_source(amount: np.ndarray, network: Network) -> np.ndarray:
    """(road states, slots, sources) a `HaulUse`'s amounts, with nil where there is no haul."""
    origin, place = network.sources.origin, network.place[network.sources.assortment].T
    return np.where((origin == NONE) | (place == NONE), 0, amount[:, origin, place])


def _with_a_free_way_out(block: RowBlock) -> RowBlock:
    if block.by_pace is None or block.by_pace.way_out is None:
        return block
    return replace(block, by_pace=replace(block.by_pace, way_out=np.zeros(len(block.by_pace.way_out))))


class Rows:
    """All the blocks as one vector of rows. Only this class knows where each block lies in it."""

    def __init__(self, blocks: Iterable[RowBlock], calendar: Calendar, network: Network) -> None:
        self.blocks = list(blocks)
        self._calendar = calendar
        edges = np.cumsum([0, *(len(block.limits) for block in self.blocks)]).tolist()
        self._span = {block.name: slice(*edges[at : at + 2]) for at, block in enumerate(self.blocks)}
        self.limits = np.concatenate([block.limits for block in self.blocks]).astype(float)
        self.paced = self._paced_rows()
        self.hauled = [
            HaulUse(self._placed(block, block.by_haul.row), block.by_haul.amount)
            for block in self.blocks
            if block.by_haul and len(block.limits)
        ]
        self.source_amounts = [_by_source(use.amount, network) for use in self.hauled]
        self.by_cut = self._stacked([block.by_cut for block in self.blocks], network.options)  # (options, rows)
        self._by_start = self._stacked([block.by_start for block in self.blocks], network.options * calendar.horizon)
        self.by_arc = self._stacked([block.by_arc for block in self.blocks], len(network.arcs))  # (arcs, rows)
        self.by_arc += self._hauls_from_storages(network)

        self.on_hauls = self._each_row([block.by_haul is not None for block in self.blocks])
        self.on_flows = self.on_hauls | self._each_row([block.by_arc is not None for block in self.blocks])
        self.implied = self._each_row([block.by_start is not None for block in self.blocks])
        self.on_harvest = ~self.on_flows & ~self.implied
        self.on_choice = self.on_harvest & self._each_row([block.by_pace is None for block in self.blocks])
        self.exclusive = self._each_row([block.exclusive for block in self.blocks])
        self.is_priced = np.concatenate([np.broadcast_to(block.is_priced, len(block.limits)) for block in self.blocks])
        self.fine = np.concatenate([np.broadcast_to(block.fine, len(block.limits)) for block in self.blocks])
        self.soft = np.isfinite(self.fine)
        self.rivalry = self._rivalry()
        self.shared = np.zeros(len(self))  # with the next row
        for block in self.blocks:
            if block.shared is not None:
                self.shared[self[block.name]][:-1] = block.shared

    def __len__(self) -> int:
        return len(self.limits)

    def __getitem__(self, name: str) -> slice:
        return self._span[name]

    @cached_property
    def words(self) -> dict[str, RowWords]:
        """By the name of each block that has any."""
        return {block.name: block.words for block in self.blocks if block.words}

    def available(self, name: str) -> np.ndarray:
        """A block's limits as the user is told of them."""
        stated = self.words[name].available
        return self.limits[self[name]] if stated is None else stated

    def locate(self, rows: np.ndarray) -> tuple[str, np.ndarray]:
        """The name of the first row's block, and the numbers within it of the rows that lie there."""
        name, span = next((name, span) for name, span in self._span.items() if rows[0] < span.stop)
        return name, rows[(rows >= span.start) & (rows < span.stop)] - span.start

    def with_limits(self, name: str, limits: np.ndarray) -> Rows:
        changed = copy.copy(self)
        changed.limits = self.limits.copy()
        changed.limits[self[name]] = limits
        return changed

    def without_fines(self) -> Rows:
        """Every overdraft and every way out is free."""
        changed = copy.copy(self)
        changed.fine = np.where(self.soft, 0, np.inf)
        changed.blocks = [_with_a_free_way_out(block) for block in self.blocks]
        changed.paced = changed._paced_rows()
        return changed

    def fines(self, use: np.ndarray) -> np.ndarray:
        """(rows,) what this use pays for its overdrafts."""
        return np.asarray(np.where(self.soft, self.fine, 0) * np.maximum(use - self.limits, 0))

    def taken_from(self, other: Rows, values: np.ndarray) -> np.ndarray:
        """(rows,) a like model's values, for the blocks that have the same size in both; else zero."""
        taken = np.zeros(len(self))
        for name, span in self._span.items():
            if name in other._span and len(taken[span]) == len(values[other[name]]):
                taken[span] = values[other[name]]
        return taken

    @cached_property
    def keys(self) -> list[str]:
        """By which a later run knows each row: its block, and the sites that use it or else its number there."""
        users, keys = self.by_cut.tocsc().sorted_indices(), []
        for name, span in self._span.items():
            for number, row in enumerate(range(span.start, span.stop)):
                options = users.indices[users.indptr[row] : users.indptr[row + 1]].astype(np.int32)
                keys.append(f"{name} {zlib.crc32(options.tobytes()):x}" if self.exclusive[row] else f"{name} {number}")
        return keys

    def remembered(self, prices: np.ndarray) -> dict[str, float]:
        return {key: price for key, price in zip(self.keys, prices.tolist()) if price}

    def recalled(self, prices: Mapping[str, float]) -> np.ndarray:
        """Whatever they are, they give a valid bound."""
        return np.clip(np.nan_to_num([prices.get(key, 0.0) for key in self.keys], posinf=0), 0, self.fine)

    def cut_use(self, option: np.ndarray, harvest: Harvest) -> Entries:
        """What each of these cuts uses. `harvest` has one start for each entry of `option`."""
        parts = [Entries.of(self.by_cut, option)]
        if self._by_start.nnz:
            parts.append(Entries.of(self._by_start, option * self._calendar.horizon + harvest.starts))
        for paced in self.paced:
            shares = self._calendar.shares(harvest)
            cut, period = np.nonzero(shares * (paced.row != NONE))
            parts.append(Entries(cut, paced.row[period], paced.amount[option[cut]] * shares[cut, period]))
        return Entries.join(parts)

    def start_use(self, option: np.ndarray, start: np.ndarray) -> csr_matrix:
        """(cuts, rows) what each of these cuts uses of the rows that depend on its very first day."""
        return self._by_start[option.astype(int) * self._calendar.horizon + start]

    def harvest_use(self, harvest: Harvest) -> np.ndarray:
        """(rows,) what a whole harvest uses, before any wood is moved."""
        option = np.flatnonzero(harvest.cut)
        return self.cut_use(option, Harvest(harvest.starts[option], harvest.days[option])).by_row(len(self))

    def starts_that_fit(self, option: int, days: int, room: np.ndarray) -> np.ndarray:
        """(days of the plan,) whether a cut from that day would stay within the room left in the paced rows."""
        fits = np.ones(self._calendar.horizon, bool)
        for paced in self.paced:
            use = paced.amount[option] * paced.parts(days)
            fits &= (use <= np.maximum(room[paced.rows, None], 0)).all(axis=0)
        return fits

    def haul_use(self, network: Network, cells: Cells, way: np.ndarray) -> Entries:
        """What a m³ of each cell uses on the haul with which its way begins."""
        if not self.hauled:
            return Entries.join([])
        origin = network.sources.origin[network.lots.source[cells.lot]]
        (period, slot) = network.haul_of(cells, way)
        place = np.where(origin == NONE, NONE, network.place[network.lots.assortment[cells.lot], slot])
        return self._haul_entries(network, origin, place, period)

    def cut_charges(self, prices: np.ndarray) -> np.ndarray:
        """(options, periods) what each site would pay for its rows, were it all cut in that period."""
        charges = np.repeat((self.by_cut @ prices)[:, None], self._calendar.periods, axis=1)
        for paced in self.paced:
            charges += np.outer(paced.amount, pick(prices, paced.row, 0))
        return charges

    def _haul_entries(self, network: Network, origin: np.ndarray, place: np.ndarray, period: np.ndarray) -> Entries:
        parts = []
        for use in self.hauled:
            row, amount = use.row[period, place], use.amount[network.road_state[period], origin, place]
            haul = np.flatnonzero((place != NONE) & (row != NONE) & (amount > TINY))
            parts.append(Entries(haul, row[haul], amount[haul]))
        return Entries.join(parts)

    def _hauls_from_storages(self, network: Network) -> csr_matrix:
        nodes, arcs = network.nodes, network.hauls
        tail, head = network.arcs.tail[arcs], network.arcs.head[arcs]
        use = self._haul_entries(network, network.origin_of(tail), nodes.place[head], nodes.period[tail]).owned_by(arcs)
        return csr_matrix((use.amount, (use.owner, use.row)), self.by_arc.shape)

    def _paced_rows(self) -> list[PacedRows]:
        return [
            PacedRows(self._placed(block, block.by_pace.row), block.by_pace, self._calendar)
            for block in self.blocks
            if block.by_pace and len(block.limits)
        ]

    def _placed(self, block: RowBlock, row: np.ndarray) -> np.ndarray:
        return np.where(row == NONE, NONE, row + self[block.name].start)

    def _stacked(self, matrices: list[csr_matrix | None], columns: int) -> csr_matrix:
        filled = [
            csr_matrix((len(block.limits), columns)) if matrix is None else matrix
            for block, matrix in zip(self.blocks, matrices)
        ]
        return vstack(filled, format="csr").T.tocsr()

    def _each_row(self, by_block: list) -> np.ndarray:
        return np.repeat(by_block, [len(block.limits) for block in self.blocks])

    def _rivalry(self) -> np.ndarray:
        numbers = np.full(len(self), NONE)
        for block in self.blocks:
            if block.rivalry is not None:
                numbers[self[block.name]] = numbers.max(initial=NONE) + 1 + block.rivalry
        return numbers
