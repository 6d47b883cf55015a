"""Whether a blank under a name repeats it, in the fields where a blank has a meaning of its own.

A blank pattern counts for all patterns, a blank assortment in the tariffs for all others, and a blank lease in the
limits for all sites. So the name is filled down only on evidence. `outline.py` explains runs, followers and labels.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import cached_property
from itertools import combinations

from ..schema import BAND_FIELDS, CAP_FIELDS
from .outline import Labels, NamedRun, Outline

_WHOLE_TREE = 0.9, 1.005  # the shares of one species and class usually add up to this
_FIRST_BAND_KM = 1.0  # price lists may begin at 1 km


class BlankMeans(IntEnum):
    """The greater overrules the lesser, since one table is kept in one way."""

    ITSELF = 0
    EITHER = 1
    THE_NAME_ABOVE = 2


class BlankNames:
    """The blanks of one column. Its runs are those that filling it down would make."""

    def __init__(self, outline: Outline, column: int, owners: Sequence[int] = ()) -> None:
        """`owners` are the columns of what the names belong to, as a pattern belongs to a site."""
        self.outline = outline
        self.column = column
        self.outer = owners if owners and outline.are_grouped(owners) else outline.outer_columns(column)
        self._taken: dict[int, set[Labels]] = {}  # by head: the keys of its name's rows so far
        self.runs = outline.runs(column, self.outer, self._may_join)

    def name(self, row: int) -> str:
        return self.outline.label(row, self.column)

    @cached_property
    def _rows_of(self) -> dict[Labels, list[int]]:
        """By group and name."""
        return self.outline.rows_by_labels([*self.outer, self.column])

    @cached_property
    def _keys(self) -> list[Labels]:
        """What each row is about, apart from this column. The blanks before its first label may be followers too."""
        outline = self.outline
        columns = outline.beside(self.column)
        later = [place for place, column in enumerate(columns) if column > self.column]
        caps = [cap for cap in CAP_FIELDS if cap in outline.column_of]
        keys: list[Labels] = []
        for row, (name, labels) in enumerate(zip(outline.labels_in(self.column), outline.labels_by_row(columns))):
            key = list(labels)
            if keys and not name and (given := [place for place in later if labels[place]]):
                key[later[0] : given[0]] = keys[-1][later[0] : given[0]]
            keys.append((*key, *(cap for cap in caps if outline.number(row, cap) is not None)))
        return keys

    def _may_join(self, run: NamedRun, row: int) -> bool:
        """Not if the name would then have two rows for the same thing, nor if the row looks like one for everything."""
        outline = self.outline
        if outline.repeats(run.head, self.column, self.outer):
            return False
        others = outline.beside(self.column)
        last = (run.followers or [run.head])[-1]
        if any(outline.labels(last, others)) and not any(outline.labels(row, others)) and not outline.is_heading(last):
            return False
        named = self._rows_of[outline.labels(run.head, [*self.outer, self.column])]
        if any(cap in outline.column_of for cap in BAND_FIELDS):
            bands = (other for other in (*named, *run.followers) if not outline.is_heading(other))
            return not any(_overlap(outline, other, row) for other in bands)
        if run.head not in self._taken:
            self._taken[run.head] = {self._keys[other] for other in named if not outline.is_heading(other)}
        is_new = self._keys[row] not in self._taken[run.head]
        self._taken[run.head].add(self._keys[row])
        return is_new

    def runs_by_group(self) -> dict[Labels, list[NamedRun]]:
        found = defaultdict(list)
        for run in self.runs:
            found[self.outline.labels(run.head, self.outer)].append(run)
        return found

    def has_several_names(self, runs: Sequence[NamedRun]) -> bool:
        return len({self.name(run.head) for run in runs}) > 1

    def is_indented(self, run: NamedRun, row: int) -> bool:
        """Whether the follower differs from its head only to the right of this column, as in a printed outline."""
        left = [other for other in self.outline.label_columns if other < self.column]
        return self.outline.labels(row, left) == self.outline.labels(run.head, left)

    def meaning(self, evidence: Callable[[BlankNames], BlankMeans]) -> BlankMeans:
        if not self.runs:
            return BlankMeans.ITSELF
        if any(self.outline.is_heading(run.head) for run in self.runs) or self._followers_are_twins():
            return BlankMeans.THE_NAME_ABOVE
        return evidence(self)

    def _followers_are_twins(self) -> bool:
        """Whether most followers, left blank, would say again what one under another name says."""
        others = self.outline.beside(self.column)
        pairs = {(self.outline.labels(row, others), self.name(run.head)) for run in self.runs for row in run.followers}
        names_by_key = Counter(key for key, _ in pairs)
        return 2 * sum(count for count in names_by_key.values() if count > 1) > len(pairs)


def _overlap(outline: Outline, earlier: int, row: int) -> bool:
    """Whether a tariff's band covers distances of an earlier one. With no min_km, it begins where that one ends."""
    (earlier_low, earlier_high), (low, high) = (
        [outline.number(either, cap) for cap in BAND_FIELDS] for either in (earlier, row)
    )
    earlier_high, high = earlier_high or math.inf, high or math.inf
    if low is None:
        return high <= earlier_high
    return max(low, earlier_low or 0) < min(high, earlier_high)


