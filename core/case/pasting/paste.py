"""Rows that were copied from a spreadsheet: which column is which field, and its cells in that field's unit."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import permutations

from ...text import tr
from ..parsing import cells, units
from ..parsing.cells import Habits
from ..parsing.headers import guess_fields, is_remark
from ..raw import RawTable
from ..schema import Field, Kind, Table
from .layouts import SAYS_PER_KM, under_its_header

# Too loose to be aliases: a word of a header that only suggests its field, for the user to confirm.
_CLUES = {
    "mill_id": "mill customer buyer client destination покупатель клиент заказчик получатель",
    "assortment": "assortment product grade sort продукция",
    "volume": "volume quantity qty количество",
    "price": "price цена",
    "start": "from start since begins с начало",
    "end": "to end until till deadline по до окончание",
    "order_id": "order contract договор заявка",
    "min_km": "from от",
    "max_km": "to distance до расстояние",
    "rate_m3": "m3 м3 rate price tariff тариф ставка цена",
    "rate_m3km": "m3 м3 rate price tariff тариф ставка цена",
    "crew_id": "crew machine harvester team бригада комплекс",
    "rate_m3h": "output productivity rate m3 м3 выработка",
    "truck_id": "truck vehicle лесовоз машина",
    "payload": "load payload capacity m3 м3 воз",
    "hours_day": "hours часов часы",
    "weekdays": "days дней дни",
    "days_week": "days дней дни",
}
_OF_A_SHIFT = re.compile(r"shift|смен", re.IGNORECASE)  # a day may have two


@dataclass(frozen=True)
class Column:
    header: str
    field: str  # "" if it has none
    choices: list[str]  # the fields whose unit its header allows


@dataclass(frozen=True)
class Pasted:
    rows: list[list[str]]
    columns: list[Column] | None = None  # if the rows came under a header
    is_in_doubt: bool = False  # whether the user must say which column is which
    caution: str = ""  # a warning to show with that question


def _factor(spec: Field, header: str) -> float | None:
    """The factor from the unit that the header names to the field's; None if there is no exact one."""
    if spec.name == "payload":  # here a load is what is measured, and no unit
        header = re.sub(r"(?i)\bload\b", "", header)
    if spec.is_share and "%" in header:  # a spreadsheet may show 40% or hold 0.4
        return None
    try:
        units.refuse_other_measure(spec, header)
        return units.conversion(spec, header).factor
    except cells.BadCell:
        return None


def _clues(spec: Field, header: str) -> set[str]:
    """The words of a header that suggest the field."""
    is_misleading = _OF_A_SHIFT.search(header) or (spec.name == "rate_m3km" and not SAYS_PER_KM.search(header))
    if is_misleading or not _factor(spec, header):
        return set()
    return set(_CLUES.get(spec.name, "").split()).intersection(units.words_of(header))


def _suggests(spec: Field, header: str, spare: list[str], values: set[str], known: Sequence[str]) -> bool:
    """Whether a column seems to be this field: all its values are `known`, or no other spare header has its clues."""
    if values and values <= set(map(cells.fold, known)):
        return True
    clues = _clues(spec, header)
    return bool(clues) and sum(_clues(spec, other) == clues for other in spare) == 1


def _doubts(table: Table, raw: RawTable) -> tuple[str, set[str]]:
    """Where only a title names a unit: what to say of it, and the fields that it may be meant for."""
    titles = units.titles_with_a_unit(raw.titles, raw.headers)
    fields = {spec.name for spec in table.fields if units.has_unit(spec)}
    if table.name == "tariffs" and not titles and not any(map(SAYS_PER_KM.search, raw.headers)):
        titles = [title for title in raw.titles if SAYS_PER_KM.search(title)]
        fields = {"rate_m3"}
    return (tr(units.UNIT_IN_A_TITLE, value=titles[0]), fields) if titles else ("", set())


