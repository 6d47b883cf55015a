"""Which of the planner's tables a sheet is, and how it will be read."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ...problems import CaseError, Problem, errors_in
from ...text import tr
from ..account import report_unused
from ..layouts.steps import as_answered, rearranged
from ..parsing import cells
from ..parsing.headers import columns_of, guess_table, is_figure, plain
from ..parsing.rows import parse_rows
from ..parsing.totals import is_total
from ..parsing.units import split_off_unit, words_of
from ..raw import Answers, RawTable
from ..reading.files import SHEET_SUFFIXES, opened, read_table
from ..reading.text_files import TEXT_SUFFIXES
from ..schema import BAND_FIELDS, RATE_FIELDS, TABLES, Field, Kind, Shape, Table
from ..title_units import seem_meant
from .clues import is_money
from .columns import (
    TABLES_OF_PRICES,
    Column,
    Known,
    Remembered,
    choices_for,
    filled_columns,
    lacking,
    matched,
    picks_no_sites,
)
from .parts import parts_of

BOOK_SUFFIXES = (*SHEET_SUFFIXES, *TEXT_SUFFIXES)
# Beginnings of the words that suggest a table, in the name of a sheet or its file, or in its title.
_NAME_CLUES = {
    "orders": "order contract sales quota demand заказ заявк договор поставк",
    "tariffs": "tariff haul freight transport cartage trucking rates тариф вывозк перевозк",
    "crews": "crew team squad gang harvester machine logging бригад комплекс",
    "trucks": "truck lorr fleet лесовоз автопарк",
    "bucking": "bucking recovery outturn yield mix split раскряж выход",
    "limits": "limit cap allowable aac licen quota лимит расчетн",
    "yields": "yield volumes объем",
    "stock": "stock запас",
    "mills": "mill customer завод потребител",
    "storages": "storage yard terminal склад",
    "garages": "garage depot гараж",
    "units": "unit conversion densit единиц коэффициент",
    "assortments": "assortment сортимент",
    "opening": "opening остатк",
    "closing": "closing переходящ",
    "actual_cuts": "actual felled production факт",
    "actual_deliveries": "actual delivered факт",
    "pins": "pins",
    "settings": "setting настройк",
}
BOOK_TABLES = tuple(TABLES[name] for name in _NAME_CLUES)
_BY_COLUMNS_ALONE = ("orders", "tariffs", "crews", "trucks", "bucking", "yields")  # the others look too much alike
_SHARES_OF_A_TREE = 0.5, 1.005
_COLUMNS_THAT_TELL = 4  # so many show which table it is, even if it lacks a field
_OWN_NAME, _COMPLETE = 4, 3  # in a sheet's likeness
_IDLE_WORDS = ("wood", "and", "per")
_SHORTEST_WORD = 3
_NO_RATE = re.compile(r"%|\b(km|miles?|hours?|days?|min|minimum|км)\b", re.IGNORECASE)
_MOST_ROWS_OF_SEVERAL = 5_000  # a longer sheet is one table
_SAMPLE_ROWS = 200  # enough to recognise a sheet
_PASSES = 2  # a column that is placed may change the layout, as the species' does in a table of recovery


@dataclass(frozen=True)
class BookSheet:
    file: Path
    name: str  # "" for a text file
    raw: RawTable
    part: str = ""  # which of the sheet's tables it is, if there are several

    @property
    def title(self) -> str:
        """Of the whole sheet."""
        return f"{self.file.stem} — {self.name}" if self.name not in ("", self.file.stem) else self.file.stem

    @property
    def label(self) -> str:
        return f"{self.title} ({self.part})" if self.part else self.title


@dataclass(frozen=True)
class SheetView:
    """A sheet as it will be read as one table. The columns that are left out are still there."""

    table: Table
    answers: Answers
    raw: RawTable
    columns: dict[int, Column]  # by their place in `raw`

    @property
    def without_a_column(self) -> list[list[Field]]:
        """What the table needs, and no column holds. Of each list, any one field will do."""
        return lacking(self.table, [column.field for column in self.columns.values() if column.field])

    @property
    def lacking(self) -> list[list[Field]]:
        return [specs for specs in self.without_a_column if specs[0].name not in self.answers.constants]

    @property
    def unread(self) -> list[str]:
        """The headers of the columns that count for nothing. In the limits, a column with no field picks the sites."""
        spare = [column.header for column in self.columns.values() if not column.field]
        if self.table.name == "limits":
            return [header for header in spare if header in self.answers.left_out]
        return [header for header in spare if not (header and is_total(header))]

    def values(self, name: str) -> set[str]:
        """The different names in a field's column."""
        columns = [at for at, column in self.columns.items() if column.field == name]
        return {value for at in columns for row in self.raw.rows for value in cells.names(row[at])}

    def is_fixed(self, header: str) -> bool:
        """Whether the layout has made this column, as it makes one of all the months."""
        return header in self.raw.mapping.values() and header not in self.answers.fields.values()

    def errors(self) -> list[Problem]:
        """Those that the sheet has by itself, as a cell that cannot be read."""
        problems: list[Problem] = []
        report_unused(parse_rows(self.table, as_answered(self.table, self.raw), problems))
        return errors_in(problems)

    def confirmed(self) -> Answers:
        """Once the user has seen it. Nothing more is said of an unread column, unless the plan would be wrong."""
        needed = {error.field for error in self.errors()}
        fields = dict(self.answers.fields)
        if self.table.name in TABLES_OF_PRICES:  # else a column of unknown units would be taken for other names
            fields.update({column.field: column.header for column in self.columns.values() if column.field == "unit"})
        left_out = {*self.answers.left_out, *(header for header in self.unread if header not in needed)}
        return replace(self.answers, fields=fields, left_out=tuple(sorted(left_out)))


