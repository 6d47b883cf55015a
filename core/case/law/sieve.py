"""Rules 18 to 20 in turn, with an account of what each leaves of the stands."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..land import CONDITION, EXCLUDED, PAST_CUT, ZONE, PastCut, Restriction, Sifted, Zone
from ..model import HECTARE_M2, Settings, Site
from .conditions import Condition
from .ground import SCRAP_M2, Pieces, as_areas, covers, without_hairs

_LEAST_SHARE = 0.01  # of a stand. Less is left only where two boundaries were drawn a little apart
_UNTOUCHED_M2 = 1e-3  # a stand that loses less keeps its very shape
_MOST_NAMES = 12  # in a layer of zones, for each to have its own line in the account


class Lost(NamedTuple):
    """The ground that one rule takes: `shapes` less what is `left` of each, which may be None."""

    rule: str
    name: str
    shapes: np.ndarray
    left: np.ndarray


class _Layer(NamedTuple):
    """Zones or past cuts that have one line in the account."""

    rule: str
    name: str
    members: Sequence[Zone]
    pieces: Pieces


class Sieve:
    """Arrays are by stand."""

    def __init__(self, stands: Sequence[Site]) -> None:
        self._stands = stands
        self._given = np.array([stand.shape for stand in stands], object)
        self._given_m2 = np.nan_to_num(shapely.area(self._given))
        self._volume = np.array([stand.volume for stand in stands])
        self._left = self._given.copy()  # None once nothing is
        self._is_in = ~shapely.is_missing(self._given)  # whether it still counts in the account
        self._bans: dict[int, list[Restriction]] = defaultdict(list)
        self._layers: list[_Layer] = []
        self.account: list[Sifted] = []
        self.lost: list[Lost] = []
        self._count("", "")
        if any(stand.excluded for stand in stands):
            self._leave_out(EXCLUDED, "", np.array([bool(stand.excluded) for stand in stands]))

    def apply(self, condition: Condition) -> None:
        for row in np.flatnonzero(condition.fails).tolist():
            self._bans[row].append(Restriction(CONDITION, condition.name))
        self._leave_out(CONDITION, condition.name, condition.fails)

    def protect(self, zones: Sequence[Zone]) -> None:
        """The zones of one layer. Only those that are always closed take ground."""
        always = [zone for zone in zones if zone.closed is None]
        by_name = defaultdict(list)
        for zone in always:
            by_name[zone.name].append(zone)
        for name, members in by_name.items() if len(by_name) <= _MOST_NAMES else [(always[0].layer, always)]:
            self._take_out(ZONE, name, members)

    def take_past_cuts(self, cuts: Sequence[PastCut], settings: Settings) -> None:
        unknown = [cut for cut in cuts if cut.day >= (settings.inventory_date or 0)]  # to the inventory
        if unknown:
            self._take_out(PAST_CUT, "", [Zone(cut.name, "", cut.shape, 0.0, None, None) for cut in unknown])

    def stands(self) -> list[Site]:
        """Each as it is left. One of which nothing is left keeps its shape, and has a ban for all that lies on it."""
        bans = {row: list(found) for row, found in self._bans.items()}
        for row, ban in self._bans_on_lost_ground():
            bans.setdefault(row, []).append(ban)
        shares, found = self._shares(), []
        for row, stand in enumerate(self._stands):
            if self._left[row] is not None and self._left[row] is not self._given[row]:
                stand = stand.part(self._left[row], shares[row])
            if row in bans:
                stand = stand.banned(tuple(dict.fromkeys(bans[row])))
            found.append(stand)
        return found

    def _shares(self) -> np.ndarray:
        left_m2 = np.nan_to_num(shapely.area(self._left))
        has_area = self._given_m2 > 0
        return np.where(has_area, left_m2 / np.where(has_area, self._given_m2, 1), ~shapely.is_missing(self._left))

    def _count(self, rule: str, name: str) -> None:
        shares = self._shares() * self._is_in
        hectares, volume = shares @ self._given_m2 / HECTARE_M2, shares @ self._volume
        self.account.append(Sifted(rule, name, int(self._is_in.sum()), float(hectares), float(volume)))

    def _leave_out(self, rule: str, name: str, goes: np.ndarray) -> None:
        shapes = self._left[goes & self._is_in]
        self.lost.append(Lost(rule, name, shapes, np.full(len(shapes), None)))
        self._is_in &= ~goes
        self._count(rule, name)

    def _take_out(self, rule: str, name: str, zones: Sequence[Zone]) -> None:
        """Of every stand, since a pin may bring back one that is left out."""
        pieces = Pieces.of([zone.shape for zone in zones], [zone.buffer_m for zone in zones])
        self._layers.append(_Layer(rule, name, zones, pieces))
        row, piece = pieces.meeting(self._left)
        bars = [zones[owner].bars(self._stands[at].method) for at, owner in zip(row, pieces.owner[piece])]
        is_barred = np.array(bars, bool)
        rows, protected = covers(row[is_barred], pieces.tree.geometries[piece[is_barred]])
        before = self._left[rows]
        after = shapely.difference(before, protected)
        changes = (shapely.area(before) - shapely.area(after) > _UNTOUCHED_M2) | (shapely.area(before) == 0)
        rows, before = rows[changes], before[changes]
        after = as_areas(without_hairs(after[changes]), SCRAP_M2)
        after[~(shapely.area(after) > _LEAST_SHARE * self._given_m2[rows])] = None
        self._left[rows] = after
        counted = self._is_in[rows]
        self.lost.append(Lost(rule, name, before[counted], self._left[rows[counted]]))
        self._is_in &= ~shapely.is_missing(self._left)
        self._count(rule, name)

    def _bans_on_lost_ground(self) -> Iterator[tuple[int, Restriction]]:
        """The one that takes the most ground comes first."""
        rows = np.flatnonzero(shapely.is_missing(self._left) & ~shapely.is_missing(self._given)).tolist()
        found = []
        for layer in self._layers if rows else ():
            for (at, owner), common_m2 in layer.pieces.overlaps(self._given[rows]).items():
                zone = layer.members[owner]
                if common_m2 > 0 and zone.bars(self._stands[rows[at]].method):
                    found.append((common_m2, rows[at], Restriction(layer.rule, zone.name)))
        for _, row, ban in sorted(found, key=lambda entry: -entry[0]):
            yield row, ban

    def count_bans(self, rule: str, before: Sequence[Site], after: Sequence[Site]) -> None:
        """A line for a rule that bears on the final sites, if it has barred any of them."""
        shapes = [new.shape for old, new in zip(before, after) if new.excluded and not old.excluded]
        if not shapes:
            return
        self.lost.append(Lost(rule, "", np.array(shapes, object), np.full(len(shapes), None)))
        left = [site for site in after if not site.excluded and site.shape is not None]
        stands = len({stand.row for site in left for stand in site.stands})
        hectares, volume = sum(site.hectares for site in left), sum(site.volume for site in left)
        self.account.append(Sifted(rule, "", stands, hectares, volume))
