"""Which of the user's layers and columns are the schema's tables and fields."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from . import cells
from .raw import RawTable
from .schema import TABLES, Table

SHAPEFILE_NAME_BYTES = 10


def plain(header: str) -> str:
    """A header with no case, spacing or punctuation."""
    return re.sub(r"[\W_]+", "", cells.fold(unicodedata.normalize("NFKC", header)))


def _without_unit(header: str) -> str:
    """“Volume (m³)” is the volume. A unit that changes the scale is kept, so that the column is not matched."""
    bare, *unit = re.split(r"[(\[,]", header, maxsplit=1)
    scaled = re.search(r"000|тыс|млн|thous|mill|\b(ha|га|mph|mi|miles?|ft|t|т|tonnes?)\b|%", cells.fold("".join(unit)))
    return plain(header if scaled else bare)


def is_cut_short(header: str) -> bool:
    """Whether a shapefile may have cut this name, in a one-byte encoding or in UTF-8."""
    return len(header) == SHAPEFILE_NAME_BYTES or (
        not header.isascii() and len(header.encode()) in (SHAPEFILE_NAME_BYTES - 1, SHAPEFILE_NAME_BYTES)
    )


def guess_fields(table: Table, headers: Sequence[str]) -> dict[str, str]:
    """Field -> header. A field's own name wins over an alias, and no header serves two fields."""
    free = {header: _without_unit(header) for header in headers}
    spellings = {field.name: [plain(word) for word in (field.name, *field.aliases.split())] for field in table.fields}
    found: dict[str, str] = {}
    for rank in range(max(map(len, spellings.values()))):
        for name, words in spellings.items():
            header = next((h for h, bare in free.items() if bare in words[rank : rank + 1]), None)
            if name not in found and header is not None:
                found[name] = header
                del free[header]
    for header, bare in free.items():
        fits = [name for name, words in spellings.items() if any(word.startswith(bare) for word in words)]
        if bare and is_cut_short(header) and len(fits) == 1:
            found.setdefault(fits[0], header)
    return found


def volume_fields(headers: Sequence[str]) -> dict[str, str]:
    """Header -> assortment, for the sites' fields named `v_<assortment>`."""
    return {header: cells.tidy(header)[2:] for header in headers if re.match(r"[vV]_.", cells.tidy(header))}


def guess_table(label: str, loosely: bool = False) -> str | None:
    """The table that a layer or file of this name holds. Loosely, one word of the name is enough."""
    words = {plain(word) for word in re.split(r"[\W_]+", label)} if loosely else set()
    for candidates in ({plain(label)}, words):
        for table in TABLES.values():
            if candidates & {plain(word) for word in (table.name, *table.aliases.split())}:
                return table.name
    return None


def find_header_row(table: Table, raw: RawTable) -> RawTable:
    """Skip title rows: the header is the early row that names the most fields."""
    if raw.shapes is not None:
        return raw
    best, most = None, len({**guess_fields(table, raw.headers), **{k: v for k, v in raw.mapping.items() if v}})
    for index, row in enumerate(raw.rows[:20]):
        named = len(guess_fields(table, [cell for cell in row if isinstance(cell, str)]))
        if named > most:
            best, most = index, named
    if best is None:
        return raw
    headers = ["" if cells.is_blank(cell) else cells.name(cell) for cell in raw.rows[best]]
    return replace(raw, headers=headers, rows=raw.rows[best + 1 :], fids=raw.fids[best + 1 :], numbers=None)