def sheets_in(path: Path) -> list[BookSheet]:
    """Those that hold anything, and each table of one that holds several. Raises CaseError if there is none."""
    any_table = "yields"  # it may have the most rows
    if path.suffix.lower() in TEXT_SUFFIXES:
        sheets = [BookSheet(path, "", read_table(path, any_table))]
    else:
        with opened(path) as source:
            sheets = [BookSheet(path, name, source.table(name, name, any_table)) for name in source.names]
    if not any(sheet.raw.rows for sheet in sheets):
        raise CaseError.of(tr("The table has no rows."), tr("Fill it in, or leave it out."), path.name)
    return [part for sheet in sheets if sheet.raw.rows for part in _tables_of(sheet)]


def _tables_of(sheet: BookSheet) -> list[BookSheet]:
    parts = parts_of(sheet.raw) if len(sheet.raw.rows) <= _MOST_ROWS_OF_SEVERAL else {}
    return [replace(sheet, raw=raw, part=name) for name, raw in parts.items()] if len(parts) > 1 else [sheet]


def viewed(table: Table, raw: RawTable, answers: Answers, known: Known) -> SheetView:
    sheet = rearranged(table, answers.given_to(raw), known.get("assortment", ()))
    present = {name: header for name, header in answers.fields.items() if header in ("", *sheet.headers)}
    if present != answers.fields:  # a column has been renamed in the file
        return viewed(table, raw, replace(answers, fields=present), known)
    read_as = {header: name for name, header in columns_of(table, sheet).items()}
    headers = {at: sheet.headers[at] for at in filled_columns(sheet)}
    columns = {
        at: Column(header, read_as.get(header, ""), choices_for(table, header)) for at, header in headers.items()
    }
    return SheetView(table, answers, sheet, columns)


def rate_groups(table: Table, raw: RawTable, known: Known) -> list[str]:
    """Of tariffs that have a column of rates for each group of assortments, such as sawlogs: those headers."""
    if table.name != "tariffs" or not known.get("assortment"):
        return []
    view = viewed(table, raw, Answers(), {})
    likely = {column.header: column.field for column in matched(table, view.raw, known, {})}
    spare = [
        column.header
        for at, column in view.columns.items()
        if not column.field
        and likely[column.header] not in BAND_FIELDS
        and any(is_figure(row[at]) for row in view.raw.rows)
    ]
    rates = list(filter(is_money, spare)) or [header for header in spare if not _NO_RATE.search(header)]
    if len(rates) < 2 or "assortment" in likely.values():
        return []
    names, assortments = {_name_in(header) for header in rates}, set(map(cells.fold, known["assortment"]))
    if names <= assortments or (assortments <= names and len(assortments) > 1):
        return []  # the layout needs no help with these
    names_wood = any(_sharing_a_word(rates, name) for name in assortments)
    return rates if names_wood or not set(RATE_FIELDS).intersection(likely.values()) else []


def _name_in(header: str) -> str:
    return cells.fold(split_off_unit(header)[0])


def _sharing_a_word(headers: list[str], assortment: str) -> list[str]:
    """“Sawlogs” shares one with “Red log”, and so does “Logs” with “Pine sawlog”."""

    def is_within(text: str, other: str) -> bool:
        words = (word.removesuffix("s") for word in words_of(text) if word not in _IDLE_WORDS)
        return any(word in cells.fold(other) for word in words if len(word) >= _SHORTEST_WORD)

    return [header for header in headers if is_within(assortment, header) or is_within(_name_in(header), assortment)]


def _likely_rate_columns(headers: list[str], assortments: Sequence[str]) -> dict[str, str]:
    """“Red log” goes to “Sawlogs”, which alone holds one of its words. Others go to the one column that is left.

    A column that is called just as an assortment is for that one alone. Where doubt remains, the user must say.
    """
    fitting = {
        name: [header for header in headers if _name_in(header) == cells.fold(name)] or _sharing_a_word(headers, name)
        for name in assortments
    }
    of_groups = [header for header in headers if _name_in(header) not in map(cells.fold, assortments)]
    left = [header for header in of_groups if [header] not in fitting.values()] or of_groups
    return {name: (found or left)[0] for name, found in fitting.items() if len(found or left) == 1}


