"""A table seen as an outline, in which a name stands once at the head of a *run* of rows.

    site   pattern   assortment   volume
    A      long      log             600    the head of a run of sites, and of one of patterns
                     pulp            400    a *follower* in both
           short     log             800

A *label* is a cell that says what its row is about, as all but the volumes do here.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from ..raw import RawTable
from ..schema import BAND_FIELDS, Kind, Table
from . import cells
from .columns import criterion_columns, field_columns

Labels = tuple[str, ...]
_LABEL_KINDS = Kind.NAME, Kind.NAMES, Kind.DATE, Kind.SPANS, Kind.ANY


@dataclass
class NamedRun:
    head: int
    followers: list[int] = field(default_factory=list)


def label_of(cell: Any) -> str:
    """The form in which labels are compared. A blank is ""."""
    return "" if cells.is_blank(cell) else cells.fold(cells.name(cell))


class Outline:
    """Rows and columns go by their indices."""

    def __init__(self, table: Table, raw: RawTable, is_filtered: bool) -> None:
        self.raw = raw
        specs = field_columns(table, raw)
        self.column_of = {spec.name: column for spec, column in specs.items()}
        self.criteria = criterion_columns(table, raw)
        labels = [
            column
            for spec, column in specs.items()
            if (spec.kind in _LABEL_KINDS or spec.name in BAND_FIELDS) and spec.name not in (table.key, "unit")
        ]
        self.label_columns = sorted([*labels, *self.criteria])
        self.id_column = self.column_of.get(table.key)
        self.rows = list(raw.rows)  # a row is copied when it is changed
        self._labels: dict[int, list[str]] = {}  # by column, once it is asked for
        self._numbers = raw.numbers if is_filtered else None

    def labels_in(self, column: int) -> list[str]:
        if column not in self._labels:
            texts = {row[column] for row in self.rows if isinstance(row[column], str)}
            known = {text: label_of(text) for text in texts}  # a long table has few distinct ones
            written = (row[column] for row in self.rows)
            self._labels[column] = [known[cell] if isinstance(cell, str) else label_of(cell) for cell in written]
        return self._labels[column]

    def label(self, row: int, column: int) -> str:
        return self.labels_in(column)[row]

    def labels_by_row(self, columns: Sequence[int]) -> list[Labels]:
        return list(zip(*map(self.labels_in, columns))) if columns else [()] * len(self.rows)

    def rows_by_labels(self, columns: Sequence[int]) -> dict[Labels, list[int]]:
        found = defaultdict(list)
        for row, labels in enumerate(self.labels_by_row(columns)):
            found[labels].append(row)
        return found

    def labels(self, row: int, columns: Sequence[int]) -> Labels:
        return tuple(self.label(row, column) for column in columns)

    def beside(self, column: int) -> list[int]:
        """The other columns of labels."""
        return [other for other in self.label_columns if other != column]

    def number(self, row: int, name: str) -> float | None:
        """A field's figure, for weighing evidence alone. None if it is blank or unreadable."""
        try:
            return cells.share(self.rows[row][self.column_of[name]]) if name in self.column_of else None
        except cells.BadCell:
            return None

    def put(self, row: int, column: int, cell: Any) -> None:
        self.rows[row] = [*self.rows[row][:column], cell, *self.rows[row][column + 1 :]]
        self.labels_in(column)[row] = label_of(cell)

    def is_heading(self, row: int) -> bool:
        """Whether the user wrote nothing in the row but one name."""
        written = zip(self.raw.headers, self.raw.rows[row])
        return sum(header != "fid" and not cells.is_blank(cell) for header, cell in written) == 1

    def follows_its_neighbour(self, row: int) -> bool:
        """False where a layer's filter hides the row above, which may have begun another run."""
        return row > 0 and (not self._numbers or self._numbers[row] == self._numbers[row - 1] + 1)

    def are_grouped(self, columns: Sequence[int]) -> bool:
        """Whether the rows that agree in these columns lie together."""
        groups = [key for key, _ in groupby(self.labels_by_row(columns)) if any(key)]
        return len(groups) == len(set(groups))

    def outer_columns(self, column: int) -> list[int]:
        """Those to its left by which the rows are grouped. No run of this column passes from one group to the next."""
        outer: list[int] = []
        for other in self.label_columns[: self.label_columns.index(column)]:
            wider = [*outer, other]
            if len(set(self.labels_by_row(wider))) < len(self.rows) and self.are_grouped(wider):
                outer = wider
        return outer

    def repeats(self, row: int, column: int, outer: Sequence[int]) -> bool:
        """Whether the row writes out the name of the row above, which whoever names things once would not do."""
        columns = [*outer, column]
        return row > 0 and bool(self.label(row, column)) and self.labels(row, columns) == self.labels(row - 1, columns)

    def runs(self, column: int, outer: Sequence[int], may_join: Callable[[NamedRun, int], bool]) -> list[NamedRun]:
        """Those that have followers. The first blank row that may not join a run ends it."""
        found = []
        run = None
        names, groups = self.labels_in(column), self.labels_by_row(outer)
        for row, name in enumerate(names):
            if name or not self.follows_its_neighbour(row) or groups[row] != groups[row - 1]:
                run = None
                continue
            if names[row - 1]:
                run = NamedRun(row - 1)
                found.append(run)
            if run and may_join(run, row):
                run.followers.append(row)
            else:
                run = None
        return [run for run in found if run.followers]
