"""Rows that were copied from a spreadsheet, and a workbook in which to prepare them."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from ..plan.store import draft_of, write_layer
from ..plan.tables import typed
from ..text import tr
from . import cells, units
from .headers import guess_fields, is_remark
from .raw import RawTable
from .rows import tidied
from .schema import TABLES, Field, Kind, Table

TYPED = ("orders", "tariffs", "crews", "trucks")  # the tables that are short enough to type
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


def _words(header: str) -> list[str]:
    return re.findall(r"[^\W_]+", cells.fold(unicodedata.normalize("NFKC", header)))


def _is_in_its_unit(spec: Field, header: str) -> bool:
    """The header stays behind, and with it any factor that it names."""
    if spec.name == "payload":  # here a load is what is measured, and no unit
        header = re.sub(r"(?i)\bload\b", "", header)
    try:
        units.refuse_other_measure(spec, header)
        return units.conversion(spec, header).factor == 1 and not (spec.high == 1 and "%" in header)
    except cells.BadCell:
        return False


def _has_header(table: Table, raw: RawTable) -> bool:
    """It names two fields, or it is a full row of words over a row with figures."""
    if len(guess_fields(table, raw.headers)) >= min(len(raw.headers), 2):
        return True
    is_words = len(raw.headers) > 1 and all(header and not header[0].isdigit() for header in raw.headers)
    return is_words and any(cell[:1].isdigit() for row in raw.rows[:1] for cell in row)


def _suggests(name: str, header: str, values: set[str], known: Mapping[str, Sequence[str]]) -> bool:
    holds_its_names = bool(values) and values <= set(map(cells.fold, known.get(name, ())))
    return holds_its_names or not set(_CLUES.get(name, "").split()).isdisjoint(_words(header))


def pasted(table: Table, text: str, known: Mapping[str, Sequence[str]] | None = None) -> Pasted:
    """With a header, its columns are matched to the fields, and titles and totals are skipped.

    `known` are the values that some fields may have, such as the mills' names.
    """
    rows = [[cell.strip() for cell in row] for row in csv.reader(io.StringIO(text, newline=""), delimiter="\t")]
    width = max(map(len, rows), default=0)
    rows = [[*row, *[""] * (width - len(row))] for row in rows if any(row)]
    if not rows:
        return Pasted([])
    raw = tidied(table, RawTable(table.name, rows[0], rows[1:], list(range(1, len(rows)))))
    if not _has_header(table, raw):
        return Pasted(rows)
    named = {raw.headers.index(header): name for name, header in guess_fields(table, raw.headers).items()}
    used = [at for at in range(width) if any(row[at] for row in raw.rows)]
    columns, taken, is_in_doubt = [], set(named.values()), False
    for at in used:
        header, name = raw.headers[at], named.get(at, "")
        choices = [spec.name for spec in table.fields if _is_in_its_unit(spec, header)]
        is_in_doubt |= name not in choices and not (header and is_remark(header))
        if not name:
            values = {cells.fold(row[at]) for row in raw.rows} - {""}
            likely = (own for own in choices if own not in taken and _suggests(own, header, values, known or {}))
            taken.add(name := next(likely, ""))
        columns.append(Column(header or "?", name if name in choices else "", choices))
    return Pasted([[row[at] for at in used] for row in raw.rows], columns, is_in_doubt)


def with_figures(table: Table, rows: Sequence[Sequence[str]], fields: Sequence[str]) -> list[Sequence[str]]:
    """Less the rows that hold only names, as the starter workbook's do until they are filled in."""
    figures = [at for at, name in enumerate(fields) if name and table.field(name).kind not in (Kind.NAME, Kind.NAMES)]
    return [row for row in rows if not figures or any(row[at] for at in figures)]


def _help() -> pd.DataFrame:
    specs = [(name, spec) for name in TYPED for spec in TABLES[name].fields]
    columns = {
        tr("Sheet"): [name for name, _ in specs],
        tr("Column"): [spec.name + (" *" if spec.required else "") for _, spec in specs],
        tr("What it holds; * is required"): [spec.caption for _, spec in specs],
    }
    return pd.DataFrame({title: typed(texts, "text") for title, texts in columns.items()})


def write_starter(path: Path, mills: Sequence[str], assortments: Sequence[str]) -> None:
    """A sheet for each typed table, with an order begun for each mill and assortment; and one of help."""
    begun = [{"mill_id": mill, "assortment": name} for mill in mills or [""] for name in assortments or [""]]
    with draft_of(path) as draft:
        for name in TYPED:
            rows = begun if name == "orders" else [{}]
            columns = {spec.name: typed([row.get(spec.name) for row in rows], "text") for spec in TABLES[name].fields}
            write_layer(draft, name, pd.DataFrame(columns), "XLSX", append=draft.exists())
        write_layer(draft, "help", _help(), "XLSX", append=True)