def as_shown(table: Table, shown: Collection[str]) -> Table:
    """For a grid that shows only one of a field and the older one that it replaces. That one answers to both names."""
    fields = {spec.name: spec for spec in table.fields}
    for new in (spec for spec in table.fields if spec.replaces):
        for kept, absent in permutations((new, table.field(new.replaces))):
            if kept.name in shown and absent.name not in shown:
                aliases = f"{kept.aliases} {absent.name} {absent.aliases}"
                fields[kept.name] = replace(kept, aliases=aliases, replaces="")
                del fields[absent.name]
    return replace(table, fields=tuple(fields.values()))


def pasted(table: Table, text: str, known: Mapping[str, Sequence[str]] | None = None) -> Pasted:
    """With a header, its columns are matched to the fields, and titles and totals are skipped.

    `known` are the values that some fields may have, such as the mills' names.
    """
    known = known or {}
    rows = [[cell.strip() for cell in row] for row in csv.reader(io.StringIO(text, newline=""), delimiter="\t")]
    width = max(map(len, rows), default=0)
    rows = [[*row, *[""] * (width - len(row))] for row in rows if any(row)]
    if not rows or (raw := under_its_header(table, rows, known.get("assortment", ()))) is None:
        return Pasted(rows)
    return _matched(table, raw, known)


def _matched(table: Table, raw: RawTable, known: Mapping[str, Sequence[str]]) -> Pasted:
    """Give each column that is not empty the field that its header names, or else one that it suggests."""
    named = {raw.headers.index(header): name for name, header in guess_fields(table, raw.headers).items()}
    used = [index for index in range(len(raw.headers)) if any(row[index] for row in raw.rows)]
    spare = [raw.headers[index] for index in used if index not in named]
    taken = set(named.values())
    caution, doubtful = _doubts(table, raw)
    is_in_doubt = bool(caution)
    columns = []
    for index in used:
        header = raw.headers[index]
        name = named.get(index, "")
        choices = [spec.name for spec in table.fields if _factor(spec, header)]
        if name not in choices and not (header and is_remark(header)):
            is_in_doubt = True
        if not name:
            values = {cells.fold(row[index]) for row in raw.rows} - {""}
            free = (table.field(choice) for choice in choices if choice not in taken)
            likely = (spec.name for spec in free if _suggests(spec, header, spare, values, known.get(spec.name, ())))
            name = next(likely, "")
            taken.add(name)
        is_safe = name in choices and name not in doubtful
        columns.append(Column(header or "?", name if is_safe else "", choices))
    return Pasted([[row[index] for index in used] for row in raw.rows], columns, is_in_doubt, caution)


def for_the_grid(table: Table, found: Pasted, fields: Sequence[str]) -> list[list[str]]:
    """The pasted rows in the units of `fields`, which has a name or "" for each column.

    Rows that hold only names are left out, as the starter workbook's do until they are filled in.
    """
    specs = {index: table.field(name) for index, name in enumerate(fields) if name}
    figures = [index for index, spec in specs.items() if spec.kind not in (Kind.NAME, Kind.NAMES)]
    rows = [list(row) for row in found.rows if not figures or any(row[index] for index in figures)]
    numbers = [index for index, spec in specs.items() if spec.kind is Kind.NUMBER]
    habits = Habits(*cells.number_habits(row[index] for row in rows for index in numbers))
    for index, column in enumerate(found.columns or ()):
        if index in numbers and (factor := _factor(specs[index], column.header) or 1) != 1:
            for row in rows:
                row[index] = row[index] and _multiplied(row[index], factor, habits)
    return rows


def _multiplied(cell: str, factor: float, habits: Habits) -> str:
    """A cell that is no number becomes such as "some × 1000", so that the user who corrects it sees the factor."""
    try:
        text = f"{cells.number(cell, habits) * factor:.6f}".rstrip("0").rstrip(".")
    except cells.BadCell:
        return f"{cell} × {factor:g}"
    if re.search(r"\.\d{3}$", text):  # three decimals could pass for thousands
        text += "0"
    return text.replace(".", habits.decimal or ".")
