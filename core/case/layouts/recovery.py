"""Recovery as a matrix of species and assortments."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...text import listing, tr
from ..parsing import cells, units
from ..parsing.headers import assortment_of, columns_of, is_remark, plain
from ..parsing.totals import is_total
from ..raw import RawTable
from ..schema import Table
from .reshaping import noted, unpivoted

_WASTE = re.compile(
    r"\b(waste|residues?|loss(es)?|bark|cull|defect|breakage|unmerchantable|tops|stumps|slash)$"
    r"|^(брак|отходы|потери|кора)\b",
    re.I,
)
_OTHER_FIGURES = re.compile(
    r"\b(price|cost|rate|volume|per|[mм][3³]|цена|стоимость|объ[её]м)\b|/(?:day|week|wk|shift|month|year|yr|h)\b",
    re.IGNORECASE,
)


def _is_a_percentage(text: str) -> bool:
    return bool(re.fullmatch(r"(100|\d{0,2})([.,]\d+)? ?%?", text)) and any(map(str.isdigit, text))


def _is_always_whole(raw: RawTable, column: int) -> bool:
    """As a column that checks the sum of the others is. Alone, it is the one assortment."""
    texts = ([cells.name_or_empty(cell) for cell in row] for row in raw.rows)
    return all(row[column] in ("100", "100%", "1") and sum(map(_is_a_percentage, row)) > 2 for row in texts)


def _is_waste(name: str, assortments: Sequence[str]) -> bool:
    """Residues that a mill orders are none."""
    return bool(_WASTE.search(name)) and plain(name) not in map(plain, assortments)


def without_rows_of_waste(table: Table, raw: RawTable, assortments: Sequence[str]) -> RawTable:
    """Of a linked sheet. As an assortment, the waste would be cut, paid for and written off."""
    header = columns_of(table, raw).get("assortment")
    if header is None or not raw.is_confirmed:
        return raw
    names = [cells.name_or_empty(row[raw.headers.index(header)]) for row in raw.rows]
    waste = [name for name in dict.fromkeys(names) if _is_waste(name, assortments)]
    if not waste:
        return raw
    kept = raw.only([index for index, name in enumerate(names) if name not in waste])
    return noted(kept, table.name, tr("These are no logs, and are left out: {names}.", names=listing(waste)))


def one_row_a_share(table: Table, raw: RawTable, assortments: Sequence[str]) -> RawTable:
    """Recovery with the species down the side and the assortments across the top, or the other way round."""
    read = columns_of(table, raw)
    across = {"species", "assortment"} - set(read)
    if "share" in read or len(across) != 1:
        return raw
    names = {}
    for column, header in enumerate(raw.headers):
        name = assortment_of(header).rstrip(" %")
        has_shares = any(_is_a_percentage(cells.name_or_empty(row[column])) for row in raw.rows)
        is_no_wood = is_remark(name) or is_total(name) or _is_waste(name, assortments)
        is_no_wood |= bool(_OTHER_FIGURES.search(header) or units.currencies(header))
        if has_shares and not is_no_wood and header not in read.values() and not _is_always_whole(raw, column):
            names[column] = name
    return unpivoted(raw, table.name, names, [across.pop(), "share, %"]) if names else raw