def by_indenting(blanks: BlankNames) -> BlankMeans:
    """With no better evidence, blanks are in doubt only if they look like an outline."""
    is_indented = any(blanks.is_indented(run, row) for run in blanks.runs for row in run.followers)
    return BlankMeans.EITHER if is_indented else BlankMeans.ITSELF


def of_limits(blanks: BlankNames) -> BlankMeans:
    """Nobody scatters the limits on all sites among those of single leases."""
    is_outline = all(blanks.is_indented(run, row) for run in blanks.runs for row in run.followers)
    if is_outline and any(map(blanks.has_several_names, blanks.runs_by_group().values())):
        return BlankMeans.THE_NAME_ABOVE
    return by_indenting(blanks)


def of_tariffs(blanks: BlankNames) -> BlankMeans:
    """The bands for all other assortments would begin at the roadside, and would not overlap."""
    outline = blanks.outline
    if not any(cap in outline.column_of for cap in BAND_FIELDS):
        return BlankMeans.ITSELF
    if blanks.name(0) and blanks.has_several_names(blanks.runs):
        return BlankMeans.THE_NAME_ABOVE
    general = [row for row in range(len(outline.rows)) if not blanks.name(row)]
    begins_late = min(outline.number(row, "min_km") or 0 for row in general) > _FIRST_BAND_KM
    if begins_late or any(_overlap(outline, *pair) for pair in combinations(general, 2)):
        return BlankMeans.THE_NAME_ABOVE
    return BlankMeans.EITHER


def of_classes(blanks: BlankNames) -> BlankMeans:
    """A class of the bucking table is named once if its followers make its shares whole."""
    outline = blanks.outline
    shares = [outline.number(row, "share") or 0 for row in range(len(outline.rows))]
    whole = 100 if max(shares) > 1 else 1
    least, most = _WHOLE_TREE
    totals = [sum(shares[row] for row in (run.head, *run.followers)) / whole for run in blanks.runs]
    if all(least <= total <= most for total in totals) or any(
        map(blanks.has_several_names, blanks.runs_by_group().values())
    ):
        return BlankMeans.THE_NAME_ABOVE
    has_patterns = "pattern" in outline.column_of  # each of which has shares of its own
    return BlankMeans.ITSELF if min(totals) > most and not has_patterns else BlankMeans.EITHER


def of_patterns(blanks: BlankNames) -> BlankMeans:
    rows_of = blanks.outline.rows_by_labels(blanks.outer)
    return max(_of_one_owners_patterns(blanks, rows_of[owner], runs) for owner, runs in blanks.runs_by_group().items())


def _of_one_owners_patterns(blanks: BlankNames, rows: list[int], runs: list[NamedRun]) -> BlankMeans:
    """The same trees give about the same volume, however they are bucked. Common rows seldom lie between patterns."""
    heads = [row for row in rows if blanks.name(row)]
    if len(heads) < 2 or len({blanks.name(row) for row in heads}) < len(heads):
        return BlankMeans.ITSELF
    if blanks.has_several_names(runs):
        return BlankMeans.THE_NAME_ABOVE
    figure = {row: blanks.outline.number(row, "volume") or blanks.outline.number(row, "share") or 0 for row in rows}
    (run,) = runs
    following = sum(figure[row] for row in run.followers)
    if_common = [figure[head] + following for head in heads]
    if_filled = [figure[head] + (following if head == run.head else 0) for head in heads]
    filling_evens = min(if_filled) * max(if_common) > min(if_common) * max(if_filled)
    if run.head == heads[-1]:
        return BlankMeans.EITHER if filling_evens else BlankMeans.ITSELF
    return BlankMeans.THE_NAME_ABOVE if filling_evens else BlankMeans.EITHER
