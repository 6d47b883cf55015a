"""Rows that a sheet keeps although they no longer count, such as a truck that is sold."""

from __future__ import annotations

import re

from ...text import listing, tr
from ..parsing import cells
from ..parsing.headers import plain
from ..raw import RawTable
from ..schema import Table
from .reshaping import noted

_TABLES = ("orders", "crews", "trucks")
_OF_A_STATUS = re.compile(r"\w*status|state|статус|состояние")
_OF_A_FLAG = re.compile(r"active|inuse|inservice|available")
_ENDED = re.compile(
    r"sold|scrapped|retired|written off|out of service|inactive|not in use|disbanded|cancell?ed|terminated"
    r"|(продан|списан|отменен|расторгнут|расформирован)[ао]?"
)


def without_ended_rows(table: Table, raw: RawTable) -> RawTable:
    """Of a linked sheet, by its column Status, or by a “no” under Active."""
    if table.name not in _TABLES or not raw.is_confirmed:
        return raw
    for column, header in enumerate(raw.headers):
        words = [cells.fold(cells.name_or_empty(row[column])) for row in raw.rows]
        if _OF_A_STATUS.fullmatch(plain(header)):
            ended = {index for index, word in enumerate(words) if _ENDED.match(word)}
        elif _OF_A_FLAG.fullmatch(plain(header)) and set(words) <= {"", *cells.YES_WORDS, *cells.NO_WORDS}:
            ended = {index for index, word in enumerate(words) if word in cells.NO_WORDS}
        else:
            continue
        if ended:
            names = listing(cells.name_or_empty(raw.rows[index][0]) or str(raw.fids[index]) for index in sorted(ended))
            message = tr("These rows are left out, by their “{name}”: {names}.", name=header, names=names)
            raw = noted(raw.only([index for index in range(len(words)) if index not in ended]), table.name, message)
    return raw
