"""A name that is written once for several rows, filled down. `outline.py` explains runs, followers and labels."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ...problems import Problem, Severity
from ...text import listing, tr
from ..raw import RawTable
from ..schema import Table
from . import blank_names, cells
from .blank_names import BlankMeans, BlankNames
from .columns import with_notes
from .outline import NamedRun, Outline
from .rows import ParsedRows

Evidence = Callable[[BlankNames], BlankMeans]
# The fields that no row can do without. Of those joined by "|", it needs one.
_NEEDED = {
    "orders": "mill_id assortment",
    "yields": "site_id assortment",
    "stock": "site_id species",
    "bucking": "species assortment",
    "opening": "storage_id|site_id assortment",
    "closing": "storage_id assortment",
    "actual_cuts": "site_id",
    "actual_deliveries": "order_id|mill_id date",
}
# The fields by which a list of things may be grouped. A blank there means that the thing is in no group.
_GROUPINGS = {"sites": ("lease", "category"), "crews": ("garage",), "trucks": ("garage",)}
# The fields in which a blank has a meaning: how to tell it from a name left out, and the fields of the name's owner.
_OPTIONAL: dict[str, list[tuple[str, Evidence, tuple[str, ...]]]] = {
    "orders": [("month", blank_names.by_indenting, ())],
    "yields": [("pattern", blank_names.of_patterns, ("site_id",))],
    "stock": [("class", blank_names.by_indenting, ("site_id",))],
    "bucking": [
        ("class", blank_names.of_classes, ("species",)),
        ("pattern", blank_names.of_patterns, ("species", "class")),
    ],
    "actual_cuts": [("date", blank_names.by_indenting, ())],
    "tariffs": [("assortment", blank_names.of_tariffs, ())],
    "limits": [],  # all its columns that pick sites
}
# What may be written once along with a name.
_DATES = "start", "end", "month", "year", "date"
_TERMS = "unit", "priority", "steady", "short_m3", "crew_id"
_DITTO = re.compile(r"""[-–— ]*(["“”„«»〃]{1,2}|''|//|\|\|)[-–— ]*|ditto|то же|тоже""")


def filled_down(table: Table, raw: RawTable, is_filtered: bool) -> RawTable:
    """Each name is repeated in the rows that it stands for, and a row that was only its heading is dropped.

    `is_filtered` says that rows may be missing, where `raw.numbers` has gaps.
    """
    if table.name not in {*_NEEDED, *_OPTIONAL, *_GROUPINGS} or raw.shapes is not None:
        return raw
    filling = _FillDown(table, Outline(table, raw, is_filtered))
    filling.spell_out_dittos()
    followers = filling.fill_needed()
    filling.fill_optional()
    filling.fill_groupings()
    filling.fill_what_goes_with(followers)
    return filling.result()


class _FillDown:
    def __init__(self, table: Table, outline: Outline) -> None:
        self.table = table
        self.outline = outline
        self._headings: set[int] = set()
        self._filled: dict[int, list[NamedRun]] = {}  # by column
        self._unsure: set[int] = set()  # of those columns, the ones in which other rows repeat their name
        self._doubts: dict[int, tuple[list[NamedRun], str]] = {}  # by column, with a further remedy

    def _columns(self, names: Sequence[str]) -> list[int]:
        return [self.outline.column_of[name] for name in names if name in self.outline.column_of]

    def _is_partly_blank(self, column: int) -> bool:
        labels = self.outline.labels_in(column)
        return any(labels) and not all(labels)

    def _fill(self, column: int, runs: list[NamedRun]) -> None:
        for run in runs:
            for row in run.followers:
                self.outline.put(row, column, self.outline.rows[run.head][column])
            if self.outline.is_heading(run.head):
                self._headings.add(run.head)
            self._filled.setdefault(column, []).append(run)

    def spell_out_dittos(self) -> None:
        outline = self.outline
        for column in outline.label_columns:
            labels = outline.labels_in(column)
            dittos = set(filter(_DITTO.fullmatch, set(labels)))
            for row in range(len(labels)) if dittos else ():
                if (
                    labels[row] in dittos
                    and outline.follows_its_neighbour(row)
                    and labels[row - 1] not in ("", *dittos)
                ):
                    self._fill(column, [NamedRun(row - 1, [row])])

    def fill_needed(self) -> list[int]:
        """Returns the rows that got a name."""
        choices = [self._columns(names.split("|")) for names in _NEEDED.get(self.table.name, "").split()]
        followers: set[int] = set()
        choice_of = {column: choice for choice in choices for column in choice}
        for column, choice in sorted(choice_of.items()):
            runs = self._runs_of_needed(column, choice) if self._is_partly_blank(column) else []
            self._fill(column, runs)
            followers.update(row for run in runs for row in run.followers)
        return sorted(followers)

    def _runs_of_needed(self, column: int, choice: list[int]) -> list[NamedRun]:
        """There are none if a blank is more likely a slip. It is then refused as missing.

        But a linked sheet gets new rows with the name written out, so there such a blank is filled with a warning.
        """
        outline = self.outline
        outer = outline.outer_columns(column)
        rows = range(len(outline.rows))
        if any(outline.repeats(row, column, outer) for row in rows if not self._is_ditto(row, column)):
            if not outline.raw.is_confirmed:
                return []
            self._unsure.add(column)
        first = next(row for row in rows if any(outline.labels(row, choice)) or self._is_data(row))
        if not any(outline.labels(first, choice)):  # the names may stand at the foot of their rows
            return []
        own = [*outline.beside(column), *([] if outline.id_column is None else [outline.id_column])]

        def may_join(run: NamedRun, row: int) -> bool:
            """A row of nothing but figures may be a subtotal, and one that would repeat the head is not its own."""
            has_own_label = not all(cells.is_blank(outline.raw.rows[row][other]) for other in own)
            repeats_the_head = outline.labels(row, own) == outline.labels(run.head, own)
            return has_own_label and not repeats_the_head and not any(outline.labels(row, choice))

        return outline.runs(column, outer, may_join)

    def _is_data(self, row: int) -> bool:
        """A heading is not, nor is a row of units under the header."""
        return any(self.outline.labels(row, self.outline.label_columns)) and not self.outline.is_heading(row)

    def _is_ditto(self, row: int, column: int) -> bool:
        return self.outline.rows[row][column] is not self.outline.raw.rows[row][column]

    def fill_optional(self) -> None:
        for column, evidence, owners in self._optional_columns():
            if not self._is_partly_blank(column):
                continue
            blanks = BlankNames(self.outline, column, owners)
            meaning = blanks.meaning(evidence)
            if meaning is BlankMeans.THE_NAME_ABOVE:
                self._fill(column, blanks.runs)
            elif meaning is BlankMeans.EITHER:
                self._doubts[column] = blanks.runs, tr("If not, move those rows above it.")

    def _optional_columns(self) -> Iterator[tuple[int, Evidence, list[int]]]:
        for column in self.outline.criteria:
            yield column, blank_names.of_limits, []
        for name, evidence, owners in _OPTIONAL.get(self.table.name, ()):
            for column in self._columns([name]):
                yield column, evidence, self._columns(owners)

    def fill_groupings(self) -> None:
        """A lease seldom has just one stand. So if no name is written twice, each stands for the rows below it."""
        for column in self._columns(_GROUPINGS.get(self.table.name, ())):
            labels = self.outline.labels_in(column)
            names = list(filter(None, labels))
            if not names or not labels[0] or len(set(names)) < len(names):
                continue
            runs = self._runs_within(column, set(range(len(labels))))
            if len(runs) > 1:
                self._fill(column, runs)
            elif runs:
                self._doubts[column] = runs, tr("If not, move those rows above it.")

    def fill_what_goes_with(self, followers: list[int]) -> None:
        """A contract's dates may be written once, beside its mill. They are filled down if no follower has its own."""
        outline = self.outline
        is_follower = set(followers)
        dates = self._columns(_DATES)
        undated = {row for row in followers if not any(outline.labels(row, dates))}
        for column in (*dates, *self._columns(_TERMS)) if followers else ():
            lacking = undated if column in dates else is_follower
            runs = self._runs_within(column, lacking)
            if column in dates and undated == is_follower:
                self._fill(column, runs)
                self._doubts.pop(column, None)
            elif runs and (column in dates or not any(outline.label(row, column) for row in followers)):
                self._doubts.setdefault(column, (runs, ""))

    def _runs_within(self, column: int, rows: set[int]) -> list[NamedRun]:
        return self.outline.runs(column, [], lambda _, row: row in rows)

    def result(self) -> RawTable:
        outline = self.outline
        if not self._filled and not self._doubts:
            return outline.raw
        notes = []
        for column, runs in self._filled.items():
            message = tr("{count} row(s) take the value above them: {names}.", **self._account(column, runs))
            if column in self._unsure:
                notes.append(self._note(Severity.WARNING, message, tr("If that is wrong, fill them in."), column, runs))
            else:
                notes.append(self._note(Severity.REPAIR, message, "", column, runs))
        for column, (runs, otherwise) in self._doubts.items():
            message = tr("{count} row(s) under {names} are left blank here.", **self._account(column, runs))
            remedy = f"{tr('If the value above is meant for them too, repeat it in each.')} {otherwise}".strip()
            notes.append(self._note(Severity.WARNING, message, remedy, column, runs))
        kept = [row for row in range(len(outline.rows)) if row not in self._headings]
        return with_notes(replace(outline.raw, rows=outline.rows).only(kept), notes)

    def _account(self, column: int, runs: list[NamedRun]) -> dict[str, object]:
        names = dict.fromkeys(cells.name(self.outline.rows[run.head][column]) for run in runs)
        return {"count": sum(len(run.followers) for run in runs), "names": listing(names)}

    def _note(self, severity: Severity, message: str, remedy: str, column: int, runs: list[NamedRun]) -> Problem:
        """It points at the first follower."""
        raw = self.outline.raw
        pointer = ParsedRows(self.table, raw, []).pointer(runs[0].followers[0])
        return pointer.saying(severity, message, remedy, raw.headers[column])
