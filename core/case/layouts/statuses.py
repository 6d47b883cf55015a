"""Rows that a sheet keeps although they no longer count, such as a truck that is sold."""

from __future__ import annotations

import re

from ...problems import Problem, Severity
from ...text import listing, tr
from ..parsing import cells
from ..parsing.columns import with_notes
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
_IN_FORCE = re.compile(
    r"|active|in (service|use|force)|available|working|operational|running|current|ok|open|signed|confirmed|agreed|firm"
    r"|own(ed)?|leased|hired|contract(ed|or)?|в работе|действует|исправен|подписан"
)


def is_a_status(table: Table, header: str) -> bool:
    return table.name in _TABLES and bool(_OF_A_STATUS.fullmatch(plain(header)))


def without_ended_rows(table: Table, raw: RawTable) -> RawTable:
    """Of a linked sheet, by its column Status, or by a “no” under Active."""
    if table.name not in _TABLES or not raw.is_confirmed:
        return raw
    for column, header in enumerate(raw.headers):
        words = [cells.fold(cells.name_or_empty(row[column])) for row in raw.rows]
        if is_a_status(table, header):
            ended = {index for index, word in enumerate(words) if _ENDED.match(word)}
            unknown = [at for at, word in enumerate(words) if at not in ended and not _IN_FORCE.fullmatch(word)]
            raw = with_notes(raw, [_still_counted(table, raw, column, unknown)] if unknown else [])
        elif _OF_A_FLAG.fullmatch(plain(header)) and set(words) <= {"", *cells.YES_WORDS, *cells.NO_WORDS}:
            ended = {index for index, word in enumerate(words) if word in cells.NO_WORDS}
        else:
            continue
        if ended:
            names = listing(_row_name(raw, index) for index in sorted(ended))
            message = tr("These rows are left out, by their “{name}”: {names}.", name=header, names=names)
            raw = noted(raw.only([index for index in range(len(words)) if index not in ended]), table.name, message)
    return raw


def _row_name(raw: RawTable, index: int) -> str:
    return cells.name_or_empty(raw.rows[index][0]) or str(raw.fids[index])


def _still_counted(table: Table, raw: RawTable, column: int, unknown: list[int]) -> Problem:
    names = listing(f"{_row_name(raw, index)} ({cells.name(raw.rows[index][column])})" for index in unknown)
    message = tr("These rows count like the others, whatever their status: {names}.", names=names)
    remedy = tr("To leave one out, write Inactive there.")
    return Problem(Severity.WARNING, message, remedy, table.name, raw.label, field=raw.headers[column])
