"""Rows that were copied from a spreadsheet: which column is which field, and its cells in that field's unit."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...text import tr
from ..parsing import cells, units
from ..parsing.cells import Habits
from ..parsing.headers import guess_fields, is_remark
from ..raw import RawTable
from ..schema import Field, Kind, Table
from .layouts import PER_KM, under_its_header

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
    caution: str = ""


def _factor(spec: Field, header: str) -> float | None:
    """From the unit that the header names to the field's own; None if there is no exact one."""
    if spec.name == "payload":  # here a load is what is measured, and no unit
        header = re.sub(r"(?i)\bload\b", "", header)
    if spec.high == 1 and "%" in header:  # a spreadsheet may show 40% or hold 0.4
        return None
    try:
        units.refuse_other_measure(spec, header)
        return units.conversion(spec, header).factor
    except cells.BadCell:
        return None


def _clues(spec: Field, header: str) -> set[str]:
    """The words of a header that suggest the field."""
    is_misleading = _OF_A_SHIFT.search(header) or (spec.name == "rate_m3km" and not PER_KM.search(header))
    if is_misleading or not _factor(spec, header):
        return set()
    return set(_CLUES.get(spec.name, "").split()).intersection(units.words_of(header))


def _suggests(spec: Field, header: str, spare: list[str], values: set[str], known: Sequence[str]) -> bool:
    """By its values, or by clues that none of the other `spare` headers has just the same."""
    if values and values <= set(map(cells.fold, known)):
        return True
    clues = _clues(spec, header)
    return bool(clues) and sum(_clues(spec, other) == clues for other in spare) == 1


def _doubts(table: Table, raw: RawTable) -> tuple[str, set[str]]:
    """Where only a title names a unit: what to say of it, and the fields that it may be meant for."""
    titles = units.titles_with_a_unit(raw.titles, raw.headers)
    fields = {spec.name for spec in table.fields if units.has_unit(spec)}
    if table.name == "tariffs" and not titles and not any(map(PER_KM.search, raw.headers)):
        titles, fields = [*filter(PER_KM.search, raw.titles)], {"rate_m3"}
    return (tr(units.UNIT_IN_A_TITLE, value=titles[0]), fields) if titles else ("", set())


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
    named = {raw.headers.index(header): name for name, header in guess_fields(table, raw.headers).items()}
    used = [at for at in range(len(raw.headers)) if any(row[at] for row in raw.rows)]
    spare = [raw.headers[at] for at in used if at not in named]
    caution, doubtful = _doubts(table, raw)
    columns, taken, is_in_doubt = [], set(named.values()), bool(caution)
    for at in used:
        header, name = raw.headers[at], named.get(at, "")
        choices = [spec.name for spec in table.fields if _factor(spec, header)]
        is_in_doubt |= name not in choices and not (header and is_remark(header))
        if not name:
            values = {cells.fold(row[at]) for row in raw.rows} - {""}
            free = (table.field(own) for own in choices if own not in taken)
            likely = (own.name for own in free if _suggests(own, header, spare, values, known.get(own.name, ())))
            taken.add(name := next(likely, ""))
        is_safe = name in choices and name not in doubtful
        columns.append(Column(header or "?", name if is_safe else "", choices))
    return Pasted([[row[at] for at in used] for row in raw.rows], columns, is_in_doubt, caution)


def for_the_grid(table: Table, found: Pasted, fields: Sequence[str]) -> list[list[str]]:
    """Its rows in the units of `fields`, which has a name or "" for each column.

    Rows that hold only names are left out, as the starter workbook's do until they are filled in.
    """
    specs = {at: table.field(name) for at, name in enumerate(fields) if name}
    figures = [at for at, spec in specs.items() if spec.kind not in (Kind.NAME, Kind.NAMES)]
    rows = [list(row) for row in found.rows if not figures or any(row[at] for at in figures)]
    numbers = [at for at, spec in specs.items() if spec.kind is Kind.NUMBER]
    habits = Habits(*cells.number_habits(row[at] for row in rows for at in numbers))
    for at, column in enumerate(found.columns or ()):
        if at in numbers and (factor := _factor(specs[at], column.header) or 1) != 1:
            for row in rows:
                row[at] = row[at] and _multiplied(row[at], factor, habits)
    return rows


def _multiplied(cell: str, factor: float, habits: Habits) -> str:
    """One that cannot be read keeps the factor in sight, and so stays unreadable."""
    try:
        text = f"{cells.number(cell, habits) * factor:.6f}".rstrip("0").rstrip(".")
    except cells.BadCell:
        return f"{cell} × {factor:g}"
    if re.search(r"\.\d{3}$", text):  # three decimals could pass for thousands
        text += "0"
    return text.replace(".", habits.decimal or ".")
