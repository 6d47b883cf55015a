"""Where the schema's fields lie in a raw table, for the steps that tidy it before it is parsed."""

from __future__ import annotations

from dataclasses import replace

from ...problems import Problem
from ..raw import RawTable
from ..schema import Field, Table
from .headers import columns_of, is_remark


def field_columns(table: Table, raw: RawTable) -> dict[Field, int]:
    """The column of each field that the table has."""
    headers = columns_of(table, raw)
    specs = table.having(headers).fields
    return {spec: raw.headers.index(headers[spec.name]) for spec in specs if spec.name in headers}


def criterion_columns(table: Table, raw: RawTable) -> list[int]:
    """The columns of the limits that pick sites, such as lease. Other tables have none."""
    if table.name != "limits":
        return []
    taken = {*columns_of(table, raw).values(), *raw.answers.left_out}
    return [column for column, header in enumerate(raw.headers) if header not in taken and not is_remark(header)]


def with_notes(raw: RawTable, notes: list[Problem]) -> RawTable:
    """A table may be tidied twice, and must not say the same twice."""
    return replace(raw, problems=[*raw.problems, *(note for note in notes if note not in raw.problems)])