def proposed(
    table: Table, raw: RawTable, known: Known, remembered: Remembered, given: Answers = Answers()
) -> SheetView:
    """With the answers that the user has given before, or that the columns suggest."""
    view = viewed(table, raw, given, known)
    groups = rate_groups(table, raw, known)
    if groups and not given.rate_columns:
        rate_columns = _likely_rate_columns(groups, known["assortment"])
        view = viewed(table, raw, replace(given, rate_columns=rate_columns), known)
    for _ in range(_PASSES):
        answers = view.answers
        for (at, column), likely in zip(view.columns.items(), matched(table, view.raw, known, remembered)):
            if column.header in (*given.left_out, *groups) or view.is_fixed(column.header):
                continue
            if likely.field and likely.field != column.field:
                answers = answers.with_column(column.header, likely.field)
            elif remembered.get(plain(column.header)) == "" or (
                not likely.field and picks_no_sites(table, view.raw, at, known)
            ):
                answers = answers.with_column(column.header, "")
        if given == Answers():
            answers = replace(answers, takes_title_units=seem_meant(view.raw))
        view = viewed(table, raw, answers, known)
    return view


def _has_whole_shares(view: SheetView) -> bool:
    """Whether the shares of each species add up to most of a tree, and to no more."""
    rows = parse_rows(view.table, view.raw, [])
    totals: Counter[tuple[str, ...]] = Counter()
    for _, (share, *grade) in rows.records("share", "species", "class", "pattern"):
        totals[tuple(grade)] += share
    least, most = _SHARES_OF_A_TREE
    return bool(totals) and all(least <= total <= most for total in totals.values())


def _likeness(sheet: BookSheet, view: SheetView) -> float:
    """How much the sheet looks like the view's table; 0 if it does not.

    Each column that has a field counts 1. So do the table's clues in the file's name and in the title.
    Having all that the table needs counts 3, and a clue in the sheet's own name more than that. Of several
    tables on a sheet, each has its first header for a name.
    """
    table = view.table
    clues = tuple(_NAME_CLUES[table.name].split())

    def has_a_clue(text: str) -> bool:
        return guess_table(text) == table.name or any(
            word.startswith(clues) for word in re.findall(r"[^\W_]+", cells.fold(text))
        )

    by_name = _OWN_NAME * has_a_clue(sheet.part or sheet.name or sheet.file.stem)
    by_name += has_a_clue(f"{sheet.file.stem} {sheet.name if sheet.part else ''}")
    by_name += has_a_clue(" ".join(view.raw.titles))
    by_name += table.name == "limits" and has_a_clue(" ".join(view.raw.headers))  # it has no columns that tell
    placed = sum(bool(column.field) for column in view.columns.values())
    is_complete = not view.lacking
    has_enough = is_complete or (len(view.lacking) == 1 and placed >= _COLUMNS_THAT_TELL)
    by_columns = has_enough and table.name in _BY_COLUMNS_ALONE and placed >= max(2, len(view.columns) / 2)
    if table.name == "bucking":  # any table of small figures could be read as one
        is_whole = _has_whole_shares(view)
        by_columns, is_complete = by_columns and is_whole, is_complete and is_whole
    if table.name == "tariffs":  # a list of prices looks like one, but for the distances
        by_columns &= any("km" in column.field for column in view.columns.values())
    has_figures = any(str(cell)[:1].isdigit() for row in view.raw.rows for cell in row)
    by_name_alone = by_name >= 2 and has_figures and len(view.columns) > 1
    kinds = {table.field(column.field).kind for column in view.columns.values() if column.field}
    if is_complete and kinds <= {Kind.NAME, Kind.NAMES}:
        return 0  # none of its figures would be read
    if table.shape is Shape.POINT and not (view.values("lon") and view.values("lat")):
        return 0  # a list of mills with no places must not take the place of their layer
    if table.name == "units" and len(view.raw.rows) > len(view.values("unit")) and not view.values("assortment"):
        return 0  # factors by species or by mill, which the plan cannot use
    if not (by_columns or by_name_alone or (by_name and is_complete)):
        return 0
    return placed + by_name + _COMPLETE * is_complete


def likeliest_table(sheet: BookSheet, known: Known, remembered: Mapping[str, Remembered]) -> tuple[Table | None, float]:
    """With its likeness. `remembered` is by table."""
    sample = sheet.raw.only(list(range(min(len(sheet.raw.rows), _SAMPLE_ROWS))))
    views = [proposed(table, sample, known, remembered.get(table.name, {})) for table in BOOK_TABLES]
    likeness, best = max(((_likeness(sheet, view), view) for view in views), key=lambda pair: pair[0])
    return (best.table if likeness else None), likeness


def recognised(
    sheets: Sequence[BookSheet], known: Known, remembered: Mapping[str, Remembered]
) -> list[tuple[Table | None, bool]]:
    """Each sheet's likeliest table, and whether no other sheet is more like that table."""
    found = [likeliest_table(sheet, known, remembered) for sheet in sheets]
    best: dict[Table | None, int] = {}
    for at, (table, likeness) in enumerate(found):
        if table not in best or likeness > found[best[table]][1]:
            best[table] = at
    return [(table, table is not None and best[table] == at) for at, (table, _) in enumerate(found)]
