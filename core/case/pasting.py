"""Rows that were copied from a spreadsheet, and a workbook in which to prepare them."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from ..plan.store import draft_of, write_layer
from ..plan.tables import typed
from . import cells, units
from .headers import guess_fields
from .raw import RawTable
from .rows import tidied
from .schema import TABLES, Field, Table

TYPED = ("orders", "tariffs", "crews", "trucks")  # the tables that are short enough to type


@dataclass(frozen=True)
class Pasted:
    rows: list[list[str]]
    fields: list[str] | None = None  # one for each column, if the rows came under a header
    left_out: list[str] = field(default_factory=list)  # the headers of the other columns


def _is_in_its_unit(spec: Field, header: str) -> bool:
    """The header stays behind, and with it any factor that it names."""
    try:
        units.refuse_other_measure(spec, header)
        return units.conversion(spec, header).factor == 1 and not (spec.high == 1 and "%" in header)
    except cells.BadCell:
        return False


def pasted(table: Table, text: str) -> Pasted:
    """With a header, its columns are matched to the fields, and titles and totals are skipped."""
    rows = [[cell.strip() for cell in row] for row in csv.reader(io.StringIO(text, newline=""), delimiter="\t")]
    width = max(map(len, rows), default=0)
    rows = [[*row, *[""] * (width - len(row))] for row in rows if any(row)]
    if not rows:
        return Pasted([])
    raw = tidied(table, RawTable(table.name, rows[0], rows[1:], list(range(1, len(rows)))))
    found = guess_fields(table, raw.headers)
    if len(found) < min(width, 2):
        return Pasted(rows)
    found = {name: header for name, header in found.items() if _is_in_its_unit(table.field(name), header)}
    columns = [raw.headers.index(header) for header in found.values()]
    others = [
        header or "?" for at, header in enumerate(raw.headers) if at not in columns and any(row[at] for row in raw.rows)
    ]
    return Pasted([[row[at] for at in columns] for row in raw.rows], list(found), others)


def write_starter(path: Path, mills: Sequence[str], assortments: Sequence[str]) -> None:
    """A sheet for each typed table, with an order begun for each mill and assortment."""
    begun = [{"mill_id": mill, "assortment": name} for mill in mills or [""] for name in assortments or [""]]
    with draft_of(path) as draft:
        for name in TYPED:
            rows = begun if name == "orders" else [{}]
            columns = {spec.name: typed([row.get(spec.name) for row in rows], "text") for spec in TABLES[name].fields}
            write_layer(draft, name, pd.DataFrame(columns), "XLSX", append=draft.exists())
